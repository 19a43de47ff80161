#pragma once

#include "model/compare/node_facts.h"

// For an attribute or a value that both sides have changed. All three are in the handles of our model.
namespace uasmith {

/// Texts merge by locale, fields by name, permissions by role. Nothing if the changes collide.
std::optional<AttributeValue> mergeAttributeValues(const AttributeValue& base, const AttributeValue& ours,
                                                   const AttributeValue& theirs);

/// Structures merge by field, arguments by name, enumeration values by number, and other arrays by position.
std::optional<XmlValue> mergeValues(const FactReader& reader, const XmlValue& base, const XmlValue& ours,
                                    const XmlValue& theirs);

} // namespace uasmith
