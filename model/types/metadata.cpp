#include "model/types/metadata.h"

#include "model/types/hierarchy.h"
#include "model/types/scalar.h"

namespace uasmith {

Node metadataObject(const Model& model, Namespace ns)
{
    const AddressSpace& space = model.space;
    Node byNamespace = Node::None;
    for (const Node type : withSubtypes(space, ua::NamespaceMetadataType)) {
        for (const Node object : sourcesOf(space, type, ua::HasTypeDefinition)) {
            if (!space.isOwn(object) || enclosingType(space, object) != Node::None)
                continue;
            const OptionalValue uri = model.valueOf(findStandardChild(space, object, "NamespaceUri"));
            if (uri && trimmed(uri->text) == space.uri(ns))
                return object;
            if (byNamespace == Node::None && space.id(object).ns == ns)
                byNamespace = object;
        }
    }
    return byNamespace;
}

std::vector<std::pair<std::string_view, QString>> mirroredProperties(const ModelEntry& entry)
{
    return {{"NamespaceUri", entry.uri},
            {"NamespaceVersion", entry.version},
            {"ModelVersion", entry.modelVersion},
            {"NamespacePublicationDate", entry.publicationDate}};
}

QString usualSchemaUri(const QString& modelUri)
{
    return modelUri + (modelUri.endsWith(u'/') ? "Types.xsd"_L1 : "/Types.xsd"_L1);
}

std::string xmlSchemaUri(const Model& model, Namespace ns)
{
    if (ns == Namespace::Core)
        return std::string(typesXmlNamespace);
    const std::optional<ModelEntry> entry = model.loadedModel(ns);
    return (entry && !entry->xmlSchemaUri.isEmpty() ? entry->xmlSchemaUri : usualSchemaUri(toQt(model.space.uri(ns))))
        .toStdString();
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
    const OptionalValue name = model.valueOf(defaultNameProperty(model.space, type));
    return name && !name->childText("Name").empty() ? scalarText(model, Builtin::QualifiedName, *name) : QString();
}

} // namespace uasmith
