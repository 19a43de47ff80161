#include "model/check/check.h"
#include "model/rules/common_fixes.h"
#include "model/rules/families.h"
#include "model/values/datum_editing.h"

namespace uasmith {
namespace {

// Part 3 §5.6.2: a ByteString may stand for an array of Byte.
bool standsForBytes(const ValueShape& shape, const AddressSpace& space, Node node)
{
    return shape.builtin == Builtin::ByteString && !shape.isArray &&
           builtinOf(space, space[node].dataType) == Builtin::Byte && rankNarrows(1, space[node].valueRank);
}

void checkEnumNumbers(RuleContext& context, Node node, const ValueShape& shape)
{
    const Node dataType = context.space[node].dataType;
    const std::vector<DataTypeField>& fields = namedNumbers(context.space, dataType);
    for (const XmlValue* item : shape.items) {
        const auto number = parseNumber<std::int32_t>(trimmed(item->text));
        if (number && !fields.empty() && valuesNumbered(fields, *number).empty()) {
            context
                .report(tr("%1 has the value %2, which %3 does not define.")
                            .arg(context.path(node), QString::number(*number), context.name(dataType)),
                        dataType)
                .about(std::int64_t(*number));
            return;
        }
    }
}

void checkValueType(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    const OptionalXmlValue& value = context.value();
    if (!value)
        return;
    const ValueShape shape = shapeOf(*value);
    const Node dataType = space[node].dataType;
    if (shape.builtin == Builtin::None || dataTypeOf(shape.builtin) == dataType)
        return;
    const std::vector<Builtin> allowed = builtinsFor(space, dataType);
    const bool holdsAnyType = shape.builtin == Builtin::Variant && (allowed.size() > 1 || shape.items.empty());
    if (!allowed.empty() && !contains(allowed, shape.builtin) && !holdsAnyType && !standsForBytes(shape, space, node))
        context
            .report(tr("%1 has DataType %2, but its value is of type %3.")
                        .arg(context.path(node), context.name(dataType), toQt(builtinName(shape.builtin))),
                    dataType)
            .about(toQt(builtinName(shape.builtin)));
    else if (isEnumeration(space, dataType))
        checkEnumNumbers(context, node, shape);
}

/// Several elements of one type, as a list of them.
OptionalXmlValue asList(const OptionalXmlValue& value)
{
    if (!value || !value->name.empty() || value->children.empty())
        return value;
    return XmlValue{.name = "ListOf" + value->children[0].name, .children = value->children};
}

/// Rewriting the value where that keeps all of it, and else dropping it.
Fixes fixingValue(const FixContext& context)
{
    Codec codec(context.model);
    const ValueType valueType = valueTypeOf(context.space, context.node);
    const OptionalXmlValue value = context.model.valueOf(context.node);
    const DecodedValue decoded = codec.decode(asList(value), valueType);
    Losses losses;
    const OptionalXmlValue fitted = codec.encode(conformed(codec, decoded, valueType, losses));
    codec.decode(fitted, valueType);
    Fixes fixes;
    if (losses.dropped.isEmpty() && codec.faults().empty() && fitted && fitted != value) {
        const bool isGuess = asList(value) != value && valueType.valueRank < rank::oneOrMore;
        fixes.push_back(writingFix({FixId("rewrite-value"), tr("Rewrite the value to fit")}, context.node, fitted,
                                   safeIf(losses.altered.isEmpty() && !isGuess)));
    }
    fixes.push_back(
        writingFix({FixId("remove-value"), tr("Remove the value")}, context.node, std::nullopt, Safety::NeedsChoice));
    return fixes;
}

constexpr Rule valueTypeRule{
    .id = rule_id::valueType,
    .harm = Harm::Loading,
    .clause = "Part 3 §5.6.2",
    .finds = "The built-in type of a value does not fit the DataType, or an enumeration does not define its number.",
    .reason = "Servers refuse the value or the whole node.",
    .remedy = "Give a value of the DataType, or clear the value.",
    .wrong = R"(DataType="Double" with <uax:Float>1.5</uax:Float>)",
    .right = R"(DataType="Double" with <uax:Double>1.5</uax:Double>)",
    .field = "Value",
    .needs = Need::DoubtfulValue,
    .checkNode = checkValueType,
    .fixes = fixingValue,
};

void checkValueRank(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    const OptionalXmlValue& value = context.value();
    if (!value)
        return;
    const ValueShape shape = shapeOf(*value);
    if (shape.builtin == Builtin::None || standsForBytes(shape, space, node))
        return;
    const std::int32_t valueRank = shape.isArray ? static_cast<std::int32_t>(shape.dimensions.size()) : rank::scalar;
    const bool isEmptyArray = shape.isArray && shape.items.empty() && space[node].valueRank != rank::scalar;
    if (!isEmptyArray && !rankNarrows(valueRank, space[node].valueRank)) {
        context
            .report(tr("%1 has ValueRank \"%2\", but the shape of its value is \"%3\".")
                        .arg(context.path(node), rankName(space[node].valueRank), rankName(valueRank)))
            .about(std::pair<std::int64_t, std::int64_t>(valueRank, space[node].valueRank));
        return;
    }
    const auto limits = space.get<Dimensions>(node, Attribute::ArrayDimensions);
    if (limits.size() == shape.dimensions.size() &&
        !std::ranges::equal(limits, shape.dimensions,
                            [](auto limit, auto length) { return limit == 0 || length <= limit; }))
        context
            .report(tr("%1 has ArrayDimensions %2, but its value has the size %3.")
                        .arg(context.path(node), toQt(dimensionsText(limits)), toQt(dimensionsText(shape.dimensions))))
            .magnitude = shape.items.size();
}

Fixes fixingValueOrShape(const FixContext& context)
{
    Fixes fixes = fixingValue(context);
    const DecodedValue decoded =
        Codec(context.model)
            .decode(asList(context.model.valueOf(context.node)), valueTypeOf(context.space, context.node));
    if (decoded.kind != DecodedValue::Kind::Array)
        return fixes;
    const Dimensions size =
        decoded.dimensions.empty() ? Dimensions{static_cast<std::uint32_t>(decoded.items.size())} : decoded.dimensions;
    const auto declare = [node = context.node, size](Transaction& transaction) {
        transaction.set(node, Attribute::ValueRank, static_cast<std::int64_t>(size.size()));
        transaction.set(node, Attribute::ArrayDimensions, size);
    };
    fixes.insert(fixes.end() - 1, Fix{{FixId("declare-shape"), tr("Declare the shape that the value has")},
                                      declare}); // Removing comes last.
    return fixes;
}

constexpr Rule valueRankRule{
    .id = RuleId("value-rank"),
    .clause = "Part 3 §5.6.2",
    .finds = "The shape of a value contradicts ValueRank, or it is longer than ArrayDimensions allows.",
    .reason = "Servers refuse the value or the whole node.",
    .remedy = "Give a value of the declared shape, or clear the value.",
    .wrong = R"(ValueRank="1" with <uax:Double>)",
    .right = R"(ValueRank="1" with <uax:ListOfDouble>)",
    .field = "Value",
    .needs = Need::DoubtfulValue,
    .checkNode = checkValueRank,
    .fixes = fixingValueOrShape,
};

template <ValueFault::Kind Kind>
void reportValueFault(RuleContext& context, Node node)
{
    const std::vector<ValueFault>& faults = context.valueFaults();
    const auto first = std::ranges::find(faults, Kind, &ValueFault::kind);
    if (first == faults.end())
        return;
    Finding& finding = context.report(tr("In the value of %1, %2.").arg(context.path(node), first->reason));
    finding.magnitude = static_cast<std::size_t>(std::ranges::count(faults, Kind, &ValueFault::kind));
    // An export puts the outermost element into the XML namespace of Types.xsd, which is then the only fault.
    finding.isCuredByExport = Kind == ValueFault::Kind::Malformed && finding.magnitude == 1 &&
                              context.value().value_or(XmlValue()).isMisplaced;
}

constexpr Rule valueMalformedRule{
    .id = RuleId("value-malformed"),
    .harm = Harm::Loading,
    .clause = "Part 6 §5.3.1",
    .finds = "A value has an element, attribute or text that its type has no place for, the wrong XML namespace, or a "
             "literal that is not of its type or out of range. It is saved and exported as written.",
    .reason = "Servers refuse the file or drop the value.",
    .remedy = "Enter the value anew, or clear it.",
    .wrong = "<uax:Byte>300</uax:Byte>",
    .right = "<uax:Byte>255</uax:Byte>",
    .field = "Value",
    .needs = Need::DoubtfulValue,
    .checkNode = reportValueFault<ValueFault::Kind::Malformed>,
    .fixes = fixingValue,
};

constexpr Rule valueStructureRule{
    .id = RuleId("value-structure"),
    .harm = Harm::Loading,
    .clause = "Part 6 §5.3.1.16",
    .finds =
        "The TypeId of a structure value does not lead to the DataType or a subtype, or its body has a field that is "
        "unknown, repeated, or left out by its EncodingMask or SwitchField. It is saved and exported as written.",
    .reason = "Servers cannot decode it.",
    .remedy = "Enter the value anew, or clear it.",
    .wrong = "<uax:Range><uax:Min>0</uax:Min></uax:Range>",
    .right = "<uax:Range><uax:Low>0</uax:Low></uax:Range>",
    .field = "Value",
    .needs = Need::DoubtfulValue,
    .checkNode = reportValueFault<ValueFault::Kind::Structure>,
    .fixes = fixingValue,
};

Fixes respellingValue(const FixContext& context)
{
    Codec codec(context.model);
    DecodedValue decoded = codec.decode(context.model.valueOf(context.node), valueTypeOf(context.space, context.node));
    if (!decoded.isWhole())
        return {};
    bool hasTime = false; // Only its author knows the zone.
    forEachPart(decoded, [&hasTime](const DecodedValue& part) { hasTime = hasTime || part.dataType == ua::DateTime; });
    return {writingFix({FixId("respell-value"), hasTime ? tr("Write it as UTC") : tr("Write it in the standard way")},
                       context.node, codec.encode(decoded), safeIf(!hasTime))};
}

constexpr Rule valueSpellingRule{
    .id = RuleId("value-spelling"),
    .severity = Severity::Warning,
    .harm = Harm::Bookkeeping,
    .clause = "Part 6 §5.3.1",
    .finds = "A value is plain but not written as XML Schema demands: inf for INF, a time without a zone, or base64 "
             "without its padding.",
    .reason = "Strict readers refuse it, and others take a time without a zone as local.",
    .remedy = "Write it in the standard way, as an export does. A time without a zone is taken as UTC.",
    .wrong = "<uax:Double>inf</uax:Double>",
    .right = "<uax:Double>INF</uax:Double>",
    .field = "Value",
    .needs = Need::DoubtfulValue,
    .checkNode = reportValueFault<ValueFault::Kind::Spelling>,
    .fixes = respellingValue,
};

} // namespace

Rules valueRules()
{
    return {valueTypeRule, valueRankRule, valueMalformedRule, valueStructureRule, valueSpellingRule};
}

} // namespace uasmith
