#pragma once

#include "model/check/rule.h"
#include "model/diagram/notation.h"

namespace uasmith {

/// How often each Toggle of a figure has been clicked, by its key.
using Expansions = std::map<QString, int>;

/// The node with its members and other references, and beside it its type and supertypes with what they hand down.
Figure structureDiagram(const Model& model, Node node, const Expansions& expansions = {},
                        const ChangeMarks& marks = {});

/// Whether the node is a state machine, or its type, and has states.
bool hasStates(const AddressSpace& space, Node node);
Figure stateDiagram(const Model& model, Node machine, const ChangeMarks& marks = {});

/// The model's version, counts and findings, and which model requires which.
Figure overviewDiagram(const Model& model, const Findings& findings);

} // namespace uasmith
