#include "ui/features/members/members_dialog.h"

#include "model/operations/relink.h"
#include "model/query/search.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "ui/forms/choice_tree.h"
#include "ui/widgets/node_picker.h"

#include <QBoxLayout>

namespace uasmith {

MembersDialog::MembersDialog(Session& session, Node node, QWidget* parent)
    : EditDialog(session, tr("Add members to %1").arg(nodeName(session.space(), node)), tr("Add"), parent),
      m_node(node),
      m_choices(new ChoiceTreeModel(session.model()))
{
    m_choices->setSubject({.child = node}, Node::None, holdsDeclarations(space(), node));
    CellView* view = newChoiceView(session.model(), m_choices);
    body()->addWidget(view);
    view->setFocus();
    connect(m_choices, &ChoiceTreeModel::choicesChanged, this, &MembersDialog::validate);
    validate();
}

Operation MembersDialog::operation() const
{
    return [node = m_node, choices = m_choices->choices()](Transaction& transaction) {
        addMembers(transaction, node, choices);
        return node;
    };
}

QString MembersDialog::unfinished() const
{
    return m_choices->choices().empty() ? tr("Tick the optional members to add, or a placeholder to fill.") : QString();
}

InterfaceDialog::InterfaceDialog(Session& session, Node node, QWidget* parent)
    : EditDialog(session, tr("Add an Interface to %1").arg(nodeName(session.space(), node)), tr("Add"), parent),
      m_node(node),
      m_choices(new ChoiceTreeModel(session.model()))
{
    const auto interfaces = [this] {
        Nodes types = nodesOfClass(space(), {NodeClass::ObjectType});
        std::erase_if(types,
                      [this](Node type) { return !isInterface(space(), type) || type == ua::BaseInterfaceType; });
        return types;
    };
    const auto refusalReason = [this](Node candidate) {
        return this->session().refusalReason([&](Transaction& transaction) {
            addInterface(transaction, m_node, candidate);
            return m_node;
        });
    };
    m_interface = new NodePicker(session.model(), {interfaces, refusalReason});
    addRow(tr("&Interface"), m_interface);
    body()->addWidget(newChoiceView(session.model(), m_choices));
    connect(m_interface, &NodePicker::picked, this, [this](Node chosen) {
        m_choices->setSubject({}, chosen, holdsDeclarations(space(), m_node));
        validate();
    });
    connect(m_choices, &ChoiceTreeModel::choicesChanged, this, &InterfaceDialog::validate);
    m_interface->setFocus();
    validate();
}

Operation InterfaceDialog::operation() const
{
    return [node = m_node, chosen = m_interface->node(), choices = m_choices->choices()](Transaction& transaction) {
        addInterface(transaction, node, chosen, choices);
        return node;
    };
}

QString InterfaceDialog::unfinished() const
{
    return m_interface->node() == Node::None ? tr("Choose an Interface.") : QString();
}

} // namespace uasmith
