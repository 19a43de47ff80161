#pragma once

#include "model/formats/servers/stack_loader.h"

namespace uasmith {

/// What open62541 1.4 can take, by its nodeset_compiler, generate_datatypes.py and ua_services_nodemanagement.c.
std::unique_ptr<StackLoader> makeOpen62541Loader();

} // namespace uasmith
