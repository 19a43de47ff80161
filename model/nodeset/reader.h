#pragma once

#include "model/nodeset/id_reader.h"
#include "model/nodeset/model.h"

namespace uasmith {

/// Adds a file to the model; the first is the edited one. Where two files define a node, the earlier wins.
/// Throws FileError, and then has added no node of a later file.
void readFile(Model& model, SourceText text, const StandardNames& standardNames);

} // namespace uasmith
