#pragma once

#include "model/nodeset/model.h"

namespace uasmith {

/// A node's name in generated code, such as `PumpType_Flow_EURange`.
struct IdSymbol {
    Node node;
    std::string name;
};

/// For the nodes in the model's own namespace, in the order of their ids. The names are C identifiers and differ in
/// more than case.
std::vector<IdSymbol> idSymbols(const Model& model, const Nodes& nodes);

/// Lines of `name,id,NodeClass`. A DataType and its encodings have the names that values and schemas give them, since
/// generators join the two by name.
QByteArray idTable(const Model& model, const std::vector<IdSymbol>& symbols);
QByteArray idHeader(const Model& model, const std::vector<IdSymbol>& symbols);

} // namespace uasmith
