#pragma once

#include "model/nodeset/markup.h"

namespace uasmith {

/// An element of a file with the exact place of each of its parts.
struct Element {
    struct Property {
        std::string_view name;
        Span whole; ///< With the space before it.
        Span value; ///< Between the quotes.
    };

    Tag start;
    Span span;
    Span content; ///< Empty, at the end, for an empty-element tag.
    std::vector<Property> attributes;
    std::vector<Element> children;

    std::string_view name() const { return localName(start.name); }
    const Property* attribute(std::string_view attributeName) const;
    std::vector<const Element*> childrenNamed(std::string_view childName) const;
};

Element elementAt(const SourceText& source, std::uint32_t offset);
std::vector<Element::Property> propertiesOf(std::string_view text, const Tag& tag);

/// The line break and indentation before an offset; empty if something else precedes it on its line.
std::string_view marginBefore(std::string_view text, std::size_t offset);

struct Layout;
/// Learns the style, aliases aside, from a sample of the file's nodes.
Style detectStyle(const SourceText& source, const Layout& layout);

} // namespace uasmith
