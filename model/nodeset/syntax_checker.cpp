#include "model/nodeset/syntax_checker.h"

#include "model/nodeset/strict_parser.h"
#include "model/nodeset/xml_scope.h"

#include <QRegularExpression>

namespace uasmith {
namespace {

constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";
constexpr std::size_t maxSyntaxErrors = 1'000'000;

Span spanOf(std::size_t begin, std::size_t end)
{
    return {std::uint32_t(begin), std::uint32_t(end)};
}

bool isControl(char byte)
{
    return static_cast<unsigned char>(byte) < 0x20 && byte != '\n' && byte != '\r' && byte != '\t';
}

// Blocks of a fixed size without an early exit let the compiler use vector instructions.
std::size_t skipBlocksWithoutControls(std::string_view text)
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
    return offset;
}

/// The code in `#65` or `#x41`.
std::optional<std::uint32_t> referencedCode(std::string_view name)
{
    if (!name.starts_with('#'))
        return std::nullopt;
    const bool isHexadecimal = name.starts_with("#x");
    name.remove_prefix(isHexadecimal ? 2 : 1);
    std::uint32_t code = 0;
    const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), code, isHexadecimal ? 16 : 10);
    return error == std::errc() && end == name.data() + name.size() ? std::optional(code) : std::nullopt;
}

/// True for nearly every name: ASCII letters and then also digits, with at most one prefix.
bool isPlainName(std::string_view name)
{
    bool startsPart = true;
    bool hasPrefix = false;
    for (const char c : name) {
        const bool isLetter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
        if (!isLetter && (startsPart || (c == ':' ? std::exchange(hasPrefix, true) : c < '0' || c > '9')))
            return false;
        startsPart = c == ':';
    }
    return !startsPart;
}

} // namespace

std::string assumedXmlNamespace(std::string_view prefix)
{
    if (prefix == "uax")
        return std::string(typesXmlNamespace);
    return prefix == "xsi" ? std::string(instanceXmlNamespace) : "urn:undeclared:" + std::string(prefix);
}

SyntaxChecker::SyntaxChecker(const SourceText& source, std::vector<Span> doubtful)
    : m_source(source),
      m_text(source.view()),
      m_doubtful(std::move(doubtful)),
      m_nextAmpersand(findDoubtful("&", 0)),
      m_nextSectionEnd(findDoubtful("]]>", 0))
{
    checkCharacters();
}

std::size_t SyntaxChecker::findDoubtful(std::string_view sought, std::size_t from) const
{
    for (auto span = std::ranges::upper_bound(m_doubtful, from, {}, &Span::end); span != m_doubtful.end(); ++span) {
        const std::size_t found = m_text.substr(0, span->end).find(sought, std::max<std::size_t>(from, span->begin));
        if (found != std::string_view::npos)
            return found;
    }
    return std::string_view::npos;
}

void SyntaxChecker::checkControlCharacters(Span span)
{
    for (std::size_t offset = span.begin + skipBlocksWithoutControls(m_source.view(span)); offset < span.end; ++offset)
        if (isControl(m_text[offset]))
            add(spanOf(offset, offset + 1),
                tr("XML does not allow the control character with code %1").arg(int(m_text[offset])));
}

void SyntaxChecker::checkCharacters()
{
    if (const std::size_t zero = findDoubtful(std::string(1, '\0'), 0); zero != std::string_view::npos)
        m_source.fail(zero,
                      tr("The XML is not well-formed: here is a zero byte, so the file is damaged or is not text."));
    for (const Span span : m_doubtful)
        checkControlCharacters(span);
    constexpr std::string_view lastBlock = "\xEF\xBF"; // U+FFC0 to U+FFFF in UTF-8.
    for (std::size_t offset = findDoubtful(lastBlock, 0); offset != std::string_view::npos;
         offset = findDoubtful(lastBlock, offset + 2))
        if (const std::string_view last = m_text.substr(offset + 2, 1); last == "\xBE" || last == "\xBF")
            add(spanOf(offset, offset + 3), tr("XML does not allow the characters U+FFFE and U+FFFF"));
}

void SyntaxChecker::text(std::size_t begin, std::size_t end, std::size_t depth)
{
    // Those before `begin` stand in the attributes of the last tag.
    for (; m_nextAmpersand < end; m_nextAmpersand = findDoubtful("&", m_nextAmpersand + 1))
        checkReference(m_nextAmpersand);
    for (; m_nextSectionEnd < end; m_nextSectionEnd = findDoubtful("]]>", m_nextSectionEnd + 1))
        if (m_nextSectionEnd >= begin)
            add(spanOf(m_nextSectionEnd + 2, m_nextSectionEnd + 3), tr("text may not hold ]]>; write ]]&gt;"), "&gt;");
    if (depth > 0)
        return;
    if (begin == 0 && m_text.starts_with(byteOrderMark))
        begin = byteOrderMark.size();
    if (const std::string_view outside = trimmed(m_text.substr(begin, end - begin)); !outside.empty())
        add(spanOf(offsetOf(outside), offsetOf(outside) + outside.size()), tr("text stands outside the root element"));
}

void SyntaxChecker::checkReference(std::size_t ampersand)
{
    constexpr std::size_t longestName = 200;
    const std::string_view rest = m_text.substr(ampersand + 1, longestName);
    const std::string_view name = rest.find(';') == std::string_view::npos ? "" : rest.substr(0, rest.find(';'));
    if (name == "lt" || name == "gt" || name == "amp" || name == "quot" || name == "apos")
        return;
    const Span span = spanOf(ampersand, ampersand + 1);
    if (const auto code = referencedCode(name)) {
        if (!isXmlCharacter(*code))
            add(span, tr("&%1; stands for a character that XML does not allow, and is read as text").arg(toQt(name)),
                "&amp;");
    } else if (m_entities.contains(std::string(name))) {
        add(span, tr("Entities are not expanded, so &%1; is read as it stands").arg(toQt(name)), "&amp;",
            ReadNote::Kind::Entity);
    } else {
        add(span, tr("this & starts no known reference and is read as text; write &amp;"), "&amp;");
    }
}

void SyntaxChecker::checkName(std::string_view name)
{
    if (isPlainName(name))
        return;
    const std::string_view prefix = prefixOf(name);
    const std::string legal =
        prefix.empty() ? legalXmlName(name) : legalXmlName(prefix) + ':' + legalXmlName(localName(name));
    if (legal != name)
        add(spanOf(offsetOf(name), offsetOf(name) + name.size()),
            tr("XML parsers do not allow the name %1, which is read as %2").arg(toQt(name), toQt(legal)), legal,
            ReadNote::Kind::IllegalName);
}

void SyntaxChecker::startTag(const Tag& tag, std::size_t depth)
{
    if (!m_firstTagName)
        m_firstTagName = tag.name;
    checkName(tag.name);
    if (tag.span.size() > tag.name.size() + 3)
        checkAttributes(tag, depth);
    requirePrefix(tag.name);
    if (tag.kind == Tag::Kind::Empty)
        leave(depth);
}

void SyntaxChecker::endTag(const Tag& tag, std::size_t depth)
{
    if (!m_errors.empty()) // Otherwise its start tag has shown that the name is legal.
        checkName(tag.name);
    leave(depth);
}

void SyntaxChecker::leave(std::size_t depth)
{
    while (!m_declarations.empty() && m_declarations.back().depth >= depth)
        m_declarations.pop_back();
}

void SyntaxChecker::checkAttributes(const Tag& tag, std::size_t depth)
{
    m_attributes.clear();
    forEachAttribute(m_text, tag, [&](std::string_view name, Span whole, Span value) {
        m_attributes.emplace_back(name, whole);
        if (name.starts_with("xmlns"))
            checkDeclaration(name, m_source.view(value), whole, depth);
    });
    for (auto attribute = m_attributes.begin(); attribute != m_attributes.end(); ++attribute) {
        const auto [name, whole] = *attribute;
        checkName(name);
        requirePrefix(name);
        const auto isSame = [this, later = name](const auto& earlier) { return isSameAttribute(earlier.first, later); };
        if (std::any_of(m_attributes.begin(), attribute, isSame)) {
            add(whole, tr("the attribute %1 is given twice, and the first counts").arg(toQt(name)));
            m_errors.back().offset = offsetOf(name);
        }
    }
}

bool SyntaxChecker::isSameAttribute(std::string_view left, std::string_view right) const
{
    if (left == right)
        return true;
    if (left.back() != right.back() || localName(left) != localName(right))
        return false;
    const std::string_view uri = uriOf(prefixOf(left));
    return !uri.empty() && uri == uriOf(prefixOf(right));
}

// Namespaces in XML §3.
void SyntaxChecker::checkDeclaration(std::string_view name, std::string_view uri, Span whole, std::size_t depth)
{
    if (name != "xmlns" && prefixOf(name) != "xmlns")
        return;
    const std::string_view prefix = name == "xmlns" ? "" : localName(name);
    if (!prefix.empty() && uri.empty())
        add(whole, tr("the prefix %1 is declared with an empty URI").arg(toQt(prefix)));
    else if (prefix == "xmlns" || uri == "http://www.w3.org/2000/xmlns/" ||
             (prefix == "xml") != (uri == xmlOwnNamespace))
        add(whole, tr("%1 declares a prefix or URI that XML keeps for itself").arg(toQt(name)));
    else if (!prefix.empty())
        m_declarations.push_back({prefix, uri, depth});
}

std::string_view SyntaxChecker::uriOf(std::string_view prefix) const
{
    const auto found = std::ranges::find(m_declarations.rbegin(), m_declarations.rend(), prefix, &Declaration::prefix);
    return found == m_declarations.rend() ? std::string_view() : found->uri;
}

void SyntaxChecker::requirePrefix(std::string_view name)
{
    const std::string_view prefix = prefixOf(name);
    if (prefix.empty() || prefix == "xmlns" || prefix == "xml" || !uriOf(prefix).empty())
        return;
    // A file without a root, or whose root is in no known namespace, is reported for that.
    if (localName(*m_firstTagName) == "UANodeSet" && prefix != prefixOf(*m_firstTagName))
        appendOnce(m_undeclaredPrefixes, prefix);
}

void SyntaxChecker::comment(Span span)
{
    for (std::size_t dashes = m_text.find("--", span.begin + 4); dashes + 3 < span.end;
         dashes = m_text.find("--", dashes + 1))
        add(spanOf(dashes, dashes + 1), tr("a comment may not hold --"), "- ");
    skipTo(span.end);
}

void SyntaxChecker::instruction(Span span)
{
    const std::string_view markup = m_source.view(span);
    const std::string_view target = markup.substr(2, markup.find_first_of(" \t\r\n?", 2) - 2);
    const bool isAtStart = span.begin == (m_text.starts_with(byteOrderMark) ? byteOrderMark.size() : 0);
    if (target == "xml" && !isAtStart)
        add(span, tr("the XML declaration may stand only at the very start"));
    else if (target != "xml" && (toQt(target).toLower() == "xml"_L1 || legalXmlName(target) != target))
        add(span, tr("a processing instruction cannot be named \"%1\"").arg(toQt(target)));
    else if (target == "xml")
        checkVersion(markup);
    skipTo(span.end);
}

// XML 1.0 §2.8. Expat takes any version.
void SyntaxChecker::checkVersion(std::string_view declaration)
{
    static const QRegularExpression writtenOn(uR"(\A<\?xml\s+version\s*=\s*["']([\w.-]*)["'])"_s);
    static const QRegularExpression known(uR"(\A1\.\d+\z)"_s);
    const QRegularExpressionMatch version = writtenOn.match(toQt(declaration));
    if (version.hasMatch() && !version.captured(1).contains(known)) {
        const std::size_t begin = offsetOf(declaration) + std::size_t(version.capturedStart(1));
        add(spanOf(begin, begin + std::size_t(version.capturedLength(1))),
            tr("XML has no version \"%1\"").arg(version.captured(1)), "1.0");
    }
}

void SyntaxChecker::doctype(Span span)
{
    static const QRegularExpression declaration(uR"(<!ENTITY\s+([^\s%]+))"_s);
    for (const QRegularExpressionMatch& match : declaration.globalMatch(toQt(m_source.view(span))))
        m_entities.insert(match.captured(1).toStdString());
    skipTo(span.end);
}

void SyntaxChecker::characterData(Span span, std::size_t depth)
{
    if (depth == 0)
        add(span, tr("text stands outside the root element"));
    skipTo(span.end);
}

void SyntaxChecker::skipTo(std::size_t offset)
{
    if (m_nextAmpersand < offset)
        m_nextAmpersand = findDoubtful("&", offset);
}

void SyntaxChecker::add(Span span, const QString& cause, std::string correction, ReadNote::Kind kind)
{
    if (m_errors.size() == maxSyntaxErrors)
        m_source.fail(span.begin, tr("The XML is not well-formed in more than %1 places, such as here: %2.")
                                      .arg(QString::number(maxSyntaxErrors), cause));
    const bool repeatsCause = !m_errors.empty() && m_errors.back().cause == cause;
    m_errors.push_back(
        {kind, span.begin, repeatsCause ? m_errors.back().cause : cause, Splice{span, std::move(correction)}});
}

std::vector<SyntaxError> SyntaxChecker::takeErrors()
{
    // One correction of the root declares them all.
    std::string root(m_firstTagName.value_or(""));
    for (const std::string_view prefix : m_undeclaredPrefixes)
        root += " xmlns:" + legalXmlName(prefix) + "=\"" + assumedXmlNamespace(legalXmlName(prefix)) + '"';
    for (const std::string_view prefix : m_undeclaredPrefixes) {
        const std::uint32_t begin = offsetOf(*m_firstTagName);
        add(spanOf(begin, begin + m_firstTagName->size()), tr("the prefix %1 is not declared").arg(toQt(prefix)), root);
        m_errors.back().offset = offsetOf(prefix);
    }
    std::ranges::stable_sort(m_errors, {}, &SyntaxError::offset);
    return std::move(m_errors);
}

} // namespace uasmith
