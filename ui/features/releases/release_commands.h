#pragma once

#include "ui/widgets/actions.h"

namespace uasmith {

namespace command {
inline constexpr CommandId releases{"releases"};
} // namespace command

Commands releaseCommands();

} // namespace uasmith
