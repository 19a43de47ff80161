#pragma once

#include "ui/widgets/actions.h"

namespace uasmith {

namespace command {
inline constexpr CommandId exportForServer{"exportForServer"};
} // namespace command

Commands exportCommands();

} // namespace uasmith
