#pragma once

#include "ui/widgets/actions.h"

namespace uasmith {

namespace command {
inline constexpr CommandId compareWithType{"compareWithType"};
} // namespace command

Commands deviationCommands();

} // namespace uasmith
