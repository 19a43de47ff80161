#include "model/nodeset/file_writer.h"

#include "model/nodeset/files.h"

#include <QFileInfo>
#include <QSaveFile>
#include <QThread>

#include <array>
#include <cerrno>
#include <cstring>
#include <memory>

#ifdef Q_OS_UNIX
#include <fcntl.h>
#include <unistd.h>
#endif

namespace uasmith {
namespace {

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

[[noreturn]] void failToWrite(const QString& path, const QString& reason)
{
    throw FileError(path, tr("The file cannot be written: %1").arg(withFullStop(reason)));
}

/// Gathers bytes into blocks. Those of a large file go straight to the disk: they must get there anyway, and finding
/// memory for the kernel's cache can take several times as long.
class BlockWriter {
public:
    BlockWriter(QSaveFile& file, bool isLarge) : m_file(file), m_passesCache(isLarge) {}

    void append(QByteArrayView bytes)
    {
        while (!bytes.isEmpty()) {
            const qsizetype length = std::min(bytes.size(), blockSize - m_filled);
            std::memcpy(m_block->bytes.data() + m_filled, bytes.data(), std::size_t(length));
            bytes = bytes.sliced(length);
            m_filled += length;
            if (m_filled == blockSize)
                flush();
        }
    }

    void flush()
    {
        // After any failure, the ordinary way goes on or names the cause.
        m_passesCache = m_passesCache && m_filled == blockSize && writePastCache();
        errno = 0;
        if (!m_passesCache && m_filled > 0 &&
            !(m_file.seek(m_written) && m_file.write(m_block->bytes.data(), m_filled) == m_filled && m_file.flush()))
            failToWrite(m_file.fileName(), errno == 0 ? m_file.errorString() : toQt(std::strerror(errno)));
        m_written += std::exchange(m_filled, 0);
    }

private:
    static constexpr qsizetype blockSize = qsizetype(1) << 20;
    static constexpr std::size_t pageSize = 4096;

    struct alignas(pageSize) Block {
        std::array<char, blockSize> bytes;
    };

    bool writePastCache() const
    {
#ifdef Q_OS_LINUX
        const int handle = m_file.handle();
        const int flags = fcntl(handle, F_GETFL);
        if (flags == -1 || fcntl(handle, F_SETFL, flags | O_DIRECT) != 0)
            return false;
        const bool isWritten = pwrite(handle, m_block->bytes.data(), blockSize, m_written) == blockSize;
        fcntl(handle, F_SETFL, flags);
        return isWritten;
#else
        return false;
#endif
    }

    QSaveFile& m_file;
    bool m_passesCache;
    std::unique_ptr<Block> m_block = std::make_unique_for_overwrite<Block>();
    qsizetype m_filled = 0;
    qint64 m_written = 0;
};

} // namespace

QByteArray collectedBytes(const ByteSource& source)
{
    QByteArray bytes;
    // resize() lets the block grow in place, whereas append() would hold the old block and its copy at once.
    source([&bytes](QByteArrayView piece) {
        const qsizetype end = bytes.size();
        bytes.resize(end + piece.size());
        std::ranges::copy(piece, bytes.data() + end);
    });
    return bytes;
}

void writeInSteps(const QString& path, std::size_t roughSize, const ByteSource& source)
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
    constexpr std::size_t large = std::size_t(16) << 20;
    for (int attempt = 1;; ++attempt) {
        QSaveFile file(path);
        // Unbuffered, since Qt 6.4 loses the reason why a buffer could not be written, and commit() overlooks the
        // failure.
        if (!file.open(QIODevice::WriteOnly | QIODevice::Unbuffered))
            failToWrite(path, file.errorString());
        keepOwner(file, path);
        BlockWriter writer(file, roughSize >= large);
        source([&writer](QByteArrayView bytes) { writer.append(bytes); });
        writer.flush();
        if (file.commit())
            return;
        if (attempt == tries)
            failToWrite(path, file.errorString() + hint);
        QThread::msleep(pauseMilliseconds);
    }
}

} // namespace uasmith
