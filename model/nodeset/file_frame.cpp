#include "model/nodeset/file_frame.h"

#include <QSet>

namespace uasmith {

void noteIrregularText(NodeSetFile& file)
{
    using Kind = ReadNote::Kind;
    const Layout& layout = file.layout;
    QSet<QString> causes;
    for (const SyntaxError& error : layout.syntaxErrors) {
        if (!causes.contains(error.cause))
            file.notes.push_back({error.kind,
                                  error.offset,
                                  error.kind == ReadNote::Kind::Entity
                                      ? error.cause + u'.'
                                      : tr("The XML is not well-formed: %1.").arg(error.cause),
                                  {},
                                  error.correction.has_value()});
        causes.insert(error.cause);
    }
    if (const Span declared = file.text.declaredEncoding(); file.text.isMislabelled())
        file.notes.push_back(
            {Kind::EncodingLabel, declared.begin,
             tr("The XML declaration names the encoding %1, but the text is %2 and is read as that.")
                 .arg(toQt(file.text.view(declared)),
                      file.text.encoding().isEmpty() ? u"UTF-8"_s : QString::fromLatin1(file.text.encoding()))});
    if (const auto offset = file.text.firstMisencoded())
        file.notes.push_back({Kind::Encoding, *offset,
                              tr("The text is not in the encoding that it declares or implies. It is read as %1.")
                                  .arg(QString::fromLatin1(file.text.encoding()))});
    if (!layout.hasRoot())
        file.notes.push_back(
            {Kind::XmlNamespace, layout.nodes[0].begin, tr("The nodes have no UANodeSet around them.")});
    else if (layout.scope.uriOf(prefixOf(layout.root.name)) != nodeSetXmlNamespace)
        file.notes.push_back({Kind::XmlNamespace, layout.root.span.begin,
                              tr("UANodeSet is not in the XML namespace %1.").arg(toQt(nodeSetXmlNamespace))});
    for (std::size_t i = 0; i < layout.sections.size(); ++i) {
        const Layout::Section& section = layout.sections[i];
        const bool followsNode = !layout.nodes.empty() && layout.nodes[0].begin < section.span.begin;
        if (followsNode || (i > 0 && schemaRank(section.name) < schemaRank(layout.sections[i - 1].name)))
            file.notes.push_back(
                {Kind::ElementOrder, section.span.begin,
                 tr("<%1> stands after %2, but the schema wants it before.")
                     .arg(toQt(section.name),
                          followsNode ? tr("a node") : u'<' + toQt(layout.sections[i - 1].name) + u'>')});
    }
    QSet<QString> named;
    for (const Tag& tag : layout.unknownElements) {
        const QString name = toQt(tag.name);
        if (!named.contains(name))
            file.notes.push_back(
                {Kind::UnknownElement, tag.span.begin, tr("The element <%1> does not belong in a NodeSet.").arg(name)});
        named.insert(name);
    }
}

void readNamespaceTable(AddressSpace& space, NodeSetFile& file)
{
    const HeaderText& text = file.headerText;
    file.countsFromZero = text.countsFromZero();
    if (file.countsFromZero)
        file.header.namespaces.clear();
    for (const std::string& uri : text.namespaceUris)
        file.header.namespaces.push_back(space.internNamespace(uri));
    file.header.listed = file.header.namespaces.size();
    file.header.models = text.models;
    file.header.serverUris = text.serverUris;
    if (contains(text.namespaceUris, coreUri)) {
        const auto table = std::ranges::find(file.layout.sections, "NamespaceUris", &Layout::Section::name);
        file.notes.push_back({ReadNote::Kind::CoreUriListed, table->span.begin,
                              file.countsFromZero
                                  ? tr("NamespaceUris lists the core, and the file counts it as index 0. It is read "
                                       "that way here, but a server counts from 1 and will misplace every node.")
                                  : tr("NamespaceUris lists the core, which is always index 0 and is never listed.")});
    }
}

} // namespace uasmith
