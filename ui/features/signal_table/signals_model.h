#pragma once

#include "model/query/signal_order.h"
#include "ui/forms/cell_blocks.h"
#include "ui/forms/signal_cell.h"

#include <QAbstractTableModel>
#include <QTimer>

namespace uasmith {

/// The signals at and below the current node. A cell is read when it is shown. Finding, filtering and sorting run
/// between events, and an edit neither moves nor hides its row.
class SignalsModel : public QAbstractTableModel, public EditableCells, public BlockCells {
    Q_OBJECT

public:
    explicit SignalsModel(Session& session, QObject* parent = nullptr);

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    /// With -1, the order of the model.
    void sort(int column, Qt::SortOrder order) override;

    CellEditor editorFor(const QModelIndex& index) const override;
    EditResult commitCell(const QModelIndex& index, const QVariant& value) override;
    Cell copiedCell(const QModelIndex& index) const override;
    Operation pasting(const QModelIndex& index, const QString& text) const override;
    Node nodeOfRow(const QModelIndex& index) const override;

    /// While it is not active, it has no rows and costs nothing.
    void setActive(bool isActive);
    void setColumns(const SignalColumns& columns);
    void setFilter(const QString& filter, const SignalColumns& searched);
    const Signals& shownSignals() const { return m_shown; }
    std::size_t totalCount() const { return m_all.size(); }
    /// Nothing once the rows are in their order.
    std::optional<int> percentDone() const;

signals:
    void progressed();

private:
    SignalCell cellAt(const QModelIndex& index) const;
    void showCurrent();
    void follow(const ChangeSet& changes);
    void startSearch();
    void searchSome();
    void startOrdering();
    void orderSome();
    void repaint();

    Session& m_session;
    bool m_isActive = false;
    Node m_top = Node::None;
    SignalColumns m_columns = plainSignalColumns();
    SignalQuery m_query;
    Signals m_all;
    Signals m_shown;
    std::optional<SignalSearch> m_search;
    QTimer m_searchTimer;
    std::optional<SignalOrder> m_order;
    QTimer m_orderTimer;
    mutable std::optional<SignalReader> m_reader;
};

} // namespace uasmith
