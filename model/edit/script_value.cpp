#include "model/edit/script_value.h"

#include "model/edit/refusal.h"
#include "model/types/naming.h"
#include "model/types/scalar.h"
#include "model/xml/node_markup.h"

#include <QJsonArray>
#include <QJsonObject>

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

Value itemFromJson(const Model& model, Node dataType, Builtin builtin, const QJsonValue& json)
{
    if (builtin == Builtin::LocalizedText && json.isObject()) {
        requireXmlText(json[u"locale"].toString() + json[u"text"].toString());
        return localizedTextValue({json[u"locale"].toString(), json[u"text"].toString()});
    }
    const bool takesNumber = isNumber(builtin) || builtin == Builtin::StatusCode;
    if (json.isBool() ? builtin != Builtin::Boolean : json.isDouble() ? !takesNumber : !json.isString())
        throw Error(tr("The value is not of the DataType %1.").arg(nodeName(model.space, dataType)));
    QString text = json.toVariant().toString();
    if (json.isDouble())
        text = isWhole(json) ? QString::number(json.toInteger()) : toQt(numberText(json.toDouble()));
    if (isEnumeration(model.space, dataType))
        for (const Field& field : namedNumbers(model.space, dataType))
            if (field.name == text)
                text = QString::number(field.value);
    return parseScalar(model, builtin, text);
}

} // namespace

OptionalValue valueFromJson(const Model& model, Node dataType, const QJsonValue& json)
{
    if (json.isNull())
        return std::nullopt;
    const std::vector<Builtin> allowed = builtinsFor(model.space, dataType);
    try {
        if (!json.isArray())
            return itemFromJson(model, dataType, builtinForJson(allowed, json), json);
        const QJsonArray items = json.toArray();
        const auto fraction =
            std::ranges::find_if(items, [](const QJsonValue& item) { return item.isDouble() && !isWhole(item); });
        const Builtin builtin =
            builtinForJson(allowed, fraction == items.end() ? items.first() : QJsonValue(*fraction));
        Value list{"ListOf" + std::string(builtinName(builtin))};
        for (const QJsonValueConstRef item : items)
            list.children.push_back(itemFromJson(model, dataType, builtin, item));
        return list;
    } catch (const Error& error) {
        throw Refusal("value-type", error.message());
    }
}

} // namespace uasmith
