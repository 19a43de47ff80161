#pragma once

#include "model/nodeset/model.h"

#include <functional>

namespace uasmith {

/// Reads the Value element at `data.valueOffset`. Values are read only when someone asks for them.
/// Ids, namespace indexes and XmlElements are first known by their shape, which is all that there is to go by if the
/// DataType is not loaded. Inside structures `rolesOf` is then asked whether the DataTypes say otherwise.
OptionalXmlValue readValue(const AddressSpace& space, const NodeSetFile& file, const NodeData& data,
                           const std::function<PartRoles(const XmlValue&)>& rolesOf);

/// A value such as `<uax:Double>1.5</uax:Double>`, as it stands in the file.
struct PlainScalar {
    std::string_view typeName;
    std::string_view literal;
};
/// Most values are one element of Types.xsd with a short text, and need no parser. Nothing for any other or edited one.
std::optional<PlainScalar> plainScalarOf(const NodeSetFile& file, const NodeData& data);

/// The content of a node's Extensions element as XML that declares every prefix it uses; empty if there is none.
std::string extensionsOf(const Model& model, const NodeData& data);
/// The same for the edited file's own Extensions.
std::string fileExtensions(const Model& model);

/// A node's text from its unedited Value on. Nodes of one file that have the same text there have the same value. Empty
/// if more than that text decides.
std::string_view textFromValueOn(const NodeSetFile& file, const NodeData& data);

} // namespace uasmith
