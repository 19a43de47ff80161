#include "model/merge/merge_plan.h"
#include "model/operations/relink.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"

namespace uasmith {
namespace {

/// What one side has done to a slot, in our handles.
struct SlotChange {
    std::vector<std::pair<Reference, WrittenOn>> added = {};
    std::set<Reference> removed = {};
    Nodes needed = {}; ///< In their handles.
    QStringList baseTexts = {};
    QStringList texts = {};

    std::set<Reference> addedSet() const
    {
        const auto references = std::views::keys(added);
        return {references.begin(), references.end()};
    }
};

QString slotText(const AddressSpace& space, const Reference& reference, const ReferenceSlot& slot)
{
    const QString other = nodePath(space, reference.source == slot.node ? reference.target : reference.source);
    return slot.type == ua::HierarchicalReferences ? other + u' ' + nodeName(space, reference.type) : other;
}

QString slotLabel(const AddressSpace& space, const ReferenceSlot& slot)
{
    if (slot.type == ua::HierarchicalReferences)
        return tr("Parent");
    return slot.type == ua::HasSubtype ? tr("Supertype") : nodeName(space, slot.type).remove("Has"_L1);
}

MergeStep relinking(std::set<Reference> removed, std::vector<std::pair<Reference, WrittenOn>> added)
{
    return [removed = std::move(removed), added = std::move(added)](Transaction& transaction) {
        for (const Reference& reference : removed)
            transaction.restate(reference, {});
        for (const auto& [reference, writtenOn] : added)
            if (const AddressSpace& space = transaction.space();
                !space.has(reference) && (!writtenOn.onSource || space.isOwn(reference.source)) &&
                (!writtenOn.onTarget || space.isOwn(reference.target)))
                transaction.restate(reference, writtenOn);
    };
}

class ReferencePlanner {
public:
    explicit ReferencePlanner(MergePlan& plan)
        : m_plan(plan), m_theirSpace(plan.theirs.model.space), m_baseSpace(plan.theirs.base.space)
    {
        Transposer unchanged(plan.ours.model, plan.transaction);
        m_ourSlots = slotChangesOf(plan.ours, unchanged);
        m_theirSlots = slotChangesOf(plan.theirs, plan.fromTheirs);
        for (const auto& [slot, change] : m_theirSlots)
            if (slot.type == ua::HierarchicalReferences && !change.added.empty() &&
                (!change.removed.empty() || !plan.ours.model.space.exists(slot.node)))
                m_theirParents[slot.node] = change.added.front().first.source;
    }

    void run()
    {
        for (const Reference& reference : m_plan.theirs.removedReferences) {
            const Reference ours = m_plan.fromBase.reference(reference);
            if (!slotOf(m_baseSpace, reference) && !isDoomed(ours.source) && !isDoomed(ours.target))
                m_plan.add(relinking({ours}, {}));
        }
        // In the order of their file, since that is the order of a node's members.
        for (const Reference& reference : m_plan.theirs.addedReferences) {
            if (const std::optional<ReferenceSlot> slot = slotOf(m_theirSpace, reference))
                planSlot({m_plan.fromTheirs.node(slot->node), slot->type});
            else
                m_plan.add(relinking({}, {{m_plan.fromTheirs.reference(reference),
                                           m_theirSpace.references().writtenOn(reference)}}),
                           {reference.source, reference.type, reference.target});
        }
        while (!m_theirSlots.empty())
            planSlot(ReferenceSlot(m_theirSlots.begin()->first));
    }

private:
    /// Such a node takes its references with it, or keeps them.
    bool isDoomed(Node ours) const { return m_plan.deletedByThem.groupOf(ours).has_value(); }

    std::map<ReferenceSlot, SlotChange> slotChangesOf(const MergeSide& side, Transposer& transposer) const
    {
        std::map<ReferenceSlot, SlotChange> changes;
        const AddressSpace& space = side.model.space;
        for (const Reference& reference : side.addedReferences) {
            if (const std::optional<ReferenceSlot> slot = slotOf(space, reference)) {
                SlotChange& change = changes[{transposer.node(slot->node), slot->type}];
                change.added.emplace_back(transposer.reference(reference), space.references().writtenOn(reference));
                change.needed.insert(change.needed.end(), {reference.source, reference.type, reference.target});
                if (side.toBase(slot->node) != Node::None || side.twins.contains(slot->node))
                    change.texts.append(slotText(space, reference, *slot));
            }
        }
        for (const Reference& reference : side.removedReferences) {
            const std::optional<ReferenceSlot> slot = slotOf(m_baseSpace, reference);
            if (!slot || side.fromBase(slot->node) == Node::None)
                continue;
            SlotChange& change = changes[{m_plan.fromBase.node(slot->node), slot->type}];
            change.removed.insert(m_plan.fromBase.reference(reference));
            change.baseTexts.append(slotText(m_baseSpace, reference, *slot));
        }
        return changes;
    }

    static bool collide(const ReferenceSlot& slot, const SlotChange& ours, const SlotChange& theirs)
    {
        if (ours.addedSet() == theirs.addedSet())
            return false;
        if (slot.type != ua::HierarchicalReferences)
            return true;
        // A node may have several parents. The sides collide if both replace one of them, or link to one in different
        // ways.
        const bool replaceTheSame = std::ranges::find_first_of(ours.removed, theirs.removed) != ours.removed.end();
        return (replaceTheSame && !ours.added.empty() && !theirs.added.empty()) ||
               std::ranges::any_of(ours.addedSet(), [&theirs](const Reference& our) {
                   const std::set<Reference> their = theirs.addedSet();
                   return !their.contains(our) && std::ranges::count(their, our.source, &Reference::source) > 0;
               });
    }

    /// Whether they have moved a node below one that we have moved below it. Organizes may form such a loop, so no rule
    /// objects,
    /// but nothing would lead to the two any more.
    bool movesBelowItself(Node node) const
    {
        const AddressSpace& space = m_plan.ours.model.space;
        if (!m_theirParents.contains(node) || !space.exists(node))
            return false;
        bool passesOurMove = false;
        std::set<Node> seen;
        Node above = m_theirParents.at(node);
        while (above != Node::None && above != node && seen.insert(above).second) {
            passesOurMove = passesOurMove || m_ourSlots.contains({above, ua::HierarchicalReferences});
            above = m_theirParents.contains(above) ? m_theirParents.at(above) : ownerOf(space, above);
        }
        return above == node && passesOurMove;
    }

    void planSlot(const ReferenceSlot& slot)
    {
        const auto entry = m_theirSlots.extract(slot);
        if (!entry)
            return;
        const SlotChange& theirs = entry.mapped();
        const auto found = m_ourSlots.find(slot);
        const bool loops = slot.type == ua::HierarchicalReferences && movesBelowItself(slot.node);
        if (!loops && (found == m_ourSlots.end() || !collide(slot, found->second, theirs))) {
            m_plan.add(relinking(theirs.removed, theirs.added), theirs.needed);
            return;
        }
        const SlotChange ours = found == m_ourSlots.end()
                                    ? SlotChange{.texts = {tr("Unchanged, and their new parent is below it")}}
                                    : found->second;
        const AddressSpace& space = m_plan.transaction.space();
        const MergeStep settleParent = [node = slot.node](Transaction& transaction) {
            if (transaction.space().isOwn(node) && transaction.space()[node].parent != Node::None)
                fixParentNodeId(transaction, node);
        };
        std::set<Reference> replaced = ours.addedSet();
        replaced.insert(theirs.removed.begin(), theirs.removed.end());
        m_plan.addConflict({slot.node,
                            nodePath(space, slot.node),
                            slotLabel(space, slot),
                            theirs.baseTexts.join(", "_L1),
                            ours.texts.join(", "_L1),
                            theirs.texts.join(", "_L1),
                            {relinking(replaced, theirs.added), settleParent}},
                           theirs.needed);
    }

    MergePlan& m_plan;
    const AddressSpace& m_theirSpace;
    const AddressSpace& m_baseSpace;
    std::map<ReferenceSlot, SlotChange> m_ourSlots;
    std::map<ReferenceSlot, SlotChange> m_theirSlots;
    std::map<Node, Node> m_theirParents; ///< Of the nodes that they have moved or added.
};

} // namespace

void planReferences(MergePlan& plan)
{
    ReferencePlanner(plan).run();
}

} // namespace uasmith
