#include "model/check/scope.h"

#include "model/check/check.h"
#include "model/types/hierarchy.h"
#include "model/types/instance_sample.h"
#include <numeric>

namespace uasmith {
namespace {

/// Ids and namespaces appear in the findings of nodes that are in no way connected to them.
bool changesOnlyTheHeader(const ChangeSet& changes)
{
    return changes.header && changes.nodes.empty() && changes.references.empty();
}

/// Whether what derives from the node may no longer fit it.
bool isReshaped(const NodeData& before, const NodeData& now)
{
    const bool hasOtherArguments = now.dataType == ua::Argument && now.editedValue != before.editedValue;
    return now.dataType != before.dataType || now.valueRank != before.valueRank ||
           now.dimensions != before.dimensions || now.isAbstract != before.isAbstract ||
           now.otherAttributes != before.otherAttributes || hasOtherArguments;
}

/// Any value may use a DataType and any reference a ReferenceType, and nothing leads from the type to its uses.
bool changesATypeInUse(const AddressSpace& space, const ChangeSet& changes)
{
    const Nodes created = changes.createdNodes();
    const auto existed = [&created](Node node) { return !std::ranges::binary_search(created, node); };
    const auto isUsedAnywhere = [](NodeClass nodeClass) {
        return nodeClass == NodeClass::DataType || nodeClass == NodeClass::ReferenceType;
    };
    for (const auto& [node, before] : changes.nodes)
        if (isUsedAnywhere(before.nodeClass) && (isRenamed(before, space[node]) || isReshaped(before, space[node])))
            return true;
    return std::ranges::any_of(changes.references, [&](const Reference& reference) {
        const bool movesType = reference.type == ua::HasSubtype && isUsedAnywhere(space.classOf(reference.target));
        return (movesType || reference.type == ua::HasEncoding) && existed(reference.target);
    });
}

void addWithParents(Reach& reach, Node node)
{
    reach.add(node);
    for (const Reference& reference : reach.space.incoming(node))
        reach.add(reference.source);
}

void addChanges(Reach& reach)
{
    for (const auto& [node, before] : reach.changes.nodes)
        addWithParents(reach, node);
    for (const Node node : reach.changes.renumbered)
        reach.add(node);
    for (const Reference& reference : reach.changes.references) {
        reach.add(reference);
        reach.add(reference.source);
        reach.add(reference.target);
    }
}

/// Nothing if there are so many that checking every node is cheaper.
std::optional<Nodes> derivedFromReshaped(const AddressSpace& space, const ChangeSet& changes)
{
    Nodes derived;
    for (const auto& [node, before] : changes.nodes) {
        if (isReshaped(before, space[node]) && !isRenamed(before, space[node]))
            std::ranges::copy(overridesAndInstancesOf(space, node), std::back_inserter(derived));
        if (derived.size() > maxVisitsPerNode * space.handleCount())
            return std::nullopt;
    }
    return derived;
}

void addInheritors(Reach& reach)
{
    const AddressSpace& space = reach.space;
    for (const auto& [holder, name] : reach.inheritors.memberHolders)
        reach.add(holder);
    for (const Node node : reach.inheritors.subtrees) {
        addWithParents(reach, node);
        for (const auto& references :
             {space.outgoing(node, ReferenceGroup::Classification), space.outgoing(node), space.incoming(node)})
            for (const Reference& reference : references)
                reach.add(reference);
    }
}

/// The types and the first nodes of the file.
Nodes sampleOfOwnNodes(const AddressSpace& space)
{
    constexpr std::size_t sampleSize = 8000;
    Nodes nodes = space.types();
    std::erase_if(nodes, [&space](Node type) { return !space.isOwn(type); });
    for (std::uint32_t handle = 0; handle < space.handleCount() && nodes.size() < sampleSize; ++handle)
        if (space.isOwn(Node(handle)) && !isType(space.classOf(Node(handle))))
            nodes.push_back(Node(handle));
    return nodes;
}

void addEverything(Reach& reach)
{
    for (const Node node : InstanceSample::current ? sampleOfOwnNodes(reach.space) : reach.space.ownNodes()) {
        reach.add(node);
        for (const Reference& reference : referencesAnsweredBy(reach.space, node))
            reach.add(reference);
    }
}

/// As sortUnique(), for items that sort by a node first. Very many are dealt out by its handle, in linear time.
template <class Item, class NodeOf>
void sortUniqueByNode(std::vector<Item>& items, const AddressSpace& space, NodeOf nodeOf)
{
    if (items.size() < space.handleCount() / 4) {
        sortUnique(items);
        return;
    }
    std::vector<std::uint32_t> places(std::size_t(space.handleCount()) + 1);
    for (const Item& item : items)
        ++places[std::size_t(std::invoke(nodeOf, item)) + 1];
    std::partial_sum(places.begin(), places.end(), places.begin());
    std::vector<Item> sorted(items.size());
    for (const Item& item : items)
        sorted[places[std::size_t(std::invoke(nodeOf, item))]++] = item;
    for (std::uint32_t begin = 0; const std::uint32_t end : places)
        std::sort(sorted.begin() + std::exchange(begin, end), sorted.begin() + end);
    sorted.erase(std::ranges::unique(sorted).begin(), sorted.end());
    items = std::move(sorted);
}

/// Several rules may share one.
const std::vector<void (*)(Reach&)>& reachesOfRules()
{
    static const auto reaches = [] {
        std::vector<void (*)(Reach&)> distinct;
        for (const Rule& rule : allRules())
            if (rule.reach)
                appendOnce(distinct, rule.reach);
        return distinct;
    }();
    return reaches;
}

} // namespace

Scope scopeOf(const Model& model, const ChangeSet& changes)
{
    const AddressSpace& space = model.space;
    const bool reachesAll = changesOnlyTheHeader(changes) || changesATypeInUse(space, changes);
    const Inheritors inheritors = reachesAll ? Inheritors{.isEverything = true} : inheritorsOf(space, changes);
    Scope scope;
    Reach reach(space, changes, inheritors, scope);
    addChanges(reach);
    const std::optional<Nodes> derived = inheritors.isEverything ? std::nullopt : derivedFromReshaped(space, changes);
    const bool isPartial = InstanceSample::current && InstanceSample::current->hasLeftOutAny();
    Scope further;
    Reach furtherReach(space, changes, inheritors, further);
    if (!derived) {
        addEverything(furtherReach);
    } else {
        for (const Node node : *derived)
            addWithParents(reach, node);
        addInheritors(reach);
        for (const auto reachOfRule : reachesOfRules())
            reachOfRule(furtherReach);
    }
    // Instances that a sample has left out have not followed the edit, so no other way may lead to them.
    const auto counts = [&](Node node) { return !isPartial || enclosingType(space, node) != Node::None; };
    std::ranges::copy_if(further.nodes, std::back_inserter(scope.nodes), counts);
    std::ranges::copy_if(further.references, std::back_inserter(scope.references), counts, &Reference::source);

    sortUniqueByNode(scope.nodes, space, std::identity());
    sortUniqueByNode(scope.references, space, &Reference::source);
    std::erase_if(scope.nodes, [&space](Node node) { return space.exists(node) && !space.isOwn(node); });
    return scope;
}

} // namespace uasmith
