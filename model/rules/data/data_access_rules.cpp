#include "model/check/check.h"
#include "model/rules/common_fixes.h"
#include "model/rules/families.h"
#include "model/types/hierarchy.h"
#include "model/values/core_fields.h"
#include "model/values/datum_editing.h"
#include "model/values/units.h"

#include <array>
#include <cmath>

namespace uasmith {
namespace {

void checkItemDataType(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    const Node dataType = space[node].dataType;
    const Node type = isType(space.classOf(node)) ? node : typeDefinition(space, node);
    if (!isSubtypeOf(space, type, ua::DataItemType) || space[dataType].isAbstract ||
        !hasCompleteSupertypeChain(space, dataType))
        return;
    using B = Builtin;
    const Builtin builtin = builtinOf(space, dataType);
    if (isSubtypeOf(space, type, ua::MultiStateValueDiscreteType) && !isInteger(builtin))
        context.report(tr("%1 stands for states, so its DataType must be an integer, not %2.")
                           .arg(context.path(node), context.name(dataType)),
                       dataType);
    else if (isSubtypeOf(space, type, ua::ArrayItemType) && !isSubtypeOf(space, type, ua::XYArrayItemType) &&
             !contains(std::array{B::SByte, B::Int16, B::Int32, B::Int64, B::Float, B::Double}, builtin) &&
             !isSubtypeOf(space, dataType, ua::ComplexNumberType) &&
             !isSubtypeOf(space, dataType, ua::DoubleComplexNumberType))
        context.report(tr("%1 is an array item, which takes signed integers, Float, Double or complex numbers, not %2.")
                           .arg(context.path(node), context.name(dataType)),
                       dataType);
}

constexpr Rule dataitemDatatypeRule{
    .id = RuleId("dataitem-datatype"),
    .clause = "Part 8 §5.3.3, §5.3.4",
    .finds = "A MultiStateValueDiscrete Variable is not an integer, or an array item has a DataType that Part 8 does "
             "not allow.",
    .reason = "Clients that draw such items handle only the listed types.",
    .remedy =
        "Use an integer for states, and SByte, Int16, Int32, Int64, Float, Double or a complex number for array items.",
    .wrong = "A MultiStateValueDiscreteType of Double",
    .right = "A MultiStateValueDiscreteType of UInt32",
    .field = "DataType",
    .classes = valuedClasses,
    .readsOnlyForm = true,
    .checkNode = checkItemDataType,
};

struct FractionalPrecision {};

void checkPrecision(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    if (space[node].browseName.ns != Namespace::Core || space.nameOf(node) != "ValuePrecision")
        return;
    const Node owner = ownerOf(space, node);
    const Node dataType = space[owner].dataType;
    if (!hasValue(space.classOf(owner)) || !hasCompleteSupertypeChain(space, dataType))
        return;
    const auto precision = parseNumber<double>(context.decoded().xml.text);
    const bool isTime = builtinOf(space, dataType) == Builtin::DateTime;
    if (!isTime && dataType != ua::BaseDataType && !isSubtypeOf(space, dataType, ua::Number))
        context.report(tr("%1 has a ValuePrecision, which means nothing for its DataType %2.")
                           .arg(context.path(owner), context.name(dataType)));
    else if (precision && isTime && *precision <= 0)
        context.report(
            tr("%1 must be above 0, since for a DateTime it is a step in nanoseconds.").arg(context.path(node)));
    else if (precision && *precision != std::nearbyint(*precision))
        context
            .report(tr("%1 is %2, but it counts whole digits or nanoseconds.")
                        .arg(context.path(node), toQt(context.decoded().xml.text)))
            .with(FractionalPrecision{});
}

Fixes countingDigits(const FixContext& context)
{
    if (!context.has<FractionalPrecision>())
        return {};
    const double step =
        parseNumber<double>(trimmed(context.model.valueOf(context.node).value_or(XmlValue()).text)).value_or(0);
    if (step <= 0)
        return {};
    const std::string digits = std::to_string(
        static_cast<int>(step < 1 ? std::ceil(-std::log10(step) - 1e-9) : std::nearbyint(std::min(step, 1e9))));
    return {writingFix({FixId("count-digits"), tr("Make it %1").arg(toQt(digits))}, context.node,
                       XmlValue{"Double", digits}, Safety::NeedsChoice)};
}

constexpr Rule valuePrecisionRule{
    .id = RuleId("value-precision"),
    .severity = Severity::Warning,
    .clause = "Part 8 §5.3.1",
    .finds = "ValuePrecision is fractional, is not positive for a DateTime, or is on a Variable that is neither a "
             "number nor a DateTime.",
    .reason = "It counts digits after the decimal point, or nanoseconds; it is not the size of a step such as 0.01.",
    .remedy = "Give the number of digits: 2 for hundredths, -2 for hundreds.",
    .wrong = "ValuePrecision = 0.01",
    .right = "ValuePrecision = 2",
    .field = "Value",
    .checkNode = checkPrecision,
    .fixes = countingDigits,
};

template <class Visit>
void forEachOfType(const DecodedValue& decoded, Node type, const Visit& visit)
{
    if (decoded.kind == DecodedValue::Kind::Structure && decoded.dataType == type)
        visit(decoded);
    for (const DecodedValue& item : decoded.items)
        forEachOfType(item, type, visit);
}

void checkRanges(RuleContext& context, Node node)
{
    forEachOfType(context.decoded(), ua::Range, [&](const DecodedValue& range) {
        if (range.items.size() == 2 && parseNumber<double>(range.items[range_field::low].xml.text).value_or(0) >
                                           parseNumber<double>(range.items[range_field::high].xml.text).value_or(0))
            context.report(tr("In %1, Low (%2) is above High (%3).")
                               .arg(context.path(node), toQt(range.items[range_field::low].xml.text),
                                    toQt(range.items[range_field::high].xml.text)));
    });
}

Fixes adjustingParts(const FixContext& context, const FixTitle& title, Node type, void (*adjust)(DecodedValue&))
{
    Codec codec(context.model);
    DecodedValue decoded = codec.decode(context.model.valueOf(context.node), valueTypeOf(context.space, context.node));
    forEachPart(decoded, [&](DecodedValue& part) {
        if (part.kind == DecodedValue::Kind::Structure && part.dataType == type)
            adjust(part);
    });
    return {writingFix(title, context.node, codec.encode(decoded), Safety::NeedsChoice)};
}

void orderRange(DecodedValue& range)
{
    if (parseNumber<double>(range.items[range_field::low].xml.text).value_or(0) >
        parseNumber<double>(range.items[range_field::high].xml.text).value_or(0))
        std::swap(range.items[range_field::low].xml, range.items[range_field::high].xml);
}

Fixes fixRangeInverted(const FixContext& context)
{
    return adjustingParts(context, {FixId("swap-range"), tr("Swap Low and High")}, ua::Range, orderRange);
}

constexpr Rule rangeInvertedRule{
    .id = RuleId("range-inverted"),
    .severity = Severity::Warning,
    .clause = "Part 8 §5.6.2",
    .finds = "The Low of a Range is above its High.",
    .reason = "Scales and deadbands come out wrong.",
    .remedy = "Swap the two.",
    .wrong = "Low = 100, High = 0",
    .right = "Low = 0, High = 100",
    .field = "Value",
    .needs = Need::DoubtfulValue,
    .checkNode = checkRanges,
    .fixes = fixRangeInverted,
};

struct MisspeltUnitUri {};

void checkUnits(RuleContext& context, Node node)
{
    forEachOfType(context.decoded(), ua::EUInformation, [&](const DecodedValue& unit) {
        const std::int32_t id =
            unit.items.size() == 4 ? parseNumber<std::int32_t>(unit.items[unit_field::unitId].xml.text).value_or(0) : 0;
        if (id == 0 || id == -1)
            return;
        const QString uri = toQt(trimmed(unit.items[unit_field::namespaceUri].xml.text));
        const std::vector<Unit>& official = context.model.officialUnits;
        const QString code = unitCodeOf(id);
        if (uri != uneceUri && (uri.isEmpty() || uri.contains("cefact"_L1, Qt::CaseInsensitive)))
            context
                .report(tr("The unit in %1 has the NamespaceUri \"%2\" in place of %3.")
                            .arg(context.path(node), uri, uneceUri))
                .with(MisspeltUnitUri{});
        else if (uri == uneceUri &&
                 (code.isEmpty() ||
                  (!official.empty() && std::ranges::find(official, code, &Unit::code) == official.end())))
            context.report(tr("The UnitId %1 in %2 is not a UNECE code.").arg(QString::number(id), context.path(node)));
    });
}

void correctUnitUri(DecodedValue& unit)
{
    const QString uri = toQt(trimmed(unit.items[unit_field::namespaceUri].xml.text));
    if (uri.isEmpty() || uri.contains("cefact"_L1, Qt::CaseInsensitive))
        unit.items[unit_field::namespaceUri].xml.text = QString(uneceUri).toStdString();
}

Fixes fixUnitUnknown(const FixContext& context)
{
    return context.has<MisspeltUnitUri>() ? adjustingParts(context, {FixId("correct-unit-uri"), tr("Correct the URI")},
                                                           ua::EUInformation, correctUnitUri)
                                          : Fixes();
}

constexpr Rule unitUnknownRule{
    .id = RuleId("unit-unknown"),
    .severity = Severity::Warning,
    .clause = "Part 8 §5.6.3",
    .finds = "A UnitId is not a UNECE code, or the unit's NamespaceUri is empty or misspelt. Codes are checked against "
             "the official table if a library folder has it, and else by their form.",
    .reason = "Clients convert and compare units by URI and id.",
    .remedy = "Choose the unit anew in the picker.",
    .wrong = "NamespaceUri http://opcfoundation.org/UA/units/un/cefact",
    .right = "NamespaceUri http://www.opcfoundation.org/UA/units/un/cefact",
    .field = "Value",
    .needs = Need::DoubtfulValue,
    .checkNode = checkUnits,
    .fixes = fixUnitUnknown,
};

} // namespace

Rules dataAccessRules()
{
    return {dataitemDatatypeRule, valuePrecisionRule, rangeInvertedRule, unitUnknownRule};
}

} // namespace uasmith
