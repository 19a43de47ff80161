#pragma once

#include "model/edit/transaction.h"

// The way of events from their source up to the Server Object (Part 3 §7.17, §7.18).

namespace uasmith {

/// Sets SubscribeToEvents on the ends that a new reference demands it of.
void updateEventNotifiers(Transaction& transaction, const Reference& added);

/// Lets clients find the conditions of a source: it links the Object that notifies of them to the Server, or in a type
/// to the type. It does nothing for a node without conditions, or for a Variable that is no event source.
void provideNotifierChain(Transaction& transaction, Node source);

/// Whether a condition can be reached from the node, by way of its event sources.
bool leadsToCondition(const AddressSpace& space, Node node);
/// The HasNotifier that provideNotifierChain() would give an Object.
Reference usualNotifierLink(const AddressSpace& space, Node object);

/// Adds a reference that a node has from its types, with what both of the above demand.
void addDerivedReference(Transaction& transaction, const Reference& reference);

} // namespace uasmith
