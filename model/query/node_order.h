#pragma once

#include "model/nodeset/model.h"

namespace uasmith {

/// An order that depends on the ids alone, and so is the same however a file is arranged.
bool isIdBefore(const AddressSpace& space, Node left, Node right);

/// The nodes of the edited file that one of its required models defines too.
std::set<Node> copiedNodes(const Model& model);

/// A type's supertype. For another node its owner, or failing that what ParentNodeId names.
Node exportedParent(const AddressSpace& space, Node node);

/// The edited file's nodes without such copies. Each comes after its supertype or parent, and the encodings of a
/// DataType directly after it, Default Binary first.
Nodes exportedNodes(const Model& model);

/// The edited file's DataTypes, each after its supertype.
Nodes exportedDataTypes(const AddressSpace& space);

/// Its encodings, Default Binary first.
Nodes orderedEncodings(const AddressSpace& space, Node dataType);

} // namespace uasmith
