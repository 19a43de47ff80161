#include "model/rules/families.h"
#include "model/values/enum_values.h"

#include <bit>

namespace uasmith {
namespace {

/// Runs a check on the DataTypes whose ancestry is known.
template <void (*CheckType)(Check&, Node, DataTypeKind)>
void onDataTypes(Check& check, Node node)
{
    if (check.space.classOf(node) == NodeClass::DataType && isRooted(check.space, node))
        CheckType(check, node, kindOfDataType(check.space, node));
}

bool isMadeOfFields(DataTypeKind kind)
{
    return kind == DataTypeKind::Structure || kind == DataTypeKind::Union;
}

void checkBase(Check& check, Node type, DataTypeKind /*kind*/)
{
    const Node base = check.space.supertype(type);
    if (check.space.id(type).ns != Namespace::Core &&
        (base == ua::BaseDataType || base == ua::Number || base == ua::Integer || base == ua::UInteger))
        check.report(tr("%1 derives directly from %2, so it has no encoding.").arg(check.name(type), check.name(base)),
                     base);
}

void checkDefinitionPresent(Check& check, Node type, DataTypeKind kind)
{
    if (!check.space[type].isAbstract && (kind == DataTypeKind::Enumeration || isMadeOfFields(kind)) &&
        allFields(check.space, type).empty())
        check.report((kind == DataTypeKind::Enumeration ? tr("%1 has no values.") : tr("%1 has no fields."))
                         .arg(check.name(type)));
}

void checkFieldsDistinct(Check& check, Node type, DataTypeKind kind)
{
    const std::vector<Field> own = ownFields(check.space, type);
    QSet<QString> names;
    QSet<std::int64_t> numbers;
    for (const Field& field :
         isMadeOfFields(kind) ? allFields(check.space, check.space.supertype(type)) : std::vector<Field>())
        names.insert(field.name);
    for (const Field& field : own) {
        if (names.contains(field.name))
            check.report(tr("%1 has two fields named %2.").arg(check.name(type), field.name)).detail =
                qHash(field.name);
        else if (!isMadeOfFields(kind) && numbers.contains(field.value))
            check.report(tr("%1 gives the number %2 to more than one name.").arg(check.name(type)).arg(field.value))
                .detail = std::uint32_t(field.value);
        names.insert(field.name);
        numbers.insert(field.value);
    }
}

void checkFieldFlags(Check& check, Node type, DataTypeKind kind)
{
    constexpr int maskBits = 32;
    const AddressSpace& space = check.space;
    const std::vector<Field> own = isMadeOfFields(kind) ? ownFields(space, type) : std::vector<Field>();
    if (own.empty())
        return;
    const std::vector<Field> all = allFields(space, type);
    const auto optionals = std::ranges::count(all, true, &Field::isOptional);
    if (optionals > 0 && kind == DataTypeKind::Union)
        check.report(tr("%1 is a union, whose fields cannot be optional.").arg(check.name(type)));
    else if (optionals > 0 && std::ranges::any_of(all, &Field::allowSubTypes))
        check.report(tr("%1 has both optional fields and fields that allow subtypes.").arg(check.name(type))).detail =
            1;
    else if (optionals > maskBits)
        check.report(tr("%1 has more than 32 optional fields.").arg(check.name(type))).detail = 2;
    for (const Field& field : own)
        if (space[field.dataType].isAbstract && !field.allowSubTypes &&
            (hasFields(space, field.dataType) || isEnumeration(space, field.dataType)))
            check
                .report(tr("%1.%2 has the abstract DataType %3 but does not allow subtypes.")
                            .arg(check.name(type), field.name, check.name(field.dataType)),
                        field.dataType)
                .related = field.dataType;
}

void checkUnion(Check& check, Node type, DataTypeKind /*kind*/)
{
    const AddressSpace& space = check.space;
    const auto definition = space.get<OptionalDefinition>(type, Attribute::Definition);
    const bool derives = type != ua::Union && isSubtypeOf(space, type, ua::Union);
    if (derives && space.supertype(type) != ua::Union)
        check.report(tr("%1 derives from the union %2, but a union cannot be extended.")
                         .arg(check.name(type), check.name(space.supertype(type))),
                     ua::Union);
    else if (definition && definition->isUnion != derives && type != ua::Union)
        check.report((derives ? tr("%1 derives from Union, but its Definition lacks IsUnion.")
                              : tr("%1 has IsUnion but does not derive from Union."))
                         .arg(check.name(type)));
}

std::vector<Field> listedStates(Check& check, Node property)
{
    return statesIn(check.codec.decode(check.model.valueOf(property), slotOf(check.space, property)));
}

void checkEnumProperty(Check& check, Node type, DataTypeKind kind)
{
    const AddressSpace& space = check.space;
    const Node strings = findStandardChild(space, type, "EnumStrings");
    const Node values = findStandardChild(space, type, "EnumValues");
    const Node property = strings == Node::None ? values : strings;
    const auto numbersOf = [](const std::vector<Field>& fields) {
        std::set<std::int64_t> numbers;
        for (const Field& field : fields)
            numbers.insert(field.value);
        return numbers;
    };
    const std::vector<Field> fields = ownFields(space, type);
    if (kind != DataTypeKind::Enumeration) {
        if (property != Node::None)
            check.report(tr("%1 has %2 but is no enumeration.").arg(check.name(type), check.name(property)), property);
    } else if (strings != Node::None && values != Node::None) {
        check.report(tr("%1 has both EnumStrings and EnumValues.").arg(check.name(type))).detail = 1;
    } else if (property == Node::None) {
        if (!space[type].isAbstract)
            check.report(tr("%1 has neither EnumStrings nor EnumValues.").arg(check.name(type))).detail = 2;
    } else if (!fields.empty() && numbersOf(listedStates(check, property)) != numbersOf(fields)) {
        check.report(tr("The numbers in %1 differ from those in the Definition.").arg(check.path(property))).detail = 3;
    }
}

void checkEnumSubtype(Check& check, Node type, DataTypeKind kind)
{
    const Node base = check.space.supertype(type);
    const std::vector<Field> inherited =
        kind == DataTypeKind::Enumeration ? namedNumbers(check.space, base) : std::vector<Field>();
    for (const Field& field : inherited.empty() ? inherited : ownFields(check.space, type))
        if (std::ranges::none_of(
                inherited, [&](const Field& each) { return each.value == field.value && each.name == field.name; }))
            check
                .report(tr("%1 has the value %2 (%3), which its supertype %4 lacks.")
                            .arg(check.name(type), field.name, QString::number(field.value), check.name(base)))
                .detail = qHash(field.name);
}

bool listsMasks(const std::vector<Field>& bits, std::size_t width)
{
    return std::ranges::any_of(bits, [width](const Field& bit) { return std::cmp_greater_equal(bit.value, width); }) &&
           std::ranges::all_of(
               bits, [](const Field& bit) { return bit.value == 0 || std::has_single_bit(std::uint64_t(bit.value)); });
}

void checkOptionSet(Check& check, Node type, DataTypeKind kind)
{
    const AddressSpace& space = check.space;
    const Node property = findStandardChild(space, type, "OptionSetValues");
    if ((kind != DataTypeKind::OptionSet && property == Node::None) || space[type].isAbstract)
        return;
    const std::map<Builtin, std::size_t> widths{
        {Builtin::Byte, 8}, {Builtin::UInt16, 16}, {Builtin::UInt32, 32}, {Builtin::UInt64, 64}};
    const auto width = widths.find(builtinOf(space, type));
    const auto definition = space.get<OptionalDefinition>(type, Attribute::Definition);
    if (width == widths.end() && !isSubtypeOf(space, type, ua::OptionSet)) {
        check.report(tr("%1 is an option set, so it must derive from Byte, UInt16, UInt32, UInt64 or OptionSet.")
                         .arg(check.name(type)),
                     space.supertype(type));
    } else if (definition && width != widths.end() && listsMasks(definition->fields, width->second)) {
        check.report(tr("The Values of %1 look like masks, but they must be the numbers of the bits: 0, 1, 2 in place "
                        "of 1, 2, 4.")
                         .arg(check.name(type)),
                     type);
    } else if (property == Node::None || !definition || !definition->isOptionSet) {
        check.report((property == Node::None ? tr("The option set %1 has no OptionSetValues.")
                                             : tr("The option set %1 has no Definition with IsOptionSet."))
                         .arg(check.name(type)));
    } else {
        const std::size_t listed = listedStates(check, property).size();
        for (const Field& bit : definition->fields)
            if (const bool isTooHigh = width != widths.end() && std::cmp_greater_equal(bit.value, width->second);
                isTooHigh || bit.value < 0 || std::cmp_greater_equal(bit.value, listed))
                check
                    .report((isTooHigh ? tr("The bit %2 of %1 is beyond the width of its integer.")
                                       : tr("The bit %2 of %1 is not in OptionSetValues."))
                                .arg(check.name(type), QString::number(bit.value)))
                    .detail = 1 + std::uint32_t(bit.value);
    }
}

void checkEncodingPresent(Check& check, Node type, DataTypeKind /*kind*/)
{
    const AddressSpace& space = check.space;
    const auto isStandard = [&space](Node encoding) {
        return space[encoding].browseName.ns == Namespace::Core &&
               (space.nameOf(encoding) == "Default Binary" || space.nameOf(encoding) == "Default XML");
    };
    if (isSubtypeOf(space, type, ua::Structure) && !space[type].isAbstract &&
        std::ranges::none_of(targetsOf(space, type, ua::HasEncoding), isStandard))
        check.report(tr("%1 has neither a Default Binary nor a Default XML encoding.").arg(check.name(type)));
}

void checkEncodingsValid(Check& check, Node type, DataTypeKind /*kind*/)
{
    const AddressSpace& space = check.space;
    const Nodes encodings = targetsOf(space, type, ua::HasEncoding);
    if (!encodings.empty() && !isSubtypeOf(space, type, ua::Structure)) {
        check.report(tr("%1 has encodings but is no structure.").arg(check.name(type)));
        return;
    }
    for (auto encoding = encodings.begin(); encoding != encodings.end(); ++encoding) {
        const auto isNamesake = [&](Node other) { return space[other].browseName == space[*encoding].browseName; };
        const QString fault = !space.exists(*encoding) ? QString()
                              : !isSubtypeOf(space, typeDefinition(space, *encoding), ua::DataTypeEncodingType)
                                  ? tr("is no Object of DataTypeEncodingType")
                              : sourcesOf(space, *encoding, ua::HasEncoding).size() > 1
                                  ? tr("also serves another DataType")
                              : std::any_of(encodings.begin(), encoding, isNamesake) ? tr("is there twice")
                                                                                     : QString();
        if (!fault.isEmpty())
            check.report(tr("The encoding %1 of %2 %3.").arg(check.name(*encoding), check.name(type), fault),
                         *encoding);
    }
}

void checkAbstractEncodings(Check& check, Node type, DataTypeKind /*kind*/)
{
    if (check.space[type].isAbstract && !targetsOf(check.space, type, ua::HasEncoding).empty())
        check.report(tr("%1 is abstract but has encodings.").arg(check.name(type)));
}

} // namespace

Rules dataTypeRules()
{
    return {
        {.id = "datatype-base",
         .clause = "Part 3 §8.7, §8.24, §8.30, §8.33",
         .finds = "A DataType outside the core derives directly from BaseDataType, Number, Integer or UInteger.",
         .reason = "Nothing says how its values are encoded.",
         .remedy = "Derive it from a built-in type, Structure or Enumeration.",
         .field = "Supertype",
         .checkNode = onDataTypes<checkBase>},
        {.id = "definition-missing",
         .severity = Severity::Warning,
         .clause = "Part 3 §5.8.3, §8.32",
         .finds = "A concrete enumeration has no values, or a concrete structure no fields, in its Definition.",
         .reason = "Clients decode its values by the Definition.",
         .remedy = "Add them in the type's table, or make the type abstract.",
         .checkNode = onDataTypes<checkDefinitionPresent>},
        {.id = "field-duplicate",
         .clause = "Part 3 §8.39, §8.51, §8.52",
         .finds = "A field's name repeats, inherited ones included, or the number of a value or bit does.",
         .reason = "Fields and values are told apart by these.",
         .remedy = "Choose another name or number.",
         .checkNode = onDataTypes<checkFieldsDistinct>},
        {.id = "field-flags",
         .clause = "Part 6 §F.12, §F.13, §5.2.7",
         .finds = "A union has optional fields; a structure has both optional and subtyped ones, or over 32 optional "
                  "ones; or a "
                  "field of an abstract structure or enumeration does not allow subtypes.",
         .reason = "The encodings have no form for these combinations.",
         .remedy = "Use one of the two kinds of field, and move the others into a nested structure.",
         .checkNode = onDataTypes<checkFieldFlags>},
        {.id = "union-invalid",
         .clause = "Part 3 §8.41",
         .finds = "IsUnion disagrees with deriving from Union, or a union derives from another.",
         .reason = "Server and client would disagree about the encoding.",
         .remedy = "Derive a union directly from Union, with IsUnion in its Definition.",
         .field = "Supertype",
         .checkNode = onDataTypes<checkUnion>},
        {.id = "enum-property",
         .clause = "Part 3 §5.8.3",
         .finds = "A concrete enumeration has neither or both of EnumStrings and EnumValues, or their numbers differ "
                  "from the "
                  "Definition; or another DataType has one.",
         .reason = "Clients read the names from that Property.",
         .remedy = "Edit the values in the type's table, which keeps the Property in step.",
         .checkNode = onDataTypes<checkEnumProperty>},
        {.id = "enum-subtype-extends",
         .clause = "Part 3 §8.14",
         .finds = "A subtype of an enumeration adds or renames a value.",
         .reason = "A client that knows the supertype would meet an unknown value.",
         .remedy = "A subtype may only leave values out. Add the value to the supertype.",
         .checkNode = onDataTypes<checkEnumSubtype>},
        {.id = "optionset-invalid",
         .clause = "Part 3 §5.8.3, §8.40",
         .finds = "An option set has the wrong base type, lacks OptionSetValues or IsOptionSet, or has a bit beyond "
                  "its width or "
                  "that list.",
         .reason = "Clients cannot name or hold its bits.",
         .remedy = "Derive it from an unsigned integer that is wide enough, or from OptionSet, and edit the bits in "
                   "its table.",
         .checkNode = onDataTypes<checkOptionSet>},
        {.id = "encoding-missing",
         .clause = "Part 3 §5.8.3",
         .finds = "A concrete structure has neither a Default Binary nor a Default XML encoding.",
         .reason = "A value names its type by the id of an encoding, so none can be sent.",
         .remedy = "Every concrete structure needs its encoding Objects.",
         .checkNode = onDataTypes<checkEncodingPresent>},
        {.id = "encoding-invalid",
         .clause = "Part 3 §5.8.3, §7.14",
         .finds = "A DataType that is no structure has encodings, or an encoding is of the wrong type, shared, or "
                  "there twice.",
         .reason = "The id of an encoding must lead to exactly one structure and format.",
         .remedy = "Give each structure its own Objects of DataTypeEncodingType, one for each format.",
         .checkNode = onDataTypes<checkEncodingsValid>},
        {.id = "encoding-on-abstract",
         .severity = Severity::Warning,
         .clause = "Part 3 §5.8.3",
         .finds = "An abstract DataType has encodings.",
         .reason = "No value can have an abstract type.",
         .remedy = "Remove the encodings.",
         .checkNode = onDataTypes<checkAbstractEncodings>},
    };
}

} // namespace uasmith
