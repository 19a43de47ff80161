#pragma once

#include "model/nodeset/model.h"

#include <map>

namespace uasmith {

/// Counts of what the edited file itself defines.
struct Statistics {
    std::size_t nodes = 0;
    std::size_t references = 0;
    std::map<NodeClass, std::size_t> byClass;
};

/// Much quicker than all the statistics.
std::map<NodeClass, std::size_t> nodeCountsOf(const AddressSpace& space);
Statistics statisticsOf(const Model& model);

} // namespace uasmith
