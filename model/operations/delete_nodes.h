#pragma once

#include "model/edit/transaction.h"

namespace uasmith {

/// What deleting some nodes would do.
struct Deletion {
    Nodes nodes;        ///< The chosen ones first, then what goes with them.
    Nodes derivedNodes; ///< Those of them that derive from a deleted member of a type.
    Nodes customised;   ///< Would be overrides and instances, but stay, since they have changes of their own.
    std::vector<Reference> references; ///< From nodes that stay, apart from the chosen nodes' own parents. They go too.
    Nodes dependents; ///< Nodes that stay and cannot do without: subtypes, instances, users of a DataType.
    Nodes mentions;   ///< Nodes that stay and name a deleted node inside their value.
};

/// What becomes of the nodes that derive from a deleted one, customised ones included.
enum class Dependents : std::uint8_t { Keep, Delete };

/// Children go with their last parent, encodings with their DataType, and transitions with either of their states.
Deletion planDeletion(const Model& model, const Nodes& chosen, Dependents dependents = Dependents::Keep);

/// Gives a node that stays, to show next. `keptTransitions` do not go with their states.
Node deleteNodes(Transaction& transaction, const Nodes& chosen, Dependents dependents = Dependents::Keep,
                 const Nodes& keptTransitions = {});

/// A node with its children, and nothing that derives from it.
void eraseSubtree(Transaction& transaction, Node top);

} // namespace uasmith
