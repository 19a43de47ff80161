#pragma once

#include "model/space/ids.h"

#include <QHash>

#include <array>

namespace uasmith {

/// The handle of each NodeId. Files count their ids up, so neighbours share an entry. That keeps the table small, and
/// the part in use in the processor's cache.
class NodeIndex {
public:
    /// None if it has none.
    Node find(NodeId id) const
    {
        const auto found = m_groups.constFind(id.key() / groupSize);
        return found == m_groups.cend() ? Node::None : (*found)[id.value % groupSize];
    }

    /// Valid until the next call.
    Node& operator[](NodeId id) { return m_groups[id.key() / groupSize][id.value % groupSize]; }

private:
    static constexpr std::uint32_t groupSize = 16;
    QHash<std::uint64_t, std::array<Node, groupSize>> m_groups;
};

} // namespace uasmith
