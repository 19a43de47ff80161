#include "model/document/recovery_file.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace uasmith {
namespace {

QString sourcePath(const QString& path, QUuid id)
{
    return path + u'.' + id.toString(QUuid::WithoutBraces) + ".source"_L1;
}

void removeSources(const QString& path, const QString& except = {})
{
    const QFileInfo file(path);
    for (const QFileInfo& source : file.dir().entryInfoList({file.fileName() + ".*.source"_L1}, QDir::Files))
        if (source.fileName() != QFileInfo(except).fileName())
            QFile::remove(source.filePath());
}

FileError damaged(const QString& path)
{
    return {path, tr("This recovery file is damaged.")};
}

} // namespace

RecoveryFile RecoveryFile::read(const QString& path)
{
    const QByteArray bytes = readBytes(path);
    const qsizetype headSize = bytes.indexOf('\n') + 1;
    const QJsonObject head = QJsonDocument::fromJson(bytes.left(headSize)).object();
    if (head[u"version"].toInt() > formatVersion)
        throw FileError(path, tr("A later version of UASmith wrote this recovery file."));
    const QJsonDocument splices = QJsonDocument::fromJson(bytes.mid(headSize));
    if (head[u"version"].toInt() != formatVersion || !splices.isArray())
        throw damaged(path);
    RecoveryFile file{
        head[u"path"].toString(),
        head[u"name"].toString(),
        DiskState(QDateTime::fromString(head[u"modified"].toString(), Qt::ISODateWithMs), head[u"size"].toInteger(-1)),
        QUuid::fromString(head[u"source"].toString()),
        {.convertsToUtf8 = head[u"toUtf8"].toBool()}};
    for (const QJsonValue splice : splices.array())
        file.patch.splices.push_back({{std::uint32_t(splice[0].toInteger(-1)), std::uint32_t(splice[1].toInteger(-1))},
                                      splice[2].toString().toStdString()});
    return file;
}

QByteArray RecoveryFile::readNodeSet(const QString& path)
{
    const RecoveryFile file = read(path);
    const SourceText source(path, readBytes(sourcePath(path, file.sourceId)));
    for (const Splice& splice : file.patch.splices)
        if (splice.removed.begin > splice.removed.end || splice.removed.end > source.view().size())
            throw damaged(path);
    return file.patch.appliedTo(source);
}

void RecoveryFile::write(const QString& path, const SourceText& source) const
{
    const QString ownSource = sourcePath(path, sourceId);
    if (!QFile::exists(ownSource))
        writeBytes(ownSource, source.bytes());
    const QJsonObject head{{u"version"_s, formatVersion},
                           {u"path"_s, modelPath},
                           {u"name"_s, name},
                           {u"modified"_s, disk.modified().toUTC().toString(Qt::ISODateWithMs)},
                           {u"size"_s, disk.size()},
                           {u"source"_s, sourceId.toString(QUuid::WithoutBraces)},
                           {u"toUtf8"_s, patch.convertsToUtf8}};
    QJsonArray splices;
    for (const Splice& splice : patch.splices)
        splices.append(QJsonArray{qint64(splice.removed.begin), qint64(splice.removed.end), toQt(splice.inserted)});
    writeBytes(path, QJsonDocument(head).toJson(QJsonDocument::Compact) + '\n' +
                         QJsonDocument(splices).toJson(QJsonDocument::Compact));
    removeSources(path, ownSource);
}

void RecoveryFile::remove(const QString& path)
{
    QFile::remove(path);
    removeSources(path);
}

} // namespace uasmith
