#pragma once

#include "model/nodeset/file_writer.h"
#include "model/nodeset/model.h"

namespace uasmith {

/// What becomes of the Properties of a namespace's metadata Object.
enum class Metadata : std::uint8_t { RepeatsHeader, AsItIs };

/// The nodes as NodeSet2 XML in the one form that every server reads; docs/exporting.md lists its traits.
QByteArray normalNodeSet(const Model& model, const Header& header, const Nodes& nodes, Metadata metadata);
/// The same in pieces.
void writeNormalNodeSet(const Model& model, const Header& header, const Nodes& nodes, Metadata metadata,
                        const ByteSink& sink);

} // namespace uasmith
