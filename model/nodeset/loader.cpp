#include "model/nodeset/loader.h"

#include "model/nodeset/reader.h"

#include <QFileInfo>
#include <QScopeGuard>

namespace uasmith {
namespace {

// Few files need this, so the core is read a second time for them rather than early for all.
std::optional<NodeId> standardName(std::string_view name)
{
    static const std::map<std::string, NodeId, std::less<>> ids = [] {
        Model core;
        const QString path = u":/models/Opc.Ua.NodeSet2.xml"_s;
        readFile(core, SourceText(path, readBytes(path)), [](std::string_view) { return std::nullopt; });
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
    readFile(model, entry.read(), standardName);
    const auto id = static_cast<FileId>(model.files.size() - 1);
    for (const ModelEntry& provided : model.file(id).headerText.providedModels()) {
        model.space.internNamespace(provided.uri.toStdString());
        model.missingModels.removeAll(provided.uri);
        if (library.damageTo(provided.uri).isEmpty())
            model.unreadableModels.remove(provided.uri);
    }
    loadNeeds(model, id, library);
}

void loadNeeds(Model& model, FileId id, Library& library)
{
    const NodeSetFile& file = model.file(id);
    QStringList required{toQt(coreUri)};
    for (const ModelEntry& entry : file.header.models)
        for (const ModelEntry& dependency : entry.required)
            required.append(dependency.uri);
    QStringList missing;
    for (const QString& uri : required)
        if (!loadDependency(model, uri, library))
            missing.append(uri);
    for (std::size_t index = 0; index < file.header.listed; ++index) {
        const Namespace ns = file.header.namespaces[index];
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
    for (const ModelEntry& entry : file.header.models)
        if (const auto ns = model.space.findNamespace(entry.uri.toStdString()); ns && file.header.indexOf(*ns))
            return *ns;
    for (const Namespace ns : file.populated)
        if (ns != Namespace::Core)
            return ns;
    return file.populated.empty() && file.header.namespaces.size() > 1 ? file.header.namespaces[1] : Namespace::Core;
}

// Above every id that the file mentions, so that a new node never catches a dangling reference.
std::uint32_t firstFreeNumber(const Model& model)
{
    constexpr std::uint32_t customaryStart = 1000;
    constexpr std::uint32_t roomLeft = UINT32_MAX - (1U << 24);
    std::uint32_t highest = customaryStart;
    for (std::uint32_t handle = 0; handle < model.space.handleCount(); ++handle) {
        const NodeId id = model.space.id(Node(handle));
        if (id.ns == model.ownNamespace && id.kind == IdKind::Numeric && id.value < roomLeft)
            highest = std::max(highest, id.value);
    }
    return highest + 1;
}

} // namespace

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

std::unique_ptr<Model> loadModel(SourceText text, Library& library)
{
    auto model = std::make_unique<Model>();
    readFile(*model, std::move(text), standardName);
    for (const ModelEntry& entry : model->header.models)
        model->space.internNamespace(entry.uri.toStdString());
    loadNeeds(*model, FileId::Edited, library);
    model->ownNamespace = chooseOwnNamespace(*model);
    model->nextNumber = firstFreeNumber(*model);
    loadUnits(*model, library);
    return model;
}

bool loadDependency(Model& model, const QString& uri, Library& library)
{
    if (isLoaded(model, uri))
        return true;
    const std::optional<LibraryEntry> entry = library.find(uri);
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
    AddressSpace& space = m_model.space;
    for (const Reference& reference : std::exchange(m_references, {})) {
        WrittenOn writtenOn = space.references().writtenOn(reference);
        writtenOn.byDependency = false;
        space.swapWrittenOn(reference, writtenOn);
    }
    for (std::uint32_t handle = 0; m_model.files.size() > m_fileCount && handle < space.handleCount(); ++handle)
        if (NodeData none; std::size_t(space[Node(handle)].file) >= m_fileCount)
            space.swapData(Node(handle), none);
    while (m_model.files.size() > m_fileCount)
        m_model.files.pop_back();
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
