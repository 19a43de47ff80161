#include "model/tables/workbook.h"
#include "tests/support/case_folder.h"
#include "tests/support/signal_texts.h"

#include <QJsonArray>
#include <QJsonDocument>

namespace uasmith::test {

class SignalSheetsTest : public QObject {
    Q_OBJECT

private slots:
    void listsSignalsAsJsonAndInTheDocumentation();
    void aSheetComesBackFromASpreadsheetProgramUnchanged();
    void anEditedSheetChangesOnlyThatLine();
    void writesNothingIfTheListIsNotUnderstood();
    void importsTheSharedLists_data();
    void importsTheSharedLists();
    void theSharedTwinsAgree();
};

namespace {

/// With m.xml.
class SheetFolder {
public:
    explicit SheetFolder(const QString& edits) { writeBytes(path("m.xml"), modelWith(edits)->bytes()); }

    QString path(const QString& name) const { return m_folder.filePath(name); }
    QByteArray model() const { return readBytes(path("m.xml")); }
    Run run(const QStringList& arguments) const { return runProgram(UASMITH_CLI, arguments, {}, m_folder.path()); }
    QJsonObject json(QStringList arguments) const
    {
        return QJsonDocument::fromJson(run(arguments << "--format" << "json").out.toUtf8()).object();
    }
    QJsonObject import(const QString& list) const { return json({"import", "m.xml", list, "--parent", "Objects"}); }

    /// LibreOffice opens the file and saves it into the folder `saved`.
    void convert(const QString& name, const QString& format) const
    {
        runProgram("soffice",
                   {"-env:UserInstallation=file://" + path("profile"), "--headless", "--convert-to", format, "--outdir",
                    "saved", name},
                   {}, m_folder.path());
    }

private:
    QTemporaryDir m_folder;
};

QString addingText(const char* name, const char* text)
{
    return QString(
               ", {'op': 'add', 'class': 'Variable', 'parent': 'Objects/Oven1', 'name': '%1', 'dataType': 'String'},"
               "{'op': 'set', 'node': 'Objects/Oven1/%1', 'attribute': 'Value', 'value': '%2'},"
               "{'op': 'set', 'node': 'Objects/Oven1/%1', 'attribute': 'Description', 'value': '%2'}")
        .arg(name, text);
}

} // namespace

void SignalSheetsTest::listsSignalsAsJsonAndInTheDocumentation()
{
    const SheetFolder here(ovenEdits + addingText("Note", "<b>hot</b>"));
    const QJsonArray all = here.json({"signals", "m.xml"})["signals"].toArray();
    QCOMPARE(all.size(), 5);
    const QJsonObject temp = all[0].toObject();
    QCOMPARE(temp["path"], "Objects/Oven1/Temp");
    QCOMPARE(temp["dataType"], "Double");
    QCOMPARE(temp["unit"], "°C");
    QCOMPARE(temp["range"].toArray(), QJsonArray({0, 300}));
    QCOMPARE(temp["access"], "R");
    QVERIFY(temp["description"].isNull());
    QCOMPARE(here.json({"signals", "m.xml", "--node", "OvenType"})["signals"].toArray().size(), 3);

    here.run({"doc", "m.xml", "-o", "m.html"});
    const QString table = QString(readBytes(here.path("m.html"))).section(">Signals</h2>", 1);
    VERIFY_CONTAINS(table, "Oven2/Temp");
    VERIFY_CONTAINS(table, "&lt;b&gt;hot");
}

void SignalSheetsTest::aSheetComesBackFromASpreadsheetProgramUnchanged()
{
    const SheetFolder here(
        ovenEdits + addingText("Sum", "=1+1") + addingText("Plus", "+2*3") + addingText("Minus", "-A1") +
        addingText("At", "@SUM(1)") + addingText("Zeros", "007") + addingText("Lines", " a\\nb; ü ") +
        ", {'op': 'set', 'node': 'Objects/Oven1/Temp', 'attribute': 'Value', 'value': -0.1},"
        "{'op': 'set', 'node': 'Objects/Oven2/Temp', 'attribute': 'Value', 'value': 0.30000000000000004},"
        "{'op': 'set', 'node': 'Objects/Oven1/Door', 'attribute': 'Value', 'value': true}");
    const QByteArray before = here.model();
    for (const char* name : {"s.xlsx", "s.csv", "s.tsv"})
        QCOMPARE(here.run({"signals", "m.xml", "-o", name}).status, 0);
    VERIFY_CONTAINS(readBytes(here.path("s.csv")), ",'=1+1,");
    here.convert("s.xlsx", "xlsx");
    here.convert("s.xlsx", "fods");
    for (const char* name : {"s.xlsx", "s.csv", "s.tsv", "saved/s.xlsx"}) {
        const QJsonObject answer = here.import(name);
        QVERIFY2(answer["unchanged"] == 10 && answer["warnings"].toArray().isEmpty(), QJsonDocument(answer).toJson());
        QCOMPARE(here.model(), before);
    }
    const QByteArray asSeen = readBytes(here.path("saved/s.fods"));
    QVERIFY(!asSeen.contains("table:formula=\"of:=1"));
    VERIFY_CONTAINS(asSeen, "<text:p>=1+1</text:p>");
    VERIFY_CONTAINS(asSeen, "office:value-type=\"float\" office:value=\"-0.1\"");
    VERIFY_CONTAINS(asSeen, "of:=TRUE()");
}

void SignalSheetsTest::anEditedSheetChangesOnlyThatLine()
{
    const SheetFolder here(ovenEdits);
    const QByteArray before = here.model();
    here.run({"signals", "m.xml", "--node", "Objects/Oven2", "-o", "s.csv"});
    writeBytes(here.path("s.csv"), readBytes(here.path("s.csv")).replace(",300,", ",250,"));
    const QStringList command{"import", "m.xml", "s.csv", "--parent", "Objects/Oven2"};
    VERIFY_CONTAINS(here.run(command + QStringList{"--dry-run"}).out, "Row 2: updated: Objects/Oven2/Temp: Range");
    QCOMPARE(here.model(), before);
    QCOMPARE(here.json(command)["updated"], 1);
    const LineDiff diff = diffLines(before, here.model());
    QCOMPARE(diff.added.size(), 1);
    VERIFY_CONTAINS(diff.added.first(), "High>250<");
}

void SignalSheetsTest::writesNothingIfTheListIsNotUnderstood()
{
    const SheetFolder here("");
    writeBytes(here.path("odd.csv"), "Foo,Bar\nPump,4\n");
    QStringList command{"import", "m.xml", "odd.csv", "--parent", "Objects", "-o", "out.xml"};
    const Run refused = here.run(command);
    QCOMPARE(refused.status, 1);
    VERIFY_CONTAINS(refused.err, "odd.csv: No column is known to hold the signals' names. Choose one of: Foo, Bar.");

    command << "--mapping" << "odd.json";
    writeBytes(here.path("odd.json"), R"({"version": 2})");
    VERIFY_CONTAINS(here.run(command).err, "odd.json");
    writeBytes(here.path("odd.json"), R"({"version": 1, "columns": {"Baz": "name"}})");
    VERIFY_CONTAINS(here.run(command).err, "a column \"Baz\", which the list does not have");
    QVERIFY(!QFile::exists(here.path("out.xml")));
    writeBytes(here.path("odd.json"), R"({"version": 1, "columns": {"Foo": "name", "Bar": "value"}})");
    QCOMPARE(here.json(command)["added"], 1);
    QCOMPARE(valueText(*Document::open(here.path("out.xml")), "Objects/Pump"), "4");
}

void SignalSheetsTest::importsTheSharedLists_data()
{
    QTest::addColumn<int>("count");
    const QString sources = sharedPath("signal-lists/SOURCES.tsv");
    if (!QFile::exists(sources))
        QSKIP("The shared lists are absent.");
    for (const QByteArray& line : readBytes(sources).trimmed().split('\n').mid(1)) {
        const QByteArrayList cells = line.split('\t');
        QTest::newRow(cells[0]) << cells[6].toInt();
    }
}

void SignalSheetsTest::importsTheSharedLists()
{
    QFETCH(int, count);
    const SheetFolder here("");
    const QString list = sharedPath("signal-lists/") + QTest::currentDataTag();
    if (list.endsWith(".json") || list.endsWith(".TcGVL")) {
        VERIFY_CONTAINS(here.run({"import", "m.xml", list, "--parent", "Objects"}).err, "XML or JSON, not a table");
        return;
    }
    QCOMPARE(here.import(list)["added"].toInt(), count);
    QCOMPARE(here.run({"check", "m.xml"}).status, 0);
    const QByteArray imported = here.model();
    QCOMPARE(here.import(list)["unchanged"].toInt(), count);
    QVERIFY(here.model() == imported);
}

void SignalSheetsTest::theSharedTwinsAgree()
{
    const auto tagsOf = [](const QString& list) {
        const SheetFolder here("");
        here.import(list);
        QStringList tags;
        for (const QJsonValue signal : here.json({"signals", "m.xml"})["signals"].toArray())
            tags.append(QStringList{signal["path"].toString().section('/', -1), signal["dataType"].toString(),
                                    signal["address"].toString(), signal["description"].toString()}
                            .join('|'));
        tags.sort();
        return tags;
    };
    const QString workbook = sharedPath("signal-lists/tia-plctags-ru.xlsx");
    if (!QFile::exists(workbook))
        return;
    const QStringList tags = tagsOf(workbook);
    QCOMPARE(tags.size(), 689);
    QCOMPARE(tagsOf(sharedPath("signal-lists/tia-plctags-ru.sdf")), tags);
}

UASMITH_TEST(signal_sheets, SignalSheetsTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "signal_sheets_test.moc"
#endif
