#pragma once

#include "model/nodeset/source_text.h"

#include <QDateTime>
#include <future>

namespace uasmith {

/// A save was stopped, since it would have overwritten what someone else wrote.
class ChangedOnDisk : public FileError {
public:
    explicit ChangedOnDisk(const QString& path)
        : FileError(path, tr("The file was changed by another program after it was read."))
    {
    }
};

/// Throws FileError if the path is that of a NodeSet. Call it before writing another kind of file there.
void requireNoNodeSetAt(const QString& path);

/// What a file held when it was last read or written.
class DiskState {
public:
    /// Every file differs from it.
    DiskState() = default;
    DiskState(const QDateTime& modified, const Pieces& pieces);
    /// It keeps the bytes, which the model shares, until the first comparison.
    DiskState(const QDateTime& modified, const QByteArray& bytes);
    /// As a recovery file knows it. Only the time and the size then tell.
    DiskState(const QDateTime& modified, qint64 size) : m_modified(modified), m_size(size) {}

    /// A file that is gone, or was only touched, does not differ.
    bool differsFrom(const QString& path) const;
    const QDateTime& modified() const { return m_modified; }
    qint64 size() const { return m_size; }

private:
    QDateTime m_modified;
    qint64 m_size = -1;
    std::shared_future<std::size_t> m_hash; ///< It is valid within this process only.
};

} // namespace uasmith
