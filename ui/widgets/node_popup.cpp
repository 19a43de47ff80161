#include "ui/widgets/node_popup.h"

#include "ui/session/settings.h"
#include "ui/widgets/hinted_view.h"
#include "ui/widgets/look.h"

#include <QApplication>
#include <QBoxLayout>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QScreen>

namespace uasmith {

NodePopup::NodePopup(const Model& model, NodeChoices choices, QWidget* anchor)
    : QFrame(anchor, Qt::Popup),
      m_model(model),
      m_list(new NodeListModel(model, std::move(choices), this)),
      m_search(new QLineEdit),
      m_view(new HintedView(tr("Matching nodes"), true)),
      m_reason(plainLabel())
{
    setAttribute(Qt::WA_DeleteOnClose);
    setFrameShape(QFrame::StyledPanel);
    m_search->setPlaceholderText(tr("Search by name, path or NodeId"));
    m_search->setAccessibleName(tr("Search"));
    m_search->addAction(icon(u"search"_s), QLineEdit::LeadingPosition);
    m_search->installEventFilter(this);
    m_view->setModel(m_list);
    m_view->setHeaderHidden(true);
    m_view->setHint(tr("Nothing matches."));
    m_view->setExpandsOnDoubleClick(false);
    m_view->setFocusPolicy(Qt::NoFocus);
    m_view->setMouseTracking(true);
    m_view->viewport()->installEventFilter(this);
    m_reason->setObjectName("reason");
    m_reason->setAlignment(Qt::AlignTop);
    m_reason->setMinimumHeight(3 * fontMetrics().lineSpacing());
    m_reason->hide();
    setTextColor(m_reason, errorColor());

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 6, 6, 6);
    layout->addWidget(m_search);
    layout->addWidget(m_view, 1);
    layout->addWidget(m_reason);

    connect(m_search, &QLineEdit::textChanged, this, &NodePopup::search);
    connect(m_view, &QTreeView::clicked, this, &NodePopup::choose);
    connect(m_view->selectionModel(), &QItemSelectionModel::currentRowChanged, this, &NodePopup::explain);
}

void NodePopup::open(Node current, const QString& typed, QRect below)
{
    const QWidget* anchor = parentWidget();
    const QRect screen = anchor->screen()->availableGeometry();
    const int em = fontMetrics().height();
    if (below.isNull())
        below = anchor->rect();
    QRect place(anchor->mapToGlobal(below.bottomLeft()), QSize(std::max(below.width(), 48 * em), 24 * em));
    const QRect window = anchor->window()->frameGeometry();
    if (place.right() > window.right() && window.width() > place.width())
        place.moveRight(window.right());
    if (place.bottom() > screen.bottom())
        place.moveBottom(anchor->mapToGlobal(below.topLeft()).y());
    place.moveTo(std::max(screen.left(), std::min(place.left(), screen.right() - place.width())),
                 std::max(screen.top(), place.top()));
    setGeometry(place);
    show();
    m_search->setFocus();
    m_list->setPresent(current);
    m_search->setText(typed);
    if (!typed.isEmpty())
        return;
    showRows();
    for (QModelIndex above = m_list->lastIndexOfNode(current).parent(); above.isValid(); above = above.parent())
        m_view->expand(above);
    const QModelIndex present = m_list->indexOfNode(current);
    m_view->setCurrentIndex(present.isValid() ? present : m_list->index(0, 0));
}

void NodePopup::setQuestion(const QString& question)
{
    m_search->setPlaceholderText(question);
}

void NodePopup::showRows()
{
    const bool isTree = m_list->isTree();
    m_view->setRootIsDecorated(isTree);
    m_view->setItemsExpandable(isTree);
    m_view->setColumnShares(isTree ? std::vector{48, 36, 16} : std::vector{30, 27, 43});
    if (isTree)
        m_view->expandToDepth(0);
}

// The best match is not passed over if it is disabled: Enter must not choose some other node in its place.
void NodePopup::search(const QString& text)
{
    m_list->search(text);
    showRows();
    const QModelIndex best = m_list->index(0, 0);
    explain(best);
    if (best.flags().testFlag(Qt::ItemIsEnabled))
        m_view->setCurrentIndex(best);
}

void NodePopup::explain(const QModelIndex& index)
{
    m_reason->setText(m_list->refusalReason(index));
    if (!m_reason->text().isEmpty())
        m_reason->show();
}

void NodePopup::choose(const QModelIndex& index)
{
    if (!index.isValid())
        return;
    if (!m_list->refusalReason(index).isEmpty()) {
        m_view->expand(index.siblingAtColumn(0));
        return;
    }
    const Node node = nodeAt(index);
    if (isType(m_model.space.classOf(node)))
        Settings().addRecentType(m_model.space.portableId(node));
    close();
    emit chosen(node);
}

bool NodePopup::eventFilter(QObject* watched, QEvent* event)
{
    if (event->type() == QEvent::MouseMove && watched == m_view->viewport())
        explain(m_view->indexAt(static_cast<QMouseEvent*>(event)->pos()));
    if (event->type() != QEvent::KeyPress || watched != m_search)
        return false;
    switch (static_cast<QKeyEvent*>(event)->key()) {
    case Qt::Key_Left:
    case Qt::Key_Right:
        if (!m_list->isTree())
            return false;
        [[fallthrough]];
    case Qt::Key_Up:
    case Qt::Key_Down:
    case Qt::Key_PageUp:
    case Qt::Key_PageDown:
        QApplication::sendEvent(m_view, event);
        return true;
    case Qt::Key_Tab:
        if (m_search->text().isEmpty()) // Then nothing is meant yet, and Tab leads to the popup's other controls.
            return false;
        m_wasLeftByTab = true;
        choose(m_view->currentIndex());
        m_wasLeftByTab = false;
        return true;
    case Qt::Key_Return:
    case Qt::Key_Enter:
        choose(m_view->currentIndex());
        return true;
    default:
        return false;
    }
}

} // namespace uasmith
