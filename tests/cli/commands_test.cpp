#include "tests/support/fixtures.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace uasmith::test {

class CommandsTest : public QObject {
    Q_OBJECT

private slots:
    void newThenEditThenInfo();
    void aRefusalWritesNothing();
    void anEmptyScriptRewritesTheSameBytes();
    void aMissingModelIsListedAndALibraryProvidesIt();
    void wrongUsageEndsWithTwo_data();
    void wrongUsageEndsWithTwo();
    void everyCommandHasHelp();
};

void CommandsTest::newThenEditThenInfo()
{
    const QTemporaryDir folder;
    const QString path = folder.filePath("pümps.xml");
    QCOMPARE(runCli({"new", "urn:pumps", "-o", path, "--require", diUri}).status, 0);
    QCOMPARE(schemaFaults(readBytes(path)), "");
    const QString script = writeFile(folder, "edits.json", scriptJson(pumpEdits + R"(,
            {'op': 'set', 'node': 'Objects/Pump1/Flow', 'attribute': 'Value', 'value': 12.5},
            {'op': 'set', 'node': 'PumpType', 'attribute': 'Description', 'value': 'A pump.'},
            {'op': 'link', 'from': 'PumpType', 'reference': 'GeneratesEvent', 'to': 'BaseEventType'},
            {'op': 'unlink', 'from': 'PumpType', 'reference': 'GeneratesEvent', 'to': 'BaseEventType'},
            {'op': 'delete', 'node': 'Objects/Pump1/Tag'})"));
    const Run edited = runCli({"edit", path, "--script", script});
    QCOMPARE(edited.err, "");
    QCOMPARE(edited.status, 0);
    QCOMPARE(valueText(*Document::open(path), "Objects/Pump1/Flow"), "12.5");

    const QJsonObject info = QJsonDocument::fromJson(runCli({"info", path, "--format", "json"}).out.toUtf8()).object();
    QCOMPARE(info["nodes"].toInt(), 16);
    QCOMPARE(info["missingModels"], QJsonArray());
    QCOMPARE(info["dependencies"][1]["uri"], diUri);
    QCOMPARE(info["nodeClasses"]["ObjectType"], 1);
    VERIFY_CONTAINS(runCli({"info", path}).out, "Nodes           16");
}

void CommandsTest::aRefusalWritesNothing()
{
    const QTemporaryDir folder;
    const QString path = writeFile(folder, "a.xml", nodeSet({}));
    const Run run =
        runCli({"edit", path, "--script", "-"},
               scriptJson(pumpEdits + ", {'op': 'add', 'class': 'Property', 'parent': 'PumpType/Tag', 'name': 'X'}"));
    QCOMPARE(run.status, 1);
    QCOMPARE(run.out, "");
    VERIFY_CONTAINS(run.err, "edit 5 (add): PumpType/Tag is a Property");
    VERIFY_CONTAINS(run.err, "[property-has-children]");
    QCOMPARE(readBytes(path), nodeSet({}));
}

void CommandsTest::anEmptyScriptRewritesTheSameBytes()
{
    const QTemporaryDir folder;
    QCOMPARE(runCli({"edit", bundledDi, "--script", "-", "-o", folder.filePath("out.xml")}, "[]").status, 0);
    QVERIFY(readBytes(folder.filePath("out.xml")) == readBytes(bundledDi));
}

void CommandsTest::aMissingModelIsListedAndALibraryProvidesIt()
{
    const QTemporaryDir folder;
    QDir(folder.path()).mkpath("library/sub");
    QCOMPARE(runCli({"new", "urn:base", "-o", folder.filePath("library/sub/base.xml")}).status, 0);
    const QString path = folder.filePath("user.xml");
    QCOMPARE(runCli({"new", "urn:user", "-o", path, "--require", "urn:base", "--library", folder.filePath("library")})
                 .status,
             0);
    const Run run = runCli({"info", path, "--format", "json"});
    QCOMPARE(run.status, 0);
    QCOMPARE(QJsonDocument::fromJson(run.out.toUtf8())["missingModels"], QJsonArray{"urn:base"});
    QCOMPARE(runCli({"info", path, "--library", folder.filePath("library")}).err, "");
}

void CommandsTest::wrongUsageEndsWithTwo_data()
{
    QTest::addColumn<QStringList>("arguments");
    QTest::addColumn<QByteArray>("input");
    QTest::addColumn<QString>("expected");
    const auto row = [](const QString& line, const char* input, const char* expected) {
        QTest::newRow(expected) << line.split(' ', Qt::SkipEmptyParts) << QByteArray(input) << expected;
    };
    row("", "", "No command");
    row("frobnicate", "", "is not a command");
    row("info", "", "An argument is missing");
    row("info good.xml --format yaml", "", "one of text, json");
    row("info good.xml --colour", "", "Unknown option");
    row("info good.xml --library nowhere", "", "not a folder");
    row("info absent.xml", "", "absent.xml: The file cannot be read");
    row("info bad.xml", "", "bad.xml, line 2, column 1");
    row("new urn:a", "", "-o is missing");
    row("new urn:a -o good.xml", "", "The file exists");
    row("new a -o out.xml", "", "not an absolute URI");
    row("new urn:a -o out.xml --require urn:nope", "", "neither bundled nor");
    row("edit good.xml --script -", "[\n{", "line 2, column 2: The script is not valid JSON");
    row("edit good.xml --script -", "[{\"op\": \"fly\"}]", "is not an operation");
    row("edit good.xml --script -",
        R"([{"op": "add", "class": "Object", "parent": "Objects", "name": "A", "typ": "x"}])",
        "\"typ\" has no meaning");
    row("edit good.xml --script - -o nowhere/out.xml", "[]", "cannot be written");
}

void CommandsTest::wrongUsageEndsWithTwo()
{
    QFETCH(QStringList, arguments);
    QFETCH(QByteArray, input);
    QFETCH(QString, expected);
    const QTemporaryDir folder;
    writeFile(folder, "good.xml", nodeSet({}));
    writeFile(folder, "bad.xml", "<UANodeSet>\n</Oops>");
    const Run run = runProgram(UASMITH_CLI, arguments, input, folder.path());
    QCOMPARE(run.status, 2);
    QCOMPARE(run.out, "");
    VERIFY_CONTAINS(run.err, expected);
    QCOMPARE(readBytes(folder.filePath("good.xml")), nodeSet({}));
}

void CommandsTest::everyCommandHasHelp()
{
    for (const char* command : {"new", "info", "edit", "check"}) {
        const Run run = runCli({command, "--help"});
        QCOMPARE(run.status, 0);
        VERIFY_CONTAINS(run.out, "--library");
        VERIFY_CONTAINS(runCli({"--help"}).out, command);
    }
}

UASMITH_TEST(commands, CommandsTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "commands_test.moc"
#endif
