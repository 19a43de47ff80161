#pragma once

#include "model/nodeset/model.h"

namespace uasmith {

/// The header of an export: a Model for each namespace that has nodes, a RequiredModel for each other one that is used,
/// dates in whole seconds of UTC, and the core left out of the table.
Header normalHeader(const Model& model, const Nodes& nodes);

/// The loaded files that a server needs before the model, each after those that it needs. The core is left out.
std::vector<const NodeSetFile*> requiredFiles(const Model& model, const Header& header);

} // namespace uasmith
