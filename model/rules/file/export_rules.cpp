#include "model/check/check.h"
#include "model/dictionaries/dictionaries.h"
#include "model/dictionaries/schemas.h"
#include "model/formats/servers/targets.h"
#include "model/query/node_order.h"
#include "model/types/naming.h"

#include <QRegularExpression>

namespace uasmith {
namespace {

void checkDictionariesCurrent(Check& check)
{
    constexpr qsizetype mostNamed = 5;
    if (const QStringList stale = staleDictionaryEntries(check.model); !stale.isEmpty())
        check.report(tr("The embedded type dictionaries disagree with the Definitions about %1%2. An export rewrites "
                        "those entries.")
                         .arg(stale.mid(0, mostNamed).join(", "_L1),
                              stale.size() > mostNamed ? tr(" and %1 more").arg(stale.size() - mostNamed) : QString()));
}

void checkMatrixFields(Check& check)
{
    for (const Node type : describedTypes(check.model))
        for (const Field& field : ownFields(check.space, type))
            if (field.valueRank > 1)
                check
                    .report(tr("The field %1 of %2 is a matrix, which Types.bsd can only describe as a list.")
                                .arg(field.name, check.name(type)))
                    .node = type;
}

void checkVersionsNumeric(Check& check)
{
    static const QRegularExpression digitsAndDots(uR"(\A(\d+(\.\d+)*)?\z)"_s);
    for (const ModelEntry& entry : check.model.header.models)
        if (!digitsAndDots.match(entry.version).hasMatch())
            check.report(tr("The version \"%1\" of %2 is not made of digits and dots.").arg(entry.version, entry.uri));
}

void checkNoCopiedNodes(Check& check)
{
    const std::size_t copies = copiedNodes(check.model).size();
    if (copies > 0)
        check.report(counted(copies, tr("1 node repeats a node of a required model. An export leaves it out."),
                             tr("%1 nodes repeat nodes of required models. An export leaves them out.")));
}

void checkIdCompiles(Check& check, Node node)
{
    const NodeId id = check.space.id(node);
    if (id.kind == IdKind::Opaque || (id.kind == IdKind::String && toQt(check.space.identifierText(id)).contains(u';')))
        check.report(tr("%1 has the NodeId %2, which open62541's NodeSet compiler misreads.")
                         .arg(check.path(node), labelledId(check.space, node)));
}

void checkNoMatrixValue(Check& check, Node node)
{
    if (check.value() && check.value()->name == "Matrix")
        check.report(tr("%1 has a matrix as its value, which node-opcua misreads.").arg(check.path(node)));
}

void checkNoView(Check& check, Node node)
{
    if (check.space.classOf(node) == NodeClass::View)
        check.report(tr("%1 is a View, which asyncua does not import.").arg(check.path(node)));
}

void checkNoServerUris(Check& check)
{
    if (!check.model.file().headerText.serverUris.isEmpty())
        check.report(tr("The file has ServerUris, which asyncua does not support."));
}

} // namespace

const Rules& exportRules()
{
    static const Rules rules{
        {.id = "dictionary-stale",
         .severity = Severity::Warning,
         .clause = "any --target",
         .finds = "The type dictionaries that the file embeds disagree with its Definitions.",
         .reason = "Clients older than release 1.04 decode structures by the dictionaries.",
         .remedy = "Give servers the export, in which those entries are rewritten.",
         .checkModel = checkDictionariesCurrent},
        {.id = "dictionary-matrix-field",
         .severity = Severity::Warning,
         .clause = "any --target",
         .finds = "A structure has a field with several dimensions.",
         .reason = "A binary dictionary cannot express it, so code that is generated from one decodes it wrongly.",
         .remedy = "Use an array of structures that each hold a row, if such code must read it.",
         .checkModel = checkMatrixFields},
        {.id = "version-not-numeric",
         .severity = Severity::Warning,
         .clause = "any --target",
         .finds = "A model's Version is not made of digits and dots.",
         .reason = "asyncua compares versions as numbers and fails on any other text.",
         .remedy = "Use a version such as 1.0.2.",
         .checkModel = checkVersionsNumeric},
        {.id = "required-nodes-copied",
         .severity = Severity::Warning,
         .clause = "any --target",
         .finds = "The file repeats nodes of a model that it requires.",
         .reason = "They would be loaded twice, which node-opcua and open62541 refuse.",
         .remedy = "Give servers the export, which leaves them out.",
         .checkModel = checkNoCopiedNodes},
        {.id = "target-nodeid",
         .severity = Severity::Warning,
         .clause = "--target open62541",
         .finds = "A NodeId is opaque, or is a string with a semicolon.",
         .reason = "The NodeSet compiler cannot parse it.",
         .remedy = "Use a numeric id or a string without a semicolon.",
         .field = "NodeId",
         .checkNode = checkIdCompiles},
        {.id = "target-matrix",
         .severity = Severity::Warning,
         .clause = "--target node-opcua",
         .finds = "A value is a matrix.",
         .reason = "The loader does not know the Matrix element and takes one of its items for the value.",
         .remedy = "Set the value in the server's code.",
         .field = "Value",
         .checkNode = checkNoMatrixValue},
        {.id = "target-view",
         .severity = Severity::Warning,
         .clause = "--target asyncua",
         .finds = "The model has a View.",
         .reason = "The importer does not support UAView.",
         .remedy = "Use a folder instead.",
         .checkNode = checkNoView},
        {.id = "target-server-uris",
         .severity = Severity::Warning,
         .clause = "--target asyncua",
         .finds = "The file has a ServerUris table.",
         .reason = "The importer does not support it.",
         .remedy = "Remove the table and the references to other servers.",
         .checkModel = checkNoServerUris},
    };
    return rules;
}

} // namespace uasmith
