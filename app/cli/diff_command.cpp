#include "app/cli/change_report.h"
#include "app/cli/invocation.h"
#include "model/compare/version_advice.h"
#include "model/formats/documentation/release_notes.h"

#include <QJsonObject>
#include <future>

namespace uasmith::cli {
namespace {

Exit runDiff(const Invocation& call)
{
    const QStringList paths = call.positional(2);
    const QString failOn = call.choice(u"fail-on"_s, {u"never"_s, u"breaking"_s, u"any"_s});
    const bool wantsJson = call.wantsJson();
    auto opening = std::async([&] { return Document::open(paths[1], call.library()); });
    const Document* before = call.open(paths[0]);
    const Document* after = keptUntilExit(opening.get());
    printReadingWarnings(after->model());
    const NodeChanges changes = compareModels(before->model(), after->model());
    const VersionAdvice advice = versionAdvice(before->model(), after->model(), changes);
    if (call.has(u"o"_s))
        writeReleaseNotes(before->model(), after->model(), changes, call.required(u"o"_s));
    if (wantsJson) {
        const QJsonObject version{{u"step"_s, advice.stepId()},
                                  {u"suggested"_s, advice.suggested.isEmpty() ? QJsonValue() : advice.suggested},
                                  {u"met"_s, advice.isMet}};
        printJson({{u"changes"_s, changesJson(changes)}, {u"version"_s, version}});
    } else {
        printChanges(changes);
        printMessage(changesSummary(changes) + u'.');
        if (advice.step != VersionAdvice::Step::None)
            printMessage(advice.sentence());
    }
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
             {{u"o"_s, u"output"_s},
              tr("Also write release notes: Markdown if the name ends in .md, else HTML."),
              u"NOTES"_s},
             formatOption()},
            runDiff};
}

} // namespace uasmith::cli
