#include "ui/features/alarms/alarm_commands.h"

#include "model/operations/operation_info.h"
#include "ui/features/alarms/alarm_dialog.h"
#include "ui/widgets/menus.h"

namespace uasmith {

Commands alarmCommands()
{
    return {{.id = command::addAlarm,
             .text = tr("Alar&m on this Variable…"),
             .keys = keysOf("Ctrl+6"),
             .places = {{MenuName::AddMember, 1, 6}},
             .run =
                 [](const CommandContext& context) {
                     (new AlarmDialog(context.session, context.session.current(), context.dialogParent))->open();
                 },
             .update =
                 [](const CommandContext& context) {
                     const bool fits =
                         isAvailable(OperationId("alarm"), context.session.space(), {context.session.current()});
                     setRefusalReason(context.action, fits ? QString() : tr("Select a Variable of this model first."));
                 }}};
}

} // namespace uasmith
