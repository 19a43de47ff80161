#pragma once

#include "model/operations/signal_settings.h"

// The text of a cell of the Signals table, as it is typed, pasted or imported.

namespace uasmith {

/// Does nothing if the cell shows that text already. An empty text removes what the cell holds. A path renames the
/// node, and leaves it where it is. Throws Error, saying what is expected.
void setSignalCell(Transaction& transaction, const Signal& signal, const SignalColumn& column, const QString& text);

bool isCellEditable(SignalReader& reader, const AddressSpace& space, const Signal& signal, const SignalColumn& column);

/// Takes `[8]`, `[2,3]`, `[]` or `{Any}` off the end of a type's name, and gives that shape.
SignalType takeArraySuffix(QString& typeName);

/// The two ends of `0..100`, `-0.2 to 5`, `0-100` and the like, as they are written.
std::optional<std::pair<QString, QString>> splitRange(const QString& text);

/// `R`, `RO`, `Read/Write`, `none` and the like.
std::optional<Access> parseAccess(const QString& text);

/// The reverse of statesText().
std::vector<DataTypeField> parseStates(const QString& text);

/// A value for a Variable of the type. Where the DataType is abstract, the type of `old` or else the text decides.
/// Throws Error.
DecodedValue parseSignalValue(Codec& codec, const SignalType& type, const DecodedValue& old, const QString& text);

} // namespace uasmith
