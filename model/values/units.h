#pragma once

#include "model/space/unit.h"
#include "model/values/datum.h"

namespace uasmith {

inline constexpr QLatin1StringView uneceUri("http://www.opcfoundation.org/UA/units/un/cefact");

/// The units that industry uses most.
const std::vector<Unit>& commonUnits();
/// Searches those, and the rest of the official table if a library folder has it. The best match comes first.
std::vector<Unit> matchingUnits(const Model& model, const QString& typed);

/// The code's ASCII bytes, read big-endian (Part 8 §5.6.3); and back, empty if they cannot be a code.
std::int32_t unitIdOf(const QString& code);
QString unitCodeOf(std::int32_t unitId);

/// `°C — degree Celsius · temperature · CEL`, which is also what a picker searches.
QString unitLabel(const Unit& unit);
/// Usual spellings that are neither a unit's symbol nor its name, such as `rpm`, each with the unit's code.
const std::map<QString, QString>& unitSpellings();

/// By its label, symbol, usual spelling, code or name, in this order. Any other text that can be a UNECE code is taken
/// as one and has no name, unless it is a known symbol in capitals. Throws Error.
Unit findUnit(const Model& model, const QString& typed);

/// For a tag list, whose author could not be asked: a symbol in the wrong case counts if only one unit has it, and an
/// unknown text is never taken for a code.
std::optional<Unit> recogniseUnit(const Model& model, const QString& written);

/// A unit without a code gets the UnitId -1 (Part 8 §5.6.3).
DecodedValue unitValue(Codec& codec, const Unit& unit);
/// Nothing if the EUInformation names no unit.
std::optional<Unit> unitIn(const DecodedValue& information);
/// The label of an EUInformation; empty if it names no unit.
QString unitText(const DecodedValue& information);

/// What a ValuePrecision means for a DataType, by example; empty where it has no meaning.
QString precisionExample(const AddressSpace& space, Node dataType, double precision);

} // namespace uasmith
