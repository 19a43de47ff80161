#include "model/values/datum.h"

#include "model/types/hierarchy.h"
#include "model/values/scalar.h"

namespace uasmith {

const Datum* Datum::field(const QString& name) const
{
    const auto found = std::ranges::find(items, name, &Datum::fieldName);
    return found == items.end() ? nullptr : &*found;
}

Datum* Datum::field(const QString& name)
{
    return const_cast<Datum*>(std::as_const(*this).field(name));
}

bool Datum::isWhole() const
{
    return kind != Kind::Undecoded && std::ranges::all_of(items, &Datum::isWhole);
}

bool Datum::isBlank() const
{
    if (kind == Kind::Scalar)
        return (xml.text.empty() && xml.children.empty()) || xml == zeroOf(builtinNamed(xml.name));
    if (kind == Kind::Array)
        return items.empty();
    return kind != Kind::Undecoded && std::ranges::all_of(items, &Datum::isBlank);
}

Value zeroOf(Builtin builtin)
{
    Value zero{std::string(builtinName(builtin))};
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

Node Codec::fixedType(const Slot& slot) const
{
    const Builtin builtin = builtinOf(m_space, slot.dataType);
    if (builtin == Builtin::Variant || builtin == Builtin::None || slot.dataType == ua::Structure)
        return Node::None;
    if (hasFields(m_space, slot.dataType))
        return m_space[slot.dataType].isAbstract ? Node::None : slot.dataType;
    return dataTypeOf(builtin) != slot.dataType && kindOfDataType(m_space, slot.dataType) != DataTypeKind::Simple
               ? slot.dataType
               : dataTypeOf(builtin);
}

Datum Codec::defaultFor(const Slot& slot, Node type)
{
    if (slot.valueRank >= rank::oneOrMore) {
        const Node itemType = type != Node::None && !hasFields(m_space, type) ? type : fixedType(slot);
        const bool holdsStructures =
            builtinOf(m_space, itemType == Node::None ? slot.dataType : itemType) == Builtin::ExtensionObject;
        return {.kind = Datum::Kind::Array,
                .dataType = holdsStructures && slot.allowsSubtypes ? ua::Structure
                            : itemType == Node::None               ? ua::BaseDataType
                                                                   : itemType,
                .dimensions =
                    Dimensions(slot.valueRank > 1 ? std::min<std::size_t>(std::size_t(slot.valueRank), 64) : 0)};
    }
    type = type == Node::None ? fixedType(slot) : fixedType({type});
    if (type == Node::None || contains(m_defaulting, type)) // A structure may contain itself.
        return {};
    if (!hasFields(m_space, type)) {
        Datum scalar{Datum::Kind::Scalar, type, zeroOf(builtinOf(m_space, type))};
        if (const std::vector<Field> values =
                isEnumeration(m_space, type) ? namedNumbers(m_space, type) : std::vector<Field>();
            !values.empty() && std::ranges::find(values, 0, &Field::value) == values.end())
            scalar.xml.text = std::to_string(values[0].value);
        return scalar;
    }
    Datum structure{Datum::Kind::Structure, type};
    // Structures of structures may go on for very long, or multiply, without any cycle.
    constexpr std::size_t deepest = 64;
    constexpr std::size_t most = 100'000;
    m_defaultedCount = m_defaulting.empty() ? 0 : m_defaultedCount + 1;
    if (m_defaulting.size() == deepest || m_defaultedCount > most)
        return {};
    const StructureLayout& layout = layoutOf(type);
    m_defaulting.push_back(type);
    for (const StructureLayout::Entry& field : layout.fields) {
        structure.items.push_back(layout.isUnion || field.slot.isOptional ? Datum() : defaultFor(field.slot));
        structure.items.back().fieldName = field.name;
    }
    if (type == ua::Decimal)
        structure.items.back().xml.text = "0";
    m_defaulting.pop_back();
    return structure;
}

} // namespace uasmith
