// MainWindow's menus and tool bar, and the commands that need no panel.
#include "model/query/search.h"
#include "ui/session/settings.h"
#include "ui/widgets/command_palette.h"
#include "ui/widgets/look.h"
#include "ui/widgets/menus.h"
#include "ui/widgets/node_popup.h"
#include "ui/widgets/theme.h"
#include "ui/window/main_window.h"
#include "ui/window/workspace.h"

#include <QActionGroup>
#include <QApplication>
#include <QDir>
#include <QMenuBar>
#include <QMessageBox>
#include <QPushButton>
#include <QStackedWidget>
#include <QToolBar>
#include <QToolButton>

namespace uasmith {

void MainWindow::createMenus()
{
    QMenu* file = menuBar()->addMenu(tr("&File"));
    m_actions.fill(file, MenuName::File);
    auto* recent = new QMenu(tr("Open &recent"), file);
    recent->setObjectName("recent");
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { fillRecentMenu(recent); });
    file->insertMenu(file->actions().value(file->actions().indexOf(action(command::openForReview)) + 1), recent);

    QMenu* edit = menuBar()->addMenu(tr("&Edit"));
    m_actions.fill(edit, MenuName::Edit);
    explainDisabledEntries(edit);
    QMenu* model = menuBar()->addMenu(tr("&Model"));
    m_actions.fillAddMenu(model->addMenu(icon(u"add"_s), tr("&Add")));
    m_actions.fill(model, MenuName::Model);
    m_actions.fill(menuBar()->addMenu(tr("&Review")), MenuName::Review);
    QMenu* view = menuBar()->addMenu(tr("&View"));
    m_actions.fill(view, MenuName::View);
    m_actions.fill(view->addMenu(tr("P&anels")), MenuName::Panels);
    m_actions.fill(view->addMenu(tr("T&heme")), MenuName::Theme);
    m_actions.fill(menuBar()->addMenu(tr("&Help")), MenuName::Help);
}

void MainWindow::createToolBar()
{
    QToolBar* bar = addToolBar(tr("Tools"));
    bar->setMovable(false);
    bar->setIconSize(QSize(18, 18));
    bar->addActions({action(command::open), action(command::save)});
    bar->addSeparator();
    bar->addActions({action(command::back), action(command::forward)});
    bar->addSeparator();

    QToolButton* add = iconButton(u"add"_s, tr("Add a node or a reference"));
    add->setObjectName("add");
    add->setText(tr("Add"));
    add->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    add->setPopupMode(QToolButton::InstantPopup);
    add->setMenu(new QMenu(add));
    m_actions.fillAddMenu(add->menu());
    bar->addWidget(add);
    connect(m_pages, &QStackedWidget::currentChanged, add,
            [this, add](int page) { add->setEnabled(page > 0 && mode() == SessionMode::Editing); });
    add->setEnabled(false);
    bar->addSeparator();
    bar->addActions({action(command::undo), action(command::redo)});
    bar->addSeparator();
    action(command::exportForServer)->setIcon(icon(u"export"_s));
    for (const auto& [id, text] : {std::pair{command::overview, tr("Overview")},
                                   {command::signalTable, tr("Signals")},
                                   {command::compareWithFile, tr("Compare")},
                                   {command::addNote, tr("Note")},
                                   {command::report, tr("Report")},
                                   {command::exportForServer, tr("Export")}}) {
        action(id)->setIconText(text);
        bar->addAction(action(id));
        static_cast<QToolButton*>(bar->widgetForAction(action(id)))->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    }

    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar->addWidget(gap);
    auto* goTo = new QPushButton(
        icon(u"search"_s),
        tr("Go to node   %1").arg(action(command::goToNode)->shortcut().toString(QKeySequence::NativeText)));
    goTo->setFocusPolicy(Qt::NoFocus);
    goTo->setEnabled(false);
    bar->addWidget(goTo);
    connect(action(command::goToNode), &QAction::enabledChanged, goTo, &QWidget::setEnabled);
    connect(goTo, &QPushButton::clicked, action(command::goToNode), &QAction::trigger);
    connect(action(command::goToNode), &QAction::triggered, this, [this, goTo] { goToNode(goTo); });
}

void MainWindow::connectActions()
{
    const auto on = [this](CommandId id, const auto& slot) { connect(action(id), &QAction::triggered, this, slot); };
    on(command::newModel, [this] { newModel(); });
    on(command::open, [this] { chooseFile(SessionMode::Editing); });
    on(command::openForReview, [this] { chooseFile(SessionMode::Reviewing); });
    action(command::reviewMode)->setCheckable(true);
    on(command::reviewMode, [this](bool isOn) { switchMode(isOn); });
    on(command::palette, [this] { (new CommandPalette(m_actions.all(), this))->show(); });
    on(command::newWindow, [this] { openWindow({}); });
    on(command::save, [this] { save(false); });
    on(command::saveAs, [this] { save(true); });
    on(command::quit, [] { QApplication::closeAllWindows(); });
    on(command::close, [this] {
        if (mayDropDocument())
            setDocument(nullptr);
    });
    on(command::openDependency, [this] {
        const Node node = session()->current();
        const QString id = session()->space().portableId(node);
        if (Session* other = openWindow(session()->model().file(session()->space()[node].file).text.path())->session())
            for (const Node found : searchNodes(other->model(), other->space().ownNodes(), id))
                other->setCurrent(found);
    });
    on(command::about, [this] {
        QMessageBox::about(
            this, tr("About UASmith"),
            tr("UASmith %1, an editor for OPC UA information models.\n\nThe bundled models are the work of "
               "the OPC Foundation and its partners, and carry their own licence notices.")
                .arg(QLatin1StringView(UASMITH_VERSION)));
    });
}

void MainWindow::connectThemeActions()
{
    auto* group = new QActionGroup(this);
    for (const auto& [id, theme] : {std::pair{command::systemTheme, Theme::System},
                                    {command::lightTheme, Theme::Light},
                                    {command::darkTheme, Theme::Dark}}) {
        group->addAction(action(id))->setCheckable(true);
        action(id)->setChecked(theme == themeNamed(Settings().theme()));
        connect(action(id), &QAction::triggered, this, [chosen = theme] {
            Settings().setTheme(themeName(chosen));
            applyTheme(chosen);
        });
    }
}

void MainWindow::fillRecentMenu(QMenu* menu)
{
    menu->clear();
    for (const QString& path : Settings().recentFiles())
        menu->addAction(plainMenuText(QDir::toNativeSeparators(path)), this, [this, path] { openFile(path); });
    if (menu->isEmpty())
        menu->addAction(tr("No recent files"))->setEnabled(false);
}

void MainWindow::goToNode(QWidget* anchor)
{
    commitTyping();
    auto* popup = new NodePopup(
        session()->model(), {.candidates = [this] { return nodesOfClass(session()->space()); }, .searchesWidely = true},
        anchor);
    connect(popup, &NodePopup::chosen, m_workspace, [this](Node node) {
        m_workspace->setFocus(); // Else the next key would go into the same field of another node.
        session()->setCurrent(node);
    });
    popup->open();
}

} // namespace uasmith
