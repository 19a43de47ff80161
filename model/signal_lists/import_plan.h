#pragma once

#include "model/signal_lists/row_changes.h"

#include <deque>

namespace uasmith {

/// A Variable that a row stands for, or a node on the way to one.
struct PlannedNode {
    enum class Status : std::uint8_t { Group, Added, Updated, Unchanged };

    QString name;
    std::size_t parent = 0;
    Signal present = {}; ///< Its node is None if it is to be made.
    Status status = Status::Group;
    int row = 0; ///< Its number in the list; 0 for a group.
    RowChanges changes = {};
    std::optional<Identifier> identifier = {}; ///< That the row gives a new Variable.

    bool isNew() const { return present.node == Node::None; }
};

/// What importing a list would do. It holds until the model changes.
struct ImportPlan {
    /// The first is the node that the signals go below. Each other comes after its parent, in the order of the rows.
    std::deque<PlannedNode> nodes;
    Node supertype = Node::None; ///< Of the first node, if that is a new ObjectType.
    GroupKind groups = GroupKind::Folders;
    /// The Variables below the first node that no row stands for, without those that a type demands.
    Nodes gone;
    RowNotes skipped;
    RowNotes warnings;
    std::vector<WordUse> types;
    std::vector<WordUse> units;

    std::size_t count(PlannedNode::Status status) const;
};

/// If the mapping names an ObjectType to make, `parent` is its supertype. Throws Error if the parent cannot hold
/// Variables, the mapping is faulty, or no row is a signal.
ImportPlan planImport(const Model& model, const SignalList& list, Node parent);

/// Whether Variables can be added below the node.
bool canHoldSignals(const AddressSpace& space, Node node);

} // namespace uasmith
