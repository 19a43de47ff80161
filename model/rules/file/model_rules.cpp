#include "model/nodeset/library.h"
#include "model/query/statistics.h"
#include "model/rules/families.h"
#include "model/values/metadata.h"
#include "model/values/scalar.h"

#include <QDateTime>
#include <QUrl>

namespace uasmith {
namespace {

Finding& reportAt(Check& check, std::string_view section, const QString& message, const QString& subject = {})
{
    const Layout& layout = check.model.file().layout;
    const auto found = std::ranges::find(layout.sections, section, &Layout::Section::name);
    Finding& finding = check.report(message);
    finding.offset = found == layout.sections.end() ? layout.root.span.begin : found->span.begin;
    // By namespace, so that the fault stays the same one when the URI is changed.
    const auto ns = check.space.findNamespace(subject.toStdString());
    finding.detail = ns ? std::uint64_t(*ns) + 1 : qHash(subject);
    return finding;
}

void checkModelEntry(Check& check)
{
    const Header& header = check.model.header;
    if (header.models.empty())
        reportAt(check, "Models", tr("The file has no Model entry."));
    for (const ModelEntry& entry : header.models)
        if (const auto ns = check.space.findNamespace(entry.uri.toStdString()); !ns || !header.indexOf(*ns))
            reportAt(check, "Models", tr("The model %1 is not in NamespaceUris.").arg(entry.uri), entry.uri);
}

void checkModelAttributes(Check& check)
{
    const AddressSpace& space = check.space;
    const auto isOwnDataType = [&space](Node type) {
        return space.isOwn(type) && space.classOf(type) == NodeClass::DataType;
    };
    for (const ModelEntry& entry : check.model.header.models) {
        QStringList lacking;
        if (entry.modelVersion.isEmpty())
            lacking.append(u"ModelVersion"_s);
        if (entry.xmlSchemaUri.isEmpty() && std::ranges::any_of(space.types(), isOwnDataType))
            lacking.append(u"XmlSchemaUri"_s);
        if (!lacking.isEmpty())
            reportAt(check, "Models", tr("The model %1 has no %2.").arg(entry.uri, lacking.join(tr(" and no "))),
                     entry.uri);
    }
}

void checkRequirementsDeclared(Check& check)
{
    const Header& header = check.model.header;
    for (std::size_t index = 1; index < header.listed && !header.models.empty(); ++index) {
        const QString uri = toQt(check.space.uri(header.namespaces[index]));
        if (header.namespaces[index] != Namespace::Core && !header.declares(uri) &&
            !uri.startsWith(toQt(undeclaredUriPrefix)))
            reportAt(check, "NamespaceUris",
                     tr("The namespace %1 is listed, but is neither a Model nor a RequiredModel.").arg(uri), uri);
    }
}

void checkRequirementsMet(Check& check)
{
    const Model& model = check.model;
    for (const QString& uri : model.missingModels)
        if (!model.unreadableModels.contains(uri))
            reportAt(check, "Models",
                     tr("The required model %1 was not found, so what depends on it is not checked.").arg(uri), uri);
    QStringList unreadable = model.unreadableModels.keys();
    unreadable.sort();
    for (const QString& uri : unreadable)
        reportAt(check, "Models",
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
                reportAt(check, "Models", text, required.uri);
        }
    }
}

void checkUris(Check& check)
{
    const Header& header = check.model.header;
    for (std::size_t index = 1; index < header.listed; ++index) {
        const Namespace ns = header.namespaces[index];
        const QString uri = toQt(check.space.uri(ns));
        if (QUrl(uri).scheme().isEmpty() && !uri.contains("://"_L1))
            reportAt(check, "NamespaceUris", tr("The namespace \"%1\" is no absolute URI.").arg(uri), uri);
        else if (ns != Namespace::Core && header.indexOf(ns) != index)
            reportAt(check, "NamespaceUris", tr("The namespace %1 is listed twice.").arg(uri), uri);
    }
}

void checkDates(Check& check)
{
    for (const ModelEntry& model : check.model.header.models) {
        std::vector<ModelEntry> entries = model.required;
        entries.push_back(model);
        for (const ModelEntry& entry : entries)
            if (const QString fault = literalFault(Builtin::DateTime, entry.publicationDate.toStdString());
                !fault.isEmpty() && !entry.publicationDate.isEmpty())
                reportAt(check, "Models", tr("In the PublicationDate of %1, %2.").arg(entry.uri, fault), entry.uri);
    }
}

void checkNodeNamespaces(Check& check)
{
    const Header& header = check.model.header;
    for (const Namespace ns : check.model.file().populated) {
        const QString uri = toQt(check.space.uri(ns));
        const bool isModel = std::ranges::count(header.models, uri, &ModelEntry::uri) > 0;
        if (!isModel && (ns == Namespace::Core || (header.declares(uri) && ns != check.model.ownNamespace)))
            reportAt(check, "NamespaceUris",
                     tr("The file defines nodes in %1, which is another model's namespace.").arg(uri), uri);
    }
}

template <class Visit>
void forEachListedModel(Check& check, const Visit& visit)
{
    for (const ModelEntry& entry : check.model.header.models)
        if (const auto ns = check.space.findNamespace(entry.uri.toStdString()); ns && check.model.header.indexOf(*ns))
            visit(entry, metadataObject(check.model, *ns));
}

void checkMetadataPresent(Check& check)
{
    forEachListedModel(check, [&check](const ModelEntry& entry, Node object) {
        if (object == Node::None)
            reportAt(check, "Models", tr("The model %1 has no namespace metadata Object.").arg(entry.uri), entry.uri);
    });
}

bool saysTheSame(const QString& left, const QString& right)
{
    const QDateTime moment = QDateTime::fromString(left, Qt::ISODateWithMs);
    return left == right || (moment.isValid() && moment == QDateTime::fromString(right, Qt::ISODateWithMs));
}

void checkMetadataAgrees(Check& check)
{
    forEachListedModel(check, [&check](const ModelEntry& entry, Node object) {
        if (object == Node::None)
            return;
        for (const auto& [name, expected] : mirroredProperties(entry)) {
            const Node property = findStandardChild(check.space, object, name);
            const OptionalValue value = check.model.valueOf(property);
            if (value && !expected.isEmpty() && !saysTheSame(toQt(trimmed(value->text)), expected))
                check
                    .report(tr("%1 is \"%2\", but the Model entry says \"%3\".")
                                .arg(toQt(name), toQt(trimmed(value->text)), expected))
                    .node = property;
        }
        if (!contains(parentsOf(check.space, object), ua::ServerNamespaces))
            check.report(tr("The namespace metadata Object is not below Server/Namespaces.")).node = object;
    });
}

} // namespace

Rules modelRules()
{
    return {
        {.id = "model-entry",
         .clause = "Part 6 §F.2",
         .finds = "The file has no Model, or a ModelUri is not in NamespaceUris.",
         .reason = "Other files cannot require it, and servers cannot order the files that they load.",
         .remedy = "Give the model its URI, version and date in the model settings.",
         .checkModel = checkModelEntry},
        {.id = "model-attributes",
         .severity = Severity::Warning,
         .clause = "Part 6 §F.2",
         .finds = "A Model has no ModelVersion, or has DataTypes but no XmlSchemaUri.",
         .reason = "Tools compare versions by ModelVersion, and read structure values by XmlSchemaUri.",
         .remedy = "Add the attribute to the Model entry.",
         .checkModel = checkModelAttributes},
        {.id = "required-model-undeclared",
         .clause = "Part 6 §F.2",
         .finds = "A namespace in NamespaceUris is neither a Model nor a RequiredModel.",
         .reason = "A server does not know that it must load that model first.",
         .remedy = "Declare it as a RequiredModel.",
         .checkModel = checkRequirementsDeclared},
        {.id = "required-model-unmet",
         .severity = Severity::Warning,
         .clause = "Part 6 §F.2",
         .finds = "A required model is not found, or only in an older version.",
         .reason = "Its nodes cannot be shown or checked against, and a server refuses the file without it.",
         .remedy = "Put its file beside this one or in a library folder.",
         .checkModel = checkRequirementsMet},
        {.id = "namespace-uri-invalid",
         .severity = Severity::Warning,
         .clause = "Part 3 §4.2",
         .finds = "A namespace is no absolute URI, or is listed twice.",
         .reason = "It may clash with another model's, and some readers shift the indexes behind a repeated one.",
         .remedy = "Give the model a URI such as http://example.org/UA/Pumps/, and list each once.",
         .checkModel = checkUris},
        {.id = "model-date-invalid",
         .severity = Severity::Warning,
         .clause = "Part 6 §F.2",
         .finds = "A PublicationDate is no xs:dateTime.",
         .reason = "The file fails the schema, and versions cannot be compared.",
         .remedy = "Write it like 2026-03-01T00:00:00Z.",
         .checkModel = checkDates},
        {.id = "nodes-in-foreign-namespace",
         .severity = Severity::Warning,
         .clause = "Part 6 §F.2",
         .finds = "The file defines nodes in the core's namespace or in that of a model which it requires.",
         .reason =
             "Their ids may be taken, now or in a later version of that model, and servers then load one of the two.",
         .remedy = "Give the nodes ids in the file's own namespace.",
         .checkModel = checkNodeNamespaces},
        {.id = "namespace-metadata-missing",
         .clause = "Part 6 §F.2",
         .finds = "A Model has no Object of NamespaceMetadataType.",
         .reason = "Clients read the model's version from it.",
         .remedy = "Every model needs one; the model settings add it and keep it current.",
         .checkModel = checkMetadataPresent},
        {.id = "namespace-metadata-mismatch",
         .severity = Severity::Warning,
         .clause = "Part 5 §6.3.13",
         .finds = "The namespace metadata Object differs from the Model entry in URI, version or date, or is not below "
                  "Server/Namespaces.",
         .reason = "Clients see another version than the file declares, and some servers refuse dependent models.",
         .remedy = "Make it say what the Model entry says.",
         .field = "Value",
         .checkModel = checkMetadataAgrees},
    };
}

} // namespace uasmith
