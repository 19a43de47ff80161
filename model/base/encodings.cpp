#include "model/base/encodings.h"

#include "model/base/windows/code_pages.h"

#include <QStringDecoder>
#include <QStringEncoder>

namespace uasmith {

bool isKnownEncoding(const QByteArray& name)
{
    return QStringDecoder(name.constData()).isValid() || windowsCodePage(name);
}

Decoding decodeFrom(const QByteArray& encoding, const QByteArray& bytes)
{
    QStringDecoder decoder(encoding.constData(),
                           QStringDecoder::Flag::Stateless | QStringDecoder::Flag::ConvertInitialBom);
#ifdef Q_OS_WIN
    if (const auto codePage = decoder.isValid() ? std::nullopt : windowsCodePage(encoding))
        return decodeFromCodePage(*codePage, bytes);
#endif
    QString text = decoder(bytes);
    return {std::move(text), decoder.hasError()};
}

QByteArray encodeTo(const QByteArray& encoding, QStringView text)
{
    QStringEncoder encoder(encoding.constData());
#ifdef Q_OS_WIN
    if (const auto codePage = encoder.isValid() ? std::nullopt : windowsCodePage(encoding))
        return encodeToCodePage(*codePage, text);
#endif
    return encoder(text);
}

} // namespace uasmith
