#pragma once

#include "model/merge/merge_side.h"

namespace uasmith {

/// A notice for each thing that they have added and that a merge by meaning does not carry over: comments, and XML that
/// the schema has no place for.
QStringList uncarriedParts(const MergeSide& theirs, const Model& ours);

} // namespace uasmith
