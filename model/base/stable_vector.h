#pragma once

#include <QtGlobal>

#include <cstdint>
#include <memory>
#include <mutex>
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
            m_blocks.push_back(takeBlock());
        return (*this)[m_size++];
    }

    /// Makes the blocks for so many more items. Getting memory from the kernel takes longer than filling it, so another
    /// thread may call this while one appends.
    void expect(std::size_t count)
    {
        std::unique_lock lock(m_spareMutex);
        for (m_expected += count; m_expected >= blockSize;) {
            m_expected -= blockSize;
            lock.unlock();
            Block block = std::make_unique<Item[]>(blockSize);
            lock.lock();
            m_spareBlocks.push_back(std::move(block));
        }
    }

    void removeLast()
    {
        (*this)[m_size - 1] = Item();
        --m_size;
    }

private:
    using Block = std::unique_ptr<Item[]>;
    static constexpr std::uint32_t blockSize = 2048;

    Block takeBlock()
    {
        const std::scoped_lock lock(m_spareMutex);
        if (m_spareBlocks.empty())
            return std::make_unique<Item[]>(blockSize);
        Block block = std::move(m_spareBlocks.back());
        m_spareBlocks.pop_back();
        return block;
    }

    std::vector<Block> m_blocks;
    std::uint32_t m_size = 0;
    std::mutex m_spareMutex;
    std::vector<Block> m_spareBlocks;
    std::size_t m_expected = 0; ///< Beyond the spare blocks.
};

} // namespace uasmith
