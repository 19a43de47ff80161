// What MainWindow offers when work is at risk: after a crash, and when its file has changed on the disk.
#include "model/document/recovery_file.h"
#include "ui/session/background.h"
#include "ui/widgets/banner.h"
#include "ui/window/main_window.h"
#include "ui/window/recovery.h"

#include <QAction>
#include <QFileInfo>
#include <QLocale>
#include <QMessageBox>

namespace uasmith {

void MainWindow::offerRecovery(const QStringList& passedOver)
{
    m_recoveryBanner->showMessage(Severity::Advice, {}); // Its buttons hold the last slot's lock.
    m_recoveryBanner->hide();
    const std::shared_ptr<RecoverySlot> slot = RecoverySlot::claimAbandoned(passedOver);
    if (!slot)
        return;
    const auto offerNext = [this, passed = passedOver + QStringList{slot->path()}] {
        QTimer::singleShot(0, this, [this, passed] { offerRecovery(passed); });
    };
    try {
        const RecoveryFile file = RecoveryFile::read(slot->path());
        m_recoveryBanner->showMessage(
            Severity::Warning,
            tr("UASmith ended with unsaved edits to %1, last made on %2.")
                .arg(file.modelPath.isEmpty() ? file.name : file.modelPath,
                     QLocale().toString(QFileInfo(slot->path()).lastModified(), QLocale::ShortFormat)));
        m_recoveryBanner->addButton(tr("Restore"), [=, this] {
            (session() ? openWindow({}) : this)->recover(slot);
            offerNext();
        });
    } catch (const Error& error) {
        m_recoveryBanner->showMessage(Severity::Error, error.message());
    }
    m_recoveryBanner->addButton(tr("Discard"), [=, this] {
        if (QMessageBox::warning(this, tr("Discard the edits"), tr("They cannot be brought back."),
                                 QMessageBox::Discard | QMessageBox::Cancel,
                                 QMessageBox::Cancel) != QMessageBox::Discard)
            return;
        RecoveryFile::remove(slot->path());
        offerNext();
    });
    m_recoveryBanner->addButton(tr("Later"), offerNext);
}

void MainWindow::recover(const std::shared_ptr<RecoverySlot>& slot)
{
    try {
        std::unique_ptr<Document> document;
        runInBackground(this, tr("Restoring the edits…"), [&, folders = libraryFolders()] {
            const RecoveryFile file = RecoveryFile::read(slot->path());
            document = Document::recovered(RecoveryFile::readNodeSet(slot->path()), file.modelPath, file.disk, folders);
        });
        setDocument(std::move(document), slot);
    } catch (const Error& error) {
        m_banner->showMessage(
            Severity::Error,
            tr("The edits were not restored. %1 The edits stay in %2.").arg(error.message(), slot->path()));
    }
}

void MainWindow::showFileState()
{
    updateTitle();
    if (!session()->document().isFileGone()) {
        m_banner->hide();
        return;
    }
    m_banner->showMessage(
        Severity::Warning,
        tr("%1 was deleted or moved. What this window shows may be the only copy.").arg(documentName()));
    m_banner->addButton(tr("Save"), [this] { save(false); });
    m_banner->addButton(tr("Save as…"), [this] { save(true); });
}

void MainWindow::offerReload()
{
    m_banner->showMessage(
        Severity::Warning,
        tr("%1 was changed by another program. UASmith does not overwrite it until you choose.").arg(documentName()));
    m_banner->addButton(tr("Reload"), [this] {
        // Saving first is no way out here, so this is not the usual question.
        if (!session()->document().isModified() ||
            QMessageBox::warning(this, tr("Reload"), tr("Your unsaved edits will be lost."),
                                 QMessageBox::Discard | QMessageBox::Cancel,
                                 QMessageBox::Cancel) == QMessageBox::Discard)
            load(QString(session()->document().path()), mode());
    });
    m_banner->addButton(tr("Compare"), [this] { action(command::compareWithSaved)->trigger(); });
    m_banner->addButton(tr("Keep mine"), [this] {
        session()->document().keepDespiteDisk();
        m_banner->hide();
        updateTitle();
    });
}

} // namespace uasmith
