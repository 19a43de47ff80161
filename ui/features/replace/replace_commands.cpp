#include "ui/features/replace/replace_commands.h"

#include "ui/features/replace/replace_dialog.h"

namespace uasmith {

Commands replaceCommands()
{
    return {{.id = command::replace,
             .text = tr("Find and r&eplace…"),
             .keys = keysOf("Ctrl+H"),
             .places = {{MenuName::Edit, 3, 3}},
             .run = [](const CommandContext& context) {
                 (new ReplaceDialog(context.session, context.dialogParent))->open();
             }}};
}

} // namespace uasmith
