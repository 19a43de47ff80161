#include "model/check/check.h"
#include "model/repair/fixes.h"
#include "tests/support/case_folder.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QRegularExpression>

namespace uasmith::test {

class VersionsTest : public QObject {
    Q_OBJECT

private slots:
    void judgesByWhatIsEffective_data();
    void judgesByWhatIsEffective();
    void advisesAVersionAndWritesReleaseNotes();
    void loadsTheDeclaredOrTheNamedRelease();
    void followsTheChoiceBesideTheModel();
    void takesTheFileThatHasTheUsedNodes();
    void warnsOfTwoFilesWithOneVersion();
    void reportsNodesThatTheDeclaredReleaseLacks();
    void theOrderOfModelsHasNoMeaning();
    void neverHandsOutADeletedIdAgain();
    void newIdsStayInTheStaticRange();
    void upgradesAndSaysOnlyWhatConcernsTheModel();
};

namespace {

QString versionCase(const QString& name)
{
    return "../versions/" + name;
}

QString idOfNewObject(const CaseFolder& here, const QString& name)
{
    here.edit(QString("{'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': '%1'}").arg(name));
    return QRegularExpression("NodeId=\"ns=1;([^\"]*)\" BrowseName=\"1:" + name).match(here.read("m.xml")).captured(1);
}

} // namespace

void VersionsTest::judgesByWhatIsEffective_data()
{
    QTest::addColumn<QString>("line");
    QTest::addColumn<int>("status");
    QTest::newRow("diff-inherited-fields") << "PointDataType: Fields X: Double → Stamp: DateTime, X: Double" << 1;
    QTest::newRow("diff-field-lifted") << "compatible PointDataType: Supertype Structure → BaseDataType2\n" << 0;
    QTest::newRow("diff-override-narrows-datatype")
        << "BigPumpType/Speed: Mandatory Variable; DataType Number → Double" << 1;
    QTest::newRow("diff-argument-metadata") << "compatible PumpType/Start/Level" << 0;
    QTest::newRow("diff-enumstrings-only") << "BREAKING   Mode/EnumStrings" << 1;
    QTest::newRow("diff-below-millisecond") << "00.0001Z → 2026-01-01T00:00:00.0004Z" << 0;
    QTest::newRow("diff-invents-changes")
        << "Service/Hours: NodeId Oven: i=2 → Oven: i=3\nchanged    compatible Service/Label: Value \"\\n··\" → \"\"\n"
        << 1;
}

void VersionsTest::judgesByWhatIsEffective()
{
    QFETCH(QString, line);
    QFETCH(int, status);
    const Run run = CaseFolder(versionCase(QTest::currentDataTag())).run("diff old.xml new.xml --fail-on breaking");
    VERIFY_CONTAINS(run.out, line);
    QCOMPARE(run.status, status);
}

void VersionsTest::advisesAVersionAndWritesReleaseNotes()
{
    const CaseFolder here(versionCase("modelversion-not-semver"));
    here.write("old.xml", modelWith(pumpEdits)->bytes());
    const auto advice = [&here](const QString& edits) {
        here.write("m.xml", modelWith(pumpEdits + ',' + edits)->bytes());
        const QJsonValue version =
            QJsonDocument::fromJson(here.run("diff old.xml m.xml --format json").out.toUtf8())["version"];
        return version["step"].toString() + ' ' + version["suggested"].toString() +
               (version["met"].toBool() ? " met" : "");
    };
    const QString text = "{'op': 'set', 'node': 'PumpType', 'attribute': 'Description', 'value': '<b>|</b>'}";
    QCOMPARE(advice("{'op': 'model', 'version': '1.0.5'}"), "none  met");
    QCOMPARE(advice(text), "patch 1.0.1");
    QCOMPARE(
        advice(
            "{'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'A'}, {'op': 'model', 'version': '1.1.0'}"),
        "minor 1.1.0 met");
    QCOMPARE(advice(text + ", {'op': 'delete', 'node': 'PumpType/Tag'}"), "major 2.0.0");

    here.run("diff old.xml m.xml -o notes.html");
    VERIFY_CONTAINS(here.read("notes.html"), "&lt;b&gt;|&lt;/b&gt;");
    here.run("diff old.xml m.xml -o notes.md");
    VERIFY_CONTAINS(here.read("notes.md"),
                    QRegularExpression("(?s)2\\.0\\.0.*Breaking changes.*PumpType/Tag \\| Removed.*Changed texts"));
    QCOMPARE(here.run("diff old.xml m.xml -o old.xml").status, 2);
}

void VersionsTest::loadsTheDeclaredOrTheNamedRelease()
{
    const CaseFolder here(versionCase("on-di"));
    VERIFY_CONTAINS(here.run("info m.xml").out, QRegularExpression("DI/ 1.05.0 .*\n  declared +1.03.1"));
    VERIFY_CONTAINS(here.run("info m.xml --versions declared").out, QRegularExpression("UA/ 1.05.01 .*\n.*DI/ 1.03.1"));
    // Between two releases, the next later one is taken.
    here.write("m.xml", here.read("m.xml").replace("1.03.1", "1.03.9").replace("2021-09-07", "2022-01-01"));
    VERIFY_CONTAINS(here.run("info m.xml --versions declared").out, "DI/ 1.04.0");
    here.write("di.txt", readBytes(bundledDi).replace("Version=\"1.05.0\"", "Version=\"draft\""));
    VERIFY_CONTAINS(here.run("info m.xml --versions declared --use di.txt").out, "DI/ draft");
    QCOMPARE(here.run("info m.xml --use absent.xml").status, 2);
    QCOMPARE(here.run("info m.xml --versions oldest").status, 2);
}

void VersionsTest::followsTheChoiceBesideTheModel()
{
    const CaseFolder here(versionCase("on-di"));
    const QByteArray choice =
        R"({"version": 1, "releases": {"http://opcfoundation.org/UA/DI/": {"bundled": "1.04.0"}}})";
    here.write("m.uasmith.json", choice);
    VERIFY_CONTAINS(here.run("info m.xml").out, "DI/ 1.04.0");
    QCOMPARE(here.run("edit m.xml --versions declared --script -", "[]").status, 0);
    QCOMPARE(here.read("m.uasmith.json"), choice);
    here.write("m.uasmith.json", QByteArray(choice).replace("bundled", "file"));
    VERIFY_CONTAINS(here.run("check m.xml").err, "which is chosen for http://opcfoundation.org/UA/DI/, is not there");
    here.write("m.uasmith.json", "{\n\"version\": 1,,}");
    VERIFY_CONTAINS(here.run("info m.xml").err, "m.uasmith.json, line 2");
}

void VersionsTest::takesTheFileThatHasTheUsedNodes()
{
    const CaseFolder here(versionCase("irdi-newest-wins"));
    QCOMPARE(here.run("export m.xml -o out --force").status, 0);
    QCOMPARE(here.read("out/load-order.txt"), "dictB.xml\nm.xml\n");
    VERIFY_CONTAINS(here.run("check m.xml --use dictA.xml").out, "The release 1.0.0 of 2024-07-11 (dictB.xml) has it");

    LibraryOptions options;
    options.usedFiles = {here.path("dictA.xml")};
    const DocumentPtr document = Document::open(here.path("m.xml"), options);
    const Findings findings = checkAll(document->model());
    QVERIFY(fixesFor(document->model(), *std::ranges::find(findings, ruleNamed("node-unresolved"), &Finding::rule))
                .empty());
}

void VersionsTest::warnsOfTwoFilesWithOneVersion()
{
    const CaseFolder here(versionCase("old-copy-shadows-dependency"));
    const QString findings = here.run("check site.xml").out;
    VERIFY_CONTAINS(findings, QRegularExpression("tank.xml and .*tank - Copy.xml both provide"));
    VERIFY_CONTAINS(findings, "mandatory-missing");
    QVERIFY(!here.run("check site.xml --use tank.xml").out.contains("ambiguous"));
    here.write("tank - Copy.xml", here.read("tank.xml").replace("\n", "\r\n"));
    QVERIFY(!here.run("check site.xml").out.contains("ambiguous"));
}

void VersionsTest::reportsNodesThatTheDeclaredReleaseLacks()
{
    VERIFY_CONTAINS(CaseFolder(versionCase("core-version-too-old")).run("check m.xml").out,
                    "BaseAnalogType (i=15318), which the required release 1.03");
    const CaseFolder here(versionCase("on-di"));
    QVERIFY(!here.run("check m.xml").out.contains("required-model-too-old"));
    here.edit(
        "{'op': 'add', 'class': 'Variable', 'parent': 'DriveType', 'name': 'Wear', 'type': 'LifetimeVariableType'}");
    VERIFY_CONTAINS(here.run("check m.xml").out,
                    "DriveType/Wear uses LifetimeVariableType (i=468), which the required release 1.03.1");
}

void VersionsTest::theOrderOfModelsHasNoMeaning()
{
    const CaseFolder here(versionCase("two-models-order"));
    here.write(
        "swapped.xml",
        QString(here.read("m.xml")).replace(QRegularExpression("(<Model .*)(\\s+)(<Model .*)"), "\\3\\2\\1").toUtf8());
    QVERIFY(here.read("swapped.xml") != here.read("m.xml"));
    QCOMPARE(here.run("diff m.xml swapped.xml --fail-on any").status, 0);
    const QByteArray exported = here.exported();
    QVERIFY(exported == here.exported("swapped.xml"));
    VERIFY_CONTAINS(exported, "<RequiredModel ModelUri=\"http://example.org/Types/\"");
}

void VersionsTest::neverHandsOutADeletedIdAgain()
{
    const CaseFolder here(versionCase("modelversion-not-semver"));
    const QByteArray original = modelWith(pumpEdits)->bytes();
    here.write("m.xml", original);
    here.edit(
        "{'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'A'}, {'op': 'delete', 'node': 'Objects/A'}");
    QVERIFY(here.read("m.xml") == original); // No saved file has had that id.

    QSet<QString> ids;
    for (const char* name : {"A", "B", "C"}) {
        ids.insert(idOfNewObject(here, name));
        here.edit(QString("{'op': 'delete', 'node': 'Objects/%1'}").arg(name));
    }
    QCOMPARE(ids.size(), 3);
    QCOMPARE(diffLines(original, here.read("m.xml")).added.size(), 1);
    QCOMPARE(schemaFaults(here.read("m.xml")), "");
    QVERIFY(!here.exported().contains("do not use again"));
}

void VersionsTest::newIdsStayInTheStaticRange()
{
    const CaseFolder here(versionCase("ids-outside-static-range"));
    QCOMPARE(idOfNewObject(here, "A"), "i=108");
    here.edit("{'op': 'delete', 'node': 'Objects/A'}");
    QCOMPARE(idOfNewObject(here, "B"), "i=109");
    here.write("m.xml", here.read("m.xml").replace("1:999", "1:109"));
    QCOMPARE(idOfNewObject(here, "C"), "i=15002");
}

void VersionsTest::upgradesAndSaysOnlyWhatConcernsTheModel()
{
    const CaseFolder here(versionCase("dependency-changed-while-open"));
    QDir(here.path(".")).mkdir("new");
    here.run("edit tank.xml -o new/tank.xml --script -", scriptJson(R"(
        {'op': 'add', 'class': 'Variable', 'parent': 'TankType', 'name': 'Temp', 'dataType': 'Double', 'rule': 'Mandatory'},
        {'op': 'add', 'class': 'ObjectType', 'parent': 'BaseObjectType', 'name': 'SiloType'},
        {'op': 'set', 'node': 'TankType', 'attribute': 'NodeId', 'value': 'i=5'},
        {'op': 'model', 'version': '2.0.0', 'publicationDate': '2027-01-01'})"));
    const QByteArray before = here.read("site.xml");
    const Run run = here.run("upgrade site.xml --to new/tank.xml --dry-run --format json");
    QCOMPARE(run.status, 0);
    QVERIFY(here.read("site.xml") == before);
    const QJsonDocument answer = QJsonDocument::fromJson(run.out.toUtf8());
    QStringList changes;
    for (const QJsonValue change : answer["changes"].toArray())
        changes.append(change["message"].toString().section(':', 0, 0));
    QCOMPARE(changes, QStringList({"TankType", "TankType/Temp"}));
    QCOMPARE(answer["findings"][0]["rule"], QJsonValue("mandatory-missing"));
    QCOMPARE(answer["fixes"].toArray().size(), 2);
    QCOMPARE(answer["remaining"].toArray().size(), 0);

    VERIFY_CONTAINS(here.run("upgrade site.xml --to new/tank.xml").err, "Give --use new/tank.xml");
    QCOMPARE(here.run("check site.xml --use new/tank.xml").out, "");
    VERIFY_CONTAINS(here.read("site.xml"), "Tank/Types.xsd\" Version=\"2.0.0\"");
    VERIFY_CONTAINS(here.run("upgrade tank.xml --to site.xml").err, "which the model does not require");
}

UASMITH_TEST(versions, VersionsTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "versions_test.moc"
#endif
