#include "model/nodeset/scanner.h"

#include "model/nodeset/syntax_checker.h"

#include <array>

namespace uasmith {
namespace {

constexpr std::size_t notFound = std::string_view::npos;

constexpr auto nameBytes = [] {
    std::array<bool, 256> table{};
    for (std::size_t c = 0; c < table.size(); ++c)
        table[c] = c >= 0x80 || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
                   c == '_' || c == ':' || c == '-' || c == '.';
    return table;
}();

} // namespace

Scanner::Scanner(const SourceText& source, std::uint32_t offset)
    : m_source(source), m_text(source.view()), m_offset(offset)
{
}

Tag Scanner::next()
{
    while (true) {
        const std::size_t begin = std::min(m_text.find('<', m_offset), m_text.size());
        if (m_checker)
            m_checker->text(m_offset, begin, m_open.size());
        if (begin + 1 >= m_text.size()) {
            if (!m_open.empty())
                failUnclosed(m_text.size(), tr("the file ends"));
            if (begin < m_text.size())
                fail(begin, tr("the file ends inside a tag"));
            m_offset = m_text.size();
            return {};
        }
        const char second = m_text[begin + 1];
        if (second == '/')
            return readEndTag(begin);
        if (second != '!' && second != '?')
            return readStartTag(begin);
        passSpecial(begin);
    }
}

Span Scanner::skipElement(const Tag& start)
{
    const std::size_t outside = m_open.size() - (start.kind == Tag::Kind::Start ? 1 : 0);
    while (m_open.size() > outside)
        next();
    return {start.span.begin, static_cast<std::uint32_t>(m_offset)};
}

void Scanner::skipUnseen(const Tag& start, std::uint32_t end)
{
    if (start.kind == Tag::Kind::Start)
        m_open.pop_back();
    m_offset = end;
}

std::size_t Scanner::nameEnd(std::size_t begin) const
{
    while (begin < m_text.size() && nameBytes[static_cast<unsigned char>(m_text[begin])])
        ++begin;
    return begin;
}

Tag Scanner::readStartTag(std::size_t begin)
{
    std::size_t end = nameEnd(begin + 1);
    const std::string_view name = m_text.substr(begin + 1, end - begin - 1);
    if (name.empty())
        fail(begin, m_text.substr(begin).starts_with("<<<<<<<") ? tr("here is an unresolved merge conflict")
                                                                : tr("this < starts no tag; in text, write &lt;"));
    char quote = 0;
    for (; end < m_text.size(); ++end) {
        const char c = m_text[end];
        if (c > '>' || (c > '\'' && c < '<'))
            continue;
        if (c == quote)
            quote = 0;
        else if (c == '<')
            fail(end, quote != 0 ? tr("an attribute of <%1> lacks its closing quote, or holds a < that should be &lt;")
                                       .arg(toQt(name))
                                 : tr("the tag <%1> before this one lacks its >").arg(toQt(name)));
        else if (quote == 0 && (c == '"' || c == '\''))
            quote = c;
        else if (quote == 0 && c == '>')
            break;
    }
    if (end == m_text.size())
        fail(end, tr("the file ends inside the tag <%1>").arg(toQt(name)));
    m_offset = end + 1;
    const bool isEmpty = m_text[end - 1] == '/';
    const Tag tag{isEmpty ? Tag::Kind::Empty : Tag::Kind::Start, {std::uint32_t(begin), std::uint32_t(m_offset)}, name};
    if (m_checker)
        m_checker->startTag(tag, m_open.size());
    if (!isEmpty) {
        if (m_open.size() == deepestNesting)
            m_source.fail(begin, tr("Elements are nested deeper than the limit of %1.").arg(deepestNesting));
        m_open.push_back(name);
    }
    return tag;
}

Tag Scanner::readEndTag(std::size_t begin)
{
    std::size_t end = nameEnd(begin + 2);
    const std::string_view name = m_text.substr(begin + 2, end - begin - 2);
    while (end < m_text.size() && isXmlSpace(m_text[end]))
        ++end;
    if (end == m_text.size() && !m_open.empty())
        failUnclosed(end, tr("the file ends"));
    if (end == m_text.size() || m_text[end] != '>')
        fail(end, tr("the tag </%1> lacks its >").arg(toQt(name)));
    if (m_open.empty())
        fail(begin, tr("</%1> closes nothing").arg(toQt(name)));
    if (m_open.back() != name)
        failUnclosed(begin, tr("</%1> comes").arg(toQt(name)));
    m_open.pop_back();
    m_offset = end + 1;
    const Tag tag{Tag::Kind::End, {std::uint32_t(begin), std::uint32_t(m_offset)}, name};
    if (m_checker)
        m_checker->endTag(tag, m_open.size());
    return tag;
}

void Scanner::passSpecial(std::size_t begin)
{
    const std::string_view rest = m_text.substr(begin);
    const auto passed = [&] { return Span{std::uint32_t(begin), std::uint32_t(m_offset)}; };
    if (rest.starts_with("<!--")) {
        passUntil(begin + 4, "-->", tr("comment"));
        if (m_checker)
            m_checker->comment(passed());
    } else if (rest.starts_with("<![CDATA[")) {
        passUntil(begin, "]]>", tr("CDATA section"));
        if (m_checker)
            m_checker->characterData(passed(), m_open.size());
    } else if (rest.starts_with("<?")) {
        passUntil(begin + 2, "?>", tr("processing instruction"));
        if (m_checker)
            m_checker->instruction(passed());
    } else if (m_open.empty() && toQt(rest.substr(0, 9)).toUpper() == "<!DOCTYPE"_L1) {
        passDoctype(begin);
        if (m_checker)
            m_checker->doctype(passed());
    } else {
        fail(begin, tr("<! starts neither a comment nor a CDATA section"));
    }
}

// Nothing that a DOCTYPE declares is used, so no entity is ever expanded. A bracket or > in a literal, a comment or an
// instruction does not end it (XML 1.0 §2.8).
void Scanner::passDoctype(std::size_t begin)
{
    bool isInSubset = false;
    for (m_offset = begin + 1; m_offset < m_text.size();) {
        const std::string_view rest = m_text.substr(m_offset++);
        if (rest[0] == '"' || rest[0] == '\'')
            passUntil(m_offset, rest.substr(0, 1), tr("literal"));
        else if (rest.starts_with("<!--"))
            passUntil(m_offset + 3, "-->", tr("comment"));
        else if (rest.starts_with("<?"))
            passUntil(m_offset, "?>", tr("processing instruction"));
        else if (rest[0] == '[' || rest[0] == ']')
            isInSubset = rest[0] == '[';
        else if (rest[0] == '>' && !isInSubset)
            return;
    }
    fail(begin, tr("the DOCTYPE that starts here never ends"));
}

void Scanner::passUntil(std::size_t begin, std::string_view terminator, const QString& what)
{
    const std::size_t found = m_text.find(terminator, begin);
    if (found == notFound)
        fail(begin, tr("the %1 that starts here never ends").arg(what));
    m_offset = found + terminator.size();
}

void Scanner::fail(std::size_t offset, const QString& cause) const
{
    m_source.fail(offset, tr("The XML is not well-formed: %1.").arg(cause));
}

void Scanner::failUnclosed(std::size_t offset, const QString& found) const
{
    const std::string_view open = m_open.back();
    const int line = m_source.lineAt(static_cast<std::size_t>(open.data() - m_text.data()));
    fail(offset, tr("%1 while <%2> from line %3 is still open").arg(found, toQt(open), QString::number(line)));
}

} // namespace uasmith
