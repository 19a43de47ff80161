#pragma once

#include "model/xml/source_text.h"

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

/// Finds where tags start and end, which pugixml does not tell, and checks that they nest. It reads no content.
class Scanner {
public:
    /// Bounds every recursion over elements.
    static constexpr std::size_t deepestNesting = 200;

    /// A breach of well-formedness that leaves the meaning plain.
    struct Lapse {
        Span span;
        QString cause;
        std::string_view repair; ///< What puts it right in place of the span.
    };

    explicit Scanner(const SourceText& source, std::uint32_t offset = 0);

    /// Passes text, comments, CDATA and instructions. Throws FileError.
    Tag next();
    /// Moves behind the element that `start`, the last tag given, opens.
    Span skipElement(const Tag& start);
    std::size_t depth() const { return m_open.size(); }

    /// Makes the scanner collect the lapses.
    void watchLapses();
    const std::vector<Lapse>& lapses() const { return m_lapses; }

private:
    Tag readStartTag(std::size_t begin);
    Tag readEndTag(std::size_t begin);
    void passSpecial(std::size_t begin);
    void passDoctype(std::size_t begin);
    void passUntil(std::size_t begin, std::string_view terminator, const QString& what);
    std::size_t nameEnd(std::size_t begin) const;
    void checkAmpersandsBefore(std::size_t end);
    void checkOutsideText(std::size_t begin, std::size_t end);
    void addLapse(std::size_t begin, std::size_t end, const QString& cause, std::string_view repair = {});
    [[noreturn]] void fail(std::size_t offset, const QString& cause) const;
    [[noreturn]] void failUnclosed(std::size_t offset, const QString& found) const;

    const SourceText& m_source;
    std::string_view m_text;
    std::size_t m_offset;
    std::vector<std::string_view> m_open;
    bool m_watches = false;
    std::size_t m_nextAmpersand = std::string_view::npos;
    std::vector<Lapse> m_lapses;
};

} // namespace uasmith
