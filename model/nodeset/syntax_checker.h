#pragma once

#include "model/nodeset/read_note.h"
#include "model/nodeset/scanner.h"

#include <set>

namespace uasmith {

/// A breach of well-formedness that leaves the meaning plain.
struct SyntaxError {
    ReadNote::Kind kind; ///< NotWellFormed, IllegalName or Entity.
    std::uint32_t offset;
    QString cause;
    std::optional<Splice> correction; ///< The file is read as if this had been made.
};

/// Follows a Scanner through a file and finds what XML 1.0 and its namespaces forbid but pugixml lets pass.
class SyntaxChecker {
public:
    /// Characters and references are checked only in the `doubtful` spans, which are sorted. Throws FileError for a
    /// zero byte.
    SyntaxChecker(const SourceText& source, std::vector<Span> doubtful);

    /// Each is called in the order of the text. `depth` is the number of elements that are open around it.
    void text(std::size_t begin, std::size_t end, std::size_t depth);
    void startTag(const Tag& tag, std::size_t depth);
    void endTag(const Tag& tag, std::size_t depth);
    void comment(Span span);
    void instruction(Span span);
    void doctype(Span span);
    void characterData(Span span, std::size_t depth);

    std::vector<SyntaxError> takeErrors();

private:
    std::size_t findDoubtful(std::string_view sought, std::size_t from) const;
    void checkControlCharacters(Span span);
    void checkCharacters();
    void checkVersion(std::string_view declaration);
    void checkReference(std::size_t ampersand);
    void checkName(std::string_view name);
    void checkAttributes(const Tag& tag, std::size_t depth);
    void checkDeclaration(std::string_view name, std::string_view uri, Span whole, std::size_t depth);
    void requirePrefix(std::string_view name);
    bool isSameAttribute(std::string_view left, std::string_view right) const;
    std::string_view uriOf(std::string_view prefix) const;
    void leave(std::size_t depth);
    void skipTo(std::size_t offset);
    std::uint32_t offsetOf(std::string_view part) const { return std::uint32_t(part.data() - m_text.data()); }
    void add(Span span, const QString& cause, std::string correction = {},
             ReadNote::Kind kind = ReadNote::Kind::NotWellFormed);

    struct Declaration {
        std::string_view prefix;
        std::string_view uri;
        std::size_t depth;
    };

    const SourceText& m_source;
    std::string_view m_text;
    std::vector<Span> m_doubtful;
    std::size_t m_nextAmpersand;
    std::size_t m_nextSectionEnd; ///< Of `]]>`.
    std::optional<std::string_view> m_firstTagName;
    std::vector<Declaration> m_declarations;
    std::vector<std::pair<std::string_view, Span>> m_attributes; ///< Of the present tag.
    std::vector<std::string_view> m_undeclaredPrefixes;          ///< Each at its first use.
    std::set<std::string> m_entities;
    std::vector<SyntaxError> m_errors;
};

/// The XML namespace that a prefix is taken to have where the file does not declare it.
std::string assumedXmlNamespace(std::string_view prefix);

} // namespace uasmith
