#pragma once

#include "model/values/datum.h"

namespace uasmith {

// EnumStrings, EnumValues and OptionSetValues all name numbers. Here a DataTypeField stands for one name with its
// number.

/// From an array of LocalizedText, where the index is the number, or of EnumValueType.
std::vector<DataTypeField> enumValuesIn(const DecodedValue& list);
/// A list of LocalizedText has an item for each number up to the highest, so that is at most this.
inline constexpr std::int64_t maxListedNumber = 65'535;

/// Throws Error beyond that. `itemType` is one of those two. An item of `old` that says the same is kept with its
/// locale.
DecodedValue enumValueList(Codec& codec, Node itemType, const std::vector<DataTypeField>& states,
                           const DecodedValue& old = {});

bool countsUpFromZero(const std::vector<DataTypeField>& states);
/// With a free name and the number after the highest.
DataTypeField nextEnumValue(const std::vector<DataTypeField>& states, const QString& name);

} // namespace uasmith
