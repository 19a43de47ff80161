#include "model/nodeset/node_markup.h"

#include <array>
#include <cmath>

namespace uasmith {
namespace {

template <class Number>
std::string floatingText(Number number)
{
    if (std::isnan(number))
        return "NaN";
    if (std::isinf(number))
        return number < 0 ? "-INF" : "INF";
    std::array<char, 64> digits{};
    const bool isPlain = std::abs(number) >= Number(1e-5) && std::abs(number) < Number(1e15);
    const auto result =
        isPlain ? std::to_chars(digits.data(), digits.data() + digits.size(), number, std::chars_format::fixed)
                : std::to_chars(digits.data(), digits.data() + digits.size(), number);
    return {digits.data(), result.ptr};
}

void setIfGiven(Markup& markup, const char* name, const QString& text)
{
    if (!text.isEmpty())
        markup.set(name, text.toStdString());
}

void addTexts(Markup& parent, std::string_view name, const LocalizedTexts& texts)
{
    for (const LocalizedText& entry : texts)
        setIfGiven(parent.add(std::string(name), entry.text.toStdString()), "Locale", entry.locale);
}

void addField(Markup& definition, const DataTypeField& field, bool isEnumerationValue, const IdWriter& ids)
{
    using A = FieldAttribute;
    const StatedDefaults& writtenOn = field.statedDefaults;
    Markup& markup = definition.add("Field");
    markup.set("Name", field.name.toStdString());
    setIfGiven(markup, "SymbolicName", field.symbolicName);
    if (field.dataType != ua::BaseDataType || writtenOn.has(A::DataType))
        markup.set("DataType", ids.id(field.dataType));
    if (field.valueRank != rank::scalar || writtenOn.has(A::ValueRank))
        markup.set("ValueRank", std::to_string(field.valueRank));
    if (!field.dimensions.empty() || writtenOn.has(A::ArrayDimensions))
        markup.set("ArrayDimensions", dimensionsText(field.dimensions));
    if (field.maxStringLength != 0 || writtenOn.has(A::MaxStringLength))
        markup.set("MaxStringLength", std::to_string(field.maxStringLength));
    if (field.value != -1 || writtenOn.has(A::Value) || isEnumerationValue) // asyncua reads a missing Value as 0.
        markup.set("Value", std::to_string(field.value));
    if (field.isOptional || writtenOn.has(A::IsOptional))
        markup.set("IsOptional", field.isOptional ? "true" : "false");
    if (field.allowSubTypes || writtenOn.has(A::AllowSubTypes))
        markup.set("AllowSubTypes", field.allowSubTypes ? "true" : "false");
    addTexts(markup, "DisplayName", field.displayName);
    addTexts(markup, "Description", field.description);
}

bool derivesFromEnumeration(const AddressSpace& space, Node type)
{
    constexpr int maxDepth = 200; // It ends a cycle.
    for (int depth = 0; depth < maxDepth && type != Node::None && type != ua::Enumeration; ++depth)
        type = space.supertype(type);
    return type == ua::Enumeration;
}

bool isStatedAtDefault(const NodeData& data, const AttributeInfo& info)
{
    if (info.attribute == Attribute::AccessRestrictions)
        return data.statesAccessRestrictions;
    return !info.isElement() && data.statedDefaults.has(info.attribute);
}

/// True for most attributes of most nodes, and much quicker than comparing each with its default.
bool isSurelyUnstated(const NodeData& data, const AttributeInfo& info)
{
    using A = Attribute;
    constexpr A inEveryNode[] = {A::BrowseName, A::DisplayName,     A::Description, A::ParentNodeId,    A::DataType,
                                 A::ValueRank,  A::ArrayDimensions, A::AccessLevel, A::UserAccessLevel, A::IsAbstract};
    return !data.otherAttributes && !contains(inEveryNode, info.attribute) && !isStatedAtDefault(data, info);
}

/// Adds one attribute to a node's element; there is an overload for each type of AttributeValue.
struct AttributeWriter {
    Markup& node;
    const AttributeInfo& info;
    const IdWriter& ids;
    bool isEnumeration = false;

    void put(std::string text) const
    {
        if (info.isElement())
            node.add(std::string(info.name), std::move(text));
        else
            node.set(std::string(info.name), std::move(text));
    }

    void operator()(bool value) const { put(value ? "true" : "false"); }
    void operator()(std::int64_t value) const { put(std::to_string(value)); }
    void operator()(double value) const { put(numberText(value)); }
    void operator()(const QString& value) const { put(value.toStdString()); }
    void operator()(Node value) const { put(ids.id(value)); }
    void operator()(QualifiedName value) const { put(ids.name(value)); }
    void operator()(const Dimensions& value) const { put(dimensionsText(value)); }
    void operator()(const LocalizedTexts& texts) const { addTexts(node, info.name, texts); }

    void operator()(const QStringList& values) const
    {
        for (const QString& value : values)
            put(value.toStdString());
    }

    void operator()(const RolePermissions& permissions) const
    {
        Markup& list = node.add("RolePermissions");
        for (const RolePermission& entry : permissions)
            list.add("RolePermission", ids.id(entry.role)).set("Permissions", std::to_string(entry.permissions));
    }

    void operator()(const Translations& translations) const
    {
        for (const Translation& translation : translations) {
            Markup& markup = node.add("Translation");
            addTexts(markup, "Text", translation.texts);
            for (const NamedTexts& field : translation.fields) {
                markup.add("Field").set("Name", field.name.toStdString());
                addTexts(markup.children.back(), "Text", field.texts);
            }
        }
    }

    void operator()(const ArgumentDescriptions& descriptions) const
    {
        for (const NamedTexts& description : descriptions) {
            Markup& markup = node.add("ArgumentDescription");
            markup.add("Name", description.name.toStdString());
            addTexts(markup, "Description", description.texts);
        }
    }

    void operator()(const OptionalDefinition& definition) const
    {
        if (!definition)
            return;
        Markup& markup = node.add("Definition");
        markup.set("Name", ids.name(definition->name));
        setIfGiven(markup, "SymbolicName", definition->symbolicName);
        if (definition->isUnion || definition->statedDefaults.has(FieldAttribute::IsUnion))
            markup.set("IsUnion", definition->isUnion ? "true" : "false");
        if (definition->isOptionSet || definition->statedDefaults.has(FieldAttribute::IsOptionSet))
            markup.set("IsOptionSet", definition->isOptionSet ? "true" : "false");
        if (definition->baseType)
            markup.set("BaseType", ids.name(*definition->baseType));
        for (const DataTypeField& field : definition->fields)
            addField(markup, field, isEnumeration, ids);
    }
};

} // namespace

std::string numberText(double number)
{
    return floatingText(number);
}

std::string numberText(float number)
{
    return floatingText(number);
}

std::string IdWriter::id(Node node) const
{
    const NodeId nodeId = m_ids == Ids::AsRead ? m_space.idAsRead(node) : m_space.id(node);
    return id(nodeId.ns, m_space.identifierText(nodeId));
}

std::string IdWriter::id(Namespace ns, const std::string& identifier) const
{
    if (ns == Namespace::Core)
        return identifier;
    const auto known = contains(m_stale, ns) ? std::nullopt : m_header.indexOf(ns);
    return (known ? "ns=" + std::to_string(*known) + ';' : uriPrefix(m_space.uri(ns))) + identifier;
}

bool IdWriter::appendNumericId(Node node, std::string& out) const
{
    const NodeId nodeId = m_ids == Ids::AsRead ? m_space.idAsRead(node) : m_space.id(node);
    const auto index = nodeId.ns == Namespace::Core ? std::uint16_t(0) : m_header.indexOf(nodeId.ns);
    if (nodeId.kind != IdKind::Numeric || !index || contains(m_stale, nodeId.ns))
        return false;
    std::array<char, 32> text{};
    char* end = text.data();
    const auto put = [&](std::string_view label, std::uint32_t number) {
        end = std::to_chars(std::ranges::copy(label, end).out, text.data() + text.size(), number).ptr;
    };
    if (nodeId.ns != Namespace::Core)
        put("ns=", *index);
    put(nodeId.ns == Namespace::Core ? "i=" : ";i=", nodeId.value);
    out.append(text.data(), std::size_t(end - text.data()));
    return true;
}

std::string IdWriter::name(QualifiedName name) const
{
    const std::string text(m_space.text(name.text));
    return name.ns == Namespace::Core && !parseNameText(text).index ? text : index(name.ns) + ':' + text;
}

std::string IdWriter::index(Namespace ns) const
{
    if (const auto known = m_header.indexOf(ns))
        return std::to_string(*known);
    throw Error(tr("The namespace %1 is used but is not in the file's table.").arg(toQt(m_space.uri(ns))));
}

Markup nodeMarkup(const Model& model, Node node, const NodeData& data, const IdWriter& ids, std::string_view extensions)
{
    if (extensions.empty())
        extensions = model.space.text(data.carriedExtensions);
    Markup markup{"UA" + std::string(className(data.nodeClass))};
    markup.attributes.reserve(4);
    markup.children.reserve(4);
    markup.set("NodeId", ids.id(node));
    for (const AttributeInfo& info : allAttributes()) {
        const bool precedesValue = info.attribute == Attribute::RolePermissions;
        if ((isSurelyUnstated(data, info) && !precedesValue) || !info.appliesTo(data.nodeClass))
            continue;
        const AttributeValue value = data.get(info.attribute, model.space.strings());
        const bool isEnumeration = info.attribute == Attribute::Definition && derivesFromEnumeration(model.space, node);
        if (value != info.fallback || info.attribute == Attribute::BrowseName || isStatedAtDefault(data, info))
            std::visit(AttributeWriter{markup, info, ids, isEnumeration}, value);
        if (!precedesValue)
            continue;
        if (!extensions.empty())
            markup.add("Extensions", std::string(extensions)).isVerbatim = true;
        if (data.editedValue)
            markup.children.push_back(valueElement(*data.editedValue, ids));
        else if (const OptionalXmlValue content = model.valueOf(data))
            markup.children.push_back(valueElement(*content, ids));
    }
    return markup;
}

Markup referenceMarkup(const Reference& reference, Direction direction, const IdWriter& ids)
{
    const bool isForward = direction == Direction::Forward;
    Markup markup{.name = "Reference", .text = ids.id(isForward ? reference.target : reference.source)};
    markup.set("ReferenceType", ids.id(reference.type));
    if (!isForward)
        markup.set("IsForward", "false");
    return markup;
}

void insertReferences(Markup& node, Markup references)
{
    const auto later = std::ranges::find_if(node.children, [](const Markup& child) {
        return child.name != "DisplayName" && child.name != "Description" && child.name != "Category" &&
               child.name != "Documentation" && child.name != "References";
    });
    node.children.insert(later, std::move(references));
}

Markup valueMarkup(const XmlValue& value, const IdWriter& ids)
{
    const auto orCore = [](const std::string& uri) { return uri.empty() ? std::string(typesXmlNamespace) : uri; };
    Markup markup{.name = value.name.empty() ? "Value" : value.name,
                  .xmlNamespace = orCore(value.xmlNamespace),
                  .isVerbatim = value.isMarkup,
                  .isMisplaced = value.isMisplaced};
    markup.text =
        std::visit(Overloaded{[&](std::monostate) { return value.text; }, [&](Node node) { return ids.id(node); },
                              [&](const UnlistedId& id) { return ids.id(id.ns, id.identifier); },
                              [&](Namespace ns) { return ids.index(ns); }},
                   value.link);
    if (value.isNil)
        markup.attributes.push_back({"nil", "true", std::string(instanceXmlNamespace)});
    if (!value.subtype.empty()) {
        markup.attributes.push_back({"type", value.subtype, std::string(instanceXmlNamespace)});
        markup.subtypeNamespace = orCore(value.subtypeNamespace);
    }
    for (const ValueAttribute& attribute : value.attributes)
        markup.attributes.push_back({attribute.name, attribute.text, attribute.xmlNamespace});
    markup.children.reserve(value.children.size());
    for (const XmlValue& child : value.children)
        markup.children.push_back(valueMarkup(child, ids));
    return markup;
}

Markup valueElement(const XmlValue& value, const IdWriter& ids)
{
    if (!value.name.empty()) {
        Markup element{"Value"};
        element.children.push_back(valueMarkup(value, ids));
        return element;
    }
    Markup element = valueMarkup(value, ids);
    element.xmlNamespace.clear();
    return element;
}

Header headerForShowing(const Model& model)
{
    Header header = model.header;
    for (std::size_t ns = 0; ns < model.space.namespaceCount(); ++ns)
        appendOnce(header.namespaces, Namespace(ns));
    return header;
}

QString valueXml(const Model& model, Node node)
{
    const OptionalXmlValue value = model.valueOf(node);
    const Header header = headerForShowing(model);
    return value ? toQt(Style().render(valueMarkup(*value, IdWriter(model.space, header)), "\n", {})) : QString();
}

Markup modelMarkup(const ModelEntry& entry, std::string name, const IdWriter& ids)
{
    Markup markup{std::move(name)};
    markup.set("ModelUri", entry.uri.toStdString());
    setIfGiven(markup, "XmlSchemaUri", entry.xmlSchemaUri);
    setIfGiven(markup, "Version", entry.version);
    setIfGiven(markup, "PublicationDate", entry.publicationDate);
    setIfGiven(markup, "ModelVersion", entry.modelVersion);
    setIfGiven(markup, "AccessRestrictions", entry.accessRestrictions);
    if (!entry.permissions.empty())
        AttributeWriter{markup, infoOf(Attribute::RolePermissions), ids}(entry.permissions);
    for (const ModelEntry& required : entry.required)
        markup.children.push_back(modelMarkup(required, "RequiredModel", ids));
    return markup;
}

} // namespace uasmith
