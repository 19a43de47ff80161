#pragma once

#include "ui/widgets/actions.h"

namespace uasmith {

namespace command {
inline constexpr CommandId addAlarm{"addAlarm"};
} // namespace command

Commands alarmCommands();

} // namespace uasmith
