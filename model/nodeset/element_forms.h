#pragma once

#include "model/nodeset/strict_parser.h"

namespace uasmith {

/// The same answer as strictObjection() gives for the three parts, many times as fast if `elements` are very many
/// nodes.
///
/// Expat reads one element of each form. Another has that form if it is the same byte for byte, apart from attribute
/// values and texts that hold nothing but characters which mean nothing to XML. Expat would accept it too.
std::optional<XmlObjection> strictObjectionToElements(std::string_view rootStart, std::string_view elements,
                                                      std::string_view rootEnd);

} // namespace uasmith
