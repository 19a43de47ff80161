#include "model/rules/families.h"

namespace uasmith {
namespace {

QString listNames(const Check& check, const Nodes& nodes)
{
    QStringList names;
    for (const Node node : nodes)
        names.append(check.name(node));
    return names.join(", "_L1);
}

void checkSupertypeCount(Check& check, Node type)
{
    const NodeClass typeClass = check.space.classOf(type);
    if (!isType(typeClass) || type == rootTypeOf(typeClass))
        return;
    const Nodes supertypes = sourcesOf(check.space, type, ua::HasSubtype);
    if (supertypes.empty())
        check.report(tr("%1 has no supertype.").arg(check.path(type)));
    else if (supertypes.size() > 1)
        check
            .report(tr("%1 has more than one supertype: %2.").arg(check.path(type), listNames(check, supertypes)),
                    ua::HasSubtype)
            .weight = supertypes.size();
}

void checkTypeDefinitionCount(Check& check, Node node)
{
    const NodeClass nodeClass = check.space.classOf(node);
    if (nodeClass != NodeClass::Object && nodeClass != NodeClass::Variable)
        return;
    const Nodes types = targetsOf(check.space, node, ua::HasTypeDefinition);
    if (types.empty())
        check.report(tr("%1 has no type definition.").arg(check.path(node)));
    else if (types.size() > 1)
        check
            .report(tr("%1 has more than one type definition: %2.").arg(check.path(node), listNames(check, types)),
                    ua::HasTypeDefinition)
            .weight = types.size();
}

void checkConcreteType(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    const Node type = typeDefinition(space, node);
    if (space[type].isAbstract && modellingRule(space, node) == Node::None && enclosingType(space, node) == Node::None)
        check.report(tr("An abstract %1 cannot have instances such as %2.").arg(check.name(type), check.path(node)),
                     type);
}

void checkModellingRuleCount(Check& check, Node node)
{
    const Nodes rules = targetsOf(check.space, node, ua::HasModellingRule);
    if (rules.size() > 1)
        check.report(tr("%1 has more than one ModellingRule: %2.").arg(check.path(node), listNames(check, rules)))
            .weight = rules.size();
}

} // namespace

Rules typeRules()
{
    return {
        {.id = "supertype-count",
         .clause = "Part 3 §5.3.3.3, §6.3",
         .finds = "A type other than the four root types has no supertype, or several.",
         .reason = "Clients reach a type, and learn what it inherits, only through its one supertype.",
         .remedy = "Keep exactly one: change the Supertype instead of adding or removing HasSubtype.",
         .field = "Supertype",
         .checkNode = checkSupertypeCount},
        {.id = "type-definition-count",
         .clause = "Part 3 §7.13",
         .finds = "An Object or Variable has no HasTypeDefinition, or several.",
         .reason = "Every browse result carries the one type of each node.",
         .remedy = "Keep exactly one: change the TypeDefinition instead of adding or removing the reference.",
         .field = "TypeDefinition",
         .checkNode = checkTypeDefinitionCount},
        {.id = "abstract-type-instance",
         .clause = "Part 3 §6.2.1",
         .finds = "The type definition of an instance is abstract. Members of a type may have an abstract one.",
         .reason = "Servers drop the node with all of its children.",
         .remedy = "Use a concrete subtype.",
         .field = "TypeDefinition",
         .checkNode = checkConcreteType},
        {.id = "modelling-rule-count",
         .clause = "Part 3 §7.12",
         .finds = "A node has more than one ModellingRule.",
         .reason = "It is not defined whether instances must have it.",
         .remedy = "Keep one: change the ModellingRule instead of adding a second.",
         .field = "ModellingRule",
         .checkNode = checkModellingRuleCount},
    };
}

} // namespace uasmith
