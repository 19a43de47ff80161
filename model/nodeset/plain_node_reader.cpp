#include "model/nodeset/plain_node_reader.h"

namespace uasmith {

PlainNodeReader::PlainNodeReader(const PlainStretch& stretch, std::span<const Span> nodes, const Header& header,
                                 StringPool& strings, IdReader& ids, NodeBuilder& builder)
    : m_stretch(stretch), m_strings(strings), m_ids(ids), m_builder(builder), m_meanings(stretch.texts.size())
{
    auto next = nodes.begin();
    for (std::size_t find = 0; find < stretch.nodes.size(); ++find) {
        const Span span = stretch.spans[find];
        for (; next != nodes.end() && next->begin < span.begin; ++next)
            m_otherNodes.push_back(*next);
        m_counts.push_back(next != nodes.end() && *next == span &&
                           stretch.nodes[find].highestIndexInValue < header.listed);
        if (m_counts.back())
            ++next;
    }
    m_otherNodes.insert(m_otherNodes.end(), next, nodes.end());
}

void PlainNodeReader::readUpTo(std::uint32_t offset)
{
    for (; m_next < m_stretch.nodes.size() && m_stretch.spans[m_next].begin < offset; ++m_next) {
        const PlainNode& node = m_stretch.nodes[m_next];
        const std::size_t firstPart = m_next == 0 ? 0 : m_stretch.nodes[m_next - 1].partsEnd;
        if (m_counts[m_next])
            read(node, m_stretch.spans[m_next],
                 std::span(m_stretch.parts).subspan(firstPart, node.partsEnd - firstPart));
    }
}

void PlainNodeReader::read(const PlainNode& node, Span span, std::span<const PlainPart> parts)
{
    using Kind = PlainPart::Kind;
    m_ids.moveTo(span.begin);
    if (!m_builder.begin(node.id.isNumericId ? numericId(node.id) : m_ids.id(textOf(node.id)), node.nodeClass, span))
        return;
    NodeData& data = m_builder.data();
    std::string_view locale;
    Node referenceType = Node::None;
    Direction direction = Direction::Forward;
    for (const PlainPart part : parts) {
        switch (part.kind) {
        case Kind::BrowseName:
            data.browseName = nameOf(part);
            data.statedDefaults.set(Attribute::BrowseName, data.browseName == QualifiedName());
            break;
        case Kind::ParentNodeId:
            data.parent = nodeOf(part);
            data.statedDefaults.set(Attribute::ParentNodeId, data.parent == Node::None);
            break;
        case Kind::DataType:
            data.dataType = nodeOf(part);
            data.statedDefaults.set(Attribute::DataType, data.dataType == ua::BaseDataType);
            break;
        case Kind::OtherAttribute:
            m_builder.setAttribute(infoOf(Attribute(part.index)), textOf(part));
            break;
        case Kind::Locale:
            locale = textOf(part);
            break;
        case Kind::DisplayName:
            data.displayName = localizedText(part, std::exchange(locale, {}));
            break;
        case Kind::Description:
            data.description = localizedText(part, std::exchange(locale, {}));
            break;
        case Kind::Category: {
            auto categories = std::get<QStringList>(data.get(Attribute::Category, m_strings));
            categories.append(toQt(textOf(part)));
            data.set(Attribute::Category, categories, m_strings);
            break;
        }
        case Kind::Documentation:
            data.set(Attribute::Documentation, toQt(textOf(part)), m_strings);
            break;
        case Kind::ForwardType:
        case Kind::InverseType:
            referenceType = nodeOf(part);
            direction = part.kind == Kind::ForwardType ? Direction::Forward : Direction::Inverse;
            break;
        case Kind::OtherEnd:
            m_builder.addReference(referenceType, nodeOf(part), direction);
            break;
        case Kind::Value:
            data.valueOffset = part.value;
            break;
        }
    }
    m_builder.endReferences();
    m_builder.end();
}

NodeId PlainNodeReader::numericId(PlainPart part)
{
    return {m_ids.namespaceAt(part.index), IdKind::Numeric, part.value};
}

Node PlainNodeReader::nodeOf(PlainPart part)
{
    if (part.isNumericId)
        return m_ids.node(numericId(part));
    Node& known = m_meanings[part.value].node;
    if (known == Node::None)
        known = m_ids.node(textOf(part));
    return known;
}

QualifiedName PlainNodeReader::nameOf(PlainPart part)
{
    QualifiedName& known = m_meanings[part.value].name;
    if (known.text == Symbol::Empty)
        known = m_ids.name(textOf(part));
    return known;
}

Symbol PlainNodeReader::localizedText(PlainPart part, std::string_view locale)
{
    if (!locale.empty())
        return packTexts({{toQt(locale), toQt(textOf(part))}}, m_strings);
    Symbol& known = m_meanings[part.value].text;
    if (known == Symbol::Empty)
        known = m_strings.intern(textOf(part));
    return known;
}

} // namespace uasmith
