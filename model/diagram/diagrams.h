#pragma once

#include "model/check/rule.h"
#include "model/diagram/notation.h"
#include "model/diagram/state_diagram.h"

namespace uasmith {

/// How often each Toggle of a figure has been clicked, by its key.
using Expansions = std::map<QString, int>;

/// The node with its members and other references, and beside it its type and supertypes with what they hand down.
Figure structureDiagram(const Model& model, Node node, const Expansions& expansions = {},
                        const ChangeMarks& marks = {});

/// The model's version, counts and findings, and which model requires which.
Figure overviewDiagram(const Model& model, const Findings& findings);

} // namespace uasmith
