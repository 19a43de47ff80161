#include "model/nodeset/model.h"

#include "model/base/progress.h"
#include "model/nodeset/value_reader.h"

namespace uasmith {

OptionalXmlValue Model::valueOf(const NodeData& data) const
{
    noteSmallStep();
    if (data.editedValue)
        return *data.editedValue;
    if (data.valueOffset == 0)
        return std::nullopt;
    return readValue(space, file(data.file), data, [this](const XmlValue& value) {
        return rolesByDataType ? rolesByDataType(*this, value) : PartRoles();
    });
}

void Model::prefetchValueOf([[maybe_unused]] Node node) const
{
#ifdef __GNUC__
    constexpr std::uint32_t cacheLine = 64;
    const NodeData& data = space[node];
    const char* text = file(data.file).text.view().data();
    const std::uint32_t end = data.valueOffset == 0 ? 0 : std::min(data.source.end, data.valueOffset + 4 * cacheLine);
    for (std::uint32_t offset = data.valueOffset / cacheLine * cacheLine; offset < end; offset += cacheLine)
        __builtin_prefetch(text + offset);
#endif
}

QStringList Model::libraryFaults() const
{
    QStringList faults = unreadableModels.values();
    faults.sort();
    faults += choiceFaults;
    if (!unreadableUnitTable.isEmpty())
        faults.append(unreadableUnitTable);
    return faults;
}

int Model::lineOf(Node node) const
{
    const NodeData& data = space[node];
    return data.source.isEmpty() ? 0 : file(data.file).text.lineAt(data.source.begin);
}

bool Model::isOfMissingModel(Node node) const
{
    return !space.exists(node) &&
           (space.id(node).kind >= IdKind::Remote || missingModels.contains(toQt(space.uri(space.id(node).ns))));
}

std::int64_t Model::defaultAccessRestrictions(Node node) const
{
    const auto entry = std::ranges::find(header.models, toQt(space.uri(space.id(node).ns)), &ModelEntry::uri);
    return entry == header.models.end() ? 0 : entry->accessRestrictions.toLongLong();
}

std::optional<ModelEntry> Model::loadedModel(Namespace ns) const
{
    const QString uri = toQt(space.uri(ns));
    if (const auto own = std::ranges::find(header.models, uri, &ModelEntry::uri); own != header.models.end())
        return *own;
    for (const NodeSetFile& each : files | std::views::drop(1))
        for (const ModelEntry& entry : each.headerText.providedModels())
            if (entry.uri == uri)
                return entry;
    return std::nullopt;
}

const NodeSetFile* Model::fileProviding(const QString& uri) const
{
    for (const NodeSetFile& each : files | std::views::drop(1))
        for (const ModelEntry& entry : each.headerText.providedModels())
            if (entry.uri == uri)
                return &each;
    return nullptr;
}

const LibraryEntry* Model::otherReleaseWith(Node node) const
{
    const bool hasOthers = releases->of(toQt(space.uri(space.id(node).ns))).size() > 1;
    return hasOthers && !space.exists(node) && space.id(node).kind < IdKind::Remote ? releases->providerOf(space, node)
                                                                                    : nullptr;
}

} // namespace uasmith
