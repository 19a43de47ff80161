#pragma once

#include "model/nodeset/model.h"

namespace uasmith {

/// The nodes as NodeSet2 XML in the one form that every server reads; docs/exporting.md lists its traits.
QByteArray normalNodeSet(const Model& model, const Header& header, const Nodes& nodes);

} // namespace uasmith
