#include "model/operations/data_types.h"
#include "model/rules/data/data_type_support.h"
#include "model/rules/families.h"
#include "model/values/enum_values.h"

#include <bit>
#include <map>
#include <set>

namespace uasmith {
namespace {

std::vector<DataTypeField> listedEnumValues(RuleContext& context, Node property)
{
    return enumValuesIn(context.codec.decode(context.model.valueOf(property), valueTypeOf(context.space, property)));
}

void checkEnumProperty(RuleContext& context, Node type, DataTypeKind kind)
{
    const AddressSpace& space = context.space;
    const Node strings = findStandardChild(space, type, "EnumStrings");
    const Node values = findStandardChild(space, type, "EnumValues");
    const Node property = strings == Node::None ? values : strings;
    const auto numbersOf = [](const std::vector<DataTypeField>& fields) {
        std::set<std::int64_t> numbers;
        for (const DataTypeField& field : fields)
            numbers.insert(field.value);
        return numbers;
    };
    const std::vector<DataTypeField> fields = ownFields(space, type);
    if (kind != DataTypeKind::Enumeration) {
        if (property != Node::None)
            context.report(tr("%1 has %2 but is not an enumeration.").arg(context.name(type), context.name(property)),
                           property);
    } else if (strings != Node::None && values != Node::None) {
        context.report(tr("%1 has both EnumStrings and EnumValues.").arg(context.name(type))).about(u"both"_s);
    } else if (property == Node::None) {
        if (!space[type].isAbstract)
            context.report(tr("%1 has neither EnumStrings nor EnumValues.").arg(context.name(type)))
                .about(u"neither"_s);
    } else if (!fields.empty() && numbersOf(listedEnumValues(context, property)) != numbersOf(fields)) {
        context.report(tr("The numbers in %1 differ from those in the Definition.").arg(context.path(property)))
            .about(u"numbers"_s);
    }
}

Fixes regeneratingSupport(const FixContext& context, const FixTitle& title, Safety safety)
{
    return {
        {title, [node = context.node](Transaction& transaction) { updateSupportNodes(transaction, node); }, safety}};
}

Fixes fixEnumProperty(const FixContext& context)
{
    return namedNumbers(context.space, context.node).empty()
               ? Fixes()
               : regeneratingSupport(context, {FixId("update-names"), tr("Make it from the Definition")},
                                     safeIf(enumValuesListedOn(context).empty()));
}

constexpr Rule enumPropertyRule{
    .id = RuleId("enum-property"),
    .clause = "Part 3 §5.8.3",
    .finds = "A concrete enumeration has neither or both of EnumStrings and EnumValues, or their numbers differ from "
             "the Definition; or another DataType has one.",
    .reason = "Clients read the names from that Property.",
    .remedy = "Edit the values in the type's table, which keeps the Property in step.",
    .wrong = "Colour defines 0 and 1; its EnumValues list 0 and 5",
    .right = "Colour defines 0 and 1; its EnumValues list 0 and 1",
    .classes = NodeClasses{NodeClass::DataType},
    .checkNode = onDataTypes<checkEnumProperty>,
    .fixes = fixEnumProperty,
};

void checkEnumSubtype(RuleContext& context, Node type, DataTypeKind kind)
{
    const Node base = context.space.supertype(type);
    const std::vector<DataTypeField> inherited =
        kind == DataTypeKind::Enumeration ? namedNumbers(context.space, base) : std::vector<DataTypeField>();
    if (inherited.empty())
        return;
    for (const DataTypeField& field : ownFields(context.space, type))
        if (std::ranges::none_of(inherited, [&](const DataTypeField& each) {
                return each.value == field.value && each.name == field.name;
            }))
            context
                .report(tr("%1 has the value %2 (%3), which its supertype %4 lacks.")
                            .arg(context.name(type), field.name, QString::number(field.value), context.name(base)))
                .about(field.name);
}

constexpr Rule enumSubtypeExtendsRule{
    .id = RuleId("enum-subtype-extends"),
    .clause = "Part 3 §8.14",
    .finds = "A subtype of an enumeration adds or renames a value.",
    .reason = "A client that knows the supertype would meet an unknown value.",
    .remedy = "A subtype may only leave values out. Add the value to the supertype.",
    .wrong = "Colour has Red and Blue; its subtype has Red and Orange",
    .right = "Colour has Red and Blue; its subtype has Red",
    .classes = NodeClasses{NodeClass::DataType},
    .checkNode = onDataTypes<checkEnumSubtype>,
};

bool listsMasks(const std::vector<DataTypeField>& bits, std::size_t width)
{
    return std::ranges::any_of(
               bits, [width](const DataTypeField& bit) { return std::cmp_greater_equal(bit.value, width); }) &&
           std::ranges::all_of(bits, [](const DataTypeField& bit) {
               return bit.value == 0 || std::has_single_bit(std::uint64_t(bit.value));
           });
}

void checkOptionSet(RuleContext& context, Node type, DataTypeKind kind)
{
    const AddressSpace& space = context.space;
    const Node property = findStandardChild(space, type, "OptionSetValues");
    if ((kind != DataTypeKind::OptionSet && property == Node::None) || space[type].isAbstract)
        return;
    const std::map<Builtin, std::size_t> widths{
        {Builtin::Byte, 8}, {Builtin::UInt16, 16}, {Builtin::UInt32, 32}, {Builtin::UInt64, 64}};
    const auto width = widths.find(builtinOf(space, type));
    const auto definition = space.get<OptionalDefinition>(type, Attribute::Definition);
    if (width == widths.end() && !isSubtypeOf(space, type, ua::OptionSet)) {
        context.report(tr("%1 is an option set, so it must derive from Byte, UInt16, UInt32, UInt64 or OptionSet.")
                           .arg(context.name(type)),
                       space.supertype(type));
    } else if (definition && width != widths.end() && listsMasks(definition->fields, width->second)) {
        context.report(
            tr("The Values of %1 look like masks, but they must be the numbers of the bits: 0, 1, 2 in place "
               "of 1, 2, 4.")
                .arg(context.name(type)),
            type);
    } else if (property == Node::None || !definition || !definition->isOptionSet) {
        context.report((property == Node::None ? tr("The option set %1 has no OptionSetValues.")
                                               : tr("The option set %1 has no Definition with IsOptionSet."))
                           .arg(context.name(type)));
    } else {
        const std::size_t listed = listedEnumValues(context, property).size();
        for (const DataTypeField& bit : definition->fields)
            if (const bool isTooHigh = width != widths.end() && std::cmp_greater_equal(bit.value, width->second);
                isTooHigh || bit.value < 0 || std::cmp_greater_equal(bit.value, listed))
                context
                    .report((isTooHigh ? tr("The bit %2 of %1 is beyond the width of its integer.")
                                       : tr("The bit %2 of %1 is not in OptionSetValues."))
                                .arg(context.name(type), QString::number(bit.value)))
                    .about(bit.value);
    }
}

Fixes fixingOptionSet(const FixContext& context)
{
    if (context.finding.offendingNode != Node::None)
        return {};
    if (kindOfDataType(context.space, context.node) != DataTypeKind::OptionSet ||
        !context.space.get<OptionalDefinition>(context.node, Attribute::Definition).value_or(Definition()).isOptionSet)
        return definingFromList(context);
    return regeneratingSupport(context, {FixId("update-names"), tr("Make OptionSetValues from the Definition")},
                               safeIf(enumValuesListedOn(context).empty()));
}

constexpr Rule optionsetInvalidRule{
    .id = rule_id::optionsetInvalid,
    .clause = "Part 3 §5.8.3, §8.40",
    .finds = "An option set has the wrong base type, lacks OptionSetValues or IsOptionSet, or has a bit beyond its "
             "width or that list.",
    .reason = "Clients cannot name or hold its bits.",
    .remedy =
        "Derive it from an unsigned integer that is wide enough, or from OptionSet, and edit the bits in its table.",
    .wrong = "A subtype of Byte with the bit 9",
    .right = "A subtype of UInt16 with the bit 9",
    .classes = NodeClasses{NodeClass::DataType},
    .checkNode = onDataTypes<checkOptionSet>,
    .fixes = fixingOptionSet,
};

} // namespace

Rules enumerationRules()
{
    return {enumPropertyRule, enumSubtypeExtendsRule, optionsetInvalidRule};
}

} // namespace uasmith
