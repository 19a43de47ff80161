#pragma once

#include "model/types/members.h"

namespace uasmith {

/// What the members of thousands of instances have in common. Only an ordinary member has one: it is outside any type,
/// one reference leads to it, and it has one TypeDefinition and neither a ModellingRule nor an Interface. It has no
/// attributes but those that NodeData has a field for, and its value is no list of Arguments.
struct MemberForm {
    const std::vector<Member>* membersOfParent = nullptr; ///< With the name, they give its declarations.
    Node referenceType = Node::None;                      ///< From the parent.
    bool namesItsParent = false;                          ///< Or else it has no ParentNodeId.
    NodeClass nodeClass = NodeClass::Missing;
    QualifiedName browseName;
    Node typeDefinition = Node::None;
    Node dataType = Node::None;
    std::int32_t valueRank = 0;
    Symbol dimensions = Symbol::Empty;

    std::uint64_t hash() const;
    bool operator==(const MemberForm&) const = default;
};

/// For a node outside any type. Nothing unless it is an ordinary member, and the types of its parent declare some.
std::optional<MemberForm> memberFormOf(const AddressSpace& space, Inheritance& inheritance, Node node);

/// The same for the references of instances, as one number. It has the ReferenceType, the classes of both ends, and the
/// target if that is the TypeDefinition. Nothing unless the source is of the edited file, and the reference either is
/// HasTypeDefinition, or is HasComponent, HasProperty or Organizes and leads to a node of the edited file.
std::optional<std::uint64_t> referenceFormOf(const AddressSpace& space, const Reference& reference);

} // namespace uasmith
