#include "model/tables/text_encoding.h"

#include "model/base/encodings.h"
#include "model/nodeset/source_text.h"

#include <QStringDecoder>

namespace uasmith {
namespace {

bool isHighByte(char byte)
{
    return static_cast<unsigned char>(byte) >= 0x80;
}

bool isLatinLetter(char byte)
{
    return lowerAscii(byte) >= 'a' && lowerAscii(byte) <= 'z';
}

/// In UTF-16 without a mark, every other byte of Latin text is zero.
QString unmarkedWideEncoding(const QByteArray& bytes)
{
    const QByteArray start = bytes.left(4000);
    qsizetype zeros[2] = {};
    for (qsizetype offset = 0; offset < start.size(); ++offset)
        zeros[offset % 2] += start[offset] == 0 ? 1 : 0;
    if (std::max(zeros[0], zeros[1]) * 8 <= start.size())
        return {};
    return zeros[1] > zeros[0] ? u"UTF-16LE"_s : u"UTF-16BE"_s;
}

/// Latin scripts have a few high bytes inside ASCII words. The others have whole words of them.
QString likeliestCodePage(const QByteArray& bytes)
{
    // Polish and Czech letters that would be signs such as ³ and ¹ in windows-1252.
    constexpr std::string_view centralLetters = "\xB3\xB9\x9A\x9D\x9E\x9F\xBE\xBF\xEC";
    std::size_t high = 0;
    std::size_t inRuns = 0;
    std::size_t belowCyrillic = 0;
    std::size_t kanaLeads = 0;
    std::size_t central = 0;
    for (qsizetype offset = 1; offset + 1 < bytes.size(); ++offset) {
        if (!isHighByte(bytes[offset]))
            continue;
        const auto byte = static_cast<unsigned char>(bytes[offset]);
        const char before = bytes[offset - 1];
        const char after = bytes[offset + 1];
        ++high;
        inRuns += isHighByte(before) && isHighByte(after) ? 1 : 0;
        belowCyrillic += byte < 0xC0 ? 1 : 0;
        kanaLeads += byte == 0x82 || byte == 0x83 ? 1 : 0;
        if (isLatinLetter(before) && isLatinLetter(after) && centralLetters.find(char(byte)) != std::string_view::npos)
            ++central;
    }
    if (kanaLeads * 4 > high)
        return u"Shift_JIS"_s;
    if (inRuns * 3 > high)
        return belowCyrillic * 5 > high ? u"GBK"_s : u"windows-1251"_s;
    return central * 20 > high ? u"windows-1250"_s : u"windows-1252"_s;
}

} // namespace

DecodedText decodeText(const QByteArray& bytes, const QString& path, const QString& encoding)
{
    DecodedText decoded{.encoding = encoding};
    if (const auto marked = QStringConverter::encodingForData(bytes))
        decoded.encoding = QString::fromLatin1(QStringConverter::nameForEncoding(*marked));
    if (decoded.encoding.isEmpty())
        decoded.encoding = unmarkedWideEncoding(bytes);
    if (decoded.encoding.isEmpty()) {
        decoded.isGuessed = !QUtf8StringView(bytes).isValidUtf8();
        decoded.encoding = decoded.isGuessed ? likeliestCodePage(bytes) : u"UTF-8"_s;
    }
    if (!isKnownEncoding(decoded.encoding.toLatin1()))
        throw FileError(path, tr("The encoding %1 is not known.").arg(decoded.encoding));
    Decoding decoding = decodeFrom(decoded.encoding.toLatin1(), bytes);
    decoded.text = std::move(decoding.text);
    if (decoded.text.startsWith(QChar::ByteOrderMark))
        decoded.text.remove(0, 1);
    if (decoded.text.contains(QChar::Null))
        throw FileError(path, tr("This is neither a text file nor an .xlsx workbook."));
    if (decoding.hasError) {
        const qsizetype place = std::max<qsizetype>(0, decoded.text.indexOf(QChar::ReplacementCharacter));
        throw FileError(path, tr("Line %1 is not text in %2. Choose the file's encoding.")
                                  .arg(QStringView(decoded.text).left(place).count(u'\n') + 1)
                                  .arg(decoded.encoding));
    }
    return decoded;
}

std::vector<EncodingChoice> usualEncodings()
{
    return {{u"UTF-8"_s, tr("Unicode")},
            {u"UTF-16LE"_s, tr("Unicode")},
            {u"windows-1252"_s, tr("Western European")},
            {u"windows-1250"_s, tr("Central European")},
            {u"windows-1251"_s, tr("Cyrillic")},
            {u"windows-1253"_s, tr("Greek")},
            {u"windows-1254"_s, tr("Turkish")},
            {u"windows-1257"_s, tr("Baltic")},
            {u"IBM850"_s, tr("DOS, Western European")},
            {u"GBK"_s, tr("Simplified Chinese")},
            {u"Big5"_s, tr("Traditional Chinese")},
            {u"Shift_JIS"_s, tr("Japanese")},
            {u"EUC-KR"_s, tr("Korean")}};
}

} // namespace uasmith
