#include "model/check/scope.h"

#include "model/check/check.h"
#include "model/types/hierarchy.h"

#include <unordered_set>

namespace uasmith {
namespace {

template <class Item>
void sortUnique(std::vector<Item>& items)
{
    std::ranges::sort(items);
    items.erase(std::ranges::unique(items).begin(), items.end());
}

class ScopeBuilder {
public:
    ScopeBuilder(const Model& model, const ChangeSet& changes) : m_space(model.space)
    {
        for (const auto& [node, before] : changes.nodes)
            if (before.nodeClass == NodeClass::Missing)
                m_created.insert(node);
        for (const auto& [node, before] : changes.nodes)
            addChangedNode(node, before);
        for (const Reference& reference : changes.references)
            addChangedReference(reference);
        m_scope.nodes.insert(m_scope.nodes.end(), changes.renumbered.begin(), changes.renumbered.end());
        // Ids and namespaces appear in the findings of nodes that are in no way connected to them.
        m_isEverything = m_isEverything || (changes.header && changes.nodes.empty() && changes.references.empty());
    }

    Scope take()
    {
        if (m_isEverything)
            for (const Node node : m_space.ownNodes())
                addWithReferences(node);
        if (!m_typeNames.empty())
            for (const Node type : m_space.types())
                if (m_typeNames.contains(m_space[type].browseName.key()))
                    m_scope.nodes.push_back(type);
        sortUnique(m_scope.nodes);
        sortUnique(m_scope.references);
        std::erase_if(m_scope.nodes, [this](Node node) { return m_space.exists(node) && !m_space.isOwn(node); });
        return std::move(m_scope);
    }

private:
    /// Any value may use a DataType and any reference a ReferenceType, and nothing leads from the type to its uses.
    bool isUsedAnywhere(Node node, NodeClass nodeClass) const
    {
        return (nodeClass == NodeClass::DataType || nodeClass == NodeClass::ReferenceType) && !m_created.contains(node);
    }

    /// When many changes each reach much of the model, as along a chain of subtypes, checking it all is cheaper.
    Nodes counterparts(Node node)
    {
        Nodes found = m_isEverything ? Nodes() : counterpartsOf(m_space, node);
        m_counterpartCount += found.size();
        m_isEverything = m_isEverything || m_counterpartCount > std::size_t(8) * m_space.handleCount();
        return found;
    }

    void addChangedNode(Node node, const NodeData& before)
    {
        const NodeData& now = m_space[node];
        m_scope.nodes.push_back(node);
        addEnclosingType(node);
        for (const Reference& link : m_space.incoming(node))
            m_scope.nodes.push_back(link.source);
        const bool isRenamed = now.browseName != before.browseName || now.nodeClass != before.nodeClass;
        const bool isReshaped = now.dataType != before.dataType || now.valueRank != before.valueRank ||
                                now.dimensions != before.dimensions || now.isAbstract != before.isAbstract ||
                                now.rare != before.rare ||
                                (now.dataType == ua::Argument && now.editedValue != before.editedValue);
        if (!isRenamed && !isReshaped)
            return;
        if (isUsedAnywhere(node, before.nodeClass))
            m_isEverything = true;
        if (!isRenamed) {
            for (const Node counterpart : counterparts(node))
                addWithParents(counterpart);
            return;
        }
        addSubtreeAndCounterparts(node);
        for (const Node parent : parentsOf(m_space, node))
            addMember(parent, before.browseName);
        if (isType(now.nodeClass) || isType(before.nodeClass))
            m_typeNames.insert({now.browseName.key(), before.browseName.key()});
        m_earlierNames.emplace(node, before.browseName);
    }

    void addChangedReference(const Reference& reference)
    {
        const auto [source, type, target] = reference;
        m_scope.references.push_back(reference);
        m_scope.nodes.push_back(source);
        addEnclosingType(source);
        if (laneOf(type) == Lane::Classification) {
            addSubtreeAndCounterparts(source);
            m_scope.nodes.push_back(target);

            // Where the source is itself a ModellingRule, each use of it depends on its type.
            if (m_space.classOf(source) == NodeClass::Object)
                for (const Reference& use : m_space.incoming(source, Lane::Classification))
                    m_scope.references.push_back(use);
            if (type == ua::HasModellingRule)
                for (const Node parent : parentsOf(m_space, source))
                    addMember(parent, m_space[source].browseName);
            return;
        }
        m_isEverything = m_isEverything ||
                         (type == ua::HasSubtype && isUsedAnywhere(target, m_space.classOf(target))) ||
                         (type == ua::HasEncoding && !m_created.contains(target));
        addSubtreeAndCounterparts(target);
        if (!isMemberReference(m_space, type))
            return;
        const auto earlier = m_earlierNames.find(target);
        addMember(source, m_space.exists(target) || earlier == m_earlierNames.end() ? m_space[target].browseName
                                                                                    : earlier->second);
        // A loop that a removed link has opened runs through the nodes above it.
        if (!m_space.has(reference) && m_space.exists(target))
            for (Node above = source; above != Node::None && m_ascended.insert(above).second;
                 above = ownerOf(m_space, above))
                std::ranges::copy(parentLinks(m_space, above), std::back_inserter(m_scope.references));
    }

    /// A state machine is checked as a whole, and against its supertypes.
    void addEnclosingType(Node node)
    {
        if (const Node type = enclosingType(m_space, node); isSubtypeOf(m_space, type, ua::FiniteStateMachineType) &&
                                                            m_space.isOwn(type) && m_machines.insert(type).second)
            std::ranges::copy(withSubtypes(m_space, type), std::back_inserter(m_scope.nodes));
    }

    /// A member of this name came, went or changed below `parent`.
    void addMember(Node parent, QualifiedName name)
    {
        const auto [entry, isNew] = m_counterparts.try_emplace(parent);
        if (isNew)
            entry->second = counterparts(parent);
        for (const Node counterpart : entry->second) {
            m_scope.nodes.push_back(counterpart);
            if (m_space.text(name.text) ==
                "DefaultInstanceBrowseName") // It decides whether an instance may be an AddIn.
                std::ranges::copy(parentLinks(m_space, counterpart), std::back_inserter(m_scope.references));
            if (const Node child = findChild(m_space, counterpart, name); child != Node::None)
                addSubtree(child);
        }
    }

    void addSubtreeAndCounterparts(Node node)
    {
        if (!m_expanded.insert(node).second)
            return;
        addSubtree(node);
        for (const Node counterpart : counterparts(node))
            addSubtree(counterpart);
    }

    void addSubtree(Node top)
    {
        for (Nodes open{top}; !open.empty();) {
            const Node node = open.back();
            open.pop_back();
            if (!m_descended.insert(node).second)
                continue;
            addWithParents(node);
            for (const Reference& reference : m_space.outgoing(node, Lane::Classification))
                m_scope.references.push_back(reference);
            for (const Reference& reference : m_space.incoming(node))
                m_scope.references.push_back(reference);
            for (const Reference& reference : m_space.outgoing(node)) {
                m_scope.references.push_back(reference);
                if (m_space.isOwn(reference.target) && isMemberReference(m_space, reference.type))
                    open.push_back(reference.target);
            }
        }
    }

    void addWithParents(Node node)
    {
        m_scope.nodes.push_back(node);
        for (const Reference& link : m_space.incoming(node))
            m_scope.nodes.push_back(link.source);
    }

    void addWithReferences(Node node)
    {
        m_scope.nodes.push_back(node);
        std::ranges::copy(referencesAnsweredBy(m_space, node), std::back_inserter(m_scope.references));
    }

    const AddressSpace& m_space;
    Scope m_scope;
    bool m_isEverything = false;
    std::size_t m_counterpartCount = 0;
    std::unordered_set<Node> m_created;
    std::unordered_set<Node> m_expanded;
    std::unordered_set<Node> m_descended;
    std::unordered_set<Node> m_ascended;
    std::unordered_set<Node> m_machines;
    std::unordered_set<std::uint64_t> m_typeNames; ///< That came or went, and may have clashed with another type's.
    std::unordered_map<Node, QualifiedName> m_earlierNames;
    std::unordered_map<Node, Nodes> m_counterparts;
};

} // namespace

Nodes ChangeSet::touchedNodes() const
{
    Nodes touched = renumbered;
    for (const auto& [node, before] : nodes)
        touched.push_back(node);
    for (const Reference& reference : references)
        touched.insert(touched.end(), {reference.source, reference.target});
    sortUnique(touched);
    return touched;
}

Scope nearScopeOf(const Model& model, const ChangeSet& changes)
{
    Scope scope{changes.touchedNodes(), changes.references};
    std::erase_if(scope.nodes, [&space = model.space](Node node) {
        constexpr int crowd = 1000;
        int count = 0;
        const ReferenceStore::Range links = space.outgoing(node);
        for (auto link = links.begin(); link != links.end() && count < crowd; ++link)
            ++count;
        return count == crowd || !space.isOwn(node);
    });
    return scope;
}

Scope scopeOf(const Model& model, const ChangeSet& changes)
{
    return ScopeBuilder(model, changes).take();
}

} // namespace uasmith
