#pragma once

#include "model/operations/propagation.h"

// What follows every operation, alone or in a batch.
namespace uasmith {

/// Lists the namespaces that the edit has begun to use, and throws Error if it has stored what XML cannot hold.
void completeEdit(Transaction& transaction);
/// Throws Refusal if the edit drops entered data and nobody has agreed to that.
void requireLossesAccepted(const Transaction& transaction);

} // namespace uasmith
