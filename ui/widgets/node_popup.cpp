#include "ui/widgets/node_popup.h"

#include "model/query/search.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "ui/widgets/hinted_view.h"
#include "ui/widgets/look.h"

#include <QApplication>
#include <QBoxLayout>
#include <QDeadlineTimer>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QScreen>

namespace uasmith {

NodeListModel::NodeListModel(const Model& model, NodeChoices choices, QObject* parent)
    : QAbstractTableModel(parent), m_model(model), m_choices(std::move(choices)), m_candidates(m_choices.candidates())
{
    // What can be chosen comes first, as far as there is time to find out; the rest is asked when it comes into view.
    const QDeadlineTimer deadline(m_choices.refusalReason ? 150 : 0);
    for (auto node = m_candidates.begin(); node != m_candidates.end() && !deadline.hasExpired(); ++node)
        refusalReasonFor(*node);
    if (!m_refusalReasons.empty())
        std::ranges::stable_partition(m_candidates, [this](Node node) {
            const auto known = m_refusalReasons.find(node);
            return known == m_refusalReasons.end() || known->second.isEmpty();
        });
    search({});
}

void NodeListModel::search(const QString& text)
{
    constexpr std::size_t maxRows = 2000; // Nobody scrolls further; they type another letter.
    beginResetModel();
    m_shown = (m_choices.searchesWidely ? searchNodesWidely : searchNodes)(m_model, m_candidates, text);
    m_shown.resize(std::min(m_shown.size(), maxRows));
    if (!m_choices.noneLabel.isEmpty() && m_choices.noneLabel.contains(text.trimmed(), Qt::CaseInsensitive))
        m_shown.insert(text.isEmpty() ? m_shown.begin() : m_shown.end(), Node::None);
    endResetModel();
}

int NodeListModel::rowOf(Node node) const
{
    const auto found = std::ranges::find(m_shown, node);
    return found == m_shown.end() ? -1 : static_cast<int>(found - m_shown.begin());
}

QString NodeListModel::refusalReasonFor(Node node) const
{
    if (!m_choices.refusalReason)
        return {};
    if (const auto known = m_refusalReasons.find(node); known != m_refusalReasons.end())
        return known->second;
    return m_refusalReasons[node] = m_choices.refusalReason(node);
}

QString NodeListModel::refusalReason(int row) const
{
    return refusalReasonFor(nodeInRow(row));
}

QString NodeListModel::whereabouts(Node node) const
{
    const AddressSpace& space = m_model.space;
    const QString label = namespaceLabel(space, space.id(node).ns);
    const Node above = isType(space.classOf(node)) ? space.supertype(node) : ownerOf(space, node);
    return above == Node::None ? label : label + u" · "_s + nodePath(space, above);
}

int NodeListModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_shown.size());
}

int NodeListModel::columnCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : 2;
}

QVariant NodeListModel::data(const QModelIndex& index, int role) const
{
    if (!index.isValid())
        return {};
    const Node node = nodeInRow(index.row());
    if (role == Qt::ToolTipRole && !refusalReasonFor(node).isEmpty())
        return plainToolTip(refusalReasonFor(node));
    if (node == Node::None)
        return role == Qt::DisplayRole && index.column() == 0 ? m_choices.noneLabel : QVariant();
    if (role == Qt::ForegroundRole)
        return index.column() == 1 && refusalReasonFor(node).isEmpty() ? dimColor() : QVariant();
    if (index.column() == 0)
        return nodeRoleData(m_model.space, node, role);
    return role == Qt::DisplayRole ? whereabouts(node) : QVariant();
}

Qt::ItemFlags NodeListModel::flags(const QModelIndex& index) const
{
    if (!index.isValid())
        return {};
    return refusalReason(index.row()).isEmpty() ? QAbstractTableModel::flags(index) : Qt::ItemNeverHasChildren;
}

NodePopup::NodePopup(const Model& model, NodeChoices choices, QWidget* anchor)
    : QFrame(anchor, Qt::Popup),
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
    m_view->setColumnShares({1, 1});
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
}

void NodePopup::open(Node current, const QString& typed, QRect below)
{
    const QWidget* anchor = parentWidget();
    const QRect screen = anchor->screen()->availableGeometry();
    const int em = fontMetrics().height();
    if (below.isNull())
        below = anchor->rect();
    QRect place(anchor->mapToGlobal(below.bottomLeft()), QSize(std::max(below.width(), 36 * em), 24 * em));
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
    m_search->setText(typed);
    if (typed.isEmpty())
        m_view->setCurrentIndex(m_list->index(std::max(0, m_list->rowOf(current)), 0));
}

// The best match is not passed over if it is disabled: Enter must not choose some other node in its place.
void NodePopup::search(const QString& text)
{
    m_list->search(text);
    const QModelIndex best = m_list->index(0, 0);
    explain(best);
    if (best.flags().testFlag(Qt::ItemIsEnabled))
        m_view->setCurrentIndex(best);
}

void NodePopup::explain(const QModelIndex& index)
{
    m_reason->setText(index.isValid() ? m_list->refusalReason(index.row()) : QString());
    if (!m_reason->text().isEmpty())
        m_reason->show();
}

void NodePopup::choose(const QModelIndex& index)
{
    if (!index.flags().testFlag(Qt::ItemIsEnabled))
        return;
    const Node node = m_list->nodeInRow(index.row());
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
