#include "ui/widgets/panel_dock.h"

#include "ui/widgets/focus.h"
#include "ui/widgets/look.h"

#include <QApplication>
#include <QBoxLayout>
#include <QCloseEvent>
#include <QLabel>
#include <QMainWindow>
#include <QToolButton>

namespace uasmith {

PanelDock::PanelDock(const QString& name, const QString& title, QWidget* panel, QWidget* tools) : QDockWidget(title)
{
    setObjectName(name + "Panel"_L1);
    auto* bar = new QWidget;
    setTitleBarWidget(bar);
    setWidget(panel);
    auto* row = new QHBoxLayout(bar);
    row->setContentsMargins(0, 0, 0, 0);
    if (title.isEmpty())
        return;
    QToolButton* hide = iconButton(u"close"_s, tr("Hide the panel %1").arg(title));
    hide->setIconSize(QSize(12, 12));
    hide->setFocusPolicy(Qt::NoFocus); // The menu does it by keys.
    connect(hide, &QToolButton::clicked, this, [this] { setWanted(false); });
    row->setContentsMargins(6, 3, 4, 1);
    row->addWidget(headingLabel(title));
    if (tools)
        row->addWidget(tools, 1);
    else
        row->addStretch();
    row->addWidget(hide);
}

void PanelDock::setWanted(bool isWanted)
{
    m_isWanted = isWanted;
    updateVisibility();
    emit wantedChanged(isWanted);
}

void PanelDock::setHasContent(bool hasContent)
{
    m_hasContent = hasContent || (isVisible() && !windowTitle().isEmpty() && isAncestorOf(QApplication::focusWidget()));
    updateVisibility();
}

void PanelDock::reveal()
{
    m_hasContent = true;
    setWanted(true);
    raise();
    focusInside(widget());
}

void PanelDock::updateVisibility()
{
    if (parentWidget())
        setVisible(m_isWanted && m_hasContent);
}

void PanelDock::setShare(Qt::Orientation orientation, double share)
{
    m_shares[orientation] = share;
    if (isVisible())
        takeShares();
}

void PanelDock::takeShares()
{
    auto* window = qobject_cast<QMainWindow*>(parentWidget());
    for (const auto& [orientation, share] : std::exchange(m_shares, {}))
        window->resizeDocks({this}, {int(share * (orientation == Qt::Horizontal ? window->width() : window->height()))},
                            orientation);
}

// The window has its size only once its own layout has run.
void PanelDock::showEvent(QShowEvent* event)
{
    QDockWidget::showEvent(event);
    QMetaObject::invokeMethod(this, &PanelDock::takeShares, Qt::QueuedConnection);
}

void PanelDock::closeEvent(QCloseEvent* event)
{
    event->ignore();
    setWanted(false);
}

} // namespace uasmith
