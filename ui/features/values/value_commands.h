#pragma once

#include "ui/widgets/actions.h"

namespace uasmith {

namespace command {
inline constexpr CommandId convert{"convert"};
inline constexpr CommandId extract{"extract"};
inline constexpr CommandId copyValueToInstances{"spreadValue"};
} // namespace command

Commands valueCommands();

} // namespace uasmith
