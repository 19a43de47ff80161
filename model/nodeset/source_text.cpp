#include "model/nodeset/source_text.h"
#include "model/base/encodings.h"
#include "model/base/parallel.h"
#include "model/base/progress.h"

#include <QRegularExpression>
#include <numeric>

namespace uasmith {
namespace {

// XML 1.0 appendix F: a byte order mark, or the zero bytes beside the first character.
QByteArray wideEncoding(const QByteArray& bytes)
{
    if (bytes.size() < 4)
        return {};
    if (bytes[2] == 0 && bytes[3] == 0)
        return "UTF-32LE";
    if (bytes[0] == 0 && bytes[1] == 0)
        return "UTF-32BE";
    if (bytes.startsWith("\xFF\xFE") || (bytes[1] == 0 && bytes[3] == 0))
        return "UTF-16LE";
    if (bytes.startsWith("\xFE\xFF") || (bytes[0] == 0 && bytes[2] == 0))
        return "UTF-16BE";
    return {};
}

Span encodingNameIn(const QByteArray& bytes)
{
    static const QRegularExpression pattern(uR"(^(?:\xEF\xBB\xBF)?\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+))"_s);
    const QRegularExpressionMatch match = pattern.match(QString::fromLatin1(bytes.left(400)));
    return match.hasMatch() ? Span{std::uint32_t(match.capturedStart(1)), std::uint32_t(match.capturedEnd(1))} : Span();
}

QByteArray encodingDeclaredIn(const QByteArray& bytes)
{
    const Span name = encodingNameIn(bytes);
    return bytes.mid(name.begin, name.size()).toUpper();
}

bool isUtf8(QByteArrayView bytes)
{
    constexpr qsizetype blockSize = qsizetype(4) << 20;
    if (bytes.size() <= 2 * blockSize)
        return QUtf8StringView(bytes.data(), bytes.size()).isValidUtf8();
    const auto startOf = [bytes](std::size_t block) {
        qsizetype start = std::min(qsizetype(block) * blockSize, bytes.size());
        while (block > 0 && start < bytes.size() && (bytes[start] & 0xC0) == 0x80) // Inside a character.
            ++start;
        return bytes.data() + start;
    };
    std::atomic<bool> isValid = true;
    inParallel(std::size_t(bytes.size() / blockSize) + 1, [&](std::size_t block) {
        if (!QUtf8StringView(startOf(block), startOf(block + 1)).isValidUtf8())
            isValid = false;
    });
    return isValid;
}

std::uint32_t firstInvalidUtf8(const QByteArray& bytes)
{
    const QByteArray repaired = QString::fromUtf8(bytes).toUtf8();
    return static_cast<std::uint32_t>(std::ranges::mismatch(bytes, repaired).in1 - bytes.begin());
}

constexpr std::size_t lineBlockSize = 2048;

/// XML 1.0 §2.11: a line feed, or a carriage return that none follows.
bool endsLine(std::string_view text, std::size_t offset)
{
    return text[offset] == '\n' || (text[offset] == '\r' && text.substr(offset + 1, 1) != "\n");
}

std::uint32_t lineEndsBetween(std::string_view text, std::size_t begin, std::size_t end)
{
    // Compilers turn a loop of a fixed length and without branches into vector instructions.
    constexpr std::size_t stride = 128;
    std::uint32_t count = 0;
    for (; begin + stride < end; begin += stride) {
        const char* bytes = text.data() + begin;
        std::uint8_t inStride = 0;
        for (std::size_t i = 0; i < stride; ++i)
            inStride += std::uint8_t(int(bytes[i] == '\n') | (int(bytes[i] == '\r') & int(bytes[i + 1] != '\n')));
        count += inStride;
    }
    for (; begin < end; ++begin)
        count += endsLine(text, begin) ? 1 : 0;
    return count;
}

std::vector<std::uint32_t> lineEndsBeforeBlocks(std::string_view text)
{
    const Uninterrupted whole;
    const std::size_t wholeBlocks = text.size() / lineBlockSize;
    std::vector<std::uint32_t> counts(wholeBlocks + 1);
    inParallel(runCount(wholeBlocks), [&](std::size_t run) {
        for (std::size_t block = run * runLength; block < std::min((run + 1) * runLength, wholeBlocks); ++block)
            counts[block + 1] = lineEndsBetween(text, block * lineBlockSize, (block + 1) * lineBlockSize);
    });
    std::partial_sum(counts.begin(), counts.end(), counts.begin());
    return counts;
}

} // namespace

void sortSplices(std::vector<Splice>& splices)
{
    std::ranges::stable_sort(splices, {}, [](const Splice& splice) {
        return std::tuple(splice.removed.begin, !splice.removed.isEmpty(), -std::int64_t(splice.removed.end));
    });
}

SourceText::SourceText(QString path, QByteArray bytes, bool isPartial) : m_path(std::move(path))
{
    if (bytes.startsWith("PK\x03\x04") || bytes.startsWith("\x1F\x8B"))
        throw FileError(m_path, tr("This is a compressed archive. Unpack it and open the XML file inside."));
    if (const QByteArray wide = wideEncoding(bytes); !wide.isEmpty()) {
        if (!decodeAs(wide, bytes, isPartial))
            throw FileError(m_path, tr("This is not XML: it starts like %1 text, but is not valid as that.")
                                        .arg(QString::fromLatin1(wide)));
        const QByteArray declared = encodingDeclaredIn(m_utf8);
        m_isMislabelled = !declared.isEmpty() && declared != wide && declared != wide.chopped(2);
        return;
    }
    // Editors that convert a file to UTF-8 leave its declaration as it was, and .NET declares UTF-16 for any string.
    const QByteArray declared = encodingDeclaredIn(bytes);
    const bool declaresCodePage =
        !declared.isEmpty() && !declared.startsWith("UTF") && !bytes.startsWith("\xEF\xBB\xBF");
    if (declaresCodePage && decodeAs(declared, bytes, isPartial))
        return;
    const qsizetype whole = isPartial ? bytes.lastIndexOf('>') + 1 : bytes.size();
    if (isUtf8(QByteArrayView(bytes).first(whole))) {
        m_utf8 = std::move(bytes);
        m_isMislabelled = !declared.isEmpty() && declared != "UTF-8";
        return;
    }
    m_firstMisencoded = firstInvalidUtf8(bytes);
    if (!decodeAs("windows-1252", bytes, isPartial))
        decodeAs("ISO-8859-1", bytes, isPartial);
}

// Accepts an encoding only if it leads back to the same bytes, which is what a faithful save needs.
bool SourceText::decodeAs(const QByteArray& encoding, const QByteArray& bytes, bool isPartial)
{
    if (!isKnownEncoding(encoding))
        return false;
    const Decoding decoding = decodeFrom(encoding, bytes);
    m_utf8 = decoding.text.toUtf8();
    m_encoding = encoding;
    if (isPartial || (!decoding.hasError && encode(m_utf8) == bytes))
        return true;
    m_encoding.clear();
    return false;
}

QByteArray SourceText::encode(const QByteArray& utf8) const
{
    if (m_encoding.isEmpty())
        return utf8;
    const QString text = decodeFrom("UTF-8", utf8).text;
    if (m_encoding.startsWith("UTF"))
        return encodeTo(m_encoding, text);

    QHash<QString, QString> spellings;
    QString spelled;
    spelled.reserve(text.size());
    for (qsizetype i = 0; i < text.size(); ++i) {
        if (text[i].unicode() < 0x80) {
            spelled += text[i];
            continue;
        }
        const QString character = text.mid(i, text[i].isHighSurrogate() ? 2 : 1);
        i += character.size() - 1;
        QString& spelling = spellings[character];
        if (spelling.isEmpty()) {
            const bool survives = decodeFrom(m_encoding, encodeTo(m_encoding, character)).text == character;
            spelling = survives ? character : u"&#%1;"_s.arg(character.toUcs4().constFirst());
        }
        spelled += spelling;
    }
    return encodeTo(m_encoding, spelled);
}

QByteArray SourceText::decode(const QByteArray& bytes) const
{
    if (m_encoding.isEmpty())
        return bytes;
    return decodeFrom(m_encoding, bytes).text.toUtf8();
}

bool SourceText::canEncode(std::string_view utf8) const
{
    const QByteArray text = QByteArrayView(utf8).toByteArray();
    return decode(encode(text)) == text;
}

Span SourceText::declaredEncoding() const
{
    return encodingNameIn(m_utf8);
}

void SourceText::setCorrections(std::vector<Splice> corrections)
{
    sortSplices(corrections);
    m_corrections.clear();
    for (Splice& correction : corrections)
        if (m_corrections.empty() || correction.removed.begin >= m_corrections.back().removed.end)
            m_corrections.push_back(std::move(correction));
}

std::span<const Splice> SourceText::correctionsIn(Span span) const
{
    const auto begin = [](const Splice& splice) { return splice.removed.begin; };
    return {std::ranges::lower_bound(m_corrections, span.begin, {}, begin),
            std::ranges::lower_bound(m_corrections, span.end, {}, begin)};
}

int SourceText::lineAt(std::size_t offset) const
{
    std::vector<std::uint32_t>& counts = m_lines->endsBeforeBlocks;
    std::call_once(m_lines->isMade, [&] { counts = lineEndsBeforeBlocks(view()); });
    offset = std::min(offset, view().size());
    const std::size_t block = offset / lineBlockSize;
    return static_cast<int>(1 + counts[block] + lineEndsBetween(view(), block * lineBlockSize, offset));
}

Position SourceText::positionOf(std::size_t offset) const
{
    const int line = lineAt(offset);
    std::size_t start = std::min(offset, view().size());
    while (start > 0 && !endsLine(view(), start - 1))
        --start;
    std::string_view before = view().substr(start, offset - start);
    if (before.starts_with("\xEF\xBB\xBF"))
        before.remove_prefix(3);
    const auto characters = std::ranges::count_if(before, [](char byte) { return (byte & 0xC0) != 0x80; });
    return {line, static_cast<int>(characters) + 1};
}

void SourceText::fail(std::size_t offset, const QString& cause) const
{
    throw FileError(m_path, cause, positionOf(offset));
}

} // namespace uasmith
