#pragma once

#include "model/signal_lists/signal_list.h"

namespace uasmith {

/// For each row, its groups and then its name. Empty for a row without a name.
std::vector<QStringList> pathsOfRows(const SignalList& list, RowNotes& warnings);

/// Trims the names, takes out what a BrowseName cannot hold, and drops those that are empty.
void tidyNames(QStringList& names);

/// A path as our sheets have it. A slash inside a name is written `&/`, as in a RelativePath (Part 4 §A.2).
QString sheetPath(const QStringList& names);

} // namespace uasmith
