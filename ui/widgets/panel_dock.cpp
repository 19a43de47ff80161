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

double PanelDock::share(Qt::Orientation orientation) const
{
    if (m_shares.contains(orientation) || !m_wasShown || isFloating())
        return m_shares.contains(orientation) ? m_shares.at(orientation) : 0;
    return orientation == Qt::Horizontal ? double(width()) / parentWidget()->width()
                                         : double(height()) / parentWidget()->height();
}

void PanelDock::fitHeight(int needed, double share)
{
    const int room = std::max(1, parentWidget()->height());
    const double fitting = std::min(share, double(needed) / room);
    if (!m_isSizedByUser && (!isVisible() || m_shares.contains(Qt::Vertical) || fitting * room > height()))
        setShare(Qt::Vertical, fitting);
}

void PanelDock::resizeEvent(QResizeEvent* event)
{
    QDockWidget::resizeEvent(event);
    const bool isDragged =
        QApplication::mouseButtons() != Qt::NoButton && parentWidget()->cursor().shape() == Qt::SplitVCursor;
    m_isSizedByUser = m_isSizedByUser || isDragged;
}

void PanelDock::takeShares()
{
    auto* window = qobject_cast<QMainWindow*>(parentWidget());
    for (const auto& [orientation, share] : std::exchange(m_shares, {}))
        window->resizeDocks({this},
                            {qRound(share * (orientation == Qt::Horizontal ? window->width() : window->height()))},
                            orientation);
}

// The window has its size only once its own layout has run.
void PanelDock::showEvent(QShowEvent* event)
{
    QDockWidget::showEvent(event);
    m_wasShown = true;
    QMetaObject::invokeMethod(this, &PanelDock::takeShares, Qt::QueuedConnection);
}

void PanelDock::closeEvent(QCloseEvent* event)
{
    event->ignore();
    setWanted(false);
}

} // namespace uasmith
