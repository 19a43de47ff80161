#pragma once

#include "model/check/fix.h"
#include "model/edit/transaction.h"

namespace uasmith {

struct MissingMember {
    Node declaration;
};

Fix settingFix(FixTitle title, Node node, Attribute attribute, AttributeValue value,
               Safety safety = Safety::NeedsChoice);

Fix retypingFix(const Fault& fault, Node type, Safety safety = Safety::NeedsChoice);

Fix ruleFix(const Fault& fault, Node rule);

Fix linkingFix(FixTitle title, const Reference& reference, Safety safety);

Fixes unlinking(const Fault& fault);

Fixes renamingFix(FixTitle title, Node node, Namespace ns, const QString& name);

Fixes movingName(const Fault& fault, Namespace ns);

Fixes addingMember(const Fault& fault);

Fix writingFix(FixTitle title, Node node, OptionalValue value, Safety safety);

template <class Change>
Fix definitionFix(const Fault& fault, FixTitle title, Safety safety, const Change& change)
{
    Definition definition = fault.space.get<OptionalDefinition>(fault.node, Attribute::Definition)
                                .value_or(Definition{fault.space[fault.node].browseName});
    change(definition);
    return {std::move(title),
            [node = fault.node, definition](Transaction& transaction) {
                transaction.set(node, Attribute::Definition, OptionalDefinition(definition));
            },
            safety};
}

} // namespace uasmith
