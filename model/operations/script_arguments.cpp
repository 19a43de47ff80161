#include "model/operations/script_arguments.h"

#include "model/nodeset/strict_parser.h"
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
    throw Refusal(rule_id::arrayDimensions, tr("ArrayDimensions is a list of lengths, each 0 or more."));
}

std::vector<NamedTexts> namedTextsFromJson(const QJsonValue& json)
{
    std::vector<NamedTexts> entries;
    for (const QJsonValueConstRef entry : asArray(json)) {
        const QJsonObject named = objectFromJson(entry, tr("An entry"), {u"name"_s, u"texts"_s});
        entries.push_back({textFromJson(named[u"name"], u"name"_s), textsFromJson(named[u"texts"])});
    }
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
        for (const QJsonValueConstRef entry : asArray(json)) {
            const QJsonObject permission = objectFromJson(entry, what(), {u"role"_s, u"permissions"_s});
            const std::int64_t bits = flagsFromJson(permission[u"permissions"], permissionNames(), u"permissions"_s);
            if (!std::in_range<std::uint32_t>(bits))
                throw ScriptError(tr("permissions takes a number from 0 to %1.").arg(UINT32_MAX));
            permissions.push_back({nodeFromJson(transaction, permission[u"role"]), static_cast<std::uint32_t>(bits)});
        }
        return permissions;
    }

    AttributeValue operator()(const Translations&) const
    {
        Translations translations;
        for (const QJsonValueConstRef entry : asArray(json)) {
            const QJsonObject translation = objectFromJson(entry, what(), {u"texts"_s, u"fields"_s});
            translations.push_back({textsFromJson(translation[u"texts"]), namedTextsFromJson(translation[u"fields"])});
        }
        return translations;
    }

    AttributeValue operator()(const OptionalDefinition&) const
    {
        throw ScriptError(tr("A Definition is set with the operation \"fields\"."));
    }
};

} // namespace

Arguments::Arguments(Transaction& transaction, QJsonObject fields, const Parameters& parameters)
    : m_transaction(transaction), m_fields(std::move(fields)), m_parameters(&parameters)
{
    for (const QString& key : m_fields.keys())
        if (!parameterOf(key))
            throw ScriptError(tr("The field \"%1\" has no meaning here.").arg(key));
    for (const Parameter& parameter : parameters) {
        const QString key = QString::fromLatin1(parameter.key);
        if (parameter.isRequired() && !m_fields.contains(key))
            throw ScriptError(tr("The field \"%1\" is missing.").arg(key));
        if (parameter.type != ParameterType::Choice || !m_fields.contains(key))
            continue;
        if (const QString chosen = textFromJson(m_fields.value(key), key); !parameter.choices.contains(chosen))
            throw ScriptError(tr("%1 is one of %2, not \"%3\".").arg(key, parameter.choices.join(", "_L1), chosen));
    }
}

const Parameter* Arguments::parameterOf(const QString& key) const
{
    if (m_parameters)
        for (const Parameter& parameter : *m_parameters)
            if (key == QLatin1StringView(parameter.key))
                return &parameter;
    return nullptr;
}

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
    if (const Parameter* parameter = parameterOf(QString::fromLatin1(key)); parameter && parameter->classes.size() == 1)
        expected = parameter->classes.front();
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
    requireXmlText(json.toString()); // Half a character would not even reach the gate, but become a question mark.
    return json.toString();
}

QJsonObject objectFromJson(const QJsonValue& json, const QString& what, const QStringList& keys)
{
    if (!json.isObject())
        throw ScriptError(tr("%1 is a JSON object.").arg(what));
    for (const QString& key : json.toObject().keys())
        if (!keys.isEmpty() && !keys.contains(key))
            throw ScriptError(tr("The field \"%1\" has no meaning here. There are: %2.").arg(key, keys.join(", "_L1)));
    return json.toObject();
}

std::int64_t integerFromJson(const QJsonValue& json, const QString& what)
{
    if (const auto number = parseNumber<std::int64_t>(json.toString().toStdString()))
        return *number;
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

Node modellingRuleFromJson(Transaction& transaction, const QJsonValue& json)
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
    throw ScriptError(tr("\"%1\" is not a ModellingRule. There are: %2, None.").arg(name, names.join(", "_L1)));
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

LocalizedText localizedTextFromJson(const QJsonValue& json)
{
    const QJsonObject object = objectFromJson(json, tr("A localized text"), {u"locale"_s, u"text"_s});
    const auto part = [&object](const QString& key) {
        return object[key].isNull() || !object.contains(key) ? QString() : textFromJson(object[key], key);
    };
    return {part(u"locale"_s), part(u"text"_s)};
}

LocalizedTexts textsFromJson(const QJsonValue& json)
{
    LocalizedTexts texts;
    for (const QJsonValueConstRef entry : asArray(json)) {
        if (entry.isObject())
            texts.push_back(localizedTextFromJson(entry));
        else if (const QString text = textFromJson(entry, tr("A localized text")); !text.isEmpty())
            texts.push_back({{}, text});
    }
    return texts;
}

std::vector<DataTypeField> fieldsFromJson(Transaction& transaction, const QJsonArray& json, Numbering numbering,
                                          const std::vector<DataTypeField>& old, std::vector<int>* origins)
{
    std::vector<DataTypeField> fields;
    for (const QJsonValueConstRef entry : json) {
        Arguments arguments(transaction, entry.isString()
                                             ? QJsonObject{{u"name"_s, entry}}
                                             : objectFromJson(entry, tr("A field that is more than a name")));
        DataTypeField& field = fields.emplace_back(DataTypeField{arguments.text("name")});
        const bool isRenamed = origins && arguments.has("was");
        const auto earlier =
            std::ranges::find(old, isRenamed ? arguments.text("was") : field.name, &DataTypeField::name);
        if (earlier != old.end()) {
            field.symbolicName = earlier->name == field.name ? earlier->symbolicName : QString();
            field.displayName = earlier->displayName;
            field.description = earlier->description;
            field.statedDefaults = earlier->statedDefaults;
        } else if (isRenamed) {
            transaction.addNotice(
                tr("There was no field %1, so %2 is a new one.").arg(arguments.text("was"), field.name));
        }
        if (origins)
            origins->push_back(earlier == old.end() ? -1 : static_cast<int>(earlier - old.begin()));
        field.dataType = arguments.optionalNode("dataType", NodeClass::DataType).value_or(ua::BaseDataType);
        if (arguments.has("valueRank"))
            field.valueRank = rankFromJson(arguments.json("valueRank"));
        if (arguments.has("arrayDimensions"))
            field.dimensions = dimensionsFromJson(arguments.json("arrayDimensions"));
        if (arguments.has("description"))
            field.description = textsFromJson(arguments.json("description"));
        if (arguments.has("value"))
            field.value = integerFromJson(arguments.json("value"), u"value"_s);
        else if (numbering == Numbering::Counted)
            field.value = fields.size() == 1 ? 0 : std::min(fields[fields.size() - 2].value, INT64_MAX - 1) + 1;
        if (arguments.has("maxStringLength")) {
            if (arguments.number("maxStringLength") < 0)
                throw ScriptError(tr("maxStringLength is 0 or more."));
            field.maxStringLength = static_cast<std::uint32_t>(arguments.number("maxStringLength"));
        }
        field.isOptional = arguments.flag("optional");
        field.allowSubTypes = arguments.flag("allowSubTypes");
        arguments.rejectUnused();
    }
    return fields;
}

AttributeValue attributeFromJson(Transaction& transaction, Node node, const AttributeInfo& info, const QJsonValue& json)
{

    return std::visit(JsonReader{transaction, node, info, json}, info.fallback);
}

} // namespace uasmith
