#pragma once

#include "ui/widgets/actions.h"

namespace uasmith {

namespace command {
inline constexpr CommandId importSignals{"importSignals"};
} // namespace command

Commands importCommands();

} // namespace uasmith
