#include "ui/features/signal_table/signals_model.h"

#include "model/signal_lists/signal_export.h"
#include "model/types/hierarchy.h"
#include "ui/widgets/look.h"

namespace uasmith {

SignalsModel::SignalsModel(Session& session, QObject* parent) : QAbstractTableModel(parent), m_session(session)
{
    connect(&session, &Session::currentChanged, this, &SignalsModel::showCurrent);
    connect(&session, &Session::reloaded, this, &SignalsModel::showCurrent);
    connect(&session, &Session::changed, this, &SignalsModel::follow);
    connect(&m_searchTimer, &QTimer::timeout, this, &SignalsModel::searchSome);
    connect(&m_orderTimer, &QTimer::timeout, this, &SignalsModel::orderSome);
    showCurrent();
}

int SignalsModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_shown.size());
}

int SignalsModel::columnCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_columns.size());
}

SignalCell SignalsModel::cellAt(const QModelIndex& index) const
{
    return {m_shown[std::size_t(index.row())], m_columns[std::size_t(index.column())]};
}

QVariant SignalsModel::data(const QModelIndex& index, int role) const
{
    if (!index.isValid())
        return {};
    const SignalCell cell = cellAt(index);
    if (cell.column.field == SignalField::Path && role == Qt::DecorationRole)
        return nodeIcon(m_session.space(), cell.signal.node);
    if (role == elidesStartRole)
        return cell.column.field == SignalField::Path || cell.column.field == SignalField::NodeId;
    return cell.data(m_session.space(), *m_reader, role);
}

QVariant SignalsModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    const bool isTitle =
        role == Qt::DisplayRole && orientation == Qt::Horizontal && section >= 0 && section < columnCount();
    return isTitle ? m_columns[std::size_t(section)].title() : QVariant();
}

// A view asks this of every row, so editorFor() alone decides what can be edited.
Qt::ItemFlags SignalsModel::flags(const QModelIndex& index) const
{
    return index.isValid() ? Qt::ItemIsEnabled | Qt::ItemIsSelectable | Qt::ItemIsEditable | Qt::ItemNeverHasChildren
                           : Qt::NoItemFlags;
}

CellEditor SignalsModel::editorFor(const QModelIndex& index) const
{
    return cellAt(index).editor(m_session, *m_reader);
}

EditResult SignalsModel::commitCell(const QModelIndex& index, const QVariant& value)
{
    return cellAt(index).commit(m_session, value);
}

Cell SignalsModel::copiedCell(const QModelIndex& index) const
{
    const SignalCell cell = cellAt(index);
    return typedCell(*m_reader, cell.signal, cell.column);
}

Operation SignalsModel::pasting(const QModelIndex& index, const QString& text) const
{
    return cellAt(index).changing(text);
}

Node SignalsModel::nodeOfRow(const QModelIndex& index) const
{
    const Signal& signal = m_shown[std::size_t(index.row())];
    return signal.inherited ? Node::None : signal.node;
}

void SignalsModel::setActive(bool isActive)
{
    if (std::exchange(m_isActive, isActive) != isActive)
        showCurrent();
}

void SignalsModel::setColumns(const SignalColumns& columns)
{
    beginResetModel();
    m_columns = columns;
    endResetModel();
}

void SignalsModel::setFilter(const QString& filter, const SignalColumns& searched)
{
    const bool staysEmpty = filter.isEmpty() && m_query.filter.isEmpty();
    m_query.filter = filter;
    m_query.searched = searched;
    if (!staysEmpty)
        startOrdering();
}

void SignalsModel::sort(int column, Qt::SortOrder order)
{
    m_query.sortColumn =
        column < 0 || column >= columnCount() ? std::nullopt : std::optional(m_columns[std::size_t(column)]);
    m_query.order = order;
    startOrdering();
}

std::optional<int> SignalsModel::percentDone() const
{
    if (m_search)
        return 0;
    return m_order ? std::optional(m_order->percentDone()) : std::nullopt;
}

void SignalsModel::showCurrent()
{
    beginResetModel();
    m_top = m_session.current() == Node::None ? ua::ObjectsFolder : m_session.current();
    m_reader.emplace(m_session.model(), m_top);
    m_search.reset();
    m_searchTimer.stop();
    m_all.clear();
    m_shown.clear();
    endResetModel();
    startOrdering();
    if (m_isActive)
        startSearch();
}

void SignalsModel::follow(const ChangeSet& changes)
{
    const AddressSpace& space = m_session.space();
    m_reader.emplace(m_session.model(), m_top);
    if (!m_isActive)
        return;
    repaint();
    if (m_search || holdsDeclarations(space, m_top) || mayChangeSignals(space, changes))
        startSearch();
}

void SignalsModel::startSearch()
{
    m_search.emplace(m_session.space(), m_top);
    m_searchTimer.start(0);
    searchSome();
}

void SignalsModel::searchSome()
{
    constexpr int sliceMilliseconds = 20;
    // While the document is busy, the model may be in the state of a trial.
    if (!m_session.document().isBusy() && m_search->work(QDeadlineTimer(sliceMilliseconds))) {
        Signals now = m_search->takeResult();
        m_search.reset();
        m_searchTimer.stop();
        const bool isSame = std::ranges::equal(now, m_all, [](const Signal& left, const Signal& right) {
            return left.node == right.node && left.holder() == right.holder();
        });
        m_all = std::move(now);
        if (!isSame)
            startOrdering();
    }
    emit progressed();
}

void SignalsModel::repaint()
{
    if (!m_shown.empty()) // A HintedView then repaints all that it shows.
        emit dataChanged(index(0, 0), index(0, columnCount() - 1));
}

void SignalsModel::startOrdering()
{
    m_order.emplace(m_session.model(), m_top, m_all, m_query);
    m_orderTimer.start(0);
    // Finding so many rows and laying them out each take long enough to be a step of their own.
    constexpr std::size_t manyRows = 100'000;
    if (m_all.size() < manyRows)
        orderSome();
    else
        emit progressed();
}

void SignalsModel::orderSome()
{
    constexpr int sliceMilliseconds = 20;
    // While the document is busy, the model may be in the state of a trial.
    if (!m_session.document().isBusy() && m_order->work(QDeadlineTimer(sliceMilliseconds))) {
        m_orderTimer.stop();
        beginResetModel();
        m_shown = m_order->takeResult();
        m_order.reset();
        endResetModel();
    }
    emit progressed();
}

} // namespace uasmith
