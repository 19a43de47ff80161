#pragma once

#include <QCoreApplication>
#include <QString>

#include <charconv>
#include <exception>
#include <optional>
#include <string>
#include <string_view>

namespace uasmith {

using namespace Qt::StringLiterals;

inline QString tr(const char* text)
{
    return QCoreApplication::translate("uasmith", text);
}

/// `many` has a %1 for the count.
inline QString counted(std::size_t count, const QString& one, const QString& many)
{
    return count == 1 ? one : many.arg(count);
}

inline QString toQt(std::string_view utf8)
{
    return QString::fromUtf8(utf8.data(), static_cast<qsizetype>(utf8.size()));
}

inline bool isXmlSpace(char c)
{
    return c == ' ' || c == '\n' || c == '\t' || c == '\r';
}

inline char lowerAscii(char c)
{
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

inline std::string_view trimmed(std::string_view text)
{
    while (!text.empty() && isXmlSpace(text.front()))
        text.remove_prefix(1);
    while (!text.empty() && isXmlSpace(text.back()))
        text.remove_suffix(1);
    return text;
}

/// Reads what std::from_chars reads, which libc++ has only for integers.
std::optional<double> parseDoubleWithQt(std::string_view text);
std::optional<float> parseFloatWithQt(std::string_view text);

/// Nothing unless the whole text is a number that fits.
template <class Number>
std::optional<Number> parseNumber(std::string_view text)
{
    if (text.starts_with('+') && !text.starts_with("+-"))
        text.remove_prefix(1);
    if constexpr (requires(const char* end, Number number) { std::from_chars(end, end, number); }) {
        Number number{};
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
        if (error != std::errc() || end != text.data() + text.size())
            return std::nullopt;
        return number;
    } else if constexpr (std::is_same_v<Number, float>) {
        return parseFloatWithQt(text);
    } else {
        return parseDoubleWithQt(text);
    }
}

inline std::optional<bool> parseBoolean(std::string_view text)
{
    if (text == "true" || text == "1")
        return true;
    if (text == "false" || text == "0")
        return false;
    return std::nullopt;
}

/// A failure whose message is meant for the user.
class Error : public std::exception {
public:
    explicit Error(const QString& message) : m_message(message.toStdString()) {}
    const char* what() const noexcept override { return m_message.c_str(); }
    QString message() const { return toQt(m_message); }

private:
    std::string m_message;
};

/// What to tell the user about any exception.
inline QString messageOf(const std::exception& error)
{
    if (dynamic_cast<const Error*>(&error))
        return toQt(error.what());
    if (dynamic_cast<const std::bad_alloc*>(&error))
        return tr("There is not enough memory.");
    return tr("UASmith had an internal error: %1.").arg(toQt(error.what()));
}

/// Lets std::visit take one lambda for each alternative.
template <class... Visitors>
struct Overloaded : Visitors... {
    using Visitors::operator()...;
};
template <class... Visitors>
Overloaded(Visitors...) -> Overloaded<Visitors...>;

} // namespace uasmith
