#include "model/signal_lists/import_plan.h"

#include "model/base/progress.h"
#include "model/operations/instantiate.h"
#include "model/signal_lists/row_paths.h"
#include "model/types/depth.h"
#include "model/types/hierarchy.h"
#include "model/types/members.h"
#include "model/types/naming.h"

#include <numeric>

namespace uasmith {
namespace {

constexpr qsizetype longestSignalName = 500; // Part 3 §8.3 allows 512, and a repeated name gets a number.
constexpr qsizetype deepestSignalPath = 100;

/// Decides which node each row stands for.
class Planner {
public:
    Planner(const Model& model, const SignalList& list)
        : m_model(model), m_space(model.space), m_list(list), m_placeOfRow(list.rows.size())
    {
    }

    ImportPlan plan(Node parent)
    {
        ImportPlan plan{.groups = m_list.mapping.groups, .skipped = m_list.skipped, .warnings = m_list.warnings};
        m_plan = &plan;
        m_paths = pathsOfRows(m_list, plan.warnings);
        placeTarget(parent);
        if (const std::optional<std::size_t> column = m_list.columnWith(ColumnRole::NodeId))
            placeByNodeId(*column);
        placeByPath();
        describeRows();
        if (plan.nodes.size() <= 1)
            throw FileError(m_list.path, plan.skipped.empty() ? tr("The list has a header, but no rows.")
                                                              : tr("No row of the list is a signal. Row %1: %2")
                                                                    .arg(plan.skipped[0].row)
                                                                    .arg(plan.skipped[0].message));
        findGone();
        sortByRow(plan.skipped);
        sortByRow(plan.warnings);
        return plan;
    }

private:
    static constexpr std::size_t target = 0;

    struct Place {
        QString name;
        std::size_t parent = target;
        Signal present = {};
        bool isClaimed = false; ///< By a row.
        bool areMembersListed = false;
        std::optional<std::size_t> planned = {};
        int lastNumber = 1; ///< That a repetition of its name has got.
    };

    void warn(std::size_t row, const QString& message)
    {
        m_plan->warnings.push_back({m_list.rows[row].number, message});
    }
    void skip(std::size_t row, const QString& reason) { m_plan->skipped.push_back({m_list.rows[row].number, reason}); }

    void placeTarget(Node parent)
    {
        const QString typeName = m_list.mapping.objectType.trimmed();
        if (!typeName.isEmpty()) {
            requireName(typeName);
            if (m_space.classOf(parent) != NodeClass::ObjectType)
                throw Error(tr("The parent of a new ObjectType is its supertype, such as BaseObjectType. %1 is %2.")
                                .arg(nodePath(m_space, parent), withArticle(kindName(m_space, parent))));
            m_plan->supertype = parent;
            parent = Node::None;
            for (const Node type : m_space.types())
                if (m_space.isOwn(type) && m_space.classOf(type) == NodeClass::ObjectType &&
                    nodeName(m_space, type) == typeName)
                    parent = type;
        } else if (!canHoldSignals(m_space, parent)) {
            throw Error(tr("Signals go below an Object, or into an ObjectType of this model. %1 is %2%3.")
                            .arg(nodePath(m_space, parent), withArticle(kindName(m_space, parent)),
                                 m_space.isOwn(parent) ? QString() : tr(" of another model")));
        }
        m_target = parent;
        m_places.push_back({.name = parent == Node::None ? typeName : nodeName(m_space, parent), .present = {parent}});
        m_placesByNode.emplace(parent, target);
        m_targetPath = parent == Node::None ? QStringList{typeName} : signalPath(m_space, {parent});
        m_isInType = !typeName.isEmpty() || holdsDeclarations(m_space, parent);
    }

    std::size_t placeOf(Node node, std::size_t depth = 0)
    {
        if (const auto known = m_placesByNode.find(node); known != m_placesByNode.end())
            return known->second;
        const Node owner =
            isType(m_space.classOf(node)) || depth > deepestHierarchy ? Node::None : ownerOf(m_space, node);
        const std::size_t parent = owner == Node::None || owner == ua::RootFolder ? target : placeOf(owner, depth + 1);
        m_places.push_back({nodeName(m_space, node), parent, {node}});
        return m_placesByNode.emplace(node, m_places.size() - 1).first->second;
    }

    /// The id in a cell, with its namespace if the model knows that.
    std::optional<std::pair<Namespace, Identifier>> idIn(const Cell& cell) const
    {
        const std::string text = cell.text.toStdString();
        const std::optional<IdText> id = parseIdText(text);
        if (!id)
            return std::nullopt;
        std::optional<Namespace> ns = m_model.ownNamespace;
        const std::vector<Namespace>& table = m_model.header.namespaces;
        if (id->uri)
            ns = m_space.findNamespace(*id->uri);
        else if (trimmed(text).starts_with("ns="))
            ns = id->index < table.size() ? std::optional(table[id->index]) : std::nullopt;
        return ns ? std::optional(std::pair(*ns, id->identifier)) : std::nullopt;
    }

    // A row that was copied in the sheet repeats a NodeId, so rows that also have the node's path go first.
    void placeByNodeId(std::size_t column)
    {
        std::vector<std::pair<std::size_t, Node>> others;
        for (std::size_t row = 0; row < m_paths.size(); ++row) {
            reportProgress(row, m_paths.size());
            const auto id = idIn(m_list.rows[row][column]);
            const std::optional<NodeId> known = id ? m_space.findId(id->first, id->second) : std::nullopt;
            const Node node = known ? m_space.find(*known) : Node::None;
            if (id && id->first == m_model.ownNamespace && !m_space.exists(node))
                m_identifiers.emplace(row, id->second);
            if (m_space.classOf(node) != NodeClass::Variable)
                continue;
            const QStringList present = tidyPath(node);
            if (present == m_paths[row] || present == m_targetPath + m_paths[row] || m_paths[row].isEmpty())
                claim(row, placeOf(node));
            else
                others.emplace_back(row, node);
        }
        for (const auto& [row, node] : others)
            placeRenamedOrMoved(row, node);
    }

    QStringList tidyPath(Node node) const
    {
        QStringList names = signalPath(m_space, {node});
        tidyNames(names);
        return names;
    }

    /// With neither its name nor its groups, the id is more likely that of another model's node.
    void placeRenamedOrMoved(std::size_t row, Node node)
    {
        QStringList present = tidyPath(node);
        QStringList written = m_targetPath + belowTarget(m_paths[row]);
        if (present.isEmpty() || present.mid(0, m_targetPath.size()) != m_targetPath)
            return;
        const QString name = written.takeLast();
        const bool hasItsName = present.takeLast() == name;
        if ((!hasItsName && present != written) || name.size() > longestSignalName || !claim(row, placeOf(node)))
            return;
        if (hasItsName)
            warn(row, tr("The Variable with this NodeId is below %1, and stays there.").arg(present.join(u'/')));
        else
            m_newNames.emplace(row, name);
    }

    bool claim(std::size_t row, std::size_t place)
    {
        if (std::exchange(m_places[place].isClaimed, true))
            return false;
        m_placeOfRow[row] = place;
        return true;
    }

    QStringList belowTarget(const QStringList& path) const
    {
        if (path.size() > m_targetPath.size() && std::equal(m_targetPath.begin(), m_targetPath.end(), path.begin()))
            return m_list.columnWith(ColumnRole::Name) && path[0] != "Objects"_L1 ? path
                                                                                  : path.mid(m_targetPath.size());
        return path.size() > 1 && path[0] == "Objects"_L1 ? path.mid(1) : path;
    }

    // Short paths go first, so that `Motor` is known to be a Variable when `Motor.Speed` comes.
    void placeByPath()
    {
        std::vector<std::size_t> rows(m_paths.size());
        std::iota(rows.begin(), rows.end(), 0);
        std::ranges::stable_sort(rows, {}, [this](std::size_t row) { return m_paths[row].size(); });
        m_children.reserve(std::ssize(rows));
        for (const std::size_t row : rows) {
            if (m_placeOfRow[row])
                continue;
            const QStringList path = belowTarget(m_paths[row]);
            if (path.isEmpty())
                skip(row, tr("The row has no name."));
            else if (path.size() > deepestSignalPath)
                skip(row, tr("The path has more than %1 levels.").arg(deepestSignalPath));
            else if (std::ranges::any_of(path, [](const QString& name) { return name.size() > longestSignalName; }))
                skip(row, tr("A name has more than %1 characters.").arg(longestSignalName));
            else
                placeAt(row, path);
        }
    }

    void placeAt(std::size_t row, const QStringList& path)
    {
        std::size_t group = target;
        QString name;
        for (qsizetype step = 0; step + 1 < path.size(); ++step) {
            name += path[step];
            const std::optional<std::size_t> found = childNamed(group, name);
            // No Object stands below a Variable, and nothing below a Property. Such steps join the next name.
            if (found ? mayHoldChildren(*found) : !isVariable(group)) {
                group = found ? *found : addPlace(group, name);
                name.clear();
            } else {
                name += u'.';
            }
        }
        name = (name + path.last()).right(longestSignalName);
        const std::size_t first = childNamed(group, name).value_or(m_places.size());
        if (first == m_places.size())
            addPlace(group, name);
        if (mayBeVariable(first) && claim(row, first))
            return;
        m_repetitions.push_back({row, first});
    }

    /// After all other rows, so that no numbered name takes that of a later row.
    void placeRepetitions()
    {
        std::ranges::sort(m_repetitions);
        for (const auto& [row, first] : m_repetitions) {
            const std::size_t group = m_places[first].parent;
            const QString name = m_places[first].name;
            for (bool isPlaced = false; !isPlaced;) {
                const QString numbered = name + u'_' + QString::number(++m_places[first].lastNumber);
                const std::optional<std::size_t> found = childNamed(group, numbered);
                const std::size_t place = found ? *found : addPlace(group, numbered);
                isPlaced = mayBeVariable(place) && claim(row, place);
                if (isPlaced)
                    warn(row, tr("The name \"%1\" is repeated, so this row is \"%2\".").arg(name, numbered));
            }
        }
    }

    bool isVariable(std::size_t place) const
    {
        return m_places[place].isClaimed || hasValue(m_space.classOf(m_places[place].present.node));
    }

    bool mayBeVariable(std::size_t place) const
    {
        const Node node = m_places[place].present.node;
        return node == Node::None ? !m_places[place].areMembersListed : m_space.classOf(node) == NodeClass::Variable;
    }

    bool mayHoldChildren(std::size_t place) const
    {
        const Signal& present = m_places[place].present;
        const NodeClass nodeClass = m_space.classOf(present.node);
        return present.node == Node::None || nodeClass == NodeClass::Object ||
               (nodeClass == NodeClass::Variable && !isProperty(m_space, present.node));
    }

    std::size_t addPlace(std::size_t parent, const QString& name, const Signal& present = {})
    {
        m_places.push_back({name, parent, present});
        m_children.insert({parent, name}, m_places.size() - 1);
        return m_places.size() - 1;
    }

    std::optional<std::size_t> childNamed(std::size_t parent, const QString& name)
    {
        if (!std::exchange(m_places[parent].areMembersListed, true) && m_places[parent].present.node != Node::None)
            listMembers(parent);
        const auto found = m_children.constFind({parent, name});
        return found == m_children.cend() ? std::nullopt : std::optional(*found);
    }

    void listMembers(std::size_t parent)
    {
        const Signal holder = m_places[parent].present;
        const MemberRow row =
            holder.inherited ? MemberRow{.declarations = {holder.node}} : MemberRow{.child = holder.node};
        for (const MemberRow& member : memberRowsOf(m_space, row)) {
            const QString name = toQt(m_space.text(member.name.text)).trimmed();
            if (m_children.contains({parent, name}) || !m_space.exists(member.shown()))
                continue;
            if (member.child != Node::None) {
                const auto [known, isNew] = m_placesByNode.try_emplace(member.child, m_places.size());
                if (isNew)
                    addPlace(parent, name, {member.child});
                else
                    m_children.insert({parent, name}, known->second);
            } else if (m_isInType || !isFillable(m_space, {member.name, member.declarations})) {
                addPlace(parent, name, holder.declaredMember(member.shown(), member.name));
            }
        }
    }

    PlannedNode& plannedAt(std::size_t place)
    {
        if (!m_places[place].planned) {
            if (place != target)
                plannedAt(m_places[place].parent);
            m_places[place].planned = m_plan->nodes.size();
            m_plan->nodes.push_back(
                {m_places[place].name, *m_places[m_places[place].parent].planned, m_places[place].present});
        }
        return m_plan->nodes[*m_places[place].planned];
    }

    void describeRows()
    {
        placeRepetitions();
        RowReader reader(m_model, m_list, m_plan->warnings);
        for (std::size_t row = 0; row < m_paths.size(); ++row) {
            reportProgress(row, m_paths.size());
            if (!m_placeOfRow[row])
                continue;
            PlannedNode& node = plannedAt(*m_placeOfRow[row]);
            node.row = m_list.rows[row].number;
            node.changes = reader.changesOf(m_list.rows[row], node.present.node, node.name);
            if (m_newNames.contains(row))
                node.changes.name = m_newNames.at(row);
            if (m_identifiers.contains(row))
                node.identifier = m_identifiers.at(row);
            if (node.isNew() || (node.present.inherited && !m_isInType))
                node.status = PlannedNode::Status::Added;
            else
                node.status =
                    node.changes.titles().isEmpty() ? PlannedNode::Status::Unchanged : PlannedNode::Status::Updated;
        }
        if (!m_list.columnWith(ColumnRole::DataType) && m_plan->count(PlannedNode::Status::Added) > 0)
            m_plan->warnings.push_back({std::max(1, *m_list.mapping.headerRow),
                                        tr("No column is known to hold the types. If there is one, choose it.")});
        m_plan->types = reader.vocabulary().typeUses();
        m_plan->units = reader.vocabulary().unitUses();
    }

    void findGone()
    {
        const auto isInList = [this](Node node) {
            const auto place = m_placesByNode.find(node);
            return place != m_placesByNode.end() && m_places[place->second].planned;
        };
        Inheritance inheritance(m_space);
        for (const Signal& signal : m_target == Node::None ? Signals() : signalsOf(m_space, m_target)) {
            if (signal.inherited || !m_space.isOwn(signal.node) || isInList(signal.node))
                continue;
            // Only our own sheets have rows for a Variable's Properties, and for the devices beside those of the list.
            const Node owner = ownerOf(m_space, signal.node);
            const Node ownerType = typeDefinition(m_space, owner);
            const bool isInGroup = ownerType == ua::FolderType || ownerType == ua::BaseObjectType;
            const bool isPart = isProperty(m_space, signal.node) && m_space.classOf(owner) == NodeClass::Variable;
            if (!m_list.isOurs() && (isPart || !(isInGroup || isInList(owner))))
                continue;
            const Nodes declarations = inheritance.declarationsOf(signal.node);
            if (declarations.empty() || modellingRule(m_space, declarations.front()) != ua::Mandatory)
                m_plan->gone.push_back(signal.node);
        }
    }

    const Model& m_model;
    const AddressSpace& m_space;
    const SignalList& m_list;
    std::vector<QStringList> m_paths;
    std::vector<std::optional<std::size_t>> m_placeOfRow;
    ImportPlan* m_plan = nullptr;
    Node m_target = Node::None;
    QStringList m_targetPath;
    bool m_isInType = false;
    std::deque<Place> m_places;
    QHash<std::pair<std::size_t, QString>, std::size_t> m_children;
    std::unordered_map<Node, std::size_t> m_placesByNode;
    std::vector<std::pair<std::size_t, std::size_t>> m_repetitions; ///< A row, and the place that has its name.
    std::unordered_map<std::size_t, QString> m_newNames;            ///< By row.
    std::unordered_map<std::size_t, Identifier> m_identifiers;      ///< By row.
};

} // namespace

std::size_t ImportPlan::count(PlannedNode::Status status) const
{
    return static_cast<std::size_t>(std::ranges::count(nodes, status, &PlannedNode::status));
}

bool canHoldSignals(const AddressSpace& space, Node node)
{
    const NodeClass nodeClass = space.classOf(node);
    return (nodeClass == NodeClass::Object || nodeClass == NodeClass::ObjectType) &&
           (space.isOwn(node) || enclosingType(space, node) == Node::None);
}

ImportPlan planImport(const Model& model, const SignalList& list, Node parent)
{
    list.requireNames();
    return Planner(model, list).plan(parent);
}

} // namespace uasmith
