#include "ui/features/tree/node_tree_model.h"

#include "model/query/search.h"
#include "model/types/name_order.h"
#include "ui/session/node_transfer.h"
#include "ui/widgets/look.h"

#include <QCursor>
#include <QFont>
#include <QToolTip>

namespace uasmith {

using Group = TreeRow::Group;

NodeTreeModel::NodeTreeModel(Session& session, QObject* parent) : LazyTreeModel(parent), m_session(session)
{
    rebuild();
    connect(&session, &Session::changed, this, &NodeTreeModel::update);
    connect(&session, &Session::reloaded, this, &NodeTreeModel::rebuild);
    connect(&session, &Session::findingsChanged, this, [this] {
        rollUpBadges();
        repaintRows();
    });
}

void NodeTreeModel::rebuild()
{
    resetRows([this] {
        m_outline = std::make_unique<Outline>(m_session.space(), m_scope);
        applyFilter();
        rollUpBadges();
    });
}

void NodeTreeModel::setScope(Outline::Scope scope)
{
    if (std::exchange(m_scope, scope) != scope)
        rebuild();
}

void NodeTreeModel::setFilter(const QString& text)
{
    if (std::exchange(m_filter, text.trimmed()) != text.trimmed())
        resetRows([this] { applyFilter(); });
}

void NodeTreeModel::applyFilter()
{
    const AddressSpace& space = m_session.space();
    m_matches.clear();
    m_marks.clear();
    if (m_filter.isEmpty())
        return;
    m_matches = searchNodes(m_session.model(),
                            m_scope == Outline::Scope::OwnNodes ? space.ownNodes() : nodesOfClass(space), m_filter);
    m_marks.resize(space.handleCount());
    for (const Node match : m_matches)
        m_marks[static_cast<std::size_t>(match)] = Mark::Match;
    Nodes above;
    for (std::uint32_t handle = 0; handle < m_marks.size(); ++handle) { // In the order of the memory.
        if (m_marks[handle] != Mark::Match)
            continue;
        for (m_outline->appendParents(Node(handle), above); !above.empty();) {
            const Node parent = above.back();
            above.pop_back();
            if (markOf(parent) == Mark::Hidden) {
                m_marks[static_cast<std::size_t>(parent)] = Mark::OnTheWay;
                m_outline->appendParents(parent, above);
            }
        }
    }
}

void NodeTreeModel::rollUpBadges()
{
    m_badges.assign(m_session.findings().empty() ? 0 : m_session.space().handleCount(), {});
    m_groupBadges.clear();
    // The gravest go first, so a walk upwards can stop at any row that has a badge. Advice would put one everywhere.
    for (const Severity severity : {Severity::Error, Severity::Warning}) {
        Nodes open;
        for (const Finding& finding : m_session.findings()) {
            std::optional<Severity>& own = m_badges[std::size_t(finding.node)].own;
            if (finding.rule->severity == severity && finding.node != Node::None && !own) {
                own = severity;
                open.push_back(finding.node);
            }
        }
        while (!open.empty()) {
            const Node node = open.back();
            open.pop_back();
            std::optional<Severity>& rolledUp = m_badges[std::size_t(node)].rolledUp;
            if (rolledUp)
                continue;
            rolledUp = severity;
            if (m_outline->roots().contains(node))
                m_groupBadges.try_emplace(groupOf(node), severity);
            m_outline->appendParents(node, open);
        }
    }
}

NodeTreeModel::Badges NodeTreeModel::badgesOf(const TreeRow& row) const
{
    if (row.group != Group::None)
        return {.rolledUp =
                    m_groupBadges.contains(row.group) ? std::optional(m_groupBadges.at(row.group)) : std::nullopt};
    return std::size_t(row.node) < m_badges.size() ? m_badges[std::size_t(row.node)] : Badges();
}

void NodeTreeModel::update(const ChangeSet& changes)
{
    const AddressSpace& space = m_session.space();
    // Whether a reference is hierarchical decides the place of every node that has one.
    const bool reshapesAll = std::ranges::any_of(changes.references, [&](const Reference& reference) {
        return reference.type == ua::HasSubtype && space.classOf(reference.target) == NodeClass::ReferenceType;
    });
    Nodes touched = changes.touchedNodes();
    if (reshapesAll)
        m_outline = std::make_unique<Outline>(space, m_scope);
    else
        m_outline->update(touched);
    applyFilter();
    for (const auto& [node, before] : changes.nodes) // Subtypes are sorted by name.
        touched.push_back(space.supertype(node));
    sortUniqueNodes(touched);
    refreshRows([&](const Item& item) {
        return reshapesAll || !m_filter.isEmpty() || item.row.node == Node::None ||
               std::ranges::binary_search(touched, item.row.node);
    });
}

Group NodeTreeModel::groupOf(Node root) const
{
    if (m_scope == Outline::Scope::AllNodes)
        return root == ua::RootFolder ? Group::None : Group::Unplaced;
    switch (m_session.space().classOf(root)) {
    case NodeClass::ObjectType:
        return Group::ObjectTypes;
    case NodeClass::VariableType:
        return Group::VariableTypes;
    case NodeClass::DataType:
        return Group::DataTypes;
    case NodeClass::ReferenceType:
        return Group::ReferenceTypes;
    default:
        return Group::Instances;
    }
}

NodeTreeModel::Mark NodeTreeModel::markOf(Node node) const
{
    const auto handle = static_cast<std::size_t>(node);
    return handle < m_marks.size() ? m_marks[handle] : Mark::Hidden;
}

bool NodeTreeModel::showsEverythingBelow(const Item& item) const
{
    for (const Item* each = &item; each && !m_filter.isEmpty(); each = each->parent)
        if (markOf(each->row.node) == Mark::Match)
            return true;
    return m_filter.isEmpty();
}

bool NodeTreeModel::repeatsAncestor(const Item& item)
{
    for (const Item* above = item.parent; above; above = above->parent)
        if (above->row.node == item.row.node)
            return true;
    return false;
}

std::vector<TreeRow> NodeTreeModel::topRows() const
{
    std::set<Group> filled;
    for (const Node root : m_outline->roots())
        if (m_filter.isEmpty() || markOf(root) != Mark::Hidden)
            filled.insert(groupOf(root));
    // An empty group stays in "This model": its context menu is where the first node of its kind is added.
    if (m_scope == Outline::Scope::OwnNodes && m_filter.isEmpty())
        filled = {Group::ObjectTypes, Group::VariableTypes, Group::DataTypes, Group::ReferenceTypes, Group::Instances};
    std::vector<TreeRow> rows;
    rows.reserve(filled.size());
    for (const Group group : filled)
        rows.push_back({group == Group::None ? ua::RootFolder : Node::None, group});
    return rows;
}

std::vector<TreeRow> NodeTreeModel::childRows(const Item& parent) const
{
    const AddressSpace& space = m_session.space();
    if (!parent.parent)
        return topRows();
    Nodes nodes;
    if (parent.row.group != Group::None)
        std::ranges::copy_if(m_outline->roots(), std::back_inserter(nodes),
                             [&](Node root) { return groupOf(root) == parent.row.group; });
    else if (!repeatsAncestor(parent))
        nodes = m_outline->children(parent.row.node);
    if (!showsEverythingBelow(parent))
        std::erase_if(nodes, [this](Node node) { return markOf(node) == Mark::Hidden; });
    const auto types =
        std::ranges::stable_partition(nodes, [&space](Node node) { return !isType(space.classOf(node)); });
    sortByName(space, types);
    // The namespace's metadata and the type dictionaries come after what the model is about.
    if (parent.row.group == Group::Instances)
        std::ranges::stable_partition(
            nodes, [&space](Node node) { return space.isOwn(node) || space.id(node).ns != Namespace::Core; });
    std::vector<TreeRow> rows;
    rows.reserve(nodes.size());
    for (const Node node : nodes)
        rows.push_back({node});
    return rows;
}

bool NodeTreeModel::hasChildRows(const Item& parent) const
{
    if (parent.row.node == Node::None || !showsEverythingBelow(parent))
        return LazyTreeModel::hasChildRows(parent);
    return m_outline->hasChildren(parent.row.node) && !repeatsAncestor(parent);
}

QModelIndex NodeTreeModel::indexOfNode(Node node) const
{
    const Nodes path = m_outline->pathTo(node);
    if (path.empty())
        return {};
    QModelIndex index;
    if (const Group group = groupOf(path.front()); group != Group::None) {
        index = childWithId({}, TreeRow{Node::None, group}.id());
        if (!index.isValid())
            return {};
    }
    for (const Node step : path) {
        index = childWithId(index, TreeRow{step}.id());
        if (!index.isValid())
            break;
    }
    return index;
}

int NodeTreeModel::columnCount(const QModelIndex& /*parent*/) const
{
    return 1;
}

QVariant NodeTreeModel::groupData(Group group, int role) const
{
    const QString names[] = {{},
                             tr("Object types"),
                             tr("Variable types"),
                             tr("Data types"),
                             tr("Reference types"),
                             tr("Instances"),
                             tr("Not reachable from Root")};
    QFont bold;
    bold.setBold(true);
    return role == Qt::DisplayRole ? names[static_cast<int>(group)] : role == Qt::FontRole ? bold : QVariant();
}

QVariant NodeTreeModel::cellData(const QModelIndex& index, int role) const
{
    const Item& item = itemAt(index);
    if (role == badgeRole || role == ownBadgeRole) {
        const std::optional<Severity> badge = role == badgeRole ? badgesOf(item.row).rolledUp : badgesOf(item.row).own;
        return badge ? int(*badge) : QVariant();
    }
    if (item.row.group != Group::None)
        return groupData(item.row.group, role);
    QVariant value = nodeRoleData(m_session.space(), item.row.node, role);
    if (role == Qt::DisplayRole && repeatsAncestor(item))
        return tr("%1 (again)").arg(value.toString());
    if (role == Qt::FontRole && markOf(item.row.node) == Mark::Match) {
        auto font = value.value<QFont>();
        font.setBold(true);
        return font;
    }
    return value;
}

Qt::ItemFlags NodeTreeModel::flags(const QModelIndex& index) const
{
    Qt::ItemFlags flags = LazyTreeModel::flags(index);
    if (index.isValid())
        flags.setFlag(Qt::ItemIsDragEnabled, m_session.space().exists(rowAt(index).node))
            .setFlag(Qt::ItemIsDropEnabled);
    return flags;
}

QStringList NodeTreeModel::mimeTypes() const
{
    return {nodeMimeType()};
}

QMimeData* NodeTreeModel::mimeData(const QModelIndexList& indexes) const
{
    Nodes nodes;
    for (const QModelIndex& index : indexes)
        if (m_session.space().exists(rowAt(index).node))
            nodes.push_back(rowAt(index).node);
    m_lastDropTest.reset();
    return nodes.empty() ? nullptr : newNodeMimeData(m_session, nodes, false);
}

Node NodeTreeModel::dropTarget(const QModelIndex& index) const
{
    return rowAt(index).node == Node::None ? ua::ObjectsFolder : rowAt(index).node;
}

bool NodeTreeModel::canDropMimeData(const QMimeData* data, Qt::DropAction action, int /*row*/, int /*column*/,
                                    const QModelIndex& parent) const
{
    if (!holdsNodes(data) || !parent.isValid())
        return false;
    const Node target = dropTarget(parent);
    for (const bool answer : {true, false})
        if (m_lastDropTest == std::tuple(data, action, target, answer))
            return answer;
    const QString reason = m_session.refusalReason(transferring(m_session, data, target, action == Qt::MoveAction));
    QToolTip::showText(QCursor::pos(), plainToolTip(reason));
    m_lastDropTest = {data, action, target, reason.isEmpty()};
    return reason.isEmpty();
}

bool NodeTreeModel::dropMimeData(const QMimeData* data, Qt::DropAction action, int /*row*/, int /*column*/,
                                 const QModelIndex& parent)
{
    m_lastDropTest.reset();
    const bool moves = action == Qt::MoveAction;
    return holdsNodes(data) && parent.isValid() &&
           m_session.applyOrReport(moves ? tr("Move") : tr("Copy"),
                                   transferring(m_session, data, dropTarget(parent), moves));
}

} // namespace uasmith
