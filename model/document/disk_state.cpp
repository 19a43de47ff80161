#include "model/document/disk_state.h"

#include <QFileInfo>
#include <QRegularExpression>

namespace uasmith {
namespace {

std::size_t hashOf(const QByteArray& bytes)
{
    return qHash(bytes, 1); // With the seed 0, Qt takes a much slower algorithm.
}

} // namespace

void requireNoNodeSetAt(const QString& path)
{
    // Not by reading it as one, since a damaged NodeSet is as worth keeping.
    static const QRegularExpression root(
        uR"(<(\w+:)?UA(NodeSet|Object|Variable|Method|View|DataType|ReferenceType)(Type)?[\s>/])"_s);
    constexpr qint64 headSize = qint64(1) << 20;
    const QFileInfo file(path);
    if (!file.isFile() || !file.isReadable())
        return;
    QByteArray head = readBytes(path, headSize);
    head.removeIf([](char byte) { return byte == '\0'; }); // It may be UTF-16.
    if (root.match(QString::fromLatin1(head)).hasMatch())
        throw FileError(path,
                        tr("This is a NodeSet, and is not replaced by another kind of file. Choose another name."));
}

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
