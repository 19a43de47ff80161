#include "model/nodeset/source_text.h"

#include <QDir>
#include <QFile>
#include <QRegularExpression>
#include <QResource>
#include <QSaveFile>
#include <QStringDecoder>
#include <QStringEncoder>

#include <cerrno>

#ifdef Q_OS_UNIX
#include <unistd.h>
#endif

namespace uasmith {
namespace {

QString placeText(const QString& path, Position position)
{
    const QString name = QDir::toNativeSeparators(path);
    if (position.line == 0)
        return name;
    return tr("%1, line %2, column %3").arg(name, QString::number(position.line), QString::number(position.column));
}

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

/// A replaced file would otherwise belong to whoever saves it, such as root.
void keepOwner([[maybe_unused]] const QSaveFile& file, [[maybe_unused]] const QString& path)
{
#ifdef Q_OS_UNIX
    const QFileInfo old(path);
    // Only root may give a file away, but others may keep its group. If neither works, the save still goes on.
    if (old.exists() && fchown(file.handle(), old.ownerId(), old.groupId()) != 0)
        std::ignore = fchown(file.handle(), uid_t(-1), old.groupId());
#endif
}

std::uint32_t firstInvalidUtf8(const QByteArray& bytes)
{
    const QByteArray repaired = QString::fromUtf8(bytes).toUtf8();
    return static_cast<std::uint32_t>(std::ranges::mismatch(bytes, repaired).in1 - bytes.begin());
}

std::vector<std::uint32_t> lineStarts(std::string_view text)
{
    std::vector<std::uint32_t> starts{0};
    for (const char ending : {'\n', '\r'}) {
        const auto known = std::ssize(starts);
        for (std::size_t i = text.find(ending); i != std::string_view::npos; i = text.find(ending, i + 1))
            if (ending == '\n' || text.substr(i + 1, 1) != "\n")
                starts.push_back(static_cast<std::uint32_t>(i + 1));
        std::ranges::inplace_merge(starts, starts.begin() + known);
    }
    return starts;
}

} // namespace

FileError::FileError(const QString& path, const QString& cause, Position position)
    : Error(placeText(path, position) + ": "_L1 + cause), m_cause(cause), m_position(position)
{
}

QByteArray readBytes(const QString& path, std::optional<qint64> limit)
{
    if (QFileInfo(path).isDir())
        throw FileError(path, tr("This is a folder, not a file."));
    if (path.startsWith(u':') && !limit)
        if (const QResource embedded(path); embedded.isValid())
            return embedded.uncompressedData(); // What is stored unpacked is not even copied.
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly))
        throw FileError(path, tr("The file cannot be read: %1.").arg(file.errorString()));
    if (!limit && file.size() > largestFile)
        throw FileError(path, tr("The file is larger than the limit of 2 GiB."));
    QByteArray bytes = limit ? file.read(*limit) : file.readAll();
    if (file.error() != QFile::NoError)
        throw FileError(path, tr("The file cannot be read: %1.").arg(file.errorString()));
    return bytes;
}

void writeBytes(const QString& path, const QByteArray& bytes)
{
    QSaveFile file(path);
    const auto fail = [&path](const QString& reason) {
        throw FileError(path, tr("The file cannot be written: %1.").arg(reason));
    };
    // Unbuffered, since Qt 6.4 loses the reason why a buffer could not be written, and commit() overlooks the failure.
    if (!file.open(QIODevice::WriteOnly | QIODevice::Unbuffered))
        fail(file.errorString());
    keepOwner(file, path);
    errno = 0;
    if (file.write(bytes) != bytes.size() || !file.flush())
        fail(errno == 0 ? file.errorString() : qt_error_string(errno));
    if (!file.commit())
        fail(file.errorString());
}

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
    if (QUtf8StringView(bytes.constData(), whole).isValidUtf8()) {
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
    QStringDecoder decoder(encoding.constData(), QStringDecoder::Flag::ConvertInitialBom);
    if (!decoder.isValid())
        return false;
    m_utf8 = QString(decoder(bytes)).toUtf8();
    m_encoding = encoding;
    if (isPartial || (!decoder.hasError() && encode(m_utf8) == bytes))
        return true;
    m_encoding.clear();
    return false;
}

QByteArray SourceText::encode(const QByteArray& utf8) const
{
    if (m_encoding.isEmpty())
        return utf8;
    const QString text = QStringDecoder(QStringDecoder::Utf8, QStringDecoder::Flag::ConvertInitialBom)(utf8);
    const auto encoded = [this](QStringView part) { return QByteArray(QStringEncoder(m_encoding.constData())(part)); };
    if (m_encoding.startsWith("UTF"))
        return encoded(text);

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
            const bool survives = QString(QStringDecoder(m_encoding.constData())(encoded(character))) == character;
            spelling = survives ? character : u"&#%1;"_s.arg(character.toUcs4().constFirst());
        }
        spelled += spelling;
    }
    return encoded(spelled);
}

QByteArray SourceText::decode(const QByteArray& bytes) const
{
    if (m_encoding.isEmpty())
        return bytes;
    return QString(QStringDecoder(m_encoding.constData(), QStringDecoder::Flag::ConvertInitialBom)(bytes)).toUtf8();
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

Position SourceText::positionOf(std::size_t offset) const
{
    const std::string_view text = view();
    std::vector<std::uint32_t>& starts = m_lines->starts;
    std::call_once(m_lines->isMade, [&] { starts = lineStarts(text); });
    const auto next = std::ranges::upper_bound(starts, offset);
    std::string_view before = text.substr(next[-1], offset - next[-1]);
    if (before.starts_with("\xEF\xBB\xBF"))
        before.remove_prefix(3);
    const auto characters = std::ranges::count_if(before, [](char byte) { return (byte & 0xC0) != 0x80; });
    return {static_cast<int>(next - starts.begin()), static_cast<int>(characters) + 1};
}

void SourceText::fail(std::size_t offset, const QString& cause) const
{
    throw FileError(m_path, cause, positionOf(offset));
}

} // namespace uasmith
