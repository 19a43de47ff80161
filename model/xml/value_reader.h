#pragma once

#include "model/space/address_space.h"
#include "model/xml/node_set_file.h"

namespace uasmith {

/// Reads the Value element that starts at `offset`. Values are read only when someone asks for them.
OptionalValue readValue(const AddressSpace& space, const NodeSetFile& file, std::uint32_t offset);

/// The Extensions element of a node as XML that declares every prefix it uses; empty if there is none.
std::string readExtensions(const NodeSetFile& file, Span node);

} // namespace uasmith
