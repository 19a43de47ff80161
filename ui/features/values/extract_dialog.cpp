#include "ui/features/values/extract_dialog.h"

#include "model/operations/variables.h"

#include <QLineEdit>

namespace uasmith {

ExtractDialog::ExtractDialog(Session& session, Nodes variables, QWidget* parent)
    : EditDialog(session, tr("Extract VariableType"), tr("Extract"), parent),
      m_variables(std::move(variables)),
      m_name(new QLineEdit(extractedTypeName(space(), m_variables.front())))
{
    addRow(tr("&Name"), m_name);
    m_name->selectAll();
    connect(m_name, &QLineEdit::textChanged, this, &ExtractDialog::validate);
    validate();
}

Operation ExtractDialog::operation() const
{
    return [variables = m_variables, name = m_name->text()](Transaction& transaction) {
        return extractVariableType(transaction, variables, name);
    };
}

} // namespace uasmith
