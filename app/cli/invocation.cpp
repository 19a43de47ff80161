#include "app/cli/invocation.h"

#include <QFileInfo>

namespace uasmith::cli {

namespace {

QStringList targetIds()
{
    QStringList ids;
    for (const Target& each : targets())
        ids.append(each.id);
    return ids;
}

} // namespace

ExportOptions Invocation::exportOptions() const
{
    const ExportOptions options{.target = &*std::ranges::find(targets(), choice(u"target"_s, targetIds()), &Target::id),
                                .targetVersion = value(u"target-version"_s)};
    try {
        if (!options.targetVersion.isEmpty())
            options.target->release(options.targetVersion);
    } catch (const Error& error) {
        throw UsageError(error.message());
    }
    return options;
}

QCommandLineOption targetOption()
{
    return {u"target"_s, tr("The server's stack: %1.").arg(targetIds().join(", "_L1)), u"STACK"_s};
}

QCommandLineOption targetVersionOption()
{
    return {u"target-version"_s, tr("The stack's release; by default the newest that is tested."), u"VERSION"_s};
}

QList<QCommandLineOption> libraryOptions()
{
    return {
        {u"library"_s, tr("A folder to search, with its subfolders, for required models. Repeatable."), u"DIR"_s},
        {u"versions"_s, tr("Which release of a required model to load: newest (the default) or declared."), u"WHICH"_s},
        {u"use"_s, tr("Load this file for its model, even if another file has that model too. Repeatable."),
         u"FILE"_s}};
}

QCommandLineOption formatOption()
{
    return {u"format"_s, tr("text (the default) or json."), u"FORMAT"_s};
}

QCommandLineOption noIgnoreFileOption()
{
    return {u"no-ignore-file"_s, tr("Disregard the ignore list and the waivers beside the model.")};
}

Screening Invocation::screened(const Model& model, Findings findings, const QString& path) const
{
    return has(u"no-ignore-file"_s) ? unscreened(model, std::move(findings))
                                    : screenBesideModel(model, std::move(findings), path);
}

QStringList Invocation::positional(qsizetype count) const
{
    QStringList given = positional();
    if (given.size() < count)
        throw UsageError(tr("An argument is missing."));
    if (given.size() > count)
        throw UsageError(tr("The argument \"%1\" is not expected here.").arg(given[count]));
    return given;
}

QString Invocation::required(const QString& option) const
{
    if (value(option).isEmpty())
        throw UsageError(tr("The option %1 is missing.").arg((option.size() == 1 ? "-"_L1 : "--"_L1) + option));
    return value(option);
}

QString Invocation::choice(const QString& option, const QStringList& allowed) const
{
    if (has(option) && !allowed.contains(value(option)))
        throw UsageError(tr("--%1 is one of %2, not \"%3\".").arg(option, allowed.join(", "_L1), value(option)));
    return has(option) ? value(option) : allowed.first();
}

LibraryOptions Invocation::library() const
{
    LibraryOptions options(values(u"library"_s));
    for (const QString& folder : std::as_const(options.folders))
        if (!QFileInfo(folder).isDir())
            throw FileError(folder, tr("The library is not a folder that exists."));
    options.usedFiles = values(u"use"_s);
    for (const QString& path : std::as_const(options.usedFiles))
        modelsInFile(path);
    if (choice(u"versions"_s, {u"newest"_s, u"declared"_s}) == "declared"_L1)
        options.versions = Versions::Declared;
    return options;
}

void printReadingWarnings(const Model& model)
{
    for (const ReadNote& note : model.file().notes)
        if (note.concernsSyntax())
            printMessage(
                tr("warning: %1")
                    .arg(FileError(model.file().text.path(), note.message, model.file().text.positionOf(note.offset))
                             .message()));
    for (const QString& fault : model.libraryFaults())
        printMessage(tr("warning: %1").arg(fault));
    for (const QString& uri : model.missingModels)
        printMessage((model.unreadableModels.contains(uri)
                          ? tr("warning: The required model %1 is therefore not loaded.")
                          : tr("warning: The required model %1 was not found. Name its folder with --library."))
                         .arg(uri));
}

Document* Invocation::open(const QString& path) const
{
    Document* document = keptUntilExit(Document::open(path, library()));
    printReadingWarnings(document->model());
    return document;
}

} // namespace uasmith::cli
