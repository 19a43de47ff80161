#include "model/rules/common_fixes.h"

#include "model/operations/relink.h"
#include "model/operations/set_attribute.h"

namespace uasmith {

Fix settingFix(FixTitle title, Node node, Attribute attribute, AttributeValue value, Safety safety)
{
    const auto set = [=, value = std::move(value)](Transaction& transaction) {
        setAttribute(transaction, node, attribute, value);
    };
    return {std::move(title), set, safety};
}

Fix retypingFix(const FixContext& context, Node type, Safety safety)
{
    return {{FixId("set-type-definition"), tr("Use %1").arg(context.name(type))},
            [node = context.node, type](Transaction& transaction) { setTypeDefinition(transaction, node, type); },
            safety};
}

Fix modellingRuleFix(const FixContext& context, Node rule)
{
    return {rule == Node::None ? FixTitle{FixId("remove-modelling-rule"), tr("Remove the ModellingRule")}
                               : FixTitle{FixId("set-modelling-rule"), tr("Make it %1").arg(context.name(rule))},
            [node = context.node, rule](Transaction& transaction) { setModellingRule(transaction, node, rule); }};
}

Fix referenceAddingFix(FixTitle title, const Reference& reference, Safety safety)
{
    return {std::move(title), [reference](Transaction& transaction) { addReference(transaction, reference); }, safety};
}

Fixes referenceRemovingFixes(const FixContext& context)
{
    if (const std::optional<Reference>& reference = context.finding.reference)
        for (const Node part : {reference->source, reference->type, reference->target})
            if (context.model.otherReleaseWith(part))
                return {}; // It only needs another release of its model.
    if (!context.finding.reference)
        return {};
    return {{{FixId("remove-reference"), tr("Remove the reference")},
             [reference = *context.finding.reference](Transaction& transaction) {
                 removeReference(transaction, reference);
             }}};
}

Fixes renamingFix(FixTitle title, Node node, Namespace ns, const QString& name)
{
    return {{std::move(title), [=](Transaction& transaction) {
                 setAttribute(transaction, node, Attribute::BrowseName, transaction.name(ns, name));
             }}};
}

Fixes movingName(const FixContext& context, Namespace ns)
{
    return renamingFix({FixId("set-name-namespace"), tr("Put the name in %1").arg(namespaceLabel(context.space, ns))},
                       context.node, ns, context.name(context.node));
}

Fixes addingMember(const FixContext& context)
{
    const Node declaration = context.payload<MissingMember>().declaration;
    const auto add = [node = context.node, name = context.space[declaration].browseName](Transaction& transaction) {
        addMembers(transaction, node, {{name}});
    };
    return {{{FixId("add-member"), tr("Add %1").arg(context.name(declaration))}, add, Safety::Safe}};
}

Fix writingFix(FixTitle title, Node node, OptionalXmlValue value, Safety safety)
{
    return {std::move(title),
            [node, value = std::move(value)](Transaction& transaction) { transaction.setValue(node, value); }, safety};
}

} // namespace uasmith
