#include "model/types/scalar.h"

#include "model/types/naming.h"
#include "model/xml/node_markup.h"

#include <QDateTime>
#include <QRegularExpression>

#include <cmath>

namespace uasmith {
namespace {

std::pair<std::int64_t, std::uint64_t> integerLimits(Builtin builtin)
{
    const auto step = static_cast<unsigned>(builtin) - static_cast<unsigned>(Builtin::SByte);
    const std::uint64_t allOnes = UINT64_MAX >> (64U - (8U << (step / 2)));
    if (step % 2 == 1)
        return {0, allOnes};
    return {-static_cast<std::int64_t>(allOnes / 2) - 1, allOnes / 2};
}

// Never through a double, which would round a 64-bit number.
std::optional<std::string> integerLiteral(Builtin builtin, std::string_view text)
{
    const auto [lowest, highest] = integerLimits(builtin);
    if (const auto number = parseNumber<std::uint64_t>(text); number && *number <= highest)
        return std::to_string(*number);
    if (const auto number = parseNumber<std::int64_t>(text); number && *number <= 0 && *number >= lowest)
        return std::to_string(*number);
    return std::nullopt;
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
    const QString fraction = match.hasCaptured(4) ? u'.' + match.captured(4) : QString();
    return (moment.toUTC().toString(u"yyyy-MM-ddTHH:mm:ss") + fraction + u'Z').toStdString();
}

std::optional<QByteArray> bytesOf(std::string_view base64)
{
    QByteArray compact(base64.data(), static_cast<qsizetype>(base64.size()));
    compact.removeIf(isXmlSpace);
    const auto bytes = QByteArray::fromBase64Encoding(compact, QByteArray::AbortOnBase64DecodingErrors);
    return bytes ? std::optional(bytes.decoded) : std::nullopt;
}

QString expectation(Builtin builtin)
{
    if (isInteger(builtin)) {
        const auto [lowest, highest] = integerLimits(builtin);
        return tr("a whole number from %1 to %2").arg(lowest).arg(highest);
    }
    switch (builtin) {
    case Builtin::Boolean:
        return tr("true or false");
    case Builtin::Float:
        return tr("a number up to ±3.4E38, or INF, -INF or NaN");
    case Builtin::Double:
        return tr("a number up to ±1.7E308, or INF, -INF or NaN");
    case Builtin::DateTime:
        return tr("a date and time such as 2026-03-01T14:30:00Z, with up to seven decimals");
    case Builtin::Guid:
        return tr("32 hexadecimal digits grouped 8-4-4-4-12");
    case Builtin::ByteString:
        return tr("pairs of hexadecimal digits");
    case Builtin::StatusCode:
        return tr("a 32-bit number such as 0x80340000");
    default:
        return tr("well-formed XML");
    }
}

template <class Type>
Type valid(std::optional<Type> parsed, Builtin builtin, const QString& text)
{
    if (!parsed)
        throw Error(tr("\"%1\" is no %2. Expected: %3.").arg(text, toQt(builtinName(builtin)), expectation(builtin)));
    return std::move(*parsed);
}

std::optional<std::string> markupOf(const QString& text)
{
    try {
        const SourceText source({}, "<a>" + text.toUtf8() + "</a>");
        Scanner scanner(source);
        scanner.watchLapses();
        const bool isWhole = scanner.skipElement(scanner.next()).end == source.view().size();
        return isWhole && scanner.lapses().empty() ? std::optional(text.toStdString()) : std::nullopt;
    } catch (const FileError&) {
        return std::nullopt;
    }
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
        return floatingLiteral(builtin, text.replace(u',', u'.').toStdString());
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

Value parseNodeId(const Model& model, std::string name, const QString& text)
{
    Value value = nodeIdValue(Node::None, std::move(name));
    if (text.isEmpty())
        return value;
    const auto id = parseIdText(text.toStdString());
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

QString nodeIdText(const Model& model, const Value& value)
{
    const Value* identifier = value.child("Identifier");
    if (!identifier)
        return {};
    if (const auto* unlisted = std::get_if<UnlistedId>(&identifier->link))
        return toQt(IdWriter(model.space, model.header).id(unlisted->ns, unlisted->identifier));
    return nodeOf(value) == Node::None ? toQt(identifier->text) : model.space.portableId(nodeOf(value));
}

QString itemSummary(const Model& model, Builtin builtin, const Value& item, const std::vector<Field>& names)
{
    if (const auto number = parseNumber<std::int32_t>(trimmed(item.text)))
        if (const auto named = std::ranges::find(names, *number, &Field::value); named != names.end())
            return named->name;
    if (nodeOf(item) != Node::None)
        return nodeName(model.space, nodeOf(item));
    if (builtin == Builtin::ByteString)
        return tr("%1 bytes").arg(bytesOf(item.text).value_or(QByteArray()).size());
    if (item.child("Text") || item.child("Locale"))
        return localizedTextOf(item).text;
    if (hasTextForm(builtin))
        return scalarText(model, builtin, item);
    if (const Value* body = item.child("Body"); body && !body->children.empty())
        return itemSummary(model, Builtin::None, body->children[0], {});
    if (item.children.empty())
        return toQt(trimmed(item.text));
    QStringList fields;
    for (const Value& field : item.children)
        if (const QString text = itemSummary(model, Builtin::None, field, {}); !text.isEmpty())
            fields.append(toQt(field.name) + ": "_L1 + text);
    return fields.isEmpty() ? QString() : u'{' + fields.join(", "_L1) + u'}';
}

} // namespace

bool hasTextForm(Builtin builtin)
{
    return builtin >= Builtin::Boolean && builtin <= Builtin::LocalizedText;
}

Value parseScalar(const Model& model, Builtin builtin, const QString& text)
{
    requireXmlText(text);
    Value value{std::string(builtinName(builtin))};
    switch (builtin) {
    case Builtin::LocalizedText:
        return localizedTextValue({{}, text});
    case Builtin::NodeId:
    case Builtin::ExpandedNodeId:
        return parseNodeId(model, value.name, text.trimmed());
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

QString scalarText(const Model& model, Builtin builtin, const Value& value)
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
        const Value* index = value.child("NamespaceIndex");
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

QString literalFault(Builtin builtin, std::string_view literal)
{
    static const QRegularExpression moment(uR"(^-?\d{4,}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)?$)"_s);
    literal = trimmed(literal);
    bool isValid = true;
    if (isInteger(builtin))
        isValid = integerLiteral(builtin, literal).has_value();
    else if (isNumber(builtin))
        isValid = parseNumber<double>(literal).has_value();
    else if (builtin == Builtin::Boolean)
        isValid = parseBoolean(literal).has_value();
    else if (builtin == Builtin::DateTime)
        isValid = moment.match(toQt(literal)).hasMatch() && dateTimeLiteral(toQt(literal.substr(0, 19)));
    else if (builtin == Builtin::Guid)
        isValid = parseIdentifier("g=" + std::string(literal)).has_value();
    else if (builtin == Builtin::ByteString)
        isValid = bytesOf(literal).has_value();
    if (isValid)
        return {};
    return tr("\"%1\" is no %2; expected is %3")
        .arg(toQt(literal).left(40), toQt(builtinName(builtin)),
             builtin == Builtin::ByteString ? u"base64"_s : expectation(builtin));
}

QString valueSummary(const Model& model, const Value& value, Node dataType)
{
    constexpr std::size_t mostItems = 8;
    const ValueShape shape = shapeOf(value);
    const auto names =
        isEnumeration(model.space, dataType) ? namedNumbers(model.space, dataType) : std::vector<Field>();
    QStringList items;
    for (const Value* item : shape.items | std::views::take(mostItems))
        items.append(itemSummary(model, shape.builtin, *item, names));
    if (shape.items.size() > mostItems)
        items.append(tr("… %1 in all").arg(shape.items.size()));
    const QString text = items.join(", "_L1).simplified();
    return shape.isArray ? u'[' + text + u']' : text;
}

Value localizedTextValue(const LocalizedText& text, std::string name)
{
    Value value{std::move(name)};
    if (!text.locale.isEmpty())
        value.children.push_back({"Locale", text.locale.toStdString()});
    if (!text.text.isEmpty())
        value.children.push_back({"Text", text.text.toStdString()});
    return value;
}

LocalizedText localizedTextOf(const Value& value)
{
    return {toQt(trimmed(value.childText("Locale"))), toQt(value.childText("Text"))};
}

Value nodeIdValue(Node node, std::string name)
{
    Value identifier{"Identifier"};
    if (node == Node::None)
        identifier.link = UnlistedId{Namespace::Core, "i=0"};
    else
        identifier.link = node;
    return {.name = std::move(name), .children = {identifier}};
}

Node nodeOf(const Value& nodeIdValue)
{
    const Value* identifier = nodeIdValue.child("Identifier");
    const Node* node = identifier ? std::get_if<Node>(&identifier->link) : nullptr;
    return node ? *node : Node::None;
}

void requireXmlText(const QString& text)
{
    for (const QChar character : text) {
        const char16_t code = character.unicode();
        if ((code < 0x20 && !isXmlSpace(static_cast<char>(code))) || code >= 0xFFFE)
            throw Error(tr("The text holds the character with code %1, which XML cannot store.").arg(int(code)));
    }
    if (!text.isValidUtf16())
        throw Error(tr("The text holds half of a character, which XML cannot store."));
}

} // namespace uasmith
