#include "model/check/check.h"
#include "model/operations/relink.h"
#include "model/rules/common_fixes.h"
#include "model/rules/families.h"
#include "model/types/hierarchy.h"

#include <map>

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

Fixes settlingSupertype(const Fault& fault)
{
    Nodes candidates = sourcesOf(fault.space, fault.node, ua::HasSubtype);
    const std::map<NodeClass, Nodes> usual{
        {NodeClass::ObjectType, {ua::BaseObjectType}},
        {NodeClass::VariableType, {ua::BaseDataVariableType}},
        {NodeClass::DataType, {ua::Structure, ua::Enumeration}},
        {NodeClass::ReferenceType, {ua::NonHierarchicalReferences, ua::HierarchicalReferences}}};
    Fixes fixes;
    for (const Node base : candidates.empty() ? usual.at(fault.space.classOf(fault.node)) : candidates)
        fixes.push_back(
            {{FixId("set-supertype"), tr("Derive from %1").arg(fault.name(base))},
             [node = fault.node, base](Transaction& transaction) { setSupertype(transaction, node, base); }});
    return fixes;
}

constexpr Rule supertypeCountRule{
    .id = rule_id::supertypeCount,
    .clause = "Part 3 §5.3.3.3, §6.3",
    .finds = "A type other than the four root types has no supertype, or several.",
    .reason = "Clients reach a type, and learn what it inherits, only through its one supertype.",
    .remedy = "Keep exactly one: change the Supertype instead of adding or removing HasSubtype.",
    .wrong = "PumpType is a subtype of DeviceType and of MachineType",
    .right = "PumpType is a subtype of DeviceType",
    .field = "Supertype",
    .checkNode = checkSupertypeCount,
    .fixes = settlingSupertype,
};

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

Fixes settlingTypeDefinition(const Fault& fault)
{
    Fixes fixes;
    for (const Node type : targetsOf(fault.space, fault.node, ua::HasTypeDefinition))
        fixes.push_back(retypingFix(fault, type));
    if (!fixes.empty())
        return fixes;
    const Nodes declarations = Inheritance(fault.space).declarationsOf(fault.node);
    Node type = declarations.empty() ? Node::None : typeDefinition(fault.space, declarations[0]);
    if (type == Node::None && fault.space.classOf(fault.node) == NodeClass::Object)
        type =
            sourcesOf(fault.space, fault.node, ua::HasEncoding).empty() ? ua::BaseObjectType : ua::DataTypeEncodingType;
    else if (type == Node::None)
        type = isProperty(fault.space, fault.node) ? ua::PropertyType : ua::BaseDataVariableType;
    return {retypingFix(fault, type, Safety::Safe)};
}

constexpr Rule typeDefinitionCountRule{
    .id = rule_id::typeDefinitionCount,
    .clause = "Part 3 §7.13",
    .finds = "An Object or Variable has no HasTypeDefinition, or several.",
    .reason = "Every browse result carries the one type of each node.",
    .remedy = "Keep exactly one: change the TypeDefinition instead of adding or removing the reference.",
    .wrong = "Pump1, with no HasTypeDefinition",
    .right = "Pump1 HasTypeDefinition PumpType",
    .field = "TypeDefinition",
    .checkNode = checkTypeDefinitionCount,
    .fixes = settlingTypeDefinition,
};

void checkConcreteType(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    const Node type = typeDefinition(space, node);
    if (space[type].isAbstract && modellingRule(space, node) == Node::None && enclosingType(space, node) == Node::None)
        check.report(tr("An abstract %1 cannot have instances such as %2.").arg(check.name(type), check.path(node)),
                     type);
}

constexpr std::size_t mostChoices = 15;

Fixes choosingConcreteType(const Fault& fault)
{
    Fixes fixes;
    for (const Node type : withSubtypes(fault.space, fault.finding.culprit))
        if (!fault.space[type].isAbstract && fixes.size() < mostChoices)
            fixes.push_back(retypingFix(fault, type));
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
    .checkNode = checkConcreteType,
    .fixes = choosingConcreteType,
};

void checkModellingRuleCount(Check& check, Node node)
{
    const Nodes rules = targetsOf(check.space, node, ua::HasModellingRule);
    if (rules.size() > 1)
        check.report(tr("%1 has more than one ModellingRule: %2.").arg(check.path(node), listNames(check, rules)))
            .weight = rules.size();
}

Fixes fixModellingRuleCount(const Fault& fault)
{
    Fixes fixes;
    for (const Node rule : targetsOf(fault.space, fault.node, ua::HasModellingRule))
        fixes.push_back(ruleFix(fault, rule));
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
    .checkNode = checkModellingRuleCount,
    .fixes = fixModellingRuleCount,
};

} // namespace

Rules typeRules()
{
    return {supertypeCountRule, typeDefinitionCountRule, abstractTypeInstanceRule, modellingRuleCountRule};
}

} // namespace uasmith
