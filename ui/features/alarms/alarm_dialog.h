#pragma once

#include "model/operations/alarms.h"
#include "ui/forms/edit_dialog.h"

class QLineEdit;
class QSpinBox;

namespace uasmith {

class ChoiceBox;
class NodePicker;

class AlarmDialog : public EditDialog {
public:
    AlarmDialog(Session& session, Node variable, QWidget* parent);

protected:
    Operation operation() const override;
    QString unfinished() const override;
    QString consequences(const Document::Outcome& outcome) const override;

private:
    void addKinds();
    Node chosenType() const;
    void showRowsOfKind();

    Node m_variable;
    QLineEdit* m_name;
    ChoiceBox* m_kind;
    std::array<QLineEdit*, alarmLimits.size()> m_limits{};
    NodePicker* m_comparedWith;
    QSpinBox* m_severity;
    QLineEdit* m_message;
};

} // namespace uasmith
