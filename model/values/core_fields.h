#pragma once

#include <cstddef>

// The positions of the fields of some core structures in DecodedValue::items.
namespace uasmith {

namespace range_field {
inline constexpr std::size_t low = 0;
inline constexpr std::size_t high = 1;
} // namespace range_field

/// EUInformation
namespace unit_field {
inline constexpr std::size_t namespaceUri = 0;
inline constexpr std::size_t unitId = 1;
inline constexpr std::size_t displayName = 2;
inline constexpr std::size_t description = 3;
} // namespace unit_field

/// EnumValueType
namespace enum_value_field {
inline constexpr std::size_t value = 0;
inline constexpr std::size_t displayName = 1;
inline constexpr std::size_t description = 2;
} // namespace enum_value_field

namespace option_set_field {
inline constexpr std::size_t value = 0;
inline constexpr std::size_t validBits = 1;
} // namespace option_set_field

} // namespace uasmith
