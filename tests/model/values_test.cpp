#include "model/types/naming.h"
#include "model/values/datum_editing.h"
#include "model/values/units.h"
#include "tests/support/fixtures.h"
#include "tests/support/plain_json.h"

namespace uasmith::test {

class ValuesTest : public QObject {
    Q_OBJECT

private slots:
    void everyRealValueDecodesOrSaysWhyNot();
    void writesEachPartInTheFormThatItsPlaceNeeds();
    void supportNodesAreMadeAndKeptInStep();
    void valuesFollowTheirFields();
    void aLossIsNamedFirstAndNeedsConsent();
    void theGuardHoldsForFields_data();
    void theGuardHoldsForFields();
    void tablesFillArraysAndResizingKeepsItems();
    void unitsAreFoundAndAgreeWithTheOfficialTable();
    void explainsValuePrecision();
};

namespace {

QString summaryOf(const Document& document, const QString& name)
{
    const Node node = at(document, "Objects/" + name);
    return valueSummary(
        document.model(),
        Codec(document.model()).decode(document.model().valueOf(node), valueTypeOf(document.space(), node)));
}

QString fieldsEdit(const char* type, const char* fields, const char* more = "")
{
    return QString("{'op': 'fields', 'node': '%1', 'fields': [%2] %3}").arg(type, fields, more);
}

} // namespace

void ValuesTest::everyRealValueDecodesOrSaysWhyNot()
{
    std::size_t whole = 0;
    std::size_t kept = 0;
    for (const QString& path : bundledFiles() + sampleFiles()) {
        const DocumentPtr document = Document::open(path);
        Codec codec(document->model());
        for (const Node node : document->space().ownNodes()) {
            const ValueType valueType = valueTypeOf(document->space(), node);
            DecodedValue decoded = codec.decode(document->model().valueOf(node), valueType);
            bool isWhole = true;
            forEachPart(decoded, [&](const DecodedValue& part) {
                isWhole = isWhole && part.kind != DecodedValue::Kind::Undecoded;
            });
            QVERIFY(isWhole || !codec.faults().at(0).reason.isEmpty());
            (isWhole ? whole : kept) += decoded.kind == DecodedValue::Kind::Null ? 0 : 1;
            // A mandatory field that was left out is written as null, which is the only difference allowed.
            DecodedValue again = codec.decode(codec.encode(decoded), valueType);
            for (DecodedValue* either : {&decoded, &again})
                forEachPart(*either, [](DecodedValue& part) { part.isWrittenNull = false; });
            QVERIFY2(again == decoded, qPrintable(path + ' ' + nodePath(document->space(), node)));
        }
    }
    qInfo("%zu values decoded, %zu kept as XML", whole, kept);
    QVERIFY(whole > 5000 && kept < whole / 20);
}

void ValuesTest::writesEachPartInTheFormThatItsPlaceNeeds()
{
    const DocumentPtr document = modelWith(everyKindOfValue());
    const QString xml = QString(document->bytes()).simplified().replace("> <", "><");
    for (const char* part : {"<PathDataType "
                             "xmlns=\"urn:test/Types.xsd\"><EncodingMask>2</EncodingMask><Start><X>1.5</"
                             "X><Tint>Blue_5</Tint></Start><Steps><PointDataType><X>2<",
                             "<Span><uax:Low>1</uax:Low>", "<SwitchField>2</SwitchField><Place>",
                             "<uax:Int32>5</uax:Int32>", "<uax:Byte>8</uax:Byte>",
                             "<uax:Matrix><uax:Dimensions><uax:Int32>2</uax:Int32><uax:Int32>3</uax:Int32></"
                             "uax:Dimensions><uax:Elements><uax:Int16>1<",
                             "<uax:Identifier>i=888</uax:Identifier>", "<uax:UnitId>4408652</uax:UnitId>"})
        VERIFY_CONTAINS(xml, part);
    QCOMPARE(schemaFaults(document->bytes()), "");
    QCOMPARE(brokenRules(*Document::fromBytes(document->bytes())), QStringList());
}

void ValuesTest::supportNodesAreMadeAndKeptInStep()
{
    const DocumentPtr document = modelWith(everyKindOfValue());
    const AddressSpace& space = document->space();
    QCOMPARE(pathsBelow(*document, "Colour"), QStringList{"EnumValues"});
    QCOMPARE(valueText(*document, "Marks/OptionSetValues"), "[Seen, , , Late]");
    for (const char* name : {"Default Binary", "Default XML", "Default JSON"})
        QVERIFY(space.isOwn(encodingOf(space, at(*document, "EitherDataType"), name)));
    edit(*document,
         "{'op': 'add', 'class': 'DataType', 'parent': 'Enumeration', 'name': 'Size', 'fields': ['S', 'M']}");
    QCOMPARE(valueText(*document, "Size/EnumStrings"), "[S, M]");
    edit(*document, fieldsEdit("Size", "'S', {'name': 'L', 'value': 9}"));
    QCOMPARE(pathsBelow(*document, "Size"), QStringList{"EnumValues"});
}

void ValuesTest::valuesFollowTheirFields()
{
    const DocumentPtr document = modelWith(everyKindOfValue());
    edit(*document, fieldsEdit("PointDataType", "{'name': 'Tint', 'dataType': 'Colour'}, {'name': 'East', 'was': 'X', "
                                                "'dataType': 'Float'}, {'name': 'Up', 'dataType': 'Boolean'}"));
    edit(*document, fieldsEdit("Colour", "'Red', {'name': 'Navy', 'was': 'Blue', 'value': 1}") + ',' +
                        fieldsEdit("Marks", "'Late', 'Seen'"));
    edit(*document, "{'op': 'set', 'node': 'PointDataType', 'attribute': 'BrowseName', 'value': 'SpotDataType'}");
    const DocumentPtr saved = Document::fromBytes(document->bytes());
    QCOMPARE(summaryOf(*saved, "Named"), "{Tint: Red, East: 4, Up: false, Label: a&b}");
    VERIFY_CONTAINS(summaryOf(*saved, "Path"), "{Start: {Tint: Navy, East: 1.5, Up: false}");
    QCOMPARE(summaryOf(*saved, "Tint"), "Navy");
    QCOMPARE(valueText(*saved, "Objects/Flags"), "1");
    QVERIFY(!document->bytes().contains("<PointDataType"));
    QCOMPARE(brokenRules(*saved), QStringList());
}

void ValuesTest::aLossIsNamedFirstAndNeedsConsent()
{
    const DocumentPtr document = modelWith(everyKindOfValue());
    VERIFY_CONTAINS(
        refusalOf(*document, fieldsEdit("PointDataType",
                                        "{'name': 'X', 'dataType': 'Int32'}, {'name': 'Tint', 'dataType': 'Colour'}")),
        "Path loses X = 1.5. [data-loss]");
    VERIFY_CONTAINS(refusalOf(*document, fieldsEdit("Colour", "'Red'")), "Tint loses Blue");
    edit(*document, fieldsEdit("NamedPointDataType", "", ", 'force': true"));
    QCOMPARE(summaryOf(*document, "Named"), "{X: 4, Tint: Red}");
}

void ValuesTest::theGuardHoldsForFields_data()
{
    QTest::addColumn<QString>("edits");
    const auto adding = [](const char* parent, const char* more) {
        return QString("{'op': 'add', 'class': 'DataType', 'parent': '%1', 'name': 'NewDataType' %2}")
            .arg(parent, more);
    };
    QTest::newRow("datatype-base") << adding("Number", "");
    QTest::newRow("field-duplicate") << adding("PointDataType", ", 'fields': ['X']");
    QTest::newRow("field-flags") << adding("Union", ", 'fields': [{'name': 'A', 'optional': true}]");
    QTest::newRow("union-invalid") << adding("EitherDataType", "");
    QTest::newRow("enum-subtype-extends") << adding("Colour", ", 'fields': ['Red', 'Green']");
    QTest::newRow("optionset-invalid") << fieldsEdit("Marks", "'Seen', {'name': 'Late', 'value': 8}");
    QTest::newRow("enum-property") << "{'op': 'delete', 'node': 'Colour/EnumValues'}";
    QTest::newRow("array-dimensions") << adding("Structure", ", 'fields': [{'name': 'A', 'valueRank': 'Any'}]");
    QTest::newRow("value-structure")
        << "{'op': 'set', 'node': 'Objects/Path', 'attribute': 'Value', 'value': {'$type': 'Range'}}";
    QTest::newRow("dataitem-datatype") << "{'op': 'add', 'class': 'Variable', 'parent': 'Objects', 'name': 'S', "
                                          "'kind': 'spectrum', 'dataType': 'Byte'}";
}

void ValuesTest::theGuardHoldsForFields()
{
    QFETCH(QString, edits);
    VERIFY_CONTAINS(refusalOf(*modelWith(everyKindOfValue()), edits), QString("[%1]").arg(QTest::currentDataTag()));
}

void ValuesTest::tablesFillArraysAndResizingKeepsItems()
{
    const DocumentPtr document = modelWith(everyKindOfValue());
    Codec codec(document->model());
    const auto pasted = [&](Node type, int valueRank, const char* table) {
        return arrayFromTable(codec, {type, valueRank}, type, table);
    };
    QCOMPARE(valueSummary(document->model(), pasted(ua::Double, 1, "1,5\r\nNaN\r\n-inf\r\n")), "[1.5, NaN, -INF]");
    QCOMPARE(valueSummary(document->model(), pasted(at(*document, "PointDataType"), 1, "1\tBlue\n2\t")),
             "[{X: 1, Tint: Blue}, {X: 2, Tint: Red}]");
    DecodedValue matrix = pasted(ua::Byte, 2, "1\t2\n3\t4");
    resizeArray(codec, matrix, {ua::Byte, 2}, parseSize("2 x 3"));
    QCOMPARE(valueSummary(document->model(), matrix), "[1, 2, 0, 3, 4, 0]");
    QVERIFY_THROWS_EXCEPTION(Error, pasted(ua::Byte, 1, "1\n256"));
    QVERIFY_THROWS_EXCEPTION(Error, resizeArray(codec, matrix, {ua::Byte, 2}, parseSize("99999x99999")));
}

void ValuesTest::unitsAreFoundAndAgreeWithTheOfficialTable()
{
    const DocumentPtr document = modelWith({});
    for (const char* text : {"m³/h", "m3/h", "MQH", "Cubic metre per hour"})
        QCOMPARE(findUnit(document->model(), text).code, "MQH");
    QCOMPARE(findUnit(document->model(), "Z99").code, "Z99");
    QVERIFY_THROWS_EXCEPTION(Error, findUnit(document->model(), "furlongs"));
    QVERIFY_THROWS_EXCEPTION(Error, findUnit(document->model(), "150"));
    for (const char* text : {"celsius", "degC"})
        QCOMPARE(findUnit(document->model(), text).code, "CEL");
    QCOMPARE(findUnit(document->model(), "liter per minute").symbol, "l/min");
    QCOMPARE(matchingUnits(document->model(), "bar").at(0).code, "BAR");
    QCOMPARE(unitIdOf("P1"), 20529);
    QVERIFY(commonUnits().size() >= 200);

    const QTemporaryDir folder;
    writeFile(folder, "deep/UNECE_to_OPCUA.csv",
              "UNECECode,UnitId,DisplayName,Description\r\nZ99,5912889,\"z\"\"\",\"made up\"\r\n");
    QCOMPARE(findUnit(Document::fromBytes(nodeSet({}), {folder.path()})->model(), "made up").symbol, "z\"");

    const std::vector<Unit> official = Library({sharedPath("reference")}).units();
    if (official.empty())
        QSKIP("The official table of units is not there.");
    for (const Unit& unit : commonUnits()) {
        const auto same = std::ranges::find(official, unit.code, &Unit::code);
        // The official table gives the megavar the symbol of the kilovar.
        QVERIFY2(same != official.end() && (same->symbol.startsWith(unit.symbol) || unit.code == "MAR"),
                 qPrintable(unit.code));
    }
}

void ValuesTest::explainsValuePrecision()
{
    const DocumentPtr document = modelWith({});
    QCOMPARE(precisionExample(document->space(), ua::Double, 2), "2: 3.14159 becomes 3.14");
    QCOMPARE(precisionExample(document->space(), ua::Int32, -2), "-2: 31415 becomes 31400");
    QCOMPARE(precisionExample(document->space(), ua::DateTime, 20000000), "20000000: 20 ms");
    QCOMPARE(precisionExample(document->space(), ua::String, 2), "");
}

UASMITH_TEST(values, ValuesTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "values_test.moc"
#endif
