#include "model/space/id_text.h"

#include "model/base/text.h"

#include <QUuid>

namespace uasmith {

std::string_view unpaddedId(std::string_view text)
{
    const std::string_view bare = trimmed(text);
    if (bare.size() == text.size() || bare.data() != text.data())
        return bare;
    const bool isString = bare.starts_with("s=") || bare.find(";s=") != std::string_view::npos;
    const bool endsLine = text.find_first_of("\r\n", bare.size()) != std::string_view::npos;
    return isString && !endsLine ? text : bare;
}

std::optional<Identifier> parseIdentifier(std::string_view text)
{
    if (text.size() < 2 || text[1] != '=')
        return std::nullopt;
    const std::string_view body = text.substr(2);
    switch (text[0]) {
    case 'i':
        if (const auto number = parseNumber<std::uint32_t>(body))
            return Identifier{IdKind::Numeric, *number};
        break;
    case 's':
        return Identifier{IdKind::String, 0, std::string(body)};
    case 'g': {
        const QString written = toQt(body).remove(u'{').remove(u'}').toLower();
        if (QUuid::fromString(written).toString(QUuid::WithoutBraces) == written)
            return Identifier{IdKind::Guid, 0, written.toStdString()};
        break;
    }
    case 'b':
        if (const auto bytes =
                QByteArray::fromBase64Encoding(toQt(body).toLatin1(), QByteArray::AbortOnBase64DecodingErrors))
            return Identifier{IdKind::Opaque, 0, bytes.decoded.toBase64().toStdString()};
        break;
    default:
        break;
    }
    return std::nullopt;
}

std::optional<IdText> parseIdText(std::string_view text)
{
    IdText id;
    text = unpaddedId(text);
    if (text.starts_with("ns")) {
        const std::size_t end = text.find(';');
        if (end == std::string_view::npos)
            return std::nullopt;
        if (text.starts_with("nsu=")) {
            id.uri = toQt(text.substr(4, end - 4))
                         .replace("%3B"_L1, ";"_L1, Qt::CaseInsensitive)
                         .replace("%25"_L1, "%"_L1)
                         .toStdString();
        } else {
            const auto index = text[2] == '=' ? parseNumber<std::uint16_t>(text.substr(3, end - 3)) : std::nullopt;
            if (!index)
                return std::nullopt;
            id.index = *index;
        }
        text = unpaddedId(text.substr(end + 1));
    }
    auto identifier = parseIdentifier(text);
    if (!identifier)
        return std::nullopt;
    id.identifier = std::move(*identifier);
    return id;
}

std::string formatIdentifier(IdKind kind, std::uint32_t number, std::string_view text)
{
    switch (kind) {
    case IdKind::Numeric:
        return "i=" + std::to_string(number);
    case IdKind::String:
        return "s=" + std::string(text);
    case IdKind::Guid:
        return "g=" + std::string(text);
    case IdKind::Opaque:
        return "b=" + std::string(text);
    default:
        return std::string(text);
    }
}

std::string uriPrefix(std::string_view uri)
{
    return "nsu=" + toQt(uri).replace(u'%', "%25"_L1).replace(u';', "%3B"_L1).toStdString() + ';';
}

std::optional<RemoteId> parseRemoteId(std::string_view text)
{
    text = unpaddedId(text);
    const std::size_t end = text.find(';');
    if (end == std::string_view::npos || !parseIdText(text.substr(end + 1)))
        return std::nullopt;
    if (text.starts_with("svu="))
        return RemoteId{std::nullopt, text.substr(end + 1)};
    const auto index = text.starts_with("svr=") ? parseNumber<std::uint32_t>(text.substr(4, end - 4)) : std::nullopt;
    return index ? std::optional(RemoteId{index, text.substr(end + 1)}) : std::nullopt;
}

NameText parseNameText(std::string_view text)
{
    const auto isDigit = [](char c) { return c >= '0' && c <= '9'; };
    const auto end = std::size_t(std::ranges::find_if_not(text, isDigit) - text.begin());
    if (end < text.size() && text[end] == ':')
        if (const auto index = parseNumber<std::uint16_t>(text.substr(0, end)))
            return {index, text.substr(end + 1)};
    return {std::nullopt, text};
}

} // namespace uasmith
