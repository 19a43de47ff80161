#pragma once

#include "model/nodeset/model.h"

namespace uasmith {

/// Every node of these classes in the loaded models; all nodes for none.
Nodes nodesOfClass(const AddressSpace& space, const std::vector<NodeClass>& classes = {});

/// The candidates that a typed text finds, the best first and otherwise in their order. The text is part of a name in
/// any case, parts of a path (`pump1/flow`), or a NodeId.
Nodes searchNodes(const Model& model, const Nodes& candidates, const QString& typed);

/// The same, followed by names that have the typed letters in their order (`devtyp`), and then by descriptions.
Nodes searchNodesWidely(const Model& model, const Nodes& candidates, const QString& typed);

/// Those whose value, as the file has it, holds the text.
Nodes searchValues(const Model& model, std::span<const Node> candidates, const QString& typed);

} // namespace uasmith
