#include "model/document/versioned_json.h"

#include "model/nodeset/source_text.h"

#include <QJsonDocument>

namespace uasmith {

QJsonObject readVersionedJson(const QString& path, int latestVersion, const QString& example)
{
    const SourceText text(path, readBytes(path));
    QJsonParseError error;
    const QJsonDocument json = QJsonDocument::fromJson(QByteArrayView(text.view()).toByteArray(), &error);
    if (error.error != QJsonParseError::NoError)
        text.fail(std::min(std::size_t(error.offset), text.view().size()),
                  tr("This is not valid JSON: %1.").arg(error.errorString()));
    if (!json[u"version"].isDouble())
        throw FileError(path, tr("The file must hold a JSON object such as %1.").arg(example));
    if (json[u"version"].toInt() > latestVersion)
        throw FileError(path, tr("This file is from a later version of UASmith."));
    return json.object();
}

} // namespace uasmith
