#pragma once

#include "ui/session/session.h"

#include <QFileSystemWatcher>

namespace uasmith {

/// Tells when another program has changed or deleted the session's file, or changed that of a required model.
class FileWatch : public QObject {
    Q_OBJECT

public:
    explicit FileWatch(Session& session);

signals:
    void changedOnDisk();

private:
    void watch();
    void look();
    void lookAtRequiredFiles();

    Session& m_session;
    QFileSystemWatcher m_watcher;
    QTimer m_pause; ///< Lets the other program finish.
    QDateTime m_lastSeen;
    QList<std::pair<QDateTime, qint64>> m_requiredStates; ///< The time and size of each required file.
    bool m_isGone = false;
};

} // namespace uasmith
