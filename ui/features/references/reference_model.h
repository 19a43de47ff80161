#pragma once

#include "ui/session/session.h"
#include "ui/widgets/lazy_tree_model.h"

namespace uasmith {

struct ReferenceRow {
    Reference reference;
    Direction direction = Direction::Forward;

    Node other() const { return direction == Direction::Forward ? reference.target : reference.source; }
    std::uint64_t id() const
    {
        return std::uint64_t(direction) << 63 | std::uint64_t(reference.type) << 32 | std::uint64_t(other());
    }
};

/// The references of the current node in both directions, as a flat list.
class ReferenceModel : public LazyTreeModel<ReferenceRow> {
public:
    explicit ReferenceModel(Session& session, QObject* parent = nullptr);

    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant cellData(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

protected:
    std::vector<ReferenceRow> childRows(const Item& parent) const override;

private:
    Session& m_session;
};

} // namespace uasmith
