#include "tests/support/export_losses.h"

#include "model/check/check.h"
#include "model/formats/servers/bundle.h"
#include "model/query/node_order.h"
#include "tests/support/leaf_texts.h"

#include <QRegularExpression>

namespace uasmith::test {
namespace {

QString leafId(const AddressSpace& space, Node node)
{
    const NodeId id = space.id(node);
    return (id.ns == Namespace::Core ? "core" : toQt(space.uri(id.ns))) + ';' + toQt(space.identifierText(id));
}

/// Patterns for what docs/exporting.md says of every export, and for what the findings say of this one.
QStringList announcedChanges(const Model& model)
{
    QStringList patterns{"@ParentNodeId ",
                         "TypeId/Identifier ",
                         "^ Models/.*@PublicationDate ",
                         "^ Models/Model/RequiredModel@(\\w*Version|XmlSchemaUri) ",
                         "^ NamespaceUris/Uri http://opcfoundation.org/UA/$",
                         "^ @schemaLocation ",
                         "@nil false$",
                         "/Body/\\w+@type "}; // A body is named after its own DataType.
    const auto exempt = [&](Node node) {
        patterns.append(QRegularExpression::escape(leafId(model.space, node)) + "( |$)");
    };
    Findings findings = checkAll(model);
    std::ranges::move(checkForTarget(model, targets().front()), std::back_inserter(findings));
    for (const Finding& finding : findings) {
        const std::string_view rule = finding.rule->id.text();
        if (rule == "namespace-metadata-mismatch" || rule == "nodeid-duplicate")
            exempt(finding.node);
        else if (rule == "required-nodes-copied")
            std::ranges::for_each(copiedNodes(model), exempt);
        else if (rule == "dictionary-stale")
            patterns << " Value/ByteString " << " Value/String " << "core;i=69$";
        else if (rule == "symbolic-name-invalid")
            patterns.append("@SymbolicName ");
        else if (rule == "xml-unknown-element" || rule == "xml-attribute-unknown" || rule == "xml-attribute-malformed")
            patterns.append("[ /@]" +
                            QRegularExpression(R"((?:attribute |<|^)(?:\w+:)?(\w+)[>= ](?!attribute|element))")
                                .match(finding.message)
                                .captured(1) +
                            "[ /@]");
        else if (rule == "alias-undeclared") // The reader of leaves cannot know what the alias means.
            patterns.append(' ' + finding.message.section(' ', 2, 2) + "( |$)");
        else if (rule == "namespace-index-unknown") // Nor which URI an index gets that has none.
            patterns.append("(^| )\\d+[;:]");
        else if (rule == "core-uri-listed" && model.file().countsFromZero)
            patterns.append("."); // Nor that this file counts in its own way.
    }
    return patterns;
}

} // namespace

QStringList unannouncedExportLosses(Document& document)
{
    const Bundle bundle = makeBundle(document);
    const QByteArray exported = bundle.files.at(bundle.loadOrder.last());
    QStringList faults{xmlFaults(exported)};
    for (const char* schema : {"Types.bsd", "Types.xsd"})
        if (bundle.files.contains(schema))
            faults.append(xmlFaults(bundle.files.at(schema)));
    faults.removeAll(QString());
    if (const LeafTexts saved = LeafTexts::of(document.bytes()); saved.isValid) {
        QStringList lost = lostLeaves(saved, LeafTexts::of(exported));
        const QRegularExpression announced(announcedChanges(document.model()).join('|'));
        lost.removeIf([&](const QString& leaf) { return leaf.contains(announced); });
        faults += lost;
    }
    return faults;
}

} // namespace uasmith::test
