#pragma once

#include "model/document/document.h"
#include "model/signal_lists/import_plan.h"

namespace uasmith {

enum class GoneSignals : std::uint8_t { Keep, Delete };

struct ImportResult {
    Document::Outcome outcome;
    std::size_t added = 0;
    std::size_t unchanged = 0;
    std::size_t deleted = 0;
    RowNotes updated; ///< Each with the Variable's path and the columns that have changed.
    RowNotes skipped;
    RowNotes warnings;

    /// `12 added, 3 updated, 0 unchanged, 1 skipped, 4 warnings.`
    QString summary() const;
};

/// One guarded undo step. A row whose change to an existing Variable is refused is skipped, and the rest goes in.
/// Throws Error if the new nodes or the deletion are refused, and then changes nothing.
ImportResult applyImport(Document& document, const QString& label, const ImportPlan& plan, GoneSignals gone);

} // namespace uasmith
