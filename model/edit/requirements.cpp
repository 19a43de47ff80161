#include "model/edit/requirements.h"

#include "model/base/progress.h"
#include "model/types/naming.h"

namespace uasmith {
namespace {

bool requiresModel(Library& library, const ModelEntry& model, const QString& uri, QStringList& visited)
{
    return std::ranges::any_of(model.required, [&](const ModelEntry& required) {
        if (required.uri == uri)
            return true;
        if (visited.contains(required.uri))
            return false;
        visited.append(required.uri);
        const std::optional<LibraryEntry> entry = library.find(required.uri);
        return entry && requiresModel(library, entry->model, uri, visited);
    });
}

LibraryEntry findInLibrary(Library& library, const QString& uriOrLabel)
{
    if (const std::optional<LibraryEntry> exact = library.find(uriOrLabel))
        return *exact;
    std::vector<LibraryEntry> similar = library.all();
    std::erase_if(similar, [&](const LibraryEntry& entry) {
        return uriLabel(entry.model.uri).compare(uriOrLabel, Qt::CaseInsensitive) != 0 &&
               entry.model.uri != uriOrLabel + u'/' && entry.model.uri + u'/' != uriOrLabel;
    });
    if (similar.size() == 1)
        return similar[0];
    QStringList uris;
    for (const LibraryEntry& entry : similar)
        uris.append(entry.model.uri);
    if (!uris.isEmpty())
        throw Error(tr("\"%1\" is ambiguous. It could be %2.").arg(uriOrLabel, uris.join(tr(" or "))));
    throw Error(tr("The model %1 is neither bundled nor in a library folder.").arg(uriOrLabel));
}

/// False for most values, which spares parsing them: their text can name no namespace but the core.
bool mayNameNamespaces(const Model& model, const NodeData& data)
{
    if (data.valueOffset == 0)
        return false;
    const std::string_view text = model.file(data.file).text.view({data.valueOffset, data.source.end});
    return std::ranges::any_of(std::array{"NamespaceIndex", "ns=", "nsu=", "&", "<!"},
                               [text](const char* sign) { return text.find(sign) != std::string_view::npos; });
}

} // namespace

std::vector<Namespace> namespacesUsedBy(const Model& model, const NodeData& data)
{
    std::vector<Namespace> used;
    const Overloaded note{[&](Namespace ns) { appendOnce(used, ns); },
                          [&](Node node) { appendOnce(used, model.space.id(node).ns); },
                          [&](const UnlistedId& id) { appendOnce(used, id.ns); }, [](std::monostate) {}};
    if (data.nodeClass == NodeClass::Missing)
        return used;
    note(data.browseName.ns);
    note(data.parent);
    note(data.dataType);
    if (data.otherAttributes)
        for (auto entry : *data.otherAttributes)
            forEachLink(entry.second, note);
    const auto noteLink = [&note](const XmlValue& part) { std::visit(note, part.link); };
    if (data.editedValue)
        forEachPart(*data.editedValue, noteLink);
    else if (const OptionalXmlValue value = mayNameNamespaces(model, data) ? model.valueOf(data) : std::nullopt)
        forEachPart(*value, noteLink);
    return used;
}

void requireNamespace(Transaction& transaction, Namespace ns, IfPopulated ifPopulated)
{
    const Model& model = transaction.model();
    Header header = model.header;
    if (!header.indexOf(ns)) {
        header.namespaces.push_back(ns);
        header.listed = header.namespaces.size();
    }
    const QString uri = toQt(model.space.uri(ns));
    if (!header.models.empty() && !header.declares(uri) &&
        (ifPopulated == IfPopulated::Require || !contains(model.file().populated, ns)) && ns != model.ownNamespace) {
        const ModelEntry requirement = requirementOf(model.loadedModel(ns).value_or(ModelEntry{uri}));
        const auto own = std::ranges::find(header.models, toQt(model.space.uri(model.ownNamespace)), &ModelEntry::uri);
        (own == header.models.end() ? header.models.front() : *own).required.push_back(requirement);
    }
    transaction.setHeader(std::move(header));
}

void requireUsedNamespaces(Transaction& transaction)
{
    const Model& model = transaction.model();
    const AddressSpace& space = model.space;
    const SharedChangeSet changes = transaction.summary();
    std::vector<Namespace> used;
    for (const auto& [node, before] : changes->nodes) {
        noteSmallStep();
        const std::vector<Namespace> earlier = namespacesUsedBy(model, before);
        for (const Namespace ns : namespacesUsedBy(model, space[node]))
            if (!contains(earlier, ns))
                appendOnce(used, ns);
    }
    for (const Reference& reference : changes->references)
        if (space.has(reference))
            for (const Node node : {reference.source, reference.type, reference.target})
                appendOnce(used, space.id(node).ns);
    for (const Namespace ns : used)
        if (ns != Namespace::Core)
            requireNamespace(transaction, ns);
}

void requireModel(Transaction& transaction, const QString& uriOrLabel)
{
    const LibraryEntry entry = findInLibrary(transaction.library(), uriOrLabel);
    const QString ownUri = toQt(transaction.space().uri(transaction.model().ownNamespace));
    if (QStringList visited;
        entry.model.uri == ownUri || requiresModel(transaction.library(), entry.model, ownUri, visited))
        throw Error(tr("%1 is or requires this model, so this model cannot require it.").arg(entry.model.uri));
    if (!transaction.load(entry.model.uri))
        throw Error(
            transaction.model().unreadableModels.value(entry.model.uri, tr("%1 cannot be loaded.").arg(entry.path)));
    requireNamespace(transaction, transaction.internNamespace(entry.model.uri));
}

} // namespace uasmith
