#include "ui/window/file_watch.h"
#include "model/query/dependencies.h"

#include <QFileInfo>

namespace uasmith {

FileWatch::FileWatch(Session& session) : QObject(&session), m_session(session)
{
    m_pause.setSingleShot(true);
    m_pause.setInterval(200);
    connect(&m_watcher, &QFileSystemWatcher::fileChanged, &m_pause, qOverload<>(&QTimer::start));
    connect(&m_watcher, &QFileSystemWatcher::directoryChanged, &m_pause, qOverload<>(&QTimer::start));
    connect(&m_pause, &QTimer::timeout, this, &FileWatch::look);
    connect(&session, &Session::saved, this, &FileWatch::watch);
    connect(&session, &Session::reloaded, this, [this] {
        m_requiredStates.clear();
        m_pause.start();
    });
    m_pause.start(); // Recovered edits may be older than the file.
}

// The folder is watched too, since most programs replace a file rather than write into it.
void FileWatch::watch()
{
    if (const QStringList watched = m_watcher.files() + m_watcher.directories(); !watched.isEmpty())
        m_watcher.removePaths(watched);
    if (const QString& path = m_session.document().path(); !path.isEmpty())
        m_watcher.addPaths({path, QFileInfo(path).path()});
    for (const Dependency& dependency : dependenciesOf(m_session.model()))
        if (!dependency.path.isEmpty())
            m_watcher.addPaths({dependency.path, QFileInfo(dependency.path).path()});
}

void FileWatch::lookAtRequiredFiles()
{
    QList<std::pair<QDateTime, qint64>> states;
    for (const Dependency& dependency : dependenciesOf(m_session.model()))
        if (const QFileInfo file(dependency.path); !dependency.path.isEmpty())
            states.emplace_back(file.lastModified(), file.size());
    if (std::exchange(m_requiredStates, states) != states)
        emit m_session.requiredFilesChanged(outdatedFiles(m_session.model()));
}

void FileWatch::look()
{
    watch();
    lookAtRequiredFiles();
    const Document& document = m_session.document();
    if (std::exchange(m_isGone, document.isFileGone()) != document.isFileGone())
        emit m_session.fileStateChanged();
    const QDateTime modified = QFileInfo(document.path()).lastModified();
    if (std::exchange(m_lastSeen, modified) == modified || modified == document.diskState().modified())
        return;
    try {
        if (document.diskState().differsFrom(document.path()))
            emit changedOnDisk();
    } catch (const FileError&) {
        m_lastSeen = {}; // It is being replaced; the next signal tells.
    }
}

} // namespace uasmith
