#include "ui/features/list_import/text_table.h"

#include "ui/widgets/look.h"

namespace uasmith {

void TextTable::setRows(std::vector<Row> rows)
{
    if (rows.size() == m_rows.size() && !rows.empty()) {
        m_rows = std::move(rows);
        emit dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
        return;
    }
    beginResetModel();
    m_rows = std::move(rows);
    endResetModel();
}

void TextTable::setEditing(CellEditor editor, std::function<EditResult(std::size_t, const QVariant&)> commit)
{
    m_editor = std::move(editor);
    m_commit = std::move(commit);
}

int TextTable::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_rows.size());
}

int TextTable::columnCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_titles.size());
}

QVariant TextTable::data(const QModelIndex& index, int role) const
{
    if (!index.isValid())
        return {};
    const Row& row = m_rows[std::size_t(index.row())];
    switch (role) {
    case Qt::DisplayRole:
        return row.texts.value(index.column()).simplified();
    case Qt::ToolTipRole:
        return plainToolTip(row.texts.value(index.column()));
    case Qt::DecorationRole:
        return row.mark && index.column() == 0 ? severityIcon(*row.mark) : QVariant();
    case Qt::ForegroundRole:
        return row.isDim ? dimColor() : QVariant();
    default:
        return {};
    }
}

QVariant TextTable::headerData(int section, Qt::Orientation orientation, int role) const
{
    return role == Qt::DisplayRole && orientation == Qt::Horizontal ? m_titles.value(section) : QVariant();
}

Qt::ItemFlags TextTable::flags(const QModelIndex& index) const
{
    return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsEditable, index.column() == editedColumn && m_commit);
}

CellEditor TextTable::editorFor(const QModelIndex& index) const
{
    return index.column() == editedColumn ? m_editor : CellEditor();
}

EditResult TextTable::commitCell(const QModelIndex& index, const QVariant& value)
{
    return m_commit(std::size_t(index.row()), value);
}

} // namespace uasmith
