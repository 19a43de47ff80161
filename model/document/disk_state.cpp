#include "model/document/disk_state.h"

#include <QFileInfo>
#include <QRegularExpression>

namespace uasmith {
namespace {

/// It does not depend on where the text is cut into pieces.
std::size_t hashOf(const Pieces& pieces)
{
    constexpr qsizetype blockSize = qsizetype(64) << 10;
    std::size_t hash = 0;
    const auto add = [&hash](QByteArrayView block) {
        hash = qHashMulti(0, hash, qHash(block, 1)); // With the seed 0, Qt takes a much slower algorithm.
    };
    QByteArray begun;
    for (QByteArrayView piece : pieces) {
        while (begun.size() + piece.size() >= blockSize) {
            const QByteArrayView rest = piece.first(blockSize - begun.size());
            add(begun.isEmpty() ? rest : QByteArrayView(begun.append(rest)));
            begun.truncate(0);
            piece = piece.sliced(rest.size());
        }
        begun.append(piece);
    }
    add(begun);
    return hash;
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

DiskState::DiskState(const QDateTime& modified, const Pieces& pieces)
    : m_modified(modified),
      m_size(0),
      m_hash(std::async(std::launch::deferred, [hash = hashOf(pieces)] { return hash; }))
{
    for (const QByteArrayView piece : pieces)
        m_size += piece.size();
}

DiskState::DiskState(const QDateTime& modified, const QByteArray& bytes)
    : m_modified(modified),
      m_size(bytes.size()),
      m_hash(std::async(std::launch::deferred, [bytes] { return hashOf({bytes}); }))
{
}

bool DiskState::differsFrom(const QString& path) const
{
    const QFileInfo file(path);
    if (!file.isFile())
        return false;
    if (file.size() != m_size)
        return true;
    return m_hash.valid() ? !file.isReadable() || hashOf({readBytes(path)}) != m_hash.get()
                          : file.lastModified() != m_modified;
}

} // namespace uasmith
