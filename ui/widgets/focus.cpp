#include "ui/widgets/focus.h"

#include <QApplication>
#include <QStackedWidget>
#include <QTabWidget>

namespace uasmith {

bool focusInside(QWidget* panel)
{
    if (const auto* pages = qobject_cast<QStackedWidget*>(panel))
        return focusInside(pages->currentWidget());
    if (const auto* tabs = qobject_cast<QTabWidget*>(panel->focusProxy()))
        return focusInside(tabs->currentWidget());
    QList<QWidget*> candidates = panel->findChildren<QWidget*>();
    candidates.prepend(panel);
    for (QWidget* candidate : candidates) {
        while (candidate->focusProxy())
            candidate = candidate->focusProxy();
        if (candidate->isVisible() && candidate->isEnabled() && (candidate->focusPolicy() & Qt::TabFocus) != 0) {
            candidate->setFocus(Qt::TabFocusReason);
            return true;
        }
    }
    return false;
}

void focusNextPanel(std::vector<QWidget*> panels, bool goesBack)
{
    if (goesBack)
        std::ranges::reverse(panels);
    const auto holdsFocus = [](const QWidget* panel) { return panel->isAncestorOf(QApplication::focusWidget()); };
    if (const auto present = std::ranges::find_if(panels, holdsFocus); present != panels.end())
        std::ranges::rotate(panels, present + 1);
    for (QWidget* panel : panels)
        if (focusInside(panel))
            return;
}

} // namespace uasmith
