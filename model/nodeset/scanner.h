#pragma once

#include "model/nodeset/source_text.h"

namespace uasmith {

inline std::string_view localName(std::string_view name)
{
    return name.substr(name.find(':') + 1);
}

/// Without its colon.
inline std::string_view prefixOf(std::string_view name)
{
    const std::size_t colon = name.find(':');
    return colon == std::string_view::npos ? std::string_view() : name.substr(0, colon);
}

struct Tag {
    enum class Kind : std::uint8_t { Start, Empty, End, EndOfText };
    Kind kind = Kind::EndOfText;
    Span span;
    std::string_view name;

    bool opens() const { return kind == Kind::Start || kind == Kind::Empty; }
};

/// Calls `visit(name, whole, value)` for each attribute of a start tag. `whole` begins with the space before it, and
/// `value` lies between the quotes. It stops at anything that is not an attribute.
template <class Visit>
void forEachAttribute(std::string_view text, const Tag& tag, const Visit& visit)
{
    text = text.substr(0, tag.span.end);
    std::size_t offset = tag.span.begin + 1 + tag.name.size();
    for (std::size_t equals = text.find('=', offset); equals != std::string_view::npos;
         equals = text.find('=', offset)) {
        std::size_t open = equals + 1;
        while (isXmlSpace(text[open])) // The tag's > ends this.
            ++open;
        const std::size_t close = text.find(text[open], open + 1);
        const std::string_view name = trimmed(text.substr(offset, equals - offset));
        if ((text[open] != '"' && text[open] != '\'') || close == std::string_view::npos || name.empty())
            return;
        visit(name, Span{std::uint32_t(offset), std::uint32_t(close + 1)},
              Span{std::uint32_t(open + 1), std::uint32_t(close)});
        offset = close + 1;
    }
}

class SyntaxChecker;

/// Finds where tags start and end, which pugixml does not tell, and checks that they nest. It reads no content.
class Scanner {
public:
    /// Bounds every recursion over elements.
    static constexpr std::size_t deepestNesting = 200;

    explicit Scanner(const SourceText& source, std::uint32_t offset = 0);

    /// Passes text, comments, CDATA and instructions. Throws FileError.
    Tag next();
    /// Moves behind the element that `start`, the last tag given, opens.
    Span skipElement(const Tag& start);
    /// The same, and then on to `end`, for elements that are known to be well-formed.
    void skipUnseen(const Tag& start, std::uint32_t end);
    std::size_t depth() const { return m_open.size(); }

    /// The checker is then shown all that is passed.
    void reportTo(SyntaxChecker& checker) { m_checker = &checker; }

private:
    Tag readStartTag(std::size_t begin);
    Tag readEndTag(std::size_t begin);
    void passSpecial(std::size_t begin);
    void passDoctype(std::size_t begin);
    void passUntil(std::size_t begin, std::string_view terminator, const QString& what);
    std::size_t nameEnd(std::size_t begin) const;

    [[noreturn]] void fail(std::size_t offset, const QString& cause) const;
    [[noreturn]] void failUnclosed(std::size_t offset, const QString& found) const;

    const SourceText& m_source;
    std::string_view m_text;
    std::size_t m_offset;
    std::vector<std::string_view> m_open;
    SyntaxChecker* m_checker = nullptr;
};

} // namespace uasmith
