#include "ui/window/panel_layout.h"

#include "ui/session/settings.h"
#include "ui/widgets/panel_dock.h"
#include "ui/window/window_commands.h"

#include <QMainWindow>

namespace uasmith {
namespace {

constexpr int dockStateVersion = 1;

/// The share of the second widget in the saved state of a QSplitter, as version 0.1.0 has left it in the settings.
std::optional<double> shareInSplitter(const Settings& settings, const QString& name)
{
    QDataStream stream(settings.layout(name));
    qint32 marker = 0;
    qint32 version = 0;
    QList<int> sizes;
    stream >> marker >> version >> sizes;
    if (stream.status() != QDataStream::Ok || sizes.size() != 2 || sizes[0] <= 0 || sizes[1] <= 0)
        return std::nullopt;
    return sizes[1] / (double(sizes[0]) + sizes[1]);
}

void placePanels(const PanelLayout& panels)
{
    QMainWindow* window = panels.window;
    window->setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
    for (PanelDock* dock : panels.all()) {
        const bool isAtRight = dock == panels.attributes || dock == panels.references;
        dock->setFloating(false);
        window->addDockWidget(dock == panels.tree ? Qt::LeftDockWidgetArea
                              : isAtRight         ? Qt::RightDockWidgetArea
                                                  : Qt::BottomDockWidgetArea,
                              dock);
    }
}

void sizePanels(const PanelLayout& panels, const Settings* earlier)
{
    const auto share = [earlier](const QString& splitter, double usual) {
        return earlier ? shareInSplitter(*earlier, splitter).value_or(usual) : usual;
    };
    const double besideTree = share(u"navigator"_s, 0.8);
    const double lower = share(u"problems"_s, 0.27);
    panels.tree->setShare(Qt::Horizontal, 1 - besideTree);
    panels.attributes->setShare(Qt::Horizontal, besideTree * share(u"editors"_s, 0.33));
    panels.references->setShare(Qt::Vertical, (1 - lower) * share(u"inspector"_s, 0.3));
    panels.problems->setShare(Qt::Vertical, lower);
    panels.notes->setShare(Qt::Vertical, lower);
    panels.notes->setShare(Qt::Horizontal, 0.3);
}

} // namespace

void PanelLayout::connectTo(const Actions& actions) const
{
    for (const auto& [id, dock] : {std::pair{command::treePanel, tree},
                                   {command::attributePanel, attributes},
                                   {command::referencePanel, references},
                                   {command::problemPanel, problems},
                                   {command::notePanel, notes}}) {
        QAction* action = actions[id];
        action->setCheckable(true);
        action->setChecked(dock->isWanted());
        QObject::connect(dock, &PanelDock::wantedChanged, action, &QAction::setChecked);
        QObject::connect(action, &QAction::triggered, dock, [panel = dock](bool isWanted) {
            if (isWanted)
                panel->reveal();
            else
                panel->setWanted(false);
        });
    }
    QObject::connect(actions[command::resetPanels], &QAction::triggered, tree, [this] { reset(); });
}

void PanelLayout::reset() const
{
    placePanels(*this);
    for (PanelDock* dock : all())
        dock->setWanted(true);
    sizePanels(*this, nullptr);
}

void PanelLayout::save(Settings& settings) const
{
    QStringList hidden;
    for (const PanelDock* dock : all())
        if (!dock->isWanted())
            hidden.append(dock->objectName());
    settings.setLayout(u"panels"_s, window->saveState(dockStateVersion));
    settings.setLayout(u"hiddenPanels"_s, hidden.join(u',').toUtf8());
    QStringList unsized;
    for (const PanelDock* dock : all())
        if (dock->awaitsShare())
            unsized.append(dock->objectName());
    settings.setLayout(u"unsizedPanels"_s, unsized.join(u',').toUtf8());
}

void PanelLayout::restore(const Settings& settings) const
{
    placePanels(*this);
    const bool isRestored = window->restoreState(settings.layout(u"panels"_s), dockStateVersion);
    sizePanels(*this, &settings);
    const auto isListed = [&settings](const QString& list, const PanelDock* dock) {
        return settings.layout(list).split(',').contains(dock->objectName().toUtf8());
    };
    for (PanelDock* dock : all()) {
        if (isRestored && !isListed(u"unsizedPanels"_s, dock))
            dock->forgetShares();
        dock->setWanted(!isListed(u"hiddenPanels"_s, dock));
    }
}

} // namespace uasmith
