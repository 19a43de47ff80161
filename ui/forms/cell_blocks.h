#pragma once

#include "model/tables/table.h"
#include "ui/session/session.h"
#include "ui/widgets/cell_table.h"

namespace uasmith {

/// What an item model adds so that its cells can be copied, pasted and filled as a spreadsheet's are.
class BlockCells {
public:
    virtual ~BlockCells() = default;

    virtual Cell copiedCell(const QModelIndex& index) const = 0;
    /// It keeps no index, since the edits before it may change the rows.
    virtual Operation pasting(const QModelIndex& index, const QString& text) const = 0;
    /// None for a row that is only inherited.
    virtual Node nodeOfRow(const QModelIndex& index) const = 0;
};

/// Gives a table Copy, Paste and Fill down, each one undo step, and shows its selected rows in the attribute panel.
class CellBlocks : public QObject {
public:
    CellBlocks(CellTable& table, Session& session, const BlockCells& cells);

    void clearSelected();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    /// The rows and the columns that have a selected cell, as they are shown.
    struct Block {
        QModelIndexList rows;
        QList<int> columns;
    };
    using Texts = std::vector<std::pair<QModelIndex, QString>>;

    /// From the top down, each once.
    void forEachSelectedRow(const std::function<void(const QModelIndex&)>& visit) const;
    Block selectedBlock() const;
    Texts selectedCellsWith(const std::function<QString(int column)>& textFor) const;
    void copy();
    void paste();
    void fillDown();
    void apply(const QString& label, const Texts& texts);
    void inspectSelected();

    CellTable& m_table;
    CellView* m_view;
    Session& m_session;
    const BlockCells& m_cells;
    QAction* m_fillDown;
};

} // namespace uasmith
