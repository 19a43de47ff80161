#include "model/check/ignore_list.h"

#include "model/nodeset/source_text.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace uasmith {
namespace {

QString listPath(const QString& modelPath)
{
    return QFileInfo(modelPath).dir().filePath(IgnoreList::fileName);
}

} // namespace

IgnoreList IgnoreList::besideModel(const QString& modelPath)
{
    IgnoreList list;
    const QString path = listPath(modelPath);
    if (modelPath.isEmpty() || !QFileInfo::exists(path))
        return list;
    const SourceText text(path, readBytes(path));
    QJsonParseError error;
    const QJsonDocument json = QJsonDocument::fromJson(QByteArrayView(text.view()).toByteArray(), &error);
    if (error.error != QJsonParseError::NoError)
        text.fail(std::min(std::size_t(error.offset), text.view().size()),
                  tr("This is not valid JSON: %1.").arg(error.errorString()));
    if (json[u"version"].toInt(formatVersion) > formatVersion)
        throw FileError(path, tr("This file is from a later version of UASmith."));
    if (!json[u"ignore"].isArray())
        throw FileError(
            path, tr("The file must hold a list of rule ids, such as {\"version\": 1, \"ignore\": [\"name-style\"]}"));

    list.m_ids = json[u"ignore"].toVariant().toStringList();
    return list;
}

void IgnoreList::saveBesideModel(const QString& modelPath) const
{
    writeBytes(
        listPath(modelPath),
        QJsonDocument({{u"version"_s, formatVersion}, {u"ignore"_s, QJsonArray::fromStringList(m_ids)}}).toJson());
}

void IgnoreList::setIgnored(const Rule& rule, bool isIgnored)
{
    m_ids.removeAll(toQt(rule.id));
    if (isIgnored)
        m_ids.append(toQt(rule.id));
    m_ids.sort();
}

Findings IgnoreList::filtered(Findings findings) const
{
    std::erase_if(findings, [this](const Finding& finding) { return ignores(*finding.rule); });
    return findings;
}

} // namespace uasmith
