#pragma once

#include "ui/widgets/actions.h"

namespace uasmith {

namespace command {
inline constexpr CommandId addReference{"addReference"};
inline constexpr CommandId addEvent{"addEvent"};
} // namespace command

Commands referenceCommands();

} // namespace uasmith
