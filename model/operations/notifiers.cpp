#include "model/operations/notifiers.h"

#include "model/types/depth.h"
#include "model/types/hierarchy.h"
#include "model/types/members.h"
#include <unordered_set>

namespace uasmith {
namespace {

/// The node that has this one as an event source: its owner, or else the first.
Node eventReceiverOf(const AddressSpace& space, Node node)
{
    Node receiver = Node::None;
    for (const Reference& reference : space.incoming(node))
        if (isSubtypeOf(space, reference.type, ua::HasEventSource) &&
            (receiver == Node::None || reference.source == ownerOf(space, node)))
            receiver = reference.source;
    return receiver;
}

bool hasCondition(const AddressSpace& space, Node node)
{
    for (const Reference& reference : space.outgoing(node))
        if (isSubtypeOf(space, reference.type, ua::HasCondition))
            return true;
    return false;
}

/// Its owner, if the node is a member of that or that notifies already, and else the Server. None inside a
/// VariableType.
Node notifierFor(const AddressSpace& space, Node object)
{
    const Node owner = ownerOf(space, object);
    const bool isOwnObject = space.isOwn(owner) && space.classOf(owner) == NodeClass::Object;
    if (enclosingType(space, object) != Node::None)
        return isOwnObject || space.classOf(owner) == NodeClass::ObjectType ? owner : Node::None;
    const bool notifies = isOwnObject && (space.get<std::int64_t>(owner, Attribute::EventNotifier) & 1) != 0;
    return notifies || (isOwnObject && !Inheritance(space).declarationsOf(object).empty()) ? owner : ua::Server;
}

} // namespace

void updateEventNotifiers(Transaction& transaction, const Reference& added)
{
    const AddressSpace& space = transaction.space();
    if (!isSubtypeOf(space, added.type, ua::HasEventSource))
        return;
    for (const Node end : {added.source, added.target})
        if (space.isOwn(end) && space.classOf(end) == NodeClass::Object && mustNotify(space, end))
            transaction.set(end, Attribute::EventNotifier, space.get<std::int64_t>(end, Attribute::EventNotifier) | 1);
}

void provideNotifierChain(Transaction& transaction, Node source)
{
    const AddressSpace& space = transaction.space();
    if (!hasCondition(space, source))
        return;
    Node node = source;
    for (std::size_t depth = 0;
         space.isOwn(node) && node != ua::Server && !isType(space.classOf(node)) && depth < deepestHierarchy; ++depth) {
        Node above = eventReceiverOf(space, node);
        if (above == Node::None && space.classOf(node) == NodeClass::Object) {
            above = notifierFor(space, node);
            if (above == Node::None || !space.exists(above))
                return;
            transaction.addReference({above, ua::HasNotifier, node});
            updateEventNotifiers(transaction, {above, ua::HasNotifier, node});
        }
        node = above;
    }
}

bool leadsToCondition(const AddressSpace& space, Node node)
{
    std::unordered_set<Node> seen{node};
    for (Nodes open{node}; !open.empty();) {
        const Node source = open.back();
        open.pop_back();
        if (hasCondition(space, source))
            return true;
        for (const Reference& reference : space.outgoing(source))
            if (isSubtypeOf(space, reference.type, ua::HasEventSource) && seen.insert(reference.target).second)
                open.push_back(reference.target);
    }
    return false;
}

Reference usualNotifierLink(const AddressSpace& space, Node object)
{
    return {notifierFor(space, object), ua::HasNotifier, object};
}

void addDerivedReference(Transaction& transaction, const Reference& reference)
{
    transaction.addReference(reference);
    updateEventNotifiers(transaction, reference);
    if (isSubtypeOf(transaction.space(), reference.type, ua::HasCondition))
        provideNotifierChain(transaction, reference.source);
    else if (isSubtypeOf(transaction.space(), reference.type, ua::HasEventSource))
        provideNotifierChain(transaction, reference.target);
}

} // namespace uasmith
