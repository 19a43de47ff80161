#pragma once

#include "model/query/signal_rows.h"
#include "ui/widgets/actions.h"

namespace uasmith {

namespace command {
inline constexpr CommandId signalTable{"signals"};
inline constexpr CommandId exportSignals{"exportSignals"};
} // namespace command

Commands signalCommands();

/// Asks for a file, and writes the rows to it.
void exportSignals(Session& session, const Signals& rows, QWidget* parent);

} // namespace uasmith
