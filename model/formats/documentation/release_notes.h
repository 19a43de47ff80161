#pragma once

#include "model/compare/comparison.h"

namespace uasmith {

/// Writes the changes as one page, in the format that the path's suffix names. Throws FileError.
void writeReleaseNotes(const Model& before, const Model& after, const NodeChanges& changes, const QString& path);

} // namespace uasmith
