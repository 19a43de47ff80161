#pragma once

#include "model/nodeset/element.h"
#include "model/nodeset/text_patch.h"

namespace uasmith {

/// Collects the smallest changes to a file's text that carry out edits, and copies everything else.
class Splicer {
public:
    Splicer(std::string_view text, const Style& style) : m_text(text), m_style(style) {}

    /// `before` renders what was read from `element`; only where `after` differs from it is the text changed.
    /// So whatever neither of them renders, and however the file spells the rest, stays.
    void patch(const Element& element, const Markup& before, const Markup& after, XmlScope scope);
    void remove(Span element);
    void replace(const Element& element, const Markup& markup, const XmlScope& scope);
    /// It is dropped if it lies inside something that is removed or replaced.
    void replaceText(Span span, std::string text) { m_splices.push_back({span, std::move(text)}); }
    void insertAfter(Span sibling, const Markup& markup, const XmlScope& scope);
    /// The line break and indentation of what is inserted after the sibling.
    std::string marginOf(Span sibling) const;
    /// Nodes that are rendered already, each with that margin before it.
    void insertNodesAfter(Span sibling, std::string nodes);
    /// Before the first child, or into an element without any.
    void insertFirst(const Element& parent, const std::vector<const Markup*>& markups, const XmlScope& scope);

    std::vector<Splice> takeSplices();

private:
    using Markups = std::vector<const Markup*>;

    void patchAttributes(const Element& element, const Markup& before, const Markup& after);
    void patchChildrenByName(const Element& element, const Markup& before, const Markup& after, const XmlScope& scope);
    /// Gives the new elements that have no sibling in `elements` to follow.
    Markups patchSequence(const std::vector<const Element*>& elements, const Markups& before, const Markups& after,
                          const XmlScope& scope);

    Span placeAfter(Span sibling) const;
    std::uint32_t endOfTrailingComments(std::uint32_t offset) const;

    std::string_view m_text;
    const Style& m_style;
    std::vector<Splice> m_splices;
};

} // namespace uasmith
