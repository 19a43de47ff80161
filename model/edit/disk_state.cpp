#include "model/edit/disk_state.h"

#include <QFileInfo>

namespace uasmith {
namespace {

std::size_t hashOf(const QByteArray& bytes)
{
    return qHash(bytes, 1); // With the seed 0, Qt takes a much slower algorithm.
}

} // namespace

DiskState::DiskState(const QDateTime& modified, const QByteArray& bytes)
    : m_modified(modified), m_size(bytes.size()), m_hash(hashOf(bytes))
{
}

bool DiskState::differsFrom(const QString& path) const
{
    const QFileInfo file(path);
    if (!file.isFile())
        return false;
    if (file.size() != m_size)
        return true;
    return m_hash ? !file.isReadable() || hashOf(readBytes(path)) != *m_hash : file.lastModified() != m_modified;
}

} // namespace uasmith
