#include "model/operations/alarms.h"

#include "model/nodeset/node_markup.h"
#include "model/operations/add_node.h"
#include "model/operations/notifiers.h"
#include "model/operations/operation_info.h"
#include "model/operations/relink.h"
#include "model/operations/script_arguments.h"
#include "model/operations/set_attribute.h"
#include "model/types/depth.h"
#include "model/types/hierarchy.h"
#include "model/types/members.h"
#include "model/types/naming.h"
#include "model/values/scalar.h"

namespace uasmith {
namespace {

enum LimitPlace : std::uint8_t { HighHighLimit, HighLimit, LowLimit, LowLowLimit };

bool mayBeNumber(const AddressSpace& space, Node variable)
{
    return isSubtypeOf(space, space[variable].dataType, ua::Number) || space[variable].dataType == ua::BaseDataType;
}

/// A Variable has no Object as a component, so the alarm goes to the nearest node above that can.
Node holderOfAlarm(const AddressSpace& space, Node variable)
{
    Node holder = variable;
    for (std::size_t depth = 0; space.classOf(holder) == NodeClass::Variable && depth < deepestHierarchy; ++depth)
        holder = ownerOf(space, holder);
    if (space.classOf(holder) != NodeClass::Object && space.classOf(holder) != NodeClass::ObjectType)
        throw Error(tr("An alarm is a component of an Object or ObjectType, and %1 belongs to neither.")
                        .arg(nodePath(space, variable)));
    return holder;
}

void requireFittingLimits(const AddressSpace& space, const NewAlarm& alarm)
{
    const LimitValues& limits = alarm.limits;
    const bool hasAny = std::ranges::any_of(limits, [](const auto& limit) { return limit.has_value(); });
    if (!isSubtypeOf(space, alarm.type, ua::LimitAlarmType)) {
        if (hasAny)
            throw Error(tr("An alarm of %1 has no limits.").arg(nodeName(space, alarm.type)));
        return;
    }
    if (!mayBeNumber(space, alarm.variable) || space[alarm.variable].valueRank >= rank::oneOrMore)
        throw Error(tr("A limit alarm watches one number, and %1 is %2%3. Choose an off-normal alarm.")
                        .arg(nodePath(space, alarm.variable),
                             withArticle(nodeName(space, space[alarm.variable].dataType)),
                             rankSuffix(space[alarm.variable].valueRank)));
    if (!hasAny)
        throw Refusal(RuleId("alarm-limit-missing"), tr("The alarm has no limit."));
    if (std::ranges::any_of(limits, [](std::optional<double> limit) { return !std::isfinite(limit.value_or(0)); }))
        throw Error(tr("A limit is a finite number."));
    if (const QString disorder = disorderOf(limits); !disorder.isEmpty())
        throw Refusal(RuleId("alarm-limits-unordered"), disorder + u'.');
    if (isSubtypeOf(space, alarm.type, ua::NonExclusiveLimitAlarmType) && !limits[HighLimit] && !limits[LowLimit])
        throw Error(tr("A non-exclusive alarm needs a High or a Low limit (Part 9 §5.8.20)."));
    const bool surroundsZero = limits[HighHighLimit].value_or(1) > 0 && limits[HighLimit].value_or(1) > 0 &&
                               limits[LowLimit].value_or(-1) < 0 && limits[LowLowLimit].value_or(-1) < 0;
    if (comparisonMemberOf(space, alarm.type) == "SetpointNode" && !surroundsZero)
        throw Error(tr("The limits of a deviation alarm count from the setpoint: the high ones are above zero, and the "
                       "low ones below."));
}

void requireAlarmFits(const Transaction& transaction, const NewAlarm& alarm)
{
    const AddressSpace& space = transaction.space();
    const Node variable = alarm.variable;
    if (space.classOf(variable) != NodeClass::Variable)
        throw Error(tr("An alarm watches a Variable, and %1 is %2.")
                        .arg(nodePath(space, variable), withArticle(kindName(space, variable))));
    transaction.requireOwn(variable);
    if (isPlaceholderRule(modellingRule(space, variable)))
        throw Error(
            tr("%1 is a placeholder. Add the alarm to the Variable that fills it.").arg(nodePath(space, variable)));
    if (space.classOf(alarm.type) != NodeClass::ObjectType || !isSubtypeOf(space, alarm.type, ua::AlarmConditionType))
        throw Error(tr("%1 does not derive from AlarmConditionType.").arg(nodePath(space, alarm.type)));
    constexpr std::int64_t highestSeverity = 1000; // Part 5 §6.4.2
    if (alarm.severity < 1 || alarm.severity > highestSeverity)
        throw Error(tr("A severity is from 1 to %1, not %2.").arg(highestSeverity).arg(alarm.severity));
    if (alarm.comparedWith != Node::None && comparisonMemberOf(space, alarm.type).empty())
        throw Error(tr("An alarm of %1 has neither a setpoint nor a normal value.").arg(nodeName(space, alarm.type)));
    if (alarm.comparedWith != Node::None && space.classOf(alarm.comparedWith) != NodeClass::Variable)
        throw Error(
            tr("%1 is not a Variable, so the alarm cannot compare with it.").arg(nodePath(space, alarm.comparedWith)));
    requireXmlText(alarm.message);
    requireFittingLimits(space, alarm);
}

/// An alarm is there only where its Variable is.
Node ruleOfAlarm(const AddressSpace& space, Node variable, Node holder)
{
    if (!holdsDeclarations(space, holder))
        return Node::None;
    for (Node node = variable; node != holder; node = ownerOf(space, node))
        if (modellingRule(space, node) != ua::Mandatory)
            return ua::Optional;
    return ua::Mandatory;
}

void setAlarmMember(Transaction& transaction, Node alarm, const std::string& name, const OptionalXmlValue& value)
{
    const Node member = provideMember(transaction, alarm, {transaction.name(Namespace::Core, toQt(name))});
    if (modellingRule(transaction.space(), member) == ua::Optional)
        setModellingRule(transaction, member, ua::Mandatory);
    if (value)
        setValue(transaction, member, value);
}

void fillAlarm(Transaction& transaction, Node added, const NewAlarm& alarm, Node source)
{
    const AddressSpace& space = transaction.space();
    const auto set = [&](const std::string& name, const OptionalXmlValue& value) {
        setAlarmMember(transaction, added, name, value);
    };
    const auto nameOf = [&space](Node node) { return XmlValue{"String", std::string(space.nameOf(node))}; };
    Nodes first; // What the user has decided comes before the many members that the server fills.
    for (std::size_t place = 0; place < alarmLimits.size(); ++place) {
        const std::optional<double> limit = alarm.limits[place];
        if (!limit)
            continue;
        const std::string name = alarmLimits[place].name;
        set(name + "Limit", XmlValue{"Double", numberText(*limit)});
        first.push_back(findStandardChild(space, added, name + "Limit"));
        if (isSubtypeOf(space, alarm.type, ua::NonExclusiveLimitAlarmType))
            set(name + "State", std::nullopt);
    }
    if (alarm.comparedWith != Node::None)
        set(std::string(comparisonMemberOf(space, alarm.type)), nodeIdValue(alarm.comparedWith));
    set("InputNode", nodeIdValue(alarm.variable));
    set("SourceNode", nodeIdValue(source));
    if (!isType(space.classOf(source)))
        set("SourceName", nameOf(source));
    set("ConditionName", nameOf(added));
    set("EventType", nodeIdValue(alarm.type));
    set("ConditionClassId", nodeIdValue(ua::ProcessConditionClassType));
    set("ConditionClassName", localizedTextValue({{}, nodeName(space, ua::ProcessConditionClassType)}));
    set("Severity", XmlValue{"UInt16", std::to_string(alarm.severity)});
    if (!alarm.message.isEmpty())
        set("Message", localizedTextValue({{}, alarm.message}));
    set("EnabledState", localizedTextValue({{}, u"Enabled"_s}));
    setAlarmMember(transaction, findStandardChild(space, added, "EnabledState"), "Id", XmlValue{"Boolean", "true"});

    for (const char* name : {"SetpointNode", "NormalState", "Severity", "Message", "InputNode", "ActiveState",
                             "LimitState", "HighHighState", "HighState", "LowState", "LowLowState", "AckedState",
                             "EnabledState", "Acknowledge", "Enable", "Disable", "AddComment"})
        first.push_back(findStandardChild(space, added, name));
    std::ranges::copy(childrenOf(space, added), std::back_inserter(first));
    transaction.orderChildren(added, first);
}

LimitValues readLimits(Arguments& arguments)
{
    LimitValues limits;
    if (!arguments.has("limits"))
        return limits;
    QStringList keys;
    for (const AlarmLimit& limit : alarmLimits)
        keys.append(toQt(limit.key));
    const QJsonObject given = objectFromJson(arguments.json("limits"), u"limits"_s, keys);
    for (qsizetype place = 0; place < keys.size(); ++place) {
        const QJsonValue limit = given[keys[place]];
        if (limit.isDouble())
            limits[std::size_t(place)] = limit.toDouble();
        else if (given.contains(keys[place]) && !limit.isNull())
            throw ScriptError(tr("The limit \"%1\" takes a number.").arg(keys[place]));
    }
    return limits;
}

Node runAlarm(Transaction& transaction, Arguments& arguments)
{
    NewAlarm alarm{arguments.node("node")};
    alarm.type = arguments.optionalNode("type").value_or(alarm.type);
    alarm.limits = readLimits(arguments);
    alarm.comparedWith = arguments.optionalNode("comparedWith").value_or(Node::None);
    if (arguments.has("name"))
        alarm.name = arguments.text("name");
    if (arguments.has("message"))
        alarm.message = arguments.text("message");
    if (arguments.has("severity"))
        alarm.severity = arguments.number("severity");
    return addAlarm(transaction, alarm);
}

} // namespace

QString usualAlarmName(const AddressSpace& space, Node variable)
{
    return freeName(space, ownerOf(space, variable), nodeName(space, variable) + "Alarm"_L1);
}

Node usualAlarmType(const AddressSpace& space, Node variable)
{
    return mayBeNumber(space, variable) ? ua::ExclusiveLevelAlarmType : ua::OffNormalAlarmType;
}

std::string_view comparisonMemberOf(const AddressSpace& space, Node alarmType)
{
    if (isSubtypeOf(space, alarmType, ua::ExclusiveDeviationAlarmType) ||
        isSubtypeOf(space, alarmType, ua::NonExclusiveDeviationAlarmType))
        return "SetpointNode";
    return isSubtypeOf(space, alarmType, ua::OffNormalAlarmType) ? "NormalState" : "";
}

Node addAlarm(Transaction& transaction, const NewAlarm& alarm)
{
    const AddressSpace& space = transaction.space();
    requireAlarmFits(transaction, alarm);
    const Node holder = holderOfAlarm(space, alarm.variable);
    const Node added = addNode(
        transaction, {.parent = holder,
                      .name = alarm.name.trimmed().isEmpty() ? usualAlarmName(space, alarm.variable) : alarm.name,
                      .type = alarm.type,
                      .referenceType = ua::HasComponent,
                      .modellingRule = ruleOfAlarm(space, alarm.variable, holder)});
    // HasEventSource would make a Variable that lies deeper a member of the Object too, so the Object is the source
    // then.
    const bool isOwnHolder = space.isOwn(holder);
    const Node source = ownerOf(space, alarm.variable) == holder || !isOwnHolder ? alarm.variable : holder;
    fillAlarm(transaction, added, alarm, source);
    transaction.addReference({source, ua::HasCondition, added});
    if (source == alarm.variable) {
        const Reference link{isOwnHolder ? holder : ua::Server, ua::HasEventSource, source};
        transaction.addReference(link);
        updateEventNotifiers(transaction, link);
    }
    provideNotifierChain(transaction, source);
    return added;
}

OperationInfos alarmOperations()
{
    using T = ParameterType;
    return {
        {.id = OperationId("alarm"),
         .summary = "Adds an alarm for a Variable, with its InputNode, its source and the notifiers above it.",
         .parameters =
             {{"node", T::Node, "The Variable to watch.", nullptr, {NodeClass::Variable}},
              {"name", T::Name, "The alarm's BrowseName.", "such as `LevelAlarm`"},
              {"type", T::Node, "A subtype of AlarmConditionType.", "ExclusiveLevelAlarmType", {NodeClass::ObjectType}},
              {"limits", T::Limits, "A limit alarm needs at least one.", "none"},
              {"severity", T::Count, "From 1 to 1000.", "500"},
              {"message", T::Text, "What operators read.", "none"},
              {"comparedWith",
               T::Node,
               "The Variable with the setpoint or the normal value.",
               "left to the server",
               {NodeClass::Variable}}},
         .run = runAlarm,
         .isAvailable = [](const AddressSpace& space, Node node) {
             return space.isOwn(node) && space.classOf(node) == NodeClass::Variable;
         }}};
}

} // namespace uasmith
