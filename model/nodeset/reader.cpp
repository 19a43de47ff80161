#include "model/nodeset/reader.h"

#include "model/nodeset/attribute_reader.h"
#include "model/nodeset/file_frame.h"
#include "model/nodeset/node_forecast.h"
#include "model/nodeset/plain_node_reader.h"
#include "model/nodeset/retirement.h"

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
          m_ids(model.space, file, standardNames),
          m_builder(model, file, fileId, m_ids),
          m_dom(file.text)
    {
    }

    void readHead()
    {
        readRoot();
        readSections();
    }

    /// The next nodes of the file, of which the stretch has found some.
    void read(std::span<const Span> nodes, const PlainStretch& stretch)
    {
        PlainNodeReader plain(stretch, nodes, m_file.header, m_space.strings(), m_ids, m_builder);
        forEachNodeElement(m_dom, plain.otherNodes(), [&](pugi::xml_node element, Span span) {
            plain.readUpTo(span.begin);
            read(element, span);
        });
        plain.readUpTo(UINT32_MAX);
    }

    /// All the nodes that are left, with the stretches that they begin in.
    void readRest(std::span<const Span> nodes, std::span<const PlainStretch> stretches)
    {
        for (const PlainStretch& stretch : stretches) {
            const auto count =
                std::size_t(std::ranges::lower_bound(nodes, stretch.end, {}, &Span::begin) - nodes.begin());
            read(nodes.first(count), stretch);
            nodes = nodes.subspan(count);
        }
        read(nodes, PlainStretch());
        m_file.populated = m_builder.populated();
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
        m_ids.moveTo(span.begin);
        if (!m_builder.begin(m_ids.id(attributeOf(element, "NodeId").value()), classOfElement(element.name()), span))
            return;
        NodeData& data = m_builder.data();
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
            readChild(data, child, name, name == std::exchange(previous, name));
        }
        m_builder.end();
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
            m_builder.setAttribute(*info, text);
        } else {
            data.displayName = m_space.strings().intern(text);
            m_ids.note(ReadNote::Kind::NonStandardAttribute,
                       tr("DisplayName is written as an attribute, not an element."));
        }
    }

    void readChild(NodeData& data, pugi::xml_node child, std::string_view name, bool repeats)
    {
        if (name == "References") {
            readReferences(child);
        } else if (name == "Value" && hasValue(data.nodeClass)) {
            data.valueOffset = m_dom.offsetOf(child);
            if (child.first_attribute())
                noteUnknownAttributes(child, {}, m_ids);
            if (m_builder.mayUseIndexesInValue(data.dataType))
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

    void readReferences(pugi::xml_node list)
    {
        for (pugi::xml_node element = list.first_child(); element; element = element.next_sibling()) {
            if (localName(element) == "Reference")
                readReference(element);
            else if (element.type() == pugi::node_element)
                noteUnknownParts(list, {}, {"Reference"}, m_ids);
        }
        m_builder.endReferences();
    }

    void readReference(pugi::xml_node element)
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
        m_builder.addReference(type, m_ids.node(textOf(element, m_storage)),
                               isForward ? Direction::Forward : Direction::Inverse);
    }

    AddressSpace& m_space;
    NodeSetFile& m_file;
    IdReader m_ids;
    NodeBuilder m_builder;
    Dom m_dom;
    std::string m_storage;
};

/// False if the file is not as the NodeForecast assumes. The model is of no use then, nor after a FileError.
bool readWhileScanning(Model& model, const SourceText& text, const StandardNames& standardNames,
                       std::size_t stretchSize)
{
    NodeSetFile& file = model.files.emplace_back(text);
    file.layout = scanHead(file.text);
    if (!file.layout.hasRoot() || file.layout.nodes.empty() || !file.layout.unknownElements.empty())
        return false;
    file.headerText = readHeader(file.text, file.layout);
    readNamespaceTable(model.space, file);
    NodeReader reader(model, file, FileId::Edited, standardNames);
    reader.readHead();
    NodeForecast forecast(file.text, file.layout);
    std::size_t stretchesRead = 0;
    const auto read = [&](PlainStretch& stretch) {
        if (const std::optional<std::span<const Span>> nodes = forecast.nodesUpTo(stretch)) {
            reader.read(*nodes, stretch);
            stretch = {.end = stretch.end, .spans = std::move(stretch.spans), .runs = std::move(stretch.runs)};
            ++stretchesRead;
        }
    };
    const auto expect = [&model](const PlainStretch& stretch) { model.space.expectNodes(stretch.nodes.size()); };
    const PlainNodes stretches = findPlainNodes(file.text, {stretchSize, expect, read});
    file.layout = scanLayout(file.text, stretches);
    if (!forecast.agreesWith(file.layout))
        return false;
    reader.readRest(std::span(file.layout.nodes).subspan(forecast.givenCount()),
                    std::span(stretches).subspan(stretchesRead));

    const std::vector<ReadNote> laterNotes = std::exchange(file.notes, {});
    noteIrregularText(file);
    file.notes.insert(file.notes.end(), laterNotes.begin(), laterNotes.end());
    readRetirementComment(file);
    model.header = file.header;
    return true;
}

} // namespace

std::unique_ptr<Model> readEditedFile(const SourceText& text, const StandardNames& standardNames,
                                      std::size_t stretchSize)
{
    try {
        auto model = std::make_unique<Model>();
        if (readWhileScanning(*model, text, standardNames, stretchSize))
            return model;
    } catch (const FileError&) { // NOLINT(bugprone-empty-catch): the fault is corrected or reported below.
    }
    auto model = std::make_unique<Model>();
    readFile(*model, text, standardNames);
    return model;
}

ScannedFile scanFile(SourceText&& text)
{
    NodeSetFile file(std::move(text));
    PlainNodes plainNodes = findPlainNodes(file.text);
    file.layout = scanLayout(file.text, plainNodes);
    file.headerText = readHeader(file.text, file.layout);
    return {std::move(file), std::move(plainNodes)};
}

void readFile(Model& model, SourceText text, const StandardNames& standardNames)
{
    readFile(model, scanFile(std::move(text)), standardNames);
}

void readFile(Model& model, const ScannedFile& scanned, const StandardNames& standardNames)
{
    const auto fileId = static_cast<FileId>(model.files.size());
    if (fileId != FileId::Edited && !scanned.file.text.path().startsWith(u':')) {
        // A damaged dependency must fail before it has put half of its nodes into a model that is in use.
        Dom dom(scanned.file.text);
        std::vector<Span> doubtful = scanned.file.layout.nodes;
        std::erase_if(doubtful, [&scanned](Span node) { return scanned.file.layout.isPlain(node); });
        forEachNodeElement(dom, doubtful, [](pugi::xml_node, Span) {});
    }
    NodeSetFile& file = model.files.emplace_back(scanned.file);
    noteIrregularText(file);
    readNamespaceTable(model.space, file);
    readRetirementComment(file);
    NodeReader reader(model, file, fileId, standardNames);
    reader.readHead();
    reader.readRest(file.layout.nodes, scanned.plainNodes);
    if (fileId == FileId::Edited)
        model.header = file.header;
}

} // namespace uasmith
