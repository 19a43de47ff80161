#pragma once

#include "model/base/text.h"

#include <optional>

// Expat, which shares no code and so no blind spot with our reader, judges what we write.
namespace uasmith {

/// Why Expat refuses a text.
struct XmlObjection {
    QString cause;
    std::size_t offset = 0;
    QString excerpt; ///< The text around the offset.
};

enum class XmlNamespaces : std::uint8_t { Checked, Ignored };

/// Nothing if the parts, which are UTF-8, make one well-formed document together.
std::optional<XmlObjection> strictObjection(std::initializer_list<std::string_view> parts,
                                            XmlNamespaces namespaces = XmlNamespaces::Checked);

/// Throws Error if there is an objection to something that UASmith is about to write.
void requireWellFormed(const std::optional<XmlObjection>& objection);

/// Whether a name without a colon may hold the character. Expat and .NET follow the fourth edition of XML 1.0, which
/// allows fewer than the fifth.
bool isXmlNameCharacter(char32_t character);
bool isXmlNameStart(char32_t character);

/// The name with `_` for each character that it may not hold, and before one that it may not start with.
std::string legalXmlName(std::string_view name);

/// XML 1.0 §2.2.
constexpr bool isXmlCharacter(char32_t code)
{
    return code == '\t' || code == '\n' || code == '\r' || (code >= 0x20 && code < 0xD800) ||
           (code >= 0xE000 && code < 0xFFFE) || (code >= 0x10000 && code <= 0x10FFFF);
}

/// Throws Error if the text holds a character that XML cannot carry.
void requireXmlText(const QString& text);

} // namespace uasmith
