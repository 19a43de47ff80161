#include "ui/window/panel_layout.h"

#include "ui/session/settings.h"
#include "ui/widgets/panel_dock.h"
#include "ui/window/window_commands.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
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
    const double lower = share(u"problems"_s, PanelLayout::lowerShare);
    panels.tree->setShare(Qt::Horizontal, 1 - besideTree);
    panels.attributes->setShare(Qt::Horizontal, besideTree * share(u"editors"_s, 0.33));
    panels.references->setShare(Qt::Vertical, (1 - lower) * share(u"inspector"_s, 0.4));
    panels.problems->setShare(Qt::Vertical, lower);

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
    // Qt's state has the sizes in pixels, and loses them if it is restored before the window has its own.
    QJsonObject sizes;
    for (const PanelDock* dock : all())
        sizes.insert(dock->objectName(), QJsonObject{{u"wanted"_s, dock->isWanted()},
                                                     {u"width"_s, dock->share(Qt::Horizontal)},
                                                     {u"height"_s, dock->share(Qt::Vertical)}});
    settings.setLayout(u"panels"_s, window->saveState(dockStateVersion));
    settings.setLayout(u"panelSizes"_s, QJsonDocument(sizes).toJson(QJsonDocument::Compact));
}

void PanelLayout::restore(const Settings& settings) const
{
    placePanels(*this);
    const bool isRestored = window->restoreState(settings.layout(u"panels"_s), dockStateVersion);
    sizePanels(*this, &settings);
    const QJsonDocument sizes =
        isRestored ? QJsonDocument::fromJson(settings.layout(u"panelSizes"_s)) : QJsonDocument();
    for (PanelDock* dock : all()) {
        const QJsonValue stored = sizes[dock->objectName()];
        const bool isAtSide = (window->dockWidgetArea(dock) & (Qt::LeftDockWidgetArea | Qt::RightDockWidgetArea)) != 0;
        if (stored[u"width"].toDouble() > 0 && (isAtSide || dock == notes))
            dock->setShare(Qt::Horizontal, stored[u"width"].toDouble());
        if (stored[u"height"].toDouble() > 0 && dock == references)
            dock->setShare(Qt::Vertical, stored[u"height"].toDouble());
        dock->setWanted(stored[u"wanted"].toBool(true));
    }
}

} // namespace uasmith
