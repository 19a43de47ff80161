#include "model/formats/servers/export_folder.h"

#include "model/base/progress.h"
#include "model/nodeset/library.h"

#include <ranges>

namespace uasmith {
namespace {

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

ExportFolder::NewFolders::~NewFolders()
{
    for (const QString& path : std::views::reverse(m_made))
        QDir().rmdir(path);
}

void ExportFolder::NewFolders::make(const QString& path)
{
    if (QFileInfo(path).isDir())
        return;
    if (!isPathTaken(path))
        make(QFileInfo(path).path());
    if (!QDir().mkdir(path))
        throw FileError(path, tr("The folder cannot be made."));
    m_made.append(path);
}

ExportFolder::ExportFolder(const QString& folder) : m_target(QDir::cleanPath(QFileInfo(folder).absoluteFilePath()))
{
    m_folders.make(m_target.path());
    if (!m_waiting.emplace(m_target.filePath(u".uasmith-XXXXXX"_s)).isValid())
        throw FileError(folder, tr("The folder cannot be written: %1").arg(m_waiting->errorString()));
}

QString ExportFolder::waitingPath(QLatin1StringView state, QString name) const
{
    return m_waiting->filePath(state + name.replace(u'/', u'+'));
}

void ExportFolder::add(const QString& name, std::size_t roughSize, const ByteSource& source)
{
    FileDigest digest;
    writeInSteps(waitingPath("new."_L1, name), roughSize, [&](const ByteSink& write) {
        digest = {};
        source([&](QByteArrayView bytes) {
            digest.add(bytes);
            write(bytes);
        });
    });
    const std::scoped_lock lock(m_mutex);
    m_added[name] = digest;
}

void ExportFolder::add(const QString& name, const QByteArray& bytes)
{
    add(name, std::size_t(bytes.size()), [&bytes](const ByteSink& write) {
        constexpr qsizetype step = qsizetype(1) << 20;
        for (qsizetype done = 0; done < bytes.size(); done += step) {
            reportProgress(std::size_t(done), std::size_t(bytes.size()));
            write(QByteArrayView(bytes).sliced(done, std::min(step, bytes.size() - done)));
        }
    });
}

// Someone else's file with the right bytes is left alone, and stays out of the record.
void ExportFolder::leaveOutWhatIsThere(const QStringList& replaceable, const QString& modelPath)
{
    std::erase_if(m_added, [&](const auto& added) {
        const QString& name = added.first;
        const QString path = m_target.filePath(name);
        if (!isPathTaken(path) || replaceable.contains(name))
            return false;
        if (QFileInfo(path).isFile() && readBytes(path) == readBytes(waitingPath("new."_L1, name)))
            return true;
        throw FileError(path, QFileInfo(path) == QFileInfo(modelPath)
                                  ? tr("The export would replace the model's own file. Choose another folder.")
                                  : tr("The export would replace this file, which it did not write or which has been "
                                       "changed since. Move it away or choose another folder."));
    });
}

void ExportFolder::commit(const QStringList& sources)
{
    QStringList replaceable = unchangedExportedFiles(m_target);
    replaceable.removeIf([&](const QString& name) {
        const QFileInfo file(m_target.filePath(name));
        return std::ranges::any_of(sources, [&file](const QString& source) { return QFileInfo(source) == file; });
    });
    leaveOutWhatIsThere(replaceable, sources.first());
    for (const auto& [name, digest] : m_added)
        m_folders.make(QFileInfo(m_target.filePath(name)).path());
    writeBytes(waitingPath("new."_L1, exportRecordName), exportRecordOf(m_added));

    Moves moves;
    if (isPathTaken(m_target.filePath(exportRecordName)))
        replaceable.append(exportRecordName);
    for (const QString& name : std::as_const(replaceable))
        moves.move(m_target.filePath(name), waitingPath("old."_L1, name));
    moves.move(waitingPath("new."_L1, exportRecordName), m_target.filePath(exportRecordName));
    for (const auto& [name, digest] : m_added)
        moves.move(waitingPath("new."_L1, name), m_target.filePath(name));
    moves.keep();
    m_folders.keep();
    // The server of another target may have left folders empty.
    for (const QString& name : std::as_const(replaceable))
        for (QString path = QFileInfo(name).path(); path != "."_L1 && m_target.rmdir(path);)
            path = QFileInfo(path).path();
}

} // namespace uasmith
