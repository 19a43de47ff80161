#include "model/edit/new_model.h"

#include "model/edit/add_node.h"
#include "model/edit/requirements.h"
#include "model/edit/set_attribute.h"
#include "model/types/hierarchy.h"
#include "model/types/scalar.h"
#include "model/xml/node_markup.h"

#include <QDateTime>
#include <QRegularExpression>

namespace uasmith {
namespace {

QByteArray emptyNodeSet(const QString& uri)
{
    const QString version = u"1.0.0"_s;
    const QString today = QDateTime::currentDateTimeUtc().toString(u"yyyy-MM-dd") + "T00:00:00Z"_L1;
    const QString schemaUri = uri + (uri.endsWith(u'/') ? "Types.xsd"_L1 : "/Types.xsd"_L1);
    Markup root{"UANodeSet"};
    root.set("xmlns", std::string(nodeSetXmlNamespace));
    root.set("xmlns:uax", std::string(typesXmlNamespace));
    root.set("xmlns:xsi", std::string(instanceXmlNamespace));
    root.add("NamespaceUris").add("Uri", uri.toStdString());
    root.add("Models").children.push_back(modelMarkup({uri, schemaUri, version, today, version}, "Model"));

    Markup& aliases = root.add("Aliases");
    const AddressSpace standard;
    const auto alias = [&](std::string_view name, Node node) {
        aliases.add("Alias", standard.identifierText(standard.id(node))).set("Alias", std::string(name));
    };
    for (auto number = std::uint8_t(Builtin::Boolean); number <= std::uint8_t(Builtin::LocalizedText); ++number)
        alias(builtinName(Builtin(number)), dataTypeOf(Builtin(number)));
    for (const auto& [name, node] : {std::pair{"Argument", ua::Argument},
                                     {"Organizes", ua::Organizes},
                                     {"HasEventSource", ua::HasEventSource},
                                     {"HasModellingRule", ua::HasModellingRule},
                                     {"HasEncoding", ua::HasEncoding},
                                     {"HasTypeDefinition", ua::HasTypeDefinition},
                                     {"GeneratesEvent", ua::GeneratesEvent},
                                     {"HasSubtype", ua::HasSubtype},
                                     {"HasProperty", ua::HasProperty},
                                     {"HasComponent", ua::HasComponent},
                                     {"HasNotifier", ua::HasNotifier},
                                     {"HasInterface", ua::HasInterface},
                                     {"HasAddIn", ua::HasAddIn}})
        alias(name, node);
    return QByteArray::fromStdString("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n" + Style().render(root, "\n", {}) +
                                     '\n');
}

} // namespace

void requireModelUri(const QString& uri)
{
    static const QRegularExpression absolute(u"\\A[A-Za-z][A-Za-z0-9+.-]*:[^\\s<>\"]+\\z"_s);
    requireXmlText(uri);
    if (!absolute.match(uri).hasMatch())
        throw Error(tr("\"%1\" is no absolute URI. Write one like http://example.org/UA/Pumps/ or urn:example:pumps.")
                        .arg(uri));
    if (uri == toQt(coreUri))
        throw Error(tr("%1 is the URI of the OPC UA core model. Choose one of your own.").arg(uri));
}

Node metadataObject(const Model& model)
{
    const AddressSpace& space = model.space;
    Node byNamespace = Node::None;
    for (const Node type : withSubtypes(space, ua::NamespaceMetadataType)) {
        for (const Node object : sourcesOf(space, type, ua::HasTypeDefinition)) {
            if (!space.isOwn(object) || enclosingType(space, object) != Node::None)
                continue;
            const OptionalValue uri = model.valueOf(findStandardChild(space, object, "NamespaceUri"));
            if (uri && trimmed(uri->text) == space.uri(model.ownNamespace))
                return object;
            if (byNamespace == Node::None && space.id(object).ns == model.ownNamespace)
                byNamespace = object;
        }
    }
    return byNamespace;
}

Node updateMetadata(Transaction& transaction)
{
    const Model& model = transaction.model();
    const AddressSpace& space = model.space;
    const QString uri = toQt(space.uri(model.ownNamespace));
    const ModelEntry entry = model.loadedModel(model.ownNamespace).value_or(ModelEntry{uri});
    Node object = metadataObject(model);
    const bool isNew = object == Node::None;
    if (isNew) {
        // The index keeps the URI's scheme from being taken for a namespace's label.
        const QString name = QString::number(model.header.indexOf(model.ownNamespace).value_or(0)) + u':' + uri;
        object =
            addNode(transaction, {.parent = ua::ServerNamespaces, .name = name, .type = ua::NamespaceMetadataType});
        if (!entry.modelVersion.isEmpty() &&
            findStandardChild(space, ua::NamespaceMetadataType, "ModelVersion") != Node::None)
            addMembers(transaction, object, {{u"ModelVersion"_s}});
    }
    setAttribute(transaction, object, Attribute::BrowseName, transaction.name(model.ownNamespace, uri));
    const auto write = [&](std::string_view property, Builtin builtin, const QString& text) {
        if (const Node node = findStandardChild(space, object, property); space.isOwn(node) && !text.isEmpty())
            transaction.setValue(node, Value{std::string(builtinName(builtin)), text.toStdString()});
    };
    write("NamespaceUri", Builtin::String, uri);
    write("NamespaceVersion", Builtin::String, entry.version);
    write("ModelVersion", Builtin::String, entry.modelVersion);
    write("NamespacePublicationDate", Builtin::DateTime, entry.publicationDate);
    if (isNew)
        write("IsNamespaceSubset", Builtin::Boolean, u"false"_s);
    return object;
}

std::unique_ptr<Document> newModel(const QString& uri, const QStringList& required, const QStringList& libraryFolders,
                                   const QString& folder)
{
    requireModelUri(uri);
    const auto draft = Document::fromBytes(emptyNodeSet(uri), libraryFolders, folder);
    draft->apply({}, [&required](Transaction& transaction) {
        requireNamespace(transaction, Namespace::Core);
        for (const QString& dependency : required)
            requireModel(transaction, dependency);
        return updateMetadata(transaction);
    });
    return Document::fromBytes(draft->bytes(), libraryFolders, folder);
}

} // namespace uasmith
