#include "ui/features/replace/replacement_model.h"

#include "model/types/naming.h"
#include "ui/widgets/look.h"

#include <QIcon>

namespace uasmith {

void ReplacementModel::setReplacements(std::vector<Replacement> replacements)
{
    beginResetModel();
    m_rows.clear();
    for (Replacement& replacement : replacements)
        m_rows.push_back({std::move(replacement)});
    endResetModel();
}

std::vector<std::size_t> ReplacementModel::checkedRows() const
{
    std::vector<std::size_t> rows;
    for (std::size_t row = 0; row < m_rows.size(); ++row)
        if (m_rows[row].isChecked)
            rows.push_back(row);
    return rows;
}

void ReplacementModel::setRefused(std::size_t row, const QString& reason)
{
    m_rows[row].isChecked = false;
    m_rows[row].refusal = reason;
    emit dataChanged(index(int(row), 0), index(int(row), ColumnCount - 1));
}

int ReplacementModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_rows.size());
}

int ReplacementModel::columnCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : ColumnCount;
}

QString ReplacementModel::cellText(const Replacement& replacement, int column) const
{
    const QString attribute = toQt(infoOf(replacement.attribute).name);
    switch (column) {
    case Place:
        return nodePath(m_space, replacement.node);
    case Part:
        return replacement.locale.isEmpty() ? attribute : u"%1 [%2]"_s.arg(attribute, replacement.locale);
    default:
        return column == Before ? replacement.before : replacement.after;
    }
}

QVariant ReplacementModel::data(const QModelIndex& index, int role) const
{
    if (!index.isValid())
        return {};
    const Row& row = m_rows[std::size_t(index.row())];
    switch (role) {
    case Qt::DisplayRole:
        return cellText(row.replacement, index.column()).replace(u'\n', u' ');
    case Qt::ToolTipRole:
        return plainToolTip(row.refusal.isEmpty() ? cellText(row.replacement, index.column()) : row.refusal);
    case Qt::CheckStateRole:
        return index.column() == Place ? QVariant(row.isChecked ? Qt::Checked : Qt::Unchecked) : QVariant();
    case Qt::DecorationRole:
        if (index.column() == After && !row.refusal.isEmpty())
            return severityIcon(Severity::Error);
        return index.column() == Place ? nodeIcon(m_space, row.replacement.node) : QVariant();
    default:
        return {};
    }
}

bool ReplacementModel::setData(const QModelIndex& index, const QVariant& value, int role)
{
    if (!index.isValid() || role != Qt::CheckStateRole)
        return false;
    m_rows[std::size_t(index.row())].isChecked = value.toInt() == Qt::Checked;
    emit dataChanged(index, index);
    return true;
}

QVariant ReplacementModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    const QStringList titles{tr("Node"), tr("Attribute"), tr("Now"), tr("Afterwards")};
    return role == Qt::DisplayRole && orientation == Qt::Horizontal ? titles.value(section) : QVariant();
}

Qt::ItemFlags ReplacementModel::flags(const QModelIndex& index) const
{
    return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsUserCheckable, index.column() == Place);
}

} // namespace uasmith
