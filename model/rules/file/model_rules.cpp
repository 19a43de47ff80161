#include "model/check/check.h"
#include "model/check/fix.h"
#include "model/edit/requirements.h"
#include "model/operations/model_settings.h"
#include "model/query/dependencies.h"
#include "model/rules/families.h"
#include "model/rules/file/header_findings.h"
#include "model/types/hierarchy.h"
#include "model/values/literal.h"
#include "model/values/metadata.h"

#include <QDateTime>
#include <QUrl>

namespace uasmith {
namespace {

void checkModelEntry(RuleContext& context)
{
    const Header& header = context.model.header;
    if (header.models.empty())
        reportAt(context, "Models", tr("The file has no Model entry.")).isCuredByExport =
            context.model.ownNamespace != Namespace::Core &&
            contains(context.model.file().populated, context.model.ownNamespace);
    for (const ModelEntry& entry : header.models)
        if (const auto ns = context.space.findNamespace(entry.uri.toStdString()); !ns || !header.indexOf(*ns))
            reportAt(context, "Models", tr("The model %1 is not in NamespaceUris.").arg(entry.uri), entry.uri);
}

Fixes addingEntry(const FixContext& context)
{
    if (context.model.ownNamespace == Namespace::Core)
        return {};
    return {{{FixId("add-model-entry"), tr("Add a Model entry, version 1.0.0")}, [](Transaction& transaction) {
                 ModelEntry entry = ownEntry(transaction.model());
                 entry.version = entry.modelVersion = u"1.0.0"_s;
                 entry.xmlSchemaUri = toQt(xmlSchemaUri(transaction.model(), transaction.model().ownNamespace));
                 entry.publicationDate = QDate::currentDate().toString(Qt::ISODate);
                 setModelEntry(transaction, entry);
             }}};
}

constexpr Rule modelEntryRule{
    .id = RuleId("model-entry"),
    .harm = Harm::Bookkeeping,
    .clause = "Part 6 §F.2",
    .finds = "The file has no Model, or a ModelUri is not in NamespaceUris.",
    .reason = "Other files cannot require it, and servers cannot order the files that they load.",
    .remedy = "Add a Model entry with the URI, the version and the date of the model.",
    .wrong = "A file with no <Models>",
    .right = R"(<Models><Model ModelUri="urn:pumps" Version="1.0.0"/></Models>)",
    .checkModel = checkModelEntry,
    .fixes = addingEntry,
};

void checkModelAttributes(RuleContext& context)
{
    const AddressSpace& space = context.space;
    const auto isOwnDataType = [&space](Node type) {
        return space.isOwn(type) && space.classOf(type) == NodeClass::DataType;
    };
    for (const ModelEntry& entry : context.model.header.models) {
        QStringList lacking;
        if (entry.modelVersion.isEmpty())
            lacking.append(u"ModelVersion"_s);
        if (entry.xmlSchemaUri.isEmpty() && std::ranges::any_of(space.types(), isOwnDataType))
            lacking.append(u"XmlSchemaUri"_s);
        if (!lacking.isEmpty())
            reportAt(context, "Models", tr("The model %1 has no %2.").arg(entry.uri, lacking.join(tr(" and no "))),
                     entry.uri);
    }
}

Fixes completingEntry(const FixContext& context)
{
    if (!context.has<AboutNamespace>())
        return {};
    Header header = context.model.header;
    const auto entry =
        std::ranges::find(header.models, toQt(context.space.uri(namespaceOf(context))), &ModelEntry::uri);
    QStringList added;
    if (entry->modelVersion.isEmpty()) {
        entry->modelVersion = semanticVersion(entry->version);
        added.append("ModelVersion "_L1 + entry->modelVersion);
    }
    if (entry->xmlSchemaUri.isEmpty()) {
        entry->xmlSchemaUri = toQt(xmlSchemaUri(context.model, namespaceOf(context)));
        added.append(u"XmlSchemaUri"_s);
    }
    if (entry->modelVersion.isEmpty())
        return {};
    // Not safe: a ModelVersion changes which of two files counts as the newer.
    return {{{FixId("complete-model-entry"), tr("Add %1").arg(added.join(tr(" and ")))},
             [header](Transaction& transaction) { transaction.setHeader(header); }}};
}

constexpr Rule modelAttributesRule{
    .id = RuleId("model-attributes"),
    .severity = Severity::Warning,
    .harm = Harm::Bookkeeping,
    .clause = "Part 6 §F.2",
    .finds = "A Model has no ModelVersion, or has DataTypes but no XmlSchemaUri.",
    .reason = "Tools compare versions by ModelVersion, and read structure values by XmlSchemaUri.",
    .remedy = "Add the attribute to the Model entry. ModelVersion stands there beside the older attribute Version.",
    .wrong = R"(<Model ModelUri="urn:pumps" Version="1.0"/>)",
    .right = R"(<Model ModelUri="urn:pumps" Version="1.0" ModelVersion="1.0.0"/>)",
    .checkModel = checkModelAttributes,
    .fixes = completingEntry,
};

void checkRequirementsDeclared(RuleContext& context)
{
    const Header& header = context.model.header;
    const QSet<QString> declared = header.declaredUris();
    const std::set populated(context.model.file().populated.begin(), context.model.file().populated.end());
    for (std::size_t index = 1; index < header.listed && !header.models.empty(); ++index) {
        const QString uri = toQt(context.space.uri(header.namespaces[index]));
        if (header.namespaces[index] != Namespace::Core && !declared.contains(uri) &&
            !uri.startsWith(toQt(undeclaredUriPrefix))) {
            Finding& finding =
                reportAt(context, "NamespaceUris",
                         tr("The namespace %1 is listed, but is neither a Model nor a RequiredModel.").arg(uri), uri);
            const Namespace ns = header.namespaces[index];
            finding.isCuredByExport = populated.contains(ns) || context.model.loadedModel(ns).has_value();
        }
    }
}

Fixes settlingRequirement(const FixContext& context)
{
    const Namespace ns = namespaceOf(context);
    const auto declare = [ns](Transaction& transaction) { requireNamespace(transaction, ns, IfPopulated::Require); };
    if (!isLeftOver(context.model, ns))
        return {{{FixId("require-model"), tr("Declare it as required")},
                 declare,
                 safeIf(!contains(context.model.file().populated, ns))}};
    return {{{FixId("drop-namespace"), tr("Take it out of the table, as nothing uses it")},
             [uri = toQt(context.space.uri(ns))](Transaction& transaction) { dropModel(transaction, uri); }},
            {{FixId("require-model"), tr("Declare it as required")}, declare}};
}

constexpr Rule requiredModelUndeclaredRule{
    .id = rule_id::requiredModelUndeclared,
    .harm = Harm::Loading,
    .clause = "Part 6 §F.2",
    .finds = "A namespace in NamespaceUris is neither a Model nor a RequiredModel.",
    .reason = "A server does not know that it must load that model first.",
    .remedy = "Declare it as a RequiredModel.",
    .wrong = "DI is only in NamespaceUris",
    .right = "DI is in NamespaceUris, and is a RequiredModel",
    .checkModel = checkRequirementsDeclared,
    .fixes = settlingRequirement,
};

void checkRequirementsMet(RuleContext& context)
{
    const Model& model = context.model;
    for (const QString& uri : model.missingModels)
        if (!model.unreadableModels.contains(uri))
            reportAt(context, "Models",
                     tr("The required model %1 was not found, so what depends on it is not checked.").arg(uri), uri);
    QStringList unreadable = model.unreadableModels.keys();
    unreadable.sort();
    for (const QString& uri : unreadable)
        reportAt(context, "Models",
                 tr("A file of the required model %1 cannot be read: %2").arg(uri, model.unreadableModels[uri]), uri);
    for (const ModelEntry& entry : model.header.models) {
        for (ModelEntry required : entry.required) {
            const auto ns = model.space.findNamespace(required.uri.toStdString());
            std::optional<ModelEntry> loaded = ns ? model.loadedModel(*ns) : std::nullopt;
            if (!loaded)
                continue;
            const QString text = tr("%1 is required in version %2, but only %3 was found.")
                                     .arg(required.uri, versionText(required), versionText(*loaded));
            if (required.modelVersion.isEmpty() || loaded->modelVersion.isEmpty())
                required.modelVersion = loaded->modelVersion = QString();
            if (!loaded->publicationDate.isEmpty() && isNewer(required, *loaded))
                reportAt(context, "Models", text, required.uri);
        }
    }
}

constexpr Rule requiredModelUnmetRule{
    .id = RuleId("required-model-unmet"),
    .severity = Severity::Warning,
    .harm = Harm::Loading,
    .clause = "Part 6 §F.2",
    .finds = "A required model is not found, or only in an older version.",
    .reason = "Its nodes cannot be shown or checked against, and a server refuses the file without it.",
    .remedy = "Put its file beside this one or in a library folder.",
    .wrong = "DI 1.05 is required; the library has DI 1.04",
    .right = "DI 1.05 is required; the library has DI 1.05",
    .checkModel = checkRequirementsMet,
};

void checkUris(RuleContext& context)
{
    const Header& header = context.model.header;
    for (std::size_t index = 1; index < header.listed; ++index) {
        const Namespace ns = header.namespaces[index];
        const QString uri = toQt(context.space.uri(ns));
        if (QUrl(uri).scheme().isEmpty() && !uri.contains("://"_L1))
            reportAt(context, "NamespaceUris", tr("The namespace \"%1\" is not an absolute URI.").arg(uri), uri);
        else if (ns != Namespace::Core && header.indexOf(ns) != index)
            reportAt(context, "NamespaceUris", tr("The namespace %1 is listed twice.").arg(uri), uri);
    }
}

constexpr Rule namespaceUriInvalidRule{
    .id = RuleId("namespace-uri-invalid"),
    .severity = Severity::Warning,
    .harm = Harm::Loading,
    .clause = "Part 3 §4.2",
    .finds = "A namespace is not an absolute URI, or is listed twice.",
    .reason = "It may clash with another model's, and some readers shift the indexes behind a repeated one.",
    .remedy = "Give the model a URI such as http://example.org/UA/Pumps/, and list each once.",
    .wrong = "<Uri>Pumps</Uri>",
    .right = "<Uri>http://example.org/UA/Pumps/</Uri>",
    .checkModel = checkUris,
};

void checkDates(RuleContext& context)
{
    for (const ModelEntry& model : context.model.header.models) {
        std::vector<ModelEntry> entries = model.required;
        entries.push_back(model);
        for (const ModelEntry& entry : entries)
            if (const QString fault = literalFault(Builtin::DateTime, entry.publicationDate.toStdString());
                !fault.isEmpty() && !entry.publicationDate.isEmpty())
                reportAt(context, "Models", tr("In the PublicationDate of %1, %2.").arg(entry.uri, fault), entry.uri);
    }
}

constexpr Rule modelDateInvalidRule{
    .id = RuleId("model-date-invalid"),
    .severity = Severity::Warning,
    .harm = Harm::Bookkeeping,
    .clause = "Part 6 §F.2",
    .finds = "A PublicationDate is not an xs:dateTime.",
    .reason = "The file fails the schema, and versions cannot be compared.",
    .remedy = "Write it like 2026-03-01T00:00:00Z.",
    .wrong = R"(PublicationDate="1.3.2026")",
    .right = R"(PublicationDate="2026-03-01T00:00:00Z")",
    .checkModel = checkDates,
};

void checkNodeNamespaces(RuleContext& context)
{
    const Header& header = context.model.header;
    const QSet<QString> declared = header.declaredUris();
    for (const Namespace ns : context.model.file().populated) {
        const QString uri = toQt(context.space.uri(ns));
        const bool isModel = std::ranges::count(header.models, uri, &ModelEntry::uri) > 0;
        if (!isModel && (ns == Namespace::Core || (declared.contains(uri) && ns != context.model.ownNamespace)))
            reportAt(context, "NamespaceUris",
                     tr("The file defines nodes in %1, which is another model's namespace.").arg(uri), uri);
    }
}

constexpr Rule nodesInForeignNamespaceRule{
    .id = RuleId("nodes-in-foreign-namespace"),
    .severity = Severity::Warning,
    .harm = Harm::Loading,
    .clause = "Part 6 §F.2",
    .finds = "The file defines nodes in the core's namespace or in that of a model which it requires.",
    .reason = "Their ids may be taken, now or in a later version of that model, and servers then load one of the two.",
    .remedy = "Give the nodes ids in the file's own namespace.",
    .wrong = R"(<UAObject NodeId="i=50000"/>)",
    .right = R"(<UAObject NodeId="ns=1;i=50000"/>)",
    .checkModel = checkNodeNamespaces,
};

template <class Visit>
void forEachListedModel(RuleContext& context, const Visit& visit)
{
    for (const ModelEntry& entry : context.model.header.models)
        if (const auto ns = context.space.findNamespace(entry.uri.toStdString());
            ns && context.model.header.indexOf(*ns))
            visit(entry, metadataObject(context.model, *ns));
}

void checkMetadataPresent(RuleContext& context)
{
    forEachListedModel(context, [&context](const ModelEntry& entry, Node object) {
        if (object == Node::None)
            reportAt(context, "Models", tr("The model %1 has no namespace metadata Object.").arg(entry.uri), entry.uri);
    });
}

Fixes fixNamespaceMetadataMissing(const FixContext& context)
{
    return {{{FixId("add-metadata"), tr("Add the metadata Object")},
             [ns = namespaceOf(context)](Transaction& transaction) { updateMetadata(transaction, ns); },
             Safety::Safe}};
}

constexpr Rule namespaceMetadataMissingRule{
    .id = RuleId("namespace-metadata-missing"),
    .harm = Harm::Bookkeeping,
    .clause = "Part 6 §F.2",
    .finds = "A Model has no Object of NamespaceMetadataType.",
    .reason = "Clients read the model's version from it.",
    .remedy = "Add an Object of NamespaceMetadataType below Server/Namespaces.",
    .wrong = "Server/Namespaces has no Object for urn:pumps",
    .right = "Server/Namespaces HasComponent urn:pumps, of NamespaceMetadataType",
    .checkModel = checkMetadataPresent,
    .fixes = fixNamespaceMetadataMissing,
};

bool saysTheSame(const QString& left, const QString& right)
{
    const QDateTime moment = QDateTime::fromString(left, Qt::ISODateWithMs);
    return left == right || (moment.isValid() && moment == QDateTime::fromString(right, Qt::ISODateWithMs));
}

void checkMetadataAgrees(RuleContext& context)
{
    forEachListedModel(context, [&context](const ModelEntry& entry, Node object) {
        if (object == Node::None)
            return;
        for (const auto& [name, expected] : mirroredProperties(entry)) {
            const Node property = findStandardChild(context.space, object, name);
            const OptionalXmlValue value = context.model.valueOf(property);
            if (value && !expected.isEmpty() && !saysTheSame(toQt(trimmed(value->text)), expected))
                context
                    .report(tr("%1 is \"%2\", but the Model entry says \"%3\".")
                                .arg(toQt(name), toQt(trimmed(value->text)), expected))
                    .node = property;
        }
        if (!contains(parentsOf(context.space, object), ua::ServerNamespaces))
            context.report(tr("The namespace metadata Object is not below Server/Namespaces.")).node = object;
    });
}

Fixes fixNamespaceMetadataMismatch(const FixContext& context)
{
    return {{{FixId("update-metadata"), tr("Make it say what the Model entry says")},
             [ns = context.space.id(context.node).ns](Transaction& transaction) { updateMetadata(transaction, ns); }}};
}

constexpr Rule namespaceMetadataMismatchRule{
    .id = RuleId("namespace-metadata-mismatch"),
    .severity = Severity::Warning,
    .harm = Harm::Bookkeeping,
    .clause = "Part 5 §6.3.13",
    .finds = "The namespace metadata Object differs from the Model entry in URI, version or date, or is not below "
             "Server/Namespaces.",
    .reason = "Clients see another version than the file declares, and some servers refuse dependent models.",
    .remedy = "Make it say what the Model entry says.",
    .wrong = R"(Version="2.0"; NamespaceVersion = "1.0")",
    .right = R"(Version="2.0"; NamespaceVersion = "2.0")",
    .field = "Value",
    .checkModel = checkMetadataAgrees,
    .fixes = fixNamespaceMetadataMismatch,
};

} // namespace

Rules modelRules()
{
    return {modelEntryRule,
            modelAttributesRule,
            requiredModelUndeclaredRule,
            requiredModelUnmetRule,
            namespaceUriInvalidRule,
            modelDateInvalidRule,
            nodesInForeignNamespaceRule,
            namespaceMetadataMissingRule,
            namespaceMetadataMismatchRule};
}

} // namespace uasmith
