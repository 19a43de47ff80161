#pragma once

#include "model/formats/servers/stack_loader.h"

namespace uasmith {

/// What `Server.import_xml` can take, by asyncua's xmlparser.py, xmlimporter.py and structures104.py.
std::unique_ptr<StackLoader> makeAsyncuaLoader();

} // namespace uasmith
