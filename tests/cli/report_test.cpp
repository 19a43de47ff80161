#include "model/check/check.h"
#include "model/document/side_file.h"
#include "model/review/causes.h"
#include "model/review/origin.h"
#include "model/review/screening.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "tests/support/review_texts.h"

#include <QJsonArray>
#include <QJsonDocument>

namespace uasmith::test {

class ReportTest : public QObject {
    Q_OBJECT

private slots:
    void countsMembersAgainstTheType();
    void aFilledPlaceholderIsNoAddition();
    void oneCauseIsOneGroupAndBookkeepingIsLast();
    void aMisnamedMemberIsTheCauseOfItsAbsence();
    void hiddenFindingsAreToldEverywhere();
    void aMissingModelMakesItIncomplete();
    void notesFindTheirNodesInTheNextVersion();
    void wrongNotesAreAnErrorAndStay();
    void textsStayTexts();
    void tellsTheToolAndTheMaker();
    void childrenStayBelowUnknownReferences();
    void everyRealFileGetsAReport_data();
    void everyRealFileGetsAReport();
};

namespace {

QJsonObject answerOf(const QStringList& arguments)
{
    return QJsonDocument::fromJson(runCli(arguments + QStringList{"--format", "json"}).out.toUtf8()).object();
}

const Finding& findingOf(const Findings& findings, const Document& document, const QString& path)
{
    return *std::ranges::find(findings, at(document, path), &Finding::node);
}

} // namespace

void ReportTest::countsMembersAgainstTheType()
{
    const QTemporaryDir folder;
    const QString path = writeFile(folder, "m.xml", faultyDevices());
    const QJsonObject report = answerOf({"report", path, "-o", folder.filePath("r.html")});
    QCOMPARE(report["verdict"], "errors");
    QCOMPARE(runCli({"report", path}).status, 1);
    const QJsonValue first = report["instances"][0];
    QCOMPARE(first["path"], "Objects/Valve1");
    QCOMPARE(first["type"], "ValveType");
    QCOMPARE(first["companionType"], "DeviceType");
    // DI makes eight members of a device mandatory, and ValveType adds Position.
    QCOMPARE(first["mandatory"], QJsonObject({{"present", 8}, {"total", 9}}));
    QCOMPARE(first["missing"], QJsonArray{"Model"});
    QCOMPARE(first["optional"]["present"], 1);
    QCOMPARE(first["extra"], 1);
    QCOMPARE(first["addedByType"], QJsonArray{"Position"});
    QVERIFY(first["conformanceUnits"].toArray().contains("Valve Base"));
    // Both are named by Interfaces of DeviceType. Valve1 has members of the first only.
    QVERIFY(first["conformanceUnits"].toArray().contains("DI Nameplate"));
    QVERIFY(!first["conformanceUnits"].toArray().contains("DI DeviceHealth"));
    const QString page = readBytes(folder.filePath("r.html"));
    for (const char* part : {"Does not conform", "8 of 9; lacks Model", "Part 3 §6.4.4.4.1", "Valve1/Position", "ACME",
                             "with 1 cause", "Remedy: "})
        VERIFY_CONTAINS(page, part);
    QVERIFY(!page.contains(QRegularExpression("src=|<script|<link|url\\(")));
}

void ReportTest::aFilledPlaceholderIsNoAddition()
{
    const QTemporaryDir folder;
    const QString path = writeFile(folder, "m.xml",
                                   modelWith(pumpEdits + R"(,
        {'op': 'add', 'class': 'Object', 'parent': 'PumpType', 'name': '<Seal>', 'type': 'FolderType', 'rule': 'MandatoryPlaceholder'},
        {'op': 'members', 'node': 'Objects/Pump1', 'fill': [{'placeholder': '<Seal>', 'name': 'Front'}]})")
                                       ->bytes());
    const QJsonObject report = answerOf({"report", path});
    QCOMPARE(report["verdict"], "conforms");
    QCOMPARE(report["instances"][0]["mandatory"], QJsonObject({{"present", 2}, {"total", 2}}));
    QCOMPARE(report["instances"][0]["extra"], 0);
    QCOMPARE(runCli({"report", path}).status, 0);
}

void ReportTest::oneCauseIsOneGroupAndBookkeepingIsLast()
{
    QByteArray bytes = modelWith(pumpEdits + R"(,
        {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Pump2', 'type': 'PumpType', 'count': 17, 'optional': ['Tag']})")
                           ->bytes();
    bytes.replace("BrowseName=\"1:Tag\"", "BrowseName=\"1:Tag\" ArrayDimensions=\"3\"");
    bytes.replace("BrowseName=\"1:Pump1\" ParentNodeId=\"i=85\"", "BrowseName=\"1:Pump1\" ParentNodeId=\"i=86\"");
    const DocumentPtr document = Document::fromBytes(bytes);
    const FindingGroups groups = groupByCause(document->space(), checkAll(document->model()));
    QCOMPARE(groups.size(), 2U);
    QCOMPARE(groups[0].findings.size(), 19U);
    QCOMPARE(groups[0].findings[0].node, at(*document, "PumpType/Tag"));
    QVERIFY(headlineOf(document->space(), groups[0].findings[0]).startsWith("Has the ArrayDimensions 3"));
    QCOMPARE(groups[1].harm(), Harm::Bookkeeping);
}

void ReportTest::aMisnamedMemberIsTheCauseOfItsAbsence()
{
    const DocumentPtr document =
        Document::fromBytes(faultyDevices().replace("\"2:SerialNumber\"", "\"1:SerialNumber\""));
    const FindingGroups groups = groupByCause(document->space(), checkAll(document->model()));
    QCOMPARE(groups.size(), 2U);
    QCOMPARE(groups[0].findings.front().rule->id.text(), "browsename-namespace");
    QCOMPARE(groups[0].findings.back().rule->id.text(), "mandatory-missing");
    QCOMPARE(groups[0].severity(), Severity::Error);
}

void ReportTest::hiddenFindingsAreToldEverywhere()
{
    const QTemporaryDir folder;
    const QString path = writeFile(folder, "m.xml", faultyDevices());
    writeFile(folder, "uasmith-check.json", R"({"version": 1, "ignore": ["mandatory-missing"]})");
    const QString caveat = "2 findings are hidden by uasmith-check.json (2 errors).";
    const Run checked = runCli({"check", path});
    QCOMPARE(checked.status, 0);
    VERIFY_CONTAINS(checked.err, caveat);
    QVERIFY(!checked.err.contains("No problems found"));
    VERIFY_CONTAINS(runCli({"check", path, "--format", "sarif"}).out, caveat);
    VERIFY_CONTAINS(runCli({"export", path, "-o", folder.filePath("out")}).err, caveat);
    for (const QString command : {"doc", "report"}) {
        runCli({command, path, "-o", folder.filePath("page.html")});
        VERIFY_CONTAINS(readBytes(folder.filePath("page.html")), caveat);
    }
    QCOMPARE(answerOf({"check", path})["hidden"], 2);
    QCOMPARE(answerOf({"check", path})["complete"], true);
    const QJsonObject whole = answerOf({"check", path, "--no-ignore-file"});
    QCOMPARE(whole["hidden"], 0);
    QCOMPARE(whole["findings"].toArray().size(), 2);
}

void ReportTest::aMissingModelMakesItIncomplete()
{
    const QTemporaryDir folder;
    const QString path = writeFile(folder, "m.xml", faultyDevices().replace("opcfoundation.org/UA/DI", "absent"));
    QCOMPARE(answerOf({"check", path})["complete"], false);
    QCOMPARE(answerOf({"report", path})["verdict"], "incomplete");
    QCOMPARE(runCli({"report", path}).status, 1);
    VERIFY_CONTAINS(runCli({"check", path}).err,
                    "The check is incomplete, since the required model http://absent/ is missing.");
}

void ReportTest::notesFindTheirNodesInTheNextVersion()
{
    const QTemporaryDir folder;
    const QString first = writeFile(folder, "v1.xml", faultyDevices());
    const DocumentPtr document = Document::open(first);
    const AddressSpace& space = document->space();
    ReviewNotes notes{noteOnFinding(space, findingOf(checkAll(document->model()), *document, "Objects/Valve1")),
                      noteOnNode(space, at(*document, "Objects/Valve1/Extra")),
                      noteOnNode(space, at(*document, "Objects/Valve2/Position"))};
    notes[0].kind = ReviewNote::Kind::Waived;
    QVERIFY_THROWS_EXCEPTION(Error, writeNotes(document->model(), first, notes));
    for (ReviewNote& note : notes)
        note.text = "On " + note.path;
    writeNotes(document->model(), first, notes);
    QCOMPARE(readBytes(first), faultyDevices());
    QCOMPARE(answerOf({"check", first})["hidden"], 1);
    QCOMPARE(answerOf({"check", first, "--no-ignore-file"})["hidden"], 0);

    // Renumbered; renamed; and deleted, with its id given to a stranger.
    const QString freedId = space.portableId(at(*document, "Objects/Valve2/Position")).section(';', -1);
    edit(*document, R"({'op': 'set', 'node': 'Objects/Valve1', 'attribute': 'NodeId', 'value': 'i=7'},
                       {'op': 'set', 'node': 'Objects/Valve1/Extra', 'attribute': 'BrowseName', 'value': 'Bonus'},
                       {'op': 'delete', 'node': 'Objects/Valve2'})");
    const QByteArray stranger = "<UAView NodeId=\"ns=1;" + freedId.toUtf8() + "\" BrowseName=\"1:Other\"/></UANodeSet>";
    const QString second = writeFile(folder, "v2.xml", document->bytes().replace("</UANodeSet>", stranger));
    const DocumentPtr next = Document::open(second);
    QStringList places;
    for (const ReviewNote& note : readNotes(next->model(), first))
        places.append(note.placeText(next->space()));
    QCOMPARE(places, QStringList({"Valve1", "Valve1/Bonus", "Valve2/Position (no longer there)"}));
    QCOMPARE(answerOf({"report", second, "--against", first, "-o", folder.filePath("r.html")})["hidden"], 1);
    for (const char* part : {"On Valve1/Extra", "Breaking changes", "waivers in v1.uasmith.json"})
        VERIFY_CONTAINS(readBytes(folder.filePath("r.html")), part);
}

void ReportTest::wrongNotesAreAnErrorAndStay()
{
    const QTemporaryDir folder;
    const QString path = writeFile(folder, "m.xml", faultyDevices());
    writeBytes(sideFilePath(path), R"({"version": 1, "notes": [{"kind": "waved", "text": "a"}]})");
    const Run run = runCli({"report", path});
    QCOMPARE(run.status, 2);
    VERIFY_CONTAINS(run.err, "m.uasmith.json: The \"kind\" of note 1 must be one of comment, accepted, waived.");

    writeBytes(sideFilePath(path),
               R"({"version": 1, "later": 1, "notes": [{"kind": "comment", "text": "a", "author": "b"}]})");
    const DocumentPtr document = Document::open(path);
    writeNotes(document->model(), path, readNotes(document->model(), path));
    for (const char* kept : {"\"later\": 1", "\"author\": \"b\""})
        VERIFY_CONTAINS(readBytes(sideFilePath(path)), kept);
}

void ReportTest::textsStayTexts()
{
    const QTemporaryDir folder;
    const QByteArray attack = "&lt;img src=x&gt;[a](b)";
    QByteArray bytes = faultyDevices();
    for (const char* name : {"Valve1", "ValveType", "Position", "ACME", "Valve Base", "Extra"})
        bytes.replace(name, name + attack);
    const QString path = writeFile(folder, "m.xml", bytes);
    writeBytes(
        sideFilePath(path),
        R"json({"version": 1, "notes": [{"kind": "comment", "text": "<img src=x>[a](b)", "path": "<img src=x>"}]})json");
    for (const QStringList& command : {QStringList{"report"}, {"doc"}, {"doc", "--style", "specification"}}) {
        runCli(command + QStringList{path, "-o", folder.filePath("page.html")});
        const QString page = readBytes(folder.filePath("page.html"));
        VERIFY_CONTAINS(page, "&lt;img src=x&gt;");
        QVERIFY(!page.contains("<img src=x"));
        runCli(command + QStringList{path, "-o", folder.filePath("page.md")});
        const QString markdown = readBytes(folder.filePath("page.md"));
        QVERIFY(markdown.contains("img src=x") && !markdown.contains(QRegularExpression(R"((?<!\\)<img|a\]\(b)")));
    }
    const QFileInfoList figures = QDir(folder.filePath("page-figures")).entryInfoList(QDir::Files);
    QCOMPARE(figures.size(), 1);
    QCOMPARE(runProgram("xmllint", {"--noout", figures[0].filePath()}).status, 0);
}

void ReportTest::tellsTheToolAndTheMaker()
{
    const DocumentPtr document =
        Document::fromBytes(R"(<?xml version="1.0"?><!-- Copyright (c) 2024 ACME Ltd. All rights reserved. -->
        <UANodeSet xmlns="http://opcfoundation.org/UA/2011/03/UANodeSet.xsd" LastModified="2024-05-06T00:00:00Z">
        <NamespaceUris><Uri>http://acme.example/UA/</Uri></NamespaceUris>
        <Extensions><Extension><g:Generator xmlns:g="urn:g" Product="Maker" Version="3.1"/></Extension></Extensions>
        <UAObject NodeId="ns=1;i=1" BrowseName="1:A"/></UANodeSet>)");
    const Origin origin = originOf(document->model());
    QCOMPARE(QStringList({origin.tool, origin.copyright, origin.domain, origin.lastModified}),
             QStringList({"Maker 3.1", "2024 ACME Ltd.", "acme.example", "2024-05-06"}));
}

void ReportTest::childrenStayBelowUnknownReferences()
{
    const QTemporaryDir folder;
    const QString path =
        writeFile(folder, "m.xml", R"(<UANodeSet xmlns="http://opcfoundation.org/UA/2011/03/UANodeSet.xsd">
        <NamespaceUris><Uri>urn:plc</Uri><Uri>urn:absent</Uri></NamespaceUris>
        <UAObject NodeId="ns=1;i=1" BrowseName="1:Main"><References><Reference ReferenceType="i=35" IsForward="false">i=85</Reference>
        <Reference ReferenceType="ns=2;i=4">ns=1;i=2</Reference></References></UAObject><UAVariable NodeId="ns=1;i=2" BrowseName="1:In"/></UANodeSet>)");
    QCOMPARE(answerOf({"signals", path})["signals"][0]["path"], "Objects/Main/In");
}

void ReportTest::everyRealFileGetsAReport_data()
{
    QTest::addColumn<QString>("path");
    for (const QString& path : dialectFiles() + sharedFiles("vendor"))
        QTest::newRow(qPrintable(path.section('/', -1))) << path;
}

void ReportTest::everyRealFileGetsAReport()
{
    QFETCH(QString, path);
    const QTemporaryDir folder;
    const QJsonObject report = answerOf({"report", path, "-o", folder.filePath("r.html")});
    QCOMPARE(report["findings"], answerOf({"check", path})["findings"]);
    VERIFY_CONTAINS(readBytes(folder.filePath("r.html")), "</html>");
    QCOMPARE(runCli({"doc", path, "--style", "specification", "-o", folder.filePath("s.md")}).status, 0);
}

UASMITH_TEST(report, ReportTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "report_test.moc"
#endif
