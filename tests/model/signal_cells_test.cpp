#include "model/operations/replace_text.h"
#include "model/operations/signal_cells.h"
#include "model/query/signal_order.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "tests/support/signal_texts.h"

namespace uasmith::test {

class SignalCellsTest : public QObject {
    Q_OBJECT

private slots:
    void listsInstancesAndWhatATypeInherits();
    void filtersAndSorts();
    void aUnitRangeOrStatesMakeTheFittingType();
    void refusesACellWithItsCause();
    void anAddressKeepsOtherExtensions();
    void editingAnInheritedRowOverridesIt();
    void findsAndReplaces();
    void aScriptSetsSeveralNodes();
};

namespace {

void typeInCell(Document& document, const Signal& signal, const SignalColumn& column, const QString& text)
{
    document.apply({}, [&](Transaction& transaction) {
        setSignalCell(transaction, signal, column, text);
        return Node::None;
    });
}

QString replacementsText(const Document& document, const TextSearch& search)
{
    QStringList texts;
    for (const Replacement& each : findReplacements(document.space(), search))
        texts.append(nodePath(document.space(), each.node) + ": " + each.after);
    return texts.join("; ");
}

} // namespace

void SignalCellsTest::listsInstancesAndWhatATypeInherits()
{
    using F = SignalField;
    const DocumentPtr document =
        modelWith(ovenEdits + ", {'op': 'add', 'class': 'ObjectType', 'parent': 'OvenType', 'name': 'KilnType'}");
    QCOMPARE(signalsText(*document, {F::Path, F::DataType, F::Unit, F::Range, F::Access}),
             "Oven1/Temp|Double|°C|0..300|R\nOven1/Door|Boolean|||R\nOven2/Temp|Double|°C|0..300|R\nOven2/"
             "Door|Boolean|||R\n");
    QCOMPARE(signalsText(*document, {F::Path, F::Unit}, "KilnType"), "Temp|°C\nDoor|\nBatch|\n");
}

void SignalCellsTest::filtersAndSorts()
{
    const DocumentPtr document = modelWith(ovenEdits + R"(,
        {'op': 'set', 'node': 'Objects/Oven1/Temp', 'attribute': 'Value', 'value': 100},
        {'op': 'set', 'node': 'Objects/Oven2/Temp', 'attribute': 'Value', 'value': 20})");
    const auto paths = [&document](const SignalQuery& query) {
        SignalOrder order(document->model(), ua::ObjectsFolder, signalsOf(document->space(), Node::None), query);
        while (!order.work(QDeadlineTimer(0))) {
        }
        QStringList names;
        for (const Signal& signal : order.takeResult())
            names.append(signalPath(document->space(), signal, ua::ObjectsFolder).join('/'));
        return names.join(' ');
    };
    QCOMPARE(paths({"oven2 DOUBLE", plainSignalColumns()}), "Oven2/Temp");
    QCOMPARE(paths({"value:100", plainSignalColumns()}), "Oven1/Temp");
    QCOMPARE(paths({"unit:oven", plainSignalColumns()}), "");
    const SignalColumn value{SignalField::Value};
    QCOMPARE(paths({.sortColumn = value}), "Oven2/Temp Oven1/Temp Oven1/Door Oven2/Door");
    QCOMPARE(paths({.sortColumn = value, .order = Qt::DescendingOrder}), "Oven1/Temp Oven2/Temp Oven1/Door Oven2/Door");
}

void SignalCellsTest::aUnitRangeOrStatesMakeTheFittingType()
{
    const DocumentPtr document =
        modelWith("{'op': 'add', 'class': 'Variable', 'parent': 'Objects', 'name': 'V', 'dataType': 'Double'}");
    const Signal variable{at(*document, "Objects/V")};
    const auto typeAfter = [&](SignalField field, const QString& text) {
        typeInCell(*document, variable, {field}, text);
        return nodeName(document->space(), typeDefinition(document->space(), variable.node)) + ' ' +
               brokenRules(*document, /*errorsOnly=*/true).join(' ') +
               pathsBelow(*document, "Objects/V").join(' ').remove("Objects/V/");
    };
    QCOMPARE(typeAfter(SignalField::Unit, "bar"), "AnalogUnitType EngineeringUnits");
    QCOMPARE(typeAfter(SignalField::Range, "-1 to 2,5"), "AnalogUnitRangeType EURange EngineeringUnits");
    QCOMPARE(signalsText(*document, {SignalField::Unit, SignalField::Range}), "bar|-1..2.5\n");
    QCOMPARE(typeAfter(SignalField::Unit, ""), "AnalogItemType EURange");
    QCOMPARE(typeAfter(SignalField::Range, ""), "BaseDataVariableType ");
    typeAfter(SignalField::DataType, "Boolean");
    QCOMPARE(typeAfter(SignalField::States, "Shut; Open"), "TwoStateDiscreteType FalseState TrueState");
    QCOMPARE(valueText(*document, "Objects/V/TrueState"), "Open");
}

void SignalCellsTest::refusesACellWithItsCause()
{
    const DocumentPtr document = modelWith(ovenEdits);
    const QByteArray before = document->bytes();
    const auto refusal = [&](const char* path, SignalField field, const QString& text) {
        try {
            typeInCell(*document, {at(*document, path)}, {field}, text);
            return QString();
        } catch (const Error& error) {
            return error.message();
        }
    };
    VERIFY_CONTAINS(refusal("Objects/Oven1/Temp", SignalField::Range, "hot"), "\"hot\" is not a range");
    VERIFY_CONTAINS(refusal("Objects/Oven1/Temp", SignalField::Value, "hot"), "hot");
    VERIFY_CONTAINS(refusal("Objects/Oven1/Temp", SignalField::Access, "maybe"), "Write R, W or RW");
    VERIFY_CONTAINS(refusal("Objects/Oven1/Temp", SignalField::DataType, "String"), "String");
    VERIFY_CONTAINS(refusal("Objects/Oven1/Door", SignalField::Unit, "bar"), "Boolean");
    VERIFY_CONTAINS(refusal("Objects/Oven1/Door", SignalField::Path, "Oven2/Door"), "To move a node");
    QCOMPARE(document->bytes(), before);
}

void SignalCellsTest::anAddressKeepsOtherExtensions()
{
    const DocumentPtr document = openNodes(R"(<UAVariable NodeId="ns=1;i=1" BrowseName="1:V"><References>
        <Reference ReferenceType="i=35" IsForward="false">i=85</Reference><Reference ReferenceType="i=40">i=63</Reference>
        </References><Extensions><Extension><v:Own xmlns:v="urn:vendor">kept</v:Own></Extension></Extensions></UAVariable>)");
    const Signal variable{at(*document, "Objects/V")};
    typeInCell(*document, variable, {SignalField::Address}, "\"DB<1>\".a&b");
    const QTemporaryDir folder;
    const DocumentPtr reopened = Document::open(writeFile(folder, "m.xml", document->bytes()));
    QCOMPARE(signalsText(*reopened, {SignalField::Address}), "\"DB<1>\".a&b\n");
    QCOMPARE(schemaFaults(document->bytes()), "");
    typeInCell(*document, variable, {SignalField::Address}, "");
    QVERIFY(!document->bytes().contains("urn:uasmith:address"));
    VERIFY_CONTAINS(document->bytes(), ">kept</v:Own>");
}

void SignalCellsTest::editingAnInheritedRowOverridesIt()
{
    const DocumentPtr document =
        modelWith(ovenEdits + ", {'op': 'add', 'class': 'ObjectType', 'parent': 'OvenType', 'name': 'KilnType'}");
    typeInCell(*document, signalsOf(document->space(), at(*document, "KilnType")).front(), {SignalField::Range},
               "0..1200");
    QCOMPARE(signalsText(*document, {SignalField::Range}, "KilnType/Temp"), "0..1200\n");
    QCOMPARE(signalsText(*document, {SignalField::Range}, "OvenType/Temp"), "0..300\n");
}

void SignalCellsTest::findsAndReplaces()
{
    const DocumentPtr document = modelWith(
        ovenEdits +
        ", {'op': 'set', 'node': 'Objects/Oven2', 'attribute': 'Description', 'value': 'Keeps its temp; a temper'}");
    QCOMPARE(replacementsText(*document, {"temp", "Heat"}), "OvenType/Temp: Heat; Oven2: Keeps its Heat; a Heater");
    QCOMPARE(replacementsText(*document,
                              {.find = "temp", .replace = "Heat", .matchesCase = true, .matchesWholeWords = true}),
             "Oven2: Keeps its Heat; a temper");
    QCOMPARE(
        replacementsText(
            *document,
            {.find = "Oven(\\d)", .replace = "Kiln_\\1", .isPattern = true, .tops = {at(*document, "Objects/Oven2")}}),
        "Oven2: Kiln_2");
    QVERIFY_THROWS_EXCEPTION(Error,
                             findReplacements(document->space(), {.find = "(", .replace = "", .isPattern = true}));
    document->apply({}, [&](Transaction& transaction) {
        applyReplacement(transaction, findReplacements(document->space(), {"temp", "Heat"}).front());
        return Node::None;
    });
    QVERIFY(has(*document, "Objects/Oven1/Heat"));
}

void SignalCellsTest::aScriptSetsSeveralNodes()
{
    const DocumentPtr document = modelWith(
        ovenEdits +
        ", {'op': 'set', 'node': ['Objects/Oven1/Door', 'Objects/Oven2/Door'], 'attribute': 'Value', 'value': true}");
    QCOMPARE(signalsText(*document, {SignalField::Value}), "\ntrue\n\ntrue\n");
}

UASMITH_TEST(signal_cells, SignalCellsTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "signal_cells_test.moc"
#endif
