#include "model/check/check.h"
#include "model/rules/common_fixes.h"
#include "model/rules/families.h"
#include "model/types/conventions.h"
#include "model/types/hierarchy.h"

#include <QHash>

namespace uasmith {
namespace {

void checkTypeNameNamespace(RuleContext& context, Node type)
{
    const AddressSpace& space = context.space;
    if (space[type].browseName.ns != space.id(type).ns && space.id(type).kind < IdKind::Remote)
        context.report(tr("The name of %1 is in the namespace %2, but its NodeId in %3.")
                           .arg(context.name(type), namespaceLabel(space, space[type].browseName.ns),
                                namespaceLabel(space, space.id(type).ns)));
}

Fixes fixTypeNameNamespace(const FixContext& context)
{
    return movingName(context, context.space.id(context.node).ns);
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
    .classes = typeClasses,
    .checkNode = checkTypeNameNamespace,
    .fixes = fixTypeNameNamespace,
};

// An override or a copy only repeats a name that was chosen elsewhere.
bool choosesItsName(RuleContext& context, Node node)
{
    return isType(context.space.classOf(node)) ||
           (modellingRule(context.space, node) != Node::None && context.declarations().empty());
}

struct UnusualStyle {};

void checkNameStyle(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    if (choosesItsName(context, node) && styledName(context.name(node)) != context.name(node))
        context
            .report(tr("The name of %1 is not in the usual style, such as %2.")
                        .arg(context.path(node), styledName(context.name(node))))
            .with(UnusualStyle{});

    QHash<QString, Node> seen;
    for (const Node child : childrenOf(space, node)) {
        const Node other = seen.value(context.name(child).toLower(), child);
        if (space.nameOf(other) != space.nameOf(child))
            context.report(tr("The members %1 and %2 of %3 differ only in case.")
                               .arg(context.name(other), context.name(child), context.path(node)),
                           child);
        seen.insert(context.name(child).toLower(), child);
    }
}

Fixes renaming(const FixContext& context, const QString& name)
{
    return renamingFix({FixId("rename"), tr("Rename to %1").arg(name)}, context.node,
                       context.space[context.node].browseName.ns, name);
}

Fixes fixNameStyle(const FixContext& context)
{
    return context.has<UnusualStyle>() ? renaming(context, styledName(context.name(context.node))) : Fixes();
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
    .needs = Need::EnclosingType,
    .checkNode = checkNameStyle,
    .fixes = fixNameStyle,
};

void checkNameSuffix(RuleContext& context, Node type)
{
    if (suffixedName(context.space, type) != toQt(context.space.nameOf(type)))
        context.report(
            tr("By convention, %1 would be named %2.").arg(context.name(type), suffixedName(context.space, type)));
}

Fixes fixNameSuffix(const FixContext& context)
{
    return renaming(context, suffixedName(context.space, context.node));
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
    .classes = typeClasses,
    .checkNode = checkNameSuffix,
    .fixes = fixNameSuffix,
};

void checkPlaceholderName(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    if (space.classOf(node) != NodeClass::Method && choosesItsName(context, node) &&
        bracketedName(space, node) != toQt(space.nameOf(node)))
        context.report(
            tr("%1 is %2, so it would be named %3.")
                .arg(context.path(node), context.name(modellingRule(space, node)), bracketedName(space, node)));
}

Fixes fixPlaceholderName(const FixContext& context)
{
    return renaming(context, bracketedName(context.space, context.node));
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
    .needs = Need::EnclosingType,
    .checkNode = checkPlaceholderName,
    .fixes = fixPlaceholderName,
};

void checkNamePadding(RuleContext& context, Node node)
{
    const std::string_view name = context.space.nameOf(node);
    if (name.empty() || trimmed(name) != name)
        context.report(name.empty() ? tr("%1 has no BrowseName.").arg(context.path(node))
                                    : tr("The name \"%1\" starts or ends with a space.").arg(context.path(node)));
    else if (name.starts_with("ns=") && parseIdText(name))
        context.report(tr("The BrowseName \"%1\" is written like a NodeId.").arg(context.name(node)));
}

Fixes fixBrowsenameOdd(const FixContext& context)
{
    return renaming(context, context.name(context.node).trimmed().section(";s="_L1, -1));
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
    .readsOnlyForm = true,
    .checkNode = checkNamePadding,
    .fixes = fixBrowsenameOdd,
};

void checkSymbolicName(RuleContext& context, Node node)
{
    if (!context.space[node].otherAttributes)
        return;
    if (const auto name = context.space.get<QString>(node, Attribute::SymbolicName);
        !name.isEmpty() && symbolicName(name) != name)
        context.report(tr("The SymbolicName \"%1\" of %2 has characters that the schema does not allow.")
                           .arg(name, context.path(node)));
}

Fixes fixSymbolicNameInvalid(const FixContext& context)
{
    const QString valid = symbolicName(context.space.get<QString>(context.node, Attribute::SymbolicName));
    return {settingFix({FixId("set-symbolic-name"), tr("Write %1").arg(valid)}, context.node, Attribute::SymbolicName,
                       valid, Safety::Safe)};
}

constexpr Rule symbolicNameInvalidRule{
    .id = RuleId("symbolic-name-invalid"),
    .severity = Severity::Warning,
    .harm = Harm::Bookkeeping,
    .clause = "Part 6 §F.3",
    .finds = "A SymbolicName is not a letter followed by letters, digits and _.",
    .reason = "The file fails the schema, and generated code does not compile.",
    .remedy = "Replace the other characters by _.",
    .wrong = R"(SymbolicName="Flow-Rate")",
    .right = R"(SymbolicName="Flow_Rate")",
    .field = "SymbolicName",
    .readsOnlyForm = true,
    .checkNode = checkSymbolicName,
    .fixes = fixSymbolicNameInvalid,
};

void checkDefinitionName(RuleContext& context, Node type)
{
    const AddressSpace& space = context.space;
    const auto definition = space.get<OptionalDefinition>(type, Attribute::Definition);
    if (definition && definition->name.text != space[type].browseName.text)
        context.report(tr("The Definition of %1 has the Name %2.")
                           .arg(context.name(type), toQt(space.text(definition->name.text))));
}

Fixes fixDefinitionName(const FixContext& context)
{
    return {definitionFix(context, {FixId("rename-definition"), tr("Use the BrowseName")}, Safety::NeedsChoice,
                          [&](Definition& definition) { definition.name = context.space[context.node].browseName; })};
}

constexpr Rule definitionNameRule{
    .id = RuleId("definition-name"),
    .severity = Severity::Warning,
    .harm = Harm::Bookkeeping,
    .clause = "Part 6 §F.12",
    .finds = "The Name of a Definition differs from the BrowseName of its DataType.",
    .reason = "Some tools name the structure by one, and some by the other.",
    .remedy = "Make it the BrowseName.",
    .wrong = R"(BoxDataType with <Definition Name="1:Box">)",
    .right = R"(BoxDataType with <Definition Name="1:BoxDataType">)",
    .classes = NodeClasses{NodeClass::DataType},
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
