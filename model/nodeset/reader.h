#pragma once

#include "model/nodeset/id_reader.h"
#include "model/nodeset/model.h"
#include "model/nodeset/plain_nodes.h"

namespace uasmith {

/// A file whose text is taken apart, which needs no model.
struct ScannedFile {
    NodeSetFile file;
    PlainNodes plainNodes;
};

/// Throws FileError.
ScannedFile scanFile(SourceText&& text);

/// Adds a file to the model; the first is the edited one. Where two files define a node, the earlier wins.
/// Throws FileError, and then has added no node of a later file.
void readFile(Model& model, const ScannedFile& scanned, const StandardNames& standardNames);
void readFile(Model& model, SourceText text, const StandardNames& standardNames);

/// The same for a first file, but quicker: one core puts nodes into the model while the others search for the next.
std::unique_ptr<Model> readEditedFile(const SourceText& text, const StandardNames& standardNames,
                                      std::size_t stretchSize = usualStretchSize);

} // namespace uasmith
