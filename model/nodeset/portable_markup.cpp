#include "model/nodeset/portable_markup.h"

#include "model/nodeset/markup.h"
#include "model/nodeset/strict_parser.h"
#include "model/nodeset/syntax_checker.h"
#include "model/nodeset/text_patch.h"

namespace uasmith {
namespace {

/// Finds the declarations that one outermost element needs from around it.
class NeededDeclarations {
public:
    NeededDeclarations(const SourceText& source, const XmlScope& outside) : m_source(source), m_outside(outside) {}

    /// Reads on to the element's end.
    std::map<std::string, std::string> of(Scanner& scanner, const Tag& start)
    {
        read(scanner, start);
        // Attribute values and text may use a prefix too, as xsi:type does.
        const std::string_view markup = m_source.view({start.span.begin, m_end});
        for (const auto& [prefix, uri] : m_outside.bindings())
            if (!prefix.empty() && mentions(markup, prefix))
                m_needed[prefix] = uri;
        if (markup.find(":type=") != std::string_view::npos)
            m_needed[""] = m_outside.uriOf({});
        forEachAttribute(m_source.view(), start, [this](std::string_view name, Span, Span) {
            if (name == "xmlns" || prefixOf(name) == "xmlns")
                m_needed.erase(name == "xmlns" ? "" : std::string(localName(name)));
        });
        return std::move(m_needed);
    }

private:
    static bool mentions(std::string_view markup, const std::string& prefix)
    {
        const std::string use = prefix + ':';
        for (std::size_t at = markup.find(use); at != std::string_view::npos; at = markup.find(use, at + 1))
            if (!isXmlNameCharacter(static_cast<unsigned char>(markup[at - 1]))) // The markup starts with <.
                return true;
        return false;
    }

    void read(Scanner& scanner, const Tag& start)
    {
        const std::size_t outer = m_inside.size();
        forEachAttribute(m_source.view(), start, [this](std::string_view name, Span, Span value) {
            m_inside.read(name, m_source.view(value));
        });
        use(prefixOf(start.name));
        forEachAttribute(m_source.view(), start, [this](std::string_view name, Span, Span) {
            if (!prefixOf(name).empty())
                use(prefixOf(name));
        });
        Tag tag = start;
        if (start.kind == Tag::Kind::Start)
            for (tag = scanner.next(); tag.opens(); tag = scanner.next())
                read(scanner, tag);
        m_end = tag.span.end;
        m_inside.truncate(outer);
    }

    void use(std::string_view prefix)
    {
        const auto declares = [prefix](const auto& binding) { return binding.first == prefix; };
        if (prefix == "xml" || prefix == "xmlns" || std::ranges::any_of(m_inside.bindings(), declares))
            return;
        const std::string uri(m_outside.uriOf(prefix));
        m_needed[std::string(prefix)] = uri.empty() && !prefix.empty() ? assumedXmlNamespace(prefix) : uri;
    }

    const SourceText& m_source;
    const XmlScope& m_outside;
    XmlScope m_inside;
    std::map<std::string, std::string> m_needed;
    std::uint32_t m_end = 0;
};

} // namespace

std::string withDeclarations(const std::string& content, const XmlScope& scope, const XmlScope* destination)
{
    const SourceText source({}, QByteArray::fromStdString("<content>" + content + "</content>"));
    Scanner scanner(source);
    const std::uint32_t begin = scanner.next().span.end;
    TextPatch patch;
    Tag tag = scanner.next();
    for (; tag.opens(); tag = scanner.next()) {
        const auto afterName = static_cast<std::uint32_t>(tag.span.begin + 1 + tag.name.size());
        for (const auto& [prefix, uri] : NeededDeclarations(source, scope).of(scanner, tag))
            if (!destination || destination->uriOf(prefix) != uri)
                patch.splices.push_back({{afterName, afterName},
                                         Style().attributeMarkup({prefix.empty() ? "xmlns" : "xmlns:" + prefix, uri})});
    }
    return patch.appliedTo(source, {begin, tag.span.begin}).toStdString();
}

std::string withoutDeclarations(const std::string& content, const XmlScope& destination)
{
    const auto occurs = [&content](std::string_view text) { return content.find(text) != std::string::npos; };
    const bool mayRepeatOne =
        std::ranges::any_of(destination.bindings(), [&](const auto& binding) { return occurs(binding.second); }) ||
        occurs("\"\"") || occurs("''");
    if (!mayRepeatOne)
        return content;
    const SourceText source({}, QByteArray::fromStdString("<content>" + content + "</content>"));
    Scanner scanner(source);
    const std::uint32_t begin = scanner.next().span.end;
    TextPatch patch;
    Tag tag = scanner.next();
    for (; tag.opens(); tag = scanner.next()) {
        forEachAttribute(source.view(), tag, [&](std::string_view name, Span whole, Span value) {
            const bool isDeclaration = name == "xmlns" || prefixOf(name) == "xmlns";
            if (isDeclaration && destination.uriOf(name == "xmlns" ? "" : localName(name)) == source.view(value))
                patch.splices.push_back({whole, {}});
        });
        scanner.skipElement(tag);
    }
    return patch.appliedTo(source, {begin, tag.span.begin}).toStdString();
}

std::string portableContent(const SourceText& source, std::uint32_t offset, const XmlScope& scope)
{
    Scanner scanner(source, offset);
    const Tag start = scanner.next();
    if (start.kind == Tag::Kind::Empty)
        return {};
    Tag tag = start;
    while (scanner.depth() > 0)
        tag = scanner.next();
    const Span content{start.span.end, tag.span.begin};
    const std::span<const Splice> corrections = source.correctionsIn(content);
    QByteArray text = TextPatch{{corrections.begin(), corrections.end()}}.appliedTo(source, content);
    // XML 1.0 §2.11: every line end reads as a line feed.
    return withDeclarations(text.replace("\r\n", "\n").replace('\r', '\n').toStdString(), scope);
}

QString contentFault(std::string_view content)
{
    // Under a name that the content does not hold, so that it cannot close the element and open another.
    std::string name = "content";
    while (content.find(name) != std::string_view::npos)
        name += '_';
    const std::optional<XmlObjection> objection = strictObjection({"<", name, ">", content, "</", name, ">"});
    if (!objection)
        return {};
    const std::size_t offset =
        std::min(objection->offset - std::min(objection->offset, name.size() + 2), content.size());
    return tr("%1, at character %2").arg(objection->cause).arg(toQt(content.substr(0, offset)).size() + 1);
}

} // namespace uasmith
