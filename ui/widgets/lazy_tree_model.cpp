#include "ui/widgets/lazy_tree_model.h"

#include <algorithm>

namespace uasmith {

// The longest increasing subsequence of the old rows' new positions.
std::vector<bool> survivingRows(const std::vector<std::uint64_t>& present, const std::vector<std::uint64_t>& wanted)
{
    constexpr std::size_t none = SIZE_MAX;
    // Mostly a few rows come or go among very many, and those before and after them stay.
    const auto first = std::size_t(std::ranges::mismatch(present, wanted).in1 - present.begin());
    std::size_t sameAtEnd = 0;
    while (first + sameAtEnd < std::min(present.size(), wanted.size()) &&
           present[present.size() - 1 - sameAtEnd] == wanted[wanted.size() - 1 - sameAtEnd])
        ++sameAtEnd;
    QHash<std::uint64_t, std::size_t> positions;
    for (std::size_t i = first; i < wanted.size() - sameAtEnd; ++i)
        positions.insert(wanted[i], i);

    std::vector<std::size_t> newPosition(present.size());
    std::vector<std::size_t> predecessor(present.size(), none);
    std::vector<std::size_t> chainEnds;
    std::vector<bool> kept(present.size(), true);
    for (std::size_t row = first; row < present.size() - sameAtEnd; ++row) {
        kept[row] = false;
        newPosition[row] = positions.value(present[row], none);
        if (newPosition[row] == none)
            continue;
        const auto longer = std::ranges::lower_bound(chainEnds, newPosition[row], {},
                                                     [&](std::size_t end) { return newPosition[end]; });
        if (longer != chainEnds.begin())
            predecessor[row] = longer[-1];
        if (longer == chainEnds.end())
            chainEnds.push_back(row);
        else
            *longer = row;
    }
    for (std::size_t row = chainEnds.empty() ? none : chainEnds.back(); row != none; row = predecessor[row])
        kept[row] = true;
    return kept;
}

} // namespace uasmith
