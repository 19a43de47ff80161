#include "app/cli/invocation.h"
#include "model/document/script.h"
#include "model/formats/importers/importers.h"
#include "model/formats/reports/operation_reference.h"

#include <iostream>
#include <iterator>

namespace uasmith::cli {
namespace {

Exit runEdit(const Invocation& call)
{
    if (call.has(u"operations"_s)) {
        print(operationReference());
        return Exit::Done;
    }
    const QString path = call.positional(1)[0];
    const QString scriptPath = call.required(u"script"_s);
    const bool isPiped = scriptPath == "-"_L1;
    const QByteArray script =
        isPiped ? QByteArray::fromStdString({std::istreambuf_iterator<char>(std::cin), {}}) : readBytes(scriptPath);
    Document* document = call.open(path);
    ScriptReport report;
    try {
        report =
            applyInOrder(*document, importerFor(scriptPath).read(script, isPiped ? tr("standard input") : scriptPath));
    } catch (const FileError&) {
        throw;
    } catch (const ScriptError&) {
        throw;
    } catch (const Error& error) {
        printMessage(error.message());
        printMessage(tr("Nothing was written."));
        return Exit::Refused;
    }
    document->save(call.has(u"o"_s) ? call.required(u"o"_s) : path);
    for (const QString& notice : report.notices)
        printMessage(notice);
    for (const Finding& error : report.addedErrors)
        printMessage(tr("The edits add an error: %1 [%2]").arg(error.message.simplified(), toQt(error.rule->id)));
    return Exit::Done;
}

} // namespace

Command editCommand()
{
    return {u"edit"_s,
            u"FILE --script EDITS.json [-o OUT]"_s,
            tr("Applies all edits of a script, or none if one is refused, and saves the model."),
            {{u"script"_s, tr("A JSON array of edits; - reads it from standard input."), u"EDITS.json"_s},
             {{u"o"_s, u"output"_s}, tr("Where to save; without it, FILE is changed."), u"OUT"_s},
             {u"operations"_s, tr("Describe all operations, as Markdown.")}},
            runEdit};
}

} // namespace uasmith::cli
