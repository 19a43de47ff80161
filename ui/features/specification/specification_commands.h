#pragma once

#include "ui/widgets/actions.h"

namespace uasmith {

namespace command {
inline constexpr CommandId specification{"specification"};
inline constexpr CommandId copyAsTable{"copyAsTable"};
} // namespace command

Commands specificationCommands();

} // namespace uasmith
