#include "model/xml/dom.h"

#include <cstring>

namespace uasmith {

pugi::xml_node Dom::parse(std::span<const Span> elements)
{
    m_buffer.clear();
    m_pieces.clear();
    for (const Span span : elements) {
        m_pieces.push_back({m_buffer.size(), span.begin});
        m_buffer += m_source.view(span);
    }
    return parseBuffer();
}

pugi::xml_node Dom::parseTag(const Tag& tag)
{
    m_buffer = m_source.view(tag.span);
    if (tag.kind == Tag::Kind::Start)
        m_buffer.insert(m_buffer.size() - 1, "/");
    m_pieces = {{0, tag.span.begin}};
    return parseBuffer();
}

pugi::xml_node Dom::parseBuffer()
{
    m_buffer += '\n'; // Parsing in place overwrites the last byte.
    constexpr unsigned options = pugi::parse_default | pugi::parse_fragment | pugi::parse_ws_pcdata_single;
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

void Dom::rejectRepeatedAttributes(pugi::xml_node element) const
{
    for (pugi::xml_attribute first = element.first_attribute(); first; first = first.next_attribute())
        for (pugi::xml_attribute second = first.next_attribute(); second; second = second.next_attribute())
            if (std::strcmp(first.name(), second.name()) == 0)
                m_source.fail(
                    fileOffset(second.name() - m_buffer.data()),
                    tr("The XML is not well-formed: the attribute %1 is given twice.").arg(toQt(first.name())));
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
