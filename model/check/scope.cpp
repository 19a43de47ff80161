#include "model/check/scope.h"

#include "model/base/progress.h"
#include "model/check/check.h"
#include "model/types/hierarchy.h"
#include "model/types/instance_sample.h"
#include "model/types/variety.h"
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
    noteSmallStep();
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
        for (const auto& references : {space.outgoing(node, ReferenceGroup::Classification), space.incoming(node)})
            for (const Reference& reference : references)
                reach.add(reference);
        for (const Reference& reference : space.outgoing(node))
            if (!space.isOwn(reference.target) || !isMemberReference(space, reference.type)) // Else its target has it.
                reach.add(reference);
    }
}

void addEverything(Reach& reach)
{
    const InstanceSample* sample = InstanceSample::current;
    for (const Node node : sample ? sample->variety().oneOfEachKind() : reach.space.ownNodes()) {
        reach.add(node);
        forEachReferenceAnsweredBy(reach.space, node, [&](const Reference& reference) {
            // The children in a sample bring their own, since a folder may have a million.
            if (!sample || !reach.space.isOwn(reference.target) || !isMemberReference(reach.space, reference.type))
                reach.add(reference);
        });
        if (sample)
            for (const Reference& reference : parentReferences(reach.space, node))
                reach.add(reference);
    }
}

/// As sortUnique(). Very many are dealt out by their sources, in linear time.
void sortUniqueReferences(std::vector<Reference>& references, const AddressSpace& space)
{
    constexpr std::size_t sparse = 16;
    if (references.size() < space.handleCount() / sparse) {
        sortUnique(references);
        return;
    }
    std::vector<std::uint32_t> places(std::size_t(space.handleCount()) + 1);
    for (const Reference& reference : references)
        ++places[std::size_t(reference.source) + 1];
    std::partial_sum(places.begin(), places.end(), places.begin());
    std::vector<Reference> sorted(references.size());
    for (const Reference& reference : references)
        sorted[places[std::size_t(reference.source)]++] = reference;
    for (std::uint32_t begin = 0; const std::uint32_t end : places) {
        if (end - begin > 1)
            std::sort(sorted.begin() + begin, sorted.begin() + end);
        begin = end;
    }
    sorted.erase(std::ranges::unique(sorted).begin(), sorted.end());
    references = std::move(sorted);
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

    sortUniqueNodes(scope.nodes);
    sortUniqueReferences(scope.references, space);
    std::erase_if(scope.nodes, [&space](Node node) { return space.exists(node) && !space.isOwn(node); });
    return scope;
}

} // namespace uasmith
