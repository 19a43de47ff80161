#include "tests/support/machine_texts.h"

namespace uasmith::test {

class SpecificationTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase();
    void writesTheTablesOfEachKind_data();
    void writesTheTablesOfEachKind();
    void theIndexesAreTheDocuments();
    void aWordProcessorReadsRealTables();

private:
    QString written(const QStringList& options, const QString& name = "s.md") const;

    QTemporaryDir m_folder;
    QString m_path;
    QString m_markdown;
};

QString SpecificationTest::written(const QStringList& options, const QString& name) const
{
    const Run run =
        runCli(QStringList{"doc", m_path, "--style", "specification", "-o", m_folder.filePath(name)} + options);
    return run.status == 0 ? readBytes(m_folder.filePath(name)) : run.err;
}

void SpecificationTest::initTestCase()
{
    m_path = writeFile(m_folder, "m.xml",
                       modelWith(doorEdits + R"(,
        {'op': 'add', 'class': 'ObjectType', 'parent': 'ComponentType', 'name': 'OvenType'},
        {'op': 'set', 'node': 'OvenType', 'attribute': 'Category', 'value': ['Oven Base']},
        {'op': 'add', 'class': 'Variable', 'parent': 'OvenType', 'name': 'Zones', 'type': 'AnalogItemType', 'dataType': 'Double', 'valueRank': 2},
        {'op': 'set', 'node': 'OvenType/Zones', 'attribute': 'ArrayDimensions', 'value': [3, 0]},
        {'op': 'set', 'node': 'OvenType/Zones', 'attribute': 'AccessLevel', 'value': 3},
        {'op': 'add', 'class': 'Property', 'parent': 'OvenType/Zones', 'name': 'Max_Code', 'dataType': 'String', 'value': '12', 'valueRank': -1},
        {'op': 'add', 'class': 'Object', 'parent': 'OvenType', 'name': '<Door>', 'type': 'DoorType', 'rule': 'OptionalPlaceholder'},
        {'op': 'add', 'class': 'Method', 'parent': 'OvenType', 'name': 'Preheat', 'rule': 'Optional',
         'inputs': [{'name': 'Target', 'dataType': 'Double', 'description': 'In °C.'}], 'outputs': [{'name': 'Done', 'dataType': 'Boolean'}]},
        {'op': 'add', 'class': 'DataType', 'parent': 'Enumeration', 'name': 'Mode', 'fields': ['Off', 'On']},
        {'op': 'add', 'class': 'DataType', 'parent': 'Structure', 'name': 'RecipeDataType',
         'fields': [{'name': 'Mode', 'dataType': 'Mode'}, {'name': 'Note', 'dataType': 'String', 'optional': true}]})",
                                 {"DI"})
                           ->bytes());
    m_markdown = written({});
}

void SpecificationTest::writesTheTablesOfEachKind_data()
{
    QTest::addColumn<QString>("lines");
    QTest::newRow("definition") << "*Table - OvenType Definition* {#tbl-oventype-definition defines=OvenType}\n\n"
                                   "| **Attribute** | **Value** |  |  |  |  |\n| --- | --- | --- | --- | --- | --- |\n"
                                   "| BrowseName | 1:OvenType |  |  |  |  |\n| IsAbstract | False |  |  |  |  |\n\n";
    QTest::newRow("members") << "| 0:HasComponent | Variable | 1:Zones | 0:Double[3][] | 0:AnalogItemType | M, RW |\n"
                                "| 0:HasComponent | Object | 1:\\<Door\\> |  | 1:DoorType | OP |\n| 0:HasComponent | "
                                "Method | 1:Preheat |  |  | O |\n";
    QTest::newRow("units") << "| **Conformance Units** |  |  |  |  |  |\n| --- | --- | --- | --- | --- | --- |\n| Oven "
                              "Base |  |  |  |  |  |\n\n---\n";
    QTest::newRow("supertype") << "| Subtype of the 0:FiniteStateMachineType defined in [](#ref-uapart16) |";
    QTest::newRow("state") << "| 0:HasComponent | Object | 1:Shut |  | 0:InitialStateType |  |";
    QTest::newRow("references") << "| 1:ShutToOpen | 0:FromState | True | 1:Shut |\n|  | 0:ToState | True | 1:Open "
                                   "|\n|  | 0:HasCause | True | 1:Pull |";
    QTest::newRow("subcomponent")
        << "| 1:Zones | 0:HasProperty | Variable | 1:Max_Code | 0:String | 0:PropertyType | M, RO |";
    QTest::newRow("text value") << "| 1:Zones<br>1:Max_Code | \"12\" |";
    QTest::newRow("state number") << "| 1:Open<br>0:StateNumber | 2 |";
    QTest::newRow("signature") << "type=OvenType method=Preheat}\n\n**Signature**\n\n```\nPreheat (\n  [in]  0:Double "
                                  "Target,\n  [out] 0:Boolean Done);\n```";
    QTest::newRow("arguments") << "| Target | In °C. |\n| Done |  |";
    QTest::newRow("enumeration")
        << "datatype=Mode}\n\n| **Name** | **Value** | **Description** |\n| --- | --- | --- |\n| Off | 0 |  |";
    QTest::newRow("structure") << "| RecipeDataType | 0:Structure | Subtype of 0:Structure. |  |\n|   Mode | 1:Mode |  "
                                  "| False |\n|   Note | 0:String |  | True |";
    QTest::newRow("figure") << "![OvenType](s-figures/OvenType.svg)";
}

void SpecificationTest::writesTheTablesOfEachKind()
{
    QFETCH(QString, lines);
    VERIFY_CONTAINS(m_markdown, lines);
    QVERIFY(QFile::exists(m_folder.filePath("s-figures/DoorType_states.svg")));
}

void SpecificationTest::theIndexesAreTheDocuments()
{
    const QString chosen = written({"--namespace", "4=urn:test", "--namespace", "1=" + diUri, "--no-access"});
    VERIFY_CONTAINS(chosen, "| Subtype of the 1:ComponentType");
    VERIFY_CONTAINS(chosen, "| 4:Zones | 0:Double[3][] | 0:AnalogItemType | M |");
    const QString manifest =
        writeFile(m_folder, "manifest.json", R"({"namespaces": {"table": [{"uri": "urn:test", "index": 2}]}})");
    const QString byManifest = written({"--manifest", manifest, "--no-own-prefix"});
    VERIFY_CONTAINS(byManifest, "| BrowseName | OvenType |");
    VERIFY_CONTAINS(byManifest, "| Subtype of the 1:ComponentType");
    VERIFY_CONTAINS(written({"--namespace", "0=urn:test"}), "both have the index 0");
    VERIFY_CONTAINS(written({"--namespace", "2=urn:other"}), "one of the model's URIs");
}

void SpecificationTest::aWordProcessorReadsRealTables()
{
    written({}, "s.html");
    const Run run = runProgram("soffice", {"-env:UserInstallation=file://" + m_folder.filePath("office"), "--headless",
                                           "--infilter=HTML (StarWriter)", "--convert-to", "fodt", "--outdir",
                                           m_folder.path(), m_folder.filePath("s.html")});
    QVERIFY2(run.status == 0, qPrintable(run.err));
    const QString converted = readBytes(m_folder.filePath("s.fodt"));
    QCOMPARE(converted.count("<table:table "), m_markdown.count("*Table - "));
    VERIFY_CONTAINS(converted, "table:number-columns-spanned=\"5\"");
    VERIFY_CONTAINS(converted, "1:&lt;Door&gt;");
}

UASMITH_TEST(specification, SpecificationTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "specification_test.moc"
#endif
