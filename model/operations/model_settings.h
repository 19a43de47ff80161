#pragma once

#include "model/edit/transaction.h"

namespace uasmith {

/// The Model entry of the namespace that new nodes go into; one with just the URI if the file has none.
ModelEntry ownEntry(const Model& model);

/// Sets the URI, the versions and the date of `entry`, adding the Model entry if the file has none. The namespace
/// metadata Object follows, and a new URI replaces the old one wherever it is used.
void setModelEntry(Transaction& transaction, ModelEntry entry);

/// The permissions of the nodes that state none themselves (Part 6 §F.2).
void setDefaultPermissions(Transaction& transaction, const RolePermissions& permissions);

/// Makes the metadata Object say what the Model entry says, adding the Object if there is none.
Node updateMetadata(Transaction& transaction, Namespace ns);

/// If the node is a Property of the metadata Object that repeats the Model entry, changes both and gives true.
bool setMirroredValue(Transaction& transaction, Node node, const XmlValue& value);

/// Makes every RequiredModel with its URI ask for this release.
void requireRelease(Transaction& transaction, const ModelEntry& release);

/// Takes a model out of the requirements and the namespace table. Throws Error if anything still uses it.
void dropModel(Transaction& transaction, const QString& uriOrLabel);

/// Whether a listed namespace is neither used nor a known model, like a server's own URI in its export. To require it
/// would keep the file from loading anywhere.
bool isLeftOver(const Model& model, Namespace ns);

/// Throws Error unless the text can be the URI of a model of one's own.
void requireModelUri(const QString& uri);

} // namespace uasmith
