#pragma once

#include "ui/features/adding/add_commands.h"
#include "ui/features/alarms/alarm_commands.h"
#include "ui/features/deviations/deviation_commands.h"
#include "ui/features/editing/edit_commands.h"
#include "ui/features/export/export_commands.h"
#include "ui/features/list_import/import_commands.h"
#include "ui/features/members/member_commands.h"
#include "ui/features/merge/merge_commands.h"
#include "ui/features/notes/note_commands.h"
#include "ui/features/references/reference_commands.h"
#include "ui/features/releases/release_commands.h"
#include "ui/features/replace/replace_commands.h"
#include "ui/features/review/review_commands.h"
#include "ui/features/settings/settings_commands.h"
#include "ui/features/signal_table/signal_commands.h"
#include "ui/features/specification/specification_commands.h"
#include "ui/features/values/value_commands.h"
#include "ui/window/window_commands.h"

namespace uasmith {

/// Those of the window and of every feature.
Commands allCommands();

} // namespace uasmith
