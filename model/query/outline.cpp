#include "model/query/outline.h"

#include "model/base/parallel.h"
#include "model/types/hierarchy.h"

namespace uasmith {

Outline::Outline(const AddressSpace& space, Scope scope) : m_space(space), m_scope(scope)
{
    std::vector<bool> reached(space.handleCount());
    const auto addRoot = [&](Node root) {
        m_roots.insert(root);
        reached[static_cast<std::size_t>(root)] = true;
        for (Nodes open{root}; !open.empty();) {
            const Node node = open.back();
            open.pop_back();
            for (const Reference& reference : space.outgoing(node)) {
                if (!reached[static_cast<std::size_t>(reference.target)] && isBranch(reference)) {
                    reached[static_cast<std::size_t>(reference.target)] = true;
                    open.push_back(reference.target);
                }
            }
        }
    };
    if (mayBeRoot(ua::RootFolder))
        addRoot(ua::RootFolder);
    const Nodes own = space.ownNodes();
    const auto isOwn = [&space](Node node) { return space.isOwn(node); };
    for (const Node node : own)
        if (const Node parent = space[node].parent; !isOwn(parent) && !reached[static_cast<std::size_t>(node)])
            if (const Node owner = ownerOf(space, node); holdsOwnNodes(owner))
                addRoot(owner);
    for (const Node node : own)
        if (!reached[static_cast<std::size_t>(node)] && std::ranges::none_of(parents(node), isOwn))
            addRoot(node);
    for (const Node node : own) // What is left hangs on cycles.
        if (!reached[static_cast<std::size_t>(node)])
            addRoot(node);
}

bool Outline::holdsOwnNodes(Node node) const
{
    if (m_scope == Scope::AllNodes || m_space.isOwn(node) || m_space.classOf(node) != NodeClass::Object ||
        node == ua::ObjectsFolder || node == ua::RootFolder)
        return false;
    for (const Reference& reference : m_space.outgoing(node))
        if (isBranch(reference))
            return true;
    return false;
}

bool Outline::mayBeRoot(Node node) const
{
    return m_space.isOwn(node) || holdsOwnNodes(node) || (m_scope == Scope::AllNodes && node == ua::RootFolder);
}

bool Outline::isBranch(const Reference& reference) const
{
    const Node child = reference.target;
    const Node parent = reference.source;
    if (child == parent || child == ua::RootFolder || (m_scope == Scope::OwnNodes && !m_space.isOwn(child)))
        return false;
    if (m_scope == Scope::OwnNodes && !m_space.isOwn(parent))
        return parent != ua::ObjectsFolder && parent != ua::RootFolder &&
               m_space.classOf(parent) == NodeClass::Object && !isType(m_space.classOf(child)) &&
               ownerOf(m_space, child) == parent;
    if (reference.type == ua::HasSubtype || reference.type == ua::HasEncoding)
        return true;
    // A folder may organise types, but among the file's own nodes a type stands with the types.
    if (m_scope == Scope::OwnNodes && isType(m_space.classOf(child)))
        return false;
    // The kind of a ReferenceType from a missing model is unknown, so ParentNodeId decides, or that nothing else holds
    // the child.
    return isMemberReference(m_space, reference.type) ||
           (!hasCompleteSupertypeChain(m_space, reference.type) &&
            (m_space[child].parent == parent || ownerReference(m_space, child) == reference));
}

void Outline::update(const Nodes& changed)
{
    for (const Node node : changed)
        if (node != ua::RootFolder)
            m_roots.erase(node);
    const Nodes doubtful =
        filteredInParallel(changed, [this](Node node) { return mayBeRoot(node) && !plainlyHangsFromRoot(node); });
    // Tops first, lest the child of a new top be taken for a root as well.
    for (const Node node : doubtful)
        if (parents(node).empty())
            m_roots.insert(node);
    for (const Node node : doubtful)
        if (!plainlyHangsFromRoot(node) && pathFromAbove(node).empty())
            m_roots.insert(node);
}

Node Outline::onlyParentOf(Node child) const
{
    const ReferenceStore::Range links = m_space.incoming(child);
    auto link = links.begin();
    if (link == links.end())
        return Node::None;
    const Reference& only = *link;
    return ++link == links.end() && isBranch(only) ? only.source : Node::None;
}

bool Outline::plainlyHangsFromRoot(Node node) const
{
    constexpr int usualDepth = 16;
    Node above = onlyParentOf(node);
    for (int depth = 0; depth < usualDepth && above != Node::None && above != node;
         ++depth, above = onlyParentOf(above))
        if (m_roots.contains(above))
            return true;
    return false;
}

Nodes Outline::children(Node parent) const
{
    Nodes found;
    NumberMap<bool> seen;
    for (const Reference& reference : m_space.outgoing(parent))
        if (isBranch(reference) && !std::exchange(seen[std::uint64_t(reference.target)], true))
            found.push_back(reference.target);
    std::ranges::stable_partition(found, [this](Node node) { return !isType(m_space.classOf(node)); });
    return found;
}

bool Outline::hasChildren(Node parent) const
{
    for (const Reference& reference : m_space.outgoing(parent))
        if (isBranch(reference))
            return true;
    return false;
}

Nodes Outline::parents(Node child) const
{
    Nodes found;
    for (const Reference& reference : m_space.incoming(child))
        if (isBranch(reference))
            appendOnce(found, reference.source);
    if (found.size() > 1) {
        const Node owner = isType(m_space.classOf(child)) ? m_space.supertype(child) : ownerOf(m_space, child);
        std::ranges::stable_partition(found, [owner](Node parent) { return parent == owner; });
    }
    return found;
}

void Outline::appendParents(Node child, Nodes& found) const
{
    for (const Reference& reference : m_space.incoming(child))
        if (isBranch(reference))
            found.push_back(reference.source);
}

Nodes Outline::pathTo(Node node) const
{
    return m_roots.contains(node) ? Nodes{node} : pathFromAbove(node);
}

Nodes Outline::pathFromAbove(Node node) const
{
    std::unordered_map<Node, Node> below{{node, Node::None}};
    for (Nodes open{node}; !open.empty();) {
        const Node current = open.back();
        open.pop_back();
        if (current != node && m_roots.contains(current)) {
            Nodes path;
            for (Node step = current; step != Node::None; step = below.at(step))
                path.push_back(step);
            return path;
        }
        const Nodes above = parents(current);
        for (const Node parent : std::views::reverse(above))
            if (below.try_emplace(parent, current).second)
                open.push_back(parent);
    }
    return {};
}

} // namespace uasmith
