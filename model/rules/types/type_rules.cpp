#include "model/check/check.h"
#include "model/operations/relink.h"
#include "model/rules/common_fixes.h"
#include "model/rules/families.h"
#include "model/types/hierarchy.h"

#include <map>

namespace uasmith {
namespace {

QString listNames(const RuleContext& context, const Nodes& nodes)
{
    QStringList names;
    for (const Node node : nodes)
        names.append(context.name(node));
    return names.join(", "_L1);
}

void checkSupertypeCount(RuleContext& context, Node type)
{
    const NodeClass typeClass = context.space.classOf(type);
    if (type == rootTypeOf(typeClass))
        return;
    const Nodes supertypes = sourcesOf(context.space, type, ua::HasSubtype);
    if (supertypes.empty())
        context.report(tr("%1 has no supertype.").arg(context.path(type)));
    else if (supertypes.size() > 1)
        context
            .report(tr("%1 has more than one supertype: %2.").arg(context.path(type), listNames(context, supertypes)),
                    ua::HasSubtype)
            .magnitude = supertypes.size();
}

Fixes settlingSupertype(const FixContext& context)
{
    Nodes candidates = sourcesOf(context.space, context.node, ua::HasSubtype);
    const std::map<NodeClass, Nodes> fallback{
        {NodeClass::ObjectType, {ua::BaseObjectType}},
        {NodeClass::VariableType, {ua::BaseDataVariableType}},
        {NodeClass::DataType, {ua::Structure, ua::Enumeration}},
        {NodeClass::ReferenceType, {ua::NonHierarchicalReferences, ua::HierarchicalReferences}}};
    Fixes fixes;
    for (const Node base : candidates.empty() ? fallback.at(context.space.classOf(context.node)) : candidates)
        fixes.push_back(
            {{FixId("set-supertype"), tr("Derive from %1").arg(context.name(base))},
             [node = context.node, base](Transaction& transaction) { setSupertype(transaction, node, base); }});
    return fixes;
}

constexpr Rule supertypeCountRule{
    .id = rule_id::supertypeCount,
    .harm = Harm::Loading,
    .clause = "Part 3 §5.3.3.3, §6.3",
    .finds = "A type other than the four root types has no supertype, or several.",
    .reason = "Clients reach a type, and learn what it inherits, only through its one supertype.",
    .remedy = "Keep exactly one: change the Supertype instead of adding or removing HasSubtype.",
    .wrong = "PumpType is a subtype of DeviceType and of MachineType",
    .right = "PumpType is a subtype of DeviceType",
    .field = "Supertype",
    .classes = typeClasses,
    .checkNode = checkSupertypeCount,
    .fixes = settlingSupertype,
};

void checkTypeDefinitionCount(RuleContext& context, Node node)
{
    if (targetCountOf(context.space, node, ua::HasTypeDefinition) == 1)
        return;
    const Nodes types = targetsOf(context.space, node, ua::HasTypeDefinition);
    if (types.empty())
        context.report(tr("%1 has no type definition.").arg(context.path(node)));
    else
        context
            .report(tr("%1 has more than one type definition: %2.").arg(context.path(node), listNames(context, types)),
                    ua::HasTypeDefinition)
            .magnitude = types.size();
}

Fixes settlingTypeDefinition(const FixContext& context)
{
    Fixes fixes;
    for (const Node type : targetsOf(context.space, context.node, ua::HasTypeDefinition))
        fixes.push_back(retypingFix(context, type));
    if (!fixes.empty())
        return fixes;
    const Nodes declarations = Inheritance(context.space).declarationsOf(context.node);
    Node type = declarations.empty() ? Node::None : typeDefinition(context.space, declarations[0]);
    if (type == Node::None && context.space.classOf(context.node) == NodeClass::Object)
        type = sourcesOf(context.space, context.node, ua::HasEncoding).empty() ? ua::BaseObjectType
                                                                               : ua::DataTypeEncodingType;
    else if (type == Node::None)
        type = isProperty(context.space, context.node) ? ua::PropertyType : ua::BaseDataVariableType;
    return {retypingFix(context, type, Safety::Safe)};
}

constexpr Rule typeDefinitionCountRule{
    .id = rule_id::typeDefinitionCount,
    .harm = Harm::Loading,
    .clause = "Part 3 §7.13",
    .finds = "An Object or Variable has no HasTypeDefinition, or several.",
    .reason = "Every browse result carries the one type of each node.",
    .remedy = "Keep exactly one: change the TypeDefinition instead of adding or removing the reference.",
    .wrong = "Pump1, with no HasTypeDefinition",
    .right = "Pump1 HasTypeDefinition PumpType",
    .field = "TypeDefinition",
    .classes = NodeClasses{NodeClass::Object, NodeClass::Variable},
    .readsOnlyForm = true,
    .checkNode = checkTypeDefinitionCount,
    .fixes = settlingTypeDefinition,
};

void checkConcreteType(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    const Node type = typeDefinition(space, node);
    if (space[type].isAbstract && modellingRule(space, node) == Node::None && enclosingType(space, node) == Node::None)
        context.report(
            tr("An abstract %1 cannot have instances such as %2.").arg(context.name(type), context.path(node)), type);
}

constexpr std::size_t maxChoices = 15;

Fixes choosingConcreteType(const FixContext& context)
{
    Fixes fixes;
    for (const Node type : withSubtypes(context.space, context.finding.offendingNode))
        if (!context.space[type].isAbstract && fixes.size() < maxChoices)
            fixes.push_back(retypingFix(context, type));
    return fixes;
}

constexpr Rule abstractTypeInstanceRule{
    .id = rule_id::abstractTypeInstance,
    .clause = "Part 3 §6.2.1",
    .finds = "The type definition of an instance is abstract. Members of a type may have an abstract one.",
    .reason = "Servers drop the node with all of its children.",
    .remedy = "Use a concrete subtype.",
    .wrong = "Pump1 is of the abstract DeviceType",
    .right = "Pump1 is of PumpType, a concrete subtype of DeviceType",
    .field = "TypeDefinition",
    .readsOnlyForm = true,
    .checkNode = checkConcreteType,
    .fixes = choosingConcreteType,
};

void checkModellingRuleCount(RuleContext& context, Node node)
{
    if (targetCountOf(context.space, node, ua::HasModellingRule) <= 1)
        return;
    const Nodes rules = targetsOf(context.space, node, ua::HasModellingRule);
    context.report(tr("%1 has more than one ModellingRule: %2.").arg(context.path(node), listNames(context, rules)))
        .magnitude = rules.size();
}

Fixes fixModellingRuleCount(const FixContext& context)
{
    Fixes fixes;
    for (const Node rule : targetsOf(context.space, context.node, ua::HasModellingRule))
        fixes.push_back(modellingRuleFix(context, rule));
    return fixes;
}

constexpr Rule modellingRuleCountRule{
    .id = RuleId("modelling-rule-count"),
    .clause = "Part 3 §7.12",
    .finds = "A node has more than one ModellingRule.",
    .reason = "It is not defined whether instances must have it.",
    .remedy = "Keep one: change the ModellingRule instead of adding a second.",
    .wrong = "PumpType/Flow is Mandatory and Optional",
    .right = "PumpType/Flow is Mandatory",
    .field = "ModellingRule",
    .readsOnlyForm = true,
    .checkNode = checkModellingRuleCount,
    .fixes = fixModellingRuleCount,
};

} // namespace

Rules typeRules()
{
    return {supertypeCountRule, typeDefinitionCountRule, abstractTypeInstanceRule, modellingRuleCountRule};
}

} // namespace uasmith
