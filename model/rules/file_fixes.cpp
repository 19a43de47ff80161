#include "model/edit/requirements.h"
#include "model/operations/model_settings.h"
#include "model/rules/common_fixes.h"
#include "model/values/metadata.h"

#include <QDate>
#include <QRegularExpression>

namespace uasmith {
namespace {

/// Model rules keep the namespace that they speak of in the finding's detail.
Namespace namespaceOf(const Fault& fault)
{
    return static_cast<Namespace>(fault.finding.detail - 1);
}

Fixes mendingText(const Fault& fault, const QString& label, bool isSafe)
{
    return {{label,
             [kind = fault.finding.note->kind](Transaction& transaction) {
                 Header header = transaction.model().header;
                 header.mended.insert(kind);
                 transaction.setHeader(std::move(header));
             },
             isSafe && fault.model.file().layout.hasRoot()}};
}

/// What is written anew loses its comments and instructions, and gets the corrections of its syntax errors.
bool survivesRewriting(const NodeSetFile& file, Span span)
{
    const std::string_view text = file.text.view(span);
    return text.find("<!--") == std::string_view::npos && text.find("<?") == std::string_view::npos &&
           file.text.correctionsIn(span).empty();
}

bool sectionsSurviveRewriting(const NodeSetFile& file)
{
    return std::ranges::all_of(file.layout.sections, [&file](const Layout::Section& section) {
        const auto isInSection = [&](const ReadNote& note) {
            return note.isDroppedByRewriting() && note.offset == section.span.begin;
        };
        return survivesRewriting(file, section.span) && std::ranges::none_of(file.notes, isInSection);
    });
}

Fixes correctingText(const Fault& fault)
{
    return fault.finding.note->isMendable ? mendingText(fault, tr("Correct the text"), false) : Fixes();
}

Fixes rewritingNodes(const Fault& fault)
{
    const ReadNote& note = *fault.finding.note;
    if (note.nodes.empty())
        return note.kind == ReadNote::Kind::ElementOrder
                   ? mendingText(fault, tr("Sort the sections"), sectionsSurviveRewriting(fault.model.file()))
                   : Fixes();
    const auto isPlain = [&](Node node) { return survivesRewriting(fault.model.file(), fault.space[node].source); };
    const auto isAtRisk = [&](const ReadNote& other) {
        return other.isDroppedByRewriting() && std::ranges::find_first_of(other.nodes, note.nodes) != other.nodes.end();
    };
    return {
        {counted(note.nodes.size(), tr("Write the node in standard form"), tr("Write the %1 nodes in standard form")),
         [nodes = note.nodes](Transaction& transaction) {
             for (const Node node : nodes) {
                 NodeData data = transaction.space()[node];
                 data.isRewritten = true;
                 if (transaction.space().isOwn(node))
                     transaction.update(node, std::move(data));
             }
         },
         std::ranges::all_of(note.nodes, isPlain) && std::ranges::none_of(fault.model.file().notes, isAtRisk)}};
}

/// `1.04` gives `1.4.0`; empty if the text is no plain version.
QString semanticVersion(const QString& version)
{
    static const QRegularExpression plain(uR"(^[vV]?(\d{1,9})(?:\.(\d{1,9}))?(?:\.(\d{1,9}))?$)"_s);
    const QRegularExpressionMatch match = plain.match(version);
    return match.hasMatch() ? u"%1.%2.%3"_s.arg(match.captured(1).toInt())
                                  .arg(match.captured(2).toInt())
                                  .arg(match.captured(3).toInt())
                            : QString();
}

Fixes completingEntry(const Fault& fault)
{
    Header header = fault.model.header;
    const auto entry = std::ranges::find(header.models, toQt(fault.space.uri(namespaceOf(fault))), &ModelEntry::uri);
    QStringList added;
    if (entry->modelVersion.isEmpty()) {
        entry->modelVersion = semanticVersion(entry->version);
        added.append("ModelVersion "_L1 + entry->modelVersion);
    }
    if (entry->xmlSchemaUri.isEmpty()) {
        entry->xmlSchemaUri = toQt(xmlSchemaUri(fault.model, namespaceOf(fault)));
        added.append(u"XmlSchemaUri"_s);
    }
    if (entry->modelVersion.isEmpty())
        return {};
    // Not safe: a ModelVersion changes which of two files counts as the newer.
    return {{tr("Add %1").arg(added.join(tr(" and "))),
             [header](Transaction& transaction) { transaction.setHeader(header); }}};
}

Fixes addingEntry(const Fault& fault)
{
    if (fault.model.ownNamespace == Namespace::Core)
        return {};
    return {{tr("Add a Model entry, version 1.0.0"), [](Transaction& transaction) {
                 ModelEntry entry = ownEntry(transaction.model());
                 entry.version = entry.modelVersion = u"1.0.0"_s;
                 entry.xmlSchemaUri = toQt(xmlSchemaUri(transaction.model(), transaction.model().ownNamespace));
                 entry.publicationDate = QDate::currentDate().toString(Qt::ISODate);
                 setModelEntry(transaction, entry);
             }}};
}

Fixes settlingRequirement(const Fault& fault)
{
    const Namespace ns = namespaceOf(fault);
    const auto declare = [ns](Transaction& transaction) { requireNamespace(transaction, ns, true); };
    if (!isLeftOver(fault.model, ns))
        return {{tr("Declare it as required"), declare, !contains(fault.model.file().populated, ns)}};
    return {{tr("Take it out of the table, as nothing uses it"),
             [uri = toQt(fault.space.uri(ns))](Transaction& transaction) { dropModel(transaction, uri); }},
            {tr("Declare it as required"), declare}};
}

/// Only its author knows the URI, so this lists the stand-in, which the model's settings can then change.
Fixes listingNamespaces(const Fault& fault)
{
    Header header = fault.model.header;
    header.listed = header.namespaces.size();
    return {{tr("List it under a made-up URI"), [header](Transaction& transaction) { transaction.setHeader(header); }}};
}

} // namespace

FixTable fileFixes()
{
    return {
        {"namespace-index-unknown", listingNamespaces},
        {"model-entry", addingEntry},
        {"model-attributes", completingEntry},
        {"xml-element-order", rewritingNodes},
        {"xml-attribute-malformed", rewritingNodes},
        {"xml-attribute-unknown", rewritingNodes},
        {"xml-unknown-element", rewritingNodes},
        {"alias-undeclared", [](const Fault& fault) { return mendingText(fault, tr("Declare the aliases"), true); }},
        {"xml-not-well-formed", correctingText},
        {"xml-encoding", [](const Fault& fault) { return mendingText(fault, tr("Store it as UTF-8"), false); }},
        {"xml-namespace",
         [](const Fault& fault) {
             return mendingText(fault,
                                fault.model.file().layout.hasRoot() ? tr("Use the namespace of UANodeSet.xsd")
                                                                    : tr("Put a UANodeSet around the nodes"),
                                false);
         }},
        {"core-uri-listed",
         [](const Fault& fault) {
             return fault.model.file().countsFromZero ? mendingText(fault, tr("Take the core out of the table"), true)
                                                      : Fixes();
         }},
        {"required-model-undeclared", settlingRequirement},
        {"namespace-metadata-missing",
         [](const Fault& fault) -> Fixes {
             return {safeFix(tr("Add the metadata Object"),
                             [ns = namespaceOf(fault)](Transaction& transaction) { updateMetadata(transaction, ns); })};
         }},
        {"namespace-metadata-mismatch",
         [](const Fault& fault) -> Fixes {
             return {
                 {tr("Make it say what the Model entry says"),
                  [ns = fault.space.id(fault.node).ns](Transaction& transaction) { updateMetadata(transaction, ns); }}};
         }},
    };
}

} // namespace uasmith
