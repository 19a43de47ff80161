#pragma once

#include "model/edit/transaction.h"

namespace uasmith {

/// Whether the embedded binary dictionary has fields or values for a DataType whose Definition lacks them, and in a
/// form that a Definition can hold.
bool dictionaryDefines(const Model& model, Node dataType);

/// Gives all such DataTypes their Definitions.
void makeDefinitionsFromDictionary(Transaction& transaction);

} // namespace uasmith
