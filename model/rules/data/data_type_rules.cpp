#include "model/dictionaries/dictionary_definitions.h"
#include "model/operations/relink.h"
#include "model/rules/common_fixes.h"
#include "model/rules/data/data_type_support.h"
#include "model/rules/families.h"

#include <QSet>

namespace uasmith {
namespace {

void checkBase(RuleContext& context, Node type, DataTypeKind /*kind*/)
{
    const Node base = context.space.supertype(type);
    if (context.space.id(type).ns != Namespace::Core &&
        (base == ua::BaseDataType || base == ua::Number || base == ua::Integer || base == ua::UInteger))
        context.report(
            tr("%1 derives directly from %2, so it has no encoding.").arg(context.name(type), context.name(base)),
            base);
}

constexpr Rule datatypeBaseRule{
    .id = RuleId("datatype-base"),
    .harm = Harm::Loading,
    .clause = "Part 3 §8.7, §8.24, §8.30, §8.33",
    .finds = "A DataType outside the core derives directly from BaseDataType, Number, Integer or UInteger.",
    .reason = "Nothing says how its values are encoded.",
    .remedy = "Derive it from a built-in type, Structure or Enumeration.",
    .wrong = "Percent is a subtype of Number",
    .right = "Percent is a subtype of Double",
    .field = "Supertype",
    .classes = NodeClasses{NodeClass::DataType},
    .checkNode = onDataTypes<checkBase>,
};

bool isMadeOfFields(DataTypeKind kind)
{
    return kind == DataTypeKind::Structure || kind == DataTypeKind::Union;
}

void checkDefinitionPresent(RuleContext& context, Node type, DataTypeKind kind)
{
    if (!context.space[type].isAbstract && (kind == DataTypeKind::Enumeration || isMadeOfFields(kind)) &&
        allFields(context.space, type).empty())
        context.report((kind == DataTypeKind::Enumeration ? tr("%1 has no values.") : tr("%1 has no fields."))
                           .arg(context.name(type)));
}

Fixes supplyingDefinition(const FixContext& context)
{
    Fixes fixes = definingFromList(context);
    if (dictionaryDefinesAny(context.model, {context.node}))
        fixes.push_back({{FixId("define-from-dictionary"), tr("Make the Definitions from the dictionary")},
                         makeDefinitionsFromDictionary,
                         Safety::Safe});
    return fixes;
}

constexpr Rule definitionMissingRule{
    .id = RuleId("definition-missing"),
    .severity = Severity::Warning,
    .harm = Harm::Loading,
    .clause = "Part 3 §5.8.3, §8.32",
    .finds = "A concrete enumeration has no values, or a concrete structure no fields, in its Definition.",
    .reason = "Clients decode its values by the Definition.",
    .remedy = "Add them in the type's table, or make the type abstract.",
    .wrong = R"(<UADataType BrowseName="1:Colour"/>)",
    .right = R"(<Definition Name="1:Colour"><Field Name="Red" Value="0"/></Definition>)",
    .classes = NodeClasses{NodeClass::DataType},
    .checkNode = onDataTypes<checkDefinitionPresent>,
    .fixes = supplyingDefinition,
};

void checkFieldsDistinct(RuleContext& context, Node type, DataTypeKind kind)
{
    const std::vector<DataTypeField> own = ownFields(context.space, type);
    QSet<QString> names;
    QSet<std::int64_t> numbers;
    if (isMadeOfFields(kind))
        for (const DataTypeField& field : allFields(context.space, context.space.supertype(type)))
            names.insert(field.name);
    for (const DataTypeField& field : own) {
        if (names.contains(field.name))
            context.report(tr("%1 has two fields named %2.").arg(context.name(type), field.name)).about(field.name);
        else if (!isMadeOfFields(kind) && numbers.contains(field.value))
            context.report(tr("%1 gives the number %2 to more than one name.").arg(context.name(type)).arg(field.value))
                .about(field.value);
        names.insert(field.name);
        numbers.insert(field.value);
    }
}

constexpr Rule fieldDuplicateRule{
    .id = rule_id::fieldDuplicate,
    .clause = "Part 3 §8.39, §8.51, §8.52",
    .finds = "A field's name repeats, inherited ones included, or the number of a value or bit does.",
    .reason = "Fields and values are told apart by these.",
    .remedy = "Choose another name or number.",
    .wrong = "Red = 0, Green = 0",
    .right = "Red = 0, Green = 1",
    .classes = NodeClasses{NodeClass::DataType},
    .checkNode = onDataTypes<checkFieldsDistinct>,
};

struct AbstractField {
    Node dataType;
};

void checkFieldFlags(RuleContext& context, Node type, DataTypeKind kind)
{
    constexpr int maskBits = 32;
    const AddressSpace& space = context.space;
    const std::vector<DataTypeField> own = isMadeOfFields(kind) ? ownFields(space, type) : std::vector<DataTypeField>();
    if (own.empty())
        return;
    const std::vector<DataTypeField> all = allFields(space, type);
    const auto optionals = std::ranges::count(all, true, &DataTypeField::isOptional);
    if (optionals > 0 && kind == DataTypeKind::Union)
        context.report(tr("%1 is a union, whose fields cannot be optional.").arg(context.name(type)));
    else if (optionals > 0 && std::ranges::any_of(all, &DataTypeField::allowSubTypes))
        context.report(tr("%1 has both optional fields and fields that allow subtypes.").arg(context.name(type)))
            .about(u"AllowSubTypes"_s);
    else if (optionals > maskBits)
        context.report(tr("%1 has more than 32 optional fields.").arg(context.name(type))).about(u"EncodingMask"_s);
    for (const DataTypeField& field : own)
        if (space[field.dataType].isAbstract && !field.allowSubTypes &&
            (hasFields(space, field.dataType) || isEnumeration(space, field.dataType)))
            context
                .report(tr("%1.%2 has the abstract DataType %3 but does not allow subtypes.")
                            .arg(context.name(type), field.name, context.name(field.dataType)),
                        field.dataType)
                .with(AbstractField{field.dataType});
}

Fixes fixFieldFlags(const FixContext& context)
{
    const auto allow = [&](Definition& definition) {
        for (DataTypeField& field : definition.fields)
            field.allowSubTypes = field.allowSubTypes || field.dataType == context.payload<AbstractField>().dataType;
    };
    return context.has<AbstractField>() ? Fixes{definitionFix(context, {FixId("allow-subtypes"), tr("Allow subtypes")},
                                                              Safety::NeedsChoice, allow)}
                                        : Fixes();
}

constexpr Rule fieldFlagsRule{
    .id = RuleId("field-flags"),
    .clause = "Part 6 §F.12, §F.13, §5.2.7",
    .finds = "A union has optional fields; a structure has both optional and subtyped ones, or over 32 optional ones; "
             "or a field of an abstract structure or enumeration does not allow subtypes.",
    .reason = "The encodings have no form for these combinations.",
    .remedy = "Use one of the two kinds of field, and move the others into a nested structure.",
    .wrong = "A field of the abstract ShapeDataType",
    .right = R"(A field of the abstract ShapeDataType, with AllowSubTypes="true")",
    .classes = NodeClasses{NodeClass::DataType},
    .checkNode = onDataTypes<checkFieldFlags>,
    .fixes = fixFieldFlags,
};

void checkUnion(RuleContext& context, Node type, DataTypeKind /*kind*/)
{
    const AddressSpace& space = context.space;
    const auto definition = space.get<OptionalDefinition>(type, Attribute::Definition);
    const bool derives = type != ua::Union && isSubtypeOf(space, type, ua::Union);
    if (derives && space.supertype(type) != ua::Union)
        context.report(tr("%1 derives from the union %2, but a union cannot be extended.")
                           .arg(context.name(type), context.name(space.supertype(type))),
                       ua::Union);
    else if (definition && definition->isUnion != derives && type != ua::Union)
        context.report((derives ? tr("%1 derives from Union, but its Definition lacks IsUnion.")
                                : tr("%1 has IsUnion but does not derive from Union."))
                           .arg(context.name(type)));
}

Fixes fixUnionInvalid(const FixContext& context)
{
    const Fix marking = definitionFix(context, {FixId("set-is-union"), tr("Set IsUnion")}, Safety::Safe,
                                      [](Definition& definition) { definition.isUnion = true; });
    const Fix deriving{{FixId("set-supertype"), tr("Derive from Union")},
                       [node = context.node](Transaction& transaction) { setSupertype(transaction, node, ua::Union); }};
    return Fixes{context.space.supertype(context.node) == ua::Union ? marking : deriving};
}

constexpr Rule unionInvalidRule{
    .id = RuleId("union-invalid"),
    .clause = "Part 3 §8.41",
    .finds = "IsUnion disagrees with deriving from Union, or a union derives from another.",
    .reason = "Server and client would disagree about the encoding.",
    .remedy = "Derive a union directly from Union, with IsUnion in its Definition.",
    .wrong = R"(A subtype of Union with <Definition Name="1:Either">)",
    .right = R"(A subtype of Union with <Definition Name="1:Either" IsUnion="true">)",
    .field = "Supertype",
    .classes = NodeClasses{NodeClass::DataType},
    .checkNode = onDataTypes<checkUnion>,
    .fixes = fixUnionInvalid,
};

} // namespace

Rules dataTypeRules()
{
    return {datatypeBaseRule, definitionMissingRule, fieldDuplicateRule, fieldFlagsRule, unionInvalidRule};
}

} // namespace uasmith
