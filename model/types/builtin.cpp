#include "model/types/builtin.h"

#include "model/types/hierarchy.h"

namespace uasmith {
namespace {

constexpr std::string_view builtinNames[] = {"",
                                             "Boolean",
                                             "SByte",
                                             "Byte",
                                             "Int16",
                                             "UInt16",
                                             "Int32",
                                             "UInt32",
                                             "Int64",
                                             "UInt64",
                                             "Float",
                                             "Double",
                                             "String",
                                             "DateTime",
                                             "Guid",
                                             "ByteString",
                                             "XmlElement",
                                             "NodeId",
                                             "ExpandedNodeId",
                                             "StatusCode",
                                             "QualifiedName",
                                             "LocalizedText",
                                             "ExtensionObject",
                                             "DataValue",
                                             "Variant",
                                             "DiagnosticInfo"};

} // namespace

std::string_view builtinName(Builtin builtin)
{
    return builtinNames[static_cast<std::size_t>(builtin)];
}

Builtin builtinNamed(std::string_view name)
{
    const auto* found = std::ranges::find(builtinNames, name);
    return found == std::end(builtinNames) ? Builtin::None : static_cast<Builtin>(found - std::begin(builtinNames));
}

Builtin builtinOf(const AddressSpace& space, Node dataType)
{
    const auto isBuiltin = [](Node type) { return type <= dataTypeOf(Builtin::DiagnosticInfo); };
    if (isBuiltin(dataType))
        return static_cast<Builtin>(dataType);
    for (const Node type : supertypeChain(space, dataType)) {
        if (type == ua::Enumeration)
            return Builtin::Int32;
        if (type == ua::Decimal) // Part 6 §5.1.8
            return Builtin::ExtensionObject;
        if (isBuiltin(type))
            return static_cast<Builtin>(type);
    }
    return Builtin::None;
}

std::vector<Builtin> builtinsFor(const AddressSpace& space, Node dataType)
{
    const Builtin builtin = builtinOf(space, dataType);
    if (builtin == Builtin::None)
        return {};
    if (builtin != Builtin::Variant)
        return {builtin};
    std::vector<Builtin> allowed;
    for (std::size_t number = 1; number < std::size(builtinNames); ++number)
        if (isSubtypeOf(space, dataTypeOf(Builtin(number)), dataType))
            allowed.push_back(Builtin(number));
    if (allowed.empty())
        return builtinsFor(space, space.supertype(dataType));
    return allowed;
}

const std::vector<DataTypeField>& ownFields(const AddressSpace& space, Node dataType)
{
    static const std::vector<DataTypeField> none;
    const Definition* definition = space[dataType].definition();
    return definition ? definition->fields : none;
}

std::vector<DataTypeField> allFields(const AddressSpace& space, Node dataType)
{
    std::vector<DataTypeField> fields;
    const Nodes chain = supertypeChain(space, dataType);
    for (const Node type : std::views::reverse(chain))
        std::ranges::copy(ownFields(space, type), std::back_inserter(fields));
    return fields;
}

const std::vector<DataTypeField>& namedNumbers(const AddressSpace& space, Node dataType)
{
    for (const Node type : supertypeChain(space, dataType))
        if (const std::vector<DataTypeField>& fields = ownFields(space, type); !fields.empty() && type != ua::OptionSet)
            return fields;
    return ownFields(space, Node::None);
}

std::span<const DataTypeField> valuesNumbered(std::span<const DataTypeField> values, std::int64_t number)
{
    constexpr std::size_t few = 64;
    std::span<const DataTypeField> rest = values;
    while (rest.size() > few) {
        const std::size_t half = rest.size() / 2;
        rest = rest[half].value <= number ? rest.subspan(half) : rest.first(half);
    }
    if (std::ranges::find(rest, number, &DataTypeField::value) == rest.end())
        rest = values;
    const auto hasNumber = [number](const DataTypeField& value) { return value.value == number; };
    const auto first = std::ranges::find_if(rest, hasNumber);
    const auto afterLast = std::ranges::find_if(std::views::reverse(rest), hasNumber).base();
    return first == rest.end() ? std::span<const DataTypeField>() : std::span(first, afterLast);
}

bool isEnumeration(const AddressSpace& space, Node dataType)
{
    return isSubtypeOf(space, dataType, ua::Enumeration);
}

ValueShape shapeOf(const XmlValue& value)
{
    ValueShape shape;
    const auto takeItems = [&shape](const XmlValue& list) {
        for (const XmlValue& item : list.children)
            shape.items.push_back(&item);
    };
    if (value.name == "Matrix") {
        shape.isArray = true;
        if (const XmlValue* lengths = value.child("Dimensions"))
            for (const XmlValue& length : lengths->children)
                shape.dimensions.push_back(parseNumber<std::uint32_t>(trimmed(length.text)).value_or(0));
        // Part 6 calls the list Elements; the published Types.xsd calls it Value.
        if (const XmlValue* elements = value.child("Elements") ? value.child("Elements") : value.child("Value"))
            takeItems(*elements);
        shape.builtin = shape.items.empty() ? Builtin::Variant : builtinNamed(shape.items[0]->name);
    } else if (value.name.starts_with("ListOf")) {
        shape.isArray = true;
        takeItems(value);
        shape.dimensions = {static_cast<std::uint32_t>(shape.items.size())};
        shape.builtin = builtinNamed(std::string_view(value.name).substr(6));
    } else {
        shape.items = {&value};
        shape.builtin = builtinNamed(value.name);
    }
    return shape;
}

bool rankNarrows(std::int32_t rank, std::int32_t baseRank)
{
    return rank == baseRank || baseRank == rank::any ||
           (baseRank == rank::scalarOrArray && (rank == rank::scalar || rank == 1)) ||
           (baseRank == rank::oneOrMore && rank >= 1);
}

} // namespace uasmith
