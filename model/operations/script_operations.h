#pragma once

#include "model/operations/script_arguments.h"

#include <map>

namespace uasmith {

using ScriptFunction = Node (*)(Transaction&, Arguments&);

/// By the `op` that names them. docs/command-line.md describes each.
const std::map<QString, ScriptFunction>& scriptFunctions();

} // namespace uasmith
