#include "ui/features/adding/add_commands.h"

#include "model/query/picker_candidates.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "ui/features/adding/add_dialog.h"
#include "ui/widgets/menus.h"

namespace uasmith {
namespace {

NewNode newMember(const CommandContext& context, NewNode node)
{
    node.parent = parentToOffer(context.session.space(), context.session.current(), node.isProperty);
    return node;
}

NewNode newSubtype(const CommandContext& context, Node family, Node fallback)
{
    const AddressSpace& space = context.session.space();
    return {.nodeClass = space.classOf(family),
            .parent = supertypeToOffer(space, context.session.current(), family, fallback)};
}

/// The dialog is named after the command.
void openAddDialog(const CommandContext& context, const NewNode& start)
{
    (new AddDialog(context.session, start, context.action->iconText().remove(u'…'), context.dialogParent))->open();
}

/// The dialog is named after the kind of node.
void openGenericDialog(const CommandContext& context, const NewNode& start)
{
    (new AddDialog(context.session, start, kindName(start), context.dialogParent))->open();
}

/// Completes a command that opens the dialog on `start`, and is enabled if such a node can be added.
Command adding(Command command, NewNode (*start)(const CommandContext&))
{
    command.run = [start](const CommandContext& context) { openAddDialog(context, start(context)); };
    command.update = [start](const CommandContext& context) {
        setRefusalReason(context.action, refusalReasonForAdding(context.session.document(), start(context)));
    };
    return command;
}

// Whether an AddIn is allowed depends on a type that is yet to be chosen, so any Object stands for it.
void updateAddIn(const CommandContext& context)
{
    setRefusalReason(context.action, refusalReasonForAdding(context.session.document(),
                                                            newMember(context, {.nodeClass = NodeClass::Object})));
}

NewNode subtypeOfCurrent(const Session& session)
{
    return {.nodeClass = session.space().classOf(session.current()), .parent = session.current()};
}

void updateSubtype(const CommandContext& context)
{
    const NewNode subtype = subtypeOfCurrent(context.session);
    setRefusalReason(context.action, isType(subtype.nodeClass)
                                         ? refusalReasonForAdding(context.session.document(), subtype)
                                         : tr("Select a type first."));
}

/// For an abstract type, it proposes a subtype that is not; one of the edited file if there is any.
NewNode instanceOfCurrent(const Session& session)
{
    const AddressSpace& space = session.space();
    Nodes concrete = space[session.current()].isAbstract ? withSubtypes(space, session.current()) : Nodes();
    std::erase_if(concrete, [&space](Node each) { return space[each].isAbstract; });
    std::ranges::stable_partition(concrete, [&space](Node each) { return space.isOwn(each); });
    const Node type = concrete.empty() ? session.current() : concrete.front();
    return {.nodeClass =
                session.space().classOf(type) == NodeClass::VariableType ? NodeClass::Variable : NodeClass::Object,
            .isProperty = type == ua::PropertyType,
            .parent = ua::ObjectsFolder,
            .type = type};
}

void updateInstance(const CommandContext& context)
{
    const NodeClass typeClass = context.session.space().classOf(context.session.current());
    const bool hasInstances = typeClass == NodeClass::ObjectType || typeClass == NodeClass::VariableType;
    const Node type = *instanceOfCurrent(context.session).type;
    if (hasInstances && context.session.space()[type].isAbstract)
        return setRefusalReason(
            context.action,
            tr("%1 is abstract, and so is every subtype. Add a subtype first (Ctrl+T), and then an instance of that.")
                .arg(nodeName(context.session.space(), type)));
    setRefusalReason(context.action, hasInstances ? refusalReasonForAdding(context.session.document(),
                                                                           instanceOfCurrent(context.session))
                                                  : tr("Select an ObjectType or a VariableType first."));
}

} // namespace

Commands addCommands()
{
    return {
        adding({.id = command::addObjectType,
                .text = tr("Object&Type…"),
                .iconName = u"objecttype"_s,
                .keys = keysOf("Ctrl+Shift+T"),
                .places = {{MenuName::NewObjectType, 1, 1}}},
               [](const CommandContext& context) -> NewNode {
                   return newSubtype(context, ua::BaseObjectType, ua::BaseObjectType);
               }),
        adding({.id = command::addEventType,
                .text = tr("&Event type…"),
                .iconName = u"objecttype"_s,
                .places = {{MenuName::NewObjectType, 1, 2}}},
               [](const CommandContext& context) -> NewNode {
                   return newSubtype(context, ua::BaseEventType, ua::BaseEventType);
               }),
        adding({.id = command::addInterfaceType,
                .text = tr("&Interface type…"),
                .iconName = u"objecttype"_s,
                .places = {{MenuName::NewObjectType, 1, 3}}},
               [](const CommandContext&) -> NewNode {
                   return {.nodeClass = NodeClass::ObjectType, .parent = ua::BaseInterfaceType};
               }),
        adding({.id = command::addMachineType,
                .text = tr("State ma&chine type…"),
                .iconName = u"objecttype"_s,
                .keys = keysOf("Ctrl+Shift+F"),
                .places = {{MenuName::NewObjectType, 1, 4}}},
               [](const CommandContext&) -> NewNode {
                   return {.nodeClass = NodeClass::ObjectType, .parent = ua::FiniteStateMachineType};
               }),
        adding({.id = command::addVariableType,
                .text = tr("V&ariableType…"),
                .iconName = u"variabletype"_s,
                .places = {{MenuName::NewVariableType, 1, 1}}},
               [](const CommandContext& context) -> NewNode {
                   return newSubtype(context, ua::BaseVariableType, ua::BaseDataVariableType);
               }),
        adding({.id = command::addReferenceType,
                .text = tr("&ReferenceType…"),
                .iconName = u"referencetype"_s,
                .places = {{MenuName::NewReferenceType, 1, 1}}},
               [](const CommandContext& context) -> NewNode {
                   return newSubtype(context, ua::References, ua::NonHierarchicalReferences);
               }),
        adding({.id = command::addStructure,
                .text = tr("&Structure…"),
                .iconName = u"datatype"_s,
                .places = {{MenuName::NewDataType, 1, 1}}},
               [](const CommandContext&) -> NewNode {
                   return {.nodeClass = NodeClass::DataType, .parent = ua::Structure};
               }),
        adding(
            {.id = command::addUnion,
             .text = tr("&Union…"),
             .iconName = u"datatype"_s,
             .places = {{MenuName::NewDataType, 1, 2}}},
            [](const CommandContext&) -> NewNode { return {.nodeClass = NodeClass::DataType, .parent = ua::Union}; }),
        adding({.id = command::addEnumeration,
                .text = tr("E&numeration…"),
                .iconName = u"datatype"_s,
                .places = {{MenuName::NewDataType, 1, 3}}},
               [](const CommandContext&) -> NewNode {
                   return {.nodeClass = NodeClass::DataType, .parent = ua::Enumeration};
               }),
        adding({.id = command::addOptionSet,
                .text = tr("&Option set…"),
                .iconName = u"datatype"_s,
                .places = {{MenuName::NewDataType, 1, 4}}},
               [](const CommandContext&) -> NewNode {
                   return {.nodeClass = NodeClass::DataType, .parent = ua::UInt32, .isOptionSet = true};
               }),
        adding(
            {.id = command::addSimpleType,
             .text = tr("Si&mple DataType…"),
             .iconName = u"datatype"_s,
             .places = {{MenuName::NewDataType, 1, 5}}},
            [](const CommandContext&) -> NewNode { return {.nodeClass = NodeClass::DataType, .parent = ua::String}; }),
        adding(
            {.id = command::addView,
             .text = tr("Vie&w…"),
             .iconName = u"view"_s,
             .places = {{MenuName::NewView, 1, 1}}},
            [](const CommandContext&) -> NewNode { return {.nodeClass = NodeClass::View, .parent = ua::ViewsFolder}; }),
        adding({.id = command::addObject,
                .text = tr("&Object…"),
                .iconName = u"object"_s,
                .keys = keysOf("Ctrl+1"),
                .places = {{MenuName::AddMember, 1, 1}}},
               [](const CommandContext& context) -> NewNode {
                   return newMember(context, {.nodeClass = NodeClass::Object});
               }),
        adding({.id = command::addVariable,
                .text = tr("&Variable…"),
                .iconName = u"variable"_s,
                .keys = keysOf("Ctrl+2"),
                .places = {{MenuName::AddMember, 1, 2}}},
               [](const CommandContext& context) -> NewNode {
                   return newMember(context, {.nodeClass = NodeClass::Variable});
               }),
        adding({.id = command::addProperty,
                .text = tr("&Property…"),
                .iconName = u"property"_s,
                .keys = keysOf("Ctrl+3"),
                .places = {{MenuName::AddMember, 1, 3}}},
               [](const CommandContext& context) -> NewNode {
                   return newMember(context, {.nodeClass = NodeClass::Variable, .isProperty = true});
               }),
        adding({.id = command::addMethod,
                .text = tr("&Method…"),
                .iconName = u"method"_s,
                .keys = keysOf("Ctrl+4"),
                .places = {{MenuName::AddMember, 1, 4}}},
               [](const CommandContext& context) -> NewNode {
                   return newMember(context, {.nodeClass = NodeClass::Method});
               }),
        adding({.id = command::addFolder,
                .text = tr("&Folder…"),
                .iconName = u"folder"_s,
                .keys = keysOf("Ctrl+5"),
                .places = {{MenuName::AddMember, 1, 5}}},
               [](const CommandContext& context) -> NewNode {
                   return newMember(context, {.nodeClass = NodeClass::Object, .type = ua::FolderType});
               }),
        {.id = command::addAddIn,
         .text = tr("A&ddIn…"),
         .places = {{MenuName::AddMember, 2, 3}},
         .run =
             [](const CommandContext& context) {
                 openAddDialog(context,
                               newMember(context, {.nodeClass = NodeClass::Object, .referenceType = ua::HasAddIn}));
             },
         .update = updateAddIn},
        {.id = command::addSubtype,
         .text = tr("&Subtype…"),
         .keys = keysOf("Ctrl+T"),
         .places = {{MenuName::AddDerived, 1, 1}},
         .run = [](const CommandContext& context) { openGenericDialog(context, subtypeOfCurrent(context.session)); },
         .update = updateSubtype},
        {.id = command::addInstance,
         .text = tr("&Instance of this type…"),
         .keys = keysOf("Ctrl+I"),
         .places = {{MenuName::AddDerived, 1, 2}},
         .run = [](const CommandContext& context) { openGenericDialog(context, instanceOfCurrent(context.session)); },
         .update = updateInstance},
    };
}

} // namespace uasmith
