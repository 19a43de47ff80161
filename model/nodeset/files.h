#pragma once

#include "model/base/text.h"

#include <span>

namespace uasmith {

struct Position {
    int line = 0; ///< From 1; 0 where there is no place to name.
    int column = 0;
};

/// A file that cannot be read or written.
class FileError : public Error {
public:
    FileError(const QString& path, const QString& cause, Position position = {});
    const QString& cause() const { return m_cause; }
    Position position() const { return m_position; }

private:
    QString m_cause;
    Position m_position;
};

/// For a reason that the system gives. Those of Windows have one already.
QString withFullStop(const QString& reason);

/// Offsets have 32 bits.
inline constexpr qint64 largestFile = qint64(2) << 30;

/// Reads at most `limit` bytes if one is given.
QByteArray readBytes(const QString& path, std::optional<qint64> limit = {});

/// Lets readBytes() use mappedBytes() for large files. It is for a process that ends soon.
void mapLargeFiles();

/// The parts of a text that is never put together in memory.
using Pieces = std::vector<QByteArrayView>;

/// Both replace the file only once all of the bytes are on the disk, and report their progress.
void writeBytes(const QString& path, const QByteArray& bytes);
void writePieces(const QString& path, const Pieces& pieces);

} // namespace uasmith
