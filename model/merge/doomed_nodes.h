#pragma once

#include "model/merge/merge_side.h"
#include "model/types/members.h"

namespace uasmith {

/// The nodes of one side that the other has deleted, and those that this side has added and that cannot be without
/// them. Nodes that need each other form a group, which stays or goes as a whole. All are in this side's handles.
class DoomedNodes {
public:
    struct Group {
        Nodes nodes;      ///< The first is the one to name.
        QStringList work; ///< What this side has done with them. If that is nothing, they go without a conflict.
    };

    DoomedNodes(MergeSide& side, const MergeSide& deleter);

    const std::vector<Group>& groups() const { return m_groups; }
    std::optional<std::size_t> groupOf(Node node) const;
    /// The group of the first of the nodes that has one.
    std::optional<std::size_t> groupOf(const Nodes& nodes) const;

private:
    Node leaderOf(Node node);
    /// False if `needed` is not doomed.
    bool join(Node node, Node needed);
    void addDependents();
    void formGroups(const Nodes& deleted);
    void noteWork();
    /// Whether a node is as its declaration has it, so that the side has only changed or added it along with a type.
    bool merelyFollowsItsType(Node node);

    MergeSide& m_side;
    const AddressSpace& m_space;
    Inheritance m_inheritance;
    std::unordered_map<Node, Node> m_leaders;
    std::unordered_map<Node, std::size_t> m_groupOf;
    std::vector<Group> m_groups;
};

/// The nodes that an attribute or a value names.
Nodes linksIn(AttributeValue value);
Nodes linksIn(const OptionalXmlValue& value);

} // namespace uasmith
