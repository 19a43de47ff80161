#include "model/query/statistics.h"

namespace uasmith {

Statistics statisticsOf(const Model& model)
{
    Statistics statistics;
    for (const NodeClass nodeClass : allNodeClasses)
        statistics.byClass[nodeClass] = 0;
    for (const Node node : model.space.ownNodes()) {
        ++statistics.nodes;
        ++statistics.byClass[model.space.classOf(node)];
    }
    model.space.references().forEach(
        [&](const Reference&, WrittenOn writtenOn) { statistics.references += writtenOn.byEditedFile() ? 1 : 0; });
    return statistics;
}

} // namespace uasmith
