#include "ui/widgets/command_palette.h"

#include "ui/widgets/look.h"

#include <QApplication>
#include <QBoxLayout>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QTreeWidget>

namespace uasmith {
namespace {

QString withoutMnemonic(QString text)
{
    static const QRegularExpression mnemonic(u"&(.)"_s);
    return text.replace(mnemonic, u"\\1"_s);
}

/// With its menu, as in `Add: Variable…`, since the entry alone may say little.
QString commandTitleOf(const QAction* action)
{
    for (const QObject* holder : action->associatedObjects())
        if (const auto* menu = qobject_cast<const QMenu*>(holder); menu && !menu->title().isEmpty())
            return withoutMnemonic(menu->title() + ": "_L1 + action->text());
    return withoutMnemonic(action->text());
}

} // namespace

CommandPalette::CommandPalette(QList<QAction*> actions, QWidget* window)
    : QFrame(window, Qt::Popup),
      m_actions(std::move(actions)),
      m_search(new QLineEdit),
      m_list(new QTreeWidget),
      m_reason(plainLabel({}, /*isDim=*/true))
{
    setAttribute(Qt::WA_DeleteOnClose);
    setFrameShape(QFrame::StyledPanel);
    std::ranges::sort(m_actions, {},
                      [](const QAction* action) { return std::pair(!action->isEnabled(), commandTitleOf(action)); });
    m_search->setPlaceholderText(tr("Type a part of a command's name"));
    m_search->setAccessibleName(tr("Command"));
    m_search->installEventFilter(this);
    prepareView(m_list, tr("Commands"), /*isFlat=*/true);
    m_list->setColumnCount(2);
    m_list->setHeaderHidden(true);
    m_list->setFocusPolicy(Qt::NoFocus);
    m_list->header()->setStretchLastSection(false);
    m_list->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    m_list->header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    m_reason->setObjectName("reason");
    m_reason->setFixedHeight(2 * fontMetrics().lineSpacing());
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(m_search);
    layout->addWidget(m_list, 1);
    layout->addWidget(m_reason);
    connect(m_search, &QLineEdit::textChanged, this, &CommandPalette::search);
    connect(m_search, &QLineEdit::returnPressed, this, &CommandPalette::runCurrent);
    connect(m_list, &QTreeWidget::itemClicked, this, &CommandPalette::runCurrent);
    connect(m_list, &QTreeWidget::currentItemChanged, this,
            [this] { m_reason->setText(currentAction() ? currentAction()->statusTip() : QString()); });
    search({});
    const QSize size = QSize(36, 26) * fontMetrics().height();
    setGeometry({window->mapToGlobal(QPoint((window->width() - size.width()) / 2, 60)), size});
    m_search->setFocus();
}

void CommandPalette::search(const QString& typed)
{
    const QStringList words = typed.split(u' ', Qt::SkipEmptyParts);
    m_list->clear();
    for (qsizetype place = 0; place < m_actions.size(); ++place) {
        const QAction* action = m_actions[place];
        const QString title = commandTitleOf(action);
        if (!std::ranges::all_of(words,
                                 [&title](const QString& word) { return title.contains(word, Qt::CaseInsensitive); }))
            continue;
        auto* item = new QTreeWidgetItem(m_list, {title, action->shortcut().toString(QKeySequence::NativeText)});
        item->setData(0, Qt::UserRole, place);
        item->setForeground(1, dimColor());
        if (!action->isEnabled())
            item->setForeground(0, dimColor());
    }
    m_list->setCurrentItem(m_list->topLevelItem(0));
}

QAction* CommandPalette::currentAction() const
{
    return m_list->currentItem() ? m_actions[m_list->currentItem()->data(0, Qt::UserRole).toInt()] : nullptr;
}

void CommandPalette::runCurrent()
{
    QAction* action = currentAction();
    if (!action || !action->isEnabled())
        return;
    close();
    QMetaObject::invokeMethod(action, &QAction::trigger, Qt::QueuedConnection);
}

bool CommandPalette::eventFilter(QObject* /*watched*/, QEvent* event)
{
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    const bool movesInList =
        key == Qt::Key_Up || key == Qt::Key_Down || key == Qt::Key_PageUp || key == Qt::Key_PageDown;
    return movesInList && QApplication::sendEvent(m_list, event);
}

} // namespace uasmith
