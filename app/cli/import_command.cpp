#include "app/cli/invocation.h"
#include "model/base/encodings.h"
#include "model/signal_lists/list_import.h"
#include "model/types/naming.h"

#include <QFileInfo>
#include <QJsonArray>

namespace uasmith::cli {
namespace {

/// Options go before the mapping file.
ListMapping mappingOf(const Invocation& call)
{
    ListMapping mapping = call.has(u"mapping"_s) ? ListMapping::read(call.value(u"mapping"_s)) : ListMapping();
    if (call.has(u"dialect"_s))
        mapping.dialect = call.choice(u"dialect"_s, dialectIds());
    if (call.has(u"encoding"_s)) {
        mapping.encoding = call.value(u"encoding"_s);
        if (!isKnownEncoding(mapping.encoding.toLatin1()))
            throw UsageError(
                tr("The encoding \"%1\" is not known. Give one such as windows-1252.").arg(mapping.encoding));
    }
    if (call.has(u"sheet"_s))
        mapping.sheet = call.value(u"sheet"_s);
    if (call.has(u"decimal-mark"_s))
        mapping.decimalMark = call.choice(u"decimal-mark"_s, {u"point"_s, u"comma"_s}) == "comma"_L1 ? u',' : u'.';
    if (call.has(u"as-type"_s))
        mapping.objectType = call.value(u"as-type"_s);
    return mapping;
}

QJsonArray notesJson(const RowNotes& notes)
{
    QJsonArray json;
    for (const RowNote& note : notes)
        json.append(QJsonObject{{u"row"_s, note.row}, {u"message"_s, note.message}});
    return json;
}

QJsonArray wordsJson(const std::vector<WordUse>& uses)
{
    QJsonArray json;
    for (const WordUse& use : uses)
        json.append(QJsonObject{{u"word"_s, use.word},
                                {u"meaning"_s, use.meaning.isEmpty() ? QJsonValue::Null : QJsonValue(use.meaning)},
                                {u"rows"_s, qint64(use.rows)}});
    return json;
}

void printImportJson(const SignalList& list, const ImportPlan& plan, const ImportResult& result,
                     const QStringList& gone)
{
    printJson({{u"dialect"_s, list.dialect->id},
               {u"encoding"_s, list.mapping.encoding.isEmpty() ? QJsonValue::Null : QJsonValue(list.mapping.encoding)},
               {u"headerRow"_s, list.mapping.headerRow.value_or(0)},
               {u"added"_s, qint64(result.added)},
               {u"updated"_s, qint64(result.updated.size())},
               {u"unchanged"_s, qint64(result.unchanged)},
               {u"deleted"_s, qint64(result.deleted)},
               {u"gone"_s, QJsonArray::fromStringList(gone)},
               {u"updates"_s, notesJson(result.updated)},
               {u"skipped"_s, notesJson(result.skipped)},
               {u"warnings"_s, notesJson(result.warnings)},
               {u"types"_s, wordsJson(plan.types)},
               {u"units"_s, wordsJson(plan.units)}});
}

void printImportText(const SignalList& list, const ImportResult& result, const QStringList& gone)
{
    print(tr("Read as: %1.").arg(list.summary()));
    QStringList used;
    QStringList unused;
    for (const ListColumn& column : list.columns) {
        if (column.role != ColumnRole::Ignored)
            used.append(u"%1 (%2)"_s.arg(column.key, infoOf(column.role).id));
        else if (!column.title.isEmpty())
            unused.append(column.key);
    }
    print(tr("Columns: %1.").arg(used.join(", "_L1)));
    if (!unused.isEmpty())
        print(tr("Not imported: %1.").arg(unused.join(", "_L1)));
    for (const auto& [kind, notes] : {std::pair{tr("updated"), &result.updated},
                                      {tr("warning"), &result.warnings},
                                      {tr("skipped"), &result.skipped}})
        for (const NoteGroup& group : groupedNotes(*notes))
            print(u"%1: %2: %3"_s.arg(group.rowsText(), kind, group.message));
    constexpr qsizetype mostNamed = 10;
    if (result.deleted > 0) {
        for (const QString& path : gone)
            print(tr("Deleted: %1").arg(path));
    } else if (!gone.isEmpty()) {
        print(tr("Not in the list, and kept (%1): %2%3. --delete-missing deletes them.")
                  .arg(QString::number(gone.size()), gone.mid(0, mostNamed).join(", "_L1),
                       gone.size() > mostNamed ? u", …"_s : QString()));
    }
    print(result.summary());
}

Exit runImport(const Invocation& call)
{
    const QStringList files = call.positional(2);
    const bool wantsJson = call.wantsJson();
    const ListMapping mapping = mappingOf(call);
    const QString parentText =
        call.has(u"parent"_s) || mapping.objectType.isEmpty() ? call.required(u"parent"_s) : u"BaseObjectType"_s;
    readBytes(files[1], 1); // A file that is not there is another fault than a bad list.
    Document* document = call.open(files[0]);
    const Node parent = findNode(document->model(), parentText, NodeClass::ObjectType);

    SignalList& list = *keptUntilExit(std::make_unique<SignalList>());
    ImportPlan& plan = *keptUntilExit(std::make_unique<ImportPlan>());
    ImportResult result;
    QStringList gone;
    try {
        requireListSize(files[1]);
        list = readSignalList(readBytes(files[1]), files[1], mapping);
        if (call.has(u"save-mapping"_s))
            list.mappingToSave(mapping).write(call.value(u"save-mapping"_s));
        plan = planImport(document->model(), list, parent);
        for (const Node node : plan.gone)
            gone.append(signalPath(document->space(), {node}).join(u'/'));
        result =
            applyImport(*document, {}, plan, call.has(u"delete-missing"_s) ? GoneSignals::Delete : GoneSignals::Keep);
    } catch (const Error& error) {
        printMessage(error.message());
        printMessage(tr("Nothing was imported. --dialect, --encoding and --mapping say how to read a list."));
        return Exit::Refused;
    }
    if (!call.has(u"dry-run"_s) && (call.has(u"o"_s) || document->isModified()))
        document->save(call.has(u"o"_s) ? call.required(u"o"_s) : files[0]);
    if (wantsJson)
        printImportJson(list, plan, result, gone);
    else
        printImportText(list, result, gone);
    for (const QString& notice : result.outcome.notices)
        printMessage(notice);
    if (!result.outcome.effects.empty())
        printMessage(tr("This also %1.").arg(effectsText(result.outcome.effects, 5)));
    for (const Finding& error : result.outcome.addedErrors)
        printMessage(tr("The import adds an error: %1 [%2]").arg(error.message.simplified(), toQt(error.rule->id)));
    return Exit::Done;
}

} // namespace

Command importCommand()
{
    return {
        u"import"_s,
        u"FILE LIST --parent NODE [-o OUT] [--dialect NAME] [--encoding NAME] [--mapping FILE.json]"_s,
        tr("Adds or updates Variables from a tag list: .xlsx, CSV, TSV, or the export of a PLC tool."),
        {{u"parent"_s, tr("The Object or ObjectType that the signals go below."), u"NODE"_s},
         {{u"o"_s, u"output"_s}, tr("Where to save; without it, FILE is changed."), u"OUT"_s},
         {u"dialect"_s, tr("One of %1. Without this option, the dialect is detected.").arg(dialectIds().join(", "_L1)),
          u"NAME"_s},
         {u"encoding"_s, tr("The encoding of a text file, such as windows-1251."), u"NAME"_s},
         {u"sheet"_s, tr("The sheet of a workbook."), u"NAME"_s},
         {u"decimal-mark"_s, tr("point or comma."), u"MARK"_s},
         {u"mapping"_s, tr("Choices about columns, type words and units."), u"FILE.json"_s},
         {u"save-mapping"_s, tr("Write the choices of this run, to edit and use again."), u"FILE.json"_s},
         {u"as-type"_s, tr("Make an ObjectType of this name. --parent is then its supertype."), u"NAME"_s},
         {u"delete-missing"_s, tr("Delete the Variables below the parent that the list does not have.")},
         {u"dry-run"_s, tr("Report, and leave the model as it is.")},
         formatOption()},
        runImport};
}

} // namespace uasmith::cli
