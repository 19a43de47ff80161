#pragma once

#include "ui/widgets/actions.h"

namespace uasmith {

namespace command {
inline constexpr CommandId replace{"replace"};
} // namespace command

Commands replaceCommands();

} // namespace uasmith
