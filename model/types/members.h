#pragma once

#include "model/base/number_map.h"
#include "model/space/address_space.h"
#include <forward_list>

namespace uasmith {

/// A child that a node has, or that its types declare for it, under one BrowseName.
struct Member {
    QualifiedName name;
    Nodes declarations;   ///< The most derived first. It gives the rule and the attributes.
    Nodes referenceTypes; ///< From the parent; more than one if it is linked twice.

    Node first() const { return declarations.front(); }
};

/// Answers what the types say about a node (Part 3 §6.3.3). It remembers its answers, so make a new one after an edit.
///
/// The *sources* of a node are the nodes whose children declare its members, in order of precedence: the declarations
/// that it stems from, its type definition with the supertypes, and their interfaces.
class Inheritance {
public:
    explicit Inheritance(const AddressSpace& space) : m_space(space) {}
    ~Inheritance() = default;
    Q_DISABLE_COPY_MOVE(Inheritance)

    /// Without the node itself.
    const Nodes& sourcesOf(Node node) { return lineageOf(node, 0).sources; }
    /// For a node that is not made yet.
    Nodes sourcesOf(Nodes declarations, Node type) const;
    /// The declarations that a node overrides or was instantiated from, the nearest first.
    Nodes declarationsOf(Node node);
    /// The same into a list that is used again.
    void findDeclarations(Node node, Nodes& found) { findDeclarations(node, 0, found); }
    /// The declarations among the children of `sources`, merged by name.
    std::vector<Member> membersOf(const Nodes& sources);
    /// The same for the node's sources.
    const std::vector<Member>& declaredMembersOf(Node node) { return membersIn(lineageOf(node, 0)); }
    /// The same for a caller who has its declarationsOf().
    const std::vector<Member>& declaredMembersOf(Node node, const Nodes& declarations);
    /// One of those; null if none has the name.
    const Member* declaredMemberOf(Node node, QualifiedName name);
    /// The children of a node that have a ModellingRule.
    const std::vector<Reference>& declaredReferences(Node source);

private:
    /// Sources, and what follows from them. The nodes that have the same declarations and type share one.
    struct Lineage {
        Nodes declarations;
        Node type = Node::None;
        Nodes sources;
        /// The declaredReferences() of those sources that have any.
        std::optional<std::vector<const std::vector<Reference>*>> declared;
        std::optional<std::vector<Member>> members;
        NumberMap<std::size_t> positions; ///< In `members`, by name.
        std::size_t searchCount = 0;
    };

    Lineage& lineageOf(Node node, int depth);
    Lineage& lineageWith(Node node, const Nodes& declarations);
    const std::vector<Member>& membersIn(Lineage& lineage);
    const Member* memberIn(Lineage& lineage, QualifiedName name);
    Lineage& sharedLineage(const Nodes& declarations, Node type);
    const std::vector<const std::vector<Reference>*>& declaredIn(Lineage& lineage);
    void findDeclarations(Node node, int depth, Nodes& found);
    void findNamesakes(Lineage& ofParent, Node node, Nodes& found);
    std::vector<Member> membersOf(const Nodes& sources, NumberMap<std::size_t>& positions);

    const AddressSpace& m_space;
    std::forward_list<Lineage> m_lineages;
    Lineage m_noLineage;
    NumberMap<Lineage*> m_lineageOfNode;
    NumberMap<Lineage*> m_sharedLineages; ///< By a hash of the declarations and the type.
    std::unordered_map<Node, std::vector<Reference>> m_declaredReferences;
};

/// Whether every instance must have this member as it is declared.
bool isRequired(const AddressSpace& space, const Member& member);
/// Whether it stands for children that the user names.
bool isFillable(const AddressSpace& space, const Member& member);
/// The mandatory members of a type's own Interfaces that neither it nor a supertype has.
std::vector<Member> missingInterfaceMembers(const AddressSpace& space, Inheritance& inheritance, Node type);
/// Those that no supertype has, so that the type itself must.
std::vector<Member> interfaceMembersToDeclare(const AddressSpace& space, Inheritance& inheritance, Node type);
/// Part 6 §F.9: the Method of that name in the type of the Object that owns it, not a copy nested in some other type.
Node methodDeclaration(const AddressSpace& space, Node owner, QualifiedName name);

/// The children that a node owns and that none of its types declares.
Nodes extraChildrenOf(const AddressSpace& space, Inheritance& inheritance, Node node);

/// A row of the table in which a specification shows a node's members.
struct MemberRow {
    QualifiedName name;
    Node child = Node::None; ///< The node's own child, if it has one.
    Nodes declarations;      ///< What its types declare under the name, the nearest first.
    Node referenceType = Node::None;

    /// The node whose attributes apply.
    Node shown() const { return child == Node::None ? declarations.front() : child; }
};

/// The node's own children, then what it inherits and does not have.
std::vector<MemberRow> memberRowsOf(const AddressSpace& space, Node node);
/// The rows below a row, also below one that is only inherited and would get the given type.
std::vector<MemberRow> memberRowsOf(const AddressSpace& space, const MemberRow& row, Node type = Node::None);

/// The nodes that stand in the same place as a type or declaration, in all that derives from it: its subtypes and
/// instances, or the overrides and instance children of a declaration.
Nodes overridesAndInstancesOf(const AddressSpace& space, Node node);

} // namespace uasmith
