#include "model/check/check.h"
#include "model/dictionaries/dictionaries.h"
#include "model/dictionaries/schemas.h"
#include "model/query/node_order.h"
#include "model/rules/families.h"

#include <QRegularExpression>

namespace uasmith {
namespace {

void checkDictionariesCurrent(RuleContext& context)
{
    constexpr qsizetype maxNamed = 5;
    if (const QStringList stale = staleDictionaryEntries(context.model); !stale.isEmpty())
        context.report(tr("The embedded type dictionaries disagree with the Definitions about %1%2. An export rewrites "
                          "those entries.")
                           .arg(stale.mid(0, maxNamed).join(", "_L1),
                                stale.size() > maxNamed ? tr(" and %1 more").arg(stale.size() - maxNamed) : QString()));
}

constexpr Rule dictionaryStaleRule{
    .id = RuleId("dictionary-stale"),
    .severity = Severity::Warning,
    .clause = "any --target",
    .finds = "The type dictionaries that the file embeds disagree with its Definitions.",
    .reason = "Clients older than release 1.04 decode structures by the dictionaries.",
    .remedy = "Give servers the export, in which those entries are rewritten.",
    .wrong = "The Definition has Width and Depth; the dictionary only Width",
    .right = "Both have Width and Depth",
    .occasion = Occasion::AnyExport,
    .checkModel = checkDictionariesCurrent,
};

void checkMatrixFields(RuleContext& context)
{
    for (const Node type : describedTypes(context.model))
        for (const DataTypeField& field : ownFields(context.space, type))
            if (field.valueRank > 1)
                context
                    .report(tr("The field %1 of %2 is a matrix, which Types.bsd can only describe as a list.")
                                .arg(field.name, context.name(type)))
                    .node = type;
}

constexpr Rule dictionaryMatrixFieldRule{
    .id = RuleId("dictionary-matrix-field"),
    .severity = Severity::Warning,
    .clause = "any --target",
    .finds = "A structure has a field with several dimensions.",
    .reason = "A binary dictionary cannot express it, so code that is generated from one decodes it wrongly.",
    .remedy = "Use an array of structures that each hold a row, if such code must read it.",
    .wrong = R"(The field Cells has ValueRank="2")",
    .right = "The field Rows is an array of RowDataType",
    .occasion = Occasion::AnyExport,
    .checkModel = checkMatrixFields,
};

void checkVersionsNumeric(RuleContext& context)
{
    static const QRegularExpression digitsAndDots(uR"(\A(\d+(\.\d+)*)?\z)"_s);
    for (const ModelEntry& entry : context.model.header.models)
        if (!digitsAndDots.match(entry.version).hasMatch())
            context.report(
                tr("The version \"%1\" of %2 is not made of digits and dots.").arg(entry.version, entry.uri));
}

constexpr Rule versionNotNumericRule{
    .id = RuleId("version-not-numeric"),
    .severity = Severity::Warning,
    .harm = Harm::Bookkeeping,
    .clause = "any --target",
    .finds = "A model's Version is not made of digits and dots.",
    .reason = "asyncua compares versions as numbers and fails on any other text.",
    .remedy = "Use a version such as 1.0.2.",
    .wrong = R"(Version="V1.0 beta")",
    .right = R"(Version="1.0.0")",
    .occasion = Occasion::AnyExport,
    .checkModel = checkVersionsNumeric,
};

void checkNoCopiedNodes(RuleContext& context)
{
    const std::size_t copies = copiedNodes(context.model).size();
    if (copies > 0)
        context.report(counted(copies, tr("1 node repeats a node of a required model. An export leaves it out."),
                               tr("%1 nodes repeat nodes of required models. An export leaves them out.")));
}

constexpr Rule requiredNodesCopiedRule{
    .id = RuleId("required-nodes-copied"),
    .severity = Severity::Warning,
    .harm = Harm::Bookkeeping,
    .clause = "any --target",
    .finds = "The file repeats nodes of a model that it requires.",
    .reason = "They would be loaded twice, which node-opcua and open62541 refuse.",
    .remedy = "Give servers the export, which leaves them out.",
    .wrong = "The file requires DI, and defines DeviceSet too",
    .right = "The file requires DI, and only refers to DeviceSet",
    .occasion = Occasion::AnyExport,
    .checkModel = checkNoCopiedNodes,
};

} // namespace

Rules exportRules()
{
    return {dictionaryStaleRule, dictionaryMatrixFieldRule, versionNotNumericRule, requiredNodesCopiedRule};
}

} // namespace uasmith
