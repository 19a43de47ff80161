#include "model/edit/script_arguments.h"

#include "model/types/hierarchy.h"
#include "model/types/naming.h"

#include <cmath>

namespace uasmith {
namespace {

QJsonArray asArray(const QJsonValue& json)
{
    return json.isArray() ? json.toArray() : json.isNull() || json.isUndefined() ? QJsonArray() : QJsonArray{json};
}

std::int64_t flagsFromJson(const QJsonValue& json, const QStringList& names, const QString& what)
{
    if (json.isDouble() || names.isEmpty())
        return integerFromJson(json, what);
    std::int64_t bits = 0;
    for (const QJsonValueConstRef flag : asArray(json)) {
        const qsizetype bit = flag.toString().isEmpty() ? -1 : names.indexOf(flag.toString());
        if (bit < 0)
            throw ScriptError(tr("%1 takes a number, or a list from: %2.").arg(what, names.join(u' ').simplified()));
        bits |= std::int64_t(1) << bit;
    }
    return bits;
}

Dimensions dimensionsFromJson(const QJsonValue& json)
{
    QStringList lengths;
    for (const QJsonValueConstRef length : asArray(json))
        lengths.append(length.isString() ? length.toString()
                                         : QString::number(integerFromJson(length, u"ArrayDimensions"_s)));
    if (const auto dimensions = parseDimensions(lengths.join(u',').toStdString()))
        return *dimensions;
    throw Refusal("array-dimensions", tr("ArrayDimensions is a list of lengths, each 0 or more."));
}

std::vector<NamedTexts> namedTextsFromJson(const QJsonValue& json)
{
    std::vector<NamedTexts> entries;
    for (const QJsonValueConstRef entry : asArray(json))
        entries.push_back({textFromJson(entry[u"name"], u"name"_s), textsFromJson(entry[u"texts"])});
    return entries;
}

/// Reads a script's value as the type of the attribute's default.
struct JsonReader {
    Transaction& transaction;
    Node node;
    const AttributeInfo& info;
    const QJsonValue& json;

    QString what() const { return toQt(info.name); }

    AttributeValue operator()(bool) const
    {
        if (!json.isBool())
            throw ScriptError(tr("%1 takes true or false.").arg(what()));
        return json.toBool();
    }

    AttributeValue operator()(std::int64_t) const
    {
        return info.attribute == Attribute::ValueRank ? rankFromJson(json) : flagsFromJson(json, info.names, what());
    }

    AttributeValue operator()(double) const
    {
        if (!json.isDouble())
            throw ScriptError(tr("%1 takes a number.").arg(what()));
        return json.toDouble();
    }

    AttributeValue operator()(const QString&) const { return textFromJson(json, what()); }
    AttributeValue operator()(const Dimensions&) const { return dimensionsFromJson(json); }
    AttributeValue operator()(const ArgumentDescriptions&) const { return namedTextsFromJson(json); }

    // A plain text replaces the first text and leaves its locale and the translations.
    AttributeValue operator()(const LocalizedTexts&) const
    {
        auto texts = transaction.space().get<LocalizedTexts>(node, info.attribute);
        if (texts.empty() || json.toString().isEmpty())
            return textsFromJson(json);
        texts[0].text = json.toString();
        return texts;
    }

    AttributeValue operator()(const QStringList&) const
    {
        QStringList texts;
        for (const QJsonValueConstRef entry : asArray(json))
            texts.append(textFromJson(entry, what()));
        return texts;
    }

    AttributeValue operator()(Node) const
    {
        return nodeFromJson(transaction, json,
                            info.attribute == Attribute::DataType ? NodeClass::DataType : NodeClass::Missing);
    }

    AttributeValue operator()(QualifiedName) const
    {
        const auto [ns, text] = splitQualifiedName(transaction.model(), textFromJson(json, what()));
        return transaction.name(ns.value_or(transaction.space()[node].browseName.ns), text);
    }

    AttributeValue operator()(const RolePermissions&) const
    {
        RolePermissions permissions;
        for (const QJsonValueConstRef entry : asArray(json))
            permissions.push_back({nodeFromJson(transaction, entry[u"role"]),
                                   static_cast<std::uint32_t>(
                                       flagsFromJson(entry[u"permissions"], permissionNames(), u"permissions"_s))});
        return permissions;
    }

    AttributeValue operator()(const Translations&) const
    {
        Translations translations;
        for (const QJsonValueConstRef entry : asArray(json))
            translations.push_back({textsFromJson(entry[u"texts"]), namedTextsFromJson(entry[u"fields"])});
        return translations;
    }

    AttributeValue operator()(const OptionalDefinition&) const
    {
        throw ScriptError(tr("A Definition is set with the operation \"fields\"."));
    }
};

} // namespace

QJsonValue Arguments::json(const char* key)
{
    if (!has(key))
        throw ScriptError(tr("The field \"%1\" is missing.").arg(QLatin1StringView(key)));
    m_used.append(QString::fromLatin1(key));
    return m_fields.value(QLatin1StringView(key));
}

QString Arguments::text(const char* key)
{
    return textFromJson(json(key), QString::fromLatin1(key));
}

std::int32_t Arguments::number(const char* key)
{
    const std::int64_t number = integerFromJson(json(key), QString::fromLatin1(key));
    if (!std::in_range<std::int32_t>(number))
        throw ScriptError(tr("%1 is too large.").arg(QLatin1StringView(key)));
    return static_cast<std::int32_t>(number);
}

QJsonArray Arguments::list(const char* key)
{
    return has(key) ? asArray(json(key)) : QJsonArray();
}

QStringList Arguments::texts(const char* key)
{
    QStringList found;
    for (const QJsonValueConstRef entry : list(key))
        found.append(textFromJson(entry, QString::fromLatin1(key)));
    return found;
}

bool Arguments::flag(const char* key)
{
    if (has(key) && !json(key).isBool())
        throw ScriptError(tr("%1 takes true or false.").arg(QLatin1StringView(key)));
    return has(key) && json(key).toBool();
}

Node Arguments::node(const char* key, NodeClass expected)
{
    return nodeFromJson(m_transaction, text(key), expected);
}

std::optional<Node> Arguments::optionalNode(const char* key, NodeClass expected)
{
    return has(key) ? std::optional(node(key, expected)) : std::nullopt;
}

Nodes Arguments::nodes(const char* key)
{
    Nodes found;
    for (const QJsonValueConstRef entry : asArray(json(key)))
        found.push_back(nodeFromJson(m_transaction, entry));
    return found;
}

void Arguments::rejectUnused() const
{
    for (const QString& key : m_fields.keys())
        if (!m_used.contains(key))
            throw ScriptError(tr("The field \"%1\" has no meaning here.").arg(key));
}

QString textFromJson(const QJsonValue& json, const QString& what)
{
    if (!json.isString())
        throw ScriptError(tr("%1 takes a text.").arg(what));
    return json.toString();
}

std::int64_t integerFromJson(const QJsonValue& json, const QString& what)
{
    if (json.toInteger(0) != json.toInteger(1))
        throw ScriptError(tr("%1 takes a whole number.").arg(what));
    return json.toInteger();
}

Node nodeFromJson(Transaction& transaction, const QJsonValue& json, NodeClass expected)
{
    const QString text = textFromJson(json, tr("A node"));
    if (const auto id = parseIdText(text.toStdString()); id && id->uri)
        transaction.load(toQt(*id->uri));
    return findNode(transaction.model(), text, expected);
}

Node ruleFromJson(Transaction& transaction, const QJsonValue& json)
{
    if (json.isNull() || json.toString() == "None"_L1)
        return Node::None;
    const QString name = textFromJson(json, u"rule"_s);
    QStringList names;
    for (const Node rule : sourcesOf(transaction.space(), ua::ModellingRuleType, ua::HasTypeDefinition)) {
        names.append(nodeName(transaction.space(), rule));
        if (names.last() == name)
            return rule;
    }
    if (parseIdText(name.toStdString()))
        return nodeFromJson(transaction, json);
    throw ScriptError(tr("\"%1\" is no ModellingRule. There are: %2, None.").arg(name, names.join(", "_L1)));
}

std::int32_t rankFromJson(const QJsonValue& json)
{
    // The names of Part 3 §5.6.2, from -3 up.
    static const QStringList names =
        u"ScalarOrOneDimension Any Scalar OneOrMoreDimensions OneDimension TwoDimensions ThreeDimensions"_s.split(u' ');
    if (!json.isString())
        return static_cast<std::int32_t>(
            std::clamp<std::int64_t>(integerFromJson(json, u"ValueRank"_s), INT32_MIN, INT32_MAX));
    if (!names.contains(json.toString()))
        throw ScriptError(tr("ValueRank takes a number or one of: %1.").arg(names.join(", "_L1)));
    return static_cast<std::int32_t>(names.indexOf(json.toString())) + rank::scalarOrArray;
}

LocalizedTexts textsFromJson(const QJsonValue& json)
{
    LocalizedTexts texts;
    for (const QJsonValueConstRef entry : asArray(json)) {
        if (entry.isObject())
            texts.push_back({entry[u"locale"].toString(), textFromJson(entry[u"text"], u"text"_s)});
        else if (const QString text = textFromJson(entry, tr("A localized text")); !text.isEmpty())
            texts.push_back({{}, text});
    }
    return texts;
}

std::vector<Field> fieldsFromJson(Transaction& transaction, const QJsonArray& json, bool areNumbered)
{
    std::vector<Field> fields;
    for (const QJsonValueConstRef entry : json) {
        Arguments arguments(transaction, entry.isString() ? QJsonObject{{u"name"_s, entry}} : entry.toObject());
        Field& field = fields.emplace_back(Field{arguments.text("name")});
        field.dataType = arguments.optionalNode("dataType", NodeClass::DataType).value_or(ua::BaseDataType);
        if (arguments.has("valueRank"))
            field.valueRank = rankFromJson(arguments.json("valueRank"));
        if (arguments.has("arrayDimensions"))
            field.dimensions = dimensionsFromJson(arguments.json("arrayDimensions"));
        if (arguments.has("description"))
            field.description = textsFromJson(arguments.json("description"));
        if (arguments.has("value"))
            field.value = arguments.number("value");
        else if (areNumbered)
            field.value = fields.size() == 1 ? 0 : std::min(fields[fields.size() - 2].value, INT32_MAX - 1) + 1;
        if (arguments.has("maxStringLength"))
            field.maxStringLength = static_cast<std::uint32_t>(std::max(0, arguments.number("maxStringLength")));
        field.isOptional = arguments.flag("optional");
        field.allowSubTypes = arguments.flag("allowSubTypes");
        arguments.rejectUnused();
    }
    return fields;
}

AttributeValue attributeFromJson(Transaction& transaction, Node node, const AttributeInfo& info, const QJsonValue& json)
{
    if (json.isNull() && info.attribute != Attribute::Definition)
        return info.fallback;
    return std::visit(JsonReader{transaction, node, info, json}, info.fallback);
}

} // namespace uasmith
