#pragma once

#include "model/space/node_data.h"

namespace uasmith {

/// What differs between two states of a model.
struct ChangeSet {
    std::vector<std::pair<Node, NodeData>> nodes; ///< With their earlier data.
    std::vector<Reference> references;            ///< Added or removed.
    Nodes renumbered;
    Nodes reordered; ///< Their members have another order. They are among `nodes` too.
    bool header = false;

    bool isEmpty() const { return !header && nodes.empty() && references.empty() && renumbered.empty(); }
    /// The changed nodes and the ends of the changed references, sorted.
    Nodes touchedNodes() const;
    /// Sorted.
    Nodes createdNodes() const;
};

using SharedChangeSet = std::shared_ptr<const ChangeSet>;

/// Whether the node has another BrowseName or NodeClass, as it has when it is made or deleted.
inline bool isRenamed(const NodeData& before, const NodeData& now)
{
    return now.browseName != before.browseName || now.nodeClass != before.nodeClass;
}

template <class Item>
void sortUnique(std::vector<Item>& items)
{
    std::ranges::sort(items);
    items.erase(std::ranges::unique(items).begin(), items.end());
}

/// The same, in linear time for very many.
void sortUniqueNodes(Nodes& nodes);

} // namespace uasmith
