#include "model/space/change_set.h"

namespace uasmith {

void sortUniqueNodes(Nodes& nodes)
{
    const std::size_t end = nodes.empty() ? 0 : std::size_t(std::ranges::max(nodes)) + 1;
    constexpr std::size_t sparse = 64;
    if (nodes.size() < end / sparse) {
        sortUnique(nodes);
        return;
    }
    std::vector<bool> isThere(end);
    for (const Node node : nodes)
        isThere[std::size_t(node)] = true;
    nodes.clear();
    for (std::size_t handle = 0; handle < end; ++handle)
        if (isThere[handle])
            nodes.push_back(Node(handle));
}

Nodes ChangeSet::touchedNodes() const
{
    Nodes touched = renumbered;
    for (const auto& [node, before] : nodes)
        touched.push_back(node);
    for (const Reference& reference : references)
        touched.insert(touched.end(), {reference.source, reference.target});
    sortUniqueNodes(touched);
    return touched;
}

Nodes ChangeSet::createdNodes() const
{
    Nodes created;
    for (const auto& [node, before] : nodes)
        if (before.nodeClass == NodeClass::Missing)
            created.push_back(node);
    sortUniqueNodes(created);
    return created;
}

} // namespace uasmith
