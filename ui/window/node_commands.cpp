#include "ui/window/node_commands.h"

#include "model/edit/delete_nodes.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "ui/common/look.h"
#include "ui/dialogs/add_dialog.h"
#include "ui/dialogs/delete_dialog.h"
#include "ui/dialogs/reference_dialog.h"

namespace uasmith {
namespace {

constexpr Command addingCommands[] = {Command::AddObjectType, Command::AddVariableType, Command::AddObject,
                                      Command::AddVariable,   Command::AddProperty,     Command::AddSubtype,
                                      Command::AddInstance};

} // namespace

NodeCommands::NodeCommands(Session& session, const Actions& actions, QWidget* parent)
    : QObject(parent), m_session(session), m_actions(actions), m_dialogParent(parent)
{
    const auto on = [this](Command command, const auto& slot) {
        connect(m_actions[command], &QAction::triggered, this, slot);
    };
    for (const Command command : addingCommands)
        on(command, [this, command] { (new AddDialog(m_session, startOf(command), m_dialogParent))->open(); });
    on(Command::AddReference,
       [this] { (new ReferenceDialog(m_session, m_session.current(), m_dialogParent))->open(); });
    on(Command::Delete, [this] { deleteSelection(); });
    on(Command::Undo, [this] { m_session.undo(); });
    on(Command::Redo, [this] { m_session.redo(); });
    on(Command::Back, [this] { m_session.goBack(); });
    on(Command::Forward, [this] { m_session.goForward(); });

    connect(&session, &Session::selectionChanged, this, &NodeCommands::updateActions);
    connect(&session, &Session::changed, this, &NodeCommands::updateActions);
    updateActions();
}

NewNode NodeCommands::startOf(Command command) const
{
    const AddressSpace& space = m_session.space();
    const Node current = m_session.current();
    const NodeClass currentClass = space.classOf(current);
    const Node parent = current == Node::None ? ua::ObjectsFolder : current;
    const auto subtypeOf = [&](NodeClass typeClass, Node usual) {
        const bool fits = currentClass == typeClass && current != ua::PropertyType && current != rootTypeOf(typeClass);
        return NewNode{.nodeClass = typeClass, .parent = fits ? current : usual};
    };
    switch (command) {
    case Command::AddObjectType:
        return subtypeOf(NodeClass::ObjectType, ua::BaseObjectType);
    case Command::AddVariableType:
        return subtypeOf(NodeClass::VariableType, ua::BaseDataVariableType);
    case Command::AddSubtype:
        return {.nodeClass = currentClass, .parent = current};
    case Command::AddInstance:
        return {.nodeClass = currentClass == NodeClass::VariableType ? NodeClass::Variable : NodeClass::Object,
                .isProperty = current == ua::PropertyType,
                .parent = ua::ObjectsFolder,
                .type = current};
    case Command::AddObject:
        return {.nodeClass = NodeClass::Object, .parent = parent};
    default:
        return {.nodeClass = NodeClass::Variable, .isProperty = command == Command::AddProperty, .parent = parent};
    }
}

QString NodeCommands::objectionTo(Command command) const
{
    const NodeClass currentClass = m_session.space().classOf(m_session.current());
    if (command == Command::AddSubtype && !isType(currentClass))
        return tr("Select a type first.");
    if (command == Command::AddInstance && currentClass != NodeClass::ObjectType &&
        currentClass != NodeClass::VariableType)
        return tr("Select an ObjectType or a VariableType first.");
    return objectionToAdding(m_session, startOf(command));
}

void NodeCommands::deleteSelection()
{
    const Nodes nodes = m_session.selection();
    const Deletion plan = planDeletion(m_session.model(), nodes);
    if (plan.nodes.size() > nodes.size() || !plan.references.empty() || !plan.dependents.empty() ||
        !plan.mentions.empty())
        (new DeleteDialog(m_session, nodes, m_dialogParent))->open();
    else
        m_session.applyOrReport(deletionLabel(m_session.space(), nodes),
                                [&nodes](Transaction& transaction) { return deleteNodes(transaction, nodes); });
}

void NodeCommands::updateActions()
{
    const AddressSpace& space = m_session.space();
    const Document& document = m_session.document();
    for (const Command command : addingCommands)
        m_actions.setObjection(command, objectionTo(command));
    const QString nothing = tr("Select a node first.");
    const QString notOwn =
        m_session.selection().empty() ? nothing : m_session.objection([this](Transaction& transaction) {
            for (const Node node : m_session.selection())
                transaction.requireOwn(node);
            return Node::None;
        });
    m_actions.setObjection(Command::Delete, notOwn);
    m_actions.setObjection(Command::Rename, notOwn);
    m_actions.setObjection(Command::AddReference, space.exists(m_session.current()) ? QString() : nothing);
    m_actions[Command::OpenDependency]->setEnabled(space.exists(m_session.current()) &&
                                                   !space.isOwn(m_session.current()));
    m_actions[Command::Back]->setEnabled(m_session.canGoBack());
    m_actions[Command::Forward]->setEnabled(m_session.canGoForward());

    const auto showStep = [this](Command command, const QString& verb, bool isPossible, const QString& label) {
        constexpr qsizetype longestLabel = 60;
        m_actions[command]->setEnabled(isPossible);
        m_actions[command]->setText(isPossible ? verb + ": "_L1 + plainMenuText(label.left(longestLabel)) : verb);
        m_actions[command]->setToolTip(plainToolTip(m_actions[command]->iconText()));
    };
    showStep(Command::Undo, tr("&Undo"), document.canUndo(), document.undoLabel());
    showStep(Command::Redo, tr("&Redo"), document.canRedo(), document.redoLabel());
}

} // namespace uasmith
