#include "ui/features/tree/tree_panel.h"

#include "ui/widgets/hinted_view.h"
#include "ui/widgets/look.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPainter>
#include <QScopedValueRollback>
#include <QTabBar>

namespace uasmith {
namespace {

/// Draws the icon of a node's own gravest finding at the right, or a dot if there is one further down.
class BadgeDelegate : public RowDelegate {
public:
    using RowDelegate::RowDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override
    {
        const QVariant badge = index.data(NodeTreeModel::badgeRole);
        QStyleOptionViewItem beside = option;
        beside.rect.adjust(0, 0, badge.isValid() ? -20 : 0, 0);
        RowDelegate::paint(painter, beside, index);
        if (!badge.isValid())
            return;
        const int size = badge == index.data(NodeTreeModel::ownBadgeRole) ? 14 : 0;
        const QPoint centre(option.rect.right() - 10, option.rect.center().y() + 1);
        const auto severity = static_cast<Severity>(badge.toInt());
        painter->save();
        painter->fillRect(
            QRect(centre.x() - 10, option.rect.top(), 21, option.rect.height()),
            option.palette.brush(option.state.testFlag(QStyle::State_Selected) ? QPalette::Highlight : QPalette::Base));
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setPen(Qt::NoPen);
        painter->setBrush(severity == Severity::Error ? QColor(0xd5, 0x3d, 0x3d) : QColor(0xeb, 0xa4, 0x17));
        if (size == 0)
            painter->drawEllipse(centre, 3, 3);
        else
            severityIcon(severity).paint(painter, QRect(centre - QPoint(size / 2, size / 2), QSize(size, size)));
        painter->restore();
    }
};

} // namespace

TreePanel::TreePanel(Session& session, QWidget* parent)
    : QWidget(parent),
      m_session(session),
      m_filter(new QLineEdit),
      m_scope(new QTabBar),
      m_view(new HintedView(tr("Model tree"), false))
{
    // Removing rows moves the view's current row, which is not the user choosing a node. Slots run in this order.
    connect(&session, &Session::changed, this, [this] { m_isFollowing = true; });
    m_model = new NodeTreeModel(session, this);
    connect(&session, &Session::changed, this, [this] {
        m_isFollowing = false;
        if (nodeAt(m_view->currentIndex()) != m_session.current())
            reveal(m_session.current());
    });

    m_filter->setObjectName("filter");
    m_filter->setPlaceholderText(tr("Filter"));
    m_filter->setAccessibleName(tr("Filter the tree"));
    m_filter->setClearButtonEnabled(true);
    m_filter->addAction(icon(u"search"_s), QLineEdit::LeadingPosition);
    m_filter->installEventFilter(this);
    m_scope->addTab(tr("This model"));
    m_scope->addTab(tr("All"));
    m_scope->setAccessibleName(tr("Scope of the tree"));
    m_scope->setDrawBase(false);
    m_view->setObjectName("tree");
    m_view->setModel(m_model);
    m_view->setItemDelegate(new BadgeDelegate(m_view));
    m_view->setHeaderHidden(true);
    m_view->setColumnShares({1});
    m_view->setDragDropMode(QAbstractItemView::DragDrop);
    m_view->setDefaultDropAction(Qt::MoveAction);
    m_view->setDragDropOverwriteMode(true); // A drop goes onto a row; the order of siblings means nothing.
    m_view->setAutoExpandDelay(600);
    m_view->setSelectionMode(QAbstractItemView::ExtendedSelection);
    m_view->setContextMenuPolicy(Qt::CustomContextMenu);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 2, 0, 0);
    layout->setSpacing(0);
    layout->addWidget(m_filter);
    layout->addSpacing(4);
    layout->addWidget(m_scope);
    layout->addWidget(m_view, 1);
    setFocusProxy(m_view);

    connect(m_filter, &QLineEdit::textChanged, m_model, &NodeTreeModel::setFilter);
    connect(m_scope, &QTabBar::currentChanged, this, &TreePanel::setScope);
    connect(m_model, &QAbstractItemModel::modelReset, this, &TreePanel::showRows);
    connect(m_view->selectionModel(), &QItemSelectionModel::selectionChanged, this, &TreePanel::followView);
    connect(m_view, &QWidget::customContextMenuRequested, this,
            [this](const QPoint& position) { emit menuRequested(m_view->viewport()->mapToGlobal(position)); });
    connect(&session, &Session::currentChanged, this, &TreePanel::followSession);
    showRows();
}

void TreePanel::focusFilter()
{
    m_filter->setFocus();
    m_filter->selectAll();
}

NodeClass TreePanel::currentTypeGroup() const
{
    switch (m_model->rowAt(m_view->currentIndex()).group) {
    case TreeRow::Group::ObjectTypes:
        return NodeClass::ObjectType;
    case TreeRow::Group::VariableTypes:
        return NodeClass::VariableType;
    case TreeRow::Group::DataTypes:
        return NodeClass::DataType;
    case TreeRow::Group::ReferenceTypes:
        return NodeClass::ReferenceType;
    default:
        return NodeClass::Missing;
    }
}

void TreePanel::setScope(int tab)
{
    m_model->setScope(tab == 0 ? Outline::Scope::OwnNodes : Outline::Scope::AllNodes);
}

void TreePanel::showRows()
{
    constexpr std::size_t maxRevealed = 100;
    constexpr int maxRowsOfOpenGroup = 60;
    m_view->setHint(m_scope->currentIndex() == 0 ? tr("Nothing in this model matches. Try All.")
                                                 : tr("Nothing matches."));
    for (int row = 0; row < m_model->rowCount(); ++row)
        if (const QModelIndex top = m_model->index(row, 0); m_model->rowCount(top) <= maxRowsOfOpenGroup)
            m_view->expand(top);
    for (const Node match : m_model->matches() | std::views::take(maxRevealed))
        for (QModelIndex above = m_model->indexOfNode(match).parent(); above.isValid(); above = above.parent())
            m_view->expand(above);
    if (!m_model->matches().empty())
        m_view->scrollTo(m_model->indexOfNode(m_model->matches().front()));
    else
        reveal(m_session.current());
}

void TreePanel::followView()
{
    if (m_isFollowing)
        return;
    const QScopedValueRollback following(m_isFollowing, true);
    const QModelIndexList rows = m_view->selectionModel()->selectedRows();
    if (rows.isEmpty())
        return;
    Nodes selection;
    for (const QModelIndex& index : rows)
        if (nodeAt(index) != Node::None)
            selection.push_back(nodeAt(index));
    m_session.setCurrent(nodeAt(rows.contains(m_view->currentIndex()) ? m_view->currentIndex() : rows.last()));
    m_session.setSelection(std::move(selection));
}

bool TreePanel::reveal(Node node)
{
    const QScopedValueRollback following(m_isFollowing, true);
    // Stay on the branch in view if the node is right there; it may also hang elsewhere.
    QModelIndex index = m_view->currentIndex().isValid()
                            ? m_model->childWithId(m_view->currentIndex(), TreeRow{node}.id())
                            : QModelIndex();
    if (!index.isValid())
        index = m_model->indexOfNode(node);
    m_view->selectionModel()->setCurrentIndex(index, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
    if (index.isValid())
        m_view->scrollTo(index);
    return index.isValid();
}

// A filter must not hide a node that was just added. Following a link out of the model leaves the tree as it is.
void TreePanel::followSession()
{
    const Node node = m_session.current();
    if (m_isFollowing || reveal(node) || !m_session.space().isOwn(node))
        return;
    m_filter->clear();
}

bool TreePanel::eventFilter(QObject* watched, QEvent* event)
{
    if (event->type() != QEvent::KeyPress)
        return QWidget::eventFilter(watched, event);
    const int key = static_cast<QKeyEvent*>(event)->key();
    if (key == Qt::Key_Escape)
        m_filter->clear();
    if (key != Qt::Key_Return && key != Qt::Key_Enter && key != Qt::Key_Down)
        return false;
    if (!m_model->matches().empty()) {
        m_session.setCurrent(m_model->matches().front());
        reveal(m_session.current());
    }
    m_view->setFocus();
    return true;
}

} // namespace uasmith
