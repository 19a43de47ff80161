#include "ui/features/references/reference_model.h"

#include "model/types/naming.h"
#include "ui/widgets/look.h"

namespace uasmith {

ReferenceModel::ReferenceModel(Session& session, QObject* parent) : LazyTreeModel(parent), m_session(session)
{
    const auto reset = [this] { resetRows([] {}); };
    connect(&session, &Session::currentChanged, this, reset);
    connect(&session, &Session::reloaded, this, reset);
    connect(&session, &Session::changed, this, [this](const ChangeSet& changes) {
        const Nodes touched = changes.touchedNodes();
        refreshRows(
            [&](const Item& item) { return !item.parent && std::ranges::binary_search(touched, m_session.current()); });
    });
}

std::vector<ReferenceRow> ReferenceModel::childRows(const Item& parent) const
{
    std::vector<ReferenceRow> rows;
    if (parent.parent || m_session.current() == Node::None)
        return rows;
    const AddressSpace& space = m_session.space();
    // What says where and what the node is comes first; the lists that can be long come last.
    for (const auto& [direction, referenceGroup] : {std::pair{Direction::Inverse, ReferenceGroup::Structure},
                                                    {Direction::Forward, ReferenceGroup::Classification},
                                                    {Direction::Forward, ReferenceGroup::Structure},
                                                    {Direction::Inverse, ReferenceGroup::Classification}})
        for (const Reference& reference : space.references().of(m_session.current(), direction, referenceGroup))
            rows.push_back({reference, direction});
    return rows;
}

int ReferenceModel::columnCount(const QModelIndex& /*parent*/) const
{
    return 2;
}

QVariant ReferenceModel::cellData(const QModelIndex& index, int role) const
{
    const AddressSpace& space = m_session.space();
    const ReferenceRow& row = rowAt(index);
    const Reference& reference = row.reference;
    if (index.column() == 1) {
        const bool isUse =
            row.direction == Direction::Inverse && referenceGroupOf(reference.type) == ReferenceGroup::Classification;
        if (role == Qt::DisplayRole && (isUse || row.other() == Node::None))
            return nodePath(space, row.other());
        return nodeRoleData(space, row.other(), role);
    }
    switch (role) {
    case Qt::DisplayRole:
        return nodeName(space, reference.type);
    case Qt::DecorationRole:
        return icon(row.direction == Direction::Forward ? u"outgoing"_s : u"incoming"_s);
    case Qt::ToolTipRole:
    case Qt::AccessibleTextRole: {
        const QString text = u"%1 — %2 → %3"_s.arg(nodePath(space, reference.source), nodeName(space, reference.type),
                                                   nodePath(space, reference.target));
        return role == Qt::ToolTipRole ? plainToolTip(text) : text;
    }
    case Qt::ForegroundRole:
        return space.references().writtenOn(reference).byEditedFile() ? QVariant() : dimColor();
    default:
        return {};
    }
}

QVariant ReferenceModel::headerData(int section, Qt::Orientation /*orientation*/, int role) const
{
    return role == Qt::DisplayRole ? (section == 0 ? tr("Reference") : tr("Node")) : QVariant();
}

} // namespace uasmith
