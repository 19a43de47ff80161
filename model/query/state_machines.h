#pragma once

#include "model/nodeset/model.h"

// The states and transitions of a machine type, which are its *parts* (Part 16 §4.4).

namespace uasmith {

bool isMachineType(const AddressSpace& space, Node node);
/// `partType` is StateType, TransitionType or one of their subtypes.
bool isPartOfMachine(const AddressSpace& space, Node node, Node partType);
bool isPartOfMachine(const AddressSpace& space, Node node);
/// The machine type that the node is, is an instance of, or is a part of; else None.
Node machineTypeOf(const AddressSpace& space, Node node);

/// Among the node's children.
Nodes ownPartsOf(const AddressSpace& space, Node machine, Node partType);
/// Its own, and those of its types and supertypes that it does not repeat.
Nodes partsOf(const AddressSpace& space, Node machine, Node partType);
/// The nearest supertype that has states, or None.
Node repeatedMachineOf(const AddressSpace& space, Node machine);
/// The part of a supertype that this one repeats, in the topmost type that has it; None if it repeats nothing.
Node originalOf(const AddressSpace& space, Node part);
Node initialStateOf(const AddressSpace& space, Node machine);
/// `end` is FromState or ToState.
Node endOf(const AddressSpace& space, Node transition, Node end);

/// Its StateNumber or TransitionNumber.
Node numberPropertyOf(const AddressSpace& space, Node part);
std::optional<std::uint32_t> numberOf(const Model& model, Node part);
/// One above the highest in the machine and in all that derives from it.
std::uint32_t freeNumberIn(const Model& model, Node machine, Node partType);
/// `IdleToRunning`
QString usualTransitionName(const AddressSpace& space, Node from, Node to);
/// The texts of a transition's guards, joined by `and`.
QString guardTextOf(const Model& model, Node transition);

/// What CurrentState, or one of its Properties, holds in an instance that starts in the initial state. Nothing for any
/// other Variable, and in a sub-machine.
OptionalXmlValue startValueOf(const Model& model, Node variable);

/// The machine's Methods, also the inherited ones.
Nodes methodsOfMachine(const AddressSpace& space, Node machine);
/// The name of one of those, and else the path. findCause() reads it back.
QString causeText(const AddressSpace& space, Node machine, Node cause);
/// None for a plain name that no Method of the machine has. Throws Error for a path or id that leads nowhere.
Node findCause(const Model& model, Node machine, const QString& text);

} // namespace uasmith
