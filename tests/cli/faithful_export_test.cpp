#include "tests/support/case_folder.h"
#include "tests/support/leaf_texts.h"
#include "tests/support/registry.h"

namespace uasmith::test {

/// An export loses nothing that the file states.
class FaithfulExportTest : public QObject {
    Q_OBJECT
private slots:
    void attributesAtTheirDefaultStay();
    void accessRestrictionsOfZeroCanBeSet();
    void extensionsKeepTheirNamespacesAndText();
    void structuresKeepTheirXmlNamespace();
    void aStringIdKeepsItsSpaces();
    void whatHasNoPlaceInTheSchemaIsReported();
    void aDictionaryThatKnowsMoreIsKept();
    void definitionsAreMadeFromTheDictionary();
    void aNodeWithoutAnIdIsExported();
};

namespace {

QByteArray dictionaryIn(const QByteArray& nodeSet)
{
    return QByteArray::fromBase64(bareValue(nodeSet, "1:Dictionary").section('>', 1).section('<', 0, 0).toLatin1());
}

} // namespace

void FaithfulExportTest::attributesAtTheirDefaultStay()
{
    const CaseFolder here("access-restrictions-zero");
    here.write("m.xml", here.read("m.xml").replace("BrowseName=\"1:Box\"", "BrowseName=\"1:Box\" EventNotifier=\"0\""));
    const QByteArray exported = here.exported();
    VERIFY_CONTAINS(exported, R"(EventNotifier="0" AccessRestrictions="0")");
    VERIFY_CONTAINS(exported, "LastModified=");
}

void FaithfulExportTest::accessRestrictionsOfZeroCanBeSet()
{
    const CaseFolder here("access-restrictions-zero");
    const QString setting = "{'op': 'set', 'node': 'Objects/Box', 'attribute': 'AccessRestrictions', 'value': %1}";
    for (const auto& [value, isStated] : {std::pair{"null", false}, {"0", true}, {"1", false}, {"0", true}}) {
        QCOMPARE(here.edit(setting.arg(value)).status, 0);
        QCOMPARE(here.read("m.xml").contains("AccessRestrictions=\"0\""), isStated);
    }
}

void FaithfulExportTest::extensionsKeepTheirNamespacesAndText()
{
    const CaseFolder plain("extension-changes-namespace");
    const QStringList query{"--xpath", "concat('[', namespace-uri(//*[local-name()='Tool']), ']')", "-"};
    QCOMPARE(runProgram("xmllint", query, plain.exported()).out.trimmed(), "[]");

    const CaseFolder here("space-between-parts");
    VERIFY_CONTAINS(here.exported(), "<n:b>hot</n:b> <n:i>side</n:i><!-- keep --><?tool x?></n:Note>");
    // A prefix that only an attribute's value uses.
    here.write("m.xml", here.read("m.xml").replace("<n:b>", "<n:b kind=\"t:Bold\">"));
    VERIFY_CONTAINS(here.exported(), "xmlns:t=\"http://example.org/Specs/Types.xsd\"");
}

void FaithfulExportTest::structuresKeepTheirXmlNamespace()
{
    const CaseFolder here("xml-namespace-rewritten");
    const QByteArray original = here.read("m.xml");
    // Once as the dictionary states it too, and once as only the value does.
    for (const QByteArray& text : {original, QByteArray(original).replace(">i=92<", ">i=85<")}) {
        here.write("m.xml", text);
        VERIFY_CONTAINS(here.exported(), R"(<PointDataType xmlns="urn:example:own">)");
        VERIFY_CONTAINS(here.read("out/Types.xsd"), R"(targetNamespace="urn:example:own")");
    }
}

void FaithfulExportTest::aStringIdKeepsItsSpaces()
{
    const CaseFolder here("string-id-trimmed");
    QCOMPARE(here.run("check m.xml").out, "");
    const QByteArray exported = here.exported();
    VERIFY_CONTAINS(exported, R"(NodeId="ns=1;s=Tag")");
    VERIFY_CONTAINS(exported, R"(NodeId="ns=1;s=Tag ")");
    VERIFY_CONTAINS(exported, ">ns=1;s=Tag </Reference>");
    VERIFY_CONTAINS(CaseFolder("string-id-trailing-space").exported(), R"(NodeId="ns=1;s=Tag ")");
}

void FaithfulExportTest::whatHasNoPlaceInTheSchemaIsReported()
{
    const CaseFolder here("fields-op-drops");
    here.write("m.xml", here.read("m.xml")
                            .replace("<Field Name=\"A\"", "<Field Unit=\"kg\" Name=\"A\"")
                            .replace(">Feld<", "><b>Feld</b><")
                            .replace("<Model ", "<Model Author=\"x\" "));
    const QString findings = here.run("check m.xml").out;
    VERIFY_CONTAINS(findings, "The attribute Unit does not belong on <Field>.");
    VERIFY_CONTAINS(findings, "The element <b> does not belong in <DisplayName>.");
    VERIFY_CONTAINS(findings, "The attribute Author does not belong on <Model>.");
}

void FaithfulExportTest::aDictionaryThatKnowsMoreIsKept()
{
    const CaseFolder here("export-empties-dictionary");
    const QByteArray original = dictionaryIn(here.read("m.xml"));
    VERIFY_CONTAINS(original, "Gears");
    QCOMPARE(dictionaryIn(here.exported()), original);
    VERIFY_CONTAINS(here.read("out/Types.bsd"), R"(<opc:Field Name="Gears" TypeName="opc:Int32"/>)");
    QVERIFY(!here.run("check m.xml --target generic").out.contains("dictionary-stale"));

    // A new structure makes the dictionary stale, and its old entry stays all the same.
    QCOMPARE(here.edit("{'op': 'add', 'class': 'DataType', 'parent': 'Structure', 'name': 'ShedDataType', 'fields': "
                       "[{'name': 'Bike', 'dataType': 'BikeDataType'}]}")
                 .status,
             0);
    const QByteArray updated = dictionaryIn(here.exported());
    QCOMPARE(xmlFaults(updated), "");
    VERIFY_CONTAINS(updated, original.split('\n')[1]);
    VERIFY_CONTAINS(updated, R"(<opc:Field Name="Bike" TypeName="tns:BikeDataType" />)");
    VERIFY_CONTAINS(updated, "xmlns:tns=\"http://example.org/Case/\"");
}

void FaithfulExportTest::definitionsAreMadeFromTheDictionary()
{
    const CaseFolder here("export-empties-dictionary");
    VERIFY_CONTAINS(here.run("check m.xml --fix").out,
                    "BikeDataType: Make the Definitions from the dictionary [definition-missing]");
    VERIFY_CONTAINS(here.read("m.xml").simplified(),
                    R"(<Field Name="Make" DataType="String"/> <Field Name="Gears" DataType="i=6"/>)");
    QCOMPARE(here.run("check m.xml --target generic").out, "");

    // Every kind of field, by way of a dictionary that an export has made.
    const DocumentPtr source = modelWith(R"(
        {'op': 'add', 'class': 'DataType', 'parent': 'Enumeration', 'name': 'Mode', 'fields': ['Off', 'On']},
        {'op': 'add', 'class': 'DataType', 'parent': 'Union', 'name': 'EitherDataType', 'fields': [{'name': 'Text', 'dataType': 'String'}, {'name': 'List', 'dataType': 'Byte', 'valueRank': 1}]},
        {'op': 'add', 'class': 'DataType', 'parent': 'Structure', 'name': 'BaseLineDataType', 'fields': [{'name': 'Mode', 'dataType': 'Mode'}, {'name': 'Any'}]},
        {'op': 'add', 'class': 'DataType', 'parent': 'BaseLineDataType', 'name': 'LineDataType', 'fields': [
            {'name': 'Limits', 'dataType': 'Range', 'valueRank': 1}, {'name': 'Extra', 'dataType': 'EitherDataType', 'optional': true}]})");
    here.write("whole.xml", source->bytes());
    QCOMPARE(here.run("export whole.xml --dictionaries -o whole").status, 0);
    const QRegularExpression definition("<Definition .*?</Definition>", QRegularExpression::DotMatchesEverythingOption);
    here.write("old.xml", QString(here.read("whole/whole.xml")).remove(definition).toUtf8());
    QCOMPARE(here.run("diff whole/whole.xml old.xml --fail-on any").status, 1);
    here.run("check old.xml --fix");
    QCOMPARE(here.run("diff whole/whole.xml old.xml").out, "");
}

void FaithfulExportTest::aNodeWithoutAnIdIsExported()
{
    QCOMPARE(xmlFaults(CaseFolder("export-aborts-node-without-id").exported()), "");
}

UASMITH_TEST(faithful_export, FaithfulExportTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "faithful_export_test.moc"
#endif
