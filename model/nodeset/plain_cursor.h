#pragma once

#include "model/base/text.h"

#include <array>
#include <cstring>

namespace uasmith {

/// Steps through XML of the plainest form. A step that meets anything else gives false or nothing.
///
/// It ends before the last `<` of the text, which must have one. Every loop stops at a `<`, so none needs to compare
/// each position with the end.
class PlainCursor {
public:
    explicit PlainCursor(std::string_view text) : m_text(text.substr(0, text.rfind('<'))), m_at(text.data()) {}

    std::string_view text() const { return m_text; }
    std::uint32_t offset() const { return std::uint32_t(m_at - m_text.data()); }
    void moveTo(std::size_t offset) { m_at = m_text.data() + offset; }
    std::string_view textSince(std::uint32_t begin) const { return m_text.substr(begin, offset() - begin); }

    bool take(char expected)
    {
        Q_ASSERT(expected != '<');
        if (*m_at != expected)
            return false;
        ++m_at;
        return true;
    }

    [[gnu::always_inline]] bool take(std::string_view expected)
    {
        if (m_text.size() - offset() < expected.size() || std::memcmp(m_at, expected.data(), expected.size()) != 0)
            return false;
        m_at += expected.size();
        return true;
    }

    /// For a name that is known only now. It is too short to be worth a call of memcmp().
    bool takeAgain(std::string_view name)
    {
        const char* at = m_at;
        for (const char expected : name)
            if (*at++ != expected)
                return false;
        m_at = at;
        return true;
    }

    /// One to nine digits, so that it cannot overflow.
    bool takeNumber(std::uint32_t& number)
    {
        constexpr std::ptrdiff_t mostDigits = 9;
        const char* end = m_at;
        std::uint32_t value = 0;
        for (; *end >= '0' && *end <= '9'; ++end)
            value = value * 10 + std::uint32_t(*end - '0');
        number = value;
        const std::ptrdiff_t digits = end - std::exchange(m_at, end);
        return digits > 0 && digits <= mostDigits;
    }

    bool isAt(char expected) const { return *m_at == expected; }

    /// False if there is none.
    bool skipSpace() { return !takeWhile(space).empty(); }

    /// ASCII letters and then also digits, without a colon. Empty if there is none.
    std::string_view takeName() { return (kindOf(*m_at) & letter) != 0 ? takeWhile(letterOrDigit) : ""; }

    /// Text within one line, without references, which is read as it stands.
    std::string_view takeLiteralText() { return takeWhile(inLiteralText); }

    /// Passes any well-formed text whose references are the five that XML predefines, up to a `<`.
    bool skipText()
    {
        while (true) {
            takeWhile(inAnyText);
            if (*m_at == '<')
                return true;
            const bool passes = *m_at == ']'
                                    ? !take("]]>") && take(']')
                                    : take("&lt;") || take("&gt;") || take("&amp;") || take("&quot;") || take("&apos;");
            if (!passes)
                return false;
        }
    }

    /// `="value"`, with a value that is read as it stands.
    std::optional<std::string_view> takeAttributeValue() { return take("=\"") ? takeRestOfAttribute() : std::nullopt; }

    /// The same from behind the opening quote.
    std::optional<std::string_view> takeRestOfAttribute()
    {
        const std::string_view value = takeWhile(inAttribute);
        return take('"') ? std::optional(value) : std::nullopt;
    }

private:
    static constexpr std::uint8_t space = 1;
    static constexpr std::uint8_t letter = 2;
    static constexpr std::uint8_t letterOrDigit = 4;
    static constexpr std::uint8_t inAttribute = 8;
    static constexpr std::uint8_t inLiteralText = 16;
    static constexpr std::uint8_t inAnyText = 32;

    static constexpr std::array<std::uint8_t, 256> kinds = [] {
        constexpr std::size_t leadOfNonCharacters = 0xEF; // U+FFFE and U+FFFF begin with it in UTF-8.
        std::array<std::uint8_t, 256> table{};
        for (std::size_t c = ' '; c < table.size(); ++c) {
            if (c == '<' || c == '&' || c == leadOfNonCharacters)
                continue;
            const bool isLetter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
            table[c] = std::uint8_t((isLetter ? letter : 0) | (isLetter || (c >= '0' && c <= '9') ? letterOrDigit : 0) |
                                    (c == '"' ? 0 : inAttribute) | (c == '>' ? 0 : inLiteralText) |
                                    (c == ']' ? 0 : inAnyText));
        }
        for (const unsigned char c : std::array<unsigned char, 4>{' ', '\t', '\n', '\r'})
            table[c] |= space | inAnyText;
        return table;
    }();

    static std::uint8_t kindOf(char byte) { return kinds[static_cast<unsigned char>(byte)]; }

    std::string_view takeWhile(std::uint8_t kind)
    {
        const char* end = m_at;
        while ((kindOf(*end) & kind) != 0)
            ++end;
        return {std::exchange(m_at, end), end};
    }

    std::string_view m_text;
    const char* m_at;
};

} // namespace uasmith
