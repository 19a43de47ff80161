#include "ui/widgets/menus.h"

#include "ui/widgets/look.h"

#include <QLabel>
#include <QMenu>
#include <QMouseEvent>
#include <QWidgetAction>

namespace uasmith {
namespace {

class MenuExplainer : public QObject {
public:
    explicit MenuExplainer(QMenu* menu)
        : QObject(menu), m_menu(menu), m_label(plainLabel({}, true)), m_foot(new QWidgetAction(this))
    {
        m_label->setObjectName("reason");
        m_label->setContentsMargins(10, 6, 10, 6);
        m_label->setAlignment(Qt::AlignTop);
        m_foot->setDefaultWidget(m_label);
        m_foot->setEnabled(false);
        menu->installEventFilter(this);
        connect(menu, &QMenu::aboutToShow, this, [this] { prepare(); });
    }

private:
    // Room is kept for the longest reason, so that the menu does not change its size under the pointer.
    void prepare()
    {
        m_menu->removeAction(m_foot);
        m_label->setFixedWidth(std::max(m_menu->sizeHint().width(), 22 * m_label->fontMetrics().height()));
        m_label->setMinimumHeight(0);
        int height = 0;
        const QList<QAction*> entries = m_menu->actions();
        for (const QAction* action : std::views::reverse(entries)) {
            if (action->statusTip().isEmpty())
                continue;
            explain(action);
            height = std::max(
                {height, m_label->heightForWidth(m_label->width()), 2 * m_label->fontMetrics().lineSpacing() + 12});
        }
        m_label->setFixedHeight(height);
        m_label->setText(tr("Point at a grey entry to see why it is not available."));
        if (height > 0)
            m_menu->addAction(m_foot);
    }

    void explain(const QAction* action)
    {
        m_label->setText(action->iconText().remove(u'…') + ": "_L1 + action->statusTip());
    }

    bool eventFilter(QObject* /*watched*/, QEvent* event) override
    {
        if (event->type() == QEvent::MouseMove)
            if (const QAction* action = m_menu->actionAt(static_cast<QMouseEvent*>(event)->pos());
                action && !action->statusTip().isEmpty())
                explain(action);
        return false;
    }

    QMenu* m_menu;
    QLabel* m_label;
    QWidgetAction* m_foot;
};

} // namespace

void setRefusalReason(QAction* action, const QString& reason)
{
    action->setEnabled(reason.isEmpty());
    action->setStatusTip(reason);
    action->setToolTip(plainToolTip(reason));
}

void explainDisabledEntries(QMenu* menu)
{
    new MenuExplainer(menu);
}

} // namespace uasmith
