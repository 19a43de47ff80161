#pragma once

#include "model/values/datum.h"

namespace uasmith {

/// What became of the element of a built-in type that has a text form.
struct DecodedScalar {
    XmlValue value;
    std::optional<ValueFault> fault = {};
    bool isWhole = true; ///< False if `value` lacks something that the element has.
};

/// Part 6 §5.3.1.1-15. The element may have any name.
DecodedScalar decodeScalar(const XmlValue& element, Builtin builtin);

/// Whether the value is beyond doubt without being decoded: a scalar of exactly the Variable's built-in DataType, with
/// a literal in the standard's spelling. Most are.
bool hasFaultlessScalar(const Model& model, const NodeData& data);

/// Inside a structure an enumeration is written `Name_3` (Part 6 §5.3.3). The value is an Int32 with the number.
DecodedScalar decodeEnumValue(const AddressSpace& space, const XmlValue& element, Node enumeration, bool isField);

} // namespace uasmith
