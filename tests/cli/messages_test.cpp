#include "tests/support/case_folder.h"
#include "tests/support/registry.h"

#include <QJsonArray>
#include <QJsonDocument>

#ifdef Q_OS_UNIX
#include <unistd.h>
#endif

namespace uasmith::test {

/// The command line names causes, says what else it did, and protects files.
class MessagesTest : public QObject {
    Q_OBJECT
private slots:
    void filesThatAreSomethingElseAreNamed();
    void aDamagedRequiredModelIsNamed();
    void linkedLibraryFoldersAreFollowed();
    void theUnitTableIsReadInAnyDialectOrWarnedOf();
    void aFailedWriteGivesTheSystemsReason();
    void anEditNamesTheErrorsThatItAdds();
    void aCopyTakesItsServersAlongAndNamesWhatItDrops();
    void sarifIsCompleteAndLiteral();
    void noNodeSetIsReplacedByAnotherKindOfFile();
    void aSaveKeepsTheOwner();
};

void MessagesTest::filesThatAreSomethingElseAreNamed()
{
    const CaseFolder here("cause-not-named");
    VERIFY_CONTAINS(here.run("info lfs.xml").err, "Git LFS pointer, not the NodeSet itself. Run git lfs pull");
    here.write("plant.tt2pro", "<Project/>");
    VERIFY_CONTAINS(here.run("info plant.tt2pro").err, "Export the model as XML from UaModeler");
}

void MessagesTest::aDamagedRequiredModelIsNamed()
{
    const CaseFolder here("cause-not-named");
    const QString cause =
        "tank.xml, line 7, column 1: The XML is not well-formed: here is an unresolved merge conflict";
    const Run info = here.run("info conflict/site.xml");
    VERIFY_CONTAINS(info.err, cause);
    QVERIFY(!info.err.contains("--library"));
    VERIFY_CONTAINS(here.run("check conflict/site.xml").out, cause);
}

void MessagesTest::linkedLibraryFoldersAreFollowed()
{
    SKIP_ON_WINDOWS("Qt makes shortcuts there, not links.");
    const CaseFolder here("hard-link");
    for (const char* folder : {"library", "own"})
        QDir().mkdir(here.path(folder));
    QVERIFY(QFile::link(here.path({}), here.path("library/linked"))); // It also leads back to itself.
    QCOMPARE(here.run("new urn:own -o own/m.xml --library library --require http://example.org/Specs/").status, 0);
}

void MessagesTest::theUnitTableIsReadInAnyDialectOrWarnedOf()
{
    const CaseFolder here("hard-link");
    const QString adding = "{'op': 'add', 'class': 'Variable', 'parent': 'Objects', 'name': 'V%1', 'kind': "
                           "'measurement', 'unit': 'furlong'}";
    int number = 0;
    for (const char* table : {"ZZ1,5921329,\"fur\",\"furlong\"\r\n", "Code,Id,Symbol,Name\nZZ1,5921329,fur,furlong\n",
                              "ZZ1;5921329;fur;furlong\r\n", "ZZ1\t5921329\tfur\tfurlong"}) {
        here.write("UNECE_to_OPCUA.csv", table);
        QCOMPARE(here.edit(adding.arg(++number)).err, "");
        QCOMPARE(here.read("m.xml").count(">fur<"), number);
    }
    here.write("UNECE_to_OPCUA.csv", "furlong|fur");
    VERIFY_CONTAINS(here.edit(adding.arg(0)).err, "UNECE_to_OPCUA.csv: No unit can be read");
    VERIFY_CONTAINS(here.edit(QString(adding).replace("furlong", "A12").arg(0)).err,
                    "A12 is not a unit that UASmith knows");
}

void MessagesTest::aFailedWriteGivesTheSystemsReason()
{
    SKIP_ON_WINDOWS("It has no limit on the size of a process's files.");
    const CaseFolder here("hard-link");
    const QByteArray before = here.read("m.xml");
    const Run run =
        runProgram("bash", {"-c", "trap '' XFSZ; ulimit -f 2; LC_ALL=C \"$0\" edit m.xml --script e.json", UASMITH_CLI},
                   {}, here.path({}));
    QCOMPARE(run.status, 2);
    VERIFY_CONTAINS(run.err, "cannot be written: File too large");
    QCOMPARE(here.read("m.xml"), before);
}

void MessagesTest::anEditNamesTheErrorsThatItAdds()
{
    const CaseFolder here("guard-versus-manual");
    const Run run = here.run("edit m.xml --script s.json -o o.xml");
    QCOMPARE(run.status, 0);
    VERIFY_CONTAINS(run.err, "The edits add an error: Robot needs at least one child");
    const Run fixed = here.edit(
        "{'op': 'duplicate', 'node': 'Objects/Robot/Axis1'}, {'op': 'delete', 'node': 'Objects/Robot/Axis1'}");
    QCOMPARE(fixed.err, "");
}

void MessagesTest::aCopyTakesItsServersAlongAndNamesWhatItDrops()
{
    const CaseFolder here("copy-remote");
    here.write("b.xml",
               here.read("b.xml").replace("<Models>", "<ServerUris><Uri>urn:first</Uri></ServerUris><Models>"));
    QCOMPARE(here.run("edit b.xml --script e.json").err, "");
    const QByteArray pasted = here.read("b.xml");
    QCOMPARE(pasted.count("<Uri>urn:"), 2);
    VERIFY_CONTAINS(pasted, ">svr=2;nsu=http://example.org/Specs/;i=77</Reference>");
    VERIFY_CONTAINS(pasted, ">svr=2;i=85<");

    here.write("m.xml", here.read("m.xml").replace(
                            "</References>", "<Reference ReferenceType=\"i=35\">ns=1;i=404</Reference></References>"));
    VERIFY_CONTAINS(here.run("edit m.xml --script d.json").err,
                    "The copy of Box lacks its reference to nsu=http://example.org/Specs/;i=404");
    QCOMPARE(here.read("m.xml").count("svr=1;ns=1;i=77"), 2);
}

void MessagesTest::sarifIsCompleteAndLiteral()
{
    const CaseFolder here("sarif");
    const Run run = here.run("check broken.xml ./m.xml --format sarif");
    QCOMPARE(run.status, 2);
    const QJsonValue results = QJsonDocument::fromJson(run.out.toUtf8())["runs"][0]["results"];
    QCOMPARE(results[0]["ruleId"], "file-unreadable");
    QCOMPARE(results[0]["locations"][0]["physicalLocation"]["region"]["startLine"], 5);
    VERIFY_CONTAINS(results[1]["message"]["text"].toString(), "Box/V{{0}}");
    QCOMPARE(results[1]["locations"][0]["physicalLocation"]["artifactLocation"]["uri"], "m.xml");

    here.write("m.xml", here.read("m.xml").replace("<Models>", "\n\n<Models>"));
    const QJsonValue moved =
        QJsonDocument::fromJson(here.run("check m.xml --format sarif").out.toUtf8())["runs"][0]["results"][0];
    QVERIFY(!moved["partialFingerprints"].toObject().isEmpty());
    QCOMPARE(moved["partialFingerprints"], results[1]["partialFingerprints"]);
}

void MessagesTest::noNodeSetIsReplacedByAnotherKindOfFile()
{
    const CaseFolder here("unguarded-losses");
    const QByteArray model = here.read("m.xml");
    for (const QByteArray& other : {model, model.left(model.size() / 2)}) {
        here.write("other.xml", other);
        const Run run = here.run("doc m.xml -o other.xml");
        QCOMPARE(run.status, 2);
        VERIFY_CONTAINS(run.err, "This is a NodeSet");
        QCOMPARE(here.read("other.xml"), other);
    }
    for (const char* page : {"page.html", "page.html", "page.md", "page.md"})
        QCOMPARE(here.run(QString("doc m.xml -o ") + page).status, 0);

    QCOMPARE(here.run("new urn:base -o base.xml").status, 0);
    QCOMPARE(here.run("new urn:top -o top.xml --require urn:base").status, 0);
    VERIFY_CONTAINS(here.run("edit top.xml --script - -o base.xml", "[]").err, "a model that this one requires");
}

void MessagesTest::aSaveKeepsTheOwner()
{
    const CaseFolder here("hard-link");
#ifdef Q_OS_UNIX
    const bool isGivenAway = chown(qPrintable(here.path("m.xml")), 4321, 4321) == 0;
#else
    const bool isGivenAway = false;
#endif
    if (!isGivenAway)
        QSKIP("Only root can give a file away.");
    QCOMPARE(here.run("edit m.xml --script e.json").status, 0);
    QCOMPARE(QFileInfo(here.path("m.xml")).ownerId(), 4321U);
    QCOMPARE(QFileInfo(here.path("m.xml")).groupId(), 4321U);
}

UASMITH_TEST(messages, MessagesTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "messages_test.moc"
#endif
