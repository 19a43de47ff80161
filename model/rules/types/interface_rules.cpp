#include "model/check/check.h"
#include "model/check/scope.h"
#include "model/operations/add_node.h"
#include "model/rules/common_fixes.h"
#include "model/rules/families.h"
#include "model/types/hierarchy.h"
#include "model/values/metadata.h"

namespace uasmith {
namespace {

void checkInterface(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    if (space.classOf(node) == NodeClass::ObjectType) {
        if (isInterface(space, node) && !space[node].isAbstract)
            context.report(tr("%1 is an Interface but is not abstract.").arg(context.name(node)));
        return;
    }
    if (const Node type = typeDefinition(space, node); isInterface(space, type))
        context.report(
            tr("%1 has the Interface %2 as its type definition.").arg(context.path(node), context.name(type)), type);
    const Node rule = modellingRule(space, node);
    if (rule != Node::None && rule != ua::Mandatory && rule != ua::Optional && isInterface(space, ownerOf(space, node)))
        context.report(tr("%1 is %2, but a member of an Interface is Mandatory or Optional.")
                           .arg(context.path(node), context.name(rule)),
                       rule);
}

Fixes fixInterfaceInvalid(const FixContext& context)
{
    return isType(context.space.classOf(context.node))
               ? Fixes{settingFix({FixId("make-abstract"), tr("Make it abstract")}, context.node, Attribute::IsAbstract,
                                  true)}
               : Fixes();
}

constexpr Rule interfaceInvalidRule{
    .id = RuleId("interface-invalid"),
    .clause = "Part 3 §4.10.2",
    .finds = "An Interface is concrete, is used as a type definition, or has a direct member that is a placeholder.",
    .reason = "An Interface only adds members to other types and objects.",
    .remedy = "Keep it abstract, apply it with HasInterface, and make its members Mandatory or Optional.",
    .wrong = "Pump1 HasTypeDefinition IWearType",
    .right = "Pump1 HasInterface IWearType",
    .readsOnlyForm = true,
    .checkNode = checkInterface,
    .fixes = fixInterfaceInvalid,
};

void checkInterfaceMembers(RuleContext& context, Node type)
{
    const AddressSpace& space = context.space;
    if (!hasCompleteSupertypeChain(space, type))
        return;
    for (const Member& member : missingInterfaceMembers(space, context.inheritance, type))
        context
            .report(tr("%1 lacks %2, which its Interface %3 makes mandatory.")
                        .arg(context.name(type), context.name(member.first()),
                             context.name(enclosingType(space, member.first()))))
            .about(member.name)
            .with(MissingMember{member.first()});
}

constexpr Rule interfaceMemberMissingRule{
    .id = RuleId("interface-member-missing"),
    .clause = "Part 3 §4.10.2",
    .finds = "An ObjectType, with its supertypes, lacks a mandatory member of one of its Interfaces.",
    .reason = "Servers instantiate from the type and do not look at the Interface.",
    .remedy = "The type needs the member for as long as it has the Interface.",
    .wrong = "SealType HasInterface IWearType, but lacks its Hours",
    .right = "SealType HasInterface IWearType, and has Hours",
    .classes = NodeClasses{NodeClass::ObjectType},
    .checkNode = checkInterfaceMembers,
    .fixes = addingMember,
};

void checkAddInName(RuleContext& context, const Reference& reference)
{
    const AddressSpace& space = context.space;
    if (reference.type == ua::HasComponent || !isSubtypeOf(space, reference.type, ua::HasAddIn))
        return;
    const Node type = typeDefinition(space, reference.target);
    if (space.classOf(type) == NodeClass::ObjectType && hasCompleteSupertypeChain(space, type) &&
        defaultNameProperty(space, type) == Node::None)
        context.report(tr("%1 is an AddIn, but its type %2 has no DefaultInstanceBrowseName.")
                           .arg(context.path(reference.target), context.name(type)),
                       type);
}

/// The name decides for every instance of the type whether it may be an AddIn.
void reachAddIns(Reach& reach)
{
    for (const auto& [holder, name] : reach.inheritors.memberHolders)
        if (reach.space.text(name.text) == "DefaultInstanceBrowseName")
            for (const Reference& reference : parentReferences(reach.space, holder))
                reach.add(reference);
}

Fixes fixAddinDefaultName(const FixContext& context)
{
    const Node addIn = context.finding.reference->target;
    const Fix naming{{FixId("add-default-name"), tr("Make %1 the default name").arg(context.name(addIn))},
                     [type = context.finding.offendingNode, name = context.space[addIn].browseName](
                         Transaction& transaction) { provideDefaultName(transaction, type, name); }};
    return context.space.isOwn(context.finding.offendingNode) ? Fixes{naming} : Fixes();
}

constexpr Rule addinDefaultNameRule{
    .id = RuleId("addin-default-name"),
    .clause = "Part 3 §4.10.3",
    .finds = "The type of an AddIn has no DefaultInstanceBrowseName.",
    .reason = "Clients find an AddIn by that name.",
    .remedy = "Give the type a DefaultInstanceBrowseName, or use HasComponent.",
    .wrong = "Pump1 HasAddIn Seal; SealType has no DefaultInstanceBrowseName",
    .right = "Pump1 HasAddIn Seal; SealType has the DefaultInstanceBrowseName Seal",
    .readsOnlyForm = true,
    .checkReference = checkAddInName,
    .reach = reachAddIns,
    .fixes = fixAddinDefaultName,
};

void checkDefaultNamePlace(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    if (space[node].browseName.ns != Namespace::Core || space.nameOf(node) != "DefaultInstanceBrowseName")
        return;
    const Node owner = ownerOf(space, node);
    if (space.exists(owner) && !isType(space.classOf(owner)))
        context.report(tr("%1 is not directly on a type.").arg(context.path(node)), owner);
    else if (modellingRule(space, node) != Node::None)
        context.report(tr("%1 has a ModellingRule, though it describes the type alone.").arg(context.path(node)));
}

Fixes fixDefaultNameMisplaced(const FixContext& context)
{
    return context.finding.offendingNode == Node::None ? Fixes{modellingRuleFix(context, Node::None)} : Fixes();
}

constexpr Rule defaultNameMisplacedRule{
    .id = RuleId("default-name-misplaced"),
    .clause = "Part 3 §5.5.2",
    .finds = "DefaultInstanceBrowseName has a ModellingRule or is not on a type.",
    .reason = "It describes a type and must not reach instances.",
    .remedy = "Put it directly on a type, without a ModellingRule.",
    .wrong = "SealType/DefaultInstanceBrowseName is Mandatory",
    .right = "SealType/DefaultInstanceBrowseName has no ModellingRule",
    .field = "ModellingRule",
    .checkNode = checkDefaultNamePlace,
    .fixes = fixDefaultNameMisplaced,
};

} // namespace

Rules interfaceRules()
{
    return {interfaceInvalidRule, interfaceMemberMissingRule, addinDefaultNameRule, defaultNameMisplacedRule};
}

} // namespace uasmith
