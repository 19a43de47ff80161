#include "ui/window/node_commands.h"

#include "model/operations/clipboard.h"
#include "model/operations/delete_nodes.h"
#include "model/operations/propagation.h"
#include "model/operations/relink.h"
#include "model/operations/set_attribute.h"
#include "model/operations/variables.h"
#include "model/query/picker_candidates.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "ui/features/adding/add_dialog.h"
#include "ui/features/export/export_dialog.h"
#include "ui/features/members/members_dialog.h"
#include "ui/features/references/reference_dialog.h"
#include "ui/features/settings/model_dialog.h"
#include "ui/features/values/extract_dialog.h"
#include "ui/forms/delete_dialog.h"
#include "ui/session/node_transfer.h"
#include "ui/widgets/look.h"

#include <QApplication>
#include <QClipboard>

namespace uasmith {
namespace {

constexpr Command addingCommands[] = {
    Command::AddObjectType,    Command::AddVariableType,  Command::AddObject,    Command::AddVariable,
    Command::AddProperty,      Command::AddSubtype,       Command::AddInstance,  Command::AddMethod,
    Command::AddFolder,        Command::AddAddIn,         Command::AddView,      Command::AddEventType,
    Command::AddInterfaceType, Command::AddReferenceType, Command::AddStructure, Command::AddUnion,
    Command::AddEnumeration,   Command::AddOptionSet,     Command::AddSimpleType};

} // namespace

NodeCommands::NodeCommands(Session& session, const Actions& actions, QWidget* parent)
    : QObject(parent), m_session(session), m_actions(actions), m_dialogParent(parent)
{
    const auto on = [this](Command command, const auto& slot) {
        connect(m_actions[command], &QAction::triggered, this, slot);
    };
    for (const Command command : addingCommands)
        on(command, [this, command] {
            const NewNode start = startOf(command);
            const bool isGeneric = command == Command::AddSubtype || command == Command::AddInstance;
            (new AddDialog(m_session, start, isGeneric ? kindName(start) : m_actions[command]->iconText().remove(u'…'),
                           m_dialogParent))
                ->open();
        });
    on(Command::AddReference,
       [this] { (new ReferenceDialog(m_session, m_session.current(), Node::None, m_dialogParent))->open(); });
    on(Command::AddEvent,
       [this] { (new ReferenceDialog(m_session, m_session.current(), ua::GeneratesEvent, m_dialogParent))->open(); });
    on(Command::AddMembers, [this] { (new MembersDialog(m_session, m_session.current(), m_dialogParent))->open(); });
    on(Command::AddInterface,
       [this] { (new InterfaceDialog(m_session, m_session.current(), m_dialogParent))->open(); });
    on(Command::Export, [this] { (new ExportDialog(m_session, m_dialogParent))->open(); });
    on(Command::ModelSettings, [this] { (new ModelDialog(m_session, m_dialogParent))->open(); });
    on(Command::Delete, [this] { deleteWithNotice(m_session, Nodes(m_session.selection()), m_dialogParent); });
    for (const Command command : {Command::Cut, Command::Copy})
        on(command, [this, command] {
            QApplication::clipboard()->setMimeData(
                newNodeMimeData(m_session, m_session.selection(), command == Command::Cut));
        });
    on(Command::Paste, [this] { pasteFromClipboard(m_session); });
    on(Command::Duplicate, [this] {
        m_session.applyOrReport(tr("Duplicate"), [this](Transaction& transaction) {
            return duplicateNodes(transaction, m_session.selection());
        });
    });
    on(Command::SpreadValue, [this] {
        m_session.applyOrReport(tr("Give value to instances"), [node = m_session.current()](Transaction& transaction) {
            spreadValue(transaction, node);
            return node;
        });
    });
    on(Command::Convert, [this] { m_session.applyOrReport(m_actions[Command::Convert]->iconText(), converting()); });
    on(Command::Extract, [this] { (new ExtractDialog(m_session, m_session.selection(), m_dialogParent))->open(); });
    on(Command::Undo, [this] { m_session.undo(); });
    on(Command::Redo, [this] { m_session.redo(); });
    on(Command::Back, [this] { m_session.goBack(); });
    on(Command::Forward, [this] { m_session.goForward(); });

    connect(&session, &Session::selectionChanged, this, &NodeCommands::updateActions);
    connect(&session, &Session::changed, this, &NodeCommands::updateActions);
    connect(&session, &Session::becameIdle, this, &NodeCommands::updateActions);
    connect(QApplication::clipboard(), &QClipboard::dataChanged, this, &NodeCommands::updateActions);
    updateActions();
}

NewNode NodeCommands::startOf(Command command) const
{
    const AddressSpace& space = m_session.space();
    const Node current = m_session.current();
    const NodeClass currentClass = space.classOf(current);
    const auto memberOf = [&](NewNode node) {
        node.parent = parentToOffer(space, current, node.nodeClass, node.isProperty);
        return node;
    };
    const auto subtypeOf = [&](Node family, Node usual) {
        return NewNode{.nodeClass = space.classOf(family), .parent = supertypeToOffer(space, current, family, usual)};
    };
    switch (command) {
    case Command::AddObjectType:
        return subtypeOf(ua::BaseObjectType, ua::BaseObjectType);
    case Command::AddVariableType:
        return subtypeOf(ua::BaseVariableType, ua::BaseDataVariableType);
    case Command::AddSubtype:
        return {.nodeClass = currentClass, .parent = current};
    case Command::AddInstance:
        return {.nodeClass = currentClass == NodeClass::VariableType ? NodeClass::Variable : NodeClass::Object,
                .isProperty = current == ua::PropertyType,
                .parent = ua::ObjectsFolder,
                .type = current};
    case Command::AddEventType:
        return subtypeOf(ua::BaseEventType, ua::BaseEventType);
    case Command::AddInterfaceType:
        return {.nodeClass = NodeClass::ObjectType, .parent = ua::BaseInterfaceType};
    case Command::AddReferenceType:
        return subtypeOf(ua::References, ua::NonHierarchicalReferences);
    case Command::AddStructure:
        return {.nodeClass = NodeClass::DataType, .parent = ua::Structure};
    case Command::AddUnion:
        return {.nodeClass = NodeClass::DataType, .parent = ua::Union};
    case Command::AddEnumeration:
        return {.nodeClass = NodeClass::DataType, .parent = ua::Enumeration};
    case Command::AddOptionSet:
        return {.nodeClass = NodeClass::DataType, .parent = ua::UInt32, .isOptionSet = true};
    case Command::AddSimpleType:
        return {.nodeClass = NodeClass::DataType, .parent = ua::String};
    case Command::AddView:
        return {.nodeClass = NodeClass::View, .parent = ua::ViewsFolder};
    case Command::AddMethod:
        return memberOf({.nodeClass = NodeClass::Method});
    case Command::AddFolder:
        return memberOf({.nodeClass = NodeClass::Object, .type = ua::FolderType});
    case Command::AddAddIn:
        return memberOf({.nodeClass = NodeClass::Object, .referenceType = ua::HasAddIn});
    case Command::AddObject:
        return memberOf({.nodeClass = NodeClass::Object});
    default:
        return memberOf({.nodeClass = NodeClass::Variable, .isProperty = command == Command::AddProperty});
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
    // Whether an AddIn is allowed depends on a type that is yet to be chosen.
    return objectionToAdding(m_session, startOf(command == Command::AddAddIn ? Command::AddObject : command));
}

QString NodeCommands::objectionToLink(Node type, Node target) const
{
    const Node node = m_session.current();
    if (node == Node::None)
        return tr("Select a node first.");
    return m_session.objection([=](Transaction& transaction) {
        transaction.requireOwn(node);
        transaction.link({node, type, target});
        return node;
    });
}

Operation NodeCommands::converting() const
{
    return [node = m_session.current()](Transaction& transaction) {
        convertVariable(transaction, node, !isProperty(transaction.space(), node));
        return node;
    };
}

void NodeCommands::updateVariableActions()
{
    const AddressSpace& space = m_session.space();
    const bool isLeaf = isProperty(space, m_session.current());
    const auto isOwnVariable = [&space](Node node) {
        return space.isOwn(node) && space.classOf(node) == NodeClass::Variable;
    };
    m_actions[Command::Convert]->setText(isLeaf ? tr("Con&vert to DataVariable") : tr("Con&vert to Property"));
    m_actions[Command::Convert]->setData(isLeaf);
    m_actions.setObjection(Command::Convert,
                           isOwnVariable(m_session.current()) ? m_session.objection(converting()) : QString());
    if (!isOwnVariable(m_session.current()))
        m_actions[Command::Convert]->setEnabled(false);
    m_actions[Command::Extract]->setEnabled(!isLeaf && !m_session.selection().empty() &&
                                            std::ranges::all_of(m_session.selection(), isOwnVariable));
    m_actions[Command::SpreadValue]->setEnabled(space.isOwn(m_session.current()) &&
                                                hasValue(space.classOf(m_session.current())) &&
                                                holdsDeclarations(space, m_session.current()));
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
    m_actions.setObjection(Command::Cut, notOwn);
    m_actions.setObjection(Command::Duplicate, notOwn);
    m_actions[Command::Copy]->setEnabled(space.exists(m_session.current()) && !m_session.selection().empty());
    m_actions[Command::Paste]->setEnabled(holdsNodes(QApplication::clipboard()->mimeData()));
    updateVariableActions();
    m_actions.setObjection(
        Command::AddMembers,
        !notOwn.isEmpty() || !Inheritance(space).membersOf(Inheritance(space).sourcesOf(m_session.current())).empty()
            ? notOwn
            : tr("Its type declares no members."));
    m_actions.setObjection(Command::AddInterface, objectionToLink(ua::HasInterface, ua::BaseInterfaceType));
    m_actions.setObjection(Command::AddEvent, objectionToLink(ua::GeneratesEvent, ua::BaseEventType));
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
