#pragma once

#include "model/base/text.h"

#include <vector>

namespace uasmith {

/// Something to say about one row of a list.
struct RowNote {
    int row;
    QString message;
};
using RowNotes = std::vector<RowNote>;

/// The rows of which the same is said.
struct NoteGroup {
    QString message;
    std::vector<int> rows;

    /// `Row 5`, or `Rows 5, 9, 12 and 217 more`.
    QString rowsText() const;
};

/// In the order of their first rows.
std::vector<NoteGroup> groupedNotes(const RowNotes& notes);
void sortByRow(RowNotes& notes);

} // namespace uasmith
