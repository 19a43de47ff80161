#include "model/operations/script_parts.h"

#include "model/operations/data_types.h"
#include "model/operations/methods.h"
#include "model/operations/operation_info.h"
#include "model/operations/script_value.h"
#include "model/operations/set_attribute.h"

#include <QJsonObject>

namespace uasmith {

Parameters joined(std::initializer_list<Parameters> groups)
{
    Parameters all;
    for (const Parameters& group : groups)
        all.insert(all.end(), group.begin(), group.end());
    return all;
}

Parameters memberParameters()
{
    return {
        {"optional", ParameterType::MemberPaths, "The optional members to include.", "none"},
        {"fill", ParameterType::Placeholders, "The children to make for placeholders.", "none"},
        {"types", ParameterType::MemberTypes, "Subtypes, for members whose declared type is abstract.", "as declared"}};
}

Parameters argumentParameters()
{
    return {{"inputs", ParameterType::Fields, "A Method's input arguments.", "unchanged"},
            {"outputs", ParameterType::Fields, "A Method's output arguments.", "unchanged"}};
}

Parameters dataAccessParameters()
{
    QStringList kinds;
    for (const VariableKind& kind : variableKinds())
        kinds.append(toQt(kind.id));
    return {
        {"kind", ParameterType::Choice, "What a Variable stands for, which chooses its type.", "unchanged", {}, kinds},
        {"unit", ParameterType::Unit, "Its EngineeringUnits.", "unchanged"},
        {"range", ParameterType::Range, "Its EURange.", "unchanged"},
        {"instrumentRange", ParameterType::Range, "Its InstrumentRange.", "unchanged"},
        {"precision", ParameterType::Value, "Its ValuePrecision.", "unchanged"},
        {"states", ParameterType::Fields, "The names of its states.", "unchanged"}};
}

MemberChoices readChoices(Transaction& transaction, Arguments& arguments)
{
    MemberChoices choices;
    for (const QJsonValueConstRef entry : arguments.list("fill")) {
        Arguments fill(transaction, objectFromJson(entry, tr("An entry of fill")));
        QStringList path = fill.text("placeholder").split(u'/');
        const MemberChoice choice{path.takeLast(), fill.text("name"), fill.optionalNode("type").value_or(Node::None)};
        (path.isEmpty() ? choices : choiceAt(choices, path).below).push_back(choice);
        fill.rejectUnused();
    }
    for (const QString& path : arguments.texts("optional"))
        choiceAt(choices, path.split(u'/'));
    const QJsonObject types =
        arguments.has("types") ? objectFromJson(arguments.json("types"), u"types"_s) : QJsonObject();
    for (auto entry = types.begin(); entry != types.end(); ++entry)
        choiceAt(choices, entry.key().split(u'/')).type = nodeFromJson(transaction, *entry);
    return choices;
}

void writeArgumentLists(Transaction& transaction, Arguments& arguments, Node method)
{
    for (const auto& [key, list] : {std::pair{"inputs", ArgumentList::Input}, {"outputs", ArgumentList::Output}})
        if (arguments.has(key))
            setArguments(transaction, method, list,
                         fieldsFromJson(transaction, arguments.list(key), Numbering::None,
                                        argumentsOf(transaction.model(), method, list)));
}

void writeValue(Transaction& transaction, Node node, const QJsonValue& json)
{
    Codec codec(transaction.model());
    setValue(transaction, node, codec.encode(valueFromJson(codec, valueTypeOf(transaction.space(), node), json)));
}

const VariableKind& readKind(Arguments& arguments)
{
    return *std::ranges::find(variableKinds(), arguments.text("kind").toStdString(), &VariableKind::id);
}

void writeFields(Transaction& transaction, Arguments& arguments, Node dataType)
{
    const DataTypeKind kind = kindOfDataType(transaction.space(), dataType);
    const std::vector<DataTypeField> old = ownFields(transaction.space(), dataType);
    const bool areNumbered = kind == DataTypeKind::Enumeration || kind == DataTypeKind::OptionSet;
    std::vector<int> origins;
    std::vector<DataTypeField> fields = fieldsFromJson(
        transaction, arguments.list("fields"), areNumbered ? Numbering::Counted : Numbering::None, old, &origins);
    setFields(transaction, dataType, std::move(fields), origins);
}

void writeDataAccess(Transaction& transaction, Arguments& arguments, Node variable)
{
    Codec codec(transaction.model());
    if (arguments.has("unit"))
        setUnit(transaction, variable, arguments.text("unit"));
    if (arguments.has("states"))
        setStates(transaction, variable, fieldsFromJson(transaction, arguments.list("states"), Numbering::Counted));
    for (const auto& [key, member] : {std::pair{"range", u"EURange"_s},
                                      {"instrumentRange", u"InstrumentRange"_s},
                                      {"precision", u"ValuePrecision"_s}})
        if (arguments.has(key))
            setMemberValue(
                transaction, variable, member,
                valueFromJson(codec, {member.endsWith("Range"_L1) ? ua::Range : ua::Double}, arguments.json(key)));
}

} // namespace uasmith
