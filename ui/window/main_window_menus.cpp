// MainWindow's menus and tool bar, and the commands that need no panel.
#include "model/query/search.h"
#include "ui/session/settings.h"
#include "ui/widgets/look.h"
#include "ui/widgets/menus.h"
#include "ui/widgets/node_popup.h"
#include "ui/window/main_window.h"
#include "ui/window/workspace.h"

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
    using C = Command;
    QMenu* file = menuBar()->addMenu(tr("&File"));
    m_actions.fill(file, {{C::New, C::Open}});
    QMenu* recent = file->addMenu(tr("Open &recent"));
    recent->setObjectName("recent");
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { fillRecentMenu(recent); });
    m_actions.fill(file, {{C::Save, C::SaveAs},
                          {C::CompareWithFile, C::CompareWithSaved},
                          {C::Export, C::Documentation},
                          {C::NewWindow, C::Close, C::Quit}});

    QMenu* edit = menuBar()->addMenu(tr("&Edit"));
    m_actions.fill(edit, {{C::Undo, C::Redo},
                          {C::Cut, C::Copy, C::Paste, C::Duplicate},
                          {C::Rename, C::Delete},
                          {C::Convert, C::Extract, C::SpreadValue}});
    explainDisabledEntries(edit);
    QMenu* model = menuBar()->addMenu(tr("&Model"));
    m_actions.fillAddMenu(model->addMenu(icon(u"add"_s), tr("&Add")));
    m_actions.fill(model, {{C::ModelSettings, C::OpenDependency}});
    m_actions.fill(menuBar()->addMenu(tr("&View")), {{C::Back, C::Forward},
                                                     {C::GoToNode, C::Filter, C::FindUses},
                                                     {C::Overview, C::Diagram, C::Problems},
                                                     {C::NextPanel, C::PreviousPanel}});
    m_actions.fill(menuBar()->addMenu(tr("&Help")), {{C::About}});
}

void MainWindow::createToolBar()
{
    QToolBar* bar = addToolBar(tr("Tools"));
    bar->setMovable(false);
    bar->setIconSize(QSize(18, 18));
    bar->addActions({action(Command::Open), action(Command::Save)});
    bar->addSeparator();
    bar->addActions({action(Command::Back), action(Command::Forward)});
    bar->addSeparator();

    QToolButton* add = iconButton(u"add"_s, tr("Add a node or a reference"));
    add->setObjectName("add");
    add->setText(tr("Add"));
    add->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    add->setPopupMode(QToolButton::InstantPopup);
    add->setMenu(new QMenu(add));
    m_actions.fillAddMenu(add->menu());
    bar->addWidget(add);
    connect(m_pages, &QStackedWidget::currentChanged, add, [add](int page) { add->setEnabled(page > 0); });
    add->setEnabled(false);
    bar->addSeparator();
    bar->addActions({action(Command::Undo), action(Command::Redo)});

    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar->addWidget(gap);
    auto* goTo = new QPushButton(
        icon(u"search"_s),
        tr("Go to node   %1").arg(action(Command::GoToNode)->shortcut().toString(QKeySequence::NativeText)));
    goTo->setFocusPolicy(Qt::NoFocus);
    goTo->setEnabled(false);
    bar->addWidget(goTo);
    connect(action(Command::GoToNode), &QAction::enabledChanged, goTo, &QWidget::setEnabled);
    connect(goTo, &QPushButton::clicked, action(Command::GoToNode), &QAction::trigger);
    connect(action(Command::GoToNode), &QAction::triggered, this, [this, goTo] { goToNode(goTo); });
}

void MainWindow::connectActions()
{
    const auto on = [this](Command command, const auto& slot) {
        connect(action(command), &QAction::triggered, this, slot);
    };
    on(Command::New, [this] { newModel(); });
    on(Command::Open, [this] { chooseFile(); });
    on(Command::NewWindow, [this] { openWindow({}); });
    on(Command::Save, [this] { save(false); });
    on(Command::SaveAs, [this] { save(true); });
    on(Command::Quit, [] { QApplication::closeAllWindows(); });
    on(Command::Close, [this] {
        if (mayDropDocument())
            setDocument(nullptr);
    });
    on(Command::OpenDependency, [this] {
        const Node node = session()->current();
        const QString id = session()->space().portableId(node);
        if (Session* other = openWindow(session()->model().file(session()->space()[node].file).text.path())->session())
            for (const Node found : searchNodes(other->model(), other->space().ownNodes(), id))
                other->setCurrent(found);
    });
    on(Command::About, [this] {
        QMessageBox::about(
            this, tr("About UASmith"),
            tr("UASmith %1, an editor for OPC UA information models.\n\nThe bundled models are the work of "
               "the OPC Foundation and its partners, and carry their own licence notices.")
                .arg(QLatin1StringView(UASMITH_VERSION)));
    });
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
