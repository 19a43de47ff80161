#include "model/values/scalar.h"

#include "model/nodeset/node_markup.h"
#include "model/nodeset/portable_markup.h"
#include "model/types/naming.h"

#include <QDateTime>
#include <QRegularExpression>

#include <cmath>

namespace uasmith {
namespace {

std::string withDecimalPoint(QString text)
{
    static const QRegularExpression eitherWay(uR"(\A[+-]?[1-9]\d{0,2},\d{3}\z)"_s);
    static const QRegularExpression grouped(uR"(\A[+-]?\d{1,3}([,.' \x{A0}\x{202F}]\d{3})+([,.]\d+)?\z)"_s);
    text = text.trimmed();
    if (eitherWay.match(text).hasMatch())
        throw Error(tr("The comma in \"%1\" is ambiguous. Write %2 or %3.")
                        .arg(text, QString(text).remove(u','), QString(text).replace(u',', u'.')));
    std::string number = QString(text).replace(u',', u'.').toStdString();
    if (!parseNumber<double>(number) && grouped.match(text).hasMatch())
        throw Error(tr("Write \"%1\" without separators between the thousands.").arg(text));
    return number;
}

std::optional<std::string> floatingLiteral(Builtin builtin, std::string_view text)
{
    if (builtin == Builtin::Float) {
        const auto number = parseNumber<float>(text);
        return number ? std::optional(numberText(*number)) : std::nullopt;
    }
    const auto number = parseNumber<double>(text);
    return number ? std::optional(numberText(*number)) : std::nullopt;
}

/// In UTC, with all seven digits of the fraction that OPC UA has. A time without a zone is taken as UTC.
std::optional<std::string> dateTimeLiteral(const QString& text)
{
    static const QRegularExpression pattern(
        uR"(^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?(?:[.,](\d{1,7})0*)?)? ?(Z|[+-]\d\d:\d\d)?$)"_s);
    const QRegularExpressionMatch match = pattern.match(text);
    const auto part = [&match](int group, const QString& fallback) {
        return match.hasCaptured(group) ? match.captured(group) : fallback;
    };
    const QDateTime moment = QDateTime::fromString(
        match.captured(1) + u'T' + part(2, u"00:00"_s) + part(3, u":00"_s) + part(5, u"Z"_s), Qt::ISODate);
    if (!match.hasMatch() || !moment.isValid())
        return std::nullopt;
    // Part 6 §5.3.1.6: what lies beyond the years 1 to 9999 is written as the earliest or the latest time.
    if (const int year = moment.toUTC().date().year(); year < 1 || year > 9999)
        return year < 1 ? "0001-01-01T00:00:00Z" : "9999-12-31T23:59:59Z";
    const QString fraction = match.hasCaptured(4) ? u'.' + match.captured(4) : QString();
    return (moment.toUTC().toString(u"yyyy-MM-ddTHH:mm:ss") + fraction + u'Z').toStdString();
}

template <class Type>
Type valid(std::optional<Type> parsed, Builtin builtin, const QString& text)
{
    if (!parsed)
        throw Error(
            tr("\"%1\" is not a valid %2. It must be %3.").arg(text, toQt(builtinName(builtin)), expectation(builtin)));
    return std::move(*parsed);
}

/// Its elements stay in the XML namespace that the text gives them, or in none.
std::string markupOf(const QString& text)
{
    std::string content = QString(text).replace("\r\n"_L1, "\n"_L1).toStdString();
    if (!text.contains(u'<'))
        return content;
    if (const QString fault = contentFault(content); !fault.isEmpty())
        throw Error(tr("The XML is not well-formed: %1.").arg(fault));
    return withDeclarations(content, {});
}

std::optional<std::string> plainLiteral(Builtin builtin, const QString& typed)
{
    static const QRegularExpression hexadecimal(u"^([0-9a-fA-F]{2})*$"_s);
    QString text = typed.trimmed();
    if (isInteger(builtin))
        return integerLiteral(builtin, text.toStdString());
    switch (builtin) {
    case Builtin::Boolean:
        if (const auto flag = parseBoolean(text.toLower().toStdString()))
            return *flag ? "true" : "false";
        return std::nullopt;
    case Builtin::Float:
    case Builtin::Double:
        return floatingLiteral(builtin, withDecimalPoint(text));
    case Builtin::DateTime:
        return dateTimeLiteral(text);
    case Builtin::ByteString:
        if (!hexadecimal.match(text.remove(u' ')).hasMatch())
            return std::nullopt;
        return QByteArray::fromHex(text.toLatin1()).toBase64().toStdString();
    case Builtin::XmlElement:
        return markupOf(text);
    default:
        return typed.toStdString();
    }
}

XmlValue parseNodeId(const Model& model, std::string name, const QString& text)
{
    XmlValue value = nodeIdValue(Node::None, std::move(name));
    if (text.isEmpty())
        return value;
    const auto id = parseIdText(text.toStdString());
    // Part 6 §5.1.12: an ExpandedNodeId may name any server and any namespace.
    const bool hasUnknownUri = id && id->uri && !model.space.findNamespace(*id->uri);
    if (value.name == "ExpandedNodeId" && (hasUnknownUri || parseRemoteId(text.toStdString()))) {
        value.children = {{"Identifier", text.toStdString()}};
        return value;
    }
    try {
        value.children[0].link = findNode(model, text);
    } catch (const Error&) {
        // A value may name a node of no loaded model, as long as the namespace is known.
        const std::vector<Namespace>& table = model.header.namespaces;
        const auto ns = id && id->uri ? model.space.findNamespace(*id->uri) : std::nullopt;
        if (!id || (id->uri ? !ns : id->index >= table.size()))
            throw;
        const Identifier& identifier = id->identifier;
        value.children[0].link = UnlistedId{ns.value_or(table[id->index]),
                                            formatIdentifier(identifier.kind, identifier.number, identifier.text)};
    }
    return value;
}

QString nodeIdText(const Model& model, const XmlValue& value)
{
    const XmlValue* identifier = value.child("Identifier");
    if (!identifier)
        return {};
    if (const auto* unlisted = std::get_if<UnlistedId>(&identifier->link))
        return toQt(IdWriter(model.space, model.header).id(unlisted->ns, unlisted->identifier));
    return nodeOf(value) == Node::None ? toQt(identifier->text) : model.space.portableId(nodeOf(value));
}

QString itemSummary(const Model& model, Builtin builtin, const XmlValue& item, const std::vector<DataTypeField>& names)
{
    if (item.isNil)
        return tr("null");
    if (const auto number = parseNumber<std::int32_t>(trimmed(item.text)))
        if (const auto named = std::ranges::find(names, *number, &DataTypeField::value); named != names.end())
            return named->name;
    if (nodeOf(item) != Node::None)
        return nodeName(model.space, nodeOf(item));
    if (builtin == Builtin::ByteString)
        return tr("%1 bytes").arg(bytesOf(item.text).value_or(QByteArray()).size());
    if (item.child("Text") || item.child("Locale"))
        return localizedTextOf(item).text;
    const bool hasParts = builtin == Builtin::Guid || builtin >= Builtin::NodeId;
    if (hasTextForm(builtin) && builtin != Builtin::LocalizedText &&
        (hasParts ? trimmed(item.text).empty() : item.children.empty()))
        return scalarText(model, builtin, item);
    if (const XmlValue* body = item.child("Body"); body && !body->children.empty())
        return itemSummary(model, Builtin::None, body->children[0], {});
    if (item.children.empty())
        return toQt(trimmed(item.text));
    QStringList fields;
    for (const XmlValue& field : item.children)
        if (const QString text = itemSummary(model, Builtin::None, field, {}); !text.isEmpty())
            fields.append(toQt(field.name) + ": "_L1 + text);
    return fields.isEmpty() ? QString() : u'{' + fields.join(", "_L1) + u'}';
}

} // namespace

bool hasTextForm(Builtin builtin)
{
    return builtin >= Builtin::Boolean && builtin <= Builtin::LocalizedText;
}

XmlValue parseScalar(const Model& model, Builtin builtin, const QString& text)
{
    requireXmlText(text);
    XmlValue value{std::string(builtinName(builtin))};
    switch (builtin) {
    case Builtin::LocalizedText:
        return localizedTextValue({{}, text});
    case Builtin::NodeId:
    case Builtin::ExpandedNodeId:
        return parseNodeId(model, value.name, toQt(unpaddedId(text.toStdString())));
    case Builtin::QualifiedName: {
        const auto [ns, name] = splitQualifiedName(model, text);
        value.children = {{.name = "NamespaceIndex", .link = ns.value_or(model.ownNamespace)},
                          {"Name", name.toStdString()}};
        return value;
    }
    case Builtin::Guid:
        value.children = {{"String", valid(parseIdentifier("g=" + text.trimmed().toStdString()), builtin, text).text}};
        return value;
    case Builtin::StatusCode: {
        bool isNumber = false;
        const uint code = text.trimmed().toUInt(&isNumber, text.contains("0x"_L1, Qt::CaseInsensitive) ? 16 : 10);
        value.children = {
            {"Code", std::to_string(valid(isNumber ? std::optional(code) : std::nullopt, builtin, text))}};
        return value;
    }
    default:
        if (!hasTextForm(builtin))
            throw Error(tr("A value of type %1 cannot be given as text.").arg(toQt(builtinName(builtin))));
        value.text = valid(plainLiteral(builtin, text), builtin, text);
        value.isMarkup = builtin == Builtin::XmlElement && value.text.find('<') != std::string::npos;
        return value;
    }
}

QString scalarText(const Model& model, Builtin builtin, const XmlValue& value)
{
    switch (builtin) {
    case Builtin::String:
        return toQt(value.text);
    case Builtin::LocalizedText:
        return localizedTextOf(value).text;
    case Builtin::NodeId:
    case Builtin::ExpandedNodeId:
        return nodeIdText(model, value);
    case Builtin::QualifiedName: {
        const XmlValue* index = value.child("NamespaceIndex");
        const auto* ns = index ? std::get_if<Namespace>(&index->link) : nullptr;
        return namespaceLabel(model.space, ns ? *ns : Namespace::Core) + u':' + toQt(value.childText("Name"));
    }
    case Builtin::Guid:
        return toQt(trimmed(value.childText("String")));
    case Builtin::StatusCode:
        return "0x"_L1 + QString::number(toQt(value.childText("Code")).toUInt(), 16).toUpper().rightJustified(8, u'0');
    case Builtin::ByteString:
        return QString::fromLatin1(bytesOf(value.text).value_or(QByteArray()).toHex(' ').toUpper());
    default:
        return toQt(trimmed(value.text));
    }
}

std::optional<double> parseTypedNumber(const QString& text)
{
    return parseNumber<double>(withDecimalPoint(text));
}

QString valueSummary(const Model& model, const XmlValue& value, Node dataType)
{
    constexpr std::size_t maxItems = 8;
    const ValueShape shape = shapeOf(value);
    if (shape.isArray && shape.items.empty() && (value.isNil || !trimmed(value.text).empty()))
        return itemSummary(model, Builtin::None, value, {}).simplified();
    const std::vector<DataTypeField>& names =
        namedNumbers(model.space, isEnumeration(model.space, dataType) ? dataType : Node::None);
    QStringList items;
    for (const XmlValue* item : shape.items | std::views::take(maxItems))
        items.append(itemSummary(model, shape.builtin, *item, names));
    if (shape.items.size() > maxItems)
        items.append(tr("… %1 in all").arg(shape.items.size()));
    const QString text = items.join(", "_L1).simplified();
    return shape.isArray ? u'[' + text + u']' : text;
}

XmlValue localizedTextValue(const LocalizedText& text, std::string name)
{
    XmlValue value{std::move(name)};
    if (!text.locale.isEmpty())
        value.children.push_back({"Locale", text.locale.toStdString()});
    if (!text.text.isEmpty())
        value.children.push_back({"Text", text.text.toStdString()});
    return value;
}

LocalizedText localizedTextOf(const XmlValue& value)
{
    return {toQt(trimmed(value.childText("Locale"))), toQt(value.childText("Text"))};
}

XmlValue nodeIdValue(Node node, std::string name)
{
    XmlValue identifier{"Identifier"};
    if (node == Node::None)
        identifier.link = UnlistedId{Namespace::Core, "i=0"};
    else
        identifier.link = node;
    return {.name = std::move(name), .children = {identifier}};
}

Node nodeOf(const XmlValue& nodeIdValue)
{
    const XmlValue* identifier = nodeIdValue.child("Identifier");
    const Node* node = identifier ? std::get_if<Node>(&identifier->link) : nullptr;
    return node ? *node : Node::None;
}

bool namesSomeNode(const XmlValue& identifier)
{
    if (const auto* unlisted = std::get_if<UnlistedId>(&identifier.link))
        return unlisted->ns != Namespace::Core || unlisted->identifier != "i=0";
    const Node* node = std::get_if<Node>(&identifier.link);
    return node && *node != Node::None;
}

} // namespace uasmith
