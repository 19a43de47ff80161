#pragma once

#include <QtGlobal>

#include <cstdint>
#include <memory>
#include <vector>

namespace uasmith {

/// Grows in blocks, so items never move and a million of them are never copied.
template <class Item>
class StableVector {
public:
    std::uint32_t size() const { return m_size; }
    Item& operator[](std::uint32_t index)
    {
        Q_ASSERT(index < m_size);
        return m_blocks[index / blockSize][index % blockSize];
    }

    const Item& operator[](std::uint32_t index) const
    {
        Q_ASSERT(index < m_size);
        return m_blocks[index / blockSize][index % blockSize];
    }

    Item& append()
    {
        if (m_size == m_blocks.size() * blockSize)
            m_blocks.push_back(std::make_unique<Item[]>(blockSize));
        return (*this)[m_size++];
    }

    void removeLast()
    {
        (*this)[m_size - 1] = Item();
        --m_size;
    }

private:
    static constexpr std::uint32_t blockSize = 2048;
    std::vector<std::unique_ptr<Item[]>> m_blocks;
    std::uint32_t m_size = 0;
};

} // namespace uasmith
