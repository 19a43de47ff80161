#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <vector>

namespace uasmith {

/// Calls `task` for each number below `count`, on all cores, and reports the progress. The tasks may only read the
/// model. The exception of a task, or Cancelled, stops the rest and is passed on.
void inParallel(std::size_t count, const std::function<void(std::size_t)>& task);

/// The results of `work(run)` for consecutive runs of the items. The runs do not depend on the number of cores, so
/// neither do the results.
template <class Item, class Work>
auto inRuns(const std::vector<Item>& items, const Work& work)
{
    constexpr std::size_t runLength = 4096;
    const std::span all(items);
    std::vector<decltype(work(all))> results((all.size() + runLength - 1) / runLength);
    inParallel(results.size(), [&](std::size_t run) {
        const std::size_t first = run * runLength;
        results[run] = work(all.subspan(first, std::min(runLength, all.size() - first)));
    });
    return results;
}

} // namespace uasmith
