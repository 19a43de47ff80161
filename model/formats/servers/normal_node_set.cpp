#include "model/formats/servers/normal_node_set.h"

#include "model/base/parallel.h"
#include "model/nodeset/text_patch.h"
#include "model/nodeset/value_memo.h"
#include "model/nodeset/value_reader.h"
#include "model/nodeset/writer.h"
#include "model/query/node_order.h"
#include "model/types/conventions.h"
#include "model/types/hierarchy.h"
#include "model/values/datum_editing.h"
#include "model/values/metadata.h"
#include "model/values/scalar_decoder.h"

namespace uasmith {
namespace {

/// The comments before the file's first section, which is where licences stand.
std::string leadingComments(const NodeSetFile& file)
{
    std::uint32_t end = file.layout.nodes.empty() ? file.layout.root.span.end : file.layout.nodes.front().begin;
    if (!file.layout.sections.empty())
        end = std::min(end, file.layout.sections.front().span.begin);
    const std::span<const Splice> corrections = file.text.correctionsIn({0, end});
    const std::string corrected =
        TextPatch{{corrections.begin(), corrections.end()}}.appliedTo(file.text, {0, end}).toStdString();
    std::string_view head = corrected;
    std::string comments;
    for (std::size_t open = head.find("<!--"); open != std::string_view::npos; open = head.find("<!--")) {
        const std::size_t close = head.find("-->", open + 4);
        if (close == std::string_view::npos)
            break;
        const QString text =
            toQt(head.substr(open + 4, close - open - 4)).replace("\r\n"_L1, "\n"_L1).replace(u'\r', u'\n');
        comments += "<!--" + text.toStdString() + "-->\n";
        head.remove_prefix(close + 3);
    }
    return comments;
}

void normaliseLiteral(DecodedValue& decoded)
{
    const Builtin builtin = builtinNamed(decoded.xml.name);
    if (decoded.kind != DecodedValue::Kind::Scalar || decoded.xml.isNil)
        return;
    if (builtin == Builtin::Boolean)
        decoded.xml.text = parseBoolean(trimmed(decoded.xml.text)).value_or(false) ? "true" : "false";
    else if (isNumber(builtin) || builtin == Builtin::DateTime)
        decoded.xml.text = std::string(trimmed(decoded.xml.text));
}

using NormalValues = ValueMemo<Shared<XmlValue>>;

class Normaliser {
public:
    Normaliser(const Model& model, const Header& header, Metadata metadata)
        : m_model(model), m_space(model.space), m_writer(model, header), m_isWritten(m_space.handleCount())
    {
        // No finding announces that the metadata differs from an entry that only the export has.
        if (metadata == Metadata::RepeatsHeader && !model.header.models.empty())
            for (const ModelEntry& entry : header.models)
                mirrorInMetadata(entry);
    }

    void write(const Nodes& nodes, const ByteSink& sink)
    {
        for (const Node node : nodes)
            m_isWritten[std::size_t(node)] = true;
        declareAliases(nodes);
        // Short pieces are still in the processor's cache when the strict parser reads them.
        constexpr std::size_t length = runLength / 4;
        const auto piece = [&](std::size_t number) { return elementsOf(runOf(nodes, number, length)); };
        m_writer.finish(sink, runCount(nodes.size(), length), piece,
                        {leadingComments(m_model.file()), fileExtensions(m_model), m_model.file().lastModified});
    }

private:
    std::string elementsOf(std::span<const Node> nodes) const
    {
        Codec codec(m_model);
        NormalValues values;
        std::string elements;
        constexpr std::size_t defaultLength = 800;
        elements.reserve(nodes.size() * defaultLength);
        NodePrinter printer = m_writer.printer();
        WrittenReferences references;
        for (const Node node : nodes) {
            const NodeData data = normalData(node, codec, values);
            findReferencesToWrite(node, references);
            if (!data.otherAttributes) { // So it has no SymbolicName.
                printer.print(node, data, extensionsOf(m_model, data), references, elements);
                continue;
            }
            Markup markup = m_writer.markupOf(node, data, references);
            fixSymbols(markup);
            m_writer.write(markup, elements);
        }
        return elements;
    }

    bool isWritten(Node node) const { return m_isWritten[std::size_t(node)]; }

    void mirrorInMetadata(const ModelEntry& entry)
    {
        const std::optional<Namespace> ns = m_space.findNamespace(entry.uri.toStdString());
        const Node object = ns ? metadataObject(m_model, *ns) : Node::None;
        for (const auto& [name, text] : mirroredProperties(entry))
            if (const Node property = findStandardChild(m_space, object, name);
                property != Node::None && !text.isEmpty())
                m_mirrored.emplace(property,
                                   XmlValue{name.ends_with("Date") ? "DateTime" : "String", text.toStdString()});
    }

    void declareAliases(const Nodes& nodes)
    {
        std::vector<bool> isUsed(m_space.handleCount());
        for (const Node node : nodes) {
            isUsed[std::size_t(m_space[node].dataType)] = true;

            if (m_space.classOf(node) == NodeClass::DataType)
                for (const DataTypeField& field : ownFields(m_space, node))
                    isUsed[std::size_t(field.dataType)] = true;
        }
        m_space.references().forEach([&](const Reference& reference, WrittenOn) {
            if (isWritten(reference.source) || isWritten(reference.target))
                isUsed[std::size_t(reference.type)] = true;
        });
        Nodes standard;
        for (std::uint32_t handle = 0; handle < isUsed.size(); ++handle)
            if (const auto type = Node(handle); isUsed[handle] && type != ua::BaseDataType && m_space.exists(type) &&
                                                m_space.id(type).ns == Namespace::Core)
                standard.push_back(type);
        std::ranges::sort(standard, [this](Node left, Node right) { return isIdBefore(m_space, left, right); });
        for (const Node type : standard)
            m_writer.addAlias(std::string(m_space.nameOf(type)), type);
    }

    NodeData normalData(Node node, Codec& codec, NormalValues& values) const
    {
        NodeData data = m_space[node];
        if (!isType(data.nodeClass))
            data.parent = exportedParent(m_space, node);
        if (const auto mirrored = m_mirrored.find(node); mirrored != m_mirrored.end()) {
            data.setValue(mirrored->second);
        } else if (data.hasStoredValue() && !hasFaultlessScalar(m_model, data)) {
            Shared<XmlValue>& known = values.of(m_model, data);
            if (known) {
                data.valueOffset = 0;
                data.editedValue = known;
            } else {
                data.setValue(normalValue(node, codec));
                known = data.editedValue;
            }
        }
        return data;
    }

    OptionalXmlValue normalValue(Node node, Codec& codec) const
    {
        OptionalXmlValue value = m_model.valueOf(node);
        if (value)
            value->isMisplaced = false;
        DecodedValue decoded = codec.decode(value, valueTypeOf(m_space, node));
        if (codec.hasErrors())
            return value;
        forEachPart(decoded, normaliseLiteral);
        return codec.encode(decoded);
    }

    static void fixSymbols(Markup& markup)
    {
        for (Markup::Property& attribute : markup.attributes)
            if (attribute.name == "SymbolicName")
                attribute.value = symbolicName(toQt(attribute.value)).toStdString();
        for (Markup& child : markup.children)
            if (child.name == "Definition" || child.name == "Field")
                fixSymbols(child);
    }

    /// Children and encodings are linked from both sides. Any other reference stands at its source, if that is here.
    bool isWrittenAtTarget(const Reference& reference) const
    {
        return !isWritten(reference.source) || reference.type == ua::HasEncoding ||
               reference.type == ua::HasDescription || isSubtypeOf(m_space, reference.type, ua::HierarchicalReferences);
    }

    void findReferencesToWrite(Node node, WrittenReferences& written) const
    {
        written.clear();
        for (const ReferenceGroup group : {ReferenceGroup::Classification, ReferenceGroup::Structure})
            for (const Reference& reference : m_space.incoming(node, group))
                if (reference.source != node && isWrittenAtTarget(reference))
                    written.emplace_back(reference, Direction::Inverse);
        for (const ReferenceGroup group : {ReferenceGroup::Classification, ReferenceGroup::Structure})
            for (const Reference& reference : m_space.outgoing(node, group))
                written.emplace_back(reference, Direction::Forward);
        const auto isBefore = [this](const auto& left, const auto& right) {
            return left.second != right.second ? left.second == Direction::Inverse
                                               : isWrittenBefore(left.first, right.first, left.second);
        };
        if (!std::ranges::is_sorted(written, isBefore))
            std::ranges::stable_sort(written, isBefore);
    }

    bool isWrittenBefore(const Reference& left, const Reference& right, Direction direction) const
    {
        if (left.type != right.type)
            return isIdBefore(m_space, left.type, right.type);
        if (direction == Direction::Inverse)
            return isIdBefore(m_space, left.source, right.source);
        if (isSubtypeOf(m_space, left.type, hasOrderedComponent))
            return false;
        if (left.type == ua::HasEncoding) {
            const Nodes encodings = orderedEncodings(m_space, left.source);
            return std::ranges::find(encodings, left.target) < std::ranges::find(encodings, right.target);
        }
        return isIdBefore(m_space, left.target, right.target);
    }

    static constexpr Node hasOrderedComponent = ua::standard(49);

    const Model& m_model;
    const AddressSpace& m_space;

    NodeSetWriter m_writer;
    std::unordered_map<Node, XmlValue> m_mirrored;
    std::vector<bool> m_isWritten;
};

} // namespace

void writeNormalNodeSet(const Model& model, const Header& header, const Nodes& nodes, Metadata metadata,
                        const ByteSink& sink)
{
    Normaliser(model, header, metadata).write(nodes, sink);
}

QByteArray normalNodeSet(const Model& model, const Header& header, const Nodes& nodes, Metadata metadata)
{
    return collectedBytes([&](const ByteSink& sink) { writeNormalNodeSet(model, header, nodes, metadata, sink); });
}

} // namespace uasmith
