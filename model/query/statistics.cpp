#include "model/query/statistics.h"

namespace uasmith {

std::map<NodeClass, std::size_t> nodeCountsOf(const AddressSpace& space)
{
    std::array<std::size_t, std::size(allNodeClasses) + 1> byClass{};
    for (std::uint32_t handle = 0; handle < space.handleCount(); ++handle)
        if (space.isOwn(Node(handle)))
            ++byClass[std::size_t(space.classOf(Node(handle)))];
    std::map<NodeClass, std::size_t> counts;
    for (const NodeClass nodeClass : allNodeClasses)
        counts[nodeClass] = byClass[std::size_t(nodeClass)];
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
