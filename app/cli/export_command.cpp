#include "app/cli/check_report.h"
#include "model/check/check.h"

#include <QJsonArray>
#include <QJsonObject>

namespace uasmith::cli {
namespace {

Gate gateOf(const Invocation& call)
{
    if (call.has(u"force"_s))
        return Gate::Nothing;
    return call.has(u"if-loadable"_s) ? Gate::Refusal : Gate::Errors;
}

QString refusalText(const Assessment& assessment, Gate gate)
{
    if (gate == Gate::Refusal)
        return tr("Nothing is exported, because the server would refuse the model. Fix that, or use --force.");
    return assessment.passes(Gate::Refusal)
               ? tr("Nothing is exported, because the model has errors. Fix them, or use --if-loadable: the server "
                    "tolerates them.")
               : tr("Nothing is exported, because the model has errors. Fix them, or use --force.");
}

Exit runExport(const Invocation& call)
{
    const QString path = call.positional(1).first();
    const QString folder = call.required(u"output"_s);
    ExportOptions options = call.exportOptions();
    options.embedsDictionaries = call.has(u"dictionaries"_s);
    const bool wantsJson = call.wantsJson();
    Document* document = keptUntilExit(Document::open(path, call.library()));
    for (const QString& fault : document->model().choiceFaults)
        printMessage(tr("warning: %1").arg(fault));
    Assessment assessment = assessExport(*document, checkAll(document->model()), options);
    const Screening screening = screenBesideModel(document->model(), std::move(assessment.findings), path);
    assessment.findings = screening.shown;
    CheckReport report;
    report.add(path, document->model(), screening);
    report.addVerdict(path, document->model(), assessment, options);
    if (!wantsJson)
        report.print(u"text"_s);

    const bool isStopped = !assessment.passes(gateOf(call));
    Bundle bundle;
    if (isStopped) {
        printMessage(refusalText(assessment, gateOf(call)));
    } else if (assessment.bundle) {
        bundle = std::move(*assessment.bundle);
        writeBundle(bundle, folder);
    } else {
        bundle = exportInto(folder, *document, options);
    }
    if (wantsJson) {
        QJsonArray files;
        for (const auto& [name, bytes] : bundle.files)
            files.append(name);
        QJsonObject answer = report.json();
        answer.insert(u"files", files);
        answer.insert(u"loadOrder", QJsonArray::fromStringList(bundle.loadOrder));
        answer.insert(u"loadingCode", bundle.loadingCode);
        answer.insert(u"changes", QJsonArray::fromStringList(bundle.changes));
        printJson(answer);
    } else if (!isStopped) {
        for (const QString& change : bundle.changes)
            printMessage(change);
        printMessage(tr("%1 files are in %2.").arg(bundle.files.size()).arg(folder));
        print(bundle.loadingCode);
    }
    return isStopped ? Exit::Refused : Exit::Done;
}

} // namespace

Command exportCommand()
{
    return {
        u"export"_s,
        u"FILE -o DIR [--target STACK] [--if-loadable]"_s,
        tr("Writes everything that a server needs into a folder."),
        {{{u"o"_s, u"output"_s}, tr("The folder to write."), u"DIR"_s},
         targetOption(),
         targetVersionOption(),
         {u"dictionaries"_s, tr("Embed the legacy type dictionaries, for clients older than release 1.04.")},
         {u"if-loadable"_s, tr("Export despite errors that the server tolerates, but not if the verdict is fails.")},
         {u"force"_s, tr("Export even if there are errors, or if the verdict is fails.")},
         formatOption()},
        runExport};
}

} // namespace uasmith::cli
