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

std::vector<Dependency> dependenciesOf(const Model& model)
{
    std::vector<Dependency> dependencies;
    for (const NodeSetFile& file : model.files | std::views::drop(1))
        for (const ModelEntry& entry : file.headerText.providedModels())
            dependencies.push_back({entry, file.text.path().startsWith(u':') ? QString() : file.text.path()});
    return dependencies;
}

QString versionText(const ModelEntry& entry)
{
    const QString version = entry.version.isEmpty() ? entry.modelVersion : entry.version;
    const QString date = entry.publicationDate.left(10);
    return version.isEmpty() || date.isEmpty() ? version + date : tr("%1 of %2").arg(version, date);
}

} // namespace uasmith
