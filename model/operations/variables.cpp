#include "model/operations/variables.h"

#include "model/operations/clipboard.h"
#include "model/operations/delete_nodes.h"
#include "model/operations/relink.h"
#include "model/operations/script_parts.h"
#include "model/operations/set_attribute.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/core_fields.h"
#include "model/values/datum_editing.h"
#include "model/values/enum_values.h"
#include "model/values/units.h"

namespace uasmith {
namespace {

void requireVariable(const Transaction& transaction, Node node)
{
    transaction.requireOwn(node);
    if (transaction.space().classOf(node) != NodeClass::Variable)
        throw Error(tr("%1 is not a Variable.").arg(nodePath(transaction.space(), node)));
}

bool declares(const AddressSpace& space, Node variable, std::string_view name)
{
    return std::ranges::any_of(memberRowsOf(space, variable), [&](const MemberRow& row) {
        return row.name.ns == Namespace::Core && space.text(row.name.text) == name;
    });
}

DecodedValue axisValue(Codec& codec, const QString& title)
{
    DecodedValue axis = codec.defaultFor({ua::AxisInformation});
    axis.field(u"EURange"_s)->items = rangeValue(codec, u"0"_s, u"100"_s).items;
    axis.field(u"EngineeringUnits"_s)->items[unit_field::unitId].xml.text = "-1"; // No unit.
    axis.field(u"Title"_s)->xml = parseValue(codec, ua::LocalizedText, title).xml;
    return axis;
}

DecodedValue startingValue(Codec& codec, Node variable, Node property)
{
    const AddressSpace& space = codec.model().space;
    const std::string_view name = space.nameOf(property);
    const ValueType valueType = valueTypeOf(space, property);
    const auto text = [&](const QString& words) { return parseValue(codec, ua::LocalizedText, words); };
    if (valueType.dataType == ua::Range)
        return rangeValue(codec, u"0"_s, u"100"_s);
    if (valueType.dataType == ua::AxisInformation && valueType.valueRank == rank::scalar)
        return axisValue(codec, toQt(name.substr(0, 1)));
    if (name == "Title" || name == "TrueState" || name == "FalseState")
        return text(name == "Title" ? nodeName(space, variable) : name == "TrueState" ? u"On"_s : u"Off"_s);
    if (name == "EnumStrings" || name == "EnumValues")
        return enumValueList(codec, valueType.dataType,
                             {{.name = u"Off"_s, .value = 0}, {.name = u"On"_s, .value = 1}});
    return name == "AxisScaleType" ? codec.defaultFor(valueType) : DecodedValue();
}

} // namespace

const std::vector<VariableKind>& variableKinds()
{
    static const std::vector<VariableKind> kinds{
        {"plain", tr("Plain data"), ua::BaseDataVariableType, Node::None},
        {"measurement", tr("A measurement, with a range and a unit"), ua::AnalogItemType, ua::Double},
        {"two-states", tr("One of two states"), ua::TwoStateDiscreteType, Node::None},
        {"states", tr("One of several states, counted from 0"), ua::MultiStateDiscreteType, ua::UInt32},
        {"numbered-states", tr("One of several states, with numbers of their own"), ua::MultiStateValueDiscreteType,
         ua::Int32},
        {"spectrum", tr("A spectrum or curve"), ua::YArrayItemType, ua::Double},
        {"image", tr("An image"), ua::ImageItemType, ua::Double},
        {"cube", tr("A cube of values"), ua::CubeItemType, ua::Double},
    };
    return kinds;
}

const VariableKind& kindOfVariableType(const AddressSpace& space, Node type)
{
    for (const Node each : supertypeChain(space, type))
        for (const VariableKind& kind : variableKinds())
            if (kind.type == each || (each == ua::BaseAnalogType && kind.type == ua::AnalogItemType))
                return kind;
    return variableKinds().front();
}

void fillDataAccess(Transaction& transaction, Node variable)
{
    const AddressSpace& space = transaction.space();
    if (!isSubtypeOf(space, typeDefinition(space, variable), ua::DataItemType))
        return;
    Codec codec(transaction.model());
    for (const Node property : childrenOf(space, variable)) {
        if (!space.isOwn(property) || space[property].browseName.ns != Namespace::Core ||
            space[property].hasStoredValue())
            continue;
        transaction.setValue(property, codec.encode(startingValue(codec, variable, property)));
    }
}

Node variableTypeOf(const AddressSpace& space, Node node)
{
    return space.classOf(node) == NodeClass::VariableType ? node : typeDefinition(space, node);
}

bool isDataItem(const AddressSpace& space, Node node)
{
    return hasValue(space.classOf(node)) && isSubtypeOf(space, variableTypeOf(space, node), ua::DataItemType);
}

bool needsRangeAndUnit(const AddressSpace& space, Node type)
{
    return space.id(type).ns == Namespace::Core &&
           (isSubtypeOf(space, type, ua::AnalogItemType) || isSubtypeOf(space, type, ua::ArrayItemType));
}

void setVariableKind(Transaction& transaction, Node variable, const VariableKind& kind)
{
    const AddressSpace& space = transaction.space();
    requireVariable(transaction, variable);
    convertVariable(transaction, variable, VariableRole::DataVariable);
    const Node wanted = kind.dataType == Node::None ? space[kind.type].dataType : kind.dataType;
    if (space[space[variable].dataType].isAbstract ||
        !isSubtypeOf(space, space[variable].dataType, space[kind.type].dataType))
        setAttribute(transaction, variable, Attribute::DataType,
                     wanted == ua::BaseDataType ? space[variable].dataType : wanted);
    if (!rankNarrows(space[variable].valueRank, space[kind.type].valueRank))
        setAttribute(transaction, variable, Attribute::ValueRank, std::int64_t(space[kind.type].valueRank));
    setTypeDefinition(transaction, variable, kind.type);
    fillDataAccess(transaction, variable);
}

Node setMemberValue(Transaction& transaction, Node owner, const QString& member, const DecodedValue& decoded)
{
    const AddressSpace& space = transaction.space();
    const Node node = provideMember(transaction, owner, {transaction.name(Namespace::Core, member)});
    setValue(transaction, node, Codec(transaction.model()).encode(decoded));
    // What a type says about its Variables is of use only if they get it.
    if (modellingRule(space, node) == ua::Optional && decoded.kind != DecodedValue::Kind::Null)
        setModellingRule(transaction, node, ua::Mandatory);
    const Nodes declarations = Inheritance(space).declarationsOf(node);
    if (decoded.kind == DecodedValue::Kind::Null && !declarations.empty() &&
        modellingRule(space, declarations[0]) == ua::Optional)
        deleteNodes(transaction, {node});
    return node;
}

Unit findUnitOrSaySo(Transaction& transaction, const QString& typed)
{
    const Unit found = findUnit(transaction.model(), typed);
    if (found.name.isEmpty())
        transaction.addNotice(tr("%1 is not a unit that UASmith knows. It is stored as a UNECE code, without a symbol "
                                 "or name of its own.")
                                  .arg(found.code));
    return found;
}

void setUnit(Transaction& transaction, Node variable, const QString& unit)
{
    const AddressSpace& space = transaction.space();
    if (!declares(space, variable, "EngineeringUnits") && space.classOf(variable) == NodeClass::Variable &&
        !isProperty(space, variable))
        setVariableKind(transaction, variable, kindOfVariableType(space, ua::AnalogItemType));
    if (isProperty(space, variable))
        throw Refusal(rule_id::propertyHasChildren,
                      tr("%1 is a Property, and a Property cannot have a unit.").arg(nodePath(space, variable)));
    Codec codec(transaction.model());
    setMemberValue(transaction, variable, u"EngineeringUnits"_s, unitValue(codec, findUnitOrSaySo(transaction, unit)));
}

void setStates(Transaction& transaction, Node variable, const std::vector<DataTypeField>& states)
{
    const AddressSpace& space = transaction.space();
    Codec codec(transaction.model());
    for (const DataTypeField& state : states)
        requireName(state.name);
    if (declares(space, variable, "TrueState") && states.size() == 2) {
        setMemberValue(transaction, variable, u"FalseState"_s, parseValue(codec, ua::LocalizedText, states[0].name));
        setMemberValue(transaction, variable, u"TrueState"_s, parseValue(codec, ua::LocalizedText, states[1].name));
        return;
    }
    const bool hasNumbers = declares(space, variable, "EnumValues");
    if (!hasNumbers && !declares(space, variable, "EnumStrings"))
        throw Error(tr("The type of %1 does not take these states.").arg(nodePath(space, variable)));
    std::vector<DataTypeField> numbered = states;
    for (std::size_t i = 0; i < numbered.size(); ++i) {
        if (!hasNumbers)
            numbered[i].value = static_cast<std::int64_t>(i);
        if (std::ranges::count(states, states[i].value, &DataTypeField::value) > 1 && hasNumbers)
            throw Refusal(rule_id::fieldDuplicate, tr("Two states have the number %1.").arg(states[i].value));
    }
    const Node property = provideMember(
        transaction, variable, {transaction.name(Namespace::Core, hasNumbers ? u"EnumValues"_s : u"EnumStrings"_s)});
    const DecodedValue old = codec.decode(transaction.model().valueOf(property), valueTypeOf(space, property));
    if (!old.isWhole())
        transaction.noteLoss(tr("%1 loses the parts of its value that cannot be read").arg(nodePath(space, property)));
    if (space[property].dimensions != Symbol::Empty)
        transaction.set(property, Attribute::ArrayDimensions, Dimensions{0});
    setValue(transaction, property,
             codec.encode(enumValueList(codec, hasNumbers ? ua::EnumValueType : ua::LocalizedText, numbered, old)));
    updateValueAsText(transaction, variable);
}

void convertVariable(Transaction& transaction, Node variable, VariableRole role)
{
    const bool toProperty = role == VariableRole::Property;
    requireVariable(transaction, variable);
    if (isProperty(transaction.space(), variable) == toProperty)
        return;
    setParentReference(transaction, variable, toProperty ? ua::HasProperty : ua::HasComponent);
    // A faulty file may have given the Property a DataVariable's type already, whose members would go with it.
    const AddressSpace& space = transaction.space();
    if (toProperty || !isSubtypeOf(space, typeDefinition(space, variable), ua::BaseDataVariableType))
        setTypeDefinition(transaction, variable, toProperty ? ua::PropertyType : ua::BaseDataVariableType);
}

Node extractVariableType(Transaction& transaction, const Nodes& variables, const QString& name)
{
    const AddressSpace& space = transaction.space();
    if (variables.empty())
        throw Error(tr("Name the Variables to extract a type from."));
    for (const Node variable : variables)
        requireVariable(transaction, variable);
    const Node first = variables.front();
    Inheritance inheritance(space);
    const Nodes children = extraChildrenOf(space, inheritance, first);
    const auto allAgree = [&](auto part) {
        return std::ranges::all_of(variables, [&](Node each) { return space[each].*part == space[first].*part; });
    };
    NewNode wish{.nodeClass = NodeClass::VariableType, .parent = typeDefinition(space, first), .name = name};
    if (allAgree(&NodeData::dataType))
        wish.dataType = space[first].dataType;
    if (allAgree(&NodeData::valueRank))
        wish.valueRank = space[first].valueRank;
    const Node type = addNode(transaction, wish);
    for (const Node child : children) {
        const QualifiedName childName = space[child].browseName;
        const Node declaration = pasteNodes(transaction, copyNodes(transaction.model(), {child}), type);
        const auto has = [&](Node each) { return findChild(space, each, childName) != Node::None; };
        const auto hasSameValue = [&](Node each) {
            return transaction.model().valueOf(findChild(space, each, childName)) == transaction.model().valueOf(child);
        };
        if (!std::ranges::all_of(variables, has))
            setModellingRule(transaction, declaration, ua::Optional);
        if (hasValue(space.classOf(child)) && !std::ranges::all_of(variables, hasSameValue))
            transaction.setValue(declaration, std::nullopt);
    }
    for (const Node variable : variables) {
        setTypeDefinition(transaction, variable, type);
        transaction.noteEffect(Effect::Kind::Changed, variable);
    }
    return type;
}

void dissolveVariableType(Transaction& transaction, Node type)
{
    const AddressSpace& space = transaction.space();
    for (const Node use : sourcesOf(space, type, ua::HasTypeDefinition))
        setTypeDefinition(transaction, use, space.supertype(type));
    deleteNodes(transaction, {type});
}

QString extractedTypeName(const AddressSpace& space, Node variable)
{
    return freeName(space, Node::None, nodeName(space, variable) + "Type"_L1);
}

namespace {

Node runDataAccess(Transaction& transaction, Arguments& arguments)
{
    const Node variable = arguments.node("node");
    if (arguments.has("kind"))
        setVariableKind(transaction, variable, readKind(arguments));
    writeDataAccess(transaction, arguments, variable);
    return variable;
}

Node runConvert(Transaction& transaction, Arguments& arguments)
{
    const Node variable = arguments.node("node");
    convertVariable(transaction, variable,
                    arguments.text("to") == "Property"_L1 ? VariableRole::Property : VariableRole::DataVariable);
    return variable;
}

Node runExtract(Transaction& transaction, Arguments& arguments)
{
    const Nodes variables = arguments.nodes("node");
    return extractVariableType(transaction, variables, arguments.text("name"));
}

bool isOwnVariable(const AddressSpace& space, Node node)
{
    return space.isOwn(node) && space.classOf(node) == NodeClass::Variable;
}

bool isOwnDataVariable(const AddressSpace& space, Node node)
{
    return isOwnVariable(space, node) && !isProperty(space, node);
}

} // namespace

OperationInfos variableOperations()
{
    using T = ParameterType;
    return {
        {.id = OperationId("dataAccess"),
         .summary = "Sets a Variable's Data Access type and Properties.",
         .parameters = joined(
             {{{"node", T::Node, "The node to change.", nullptr, {NodeClass::Variable, NodeClass::VariableType}}},
              dataAccessParameters()}),
         .run = runDataAccess},
        {.id = OperationId("convert"),
         .summary = "Turns a Variable into a Property or a DataVariable.",
         .parameters = {{"node", T::Node, "The Variable.", nullptr, {NodeClass::Variable}},
                        {"to", T::Choice, "What it becomes.", nullptr, {}, {u"Property"_s, u"DataVariable"_s}}},
         .run = runConvert,
         .isAvailable = isOwnVariable},
        {.id = OperationId("extract"),
         .summary = "Makes a VariableType of what several Variables share, and gives it to them.",
         .parameters = {{"node", T::Nodes, "The DataVariables.", nullptr, {NodeClass::Variable}},
                        {"name", T::Name, "The name of the type."}},
         .run = runExtract,
         .isAvailable = isOwnDataVariable},
    };
}

} // namespace uasmith
