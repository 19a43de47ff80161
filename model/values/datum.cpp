#include "model/values/datum.h"

#include "model/types/hierarchy.h"
#include "model/values/scalar.h"

namespace uasmith {

const DecodedValue* DecodedValue::field(const QString& name) const
{
    const auto found = std::ranges::find(items, name, &DecodedValue::fieldName);
    return found == items.end() ? nullptr : &*found;
}

DecodedValue* DecodedValue::field(const QString& name)
{
    return const_cast<DecodedValue*>(std::as_const(*this).field(name));
}

bool DecodedValue::isWhole() const
{
    return kind != Kind::Undecoded && std::ranges::all_of(items, &DecodedValue::isWhole);
}

bool DecodedValue::isBlank() const
{
    if (kind == Kind::Scalar)
        return (xml.text.empty() && xml.children.empty()) || xml == zeroOf(builtinNamed(xml.name));
    if (kind == Kind::Array)
        return items.empty();
    return kind != Kind::Undecoded && std::ranges::all_of(items, &DecodedValue::isBlank);
}

XmlValue zeroOf(Builtin builtin)
{
    XmlValue zero{std::string(builtinName(builtin))};
    if (isNumber(builtin))
        zero.text = "0";
    else if (builtin == Builtin::Boolean)
        zero.text = "false";
    else if (builtin == Builtin::DateTime)
        zero.text = "0001-01-01T00:00:00Z"; // The null of Part 6 §5.3.1.6.
    else if (builtin == Builtin::Guid)
        zero.children = {{"String", "00000000-0000-0000-0000-000000000000"}};
    else if (builtin == Builtin::StatusCode)
        zero.children = {{"Code", "0"}};
    else if (builtin == Builtin::NodeId || builtin == Builtin::ExpandedNodeId)
        zero = nodeIdValue(Node::None, zero.name);
    return zero;
}

Node Codec::fixedType(const ValueType& valueType) const
{
    const Builtin builtin = builtinOf(m_space, valueType.dataType);
    if (builtin == Builtin::Variant || builtin == Builtin::None || valueType.dataType == ua::Structure)
        return Node::None;
    if (hasFields(m_space, valueType.dataType))
        return m_space[valueType.dataType].isAbstract ? Node::None : valueType.dataType;
    return dataTypeOf(builtin) != valueType.dataType &&
                   kindOfDataType(m_space, valueType.dataType) != DataTypeKind::Simple
               ? valueType.dataType
               : dataTypeOf(builtin);
}

DecodedValue Codec::defaultFor(const ValueType& valueType, Node type)
{
    if (valueType.valueRank >= rank::oneOrMore) {
        const Node itemType = type != Node::None && !hasFields(m_space, type) ? type : fixedType(valueType);
        const bool holdsStructures =
            builtinOf(m_space, itemType == Node::None ? valueType.dataType : itemType) == Builtin::ExtensionObject;
        return {.kind = DecodedValue::Kind::Array,
                .dataType = holdsStructures && valueType.allowsSubtypes ? ua::Structure
                            : itemType == Node::None                    ? ua::BaseDataType
                                                                        : itemType,
                .dimensions = Dimensions(
                    valueType.valueRank > 1 ? std::min<std::size_t>(std::size_t(valueType.valueRank), 64) : 0)};
    }
    type = type == Node::None ? fixedType(valueType) : fixedType({type});
    if (type == Node::None || contains(m_defaulting, type)) // A structure may contain itself.
        return {};
    if (!hasFields(m_space, type)) {
        DecodedValue scalar{DecodedValue::Kind::Scalar, type, zeroOf(builtinOf(m_space, type))};
        if (const std::vector<DataTypeField>& values = namedNumbers(m_space, type);
            isEnumeration(m_space, type) && !values.empty() && valuesNumbered(values, 0).empty())
            scalar.xml.text = std::to_string(values[0].value);
        return scalar;
    }
    DecodedValue structure{DecodedValue::Kind::Structure, type};
    // Structures of structures may go on for very long, or multiply, without any cycle.
    constexpr std::size_t deepest = 64;
    constexpr std::size_t most = 100'000;
    m_defaultedCount = m_defaulting.empty() ? 0 : m_defaultedCount + 1;
    if (m_defaulting.size() == deepest || m_defaultedCount > most)
        return {};
    const StructureLayout& layout = layoutOf(type);
    m_defaulting.push_back(type);
    for (const StructureLayout::Entry& field : layout.fields) {
        structure.items.push_back(layout.isUnion || field.valueType.isOptional ? DecodedValue()
                                                                               : defaultFor(field.valueType));
        structure.items.back().fieldName = field.name;
    }
    if (type == ua::Decimal)
        structure.items.back().xml.text = "0";
    m_defaulting.pop_back();
    return structure;
}

} // namespace uasmith
