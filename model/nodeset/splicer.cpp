#include "model/nodeset/splicer.h"

#include "model/nodeset/layout.h"

namespace uasmith {
namespace {

constexpr std::size_t noMatch = SIZE_MAX;

std::vector<const Markup*> pointersTo(const Markup& parent, std::optional<std::string_view> name = {})
{
    std::vector<const Markup*> found;
    for (const Markup& child : parent.children)
        if (!name || child.name == *name)
            found.push_back(&child);
    return found;
}

bool sameMarkup(const Markup* left, const Markup* right)
{
    return *left == *right;
}

/// For each new element, the old one that it continues: the same head and tail, and the middle in pairs.
std::vector<std::size_t> align(const std::vector<const Markup*>& before, const std::vector<const Markup*>& after)
{
    std::vector<std::size_t> matches(after.size(), noMatch);
    if (!before.empty() && before[0]->origin != 0) {
        for (std::size_t i = 0; i < after.size(); ++i)
            matches[i] = after[i]->origin == 0 ? noMatch : after[i]->origin - 1;
        return matches;
    }
    const std::size_t common = std::min(before.size(), after.size());
    std::size_t head = 0;
    while (head < common && sameMarkup(before[head], after[head]))
        ++head;
    std::size_t tail = 0;
    while (head + tail < common && sameMarkup(before[before.size() - 1 - tail], after[after.size() - 1 - tail]))
        ++tail;
    for (std::size_t i = 0; i < common - tail; ++i)
        matches[i] = i;
    for (std::size_t i = 1; i <= tail; ++i)
        matches[after.size() - i] = before.size() - i;
    return matches;
}

} // namespace

void Splicer::patch(const Element& element, const Markup& before, const Markup& after, XmlScope scope)
{
    if (before == after)
        return;
    const bool isValuePart = !after.xmlNamespace.empty();
    const bool sameKind = before.name == after.name && before.xmlNamespace == after.xmlNamespace &&
                          before.subtypeNamespace == after.subtypeNamespace && before.isMisplaced == after.isMisplaced;
    const bool textChanges = before.text != after.text || before.isVerbatim != after.isVerbatim;
    const bool textNeedsRoom =
        element.start.kind == Tag::Kind::Empty || !before.children.empty() || !after.children.empty();
    // The white space around the children that go would become the element's text.
    const bool isEmptied = isValuePart && !before.children.empty() && after.children.empty();
    if (!sameKind || (isValuePart && before.attributes != after.attributes) || (textChanges && textNeedsRoom) ||
        isEmptied) {
        replace(element, after, scope);
        return;
    }
    patchAttributes(element, before, after);
    if (textChanges)
        m_splices.push_back({element.content, m_style.contentText(after)});
    for (const Element::Property& attribute : element.attributes)
        scope.read(attribute.name, m_text.substr(attribute.value.begin, attribute.value.size()));

    if (isValuePart || after.name == "Value") {
        std::vector<const Element*> elements;
        for (const Element& child : element.children)
            elements.push_back(&child);
        insertFirst(element, patchSequence(elements, pointersTo(before), pointersTo(after), scope), scope);
    } else {
        patchChildrenByName(element, before, after, scope);
    }
}

void Splicer::patchAttributes(const Element& element, const Markup& before, const Markup& after)
{
    for (const Markup::Property& old : before.attributes)
        if (const Element::Property* written = element.attribute(old.name); written && !after.find(old.name))
            m_splices.push_back({written->whole, {}});

    const std::uint32_t end = element.attributes.empty()
                                  ? element.span.begin + 1 + static_cast<std::uint32_t>(element.start.name.size())
                                  : element.attributes.back().whole.end;
    for (const Markup::Property& attribute : after.attributes) {
        if (const std::string* old = before.find(attribute.name); old && *old == attribute.value)
            continue;
        if (const Element::Property* written = element.attribute(attribute.name))
            m_splices.push_back({written->value, m_style.attributeText(attribute, m_text[written->value.end])});
        else
            m_splices.push_back({{end, end}, m_style.attributeMarkup(attribute)});
    }
}

void Splicer::patchChildrenByName(const Element& element, const Markup& before, const Markup& after,
                                  const XmlScope& scope)
{
    std::vector<std::string_view> names;
    for (const Markup* parent : {&after, &before})
        for (const Markup& child : parent->children)
            appendOnce(names, std::string_view(child.name));
    std::ranges::stable_sort(names, {}, schemaRank);

    Markups first;
    for (const std::string_view name : names) {
        const Markups olds = pointersTo(before, name);
        const Markups news = pointersTo(after, name);
        if (std::ranges::equal(olds, news, sameMarkup))
            continue;
        // Some tools write DisplayName as an attribute, which would show again once the element is gone.
        if (const Element::Property* stray = name == "DisplayName" ? element.attribute(name) : nullptr)
            m_splices.push_back({stray->whole, {}});
        const Element* predecessor = nullptr;
        for (const Element& child : element.children) {
            if (child.name() == name)
                break;
            if (schemaRank(child.name()) <= schemaRank(name))
                predecessor = &child;
        }
        for (const Markup* markup : patchSequence(element.childrenNamed(name), olds, news, scope)) {
            if (predecessor)
                insertAfter(predecessor->span, *markup, scope);
            else
                first.push_back(markup);
        }
    }
    insertFirst(element, first, scope);
}

Splicer::Markups Splicer::patchSequence(const std::vector<const Element*>& elements, const Markups& before,
                                        const Markups& after, const XmlScope& scope)
{
    // The counts differ where the file has an element that reads as nothing, such as an empty Value.
    const std::vector<std::size_t> matches =
        elements.size() == before.size() ? align(before, after) : std::vector(after.size(), noMatch);
    std::vector<bool> kept(elements.size());
    Markups leading;
    const Element* previous = nullptr;
    for (std::size_t i = 0; i < after.size(); ++i) {
        if (matches[i] != noMatch) {
            previous = elements[matches[i]];
            kept[matches[i]] = true;
            patch(*previous, *before[matches[i]], *after[i], scope);
        } else if (previous) {
            insertAfter(previous->span, *after[i], scope);
        } else {
            leading.push_back(after[i]);
        }
    }
    for (std::size_t i = 0; i < elements.size(); ++i)
        if (!kept[i])
            remove(elements[i]->span);
    return leading;
}

void Splicer::replace(const Element& element, const Markup& markup, const XmlScope& scope)
{
    m_splices.push_back(
        {element.span, m_style.render(markup, std::string(marginBefore(m_text, element.span.begin)), scope)});
}

void Splicer::remove(Span element)
{
    const std::string_view rest = m_text.substr(element.end);
    const std::size_t next = rest.find_first_not_of(" \t");
    const bool endsLine = next == std::string_view::npos || rest[next] == '\n' || rest[next] == '\r';
    const auto margin = static_cast<std::uint32_t>(marginBefore(m_text, element.begin).size());
    if (endsLine && margin != 0)
        element = {element.begin - margin, element.end + static_cast<std::uint32_t>(std::min(next, rest.size()))};
    m_splices.push_back({element, {}});
}

// A new line goes behind the blanks and comments that end the line before it, so that line stays as it is.
std::uint32_t Splicer::endOfTrailingComments(std::uint32_t offset) const
{
    std::size_t end = offset;
    while (true) {
        end = std::min(m_text.find_first_not_of(" \t", end), m_text.size());
        if (!m_text.substr(end).starts_with("<!--"))
            break;
        end = m_text.find("-->", end + 4) + 3;
    }
    const bool endsLine = end == m_text.size() || m_text[end] == '\n' || m_text[end] == '\r';
    return endsLine ? static_cast<std::uint32_t>(end) : offset;
}

void Splicer::insertAfter(Span sibling, const Markup& markup, const XmlScope& scope)
{
    const std::string margin = marginOf(sibling);
    m_splices.push_back({placeAfter(sibling), margin + m_style.render(markup, margin, scope)});
}

std::string Splicer::marginOf(Span sibling) const
{
    return std::string(marginBefore(m_text, sibling.begin));
}

Span Splicer::placeAfter(Span sibling) const
{
    const std::uint32_t offset = marginOf(sibling).empty() ? sibling.end : endOfTrailingComments(sibling.end);
    return {offset, offset};
}

void Splicer::insertNodesAfter(Span sibling, std::string nodes)
{
    m_splices.push_back({.removed = placeAfter(sibling), .inserted = std::move(nodes), .holdsWholeNodes = true});
}

void Splicer::insertFirst(const Element& parent, const Markups& markups, const XmlScope& scope)
{
    if (markups.empty())
        return;
    std::string outer(marginBefore(m_text, parent.span.begin));
    if (parent.name() == "UANodeSet")
        outer = m_style.newline;
    std::string margin = outer.empty() ? outer : outer + m_style.indent;
    if (!parent.children.empty())
        margin = marginBefore(m_text, parent.children[0].span.begin);
    std::string inserted;
    for (const Markup* markup : markups)
        inserted += margin + m_style.render(*markup, margin, scope);

    if (parent.start.kind == Tag::Kind::Empty) {
        const std::uint32_t slash = parent.span.end - 2;
        const std::uint32_t least = parent.span.begin + 1;
        const std::uint32_t begin =
            std::max(least, static_cast<std::uint32_t>(m_text.find_last_not_of(" \t", slash - 1) + 1));
        m_splices.push_back(
            {{begin, parent.span.end}, '>' + inserted + outer + "</" + std::string(parent.start.name) + '>'});
        return;
    }
    if (parent.children.empty() && marginBefore(m_text, parent.content.end).empty())
        inserted += outer;
    const std::uint32_t offset = margin.empty() ? parent.content.begin : endOfTrailingComments(parent.content.begin);
    m_splices.push_back({{offset, offset}, inserted});
}

std::vector<Splice> Splicer::takeSplices()
{
    sortSplices(m_splices);
    return std::move(m_splices);
}

} // namespace uasmith
