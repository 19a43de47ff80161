#pragma once

#include "ui/forms/edit_dialog.h"

class QLineEdit;

namespace uasmith {

/// Names the VariableType that is made from some Variables.
class ExtractDialog : public EditDialog {
    Q_OBJECT

public:
    ExtractDialog(Session& session, Nodes variables, QWidget* parent = nullptr);

protected:
    Operation operation() const override;

private:
    Nodes m_variables;
    QLineEdit* m_name;
};

} // namespace uasmith
