#pragma once

#include "ui/widgets/actions.h"

namespace uasmith {

namespace command {
inline constexpr CommandId merge{"merge"};
} // namespace command

Commands mergeCommands();

} // namespace uasmith
