#include "model/space/change_set.h"

namespace uasmith {

Nodes ChangeSet::touchedNodes() const
{
    Nodes touched = renumbered;
    for (const auto& [node, before] : nodes)
        touched.push_back(node);
    for (const Reference& reference : references)
        touched.insert(touched.end(), {reference.source, reference.target});
    sortUnique(touched);
    return touched;
}

Nodes ChangeSet::createdNodes() const
{
    Nodes created;
    for (const auto& [node, before] : nodes)
        if (before.nodeClass == NodeClass::Missing)
            created.push_back(node);
    sortUnique(created);
    return created;
}

} // namespace uasmith
