#pragma once

#include "model/edit/transaction.h"
#include "model/query/alarm_limits.h"

namespace uasmith {

struct NewAlarm {
    Node variable;
    QString name = {}; ///< Without one, such as `LevelAlarm`.
    Node type = ua::ExclusiveLevelAlarmType;
    LimitValues limits = {};
    std::int64_t severity = 500;
    QString message = {};
    /// The Variable with the setpoint of a deviation alarm, or with the normal value of an off-normal one.
    Node comparedWith = Node::None;
};

/// Adds an alarm beside a Variable, and wires it as Part 9 §5.8 and §6 describe.
Node addAlarm(Transaction& transaction, const NewAlarm& alarm);

QString usualAlarmName(const AddressSpace& space, Node variable);
/// An off-normal alarm for a Variable that is no number.
Node usualAlarmType(const AddressSpace& space, Node variable);
/// SetpointNode or NormalState, if alarms of the type have one of them; else empty.
std::string_view comparisonMemberOf(const AddressSpace& space, Node alarmType);

} // namespace uasmith
