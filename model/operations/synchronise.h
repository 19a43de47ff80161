#pragma once

#include "model/edit/transaction.h"
#include "model/query/deviations.h"

namespace uasmith {

/// Gives a node that has a declaration what that says.
void takeDeclaredAttribute(Transaction& transaction, Derivation& derivation, Node node, Attribute attribute);

/// Those of an override are reset before those of its instances.
void resetDeviations(Transaction& transaction, const Deviations& deviations);

/// Brings an instance, or the instances of a type, back in step. What only adds to the type stays.
void synchronise(Transaction& transaction, Node node);

} // namespace uasmith
