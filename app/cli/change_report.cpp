#include "app/cli/change_report.h"

#include "app/cli/terminal.h"

#include <QJsonObject>

namespace uasmith::cli {

QJsonArray changesJson(const NodeChanges& changes)
{
    constexpr QLatin1StringView impacts[] = {"text"_L1, "structural"_L1, "breaking"_L1};
    QJsonArray list;
    for (const NodeChange& change : changes) {
        QJsonArray differences;
        for (const Difference& each : change.differences)
            differences.append(QJsonObject{{u"aspect"_s, each.aspect.label()},
                                           {u"old"_s, each.before.text},
                                           {u"new"_s, each.after.text},
                                           {u"breaking"_s, each.isBreaking}});
        list.append(QJsonObject{{u"kind"_s, change.kindId()},
                                {u"node"_s, change.id.isEmpty() ? QJsonValue() : change.id},
                                {u"breaking"_s, change.isBreaking},
                                {u"impact"_s, impacts[std::size_t(change.impact())]},
                                {u"message"_s, change.message()},
                                {u"differences"_s, differences}});
    }
    return list;
}

void printChanges(const NodeChanges& changes)
{
    for (const NodeChange& change : changes)
        print(u"%1 %2 %3"_s.arg(change.kindId().leftJustified(10),
                                (change.isBreaking ? tr("BREAKING") : tr("compatible")).leftJustified(10),
                                change.message()));
}

} // namespace uasmith::cli
