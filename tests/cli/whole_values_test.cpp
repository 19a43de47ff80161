#include "tests/support/case_folder.h"
#include "tests/support/registry.h"

#include <QJsonArray>
#include <QJsonDocument>

namespace uasmith::test {

/// A value is decoded whole, or else reported and kept as written.
class WholeValuesTest : public QObject {
    Q_OBJECT
private slots:
    void whatIsNotUnderstoodIsReportedAndKept_data();
    void whatIsNotUnderstoodIsReportedAndKept();
    void soundValuesAreExportedWhole_data();
    void soundValuesAreExportedWhole();
    void aFieldNamedLikeAPartOfAnIdIsAField();
    void anXmlElementFieldSurvivesEdits();
    void aDecimalFollowsTheSchema();
    void enumerationsKeepTheirNamesAndNumbers();
    void literalsAreReportedOrNormalised();
    void theComparisonSeesEachLoss();
    void aConversionThatAltersAValueAsksFirst();
    void anIndexInAnyOrderIsChecked();
};

void WholeValuesTest::whatIsNotUnderstoodIsReportedAndKept_data()
{
    QTest::addColumn<QString>("folder");
    QTest::addColumn<QString>("name");
    QTest::addColumn<QString>("finding");
    QTest::newRow("repeated") << "array-field-repeated" << "V"
                              << "<A> holds text where elements must stand. [value-malformed]";
    QTest::newRow("children") << "localizedtext-unknown-children" << "V"
                              << "<locale> does not belong in it. [value-malformed]";
    QTest::newRow("mask") << "mask-disagrees" << "V"
                          << "is written, but the EncodingMask leaves it out. [value-structure]";
    QTest::newRow("switch") << "union-switch-out-of-range" << "V" << "has no field of that number. [value-structure]";
    QTest::newRow("enumeration") << "enumeration-field" << "V" << "Mode has no value Turbo_9. [value-malformed]";
    QTest::newRow("several") << "fix-drops-value-items" << "Any" << "Any, there are 2 elements";
    QTest::newRow("text in a list") << "export-drops-unread-values" << "List" << "<ListOfDouble> holds text";
}

void WholeValuesTest::whatIsNotUnderstoodIsReportedAndKept()
{
    QFETCH(QString, folder);
    QFETCH(QString, name);
    QFETCH(QString, finding);
    const CaseFolder here(folder);
    const QString written = bareValue(here.read("m.xml"), "1:" + name);
    QVERIFY(written.size() > 20);
    VERIFY_CONTAINS(here.run("check m.xml").out, finding);
    QCOMPARE(bareValue(here.exported(), "1:" + name), written);
    here.run("check m.xml --fix");
    QCOMPARE(bareValue(here.read("m.xml"), "1:" + name), written);

    const QString path = (name == "V" ? "Objects/Box/" : "Objects/Plant/") + name;
    const Run copy = here.edit("{'op': 'duplicate', 'node': '" + path + "'}, {'op': 'set', 'node': '" + path +
                               "', 'attribute': 'ValueRank', 'value': -2}");
    QVERIFY2(copy.status == 0, qPrintable(copy.err));
    QCOMPARE(bareValue(here.read("m.xml"), "1:" + name + '"'), written);
    QCOMPARE(bareValue(here.read("m.xml"), "1:" + name + '2'), written);
}

void WholeValuesTest::soundValuesAreExportedWhole_data()
{
    QTest::addColumn<QString>("folder");
    QTest::addColumn<QString>("value");
    QTest::newRow("null")
        << "null-becomes-empty"
        << R"(<SDataType><A xsi:nil="true"/><B xsi:nil="true"/><C xsi:nil="true"/><D>0001-01-01T00:00:00Z</D></SDataType>)";
    QTest::newRow("Decimal") << "decimal-zeroed"
                             << "<PriceDataType><Amount><TypeId><Identifier>i=50</Identifier></TypeId><Body><Scale>2</"
                                "Scale><Value>12345</Value></Body></Amount></PriceDataType>";
    QTest::newRow("XmlElement")
        << "xmlelement-field"
        << R"(<JobDataType><Setup><Recipe id="7">slow</Recipe></Setup><Count>1</Count></JobDataType>)";
    QTest::newRow("index") << "field-named-namespaceindex"
                           << "<SlotDataType><NamespaceIndex>1</NamespaceIndex><Name>n</Name></SlotDataType>";
    QTest::newRow("CDATA") << "space-between-parts" << "<String>a&lt;b c&gt;d</String>";
}

void WholeValuesTest::soundValuesAreExportedWhole()
{
    QFETCH(QString, folder);
    QFETCH(QString, value);
    const CaseFolder here(folder);
    QCOMPARE(here.run("check m.xml").out, "");
    QCOMPARE(bareValue(here.exported()), value);
    QCOMPARE(here.run("diff m.xml out/m.xml").out,
             "changed    compatible The model: Requires http://opcfoundation.org/UA/ 1.05.03 of 2023-12-15 → 1.05.01 "
             "of 2022-02-24\n");
}

void WholeValuesTest::aFieldNamedLikeAPartOfAnIdIsAField()
{
    const CaseFolder here("field-named-namespaceindex");
    QCOMPARE(here.edit("{'op': 'add', 'class': 'DataType', 'parent': 'Structure', 'name': 'TagDataType', 'fields': "
                       "[{'name': 'Identifier', 'dataType': 'String'}]},"
                       "{'op': 'add', 'class': 'Variable', 'parent': 'Objects/Box', 'name': 'Tag', 'dataType': "
                       "'TagDataType', 'value': {'Identifier': 'ns=1;i=1'}},"
                       "{'op': 'set', 'node': 'Objects/Box/V', 'attribute': 'Value', 'value': {'NamespaceIndex': 9, "
                       "'Name': 'n'}}")
                 .status,
             0);
    QCOMPARE(here.edit("{'op': 'set', 'node': 'Objects/Box', 'attribute': 'NodeId', 'value': 'i=777'}").status, 0);
    const QString tag = "<TagDataType><Identifier>ns=1;i=1</Identifier></TagDataType>";
    QCOMPARE(bareValue(here.read("m.xml"), "1:Tag\""), tag);
    QCOMPARE(here.run("check m.xml").out, "");

    // In this model the same namespace has another index.
    QCOMPARE(here.run("new urn:other -o other.xml --require DI").status, 0);
    QCOMPARE(here.run("edit other.xml --script -", scriptJson("{'op': 'copy', 'file': 'm.xml', 'node': 'Objects/Box'}"))
                 .status,
             0);
    QCOMPARE(bareValue(here.read("other.xml"), "1:Tag\""), tag);
}

void WholeValuesTest::anXmlElementFieldSurvivesEdits()
{
    const CaseFolder here("xmlelement-field");
    QCOMPARE(here.run("edit m.xml --script e.json").status, 0);
    VERIFY_CONTAINS(here.read("m.xml"),
                    R"(<n:Recipe xmlns:n="urn:example:note" id="7">slow</n:Recipe></t:Setup><t:Pieces>1<)");

    const CaseFolder own("xmlelement-field-own-output");
    QCOMPARE(own.run("edit m.xml --script e.json").status, 0);
    QCOMPARE(own.run("check m.xml").out, "");
    VERIFY_CONTAINS(own.exported(), R"(<Recipe xmlns="urn:example:note" id="7"/>)");
}

void WholeValuesTest::aDecimalFollowsTheSchema()
{
    const CaseFolder here("decimal-written-invalid");
    QCOMPARE(here.run("new http://example.org/Specs/ -o m.xml").status, 0);
    QCOMPARE(here.run("edit m.xml --script e.json").status, 0);
    VERIFY_CONTAINS(bareValue(here.exported()), "<Body><Scale>2</Scale><Value>12345</Value></Body></Amount>");
    // The core's binary dictionary has no Decimal, and its XML schema no list of them.
    VERIFY_CONTAINS(here.read("out/Types.bsd"), R"(Name="Amount" TypeName="ua:ExtensionObject")");
    VERIFY_CONTAINS(here.read("out/Types.xsd"), R"(name="Amount" type="ua:Decimal")");
    QCOMPARE(here.edit("{'op': 'fields', 'node': 'PriceDataType', 'fields': [{'name': 'Amount', 'dataType': 'Decimal', "
                       "'valueRank': 1}]}")
                 .status,
             0);
    VERIFY_CONTAINS(bareValue(here.exported()),
                    "<Amount><ExtensionObject><TypeId><Identifier>i=50</Identifier></TypeId><Body><Decimal><Scale>2<");
    VERIFY_CONTAINS(here.read("out/Types.xsd"), R"(name="Amount" type="ua:ListOfExtensionObject")");
}

void WholeValuesTest::enumerationsKeepTheirNamesAndNumbers()
{
    const CaseFolder here("enumeration-field");
    here.write("m.xml", here.read("m.xml").replace("Turbo_9", "0"));
    const QByteArray exported = here.exported();
    QCOMPARE(bareValue(exported), "<SDataType><M>Off_0</M><N>OnHold_1</N><O>Bad_-1</O></SDataType>");
    VERIFY_CONTAINS(here.read("out/Types.xsd"), R"(<xs:enumeration value="OnHold_1" />)");
    VERIFY_CONTAINS(exported, R"(<Field Name="Bad" Value="-1" />)");

    const CaseFolder wide("enum-value-above-int32");
    QCOMPARE(wide.edit("{'op': 'add', 'class': 'Variable', 'parent': 'Objects', 'name': 'Wide', 'kind': "
                       "'numbered-states', 'dataType': 'Int64',"
                       " 'states': [{'name': 'Far', 'value': 9007199254740993}]}")
                 .status,
             0);
    VERIFY_CONTAINS(wide.read("m.xml"), ">9007199254740993<");
}

void WholeValuesTest::literalsAreReportedOrNormalised()
{
    const CaseFolder here("literals");
    QStringList findings;
    for (const QJsonValue finding :
         QJsonDocument::fromJson(here.run("check m.xml --format json").out.toUtf8())["findings"].toArray())
        findings.append(finding["message"].toString().section('"', 1, 1) + ' ' + finding["rule"].toString());
    QCOMPARE(findings,
             (QStringList{"inf value-spelling", "nan value-spelling", "-Infinity value-spelling",
                          "1e39 value-malformed", "2026-03-01T10:00:00 value-spelling", "YQ value-spelling"}));
    const QByteArray exported = here.exported();
    for (const char* literal : {">INF<", ">NaN<", ">-INF<", ">1e39<", ">2026-03-01T10:00:00Z<", ">YQ==<", ">1E-400<",
                                ">10000-01-01T00:00:00Z<"})
        VERIFY_CONTAINS(exported, literal);
}

void WholeValuesTest::theComparisonSeesEachLoss()
{
    const std::tuple<const char*, const char*, const char*> losses[] = {
        {"decimal-zeroed", "12345", "0"},
        {"null-becomes-empty", "<t:A xsi:nil=\"true\"/>", "<t:A/>"},
        {"mask-disagrees", "<t:A>5</t:A>", "<t:A>6</t:A>"},
        {"xmlelement-field", " id=\"7\"", ""},
        {"localizedtext-unknown-children", "Hello", "Hallo"},
        {"export-drops-unread-values", "1 2 3", "1 2"},
        {"access-restrictions-zero", " AccessRestrictions=\"0\"", ""}};
    for (const auto& [folder, before, after] : losses) {
        const CaseFolder here(folder);
        here.write("n.xml", here.read("m.xml").replace(before, after));
        QVERIFY2(here.run("diff m.xml n.xml --fail-on any").status == 1, folder);
    }
}

void WholeValuesTest::aConversionThatAltersAValueAsksFirst()
{
    const DocumentPtr document = modelWith(
        "{'op': 'add', 'class': 'Variable', 'parent': 'Objects', 'name': 'Pi', 'dataType': 'Double', 'value': "
        "3.14159265358979},"
        "{'op': 'add', 'class': 'Variable', 'parent': 'Objects', 'name': 'Half', 'dataType': 'Double', 'value': 0.5}");
    edit(*document, "{'op': 'set', 'node': 'Objects/Half', 'attribute': 'DataType', 'value': 'Float'}");
    VERIFY_CONTAINS(
        refusalOf(*document, "{'op': 'set', 'node': 'Objects/Pi', 'attribute': 'DataType', 'value': 'Float'}"),
        "3.14159265358979, which becomes 3.1415927. [data-loss]");
    edit(*document, "{'op': 'set', 'node': 'Objects/Pi', 'attribute': 'DataType', 'value': 'Float', 'force': true}");
    QCOMPARE(valueText(*document, "Objects/Pi"), "3.1415927");
}

void WholeValuesTest::anIndexInAnyOrderIsChecked()
{
    VERIFY_CONTAINS(CaseFolder("qualifiedname-index-unchecked").run("check m.xml").out, "[namespace-index-unknown]");
}

UASMITH_TEST(whole_values, WholeValuesTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "whole_values_test.moc"
#endif
