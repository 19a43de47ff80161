#include "model/formats/servers/bundle.h"

#include <QCryptographicHash>
#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>
#include <QScopeGuard>
#include <QTemporaryDir>
#include <future>

namespace uasmith {
namespace {

/// It records what an export wrote, so that the next one knows what it may replace.
constexpr QLatin1StringView manifestName{".uasmith-export.json"};
constexpr int manifestVersion = 1;

// Qt's SHA-256 would take longer than the rest of a large export.
QString digestOf(const QByteArray& bytes)
{
    return QString::fromLatin1(QCryptographicHash::hash(bytes, QCryptographicHash::Blake2b_256).toHex());
}

bool isTaken(const QString& path)
{
    return QFileInfo::exists(path) || QFileInfo(path).isSymLink();
}

/// The files that are still as an earlier export wrote them.
QStringList replaceableFiles(const QDir& folder, const QStringList& sources)
{
    const QString path = folder.filePath(manifestName);
    if (!isTaken(path))
        return {};
    const QJsonObject manifest = QJsonDocument::fromJson(readBytes(path)).object();
    if (manifest[u"version"].toInt() != manifestVersion)
        throw FileError(path, tr("This record of an earlier export cannot be read. Choose another folder."));
    const QJsonObject digests = manifest[u"files"].toObject();
    QStringList names;
    for (const QFileInfo& file : folder.entryInfoList(QDir::Files | QDir::NoSymLinks)) {
        const bool isSource =
            std::ranges::any_of(sources, [&](const QString& source) { return QFileInfo(source) == file; });
        if (!isSource && digests.contains(file.fileName()) &&
            digests[file.fileName()] == digestOf(readBytes(file.filePath())))
            names.append(file.fileName());
    }
    return names;
}

using Files = std::map<QString, QByteArray>;

/// One that is there with the right bytes is left alone.
Files filesToWrite(const Bundle& bundle, const QDir& folder, const QStringList& replaceable)
{
    Files files;
    for (const auto& [name, bytes] : bundle.files) {
        const QString path = folder.filePath(name);
        if (!isTaken(path) || replaceable.contains(name)) {
            files[name] = bytes;
        } else if (!QFileInfo(path).isFile() || readBytes(path) != bytes) {
            throw FileError(path,
                            QFileInfo(path) == QFileInfo(bundle.sources.first())
                                ? tr("The export would replace the model's own file. Choose another folder.")
                                : tr("The export would replace this file, which it did not write or which has been "
                                     "changed since. Move it away or choose another folder."));
        }
    }
    return files;
}

QByteArray manifestOf(const Files& files)
{
    QJsonObject digests;
    for (const auto& [name, bytes] : files)
        digests[name] = digestOf(bytes);
    return QJsonDocument(QJsonObject{{u"version"_s, manifestVersion}, {u"files"_s, digests}}).toJson();
}

/// Renames that are taken back unless they are kept.
class Moves {
public:
    Moves() = default;
    Q_DISABLE_COPY_MOVE(Moves)
    ~Moves()
    {
        for (const auto& [from, to] : std::views::reverse(m_done))
            QDir().rename(to, from);
    }

    void move(const QString& from, const QString& to)
    {
        if (!QDir().rename(from, to))
            throw FileError(to, tr("The file cannot be put in its place."));
        m_done.emplace_back(from, to);
    }
    void keep() { m_done.clear(); }

private:
    std::vector<std::pair<QString, QString>> m_done;
};

} // namespace

void writeBundle(const Bundle& bundle, const QString& folder)
{
    const QDir target(QDir::cleanPath(QFileInfo(folder).absoluteFilePath()));
    QStringList replaceable = replaceableFiles(target, bundle.sources);
    const Files files = filesToWrite(bundle, target, replaceable);
    std::future<QByteArray> manifest = std::async([&files] { return manifestOf(files); });

    QStringList madeFolders;
    for (QString path = target.path(); !isTaken(path); path = QFileInfo(path).path())
        madeFolders.append(path);
    auto removeMadeFolders = qScopeGuard([&] {
        for (const QString& path : madeFolders)
            QDir().rmdir(path);
    });
    if (!QDir().mkpath(target.path()))
        throw FileError(folder, tr("The folder cannot be made."));
    const QTemporaryDir stage(target.filePath(u".uasmith-XXXXXX"_s));
    if (!stage.isValid())
        throw FileError(folder, tr("The folder cannot be written: %1").arg(stage.errorString()));
    for (const auto& [name, bytes] : files)
        writeBytes(stage.filePath("new."_L1 + name), bytes);

    writeBytes(stage.filePath("new."_L1 + manifestName), manifest.get());

    Moves moves;
    if (isTaken(target.filePath(manifestName)))
        replaceable.append(manifestName);
    for (const QString& name : replaceable)
        moves.move(target.filePath(name), stage.filePath("old."_L1 + name));
    moves.move(stage.filePath("new."_L1 + manifestName), target.filePath(manifestName));
    for (const auto& [name, bytes] : files)
        moves.move(stage.filePath("new."_L1 + name), target.filePath(name));
    moves.keep();
    removeMadeFolders.dismiss();
}

} // namespace uasmith
