#pragma once

#include "model/edit/transaction.h"

namespace uasmith {

/// Whether the embedded binary dictionary has fields or values for one of the DataTypes whose Definition lacks
/// them, and in a form that a Definition can hold.
bool dictionaryDefinesAny(const Model& model, const Nodes& dataTypes);

/// Gives all such DataTypes their Definitions.
void makeDefinitionsFromDictionary(Transaction& transaction);

} // namespace uasmith
