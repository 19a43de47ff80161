#pragma once

#include "model/base/encodings.h"

#include <optional>

namespace uasmith {

#ifdef Q_OS_WIN
/// The number that Windows has for an encoding; nothing if it does not have that one.
std::optional<unsigned> windowsCodePage(const QByteArray& encoding);
Decoding decodeFromCodePage(unsigned codePage, const QByteArray& bytes);
QByteArray encodeToCodePage(unsigned codePage, QStringView text);
#else
inline std::optional<unsigned> windowsCodePage(const QByteArray& /*encoding*/)
{
    return std::nullopt;
}
#endif

} // namespace uasmith
