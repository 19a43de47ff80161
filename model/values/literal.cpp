#include "model/values/literal.h"

#include "model/nodeset/node_markup.h"

#include <QDateTime>
#include <QRegularExpression>

#include <cmath>

namespace uasmith {
namespace {

std::pair<std::int64_t, std::uint64_t> integerLimits(Builtin builtin)
{
    const auto step = static_cast<unsigned>(builtin) - static_cast<unsigned>(Builtin::SByte);
    const std::uint64_t allOnes = UINT64_MAX >> (64U - (8U << (step / 2)));
    if (step % 2 == 1)
        return {0, allOnes};
    return {-static_cast<std::int64_t>(allOnes / 2) - 1, allOnes / 2};
}

bool isFloatingLiteral(Builtin builtin, std::string_view literal)
{
    // A number that is too small for the type is valid, and reads as 0.
    static const QRegularExpression tiny(uR"(\A[+-]?(\d+\.?\d*|\.\d+)[eE]-\d+\z)"_s);
    const auto number = parseNumber<double>(literal);
    if (!number)
        return tiny.match(toQt(literal)).hasMatch();
    return builtin == Builtin::Double || std::abs(*number) < 1 || parseNumber<float>(literal);
}

// Part 6 §5.3.1.6: a year out of range is no error.
bool isDateTimeLiteral(std::string_view literal)
{
    static const QRegularExpression pattern(
        uR"(\A-?\d*(\d{4})(-\d\d-\d\dT\d\d:\d\d:\d\d)(\.\d+)?(Z|[+-]\d\d(:?\d\d)?)?\z)"_s);
    const QRegularExpressionMatch match = pattern.match(toQt(literal));
    const int yearWithTheSameDays = 2000 + match.captured(1).toInt() % 400;
    return match.hasMatch() &&
           QDateTime::fromString(QString::number(yearWithTheSameDays) + match.captured(2) + u'Z', Qt::ISODate)
               .isValid();
}

} // namespace

// Never through a double, which would round a 64-bit number.
std::optional<std::string> integerLiteral(Builtin builtin, std::string_view text)
{
    const auto [lowest, highest] = integerLimits(builtin);
    if (const auto number = parseNumber<std::uint64_t>(text); number && *number <= highest)
        return std::to_string(*number);
    if (const auto number = parseNumber<std::int64_t>(text); number && *number <= 0 && *number >= lowest)
        return std::to_string(*number);
    return std::nullopt;
}

bool isWholeNumber(std::string_view text)
{
    if (text.starts_with('-') || text.starts_with('+'))
        text.remove_prefix(1);
    return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

std::optional<QByteArray> bytesOf(std::string_view base64)
{
    QByteArray compact(base64.data(), static_cast<qsizetype>(base64.size()));
    compact.removeIf(isXmlSpace);
    const auto bytes = QByteArray::fromBase64Encoding(compact, QByteArray::AbortOnBase64DecodingErrors);
    return bytes && compact.size() % 4 != 1 ? std::optional(bytes.decoded) : std::nullopt;
}

QString expectation(Builtin builtin)
{
    if (isInteger(builtin)) {
        const auto [lowest, highest] = integerLimits(builtin);
        return tr("a whole number from %1 to %2").arg(lowest).arg(highest);
    }
    switch (builtin) {
    case Builtin::Boolean:
        return tr("true or false");
    case Builtin::Float:
        return tr("a number up to ±3.4E38, or INF, -INF or NaN");
    case Builtin::Double:
        return tr("a number up to ±1.7E308, or INF, -INF or NaN");
    case Builtin::DateTime:
        return tr("a date and time such as 2026-03-01T14:30:00Z, with up to seven decimals");
    case Builtin::Guid:
        return tr("32 hexadecimal digits grouped 8-4-4-4-12");
    case Builtin::ByteString:
        return tr("pairs of hexadecimal digits");
    case Builtin::StatusCode:
        return tr("a 32-bit number such as 0x80340000");
    default:
        return tr("well-formed XML");
    }
}

QString literalFault(Builtin builtin, std::string_view literal)
{
    literal = trimmed(literal);
    bool isValid = true;
    if (isInteger(builtin))
        isValid = integerLiteral(builtin, literal).has_value();
    else if (isNumber(builtin))
        isValid = isFloatingLiteral(builtin, literal);
    else if (builtin == Builtin::Boolean)
        isValid = parseBoolean(literal).has_value();
    else if (builtin == Builtin::DateTime)
        isValid = isDateTimeLiteral(literal);
    else if (builtin == Builtin::Guid)
        isValid = parseIdentifier("g=" + std::string(literal)).has_value();
    else if (builtin == Builtin::ByteString)
        isValid = bytesOf(literal).has_value();
    if (isValid)
        return {};
    return tr("\"%1\" is not a valid %2; it must be %3")
        .arg(toQt(literal).left(40), toQt(builtinName(builtin)),
             builtin == Builtin::ByteString ? u"base64"_s : expectation(builtin));
}

std::optional<std::string> respelled(Builtin builtin, std::string_view literal)
{
    if (builtin == Builtin::Float || builtin == Builtin::Double) {
        const double number = parseNumber<double>(literal).value_or(0);
        if (!std::isfinite(number) && numberText(number) != literal)
            return numberText(number);
    } else if (builtin == Builtin::DateTime) {
        const std::size_t zone = literal.find_first_of("Z+-", literal.find('T'));
        if (zone == std::string_view::npos) // Part 6 wants a zone.
            return std::string(literal) + 'Z';
        // ISO 8601 allows +01 and +0100, and XML Schema does not.
        if (const std::string_view offset = literal.substr(zone);
            offset != "Z" && offset.find(':') == std::string_view::npos)
            return std::string(literal.substr(0, zone + 3)) + ':' +
                   std::string(offset.size() > 3 ? offset.substr(3) : "00");
    } else if (builtin == Builtin::ByteString) {
        if (const auto beyond = std::size_t(std::ranges::count_if(literal, std::not_fn(isXmlSpace)) % 4); beyond != 0)
            return std::string(literal) + std::string(4 - beyond, '=');
    }
    return std::nullopt;
}

} // namespace uasmith
