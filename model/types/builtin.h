#pragma once

#include "model/space/address_space.h"

#include <span>

namespace uasmith {

/// Part 6 §5.1.2. Each has the number of its DataType node.
enum class Builtin : std::uint8_t {
    None,
    Boolean,
    SByte,
    Byte,
    Int16,
    UInt16,
    Int32,
    UInt32,
    Int64,
    UInt64,
    Float,
    Double,
    String,
    DateTime,
    Guid,
    ByteString,
    XmlElement,
    NodeId,
    ExpandedNodeId,
    StatusCode,
    QualifiedName,
    LocalizedText,
    ExtensionObject,
    DataValue,
    Variant,
    DiagnosticInfo
};

std::string_view builtinName(Builtin builtin);
Builtin builtinNamed(std::string_view name);
constexpr Node dataTypeOf(Builtin builtin)
{
    return static_cast<Node>(builtin);
}
constexpr bool isInteger(Builtin builtin)
{
    return builtin >= Builtin::SByte && builtin <= Builtin::UInt64;
}
constexpr bool isNumber(Builtin builtin)
{
    return builtin >= Builtin::SByte && builtin <= Builtin::Double;
}

/// How values of a DataType are encoded: Variant for BaseDataType and the abstract numbers, None if it is unknown.
Builtin builtinOf(const AddressSpace& space, Node dataType);
/// The built-in types that a value of the DataType may have.
std::vector<Builtin> builtinsFor(const AddressSpace& space, Node dataType);

/// The fields of the DataType's own Definition. Copy them before changing it.
const std::vector<DataTypeField>& ownFields(const AddressSpace& space, Node dataType);
/// Those of its supertypes, then its own.
std::vector<DataTypeField> allFields(const AddressSpace& space, Node dataType);
/// The values of an enumeration, or the bits of an option set, from the nearest Definition.
const std::vector<DataTypeField>& namedNumbers(const AddressSpace& space, Node dataType);
/// The value with this number; empty if there is none. Where a faulty enumeration repeats the number, others may lie
/// between. Values mostly ascend, so very many are searched by halving first.
std::span<const DataTypeField> valuesNumbered(std::span<const DataTypeField> values, std::int64_t number);
bool isEnumeration(const AddressSpace& space, Node dataType);

/// What a Value element holds, with its array or matrix taken off.
struct ValueShape {
    Builtin builtin = Builtin::None;
    bool isArray = false;
    Dimensions dimensions;
    std::vector<const XmlValue*> items;
};
ValueShape shapeOf(const XmlValue& value);

/// Part 3 §6.2.8.
bool rankNarrows(std::int32_t rank, std::int32_t baseRank);

} // namespace uasmith
