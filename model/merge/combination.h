#pragma once

#include "model/merge/conflict.h"

namespace uasmith {

/// Finds the errors that the merged model has and neither side had, and takes back the change of theirs that has caused
/// each, where one has. `inTheirs` gives their node for one of the merged model, or None.
Conflicts settleCombinationErrors(Transaction& transaction, const Model& theirs,
                                  const std::function<Node(Node)>& inTheirs);

} // namespace uasmith
