#pragma once

#include "model/edit/transaction.h"

namespace uasmith {

/// Gives a node another parent, or a type another supertype. Ids stay, and what derives from a member moves with it.
void moveNode(Transaction& transaction, Node node, Node parent);

/// The ReferenceType that held a node before, unless the new parent calls for another.
Node fittingReferenceType(const AddressSpace& space, Node parent, Node child, Node earlier);

/// A subtree that has come into a type gets ModellingRules; one that has left loses them, and its placeholders.
void adaptModellingRules(Transaction& transaction, Node top);

} // namespace uasmith
