#pragma once

#include "model/edit/transaction.h"
#include "model/values/datum.h"

namespace uasmith {

/// Sets the own fields of a structure or union, the values of an enumeration, or the bits of an option set.
/// `origins` has, for each, its former position or -1; without them, fields are matched by name.
/// The values that use the type follow; Transaction::noteLoss() hears of what they cannot keep.
void setFields(Transaction& transaction, Node dataType, std::vector<DataTypeField> fields,
               std::vector<int> origins = {});

/// Gives a new DataType its Definition and its supporting nodes.
void prepareDataType(Transaction& transaction, Node dataType, bool isOptionSet);

/// Makes the encoding Objects, and EnumStrings, EnumValues or OptionSetValues, say what the Definition says.
void updateSupportNodes(Transaction& transaction, Node dataType);

/// `name` is such as `Default Binary`.
Node addEncoding(Transaction& transaction, Node dataType, const QString& name);

/// Tells Transaction::noteLoss() what a node's value cannot keep, if anything.
void noteLosses(Transaction& transaction, Node node, const QStringList& losses);

/// Runs `change`, which alters how a DataType is written, and then writes the values that use the type anew.
/// `adjust` sees each DecodedValue inside them in between.
void migrateValues(Transaction& transaction, Node dataType, const std::function<void()>& change,
                   const std::function<void(DecodedValue&, QStringList& losses)>& adjust = {});

/// What a new row of the DataType's table starts from.
DataTypeField nextField(const AddressSpace& space, Node dataType);

} // namespace uasmith
