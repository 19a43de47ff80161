#pragma once

#include "model/signal_lists/dialects.h"
#include "model/signal_lists/list_mapping.h"

namespace uasmith {

/// Which dialect a sheet is in, where its header is, and what its columns mean.
struct ListLayout {
    const Dialect* dialect = nullptr;
    int headerRow = 0; ///< Its number; 0 for none.
    ListColumns columns = {};
    int score = 0; ///< How much it looks like a tag list, for choosing among sheets and separators.
};

/// A header is sought among so many rows.
inline constexpr std::size_t layoutSampleRows = 60;

/// It follows the mapping's dialect and header row, and looks for the mapping's columns, but leaves their roles.
ListLayout detectLayout(const Sheet& sheet, const ListMapping& mapping);

} // namespace uasmith
