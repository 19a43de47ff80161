#include "model/nodeset/plain_nodes.h"

#include "model/base/parallel.h"
#include "model/nodeset/layout.h"
#include "model/nodeset/plain_cursor.h"
#include "model/space/id_text.h"

#include <bitset>

namespace uasmith {
namespace {

constexpr std::size_t deepestPlainContent = 32;

/// A prefix may not be bound to nothing or to a URI that XML keeps for itself (Namespaces in XML §3).
bool isPlainDeclaration(std::string_view prefix, std::string_view uri)
{
    return !uri.empty() && !prefix.starts_with("xml") && !uri.starts_with("http://www.w3.org/");
}

/// Good enough to tell the aliases and names of members apart, and much quicker than a hash of the whole text.
std::size_t roughHashOf(std::string_view text)
{
    constexpr std::size_t edge = sizeof(std::uint32_t);
    std::uint32_t first = text.empty() ? 0 : std::uint8_t(text.front());
    std::uint32_t last = text.empty() ? 0 : std::uint8_t(text.back());
    if (text.size() >= edge) {
        std::memcpy(&first, text.data(), edge);
        std::memcpy(&last, text.data() + text.size() - edge, edge);
    }
    constexpr std::uint64_t goldenRatio = 0x9E3779B97F4A7C15;
    return std::size_t(((std::uint64_t(first) << 32U | last) + text.size()) * goldenRatio >> 48U);
}

/// Each `take` function gives false as soon as the node proves not to be plain.
class PlainNodeFinder {
public:
    PlainNodeFinder(PlainCursor cursor, const std::vector<std::string_view>& rootPrefixes)
        : m_cursor(cursor), m_rootPrefixes(rootPrefixes)
    {
    }

    PlainStretch find(std::size_t begin, std::size_t end)
    {
        constexpr std::string_view start = "<UA";
        const std::string_view searched = m_cursor.text().substr(0, end + start.size() - 1);
        std::size_t afterLast = 0;
        m_found.end = std::uint32_t(end);
        m_found.parts.reserve((end - begin) / 24);
        for (begin = searched.find(start, begin); begin < end; begin = searched.find(start, m_cursor.offset())) {
            m_cursor.moveTo(begin + start.size());
            m_node = {};
            if (!takeNode()) {
                m_found.parts.resize(m_found.nodes.empty() ? 0 : m_found.nodes.back().partsEnd);
                continue;
            }
            const Span span{std::uint32_t(begin), m_cursor.offset()};
            m_found.spans.push_back(span);
            m_node.partsEnd = std::uint32_t(m_found.parts.size());
            if (m_found.runs.empty() || begin != afterLast)
                m_found.runs.push_back({span, m_found.nodes.size()});
            m_found.runs.back().span.end = span.end;
            ++m_found.runs.back().count;
            m_found.nodes.push_back(m_node);
            m_cursor.skipSpace();
            afterLast = m_cursor.offset();
        }

        m_found.spans.shrink_to_fit();
        return std::move(m_found);
    }

private:
    using Kind = PlainPart::Kind;

    bool takeNode()
    {
        const std::string_view name = m_cursor.takeName();
        m_node.nodeClass = classNamed(name);
        if (m_node.nodeClass == NodeClass::Missing || !takeAttributes())
            return false;
        return m_cursor.take("/>") || (m_cursor.take('>') && takeChildren() && m_cursor.take("</UA") &&
                                       m_cursor.takeAgain(name) && m_cursor.take('>'));
    }

    bool takeAttributes()
    {
        bool hasId = false;
        m_seenAttributes.reset();
        while (m_cursor.skipSpace()) {
            bool isPlain = true;
            if (m_cursor.take("NodeId=\""))
                isPlain = !std::exchange(hasId, true) && takeIdInAttribute(m_node.id);
            else if (m_cursor.take("BrowseName=\""))
                isPlain = mayHave(Attribute::BrowseName) && takeTextInAttribute(newPart(Kind::BrowseName));
            else if (m_cursor.take("ParentNodeId=\""))
                isPlain = mayHave(Attribute::ParentNodeId) && takeIdInAttribute(newPart(Kind::ParentNodeId));
            else if (m_cursor.take("DataType=\""))
                isPlain = mayHave(Attribute::DataType) && takeIdInAttribute(newPart(Kind::DataType));
            else if (const std::string_view name = m_cursor.takeName(); !name.empty())
                isPlain = takeOtherAttribute(name);
            if (!isPlain)
                return false;
        }
        return hasId;
    }

    bool takeOtherAttribute(std::string_view name)
    {
        const AttributeInfo* info = attributeNamed(name);
        if (!info || info->isElement() || !mayHave(info->attribute) || !m_cursor.take("=\""))
            return false;
        PlainPart& part = newPart(Kind::OtherAttribute);
        part.index = std::uint16_t(info->attribute);
        return takeTextInAttribute(part);
    }

    /// True once for each attribute of the node's class.
    bool mayHave(Attribute attribute)
    {
        const auto bit = std::size_t(attribute);
        if (m_seenAttributes[bit] || !m_attributes[bit].appliesTo(m_node.nodeClass))
            return false;
        m_seenAttributes[bit] = true;
        return true;
    }

    bool takeTextInAttribute(PlainPart& part) { return setText(part, m_cursor.takeRestOfAttribute().value_or("")); }

    bool takeIdInAttribute(PlainPart& part)
    {
        return takeNumericId(part, '"') ? m_cursor.take('"') : takeTextInAttribute(part);
    }

    /// `ns=1;i=5` or `i=5` before the given character. Otherwise the cursor stays where it is.
    bool takeNumericId(PlainPart& part, char following)
    {
        PlainCursor ahead = m_cursor;
        std::uint32_t index = 0;
        std::uint32_t number = 0;
        if (ahead.take("ns=") && !(ahead.takeNumber(index) && index <= UINT16_MAX && ahead.take(';')))
            return false;
        if (!ahead.take("i=") || !ahead.takeNumber(number) || !ahead.isAt(following))
            return false;
        m_cursor.moveTo(ahead.offset());
        part.isNumericId = true;
        part.index = std::uint16_t(index);
        part.value = number;
        return true;
    }

    bool takeChildren()
    {
        m_cursor.skipSpace();
        if (m_cursor.take("<DisplayName") && !takeLocalizedText(Kind::DisplayName, "</DisplayName>"))
            return false;
        m_cursor.skipSpace();
        if (m_cursor.take("<Description") && !takeLocalizedText(Kind::Description, "</Description>"))
            return false;
        m_cursor.skipSpace();
        for (; m_cursor.take("<Category>"); m_cursor.skipSpace())
            if (!setText(newPart(Kind::Category), m_cursor.takeLiteralText()) || !m_cursor.take("</Category>"))
                return false;
        if (m_cursor.take("<Documentation>") &&
            !(setText(newPart(Kind::Documentation), m_cursor.takeLiteralText()) && m_cursor.take("</Documentation>")))
            return false;
        m_cursor.skipSpace();
        if (m_cursor.take("<References>") && !takeReferences())
            return false;
        m_cursor.skipSpace();
        if (m_cursor.take("<Extensions>") && !takeContentOf("Extensions"))
            return false;
        m_cursor.skipSpace();
        const std::uint32_t valueOffset = m_cursor.offset();
        if (hasValue(m_node.nodeClass) && m_cursor.take("<Value>")) {
            newPart(Kind::Value).value = valueOffset;
            if (!takeValue())
                return false;
        }
        m_cursor.skipSpace();
        return true;
    }

    [[gnu::always_inline]] bool takeLocalizedText(Kind kind, std::string_view endTag)
    {
        if (m_cursor.take(" Locale")) {
            const std::optional<std::string_view> locale = m_cursor.takeAttributeValue();
            if (!locale)
                return false;
            newPart(Kind::Locale).value = positionOf(*locale);
        }
        return m_cursor.take('>') && setText(newPart(kind), m_cursor.takeLiteralText()) && m_cursor.take(endTag);
    }

    bool takeReferences()
    {
        m_cursor.skipSpace();
        while (m_cursor.take("<Reference ")) {
            std::optional<bool> isForward = takeDirection();
            PlainPart& type = newPart(Kind::ForwardType);
            if ((isForward && !m_cursor.take(' ')) || !m_cursor.take("ReferenceType=\"") || !takeIdInAttribute(type))
                return false;
            if (!isForward && m_cursor.take(' '))
                isForward = takeDirection();
            if (!isForward.value_or(true))
                type.kind = Kind::InverseType;
            PlainPart& end = newPart(Kind::OtherEnd);
            if (!m_cursor.take('>') || !(takeNumericId(end, '<') || setText(end, m_cursor.takeLiteralText())) ||
                !m_cursor.take("</Reference>"))
                return false;
            m_cursor.skipSpace();
        }
        return m_cursor.take("</References>");
    }

    std::optional<bool> takeDirection()
    {
        if (m_cursor.take("IsForward=\"false\""))
            return false;
        return m_cursor.take("IsForward=\"true\"") ? std::optional(true) : std::nullopt;
    }

    /// Ranges and units come again and again, and comparing one is ten times as quick as taking it apart.
    bool takeValue()
    {
        for (const KnownValue& known : m_knownValues) {
            if (!known.text.empty() && m_cursor.take(known.text)) {
                m_node.highestIndexInValue = std::max(m_node.highestIndexInValue, known.highestIndex);
                return true;
            }
        }
        const std::uint32_t begin = m_cursor.offset();
        const std::uint16_t highestBefore = std::exchange(m_node.highestIndexInValue, 0);
        if (!takeContentOf("Value"))
            return false;
        if (constexpr std::size_t worthKeeping = 128; m_cursor.offset() - begin >= worthKeeping)
            m_knownValues[m_knownValueCount++ % m_knownValues.size()] = {m_cursor.textSince(begin),
                                                                         m_node.highestIndexInValue};
        m_node.highestIndexInValue = std::max(m_node.highestIndexInValue, highestBefore);
        return true;
    }

    /// Any elements and text, and the end tag. They are read when someone asks for them.
    bool takeContentOf(std::string_view outermost)
    {
        m_open.assign(1, {outermost, 0});
        m_innerPrefixes.clear();
        while (!m_open.empty()) {
            if (m_open.size() > deepestPlainContent || !m_cursor.skipText() || !m_cursor.take("<"))
                return false;
            if (!m_cursor.take('/')) {
                if (!takeStartTag())
                    return false;
            } else if (m_cursor.takeAgain(m_open.back().name) && m_cursor.take('>')) {
                closeElement();
            } else {
                return false;
            }
        }
        return true;
    }

    void closeElement()
    {
        m_innerPrefixes.resize(m_open.back().outerPrefixes);
        m_open.pop_back();
    }

    bool takeStartTag()
    {
        const std::uint32_t begin = m_cursor.offset();
        std::string_view prefix;
        std::string_view name = m_cursor.takeName();
        if (!name.empty() && m_cursor.take(':'))
            prefix = std::exchange(name, m_cursor.takeName());
        m_open.push_back({m_cursor.textSince(begin), m_innerPrefixes.size()});
        if (name.empty() || !takeInnerAttributes())
            return false;
        if (!prefix.empty() && !isDeclared(prefix))
            return false;
        if (m_cursor.take("/>")) {
            closeElement();
            return true;
        }
        return m_cursor.take('>') && ((name != "Identifier" && name != "NamespaceIndex") || takeNamespaceIndex(name));
    }

    bool isDeclared(std::string_view prefix) const
    {
        const auto isIt = [prefix](std::string_view each) { return std::ranges::equal(each, prefix, std::equal_to()); };
        return std::ranges::any_of(m_rootPrefixes, isIt) || std::ranges::any_of(m_innerPrefixes, isIt);
    }

    bool takeInnerAttributes()
    {
        constexpr std::size_t mostAttributes = 16;
        m_attributeNames.clear();
        while (m_cursor.skipSpace()) {
            const std::uint32_t begin = m_cursor.offset();
            const std::string_view name = m_cursor.takeName();
            if (name.empty())
                break;
            const std::string_view declared = name == "xmlns" && m_cursor.take(':') ? m_cursor.takeName() : "";
            const std::string_view whole = m_cursor.textSince(begin);
            const std::optional<std::string_view> value = m_cursor.takeAttributeValue();
            if (!value || whole.ends_with(':') || contains(m_attributeNames, whole) ||
                m_attributeNames.size() == mostAttributes || (name == "xmlns" && !isPlainDeclaration(declared, *value)))
                return false;
            m_attributeNames.push_back(whole);
            if (!declared.empty())
                m_innerPrefixes.push_back(declared);
        }
        return true;
    }

    /// The text of an element that may name a namespace by its index.
    bool takeNamespaceIndex(std::string_view element)
    {
        PlainPart id;
        if (element == "NamespaceIndex")
            id.index = parseNumber<std::uint16_t>(trimmed(m_cursor.takeLiteralText())).value_or(0);
        else if (!takeNumericId(id, '<'))
            id.index = parseIdText(m_cursor.takeLiteralText()).value_or(IdText()).index;
        m_node.highestIndexInValue = std::max(m_node.highestIndexInValue, id.index);
        const std::uint32_t end = m_cursor.offset();
        const bool isAllOfIt = m_cursor.take("</");
        m_cursor.moveTo(end);
        return isAllOfIt;
    }

    /// Valid until the next call.
    PlainPart& newPart(Kind kind)
    {
        PlainPart& part = m_found.parts.emplace_back();
        part.kind = kind;
        return part;
    }

    bool setText(PlainPart& part, std::string_view text)
    {
        part.value = positionOf(text);
        return !trimmed(text).empty();
    }

    std::uint32_t positionOf(std::string_view text)
    {
        std::uint32_t& following = m_recentTexts[roughHashOf(text) % m_recentTexts.size()];
        if (following == 0 || m_found.texts[following - 1] != text) {
            m_found.texts.push_back(text);
            following = std::uint32_t(m_found.texts.size());
        }
        return following - 1;
    }

    struct OpenElement {
        std::string_view name;
        std::size_t outerPrefixes;
    };

    struct KnownValue {
        std::string_view text; ///< From behind the start tag.
        std::uint16_t highestIndex = 0;
    };

    PlainCursor m_cursor;
    const std::vector<std::string_view>& m_rootPrefixes;
    PlainStretch m_found;
    std::array<std::uint32_t, 4096> m_recentTexts{}; ///< Their positions in m_found.texts, counting from 1.
    std::span<const AttributeInfo> m_attributes = allAttributes();
    std::bitset<64> m_seenAttributes;
    std::array<KnownValue, 4> m_knownValues;
    std::size_t m_knownValueCount = 0;
    PlainNode m_node;
    std::vector<OpenElement> m_open;
    std::vector<std::string_view> m_innerPrefixes;
    std::vector<std::string_view> m_attributeNames;
};

} // namespace

PlainNodes findPlainNodes(const SourceText& source, const StretchReader& reader)
{
    const std::size_t stretchSize = reader.stretchSize;
    const std::string_view text = source.view();
    XmlScope scope;
    try {
        scope = scanHead(source).scope;
    } catch (const FileError&) {
        return {}; // The scan of the whole file corrects the fault, or reports it.
    }
    std::vector<std::string_view> prefixes;
    for (const auto& [prefix, uri] : scope.bindings())
        if (isPlainDeclaration(prefix, uri))
            prefixes.push_back(prefix);
    const PlainCursor cursor(text);
    PlainNodes stretches((text.size() + stretchSize - 1) / stretchSize);
    const auto find = [&](std::size_t stretch) {
        const std::size_t begin = stretch * stretchSize;
        stretches[stretch] = PlainNodeFinder(cursor, prefixes).find(begin, std::min(begin + stretchSize, text.size()));
        reader.expect(stretches[stretch]);
    };
    inParallelAndInOrder(stretches.size(), find, [&](std::size_t stretch) { reader.read(stretches[stretch]); });
    return stretches;
}

} // namespace uasmith
