#include "model/check/check.h"
#include "model/formats/servers/bundle.h"
#include "model/values/binary_encoder.h"
#include "tests/support/fixtures.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QRegularExpression>

// What an export for a stack holds. Whether the stack then serves it is for `./dev interop` to say.
namespace uasmith::test {

class TargetsTest : public QObject {
    Q_OBJECT

private slots:
    void requiresTheOldestReleasesThatSuffice();
    void shipsReleasesThatFitTheServersCore();
    void namesWhatIsTooNew();
    void choosesTheStacksRelease();
    void adaptsTheXmlAndListsThat();
    void theVerdictNamesNodeReasonAndFix();
    void theGateIsLoadability();
    void whatCountsAsRepairedIsGoneFromTheExport();
    void namesAgreeInSchemasAndTables();
    void namesAreDistinctInC();
    void everySchemaCompilesAndFitsItsValues();
    void encodesValuesAsPart6Does_data();
    void encodesValuesAsPart6Does();
    void anotherTargetReplacesTheServerFolder();
    void aLibrarySkipsExportFolders();
};

namespace {

QString serverCase(const QString& name)
{
    return UASMITH_SOURCE_DIR "/tests/cases/servers/" + name + ".xml";
}

ExportOptions forTarget(const QString& id, const QString& version = {})
{
    return {&*std::ranges::find(targets(), id, &Target::id), version};
}

QString exportedText(const Bundle& bundle, const QString& name = {})
{
    return QString::fromUtf8(bundle.files.at(name.isEmpty() ? bundle.loadOrder.last() : name));
}

QStringList capturesIn(const QString& text, const QString& pattern)
{
    QStringList captures;
    for (const QRegularExpressionMatch& match : QRegularExpression(pattern).globalMatch(text))
        captures.append(match.captured(1));
    return captures;
}

QString requiredVersions(const Bundle& bundle)
{
    return capturesIn(exportedText(bundle), "<RequiredModel [^>]* Version=\"([^\"]*)").join(' ');
}

QString verdictAndReasons(Document& document, const ExportOptions& options)
{
    const Assessment assessment = assessExport(document, checkAll(document.model()), options);
    QString text = verdictName(assessment.verdict);
    for (const Finding& obstacle : assessment.obstacles)
        text += '\n' + obstacle.message;
    return text;
}

} // namespace

void TargetsTest::requiresTheOldestReleasesThatSuffice()
{
    const DocumentPtr document = modelWith(pumpEdits, {diUri});
    QCOMPARE(requiredVersions(makeBundle(*document)), "1.05.01 1.03.1");
    edit(*document,
         "{'op': 'add', 'class': 'Variable', 'parent': 'Objects', 'name': 'Wear', 'type': 'LifetimeVariableType'}");
    QCOMPARE(requiredVersions(makeBundle(*document)), "1.05.01 1.04.0");
    edit(*document,
         "{'op': 'add', 'class': 'ObjectType', 'parent': 'ConfigurationFileType', 'name': 'RecipeFileType'}");
    const Bundle bundle = makeBundle(*document);
    QCOMPARE(requiredVersions(bundle), "1.05.07 1.04.0");
    QCOMPARE(bundle.files.at("Opc.Ua.Di.NodeSet2.xml"), readBytes(bundledDi));

    // A release that we do not have is taken at its word.
    const QByteArray older =
        modelWith(pumpEdits)->bytes().replace("1.05.07", "1.04.4").replace("2026-05-01", "2020-01-08");
    QCOMPARE(requiredVersions(makeBundle(*Document::fromBytes(older))), "1.04.4");
}

void TargetsTest::shipsReleasesThatFitTheServersCore()
{
    const DocumentPtr document = modelWith("{'op': 'add', 'class': 'Object', 'parent': 'Objects/Machines', 'name': "
                                           "'Press', 'type': 'MachineComponentsType'}",
                                           {"http://opcfoundation.org/UA/Machinery/"});
    const auto shipped = [&](const ExportOptions& options) {
        const Bundle bundle = makeBundle(*document, options);
        QStringList versions;
        for (const QString& name : bundle.loadOrder.first(bundle.loadOrder.size() - 1))
            versions += capturesIn(exportedText(bundle, name), "<Model [^>]* Version=\"([^\"]*)");
        return versions.join(' ');
    };
    QCOMPARE(shipped(forTarget("node-opcua")), "1.05.0 1.01.4 1.04.1");
    QCOMPARE(shipped(forTarget("open62541")), "1.04.0 1.01.4 1.04.1");
    const Bundle bundle = makeBundle(*document, forTarget("open62541"));
    VERIFY_CONTAINS(bundle.changes.join('\n'), "It is release 1.04.0 in place of 1.05.0");
    VERIFY_CONTAINS(exportedText(bundle, "Opc.Ua.Di.NodeSet2.Types.bsd"), "DeviceHealthEnumeration");
    VERIFY_CONTAINS(exportedText(bundle, "Opc.Ua.Di.NodeSet2.NodeIds.csv"), "DeviceHealthEnumeration,6244,DataType");
}

void TargetsTest::namesWhatIsTooNew()
{
    const DocumentPtr document = Document::open(serverCase("own/too-new"));
    QCOMPARE(verdictAndReasons(*document, forTarget("asyncua")), "loads");
    QCOMPARE(verdictAndReasons(*document, forTarget("asyncua", "1.1.8")),
             "fails\nSettingsFileType uses ConfigurationFileType (UA: i=15437), which is too new for asyncua 1.1.8.\n"
             "Configuration uses BaseConfigurationDataType (UA: i=15434), which is too new for asyncua 1.1.8.");
}

void TargetsTest::choosesTheStacksRelease()
{
    const QString model = serverCase("models/plain");
    const auto check = [&model](const QString& target, const QString& version) {
        return runCli({"check", model, "--target", target, "--target-version", version});
    };
    VERIFY_CONTAINS(check("open62541", "1.4").err, "open62541 1.4.11: loads.");
    VERIFY_CONTAINS(check("asyncua", "2.0.1").err, "this release was not run");
    QCOMPARE(check("open62541", "1.3").status, 2);
    VERIFY_CONTAINS(check("open62541", "newest").err, "It knows 1.4.11");
    QCOMPARE(check("generic", "1").status, 2);
    QCOMPARE(exportedText(makeBundle(*Document::open(model), forTarget("asyncua", "1.1.8")), "server/requirements.txt"),
             "asyncua==1.1.8\n");
}

void TargetsTest::adaptsTheXmlAndListsThat()
{
    const DocumentPtr document = Document::open(serverCase("own/whole-names"));
    const QByteArray before = document->bytes();
    const Bundle standard = makeBundle(*document);
    const Bundle adapted = makeBundle(*document, forTarget("asyncua"));
    QVERIFY(document->bytes() == before);
    VERIFY_CONTAINS(exportedText(standard), "<UAView ");
    QVERIFY(!exportedText(adapted).contains("<UAView "));
    QVERIFY(adapted.files.at("server/supplement.bin").contains("Side"));
    VERIFY_CONTAINS(exportedText(standard), "1:Writable\" ParentNodeId=\"i=85\" DataType=\"Int32\" AccessLevel=\"3\">");
    VERIFY_CONTAINS(exportedText(adapted), "1:Writable\" ParentNodeId=\"i=85\" DataType=\"Int32\" ValueRank=\"-1\" "
                                           "AccessLevel=\"3\" UserAccessLevel=\"3\">");
    VERIFY_CONTAINS(exportedText(adapted), "AccessLevel=\"3\" UserAccessLevel=\"1\">");
    QVERIFY(!exportedText(adapted, "Opc.Ua.Di.NodeSet2.xml").contains("DesignToolOnly"));
    for (const char* change :
         {"whole-names.xml: UserAccessLevel is written", "Opc.Ua.Di.NodeSet2.xml: Nodes that the loader would refuse",
          "A Model without a PublicationDate"})
        VERIFY_CONTAINS(adapted.changes.join('\n'), change);
    QCOMPARE(adapted.files.at("NodeIds.h"), standard.files.at("NodeIds.h"));
    QVERIFY(makeBundle(*document, forTarget("asyncua")).files == adapted.files);
}

void TargetsTest::theVerdictNamesNodeReasonAndFix()
{
    const Run run = runCli({"check", serverCase("own/losses"), "--target", "open62541", "--format", "json", "--ignore",
                            "target-value-lost"});
    const QJsonObject answer = QJsonDocument::fromJson(run.out.toUtf8()).object();
    QCOMPARE(answer["verdict"], QJsonValue("incomplete"));
    QStringList lines;
    for (const QJsonValue each : answer["obstacles"].toArray())
        lines.append(each["node"].toString() + '|' + each["message"].toString() + '|' + each["fix"].toString());
    QCOMPARE(lines.size(), 6);
    VERIFY_CONTAINS(lines.join('\n'), "i=104|The value of Board does not reach a client: open62541 cannot give the "
                                      "Definition of Grid, which has the matrix Cells.|Remove the value.");
    QVERIFY(!verdictAndReasons(*Document::open(serverCase("own/losses")), forTarget("asyncua")).contains("Board"));
    QVERIFY(!runCli({"check", serverCase("own/losses"), "--format", "json"}).out.contains("\"verdict\""));
}

void TargetsTest::theGateIsLoadability()
{
    const QTemporaryDir folder;
    int count = 0;
    const auto exported = [&](const QString& name, const QStringList& options) {
        const QString out = folder.filePath(QString::number(++count));
        const Run run = runCli(QStringList{"export", serverCase(name), "-o", out, "--target", "asyncua"} + options);
        return QString("%1 %2 %3").arg(run.status).arg(QFile::exists(out) ? "written" : "stopped", run.err + run.out);
    };
    VERIFY_CONTAINS(exported("own/whole-names", {}), "use --if-loadable");
    QVERIFY(exported("own/whole-names", {"--if-loadable"}).startsWith("0 written"));
    QVERIFY(exported("own/losses", {"--if-loadable"}).startsWith("0 written"));
    QVERIFY(exported("models/missing/plant", {"--if-loadable"}).startsWith("1 stopped"));
    QVERIFY(exported("models/missing/plant", {"--if-loadable", "--force"}).startsWith("0 written"));
    // Version 0.1.0 exported it, so that stays.
    const QString missing = exported("models/missing/plant", {});
    QVERIFY(missing.startsWith("0 written"));
    VERIFY_CONTAINS(missing, "asyncua 2.1.0: fails");
    VERIFY_CONTAINS(missing, "The export lacks the required model http://example.org/UA/Parts/");
    QVERIFY(verdictAndReasons(*Document::open(serverCase("models/missing/plant")), {}).startsWith("fails"));
}

void TargetsTest::whatCountsAsRepairedIsGoneFromTheExport()
{
    QSet<QString> repaired;
    for (const QString& path : dialectFiles() + sharedFiles("vendor")) {
        const DocumentPtr document = Document::open(path);
        std::map<const Rule*, int> remaining;
        for (const Finding& finding : checkAll(document->model()))
            if (finding.rule->severity == Severity::Error)
                remaining[finding.rule] += finding.isCuredByExport ? 0 : 1;
        const Bundle bundle = makeBundle(*document);
        const DocumentPtr exported = Document::fromBytes(exportedText(bundle).toUtf8(), {}, QFileInfo(path).path());
        const QStringList broken = brokenRules(*exported, /*errorsOnly=*/true);
        for (const auto& [rule, count] : remaining) {
            QVERIFY2(count > 0 || !broken.contains(toQt(rule->id)), qPrintable(path + ' ' + toQt(rule->id)));
            if (count == 0)
                repaired.insert(toQt(rule->id));
        }
    }
    QVERIFY2(repaired.contains({"model-entry", "xml-namespace", "xml-not-well-formed"}),
             qPrintable(repaired.values().join(' ')));
}

void TargetsTest::namesAgreeInSchemasAndTables()
{
    const DocumentPtr document = Document::open(serverCase("own/whole-names"));
    for (const Target& target : targets()) {
        const Bundle bundle = makeBundle(*document, {&target});
        const QString table = '\n' + exportedText(bundle, "NodeIds.csv");
        const QString binary = exportedText(bundle, "Types.bsd");
        const QStringList structures = capturesIn(binary, "<opc:StructuredType Name=\"([^\"]*)");
        QCOMPARE(structures.size(), 18);
        for (const QString& name : structures) {
            for (const char* suffix : {",", "_Encoding_DefaultBinary,", "_Encoding_DefaultXml,"})
                QCOMPARE(name + QString::number(table.count('\n' + name + suffix)), name + '1');
            VERIFY_CONTAINS(exportedText(bundle, "Types.xsd"), "<xs:complexType name=\"" + name + '"');
        }
        for (const QString& body : capturesIn(exportedText(bundle), "<uax:Body>\\s*<([^ >]*)"))
            QVERIFY2(structures.contains(body), qPrintable(body));
        for (const QString& structure : capturesIn(binary, "(?s)<opc:StructuredType(.*?)</opc:StructuredType"))
            QCOMPARE(capturesIn(structure, "<opc:Field Name=\"([^\"]*)").removeDuplicates(), 0);
    }
}

void TargetsTest::namesAreDistinctInC()
{
    const QString schema =
        exportedText(makeBundle(*Document::open(serverCase("own/whole-names")), forTarget("open62541")), "Types.bsd");
    const QStringList names = capturesIn(schema, " Name=\"([^\"]*)");
    QCOMPARE(names.filter(QRegularExpression("[^A-Za-z0-9_]")), QStringList());
    for (const char* taken :
         {"Range", "Server", "ReadRequest", "LogLevel", "ParameterResultDataType", "Default", "Errno"})
        QVERIFY2(!names.contains(taken), taken);
    QCOMPARE(capturesIn(schema.toUpper(), "TYPE NAME=\"([^\"]*)").removeDuplicates(), 0);
    QCOMPARE(capturesIn(schema.toUpper(), "VALUE NAME=\"([^\"]*)").removeDuplicates(), 0);
}

void TargetsTest::everySchemaCompilesAndFitsItsValues()
{
    const QString coreSchema = sharedPath("reference/Opc.Ua.Types.xsd");
    if (!QFile::exists(coreSchema))
        QSKIP("The core's value schema is not there.");
    const DocumentPtr document = modelWith(R"(
        {'op': 'add', 'class': 'DataType', 'parent': 'Range', 'name': 'SpanDataType',
         'fields': [{'name': 'Note', 'dataType': 'String', 'optional': true}]},
        {'op': 'add', 'class': 'DataType', 'parent': 'Structure', 'name': 'MixDataType', 'fields': [
            {'name': 'Modes', 'dataType': 'MessageSecurityMode', 'valueRank': 1},
            {'name': 'Cells', 'dataType': 'Int32', 'valueRank': 2}, {'name': 'Health', 'dataType': 'DeviceHealthEnumeration'}]},
        {'op': 'add', 'class': 'Variable', 'parent': 'Objects', 'name': 'Span', 'dataType': 'SpanDataType',
         'value': {'Low': 1, 'High': 2, 'Note': 'x'}},
        {'op': 'add', 'class': 'Variable', 'parent': 'Objects', 'name': 'Mix', 'dataType': 'MixDataType',
         'value': {'Modes': ['Sign'], 'Cells': [[1, 2], [3, 4]]}})",
                                           {diUri});
    for (const char* target : {"generic", "milo"}) {
        const QTemporaryDir folder;
        const Bundle bundle = makeBundle(*document, forTarget(target));
        writeBundle(bundle, folder.path());
        QString driver = "<schema xmlns='http://www.w3.org/2001/XMLSchema'>";
        for (const QString& path :
             {coreSchema, folder.filePath("Opc.Ua.Di.NodeSet2.Types.xsd"), folder.filePath("Types.xsd")})
            driver += QString("<import namespace='%1' schemaLocation='%2'/>")
                          .arg(capturesIn(readBytes(path), "targetNamespace=\"([^\"]*)").first(),
                               QDir(folder.path()).relativeFilePath(QFileInfo(path).absoluteFilePath()));
        const QString schema = writeFile(folder, "driver.xsd", (driver + "</schema>").toUtf8());
        const QStringList bodies = capturesIn(exportedText(bundle), "(?s)<uax:Body>\\s*(<(Span|Mix).*?)</uax:Body>");
        QCOMPARE(bodies.size(), 2);
        for (QString body : bodies)
            QCOMPARE(
                schemaFaults(body.insert(body.indexOf(' '), " xmlns:uax='" + toQt(typesXmlNamespace) + '\'').toUtf8(),
                             schema),
                "");
    }
}

void TargetsTest::encodesValuesAsPart6Does_data()
{
    QTest::addColumn<QString>("variable");
    QTest::addColumn<QByteArray>("hex");
    QTest::newRow("a number") << "Int160" << QByteArray("04 00 80");
    QTest::newRow("a time") << "DateTime4" << QByteArray("0d 00 40 e0 fd 3b 37 4f 01");
    QTest::newRow("a Guid") << "Guid0" << QByteArray("0e 75 7e 08 09 5e 8e 9b 49 95 4f f2 a9 60 3d b2 8a");
    QTest::newRow("a NodeId") << "NodeId2" << QByteArray("11 03 07 00 03 00 00 00 61 3b 62");
    QTest::newRow("a union") << "Unchosen" << QByteArray("16 02 07 00 46 01 00 00 01 04 00 00 00 00 00 00 00");
    QTest::newRow("a matrix")
        << "Grid"
        << QByteArray("c6 06000000 00000000 01000000 02000000 03000000 04000000 05000000 02000000 02000000 03000000");
}

void TargetsTest::encodesValuesAsPart6Does()
{
    QFETCH(QString, variable);
    QFETCH(QByteArray, hex);
    const DocumentPtr document = Document::open(serverCase("own/whole-values"));
    const Node node = at(*document, "Objects/" + variable);
    Codec codec(document->model());
    BinaryEncoder encoder(codec, [](Namespace) { return 7; });
    encoder.variant(codec.decode(document->model().valueOf(node), valueTypeOf(document->space(), node)));
    QCOMPARE(encoder.bytes().toHex(' '), QByteArray::fromHex(hex).toHex(' '));
    for (const std::uint32_t offset : encoder.indexOffsets())
        QCOMPARE(encoder.bytes().mid(offset, 2).toHex(), "0700");
}

void TargetsTest::anotherTargetReplacesTheServerFolder()
{
    const QTemporaryDir folder;
    const DocumentPtr document = modelWith(pumpEdits);
    const QString out = folder.filePath("out");
    const auto entries = [&out] {
        return QDir(out + "/server").entryList(QDir::AllEntries | QDir::NoDotAndDotDot).join(' ');
    };
    writeBundle(makeBundle(*document, forTarget("milo")), out);
    QCOMPARE(entries(), "pom.xml README.md src supplement.bin");
    writeBytes(out + "/server/mine.txt", "mine");
    writeBundle(makeBundle(*document, forTarget("asyncua")), out);
    QCOMPARE(entries(), "mine.txt README.md requirements.txt server.py supplement.bin supplement.py");

    // A record that names a file outside the folder gives no right to it.
    const QString outside = writeFile(folder, "server.py", readBytes(out + "/server/server.py"));
    writeBytes(out + "/.uasmith-export.json",
               readBytes(out + "/.uasmith-export.json").replace("server/server.py", "../server.py"));
    writeBundle(makeBundle(*document), out);
    QVERIFY(QFile::exists(outside));
    QCOMPARE(entries(), "mine.txt server.py");
}

void TargetsTest::aLibrarySkipsExportFolders()
{
    const QTemporaryDir folder;
    writeBundle(makeBundle(*modelWith(pumpEdits, {diUri}), forTarget("asyncua")), folder.filePath("export"));
    QVERIFY(!Library({folder.path()}).find(testUri));
    QVERIFY(Library({folder.filePath("export")}).find(testUri));
}

UASMITH_TEST(targets, TargetsTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "targets_test.moc"
#endif
