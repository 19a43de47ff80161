#pragma once

#include "ui/session/session.h"

#include <QFileSystemWatcher>

namespace uasmith {

/// Tells when another program has changed or deleted the session's file.
class FileWatch : public QObject {
    Q_OBJECT

public:
    explicit FileWatch(Session& session);

signals:
    void changedOnDisk();

private:
    void watch();
    void look();

    Session& m_session;
    QFileSystemWatcher m_watcher;
    QTimer m_pause; ///< Lets the other program finish.
    QDateTime m_lastSeen;
    bool m_isGone = false;
};

} // namespace uasmith
