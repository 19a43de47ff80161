#include "model/types/traits.h"

#include "model/space/change_set.h"
#include "model/types/builtin.h"
#include "model/types/hierarchy.h"

#include <cmath>
#include <limits>

namespace uasmith {
namespace {

std::uint64_t hashOfAll(std::initializer_list<std::uint64_t> numbers)
{
    std::uint64_t hash = 0;
    for (const std::uint64_t number : numbers)
        hash = hashOfPair(hash, number);
    return hash;
}

std::uint64_t hashOfText(std::string_view text)
{
    return std::hash<std::string_view>()(text);
}

std::uint64_t numberKindOf(double number, double exactBelow)
{
    const bool isWhole = number == std::floor(number);
    if (!std::isfinite(number) || (isWhole && std::abs(number) < exactBelow))
        return hashOfPair(0, std::bit_cast<std::uint64_t>(number));
    // Where the integer types and Float end.
    constexpr double limits[] = {
        0x1p7, 0x1p8, 0x1p15, 0x1p16, 0x1p31, 0x1p32, 0x1p63, 0x1p64, std::numeric_limits<float>::max()};
    const auto passed =
        number < 0 ? std::ranges::lower_bound(limits, -number) : std::ranges::upper_bound(limits, number);
    return hashOfAll({std::uint64_t(passed - std::begin(limits)), number < 0 ? 1U : 0U, isWhole ? 1U : 0U});
}

} // namespace

std::uint64_t literalKindOf(std::string_view literal, double exactBelow)
{
    literal = trimmed(literal);
    if (const std::optional<double> number = parseNumber<double>(literal))
        return numberKindOf(*number, exactBelow);
    if (parseBoolean(literal))
        return hashOfText(literal);
    constexpr std::size_t longestPattern = 8; // Beyond it, text is prose to every DataType.
    std::uint64_t pattern = 0;
    std::size_t length = 0;
    char previous = 0;
    for (const char c : literal) {
        const bool isLetter = c < 0 || (lowerAscii(c) >= 'a' && lowerAscii(c) <= 'z') || c == ' ';
        const char kind = isLetter ? 'a' : c >= '0' && c <= '9' ? '0' : c;
        if (kind != std::exchange(previous, kind) && ++length <= longestPattern)
            pattern = pattern << 8U | std::uint8_t(kind);
    }
    return hashOfPair(1, pattern);
}

std::uint64_t TraitReader::traitOf(Node instance)
{
    if (modellingRule(m_space, instance) != Node::None) // Each declaration has heirs of its own.
        return hashOfPair(0, std::uint64_t(instance));
    const NodeData& data = m_space[instance];
    return hashOfAll({kindOfAttributes(data), kindOfLinks(instance), kindOfStoredValue(data)});
}

/// An instance stands for all others of its type.
std::uint64_t TraitReader::kindOfEnd(Node node) const
{
    const bool isInstance = m_space.isOwn(node) && !isType(m_space.classOf(node)) &&
                            modellingRule(m_space, node) == Node::None &&
                            typeDefinition(m_space, node) != ua::DataTypeEncodingType;
    return isInstance ? hashOfPair(std::uint64_t(m_space.classOf(node)), std::uint64_t(typeDefinition(m_space, node)))
                      : std::uint64_t(node);
}

std::uint64_t TraitReader::kindOfLinks(Node node) const
{
    std::uint64_t sum = 0; // So their order does not count.
    for (const Reference& link : m_space.outgoing(node, ReferenceGroup::Classification))
        sum += hashOfPair(std::uint64_t(link.type), std::uint64_t(link.target));
    for (const Reference& link : m_space.incoming(node))
        sum += hashOfPair(hashOfPair(std::uint64_t(link.type), link.source == m_space[node].parent ? 1 : 0),
                          kindOfEnd(link.source));
    if (m_space.references().countsOf(node).others > 0)
        for (const Reference& link : m_space.outgoing(node))
            if (!isMemberReference(m_space, link.type))
                sum += hashOfPair(std::uint64_t(link.type), kindOfEnd(link.target));
    return sum;
}

std::uint64_t TraitReader::kindOfAttributes(const NodeData& data) const
{
    std::uint64_t hash =
        hashOfAll({std::uint64_t(data.nodeClass) << 32U | std::uint64_t(data.dataType),
                   std::uint64_t(data.dimensions) << 32U | std::uint32_t(data.valueRank), data.accessLevel});
    if (!data.otherAttributes)
        return hash;
    const Overloaded kindOf{
        [](bool flag) { return std::uint64_t(flag); }, [](std::int64_t bits) { return std::uint64_t(bits); },
        [this](Node node) { return kindOfEnd(node); }, [](const auto&) { return std::uint64_t(0); }};
    for (const auto& [attribute, value] : *data.otherAttributes)
        hash += hashOfPair(std::uint64_t(attribute), std::visit(kindOf, value));
    return hash;
}

std::uint64_t TraitReader::kindOfStoredValue(const NodeData& data)
{
    if (!data.hasStoredValue())
        return 0;
    constexpr double usualEnumerationSize = 256;
    const double exactBelow = data.dataType > ua::DateTime && isEnumeration(m_space, data.dataType)
                                  ? std::numeric_limits<double>::max()
                                  : usualEnumerationSize;
    if (const std::optional<PlainScalar> scalar = plainScalarOf(m_model.file(data.file), data))
        return hashOfPair(hashOfText(scalar->typeName), literalKindOf(scalar->literal, exactBelow));
    std::uint64_t& known = m_values.of(m_model, data);
    if (known == 0)
        known = kindOfValue(m_model.valueOf(data).value_or(XmlValue()), exactBelow);
    return known;
}

std::uint64_t TraitReader::kindOfValue(const XmlValue& value, double exactBelow) const
{
    if (const Node* link = std::get_if<Node>(&value.link))
        return kindOfEnd(*link);
    // Inside a structure, an enumeration is written `Name_3`.
    const bool mayNameEnumValue =
        value.text.find('_') != std::string::npos && builtinNamed(value.name) == Builtin::None &&
        parseNumber<std::int32_t>(trimmed(value.text).substr(trimmed(value.text).rfind('_') + 1));
    std::uint64_t hash = hashOfPair(hashOfText(value.name),
                                    mayNameEnumValue ? hashOfText(value.text) : literalKindOf(value.text, exactBelow));
    if (value.children.empty())
        return value.subtype.empty() && !value.isNil ? hash : hashOfPair(hash, hashOfText(value.subtype));
    const bool isEnumeration = exactBelow == std::numeric_limits<double>::max();
    std::vector<std::uint64_t> parts;
    parts.reserve(value.children.size());
    for (const XmlValue& child : value.children)
        parts.push_back(kindOfValue(child, isEnumeration ? exactBelow : 0));
    sortUnique(parts); // Of a list, only its length and the kinds of its items count.
    for (const std::uint64_t part : parts)
        hash = hashOfPair(hash, part);
    return hashOfPair(hash, value.children.size());
}

} // namespace uasmith
