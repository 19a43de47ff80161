#include "model/query/signal_columns.h"

#include "model/nodeset/node_markup.h"
#include "model/nodeset/tag_address.h"
#include "model/types/hierarchy.h"
#include "model/types/members.h"
#include "model/types/naming.h"
#include "model/values/core_fields.h"
#include "model/values/datum_editing.h"
#include "model/values/enum_values.h"
#include "model/values/scalar.h"
#include "model/values/units.h"

namespace uasmith {

// These are also the titles of an exported sheet, by which the import knows it, so they are not translated.
QString SignalColumn::title() const
{
    constexpr std::string_view names[] = {"Path",   "DataType",    "Unit",        "Range",  "Access", "Value",
                                          "States", "Description", "DisplayName", "NodeId", "Address"};
    const QString name = toQt(names[std::size_t(field)]);
    return locale.value_or(QString()).isEmpty() ? name : u"%1 [%2]"_s.arg(name, *locale);
}

bool SignalColumn::appliesTo(NodeClass nodeClass) const
{
    if (field == SignalField::Access || field == SignalField::Address)
        return nodeClass == NodeClass::Variable;
    const bool appliesToAll = field == SignalField::Path || field == SignalField::NodeId || isLocalized();
    return appliesToAll ? nodeClass != NodeClass::Missing : hasValue(nodeClass);
}

SignalColumns plainSignalColumns()
{
    SignalColumns columns;
    for (auto field = int(SignalField::Path); field <= int(SignalField::Address); ++field)
        columns.push_back({SignalField(field)});
    return columns;
}

QString SignalRange::text() const
{
    return toQt(numberText(low) + ".." + numberText(high));
}

QString SignalType::text(const AddressSpace& space) const
{
    const bool hasLengths =
        valueRank > 0 && std::ranges::any_of(dimensions, [](std::uint32_t length) { return length > 0; });
    return nodeName(space, dataType) +
           (hasLengths ? u'[' + toQt(dimensionsText(dimensions)) + u']' : rankSuffix(valueRank));
}

SignalType signalTypeOf(const AddressSpace& space, Node variable)
{
    return {space[variable].dataType, space[variable].valueRank,
            space.get<Dimensions>(variable, Attribute::ArrayDimensions)};
}

Access accessOf(const AddressSpace& space, Node variable)
{
    return Access(space[variable].accessLevel & std::uint32_t(Access::ReadWrite));
}

QString accessText(Access access)
{
    constexpr std::string_view texts[] = {"", "R", "W", "RW"};
    return toQt(texts[std::size_t(access)]);
}

QString statesText(const std::vector<DataTypeField>& states)
{
    const bool needsNumbers = !countsUpFromZero(states);
    QStringList texts;
    for (const DataTypeField& state : states)
        texts.append(needsNumbers ? QString::number(state.value) + " = "_L1 + state.name : state.name);
    return texts.join("; "_L1);
}

QStringList localesOf(const AddressSpace& space, const Nodes& nodes, Attribute attribute)
{
    std::set<QString> locales;
    std::vector<bool> isRead;
    for (const Node node : nodes) {
        const Symbol packed = attribute == Attribute::Description ? space[node].description : space[node].displayName;
        isRead.resize(std::max(isRead.size(), std::size_t(packed) + 1));
        if (isRead[std::size_t(packed)])
            continue;
        isRead[std::size_t(packed)] = true;
        for (const LocalizedText& text : unpackTexts(packed, space.strings()))
            locales.insert(text.locale);
    }
    return {locales.begin(), locales.end()};
}

QString textInColumn(const LocalizedTexts& texts, const SignalColumn& column)
{
    const auto found = column.locale ? std::ranges::find(texts, *column.locale, &LocalizedText::locale) : texts.begin();
    return found == texts.end() ? QString() : found->text;
}

QString unitSymbol(const Unit& unit)
{
    if (!unit.symbol.isEmpty())
        return unit.symbol;
    const auto known = std::ranges::find(commonUnits(), unit.code, &Unit::code);
    if (known != commonUnits().end())
        return known->symbol;
    return unit.name.isEmpty() ? unit.code : unit.name;
}

QString SignalReader::text(const Signal& signal, const SignalColumn& column)
{
    const AddressSpace& space = m_model.space;
    const Node node = signal.node;
    if (!column.appliesTo(space.classOf(node)))
        return {};
    switch (column.field) {
    case SignalField::Path:
        return signalPath(space, signal, m_top).join(u'/');
    case SignalField::DataType:
        return signalTypeOf(space, node).text(space);
    case SignalField::Unit:
        return unitSymbol(unit(node).value_or(Unit()));
    case SignalField::Range: {
        const std::optional<SignalRange> limits = range(node);
        return limits ? limits->text() : QString();
    }
    case SignalField::Access:
        return accessText(accessOf(space, node));
    case SignalField::Value:
        return valueText(node);
    case SignalField::States:
        return statesText(states(node));
    case SignalField::Description:
    case SignalField::DisplayName:
        return textInColumn(space.get<LocalizedTexts>(node, column.attribute()), column);
    case SignalField::NodeId:
        return space.id(node).ns == m_model.ownNamespace ? toQt(space.identifierText(space.id(node)))
                                                         : labelledId(space, node);
    case SignalField::Address:
        return tagAddressOf(m_model, node);
    }
    return {};
}

DecodedValue SignalReader::value(Node variable)
{
    if (!m_model.space[variable].hasStoredValue())
        return {};
    return m_codec.decode(m_model.valueOf(variable), valueTypeOf(m_model.space, variable));
}

bool SignalReader::hasPlainValue(Node variable)
{
    const DecodedValue decoded = value(variable);
    if (decoded.kind != DecodedValue::Kind::Null)
        return decoded.kind != DecodedValue::Kind::Array && decoded.isWhole() &&
               isTypedAsText(m_model.space, decoded.dataType);
    const NodeData& data = m_model.space[variable];
    return rankNarrows(rank::scalar, data.valueRank) &&
           (builtinOf(m_model.space, data.dataType) == Builtin::Variant || isTypedAsText(m_model.space, data.dataType));
}

QString SignalReader::valueText(Node variable)
{
    const DecodedValue decoded = value(variable);
    if (decoded.kind == DecodedValue::Kind::Scalar)
        return decodedText(m_model, decoded);
    return valueSummary(m_model, decoded);
}

// A declaration need not repeat the Properties of the one that it overrides.
DecodedValue SignalReader::propertyValue(Node variable, std::string_view name)
{
    const AddressSpace& space = m_model.space;
    Node property = findStandardChild(space, variable, name);
    if (property == Node::None && modellingRule(space, variable) != Node::None)
        for (const MemberRow& row : memberRowsOf(space, variable))
            if (row.name.ns == Namespace::Core && space.text(row.name.text) == name)
                property = row.shown();
    return value(property);
}

std::optional<Unit> SignalReader::unit(Node variable)
{
    const DecodedValue information = propertyValue(variable, "EngineeringUnits");
    return information.kind == DecodedValue::Kind::Structure ? unitIn(information) : std::nullopt;
}

std::optional<SignalRange> SignalReader::range(Node variable)
{
    const DecodedValue limits = propertyValue(variable, "EURange");
    if (limits.kind != DecodedValue::Kind::Structure || limits.dataType != ua::Range || limits.items.size() != 2)
        return std::nullopt;
    const auto end = [&limits](std::size_t field) {
        return parseNumber<double>(trimmed(limits.items[field].xml.text)).value_or(0);
    };
    return SignalRange{end(range_field::low), end(range_field::high)};
}

std::vector<DataTypeField> SignalReader::states(Node variable)
{
    const QString whenFalse = localizedTextOf(propertyValue(variable, "FalseState").xml).text;
    const QString whenTrue = localizedTextOf(propertyValue(variable, "TrueState").xml).text;
    if (!whenFalse.isEmpty() || !whenTrue.isEmpty())
        return {{.name = whenFalse, .value = 0}, {.name = whenTrue, .value = 1}};
    const std::vector<DataTypeField> counted = enumValuesIn(propertyValue(variable, "EnumStrings"));
    return counted.empty() ? enumValuesIn(propertyValue(variable, "EnumValues")) : counted;
}

} // namespace uasmith
