#pragma once

#include "model/nodeset/model.h"

namespace uasmith {

struct NodeSource {
    QString xml;
    QString origin; ///< The file and line, or why there are none.
};

/// The node's element as it stands in its file, or as a save would write it.
NodeSource sourceOf(const Model& model, Node node);

} // namespace uasmith
