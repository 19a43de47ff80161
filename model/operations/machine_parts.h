#pragma once

#include "model/edit/transaction.h"

// Editing the states and transitions of a machine type (Part 16 §4.4). Its subtypes follow by propagation.

namespace uasmith {

struct NewState {
    Node machine;
    QString name;
    Node type = ua::StateType;                ///< Or InitialStateType, or ChoiceStateType.
    std::optional<std::uint32_t> number = {}; ///< Without one, the next free one.
};

struct NewTransition {
    Node machine;
    Node from;
    Node to;
    QString name = {}; ///< Without one, such as `IdleToRunning`.
    std::optional<std::uint32_t> number = {};
};

Node addState(Transaction& transaction, const NewState& state);
Node addTransition(Transaction& transaction, const NewTransition& transition);
/// Gives a state or transition the number of what it repeats, or else the next free one, unless it has a number.
void provideNumber(Transaction& transaction, Node part);

// These throw Error for a part that repeats one of a supertype.

/// The transitions that are named after a state follow its name.
void renamePart(Transaction& transaction, Node part, const QString& name);
void setPartNumber(Transaction& transaction, Node part, std::uint32_t number);
/// A new initial state takes the place of the old one.
void setStateType(Transaction& transaction, Node state, Node type);
/// `end` is FromState or ToState.
void setTransitionEnd(Transaction& transaction, Node transition, Node end, Node state);
/// A condition in words, or `Else`. An empty text removes the guard.
void setGuard(Transaction& transaction, Node transition, const QString& text);
void deletePart(Transaction& transaction, Node part);

// A subtype may add these to what it repeats.

/// A member of the machine type, or a type of which one is made. None only takes the link away.
void setSubMachine(Transaction& transaction, Node state, Node memberOrType);
void setCauses(Transaction& transaction, Node transition, const Nodes& causes);
/// As findCause() reads them. A name that the machine has no Method for makes one.
void setCausesByName(Transaction& transaction, Node transition, const QStringList& names);
/// The machine type gets a GeneratesEvent to each EventType.
void setEffects(Transaction& transaction, Node transition, const Nodes& effects);

/// The machine type's own repetition of a part that it only inherits, which is made if need be.
Node providePart(Transaction& transaction, Node machine, Node part);

} // namespace uasmith
