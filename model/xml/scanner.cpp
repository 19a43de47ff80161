#include "model/xml/scanner.h"

#include <QRegularExpression>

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

bool isControl(char byte)
{
    return static_cast<unsigned char>(byte) < 0x20 && byte != '\n' && byte != '\r' && byte != '\t';
}

// Blocks of a fixed size without an early exit let the compiler use vector instructions.
std::size_t findControl(std::string_view text)
{
    constexpr std::size_t block = 256;
    std::size_t offset = 0;
    for (; offset + block <= text.size(); offset += block) {
        unsigned char found = 0;
        for (std::size_t i = 0; i < block; ++i) {
            const auto byte = static_cast<unsigned char>(text[offset + i]);
            found |= static_cast<unsigned char>(int(byte < 0x20) & int(byte != 10) & int(byte != 13) & int(byte != 9));
        }
        if (found != 0)
            break;
    }
    for (; offset < text.size(); ++offset)
        if (isControl(text[offset]))
            return offset;
    return notFound;
}

bool startsReference(std::string_view text)
{
    for (const std::string_view entity : {"&lt;", "&gt;", "&amp;", "&quot;", "&apos;"})
        if (text.starts_with(entity))
            return true;
    static const QRegularExpression number(u"^&#(0*[1-9][0-9]{0,6}|x0*[1-9a-fA-F][0-9a-fA-F]{0,5});"_s);
    return number.match(toQt(text.substr(0, 16))).hasMatch();
}

} // namespace

Scanner::Scanner(const SourceText& source, std::uint32_t offset)
    : m_source(source), m_text(source.view()), m_offset(offset)
{
}

void Scanner::watchLapses()
{
    m_watches = true;
    m_nextAmpersand = m_text.find('&', m_offset);
    if (const std::size_t control = findControl(m_text); control != notFound) {
        if (const std::size_t zero = m_text.find('\0', control); zero != notFound)
            fail(zero, tr("here is a zero byte, so the file is damaged or is not text"));
        for (std::size_t each = control; each < m_text.size(); ++each)
            if (isControl(m_text[each]))
                addLapse(each, each + 1,
                         tr("XML does not allow the control character with code %1").arg(int(m_text[each])));
    }
}

Tag Scanner::next()
{
    while (true) {
        const std::size_t begin = std::min(m_text.find('<', m_offset), m_text.size());
        if (m_watches && m_open.empty())
            checkOutsideText(m_offset, begin);
        if (m_nextAmpersand < begin)
            checkAmpersandsBefore(begin);
        if (begin + 1 >= m_text.size()) {
            if (!m_open.empty())
                failUnclosed(m_text.size(), tr("the file ends"));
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
    if (!isEmpty) {
        if (m_open.size() == deepestNesting)
            m_source.fail(begin, tr("Elements are nested deeper than the limit of %1.").arg(deepestNesting));
        m_open.push_back(name);
    }
    return {isEmpty ? Tag::Kind::Empty : Tag::Kind::Start, {std::uint32_t(begin), std::uint32_t(m_offset)}, name};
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
    return {Tag::Kind::End, {std::uint32_t(begin), std::uint32_t(m_offset)}, name};
}

void Scanner::passSpecial(std::size_t begin)
{
    const std::string_view rest = m_text.substr(begin);
    if (rest.starts_with("<!--")) {
        passUntil(begin + 4, "-->", tr("comment"));
        for (std::size_t dashes = m_text.find("--", begin + 4); dashes + 3 < m_offset;
             dashes = m_text.find("--", dashes + 1))
            addLapse(dashes, dashes + 1, tr("a comment may not hold --"), "- ");
    } else if (rest.starts_with("<![CDATA[")) {
        passUntil(begin, "]]>", tr("CDATA section"));
    } else if (rest.starts_with("<?")) {
        passUntil(begin, "?>", tr("processing instruction"));
        if (rest.starts_with("<?xml ") && begin != (m_text.starts_with("\xEF\xBB\xBF") ? 3U : 0U))
            addLapse(begin, m_offset, tr("the XML declaration may stand only at the very start"));
    } else if (m_open.empty() && toQt(rest.substr(0, 9)).toUpper() == "<!DOCTYPE"_L1) {
        passDoctype(begin);
    } else {
        fail(begin, tr("<! starts neither a comment nor a CDATA section"));
    }
    if (m_nextAmpersand < m_offset)
        m_nextAmpersand = m_text.find('&', m_offset);
}

// Nothing that a DOCTYPE declares is used, so no entity is ever expanded.
void Scanner::passDoctype(std::size_t begin)
{
    const std::size_t stop = m_text.find_first_of("[>", begin);
    if (stop != notFound && m_text[stop] == '[') {
        passUntil(begin, "]", u"DOCTYPE"_s);
        begin = m_offset;
    }
    passUntil(begin, ">", u"DOCTYPE"_s);
}

void Scanner::passUntil(std::size_t begin, std::string_view terminator, const QString& what)
{
    const std::size_t found = m_text.find(terminator, begin);
    if (found == notFound)
        fail(begin, tr("the %1 that starts here never ends").arg(what));
    m_offset = found + terminator.size();
}

void Scanner::checkAmpersandsBefore(std::size_t end)
{
    for (; m_nextAmpersand < end; m_nextAmpersand = m_text.find('&', m_nextAmpersand + 1))
        if (!startsReference(m_text.substr(m_nextAmpersand)))
            addLapse(m_nextAmpersand, m_nextAmpersand + 1,
                     tr("this & starts no known reference and is read as text; write &amp;"), "&amp;");
}

void Scanner::checkOutsideText(std::size_t begin, std::size_t end)
{
    if (begin == 0 && m_text.starts_with("\xEF\xBB\xBF"))
        begin = 3;
    const std::string_view text = trimmed(m_text.substr(begin, end - begin));
    const auto first = static_cast<std::size_t>(text.data() - m_text.data());
    if (!text.empty())
        addLapse(first, first + text.size(), tr("text stands outside the root element"));
}

void Scanner::addLapse(std::size_t begin, std::size_t end, const QString& cause, std::string_view repair)
{
    constexpr std::size_t mostLapses = 100'000;
    if (m_watches && m_lapses.size() < mostLapses)
        m_lapses.push_back({{std::uint32_t(begin), std::uint32_t(end)}, cause, repair});
}

void Scanner::fail(std::size_t offset, const QString& cause) const
{
    m_source.fail(offset, tr("The XML is not well-formed: %1.").arg(cause));
}

void Scanner::failUnclosed(std::size_t offset, const QString& found) const
{
    const std::string_view open = m_open.back();
    const int line = m_source.positionOf(static_cast<std::size_t>(open.data() - m_text.data())).line;
    fail(offset, tr("%1 while <%2> from line %3 is still open").arg(found, toQt(open), QString::number(line)));
}

} // namespace uasmith
