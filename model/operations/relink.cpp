#include "model/operations/relink.h"

#include "model/operations/add_node.h"
#include "model/operations/data_types.h"
#include "model/operations/notifiers.h"
#include "model/operations/propagation.h"
#include "model/operations/script_parts.h"
#include "model/operations/set_attribute.h"
#include "model/query/state_machines.h"
#include "model/types/hierarchy.h"
#include "model/types/members.h"
#include "model/types/naming.h"

namespace uasmith {
namespace {

void replaceTargets(Transaction& transaction, Node source, Node referenceType, Node target)
{
    transaction.requireOwn(source);
    for (const Node old : targetsOf(transaction.space(), source, referenceType))
        if (old != target)
            transaction.removeReference({source, referenceType, old});
    if (target != Node::None)
        transaction.addReference({source, referenceType, target});
}

QString referenceText(const AddressSpace& space, const Reference& reference)
{
    return tr("%1 reference from %2 to %3")
        .arg(nodeName(space, reference.type), nodePath(space, reference.source), nodePath(space, reference.target));
}

} // namespace

void narrowNode(Transaction& transaction, Node node, Node base)
{
    NodeData narrowed = transaction.space()[node];
    if (!hasValue(narrowed.nodeClass))
        return;
    narrowTo(transaction.space(), narrowed, base);
    const NodeData old = transaction.space()[node];
    for (const Attribute attribute : {Attribute::DataType, Attribute::ValueRank, Attribute::ArrayDimensions})
        if (const AttributeValue value = narrowed.get(attribute, transaction.strings());
            value != old.get(attribute, transaction.strings()))
            setAttribute(transaction, node, attribute, value);
}

void fixParentNodeId(Transaction& transaction, Node node)
{
    const AddressSpace& space = transaction.space();
    if (space.isOwn(node) && !isType(space.classOf(node)) && !contains(parentsOf(space, node), space[node].parent))
        transaction.set(node, Attribute::ParentNodeId, ownerOf(space, node));
}

void addReference(Transaction& transaction, const Reference& reference)
{
    const AddressSpace& space = transaction.space();
    if (space.has(reference))
        throw Refusal(rule_id::referenceDuplicate, tr("There is already a %1.").arg(referenceText(space, reference)));
    const bool isFirstParent =
        isMemberReference(space, reference.type) && parentReferences(space, reference.target).empty();
    transaction.addReference(reference);
    updateEventNotifiers(transaction, reference);
    if (isFirstParent)
        fixParentNodeId(transaction, reference.target);
    if (reference.type == ua::HasModellingRule)
        fixParentNodeId(transaction, reference.source);
}

void removeReference(Transaction& transaction, const Reference& reference)
{
    const AddressSpace& space = transaction.space();
    if (!space.has(reference))
        throw Error(tr("There is no %1.").arg(referenceText(space, reference)));
    transaction.removeReference(reference);
    if (space[reference.target].parent == reference.source)
        fixParentNodeId(transaction, reference.target);
}

void setTypeDefinition(Transaction& transaction, Node node, Node type, const MemberChoices& choices)
{
    if (targetsOf(transaction.space(), node, ua::HasTypeDefinition) == Nodes{type})
        return;
    const AddressSpace& space = transaction.space();
    const Node old = typeDefinition(space, node);
    const Nodes derivedNodes = ownOverridesAndInstances(space, node);
    replaceTargets(transaction, node, ua::HasTypeDefinition, type);
    for (const Node derivedNode : derivedNodes) {
        const Node own = typeDefinition(space, derivedNode);
        // An instance cannot take an abstract type, and need not if its own derives from that.
        const bool repeated =
            own == old && (!space[type].isAbstract || enclosingType(space, derivedNode) != Node::None);
        if (own != type && (repeated || !isSubtypeOf(space, own, type))) {
            replaceTargets(transaction, derivedNode, ua::HasTypeDefinition, type);
            transaction.noteEffect(Effect::Kind::Changed, derivedNode);
        }
    }
    narrowNode(transaction, node, type);
    instantiateMembers(transaction, node, choices);
}

void setParentReference(Transaction& transaction, Node node, Node referenceType)
{
    const AddressSpace& space = transaction.space();
    const std::optional<Reference> old = ownerReference(space, node);
    if (!old || (space.classOf(referenceType) == NodeClass::ReferenceType && !isMemberReference(space, referenceType)))
        throw Refusal(
            rule_id::referenceEndpoints,
            tr("%1 does not lead from a parent to %2.").arg(nodeName(space, referenceType), nodePath(space, node)),
            tr("Choose a hierarchical ReferenceType."));
    transaction.requireOwn(node);
    Nodes nodes = ownOverridesAndInstances(space, node);
    nodes.insert(nodes.begin(), node);
    for (const Node each : nodes) {
        const std::optional<Reference> reference = ownerReference(space, each);
        if (!reference || reference->type == referenceType ||
            (reference->type != old->type && isSubtypeOf(space, reference->type, referenceType)))
            continue;
        transaction.removeReference(*reference);
        transaction.addReference({reference->source, referenceType, each});
        updateEventNotifiers(transaction, {reference->source, referenceType, each});
        if (each != node)
            transaction.noteEffect(Effect::Kind::Changed, each);
    }
    if (isSubtypeOf(space, referenceType, ua::HasAddIn))
        provideDefaultName(transaction, typeDefinition(space, node), space[node].browseName);
}

void addInterface(Transaction& transaction, Node node, Node interface, const MemberChoices& choices)
{
    transaction.requireOwn(node);
    addReference(transaction, {node, ua::HasInterface, interface});
    if (isInterface(transaction.space(), interface))
        addMembers(transaction, node, choices);
}

void setSupertype(Transaction& transaction, Node type, Node supertype)
{
    const AddressSpace& space = transaction.space();
    transaction.requireOwn(type);
    const auto change = [&] {
        for (const Node old : sourcesOf(space, type, ua::HasSubtype))
            if (old != supertype)
                transaction.removeReference({old, ua::HasSubtype, type});
        transaction.addReference({supertype, ua::HasSubtype, type});
    };
    if (space.classOf(type) == NodeClass::DataType && space.classOf(supertype) == NodeClass::DataType &&
        !isSubtypeOf(space, supertype, type)) {
        migrateValues(transaction, type, change);
        return;
    }
    change();
    narrowNode(transaction, type, supertype);
}

void setModellingRule(Transaction& transaction, Node node, Node rule)
{
    const AddressSpace& space = transaction.space();
    const Node old = modellingRule(space, node);
    const Node type = enclosingType(space, node);
    const Nodes derivedNodes = rule == Node::None || rule == old ? Nodes() : ownOverridesAndInstances(space, node);
    replaceTargets(transaction, node, ua::HasModellingRule, rule);
    if (rule != Node::None)
        fixParentNodeId(transaction, node);
    for (const Node derivedNode : derivedNodes) {
        // A subtype that says Mandatory itself keeps that when the supertype lets go.
        const bool insists = rule == ua::Optional && isSubtypeOf(space, enclosingType(space, derivedNode), type);
        if (modellingRule(space, derivedNode) == old && !insists) {
            replaceTargets(transaction, derivedNode, ua::HasModellingRule, rule);
            transaction.noteEffect(Effect::Kind::Changed, derivedNode);
        }
    }
}

namespace {

Reference readReference(Transaction& transaction, Arguments& arguments)
{
    const Node source = arguments.node("from");
    const Node type = arguments.node("reference");
    return {source, type,
            type == ua::HasModellingRule ? modellingRuleFromJson(transaction, arguments.json("to"))
                                         : arguments.node("to")};
}

/// Whether propagation takes care of such a reference. A script may still add or remove it by hand afterwards.
bool isKeptInStep(const AddressSpace& space, const Reference& reference)
{
    if (isPartOfMachine(space, reference.source))
        return originalOf(space, reference.source) != Node::None;
    if (reference.type == ua::HasNotifier && mustNotify(space, reference.target))
        return true;
    Inheritance inheritance(space);
    const bool hasDeclaredEnd =
        !inheritance.declarationsOf(reference.source).empty() || !inheritance.declarationsOf(reference.target).empty();
    return hasDeclaredEnd && reference.type != ua::HasTypeDefinition && reference.type != ua::HasModellingRule &&
           !isSubtypeOf(space, reference.type, ua::HasChild);
}

Node runLink(Transaction& transaction, Arguments& arguments)
{
    const AddressSpace& space = transaction.space();
    const Reference reference = readReference(transaction, arguments);
    if (space.has(reference) && isKeptInStep(space, reference))
        transaction.addNotice(tr("There is already a %1.").arg(referenceText(space, reference)));
    else
        addReference(transaction, reference);
    return Node::None;
}

Node runUnlink(Transaction& transaction, Arguments& arguments)
{
    const AddressSpace& space = transaction.space();
    const Reference reference = readReference(transaction, arguments);
    if (!space.has(reference) && isKeptInStep(space, reference))
        transaction.addNotice(tr("There is no %1.").arg(referenceText(space, reference)));
    else
        removeReference(transaction, reference);
    return Node::None;
}

Node runInterface(Transaction& transaction, Arguments& arguments)
{
    const Node node = arguments.node("node");
    const Node interface = arguments.node("interface");
    addInterface(transaction, node, interface, readChoices(transaction, arguments));
    return node;
}

} // namespace

OperationInfos relinkOperations()
{
    using T = ParameterType;
    return {
        {.id = OperationId("link"),
         .summary = "Adds a reference.",
         .parameters = {{"from", T::Node, "The source."},
                        {"reference", T::Node, "The type of the reference.", nullptr, {NodeClass::ReferenceType}},
                        {"to", T::Node, "The target."}},
         .run = runLink},
        {.id = OperationId("unlink"),
         .summary = "Removes a reference.",
         .parameters = {{"from", T::Node, "The source."},
                        {"reference", T::Node, "The type of the reference.", nullptr, {NodeClass::ReferenceType}},
                        {"to", T::Node, "The target."}},
         .run = runUnlink},
        {.id = OperationId("interface"),
         .summary = "Applies an Interface, with its mandatory members.",
         .parameters =
             joined({{{"node", T::Node, "The node that gets it.", nullptr, {NodeClass::Object, NodeClass::ObjectType}},
                      {"interface", T::Node, "The Interface.", nullptr, {NodeClass::ObjectType}}},
                     memberParameters()}),
         .run = runInterface},
    };
}

} // namespace uasmith
