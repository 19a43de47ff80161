#pragma once

#include "model/base/text.h"

#include <QStringList>

namespace uasmith {

struct DecodedText {
    QString text;
    QString encoding;
    bool isGuessed = false; ///< A code page, which no file marks.
};

/// A byte order mark goes before `encoding`. Without either, the encoding is detected.
/// Throws FileError if the bytes are not text in that encoding.
DecodedText decodeText(const QByteArray& bytes, const QString& path, const QString& encoding = {});

struct EncodingChoice {
    QString name;
    QString languages;
};

/// Those that tag lists usually come in.
std::vector<EncodingChoice> usualEncodings();

} // namespace uasmith
