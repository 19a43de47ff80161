#include "ui/panels/members_model.h"

#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "ui/common/look.h"

namespace uasmith {

MembersModel::MembersModel(Session& session, QObject* parent) : LazyTreeModel(parent), m_session(session)
{
    const auto reset = [this] { resetRows([] {}); };
    connect(&session, &Session::currentChanged, this, reset);
    connect(&session, &Session::reloaded, this, reset);
    connect(&session, &Session::changed, this, [this] { refreshRows([](const Item&) { return true; }); });
}

std::vector<MemberTableRow> MembersModel::childRows(const Item& parent) const
{
    const AddressSpace& space = m_session.space();
    if (!space.exists(m_session.current()))
        return {};
    // A type may contain itself, so its table could be unfolded for ever.
    for (const Item* above = parent.parent; above && above->parent; above = above->parent)
        if (above->row.shown() == parent.row.shown())
            return {};
    std::vector<MemberTableRow> rows;
    for (MemberRow& row : parent.parent ? memberRowsOf(space, parent.row) : memberRowsOf(space, m_session.current()))
        rows.push_back({std::move(row)});
    return rows;
}

int MembersModel::columnCount(const QModelIndex& /*parent*/) const
{
    return ColumnCount;
}

Node MembersModel::nodeInCell(const MemberRow& row, int column) const
{
    const AddressSpace& space = m_session.space();
    const Node node = row.shown();
    switch (column) {
    case ReferenceType:
        return row.referenceType;
    case DataType:
        return hasValue(space.classOf(node)) ? space[node].dataType : Node::None;
    case TypeDefinition:
        return typeDefinition(space, node);
    case Rule:
        return modellingRule(space,
                             node == row.child && modellingRule(space, node) == Node::None && !row.declarations.empty()
                                 ? row.declarations.front()
                                 : node);
    case Origin:
        return row.declarations.empty() ? Node::None : enclosingType(space, row.declarations.front());
    default:
        return node;
    }
}

QString MembersModel::cellText(const MemberRow& row, int column) const
{
    const AddressSpace& space = m_session.space();
    const Node node = nodeInCell(row, column);
    if (node == Node::None)
        return {};
    if (column == Class)
        return toQt(className(space.classOf(node)));
    return nodeName(space, node) + (column == DataType ? rankSuffix(space[row.shown()].valueRank) : QString());
}

QVariant MembersModel::data(const QModelIndex& index, int role) const
{
    const MemberRow& row = rowAt(index);
    switch (role) {
    case Qt::DisplayRole:
        return cellText(row, index.column());
    case Qt::ForegroundRole:
        return row.child == Node::None || index.column() == Origin ? dimColor() : QVariant();
    case Qt::DecorationRole:
        return index.column() == Name ? nodeIcon(m_session.space(), row.shown()) : QVariant();
    default:
        return nodeRoleData(m_session.space(), nodeInCell(row, index.column()), role);
    }
}

QVariant MembersModel::headerData(int section, Qt::Orientation /*orientation*/, int role) const
{
    const QString names[] = {tr("Name"), tr("Reference"), tr("Class"), tr("DataType"),
                             tr("Type"), tr("Rule"),      tr("From")};
    return role == Qt::DisplayRole && section >= 0 && section < ColumnCount ? names[section] : QVariant();
}

} // namespace uasmith
