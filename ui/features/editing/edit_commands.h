#pragma once

#include "ui/widgets/actions.h"

namespace uasmith {

namespace command {
inline constexpr CommandId undo{"undo"};
inline constexpr CommandId redo{"redo"};
inline constexpr CommandId cut{"cut"};
inline constexpr CommandId copy{"copy"};
inline constexpr CommandId copyNodeId{"copyNodeId"};
inline constexpr CommandId paste{"paste"};
inline constexpr CommandId duplicate{"duplicate"};
inline constexpr CommandId deleteNodes{"deleteNodes"};
} // namespace command

Commands editCommands();

} // namespace uasmith
