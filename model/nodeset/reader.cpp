#include "model/nodeset/reader.h"

#include "model/base/progress.h"
#include "model/nodeset/attribute_reader.h"
#include "model/nodeset/retirement.h"

#include <QSet>

namespace uasmith {
namespace {

// Small enough to stay in the processor's cache from copying to reading.
constexpr std::size_t batchBytes = std::size_t(64) << 10;

template <class Visit>
void forEachNodeElement(Dom& dom, std::span<const Span> nodes, const Visit& visit)
{
    while (!nodes.empty()) {
        std::size_t count = 0;
        for (std::size_t bytes = 0; count < nodes.size() && bytes < batchBytes; ++count)
            bytes += nodes[count].size();
        pugi::xml_node element = dom.parse(nodes.first(count));
        for (const Span span : nodes.first(count)) {
            visit(element, span);
            element = element.next_sibling();
        }
        nodes = nodes.subspan(count);
    }
}

class NodeReader {
public:
    NodeReader(Model& model, NodeSetFile& file, FileId fileId, const StandardNames& standardNames)
        : m_space(model.space),
          m_file(file),
          m_fileId(fileId),
          m_ids(model.space, file, standardNames),
          m_dom(file.text),
          m_loadedReferences(model.loadedReferences)
    {
    }

    void readAll()
    {
        readRoot();
        readSections();
        forEachNodeElement(m_dom, m_file.layout.nodes,
                           [this](pugi::xml_node element, Span span) { read(element, span); });
        for (std::size_t ns = 0; ns < m_counts.size(); ++ns)
            if (m_counts[ns] > 0)
                m_file.populated.push_back(static_cast<Namespace>(ns));
        std::ranges::stable_sort(m_file.populated, std::greater(),
                                 [this](Namespace ns) { return m_counts[static_cast<std::size_t>(ns)]; });
    }

private:
    void readRoot()
    {
        if (!m_file.layout.hasRoot())
            return;
        const pugi::xml_node root = m_dom.parseTag(m_file.layout.root);
        m_ids.moveTo(m_file.layout.root.span.begin);
        noteUnknownParts(root, {"LastModified"}, {}, m_ids);
        m_file.lastModified = attributeOf(root, "LastModified").value();
    }

    /// What readHeader() has left out.
    void readSections()
    {
        std::size_t position = 0;
        for (const Layout::Section& section : m_file.layout.sections) {
            if (section.name == "Extensions")
                continue;
            m_ids.moveTo(section.span.begin);
            const pugi::xml_node element = m_dom.parse(section.span);
            const std::string_view entryName = section.name == "Models"    ? "Model"
                                               : section.name == "Aliases" ? "Alias"
                                                                           : "Uri";
            noteUnknownParts(element, {}, {entryName}, m_ids);
            for (const pugi::xml_node entry : childrenOf(element, entryName)) {
                if (entryName == "Model")
                    readModel(entry, m_file.header.models[position++]);
                else
                    noteUnknownParts(entry, {"Alias"}, {}, m_ids);
            }
        }
    }

    void readModel(pugi::xml_node element, ModelEntry& entry)
    {
        noteUnknownParts(
            element, {"ModelUri", "XmlSchemaUri", "Version", "PublicationDate", "ModelVersion", "AccessRestrictions"},
            {"RolePermissions", "RequiredModel"}, m_ids);
        if (!childrenOf(element, "RolePermissions").empty())
            entry.permissions =
                std::get<RolePermissions>(readElements(infoOf(Attribute::RolePermissions), element, m_ids));
        std::size_t position = 0;
        for (const pugi::xml_node required : childrenOf(element, "RequiredModel"))
            readModel(required, entry.required[position++]);
    }

    /// An index that only a value uses must not be given to a namespace that is added later.
    void reserveIndexes(pugi::xml_node parent)
    {
        for (pugi::xml_node child = parent.first_child(); child; child = child.next_sibling()) {
            const std::string_view name = localName(child);
            std::uint16_t index = 0;
            if (name == "NamespaceIndex")
                index = parseNumber<std::uint16_t>(trimmed(textOf(child, m_storage))).value_or(0);
            else if (name == "Identifier")
                index = parseIdText(textOf(child, m_storage)).value_or(IdText()).index;
            if (index >= m_file.header.listed && !isFieldOfStructure(child))
                m_ids.namespaceAt(index);
            reserveIndexes(child);
        }
    }

    /// The DataTypes are not known yet, but the fields of a model's own structures are in its own XML namespace.
    bool isFieldOfStructure(pugi::xml_node element) const
    {
        const std::string_view prefix = prefixOf(element.name());
        const std::string declaration = prefix.empty() ? "xmlns" : "xmlns:" + std::string(prefix);
        while (element && !element.attribute(declaration.c_str()))
            element = element.parent();
        const std::string_view uri =
            element ? element.attribute(declaration.c_str()).value() : m_file.layout.scope.uriOf(prefix);
        return !uri.empty() && uri != typesXmlNamespace && uri != nodeSetXmlNamespace;
    }

    void read(pugi::xml_node element, Span span)
    {
        reportProgress(span.begin, m_file.text.view().size());
        m_ids.moveTo(span.begin);
        const NodeId id = m_ids.id(attributeOf(element, "NodeId").value());
        Node node = m_space.intern(id);
        if (m_space.exists(node) && m_fileId != FileId::Edited)
            return;
        if (m_space.exists(node) || node == Node::None)
            node = m_space.addDuplicate(id);
        m_counts.resize(m_space.namespaceCount());
        ++m_counts[static_cast<std::size_t>(id.ns)];
        m_ids.moveTo(span.begin, node);

        NodeData data{.nodeClass = classOfElement(element.name()), .file = m_fileId, .source = span};
        for (pugi::xml_attribute attribute = element.first_attribute(); attribute;
             attribute = attribute.next_attribute())
            readXmlAttribute(data, attribute.name(), attribute.value());
        std::string_view previous;
        std::size_t previousRank = 0;
        for (pugi::xml_node child = element.first_child(); child; child = child.next_sibling()) {
            const std::string_view name = localName(child);
            if (name.empty()) {
                if (!trimmed(child.value()).empty())
                    m_ids.note(ReadNote::Kind::UnknownElement, tr("Text stands between the elements of a node."));
                continue;
            }
            if (!previous.empty() && isSecondOfOne(child, name)) {
                m_ids.note(ReadNote::Kind::UnknownElement,
                           tr("A node has a second <%1>, and only the first counts.").arg(toQt(name)));
                continue;
            }
            const std::size_t rank = schemaRank(name);
            if (rank < std::exchange(previousRank, rank) && (previous == "Extensions" || previous == "References" ||
                                                             previous == "Value" || attributeNamed(previous)))
                m_ids.note(ReadNote::Kind::ElementOrder,
                           tr("<%1> stands after <%2> in a node, but the schema wants it before.")
                               .arg(toQt(name), toQt(previous)));
            readChild(node, data, child, name, name == std::exchange(previous, name));
        }
        m_space.swapData(node, data);
    }

    static bool isSecondOfOne(pugi::xml_node element, std::string_view name)
    {
        if (name != "Value" && name != "Definition" && name != "Documentation" && name != "RolePermissions" &&
            name != "Extensions")
            return false;
        for (pugi::xml_node earlier = element.previous_sibling(); earlier; earlier = earlier.previous_sibling())
            if (localName(earlier) == name)
                return true;
        return false;
    }

    void readXmlAttribute(NodeData& data, std::string_view name, std::string_view text)
    {
        if (name.starts_with("xmlns"))
            return;
        if (name == "NodeId" || name.starts_with("xsi:"))
            return;
        const std::string_view local = localName(name);
        const AttributeInfo* info = attributeNamed(local);
        if (local != name && (info || local == "NodeId"))
            m_ids.note(ReadNote::Kind::NonStandardAttribute,
                       tr("Attributes have a prefix, so other readers do not find them."));
        if (local == "NodeId")
            return;
        if (!info || !info->appliesTo(data.nodeClass) ||
            (info->isElement() && info->attribute != Attribute::DisplayName)) {
            m_ids.note(ReadNote::Kind::UnknownAttribute, tr("The attribute %1 does not belong on a node of class %2.")
                                                             .arg(toQt(name), toQt(className(data.nodeClass))));
        } else if (!info->isElement()) {
            AttributeValue value = readAttribute(*info, text, m_ids);
            const bool isDefault = value == info->fallback;
            data.set(info->attribute, std::move(value), m_space.strings());
            if (info->attribute == Attribute::AccessRestrictions)
                data.statesAccessRestrictions = true;
            else if (isDefault && !trimmed(text).empty())
                data.statedDefaults.set(info->attribute, true);
        } else {
            data.displayName = m_space.strings().intern(text);
            m_ids.note(ReadNote::Kind::NonStandardAttribute,
                       tr("DisplayName is written as an attribute, not an element."));
        }
    }

    void readChild(Node node, NodeData& data, pugi::xml_node child, std::string_view name, bool repeats)
    {
        if (name == "References") {
            readReferences(node, child);
        } else if (name == "Value" && hasValue(data.nodeClass)) {
            data.valueOffset = m_dom.offsetOf(child);
            if (child.first_attribute())
                noteUnknownAttributes(child, {}, m_ids);
            if (m_fileId == FileId::Edited && data.dataType > ua::DateTime)
                reserveIndexes(child);
        } else if (name == "DisplayName" && data.displayName == Symbol::Empty && !child.first_attribute() &&
                   child.first_child() == child.last_child() && data.browseName.text != Symbol::Empty &&
                   child.child_value() == m_space.text(data.browseName.text)) {
            data.displayName = data.browseName.text; // By far the most common case.
        } else if (const AttributeInfo* info = attributeNamed(name);
                   info && info->isElement() && info->appliesTo(data.nodeClass)) {
            if (!repeats || name == "DisplayName")
                data.set(info->attribute, readElements(*info, child.parent(), m_ids), m_space.strings());
        } else if (name != "Extensions") {
            m_ids.note(ReadNote::Kind::UnknownElement, tr("The element <%1> does not belong in a node of class %2.")
                                                           .arg(toQt(name), toQt(className(data.nodeClass))));
        }
    }

    /// The node's list gives the order of its members, also of those that stand earlier in the file and name it.
    void readReferences(Node node, pugi::xml_node list)
    {
        m_listed.clear();
        bool wasAnyMentioned = false;
        for (pugi::xml_node element = list.first_child(); element; element = element.next_sibling()) {
            if (localName(element) == "Reference") {
                const std::uint32_t mentions = m_space.references().mentionCount();
                const Reference reference = readReference(node, element);
                if (reference.source != node || referenceGroupOf(reference.type) != ReferenceGroup::Structure)
                    continue;
                m_listed.push_back(reference);
                wasAnyMentioned = wasAnyMentioned || m_space.references().mentionCount() == mentions;
            } else if (element.type() == pugi::node_element) {
                noteUnknownParts(list, {}, {"Reference"}, m_ids);
            }
        }
        // The members of a bundled type stay as they are first mentioned, since the NodeIds of new instances follow
        // from that.
        const bool isBundledDependency = m_fileId != FileId::Edited && m_file.text.path().startsWith(u':');
        if (wasAnyMentioned && m_listed.size() > 1 && !isBundledDependency)
            m_space.swapOrder(m_listed);
    }

    Reference readReference(Node node, pugi::xml_node element)
    {

        Node type = Node::None;
        bool isForward = true;
        for (pugi::xml_attribute attribute = element.first_attribute(); attribute;
             attribute = attribute.next_attribute()) {
            const std::string_view name = localName(attribute.name());
            if (name == "ReferenceType")
                type = m_ids.node(attribute.value());
            else if (name == "IsForward")
                isForward = readsAsForward(attribute.value());
            else
                noteUnknownAttributes(element, {"ReferenceType", "IsForward"}, m_ids);
        }
        const Node other = m_ids.node(textOf(element, m_storage));
        const bool isOwn = m_fileId == FileId::Edited;
        const Reference reference = isForward ? Reference{node, type, other} : Reference{other, type, node};
        if (m_loadedReferences && !m_space.references().writtenOn(reference).byDependency)
            m_loadedReferences->push_back(reference);
        m_space.state(reference,
                      {.onSource = isOwn && isForward, .onTarget = isOwn && !isForward, .byDependency = !isOwn});
        return reference;
    }

    AddressSpace& m_space;
    NodeSetFile& m_file;
    FileId m_fileId;
    IdReader m_ids;
    Dom m_dom;
    std::vector<Reference>* m_loadedReferences;
    std::vector<Reference> m_listed;
    std::string m_storage;
    std::vector<std::size_t> m_counts;
};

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

} // namespace

void readFile(Model& model, SourceText text, const StandardNames& standardNames)
{
    const auto fileId = static_cast<FileId>(model.files.size());
    NodeSetFile& file = model.files.emplace_back(std::move(text));
    try {
        file.layout = scanLayout(file.text);
        file.headerText = readHeader(file.text, file.layout);
        if (fileId != FileId::Edited && !file.text.path().startsWith(u':')) {
            // A damaged dependency must fail before it has put half of its nodes into a model that is in use.
            Dom dom(file.text);
            forEachNodeElement(dom, file.layout.nodes, [](pugi::xml_node, Span) {});
        }
    } catch (const FileError&) {
        model.files.pop_back();
        throw;
    }
    noteIrregularText(file);
    readNamespaceTable(model.space, file);
    readRetirementComment(file);
    NodeReader(model, file, fileId, standardNames).readAll();
    if (fileId == FileId::Edited)
        model.header = file.header;
}

} // namespace uasmith
