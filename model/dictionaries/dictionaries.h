#pragma once

#include "model/edit/transaction.h"

// The legacy type dictionaries: Variables that hold a model's schemas for clients older than release 1.04. In files
// from before then they may be the only record of a structure's fields, so an entry is only ever rewritten from a
// Definition.
namespace uasmith {

/// For each type of a binary dictionary, its fields or values in a spelling that ignores each tool's habits.
using DictionaryContent = std::map<QString, QStringList>;

DictionaryContent contentOfBinarySchema(const AddressSpace& space, const QByteArray& schema);

/// Empty if the file has no binary dictionary of its own namespace.
QByteArray embeddedBinarySchema(const Model& model);
/// The name that a binary dictionary has for a DataType by its DataTypeDescription; empty if it has none.
QString describedName(const Model& model, Node dataType);

/// The types about which the embedded dictionaries disagree with the Definitions; none if there is no dictionary.
QStringList staleDictionaryEntries(const Model& model);

/// Rewrites the stale entries, adds those that are lacking, and gives each encoding its description. With
/// `addsMissing`, a model that has DataTypes gets both dictionaries.
void updateDictionaries(Transaction& transaction, bool addsMissing);

/// Types.bsd and Types.xsd: made from the Definitions, and from the dictionaries where only those know the fields.
QByteArray exportedBinarySchema(const Model& model);
QByteArray exportedXmlSchema(const Model& model);

} // namespace uasmith
