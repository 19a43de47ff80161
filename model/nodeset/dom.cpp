#include "model/nodeset/dom.h"

namespace uasmith {

pugi::xml_node Dom::parse(std::span<const Span> elements)
{
    m_buffer.clear();
    m_pieces.clear();
    for (const Span span : elements)
        append(span);
    return parseBuffer();
}

void Dom::append(Span span)
{
    m_pieces.push_back({m_buffer.size(), span.begin});
    for (const Splice& correction : m_source.correctionsIn(span)) {
        m_buffer += m_source.view({span.begin, correction.removed.begin});
        m_buffer += correction.inserted;
        span.begin = std::min(correction.removed.end, span.end);
        m_pieces.push_back({m_buffer.size(), span.begin});
    }
    m_buffer += m_source.view(span);
}

pugi::xml_node Dom::parseTag(const Tag& tag)
{
    m_buffer.clear();
    m_pieces.clear();
    append(tag.span);
    if (tag.kind == Tag::Kind::Start)
        m_buffer.insert(m_buffer.size() - 1, "/");

    return parseBuffer();
}

pugi::xml_node Dom::parseBuffer()
{
    m_buffer += '\n'; // Parsing in place overwrites the last byte.
    // Keeping all white space is slower, and matters only between CDATA sections, comments and instructions.
    const bool hasSplitText = m_buffer.find('!') != std::string::npos || m_buffer.find('?') != std::string::npos;
    const unsigned options = pugi::parse_default | pugi::parse_fragment |
                             (hasSplitText ? pugi::parse_ws_pcdata : pugi::parse_ws_pcdata_single);
    const pugi::xml_parse_result result =
        m_document.load_buffer_inplace(m_buffer.data(), m_buffer.size(), options, pugi::encoding_utf8);
    if (!result) {
        const bool inTag =
            result.status == pugi::status_bad_attribute || result.status == pugi::status_bad_start_element;
        const QString cause = inTag ? tr("attributes are written name=\"value\", with spaces between them")
                                    : QString::fromLatin1(result.description()).toLower();
        m_source.fail(fileOffset(result.offset), tr("The XML is not well-formed: %1.").arg(cause));
    }
    return m_document.first_child();
}

std::uint32_t Dom::fileOffset(std::ptrdiff_t inBuffer) const
{
    const auto offset = static_cast<std::size_t>(inBuffer);
    const Piece& piece = std::ranges::upper_bound(m_pieces, offset, {}, &Piece::inBuffer)[-1];
    return piece.inFile + static_cast<std::uint32_t>(offset - piece.inBuffer);
}

std::uint32_t Dom::offsetOf(pugi::xml_node element) const
{
    return fileOffset(element.offset_debug() - 1);
}

std::string_view textOf(pugi::xml_node element, std::string& storage)
{
    const pugi::xml_node first = element.first_child();
    if (!first.next_sibling())
        return first.value();
    storage.clear();
    for (const pugi::xml_node part : element.children())
        storage += part.value();
    return storage;
}

std::string textOf(pugi::xml_node element)
{
    std::string storage;
    return std::string(textOf(element, storage));
}

bool readsAsForward(std::string_view isForward)
{
    isForward = trimmed(isForward);
    return isForward != "false" && isForward != "0" && isForward != "False" && isForward != "FALSE";
}

pugi::xml_attribute attributeOf(pugi::xml_node element, std::string_view name)
{
    for (const pugi::xml_attribute attribute : element.attributes())
        if (localName(attribute.name()) == name && prefixOf(attribute.name()) != "xmlns")
            return attribute;
    return {};
}

std::vector<pugi::xml_node> childrenOf(pugi::xml_node element, std::string_view name)
{
    std::vector<pugi::xml_node> found;
    for (const pugi::xml_node child : element.children())
        if (localName(child) == name)
            found.push_back(child);
    return found;
}

} // namespace uasmith
