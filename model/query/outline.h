#pragma once

#include "model/space/address_space.h"

#include <set>

namespace uasmith {

/// The address space as a forest in which every node of the edited file has a place, even an orphan or one on a cycle.
class Outline {
public:
    enum class Scope : std::uint8_t { OwnNodes, AllNodes };

    Outline(const AddressSpace& space, Scope scope);

    /// Call with the ends of changed references, and with added and deleted nodes.
    void update(const Nodes& changed);

    /// Own nodes that nothing in the scope leads to. With AllNodes, Root is among them, and else the other models'
    /// folders that hold own nodes.
    const std::set<Node>& roots() const { return m_roots; }
    /// Members, then subtypes.
    Nodes children(Node parent) const;
    bool hasChildren(Node parent) const;
    /// From a root down to the node, through owners where there is a choice; empty if the node is not in the forest.
    Nodes pathTo(Node node) const;
    Nodes parents(Node child) const;
    /// The same in no order, and perhaps more than once, for a walk that passes very many nodes.
    void appendParents(Node child, Nodes& found) const;

private:
    /// Whether it is a node of another model, such as Machines, that owns nodes of this one. Objects is not shown.
    bool holdsOwnNodes(Node node) const;
    bool isBranch(const Reference& reference) const;
    bool mayBeRoot(Node node) const;
    // These two answer for most nodes without making a list, which counts when an edit has touched very many.
    /// None unless exactly one reference leads to the child, and that is a branch.
    Node onlyParentOf(Node child) const;
    bool plainlyHangsFromRoot(Node node) const;
    Nodes pathFromAbove(Node node) const;

    const AddressSpace& m_space;
    Scope m_scope;
    std::set<Node> m_roots;
};

} // namespace uasmith
