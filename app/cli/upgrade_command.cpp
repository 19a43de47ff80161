#include "app/cli/change_report.h"
#include "app/cli/check_report.h"
#include "model/query/dependencies.h"
#include "model/repair/upgrade.h"

#include <QFileInfo>

namespace uasmith::cli {
namespace {

LibraryEntry releaseIn(const QString& path, const Model& model)
{
    const std::vector<LibraryEntry> provided = modelsInFile(QFileInfo(path).absoluteFilePath());
    for (const LibraryEntry& entry : provided)
        if (loadedRelease(model, entry.model.uri) || model.missingModels.contains(entry.model.uri))
            return entry;
    throw FileError(
        path, provided.empty()
                  ? tr("This file provides no model.")
                  : tr("This file provides %1, which the model does not require.").arg(provided.front().model.uri));
}

Exit runUpgrade(const Invocation& call)
{
    const QString path = call.positional(1).first();
    const QString newer = call.required(u"to"_s);
    const bool wantsJson = call.wantsJson();
    const bool isDryRun = call.has(u"dry-run"_s);
    Document* document = call.open(path);
    const LibraryEntry release = releaseIn(newer, document->model());
    const ReleaseChoices& choices = document->library().choices();
    const bool wasRemembered = choices.contains(release.model.uri) && choices.at(release.model.uri).isRemembered;
    const bool isElsewhere = needsChoosing(*document, release);
    const Upgrade upgrade =
        applyUpgrade(*document, {release, wasRemembered && isElsewhere}, IgnoreList::besideModel(path));

    CheckReport report;
    report.add(path, document->model(), wantsJson ? upgrade.findings : upgrade.remaining);
    report.addFixes(path, document->model(), upgrade.fixes,
                    isDryRun ? CheckReport::Fixing::Listed : CheckReport::Fixing::Applied);
    CheckReport remaining;
    remaining.add(path, document->model(), upgrade.remaining);
    if (!isDryRun)
        document->save(call.has(u"o"_s) ? call.required(u"o"_s) : path);
    if (wantsJson) {
        QJsonObject answer = report.json();
        answer.insert(u"changes", changesJson(upgrade.changes));
        answer.insert(u"remaining", remaining.json().value(u"findings"));
        printJson(answer);
    } else {
        printChanges(upgrade.changes);
        report.print(u"text"_s);
        printMessage(upgrade.summary());
    }
    if (const std::optional<LibraryEntry> taken =
            Library(call.library().folders, QFileInfo(path).absolutePath()).find(release.model.uri);
        !wasRemembered && (!taken || !isRelease(taken->model, release.model)))
        printMessage(
            tr("That release is not the one that is loaded by default. Give --use %1 to later commands.").arg(newer));
    return remaining.hasAny(Severity::Error) ? Exit::Refused : Exit::Done;
}

} // namespace

Command upgradeCommand()
{
    return {u"upgrade"_s,
            u"FILE --to NEWER.xml [-o OUT]"_s,
            tr("Moves a model to another release of a required model, and says what that means for it."),
            {{u"to"_s, tr("The NodeSet of that release."), u"NEWER.xml"_s},
             {{u"o"_s, u"output"_s}, tr("Where to save; without it, FILE is changed."), u"OUT"_s},
             {u"dry-run"_s, tr("Report, and write nothing.")},
             formatOption()},
            runUpgrade};
}

} // namespace uasmith::cli
