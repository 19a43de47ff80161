#pragma once

#include "ui/widgets/actions.h"

namespace uasmith {

namespace command {
inline constexpr CommandId addNote{"addNote"};
inline constexpr CommandId takeOverNotes{"takeOverNotes"};
} // namespace command

Commands noteCommands();

} // namespace uasmith
