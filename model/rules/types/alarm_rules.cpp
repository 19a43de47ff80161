#include "model/check/check.h"
#include "model/check/fix.h"
#include "model/query/alarm_limits.h"
#include "model/rules/common_fixes.h"
#include "model/rules/families.h"
#include "model/types/hierarchy.h"
#include "model/values/scalar.h"

namespace uasmith {
namespace {

/// An optional declaration may leave the settings to whoever takes it.
bool isLimitAlarmInUse(RuleContext& context, Node node)
{
    return isLimitAlarm(context.space, node) &&
           (context.enclosingType() == Node::None || modellingRule(context.space, node) == ua::Mandatory);
}

void checkLimitGiven(RuleContext& context, Node alarm)
{
    if (isLimitAlarmInUse(context, alarm) && limitValuesOf(context.model, alarm) == LimitValues())
        context.report(tr("The limit alarm %1 has no limit.").arg(context.path(alarm)));
}

constexpr Rule alarmLimitMissingRule{
    .id = RuleId("alarm-limit-missing"),
    .severity = Severity::Warning,
    .clause = "Part 9 §5.8.18",
    .finds = "A limit alarm has a value for none of its four limits.",
    .reason = "It can never become active, unless the server's code supplies a limit.",
    .remedy = "Give it at least one of HighHighLimit, HighLimit, LowLimit and LowLowLimit.",
    .wrong = "LevelAlarm has no HighLimit and no other",
    .right = "LevelAlarm/HighLimit = 4",
    .classes = NodeClasses{NodeClass::Object},
    .checkNode = checkLimitGiven,
};

void checkLimitsDescend(RuleContext& context, Node alarm)
{
    if (!isLimitAlarm(context.space, alarm))
        return;
    const LimitValues limits = limitValuesOf(context.model, alarm);
    // Many tools write 0 into every Double that has no value.
    if (std::ranges::all_of(limits, [](std::optional<double> limit) { return limit.value_or(0) == 0; }))
        return;
    if (const QString disorder = disorderOf(limits); !disorder.isEmpty())
        context.report(tr("In the alarm %1, %2.").arg(context.path(alarm), disorder));
}

constexpr Rule alarmLimitsUnorderedRule{
    .id = RuleId("alarm-limits-unordered"),
    .clause = "Part 9 §5.8.18",
    .finds = "The limits of an alarm do not descend from HighHigh over High and Low to LowLow.",
    .reason = "A value would be too high and too low at once.",
    .remedy = "Make each limit higher than the next.",
    .wrong = "HighLimit = 1, LowLimit = 4",
    .right = "HighLimit = 4, LowLimit = 1",
    .meansUnfinished = true,
    .classes = NodeClasses{NodeClass::Object},
    .checkNode = checkLimitsDescend,
};

void checkInputGiven(RuleContext& context, Node alarm)
{
    if (!isLimitAlarmInUse(context, alarm))
        return;
    const Node input = findStandardChild(context.space, alarm, "InputNode");
    const OptionalXmlValue value = context.model.valueOf(input);
    const XmlValue* id = value ? value->child("Identifier") : nullptr;
    if (input != Node::None && (!id || !namesSomeNode(*id)))
        context.report(tr("The InputNode of the limit alarm %1 names no Variable.").arg(context.path(alarm)), input);
}

Fixes fixAlarmInputMissing(const FixContext& context)
{
    Fixes fixes;
    for (const Node source : sourcesOf(context.space, context.node, ua::HasCondition))
        if (context.space.classOf(source) == NodeClass::Variable)
            fixes.push_back(writingFix({FixId("watch-source"), tr("Watch %1").arg(context.name(source))},
                                       context.finding.offendingNode, nodeIdValue(source), Safety::NeedsChoice));
    return fixes;
}

constexpr Rule alarmInputMissingRule{
    .id = RuleId("alarm-input-missing"),
    .severity = Severity::Warning,
    .clause = "Part 9 §5.8.2",
    .finds = "The InputNode of a limit alarm has no value, or the null NodeId.",
    .reason = "Clients cannot find the value that the limits apply to. Null is right only if no Variable has it.",
    .remedy = "Give InputNode the NodeId of the Variable.",
    .wrong = "LevelAlarm/InputNode has no value",
    .right = "LevelAlarm/InputNode names Level",
    .classes = NodeClasses{NodeClass::Object},
    .checkNode = checkInputGiven,
    .fixes = fixAlarmInputMissing,
};

} // namespace

Rules alarmRules()
{
    return {alarmLimitMissingRule, alarmLimitsUnorderedRule, alarmInputMissingRule};
}

} // namespace uasmith
