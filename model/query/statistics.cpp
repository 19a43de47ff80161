#include "model/query/statistics.h"

namespace uasmith {

std::map<NodeClass, std::size_t> nodeCountsOf(const AddressSpace& space)
{
    std::map<NodeClass, std::size_t> counts;
    for (const NodeClass nodeClass : allNodeClasses)
        counts[nodeClass] = 0;
    for (const Node node : space.ownNodes())
        ++counts[space.classOf(node)];
    return counts;
}

Statistics statisticsOf(const Model& model)
{
    Statistics statistics{.byClass = nodeCountsOf(model.space)};
    for (const auto& [nodeClass, count] : statistics.byClass)
        statistics.nodes += count;
    model.space.references().forEach(
        [&](const Reference&, WrittenOn writtenOn) { statistics.references += writtenOn.byEditedFile() ? 1 : 0; });
    return statistics;
}

} // namespace uasmith
