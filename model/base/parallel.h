#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <vector>

namespace uasmith {

/// Calls `task` for each number below `count`, on all cores, and reports the progress. The tasks may only read the
/// model. The exception of a task, or Cancelled, stops the rest and is passed on.
void inParallel(std::size_t count, const std::function<void(std::size_t)>& task);

/// The same for `make`. Once a number and all before it are made, `take` is called for it: one at a time, on any
/// thread.
void inParallelAndInOrder(std::size_t count, const std::function<void(std::size_t)>& make,
                          const std::function<void(std::size_t)>& take);

/// Work is shared out in runs of this many items. It does not depend on the number of cores, so neither do the results.
inline constexpr std::size_t runLength = 4096;

inline std::size_t runCount(std::size_t itemCount, std::size_t length = runLength)
{
    return (itemCount + length - 1) / length;
}

template <class Item>
std::span<const Item> runOf(const std::vector<Item>& items, std::size_t run, std::size_t length = runLength)
{
    const std::size_t first = run * length;
    return std::span(items).subspan(first, std::min(length, items.size() - first));
}

/// The results of `work(run)` for consecutive runs of the items.
template <class Item, class Work>
auto inRuns(const std::vector<Item>& items, const Work& work)
{
    std::vector<decltype(work(std::span(items)))> results(runCount(items.size()));
    inParallel(results.size(), [&](std::size_t run) { results[run] = work(runOf(items, run)); });
    return results;
}

template <class Item>
std::vector<Item> concatenated(const std::vector<std::vector<Item>>& lists)
{
    std::vector<Item> all;
    for (const std::vector<Item>& list : lists)
        all.insert(all.end(), list.begin(), list.end());
    return all;
}

/// The items for which `isWanted` holds, which is asked on all cores.
template <class Item, class IsWanted>
std::vector<Item> filteredInParallel(const std::vector<Item>& items, const IsWanted& isWanted)
{
    return concatenated(inRuns(items, [&isWanted](std::span<const Item> run) {
        std::vector<Item> found;
        std::ranges::copy_if(run, std::back_inserter(found), isWanted);
        return found;
    }));
}

} // namespace uasmith
