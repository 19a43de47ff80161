#pragma once

#include "model/query/signal_columns.h"
#include "model/signal_lists/dialects.h"

namespace uasmith {

/// A list's word for a type, taken apart: `Array[0..7] of Int` is `Int` with one dimension of 8.
struct TypeWord {
    QString word;
    SignalType shape; ///< Without its DataType.
};

TypeWord parseTypeWord(const QString& text, const Dialect& dialect);

/// The name of the built-in type that the word stands for, perhaps with a length such as `Byte[8]`; empty if the word
/// is not known. Where a word has two usual meanings and the dialect does not tell, it is the wider type.
QString builtinForWord(const QString& word, const Dialect& dialect);

/// Whether only IEC 61131-3 has the word, so that `Int` beside it has 16 bits.
bool isPlcTypeWord(const QString& word);

} // namespace uasmith
