#include "model/formats/servers/verdict.h"

#include "model/check/check.h"
#include "model/formats/servers/targets.h"
#include "model/rules/common_fixes.h"

namespace uasmith {
namespace {

/// Those of the first error that the node has by a rule about this attribute.
Fixes fixesOfCause(const FixContext& context, std::string_view field)
{
    if (!context.space.isOwn(context.node))
        return {};
    for (const Finding& cause : RuleContext(context.model, RuleContext::Which::Errors).ofNode(context.node))
        if (cause.rule->field == field && cause.rule->fixes)
            return cause.rule->fixes({context.model, context.space, cause, context.node});
    return {};
}

Fixes fixLostValue(const FixContext& context)
{
    if (!context.space.isOwn(context.node))
        return {};
    Fixes fixes = fixesOfCause(context, "Value");
    if (fixes.empty())
        fixes.push_back(
            writingFix({FixId("remove-value"), tr("Remove the value")}, context.node, {}, Safety::NeedsChoice));
    return fixes;
}

Fixes fixLostNode(const FixContext& context)
{
    return fixesOfCause(context, "NodeId");
}

Fixes fixLostReference(const FixContext& context)
{
    return context.finding.reference ? referenceRemovingFixes(context) : Fixes();
}

// They are warnings, since the model may be right all the same.
constexpr Rule targetModelMissingRule{
    .id = RuleId("target-model-missing"),
    .severity = Severity::Warning,
    .clause = "any --target; the verdict is fails",
    .finds = "A required model was not found, so the export lacks it.",
    .reason = "A server refuses a model whose required models it does not have.",
    .remedy = "Put its NodeSet beside the model, or name its folder as a library.",
    .wrong = "The model requires urn:parts, and no file provides it",
    .right = "Parts.NodeSet2.xml lies beside the model",
    .occasion = Occasion::OwnTarget,
};

constexpr Rule targetTooNewRule{
    .id = RuleId("target-too-new"),
    .severity = Severity::Warning,
    .clause = "a tested --target; the verdict is fails",
    .finds = "A type definition, supertype or ReferenceType is one that the server's core model does not have yet.",
    .reason = "The core is built into the stack, so an export cannot bring a newer one.",
    .remedy = "Use a type of the older core, or a later release of the stack.",
    .wrong = "A subtype of ConfigurationFileType, for a server with the core 1.05.02",
    .right = "A subtype of FileType",
    .occasion = Occasion::OwnTarget,
};

constexpr Rule targetRefusedRule{
    .id = RuleId("target-refused"),
    .severity = Severity::Warning,
    .clause = "a tested --target; the verdict is fails",
    .finds = "The model is beyond a fixed limit of the stack, or cannot be written at all.",
    .reason = "No form of the export avoids it.",
    .remedy = "Change what the message names, or choose another stack.",
    .wrong = "70 ReferenceTypes, for open62541",
    .right = "50 ReferenceTypes",
    .occasion = Occasion::OwnTarget,
};

constexpr Rule targetNodeLostRule{
    .id = RuleId("target-node-lost"),
    .severity = Severity::Warning,
    .clause = "a tested --target; the verdict is incomplete",
    .finds = "A node cannot be on a server, since its NodeId is malformed, null or taken.",
    .reason = "The export leaves it out, so that the rest loads.",
    .remedy = "Give it a NodeId of its own.",
    .wrong = R"(NodeId="ns=1;i=0")",
    .right = R"(NodeId="ns=1;i=5001")",
    .field = "NodeId",
    .occasion = Occasion::OwnTarget,
    .fixes = fixLostNode,
};

constexpr Rule targetReferenceLostRule{
    .id = RuleId("target-reference-lost"),
    .severity = Severity::Warning,
    .clause = "a tested --target; the verdict is incomplete",
    .finds =
        "A reference or DataType leads to a node that the server lacks, or a reference closes a cycle of subtypes.",
    .reason = "The rest loads, but a client cannot follow it.",
    .remedy = "Use a node that the server has, or a later release of the stack.",
    .wrong = "A reference to svr=1;i=85",
    .right = "A reference to i=85",
    .occasion = Occasion::OwnTarget,
    .fixes = fixLostReference,
};

constexpr Rule targetValueLostRule{
    .id = RuleId("target-value-lost"),
    .severity = Severity::Warning,
    .clause = "a tested --target; the verdict is incomplete",
    .finds = "A value does not fit its DataType, or is of a structure that the stack cannot describe to clients.",
    .reason = "A client gets no value, or one that it cannot decode.",
    .remedy = "Correct the value, or simplify the structure.",
    .wrong = "<uax:Byte>300</uax:Byte>",
    .right = "<uax:Byte>200</uax:Byte>",
    .field = "Value",
    .occasion = Occasion::OwnTarget,
    .fixes = fixLostValue,
};

struct ObstacleInfo {
    Obstacle obstacle;
    Verdict verdict;
    const Rule& rule;
};

constexpr ObstacleInfo obstacleInfos[] = {
    {Obstacle::ModelMissing, Verdict::Fails, targetModelMissingRule},
    {Obstacle::TooNew, Verdict::Fails, targetTooNewRule},
    {Obstacle::Refused, Verdict::Fails, targetRefusedRule},
    {Obstacle::NodeLost, Verdict::Incomplete, targetNodeLostRule},
    {Obstacle::ReferenceLost, Verdict::Incomplete, targetReferenceLostRule},
    {Obstacle::ValueLost, Verdict::Incomplete, targetValueLostRule},
};

Verdict commonVerdictOf(const Finding& finding)
{
    constexpr RuleId refused[] = {
        rule_id::nodeidInvalid,   rule_id::nodeidDuplicate,         rule_id::namespaceIndexUnknown,
        rule_id::datatypeInvalid, rule_id::supertypeCount,          rule_id::typeDefinitionCount,
        rule_id::hierarchyLoop,   RuleId("reference-type-invalid"), RuleId("node-unresolved")};
    constexpr RuleId dropped[] = {rule_id::valueType,
                                  RuleId("value-rank"),
                                  RuleId("value-malformed"),
                                  RuleId("value-structure"),
                                  rule_id::abstractTypeInstance,
                                  RuleId("datatype-not-narrowed"),
                                  RuleId("valuerank-not-narrowed"),
                                  RuleId("xml-entity"),
                                  RuleId("xml-attribute-malformed")};
    if (finding.isCuredByExport)
        return Verdict::Loads;
    if (contains(refused, finding.rule->id))
        return Verdict::Fails;
    return contains(dropped, finding.rule->id) ? Verdict::Incomplete : Verdict::Loads;
}

} // namespace

QString verdictName(Verdict verdict)
{
    constexpr QLatin1StringView names[] = {"loads"_L1, "incomplete"_L1, "fails"_L1};
    return names[std::size_t(verdict)];
}

Rules obstacleRules()
{
    Rules rules;
    for (const ObstacleInfo& info : obstacleInfos)
        rules.push_back(info.rule);
    return rules;
}

Finding obstacleFinding(Obstacle obstacle, Node node, QString message)
{
    const Rule& rule = std::ranges::find(obstacleInfos, obstacle, &ObstacleInfo::obstacle)->rule;
    return {ruleNamed(rule.id.text()), node, std::move(message)};
}

Verdict verdictOf(const Finding& finding, const Target& target)
{
    for (const ObstacleInfo& info : obstacleInfos)
        if (info.rule.id == finding.rule->id)
            return info.verdict;
    return target.hasServer() ? Verdict::Loads : commonVerdictOf(finding);
}

} // namespace uasmith
