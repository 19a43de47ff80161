#include "ui/features/settings/settings_commands.h"

#include "ui/features/settings/model_dialog.h"
#include "ui/forms/permission_grid.h"

namespace uasmith {

Commands settingsCommands()
{
    return {
        {.id = command::modelSettings,
         .text = tr("&Settings and required models…"),
         .keys = keysOf("Ctrl+,"),
         .places = {{MenuName::Model, 1, 1}},
         .run =
             [](const CommandContext& context) { (new ModelDialog(context.session, context.dialogParent))->open(); }},
        {.id = command::defaultPermissions,
         .text = tr("Default Role&Permissions…"),
         .places = {{MenuName::Model, 1, 4}},
         .run =
             [](const CommandContext& context) {
                 (new PermissionDialog(context.session, {}, context.dialogParent))->open();
             }},
    };
}

} // namespace uasmith
