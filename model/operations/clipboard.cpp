#include "model/operations/clipboard.h"

#include "model/nodeset/reader.h"
#include "model/nodeset/writer.h"
#include "model/operations/script_parts.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/datum.h"
#include "model/values/metadata.h"

#include <QFileInfo>
#include <QJsonArray>

#include <unordered_set>

namespace uasmith {
namespace {

Nodes withAllTheyOwn(const AddressSpace& space, const Nodes& tops)
{
    Nodes nodes;
    for (const Node top : tops) {
        std::ranges::copy(ownedSubtree(space, top), std::back_inserter(nodes));
        for (const Node encoding : targetsOf(space, top, ua::HasEncoding))
            if (space.exists(encoding))
                appendOnce(nodes, encoding);
    }
    return nodes;
}

/// The name of the type that a member or an encoding belongs to, and the names down to it; empty for any other node.
QJsonArray placeInType(const AddressSpace& space, Node node)
{
    if (const Nodes encoded = sourcesOf(space, node, ua::HasEncoding); !encoded.empty())
        return {nodeName(space, encoded[0]), nodeName(space, node)};
    QJsonArray place;
    for (const Node type = enclosingType(space, node); type != Node::None && node != Node::None;
         node = node == type ? Node::None : ownerOf(space, node))
        place.prepend(nodeName(space, node));
    return place;
}

/// Those that its attributes, its Definition and its value name.
void forEachLinkedNode(const Model& model, Node node, const std::function<void(Node)>& visit)
{
    for (const AttributeInfo& info : allAttributes()) {
        AttributeValue value = model.space.attribute(node, info.attribute);
        forEachLink(value, Overloaded{[&](Node& linked) { visit(linked); }, [](Namespace&) {}});
    }
    if (const OptionalXmlValue value = model.valueOf(node))
        forEachPart(*value, [&](const XmlValue& part) {
            if (const Node* linked = std::get_if<Node>(&part.link))
                visit(*linked);
        });
}

} // namespace

Nodes topmostOf(const AddressSpace& space, const Nodes& nodes)
{
    std::unordered_set<Node> below;
    for (const Node node : nodes)
        for (const Node owned : ownedSubtree(space, node))
            if (owned != node && !below.contains(node))
                below.insert(owned);
    Nodes tops;
    for (const Node node : nodes)
        if (space.exists(node) && below.insert(node).second)
            tops.push_back(node);
    return tops;
}

QJsonObject copyNodes(const Model& model, const Nodes& chosen)
{
    const AddressSpace& space = model.space;
    const Nodes tops = topmostOf(space, chosen);
    if (tops.empty())
        throw Error(tr("There is nothing to copy."));
    const Nodes nodes = withAllTheyOwn(space, tops);
    const std::unordered_set<Node> copied(nodes.begin(), nodes.end());
    Header header{.serverUris = model.header.serverUris};
    QJsonArray namespaceUris; // The ids of nodes in other servers keep the file's indexes.
    for (const Namespace ns : model.header.namespaces)
        namespaceUris.append(toQt(space.uri(ns)));
    for (std::size_t ns = 1; ns < space.namespaceCount(); ++ns)
        header.namespaces.push_back(Namespace(ns));
    const NodeSetWriter writer(model, header);
    std::string elements;
    QJsonObject typeNames;
    QJsonArray topPositions;
    QJsonObject places;
    const auto mention = [&](Node node) {
        if (space.id(node).ns == Namespace::Core || copied.contains(node))
            return;
        if (isType(space.classOf(node)))
            typeNames.insert(space.portableId(node), nodeName(space, node));
        else if (const QJsonArray place = placeInType(space, node); !place.isEmpty())
            places.insert(space.portableId(node), place);
    };
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        const Node node = nodes[i];
        std::vector<std::pair<Reference, Direction>> references;
        for (const Reference& reference : space.referencesOf(node, Direction::Forward))
            if (copied.contains(reference.target) ||
                (reference.type != ua::HasSubtype && reference.type != ua::HasDescription))
                references.emplace_back(reference, Direction::Forward);
        if (contains(tops, node)) {
            topPositions.append(static_cast<int>(i));
            const auto above = isType(space.classOf(node)) ? Reference{space.supertype(node), ua::HasSubtype, node}
                                                           : ownerReference(space, node);
            for (const Reference& reference : space.incoming(node))
                if (above && reference != *above && !copied.contains(reference.source) &&
                    !isType(space.classOf(node)) &&
                    (reference.source == above->source || isSubtypeOf(space, reference.type, ua::HasEventSource)))
                    references.emplace_back(reference, Direction::Inverse);
            if (above && above->source != Node::None)
                references.emplace_back(*above, Direction::Inverse);
        }
        for (const auto& [reference, direction] : references)
            std::ranges::for_each(std::array{reference.source, reference.type, reference.target}, mention);
        forEachLinkedNode(model, node, mention);
        writer.write(writer.markupOf(node, space[node], references), elements);
    }
    const Namespace home = space.id(tops[0]).ns;
    return {{u"version"_s, clipboardVersion},
            {u"namespace"_s, toQt(space.uri(home))},
            {u"xmlSchemaUri"_s, toQt(xmlSchemaUri(model, home))},
            {u"namespaceUris"_s, namespaceUris},
            {u"tops"_s, topPositions},
            {u"typeNames"_s, typeNames},
            {u"places"_s, places},
            {u"nodeSet"_s, QString::fromUtf8(writer.finish(elements))}};
}

Node duplicateNodes(Transaction& transaction, const Nodes& nodes)
{
    Node last = Node::None;
    for (const Node top : topmostOf(transaction.space(), nodes)) {
        const Node owner = ownerOf(transaction.space(), top);
        last = pasteNodes(transaction, copyNodes(transaction.model(), {top}),
                          owner == Node::None ? ua::ObjectsFolder : owner);
    }
    return last;
}

namespace {

Node runCopy(Transaction& transaction, Arguments& arguments)
{
    const Node parent = arguments.optionalNode("parent").value_or(ua::ObjectsFolder);
    if (!arguments.has("file"))
        return pasteNodes(transaction, copyNodes(transaction.model(), arguments.nodes("node")), parent);
    const QString path = arguments.text("file");
    Library library(transaction.library().folders(), QFileInfo(path).absolutePath());
    const std::unique_ptr<Model> source = loadModel(SourceText(path, readBytes(path)), library);
    source->rolesByDataType = Codec::rolesByDataType;
    Nodes nodes;
    for (const QString& name : arguments.texts("node"))
        nodes.push_back(findNode(*source, name));
    return pasteNodes(transaction, copyNodes(*source, nodes), parent);
}

Node runDuplicate(Transaction& transaction, Arguments& arguments)
{
    return duplicateNodes(transaction, arguments.nodes("node"));
}

} // namespace

OperationInfos clipboardOperations()
{
    using T = ParameterType;
    return {
        {.id = OperationId("copy"),
         .summary = "Copies nodes with all that they own.",
         .parameters = {{"node", T::Nodes, "What to copy."},
                        {"parent", T::Node, "Where the copies go.", "Objects"},
                        {"file", T::File, "The NodeSet that has the nodes.", "the edited one"}},
         .run = runCopy},
        {.id = OperationId("duplicate"),
         .summary = "Copies nodes beside their originals.",
         .parameters = {{"node", T::Nodes, "What to copy."}},
         .run = runDuplicate},
    };
}

} // namespace uasmith
