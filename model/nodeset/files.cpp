#include "model/nodeset/files.h"

#include "model/base/parallel.h"
#include "model/base/progress.h"
#include "model/nodeset/file_writer.h"
#include "model/nodeset/mapped_file.h"

#include <QDir>
#include <QFile>
#include <QResource>

#ifdef Q_OS_UNIX
#include <unistd.h>
#endif

namespace uasmith {
namespace {

constexpr qsizetype fileBlockSize = qsizetype(4) << 20;

std::atomic<bool> mapsLargeFiles = false;

QString placeText(const QString& path, Position position)
{
    const QString name = QDir::toNativeSeparators(path);
    if (position.line == 0)
        return name;
    return tr("%1, line %2, column %3").arg(name, QString::number(position.line), QString::number(position.column));
}

/// Reading a large file mostly waits for the kernel to hand out memory, which it does on all cores.
QByteArray readWhole(QFile& file)
{
#ifdef Q_OS_UNIX
    if (const qsizetype size = file.size(); size > 2 * fileBlockSize && file.handle() != -1) {
        if (const std::optional<QByteArray> mapped = mapsLargeFiles ? mappedBytes(file.handle()) : std::nullopt;
            mapped && mapped->size() == size)
            return *mapped;
        QByteArray bytes(size, Qt::Uninitialized);
        std::atomic<bool> isWhole = true;
        inParallel(std::size_t((size + fileBlockSize - 1) / fileBlockSize),
                   [&, start = bytes.data(), handle = file.handle()](std::size_t block) {
                       const qsizetype offset = qsizetype(block) * fileBlockSize;
                       const qsizetype length = std::min(fileBlockSize, size - offset);
                       if (pread(handle, start + offset, std::size_t(length), offset) != length)
                           isWhole = false;
                   });
        if (isWhole && file.size() == size)
            return bytes;
    }
#endif
    return file.readAll();
}

} // namespace

QString withFullStop(const QString& reason)
{
    return reason.endsWith(u'.') ? reason : reason + u'.';
}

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
    const auto failToRead = [&] {
        throw FileError(path, tr("The file cannot be read: %1").arg(withFullStop(file.errorString())));
    };
    if (!file.open(QIODevice::ReadOnly))
        failToRead();
    if (!limit && file.size() > largestFile)
        throw FileError(path, tr("The file is larger than the limit of 2 GiB."));
    QByteArray bytes = limit ? file.read(*limit) : readWhole(file);
    if (file.error() != QFile::NoError)
        failToRead();
    return bytes;
}

void mapLargeFiles()
{
    mapsLargeFiles = true;
}

void writeBytes(const QString& path, const QByteArray& bytes)
{
    writePieces(path, {bytes});
}

void writePieces(const QString& path, const Pieces& pieces)
{
    std::size_t total = 0;
    for (const QByteArrayView piece : pieces)
        total += std::size_t(piece.size());
    writeInSteps(path, total, [&](const ByteSink& write) {
        reportProgress(0, total);
        for (std::size_t done = 0; const QByteArrayView piece : pieces) {
            for (qsizetype begin = 0; begin < piece.size(); begin += fileBlockSize) {
                const QByteArrayView part = piece.sliced(begin, std::min(fileBlockSize, piece.size() - begin));
                write(part);
                done += std::size_t(part.size());
                reportProgress(done, total);
            }
        }
    });
}

} // namespace uasmith
