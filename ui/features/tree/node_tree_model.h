#pragma once

#include "model/query/outline.h"
#include "ui/session/session.h"
#include "ui/widgets/lazy_tree_model.h"

namespace uasmith {

struct TreeRow {
    enum class Group : std::uint8_t {
        None,
        ObjectTypes,
        VariableTypes,
        DataTypes,
        ReferenceTypes,
        Instances,
        Unplaced
    };

    Node node = Node::None;
    Group group = Group::None; ///< Set for a heading in place of a node.

    std::uint64_t id() const { return std::uint64_t(group) << 32 | std::uint64_t(node); }
};

/// "This model": the file's own nodes in groups. "All": the address space from Root, and what cannot be reached from
/// it.
class NodeTreeModel : public LazyTreeModel<TreeRow> {
public:
    explicit NodeTreeModel(Session& session, QObject* parent = nullptr);

    /// The gravest Severity, as an int, of the findings on a row's node, and of those on it or below it.
    static constexpr int ownBadgeRole = Qt::UserRole + 1;
    static constexpr int badgeRole = Qt::UserRole + 2;

    Outline::Scope scope() const { return m_scope; }
    void setScope(Outline::Scope scope);
    /// Leaves the nodes that match, the way to them, and all that is below them.
    void setFilter(const QString& text);
    /// The best first.
    const Nodes& matches() const { return m_matches; }
    /// Invalid if the scope or the filter leaves the node out.
    QModelIndex indexOfNode(Node node) const;

    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant cellData(const QModelIndex& index, int role) const override;

    Qt::ItemFlags flags(const QModelIndex& index) const override;
    Qt::DropActions supportedDropActions() const override { return Qt::MoveAction | Qt::CopyAction; }
    QStringList mimeTypes() const override;
    QMimeData* mimeData(const QModelIndexList& indexes) const override;
    bool canDropMimeData(const QMimeData* data, Qt::DropAction action, int row, int column,
                         const QModelIndex& parent) const override;
    bool dropMimeData(const QMimeData* data, Qt::DropAction action, int row, int column,
                      const QModelIndex& parent) override;

protected:
    std::vector<TreeRow> childRows(const Item& parent) const override;
    bool hasChildRows(const Item& parent) const override;

private:
    enum class Mark : std::uint8_t { Hidden, OnTheWay, Match };

    struct Badges {
        std::optional<Severity> own = {};
        std::optional<Severity> rolledUp = {};
    };

    void rebuild();
    Badges badgesOf(const TreeRow& row) const;
    void applyFilter();
    void rollUpBadges();
    void update(const ChangeSet& changes);
    TreeRow::Group groupOf(Node root) const;
    Mark markOf(Node node) const;
    bool showsEverythingBelow(const Item& item) const;
    static bool repeatsAncestor(const Item& item);
    std::vector<TreeRow> topRows() const;
    Node dropTarget(const QModelIndex& index) const;
    QVariant groupData(TreeRow::Group group, int role) const;

    Session& m_session;
    Outline::Scope m_scope = Outline::Scope::OwnNodes;
    std::unique_ptr<Outline> m_outline;
    QString m_filter;
    Nodes m_matches;
    std::vector<Mark> m_marks;
    std::vector<Badges> m_badges; ///< By handle.
    std::map<TreeRow::Group, Severity> m_groupBadges;
    /// A drag asks about the same row again at every move of the pointer.
    mutable std::optional<std::tuple<const QMimeData*, Qt::DropAction, Node, bool>> m_lastDropTest;
};

} // namespace uasmith
