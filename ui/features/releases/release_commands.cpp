#include "ui/features/releases/release_commands.h"

#include "ui/features/releases/releases_dialog.h"

namespace uasmith {

Commands releaseCommands()
{
    return {
        {.id = command::releases,
         .text = tr("Re&leases of required models…"),
         .keys = keysOf("Ctrl+L"),
         .places = {{MenuName::Model, 1, 3}},
         .run =
             [](const CommandContext& context) {
                 (new ReleasesDialog(context.session, context.dialogParent))->open();
             }},
    };
}

} // namespace uasmith
