#include "model/xml/markup.h"

namespace uasmith {
namespace {

// A parser turns a literal carriage return, and in an attribute any line break or tab, into something else.
std::string escaped(std::string_view text, char quote, std::string_view newline)
{
    std::string result;
    for (const char c : text) {
        if (c == '&')
            result += "&amp;";
        else if (c == '<')
            result += "&lt;";
        else if (c == '>')
            result += "&gt;";
        else if (c == quote)
            result += c == '"' ? "&quot;" : "&apos;";
        else if (c == '\r' || (quote != 0 && (c == '\n' || c == '\t')))
            result += "&#" + std::to_string(c) + ';';
        else if (c == '\n' && !newline.empty())
            result += newline;
        else
            result += c;
    }
    return result;
}

std::vector<Markup::Property> inFileOrder(const Style& style, const Markup& markup)
{
    std::vector<Markup::Property> attributes = markup.attributes;
    if (const auto order = style.attributeOrder.find(markup.name); order != style.attributeOrder.end())
        std::ranges::stable_sort(attributes, {}, [&order](const Markup::Property& attribute) {
            return std::ranges::find(order->second, attribute.name);
        });
    return attributes;
}

class Renderer {
public:
    Renderer(const Style& style, XmlScope scope) : m_style(style), m_scope(std::move(scope)) {}

    void write(const Markup& markup, const std::string& margin)
    {
        const std::size_t outer = m_scope.size();
        m_declarations.clear();
        const std::string name =
            (markup.xmlNamespace.empty() ? m_style.elementPrefix : bind(markup.xmlNamespace, {})) + markup.name;
        std::string attributes;
        for (const Markup::Property& attribute : inFileOrder(m_style, markup)) {
            if (markup.xmlNamespace.empty()) {
                attributes += m_style.attributeMarkup(attribute);
                continue;
            }
            const std::string valuePrefix = attribute.name == "type" ? bind(markup.subtypeNamespace, "sub") : "";
            attributes += quoted(bind(instanceXmlNamespace, "xsi") + attribute.name, valuePrefix + attribute.value);
        }
        m_out += '<' + name + attributes + m_declarations;
        if (markup.children.empty() && markup.text.empty()) {
            m_out += m_style.emptyTagEnd;
        } else {
            m_out += '>' + m_style.contentText(markup);
            const std::string inner = margin.empty() ? margin : margin + m_style.indent;
            for (const Markup& child : markup.children) {
                m_out += inner;
                write(child, inner);
            }
            m_out += (markup.children.empty() ? "" : margin) + "</" + name + '>';
        }
        m_scope.truncate(outer);
    }

    std::string take() { return std::move(m_out); }

private:
    std::string quoted(const std::string& name, std::string_view value) const
    {
        return ' ' + name + '=' + m_style.quote + escaped(value, m_style.quote, {}) + m_style.quote;
    }

    /// The prefix, with its colon, for a namespace; it is declared as `fallback` if need be.
    std::string bind(std::string_view uri, const std::string& fallback)
    {
        std::optional<std::string> prefix = m_scope.prefixFor(uri);
        if (!prefix) {
            prefix = fallback;
            m_scope.declare(fallback, uri);
            m_declarations += quoted(fallback.empty() ? "xmlns" : "xmlns:" + fallback, uri);
        }
        return prefix->empty() ? "" : *prefix + ':';
    }

    const Style& m_style;
    XmlScope m_scope;
    std::string m_declarations;
    std::string m_out;
};

} // namespace

std::string Style::attributeText(const Markup::Property& attribute, char quoteMark) const
{
    const bool takesAlias = attribute.name == "DataType" || attribute.name == "ReferenceType";
    const auto alias = takesAlias ? aliases.find(attribute.value) : aliases.end();
    return escaped(alias == aliases.end() ? attribute.value : alias->second, quoteMark, {});
}

std::string Style::attributeMarkup(const Markup::Property& attribute) const
{
    return ' ' + attribute.name + '=' + quote + attributeText(attribute, quote) + quote;
}

std::string Style::contentText(const Markup& markup) const
{
    return markup.isVerbatim ? markup.text : escaped(markup.text, 0, newline);
}

std::string Style::render(const Markup& markup, const std::string& margin, XmlScope scope) const
{
    Renderer renderer(*this, std::move(scope));
    renderer.write(markup, margin);
    return renderer.take();
}

} // namespace uasmith
