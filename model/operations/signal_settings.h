#pragma once

#include "model/edit/transaction.h"
#include "model/query/signal_columns.h"

// What the columns of the Signals table stand for, set on one Variable. A standard VariableType gives way to the one
// that fits; any other stays, and must declare the Property.

namespace uasmith {

/// Part 8 §5.3.2.
Node analogTypeFor(bool hasUnit, bool hasRange);
/// Part 8 §5.3.3; None if a Variable of the DataType cannot have these states.
Node discreteTypeFor(const AddressSpace& space, Node dataType, const std::vector<DataTypeField>& states);

/// The row's own node. An inherited member is overridden or instantiated first.
Node provideSignal(Transaction& transaction, const Signal& signal);

void setSignalType(Transaction& transaction, Node variable, const SignalType& type);
void setSignalUnit(Transaction& transaction, Node variable, const std::optional<Unit>& unit);
void setSignalRange(Transaction& transaction, Node variable, const std::optional<SignalRange>& range);
void setSignalStates(Transaction& transaction, Node variable, const std::vector<DataTypeField>& states);
/// UserAccessLevel follows, unless it had been restricted further.
void setSignalAccess(Transaction& transaction, Node variable, Access access);
void setTagAddress(Transaction& transaction, Node variable, const QString& address);

/// A Description or DisplayName with the text of one column replaced. An empty text removes it.
LocalizedTexts withTextInColumn(LocalizedTexts texts, const SignalColumn& column, const QString& text,
                                const QString& nodeName);
void setSignalText(Transaction& transaction, Node node, const SignalColumn& column, const QString& text);

} // namespace uasmith
