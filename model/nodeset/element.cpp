#include "model/nodeset/element.h"

#include "model/nodeset/layout.h"

namespace uasmith {
namespace {

Element readElement(Scanner& scanner, std::string_view text, const Tag& start)
{
    Element element{start, start.span, {start.span.end, start.span.end}, propertiesOf(text, start)};
    if (start.kind == Tag::Kind::Empty)
        return element;
    Tag tag = scanner.next();
    for (; tag.opens(); tag = scanner.next())
        element.children.push_back(readElement(scanner, text, tag));
    element.content.end = tag.span.begin;
    element.span.end = tag.span.end;
    return element;
}

void learnAttributeOrder(const Element& element, Style& style)
{
    std::vector<std::string>& order = style.attributeOrder[std::string(element.name())];
    std::ptrdiff_t next = 0;
    for (const Element::Property& attribute : element.attributes) {
        auto known = std::ranges::find(order, localName(attribute.name));
        if (known == order.end())
            known = order.emplace(order.begin() + next, localName(attribute.name));
        next = known - order.begin() + 1;
    }
}

class StyleLearner {
public:
    StyleLearner(std::string_view text, Style& style) : m_text(text), m_style(style) {}

    void learn(const Element& element)
    {
        learnAttributeOrder(element, m_style);
        if (element.start.kind == Tag::Kind::Empty && !std::exchange(m_sawEmptyTag, true))
            m_style.emptyTagEnd = m_text[element.span.end - 3] == ' ' ? " />" : "/>";
        if (const Element::Property* id = element.attribute("NodeId"); id && !std::exchange(m_sawNode, true)) {
            m_style.quote = m_text[id->value.end];
        }
        const std::string_view margin = marginBefore(m_text, element.span.begin);
        for (const Element& child : element.children) {
            const std::string_view inner = marginBefore(m_text, child.span.begin);
            if (!margin.empty() && inner.starts_with(margin) && !std::exchange(m_sawIndent, true))
                m_style.indent = inner.substr(margin.size());
            learn(child);
        }
    }

private:
    std::string_view m_text;
    Style& m_style;
    bool m_sawEmptyTag = false;
    bool m_sawNode = false;
    bool m_sawIndent = false;
};

} // namespace

std::vector<Element::Property> propertiesOf(std::string_view text, const Tag& tag)
{
    std::vector<Element::Property> properties;
    forEachAttribute(
        text, tag, [&](std::string_view name, Span whole, Span value) { properties.push_back({name, whole, value}); });
    return properties;
}

const Element::Property* Element::attribute(std::string_view attributeName) const
{
    for (const Property& property : attributes)
        if (localName(property.name) == attributeName && prefixOf(property.name) != "xmlns")
            return &property;
    return nullptr;
}

std::vector<const Element*> Element::childrenNamed(std::string_view childName) const
{
    std::vector<const Element*> found;
    for (const Element& child : children)
        if (child.name() == childName)
            found.push_back(&child);
    return found;
}

Element elementAt(const SourceText& source, std::uint32_t offset)
{
    Scanner scanner(source, offset);
    const Tag start = scanner.next();
    return readElement(scanner, source.view(), start);
}

std::string_view marginBefore(std::string_view text, std::size_t offset)
{
    std::size_t begin = offset;
    while (begin > 0 && (text[begin - 1] == ' ' || text[begin - 1] == '\t'))
        --begin;
    const std::size_t lineStart = begin;
    if (begin > 0 && text[begin - 1] == '\n')
        --begin;
    if (begin > 0 && text[begin - 1] == '\r')
        --begin;
    return begin == lineStart ? std::string_view() : text.substr(begin, offset - begin);
}

Style detectStyle(const SourceText& source, const Layout& layout)
{
    const std::string_view text = source.view();
    Style style;
    const std::size_t anchor = layout.nodes.empty() ? 0 : layout.nodes[0].begin;
    std::size_t lineEnd = text.find_first_of("\r\n", anchor);
    if (lineEnd == std::string_view::npos)
        lineEnd = text.find_first_of("\r\n");
    if (lineEnd != std::string_view::npos)
        style.newline = text.substr(lineEnd, text.substr(lineEnd).starts_with("\r\n") ? 2 : 1);

    const Tag first = layout.hasRoot() ? layout.root : Scanner(source, layout.nodes[0].begin).next();
    style.elementPrefix = first.name.substr(0, first.name.size() - localName(first.name).size());

    StyleLearner learner(text, style);
    constexpr std::size_t samples = 300;
    const std::size_t step = layout.nodes.size() / samples + 1;
    for (std::size_t i = 0; i < layout.nodes.size(); i += step)
        learner.learn(elementAt(source, layout.nodes[i].begin));
    for (const Layout::Section& section : layout.sections)
        learner.learn(elementAt(source, section.span.begin));
    return style;
}

} // namespace uasmith
