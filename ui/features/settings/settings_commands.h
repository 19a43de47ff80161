#pragma once

#include "ui/widgets/actions.h"

namespace uasmith {

namespace command {
inline constexpr CommandId modelSettings{"modelSettings"};
inline constexpr CommandId defaultPermissions{"defaultPermissions"};
} // namespace command

Commands settingsCommands();

} // namespace uasmith
