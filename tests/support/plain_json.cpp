#include "tests/support/plain_json.h"

#include "model/values/scalar.h"

#include <QDateTime>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <cmath>

namespace uasmith::test {
namespace {

QJsonValue plainScalar(const Model& model, const XmlValue& xml)
{
    const Builtin builtin = builtinNamed(xml.name);
    const QString text = toQt(xml.text);
    const double number = builtin == Builtin::Float ? parseNumber<float>(xml.text).value_or(0)
                                                    : parseNumber<double>(xml.text).value_or(0);
    switch (builtin) {
    case Builtin::Boolean:
        return parseBoolean(xml.text).value_or(false);
    case Builtin::Int64:
    case Builtin::UInt64:
    case Builtin::ByteString:
        return text;
    case Builtin::DateTime:
        return QDateTime::fromString(text, Qt::ISODateWithMs).toUTC().toString(Qt::ISODateWithMs);
    case Builtin::StatusCode:
        return toQt(xml.childText("Code")).toDouble();
    case Builtin::NodeId:
        return model.space.portableId(nodeOf(xml));
    case Builtin::QualifiedName:
        return toQt(model.space.uri(std::get<Namespace>(xml.children[0].link)) + ':' + xml.childText("Name"));
    default:
        if (!isNumber(builtin))
            return scalarText(model, builtin, xml);
        return std::isfinite(number) ? QJsonValue(number)
               : std::isnan(number)  ? "NaN"
               : number > 0          ? "Infinity"
                                     : "-Infinity";
    }
}

} // namespace

QJsonValue plainJson(const Model& model, const DecodedValue& decoded)
{
    if (decoded.kind == DecodedValue::Kind::Scalar)
        return plainScalar(model, decoded.xml);
    QJsonArray items;
    QJsonObject fields;
    for (const DecodedValue& item : decoded.items) {
        const QJsonValue content = plainJson(model, item);
        items.append(content);
        if (!content.isNull() && content != "" && content != QJsonArray())
            fields.insert(item.fieldName.toLower(), content);
    }
    if (decoded.kind != DecodedValue::Kind::Array)
        return decoded.kind == DecodedValue::Kind::Structure ? QJsonValue(fields) : QJsonValue();
    QJsonArray dimensions;
    for (const std::uint32_t length : decoded.dimensions)
        dimensions.append(qint64(length));
    return dimensions.isEmpty() ? QJsonValue(items) : QJsonObject{{"dimensions", dimensions}, {"items", items}};
}

QJsonValue plainValueOf(const Model& model, Node node)
{
    return plainJson(model, Codec(model).decode(model.valueOf(node), valueTypeOf(model.space, node)));
}

QString jsonText(const QJsonValue& json)
{
    return QJsonDocument(QJsonArray{json}).toJson(QJsonDocument::Compact).mid(1).chopped(1);
}

QString everyKindOfValue()
{
    QString edits = R"(
        {'op': 'add', 'class': 'DataType', 'parent': 'Enumeration', 'name': 'Colour', 'fields': ['Red', {'name': 'Blue', 'value': 5}]},
        {'op': 'add', 'class': 'DataType', 'parent': 'Byte', 'name': 'Marks', 'optionSet': true, 'fields': ['Seen', {'name': 'Late', 'value': 3}]},
        {'op': 'add', 'class': 'DataType', 'parent': 'Structure', 'name': 'PointDataType',
         'fields': [{'name': 'X', 'dataType': 'Double'}, {'name': 'Tint', 'dataType': 'Colour'}]},
        {'op': 'add', 'class': 'DataType', 'parent': 'PointDataType', 'name': 'NamedPointDataType', 'fields': [{'name': 'Label', 'dataType': 'String'}]},
        {'op': 'add', 'class': 'DataType', 'parent': 'Union', 'name': 'EitherDataType',
         'fields': [{'name': 'Count', 'dataType': 'UInt32'}, {'name': 'Place', 'dataType': 'PointDataType'}]},
        {'op': 'add', 'class': 'DataType', 'parent': 'Structure', 'name': 'PathDataType',
         'fields': [{'name': 'Start', 'dataType': 'PointDataType'}, {'name': 'Steps', 'dataType': 'PointDataType', 'valueRank': 1},
                    {'name': 'Note', 'dataType': 'String', 'optional': true}, {'name': 'Span', 'dataType': 'Range', 'optional': true}]})";
    const auto add = [&edits](const char* name, const char* dataType, int valueRank, const char* value) {
        edits += QString(", {'op': 'add', 'class': 'Variable', 'parent': 'Objects', 'name': '%1', 'dataType': '%2', "
                         "'valueRank': %3, 'value': %4}")
                     .arg(name, dataType, QString::number(valueRank), value);
    };
    add("Path", "PathDataType", -1,
        "{'Start': {'X': 1.5, 'Tint': 'Blue'}, 'Steps': [{'X': 2}, {'X': 3, 'Tint': 'Blue'}], 'Span': [1, 9]}");
    add("Named", "PointDataType", -1, "{'$type': 'NamedPointDataType', 'X': 4, 'Label': 'a&b'}");
    add("Points", "PointDataType", 1, "[{'X': 1}, {'X': 2, 'Tint': 5}]");
    add("Either", "EitherDataType", -1, "{'Place': {'X': 7}}");
    add("Tint", "Colour", -1, "'Blue'");
    add("Flags", "Marks", -1, "['Late']");
    add("Grid", "Int16", 2, "[[1, 2, 3], [4, 5, 6]]");
    add("Unit", "EUInformation", -1, "'°C'");
    add("Huge", "UInt64", -1, "'18446744073709551615'");
    add("Texts", "LocalizedText", 1, "['one', {'locale': 'de', 'text': 'zwei'}]");
    add("When", "DateTime", -1, "'2026-03-01 14:30:00.125'");
    return edits;
}

} // namespace uasmith::test
