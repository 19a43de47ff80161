#pragma once

#include "model/edit/instantiate.h"

namespace uasmith {

/// Both keep ParentNodeId in step with the hierarchy.
void addReference(Transaction& transaction, const Reference& reference);
void removeReference(Transaction& transaction, const Reference& reference);

/// A Variable narrows to the new type, and the node gets the mandatory members that it lacks.
void setTypeDefinition(Transaction& transaction, Node node, Node type, const MemberChoices& choices = {});
void setSupertype(Transaction& transaction, Node type, Node supertype);
/// None removes the rule.
void setModellingRule(Transaction& transaction, Node node, Node rule);

/// Points ParentNodeId at the node's owner if it is not one of its parents.
void mendParentNodeId(Transaction& transaction, Node node);

} // namespace uasmith
