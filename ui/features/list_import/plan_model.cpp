#include "ui/features/list_import/plan_model.h"

#include "ui/widgets/look.h"

#include <QIcon>

namespace uasmith {
namespace {

QString effectText(const PlannedNode& node)
{
    switch (node.status) {
    case PlannedNode::Status::Added:
        return tr("New");
    case PlannedNode::Status::Updated:
        return tr("Changes %1").arg(node.changes.titles().join(", "_L1));
    case PlannedNode::Status::Unchanged:
        return tr("Unchanged");
    case PlannedNode::Status::Group:
        break;
    }
    return node.isNew() ? tr("New") : QString();
}

} // namespace

void PlanModel::setPlan(std::shared_ptr<const ImportPlan> plan)
{
    beginResetModel();
    m_plan = std::move(plan);
    const std::size_t count = m_plan ? m_plan->nodes.size() : 0;
    m_children.assign(count, {});
    m_positions.assign(count, 0);
    for (std::size_t node = 1; node < count; ++node) {
        std::vector<std::size_t>& siblings = m_children[m_plan->nodes[node].parent];
        m_positions[node] = static_cast<int>(siblings.size());
        siblings.push_back(node);
    }
    endResetModel();
}

QModelIndex PlanModel::indexOfListRow(int row) const
{
    for (std::size_t node = 0; node < m_positions.size(); ++node)
        if (m_plan->nodes[node].row == row)
            return indexOf(node);
    return {};
}

QModelIndex PlanModel::index(int row, int column, const QModelIndex& parent) const
{
    if (!hasIndex(row, column, parent))
        return {};
    return createIndex(row, column, parent.isValid() ? m_children[parent.internalId()][std::size_t(row)] : 0);
}

QModelIndex PlanModel::parent(const QModelIndex& index) const
{
    return index.internalId() == 0 ? QModelIndex() : indexOf(m_plan->nodes[index.internalId()].parent);
}

int PlanModel::rowCount(const QModelIndex& parent) const
{
    if (!parent.isValid())
        return m_plan ? 1 : 0;
    return parent.column() == 0 ? static_cast<int>(m_children[parent.internalId()].size()) : 0;
}

int PlanModel::columnCount(const QModelIndex& /*parent*/) const
{
    return ColumnCount;
}

QString PlanModel::cellText(const PlannedNode& node, int column) const
{
    const RowChanges& row = node.changes;
    if (column == Name)
        return row.name.value_or(node.name);
    if (column == Effect)
        return effectText(node);
    if (node.row == 0)
        return {};
    const auto present = [&](SignalField field) { return m_reader.text(node.present, {field}); };
    switch (column) {
    case DataType:
        return row.type || node.isNew() ? row.type.value_or(SignalType()).text(m_model.space)
                                        : present(SignalField::DataType);
    case Unit:
        return row.unit ? unitSymbol(row.unit->value_or(uasmith::Unit())) : present(SignalField::Unit);
    case Range:
        if (row.range)
            return *row.range ? (*row.range)->text() : QString();
        return present(SignalField::Range);
    case Access:
        return accessText(row.access.value_or(accessOf(m_model.space, node.present.node)));
    case Address:
        return row.address.value_or(present(SignalField::Address));
    default:
        return row.description ? textInColumn(*row.description, {}) : present(SignalField::Description);
    }
}

QIcon PlanModel::iconOf(const PlannedNode& node) const
{
    if (!node.isNew())
        return nodeIcon(m_model.space, node.present.node);
    if (node.row > 0)
        return classIcon(NodeClass::Variable);
    if (&node == &m_plan->nodes.front())
        return classIcon(NodeClass::ObjectType);
    return m_plan->groups == GroupKind::Folders ? icon(u"folder"_s) : classIcon(NodeClass::Object);
}

QVariant PlanModel::data(const QModelIndex& index, int role) const
{
    if (!index.isValid())
        return {};
    const PlannedNode& node = m_plan->nodes[index.internalId()];
    switch (role) {
    case Qt::DisplayRole:
        return cellText(node, index.column()).simplified();
    case Qt::ToolTipRole:
        return node.row == 0 ? QVariant()
                             : plainToolTip(tr("Row %1: %2").arg(node.row).arg(cellText(node, index.column())));
    case Qt::DecorationRole:
        return index.column() == Name ? iconOf(node) : QVariant();
    case Qt::ForegroundRole:
        return node.status == PlannedNode::Status::Unchanged ? dimColor() : QVariant();
    default:
        return {};
    }
}

QVariant PlanModel::headerData(int section, Qt::Orientation /*orientation*/, int role) const
{
    const QStringList titles{tr("Name"),  tr("Import"), u"DataType"_s, tr("Unit"),
                             tr("Range"), tr("Access"), tr("Address"), u"Description"_s};
    return role == Qt::DisplayRole ? titles.value(section) : QVariant();
}

} // namespace uasmith
