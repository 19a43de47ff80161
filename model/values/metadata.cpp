#include "model/values/metadata.h"

#include "model/types/hierarchy.h"
#include "model/values/scalar.h"

#include <QXmlStreamReader>

namespace uasmith {

namespace {

std::string targetNamespaceOfDictionary(const Model& model, Namespace ns)
{
    constexpr Node xmlSchemaTypeSystem = ua::standard(92);
    for (const Node dictionary : childrenOf(model.space, xmlSchemaTypeSystem)) {
        const OptionalXmlValue schema = model.space.id(dictionary).ns == ns ? model.valueOf(dictionary) : std::nullopt;
        QXmlStreamReader xml(schema ? bytesOf(schema->text).value_or(QByteArray()) : QByteArray());
        if (xml.readNextStartElement() && !xml.attributes().value("targetNamespace"_L1).isEmpty())
            return xml.attributes().value("targetNamespace"_L1).toString().toStdString();
    }
    return {};
}

std::string xmlNamespaceOfValues(const Model& model, Namespace ns)
{
    const AddressSpace& space = model.space;
    std::string found;
    const auto readExtensionObject = [&](const XmlValue& part) {
        const XmlValue* typeId = part.child("TypeId");
        const XmlValue* body = part.child("Body");
        if (found.empty() && typeId && body && body->children.size() == 1 && space.id(nodeOf(*typeId)).ns == ns &&
            body->children[0].xmlNamespace != noXmlNamespace)
            found = body->children[0].xmlNamespace;
    };
    for (std::uint32_t handle = 0; handle < space.handleCount() && found.empty(); ++handle) {
        const NodeData& data = space[Node(handle)];
        if (data.hasStoredValue() && space.id(data.dataType).ns == ns &&
            isSubtypeOf(space, data.dataType, ua::Structure))
            if (const OptionalXmlValue value = model.valueOf(data))
                forEachPart(*value, readExtensionObject);
    }
    return found;
}

} // namespace

Node metadataObject(const Model& model, Namespace ns)
{
    const AddressSpace& space = model.space;
    Node byNamespace = Node::None;
    for (const Node type : withSubtypes(space, ua::NamespaceMetadataType)) {
        for (const Node object : sourcesOf(space, type, ua::HasTypeDefinition)) {
            if (!space.isOwn(object) || enclosingType(space, object) != Node::None)
                continue;
            const OptionalXmlValue uri = model.valueOf(findStandardChild(space, object, "NamespaceUri"));
            if (uri && trimmed(uri->text) == space.uri(ns))
                return object;
            if (byNamespace == Node::None && space.id(object).ns == ns)
                byNamespace = object;
        }
    }
    return byNamespace;
}

bool isInRanges(const NumberRanges& ranges, std::uint32_t number)
{
    return std::ranges::any_of(ranges, [number](const NumberRange& range) { return range.contains(number); });
}

NumberRanges staticNumberRanges(const Model& model, Namespace ns)
{
    const OptionalXmlValue list =
        model.valueOf(findStandardChild(model.space, metadataObject(model, ns), "StaticNumericNodeIdRange"));
    NumberRanges ranges;
    if (!list)
        return ranges;
    forEachPart(*list, [&ranges](const XmlValue& item) {
        const std::string_view text = item.text;
        const std::size_t colon = text.find(':');
        const auto first = parseNumber<std::uint32_t>(trimmed(text.substr(0, colon)));
        const auto last =
            colon == std::string_view::npos ? first : parseNumber<std::uint32_t>(trimmed(text.substr(colon + 1)));
        if (first && last >= first && last > 0U)
            ranges.push_back({*first, last.value_or(0)});
    });
    return ranges;
}

std::vector<std::pair<std::string_view, QString>> mirroredProperties(const ModelEntry& entry)
{
    return {{"NamespaceUri", entry.uri},
            {"NamespaceVersion", entry.version},
            {"ModelVersion", entry.modelVersion},
            {"NamespacePublicationDate", entry.publicationDate}};
}

QString defaultSchemaUri(const QString& modelUri)
{
    return modelUri + (modelUri.endsWith(u'/') ? "Types.xsd"_L1 : "/Types.xsd"_L1);
}

std::string xmlSchemaUri(const Model& model, Namespace ns)
{
    if (ns == Namespace::Core)
        return std::string(typesXmlNamespace);
    const std::optional<ModelEntry> entry = model.loadedModel(ns);
    if (entry && !entry->xmlSchemaUri.isEmpty())
        return entry->xmlSchemaUri.toStdString();
    for (const auto writtenOn : {targetNamespaceOfDictionary, xmlNamespaceOfValues})
        if (std::string uri = writtenOn(model, ns); !uri.empty())
            return uri;
    return defaultSchemaUri(toQt(model.space.uri(ns))).toStdString();
}

Node defaultNameProperty(const AddressSpace& space, Node type)
{
    for (const Node each : supertypeChain(space, type))
        if (const Node property = findStandardChild(space, each, "DefaultInstanceBrowseName"); property != Node::None)
            return property;
    return Node::None;
}

QString defaultInstanceName(const Model& model, Node type)
{
    const OptionalXmlValue name = model.valueOf(defaultNameProperty(model.space, type));
    return name && !name->childText("Name").empty() ? scalarText(model, Builtin::QualifiedName, *name) : QString();
}

} // namespace uasmith
