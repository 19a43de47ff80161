#pragma once

#include "model/check/rule.h"
#include "model/check/scope.h"
#include "model/edit/transaction.h"

namespace uasmith {

/// Throws Refusal if the transaction has added an error within the scope or made one worse. Errors that were there
/// before do not count, nor do those that a copy takes over from its original.
/// Gives the new errors that it lets pass.
Findings guard(Transaction& transaction, const Scope& scope);

} // namespace uasmith
