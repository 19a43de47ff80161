#include "model/compare/matching.h"

#include "model/base/parallel.h"
#include "model/base/progress.h"
#include "model/compare/node_facts.h"
#include "model/query/node_order.h"
#include "model/types/hierarchy.h"

namespace uasmith {
namespace {

/// By the handles of `from`.
Nodes nodesWithSameIds(const AddressSpace& from, const AddressSpace& to)
{
    std::vector<std::optional<Namespace>> namespaces(from.namespaceCount());
    for (std::size_t ns = 0; ns < namespaces.size(); ++ns)
        namespaces[ns] = to.findNamespace(from.uri(Namespace(ns)));
    Nodes nodes(from.handleCount());
    for (std::uint32_t handle = 0; handle < from.handleCount(); ++handle) {
        const NodeId id = from.id(Node(handle));
        const std::optional<Namespace> ns = namespaces[std::size_t(id.ns)];
        const std::optional<Symbol> value =
            id.kind == IdKind::Numeric ? Symbol(id.value) : to.strings().find(from.text(Symbol(id.value)));
        nodes[handle] = ns && value ? to.find({*ns, id.kind, std::uint32_t(*value)}) : Node::None;
    }
    return nodes;
}

bool haveSameTables(const Model& left, const Model& right)
{
    const auto uris = [](const Model& model) {
        std::vector<std::string> table;
        for (const Namespace ns : model.file().header.namespaces)
            table.push_back(model.space.uri(ns));
        return table;
    };
    const auto ownUri = [](const Model& model) { return model.space.uri(model.ownNamespace); };
    const auto leadsTheOther = [](const auto& first, const auto& second) {
        const auto [inFirst, inSecond] = std::ranges::mismatch(first, second);
        return inFirst == first.end() || inSecond == second.end();
    };
    return leadsTheOther(uris(left), uris(right)) && ownUri(left) == ownUri(right) &&
           left.file().headerText.aliases == right.file().headerText.aliases && left.space.renumberedNodes().empty() &&
           right.space.renumberedNodes().empty();
}

} // namespace

Matching::Matching(const Model& older, const Model& newer, Trust trust)
    : m_older(older),
      m_newer(newer),

      m_newOf(older.space.handleCount(), Node::None),
      m_oldOf(newer.space.handleCount(), Node::None)
{
    const std::array<std::function<void()>, 3> preparations{
        [&] { m_oldNodes = exportedNodes(older); }, [&] { m_newNodes = exportedNodes(newer); },
        [&] { m_withSameId = nodesWithSameIds(older.space, newer.space); }};
    inParallel(preparations.size(), [&](std::size_t each) { preparations[each](); });
    pairThoseInPlace();
    pairBy([](const FactReader& reader, Node node) { return QString(reader.idKey(node) + reader.pathKey(node)); });
    if (trust == Trust::Ids)
        pairRenamed();
    // A path beats an id, since a tool that numbers anew gives old ids to other nodes.
    pairBy([](const FactReader& reader, Node node) { return reader.pathKey(node); });
    pairByNameOrId();
    m_readsAlike = haveSameTables(older, newer) && std::ranges::all_of(m_oldNodes, [this](Node old) {
                       return newOf(old) == withSameId(old) ||
                              (newOf(old) == Node::None && !m_newer.space.exists(withSameId(old)));
                   });
}

void Matching::alignSpellings(FactReader& oldKeys, const FactReader& newKeys) const
{
    for (const Node old : m_oldNodes) {
        const Node partner = newOf(old);
        if (partner == Node::None)
            oldKeys.spellAs(old,
                            (m_newer.space.exists(withSameId(old)) ? u"removed "_s : QString()) + oldKeys.idKey(old));
        else if (withSameId(old) != partner)
            oldKeys.spellAs(old, newKeys.idKey(partner));
    }
}

bool Matching::isPlainlySame(Node old, Node node) const
{
    const AddressSpace& before = m_older.space;
    if (!m_readsAlike || m_older.touched.contains(old) || m_newer.touched.contains(node) ||
        m_older.file().text.view(before[old].source) != m_newer.file().text.view(m_newer.space[node].source))
        return false;
    const auto haveSameRing = [&](Direction direction, ReferenceGroup group) {
        const ReferenceStore::Range newer = m_newer.space.references().of(node, direction, group);
        auto partner = newer.begin();
        for (const Reference& each : before.references().of(old, direction, group)) {
            if (partner == newer.end() ||
                *partner != Reference{withSameId(each.source), withSameId(each.type), withSameId(each.target)})
                return false;
            ++partner;
        }
        return partner == newer.end();
    };
    return std::ranges::all_of(std::array{Direction::Forward, Direction::Inverse}, [&](Direction direction) {
        return haveSameRing(direction, ReferenceGroup::Structure) &&
               haveSameRing(direction, ReferenceGroup::Classification);
    });
}

// A node that keeps its id was renamed or moved, unless the ids around it look as if they were dealt out anew.
void Matching::pairRenamed()
{
    const FactReader oldKeys(m_older, m_newer);
    const FactReader newKeys(m_newer, m_older);
    QSet<QString> oldPaths;
    QSet<QString> pathsWithOldIds;
    std::vector<std::pair<Node, Node>> candidates;
    for (const Node old : m_oldNodes) {
        const Node node = withSameId(old);
        if (newOf(old) != Node::None)
            continue;
        oldPaths.insert(oldKeys.pathKey(old));
        if (m_newer.space.isOwn(node) && oldOf(node) == Node::None) {
            pathsWithOldIds.insert(newKeys.pathKey(node));
            candidates.emplace_back(old, node);
        }
    }
    for (const auto& [old, node] : candidates)
        if (m_older.space.classOf(old) == m_newer.space.classOf(node) && oldOf(node) == Node::None &&
            !oldPaths.contains(newKeys.pathKey(node)) && !pathsWithOldIds.contains(oldKeys.pathKey(old)))
            pair(old, node);
}

Node Matching::unpairedNamesakeOf(Node old) const
{
    const AddressSpace& space = m_newer.space;
    const Nodes encoded = sourcesOf(m_older.space, old, ua::HasEncoding);
    const Node parent = newOf(encoded.empty() ? exportedParent(m_older.space, old) : encoded.front());
    if (parent == Node::None || isType(m_older.space.classOf(old)))
        return Node::None;
    for (const Reference& link : space.outgoing(parent)) {
        const Node child = link.target;
        if (oldOf(child) == Node::None && space.isOwn(child) && space.classOf(child) == m_older.space.classOf(old) &&
            space.nameOf(child) == m_older.space.nameOf(old) &&
            (link.type == ua::HasEncoding || exportedParent(space, child) == parent))
            return child;
    }
    return Node::None;
}

// Depth by depth, so that all children of a pair have found their namesakes before an id decides.
void Matching::pairByNameOrId()
{
    const FactReader oldKeys(m_older, m_newer);
    const FactReader newKeys(m_newer, m_older);
    std::unordered_map<Node, std::size_t> depths;
    std::map<std::size_t, Nodes> byDepth;
    for (const Node old : m_oldNodes) {
        if (newOf(old) != Node::None)
            continue;
        const Nodes encoded = sourcesOf(m_older.space, old, ua::HasEncoding);
        const auto above = depths.find(encoded.empty() ? exportedParent(m_older.space, old) : encoded.front());
        const std::size_t depth = above == depths.end() ? 0 : above->second + 1;
        depths[old] = depth;
        byDepth[depth].push_back(old);
    }
    QHash<QString, Node> byId;
    for (const Node node : m_newNodes)
        if (oldOf(node) == Node::None && !byDepth.empty())
            byId.insert(newKeys.idKey(node), node);
    for (const auto& [depth, nodes] : byDepth) {
        for (const Node old : nodes)
            if (const Node namesake = unpairedNamesakeOf(old); namesake != Node::None)
                pair(old, namesake);
        for (const Node old : nodes) {
            const Node node = newOf(old) == Node::None ? byId.value(oldKeys.idKey(old)) : Node::None;
            if (node != Node::None && oldOf(node) == Node::None)
                pair(old, node);
        }
    }
}

// The usual case, without building any key: the same id and name below a parent that is matched already.
void Matching::pairThoseInPlace()
{
    const FactReader oldKeys(m_older, m_newer);
    const FactReader newKeys(m_newer, m_older);
    std::vector<bool> isCandidate(m_newer.space.handleCount());
    for (const Node node : m_newNodes)
        isCandidate[std::size_t(node)] = true;
    // By the old handle: its parent, if the node with its id has its name, and a parent with the id of that one.
    Nodes keptParents(m_older.space.handleCount(), Node::None);
    inParallel(runCount(m_oldNodes.size()), [&](std::size_t run) {
        for (const Node old : runOf(m_oldNodes, run)) {
            const Node node = withSameId(old);
            const Node parent = exportedParent(m_older.space, old);
            if (withSameId(parent) == exportedParent(m_newer.space, node) &&
                m_older.space.nameOf(old) == m_newer.space.nameOf(node))
                keptParents[std::size_t(old)] = parent;
        }
    });
    for (const Node old : m_oldNodes) {
        const Node node = withSameId(old);
        if (!isCandidate[std::size_t(node)] || oldOf(node) != Node::None)
            continue;
        if (newOf(keptParents[std::size_t(old)]) != Node::None ||
            (newOf(exportedParent(m_older.space, old)) == Node::None && oldKeys.pathKey(old) == newKeys.pathKey(node)))
            pair(old, node);
    }
}

void Matching::pairBy(QString (*keyOf)(const FactReader&, Node))
{
    const FactReader oldKeys(m_older, m_newer);
    const FactReader newKeys(m_newer, m_older);
    QMultiHash<QString, Node> waiting;
    for (const Node old : std::views::reverse(m_oldNodes))
        if (newOf(old) == Node::None)
            waiting.insert(keyOf(oldKeys, old), old);
    for (const Node node : m_newNodes) {
        noteWaiting();
        if (oldOf(node) != Node::None)
            continue;
        if (const Node old = waiting.take(keyOf(newKeys, node)); old != Node::None)
            pair(old, node);
    }
}

void Matching::pair(Node old, Node node)
{
    Q_ASSERT(newOf(old) == Node::None && oldOf(node) == Node::None);
    m_newOf[std::size_t(old)] = node;
    m_oldOf[std::size_t(node)] = old;
}

} // namespace uasmith
