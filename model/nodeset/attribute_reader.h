#pragma once

#include "model/nodeset/dom.h"
#include "model/nodeset/id_reader.h"

namespace uasmith {

/// Reads an attribute that XML holds as an attribute. A malformed one is noted and gives the default.
AttributeValue readAttribute(const AttributeInfo& info, std::string_view text, IdReader& ids);

/// Notes the attributes and child elements that are not among the known ones, since nothing would read them.
void noteUnknownParts(pugi::xml_node element, std::initializer_list<std::string_view> attributes,
                      std::initializer_list<std::string_view> children, IdReader& ids);
void noteUnknownAttributes(pugi::xml_node element, std::initializer_list<std::string_view> attributes, IdReader& ids);

/// Reads an attribute that XML holds as elements inside `node`.
AttributeValue readElements(const AttributeInfo& info, pugi::xml_node node, IdReader& ids);

} // namespace uasmith
