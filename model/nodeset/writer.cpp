#include "model/nodeset/writer.h"

#include "model/base/parallel.h"
#include "model/nodeset/element_forms.h"
#include "model/nodeset/value_reader.h"

namespace uasmith {

std::vector<Markup::Property> NodeSetWriter::rootDeclarations()
{
    return {{"xmlns", std::string(nodeSetXmlNamespace)},
            {"xmlns:uax", std::string(typesXmlNamespace)},
            {"xmlns:xsi", std::string(instanceXmlNamespace)}};
}

XmlScope NodeSetWriter::rootScope()
{
    XmlScope scope;
    for (const Markup::Property& declaration : rootDeclarations())
        scope.read(declaration.name, declaration.value);
    return scope;
}

void NodeSetWriter::addAlias(const std::string& name, Node node)
{
    if (m_style.aliases.try_emplace(m_ids.id(node), name).second)
        m_aliases.add("Alias", m_ids.id(node)).set("Alias", name);
}

Markup NodeSetWriter::markupOf(Node node, const NodeData& data, const WrittenReferences& references) const
{
    return nodeMarkup(m_model, node, data, m_ids, extensionsOf(m_model, data), references);
}

void NodeSetWriter::write(const Markup& node, std::string& piece) const
{
    static const XmlScope scope = rootScope();
    piece += "\n  ";
    XmlScope inner = scope;
    m_style.render(node, "\n  ", inner, piece);
}

QByteArray NodeSetWriter::finish(const std::string& elements) const
{
    const auto piece = [&elements](std::size_t) { return elements; };
    return collectedBytes([&](const ByteSink& sink) { finish(sink, 1, piece, {}); });
}

void NodeSetWriter::finish(const ByteSink& sink, std::size_t pieceCount,
                           const std::function<std::string(std::size_t)>& makePiece, const Frame& frame) const
{
    Markup root{"UANodeSet", rootDeclarations()};
    if (!frame.lastModified.empty())
        root.set("LastModified", frame.lastModified);
    root.add("NamespaceUris");
    for (const Namespace ns : m_header.namespaces | std::views::drop(1))
        root.children[0].add("Uri", m_model.space.uri(ns));
    if (!m_header.serverUris.isEmpty()) {
        Markup& servers = root.add("ServerUris");
        for (const QString& uri : m_header.serverUris)
            servers.add("Uri", uri.toStdString());
    }
    if (!m_header.models.empty()) {
        Markup& models = root.add("Models");
        for (const ModelEntry& entry : m_header.models)
            models.children.push_back(modelMarkup(entry, "Model", m_ids));
    }
    root.children.push_back(m_aliases);
    if (!frame.extensions.empty())
        root.add("Extensions", frame.extensions).isVerbatim = true;
    const std::string head = m_style.render(root, "\n", {});
    const std::size_t end = head.rfind("\n</");
    const std::string start = "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n" + frame.prolog + head.substr(0, end);
    const std::string rootEnd = head.substr(end) + '\n';
    requireWellFormed(strictObjection({start, rootEnd}));
    const std::string_view rootStart = std::string_view(head).substr(0, head.find('>') + 1);
    sink(start);
    std::vector<std::string> pieces(pieceCount);
    const auto makeCheckedPiece = [&](std::size_t number) {
        pieces[number] = makePiece(number);
        requireWellFormed(strictObjectionToElements(rootStart, pieces[number], rootEnd));
    };
    inParallelAndInOrder(pieceCount, makeCheckedPiece,
                         [&](std::size_t number) { sink(std::exchange(pieces[number], {})); });
    sink(rootEnd);
}

} // namespace uasmith
