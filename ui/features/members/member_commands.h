#pragma once

#include "ui/widgets/actions.h"

namespace uasmith {

namespace command {
inline constexpr CommandId addMembers{"addMembers"};
inline constexpr CommandId addInterface{"addInterface"};
} // namespace command

Commands memberCommands();

} // namespace uasmith
