#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <vector>

// Three-way merges of plain data. Each gives nothing if the two sides cannot be combined.
namespace uasmith {

template <class Item>
std::optional<Item> mergeWhole(const Item& base, const Item& ours, const Item& theirs)
{
    if (theirs == base || theirs == ours)
        return ours;
    return ours == base ? std::optional(theirs) : std::nullopt;
}

/// Merges the named members of a struct one by one. The others are ours.
template <class Item, class... Members>
std::optional<Item> mergeMembers(const Item& base, Item ours, const Item& theirs, Members Item::*... members)
{
    const auto mergeOne = [&](auto member) {
        auto merged = mergeWhole(base.*member, ours.*member, theirs.*member);
        if (merged)
            ours.*member = std::move(*merged);
        return merged.has_value();
    };
    return (mergeOne(members) && ...) ? std::optional(std::move(ours)) : std::nullopt;
}

/// The order of a merged list. Where both sides have added at one place, ours come first.
template <class Key>
std::optional<std::vector<Key>> mergeOrders(const std::vector<Key>& base, const std::vector<Key>& ours,
                                            const std::vector<Key>& theirs)
{
    enum Holder : unsigned char { InBase = 1, InOurs = 2, InTheirs = 4, InAll = 7 };
    std::map<Key, int> holders;
    for (const auto& [keys, holder] : {std::pair{&base, InBase}, {&ours, InOurs}, {&theirs, InTheirs}})
        for (const Key& key : *keys)
            holders[key] |= holder;
    const auto common = [&holders](std::vector<Key> keys) {
        std::erase_if(keys, [&holders](const Key& key) { return holders[key] != InAll; });
        return keys;
    };
    const auto isAnyOnly = [&holders](int holder) {
        return std::ranges::any_of(holders, [holder](const auto& entry) { return entry.second == holder; });
    };
    // If both have replaced an item, each by another, they have most likely renamed it.
    const std::optional<std::vector<Key>> order = mergeWhole(common(base), common(ours), common(theirs));
    if (!order || (isAnyOnly(InBase) && isAnyOnly(InOurs) && isAnyOnly(InTheirs)))
        return std::nullopt;
    const bool followsOurs = *order == common(ours);
    std::vector<Key> merged = followsOurs ? ours : theirs;
    std::size_t position = 0;
    for (const Key& key : followsOurs ? theirs : ours) {
        if (const auto known = std::ranges::find(merged, key); known != merged.end()) {
            position = std::size_t(known - merged.begin()) + 1;
            continue;
        }
        while (position < merged.size() && holders[merged[position]] == InOurs)
            ++position;
        merged.insert(merged.begin() + std::ptrdiff_t(position++), key);
    }
    return merged;
}

/// Merges lists whose items have keys. `mergeItem` takes three items, and `isSame` two.
template <class Item, class KeyOf, class MergeItem, class IsSame = std::equal_to<Item>>
std::optional<std::vector<Item>> mergeLists(const std::vector<Item>& base, const std::vector<Item>& ours,
                                            const std::vector<Item>& theirs, const KeyOf& keyOf,
                                            const MergeItem& mergeItem, const IsSame& isSame = {})
{
    using Key = std::decay_t<std::invoke_result_t<KeyOf, const Item&>>;
    const std::array lists{&base, &ours, &theirs};
    std::array<std::vector<Key>, 3> keys;
    std::map<Key, std::array<const Item*, 3>> items;
    for (std::size_t side = 0; side < lists.size(); ++side) {
        for (const Item& item : *lists[side]) {
            const Key& key = keys[side].emplace_back(std::invoke(keyOf, item));
            if (std::exchange(items[key][side], &item))
                return std::nullopt;
        }
    }
    const std::optional<std::vector<Key>> order = mergeOrders(keys[0], keys[1], keys[2]);
    if (!order)
        return std::nullopt;
    std::vector<Item> merged;
    for (const Key& key : *order) {
        const auto [inBase, inOurs, inTheirs] = items[key];
        const Item& present = inOurs ? *inOurs : *inTheirs;
        if (inBase && inOurs && inTheirs) {
            std::optional<Item> item = mergeItem(*inBase, *inOurs, *inTheirs);
            if (!item)
                return std::nullopt;
            merged.push_back(std::move(*item));
        } else if (inBase ? !isSame(*inBase, present) : inTheirs && !isSame(present, *inTheirs)) {
            return std::nullopt;
        } else if (!inBase) {
            merged.push_back(present);
        }
    }
    return merged;
}

} // namespace uasmith
