#include "model/document/side_file.h"
#include "model/document/versioned_json.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace uasmith {
namespace {

constexpr int sideFileVersion = 1;

QJsonObject readSideFile(const QString& path)
{
    if (!QFileInfo(path).isFile())
        return {};
    return readVersionedJson(path, sideFileVersion, uR"({"version": 1, "releases": {}})"_s);
}

LibraryEntry chosenRelease(const QString& sidePath, const QString& uri, const QJsonValue& choice)
{
    if (choice[u"file"].isString()) {
        const QString path =
            QDir::cleanPath(QFileInfo(sidePath).absoluteDir().absoluteFilePath(choice[u"file"].toString()));
        if (!QFileInfo(path).isFile())
            throw FileError(sidePath, tr("The file %1, which is chosen for %2, is not there.").arg(path, uri));
        for (const LibraryEntry& entry : modelsInFile(path))
            if (entry.model.uri == uri)
                return entry;
        throw FileError(sidePath, tr("The file %1 is chosen for %2, but does not provide it.").arg(path, uri));
    }
    for (const LibraryEntry& entry : embeddedReleases(uri))
        if (entry.model.version == choice[u"bundled"].toString())
            return entry;
    throw FileError(sidePath, tr("No release \"%1\" of %2 is bundled.").arg(choice[u"bundled"].toString(), uri));
}

std::map<QString, QJsonObject> rememberedJson(const QString& modelPath, const ReleaseChoices& choices)
{
    std::map<QString, QJsonObject> json;
    for (const auto& [uri, choice] : choices) {
        if (!choice.isRemembered)
            continue;
        json[uri] = choice.release.isBundled()
                        ? QJsonObject{{u"bundled"_s, choice.release.model.version}}
                        : QJsonObject{{u"file"_s, QFileInfo(modelPath).absoluteDir().relativeFilePath(
                                                      QFileInfo(choice.release.path).absoluteFilePath())}};
    }
    return json;
}

} // namespace

QString sideFilePath(const QString& modelPath)
{
    const QFileInfo model(modelPath);
    return model.dir().filePath(model.completeBaseName() + ".uasmith.json"_L1);
}

QJsonValue readSidePart(const QString& modelPath, QStringView key)
{
    return modelPath.isEmpty() ? QJsonValue(QJsonValue::Undefined) : readSideFile(sideFilePath(modelPath)).value(key);
}

void writeSidePart(const QString& modelPath, QStringView key, const QJsonValue& part)
{
    const QString path = sideFilePath(modelPath);
    QJsonObject file = readSideFile(path);
    file.insert(u"version", sideFileVersion);
    if (part.toObject().isEmpty() && part.toArray().isEmpty())
        file.remove(key);
    else
        file.insert(key, part);
    if (file.size() > 1)
        writeBytes(path, QJsonDocument(file).toJson());
    else
        QFile::remove(path);
}

ReleaseChoices readReleaseChoices(const QString& modelPath, QStringList& faults)
{
    const QString path = sideFilePath(modelPath);
    QJsonObject releases;
    try {
        releases = readSideFile(path).value(u"releases").toObject();
    } catch (const FileError& error) {
        faults.append(error.message());
    }
    ReleaseChoices choices;
    for (const QString& uri : releases.keys()) {
        try {
            choices[uri] = {.release = chosenRelease(path, uri, releases.value(uri)), .isRemembered = true};
        } catch (const FileError& error) {
            faults.append(error.message());
        }
    }
    return choices;
}

void writeReleaseChoices(const QString& modelPath, const ReleaseChoices& before, const ReleaseChoices& after)
{
    const std::map<QString, QJsonObject> earlier = rememberedJson(modelPath, before);
    const std::map<QString, QJsonObject> now = rememberedJson(modelPath, after);
    if (earlier == now)
        return;
    QJsonObject releases = readSidePart(modelPath, u"releases").toObject();
    for (const auto& [uri, choice] : earlier)
        releases.remove(uri);
    for (const auto& [uri, choice] : now)
        releases.insert(uri, choice);
    writeSidePart(modelPath, u"releases", releases);
}

} // namespace uasmith
