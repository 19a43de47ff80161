#pragma once

#include "model/space/address_space.h"

#include <span>

namespace uasmith {

/// Case is ignored, and numbers count by their value: Pump2 comes before Pump10.
bool namePrecedes(std::string_view left, std::string_view right);
void sortByName(const AddressSpace& space, std::span<Node> nodes);

} // namespace uasmith
