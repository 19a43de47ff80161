#pragma once

#include "model/space/address_space.h"
#include "model/space/change_set.h"

namespace uasmith {

/// The nodes for which the types may declare something else after a change than before it.
struct Inheritors {
    /// Nodes that have another type, place or name, with all that lies below them and all that derives from them.
    Nodes subtrees;
    /// Nodes that have gained, lost or changed a member, or whose type has, each with the member's name.
    std::vector<std::pair<Node, QualifiedName>> memberHolders;
    /// The lists are incomplete, since so much derives from the change that taking every node is cheaper.
    bool isEverything = false;
};

/// Along a chain of subtypes, each of many changes reaches much of the model. A walk gives up beyond this average.
inline constexpr std::size_t maxVisitsPerNode = 8;

/// Call it with the model in the later state.
Inheritors inheritorsOf(const AddressSpace& space, const ChangeSet& changes);

} // namespace uasmith
