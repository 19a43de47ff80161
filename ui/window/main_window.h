#pragma once

#include "ui/session/session.h"
#include "ui/window/all_commands.h"

#include <QMainWindow>

class QStackedWidget;

namespace uasmith {

class Autosaver;
class Banner;
class NoticeStack;
class RecoverySlot;
class StatusLine;
class Workspace;

/// One window edits one file. This class has the menus and the file's life from opening to closing.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    /// The folders are searched for required models before those in the settings.
    explicit MainWindow(QStringList libraryFolders = {}, QWidget* parent = nullptr);
    ~MainWindow() override;

    /// Shows a new window, which deletes itself when it is closed. The file, if any, is read while the window is built.
    static MainWindow* open(const QString& path, const QStringList& libraryFolders,
                            SessionMode mode = SessionMode::Editing);

    /// Asks before unsaved work is dropped. If the file cannot be read, a banner says why and what was open stays.
    bool openFile(const QString& path);
    /// The same, read-only and against the releases that the file declares.
    bool openForReview(const QString& path);
    /// Shows a banner if a window that was killed has left unsaved edits.
    void offerRecovery(const QStringList& passedOver = {});
    /// Null on the start page.
    Session* session() const;
    QAction* action(CommandId id) const { return m_actions[id]; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    struct Opening;

    void createMenus();
    void createToolBar();
    void connectActions();
    void connectThemeActions();
    void switchMode(bool toReview);
    void fillRecentMenu(QMenu* menu);
    QStringList libraryFolders() const;
    QString suggestedPath() const;
    QString documentName() const;

    void setDocument(std::unique_ptr<Document> document, std::shared_ptr<RecoverySlot> recovery = {},
                     SessionMode mode = SessionMode::Editing);
    void recover(const std::shared_ptr<RecoverySlot>& slot);
    void offerReload();
    void showFileState();
    bool load(const QString& path, SessionMode mode);
    SessionMode mode() const;
    bool finishOpening(Opening& opening);
    void newModel();
    void chooseFile(SessionMode mode);
    MainWindow* openWindow(const QString& path);
    bool save(bool asksForPath);
    bool mayDropDocument();
    void commitTyping();
    void updateTitle();
    void goToNode(QWidget* anchor);

    QStringList m_libraryFolders;
    Actions m_actions;
    Banner* m_banner;
    Banner* m_recoveryBanner;
    QStackedWidget* m_pages;
    NoticeStack* m_notices;
    StatusLine* m_status;
    Workspace* m_workspace = nullptr;
    std::unique_ptr<Autosaver> m_autosaver;
};

} // namespace uasmith
