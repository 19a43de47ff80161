#include "model/operations/move_nodes.h"

#include "model/operations/add_node.h"
#include "model/operations/clipboard.h"
#include "model/operations/delete_nodes.h"
#include "model/operations/propagation.h"
#include "model/operations/relink.h"
#include "model/operations/script_parts.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"

namespace uasmith {
namespace {

void reparent(Transaction& transaction, Node node, Node parent)
{
    const AddressSpace& space = transaction.space();
    const std::optional<Reference> old = ownerReference(space, node);
    for (const Reference& reference : parentReferences(space, node))
        if (old && reference.source == old->source)
            transaction.removeReference(reference);
    const Node type = fittingReferenceType(space, parent, node, old ? old->type : Node::None);
    transaction.removeReference({parent, ua::Organizes, node});
    transaction.addReference({parent, type, node});
    transaction.set(node, Attribute::ParentNodeId, parent);
    if (space.get<Node>(node, Attribute::MethodDeclarationId) != Node::None)
        transaction.set(node, Attribute::MethodDeclarationId, methodDeclaration(space, parent, space[node].browseName));
}

/// The names from the enclosing type down to the node.
std::vector<QualifiedName> pathInType(const AddressSpace& space, Node node)
{
    std::vector<QualifiedName> path;
    for (; !isType(space.classOf(node)); node = ownerOf(space, node))
        path.insert(path.begin(), space[node].browseName);
    return path;
}

void moveOverridesAndInstances(Transaction& transaction, const Nodes& derivedNodes, std::size_t oldDepth,
                               const std::vector<QualifiedName>& newParentPath)
{
    const AddressSpace& space = transaction.space();
    for (const Node derivedNode : derivedNodes) {
        Node parent = derivedNode;
        for (std::size_t level = 0; level < oldDepth; ++level)
            parent = ownerOf(space, parent);
        if (!space.isOwn(parent) || !space.exists(derivedNode))
            continue;
        // It goes to its new parent before that one gets its members, or it would get a second one.
        for (const QualifiedName name : newParentPath)
            parent = addMembers(transaction, parent, {{.member = name, .skipsMembers = true}});
        reparent(transaction, derivedNode, parent);
        for (std::size_t level = 0; level < newParentPath.size(); ++level, parent = ownerOf(space, parent))
            instantiateMembers(transaction, parent);
        transaction.noteEffect(Effect::Kind::Changed, derivedNode);
    }
}

} // namespace

Node fittingReferenceType(const AddressSpace& space, Node parent, Node child, Node earlier)
{
    if (earlier != Node::None && earlier != ua::Organizes && earlier != ua::HasComponent)
        return earlier;
    return defaultReferenceType(space, parent, space.classOf(child), typeDefinition(space, child) == ua::PropertyType);
}

void adaptModellingRules(Transaction& transaction, Node top)
{
    const AddressSpace& space = transaction.space();
    const bool isInType = holdsDeclarations(space, ownerOf(space, top));
    if (isInType == (modellingRule(space, top) != Node::None))
        return;
    for (const Node node : ownedSubtree(space, top)) {
        if (!space.isOwn(node))
            continue;
        if (isInType) {
            const Nodes declarations = Inheritance(space).declarationsOf(node);
            const Node fallback = defaultModellingRule(space, ownerOf(space, node), typeDefinition(space, node),
                                                       space[node].browseName.ns, toQt(space.nameOf(node)),
                                                       declarations.empty() ? Node::None : declarations[0]);
            setModellingRule(transaction, node, fallback);
        } else if (node != top && isPlaceholderRule(modellingRule(space, node))) {
            transaction.noteEffect(Effect::Kind::Removed, node);
            eraseSubtree(transaction, node);
        } else {
            setModellingRule(transaction, node, Node::None);
        }
    }
}

void moveNode(Transaction& transaction, Node node, Node parent)
{
    const AddressSpace& space = transaction.space();
    transaction.requireOwn(node);
    if (isType(space.classOf(node))) {
        setSupertype(transaction, node, parent);
        return;
    }
    if (ownerOf(space, node) == parent)
        return;
    if (contains(ownedSubtree(space, node), parent))
        throw Refusal(rule_id::hierarchyLoop, tr("%1 cannot go below itself.").arg(nodePath(space, node)),
                      tr("Choose another parent."));
    const Node oldType = enclosingType(space, node);
    const bool staysInType = oldType != Node::None && holdsDeclarations(space, parent) &&
                             isSubtypeOf(space, oldType, enclosingType(space, parent));
    const Nodes derivedNodes = staysInType && Inheritance(space).declarationsOf(node).empty()
                                   ? ownOverridesAndInstances(space, node)
                                   : Nodes();
    const std::size_t oldDepth = derivedNodes.empty() ? 0 : pathInType(space, node).size();
    reparent(transaction, node, parent);
    if (!derivedNodes.empty())
        moveOverridesAndInstances(transaction, derivedNodes, oldDepth, pathInType(space, parent));
    if (oldType != enclosingType(space, node))
        adaptModellingRules(transaction, node);
}

namespace {

Node runMove(Transaction& transaction, Arguments& arguments)
{
    const Nodes nodes = topmostOf(transaction.space(), arguments.nodes("node"));
    const Node parent = arguments.node("parent");
    for (const Node node : nodes)
        moveNode(transaction, node, parent);
    return nodes.empty() ? Node::None : nodes.back();
}

} // namespace

OperationInfos moveNodeOperations()
{
    using T = ParameterType;
    return {
        {.id = OperationId("move"),
         .summary = "Moves nodes, or gives types another supertype. Their ids stay.",
         .parameters = {{"node", T::Nodes, "What to move."}, {"parent", T::Node, "The new parent."}},
         .run = runMove},
    };
}

} // namespace uasmith
