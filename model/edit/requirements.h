#pragma once

#include "model/edit/transaction.h"

namespace uasmith {

/// What to do about a namespace in which the file has nodes of its own.
enum class IfPopulated : std::uint8_t { OnlyList, Require };

/// Lists the namespace of a model and makes it a RequiredModel, as far as that is not so yet.
void requireNamespace(Transaction& transaction, Namespace ns, IfPopulated ifPopulated = IfPopulated::OnlyList);

/// Does so for every namespace that the transaction has newly used.
void requireUsedNamespaces(Transaction& transaction);

/// Loads and requires a model of the library, named by its URI or its label. Throws Error if there is none.
void requireModel(Transaction& transaction, const QString& uriOrLabel);

/// The namespaces of the ids and names in a node's attributes and value.
std::vector<Namespace> namespacesUsedBy(const Model& model, const NodeData& data);

} // namespace uasmith
