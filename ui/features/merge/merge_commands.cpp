#include "ui/features/merge/merge_commands.h"

namespace uasmith {

Commands mergeCommands()
{
    return {{.id = command::merge,
             .text = tr("Mer&ge…"),
             .keys = keysOf("Ctrl+Shift+M"),
             .places = {{MenuName::File, 3, 3}}}};
}

} // namespace uasmith
