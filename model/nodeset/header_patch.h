#pragma once

#include "model/nodeset/save_in_progress.h"

// The parts of a save that lie outside the nodes.
namespace uasmith {

/// The sections before the nodes.
void patchHeader(SaveInProgress& save);
/// What follows the nodes, and the fixes of the XML itself. It comes last, since an edit of the same text wins.
void patchEndAndText(SaveInProgress& save);

} // namespace uasmith
