#include "model/check/check.h"
#include "model/check/fix.h"
#include "model/operations/delete_nodes.h"
#include "model/operations/set_attribute.h"
#include "model/operations/variables.h"
#include "model/rules/families.h"
#include "model/types/hierarchy.h"
#include "model/values/datum_editing.h"

namespace uasmith {
namespace {

struct PropertyOwner {
    Node owner;
};

void checkPropertyName(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    const AttributeInfo* attribute = context.declarations().empty() ? attributeNamed(space.nameOf(node)) : nullptr;
    // These belong to the file format, not to the nodes of a server.
    constexpr Attribute notAttributes[] = {Attribute::SymbolicName, Attribute::ParentNodeId, Attribute::ReleaseStatus,
                                           Attribute::Purpose,      Attribute::Category,     Attribute::Documentation,
                                           Attribute::Translation,  Attribute::Definition};
    if (!attribute || contains(notAttributes, attribute->attribute) || !isProperty(space, node))
        return;
    if (const Node owner = ownerOf(space, node);
        attribute->appliesTo(space.classOf(owner)) && space.id(node).ns != Namespace::Core)
        context
            .report(tr("The Property %1 repeats an Attribute that %2 has anyway.")
                        .arg(context.path(node), context.name(owner)))
            .with(PropertyOwner{owner});
}

Fixes usingTheAttribute(const FixContext& context)
{
    const Attribute attribute = attributeNamed(context.space.nameOf(context.node))->attribute;
    const QString text = decodedText(
        context.model,
        Codec(context.model).decode(context.model.valueOf(context.node), valueTypeOf(context.space, context.node)));
    const bool movesText = !text.isEmpty() && std::holds_alternative<LocalizedTexts>(infoOf(attribute).fallback);
    return {{movesText ? FixTitle{FixId("move-into-attribute"), tr("Move its text into the Attribute")}
                       : FixTitle{FixId("delete-node"), tr("Delete the Property")},
             [=, node = context.node, owner = context.payload<PropertyOwner>().owner](Transaction& transaction) {
                 if (movesText)
                     setAttribute(transaction, owner, attribute, LocalizedTexts{{{}, text}});
                 deleteNodes(transaction, {node});
             }}};
}

constexpr Rule propertyDuplicatesAttributeRule{
    .id = RuleId("property-duplicates-attribute"),
    .severity = Severity::Advice,
    .clause = "Part 3 §4.4.2",
    .finds = "A Property has the name of an Attribute of its parent, such as Description.",
    .reason = "Every client reads the Attribute; few will look for the Property, and the two can disagree.",
    .remedy = "Use the Attribute.",
    .wrong = R"(Pump1 HasProperty Description = "Feed pump")",
    .right = R"(The Description of Pump1 is "Feed pump")",
    .classes = NodeClasses{NodeClass::Variable},
    .readsOnlyForm = true,
    .checkNode = checkPropertyName,
    .fixes = usingTheAttribute,
};

struct StandardType {
    Node type;
};

void checkTypeUsed(RuleContext& context, Node type)
{
    const AddressSpace& space = context.space;
    if (space.id(type).ns == Namespace::Core || !targetsOf(space, type, ua::HasSubtype).empty())
        return;
    const Node standard = space.supertype(type);
    const std::size_t uses = sourcesOf(space, type, ua::HasTypeDefinition).size();
    if (uses < 2 && space.exists(standard) && !space.isOwn(standard) && !space[standard].isAbstract &&
        extraChildrenOf(space, context.inheritance, type).empty())
        context
            .report((uses == 0 ? tr("%1 is not used and adds no members to %2.")
                               : tr("%1 is used only once and adds no members to %2."))
                        .arg(context.name(type), context.name(standard)))
            .with(StandardType{standard});
}

Fixes fixVariableTypeRarelyUsed(const FixContext& context)
{
    return {{{FixId("dissolve-type"), tr("Replace it by %1").arg(context.name(context.payload<StandardType>().type))},
             [type = context.node](Transaction& transaction) { dissolveVariableType(transaction, type); }}};
}

constexpr Rule variableTypeRarelyUsedRule{
    .id = RuleId("variable-type-rarely-used"),
    .severity = Severity::Advice,
    .clause = "Part 3 §A.4",
    .finds = "A VariableType adds no members to a standard one, has no subtype, and has fewer than two uses.",
    .reason = "Clients know the standard types; each further one is more to learn.",
    .remedy = "Use the standard type, and set DataType and ValueRank on the Variable.",
    .wrong = "Flow is the only instance of FlowType, which adds nothing to AnalogItemType",
    .right = "Flow is of AnalogItemType",
    .classes = NodeClasses{NodeClass::VariableType},
    .checkNode = checkTypeUsed,
    .fixes = fixVariableTypeRarelyUsed,
};

/// Each Variable with a substructure of its own is noted here; groupCandidates() keeps those that repeat.
void noteSubstructure(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    bool hasOwnNames = false;
    for (const Reference& reference : space.outgoing(node))
        hasOwnNames = hasOwnNames || space[reference.target].browseName.ns != Namespace::Core;
    if (!hasOwnNames || space.id(node).ns == Namespace::Core)
        return;
    std::size_t shape = 0;
    for (const Node child : extraChildrenOf(space, context.inheritance, node))
        if (space[child].browseName.ns != Namespace::Core &&
            typeDefinition(space, child) != ua::DataTypeDescriptionType)
            shape += qHashMulti(0, space[child].browseName.key(), uint(space[child].dataType),
                                uint(typeDefinition(space, child)));
    if (shape != 0 && !isProperty(space, node))
        context.report({}).about(Fingerprint(qHashMulti(0, shape, uint(typeDefinition(space, node)))));
}

void groupCandidates(const Model& model, Findings& findings)
{
    std::ranges::sort(findings, {}, [](const Finding& finding) { return std::pair(finding.subject, finding.node); });
    Findings groups;
    for (Finding& finding : findings) {
        if (groups.empty() || groups.back().subject != finding.subject)
            groups.push_back(finding);
        groups.back().group.push_back(finding.node);
    }
    std::erase_if(groups, [](const Finding& finding) { return finding.group.size() < 2; });
    for (Finding& finding : groups)
        finding.message = counted(finding.group.size() - 1, tr("@ and 1 more Variable repeat one substructure."),
                                  tr("@ and %1 more Variables repeat one substructure."))
                              .replace(u'@', nodePath(model.space, finding.node));
    findings = std::move(groups);
}

Fixes fixVariableTypeCandidate(const FixContext& context)
{
    const QString name = extractedTypeName(context.space, context.node);
    return {{{FixId("extract-type"), tr("Extract %1").arg(name)},
             [name, group = context.finding.group](Transaction& transaction) {
                 extractVariableType(transaction, group, name);
             }}};
}

constexpr Rule variableTypeCandidateRule{
    .id = RuleId("variable-type-candidate"),
    .severity = Severity::Advice,
    .clause = "Part 3 §A.4",
    .finds = "Several Variables have the same children beyond those of their type.",
    .reason = "A VariableType tells clients about the substructure once, and keeps the Variables alike.",
    .remedy = "Extract a VariableType from them.",
    .wrong = "Flow and Level each have a Property Limit of their own",
    .right = "Flow and Level are of LimitedType, which declares Limit",
    .classes = NodeClasses{NodeClass::Variable},
    .needs = Need::ForwardReferences,
    .checkNode = noteSubstructure,
    .consolidate = groupCandidates,
    .fixes = fixVariableTypeCandidate,
};

} // namespace

Rules variableDesignRules()
{
    return {propertyDuplicatesAttributeRule, variableTypeRarelyUsedRule, variableTypeCandidateRule};
}

} // namespace uasmith
