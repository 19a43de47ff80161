#pragma once

#include "model/nodeset/model.h"

namespace uasmith {

/// What differs between two states of a model.
struct ChangeSet {
    std::vector<std::pair<Node, NodeData>> nodes; ///< With their earlier data.
    std::vector<Reference> references;            ///< Added or removed.
    Nodes renumbered;
    bool header = false;

    /// The changed nodes and the ends of the changed references, sorted.
    Nodes touchedNodes() const;
};

/// The parts of the edited file whose findings a change can alter.
struct Scope {
    Nodes nodes;                       ///< Sorted. Deleted nodes are among them.
    std::vector<Reference> references; ///< Sorted. Removed references are among them.
};

/// Call it with the model in the later state.
Scope scopeOf(const Model& model, const ChangeSet& changes);

/// Only what the changes name, without parents of very many children. Its size does not grow with the model.
Scope nearScopeOf(const Model& model, const ChangeSet& changes);

} // namespace uasmith
