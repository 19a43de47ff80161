#include "model/check/check.h"
#include "model/rules/common_fixes.h"
#include "model/rules/families.h"
#include "model/types/conventions.h"
#include "model/types/hierarchy.h"

#include <QHash>

namespace uasmith {
namespace {

void checkTypeNameNamespace(Check& check, Node type)
{
    const AddressSpace& space = check.space;
    if (isType(space.classOf(type)) && space[type].browseName.ns != space.id(type).ns &&
        space.id(type).kind < IdKind::Remote)
        check.report(tr("The name of %1 is in the namespace %2, but its NodeId in %3.")
                         .arg(check.name(type), namespaceLabel(space, space[type].browseName.ns),
                              namespaceLabel(space, space.id(type).ns)));
}

Fixes fixTypeNameNamespace(const Fault& fault)
{
    return movingName(fault, fault.space.id(fault.node).ns);
}

constexpr Rule typeNameNamespaceRule{
    .id = RuleId("type-name-namespace"),
    .severity = Severity::Warning,
    .clause = "Part 3 §5.2.4",
    .finds = "The BrowseName of a type is in another namespace than its NodeId.",
    .reason = "The name may clash with one that the other namespace's owner defines.",
    .remedy = "Put the name in the namespace of the NodeId.",
    .wrong = R"(NodeId="ns=1;i=5" BrowseName="PumpType")",
    .right = R"(NodeId="ns=1;i=5" BrowseName="1:PumpType")",
    .field = "BrowseName",
    .checkNode = checkTypeNameNamespace,
    .fixes = fixTypeNameNamespace,
};

// An override or a copy only repeats a name that was chosen elsewhere.
bool choosesItsName(Check& check, Node node)
{
    return isType(check.space.classOf(node)) || (modellingRule(check.space, node) != Node::None &&
                                                 check.enclosingType() != Node::None && check.declarations().empty());
}

struct UnusualStyle {};

void checkNameStyle(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    if (choosesItsName(check, node) && styledName(check.name(node)) != check.name(node))
        check
            .report(tr("The name of %1 is not in the usual style, such as %2.")
                        .arg(check.path(node), styledName(check.name(node))))
            .with(UnusualStyle{});
    if (check.enclosingType() == Node::None)
        return;
    QHash<QString, Node> seen;
    for (const Node child : childrenOf(space, node)) {
        const Node other = seen.value(check.name(child).toLower(), child);
        if (space.nameOf(other) != space.nameOf(child))
            check.report(tr("The members %1 and %2 of %3 differ only in case.")
                             .arg(check.name(other), check.name(child), check.path(node)),
                         child);
        seen.insert(check.name(child).toLower(), child);
    }
}

Fixes renaming(const Fault& fault, const QString& name)
{
    return renamingFix({FixId("rename"), tr("Rename to %1").arg(name)}, fault.node,
                       fault.space[fault.node].browseName.ns, name);
}

Fixes fixNameStyle(const Fault& fault)
{
    return fault.has<UnusualStyle>() ? renaming(fault, styledName(fault.name(fault.node))) : Fixes();
}

constexpr Rule nameStyleRule{
    .id = RuleId("name-style"),
    .severity = Severity::Advice,
    .clause = "OPC 11030 §2.1",
    .finds = "The name of a type or member is not letters, digits and _ with a capital first, or siblings differ only "
             "in case.",
    .reason = "Code generators turn names into identifiers.",
    .remedy = "Write it like MaxFlowRate.",
    .wrong = "max flow rate",
    .right = "MaxFlowRate",
    .field = "BrowseName",
    .checkNode = checkNameStyle,
    .fixes = fixNameStyle,
};

void checkNameSuffix(Check& check, Node type)
{
    if (isType(check.space.classOf(type)) && suffixedName(check.space, type) != toQt(check.space.nameOf(type)))
        check.report(tr("By convention, %1 would be named %2.").arg(check.name(type), suffixedName(check.space, type)));
}

Fixes fixNameSuffix(const Fault& fault)
{
    return renaming(fault, suffixedName(fault.space, fault.node));
}

constexpr Rule nameSuffixRule{
    .id = RuleId("name-suffix"),
    .severity = Severity::Advice,
    .clause = "OPC 11030 §2.1.3",
    .finds = "An ObjectType or VariableType does not end in Type, a concrete structure not in DataType; an enumeration "
             "ends in Type or Enumeration; an Interface does not start with I.",
    .reason = "Readers tell the kind of a type by its name.",
    .remedy = "Rename it, unless the model is published already.",
    .wrong = "The ObjectType Pump",
    .right = "The ObjectType PumpType",
    .field = "BrowseName",
    .checkNode = checkNameSuffix,
    .fixes = fixNameSuffix,
};

void checkPlaceholderName(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    if (space.classOf(node) != NodeClass::Method && choosesItsName(check, node) &&
        bracketedName(space, node) != toQt(space.nameOf(node)))
        check.report(tr("%1 is %2, so it would be named %3.")
                         .arg(check.path(node), check.name(modellingRule(space, node)), bracketedName(space, node)));
}

Fixes fixPlaceholderName(const Fault& fault)
{
    return renaming(fault, bracketedName(fault.space, fault.node));
}

constexpr Rule placeholderNameRule{
    .id = RuleId("placeholder-name"),
    .severity = Severity::Advice,
    .clause = "Part 3 §6.4.4.4",
    .finds = "A placeholder's name lacks angle brackets, or that of a Mandatory or Optional member has them.",
    .reason = "The brackets show that instances choose the name.",
    .remedy = "Rename it, or change its ModellingRule.",
    .wrong = "The OptionalPlaceholder Part",
    .right = "The OptionalPlaceholder <Part>",
    .field = "BrowseName",
    .checkNode = checkPlaceholderName,
    .fixes = fixPlaceholderName,
};

void checkNamePadding(Check& check, Node node)
{
    const std::string_view name = check.space.nameOf(node);
    if (name.empty() || trimmed(name) != name)
        check.report(name.empty() ? tr("%1 has no BrowseName.").arg(check.path(node))
                                  : tr("The name \"%1\" starts or ends with a space.").arg(check.path(node)));
    else if (name.starts_with("ns=") && parseIdText(name))
        check.report(tr("The BrowseName \"%1\" is written like a NodeId.").arg(check.name(node)));
}

Fixes fixBrowsenameOdd(const Fault& fault)
{
    return renaming(fault, fault.name(fault.node).trimmed().section(";s="_L1, -1));
}

constexpr Rule browsenameOddRule{
    .id = RuleId("browsename-odd"),
    .severity = Severity::Warning,
    .clause = "Part 3 §5.2.4",
    .finds = "A BrowseName is empty, has a space at either end, or is written like a NodeId.",
    .reason = "Browse paths must match it to the letter, and nobody will guess it.",
    .remedy = "Rename the node.",
    .wrong = R"(BrowseName="1:Flow ")",
    .right = R"(BrowseName="1:Flow")",
    .field = "BrowseName",
    .checkNode = checkNamePadding,
    .fixes = fixBrowsenameOdd,
};

void checkSymbolicName(Check& check, Node node)
{
    if (!check.space[node].rare)
        return;
    if (const auto name = check.space.get<QString>(node, Attribute::SymbolicName);
        !name.isEmpty() && symbolicName(name) != name)
        check.report(tr("The SymbolicName \"%1\" of %2 has characters that the schema does not allow.")
                         .arg(name, check.path(node)));
}

Fixes fixSymbolicNameInvalid(const Fault& fault)
{
    const QString valid = symbolicName(fault.space.get<QString>(fault.node, Attribute::SymbolicName));
    return {settingFix({FixId("set-symbolic-name"), tr("Write %1").arg(valid)}, fault.node, Attribute::SymbolicName,
                       valid, Safety::Safe)};
}

constexpr Rule symbolicNameInvalidRule{
    .id = RuleId("symbolic-name-invalid"),
    .severity = Severity::Warning,
    .clause = "Part 6 §F.3",
    .finds = "A SymbolicName is not a letter followed by letters, digits and _.",
    .reason = "The file fails the schema, and generated code does not compile.",
    .remedy = "Replace the other characters by _.",
    .wrong = R"(SymbolicName="Flow-Rate")",
    .right = R"(SymbolicName="Flow_Rate")",
    .field = "SymbolicName",
    .checkNode = checkSymbolicName,
    .fixes = fixSymbolicNameInvalid,
};

void checkDefinitionName(Check& check, Node type)
{
    const AddressSpace& space = check.space;
    const auto definition = space.classOf(type) == NodeClass::DataType
                                ? space.get<OptionalDefinition>(type, Attribute::Definition)
                                : std::nullopt;
    if (definition && definition->name.text != space[type].browseName.text)
        check.report(
            tr("The Definition of %1 has the Name %2.").arg(check.name(type), toQt(space.text(definition->name.text))));
}

Fixes fixDefinitionName(const Fault& fault)
{
    return {definitionFix(fault, {FixId("rename-definition"), tr("Use the BrowseName")}, Safety::NeedsChoice,
                          [&](Definition& definition) { definition.name = fault.space[fault.node].browseName; })};
}

constexpr Rule definitionNameRule{
    .id = RuleId("definition-name"),
    .severity = Severity::Warning,
    .clause = "Part 6 §F.12",
    .finds = "The Name of a Definition differs from the BrowseName of its DataType.",
    .reason = "Some tools name the structure by one, and some by the other.",
    .remedy = "Make it the BrowseName.",
    .wrong = R"(BoxDataType with <Definition Name="1:Box">)",
    .right = R"(BoxDataType with <Definition Name="1:BoxDataType">)",
    .checkNode = checkDefinitionName,
    .fixes = fixDefinitionName,
};

} // namespace

Rules nameRules()
{
    return {typeNameNamespaceRule, nameStyleRule,           nameSuffixRule,    placeholderNameRule,
            browsenameOddRule,     symbolicNameInvalidRule, definitionNameRule};
}

} // namespace uasmith
