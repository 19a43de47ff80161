#include "ui/window/main_window.h"

#include "model/merge/versions.h"
#include "model/types/naming.h"
#include "ui/features/settings/new_model_dialog.h"
#include "ui/session/application.h"
#include "ui/session/background.h"
#include "ui/session/settings.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/look.h"
#include "ui/window/file_watch.h"
#include "ui/window/recovery.h"
#include "ui/window/start_page.h"
#include "ui/window/status_line.h"
#include "ui/window/workspace.h"

#include <QAbstractSpinBox>
#include <QApplication>
#include <QCloseEvent>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QMimeData>
#include <QPlainTextEdit>
#include <QPointer>
#include <QScreen>
#include <QStackedWidget>

namespace uasmith {

struct MainWindow::Opening {
    Opening(QString filePath, const QStringList& libraryFolders, SessionMode sessionMode)
        : path(std::move(filePath)), mode(sessionMode), task([this, libraryFolders] { read(libraryFolders); })
    {
    }

    void read(LibraryOptions library)
    {
        if (mode == SessionMode::Editing) {
            opened = openForEditing(path, library);
            opened.document->preparePreviews();
        } else {
            library.versions = Versions::Declared;
            opened.document = Document::open(path, library);
        }
        opened.document->model().file().text.lineAt(0); // The first call counts all lines.
    }

    QString path;
    SessionMode mode;
    OpenedFile opened;
    BackgroundTask task;
};

MainWindow::MainWindow(QStringList libraryFolders, QWidget* parent)
    : QMainWindow(parent),
      m_libraryFolders(std::move(libraryFolders)),
      m_actions(this, allCommands()),
      m_banner(new Banner(u"fileError"_s)),
      m_recoveryBanner(new Banner(u"recovery"_s)),
      m_pages(new QStackedWidget),
      m_notices(new NoticeStack(this)),
      m_status(new StatusLine(action(command::problems)))
{
    setWindowIcon(icon(u"uasmith"_s));
    setAcceptDrops(true);
    setContextMenuPolicy(Qt::NoContextMenu);
    auto* start = new StartPage(m_actions);
    connect(start, &StartPage::openRequested, this, &MainWindow::openFile, Qt::QueuedConnection);
    m_pages->addWidget(start);
    setCentralWidget(m_pages);
    setStatusBar(m_status);
    m_notices->add(m_banner);
    m_notices->add(m_recoveryBanner);

    // First, so that it precedes whatever the action does.
    for (QAction* action : m_actions.all())
        connect(action, &QAction::triggered, this, &MainWindow::commitTyping);
    if (const auto* application = qobject_cast<Application*>(qApp)) {
        connect(
            application, &Application::failed, this,
            [this](const QString& reason) {
                m_banner->showMessage(
                    Severity::Error,
                    tr("%1 The last action was not completed. Your edits are still here, so save them.").arg(reason));
            },
            Qt::QueuedConnection);
    }
    createMenus();
    createToolBar();
    connectActions();
    connectThemeActions();
    if (!restoreGeometry(Settings().layout(u"window"_s)))
        resize(QSize(1440, 900).boundedTo(screen()->availableSize() - QSize(8, 40)));
    setDocument(nullptr);
}

// The workspace uses the actions, which as a member would otherwise go before it.
MainWindow::~MainWindow()
{
    m_autosaver.reset();
    delete m_workspace;
}

Session* MainWindow::session() const
{
    return m_workspace ? &m_workspace->session() : nullptr;
}

QStringList MainWindow::libraryFolders() const
{
    return m_libraryFolders + Settings().libraryFolders();
}

void MainWindow::setDocument(std::unique_ptr<Document> document, std::shared_ptr<RecoverySlot> recovery,
                             SessionMode mode)
{
    m_autosaver.reset();
    Settings settings;
    if (m_workspace)
        m_workspace->saveLayout(settings);
    delete std::exchange(m_workspace, nullptr);
    m_banner->hide();
    m_actions.setDocumentOpen(document != nullptr);
    if (document) {
        if (settings.usesPathIds(toQt(document->space().uri(document->model().ownNamespace))))
            document->setIdStyle(IdStyle::Path);
        m_workspace = new Workspace(std::move(document), mode, m_actions, *m_notices);
        m_pages->setCurrentIndex(m_pages->addWidget(m_workspace));
        connect(session(), &Session::changed, this, &MainWindow::updateTitle);
        connect(session(), &Session::saved, this, &MainWindow::updateTitle);
        connect(session(), &Session::fileStateChanged, this, &MainWindow::showFileState);
        connect(new FileWatch(*session()), &FileWatch::changedOnDisk, this, &MainWindow::offerReload);
        m_autosaver = std::make_unique<Autosaver>(*session(), documentName(), std::move(recovery));
    }
    m_status->follow(session());
    m_pages->currentWidget()->setFocus();
    updateTitle();
}

bool MainWindow::openFile(const QString& path)
{
    return mayDropDocument() && load(path, SessionMode::Editing);
}

bool MainWindow::openForReview(const QString& path)
{
    return mayDropDocument() && load(path, SessionMode::Reviewing);
}

SessionMode MainWindow::mode() const
{
    return session() && session()->isReviewing() ? SessionMode::Reviewing : SessionMode::Editing;
}

void MainWindow::switchMode(bool toReview)
{
    if (mayDropDocument()) {
        const QString path = session()->document().path().isEmpty() ? session()->model().file().text.path()
                                                                    : session()->document().path();
        load(path, toReview ? SessionMode::Reviewing : SessionMode::Editing);
    }
    updateTitle();
}

bool MainWindow::load(const QString& path, SessionMode mode)
{
    Opening opening(path, libraryFolders(), mode);
    return finishOpening(opening);
}

bool MainWindow::finishOpening(Opening& opening)
{
    const QString& path = opening.path;
    try {
        opening.task.wait(this, tr("Opening %1…").arg(QFileInfo(path).fileName()));
        setDocument(std::move(opening.opened.document), {}, opening.mode);
        if (const OpenedFile& opened = opening.opened; opened.theirs)
            m_workspace->merge(opened.base->model(), opened.theirs->model(), opened.caveat);
    } catch (const Cancelled&) {
        return false;
    } catch (const Error& error) {
        m_banner->showMessage(Severity::Error, tr("Not opened: %1").arg(error.message()));
        if (!QFileInfo::exists(path))
            Settings().removeRecentFile(path);
        return false;
    }
    if (const QString& opened = session()->document().path(); !opened.isEmpty())
        Settings().addRecentFile(opened);
    return true;
}

void MainWindow::newModel()
{
    NewModelDialog dialog(libraryFolders(), this);
    if (dialog.exec() == QDialog::Accepted && mayDropDocument())
        setDocument(dialog.takeDocument());
}

void MainWindow::chooseFile(SessionMode mode)
{
    const QString folder = QFileInfo(suggestedPath()).path();
    if (const QString path = QFileDialog::getOpenFileName(this, tr("Open a NodeSet"), folder, nodeSetFileFilter());
        !path.isEmpty() && mayDropDocument())
        load(path, mode);
}

MainWindow* MainWindow::open(const QString& path, const QStringList& libraryFolders, SessionMode mode)
{
    std::optional<Opening> opening;
    if (!path.isEmpty())
        opening.emplace(path, libraryFolders + Settings().libraryFolders(), mode);
    auto* window = new MainWindow(libraryFolders);
    window->setAttribute(Qt::WA_DeleteOnClose);
    if (opening)
        window->finishOpening(*opening);
    window->show();
    return window;
}

MainWindow* MainWindow::openWindow(const QString& path)
{
    MainWindow* window = open(path, m_libraryFolders, mode());
    window->move(pos() + QPoint(32, 32));
    return window;
}

QString MainWindow::documentName() const
{
    const Model& model = session()->model();
    const QString& path = session()->document().path();
    if (!path.isEmpty() || model.file().text.path().startsWith(u':'))
        return QFileInfo(path.isEmpty() ? model.file().text.path() : path).fileName();
    return uriLabel(toQt(model.space.uri(model.ownNamespace))) + ".NodeSet2.xml"_L1;
}

QString MainWindow::suggestedPath() const
{
    if (session() && !session()->document().path().isEmpty())
        return session()->document().path();
    const QStringList recent = Settings().recentFiles();
    const QDir folder = recent.isEmpty() ? QDir::current() : QFileInfo(recent.first()).dir();
    return folder.filePath(session() ? documentName() : u"untitled"_s);
}

// A field commits when it loses the focus, and a shortcut does not take the focus.
void MainWindow::commitTyping()
{
    const QPointer<QWidget> focused = focusWidget();
    for (QWidget* above = focused; above; above = above->parentWidget()) {
        if (auto* table = qobject_cast<CellView*>(above)) {
            table->commitOpenCell();
            return;
        }
    }
    if (qobject_cast<QLineEdit*>(focused) || qobject_cast<QPlainTextEdit*>(focused) ||
        qobject_cast<QAbstractSpinBox*>(focused)) {
        focused->clearFocus();
        if (focused)
            focused->setFocus();
    }
}

bool MainWindow::save(bool asksForPath)
{
    commitTyping();
    QString path = session()->document().path();
    if (asksForPath || path.isEmpty()) {
        QFileDialog dialog(this, tr("Save the NodeSet"), suggestedPath(), nodeSetFileFilter());
        dialog.setAcceptMode(QFileDialog::AcceptSave);
        dialog.setDefaultSuffix(u"xml"_s);
        if (dialog.exec() != QDialog::Accepted)
            return false;
        path = dialog.selectedFiles().constFirst();
    }
    try {
        session()->save(path);
    } catch (const ChangedOnDisk&) {
        offerReload();
        return false;
    } catch (const Error& error) {
        m_banner->showMessage(Severity::Error,
                              tr("The model was not saved. %1 Your edits are still here.").arg(error.message()));
        m_banner->addButton(tr("Save as…"), [this] { save(true); });
        return false;
    }
    m_banner->hide();
    Settings().addRecentFile(session()->document().path());
    return true;
}

bool MainWindow::mayDropDocument()
{
    commitTyping();
    if (const QString refusal = session() ? session()->takeRefusedTyping() : QString(); !refusal.isEmpty()) {
        emit session() -> refused(refusal + tr(" Correct it, or do that again to go on without it."));
        return false;
    }
    if (!session() || !session()->document().isModified())
        return true;
    QMessageBox question(QMessageBox::Warning, tr("Unsaved changes"), tr("Save the changes to %1?").arg(documentName()),
                         QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, this);
    question.setTextFormat(Qt::PlainText);
    question.setDefaultButton(QMessageBox::Save);
    const int answer = question.exec();
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save(false));
}

void MainWindow::updateTitle()
{
    setWindowModified(false);
    action(command::reviewMode)->setChecked(mode() == SessionMode::Reviewing);
    const bool hasFile = session() && (!session()->document().path().isEmpty() ||
                                       session()->model().file().text.path().startsWith(u':'));
    m_actions.setRefusalReason(command::reviewMode,
                               hasFile ? QString() : tr("Review mode is for a model that has a file."));
    if (!session()) {
        setWindowTitle(u"UASmith"_s);
        return;
    }
    const QString name = documentName().replace("[*]"_L1, "[*][*]"_L1);
    setWindowTitle((session()->isReviewing()                 ? tr("%1[*] (review) — UASmith")
                    : session()->document().path().isEmpty() ? tr("%1[*] (not saved yet) — UASmith")
                                                             : tr("%1[*] — UASmith"))
                       .arg(name));
    setWindowModified(session()->document().isModified());
}

void MainWindow::closeEvent(QCloseEvent* event)
{
    event->setAccepted(mayDropDocument());
    if (!event->isAccepted())
        return;
    Settings settings;
    settings.setLayout(u"window"_s, saveGeometry());
    if (m_workspace)
        m_workspace->saveLayout(settings);
    m_autosaver.reset();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event)
{
    if (std::ranges::any_of(event->mimeData()->urls(), &QUrl::isLocalFile))
        event->acceptProposedAction();
}

// Opening may ask a question, which must not hold up the program that the drag came from.
void MainWindow::dropEvent(QDropEvent* event)
{
    QStringList paths;
    for (const QUrl& url : event->mimeData()->urls())
        if (url.isLocalFile())
            paths.append(url.toLocalFile());
    QTimer::singleShot(0, this, [this, paths] {
        if (!paths.isEmpty() && openFile(paths.first()))
            for (const QString& path : paths.mid(1))
                openWindow(path);
    });
    event->acceptProposedAction();
}

} // namespace uasmith
