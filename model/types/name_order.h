#pragma once

#include "model/space/address_space.h"

#include <span>

namespace uasmith {

/// Case is ignored, and numbers count by their value: Pump2 comes before Pump10.
void sortByName(const AddressSpace& space, std::span<Node> nodes);

} // namespace uasmith
