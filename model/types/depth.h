#pragma once

#include "model/space/address_space.h"

namespace uasmith {

/// No walk up through supertypes or parents goes further, so that a chain of any length costs linear time.
inline constexpr std::size_t deepestHierarchy = 200;

/// Whether the node's supertypes, or its parents, go on beyond that. A shorter cycle does not count.
bool liesTooDeep(const AddressSpace& space, Node node);

} // namespace uasmith
