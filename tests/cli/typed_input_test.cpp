#include "model/values/datum_editing.h"
#include "model/values/units.h"
#include "tests/support/case_folder.h"
#include "tests/support/registry.h"

namespace uasmith::test {

/// What a person types is stored as meant, or refused with the cause.
class TypedInputTest : public QObject {
    Q_OBJECT
private slots:
    void values_data();
    void values();
    void units_data();
    void units();
    void aPastedColumn();
    void scriptsThatCouldBeMisread_data();
    void scriptsThatCouldBeMisread();
    void aKeptFieldKeepsWhatTheScriptCannotSay();
};

void TypedInputTest::values_data()
{
    QTest::addColumn<QString>("dataType");
    QTest::addColumn<QString>("json");
    QTest::addColumn<QString>("result");
    const auto row = [](const char* dataType, const char* json, const char* result) {
        QTest::addRow("%s %s", dataType, json) << dataType << json << result;
    };
    row("Double", "'2,5'", "<Double>2.5</Double>");
    row("Double", "'0,125'", "<Double>0.125</Double>");
    row("Double", "'1500,000'", "<Double>1500</Double>");
    row("Double", "'1,500'", "The comma in \"1,500\" is ambiguous. Write 1500 or 1.500.");
    row("Float", "'-12,000'", "is ambiguous");
    row("Double", "'1,234.5'", "without separators between the thousands");
    row("ExpandedNodeId", "'svr=1;i=85'", "<Identifier>svr=1;i=85</Identifier>");
    row("ExpandedNodeId", "'nsu=http://example.org/Elsewhere/;i=5'",
        "<Identifier>nsu=http://example.org/Elsewhere/;i=5</Identifier>");
    row("NodeId", "'svr=1;i=85'", "There is no node");
    row("DateTime", "'9999-12-31T23:59:59-05:00'", "<DateTime>9999-12-31T23:59:59Z</DateTime>");
    row("Decimal", "{'Scale': 2, 'Value': 'abc'}", "the Value of a Decimal is a whole number, not \"abc\"");
    row("Int64", "9007199254740993", "<Int64>9007199254740993</Int64>");
    row("UInt64", "12345678901234567891", "Write it as a text");
    row("BaseDataType", "12345678901234567891", "Write it as a text");
    row("UInt64", "'12345678901234567891'", "<UInt64>12345678901234567891</UInt64>");
    row("LocalizedText", "{'Locale': 'de', 'Text': 'Hallo'}", "The field \"Locale\" has no meaning here");
    row("BaseDataType", "{'$type': 'Int16', '$value': 3, 'unit': 'kg'}", "The field \"unit\" has no meaning here");
}

void TypedInputTest::values()
{
    QFETCH(QString, dataType);
    QFETCH(QString, json);
    QFETCH(QString, result);
    const DocumentPtr document = modelWith("");
    const QString refusal = refusalOf(
        *document,
        QString("{'op': 'add', 'class': 'Variable', 'parent': 'Objects', 'name': 'V', 'dataType': '%1', 'value': %2}")
            .arg(dataType, json));
    QCOMPARE(refusal.isEmpty(), result.startsWith('<'));
    VERIFY_CONTAINS(refusal.isEmpty() ? bareValue(document->bytes()) : refusal, result);
}

void TypedInputTest::units_data()
{
    QTest::addColumn<QString>("typed");
    QTest::addColumn<QString>("result");
    const QString pairs =
        "kWh=KWH MWh=MWH rpm=M46 VA=D46 kVA=KVA psi=PS Nm=NU nm=C45 kvarh=K3 kVARh=K3 kVAR=KVR %RH=P1 l/m=L2 hrs=HUR "
        "mins=MIN secs=SEC "
        "seconds=SEC days=DAY Months=MON degreesFahrenheit=FAH PPM=59 F=FAR CEL=CEL m3/h=MQH mS=C27 ms=C26 A12=A12";
    for (const QString& pair : pairs.split(' '))
        QTest::newRow(qPrintable(pair)) << pair.section('=', 0, 0) << pair.section('=', 1);
    QTest::newRow("PSI") << "PSI" << "write lbf/in² or PS.";
    QTest::newRow("KG") << "KG" << "For kilogram, write kg or KGM.";
}

void TypedInputTest::units()
{
    QFETCH(QString, typed);
    QFETCH(QString, result);
    static const DocumentPtr document = modelWith("");
    try {
        QCOMPARE(findUnit(document->model(), typed).code, result);
    } catch (const Error& error) {
        QVERIFY2(result.endsWith('.') && error.message().endsWith(result), error.what());
    }
}

void TypedInputTest::aPastedColumn()
{
    const DocumentPtr document = modelWith("");
    Codec codec(document->model());
    const DecodedValue texts =
        arrayFromTable(codec, {ua::String, 1}, ua::String, "\"two\r\nlines\"\r\n\"a \"\"b\"\"\"\r\n5\" pipe\r\n");
    QCOMPARE(texts.items.size(), 3U);
    QCOMPARE(texts.items[0].xml.text + '|' + texts.items[1].xml.text + '|' + texts.items[2].xml.text,
             "two\nlines|a \"b\"|5\" pipe");
    try {
        arrayFromTable(codec, {ua::Double, 1}, ua::Double, "950\n1,200\n2,950");
        QFAIL("It was accepted.");
    } catch (const Error& error) {
        VERIFY_CONTAINS(error.message(), "Row 2, column 1: The comma in \"1,200\" is ambiguous");
    }
}

void TypedInputTest::scriptsThatCouldBeMisread_data()
{
    QTest::addColumn<QByteArray>("script");
    QTest::addColumn<QString>("message");
    const CaseFolder here("script-silent-misreads");
    QTest::newRow("code page") << here.read("cp1251.json") << "line 1, column 58: The script is not UTF-8";
    QTest::newRow("stray byte") << here.read("stray.json") << "The script is not UTF-8";
    QTest::newRow("comment") << CaseFolder("cause-not-named").read("comment.json")
                             << "line 2, column 1: The script is not valid JSON: JSON has no comments.";
    QTest::newRow("repeated key")
        << scriptJson("{'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'A', 'name': 'B'}")
        << "The key \"name\" is given twice.";
    const QString setting = "{'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'A'}, {'op': 'set', 'node': "
                            "'Objects/A', 'attribute': '%1', 'value': %2}";
    QTest::newRow("text") << scriptJson(setting.arg("Description", "{'lang': 'de', 'text': 'x'}"))
                          << "\"lang\" has no meaning here";
    QTest::newRow("permission") << scriptJson(setting.arg("RolePermissions", "{'role': 'i=15644', 'permission': 3}"))
                                << "\"permission\" has no meaning here";
    QTest::newRow("wide permission") << scriptJson(setting.arg("RolePermissions",
                                                               "{'role': 'i=15644', 'permissions': 4294967297}"))
                                     << "permissions takes a number";
    QTest::newRow("types") << scriptJson(
                                  "{'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'A', 'types': ['x']}")
                           << "types is a JSON object";
}

void TypedInputTest::scriptsThatCouldBeMisread()
{
    QFETCH(QByteArray, script);
    QFETCH(QString, message);
    const Run run = CaseFolder("script-silent-misreads").run("edit empty.xml --script -", script);
    QCOMPARE(run.status, 2);
    VERIFY_CONTAINS(run.err, message);
}

void TypedInputTest::aKeptFieldKeepsWhatTheScriptCannotSay()
{
    const CaseFolder here("fields-op-drops");
    QCOMPARE(here.run("edit m.xml --script e.json").status, 0);
    VERIFY_CONTAINS(
        here.read("m.xml"),
        R"(<Field Name="A" SymbolicName="AB" DataType="i=12"><DisplayName Locale="de">Feld</DisplayName></Field><Field Name="C")");
}

UASMITH_TEST(typed_input, TypedInputTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "typed_input_test.moc"
#endif
