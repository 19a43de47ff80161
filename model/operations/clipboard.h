#pragma once

#include "model/edit/transaction.h"

#include <QJsonObject>

namespace uasmith {

inline constexpr int clipboardVersion = 1;

/// Nodes with all that they own, in a form that any model can take: docs/editing.md describes it.
QJsonObject copyNodes(const Model& model, const Nodes& chosen);

/// Makes copies with new ids below `parent`, and gives the last. A type stays with its supertype, whatever `parent` is.
/// What was in the namespace of the copied nodes comes into this model's, and a name that is taken gets a number.
Node pasteNodes(Transaction& transaction, const QJsonObject& copied, Node parent);

/// A copy beside each node.
Node duplicateNodes(Transaction& transaction, const Nodes& nodes);

/// Those that do not lie below another of them.
Nodes topmostOf(const AddressSpace& space, const Nodes& nodes);

} // namespace uasmith
