#include "app/cli/invocation.h"
#include "model/compare/comparison.h"

#include <QJsonArray>
#include <QJsonObject>
#include <future>

namespace uasmith::cli {
namespace {

QJsonObject changeJson(const NodeChange& change)
{
    QJsonArray differences;
    for (const Difference& each : change.differences)
        differences.append(QJsonObject{{u"aspect"_s, each.aspect.label()},
                                       {u"old"_s, each.before.text},
                                       {u"new"_s, each.after.text},
                                       {u"breaking"_s, each.isBreaking}});
    return {{u"kind"_s, change.kindId()},
            {u"node"_s, change.id.isEmpty() ? QJsonValue() : change.id},
            {u"breaking"_s, change.isBreaking},
            {u"message"_s, change.message()},
            {u"differences"_s, differences}};
}

Exit runDiff(const Invocation& call)
{
    const QStringList paths = call.positional(2);
    const QString failOn = call.choice(u"fail-on"_s, {u"never"_s, u"breaking"_s, u"any"_s});
    const bool wantsJson = call.wantsJson();
    auto opening = std::async([&] { return Document::open(paths[1], call.libraryFolders()); });
    const auto before = call.open(paths[0]);
    const auto after = opening.get();
    printReadingWarnings(after->model());
    const NodeChanges changes = compareModels(before->model(), after->model());
    QJsonArray list;
    for (const NodeChange& change : changes) {
        if (wantsJson)
            list.append(changeJson(change));
        else
            print(u"%1 %2 %3"_s.arg(change.kindId().leftJustified(10),
                                    (change.isBreaking ? tr("BREAKING") : tr("compatible")).leftJustified(10),
                                    change.message()));
    }
    if (wantsJson)
        printJson({{u"changes"_s, list}});
    else
        printMessage(changesSummary(changes) + u'.');
    const bool fails = failOn == "any"_L1
                           ? !changes.empty()
                           : failOn == "breaking"_L1 && std::ranges::any_of(changes, &NodeChange::isBreaking);
    return fails ? Exit::Refused : Exit::Done;
}

} // namespace

Command diffCommand()
{
    return {u"diff"_s,
            u"OLD NEW [--fail-on breaking]"_s,
            tr("Lists what has changed in meaning between two models."),
            {{u"fail-on"_s, tr("Exit with 1 on such changes: never (the default), breaking or any."), u"KIND"_s},
             formatOption()},
            runDiff};
}

} // namespace uasmith::cli
