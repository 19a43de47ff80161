#include "model/rules/families.h"
#include "model/values/metadata.h"

namespace uasmith {
namespace {

void checkInterface(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    if (space.classOf(node) == NodeClass::ObjectType) {
        if (isInterface(space, node) && !space[node].isAbstract)
            check.report(tr("%1 is an Interface but is not abstract.").arg(check.name(node)));
        return;
    }
    if (const Node type = typeDefinition(space, node); isInterface(space, type))
        check.report(tr("%1 has the Interface %2 as its type definition.").arg(check.path(node), check.name(type)),
                     type);
    const Node rule = modellingRule(space, node);
    if (rule != Node::None && rule != ua::Mandatory && rule != ua::Optional && isInterface(space, ownerOf(space, node)))
        check.report(tr("%1 is %2, but a member of an Interface is Mandatory or Optional.")
                         .arg(check.path(node), check.name(rule)),
                     rule);
}

void checkInterfaceMembers(Check& check, Node type)
{
    const AddressSpace& space = check.space;
    if (space.classOf(type) != NodeClass::ObjectType || !isRooted(space, type))
        return;
    for (const Member& member : missingInterfaceMembers(space, check.inheritance, type))
        check
            .report(tr("%1 lacks %2, which its Interface %3 makes mandatory.")
                        .arg(check.name(type), check.name(member.first()),
                             check.name(enclosingType(space, member.first()))))
            .about(member.first(), member.name.key());
}

void checkAddInName(Check& check, const Reference& reference)
{
    const AddressSpace& space = check.space;
    if (reference.type == ua::HasComponent || !isSubtypeOf(space, reference.type, ua::HasAddIn))
        return;
    const Node type = typeDefinition(space, reference.target);
    if (space.classOf(type) == NodeClass::ObjectType && isRooted(space, type) &&
        defaultNameProperty(space, type) == Node::None)
        check.report(tr("%1 is an AddIn, but its type %2 has no DefaultInstanceBrowseName.")
                         .arg(check.path(reference.target), check.name(type)),
                     type);
}

void checkDefaultNamePlace(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    if (space[node].browseName.ns != Namespace::Core || space.nameOf(node) != "DefaultInstanceBrowseName")
        return;
    const Node owner = ownerOf(space, node);
    if (space.exists(owner) && !isType(space.classOf(owner)))
        check.report(tr("%1 is not directly on a type.").arg(check.path(node)), owner);
    else if (modellingRule(space, node) != Node::None)
        check.report(tr("%1 has a ModellingRule, though it describes the type alone.").arg(check.path(node)));
}

} // namespace

Rules interfaceRules()
{
    return {
        {.id = "interface-invalid",
         .clause = "Part 3 §4.10.2",
         .finds =
             "An Interface is concrete, is used as a type definition, or has a direct member that is a placeholder.",
         .reason = "An Interface only adds members to other types and objects.",
         .remedy = "Keep it abstract, apply it with HasInterface, and make its members Mandatory or Optional.",
         .checkNode = checkInterface},
        {.id = "interface-member-missing",
         .clause = "Part 3 §4.10.2",
         .finds = "An ObjectType, with its supertypes, lacks a mandatory member of one of its Interfaces.",
         .reason = "Servers instantiate from the type and do not look at the Interface.",
         .remedy = "The type needs the member for as long as it has the Interface.",
         .checkNode = checkInterfaceMembers},
        {.id = "addin-default-name",
         .clause = "Part 3 §4.10.3",
         .finds = "The type of an AddIn has no DefaultInstanceBrowseName.",
         .reason = "Clients find an AddIn by that name.",
         .remedy = "Give the type a DefaultInstanceBrowseName, or use HasComponent.",
         .checkReference = checkAddInName},
        {.id = "default-name-misplaced",
         .clause = "Part 3 §5.5.2",
         .finds = "DefaultInstanceBrowseName has a ModellingRule or is not on a type.",
         .reason = "It describes a type and must not reach instances.",
         .remedy = "Put it directly on a type, without a ModellingRule.",
         .field = "ModellingRule",
         .checkNode = checkDefaultNamePlace},
    };
}

} // namespace uasmith
