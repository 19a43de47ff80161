#pragma once

#include "model/nodeset/node_set_file.h"

namespace uasmith {

/// Fills in NodeSetFile::retirementComment and Header::retiredNumbers.
void readRetirementComment(NodeSetFile& file);
std::string retirementCommentFor(const std::set<std::uint32_t>& numbers);

} // namespace uasmith
