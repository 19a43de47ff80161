#pragma once

#include "model/nodeset/model.h"

namespace uasmith {

struct AlarmLimit {
    const char* name; ///< `High` stands for the Property HighLimit and the state HighState.
    const char* key;  ///< In a script.
};
/// They must descend in this order (Part 9 §5.8.18).
inline constexpr std::array<AlarmLimit, 4> alarmLimits{
    {{"HighHigh", "highHigh"}, {"High", "high"}, {"Low", "low"}, {"LowLow", "lowLow"}}};

/// In the order of alarmLimits.
using LimitValues = std::array<std::optional<double>, alarmLimits.size()>;

bool isLimitAlarm(const AddressSpace& space, Node node);
LimitValues limitValuesOf(const Model& model, Node alarm);
/// Such as `HighLimit 1 is not above LowLimit 4`; empty if the limits descend.
QString disorderOf(const LimitValues& limits);

} // namespace uasmith
