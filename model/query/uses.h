#pragma once

#include "model/nodeset/model.h"

namespace uasmith {

struct Use {
    Node node;
    QString detail = {}; ///< Such as the name of a field.
};

struct UseGroup {
    QString title;
    std::vector<Use> uses;
};

/// All that relies on a node, in every loaded model. Empty groups are left out.
std::vector<UseGroup> usesOf(const Model& model, Node node);

} // namespace uasmith
