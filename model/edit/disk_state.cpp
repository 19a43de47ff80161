#include "model/edit/disk_state.h"

#include <QFileInfo>

namespace uasmith {

DiskState::DiskState(const QDateTime& modified, const QByteArray& bytes)
    : m_modified(modified), m_size(bytes.size()), m_hash(qHash(bytes))
{
}

bool DiskState::differsFrom(const QString& path) const
{
    const QFileInfo file(path);
    if (!file.isFile())
        return false;
    if (file.size() != m_size)
        return true;
    return m_hash ? !file.isReadable() || qHash(readBytes(path)) != *m_hash : file.lastModified() != m_modified;
}

} // namespace uasmith
