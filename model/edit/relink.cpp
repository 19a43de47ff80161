#include "model/edit/relink.h"

#include "model/types/hierarchy.h"
#include "model/types/naming.h"

namespace uasmith {
namespace {

void replaceTargets(Transaction& transaction, Node source, Node referenceType, Node target)
{
    transaction.requireOwn(source);
    for (const Node old : targetsOf(transaction.space(), source, referenceType))
        if (old != target)
            transaction.unlink({source, referenceType, old});
    if (target != Node::None)
        transaction.link({source, referenceType, target});
}

void narrowNode(Transaction& transaction, Node node, Node base)
{
    NodeData data = transaction.space()[node];
    if (!hasValue(data.nodeClass))
        return;
    narrowTo(transaction.space(), data, base);
    transaction.update(node, std::move(data));
}

QString referenceText(const AddressSpace& space, const Reference& reference)
{
    return tr("%1 reference from %2 to %3")
        .arg(nodeName(space, reference.type), nodePath(space, reference.source), nodePath(space, reference.target));
}

} // namespace

void mendParentNodeId(Transaction& transaction, Node node)
{
    const AddressSpace& space = transaction.space();
    if (space.isOwn(node) && !isType(space.classOf(node)) && !contains(parentsOf(space, node), space[node].parent))
        transaction.set(node, Attribute::ParentNodeId, ownerOf(space, node));
}

void addReference(Transaction& transaction, const Reference& reference)
{
    const AddressSpace& space = transaction.space();
    if (space.has(reference))
        throw Refusal("reference-duplicate", tr("There is already a %1.").arg(referenceText(space, reference)));
    const bool isFirstParent = isMemberReference(space, reference.type) && parentLinks(space, reference.target).empty();
    transaction.link(reference);
    if (isFirstParent)
        mendParentNodeId(transaction, reference.target);
    if (reference.type == ua::HasModellingRule)
        mendParentNodeId(transaction, reference.source);
}

void removeReference(Transaction& transaction, const Reference& reference)
{
    const AddressSpace& space = transaction.space();
    if (!space.has(reference))
        throw Error(tr("There is no %1.").arg(referenceText(space, reference)));
    transaction.unlink(reference);
    if (space[reference.target].parent == reference.source)
        mendParentNodeId(transaction, reference.target);
}

void setTypeDefinition(Transaction& transaction, Node node, Node type, const MemberChoices& choices)
{
    if (targetsOf(transaction.space(), node, ua::HasTypeDefinition) == Nodes{type})
        return;
    replaceTargets(transaction, node, ua::HasTypeDefinition, type);
    narrowNode(transaction, node, type);
    instantiateMembers(transaction, node, choices);
}

void setSupertype(Transaction& transaction, Node type, Node supertype)
{
    const AddressSpace& space = transaction.space();
    transaction.requireOwn(type);
    for (const Node old : sourcesOf(space, type, ua::HasSubtype))
        if (old != supertype)
            transaction.unlink({old, ua::HasSubtype, type});
    transaction.link({supertype, ua::HasSubtype, type});
    narrowNode(transaction, type, supertype);
}

void setModellingRule(Transaction& transaction, Node node, Node rule)
{
    replaceTargets(transaction, node, ua::HasModellingRule, rule);
    if (rule != Node::None)
        mendParentNodeId(transaction, node);
}

} // namespace uasmith
