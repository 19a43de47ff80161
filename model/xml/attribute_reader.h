#pragma once

#include "model/xml/dom.h"
#include "model/xml/id_reader.h"

namespace uasmith {

/// Reads an attribute that XML holds as an attribute. A malformed one is noted and gives the default.
AttributeValue readAttribute(const AttributeInfo& info, std::string_view text, IdReader& ids);

/// Reads an attribute that XML holds as elements inside `node`.
AttributeValue readElements(const AttributeInfo& info, pugi::xml_node node, IdReader& ids);

} // namespace uasmith
