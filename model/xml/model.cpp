#include "model/xml/model.h"

#include "model/xml/value_reader.h"

namespace uasmith {

OptionalValue Model::valueOf(const NodeData& data) const
{
    if (data.editedValue)
        return *data.editedValue;
    return data.valueOffset == 0 ? std::nullopt : readValue(space, file(data.file), data.valueOffset);
}

int Model::lineOf(Node node) const
{
    const NodeData& data = space[node];
    return data.source.isEmpty() ? 0 : file(data.file).text.positionOf(data.source.begin).line;
}

bool Model::isOfMissingModel(Node node) const
{
    return !space.exists(node) &&
           (space.id(node).kind >= IdKind::Remote || missingModels.contains(toQt(space.uri(space.id(node).ns))));
}

std::optional<ModelEntry> Model::loadedModel(Namespace ns) const
{
    const QString uri = toQt(space.uri(ns));
    for (std::size_t i = 0; i < files.size(); ++i)
        for (const ModelEntry& entry : i == 0 ? header.models : files[i].headerText.providedModels())
            if (entry.uri == uri)
                return entry;
    return std::nullopt;
}

} // namespace uasmith
