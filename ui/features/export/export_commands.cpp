#include "ui/features/export/export_commands.h"

#include "ui/features/export/export_dialog.h"

namespace uasmith {

Commands exportCommands()
{
    return {
        {.id = command::exportForServer,
         .text = tr("&Export for server…"),
         .keys = keysOf("Ctrl+E"),
         .places = {{MenuName::File, 4, 1}},
         .run =
             [](const CommandContext& context) { (new ExportDialog(context.session, context.dialogParent))->open(); }},
    };
}

} // namespace uasmith
