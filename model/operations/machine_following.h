#pragma once

#include "model/edit/transaction.h"

// The steps of propagateTypeChanges() for state machines.

namespace uasmith {

/// The edited file's machine types that the changes have touched, and their subtypes, each after its supertype.
Nodes changedMachines(const AddressSpace& space, const ChangeSet& changes);

/// States and transitions are not inherited, so a subtype repeats them (Part 16 §4.4.19). One that a file has without
/// any repetition stays so.
void repeatInSubtypes(Transaction& transaction, const Nodes& machines);
/// Gives a machine type the repetitions that it lacks.
void repeatInheritedParts(Transaction& transaction, Node machine);

/// Instances that were in the initial state, or in none, are in the new one.
void followInitialStates(Transaction& transaction, const Nodes& machines);

} // namespace uasmith
