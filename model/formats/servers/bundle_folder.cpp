#include "model/formats/servers/bundle.h"

#include <QCryptographicHash>
#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTemporaryDir>
#include <future>

namespace uasmith {
namespace {

/// It records what an export wrote, so that the next one knows what it may replace.
constexpr QLatin1StringView manifestName = exportRecordName;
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
    for (const QString& name : digests.keys()) {
        // The record is a file like any other, so it must not lead out of the folder, by `..` or by a link.
        const QFileInfo file(folder.filePath(name));
        const bool isInside = file.canonicalFilePath() == folder.canonicalPath() + u'/' + name;
        const bool isSource =
            std::ranges::any_of(sources, [&](const QString& source) { return QFileInfo(source) == file; });
        if (isInside && file.isFile() && !isSource && digests[name] == digestOf(readBytes(file.filePath())))
            names.append(name);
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

/// Folders that are removed again unless they are kept.
class NewFolders {
public:
    NewFolders() = default;
    Q_DISABLE_COPY_MOVE(NewFolders)
    ~NewFolders()
    {
        for (const QString& path : std::views::reverse(m_made))
            QDir().rmdir(path);
    }

    void make(const QString& path)
    {
        if (QFileInfo(path).isDir())
            return;
        if (!isTaken(path))
            make(QFileInfo(path).path());
        if (!QDir().mkdir(path))
            throw FileError(path, tr("The folder cannot be made."));
        m_made.append(path);
    }
    void keep() { m_made.clear(); }

private:
    QStringList m_made;
};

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

    NewFolders folders;
    folders.make(target.path());
    for (const auto& [name, bytes] : files)
        folders.make(QFileInfo(target.filePath(name)).path());
    const QTemporaryDir stage(target.filePath(u".uasmith-XXXXXX"_s));
    if (!stage.isValid())
        throw FileError(folder, tr("The folder cannot be written: %1").arg(stage.errorString()));
    const auto staged = [&stage](QLatin1StringView state, QString name) {
        return stage.filePath(state + name.replace(u'/', u'+'));
    };
    for (const auto& [name, bytes] : files)
        writeBytes(staged("new."_L1, name), bytes);
    writeBytes(staged("new."_L1, manifestName), manifest.get());

    Moves moves;
    if (isTaken(target.filePath(manifestName)))
        replaceable.append(manifestName);
    for (const QString& name : replaceable)
        moves.move(target.filePath(name), staged("old."_L1, name));
    moves.move(staged("new."_L1, manifestName), target.filePath(manifestName));
    for (const auto& [name, bytes] : files)
        moves.move(staged("new."_L1, name), target.filePath(name));
    moves.keep();
    folders.keep();
    // The server of another target may have left folders empty.
    for (const QString& name : replaceable)
        for (QString path = QFileInfo(name).path(); path != "."_L1 && target.rmdir(path);)
            path = QFileInfo(path).path();
}

} // namespace uasmith
