#include "model/query/dependencies.h"

#include <QFileInfo>
#include <QVersionNumber>

namespace uasmith {

std::vector<Dependency> dependenciesOf(const Model& model)
{
    std::vector<Dependency> dependencies;
    for (const NodeSetFile& file : model.files | std::views::drop(1))
        for (const ModelEntry& entry : file.headerText.providedModels())
            dependencies.push_back({entry, file.text.path().startsWith(u':') ? QString() : file.text.path(),
                                    requirementIn(model.header, entry.uri)});
    return dependencies;
}

std::optional<LibraryEntry> loadedRelease(const Model& model, const QString& uri)
{
    if (const NodeSetFile* file = model.fileProviding(uri))
        for (const ModelEntry& entry : file->headerText.providedModels())
            if (entry.uri == uri)
                return LibraryEntry{entry, file->text.path()};
    return std::nullopt;
}

QStringList outdatedFiles(const Model& model)
{
    QStringList paths;
    for (const NodeSetFile& file : model.files | std::views::drop(1)) {
        const QString& path = file.text.path();
        try {
            if (!path.startsWith(u':') && QFileInfo(path).isFile() && readBytes(path) != file.text.bytes())
                paths.append(path);
        } catch (const FileError&) {
            paths.append(path);
        }
    }
    return paths;
}

bool isNewerThanDeclared(const Model& model, Node node)
{
    const NodeId id = model.space.id(node);
    const QString uri = toQt(model.space.uri(id.ns));
    const std::optional<ModelEntry> required = requirementIn(model.header, uri);
    const std::optional<LibraryEntry> loaded = loadedRelease(model, uri);
    if (!model.space.exists(node) || !required || !loaded || !isOlderThan(*required, loaded->model))
        return false;
    // No core that old is embedded. Its published NodeSet ends with this id.
    constexpr std::uint32_t highestIdOfCore103 = 14415;
    const QVersionNumber number = QVersionNumber::fromString(required->version);
    if (id.ns == Namespace::Core && !number.isNull() && number < QVersionNumber(1, 4) && id.value > highestIdOfCore103)
        return true;
    // What a later release lacks, an earlier one lacks too.
    const std::optional<LibraryEntry> declared = declaredRelease(model.releases->of(uri), *required);
    return declared && isNewer(loaded->model, declared->model) && !model.releases->has(*declared, model.space, node);
}

QString versionText(const ModelEntry& entry)
{
    const QString version = entry.version.isEmpty() ? entry.modelVersion : entry.version;
    const QString date = entry.publicationDate.left(10);
    return version.isEmpty() || date.isEmpty() ? version + date : tr("%1 of %2").arg(version, date);
}

} // namespace uasmith
