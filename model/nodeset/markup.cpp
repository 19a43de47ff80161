#include "model/nodeset/markup.h"

namespace uasmith {
namespace {

using namespace std::string_view_literals;

// A parser turns a literal carriage return, and in an attribute any line break or tab, into something else.
void appendEscaped(std::string& out, std::string_view text, char quote, std::string_view newline)
{
    const auto isPlain = [](char c) { return c > '>' || (c >= '(' && c < '<') || c == '=' || c == ' '; };
    const auto plainLength = std::size_t(std::ranges::find_if_not(text, isPlain) - text.begin());
    out += text.substr(0, plainLength);
    for (const char c : text.substr(plainLength)) {
        if (c == '&')
            out += "&amp;";
        else if (c == '<')
            out += "&lt;";
        else if (c == '>')
            out += "&gt;";
        else if (quote != 0 && c == quote)
            out += c == '"' ? "&quot;" : "&apos;";
        else if (c == '\r' || (quote != 0 && (c == '\n' || c == '\t')))
            out += "&#" + std::to_string(c) + ';';
        else if (c == '\n' && !newline.empty())
            out += newline;
        else
            out += c;
    }
}

void appendAttribute(std::string& out, std::string_view name, std::string_view value, char quote)
{
    out += ' ';
    out += name;
    out += '=';
    out += quote;
    appendEscaped(out, value, quote, {});
    out += quote;
}

const std::string& aliasOrValue(const Style& style, const Markup::Property& attribute)
{
    const bool takesAlias = attribute.name == "DataType"sv || attribute.name == "ReferenceType"sv;
    const auto alias = takesAlias ? style.aliases.find(attribute.value) : style.aliases.end();
    return alias == style.aliases.end() ? attribute.value : alias->second;
}

/// Nothing if the attributes are in the file's order as they are.
std::optional<std::vector<Markup::Property>> inFileOrder(const Style& style, const Markup& markup)
{
    const auto order =
        markup.attributes.size() > 1 ? style.attributeOrder.find(markup.name) : style.attributeOrder.end();
    const auto placeOf = [&order](const Markup::Property& attribute) {
        return std::ranges::find(order->second, attribute.name);
    };
    if (order == style.attributeOrder.end() || std::ranges::is_sorted(markup.attributes, {}, placeOf))
        return std::nullopt;
    std::vector<Markup::Property> attributes = markup.attributes;
    std::ranges::stable_sort(attributes, {}, placeOf);
    return attributes;
}

class Renderer {
public:
    Renderer(const Style& style, XmlScope& scope, std::string margin, std::string& out)
        : m_style(style), m_scope(scope), m_margin(std::move(margin)), m_out(out)
    {
    }

    void write(const Markup& markup)
    {
        if (markup.isRendered) {
            m_out += markup.text;
            return;
        }
        const std::size_t outer = m_scope.size();
        const std::string prefix = markup.xmlNamespace.empty() ? m_style.elementPrefix : bind(markup.xmlNamespace, {});
        m_out += '<';
        writeName(prefix, markup);
        const auto reordered = inFileOrder(m_style, markup);
        writeAttributes(markup, reordered ? *reordered : markup.attributes);
        if (markup.children.empty() && markup.text.empty()) {
            m_out += m_style.emptyTagEnd;
        } else {
            m_out += '>';
            writeContent(markup);
            m_out += "</";
            writeName(prefix, markup);
            m_out += '>';
        }
        m_scope.truncate(outer);
    }

private:
    void writeName(const std::string& prefix, const Markup& markup)
    {
        if (!prefix.empty())
            m_out += prefix;
        m_out += markup.name;
    }

    void writeAttributes(const Markup& markup, const std::vector<Markup::Property>& attributes)
    {
        for (const Markup::Property& attribute : attributes) {
            if (markup.xmlNamespace.empty()) {
                appendAttribute(m_out, attribute.name, aliasOrValue(m_style, attribute), m_style.quote);
                continue;
            }
            const bool namesSubtype = attribute.name == "type" && !markup.subtypeNamespace.empty() &&
                                      attribute.xmlNamespace == instanceXmlNamespace;
            const std::string valuePrefix =
                namesSubtype && markup.subtypeNamespace != noXmlNamespace ? bind(markup.subtypeNamespace, "sub") : "";
            appendAttribute(m_out, attributePrefix(attribute.xmlNamespace) + attribute.name,
                            valuePrefix + attribute.value, m_style.quote);
        }
        m_out += m_declarations;
        m_declarations.clear();
    }

    void writeContent(const Markup& markup)
    {
        if (markup.isVerbatim)
            m_out += m_style.contentText(markup);
        else
            appendEscaped(m_out, markup.text, 0, m_style.newline);
        if (markup.children.empty())
            return;
        const std::size_t outer = m_margin.size();
        if (outer != 0)
            m_margin += m_style.indent;
        for (const Markup& child : markup.children) {
            m_out += m_margin;
            write(child);
        }
        m_margin.resize(outer);
        m_out += m_margin;
    }

    /// The prefix, with its colon, for a namespace; it is declared as `fallback` if need be.
    std::string bind(std::string_view uri, const std::string& fallback)
    {
        const std::optional<std::string> known = m_scope.prefixFor(uri == noXmlNamespace ? "" : uri);
        const std::string prefix = known ? *known : declare(uri == noXmlNamespace ? "" : uri, fallback);
        return prefix.empty() ? "" : prefix + ':';
    }

    /// The default namespace does not apply to attributes.
    std::string attributePrefix(std::string_view uri)
    {
        if (uri.empty() || uri == xmlOwnNamespace)
            return uri.empty() ? "" : "xml:";
        const std::optional<std::string> known = m_scope.prefixFor(uri);
        return (known && !known->empty() ? *known : declare(uri, uri == instanceXmlNamespace ? "xsi" : "a")) + ':';
    }

    std::string declare(std::string_view uri, std::string prefix)
    {
        while (!prefix.empty() && !m_scope.uriOf(prefix).empty()) // The element itself may be using that one.
            prefix += '_';
        m_scope.declare(prefix, uri);
        appendAttribute(m_declarations, prefix.empty() ? "xmlns" : "xmlns:" + prefix, uri, m_style.quote);
        return prefix;
    }

    const Style& m_style;
    XmlScope& m_scope;
    std::string m_margin;
    std::string m_declarations;
    std::string& m_out;
};

} // namespace

void Style::appendEscaped(std::string_view text, char quoteMark, std::string& out) const
{
    uasmith::appendEscaped(out, text, quoteMark, newline);
}

std::string Style::attributeText(const Markup::Property& attribute, char quoteMark) const
{
    std::string text;
    appendEscaped(aliasOrValue(*this, attribute), quoteMark, text);
    return text;
}

std::string Style::attributeMarkup(const Markup::Property& attribute) const
{
    std::string text;
    appendAttribute(text, attribute.name, aliasOrValue(*this, attribute), quote);
    return text;
}

std::string Style::contentText(const Markup& markup) const
{
    if (markup.isVerbatim && newline.size() < 2)
        return markup.text;
    if (markup.isVerbatim)
        return QByteArray::fromStdString(markup.text)
            .replace("\r\n", "\n")
            .replace('\n', newline.c_str())
            .toStdString();
    std::string text;
    appendEscaped(markup.text, 0, text);
    return text;
}

std::string Style::render(const Markup& markup, const std::string& margin, XmlScope scope) const
{
    std::string text;
    render(markup, margin, scope, text);
    return text;
}

void Style::render(const Markup& markup, const std::string& margin, XmlScope& scope, std::string& out) const
{
    Renderer(*this, scope, margin, out).write(markup);
}

} // namespace uasmith
