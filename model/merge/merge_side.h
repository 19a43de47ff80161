#pragma once

#include "model/compare/matching.h"
#include "model/compare/node_facts.h"

#include <unordered_set>

namespace uasmith {

/// What one side has done to the base. Make it, and ask it, before that side's model is changed.
class MergeSide {
public:
    MergeSide(const Model& baseModel, const Model& sideModel);

    const Model& base;
    const Model& model;
    FactReader baseReader;
    FactReader reader;

    // In this side's handles, parents first.
    Nodes added;
    Nodes rewritten; ///< Their text differs, though perhaps not its meaning.
    std::vector<Reference> addedReferences;
    /// Those of `added` that the other side has added too.
    std::unordered_set<Node> twins;

    // In the base's handles.
    Nodes deleted;
    std::vector<Reference> removedReferences;

    /// None for a node that this side has deleted.
    Node fromBase(Node node) const { return m_fromBase[std::size_t(node)]; }
    /// None for a node that the base does not mention.
    Node toBase(Node node) const
    {
        return std::size_t(node) < m_toBase.size() ? m_toBase[std::size_t(node)] : Node::None;
    }

    /// Such as `Description: New text`, for each change of meaning in a node's attributes and value.
    QStringList attributeChangesOf(Node node);
    bool changesAnyType() const;
    /// The nodes that it has added, moved or given another type.
    Nodes newcomers() const;

private:
    Nodes m_fromBase;
    Nodes m_toBase;
};

/// A place for references of which a node has only one: its type, its supertype, its parent and the like.
struct ReferenceSlot {
    Node node;
    Node type; ///< HierarchicalReferences for the parent.

    auto operator<=>(const ReferenceSlot&) const = default;
};

std::optional<ReferenceSlot> slotOf(const AddressSpace& space, const Reference& reference);

} // namespace uasmith
