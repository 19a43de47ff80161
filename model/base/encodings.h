#pragma once

#include <QString>

namespace uasmith {

/// Qt knows code pages only where it is built with ICU. On Windows, these ask the system for the rest.
bool isKnownEncoding(const QByteArray& name);

struct Decoding {
    QString text; ///< With its byte order mark, if it has one.
    bool hasError = false;
};

/// The encoding must be known.
Decoding decodeFrom(const QByteArray& encoding, const QByteArray& bytes);
/// A character that the encoding lacks becomes another one.
QByteArray encodeTo(const QByteArray& encoding, QStringView text);

} // namespace uasmith
