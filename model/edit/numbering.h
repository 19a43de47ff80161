#pragma once

#include "model/values/metadata.h"

// Which numbers new nodes get. None that a saved file has had is handed out again.
namespace uasmith {

/// Where the search for a free number starts: above all that the first static range with room has had, or else above
/// all.
std::uint32_t firstNumberToTry(const Model& model, const NumberRanges& staticRanges);

/// For Model::highestSavedNumbers.
std::set<std::uint32_t> highestNumbersOf(const Model& model);

/// Those of the numbers that are the highest in a range, or of all.
std::set<std::uint32_t> highestAmong(const std::set<std::uint32_t>& numbers, const NumberRanges& ranges);

} // namespace uasmith
