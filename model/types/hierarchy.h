#pragma once

#include "model/space/address_space.h"
#include "model/types/depth.h"

namespace uasmith {

/// A type counts as its own subtype. Every walk here ends on a cycle.
inline bool isSubtypeOf(const AddressSpace& space, Node type, Node base)
{
    for (std::size_t steps = 0; type != Node::None && steps <= deepestHierarchy; ++steps) {
        if (type == base)
            return true;
        type = space.supertype(type);
    }
    return false;
}
/// The type, then each supertype up to the root.
Nodes supertypeChain(const AddressSpace& space, Node type);
/// The type and all types below it.
Nodes withSubtypes(const AddressSpace& space, Node type);
/// False if the chain of supertypes breaks off, as it does when a model is missing. Rules stay silent then.
bool hasCompleteSupertypeChain(const AddressSpace& space, Node type);
Node rootTypeOf(NodeClass typeClass);

/// Hierarchical, but not HasSubtype.
bool isMemberReference(const AddressSpace& space, Node referenceType);
std::vector<Reference> childReferences(const AddressSpace& space, Node parent);
std::vector<Reference> parentReferences(const AddressSpace& space, Node child);
/// Each once, though it may be linked twice.
Nodes childrenOf(const AddressSpace& space, Node parent);
Nodes parentsOf(const AddressSpace& space, Node child);
/// The link from the parent that owns a node: the one that ParentNodeId names, else an aggregating one, else any. For
/// an instance without any, it is one whose ReferenceType is of a missing model.
std::optional<Reference> ownerReference(const AddressSpace& space, Node child);
Node ownerOf(const AddressSpace& space, Node child);
/// In any namespace, in their order. It passes either the parent's children or the nodes of that name, whichever are
/// fewer.
Nodes childrenNamed(const AddressSpace& space, Node parent, Symbol text);
Node findChild(const AddressSpace& space, Node parent, QualifiedName name);
/// A child whose name is in the core's namespace, such as InputArguments.
Node findStandardChild(const AddressSpace& space, Node parent, std::string_view name);
/// The node and all that it owns, parents first.
Nodes ownedSubtree(const AddressSpace& space, Node top);

/// By references of exactly this type.
Nodes targetsOf(const AddressSpace& space, Node source, Node referenceType);
Nodes sourcesOf(const AddressSpace& space, Node target, Node referenceType);
std::size_t targetCountOf(const AddressSpace& space, Node source, Node referenceType);
inline Node typeDefinition(const AddressSpace& space, Node node)
{
    return space.typeDefinition(node);
}
inline Node modellingRule(const AddressSpace& space, Node node)
{
    return space.modellingRule(node);
}
bool isPlaceholderRule(Node rule);
bool isProperty(const AddressSpace& space, Node node);

/// The type that a node is, or stands below; None for a plain instance.
Node enclosingType(const AddressSpace& space, Node node);

/// Whether children of the node can be declarations: it is an ObjectType, a VariableType or a declaration.
bool holdsDeclarations(const AddressSpace& space, Node node);
bool isInterface(const AddressSpace& space, Node type);

/// Part 3 §7.17-18: it is the source of HasEventSource or the target of HasNotifier.
bool mustNotify(const AddressSpace& space, Node node);

} // namespace uasmith
