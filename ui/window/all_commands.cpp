#include "ui/window/all_commands.h"

namespace uasmith {
namespace {

/// What is not known to leave the model alone counts as changing it.
bool onlyReads(const Command& command)
{
    constexpr std::array reading{
        command::close,           command::copy,           command::copyNodeId,    command::copyAsTable,
        command::compareWithType, command::documentation,  command::specification, command::exportForServer,
        command::exportSignals,   command::openDependency, command::releases};
    constexpr std::array readingMenus{MenuName::View, MenuName::Review, MenuName::Panels};
    return command.reach == CommandReach::Always || contains(reading, command.id) ||
           std::ranges::any_of(command.places,
                               [&](const MenuPlace& place) { return contains(readingMenus, place.menu); });
}

} // namespace

Commands allCommands()
{
    Commands all;
    for (const auto commandsOfFeature :
         {windowCommands, addCommands, alarmCommands, deviationCommands, editCommands, exportCommands, memberCommands,
          noteCommands, specificationCommands, importCommands, mergeCommands, referenceCommands, releaseCommands,
          replaceCommands, reviewCommands, settingsCommands, signalCommands, valueCommands})
        std::ranges::move(commandsOfFeature(), std::back_inserter(all));
    for (Command& command : all)
        command.changesModel = !onlyReads(command);
    return all;
}

} // namespace uasmith
