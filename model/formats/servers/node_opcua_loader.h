#pragma once

#include "model/formats/servers/stack_loader.h"

namespace uasmith {

/// What `generateAddressSpace` can take, by the folder api/loader of node-opcua-address-space.
std::unique_ptr<StackLoader> makeNodeOpcuaLoader();

} // namespace uasmith
