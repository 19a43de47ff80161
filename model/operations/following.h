#pragma once

#include "model/edit/transaction.h"

// The steps of propagateTypeChanges() for what a declaration has beside its members.

namespace uasmith {

/// Before members come and go, so that a shared child is only unlinked.
void followRemovedReferences(Transaction& transaction, const ChangeSet& changes);
/// What an override that is deleted had given to nodes that stay, since a supertype declares them too.
void followDeletedOverrides(Transaction& transaction, const ChangeSet& changes);
/// Instances that have lost their last condition or event source stop being notifiers.
void followLostEventSources(Transaction& transaction, const ChangeSet& changes);
/// Afterwards, so that both ends are there.
void followAddedReferences(Transaction& transaction, const ChangeSet& changes);
/// What still equals the old setting gets the new one. The rest is kept, and named among the effects.
void followAttributes(Transaction& transaction, const ChangeSet& changes);
/// Where members stood in the order of their declarations, they do so again: after a new order, and with new ones.
void followOrder(Transaction& transaction, const ChangeSet& changes);

} // namespace uasmith
