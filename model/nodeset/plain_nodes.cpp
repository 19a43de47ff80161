#include "model/nodeset/plain_nodes.h"

#include "model/base/parallel.h"
#include "model/nodeset/layout.h"
#include "model/nodeset/plain_cursor.h"
#include "model/space/id_text.h"

#include <bitset>

namespace uasmith {
namespace {

constexpr std::size_t stretchSize = std::size_t(1) << 20;
constexpr std::size_t deepestPlainContent = 32;

/// A prefix may not be bound to nothing or to a URI that XML keeps for itself (Namespaces in XML §3).
bool isPlainDeclaration(std::string_view prefix, std::string_view uri)
{
    return !uri.empty() && !prefix.starts_with("xml") && !uri.starts_with("http://www.w3.org/");
}

/// Takes `ns=1;i=5` or `i=5`, with at most nine digits, so that it cannot overflow.
std::optional<PlainPart> numericIdIn(std::string_view text)
{
    const auto takeNumber = [&text]() -> std::optional<std::uint32_t> {
        std::uint32_t number = 0;
        std::size_t digits = 0;
        for (; digits < text.size() && text[digits] >= '0' && text[digits] <= '9'; ++digits)
            number = number * 10 + std::uint32_t(text[digits] - '0');
        text.remove_prefix(digits);
        return digits > 0 && digits <= 9 ? std::optional(number) : std::nullopt;
    };
    std::optional<std::uint32_t> index = 0;
    if (text.starts_with("ns=")) {
        text.remove_prefix(3);
        index = takeNumber();
        if (!index || *index > UINT16_MAX || !text.starts_with(';'))
            return std::nullopt;
        text.remove_prefix(1);
    }
    if (!text.starts_with("i="))
        return std::nullopt;
    text.remove_prefix(2);
    const std::optional<std::uint32_t> number = takeNumber();
    if (!number || !text.empty())
        return std::nullopt;
    return PlainPart{.isNumericId = true, .index = std::uint16_t(*index), .value = *number};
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
        for (begin = searched.find(start, begin); begin < end; begin = searched.find(start, m_cursor.offset())) {
            m_cursor.moveTo(begin + start.size());
            m_node = {};
            if (!takeNode()) {
                m_found.parts.resize(m_found.nodes.empty() ? 0 : m_found.nodes.back().partsEnd);
                continue;
            }
            m_node.span = {std::uint32_t(begin), m_cursor.offset()};
            m_node.partsEnd = std::uint32_t(m_found.parts.size());
            if (m_found.runs.empty() || begin != afterLast)
                m_found.runs.push_back({m_node.span, m_found.nodes.size()});
            m_found.runs.back().span.end = m_node.span.end;
            ++m_found.runs.back().count;
            m_found.nodes.push_back(m_node);
            m_cursor.skipSpace();
            afterLast = m_cursor.offset();
        }
        m_found.nodes.shrink_to_fit();
        m_found.parts.shrink_to_fit();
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
                                       m_cursor.take(name) && m_cursor.take('>'));
    }

    bool takeAttributes()
    {
        bool hasId = false;
        std::bitset<64> seen;
        while (m_cursor.skipSpace()) {
            const std::string_view name = m_cursor.takeName();
            if (name.empty())
                break;
            const std::optional<std::string_view> value = m_cursor.takeAttributeValue();
            if (!value || trimmed(*value).empty())
                return false;
            if (name == "NodeId" && !std::exchange(hasId, true)) {
                m_node.id = idPart({}, *value);
                continue;
            }
            const AttributeInfo* info = attributeNamed(name);
            if (!info || info->isElement() || !info->appliesTo(m_node.nodeClass) || seen[std::size_t(info->attribute)])
                return false;
            seen.set(std::size_t(info->attribute));
            m_found.parts.push_back(attributePart(info->attribute, *value));
        }
        return hasId;
    }

    PlainPart attributePart(Attribute attribute, std::string_view value)
    {
        switch (attribute) {
        case Attribute::BrowseName:
            return textPart(Kind::BrowseName, value);
        case Attribute::ParentNodeId:
            return idPart(Kind::ParentNodeId, value);
        case Attribute::DataType:
            return idPart(Kind::DataType, value);
        default:
            return {.kind = Kind::OtherAttribute, .index = std::uint16_t(attribute), .value = positionOf(value)};
        }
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
        if (m_cursor.take("<References>") && !takeReferences())
            return false;
        m_cursor.skipSpace();
        if (m_cursor.take("<Extensions>") && !takeContentOf("Extensions"))
            return false;
        m_cursor.skipSpace();
        const std::uint32_t valueOffset = m_cursor.offset();
        if (hasValue(m_node.nodeClass) && m_cursor.take("<Value>")) {
            m_found.parts.push_back({.kind = Kind::Value, .value = valueOffset});
            if (!takeContentOf("Value"))
                return false;
        }
        m_cursor.skipSpace();
        return true;
    }

    bool takeLocalizedText(Kind kind, std::string_view endTag)
    {
        if (m_cursor.take(" Locale")) {
            const std::optional<std::string_view> locale = m_cursor.takeAttributeValue();
            if (!locale)
                return false;
            m_found.parts.push_back(textPart(Kind::Locale, *locale));
        }
        return takeText([&](std::string_view text) { return textPart(kind, text); }) && m_cursor.take(endTag);
    }

    /// The end of a start tag, and the text behind it.
    template <class MakePart>
    bool takeText(const MakePart& makePart)
    {
        if (!m_cursor.take('>'))
            return false;
        const std::string_view text = m_cursor.takeLiteralText();
        m_found.parts.push_back(makePart(text));
        return !trimmed(text).empty();
    }

    bool takeReferences()
    {
        m_cursor.skipSpace();
        while (m_cursor.take("<Reference ")) {
            std::optional<bool> isForward = takeDirection();
            if ((isForward && !m_cursor.take(' ')) || !m_cursor.take("ReferenceType"))
                return false;
            const std::optional<std::string_view> type = m_cursor.takeAttributeValue();
            if (!isForward && m_cursor.take(' '))
                isForward = takeDirection();
            if (!type)
                return false;
            m_found.parts.push_back(idPart(isForward.value_or(true) ? Kind::ForwardType : Kind::InverseType, *type));
            if (!takeText([this](std::string_view text) { return idPart(Kind::OtherEnd, text); }) ||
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
            } else if (m_cursor.take(m_open.back().name) && m_cursor.take('>')) {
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
        if (!prefix.empty() && !contains(m_rootPrefixes, prefix) && !contains(m_innerPrefixes, prefix))
            return false;
        if (m_cursor.take("/>")) {
            closeElement();
            return true;
        }
        return m_cursor.take('>') && ((name != "Identifier" && name != "NamespaceIndex") || takeNamespaceIndex(name));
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
        const std::string_view text = m_cursor.takeLiteralText();
        const std::optional<PlainPart> numericId = numericIdIn(text);
        const std::uint16_t index = element == "NamespaceIndex" ? parseNumber<std::uint16_t>(trimmed(text)).value_or(0)
                                    : numericId                 ? numericId->index
                                                                : parseIdText(text).value_or(IdText()).index;
        m_node.highestIndexInValue = std::max(m_node.highestIndexInValue, index);
        const std::uint32_t end = m_cursor.offset();
        const bool isAllOfIt = m_cursor.take("</");
        m_cursor.moveTo(end);
        return isAllOfIt;
    }

    PlainPart idPart(Kind kind, std::string_view text)
    {
        std::optional<PlainPart> part = numericIdIn(text);
        if (!part)
            return textPart(kind, text);
        part->kind = kind;
        return *part;
    }

    PlainPart textPart(Kind kind, std::string_view text) { return {.kind = kind, .value = positionOf(text)}; }

    std::uint32_t positionOf(std::string_view text)
    {
        std::uint32_t& following = m_positions[QByteArrayView(text)]; // 0 for a text that is new.
        if (following == 0) {
            m_found.texts.push_back(text);
            following = std::uint32_t(m_found.texts.size());
        }
        return following - 1;
    }

    struct OpenElement {
        std::string_view name;
        std::size_t outerPrefixes;
    };

    PlainCursor m_cursor;
    const std::vector<std::string_view>& m_rootPrefixes;
    PlainStretch m_found;
    QHash<QByteArrayView, std::uint32_t> m_positions;
    PlainNode m_node;
    std::vector<OpenElement> m_open;
    std::vector<std::string_view> m_innerPrefixes;
    std::vector<std::string_view> m_attributeNames;
};

} // namespace

PlainNodes findPlainNodes(const SourceText& source)
{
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
    inParallel(stretches.size(), [&](std::size_t stretch) {
        const std::size_t begin = stretch * stretchSize;
        stretches[stretch] = PlainNodeFinder(cursor, prefixes).find(begin, std::min(begin + stretchSize, text.size()));
    });
    return stretches;
}

} // namespace uasmith
