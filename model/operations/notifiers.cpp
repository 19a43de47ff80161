#include "model/operations/notifiers.h"

#include "model/types/depth.h"
#include "model/types/hierarchy.h"
#include "model/types/members.h"

namespace uasmith {
namespace {

/// The first node from which a reference of this family leads to `node`.
Node firstSourceBy(const AddressSpace& space, Node node, Node family)
{
    for (const Reference& reference : space.incoming(node))
        if (isSubtypeOf(space, reference.type, family))
            return reference.source;
    return Node::None;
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
    for (std::size_t depth = 0; space.isOwn(node) && !isType(space.classOf(node)) && depth < deepestHierarchy;
         ++depth) {
        Node above = firstSourceBy(space, node, ua::HasEventSource);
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
