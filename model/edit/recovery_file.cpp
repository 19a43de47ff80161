#include "model/edit/recovery_file.h"

#include <QJsonDocument>
#include <QJsonObject>

namespace uasmith {

RecoveryFile RecoveryFile::of(const Document& document, const QString& name)
{
    return {document.path(), name, document.diskState(), document.bytes()};
}

RecoveryFile RecoveryFile::read(const QString& path, bool isHeadOnly)
{
    constexpr qint64 longestHead = 65536;
    QByteArray bytes = readBytes(path, isHeadOnly ? std::optional(longestHead) : std::nullopt);
    const qsizetype headSize = bytes.indexOf('\n') + 1;
    const QJsonObject head = QJsonDocument::fromJson(bytes.left(headSize)).object();
    if (head[u"version"].toInt() != formatVersion)
        throw FileError(path, head[u"version"].toInt() > formatVersion
                                  ? tr("A later version of UASmith wrote this recovery file.")
                                  : tr("This recovery file is damaged."));
    return {
        head[u"path"].toString(), head[u"name"].toString(),
        DiskState(QDateTime::fromString(head[u"modified"].toString(), Qt::ISODateWithMs), head[u"size"].toInteger(-1)),
        isHeadOnly ? QByteArray() : bytes.remove(0, headSize)};
}

void RecoveryFile::write(const QString& path) const
{
    const QJsonObject head{{u"version"_s, formatVersion},
                           {u"path"_s, modelPath},
                           {u"name"_s, name},
                           {u"modified"_s, disk.modified().toUTC().toString(Qt::ISODateWithMs)},
                           {u"size"_s, disk.size()}};
    writeBytes(path, QJsonDocument(head).toJson(QJsonDocument::Compact) + '\n' + nodeSet);
}

} // namespace uasmith
