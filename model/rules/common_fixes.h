#pragma once

#include "model/check/fix.h"
#include "model/edit/transaction.h"

namespace uasmith {

struct MissingMember {
    Node declaration;
};

Fix settingFix(FixTitle title, Node node, Attribute attribute, AttributeValue value,
               Safety safety = Safety::NeedsChoice);

Fix retypingFix(const FixContext& context, Node type, Safety safety = Safety::NeedsChoice);

Fix modellingRuleFix(const FixContext& context, Node rule);

Fix referenceAddingFix(FixTitle title, const Reference& reference, Safety safety);

Fixes referenceRemovingFixes(const FixContext& context);

Fixes renamingFix(FixTitle title, Node node, Namespace ns, const QString& name);

Fixes movingName(const FixContext& context, Namespace ns);

Fixes addingMember(const FixContext& context);

Fix writingFix(FixTitle title, Node node, OptionalXmlValue value, Safety safety);

template <class Change>
Fix definitionFix(const FixContext& context, FixTitle title, Safety safety, const Change& change)
{
    Definition definition = context.space.get<OptionalDefinition>(context.node, Attribute::Definition)
                                .value_or(Definition{context.space[context.node].browseName});
    change(definition);
    return {std::move(title),
            [node = context.node, definition](Transaction& transaction) {
                transaction.set(node, Attribute::Definition, OptionalDefinition(definition));
            },
            safety};
}

} // namespace uasmith
