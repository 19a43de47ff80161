#include "model/xml/writer.h"

#include "model/xml/value_reader.h"

namespace uasmith {

XmlScope NodeSetWriter::rootScope()
{
    XmlScope scope;
    scope.declare({}, nodeSetXmlNamespace);
    scope.declare("uax", typesXmlNamespace);
    scope.declare("xsi", instanceXmlNamespace);
    return scope;
}

void NodeSetWriter::addAlias(const std::string& name, Node node)
{
    if (m_style.aliases.try_emplace(m_ids.id(node), name).second)
        m_aliases.add("Alias", m_ids.id(node)).set("Alias", name);
}

Markup NodeSetWriter::markupOf(Node node, const NodeData& data,
                               const std::vector<std::pair<Reference, Direction>>& references) const
{
    Markup markup = nodeMarkup(m_model, node, data, m_ids, extensionsOf(m_model, data));
    Markup list{"References"};
    list.children.reserve(references.size());
    for (const auto& [reference, direction] : references)
        list.children.push_back(referenceMarkup(reference, direction, m_ids));
    if (!references.empty())
        insertReferences(markup, std::move(list));
    return markup;
}

void NodeSetWriter::add(const Markup& node)
{
    static const XmlScope scope = rootScope();
    m_nodes.append("\n  ").append(QByteArrayView(m_style.render(node, "\n  ", scope)));
}

QByteArray NodeSetWriter::finish(std::string_view prolog, const std::string& extensions) const
{
    Markup root{"UANodeSet"};
    root.set("xmlns", std::string(nodeSetXmlNamespace));
    root.set("xmlns:uax", std::string(typesXmlNamespace));
    root.set("xmlns:xsi", std::string(instanceXmlNamespace));
    root.add("NamespaceUris");
    for (const Namespace ns : m_header.namespaces | std::views::drop(1))
        root.children[0].add("Uri", m_model.space.uri(ns));
    if (!m_model.files.empty() && !m_model.file().headerText.serverUris.isEmpty()) {
        Markup& servers = root.add("ServerUris");
        for (const QString& uri : m_model.file().headerText.serverUris)
            servers.add("Uri", uri.toStdString());
    }
    if (!m_header.models.empty()) {
        Markup& models = root.add("Models");
        for (const ModelEntry& entry : m_header.models)
            models.children.push_back(modelMarkup(entry, "Model", m_ids));
    }
    root.children.push_back(m_aliases);
    if (!extensions.empty())
        root.add("Extensions", extensions).isVerbatim = true;
    const std::string head = m_style.render(root, "\n", {});
    const std::size_t end = head.rfind("\n</");
    QByteArray bytes = "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n";
    bytes.reserve(m_nodes.size() + static_cast<qsizetype>(head.size() + prolog.size()) + 64);
    return bytes.append(QByteArrayView(prolog))
        .append(QByteArrayView(head).first(qsizetype(end)))
        .append(m_nodes)
        .append(QByteArrayView(head).sliced(qsizetype(end)))
        .append('\n');
}

} // namespace uasmith
