#pragma once

#include "model/base/number_map.h"
#include "model/base/stable_vector.h"
#include "model/space/ids.h"

#include <array>

namespace uasmith {

/// The handle of each NodeId. Files count their ids up, so neighbours share an entry. That keeps the table small, and
/// the part in use in the processor's cache.
class NodeIndex {
public:
    /// None if it has none.
    Node find(NodeId id) const
    {
        const std::uint32_t* group = m_groupNumbers.find(id.key() / groupSize);
        return group ? m_groups[*group - 1][id.value % groupSize] : Node::None;
    }

    Node& operator[](NodeId id)
    {
        std::uint32_t& group = m_groupNumbers[id.key() / groupSize];
        if (group == 0) {
            m_groups.append();
            group = m_groups.size();
        }
        return m_groups[group - 1][id.value % groupSize];
    }

private:
    static constexpr std::uint32_t groupSize = 16;
    NumberMap<std::uint32_t> m_groupNumbers; ///< Counting from 1.
    StableVector<std::array<Node, groupSize>> m_groups;
};

} // namespace uasmith
