#include "ui/window/recovery.h"

#include "model/document/recovery_file.h"

#include <QDir>
#include <QStandardPaths>

namespace uasmith {

RecoverySlot::RecoverySlot(const QString& path) : m_path(path), m_lock(path + ".lock"_L1)
{
    m_lock.setStaleLockTime(0);
}

QString RecoverySlot::folder()
{
    return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/uasmith/recovery"_L1;
}

std::shared_ptr<RecoverySlot> RecoverySlot::claim(const QString& path)
{
    auto slot = std::make_shared<RecoverySlot>(path);
    // On a full disk no lock can be written, and the edits must be offered all the same.
    return slot->m_lock.tryLock() || slot->m_lock.error() != QLockFile::LockFailedError ? slot : nullptr;
}

std::shared_ptr<RecoverySlot> RecoverySlot::claimAbandoned(const QStringList& exceptPaths)
{
    for (const QFileInfo& file : QDir(folder()).entryInfoList({u"*.recovery"_s}, QDir::Files, QDir::Time))
        if (auto slot = exceptPaths.contains(file.filePath()) ? nullptr : claim(file.filePath()))
            return slot;
    return nullptr;
}

Autosaver::Autosaver(Session& session, QString name, std::shared_ptr<RecoverySlot> slot)
    : m_session(session), m_name(std::move(name)), m_slot(std::move(slot))
{
    m_delay.setSingleShot(true);
    m_writer.setMaxThreadCount(1);
    connect(&m_delay, &QTimer::timeout, this, &Autosaver::write);
    connect(&session, &Session::saved, this, &Autosaver::write);
    connect(&session, &Session::fileStateChanged, this, &Autosaver::write);
    connect(&session, &Session::changed, this, &Autosaver::forgetPatch);
    connect(&session, &Session::reloaded, this, [this] {
        if (m_patch)
            forgetPatch();
    });
}

void Autosaver::forgetPatch()
{
    if (m_patch || !m_delay.isActive())
        m_delay.start(m_pauseMilliseconds);
    m_patch.reset();
}

Autosaver::~Autosaver()
{
    m_writer.clear();
    m_writer.waitForDone();
    if (m_slot)
        RecoveryFile::remove(m_slot->path());
}

void Autosaver::write()
{
    if (m_session.document().isBusy()) { // The model may be in the state of a trial.
        m_delay.start(std::chrono::milliseconds(100));
        return;
    }
    if (!m_session.document().isModified()) {
        m_patch.reset();
        m_writer.clear();
        if (m_slot)
            m_writer.start([path = m_slot->path()] { RecoveryFile::remove(path); });
        return;
    }
    if (!m_slot) {
        QDir().mkpath(RecoverySlot::folder());
        QFile::setPermissions(RecoverySlot::folder(), QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
        m_slot = RecoverySlot::claim(RecoverySlot::folder() + u'/' + QUuid::createUuid().toString(QUuid::Id128) +
                                     ".recovery"_L1);
    }
    const auto warn = [this](const std::exception& error) {
        if (!m_hasWarned.exchange(true))
            QMetaObject::invokeMethod(this, [this, cause = messageOf(error)] {
                emit m_session.refused(tr("Your edits would not survive a crash, so save often. %1").arg(cause));
            });
    };
    try {
        const Document& document = m_session.document();
        if (!m_patch) {
            m_patchClock.start();
            m_patch.emplace(document.model());
        }
        constexpr int sliceMilliseconds = 20;
        std::optional<TextPatch> patch = m_patch->work(QDeadlineTimer(sliceMilliseconds));
        if (!patch) {
            m_delay.start(0);
            return;
        }
        m_patch.reset();
        // After an edit of very many nodes, finding the patch may take a tenth of the window's time and no more.
        constexpr qint64 longestPause = 30'000;
        m_pauseMilliseconds = static_cast<int>(std::min(10 * m_patchClock.elapsed(), longestPause));
        RecoveryFile file{document.path(), m_name, document.diskState(), m_sourceId, std::move(*patch)};
        m_writer.clear();
        m_writer.start([warn, path = m_slot->path(), file = std::move(file), source = document.model().file().text] {
            try {
                file.write(path, source);
            } catch (const std::exception& error) {
                warn(error);
            }
        });
    } catch (const std::exception& error) {
        m_patch.reset();
        warn(error);
    }
}

} // namespace uasmith
