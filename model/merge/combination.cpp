#include "model/merge/combination.h"

#include "model/check/check.h"
#include "model/edit/guard.h"
#include "model/merge/followers.h"
#include "model/merge/merge_side.h"
#include "model/operations/delete_nodes.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"

namespace uasmith {
namespace {

/// How nodes and references were before a transaction changed them.
struct EarlierState {
    explicit EarlierState(Transaction& transaction)
    {
        const SharedChangeSet changes = transaction.summary();
        nodes.insert(changes->nodes.begin(), changes->nodes.end());
        transaction.asBefore([&] {
            for (const Reference& reference : changes->references)
                references[reference] = transaction.space().references().writtenOn(reference);
        });
    }

    void restoreAll(Transaction& transaction) const
    {
        for (const auto& [node, data] : nodes)
            transaction.restore(node, data);
        for (const auto& [reference, writtenOn] : references)
            transaction.restate(reference, writtenOn);
    }

    std::map<Node, NodeData> nodes;
    std::map<Reference, WrittenOn> references;
};

Findings allNewErrors(Transaction& transaction)
{
    NewErrors errors = newErrorsOf(transaction, scopeOf(transaction.model(), *transaction.summary()));
    std::ranges::move(errors.tolerated, std::back_inserter(errors.refused));
    return std::move(errors.refused);
}

/// Those that they have themselves are no matter of the merge.
void dropTheirErrors(Findings& errors, const Model& theirs, const std::function<Node(Node)>& inTheirs)
{
    RuleContext context(theirs, RuleContext::Which::Errors);
    std::map<std::pair<Node, std::optional<Reference>>, Findings> unmatched;
    const Findings ofModel = errors.empty() ? Findings() : context.ofModel();
    std::erase_if(errors, [&](const Finding& error) {
        const auto [entry, isNew] = unmatched.try_emplace({error.node, error.reference});
        Findings& own = entry->second;
        if (isNew && error.reference) {
            const Reference reference{inTheirs(error.reference->source), inTheirs(error.reference->type),
                                      inTheirs(error.reference->target)};
            own = theirs.space.has(reference) ? context.ofReference(reference) : Findings();
        } else if (isNew) {
            own = context.ofNode(inTheirs(error.node));
            std::ranges::copy_if(ofModel, std::back_inserter(own),
                                 [&](const Finding& each) { return each.node == inTheirs(error.node); });
        }
        const auto same = std::ranges::find(own, error.rule, &Finding::rule);
        if (same == own.end())
            return false;
        own.erase(same);
        return true;
    });
}

class Withdrawal {
public:
    explicit Withdrawal(Transaction& transaction)
        : m_transaction(transaction), m_space(transaction.space()), m_ours(transaction)
    {
        for (const auto& [reference, writtenOn] : m_ours.references) {
            const std::optional<ReferenceSlot> slot = slotOf(m_space, reference);
            m_referencesOf.emplace(slot ? slot->node : reference.source, reference);
        }
    }

    /// Takes back what they have done to one node, if that ends the error and causes no other.
    void tryFor(const Finding& error, Conflict& conflict)
    {
        for (const Node suspect : suspectsOf(error)) {
            if (!m_ours.nodes.contains(suspect) && !m_referencesOf.contains(suspect))
                continue;
            const QString path = nodePath(m_space, suspect);
            const bool isAdded = wasAdded(suspect);
            const bool isDone = tryPart(m_transaction, [&](Transaction& part) {
                part.acceptLosses();
                withdraw(part, suspect);
                if (currentStateOf(part.model(), error) || !allNewErrors(part).empty())
                    throw Error(error.message);
                conflict.theirSteps = {
                    [theirs = EarlierState(part)](Transaction& transaction) { theirs.restoreAll(transaction); }};
            });
            if (isDone) {
                conflict.ours = (isAdded ? tr("Without their %1") : tr("Without their changes to %1")).arg(path);
                return;
            }
        }
    }

private:
    bool wasAdded(Node node) const
    {
        return m_ours.nodes.contains(node) && m_ours.nodes.at(node).nodeClass == NodeClass::Missing;
    }

    /// The nearest first.
    Nodes suspectsOf(const Finding& error) const
    {
        Nodes suspects;
        if (const auto* name = std::get_if<QualifiedName>(&error.subject))
            for (const Node child : childrenOf(m_space, error.node))
                if (m_space[child].browseName == *name)
                    suspects.push_back(child);
        suspects.insert(suspects.end(), {error.node, error.offendingNode});
        if (error.reference)
            suspects.insert(suspects.end(), {error.reference->source, error.reference->target, error.reference->type});
        Inheritance inheritance(m_space);
        for (const Nodes& more :
             {inheritance.declarationsOf(error.node), inheritance.sourcesOf(error.node),
              supertypeChain(m_space, m_space[error.node].dataType), parentsOf(m_space, error.node)})
            std::ranges::copy(more, std::back_inserter(suspects));
        constexpr std::size_t mostChildren = 50;
        std::ranges::copy(childrenOf(m_space, error.node) | std::views::take(mostChildren),
                          std::back_inserter(suspects));
        Nodes distinct;
        for (const Node node : suspects)
            appendOnce(distinct, node);
        return distinct;
    }

    void withdraw(Transaction& part, Node suspect) const
    {
        if (wasAdded(suspect)) {
            deleteNodes(part, {suspect}, Dependents::Delete);
            return;
        }
        Nodes nodes{suspect};
        // A change of a declaration has spread.
        if (!isType(m_space.classOf(suspect)) && enclosingType(m_space, suspect) != Node::None)
            std::ranges::copy(ownOverridesAndInstances(m_space, suspect), std::back_inserter(nodes));
        for (const Node node : nodes) {
            if (wasAdded(node))
                continue;
            if (m_ours.nodes.contains(node))
                part.restore(node, m_ours.nodes.at(node));
            for (auto [entry, end] = m_referencesOf.equal_range(node); entry != end; ++entry) {
                const Reference& reference = entry->second;
                const WrittenOn writtenOn = m_ours.references.at(reference);
                if (!writtenOn.exists() || (m_space.exists(reference.source) && m_space.exists(reference.target)))
                    part.restate(reference, writtenOn);
            }
        }
    }

    Transaction& m_transaction;
    const AddressSpace& m_space;
    EarlierState m_ours;
    std::unordered_multimap<Node, Reference> m_referencesOf; ///< The changed ones, by the node that they are about.
};

} // namespace

Conflicts settleCombinationErrors(Transaction& transaction, const Model& theirs,
                                  const std::function<Node(Node)>& inTheirs)
{
    constexpr std::size_t mostWithdrawals = 50; // Each may check the whole model several times.
    Findings errors = allNewErrors(transaction);
    dropTheirErrors(errors, theirs, inTheirs);
    if (errors.empty())
        return {};
    const AddressSpace& space = transaction.space();
    Withdrawal withdrawal(transaction);
    Conflicts conflicts;
    for (const Finding& error : errors) {
        if (!currentStateOf(transaction.model(), error))
            continue;
        Conflict conflict{.node = error.node,
                          .path = error.node == Node::None ? tr("The model") : nodePath(space, error.node),
                          .aspect = toQt(error.rule->id),
                          .base = tr("No error"),
                          .ours = tr("Both sides are merged, so the error has to be corrected"),
                          .theirs = tr("Together with ours: %1").arg(error.message.simplified().chopped(1))};
        if (conflicts.size() < mostWithdrawals)
            withdrawal.tryFor(error, conflict);
        conflicts.push_back(std::move(conflict));
    }
    return conflicts;
}

} // namespace uasmith
