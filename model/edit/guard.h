#pragma once

#include "model/check/rule.h"
#include "model/check/scope.h"
#include "model/edit/transaction.h"

namespace uasmith {

/// The errors that a transaction has added within a scope, or made worse.
struct NewErrors {
    Findings refused;
    Findings tolerated; ///< They only mean "not finished yet", or a copy has taken them over from its original.
};

NewErrors newErrorsOf(Transaction& transaction, const Scope& scope);
/// Throws Refusal if any is refused, and gives those that are tolerated.
Findings guard(Transaction& transaction, const Scope& scope);

} // namespace uasmith
