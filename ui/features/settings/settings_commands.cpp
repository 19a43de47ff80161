#include "ui/features/settings/settings_commands.h"

#include "ui/features/settings/model_dialog.h"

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
    };
}

} // namespace uasmith
