#include "model/operations/signal_settings.h"

#include "model/nodeset/node_markup.h"
#include "model/nodeset/strict_parser.h"
#include "model/nodeset/tag_address.h"
#include "model/nodeset/value_reader.h"
#include "model/operations/delete_nodes.h"
#include "model/operations/instantiate.h"
#include "model/operations/relink.h"
#include "model/operations/set_attribute.h"
#include "model/operations/variables.h"
#include "model/types/hierarchy.h"
#include "model/types/members.h"
#include "model/types/naming.h"
#include "model/values/datum_editing.h"
#include "model/values/enum_values.h"
#include "model/values/units.h"

namespace uasmith {
namespace {

/// Whether it has one of the types that the columns choose among, and no declaration insists on that.
bool mayTakeType(const AddressSpace& space, Node variable, Node type)
{
    constexpr Node chosenByColumns[] = {ua::BaseDataVariableType,   ua::DataItemType,
                                        ua::AnalogUnitType,         ua::AnalogItemType,
                                        ua::AnalogUnitRangeType,    ua::TwoStateDiscreteType,
                                        ua::MultiStateDiscreteType, ua::MultiStateValueDiscreteType};
    if (!contains(chosenByColumns, typeDefinition(space, variable)))
        return false;
    return std::ranges::all_of(Inheritance(space).declarationsOf(variable), [&](Node declaration) {
        return isSubtypeOf(space, type, typeDefinition(space, declaration));
    });
}

void requireNoProperty(const AddressSpace& space, Node variable, const QString& what)
{
    if (isProperty(space, variable))
        throw Error(tr("%1 is a Property, and a Property cannot have %2.").arg(nodePath(space, variable), what));
}

void removeStandardProperty(Transaction& transaction, Node variable, const QString& name)
{
    const AddressSpace& space = transaction.space();
    const Node property = findStandardChild(space, variable, name.toStdString());
    if (property == Node::None)
        return;
    const Nodes declarations = Inheritance(space).declarationsOf(property);
    if (!declarations.empty() && modellingRule(space, declarations.front()) == ua::Mandatory)
        setValue(transaction, property, std::nullopt);
    else
        deleteNodes(transaction, {property}, Dependents::Delete);
}

/// Sets EngineeringUnits or EURange, or with a null value removes it.
void setAnalogProperty(Transaction& transaction, Node variable, const QString& name, const DecodedValue& value)
{
    const AddressSpace& space = transaction.space();
    transaction.requireOwn(variable);
    const bool isRemoved = value.kind == DecodedValue::Kind::Null;
    const auto willHave = [&](const QString& property) {
        return property == name ? !isRemoved : findStandardChild(space, variable, property.toStdString()) != Node::None;
    };
    const Node fitting = analogTypeFor(willHave(u"EngineeringUnits"_s), willHave(u"EURange"_s));
    const bool hadIt = findStandardChild(space, variable, name.toStdString()) != Node::None;
    if (!isRemoved && !hadIt) {
        requireNoProperty(space, variable, tr("a unit or a range"));
        if (space[variable].dataType == ua::BaseDataType)
            setAttribute(transaction, variable, Attribute::DataType, ua::Double);
        if (!isSubtypeOf(space, space[variable].dataType, ua::Number))
            throw Error(tr("Only a number has a unit or a range, and %1 has the DataType %2.")
                            .arg(nodePath(space, variable), nodeName(space, space[variable].dataType)));
    }
    if (hadIt == isRemoved && mayTakeType(space, variable, fitting))
        setTypeDefinition(transaction, variable, fitting);
    if (isRemoved)
        removeStandardProperty(transaction, variable, name);
    else
        setMemberValue(transaction, variable, name, value);
}

} // namespace

Node analogTypeFor(bool hasUnit, bool hasRange)
{
    if (hasRange)
        return hasUnit ? ua::AnalogUnitRangeType : ua::AnalogItemType;
    return hasUnit ? ua::AnalogUnitType : ua::BaseDataVariableType;
}

Node discreteTypeFor(const AddressSpace& space, Node dataType, const std::vector<DataTypeField>& states)
{
    const bool isCounted = countsUpFromZero(states);
    if (isSubtypeOf(space, dataType, ua::Boolean))
        return states.size() == 2 && isCounted ? ua::TwoStateDiscreteType : Node::None;
    if (isSubtypeOf(space, dataType, ua::UInteger) && isCounted)
        return ua::MultiStateDiscreteType;
    const bool isWhole = isSubtypeOf(space, dataType, ua::UInteger) || isSubtypeOf(space, dataType, ua::Integer);
    return isWhole ? ua::MultiStateValueDiscreteType : Node::None;
}

Node provideSignal(Transaction& transaction, const Signal& signal)
{
    if (!signal.inherited)
        return signal.node;
    const std::vector<QualifiedName>& names = signal.inherited->names;
    return provideMember(transaction, signal.inherited->holder, {names.begin(), names.end()});
}

void setSignalType(Transaction& transaction, Node variable, const SignalType& type)
{
    setAttribute(transaction, variable, Attribute::DataType, type.dataType);
    setAttribute(transaction, variable, Attribute::ValueRank, std::int64_t(type.valueRank));
    if (signalTypeOf(transaction.space(), variable).text(transaction.space()) != type.text(transaction.space()))
        setAttribute(transaction, variable, Attribute::ArrayDimensions, type.dimensions);
}

void setSignalUnit(Transaction& transaction, Node variable, const std::optional<Unit>& unit)
{
    Codec codec(transaction.model());
    setAnalogProperty(transaction, variable, u"EngineeringUnits"_s, unit ? unitValue(codec, *unit) : DecodedValue());
}

void setSignalRange(Transaction& transaction, Node variable, const std::optional<SignalRange>& range)
{
    Codec codec(transaction.model());
    if (range && range->low > range->high)
        throw Error(tr("The range %1 ends below its start.").arg(range->text()));
    setAnalogProperty(transaction, variable, u"EURange"_s,
                      range ? rangeValue(codec, toQt(numberText(range->low)), toQt(numberText(range->high)))
                            : DecodedValue());
}

void setSignalStates(Transaction& transaction, Node variable, const std::vector<DataTypeField>& states)
{
    const AddressSpace& space = transaction.space();
    transaction.requireOwn(variable);
    Node fitting = ua::BaseDataVariableType;
    if (!states.empty()) {
        requireNoProperty(space, variable, tr("states"));
        if (space[variable].dataType == ua::BaseDataType)
            setAttribute(transaction, variable, Attribute::DataType, states.size() == 2 ? ua::Boolean : ua::UInt32);
        fitting = discreteTypeFor(space, space[variable].dataType, states);
    } else if (SignalReader(transaction.model()).states(variable).empty()) {
        return;
    }
    const Node present = typeDefinition(space, variable);
    const bool holdsThem = !states.empty() && (present == fitting || present == ua::MultiStateValueDiscreteType);
    if (!holdsThem && fitting != Node::None && mayTakeType(space, variable, fitting)) {
        setTypeDefinition(transaction, variable, fitting);
        for (const QString& name : u"TrueState FalseState EnumStrings EnumValues ValueAsText"_s.split(u' '))
            removeStandardProperty(transaction, variable, name);
    } else if (states.empty()) {
        throw Error(tr("The type of %1 demands states.").arg(nodePath(space, variable)));
    } else if (fitting == Node::None && !isSubtypeOf(space, present, ua::DiscreteItemType)) {
        throw Error(tr("A Boolean has two states, and an integer any number. %1 has the DataType %2.")
                        .arg(nodePath(space, variable), nodeName(space, space[variable].dataType)));
    }
    if (!states.empty())
        setStates(transaction, variable, states);
}

void setSignalAccess(Transaction& transaction, Node variable, Access access)
{
    const NodeData old = transaction.space()[variable];
    constexpr auto currentBits = std::uint32_t(Access::ReadWrite);
    const std::uint32_t withheld = old.accessLevel & ~old.userAccessLevel;
    const std::uint32_t granted = std::uint32_t(access);
    setAttribute(transaction, variable, Attribute::AccessLevel,
                 std::int64_t((old.accessLevel & ~currentBits) | granted));
    setAttribute(transaction, variable, Attribute::UserAccessLevel,
                 std::int64_t((old.userAccessLevel & ~currentBits) | (granted & ~withheld)));
}

void setTagAddress(Transaction& transaction, Node variable, const QString& address)
{
    const Model& model = transaction.model();
    requireXmlText(address);
    if (tagAddressOf(model, variable) == address)
        return;
    NodeData data = model.space[variable];
    const std::string extensions = withTagAddress(extensionsOf(model, data), address);
    data.carriedExtensions = transaction.strings().intern(trimmed(extensions).empty() ? " " : extensions);
    transaction.update(variable, std::move(data));
    if (const QString other = tagAddressOf(model, variable); other != address)
        transaction.addNotice(
            tr("%1 keeps the address %2, which another tool has written.").arg(nodePath(model.space, variable), other));
}

LocalizedTexts withTextInColumn(LocalizedTexts texts, const SignalColumn& column, const QString& text,
                                const QString& nodeName)
{
    const auto found = column.locale ? std::ranges::find(texts, *column.locale, &LocalizedText::locale) : texts.begin();
    if (found == texts.end() && !text.isEmpty())
        texts.insert(column.locale == QString() ? texts.begin() : found, {column.locale.value_or(QString()), text});
    else if (found != texts.end() && text.isEmpty())
        texts.erase(found);
    else if (found != texts.end())
        found->text = text;
    if (texts.empty() && column.field == SignalField::DisplayName) // Every node has one.
        texts.push_back({{}, nodeName});
    return texts;
}

void setSignalText(Transaction& transaction, Node node, const SignalColumn& column, const QString& text)
{
    const AddressSpace& space = transaction.space();
    setAttribute(
        transaction, node, column.attribute(),
        withTextInColumn(space.get<LocalizedTexts>(node, column.attribute()), column, text, nodeName(space, node)));
}

} // namespace uasmith
