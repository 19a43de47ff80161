#pragma once

#include "model/operations/signal_cells.h"
#include "ui/session/session.h"
#include "ui/widgets/cell_table.h"

namespace uasmith {

/// A cell of one of the columns that the Signals and Members tables share.
struct SignalCell {
    Signal signal;
    SignalColumn column;

    QVariant data(const AddressSpace& space, SignalReader& reader, int role) const;
    CellEditor editor(Session& session, SignalReader& reader) const;
    /// For what its editor gives: a text, or the handle of a DataType.
    Operation changing(const QVariant& value) const;
    EditResult commit(Session& session, const QVariant& value) const;
};

} // namespace uasmith
