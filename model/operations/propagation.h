#pragma once

#include "model/edit/transaction.h"

namespace uasmith {

/// Brings instances, and the copies of a type's members inside other types, in line with whatever the transaction has
/// changed about their types. They get members that have become mandatory and narrow to new declarations. They lose
/// members that are no longer declared, unless those are customised.
/// It runs after every operation, so it holds on every route.
void propagateTypeChanges(Transaction& transaction);

/// The overrides and instances of a type or declaration that the edited file defines.
Nodes ownOverridesAndInstances(const AddressSpace& space, Node node);

} // namespace uasmith
