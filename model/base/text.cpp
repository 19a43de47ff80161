#include "model/base/text.h"

#include <cmath>
#include <limits>

namespace uasmith {

std::optional<double> parseDoubleWithQt(std::string_view text)
{
    const bool isNegative = text.starts_with('-');
    const QByteArray digits = QByteArrayView(text.substr(isNegative ? 1 : 0)).toByteArray().toLower();
    if (digits == "nan")
        return std::numeric_limits<double>::quiet_NaN();
    // Qt would also take a sign here, and white space at either end.
    if (digits.startsWith('+') || digits.startsWith('-') || digits.trimmed() != digits)
        return std::nullopt;
    bool isNumber = true;
    const double number = digits == "infinity" ? std::numeric_limits<double>::infinity() : digits.toDouble(&isNumber);
    return isNumber ? std::optional(isNegative ? -number : number) : std::nullopt;
}

std::optional<float> parseFloatWithQt(std::string_view text)
{
    constexpr double roundsToInfinity = 0x1.FFFFFFp127;
    constexpr double largest = std::numeric_limits<float>::max();
    const std::optional<double> wide = parseDoubleWithQt(text);
    if (!wide || !std::isfinite(*wide))
        return wide ? std::optional(float(*wide)) : std::nullopt;
    const auto narrow = float(std::clamp(*wide, -largest, largest));
    const bool fits = std::abs(*wide) < roundsToInfinity && (narrow != 0 || *wide == 0);
    return fits ? std::optional(narrow) : std::nullopt;
}

} // namespace uasmith
