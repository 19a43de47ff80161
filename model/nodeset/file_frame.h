#pragma once

#include "model/nodeset/node_set_file.h"
#include "model/space/address_space.h"

// What reading takes from a file as a whole, before its nodes.
namespace uasmith {

/// Adds notes on its syntax, its encoding, its root and the order of its sections.
void noteIrregularText(NodeSetFile& file);
/// Fills the file's Header from its HeaderText.
void readNamespaceTable(AddressSpace& space, NodeSetFile& file);

} // namespace uasmith
