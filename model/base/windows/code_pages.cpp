#include "model/base/windows/code_pages.h"

#ifdef Q_OS_WIN

#include <QHash>
#include <QRegularExpression>
#include <qt_windows.h>

namespace uasmith {

// The numbers are those of Microsoft's table "Code Page Identifiers".
std::optional<unsigned> windowsCodePage(const QByteArray& encoding)
{
    constexpr unsigned beforeIsoParts = 28590;
    static const QHash<QByteArray, unsigned> named{
        {"ascii", 20127},   {"usascii", 20127}, {"big5", 950},      {"eucjp", 20932}, {"euckr", 949},
        {"gb18030", 54936}, {"gb2312", 936},    {"gbk", 936},       {"koi8r", 20866}, {"koi8u", 21866},
        {"shiftjis", 932},  {"sjis", 932},      {"windows31j", 932}};
    static const QRegularExpression numbered(QStringLiteral(R"(^(?:(?:windows|cp|ibm)(\d{3,5})|iso8859(\d\d?))$)"));
    const QByteArray name = encoding.toLower().replace('-', "").replace('_', "");
    unsigned codePage = named.value(name);
    if (const QRegularExpressionMatch match = numbered.match(QString::fromLatin1(name)); match.hasMatch())
        codePage = match.hasCaptured(1) ? match.captured(1).toUInt() : beforeIsoParts + match.captured(2).toUInt();
    return codePage != 0 && IsValidCodePage(codePage) ? std::optional(codePage) : std::nullopt;
}

Decoding decodeFromCodePage(unsigned codePage, const QByteArray& bytes)
{
    const auto decode = [&](DWORD flags) {
        QString text(bytes.size(), Qt::Uninitialized);
        text.truncate(MultiByteToWideChar(codePage, flags, bytes.constData(), int(bytes.size()),
                                          reinterpret_cast<wchar_t*>(text.data()), int(text.size())));
        return text;
    };
    QString text = decode(MB_ERR_INVALID_CHARS);
    if (text.isEmpty() && !bytes.isEmpty())
        return {decode(0), true};
    return {std::move(text), false};
}

QByteArray encodeToCodePage(unsigned codePage, QStringView text)
{
    const auto encodeInto = [&](QByteArray& bytes) {
        return WideCharToMultiByte(codePage, 0, reinterpret_cast<const wchar_t*>(text.data()), int(text.size()),
                                   bytes.data(), int(bytes.size()), nullptr, nullptr);
    };
    QByteArray bytes;
    bytes.resize(encodeInto(bytes)); // With no room, it tells how much it needs.
    encodeInto(bytes);
    return bytes;
}

} // namespace uasmith

#endif
