#include "app/cli/invocation.h"
#include "model/merge/merge.h"
#include "model/merge/versions.h"

#include <QFileInfo>
#include <QJsonArray>
#include <future>

namespace uasmith::cli {
namespace {

void printMerge(const Model& model, const MergeResult& result, bool wantsJson)
{
    for (const QString& notice : result.outcome.notices)
        printMessage(notice);
    QJsonArray renumbered;
    for (const RenumberedNode& each : result.renumbered) {
        renumbered.append(QJsonObject{{u"node"_s, each.path}, {u"old"_s, each.oldId}, {u"new"_s, each.newId}});
        if (!wantsJson)
            print(u"renumbered %1: %2 → %3"_s.arg(each.path, each.oldId.section(u';', 1), each.newId.section(u';', 1)));
    }
    QJsonArray conflicts;
    for (const Conflict& each : result.conflicts) {
        conflicts.append(
            QJsonObject{{u"node"_s, each.node == Node::None ? QJsonValue() : model.space.portableId(each.node)},
                        {u"path"_s, each.path},
                        {u"aspect"_s, each.aspect},
                        {u"base"_s, each.base},
                        {u"ours"_s, each.ours},
                        {u"theirs"_s, each.theirs}});
        if (!wantsJson)
            print("CONFLICT   "_L1 + each.message());
    }
    if (wantsJson)
        printJson({{u"conflicts"_s, conflicts},
                   {u"renumbered"_s, renumbered},
                   {u"notices"_s, QJsonArray::fromStringList(result.outcome.notices)}});
}

Exit runMerge(const Invocation& call)
{
    const bool isMarked = call.positional().size() == 1;
    const QStringList paths = isMarked ? QStringList(3, call.positional().first()) : call.positional(3);
    const bool wantsJson = call.wantsJson();
    const QString output = call.has(u"o"_s) ? call.required(u"o"_s) : paths[1];
    const QString home = call.has(u"path"_s) ? call.required(u"path"_s) : paths[1];
    const LibraryOptions library = call.library();
    MergeVersions versions = isMarked ? versionsOfConflictedFile(paths[1])
                                      : MergeVersions{readBytes(paths[0]), readBytes(paths[1]), readBytes(paths[2])};
    if (versions.base.isEmpty())
        versions.base = emptyBase();

    const auto open = [&](const QString& path, const QByteArray& bytes) {
        return Document::versionOf(home, SourceText(path, bytes), library);
    };
    auto openingBase = std::async(std::launch::async, open, paths[0], versions.base);
    auto openingTheirs = std::async(std::launch::async, open, paths[2], versions.theirs);
    Document* ours = keptUntilExit(open(paths[1], versions.ours));
    const Document* base = keptUntilExit(openingBase.get());
    const Document* theirs = keptUntilExit(openingTheirs.get());
    printReadingWarnings(ours->model());
    if (!versions.caveat.isEmpty())
        printMessage(versions.caveat);

    // If we have changed nothing, their file is the result, with its comments and its layout.
    const bool isTheirs = versions.ours == versions.base;
    const MergeResult result = isTheirs ? MergeResult() : mergeInto(*ours, base->model(), theirs->model());
    if (!call.has(u"dry-run"_s)) {
        if (isTheirs)
            writeBytes(output, versions.theirs);
        else
            ours->saveCopy(output);
    }
    printMerge(ours->model(), result, wantsJson);
    if (!wantsJson)
        printMessage(tr("%1: %2.").arg(home, isTheirs ? tr("only they have changed it") : result.summary()));
    if (!wantsJson && !result.conflicts.empty())
        printMessage(
            tr("The result has our side of each conflict. File > Merge in the window resolves them one by one."));
    return result.conflicts.empty() ? Exit::Done : Exit::Refused;
}

} // namespace

Command mergeCommand()
{
    return {u"merge"_s,
            u"BASE OURS THEIRS [-o OUT]"_s,
            tr("Merges two versions of a model by meaning. It also takes one file with git's conflict markers."),
            {{{u"o"_s, u"output"_s}, tr("Where to save; without it, OURS is changed."), u"OUT"_s},
             {u"path"_s,
              tr("Where the model lives, if OURS is a temporary copy. UASmith looks for required models beside it."),
              u"FILE"_s},
             {u"dry-run"_s, tr("Report, and write nothing.")},
             formatOption()},
            runMerge};
}

} // namespace uasmith::cli
