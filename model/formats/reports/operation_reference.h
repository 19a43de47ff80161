#pragma once

#include <QString>

namespace uasmith {

/// docs/operations.md
QString operationReference();

} // namespace uasmith
