#include "model/nodeset/loader.h"

#include "model/base/progress.h"
#include "model/nodeset/conflict_markers.h"
#include "model/nodeset/reader.h"
#include "model/nodeset/release_check.h"

#include <QFileInfo>
#include <QScopeGuard>
#include <future>

namespace uasmith {
namespace {

constexpr QLatin1StringView bundledCorePath{":/models/Opc.Ua.NodeSet2.xml"};

const ScannedFile& bundledCore()
{
    static const ScannedFile core = [] {
        const Uninterrupted whole;
        return scanFile(SourceText(bundledCorePath, readBytes(bundledCorePath)));
    }();
    return core;
}

// Few files need this, so the core is read a second time for them rather than early for all.
std::optional<NodeId> standardName(std::string_view name)
{
    static const std::map<std::string, NodeId, std::less<>> ids = [] {
        Model core;
        readFile(core, bundledCore(), [](std::string_view) { return std::nullopt; });
        std::map<std::string, NodeId, std::less<>> found;
        Nodes nodes = core.space.types();
        nodes.insert(nodes.end(), {ua::Mandatory, ua::Optional, ua::MandatoryPlaceholder, ua::OptionalPlaceholder,
                                   ua::ExposesItsArray, ua::ObjectsFolder});
        for (const Node node : nodes)
            found.try_emplace(std::string(core.space.nameOf(node)), core.space.id(node));
        return found;
    }();
    const auto found = ids.find(name);
    return found == ids.end() ? std::nullopt : std::optional(found->second);
}

bool isLoaded(const Model& model, const QString& uri)
{
    const auto ns = model.space.findNamespace(uri.toStdString());
    if (!ns)
        return false;
    if (model.loadedModel(*ns))
        return true;
    // A file without Models owns the namespaces of its nodes, unless it merely adds a few to the core.
    const NodeSetFile& edited = model.file();
    return *ns == Namespace::Core ? model.space.exists(ua::BaseObjectType) && model.space.exists(ua::References)
                                  : edited.header.models.empty() && contains(edited.populated, *ns);
}

bool isMentioned(const AddressSpace& space, Namespace ns)
{
    for (std::uint32_t handle = 0; handle < space.handleCount(); ++handle)
        if (space.id(Node(handle)).ns == ns && !space.exists(Node(handle)))
            return true;
    return false;
}

void loadNeeds(Model& model, FileId id, Library& library);

void loadFile(Model& model, const LibraryEntry& entry, Library& library)
{
    if (entry.path == bundledCorePath)
        readFile(model, bundledCore(), standardName);
    else
        readFile(model, entry.read(), standardName);
    const auto id = static_cast<FileId>(model.files.size() - 1);
    for (const ModelEntry& provided : model.file(id).headerText.providedModels()) {
        model.space.internNamespace(provided.uri.toStdString());
        model.missingModels.removeAll(provided.uri);
        noteOtherReleases(model, model.file(id), provided, library);
        if (library.damageTo(provided.uri).isEmpty())
            model.unreadableModels.remove(provided.uri);
    }
    loadNeeds(model, id, library);
}

void loadNeeds(Model& model, FileId id, Library& library)
{
    const NodeSetFile& file = model.file(id);
    QStringList required{toQt(coreUri)};
    const Header header = id == FileId::Edited ? model.header : file.header;
    for (const ModelEntry& entry : header.models)
        for (const ModelEntry& dependency : entry.required)
            required.append(dependency.uri);
    QStringList missing;
    for (const QString& uri : required)
        if (!loadDependency(model, uri, library))
            missing.append(uri);
    for (std::size_t index = 0; index < header.listed; ++index) {
        const Namespace ns = header.namespaces[index];
        const QString uri = toQt(model.space.uri(ns));
        if (!contains(file.populated, ns) && !loadDependency(model, uri, library) && isMentioned(model.space, ns))
            missing.append(uri);
    }
    for (const QString& uri : missing)
        if (!uri.isEmpty() && !model.missingModels.contains(uri))
            model.missingModels.append(uri);
}

Namespace chooseOwnNamespace(const Model& model)
{
    const NodeSetFile& file = model.file();
    // The order of the Models has no meaning.
    const auto isModel = [&](Namespace ns) {
        return std::ranges::count(file.header.models, toQt(model.space.uri(ns)), &ModelEntry::uri) > 0;
    };
    for (const Namespace ns : file.header.namespaces)
        if (ns != Namespace::Core && isModel(ns))
            return ns;
    if (isModel(Namespace::Core))
        return Namespace::Core;
    for (const Namespace ns : file.populated)
        if (ns != Namespace::Core)
            return ns;
    return file.populated.empty() && file.header.namespaces.size() > 1 ? file.header.namespaces[1] : Namespace::Core;
}

// Above every id that the file mentions, so that a new node never catches a dangling reference.
std::uint32_t firstFreeNumber(const Model& model)
{

    std::uint32_t highest = firstCountedNumber - 1;
    for (std::uint32_t handle = 0; handle < model.space.handleCount(); ++handle) {
        const NodeId id = model.space.id(Node(handle));
        if (id.ns == model.ownNamespace && id.kind == IdKind::Numeric && id.value <= lastCountedNumber)
            highest = std::max(highest, id.value);
    }
    for (const std::uint32_t number : model.header.retiredNumbers)
        if (number <= lastCountedNumber)
            highest = std::max(highest, number);
    return highest + 1;
}

/// What the edited file requires of a model, or else the first required file that does.
std::optional<ModelEntry> firstRequirementOf(const Model& model, const QString& uri)
{
    std::optional<ModelEntry> required = requirementIn(model.header, uri);
    for (const NodeSetFile& file : model.files | std::views::drop(1))
        if (!required)
            required = requirementIn(file.header, uri);
    return required;
}

void unloadFilesFrom(Model& model, std::size_t first)
{
    AddressSpace& space = model.space;
    for (std::uint32_t handle = 0; model.files.size() > first && handle < space.handleCount(); ++handle)
        if (NodeData none; std::size_t(space[Node(handle)].file) >= first)
            space.swapData(Node(handle), none);
    while (model.files.size() > first)
        model.files.pop_back();
}

void unstateByDependency(AddressSpace& space, const std::vector<Reference>& references)
{
    for (const Reference& reference : references) {
        WrittenOn writtenOn = space.references().writtenOn(reference);
        writtenOn.byDependency = false;
        space.swapWrittenOn(reference, writtenOn);
    }
}

void loadAnew(Model& model, Library& library)
{
    std::vector<Reference> references;
    model.space.references().forEach([&references](const Reference& reference, WrittenOn writtenOn) {
        if (writtenOn.byDependency)
            references.push_back(reference);
    });
    unstateByDependency(model.space, references);
    unloadFilesFrom(model, 1);
    model.missingModels.clear();
    model.unreadableModels.clear();
    loadNeeds(model, FileId::Edited, library);
}

void takeFullerReleases(Model& model, Library& library)
{
    const std::vector<LibraryEntry> fuller = fullerReleases(model, library);
    for (const LibraryEntry& release : fuller)
        library.prefer(release);
    if (!fuller.empty())
        loadAnew(model, library);
}

} // namespace

void prepareBundledCore()
{
    bundledCore();
    embeddedReleases(toQt(coreUri));
}

void loadUnits(Model& model, const Library& library)
{
    model.officialUnits.clear();
    model.unreadableUnitTable.clear();
    try {
        model.officialUnits = library.units();
    } catch (const FileError& error) {
        model.unreadableUnitTable = error.message();
    }
}

std::unique_ptr<Model> loadModel(const SourceText& text, Library& library)
{
    // Markers are never well-formed, so only such a file is searched for them.
    const auto requireNoMarkers = [&text] {
        if (const std::optional<std::size_t> marker = firstConflictMarker(text.view()))
            throw ConflictMarkers(text.path(), text.positionOf(*marker));
    };
    [[maybe_unused]] const std::future<void> preparation = std::async(
        text.view().size() > usualStretchSize ? std::launch::async : std::launch::deferred, prepareBundledCore);
    std::unique_ptr<Model> model;
    try {
        model = readEditedFile(text, standardName);
    } catch (const FileError&) {
        requireNoMarkers();
        throw;
    }
    if (!model->file().layout.syntaxErrors.empty())
        requireNoMarkers();
    for (const ModelEntry& entry : model->header.models)
        model->space.internNamespace(entry.uri.toStdString());
    loadNeeds(*model, FileId::Edited, library);
    takeFullerReleases(*model, library);
    model->ownNamespace = chooseOwnNamespace(*model);
    model->nextNumber = firstFreeNumber(*model);
    loadUnits(*model, library);
    return model;
}

void reloadDependencies(Model& model, Library& library)
{
    const Uninterrupted whole;
    std::vector<LibraryEntry> loaded;
    for (const NodeSetFile& file : model.files | std::views::drop(1))
        for (const ModelEntry& entry : file.headerText.providedModels())
            loaded.push_back({entry, file.text.path()});
    // A model that was located by hand is in no folder of the library.
    for (const LibraryEntry& entry : loaded)
        if (!library.find(entry.model.uri))
            library.prefer(entry);
    model.releases = std::make_shared<KnownReleases>();
    loadAnew(model, library);
    takeFullerReleases(model, library);
    // A step that can be redone may need one that the header does not name now.
    for (const LibraryEntry& entry : loaded)
        loadDependency(model, entry.model.uri, library);
    ++model.reloadCount;
}

bool loadDependency(Model& model, const QString& uri, Library& library)
{
    if (isLoaded(model, uri))
        return true;
    const Uninterrupted whole;
    const std::optional<LibraryEntry> entry = library.find(uri, firstRequirementOf(model, uri));
    if (const QString damage = library.damageTo(uri); !damage.isEmpty())
        model.unreadableModels.insert(uri, damage);
    if (!entry || (!entry->text && QFileInfo(entry->path) == QFileInfo(model.file().text.path())))
        return false;
    try {
        loadFile(model, *entry, library);
        return true;
    } catch (const FileError& error) {
        model.unreadableModels.insert(uri, error.message());
        const auto bundled =
            std::ranges::find(bundledModels(), uri, [](const LibraryEntry& each) { return each.model.uri; });
        if (bundled != bundledModels().end())
            loadFile(model, *bundled, library);
        return bundled != bundledModels().end();
    }
}

LoadJournal::LoadJournal(Model& model)
    : m_model(model),
      m_fileCount(model.files.size()),
      m_missingModels(model.missingModels),
      m_unreadableModels(model.unreadableModels)
{
}

bool LoadJournal::load(const QString& uri, Library& library)
{
    m_model.loadedReferences = &m_references;
    const auto stopListing = qScopeGuard([this] { m_model.loadedReferences = nullptr; });
    return loadDependency(m_model, uri, library);
}

void LoadJournal::unload()
{
    unstateByDependency(m_model.space, std::exchange(m_references, {}));
    unloadFilesFrom(m_model, m_fileCount);
    m_model.missingModels = m_missingModels;
    m_model.unreadableModels = m_unreadableModels;
}

void loadLocated(Model& model, const QString& path, Library& library)
{
    QStringList provided;
    for (const LibraryEntry& entry : modelsInFile(path))
        provided.append(entry.model.uri);
    if (std::ranges::none_of(provided, [&model](const QString& uri) { return model.missingModels.contains(uri); }))
        throw FileError(path, tr("This file provides %1, but what is missing is %2.")
                                  .arg(provided.isEmpty() ? tr("no model") : provided.join(", "_L1),
                                       model.missingModels.join(", "_L1)));
    // The models that it requires are likely to lie beside it.
    Library nearby(library.folders(), QFileInfo(path).absolutePath());
    loadFile(model, {.path = path}, nearby);
    for (const QString& uri : QStringList(model.missingModels))
        loadDependency(model, uri, nearby);
}

} // namespace uasmith
