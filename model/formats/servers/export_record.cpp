#include "model/formats/servers/export_record.h"

#include "model/nodeset/library.h"

#include <QCryptographicHash>
#include <QJsonDocument>
#include <QJsonObject>

#include <zlib.h>

namespace uasmith {
namespace {

constexpr int recordVersionWithBlake2 = 1;
constexpr int recordVersion = 2;

QString digestOf(const QByteArray& bytes, int version)
{
    if (version == recordVersionWithBlake2)
        return QString::fromLatin1(QCryptographicHash::hash(bytes, QCryptographicHash::Blake2b_256).toHex());
    FileDigest digest;
    digest.add(bytes);
    return digest.text();
}

} // namespace

void FileDigest::add(QByteArrayView bytes)
{
    if (bytes.isEmpty()) // zlib starts anew at a null pointer.
        return;
    m_size += std::uint64_t(bytes.size());
    m_crc = std::uint32_t(crc32_z(m_crc, reinterpret_cast<const Bytef*>(bytes.data()), std::size_t(bytes.size())));
}

QString FileDigest::text() const
{
    return u"%1:%2"_s.arg(m_size).arg(m_crc, 8, 16, QChar(u'0'));
}

QByteArray exportRecordOf(const std::map<QString, FileDigest>& files)
{
    QJsonObject digests;
    for (const auto& [name, digest] : files)
        digests[name] = digest.text();
    return QJsonDocument(QJsonObject{{u"version"_s, recordVersion}, {u"files"_s, digests}}).toJson();
}

QStringList unchangedExportedFiles(const QDir& folder)
{
    const QString path = folder.filePath(exportRecordName);
    if (!isPathTaken(path))
        return {};
    const QJsonObject record = QJsonDocument::fromJson(readBytes(path)).object();
    const int version = record[u"version"].toInt();
    if (version != recordVersion && version != recordVersionWithBlake2)
        throw FileError(path, tr("This record of an earlier export cannot be read. Choose another folder."));
    const QJsonObject digests = record[u"files"].toObject();
    QStringList names;
    for (const QString& name : digests.keys()) {
        // The record is a file like any other, so it must not lead out of the folder, by `..` or by a link.
        const QFileInfo file(folder.filePath(name));
        const bool isInside = file.canonicalFilePath() == folder.canonicalPath() + u'/' + name;
        if (isInside && file.isFile() && digests[name] == digestOf(readBytes(file.filePath()), version))
            names.append(name);
    }
    return names;
}

bool isPathTaken(const QString& path)
{
    return QFileInfo::exists(path) || QFileInfo(path).isSymLink();
}

} // namespace uasmith
