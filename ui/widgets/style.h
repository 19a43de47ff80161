#pragma once

namespace uasmith {

/// Mends a few habits of the system's style. Call it once, before the first window.
void applyStyle();

} // namespace uasmith
