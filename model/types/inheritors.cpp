#include "model/types/inheritors.h"

#include "model/base/progress.h"
#include "model/types/hierarchy.h"
#include "model/types/instance_sample.h"
#include "model/types/members.h"
#include "model/types/variety.h"

namespace uasmith {
namespace {

/// A set of nodes that costs little to make, since each of many small edits in a large model needs two.
class Marks {
public:
    /// False if it was marked before.
    bool mark(Node node)
    {
        const std::uint64_t bit = std::uint64_t(1) << (std::uint64_t(node) % 64);
        std::uint64_t& word = m_words[std::uint64_t(node) / 64];
        return (std::exchange(word, word | bit) & bit) == 0;
    }

private:
    NumberMap<std::uint64_t> m_words;
};

class InheritorWalk {
public:
    explicit InheritorWalk(const AddressSpace& space) : m_space(space) {}

    Inheritors run(const ChangeSet& changes)
    {
        for (const auto& [node, before] : changes.nodes)
            if (isRenamed(before, m_space[node]))
                addRenamed(node, before.browseName);
        for (const Reference& reference : changes.references)
            addChangedReference(reference);
        return std::move(m_found);
    }

private:
    bool mayHaveHeirs(Node node) const
    {
        return isType(m_space.classOf(node)) || modellingRule(m_space, node) != Node::None;
    }

    Nodes derivedFrom(Node node)
    {
        Nodes found = m_found.isEverything || !mayHaveHeirs(node) ? Nodes() : overridesAndInstancesOf(m_space, node);
        m_visits += found.size();
        m_found.isEverything = m_visits > maxVisitsPerNode * m_space.handleCount();
        return found;
    }

    void addRenamed(Node node, QualifiedName earlierName)
    {
        addSubtreeAndDerived(node);
        for (const Node parent : parentsOf(m_space, node))
            addMember(parent, earlierName);
        if (!m_space.exists(node))
            m_earlierNames.emplace(node, earlierName);
    }

    void addChangedReference(const Reference& reference)
    {
        const auto [source, type, target] = reference;
        if (referenceGroupOf(type) == ReferenceGroup::Classification) {
            addSubtreeAndDerived(source);
            if (type == ua::HasModellingRule)
                for (const Node parent : parentsOf(m_space, source))
                    addMember(parent, m_space[source].browseName);
            return;
        }
        addSubtreeAndDerived(target);
        if (!isMemberReference(m_space, type))
            return;
        const auto earlier = m_earlierNames.find(target);
        const bool isDeleted = !m_space.exists(target) && earlier != m_earlierNames.end();
        addMember(source, isDeleted ? earlier->second : m_space[target].browseName);
    }

    /// A member of this name came, went or changed below `parent`.
    void addMember(Node parent, QualifiedName name)
    {
        if (!mayHaveHeirs(parent))
            return;
        const auto [entry, isNew] = m_derived.try_emplace(parent);
        if (isNew)
            entry->second = derivedFrom(parent);
        for (const Node holder : entry->second) {
            m_found.memberHolders.emplace_back(holder, name);
            if (const Node child = findChild(m_space, holder, name); child != Node::None)
                addSubtree(child);
        }
    }

    void addSubtreeAndDerived(Node node)
    {
        if (!m_expanded.mark(node))
            return;
        addSubtree(node);
        for (const Node derived : derivedFrom(node))
            addSubtree(derived);
    }

    /// A whole plant may hang from one folder. A sample takes one branch of each shape, and all that may be declared.
    static bool sampleLeavesOut(Node branch, std::size_t takenCount, NumberMap<bool>& takenShapes)
    {
        InstanceSample* sample = InstanceSample::current;
        if (!sample || takenCount < InstanceSample::instancesPerType)
            return false;
        const std::uint64_t shape = sample->variety().shapeOf(branch);
        if (shape == 0 || !std::exchange(takenShapes[shape], true) || sample->variety().hasDeclaredName(branch))
            return false;
        sample->noteLeftOutBranch();
        return true;
    }

    void addSubtree(Node top)
    {
        Nodes found{top};
        NumberMap<bool> shapes;
        for (std::size_t next = 0; next < found.size(); ++next) {
            const Node node = found[next];
            if (!m_descended.mark(node))
                continue;
            noteSmallStep();
            m_found.subtrees.push_back(node);
            for (const Reference& reference : m_space.outgoing(node))
                if (m_space.isOwn(reference.target) && isMemberReference(m_space, reference.type) &&
                    !sampleLeavesOut(reference.target, found.size(), shapes))
                    found.push_back(reference.target);
        }
    }

    const AddressSpace& m_space;
    Inheritors m_found;
    std::size_t m_visits = 0;
    Marks m_expanded;
    Marks m_descended;
    std::unordered_map<Node, QualifiedName> m_earlierNames;
    std::unordered_map<Node, Nodes> m_derived;
};

} // namespace

Inheritors inheritorsOf(const AddressSpace& space, const ChangeSet& changes)
{
    return InheritorWalk(space).run(changes);
}

} // namespace uasmith
