#pragma once

#include <QtGlobal>

#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

namespace uasmith {

/// A hash table for the innermost loops, in which QHash and std::unordered_map take several times as long. It is one
/// array, and nothing is ever removed. UINT64_MAX cannot be a key.
template <class Value>
class NumberMap {
public:
    /// Null if there is none. Valid until the next insertion, as is the result of operator[].
    const Value* find(std::uint64_t key) const
    {
        if (m_slots.empty())
            return nullptr;
        const Slot& slot = m_slots[placeOf(key)];
        return slot.key == key ? &slot.value : nullptr;
    }

    Value& operator[](std::uint64_t key)
    {
        Q_ASSERT(key != noKey);
        if (2 * m_count >= m_slots.size())
            grow();
        Slot& slot = m_slots[placeOf(key)];
        if (std::exchange(slot.key, key) == noKey)
            ++m_count;
        return slot.value;
    }

private:
    static constexpr std::uint64_t noKey = UINT64_MAX;

    struct Slot {
        std::uint64_t key = noKey;
        Value value{};
    };

    /// Where the key is, or else where it belongs.
    std::size_t placeOf(std::uint64_t key) const
    {
        constexpr std::uint64_t goldenRatio = 0x9E3779B97F4A7C15;
        auto place = std::size_t((key * goldenRatio) >> m_shift);
        while (m_slots[place].key != key && m_slots[place].key != noKey)
            place = (place + 1) & (m_slots.size() - 1);
        return place;
    }

    void grow()
    {
        constexpr std::size_t firstSize = 16;
        std::vector<Slot> old =
            std::exchange(m_slots, std::vector<Slot>(m_slots.empty() ? firstSize : 2 * m_slots.size()));
        m_shift = unsigned(std::countl_zero(std::uint64_t(m_slots.size() - 1)));
        for (Slot& slot : old)
            if (slot.key != noKey)
                m_slots[placeOf(slot.key)] = std::move(slot);
    }

    std::vector<Slot> m_slots; ///< A power of two, and at most half of them are taken.
    std::size_t m_count = 0;
    unsigned m_shift = 0;
};

} // namespace uasmith
