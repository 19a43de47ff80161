#pragma once

#include "model/edit/transaction.h"

namespace uasmith {

// The legacy type dictionaries: Variables that hold a model's schemas for clients older than release 1.04.

/// For each type of a binary dictionary, its fields or values in a spelling that ignores each tool's habits.
using DictionaryContent = std::map<QString, QStringList>;
DictionaryContent contentOfBinarySchema(const AddressSpace& space, const QByteArray& schema);

/// Empty if the file has no binary dictionary of its own namespace.
QByteArray embeddedBinarySchema(const Model& model);

/// The types about which the embedded dictionaries disagree with the Definitions; none if there is no dictionary.
QStringList staleDictionaryEntries(const Model& model);

/// Fills the dictionaries from the Definitions and gives each encoding its description. With `addsMissing`, a model
/// that has DataTypes gets both dictionaries.
void regenerateDictionaries(Transaction& transaction, bool addsMissing);

} // namespace uasmith
