#pragma once

#include "model/nodeset/scanner.h"

#include <pugixml.hpp>

#include <span>

namespace uasmith {

/// Some elements of a file, parsed by pugixml from a copy. A file is read piece by piece through one of these, so
/// that its bytes stay untouched for saving and its whole tree is never in memory. The copy has the file's corrections.
class Dom {
public:
    explicit Dom(const SourceText& source) : m_source(source) {}

    /// Gives the first element; the others are its siblings. Throws FileError.
    pugi::xml_node parse(std::span<const Span> elements);
    pugi::xml_node parse(Span element) { return parse(std::span(&element, 1)); }
    /// The start tag alone, as an empty element.
    pugi::xml_node parseTag(const Tag& tag);
    /// Where an element of the last parse starts in the file.
    std::uint32_t offsetOf(pugi::xml_node element) const;

private:
    struct Piece {
        std::size_t inBuffer;
        std::uint32_t inFile;
    };

    void append(Span span);
    pugi::xml_node parseBuffer();
    std::uint32_t fileOffset(std::ptrdiff_t inBuffer) const;

    const SourceText& m_source;
    std::string m_buffer;
    std::vector<Piece> m_pieces;
    pugi::xml_document m_document;
};

/// Empty for what is not an element.
inline std::string_view localName(pugi::xml_node element)
{
    return localName(element.name());
}

/// Text and CDATA together. The result may live in `storage`.
std::string_view textOf(pugi::xml_node element, std::string& storage);
std::string textOf(pugi::xml_node element);

/// The IsForward of a Reference. Python scripts write `False`.
bool readsAsForward(std::string_view isForward);

/// Look-ups that ignore prefixes.
pugi::xml_attribute attributeOf(pugi::xml_node element, std::string_view name);
std::vector<pugi::xml_node> childrenOf(pugi::xml_node element, std::string_view name);

} // namespace uasmith
