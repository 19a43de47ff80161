#include "model/document/recovery_file.h"
#include "model/operations/clipboard.h"
#include "model/values/datum_editing.h"
#include "tests/support/fixtures.h"
#include "tests/support/registry.h"
#include "ui/session/settings.h"

#include <QJsonArray>
#include <QJsonDocument>

namespace uasmith::test {

/// What a released version stored and printed is in tests/released. All of it must keep working.
class ReleasedTest : public QObject {
    Q_OBJECT
private slots:
    void theStoredModelOpensWithAllItsValues();
    void scriptsGiveTheSameModels();
    void jsonKeepsItsFields_data();
    void jsonKeepsItsFields();
    void everyRuleIdIsStillKnown();
    void anExportIsReplacedAndKeepsItsConstants();
    void theIgnoreListStillHides();
    void settingsAreKept();
    void theRecoveryFileIsRestored();
    void theClipboardIsPasted();
};

namespace {

QString released(const QString& name)
{
    return UASMITH_SOURCE_DIR "/tests/released/ad3bfdb/" + name;
}

const QString releasedExample = UASMITH_SOURCE_DIR "/tests/released/ad3bfdb/PumpStation.NodeSet2.xml";

/// The path and JSON type of every field.
void collectFields(const QJsonValue& json, const QString& path, QSet<QString>& fields)
{
    fields.insert(path + ':' + QString::number(json.type()));
    const QJsonObject object = json.toObject();
    for (auto entry = object.begin(); entry != object.end(); ++entry)
        collectFields(*entry, path + '/' + entry.key(), fields);
    for (const QJsonValue item : json.toArray())
        collectFields(item, path + "[]", fields);
}

QSet<QString> fieldsOf(const QByteArray& json)
{
    QSet<QString> fields;
    collectFields(QJsonDocument::fromJson(json).object(), {}, fields);
    return fields;
}

QString cardSummary(const QString& path)
{
    const DocumentPtr document = Document::open(path);
    const Model& model = document->model();
    const Node card = at(*document, "Objects/Box/Card");
    return valueSummary(model, Codec(model).decode(model.valueOf(card), valueTypeOf(model.space, card)));
}

const QString wholeCard = "{run time: 1.25, Size_µm: 2.75, Größe: 37, 3rd-Note: keep me}";

} // namespace

void ReleasedTest::theStoredModelOpensWithAllItsValues()
{
    QCOMPARE(cardSummary(released("Names.xml")), wholeCard);
    QVERIFY(Document::open(released("Names.xml"))->bytes() == readBytes(released("Names.xml")));

    const QTemporaryDir folder;
    const QString renamed = folder.filePath("renamed.xml");
    const Run run = runCli({"edit", released("Names.xml"), "--script", "-", "-o", renamed},
                           scriptJson("{'op': 'set', 'node': 'Job Card', 'attribute': 'BrowseName', 'value': 'Job'}"));
    QVERIFY2(run.status == 0, qPrintable(run.err));
    QCOMPARE(cardSummary(renamed), wholeCard);
}

void ReleasedTest::scriptsGiveTheSameModels()
{
    const QTemporaryDir folder;
    const QString made = folder.filePath("made.xml");
    QCOMPARE(runCli({"edit", released("empty.xml"), "--script", released("names.json"), "-o", made}).status, 0);
    const Run names = runCli({"diff", released("Names.xml"), made, "--fail-on", "any"});
    QVERIFY2(names.status == 0, qPrintable(names.out));

    QCOMPARE(runCli({"new", "http://example.org/UA/PumpStation/", "--require", "DI", "--force", "-o", made}).status, 0);
    QCOMPARE(runCli({"edit", made, "--script", released("pump-station.json")}).status, 0);
    const Run pumps = runCli({"diff", releasedExample, made, "--fail-on", "any"});
    QVERIFY2(pumps.status == 0, qPrintable(pumps.out));
}

void ReleasedTest::jsonKeepsItsFields_data()
{
    QTest::addColumn<QString>("stored");
    QTest::addColumn<QStringList>("arguments");
    const QString names = released("Names.xml");
    QTest::newRow("info") << "info.json" << QStringList{"info", names, "--format", "json"};
    QTest::newRow("check") << "check.json" << QStringList{"check", names, "--format", "json"};
    QTest::newRow("sarif") << "check.sarif" << QStringList{"check", names, "--format", "sarif"};
    QTest::newRow("diff") << "diff.json" << QStringList{"diff", released("empty.xml"), names, "--format", "json"};
    QTest::newRow("export") << "export.json" << QStringList{"export", names, "-o", "out", "--format", "json"};
}

void ReleasedTest::jsonKeepsItsFields()
{
    QFETCH(QString, stored);
    QFETCH(QStringList, arguments);
    const QTemporaryDir folder;
    const QSet<QString> promised = fieldsOf(readBytes(released("output/" + stored)));
    QVERIFY(promised.size() > 5);
    const Run run = runProgram(UASMITH_CLI, arguments, {}, folder.path());
    QCOMPARE((promised - fieldsOf(run.out.toUtf8())).values().join(' '), "");
}

void ReleasedTest::everyRuleIdIsStillKnown()
{
    const QStringList ids = QString(readBytes(released("output/rule-ids.txt"))).split('\n', Qt::SkipEmptyParts);
    QVERIFY(ids.size() > 100);
    const QString reference = runCli({"check", "--rules"}).out;
    for (const QString& id : ids)
        QVERIFY2(reference.contains("\n## " + id + '\n'), qPrintable(id));
}

void ReleasedTest::anExportIsReplacedAndKeepsItsConstants()
{
    const QTemporaryDir folder;
    for (const QFileInfo& file : QDir(released("export")).entryInfoList(QDir::Files | QDir::Hidden))
        writeFile(folder, file.fileName(), readBytes(file.filePath()));
    const Run run = runCli({"export", released("Names.xml"), "-o", folder.path()});
    QVERIFY2(run.status == 0, qPrintable(run.out + run.err));
    const QByteArrayList now = readBytes(folder.filePath("NodeIds.h")).split('\n');
    for (const QByteArray& line : readBytes(released("export/NodeIds.h")).split('\n'))
        QVERIFY2(!line.startsWith("#define") || now.contains(line), line);
    QCOMPARE(cardSummary(folder.filePath("Names.xml")), wholeCard);
}

void ReleasedTest::theIgnoreListStillHides()
{
    const QTemporaryDir folder;
    const QString model = writeFile(folder, "Names.xml", readBytes(released("Names.xml")));
    VERIFY_CONTAINS(runCli({"check", model}).out, "[name-suffix]");
    writeFile(folder, "uasmith-check.json", readBytes(released("ignore/uasmith-check.json")));
    const QString findings = runCli({"check", model}).out;
    VERIFY_CONTAINS(findings, "[name-style]");
    QVERIFY(!findings.contains("[name-suffix]"));
}

void ReleasedTest::settingsAreKept()
{
    const QString path = QSettings(QSettings::IniFormat, QSettings::UserScope, "uasmith", "uasmith").fileName();
    QDir().mkpath(QFileInfo(path).path());
    writeBytes(path, readBytes(released("uasmith.ini")));
    const Settings settings;
    QCOMPARE(settings.libraryFolders(), QStringList{"/home/user/models"});
    QCOMPARE(settings.recentFiles(), QStringList{"/home/user/Names.xml"});
    QVERIFY(settings.usesPathIds("http://example.org/UA/Names/"));
}

void ReleasedTest::theRecoveryFileIsRestored()
{
    const QString path = released("recovery/dac3b19ec07d4bb0a08df97f7151f3ac.recovery");
    const RecoveryFile file = RecoveryFile::read(path);
    const DocumentPtr document = Document::recovered(RecoveryFile::readNodeSet(path), file.modelPath, file.disk, {});
    QVERIFY(has(*document, "TankType/Lining"));
    QVERIFY(document->isModified());
    QCOMPARE(brokenRules(*document, true), QStringList());
}

void ReleasedTest::theClipboardIsPasted()
{
    const DocumentPtr document = Document::open(releasedExample);
    const QJsonObject copied = QJsonDocument::fromJson(readBytes(released("clipboard.json"))).object();
    document->apply({}, [&](Transaction& transaction) { return pasteNodes(transaction, copied, ua::ObjectsFolder); });
    const QStringList members = pathsBelow(*document, "TankType");
    QVERIFY(!members.isEmpty());
    QCOMPARE(pathsBelow(*document, "Tank2Type").filter(QRegularExpression("^(?!.*Lining)")), members);
}

UASMITH_TEST(released, ReleasedTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "released_test.moc"
#endif
