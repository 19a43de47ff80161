#include "model/operations/model_settings.h"

#include "model/edit/requirements.h"
#include "model/operations/add_node.h"
#include "model/operations/script_parts.h"
#include "model/operations/set_attribute.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/metadata.h"
#include "model/values/scalar.h"

#include <QRegularExpression>

namespace uasmith {
namespace {

void rewriteValues(Transaction& transaction, const std::map<std::string, std::string>& replacements)
{
    for (const Node node : transaction.space().ownNodes()) {
        OptionalXmlValue value = transaction.model().valueOf(node);
        if (!value)
            continue;
        const XmlValue old = *value;
        forEachPart(*value, [&](XmlValue& part) {
            for (std::string* text : {&part.text, &part.xmlNamespace, &part.subtypeNamespace})
                if (const auto replacement = replacements.find(*text); replacement != replacements.end())
                    *text = replacement->second;
        });
        if (*value != old)
            transaction.setValue(node, std::move(value));
    }
}

void changeUri(Transaction& transaction, const ModelEntry& old, ModelEntry& entry)
{
    const Model& model = transaction.model();
    requireModelUri(entry.uri);
    if (model.ownNamespace == Namespace::Core)
        throw Error(tr("This file's nodes are in the core's namespace, whose URI is fixed."));
    if (const auto taken = model.space.findNamespace(entry.uri.toStdString());
        taken && (model.header.indexOf(*taken) || model.loadedModel(*taken)))
        throw Error(tr("%1 is the URI of another model that is in use here.").arg(entry.uri));
    const std::string oldSchema = xmlSchemaUri(model, model.ownNamespace);
    if (old.xmlSchemaUri == defaultSchemaUri(old.uri))
        entry.xmlSchemaUri = defaultSchemaUri(entry.uri);
    QString newSchema = entry.xmlSchemaUri;
    if (newSchema.isEmpty()) // One that the author has chosen stays.
        newSchema = toQt(oldSchema) == defaultSchemaUri(old.uri) ? defaultSchemaUri(entry.uri) : toQt(oldSchema);
    rewriteValues(transaction,
                  {{old.uri.toStdString(), entry.uri.toStdString()}, {oldSchema, newSchema.toStdString()}});
    transaction.setUri(model.ownNamespace, entry.uri);
}

void normalise(const Model& model, const ModelEntry& old, ModelEntry& entry)
{

    requireXmlText(entry.version + entry.xmlSchemaUri);
    if (entry.modelVersion == old.modelVersion && old.modelVersion == old.version && isSemanticVersion(entry.version))
        entry.modelVersion = entry.version;
    if (entry.modelVersion != old.modelVersion && !entry.modelVersion.isEmpty() &&
        !isSemanticVersion(entry.modelVersion))
        throw Error(tr("\"%1\" is not a ModelVersion. Write three numbers such as 1.2.0.").arg(entry.modelVersion));
    if (entry.publicationDate != old.publicationDate && !entry.publicationDate.isEmpty())
        entry.publicationDate = toQt(parseScalar(model, Builtin::DateTime, entry.publicationDate).text);
}

Node firstUserOf(const Model& model, Namespace ns)
{
    const AddressSpace& space = model.space;
    const auto touches = [&](const Reference& reference) {
        return space.references().writtenOn(reference).byEditedFile() &&
               (space.id(reference.source).ns == ns || space.id(reference.type).ns == ns ||
                space.id(reference.target).ns == ns);
    };
    for (const Node node : space.ownNodes())
        if (space.id(node).ns == ns || std::ranges::any_of(space.referencesOf(node), touches) ||
            contains(namespacesUsedBy(model, space[node]), ns))
            return node;
    return Node::None;
}

/// Much quicker than firstUserOf().
bool hasOwnNodeIn(const AddressSpace& space, Namespace ns)
{
    for (std::uint32_t handle = 0; handle < space.handleCount(); ++handle)
        if (const auto node = Node(handle); space.id(node).ns == ns && space.isOwn(node))
            return true;
    return false;
}

} // namespace

bool isLeftOver(const Model& model, Namespace ns)
{
    return ns != Namespace::Core && ns != model.ownNamespace && !model.loadedModel(ns) &&
           !hasOwnNodeIn(model.space, ns) && firstUserOf(model, ns) == Node::None;
}

void requireModelUri(const QString& uri)
{
    static const QRegularExpression absolute(u"\\A[A-Za-z][A-Za-z0-9+.-]*:[^\\s<>\"]+\\z"_s);
    requireXmlText(uri);
    if (!absolute.match(uri).hasMatch())
        throw Error(
            tr("\"%1\" is not an absolute URI. Write one like http://example.org/UA/Pumps/ or urn:example:pumps.")
                .arg(uri));
    if (uri == toQt(coreUri))
        throw Error(tr("%1 is the URI of the OPC UA core model. Choose one of your own.").arg(uri));
}

ModelEntry ownEntry(const Model& model)
{
    const QString uri = toQt(model.space.uri(model.ownNamespace));
    const auto found = std::ranges::find(model.header.models, uri, &ModelEntry::uri);
    return found == model.header.models.end() ? ModelEntry{uri} : *found;
}

void setModelEntry(Transaction& transaction, ModelEntry entry)
{
    const Model& model = transaction.model();
    const ModelEntry old = ownEntry(model);
    entry.required = old.required;
    normalise(model, old, entry);
    if (entry.uri != old.uri)
        changeUri(transaction, old, entry);
    else if (model.ownNamespace == Namespace::Core && model.header.models.empty())
        throw Error(tr("This file has no namespace of its own that a Model entry could describe."));

    Header header = model.header;
    auto valueType = std::ranges::find(header.models, old.uri, &ModelEntry::uri);
    // A single entry whose URI is in no table can only have been meant for the nodes of the file.
    if (valueType == header.models.end() && header.models.size() == 1 &&
        !header.indexOf(transaction.internNamespace(header.models[0].uri))) {
        valueType = header.models.begin();
        entry.required = valueType->required;
    }
    const bool isFirst = header.models.empty();
    (valueType == header.models.end() ? header.models.emplace_back() : *valueType) = entry;
    for (ModelEntry& other : header.models)
        for (ModelEntry& required : other.required)
            if (required.uri == old.uri)
                required.uri = entry.uri;
    header.listed = std::max<std::size_t>(header.listed, header.indexOf(model.ownNamespace).value_or(0) + 1);
    transaction.setHeader(header);
    for (std::size_t index = 0; isFirst && index < header.listed; ++index) {
        if (isLeftOver(model, header.namespaces[index]))
            transaction.suppressRule(rule_id::requiredModelUndeclared);
        else
            requireNamespace(transaction, header.namespaces[index], IfPopulated::Require);
    }
    updateMetadata(transaction, model.ownNamespace);
}

void setDefaultPermissions(Transaction& transaction, const RolePermissions& permissions)
{
    const ModelEntry entry = ownEntry(transaction.model());
    Header header = transaction.model().header;
    const auto own = std::ranges::find(header.models, entry.uri, &ModelEntry::uri);
    if (own == header.models.end())
        throw Error(
            tr("The file has no Model entry that could hold default permissions. Give the model a version first."));
    own->permissions = permissions;
    transaction.setHeader(std::move(header));
}

Node updateMetadata(Transaction& transaction, Namespace ns)
{
    const Model& model = transaction.model();
    const AddressSpace& space = model.space;
    const QString uri = toQt(space.uri(ns));
    const ModelEntry entry = model.loadedModel(ns).value_or(ModelEntry{uri});
    Node object = metadataObject(model, ns);
    const bool isNew = object == Node::None;
    if (isNew) {
        // The index keeps the URI's scheme from being taken for a namespace's label.
        const QString name = QString::number(model.header.indexOf(ns).value_or(0)) + u':' + uri;
        object =
            addNode(transaction, {.parent = ua::ServerNamespaces, .name = name, .type = ua::NamespaceMetadataType});
        if (!entry.modelVersion.isEmpty() &&
            findStandardChild(space, ua::NamespaceMetadataType, "ModelVersion") != Node::None)
            addMembers(transaction, object, {{transaction.name(Namespace::Core, u"ModelVersion"_s)}});
        transaction.setValue(findStandardChild(space, object, "IsNamespaceSubset"), XmlValue{"Boolean", "false"});
    }
    if (parentReferences(space, object).empty())
        transaction.addReference({ua::ServerNamespaces, ua::HasComponent, object});
    setAttribute(transaction, object, Attribute::BrowseName, transaction.name(ns, uri));
    for (const auto& [name, text] : mirroredProperties(entry)) {
        const Node property = findStandardChild(space, object, name);
        if (space.isOwn(property) && !text.isEmpty())
            transaction.setValue(
                property, XmlValue{name == "NamespacePublicationDate" ? "DateTime" : "String", text.toStdString()});
    }
    return object;
}

void requireRelease(Transaction& transaction, const ModelEntry& release)
{
    requireNamespace(transaction, transaction.internNamespace(release.uri));
    Header header = transaction.model().header;
    for (ModelEntry& entry : header.models) {
        for (ModelEntry& required : entry.required) {
            if (required.uri != release.uri)
                continue;
            required.xmlSchemaUri = release.xmlSchemaUri;
            required.version = release.version;
            required.publicationDate = release.publicationDate;
            required.modelVersion = release.modelVersion;
        }
    }
    transaction.setHeader(std::move(header));
}

bool setMirroredValue(Transaction& transaction, Node node, const XmlValue& value)
{
    const Model& model = transaction.model();
    const Node owner = ownerOf(model.space, node);
    if (typeDefinition(model.space, owner) != ua::NamespaceMetadataType || model.header.models.empty() ||
        owner != metadataObject(model, model.ownNamespace) || model.space[node].browseName.ns != Namespace::Core)
        return false;
    ModelEntry entry = ownEntry(model);
    const std::map<std::string_view, QString*> fields{{"NamespaceUri", &entry.uri},
                                                      {"NamespaceVersion", &entry.version},
                                                      {"ModelVersion", &entry.modelVersion},
                                                      {"NamespacePublicationDate", &entry.publicationDate}};
    const auto field = fields.find(model.space.nameOf(node));
    if (field == fields.end() || shapeOf(value).isArray)
        return false;
    *field->second = toQt(value.text);
    setModelEntry(transaction, entry);
    return true;
}

void dropModel(Transaction& transaction, const QString& uriOrLabel)
{
    const Model& model = transaction.model();
    Header header = model.header;
    QStringList known;
    for (const Namespace ns : header.namespaces)
        known.append(toQt(model.space.uri(ns)));
    for (const ModelEntry& entry : header.models)
        for (const ModelEntry& required : entry.required)
            known.append(required.uri);
    auto found = std::ranges::find(known, uriOrLabel);
    if (found == known.end())
        found = std::ranges::find(known, uriOrLabel, uriLabel);
    if (found == known.end())
        throw Error(tr("This model does not require %1.").arg(uriOrLabel));
    const Namespace ns = transaction.internNamespace(*found);
    if (ns == Namespace::Core || ns == model.ownNamespace)
        throw Error(tr("%1 cannot be dropped.").arg(*found));
    if (const Node user = firstUserOf(model, ns); user != Node::None)
        throw Error(tr("%1 cannot be dropped while %2 uses it.").arg(uriLabel(*found), nodePath(model.space, user)));
    for (ModelEntry& entry : header.models)
        std::erase_if(entry.required, [&](const ModelEntry& required) { return required.uri == *found; });
    // An index that the file uses without listing it would shift too, so the whole table is written out.
    if (std::erase(header.namespaces, ns) > 0)
        header.listed = header.namespaces.size();
    transaction.setHeader(std::move(header));
}

namespace {

Node runRequire(Transaction& transaction, Arguments& arguments)
{
    requireModel(transaction, arguments.text("model"));
    return Node::None;
}

Node runDrop(Transaction& transaction, Arguments& arguments)
{
    dropModel(transaction, arguments.text("model"));
    return Node::None;
}

Node runModel(Transaction& transaction, Arguments& arguments)
{
    if (arguments.has("ids")) {
        const QString style = arguments.text("ids");
        transaction.setIdStyle(style == "path"_L1 ? IdStyle::Path : IdStyle::Numeric);
    }
    ModelEntry entry = ownEntry(transaction.model());
    bool isChanged = false;
    for (const auto& [key, text] : {std::pair{"uri", &entry.uri},
                                    {"version", &entry.version},
                                    {"modelVersion", &entry.modelVersion},
                                    {"publicationDate", &entry.publicationDate}}) {
        if (arguments.has(key)) {
            *text = arguments.text(key);
            isChanged = true;
        }
    }
    if (isChanged)
        setModelEntry(transaction, entry);
    if (arguments.has("rolePermissions")) {
        const AttributeValue permissions = attributeFromJson(
            transaction, Node::None, infoOf(Attribute::RolePermissions), arguments.json("rolePermissions"));
        setDefaultPermissions(transaction, std::get<RolePermissions>(permissions));
    }
    return Node::None;
}

} // namespace

OperationInfos modelSettingsOperations()
{
    using T = ParameterType;
    return {
        {.id = OperationId("require"),
         .summary = "Adds a required model.",
         .parameters = {{"model", T::Model, "The model to require."}},
         .run = runRequire},
        {.id = OperationId("drop"),
         .summary = "Removes a required model that nothing uses.",
         .parameters = {{"model", T::Model, "The model to drop."}},
         .run = runDrop},
        {.id = OperationId("model"),
         .summary = "Sets the model's entry, and its namespace metadata with it.",
         .parameters =
             {{"uri", T::Uri, "Its ModelUri.", "unchanged"},
              {"version", T::Text, "Its Version.", "unchanged"},
              {"modelVersion", T::Text, "Its ModelVersion.", "unchanged"},
              {"publicationDate", T::Date, "Its PublicationDate.", "unchanged"},
              {"rolePermissions", T::Permissions, "For the nodes that state none.", "unchanged"},
              {"ids", T::Choice, "How the ids of new nodes are made.", "unchanged", {}, {u"numeric"_s, u"path"_s}}},
         .run = runModel},
    };
}

} // namespace uasmith
