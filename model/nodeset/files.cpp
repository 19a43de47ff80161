#include "model/nodeset/files.h"

#include "model/base/parallel.h"
#include "model/base/progress.h"
#include "model/nodeset/mapped_file.h"

#include <QDir>
#include <QFile>
#include <QResource>
#include <QSaveFile>
#include <QScopeGuard>
#include <QThread>

#include <cerrno>

#ifdef Q_OS_UNIX
#include <cstring>
#include <fcntl.h>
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

/// The reasons that Windows gives have one already.
QString withFullStop(const QString& reason)
{
    return reason.endsWith(u'.') ? reason : reason + u'.';
}

[[noreturn]] void failToWrite(const QString& path, const QString& reason)
{
    throw FileError(path, tr("The file cannot be written: %1").arg(withFullStop(reason)));
}

/// Writes whole blocks straight to the disk, and gives the number of bytes. They must get there anyway, and finding
/// memory for the kernel's cache can take several times as long. It stops at any failure, and leaves it to the ordinary
/// way to go on or to name the cause.
qsizetype writePastCache([[maybe_unused]] int handle, [[maybe_unused]] const Pieces& pieces,
                         [[maybe_unused]] std::size_t total)
{
    qsizetype written = 0;
#ifdef Q_OS_LINUX
    constexpr std::size_t pageSize = 4096;
    struct alignas(pageSize) Block {
        std::array<char, std::size_t(1) << 20> bytes;
    };
    const int flags = fcntl(handle, F_GETFL);
    if (total < 4 * fileBlockSize || flags == -1 || fcntl(handle, F_SETFL, flags | O_DIRECT) != 0)
        return 0;
    const auto restore = qScopeGuard([&] { fcntl(handle, F_SETFL, flags); });
    const auto block = std::make_unique<Block>();
    const qsizetype blockSize = std::ssize(block->bytes);
    qsizetype filled = 0;
    for (QByteArrayView piece : pieces) {
        while (!piece.isEmpty()) {
            const qsizetype length = std::min(piece.size(), blockSize - filled);
            std::memcpy(block->bytes.data() + filled, piece.data(), std::size_t(length));
            piece = piece.sliced(length);
            filled = (filled + length) % blockSize;
            if (filled != 0)
                continue;
            reportProgress(std::size_t(written), total);
            if (pwrite(handle, block->bytes.data(), block->bytes.size(), written) != blockSize)
                return written;
            written += blockSize;
        }
    }
#endif
    return written;
}

void writeAll(QSaveFile& file, const Pieces& pieces)
{
    std::size_t total = 0;
    for (const QByteArrayView piece : pieces)
        total += std::size_t(piece.size());
    qsizetype toPass = writePastCache(file.handle(), pieces, total);
    if (toPass > 0 && !file.seek(toPass))
        failToWrite(file.fileName(), file.errorString());
    QByteArray gathered;
    const auto write = [&](QByteArrayView bytes) {
        reportProgress(std::size_t(file.pos()), total);
        errno = 0;
        if (!bytes.isEmpty() && (file.write(bytes.data(), bytes.size()) != bytes.size() || !file.flush()))
            failToWrite(file.fileName(), errno == 0 ? file.errorString() : toQt(std::strerror(errno)));
    };
    constexpr qsizetype worthACall = qsizetype(64) << 10;
    for (QByteArrayView piece : pieces) {
        const qsizetype passed = std::min(toPass, piece.size());
        toPass -= passed;
        piece = piece.sliced(passed);
        if (gathered.size() + piece.size() > worthACall)
            write(std::exchange(gathered, {}));
        if (piece.size() <= worthACall)
            gathered += piece;
        for (qsizetype done = 0; piece.size() > worthACall && done < piece.size(); done += fileBlockSize)
            write(piece.sliced(done, std::min(fileBlockSize, piece.size() - done)));
    }
    write(gathered);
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
    // Windows does not replace a file that another program has open, as a virus scanner has for a moment.
#ifdef Q_OS_WIN
    constexpr int tries = 4;
    const QString hint = tr(" If another program has the file open, close it there.");
#else
    constexpr int tries = 1;
    const QString hint;
#endif
    constexpr int pauseMilliseconds = 150;
    for (int attempt = 1;; ++attempt) {
        QSaveFile file(path);
        // Unbuffered, since Qt 6.4 loses the reason why a buffer could not be written, and commit() overlooks the
        // failure.
        if (!file.open(QIODevice::WriteOnly | QIODevice::Unbuffered))
            failToWrite(path, file.errorString());
        keepOwner(file, path);
        writeAll(file, pieces);
        if (file.commit())
            return;
        if (attempt == tries)
            failToWrite(path, file.errorString() + hint);
        QThread::msleep(pauseMilliseconds);
    }
}

} // namespace uasmith
