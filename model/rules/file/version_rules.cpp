#include "model/operations/model_settings.h"
#include "model/query/dependencies.h"
#include "model/rules/families.h"
#include "model/rules/file/header_findings.h"
#include "model/types/hierarchy.h"

#include <QDir>

namespace uasmith {
namespace {

void checkModelVersions(RuleContext& context)
{
    for (const ModelEntry& model : context.model.header.models) {
        std::vector<ModelEntry> entries = model.required;
        entries.push_back(model);
        for (const ModelEntry& entry : entries)
            if (!entry.modelVersion.isEmpty() && !isSemanticVersion(entry.modelVersion))
                reportAt(
                    context, "Models",
                    tr("The ModelVersion \"%1\" of %2 is not a semantic version.").arg(entry.modelVersion, entry.uri),
                    entry.uri);
    }
}

Fixes completingModelVersion(const FixContext& context)
{
    if (!context.has<AboutNamespace>())
        return {};
    const Namespace ns = namespaceOf(context);
    Header header = context.model.header;
    QString completed;
    const auto complete = [&](ModelEntry& entry) {
        if (entry.uri == toQt(context.space.uri(ns)) && !isSemanticVersion(entry.modelVersion) &&
            !semanticVersion(entry.modelVersion).isEmpty())
            completed = entry.modelVersion = semanticVersion(entry.modelVersion);
    };
    for (ModelEntry& entry : header.models) {
        complete(entry);
        std::ranges::for_each(entry.required, complete);
    }
    if (completed.isEmpty())
        return {};
    return {{{FixId("complete-model-version"), tr("Write it as %1").arg(completed)},
             [header, ns](Transaction& transaction) {
                 transaction.setHeader(header);
                 if (metadataObject(transaction.model(), ns) != Node::None)
                     updateMetadata(transaction, ns);
             }}};
}

constexpr Rule modelVersionInvalidRule{
    .id = RuleId("model-version-invalid"),
    .severity = Severity::Warning,
    .harm = Harm::Bookkeeping,
    .clause = "Part 6 §F.2",
    .finds = "A ModelVersion is not a semantic version (SemVer).",
    .reason = "Tools decide by it which of two releases is the newer.",
    .remedy = "Write three numbers without leading zeros.",
    .wrong = R"(ModelVersion="1.2")",
    .right = R"(ModelVersion="1.2.0")",
    .checkModel = checkModelVersions,
    .fixes = completingModelVersion,
};

void checkRivalFiles(RuleContext& context)
{
    for (const Dependency& dependency : dependenciesOf(context.model))
        if (const QString rival = context.model.rivalFiles.value(dependency.model.uri); !rival.isEmpty())
            reportAt(context, "Models",
                     tr("%1 and %2 both provide %3 %4, but they differ. The first is loaded.")
                         .arg(QDir::toNativeSeparators(dependency.path), QDir::toNativeSeparators(rival),
                              dependency.model.uri, versionText(dependency.model)),
                     dependency.model.uri);
}

constexpr Rule requiredModelAmbiguousRule{
    .id = RuleId("required-model-ambiguous"),
    .severity = Severity::Warning,
    .harm = Harm::Bookkeeping,
    .clause = "Part 6 §F.2",
    .finds = "Two different files provide the same release of a required model.",
    .reason = "The model is checked against one of them and exported with it, and that may be an old copy.",
    .remedy = "Remove one, give it another version, or choose the file: in Model > Releases, or with --use.",
    .wrong = "Tank.xml and an older Tank - Copy.xml both say 1.0.0",
    .right = "Only Tank.xml provides 1.0.0",
    .checkModel = checkRivalFiles,
};

void noteIfTooNew(RuleContext& context, Node used)
{
    if (std::uint32_t(used) < ua::directIds || context.space.isOwn(used))
        return;
    const auto [answer, isNew] = context.isTooNew.try_emplace(used);
    if (isNew)
        answer->second = isNewerThanDeclared(context.model, used);
    if (answer->second)
        context.report({}, used);
}

void noteTooNewInNode(RuleContext& context, Node node)
{
    noteIfTooNew(context, context.space[node].dataType);
    if (context.space.classOf(node) == NodeClass::DataType)
        for (const DataTypeField& field : ownFields(context.space, node))
            noteIfTooNew(context, field.dataType);
}

void noteTooNewInReference(RuleContext& context, const Reference& reference)
{
    for (const Node part : {reference.source, reference.type, reference.target})
        noteIfTooNew(context, part);
}

struct TooNewNodes {
    std::set<Node> nodes;
};

// All uses of one model have one cause and one cure.
void groupByRequiredModel(const Model& model, Findings& findings)
{
    const AddressSpace& space = model.space;
    std::ranges::sort(findings, {},
                      [](const Finding& each) { return std::tuple(each.node, each.offendingNode, each.reference); });
    std::map<Namespace, std::pair<Finding, TooNewNodes>> groups;
    for (const Finding& finding : findings) {
        auto& [first, tooNew] =
            groups.try_emplace(space.id(finding.offendingNode).ns, finding, TooNewNodes()).first->second;
        tooNew.nodes.insert(finding.offendingNode);
    }
    findings.clear();
    for (auto& [ns, group] : groups) {
        auto& [finding, tooNew] = group;
        const QString uri = toQt(space.uri(ns));
        finding.message = tr("%1 uses %2 (%3), which the required release %4 of %5 does not have.")
                              .arg(nodePath(space, finding.node), nodeName(space, finding.offendingNode),
                                   toQt(space.identifierText(space.id(finding.offendingNode))),
                                   versionText(requirementIn(model.header, uri).value_or(ModelEntry())), uri);
        if (tooNew.nodes.size() > 1)
            finding.message += u' ' + counted(tooNew.nodes.size() - 1, tr("It lacks 1 more node that is used."),
                                              tr("It lacks %1 more nodes that are used."));
        findings.push_back(finding.with(tooNew));
    }
}

Fixes requiringLaterRelease(const FixContext& context)
{
    const Node used = context.finding.offendingNode;
    const std::set<Node> needed = context.has<TooNewNodes>() ? context.payload<TooNewNodes>().nodes : std::set{used};
    const KnownReleases& releases = *context.model.releases;
    for (const LibraryEntry& release :
         std::views::reverse(releases.of(toQt(context.space.uri(context.space.id(used).ns)))))
        if (std::ranges::all_of(needed, [&](Node node) { return releases.has(release, context.space, node); }))
            return {{{FixId("require-release"), tr("Require %1").arg(versionText(release.model))},
                     [entry = release.model](Transaction& transaction) { requireRelease(transaction, entry); }}};
    return {};
}

constexpr Rule requiredModelTooOldRule{
    .id = RuleId("required-model-too-old"),
    .severity = Severity::Warning,
    .harm = Harm::Loading,
    .clause = "Part 6 §F.2",
    .finds = "The model uses a node that the declared release of a required model does not have.",
    .reason = "A server with that release accepts the file, and then misses the node.",
    .remedy = "Require a release that has it.",
    .wrong = "The core 1.03 is required, and BaseAnalogType is used",
    .right = "The core 1.04 is required",
    .readsOnlyForm = true,
    .checkNode = noteTooNewInNode,
    .checkReference = noteTooNewInReference,
    .consolidate = groupByRequiredModel,
    .fixes = requiringLaterRelease,
};

void checkStaticRanges(RuleContext& context)
{
    const AddressSpace& space = context.space;
    for (const ModelEntry& entry : context.model.header.models) {
        const std::optional<Namespace> ns = space.findNamespace(entry.uri.toStdString());
        const NumberRanges ranges = ns ? staticNumberRanges(context.model, *ns) : NumberRanges();
        Nodes outside = ranges.empty() ? Nodes() : space.types();
        std::erase_if(outside, [&](Node type) {
            const NodeId id = space.id(type);
            return !space.isOwn(type) || id.ns != ns || id.kind != IdKind::Numeric || isInRanges(ranges, id.value);
        });
        if (outside.empty())
            continue;
        QString message =
            tr("%1 has the NodeId %2, which is outside the model's StaticNumericNodeIdRange.")
                .arg(context.name(outside.front()), toQt(space.identifierText(space.id(outside.front()))));
        if (outside.size() > 1)
            message += u' ' + counted(outside.size() - 1, tr("So is 1 more type."), tr("So are %1 more types."));
        context.report(message).node = outside.front();
    }
}

constexpr Rule nodeidNotStaticRule{
    .id = RuleId("nodeid-not-static"),
    .severity = Severity::Advice,
    .harm = Harm::Bookkeeping,
    .clause = "Part 5 §6.3.13",
    .finds = "The numeric NodeId of a type is outside the StaticNumericNodeIdRange of its namespace.",
    .reason = "Clients take only nodes in that range to be the same on every server.",
    .remedy = "Widen the range. A type that is not released yet can get another id instead.",
    .wrong = "PumpType is i=15001, and the range is 1:999",
    .right = "PumpType is i=15001, and the range is 1:19999",
    .field = "NodeId",
    .checkModel = checkStaticRanges,
};

} // namespace

Rules versionRules()
{
    return {modelVersionInvalidRule, requiredModelAmbiguousRule, requiredModelTooOldRule, nodeidNotStaticRule};
}

} // namespace uasmith
