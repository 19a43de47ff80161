#pragma once

#include "model/nodeset/model.h"

namespace uasmith {

/// What a file says about who made it. Each text is empty if it says nothing.
struct Origin {
    QString tool;      ///< Such as `UaModeler 1.6.2`, from the file's Extensions.
    QString copyright; ///< From a comment above the nodes.
    QString domain;    ///< The host in the model's URI.
    QString lastModified;
};

Origin originOf(const Model& model);

} // namespace uasmith
