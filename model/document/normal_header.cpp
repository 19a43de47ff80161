#include "model/document/normal_header.h"

#include "model/edit/requirements.h"
#include "model/nodeset/library.h"
#include "model/query/node_order.h"
#include "model/types/hierarchy.h"

#include <QDateTime>

namespace uasmith {
namespace {

/// It may leave out those that the file's table has.
std::set<Namespace> usedNamespaces(const Model& model, const Nodes& nodes)
{
    const AddressSpace& space = model.space;
    std::set<Namespace> used{Namespace::Core};
    // Mostly the table has every namespace that is loaded, and so nothing is left to look for.
    if (std::set(model.header.namespaces.begin(), model.header.namespaces.end()).size() == space.namespaceCount())
        return used;
    std::vector<bool> isListed(space.handleCount());
    for (const Node node : nodes) {
        used.insert(space.id(node).ns);
        for (const Namespace ns : namespacesUsedBy(model, space[node]))
            used.insert(ns);
        isListed[std::size_t(node)] = true;
    }
    space.references().forEach([&](const Reference& reference, WrittenOn) {
        if (isListed[std::size_t(reference.source)] || isListed[std::size_t(reference.target)])
            for (const Node part : {reference.source, reference.type, reference.target})
                used.insert(space.id(part).ns);
    });
    return used;
}

/// In the order of their first mention.
std::vector<Namespace> distinctNamespaces(const AddressSpace& space, std::vector<Namespace> namespaces)
{
    std::vector<bool> isMet(space.namespaceCount());
    std::erase_if(namespaces, [&isMet](Namespace ns) {
        const bool wasMet = isMet[std::size_t(ns)];
        isMet[std::size_t(ns)] = true;
        return wasMet;
    });
    return namespaces;
}

void require(ModelEntry& entry, ModelEntry loaded, bool isShipped)
{
    loaded = requirementOf(loaded);
    const auto declared = std::ranges::find(entry.required, loaded.uri, &ModelEntry::uri);
    if (declared == entry.required.end())
        entry.required.push_back(loaded);
    else if (isShipped && isNewer(*declared, loaded))
        *declared = loaded; // A server refuses a requirement that is newer than the file beside it.
}

/// Makes each Model of the file require those others of it whose types it uses, and puts those first.
void requireEachOther(Header& header, const AddressSpace& space, const Nodes& nodes)
{
    std::set<std::pair<Namespace, Namespace>> uses;
    for (const Node node : nodes)
        for (const Node used : {typeDefinition(space, node), space.supertype(node), space[node].dataType})
            if (space.isOwn(used) && space.id(used).ns != space.id(node).ns)
                uses.emplace(space.id(node).ns, space.id(used).ns);
    for (const auto& [user, used] : uses) {
        const auto entry = std::ranges::find(header.models, toQt(space.uri(user)), &ModelEntry::uri);
        const auto required = std::ranges::find(header.models, toQt(space.uri(used)), &ModelEntry::uri);
        if (entry == header.models.end() || required == header.models.end() || uses.contains({used, user}))
            continue;
        require(*entry, *required, /*isShipped=*/true);
        if (entry < required)
            std::rotate(entry, required, required + 1);
    }
}

} // namespace

QString wholeSecondsInUtc(const QString& date)
{
    QDateTime moment = QDateTime::fromString(date.trimmed(), Qt::ISODateWithMs);
    if (moment.timeSpec() == Qt::LocalTime)
        moment =
            QDateTime::fromString(date.trimmed() + (date.contains(u'T') ? "Z"_L1 : "T00:00:00Z"_L1), Qt::ISODateWithMs);
    return moment.toUTC().toString(Qt::ISODate);
}

Header normalHeader(const Model& model, const Nodes& nodes)
{
    const AddressSpace& space = model.space;
    const std::set<Namespace> used = usedNamespaces(model, nodes);
    // The order stays, since vendor extensions may hold indexes.
    Header header{.serverUris = model.header.serverUris, .models = model.header.models};
    header.namespaces.insert(header.namespaces.end(), model.header.namespaces.begin(), model.header.namespaces.end());
    header.namespaces.insert(header.namespaces.end(), used.begin(), used.end());
    header.namespaces = distinctNamespaces(space, header.namespaces);
    header.listed = header.namespaces.size();

    std::vector<Namespace> populated;
    for (const Node node : nodes)
        if (populated.empty() || populated.back() != space.id(node).ns)
            populated.push_back(space.id(node).ns);
    QSet<QString> modelUris;
    for (const ModelEntry& entry : header.models)
        modelUris.insert(entry.uri);
    for (const Namespace ns : distinctNamespaces(space, populated)) {
        if (const QString uri = toQt(space.uri(ns)); !modelUris.contains(uri) && !model.fileProviding(uri)) {
            header.models.push_back({.uri = uri});
            modelUris.insert(uri);
        }
    }
    if (header.models.size() > 1) {
        std::ranges::stable_sort(header.models, {}, &ModelEntry::uri);
        requireEachOther(header, space, nodes);
    }

    std::vector<ModelEntry> dependencies;
    for (const Namespace ns : header.namespaces)
        if (!modelUris.contains(toQt(space.uri(ns))))
            if (const std::optional<ModelEntry> loaded = model.loadedModel(ns))
                dependencies.push_back(*loaded);
    for (ModelEntry& entry : header.models) {
        for (const ModelEntry& dependency : dependencies)
            require(entry, dependency, /*isShipped=*/dependency.uri != toQt(coreUri));
        entry.publicationDate = wholeSecondsInUtc(entry.publicationDate);
        for (ModelEntry& required : entry.required)
            required.publicationDate = wholeSecondsInUtc(required.publicationDate);
    }
    return header;
}

} // namespace uasmith
