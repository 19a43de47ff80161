#pragma once
#include <QString>

namespace uasmith {

/// Mends a few habits of the style with that name, or of the system's.
void applyStyle(const QString& baseStyle = {});

} // namespace uasmith
