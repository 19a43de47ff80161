#include "model/nodeset/release_check.h"

#include <QFileInfo>

namespace uasmith {
namespace {

/// Line endings and the encoding do not count.
bool hasOtherText(const LibraryEntry& entry, const SourceText& text)
{
    const auto plain = [](const SourceText& source) {
        return QByteArrayView(source.view()).toByteArray().replace('\r', "").replace("\xEF\xBB\xBF", "").trimmed();
    };
    try {
        return plain(entry.read()) != plain(text);
    } catch (const FileError&) {
        return false;
    }
}

bool mentionsMissingNodes(const Model& model)
{
    const AddressSpace& space = model.space;
    for (std::uint32_t handle = 1; handle < space.handleCount(); ++handle) {
        const auto node = Node(handle);
        // These have handles whether anything mentions them or not.
        const bool isPreset = handle < ua::directIds + std::size(ua::listedIds);
        if (!space.exists(node) && (!isPreset || !space.referencesOf(node).empty()))
            return true;
    }
    return false;
}

} // namespace

void noteOtherReleases(Model& model, const NodeSetFile& file, const ModelEntry& provided, Library& library)
{
    std::vector<LibraryEntry> releases = library.releasesOf(provided.uri);
    const QFileInfo edited(model.file().text.path());
    std::erase_if(releases, [&edited](const LibraryEntry& each) { return QFileInfo(each.path) == edited; });
    model.rivalFiles.remove(provided.uri);
    for (const LibraryEntry& each : releases) {
        // The bundled copies differ from the published files in small ways, and everybody has those.
        if (library.choices().contains(provided.uri) || each.isBundled() || each.text ||
            QFileInfo(each.path) == QFileInfo(file.text.path()))
            continue;
        if (!isNewer(provided, each.model) && !isNewer(each.model, provided) && hasOtherText(each, file.text)) {
            model.rivalFiles.insert(provided.uri, each.path);
            break;
        }
    }
    model.releases->set(provided.uri, std::move(releases));
}

std::set<Node> usedForeignNodes(const Model& model)
{
    const AddressSpace& space = model.space;
    std::vector<bool> isUsed(space.handleCount());
    space.references().forEach([&isUsed](const Reference& reference, WrittenOn writtenOn) {
        if (writtenOn.byEditedFile())
            for (const Node part : {reference.source, reference.type, reference.target})
                isUsed[std::size_t(part)] = true;
    });
    for (const Node node : space.ownNodes()) {
        isUsed[std::size_t(space[node].dataType)] = true;
        if (space.classOf(node) == NodeClass::DataType)
            if (const auto definition = space.get<OptionalDefinition>(node, Attribute::Definition))
                for (const DataTypeField& field : definition->fields)
                    isUsed[std::size_t(field.dataType)] = true;
    }
    std::set<Node> used;
    for (std::uint32_t handle = 1; handle < space.handleCount(); ++handle)
        if (isUsed[handle] && !space.isOwn(Node(handle)) && space.id(Node(handle)).kind < IdKind::Remote)
            used.insert(Node(handle));
    return used;
}

std::vector<LibraryEntry> fullerReleases(const Model& model, const Library& library)
{
    const AddressSpace& space = model.space;
    if (!mentionsMissingNodes(model))
        return {};
    std::map<Namespace, Nodes> usedByNamespace;
    for (const Node node : usedForeignNodes(model))
        usedByNamespace[space.id(node).ns].push_back(node);
    std::vector<LibraryEntry> fuller;
    for (const auto& [ns, used] : usedByNamespace) {
        const QString uri = toQt(space.uri(ns));
        auto fewest = std::ranges::count_if(used, [&space](Node node) { return !space.exists(node); });
        if (library.isSettled(uri) || model.releases->of(uri).size() < 2)
            continue;
        const LibraryEntry* best = nullptr;
        for (const LibraryEntry& release : model.releases->of(uri)) {
            if (fewest == 0)
                break;
            const auto lacked =
                std::ranges::count_if(used, [&](Node node) { return !model.releases->has(release, space, node); });
            if (lacked < fewest) {
                fewest = lacked;
                best = &release;
            }
        }
        if (best)
            fuller.push_back(*best);
    }
    return fuller;
}

} // namespace uasmith
