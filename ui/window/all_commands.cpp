#include "ui/window/all_commands.h"
#include "ui/features/alarms/alarm_commands.h"
#include "ui/features/deviations/deviation_commands.h"

namespace uasmith {

Commands allCommands()
{
    Commands all;
    for (const auto feature :
         {windowCommands, addCommands, alarmCommands, deviationCommands, editCommands, exportCommands, memberCommands,
          mergeCommands, referenceCommands, releaseCommands, reviewCommands, settingsCommands, valueCommands,
          signalCommands, importCommands, replaceCommands})
        std::ranges::move(feature(), std::back_inserter(all));
    return all;
}

} // namespace uasmith
