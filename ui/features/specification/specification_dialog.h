#pragma once

#include "model/formats/specification/specification_style.h"
#include "ui/session/session.h"

#include <QDialog>

class QCheckBox;
class QLabel;
class QSpinBox;

namespace uasmith {

/// Asks for the document's namespace indexes and habits, remembers them beside the model, and writes the tables.
class SpecificationDialog : public QDialog {
public:
    /// Throws Error if what is remembered cannot be read.
    SpecificationDialog(Session& session, QWidget* parent);

    void accept() override;

private:
    SpecificationStyle chosenStyle() const;

    Session& m_session;
    std::map<Namespace, QSpinBox*> m_indexes;
    QCheckBox* m_prefixesOwnNames = nullptr;
    QCheckBox* m_showsAccess = nullptr;
    QLabel* m_verdict = nullptr;
};

} // namespace uasmith
