#pragma once

#include "model/nodeset/model.h"
#include "model/types/inheritors.h"

namespace uasmith {

/// The parts of the edited file whose findings a change can alter.
struct Scope {
    Nodes nodes;                       ///< Sorted. Deleted nodes are among them.
    std::vector<Reference> references; ///< Sorted. Removed references are among them.
};

/// Call it with the model in the later state. It assumes that a rule reads a node, its references, parents and
/// children, what its types declare, and any DataType or ReferenceType. One that reads more has a Rule::reach.
Scope scopeOf(const Model& model, const ChangeSet& changes);

/// What a Rule::reach learns about a change, and how it widens the scope.
class Reach {
public:
    Reach(const AddressSpace& changed, const ChangeSet& changeSet, const Inheritors& reached, Scope& scope)
        : space(changed), changes(changeSet), inheritors(reached), m_scope(scope)
    {
    }

    const AddressSpace& space;
    const ChangeSet& changes;
    const Inheritors& inheritors;

    void add(Node node) { m_scope.nodes.push_back(node); }
    void add(const Reference& reference) { m_scope.references.push_back(reference); }

private:
    Scope& m_scope;
};

} // namespace uasmith
