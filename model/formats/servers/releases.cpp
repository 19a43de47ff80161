#include "model/formats/servers/releases.h"

#include "model/document/normal_header.h"
#include "model/types/hierarchy.h"
#include "model/types/layout.h"
#include "model/types/naming.h"

namespace uasmith {
namespace {

/// Versions are spelt in too many ways to compare a RequiredModel by them.
bool isPublishedBefore(const ModelEntry& left, const ModelEntry& right)
{
    return wholeSecondsInUtc(left.publicationDate) < wholeSecondsInUtc(right.publicationDate);
}

bool declaresNewerCore(const ModelEntry& entry, const ModelEntry& core)
{
    return std::ranges::any_of(entry.required, [&core](const ModelEntry& required) {
        return required.uri == core.uri && isPublishedBefore(core, required);
    });
}

QStringList fieldNamesOf(const AddressSpace& space, Node dataType)
{
    QStringList names;
    for (const DataTypeField& field : ownFields(space, dataType))
        names.append(field.name);
    return names;
}

std::set<std::string_view> namesIn(const AddressSpace& space, FileId file, const std::string& uri)
{
    std::set<std::string_view> names;
    const std::optional<Namespace> ns = space.findNamespace(uri);
    for (std::uint32_t handle = 0; handle < space.handleCount(); ++handle)
        if (const NodeData& data = space[Node(handle)]; data.file == file && data.browseName.ns == ns)
            names.insert(space.text(data.browseName.text));
    return names;
}

} // namespace

Releases::Releases(const Model& model, const Nodes& nodes) : m_model(model)
{
    addUses(m_uses, model, nodes);
}

void Releases::addUses(Uses& uses, const Model& user, const Nodes& nodes) const
{
    const AddressSpace& space = user.space;
    std::vector<bool> isListed(space.handleCount());
    std::vector<bool> isUsed(space.handleCount());
    for (const Node node : nodes) {
        const NodeData& data = space[node];
        isListed[std::size_t(node)] = true;
        isUsed[std::size_t(data.dataType)] = true;
        // This Property only repeats the Model entry, and every new model has it.
        const bool isModelVersion = data.browseName.ns == Namespace::Core && space.nameOf(node) == "ModelVersion";
        if (&user == &m_model && data.browseName.ns != space.id(node).ns && !isModelVersion)
            uses.names.insert(data.browseName);
        if (data.nodeClass == NodeClass::DataType)
            for (const DataTypeField& field : ownFields(space, node))
                isUsed[std::size_t(field.dataType)] = true;
        // Only such values can name a DataType that their Variable does not.
        const bool mayNameTypes =
            data.dataType == ua::Argument || data.dataType == ua::BaseDataType || space[data.dataType].isAbstract;
        if (const OptionalXmlValue value = mayNameTypes ? user.valueOf(data) : std::nullopt)
            forEachPart(*value, [&](const XmlValue& part) {
                if (const Node* named = std::get_if<Node>(&part.link))
                    isUsed[std::size_t(*named)] = true;
            });
    }
    space.references().forEach([&](const Reference& reference, WrittenOn) {
        if (isListed[std::size_t(reference.source)] || isListed[std::size_t(reference.target)])
            for (const Node part : {reference.source, reference.type, reference.target})
                isUsed[std::size_t(part)] = true;
    });
    for (std::uint32_t handle = 0; handle < space.handleCount(); ++handle)
        if (isUsed[handle] && !isListed[handle])
            if (const Node known = m_model.space.counterpartOf(space, Node(handle)); m_model.space.exists(known))
                uses.nodes.insert(known);
}

Releases::Uses Releases::usesOf(const Release& release) const
{
    // By itself, since in the edited model other files add references to its nodes.
    const std::unique_ptr<Model> alone = readAlone(release.model->file(release.file).text);
    Uses uses;
    addUses(uses, *alone, alone->space.ownNodes());
    return uses;
}

Releases::Release Releases::read(const LibraryEntry& entry)
{
    std::unique_ptr<Model>& alone = m_read[entry.path];
    if (!alone)
        alone = readAlone(entry.read());
    return {entry.model, alone.get(), FileId::Edited};
}

std::optional<Releases::Release> Releases::loaded(const QString& uri) const
{
    for (std::size_t file = 1; file < m_model.files.size(); ++file)
        for (const ModelEntry& entry : m_model.files[file].headerText.providedModels())
            if (entry.uri == uri)
                return Release{entry, &m_model, FileId(file)};
    return std::nullopt;
}

std::vector<LibraryEntry> Releases::olderThanLoaded(const QString& uri) const
{
    std::vector<LibraryEntry> older = embeddedReleases(uri);
    const std::optional<Release> present = loaded(uri);
    std::erase_if(older, [&](const LibraryEntry& each) {
        return !present || !isPublishedBefore(each.model, present->entry) ||
               m_model.file(present->file).header.models.size() > 1;
    });
    return older;
}

bool Releases::provides(const Release& release, const Uses& uses) const
{
    const AddressSpace& space = m_model.space;
    const AddressSpace& other = release.model->space;
    const std::string uri = release.entry.uri.toStdString();
    const std::optional<Release> present = loaded(release.entry.uri);
    if (!present || release.model == &m_model)
        return true;
    const bool hasNodes = std::ranges::all_of(uses.nodes, [&](Node node) {
        const Node there = other.counterpartOf(space, node);
        return space[node].file != present->file ||
               (other.classOf(there) == space.classOf(node) && other.nameOf(there) == space.nameOf(node) &&
                (!hasFields(space, node) || fieldNamesOf(other, there) == fieldNamesOf(space, node)));
    });
    if (!hasNodes)
        return false;
    // An instance uses a declaration by its name alone.
    const std::set<std::string_view> declared = namesIn(space, present->file, uri);
    const std::set<std::string_view> offered = namesIn(other, release.file, uri);
    return std::ranges::none_of(uses.names, [&](QualifiedName name) {
        return space.uri(name.ns) == uri && declared.contains(space.text(name.text)) &&
               !offered.contains(space.text(name.text));
    });
}

ModelEntry withReleaseOf(ModelEntry required, const ModelEntry& release)
{
    required.xmlSchemaUri = release.xmlSchemaUri;
    required.version = release.version;
    required.publicationDate = wholeSecondsInUtc(release.publicationDate);
    required.modelVersion = release.modelVersion;
    required.required.clear(); // They were those of the other release.
    return required;
}

QStringList Releases::requireOldest(Header& header)
{
    QStringList changes;
    std::map<QString, bool> sufficesByPath; // A file may have very many Models.
    const auto suffices = [&](const LibraryEntry& older) {
        const auto [known, isNew] = sufficesByPath.try_emplace(older.path + older.model.uri);
        if (isNew)
            known->second = provides(read(older), m_uses);
        return known->second;
    };
    for (ModelEntry& entry : header.models) {
        for (ModelEntry& required : entry.required) {
            const std::optional<Release> present = loaded(required.uri);
            if (!present)
                continue;
            ModelEntry oldest = present->entry;
            bool isDeclaredTooOld = false;
            for (const LibraryEntry& older : olderThanLoaded(required.uri)) {
                if (suffices(older)) {
                    oldest = older.model;
                    break;
                }
                isDeclaredTooOld = !isPublishedBefore(older.model, required);
            }
            // One that we do not have may be older still, and is trusted unless a later one is known to lack something.
            if (!isDeclaredTooOld && !isPublishedBefore(oldest, required))
                continue;
            if (const QString line =
                    tr("It requires %1 %2 in place of %3, as the oldest release that provides what it uses.")
                        .arg(uriLabel(required.uri), oldest.version, required.version);
                !changes.contains(line))
                changes.append(line);
            required = withReleaseOf(required, oldest);
        }
    }
    return changes;
}

std::optional<Releases::Release> Releases::choose(const QString& uri, const Uses& uses, const LibraryEntry* serverCore)
{
    std::optional<Release> present = loaded(uri);
    if (!serverCore)
        return present;
    std::vector<Release> candidates;
    if (present)
        candidates.push_back(*present);
    // An older release may require a model that the loaded one does not.
    const std::vector<LibraryEntry> embedded = present ? olderThanLoaded(uri) : embeddedReleases(uri);
    if (present || !m_model.missingModels.contains(uri))
        for (const LibraryEntry& older : std::views::reverse(embedded))
            candidates.push_back(read(older));
    std::optional<Release> fitsInFact;
    for (const Release& release : candidates) {
        if (!provides(release, uses) || !provides(read(*serverCore), usesOf(release)))
            continue;
        if (!declaresNewerCore(release.entry, serverCore->model))
            return release;
        if (!fitsInFact)
            fitsInFact = release;
    }
    return fitsInFact ? fitsInFact : present;
}

void Releases::addWithRequirements(const QString& uri,
                                   const std::function<std::optional<Release>(const QString&)>& releaseOf,
                                   std::set<const NodeSetFile*>& seen, std::vector<Release>& ordered) const
{
    const bool isOwn = std::ranges::count(m_model.header.models, uri, &ModelEntry::uri) > 0;
    const std::optional<Release> release = uri == toQt(coreUri) || isOwn ? std::nullopt : releaseOf(uri);
    const NodeSetFile* file = release ? &release->model->file(release->file) : nullptr;
    if (!release || !seen.insert(file).second)
        return;
    for (const ModelEntry& entry : file->header.models)
        for (const ModelEntry& required : entry.required)
            addWithRequirements(required.uri, releaseOf, seen, ordered);
    for (const Namespace ns : file->header.namespaces)
        addWithRequirements(toQt(release->model->space.uri(ns)), releaseOf, seen, ordered);
    ordered.push_back(*release);
}

std::vector<const NodeSetFile*> Releases::filesToShip(const Header& header, const LibraryEntry* serverCore)
{
    // What one chosen file uses may rule out the release that was chosen for another, so repeat until nothing is added.
    Uses uses = m_uses;
    std::vector<Release> ordered;
    for (std::size_t usedBefore = SIZE_MAX; usedBefore != uses.nodes.size();) {
        usedBefore = uses.nodes.size();
        std::map<QString, std::optional<Release>> chosen;
        const auto releaseOf = [&](const QString& uri) {
            return chosen.contains(uri) ? chosen[uri] : chosen[uri] = choose(uri, uses, serverCore);
        };
        std::set<const NodeSetFile*> seen;
        ordered.clear();
        for (const ModelEntry& entry : header.models)
            for (const ModelEntry& required : entry.required)
                addWithRequirements(required.uri, releaseOf, seen, ordered);
        if (serverCore)
            for (const Release& release : ordered)
                uses.nodes.merge(usesOf(release).nodes);
    }
    std::vector<const NodeSetFile*> files;
    files.reserve(ordered.size());
    for (const Release& release : ordered)
        files.push_back(&release.model->file(release.file));
    return files;
}

} // namespace uasmith
