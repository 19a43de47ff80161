#include "ui/widgets/lazy_tree_model.h"

#include <algorithm>

namespace uasmith {

// The longest increasing subsequence of the old rows' new positions.
std::vector<bool> survivingRows(const std::vector<std::uint64_t>& present, const std::vector<std::uint64_t>& wanted)
{
    constexpr std::size_t none = SIZE_MAX;
    QHash<std::uint64_t, std::size_t> positions;
    positions.reserve(static_cast<qsizetype>(wanted.size()));
    for (std::size_t i = 0; i < wanted.size(); ++i)
        positions.insert(wanted[i], i);

    std::vector<std::size_t> newPosition(present.size());
    std::vector<std::size_t> predecessor(present.size(), none);
    std::vector<std::size_t> chainEnds;
    for (std::size_t row = 0; row < present.size(); ++row) {
        newPosition[row] = positions.value(present[row], none);
        if (newPosition[row] == none)
            continue;
        const auto valueType = std::ranges::lower_bound(chainEnds, newPosition[row], {},
                                                        [&](std::size_t end) { return newPosition[end]; });
        if (valueType != chainEnds.begin())
            predecessor[row] = valueType[-1];
        if (valueType == chainEnds.end())
            chainEnds.push_back(row);
        else
            *valueType = row;
    }
    std::vector<bool> kept(present.size());
    for (std::size_t row = chainEnds.empty() ? none : chainEnds.back(); row != none; row = predecessor[row])
        kept[row] = true;
    return kept;
}

} // namespace uasmith
