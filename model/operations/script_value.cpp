#include "model/operations/script_value.h"

#include "model/edit/refusal.h"
#include "model/nodeset/node_markup.h"
#include "model/operations/script_arguments.h"
#include "model/types/naming.h"
#include "model/values/datum_editing.h"
#include "model/values/scalar.h"

#include <QJsonArray>
#include <QJsonObject>

#include <cmath>

namespace uasmith {
namespace {

bool isWhole(const QJsonValue& json)
{
    return json.toInteger(0) == json.toInteger(1);
}

/// Where the DataType is abstract, the JSON's own type decides.
Builtin builtinForJson(const std::vector<Builtin>& allowed, const QJsonValue& json)
{
    if (allowed.size() == 1)
        return allowed[0];
    std::vector<Builtin> preferred{Builtin::String, Builtin::Double, Builtin::Int64, Builtin::UInt64};
    if (json.isBool())
        preferred = {Builtin::Boolean};
    else if (json.isDouble() && isWhole(json) && json.toInteger() == json.toInt())
        preferred = {Builtin::Int32, Builtin::UInt32};
    else if (json.isDouble())
        preferred = {isWhole(json) ? Builtin::Int64 : Builtin::Double, Builtin::UInt64};
    const auto found = std::ranges::find_first_of(preferred, allowed);
    return found != preferred.end() ? *found : allowed.empty() ? preferred[0] : allowed[0];
}

bool isList(const QJsonValue& json)
{
    return json.isArray();
}

class ValueFromJson {
public:
    explicit ValueFromJson(Codec& codec) : m_codec(codec), m_space(codec.model().space) {}

    DecodedValue any(const ValueType& valueType, const QJsonValue& json)
    {
        if (json.isNull())
            return {};
        // A list may also name the flags of one option set, or the two ends of one Range.
        const bool isOne = (valueType.dataType == ua::Range ||
                            kindOfDataType(m_space, valueType.dataType) == DataTypeKind::OptionSet) &&
                           valueType.valueRank < rank::oneOrMore && std::ranges::none_of(json.toArray(), isList);
        return json.isArray() && !isOne ? array(valueType, json.toArray())
                                        : single(valueType, typeFor(valueType, json), json);
    }

private:
    Node typeFor(const ValueType& valueType, const QJsonValue& json) const
    {
        if (const QString named = json[u"$type"].toString(); !named.isEmpty())
            return findNode(m_codec.model(), named, NodeClass::DataType);
        if (const Node fixed = m_codec.fixedType(valueType); fixed != Node::None)
            return fixed;
        if (json.isObject())
            throw Error(tr("%1 is abstract, so name the value's type in \"$type\".")
                            .arg(nodeName(m_space, valueType.dataType)));
        return dataTypeOf(builtinForJson(builtinsFor(m_space, valueType.dataType), json));
    }

    DecodedValue array(const ValueType& valueType, QJsonArray items)
    {
        Dimensions dimensions{static_cast<std::uint32_t>(items.size())};
        const bool nestsItems =
            valueType.dataType == ua::Range || kindOfDataType(m_space, valueType.dataType) == DataTypeKind::OptionSet;
        while (!items.isEmpty() && items[0].isArray() &&
               (!nestsItems || std::cmp_less(dimensions.size(), valueType.valueRank))) {
            QJsonArray flat;
            dimensions.push_back(static_cast<std::uint32_t>(items[0].toArray().size()));
            for (const QJsonValueConstRef row : std::as_const(items)) {
                if (!row.isArray() || row.toArray().size() != dimensions.back())
                    throw Error(tr("The rows of a matrix must have one length."));
                std::ranges::copy(row.toArray(), std::back_inserter(flat));
            }
            items = flat;
        }
        const auto fraction =
            std::ranges::find_if(items, [](const QJsonValue& item) { return item.isDouble() && !isWhole(item); });
        const bool namesTypes = items.isEmpty() || items[0].isObject();
        const Node common = namesTypes
                                ? m_codec.fixedType(valueType)
                                : typeFor(valueType, fraction == items.end() ? items.first() : QJsonValue(*fraction));
        DecodedValue list = m_codec.defaultFor({valueType.dataType, 1, {}, valueType.allowsSubtypes},
                                               valueType.allowsSubtypes ? common : Node::None);
        for (const QJsonValueConstRef item : std::as_const(items))
            list.items.push_back(single(valueType.item(), namesTypes ? typeFor(valueType, item) : common, item));
        if (dimensions.size() > 1)
            list.dimensions = dimensions;
        return list;
    }

    DecodedValue single(const ValueType& valueType, Node type, const QJsonValue& json)
    {
        const Builtin builtin = builtinOf(m_space, type);
        if (json.isObject() && json.toObject().contains(u"$value"))
            return single(valueType, type, objectFromJson(json, tr("A value"), {u"$type"_s, u"$value"_s})[u"$value"]);
        if (json.isArray() && type == ua::Range && json.toArray().size() == 2)
            return structure(type, {{u"Low"_s, json[0]}, {u"High"_s, json[1]}});
        if (json.isArray() && kindOfDataType(m_space, type) == DataTypeKind::OptionSet)
            return parseValue(m_codec, type, json.toVariant().toStringList().join(u','));
        if (json.isObject() && hasFields(m_space, type))
            return structure(type, json.toObject());
        if (json.isObject() && builtin == Builtin::LocalizedText) {
            QJsonObject text = json.toObject();
            text.remove(u"$type");
            return {DecodedValue::Kind::Scalar, ua::LocalizedText, localizedTextValue(localizedTextFromJson(text))};
        }
        const bool takesNumber = isNumber(builtin) || builtin == Builtin::StatusCode;
        if (json.isBool() ? builtin != Builtin::Boolean : json.isDouble() ? !takesNumber : !json.isString())
            throw Error(tr("The value is not of the DataType %1.").arg(nodeName(m_space, valueType.dataType)));
        // Qt reads such a number as a double, and so has rounded it already.
        const bool isRounded = json.isDouble() && !isWhole(json) && std::abs(json.toDouble()) >= 0x1p63 &&
                               std::abs(json.toDouble()) <= 0x1p64;
        if (isRounded && (isInteger(builtin) || builtinOf(m_space, valueType.dataType) == Builtin::Variant))
            throw Error(tr("A whole number above %1 would be rounded. Write it as a text, in quotes.").arg(INT64_MAX));
        if (json.isDouble())
            return parseValue(m_codec, type,
                              isWhole(json) ? QString::number(json.toInteger()) : toQt(numberText(json.toDouble())));
        return parseValue(m_codec, type, json.toVariant().toString());
    }

    DecodedValue structure(Node type, const QJsonObject& json)
    {
        const StructureLayout& layout = m_codec.layoutOf(type);
        DecodedValue decoded = m_codec.defaultFor({type}, type);
        int given = 0;
        for (auto entry = json.begin(); entry != json.end(); ++entry) {
            if (entry.key() == "$type"_L1)
                continue;
            DecodedValue* field = decoded.field(entry.key());
            if (!field)
                throw Error(tr("%1 has no field \"%2\".").arg(nodeName(m_space, type), entry.key()));
            if (++given > 1 && layout.isUnion)
                throw Error(tr("%1 is a union, so it takes one field only.").arg(nodeName(m_space, type)));
            const ValueType& valueType =
                layout.fields[static_cast<std::size_t>(field - decoded.items.data())].valueType;
            if (entry->isNull()) {
                const bool canBeNil = field->kind == DecodedValue::Kind::Array || field->xml.name == "String" ||
                                      field->xml.name == "ByteString";
                field->xml.isNil = canBeNil;
                continue;
            }
            *field = any(valueType, *entry);
            field->fieldName = entry.key();
            const bool isVariant =
                builtinOf(m_space, valueType.dataType) == Builtin::Variant && valueType.valueRank == rank::scalar;
            const auto valueRank = field->kind != DecodedValue::Kind::Array
                                       ? rank::scalar
                                       : std::max(1, static_cast<std::int32_t>(field->dimensions.size()));
            if (!isVariant && !rankNarrows(valueRank, valueType.valueRank) &&
                !(field->kind == DecodedValue::Kind::Array && field->items.empty() && valueType.valueRank > 1))
                throw Error(
                    tr("The field %1 has the ValueRank \"%2\".").arg(entry.key(), rankName(valueType.valueRank)));
        }
        return decoded;
    }

    Codec& m_codec;
    const AddressSpace& m_space;
};

} // namespace

DecodedValue valueFromJson(Codec& codec, const ValueType& valueType, const QJsonValue& json)
{
    try {
        return ValueFromJson(codec).any(valueType, json);
    } catch (const Error& error) {
        throw Refusal(rule_id::valueType, error.message());
    }
}

} // namespace uasmith
