#pragma once

#include "model/edit/transaction.h"
#include "model/types/members.h"

namespace uasmith {

/// Brings instances, and the copies of a type's members inside other types, in line with whatever the transaction has
/// changed about their types. They get members that have become mandatory and narrow to new declarations. They lose
/// members that are no longer declared, unless those are customised. Attributes, references and the order of members
/// follow too, and subtypes of state machines repeat their states. It runs after every operation, so it holds on every
/// route.
void propagateTypeChanges(Transaction& transaction);

/// What the types said about one member of a node.
struct Declared {
    QualifiedName name;
    Node declaration;
    bool isRequired;
    Node undeclaredChild = Node::None; ///< The node's copy of the member, which goes with the declaration.
    bool isCustomised = false;
};

/// For followTypes(), at a later time or in another version of the model.
std::vector<Declared> declaredMembersOf(const Model& model, Inheritance& inheritance, Node node);
/// The same as propagateTypeChanges(), for nodes whose types once said what `earlier` has for each.
void followTypes(Transaction& transaction, const Nodes& nodes, std::vector<std::vector<Declared>> earlier);

/// The overrides and instances of a type or declaration that the edited file defines.
Nodes ownOverridesAndInstances(const AddressSpace& space, Node node);

} // namespace uasmith
