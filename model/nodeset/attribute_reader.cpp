#include "model/nodeset/attribute_reader.h"

namespace uasmith {
namespace {

LocalizedTexts readTexts(pugi::xml_node parent, std::string_view name, IdReader& ids)
{
    LocalizedTexts texts;
    for (const pugi::xml_node element : childrenOf(parent, name)) {
        noteUnknownParts(element, {"Locale"}, {}, ids);
        texts.push_back({toQt(attributeOf(element, "Locale").value()), toQt(textOf(element))});
    }
    return texts;
}

template <class Type, class Parse>
Type readOr(Type fallback, std::string_view name, std::string_view text, IdReader& ids, const Parse& parse)
{
    if (const auto value = parse(trimmed(text)))
        return *value;
    ids.note(ReadNote::Kind::MalformedAttribute,
             tr("%1=\"%2\" is not a valid value. The default is used.").arg(toQt(name), toQt(text)));
    return fallback;
}

template <class Type, class Parse>
void readInto(Type& target, pugi::xml_node element, std::string_view name, IdReader& ids, const Parse& parse)
{
    if (const pugi::xml_attribute attribute = attributeOf(element, name))
        target = readOr(target, name, attribute.value(), ids, parse);
}

DataTypeField readField(pugi::xml_node element, IdReader& ids)
{
    DataTypeField field{toQt(attributeOf(element, "Name").value()), toQt(attributeOf(element, "SymbolicName").value()),
                        readTexts(element, "DisplayName", ids), readTexts(element, "Description", ids)};
    noteUnknownParts(element,
                     {"Name", "SymbolicName", "DataType", "ValueRank", "ArrayDimensions", "MaxStringLength", "Value",
                      "IsOptional", "AllowSubTypes"},
                     {"DisplayName", "Description"}, ids);
    if (const pugi::xml_attribute dataType = attributeOf(element, "DataType"))
        field.dataType = ids.node(dataType.value());
    readInto(field.valueRank, element, "ValueRank", ids, parseNumber<std::int32_t>);
    readInto(field.dimensions, element, "ArrayDimensions", ids, parseDimensions);
    readInto(field.maxStringLength, element, "MaxStringLength", ids, parseNumber<std::uint32_t>);
    readInto(field.value, element, "Value", ids, parseNumber<std::int32_t>);
    readInto(field.isOptional, element, "IsOptional", ids, parseBoolean);
    readInto(field.allowSubTypes, element, "AllowSubTypes", ids, parseBoolean);
    const auto noteDefault = [&](FieldAttribute attribute, std::string_view name, bool isDefault) {
        field.statedDefaults.set(attribute, isDefault && attributeOf(element, name));
    };
    noteDefault(FieldAttribute::DataType, "DataType", field.dataType == ua::BaseDataType);
    noteDefault(FieldAttribute::ValueRank, "ValueRank", field.valueRank == rank::scalar);
    noteDefault(FieldAttribute::ArrayDimensions, "ArrayDimensions", field.dimensions.empty());
    noteDefault(FieldAttribute::MaxStringLength, "MaxStringLength", field.maxStringLength == 0);
    noteDefault(FieldAttribute::Value, "Value", field.value == -1);
    noteDefault(FieldAttribute::IsOptional, "IsOptional", !field.isOptional);
    noteDefault(FieldAttribute::AllowSubTypes, "AllowSubTypes", !field.allowSubTypes);
    return field;
}

Definition readDefinition(pugi::xml_node element, IdReader& ids)
{
    Definition definition{ids.name(attributeOf(element, "Name").value()),
                          toQt(attributeOf(element, "SymbolicName").value())};
    readInto(definition.isUnion, element, "IsUnion", ids, parseBoolean);
    readInto(definition.isOptionSet, element, "IsOptionSet", ids, parseBoolean);
    definition.statedDefaults.set(FieldAttribute::IsUnion, !definition.isUnion && attributeOf(element, "IsUnion"));
    definition.statedDefaults.set(FieldAttribute::IsOptionSet,
                                  !definition.isOptionSet && attributeOf(element, "IsOptionSet"));
    if (const pugi::xml_attribute baseType = attributeOf(element, "BaseType"))
        definition.baseType = ids.name(baseType.value());
    noteUnknownParts(element, {"Name", "SymbolicName", "IsUnion", "IsOptionSet", "BaseType"}, {"Field"}, ids);
    for (const pugi::xml_node field : childrenOf(element, "Field"))
        definition.fields.push_back(readField(field, ids));
    return definition;
}

RolePermissions readPermissions(pugi::xml_node list, IdReader& ids)
{
    RolePermissions permissions;
    noteUnknownParts(list, {}, {"RolePermission"}, ids);
    for (const pugi::xml_node element : childrenOf(list, "RolePermission")) {
        noteUnknownParts(element, {"Permissions"}, {}, ids);
        permissions.push_back({ids.node(textOf(element))});
        readInto(permissions.back().permissions, element, "Permissions", ids, parseNumber<std::uint32_t>);
    }
    return permissions;
}

Translations readTranslations(const std::vector<pugi::xml_node>& elements, IdReader& ids)
{
    Translations translations;
    for (const pugi::xml_node element : elements) {
        noteUnknownParts(element, {}, {"Text", "Field"}, ids);
        translations.push_back({readTexts(element, "Text", ids)});
        for (const pugi::xml_node field : childrenOf(element, "Field"))
            translations.back().fields.push_back(
                {toQt(attributeOf(field, "Name").value()), readTexts(field, "Text", ids)});
    }
    return translations;
}

ArgumentDescriptions readArgumentDescriptions(const std::vector<pugi::xml_node>& elements, IdReader& ids)
{
    ArgumentDescriptions descriptions;
    for (const pugi::xml_node element : elements) {
        noteUnknownParts(element, {}, {"Name", "Description"}, ids);
        const std::vector<pugi::xml_node> names = childrenOf(element, "Name");
        descriptions.push_back(
            {names.empty() ? QString() : toQt(textOf(names[0])), readTexts(element, "Description", ids)});
    }
    return descriptions;
}

} // namespace

void noteUnknownAttributes(pugi::xml_node element, std::initializer_list<std::string_view> attributes, IdReader& ids)
{
    for (const pugi::xml_attribute attribute : element.attributes()) {
        const std::string_view name = attribute.name();
        if (!name.starts_with("xmlns") && !name.starts_with("xsi:") && !contains(attributes, localName(name)))
            ids.note(ReadNote::Kind::UnknownAttribute,
                     tr("The attribute %1 does not belong on <%2>.").arg(toQt(name), toQt(localName(element))));
    }
}

void noteUnknownParts(pugi::xml_node element, std::initializer_list<std::string_view> attributes,
                      std::initializer_list<std::string_view> children, IdReader& ids)
{
    noteUnknownAttributes(element, attributes, ids);
    for (const pugi::xml_node child : element.children())
        if (child.type() == pugi::node_element && !contains(children, localName(child)))
            ids.note(
                ReadNote::Kind::UnknownElement,
                tr("The element <%1> does not belong in <%2>.").arg(toQt(localName(child)), toQt(localName(element))));
}

AttributeValue readAttribute(const AttributeInfo& info, std::string_view text, IdReader& ids)
{
    const auto inRange = [&info](std::string_view digits) {
        const auto number = parseNumber<std::int64_t>(digits);
        return number && *number >= info.minimum && *number <= info.maximum ? number : std::nullopt;
    };
    const auto read = [&](const auto& fallback, const auto& parse) {
        return AttributeValue(readOr(fallback, info.name, text, ids, parse));
    };
    return std::visit(Overloaded{[&](bool fallback) { return read(fallback, parseBoolean); },
                                 [&](std::int64_t fallback) { return read(fallback, inRange); },
                                 [&](double fallback) { return read(fallback, parseNumber<double>); },
                                 [&](const Dimensions& fallback) { return read(fallback, parseDimensions); },
                                 [&](Node) { return AttributeValue(ids.node(text)); },
                                 [&](const QualifiedName&) { return AttributeValue(ids.name(text)); },
                                 [&](const auto&) { return AttributeValue(toQt(text)); }},
                      info.fallback);
}

AttributeValue readElements(const AttributeInfo& info, pugi::xml_node node, IdReader& ids)
{
    const std::vector<pugi::xml_node> elements = childrenOf(node, info.name);
    switch (info.attribute) {
    case Attribute::Category: {
        QStringList categories;
        for (const pugi::xml_node element : elements) {
            noteUnknownParts(element, {}, {}, ids);
            categories.append(toQt(textOf(element)));
        }
        return categories;
    }
    case Attribute::Documentation:
        noteUnknownParts(elements.front(), {}, {}, ids);
        return toQt(textOf(elements.front()));
    case Attribute::RolePermissions:
        return readPermissions(elements.front(), ids);
    case Attribute::Translation:
        return readTranslations(elements, ids);
    case Attribute::ArgumentDescription:
        return readArgumentDescriptions(elements, ids);
    case Attribute::Definition:
        return OptionalDefinition(readDefinition(elements.front(), ids));
    default:
        return readTexts(node, info.name, ids);
    }
}

} // namespace uasmith
