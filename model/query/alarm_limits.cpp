#include "model/query/alarm_limits.h"

#include "model/nodeset/node_markup.h"
#include "model/types/hierarchy.h"

namespace uasmith {

bool isLimitAlarm(const AddressSpace& space, Node node)
{
    return space.classOf(node) == NodeClass::Object &&
           isSubtypeOf(space, typeDefinition(space, node), ua::LimitAlarmType);
}

LimitValues limitValuesOf(const Model& model, Node alarm)
{
    LimitValues limits;
    for (std::size_t place = 0; place < limits.size(); ++place)
        if (const OptionalXmlValue value =
                model.valueOf(findStandardChild(model.space, alarm, alarmLimits[place].name + std::string("Limit"))))
            limits[place] = parseNumber<double>(trimmed(value->text));
    return limits;
}

QString disorderOf(const LimitValues& limits)
{
    QString higher;
    double higherValue = 0;
    for (std::size_t place = 0; place < limits.size(); ++place) {
        const std::optional<double> limit = limits[place];
        if (!limit)
            continue;
        const QString text = u"%1Limit %2"_s.arg(toQt(alarmLimits[place].name), toQt(numberText(*limit)));
        if (!higher.isEmpty() && higherValue <= *limit)
            return tr("%1 is not above %2").arg(higher, text);
        higher = text;
        higherValue = *limit;
    }
    return {};
}

} // namespace uasmith
