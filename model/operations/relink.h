#pragma once

#include "model/operations/instantiate.h"

namespace uasmith {

/// Both keep ParentNodeId in step with the hierarchy.
void addReference(Transaction& transaction, const Reference& reference);
void removeReference(Transaction& transaction, const Reference& reference);

// What is set on a declaration below also reaches its overrides and instances.

/// A Variable narrows to the new type, and the node gets the mandatory members that it lacks.
void setTypeDefinition(Transaction& transaction, Node node, Node type, const MemberChoices& choices = {});
void setSupertype(Transaction& transaction, Node type, Node supertype);
/// None removes the rule.
void setModellingRule(Transaction& transaction, Node node, Node rule);

/// Changes the ReferenceType by which its owner holds the node.
void setParentReference(Transaction& transaction, Node node, Node referenceType);
/// The node gets the Interface's mandatory members and the chosen ones.
void addInterface(Transaction& transaction, Node node, Node interface, const MemberChoices& choices = {});

/// Narrows a Variable's shape as far as `base` demands, with all that follows from that.
void narrowNode(Transaction& transaction, Node node, Node base);

/// Points ParentNodeId at the node's owner if it is not one of its parents.
void fixParentNodeId(Transaction& transaction, Node node);

} // namespace uasmith
