#pragma once

#include "ui/widgets/cell_table.h"

#include <QAbstractTableModel>

namespace uasmith {

/// Rows of texts, of which the second column may be edited.
class TextTable : public QAbstractTableModel, public EditableCells {
public:
    struct Row {
        QStringList texts;
        std::optional<Severity> mark = {};
        bool isDim = false;
    };
    static constexpr int editedColumn = 1;

    explicit TextTable(QStringList titles) : m_titles(std::move(titles)) {}

    /// With as many rows as before, a view keeps its cursor.
    void setRows(std::vector<Row> rows);
    void setEditing(CellEditor editor, std::function<EditResult(std::size_t row, const QVariant&)> commit);

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    CellEditor editorFor(const QModelIndex& index) const override;
    EditResult commitCell(const QModelIndex& index, const QVariant& value) override;

private:
    QStringList m_titles;
    std::vector<Row> m_rows;
    CellEditor m_editor;
    std::function<EditResult(std::size_t, const QVariant&)> m_commit;
};

} // namespace uasmith
