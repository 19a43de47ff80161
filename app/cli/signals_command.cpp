#include "app/cli/invocation.h"
#include "model/signal_lists/signal_export.h"
#include "model/types/naming.h"

#include <QFileInfo>
#include <QJsonArray>

namespace uasmith::cli {
namespace {

/// In columns, without those that are empty throughout.
void printSignals(const Model& model, const Signals& rows)
{
    constexpr qsizetype widestPadding = 60;
    SignalReader reader(model);
    QStringList lines(std::ssize(rows) + 1);
    for (const SignalColumn& column : plainSignalColumns()) {
        QStringList cells{column.title()};
        for (const Signal& signal : rows)
            cells.append(reader.text(signal, column).simplified());
        if (column.field == SignalField::DisplayName || cells.count(QString()) == std::ssize(rows))
            continue;
        const qsizetype width = std::min(widestPadding, std::ranges::max(cells, {}, &QString::size).size());
        for (qsizetype line = 0; line < lines.size(); ++line)
            lines[line] += cells[line].leftJustified(width) + "  "_L1;
    }
    for (const QString& line : rows.empty() ? QStringList() : lines)
        print(line.trimmed());
}

Exit runSignals(const Invocation& call)
{
    const QString path = call.positional(1).first();
    const bool wantsJson = call.wantsJson();
    const bool writesSheet = call.has(u"o"_s);
    if (writesSheet &&
        !QStringList{u"csv"_s, u"tsv"_s, u"xlsx"_s}.contains(QFileInfo(call.value(u"o"_s)).suffix().toLower()))
        throw UsageError(tr("The name after -o must end in .csv, .tsv or .xlsx."));
    const Document* document = call.open(path);
    const Model& model = document->model();
    const Signals rows =
        signalsOf(model.space, call.has(u"node"_s) ? findNode(model, call.value(u"node"_s)) : Node::None);
    if (writesSheet)
        writeSignalSheet(model, rows, call.value(u"o"_s));
    if (wantsJson) {
        SignalReader reader(model);
        QJsonArray json;
        for (const Signal& signal : rows)
            json.append(signalJson(model, reader, signal));
        printJson({{u"signals"_s, json}});
        return Exit::Done;
    }
    if (!writesSheet)
        printSignals(model, rows);
    printMessage(counted(rows.size(), tr("1 signal."), tr("%1 signals.")));
    if (rows.empty() && !call.has(u"node"_s))
        printMessage(tr("The model has no instances with Variables. For those of a type, give --node."));
    return Exit::Done;
}

} // namespace

Command signalsCommand()
{
    return {u"signals"_s,
            u"FILE [--node NODE] [-o OUT.csv|OUT.xlsx]"_s,
            tr("Lists the Variables of the instances, or those below a node, or writes them as a spreadsheet."),
            {{u"node"_s, tr("An instance or a type, by its path or NodeId."), u"NODE"_s},
             {{u"o"_s, u"output"_s}, tr("The .csv, .tsv or .xlsx file to write."), u"OUT"_s},
             formatOption()},
            runSignals};
}

} // namespace uasmith::cli
