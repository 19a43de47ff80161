#pragma once

#include "model/base/number_map.h"
#include "model/nodeset/model.h"
#include "model/space/change_set.h"

namespace uasmith {

/// Knows which instances of a model are alike in all that a rule can see, so that a trial of an edit needs only one of
/// them. It describes the model as it is between edits, also while one is being tried.
///
/// Names count only if some declaration has them, since no other can meet a type. Literals count by what they convert
/// to: see literalKindOf().
class Variety {
public:
    explicit Variety(const Model& model);

    /// Call it after each edit that stays.
    void update(const ChangeSet& changes);

    /// Equal for two instances that are alike with all that is below them. 0 for a node that a trial has made.
    std::uint64_t shapeOf(Node node) const
    {
        return std::size_t(node) < m_shapes.size() ? m_shapes[std::size_t(node)] : 0;
    }
    bool hasDeclaredName(Node node) const { return m_declaredNames.find(std::uint64_t(m_space[node].browseName.text)); }
    /// The nodes with this TypeDefinition or Interface that have something, in some place, that no earlier one has
    /// there.
    const Nodes& unusualUsersOf(Node type);
    /// Every type and declaration of the edited file, and one instance of each kind.
    const Nodes& oneOfEachKind();
    /// One of each shape, in their order.
    Nodes oneOfEachAmong(const Nodes& nodes) const;
    /// During a trial: the instances that hold a node with a name that only the trial declares, one of each shape.
    Nodes holdersOfNewlyDeclaredNames(const ChangeSet& changes) const;

private:
    bool isInstance(Node node) const { return m_space.isOwn(node) && !isType(m_space.classOf(node)); }
    std::uint64_t nameKeyOf(Node node) const { return hasDeclaredName(node) ? m_space[node].browseName.key() : 0; }
    void describeAll();
    void describe(const Nodes& instances);
    std::uint64_t workOutShape(Node node, std::size_t depth);
    /// Notes all that the node and its members have. `place` stands for the names that lead to it.
    bool hasAnythingNew(Node node, std::uint64_t place, std::size_t depth, NumberMap<bool>& seen) const;

    const Model& m_model;
    const AddressSpace& m_space;
    std::pair<std::size_t, std::size_t> m_loadState;
    NumberMap<bool> m_declaredNames; ///< By Symbol. A name stays when its declaration goes.
    // By handle.
    std::vector<std::uint64_t> m_traits; ///< Of the node by itself.
    std::vector<std::uint64_t> m_shapes;
    // Until the next update.
    std::unordered_map<Node, Nodes> m_unusualUsers;
    std::optional<Nodes> m_oneOfEachKind;
};

} // namespace uasmith
