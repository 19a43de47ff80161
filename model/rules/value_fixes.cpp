#include "model/dictionaries/dictionary_definitions.h"
#include "model/operations/data_types.h"
#include "model/operations/delete_nodes.h"
#include "model/operations/relink.h"
#include "model/operations/set_attribute.h"
#include "model/operations/variables.h"
#include "model/rules/common_fixes.h"
#include "model/values/datum_editing.h"
#include "model/values/enum_values.h"
#include "model/values/scalar.h"
#include "model/values/units.h"

#include <cmath>

namespace uasmith {
namespace {

Fix writingFix(QString label, Node node, OptionalValue value, bool isSafe)
{
    return {std::move(label),
            [node, value = std::move(value)](Transaction& transaction) { transaction.setValue(node, value); }, isSafe};
}

/// Several elements of one type, as a list of them.
OptionalValue asList(const OptionalValue& value)
{
    if (!value || !value->name.empty() || value->children.empty())
        return value;
    return Value{.name = "ListOf" + value->children[0].name, .children = value->children};
}

/// Rewriting the value where that keeps all of it, and else dropping it.
Fixes mendingValue(const Fault& fault)
{
    Codec codec(fault.model);
    const Slot slot = slotOf(fault.space, fault.node);
    const OptionalValue value = fault.model.valueOf(fault.node);
    const Datum datum = codec.decode(asList(value), slot);
    Losses losses;
    const OptionalValue fitted = codec.encode(conformed(codec, datum, slot, losses));
    codec.decode(fitted, slot);
    Fixes fixes;
    if (losses.dropped.isEmpty() && codec.faults().empty() && fitted && fitted != value) {
        const bool isGuess = asList(value) != value && slot.valueRank < rank::oneOrMore;
        fixes.push_back(
            writingFix(tr("Rewrite the value to fit"), fault.node, fitted, losses.altered.isEmpty() && !isGuess));
    }
    if (fault.finding.rule->id == "value-rank" && datum.kind == Datum::Kind::Array) {
        const Dimensions size =
            datum.dimensions.empty() ? Dimensions{static_cast<std::uint32_t>(datum.items.size())} : datum.dimensions;
        fixes.push_back(
            {tr("Declare the shape that the value has"), [node = fault.node, size](Transaction& transaction) {
                 transaction.set(node, Attribute::ValueRank, static_cast<std::int64_t>(size.size()));
                 transaction.set(node, Attribute::ArrayDimensions, size);
             }});
    }
    fixes.push_back(writingFix(tr("Remove the value"), fault.node, std::nullopt, false));
    return fixes;
}

Fixes respellingValue(const Fault& fault)
{
    Codec codec(fault.model);
    Datum datum = codec.decode(fault.model.valueOf(fault.node), slotOf(fault.space, fault.node));
    if (!datum.isWhole())
        return {};
    bool hasTime = false; // Only its author knows the zone.
    forEachDatum(datum, [&hasTime](const Datum& part) { hasTime = hasTime || part.dataType == ua::DateTime; });
    return {writingFix(hasTime ? tr("Write it as UTC") : tr("Write it in the standard way"), fault.node,
                       codec.encode(datum), !hasTime)};
}

Fixes adjustingParts(const Fault& fault, const QString& label, Node type, void (*adjust)(Datum&))
{
    Codec codec(fault.model);
    Datum datum = codec.decode(fault.model.valueOf(fault.node), slotOf(fault.space, fault.node));
    forEachDatum(datum, [&](Datum& part) {
        if (part.kind == Datum::Kind::Structure && part.dataType == type)
            adjust(part);
    });
    return {writingFix(label, fault.node, codec.encode(datum), false)};
}

void orderRange(Datum& range)
{
    if (parseNumber<double>(range.items[0].xml.text).value_or(0) >
        parseNumber<double>(range.items[1].xml.text).value_or(0))
        std::swap(range.items[0].xml, range.items[1].xml);
}

void correctUnitUri(Datum& unit)
{
    const QString uri = toQt(trimmed(unit.items[0].xml.text));
    if (uri.isEmpty() || uri.contains("cefact"_L1, Qt::CaseInsensitive))
        unit.items[0].xml.text = QString(uneceUri).toStdString();
}

Fixes takingDeclared(const Fault& fault, Attribute attribute, const QString& label)
{
    return {settingFix(label, fault.node, attribute, fault.space.attribute(fault.related, attribute))};
}

Fixes mendingDimensions(const Fault& fault)
{
    if (!hasValue(fault.space.classOf(fault.node)) || fault.space[fault.node].valueRank < rank::scalarOrArray)
        return {};
    const auto dimensions = fault.space.get<Dimensions>(fault.node, Attribute::ArrayDimensions);

    return {settingFix(tr("Remove the ArrayDimensions"), fault.node, Attribute::ArrayDimensions, Dimensions()),
            settingFix(tr("Make it \"%1\"").arg(rankName(std::int32_t(dimensions.size()))), fault.node,
                       Attribute::ValueRank, std::int64_t(dimensions.size()))};
}

Fixes regeneratingSupport(const Fault& fault, const QString& label, bool isSafe)
{
    return {{label, [node = fault.node](Transaction& transaction) { updateSupportNodes(transaction, node); }, isSafe}};
}

template <class Change>
Fix definitionFix(const Fault& fault, QString label, bool isSafe, const Change& change)
{
    Definition definition = fault.space.get<OptionalDefinition>(fault.node, Attribute::Definition)
                                .value_or(Definition{fault.space[fault.node].browseName});
    change(definition);
    return {std::move(label),
            [node = fault.node, definition](Transaction& transaction) {
                transaction.set(node, Attribute::Definition, OptionalDefinition(definition));
            },
            isSafe};
}

std::vector<Field> statesListedOn(const Fault& fault)
{
    for (const char* name : {"EnumValues", "EnumStrings", "OptionSetValues"}) {
        const Node list = findStandardChild(fault.space, fault.node, name);
        std::vector<Field> states =
            statesIn(Codec(fault.model).decode(fault.model.valueOf(list), slotOf(fault.space, list)));
        std::erase_if(states, [](const Field& state) { return state.name.isEmpty(); });
        if (!states.empty())
            return states;
    }
    return {};
}

Fixes definingFromList(const Fault& fault)
{
    const std::vector<Field> states = statesListedOn(fault);
    if (states.empty())
        return {};
    return {definitionFix(fault, tr("Define it from its list of names"), true, [&](Definition& definition) {
        definition.isOptionSet = !isEnumeration(fault.space, fault.node);
        if (definition.fields.empty())
            definition.fields = states;
    })};
}

Fixes supplyingDefinition(const Fault& fault)
{
    Fixes fixes = definingFromList(fault);
    if (dictionaryDefines(fault.model, fault.node))
        fixes.push_back(safeFix(tr("Make the Definitions from the dictionary"), makeDefinitionsFromDictionary));
    return fixes;
}

Fixes mendingOptionSet(const Fault& fault)
{
    if (fault.finding.culprit != Node::None)
        return {};
    if (kindOfDataType(fault.space, fault.node) != DataTypeKind::OptionSet ||
        !fault.space.get<OptionalDefinition>(fault.node, Attribute::Definition).value_or(Definition()).isOptionSet)
        return definingFromList(fault);
    return regeneratingSupport(fault, tr("Make OptionSetValues from the Definition"), statesListedOn(fault).empty());
}

Fixes erasingEncodings(const Fault& fault)
{
    if (fault.finding.culprit != Node::None)
        return {};
    return {{tr("Delete the encodings"), [node = fault.node](Transaction& transaction) {
                 deleteNodes(transaction, targetsOf(transaction.space(), node, ua::HasEncoding));
             }}};
}

Fixes addingEncodings(const Fault& fault)
{
    // They may be there already, but named in the model's own namespace.
    return {safeFix(tr("Add the encodings"), [node = fault.node](Transaction& transaction) {
        const AddressSpace& space = transaction.space();
        for (const Node encoding : targetsOf(space, node, ua::HasEncoding))
            if (space.isOwn(encoding) && space.nameOf(encoding).starts_with("Default "))
                transaction.set(encoding, Attribute::BrowseName,
                                QualifiedName{Namespace::Core, space[encoding].browseName.text});
        for (const QString& name : {u"Default Binary"_s, u"Default XML"_s})
            if (encodingOf(space, node, name.toStdString()) == Node::None)
                addEncoding(transaction, node, name);
    })};
}

Fixes countingDigits(const Fault& fault)
{
    const double step =
        fault.related == Node::None
            ? 0
            : parseNumber<double>(trimmed(fault.model.valueOf(fault.node).value_or(Value()).text)).value_or(0);
    if (step <= 0)
        return {};
    const std::string digits = std::to_string(
        static_cast<int>(step < 1 ? std::ceil(-std::log10(step) - 1e-9) : std::nearbyint(std::min(step, 1e9))));
    return {writingFix(tr("Make it %1").arg(toQt(digits)), fault.node, Value{"Double", digits}, false)};
}

Fixes usingTheAttribute(const Fault& fault)
{
    const Attribute attribute = attributeNamed(fault.space.nameOf(fault.node))->attribute;
    const QString text = datumText(
        fault.model, Codec(fault.model).decode(fault.model.valueOf(fault.node), slotOf(fault.space, fault.node)));
    const bool movesText = !text.isEmpty() && std::holds_alternative<LocalizedTexts>(infoOf(attribute).fallback);
    return {{movesText ? tr("Move its text into the Attribute") : tr("Delete the Property"),
             [=, node = fault.node, owner = fault.related](Transaction& transaction) {
                 if (movesText)
                     setAttribute(transaction, owner, attribute, LocalizedTexts{{{}, text}});
                 deleteNodes(transaction, {node});
             }}};
}

} // namespace

FixTable valueFixes()
{
    return {
        {"value-type", mendingValue},
        {"value-rank", mendingValue},
        {"value-malformed", mendingValue},
        {"value-structure", mendingValue},
        {"array-dimensions", mendingDimensions},
        {"value-spelling", respellingValue},
        {"definition-missing", supplyingDefinition},
        {"optionset-invalid", mendingOptionSet},
        {"encoding-missing", addingEncodings},
        {"encoding-invalid", erasingEncodings},
        {"encoding-on-abstract", erasingEncodings},
        {"value-precision", countingDigits},
        {"property-duplicates-attribute", usingTheAttribute},
        {"datatype-not-narrowed",
         [](const Fault& fault) {
             return takingDeclared(fault, Attribute::DataType,
                                   tr("Use %1").arg(fault.name(fault.space[fault.related].dataType)));
         }},
        {"valuerank-not-narrowed",
         [](const Fault& fault) {
             return takingDeclared(fault, Attribute::ValueRank,
                                   tr("Make it \"%1\"").arg(rankName(fault.space[fault.related].valueRank)));
         }},
        {"arraydimensions-not-narrowed",
         [](const Fault& fault) {
             return takingDeclared(fault, Attribute::ArrayDimensions, tr("Use the declared lengths"));
         }},
        {"range-inverted",
         [](const Fault& fault) { return adjustingParts(fault, tr("Swap Low and High"), ua::Range, orderRange); }},
        {"unit-unknown",
         [](const Fault& fault) {
             return fault.related == Node::None
                        ? Fixes()
                        : adjustingParts(fault, tr("Correct the URI"), ua::EUInformation, correctUnitUri);
         }},
        {"enum-property",
         [](const Fault& fault) {
             return namedNumbers(fault.space, fault.node).empty()
                        ? Fixes()
                        : regeneratingSupport(fault, tr("Make it from the Definition"), statesListedOn(fault).empty());
         }},
        {"union-invalid",
         [](const Fault& fault) {
             const Fix marking = definitionFix(fault, tr("Set IsUnion"), true,
                                               [](Definition& definition) { definition.isUnion = true; });
             const Fix deriving{tr("Derive from Union"), [node = fault.node](Transaction& transaction) {
                                    setSupertype(transaction, node, ua::Union);
                                }};
             return Fixes{fault.space.supertype(fault.node) == ua::Union ? marking : deriving};
         }},
        {"field-flags",
         [](const Fault& fault) {
             const auto allow = [&](Definition& definition) {
                 for (Field& field : definition.fields)
                     field.allowSubTypes = field.allowSubTypes || field.dataType == fault.related;
             };
             return fault.related == Node::None ? Fixes()
                                                : Fixes{definitionFix(fault, tr("Allow subtypes"), false, allow)};
         }},
        {"definition-name",
         [](const Fault& fault) -> Fixes {
             return {definitionFix(fault, tr("Use the BrowseName"), false, [&](Definition& definition) {
                 definition.name = fault.space[fault.node].browseName;
             })};
         }},
        {"variable-type-rarely-used",
         [](const Fault& fault) -> Fixes {
             return {{tr("Replace it by %1").arg(fault.name(fault.related)),
                      [type = fault.node](Transaction& transaction) { dissolveVariableType(transaction, type); }}};
         }},
        {"variable-type-candidate",
         [](const Fault& fault) -> Fixes {
             const QString name = extractedTypeName(fault.space, fault.node);
             return {{tr("Extract %1").arg(name), [name, group = fault.finding.group](Transaction& transaction) {
                          extractVariableType(transaction, group, name);
                      }}};
         }},
    };
}

} // namespace uasmith
