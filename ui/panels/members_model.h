#pragma once

#include "model/types/members.h"
#include "ui/common/lazy_tree_model.h"
#include "ui/common/session.h"

namespace uasmith {

struct MemberTableRow : MemberRow {
    std::uint64_t id() const
    {
        return child == Node::None ? name.key() : std::uint64_t(1) << 63 | std::uint64_t(child);
    }
};

/// The members of the current node as a specification's table shows them, with the inherited ones dimmed.
class MembersModel : public LazyTreeModel<MemberTableRow> {
public:
    enum Column : std::uint8_t { Name, ReferenceType, Class, DataType, TypeDefinition, Rule, Origin, ColumnCount };

    explicit MembersModel(Session& session, QObject* parent = nullptr);

    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

protected:
    std::vector<MemberTableRow> childRows(const Item& parent) const override;

private:
    Node nodeInCell(const MemberRow& row, int column) const;
    QString cellText(const MemberRow& row, int column) const;

    Session& m_session;
};

} // namespace uasmith
