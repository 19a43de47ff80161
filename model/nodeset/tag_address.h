#pragma once

#include "model/nodeset/model.h"

// Where a PLC or a gateway has a Variable's data, such as `%I0.0`. OPC UA has no attribute for that, so it stands in
// the node's Extensions, which servers ignore: <Extension><Address
// xmlns="urn:uasmith:address:1">…</Address></Extension>

namespace uasmith {

/// Ours, or else the VariableMapping that Siemens' modelling editor writes; empty if there is neither.
QString tagAddressOf(const Model& model, Node node);

/// The content of an Extensions element with another address, or with none. All other extensions stay as they are.
std::string withTagAddress(const std::string& extensions, const QString& address);

} // namespace uasmith
