#include "model/merge/merge.h"

#include "model/base/progress.h"
#include "model/dictionaries/dictionaries.h"
#include "model/edit/requirements.h"
#include "model/merge/combination.h"
#include "model/merge/followers.h"
#include "model/merge/merge_plan.h"
#include "model/merge/uncarried.h"
#include "model/operations/relink.h"
#include "model/query/node_order.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"

#include <future>

namespace uasmith {
namespace {

/// Nodes that both sides have added are the same one if they have the same class, name and parent.
using TwinKey = std::tuple<NodeClass, QualifiedName, Node>;

TwinKey twinKeyOf(const AddressSpace& space, Node node, Transposer& transposer)
{
    const Nodes encoded = sourcesOf(space, node, ua::HasEncoding);
    const Node parent = isType(space.classOf(node)) ? Node::None
                        : encoded.empty()           ? exportedParent(space, node)
                                                    : encoded.front();
    return {space.classOf(node), transposer.name(space[node].browseName), transposer.node(parent)};
}

class Merger {
public:
    Merger(Transaction& transaction, MergeSide& ours, MergeSide& theirs, MergeResult& result)
        : m_transaction(transaction),
          m_space(transaction.space()),
          m_ours(ours),
          m_theirs(theirs),
          m_fromBase(theirs.base, transaction),
          m_fromTheirs(theirs.model, transaction),
          m_unchanged(ours.model, transaction),
          m_result(result)
    {
    }

    void run()
    {
        for (const Model* model : {&m_theirs.base, &m_theirs.model})
            m_transaction.skipNumbersBelow(firstNumberToTry(*model, staticNumberRanges(*model, model->ownNamespace)));
        pairBaseNodes();
        pairAddedNodes();
        const DoomedNodes deletedByUs(m_theirs, m_ours);
        const DoomedNodes deletedByThem(m_ours, m_theirs);
        MergePlan plan{m_transaction, m_ours, m_theirs, m_fromBase, m_fromTheirs, deletedByUs, deletedByThem};
        const Followers ourFollowers(m_ours.model, m_theirs.changesAnyType() ? m_ours.newcomers() : Nodes(),
                                     m_unchanged);
        const Followers theirFollowers(m_theirs.model, m_ours.changesAnyType() ? m_theirs.newcomers() : Nodes(),
                                       m_fromTheirs);
        mergeHeaders(plan);
        planNodes(plan);
        planReferences(plan);
        planOurDeletions(plan);

        for (const std::vector<MergeStep>* steps : {&plan.steps, &plan.renumberings})
            for (const MergeStep& step : *steps)
                step(m_transaction);
        // Their ParentNodeId belongs to a move that was not carried over.
        for (const Conflict& conflict : plan.conflicts)
            if (m_space.isOwn(conflict.node) && conflict.aspect == tr("Parent") &&
                m_space[conflict.node].parent != Node::None)
                fixParentNodeId(m_transaction, conflict.node);
        ourFollowers.follow(m_transaction);
        theirFollowers.follow(m_transaction);
        if (plan.hasStaleDictionary)
            updateDictionaries(m_transaction, /*addsMissing=*/false);
        requireUsedNamespaces(m_transaction);
        finishHeader(plan);
        m_result.conflicts = std::move(plan.conflicts);
        std::ranges::move(
            settleCombinationErrors(m_transaction, m_theirs.model, [this](Node node) { return inTheirs(node); }),
            std::back_inserter(m_result.conflicts));
        listRenumbered();
    }

private:
    Node inTheirs(Node node) const
    {
        if (const auto added = m_theirAdded.find(node); added != m_theirAdded.end())
            return added->second;
        const Node inBase = m_ours.toBase(node);
        if (inBase != Node::None)
            return m_theirs.fromBase(inBase);
        return m_space.isOwn(node) ? Node::None : m_theirs.model.space.counterpartOf(m_space, node);
    }

    bool isTaken(NodeId id) const
    {
        const Node holder = m_space.find(id);
        return holder != Node::None && (m_space.exists(holder) || m_claimed.contains(holder));
    }

    /// Whether a node of ours has had the id since the base, and was deleted.
    bool isRetiredByUs(NodeId id) const
    {
        const Model& ours = m_ours.model;
        return id.ns == ours.ownNamespace && id.kind == IdKind::Numeric && id.value >= m_ours.base.nextNumber &&
               !ours.header.retiredNumbers.empty() && id.value <= *ours.header.retiredNumbers.rbegin();
    }

    NodeId nextIdAfter(NodeId id, int attempt)
    {
        if (id.kind == IdKind::String)
            return m_transaction.makeId(
                id.ns, {id.kind, 0, std::string(m_space.text(Symbol(id.value))) + '_' + std::to_string(attempt + 1)});
        if (id.kind == IdKind::Numeric && id.ns != m_ours.model.ownNamespace)
            return {id.ns, id.kind, id.value + std::uint32_t(attempt)};
        const IdStyle style = m_transaction.idStyle();
        m_transaction.setIdStyle(IdStyle::Numeric);
        const NodeId next = m_transaction.freeId({});
        m_transaction.setIdStyle(style);
        return next;
    }

    /// A handle for a node that we do not have, with the wanted id if that is free.
    Node claim(NodeId wanted)
    {
        NodeId id = wanted;
        const auto isTheirs = [this](NodeId each) {
            return m_theirs.model.space.counterpartOf(m_space, m_transaction.handleFor(each)) != Node::None;
        };
        for (int attempt = 1; isTaken(id) || isNullHandle(id) || (id == wanted ? isRetiredByUs(id) : isTheirs(id));
             ++attempt)
            id = nextIdAfter(wanted, attempt);
        return *m_claimed.insert(m_transaction.handleFor(id)).first;
    }

    bool isNullHandle(NodeId id) { return m_transaction.handleFor(id) == Node::None; }

    void pairBaseNodes()
    {
        const AddressSpace& base = m_theirs.base.space;
        const auto pair = [this](Node inBase, Node ours) {
            m_fromBase.pair(inBase, ours);
            if (const Node theirs = m_theirs.fromBase(inBase); theirs != Node::None)
                m_fromTheirs.pair(theirs, ours);
        };
        for (const Node node : base.ownNodes())
            pair(node, m_ours.fromBase(node));
        for (const Node node : m_ours.deleted)
            pair(node, claim(m_fromBase.id(base.id(node))));
    }

    void pairAddedNodes()
    {
        std::multimap<TwinKey, Node> ourAdded;
        for (const Node node : m_ours.added)
            ourAdded.emplace(twinKeyOf(m_space, node, m_unchanged), node);
        const AddressSpace& theirSpace = m_theirs.model.space;
        for (const Node node : m_theirs.added) {
            const auto twin = ourAdded.extract(twinKeyOf(theirSpace, node, m_fromTheirs));
            if (twin) {
                m_ours.twins.insert(twin.mapped());
                m_theirs.twins.insert(node);
            }
            const Node ours = twin ? twin.mapped() : claim(m_fromTheirs.id(theirSpace.id(node)));
            m_fromTheirs.pair(node, ours);
            m_theirAdded[ours] = node;
        }
    }

    MergeStep creating(Node theirs, const DoomedNodes& deletedByUs)
    {
        NodeData data = m_fromTheirs.data(theirs);
        if (!deletedByUs.groupOf(theirs) &&
            deletedByUs.groupOf(m_theirs.model.space.get<Node>(theirs, Attribute::MethodDeclarationId)))
            data.set(Attribute::MethodDeclarationId, Node::None, m_transaction.strings());
        return [node = m_fromTheirs.node(theirs), data = std::move(data)](Transaction& transaction) {
            if (!transaction.space().exists(node))
                transaction.restore(node, data);
        };
    }

    void planNodes(MergePlan& plan)
    {
        for (const DoomedNodes::Group& group : plan.deletedByThem.groups()) {
            const MergeStep erase = [nodes = group.nodes](Transaction& transaction) {
                for (const Node node : nodes)
                    if (transaction.space().isOwn(node))
                        transaction.erase(node);
            };
            const Node top = group.nodes.front();
            if (group.work.isEmpty())
                plan.add(erase);
            else
                plan.conflicts.push_back({top,
                                          nodePath(m_space, top),
                                          tr("Node"),
                                          kindName(m_space, top),
                                          group.work.join("; "_L1),
                                          tr("Deleted"),
                                          {erase}});
        }
        for (std::size_t done = 0; const Node node : m_theirs.rewritten) {
            reportProgress(done++, m_theirs.rewritten.size());
            if (!plan.deletedByUs.groupOf(node))
                planContent(plan, node);
        }
        for (const Node node : m_theirs.added) {
            if (m_theirs.twins.contains(node))
                planContent(plan, node);
            else if (!plan.deletedByUs.groupOf(node))
                plan.add(creating(node, plan.deletedByUs));
        }
    }

    /// What we have deleted stays deleted. Where they have worked on it, taking their side brings it back.
    void planOurDeletions(MergePlan& plan)
    {
        const AddressSpace& space = m_theirs.model.space;
        for (std::size_t index = 0; index < plan.deletedByUs.groups().size(); ++index) {
            const DoomedNodes::Group& group = plan.deletedByUs.groups()[index];
            if (group.work.isEmpty())
                continue;
            const Node top = group.nodes.front();
            Conflict conflict{m_fromTheirs.node(top), nodePath(space, top), tr("Node"),
                              kindName(space, top),   tr("Deleted"),        group.work.join("; "_L1)};
            std::vector<std::pair<Reference, WrittenOn>> references;
            for (const Node node : group.nodes) {
                conflict.theirSteps.push_back(creating(node, plan.deletedByUs));
                for (const Reference& reference : space.referencesOf(node))
                    if (const std::optional<ReferenceSlot> slot = slotOf(space, reference);
                        !slot || plan.deletedByUs.groupOf(slot->node))
                        references.emplace_back(m_fromTheirs.reference(reference),
                                                space.references().writtenOn(reference));
            }
            conflict.theirSteps.emplace_back([references](Transaction& transaction) {
                for (const auto& [reference, writtenOn] : references)
                    if (transaction.space().exists(reference.source) && transaction.space().exists(reference.target))
                        transaction.restate(reference, writtenOn);
            });
            std::ranges::move(plan.waitingSteps[index], std::back_inserter(conflict.theirSteps));
            plan.conflicts.push_back(std::move(conflict));
        }
    }

    void listRenumbered()
    {
        const AddressSpace& space = m_theirs.model.space;
        for (const Node theirs : m_theirs.added)
            if (const Node node = m_fromTheirs.node(theirs);
                m_space.exists(node) &&
                m_space.identifierText(m_space.id(node)) != space.identifierText(space.id(theirs)))
                m_result.renumbered.push_back(
                    {node, nodePath(m_space, node), space.portableId(theirs), m_space.portableId(node)});
    }

    Transaction& m_transaction;
    const AddressSpace& m_space;
    MergeSide& m_ours;
    MergeSide& m_theirs;
    Transposer m_fromBase;
    Transposer m_fromTheirs;
    Transposer m_unchanged;
    MergeResult& m_result;
    std::unordered_set<Node> m_claimed;          ///< Handles of ours for nodes that only they, or only the base, have.
    std::unordered_map<Node, Node> m_theirAdded; ///< By our handle.
};

} // namespace

QString MergeResult::summary() const
{
    QStringList parts{counted(changedNodes, tr("1 node changed"), tr("%1 nodes changed"))};
    if (!renumbered.empty())
        parts.append(tr("%1 of theirs renumbered").arg(renumbered.size()));
    parts.append(conflicts.empty() ? tr("no conflict")
                                   : counted(conflicts.size(), tr("1 conflict"), tr("%1 conflicts")));
    return parts.join(", "_L1);
}

MergeResult mergeInto(Document& ours, const Model& base, const Model& theirs)
{
    MergeResult result;
    result.outcome = ours.applyUnguarded(tr("Merge"), [&](Transaction& transaction) {
        for (const ModelEntry& entry : theirs.header.models)
            for (const ModelEntry& required : entry.required)
                if (!base.header.declares(required.uri))
                    transaction.load(required.uri);
        auto comparing = std::async(std::launch::async, [&] { return std::make_unique<MergeSide>(base, theirs); });
        MergeSide ourSide(base, transaction.model());
        const std::unique_ptr<MergeSide> theirSide = comparing.get();
        Merger(transaction, ourSide, *theirSide, result).run();
        for (const QString& notice : uncarriedParts(*theirSide, transaction.model()))
            transaction.addNotice(notice);
        return Node::None;
    });
    result.changedNodes = result.outcome.changes.nodes.size();
    return result;
}

} // namespace uasmith
