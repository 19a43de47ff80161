#include "model/values/arguments.h"

#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/scalar.h"

namespace uasmith {

std::optional<Argument> argumentOf(const XmlValue& item)
{
    const XmlValue* body = item.child("Body");
    const XmlValue* fields = body ? body->child("Argument") : nullptr;
    if (!fields)
        return std::nullopt;
    Argument argument{toQt(fields->childText("Name"))};
    if (const XmlValue* dataType = fields->child("DataType"))
        argument.dataType = nodeOf(*dataType);
    argument.valueRank = parseNumber<std::int32_t>(trimmed(fields->childText("ValueRank"))).value_or(rank::scalar);
    if (const XmlValue* dimensions = fields->child("ArrayDimensions"))
        for (const XmlValue& length : dimensions->children)
            argument.dimensions.push_back(parseNumber<std::uint32_t>(trimmed(length.text)).value_or(0));
    if (const XmlValue* description = fields->child("Description");
        description && !description->childText("Text").empty())
        argument.description = {localizedTextOf(*description)};
    return argument;
}

XmlValue extensionObject(const decltype(XmlValue::link)& encoding, XmlValue body)
{
    const XmlValue typeId{.name = "TypeId", .children = {{.name = "Identifier", .link = encoding}}};
    return {.name = "ExtensionObject", .children = {typeId, {.name = "Body", .children = {std::move(body)}}}};
}

XmlValue argumentValue(const Argument& argument)
{
    XmlValue dimensions{"ArrayDimensions"};
    for (const std::uint32_t length : argument.dimensions)
        dimensions.children.push_back({"UInt32", std::to_string(length)});
    const XmlValue body{
        .name = "Argument",
        .children = {{"Name", argument.name.toStdString()},
                     nodeIdValue(argument.dataType, "DataType"),
                     {"ValueRank", std::to_string(argument.valueRank)},
                     dimensions,
                     localizedTextValue(argument.description.empty() ? LocalizedText() : argument.description[0],
                                        "Description")}};
    return extensionObject(ua::ArgumentXmlEncoding, body);
}

MethodArguments argumentsIn(const XmlValue& list)
{
    MethodArguments arguments;
    for (const XmlValue* item : shapeOf(list).items)
        if (std::optional<Argument> argument = argumentOf(*item))
            arguments.push_back(std::move(*argument));
    return arguments;
}

MethodArguments argumentsOf(const Model& model, Node method, ArgumentList list)
{
    const OptionalXmlValue value = model.valueOf(findStandardChild(model.space, method, propertyName(list)));
    return value ? argumentsIn(*value) : MethodArguments();
}

bool mendArgumentDimensions(XmlValue& value)
{
    bool isMended = false;
    forEachPart(value, [&isMended](XmlValue& part) {
        const auto list = std::ranges::find(part.children, "ArrayDimensions", &XmlValue::name);
        if (part.name != "Argument" || list == part.children.end() || trimmed(list->text).empty())
            return;
        if (const std::optional<Dimensions> dimensions = parseDimensions(list->text)) {
            list->text.clear();
            for (const std::uint32_t length : *dimensions)
                list->children.push_back({"UInt32", std::to_string(length)});
            isMended = true;
        }
    });
    return isMended;
}

QString signatureText(const Model& model, Node method)
{
    QStringList parts;
    for (const ArgumentList list : {ArgumentList::Input, ArgumentList::Output})
        for (const Argument& argument : argumentsOf(model, method, list))
            parts.append(u"%1 %2: %3%4"_s.arg(list == ArgumentList::Input ? u"in"_s : u"out"_s, argument.name,
                                              nodeName(model.space, argument.dataType),
                                              rankSuffix(argument.valueRank)));
    return u'(' + parts.join(", "_L1) + u')';
}

} // namespace uasmith
