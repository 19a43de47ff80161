#pragma once

#include "model/xml/model.h"

namespace uasmith {

struct NodeSource {
    QString xml;
    QString origin; ///< The file and line, or why there are none.
};

/// The node's element as it stands in its file; for an edited or new node, its present state written anew.
NodeSource sourceOf(const Model& model, Node node);

} // namespace uasmith
