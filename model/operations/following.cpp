#include "model/operations/following.h"

#include "model/operations/notifiers.h"
#include "model/operations/propagation.h"
#include "model/operations/relink.h"
#include "model/operations/synchronise.h"
#include "model/types/hierarchy.h"

namespace uasmith {
namespace {

bool mayBeDerivedFrom(const AddressSpace& space, Node node)
{
    const NodeClass nodeClass = space.classOf(node);
    return nodeClass == NodeClass::ObjectType || nodeClass == NodeClass::VariableType ||
           modellingRule(space, node) != Node::None;
}

/// Without subtypes, which inherit and hold no copy.
Nodes heirsOf(const AddressSpace& space, Node node)
{
    Nodes heirs = ownOverridesAndInstances(space, node);
    std::erase_if(heirs, [&space](Node heir) { return isType(space.classOf(heir)); });
    return heirs;
}

enum class Presence : std::uint8_t { Added, Removed };

/// By their sources. Those of a new node are left out, since all that derives from it is made from it as it is now.
std::map<Node, std::vector<Reference>> changedDeclaredReferences(const AddressSpace& space, const ChangeSet& changes,
                                                                 Presence presence)
{
    std::map<Node, std::vector<Reference>> bySource;
    std::optional<Nodes> created;
    for (const Reference& reference : changes.references) {
        if (reference.type == ua::HasTypeDefinition || !mayBeDerivedFrom(space, reference.source) ||
            space.has(reference) != (presence == Presence::Added))
            continue;
        if (!created)
            created = changes.createdNodes();
        const bool isToMember = isMemberReference(space, reference.type);
        const bool isToNewMember = isToMember && std::ranges::binary_search(*created, reference.target);
        if (!std::ranges::binary_search(*created, reference.source) && !isToNewMember &&
            (isToMember ? space.exists(reference.target) : isCarriedOver(space, reference.type)))
            bySource[reference.source].push_back(reference);
    }
    return bySource;
}

/// The link by which a child hangs from its owner goes with the member, unless another takes its place.
bool isOnlyLinkFromOwner(const AddressSpace& space, const Reference& reference)
{
    return isMemberReference(space, reference.type) && ownerOf(space, reference.target) == reference.source &&
           std::ranges::count(parentReferences(space, reference.target), reference.source, &Reference::source) == 1;
}

/// Takes SubscribeToEvents away, unless a reference or a declaration asks for it.
void releaseEventNotifier(Transaction& transaction, Derivation& derivation, Node node)
{
    const AddressSpace& space = transaction.space();
    if (!space.isOwn(node) || space.classOf(node) != NodeClass::Object || mustNotify(space, node))
        return;
    if ((space.get<std::int64_t>(derivation.declarationOf(node), Attribute::EventNotifier) & 1) == 0)
        transaction.set(node, Attribute::EventNotifier,
                        space.get<std::int64_t>(node, Attribute::EventNotifier) & ~std::int64_t(1));
}

void removeDerivedReference(Transaction& transaction, Derivation& derivation, const Reference& reference)
{
    removeReference(transaction, reference);
    if (isSubtypeOf(transaction.space(), reference.type, ua::HasEventSource))
        for (const Node end : {reference.source, reference.target})
            releaseEventNotifier(transaction, derivation, end);
}

/// What some nodes have from declarations that are about to go.
struct Bequest {
    std::vector<Reference> references;
    std::vector<std::pair<Node, Attribute>> attributes;
};

/// `deleted` is sorted, and exists still.
Bequest bequestOf(const Model& model, const Nodes& deleted)
{
    const AddressSpace& space = model.space;
    const auto stays = [&deleted](Node node) { return !std::ranges::binary_search(deleted, node); };
    Derivation derivation(model);
    Bequest bequest;
    for (const Node declaration : deleted) {
        if (modellingRule(space, declaration) == Node::None)
            continue;
        Nodes heirs = heirsOf(space, declaration);
        std::erase_if(heirs, std::not_fn(stays));
        const std::vector<Nodes> generations = byGeneration(space, heirs);
        for (const Node heir : std::views::join(generations)) {
            for (const Reference& reference : space.referencesOf(heir))
                if (reference.type != ua::HasTypeDefinition &&
                    contains(derivation.references(reference.source), reference))
                    bequest.references.push_back(reference);
            for (const AttributeInfo& info : allAttributes()) {
                const Attribute attribute = info.attribute;
                const bool follows = contains(followingAttributes(), attribute) || attribute == Attribute::DataType;
                if (follows && info.appliesTo(space.classOf(heir)) &&
                    derivation.adapted(heir, attribute, space.attribute(heir, attribute)) ==
                        derivation.attribute(heir, attribute))
                    bequest.attributes.emplace_back(heir, attribute);
            }
        }
    }
    return bequest;
}

bool isEventLink(const AddressSpace& space, const Reference& reference)
{
    return isSubtypeOf(space, reference.type, ua::HasEventSource) ||
           isSubtypeOf(space, reference.type, ua::HasCondition);
}

/// The node, and all that pass on its events.
Nodes withNotifiers(const AddressSpace& space, Node node)
{
    Nodes nodes{node};
    for (std::size_t next = 0; next < nodes.size(); ++next)
        for (const Reference& reference : space.incoming(nodes[next]))
            if (isSubtypeOf(space, reference.type, ua::HasEventSource) && space.isOwn(reference.source))
                appendOnce(nodes, reference.source);
    return nodes;
}

std::vector<Attribute> changedFollowingAttributes(const AddressSpace& space, Node node, const NodeData& before)
{
    const NodeData& now = space[node];
    std::vector<Attribute> changed;
    for (const Attribute attribute : followingAttributes()) {
        const bool goesWithName = attribute == Attribute::DisplayName && now.browseName != before.browseName;
        const bool isRestated = attribute == Attribute::AccessRestrictions &&
                                now.statesAccessRestrictions != before.statesAccessRestrictions;
        if (infoOf(attribute).appliesTo(now.nodeClass) && !goesWithName &&
            (isRestated || now.get(attribute, space.strings()) != before.get(attribute, space.strings())))
            changed.push_back(attribute);
    }
    return changed;
}

void followAttribute(Transaction& transaction, const std::vector<Nodes>& heirs, Node declaration, Attribute attribute,
                     const AttributeValue& old)
{
    const AddressSpace& space = transaction.space();
    Derivation derivation(transaction.model());
    std::unordered_set<Node> leaders{declaration}; // An override that differs shields what derives from it.
    for (const Node heir : std::views::join(heirs)) {
        if (!leaders.contains(derivation.declarationOf(heir)))
            continue;
        const AttributeValue present = derivation.adapted(heir, attribute, space.attribute(heir, attribute));
        const bool wasInStep = present == derivation.adapted(heir, attribute, old);
        if (!wasInStep && present != derivation.attribute(heir, attribute)) {
            transaction.noteEffect(Effect::Kind::Differs, heir);
            continue;
        }
        leaders.insert(heir);
        const NodeData earlier = space[heir];
        takeDeclaredAttribute(transaction, derivation, heir, attribute);
        if (space[heir] != earlier)
            transaction.noteEffect(Effect::Kind::Changed, heir);
    }
}

/// The nodes that have got a member and were there before. A file that does not list members in their parent has no
/// order.
Nodes parentsOfNewMembers(const Transaction& transaction, const ChangeSet& changes)
{
    const AddressSpace& space = transaction.space();
    Nodes parents;
    for (const Effect& effect : transaction.effects())
        if (effect.kind == Effect::Kind::Added)
            std::ranges::copy(parentsOf(space, effect.node), std::back_inserter(parents));
    Nodes created;
    for (const auto& [node, before] : changes.nodes)
        if (before.nodeClass == NodeClass::Missing && space.exists(node)) {
            created.push_back(node);
            parents.push_back(space[node].parent);
        }
    sortUnique(created);
    sortUnique(parents);
    std::erase_if(parents, [&](Node parent) {
        if (!space.isOwn(parent) || isType(space.classOf(parent)) || std::ranges::binary_search(created, parent))
            return true;
        const ReferenceStore::Range references = space.outgoing(parent);
        return references.begin() == references.end() || !space.references().writtenOn(*references.begin()).onSource;
    });
    return parents;
}

} // namespace

void followRemovedReferences(Transaction& transaction, const ChangeSet& changes)
{
    const AddressSpace& space = transaction.space();
    for (const auto& [source, removed] : changedDeclaredReferences(space, changes, Presence::Removed)) {
        for (const Nodes& generation : byGeneration(space, heirsOf(space, source))) {
            Derivation derivation(transaction.model());
            for (const Node heir : generation) {
                for (const Reference& declared : removed) {
                    const Reference own{heir, declared.type, derivation.targetFor(heir, declared)};
                    if (!space.has(own) || isOnlyLinkFromOwner(space, own) ||
                        contains(derivation.references(heir), own))
                        continue;
                    removeDerivedReference(transaction, derivation, own);
                    transaction.noteEffect(Effect::Kind::Changed, heir);
                }
            }
        }
    }
}

void followDeletedOverrides(Transaction& transaction, const ChangeSet& changes)
{
    const AddressSpace& space = transaction.space();
    if (std::ranges::none_of(changes.references, [&space](const Reference& each) {
            return each.type == ua::HasModellingRule && !space.exists(each.source);
        }))
        return;
    Nodes deleted;
    for (const auto& [node, before] : changes.nodes)
        if (!space.exists(node))
            deleted.push_back(node);
    sortUnique(deleted);
    const Bequest bequest = transaction.asBefore([&] { return bequestOf(transaction.model(), deleted); });
    Derivation derivation(transaction.model());
    for (const Reference& reference : bequest.references) {

        const bool isStillDeclared = derivation.declarationOf(reference.source) != Node::None ||
                                     derivation.declarationOf(reference.target) != Node::None;
        if (!space.has(reference) || !isStillDeclared || isOnlyLinkFromOwner(space, reference) ||
            contains(derivation.references(reference.source), reference))
            continue;
        removeDerivedReference(transaction, derivation, reference);
        transaction.noteEffect(Effect::Kind::Changed, reference.source);
    }
    for (const auto& [heir, attribute] : bequest.attributes) {
        if (derivation.declarationOf(heir) == Node::None ||
            (attribute == Attribute::DataType && space[heir].hasStoredValue()))
            continue;
        if (derivation.adapted(heir, attribute, space.attribute(heir, attribute)) !=
            derivation.attribute(heir, attribute)) {
            takeDeclaredAttribute(transaction, derivation, heir, attribute);
            transaction.noteEffect(Effect::Kind::Changed, heir);
        }
    }
}

void followLostEventSources(Transaction& transaction, const ChangeSet& changes)
{
    const AddressSpace& space = transaction.space();
    const auto isLost = [&space](const Reference& each) { return !space.has(each) && isEventLink(space, each); };
    const auto losesRule = [&space](const Reference& each) {
        return each.type == ua::HasModellingRule && !space.has(each);
    };
    const bool typeHasLost = std::ranges::any_of(changes.references, [&](const Reference& each) {
        return losesRule(each) || (isLost(each) && mayBeDerivedFrom(space, each.source));
    });
    if (!typeHasLost)
        return;
    Nodes objects;
    const SharedChangeSet withFollowers = transaction.summary();
    for (const Reference& reference : withFollowers->references)
        for (const Node end : {reference.source, reference.target})
            if (isLost(reference) && space.isOwn(end) && enclosingType(space, end) == Node::None)
                std::ranges::copy(withNotifiers(space, end), std::back_inserter(objects));
    sortUnique(objects);
    std::erase_if(objects, [&space](Node node) {
        return space.classOf(node) != NodeClass::Object || leadsToCondition(space, node);
    });
    if (objects.empty())
        return;
    const Nodes hadConditions = transaction.asBefore([&] {
        Nodes found;
        std::ranges::copy_if(objects, std::back_inserter(found),
                             [&space](Node node) { return leadsToCondition(space, node); });
        return found;
    });
    Derivation derivation(transaction.model());
    for (const Node object : hadConditions) {
        const Reference link = usualNotifierLink(space, object);
        if (space.has(link) && !isOnlyLinkFromOwner(space, link) &&
            !contains(derivation.references(link.source), link)) {
            removeReference(transaction, link);
            transaction.noteEffect(Effect::Kind::Changed, object);
        }
    }
    for (const Node object : objects)
        releaseEventNotifier(transaction, derivation, object);
}

void followAddedReferences(Transaction& transaction, const ChangeSet& changes)
{
    const AddressSpace& space = transaction.space();
    for (const auto& [source, added] : changedDeclaredReferences(space, changes, Presence::Added)) {
        Derivation derivation(transaction.model());
        for (const Node heir : heirsOf(space, source)) {
            for (const Reference& declared : added) {
                const Reference own{heir, declared.type, derivation.targetFor(heir, declared)};
                if (own.target == Node::None || hasReferenceLike(space, own))
                    continue;
                addDerivedReference(transaction, own);
                transaction.noteEffect(Effect::Kind::Changed, heir);
            }
        }
    }
}

void followAttributes(Transaction& transaction, const ChangeSet& changes)
{
    const AddressSpace& space = transaction.space();
    for (const auto& [node, before] : changes.nodes) {
        if (before.nodeClass != space.classOf(node) || modellingRule(space, node) == Node::None)
            continue;
        const std::vector<Attribute> changed = changedFollowingAttributes(space, node, before);
        const std::vector<Nodes> heirs =
            changed.empty() ? std::vector<Nodes>() : byGeneration(space, heirsOf(space, node));
        for (const Attribute attribute : changed)
            followAttribute(transaction, heirs, node, attribute, before.get(attribute, space.strings()));
    }
}

void followOrder(Transaction& transaction, const ChangeSet& changes)
{
    const AddressSpace& space = transaction.space();
    Nodes heirs;
    for (const Node node : changes.reordered)
        if (mayBeDerivedFrom(space, node))
            std::ranges::copy(heirsOf(space, node), std::back_inserter(heirs));
    sortUnique(heirs);
    Nodes nodes = parentsOfNewMembers(transaction, changes);
    Derivation present(transaction.model());
    if (std::ranges::all_of(nodes,
                            [&](Node node) { return hasChildrenInOrder(space, node, present.orderedChildren(node)); }))
        nodes.clear();
    std::ranges::copy(heirs, std::back_inserter(nodes));
    sortUnique(nodes);
    if (nodes.empty())
        return;
    const Nodes custom = transaction.asBefore([&] {
        Derivation derivation(transaction.model());
        Nodes found;
        std::ranges::copy_if(nodes, std::back_inserter(found), [&](Node node) {
            return !hasChildrenInOrder(space, node, derivation.orderedChildren(node));
        });
        return found;
    });
    for (const Nodes& generation : byGeneration(space, nodes)) {
        Derivation derivation(transaction.model());
        for (const Node node : generation) {
            const Nodes ordered = derivation.orderedChildren(node);
            const bool keepsOwn = std::ranges::binary_search(custom, node);
            if (hasChildrenInOrder(space, node, ordered))
                continue;
            if (!keepsOwn)
                transaction.orderChildren(node, ordered);
            if (std::ranges::binary_search(heirs, node))
                transaction.noteEffect(keepsOwn ? Effect::Kind::Differs : Effect::Kind::Changed, node);
        }
    }
}

} // namespace uasmith
