#pragma once

#include "ui/session/session.h"

#include <QElapsedTimer>
#include <QLockFile>
#include <QThreadPool>
#include <QUuid>

namespace uasmith {

/// A recovery file that this process has the right to. The lock is free again once its process has died.
class RecoverySlot {
public:
    /// Null if a living window has it.
    static std::shared_ptr<RecoverySlot> claim(const QString& path);
    /// The newest one that no living window has; null if there is none.
    static std::shared_ptr<RecoverySlot> claimAbandoned(const QStringList& exceptPaths);
    static QString folder();

    explicit RecoverySlot(const QString& path);
    const QString& path() const { return m_path; }

private:
    QString m_path;
    QLockFile m_lock;
};

/// Keeps a recovery file while the session has unsaved edits, and removes it when it is destroyed.
class Autosaver : public QObject {
    Q_OBJECT

public:
    /// With a slot it continues that file.
    Autosaver(Session& session, QString name, std::shared_ptr<RecoverySlot> slot = {});
    ~Autosaver() override;

private:
    void write();
    void forgetPatch();

    Session& m_session;
    QString m_name;
    std::shared_ptr<RecoverySlot> m_slot;
    QUuid m_sourceId = QUuid::createUuid();
    QTimer m_delay;
    std::optional<PatchInSlices> m_patch; ///< While it is being made.
    QElapsedTimer m_patchClock;
    int m_pauseMilliseconds = 0; ///< Between a change and the next patch.
    QThreadPool m_writer;        ///< One thread, so that the writes keep their order.
    std::atomic<bool> m_hasWarned = false;
};

} // namespace uasmith
