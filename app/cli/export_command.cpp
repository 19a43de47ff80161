#include "app/cli/check_report.h"
#include "model/check/ignore_list.h"
#include "model/formats/servers/bundle.h"

#include <QJsonArray>
#include <QJsonObject>

namespace uasmith::cli {
namespace {

Exit runExport(const Invocation& call)
{
    const QString path = call.positional(1).first();
    const QString folder = call.required(u"output"_s);
    const Target& target = call.target();
    const bool wantsJson = call.wantsJson();
    const auto document = Document::open(path, call.libraryFolders());
    CheckReport report;
    const Findings findings = IgnoreList::besideModel(path).filtered(checkForTarget(document->model(), target));
    report.add(path, document->model(), findings);
    if (!wantsJson)
        report.print(u"text"_s);

    const ExportOptions options{
        .target = &target, .embedsDictionaries = call.has(u"dictionaries"_s), .isForced = call.has(u"force"_s)};
    const bool isStopped = !mayExport(findings, options);
    Bundle bundle;
    if (isStopped) {
        printMessage(tr("Nothing is exported, because the model has errors. Fix them, or use --force."));
    } else {
        bundle = makeBundle(*document, options);
        writeBundle(bundle, folder);
    }
    const QString code = isStopped ? QString() : bundle.loadingCode(target);
    if (wantsJson) {
        QJsonArray files;
        for (const auto& [name, bytes] : bundle.files)
            files.append(name);
        printJson({{u"findings"_s, report.json()},
                   {u"files"_s, files},
                   {u"loadOrder"_s, QJsonArray::fromStringList(bundle.loadOrder)},
                   {u"loadingCode"_s, code}});
    } else if (!isStopped) {
        printMessage(tr("%1 files are in %2.").arg(bundle.files.size()).arg(folder));
        print(code);
    }
    return isStopped ? Exit::Refused : Exit::Done;
}

} // namespace

Command exportCommand()
{
    return {u"export"_s,
            u"FILE -o DIR [--target STACK]"_s,
            tr("Writes everything that a server needs into a folder."),
            {{{u"o"_s, u"output"_s}, tr("The folder to write."), u"DIR"_s},
             targetOption(),
             {u"dictionaries"_s, tr("Embed the legacy type dictionaries, for clients older than release 1.04.")},
             {u"force"_s, tr("Export even if the model has errors.")},
             formatOption()},
            runExport};
}

} // namespace uasmith::cli
