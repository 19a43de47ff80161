#pragma once

#include "model/space/value.h"
#include "model/types/layout.h"

namespace uasmith {

/// Which element of a structure's body belongs to which field (Part 6 §5.3.5-7).
struct FieldMatch {
    std::vector<const XmlValue*> elements; ///< For each field; null if it is not written.
    std::vector<bool> isPresent;           ///< By the EncodingMask or SwitchField, or else by whether it is written.
    QString fault;                         ///< Why some element has no place; empty if all have one.
};

FieldMatch matchFields(const XmlValue& body, const StructureLayout& layout, const QString& typeName);

} // namespace uasmith
