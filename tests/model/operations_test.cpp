#include "model/document/script.h"
#include "model/formats/reports/operation_reference.h"
#include "model/formats/reports/rule_reference.h"
#include "tests/support/fixtures.h"
#include "tests/support/machine_texts.h"
#include "tests/support/random_edits.h"
#include "tests/support/registry.h"

namespace uasmith::test {

/// What follows from an operation's description, and batches of operations.
class OperationsTest : public QObject {
    Q_OBJECT
private slots:
    void theManualIsMadeFromTheDescriptions();
    void theFormIsCheckedByTheDescription();
    void randomEditsReachEveryOperation();
    void aBatchIsOneStepWithTheResultOfAScript();
    void aBatchIsGuardedOnce();
    void aBatchReportsAllFaultsByRow();
};

namespace {

EditRows rowsOf(const QString& edits)
{
    return scriptRows(scriptJson(edits), {});
}

QString addingVariable(const QString& name)
{
    return QString("{'op': 'add', 'class': 'Variable', 'parent': 'Objects/Pump1', 'name': '%1'}").arg(name);
}

} // namespace

void OperationsTest::theManualIsMadeFromTheDescriptions()
{
    QCOMPARE(QString(readBytes(UASMITH_SOURCE_DIR "/docs/operations.md")), operationReference() + '\n');
    QCOMPARE(QString(readBytes(UASMITH_SOURCE_DIR "/docs/rules.md")), ruleReference() + '\n');
    VERIFY_CONTAINS(operationReference(), "| `to` | `Property`, `DataVariable` | **required** |");
}

void OperationsTest::theFormIsCheckedByTheDescription()
{
    const DocumentPtr document = modelWith(pumpEdits);
    const QString converting = "{'op': 'convert', 'node': 'PumpType/Tag'%1}";
    VERIFY_CONTAINS(refusalOf(*document, converting.arg("")), "The field \"to\" is missing.");
    VERIFY_CONTAINS(refusalOf(*document, converting.arg(", 'to': 'Leaf'")), "to is one of Property, DataVariable");
    VERIFY_CONTAINS(refusalOf(*document, converting.arg(", 'into': 'Property'")), "\"into\" has no meaning");
    QVERIFY(isAvailable(OperationId("extract"), document->space(), {at(*document, "PumpType/Flow")}));
    QVERIFY(!isAvailable(OperationId("extract"), document->space(), {at(*document, "PumpType/Tag")}));
}

void OperationsTest::randomEditsReachEveryOperation()
{
    const DocumentPtr document = modelWith(pumpEdits + ',' + doorEdits + R"(,
        {'op': 'add', 'class': 'Method', 'parent': 'PumpType', 'name': 'Start'},
        {'op': 'add', 'class': 'DataType', 'parent': 'Structure', 'name': 'BoxDataType'},
        {'op': 'add', 'class': 'ObjectType', 'parent': 'BaseInterfaceType', 'name': 'IWearType'})",
                                           {"DI"});
    RandomEdits edits(*document, 1);
    for (const OperationInfo& operation : allOperations()) {
        bool isAccepted = false;
        for (int attempt = 0; attempt < 5000 && !isAccepted; ++attempt)
            isAccepted = document->refusalReason(scriptOperation(edits.describedBy(operation))).isEmpty();
        QVERIFY2(isAccepted, qPrintable(toQt(operation.id)));
    }
}

void OperationsTest::aBatchIsOneStepWithTheResultOfAScript()
{
    QStringList edits{
        "{'op': 'add', 'class': 'Property', 'parent': 'PumpType', 'name': 'Maker'}",
        "{'op': 'set', 'node': 'Objects/Pump1/Maker', 'attribute': 'Description', 'value': 'Made by row 1'}"};
    for (int number = 0; number < 300; ++number)
        edits.append(addingVariable("Signal" + QString::number(number)));
    const QByteArray original = modelWith(pumpEdits)->bytes();
    const DocumentPtr scripted = Document::fromBytes(original);
    edit(*scripted, edits.join(','));
    const DocumentPtr batched = Document::fromBytes(original);
    batched->applyBatch("Import", rowsOf(edits.join(',')));
    QVERIFY(batched->bytes() == scripted->bytes());
    QCOMPARE(batched->stepsDone(), 1U);
    batched->undo();
    QVERIFY(batched->bytes() == original);
    batched->redo();
    QVERIFY(batched->bytes() == scripted->bytes());
}

void OperationsTest::aBatchIsGuardedOnce()
{
    const DocumentPtr document = modelWith(pumpEdits);
    const QString swapping = "{'op': 'set', 'node': 'PumpType', 'attribute': 'IsAbstract', 'value': true},"
                             "{'op': 'delete', 'node': 'Objects/Pump1'}";
    VERIFY_CONTAINS(refusalOf(*document, swapping), "[abstract-type-instance]");
    document->applyBatch({}, rowsOf(swapping));
    QVERIFY(!has(*document, "Objects/Pump1"));
}

void OperationsTest::aBatchReportsAllFaultsByRow()
{
    const DocumentPtr document = Document::fromBytes(modelWith(pumpEdits)->bytes());
    const QByteArray before = document->bytes();
    const QStringList edits{
        addingVariable("Good"),
        "{'op': 'add', 'class': 'Variable', 'parent': 'Objects', 'name': 'Half', 'dataType': 'Byte', 'value': 300}",
        "{'op': 'set', 'node': 'PumpType', 'attribute': 'IsAbstract', 'value': true}",
        addingVariable("Flow"),
        "{'op': 'delete', 'node': 'Objects/Half'}",
        addingVariable("AlsoGood")};
    QStringList faults;
    try {
        document->applyBatch({}, rowsOf(edits.join(',')));
    } catch (const BatchRefused& refusal) {
        VERIFY_CONTAINS(refusal.message(), "\nedit 3 (set): An abstract PumpType cannot have instances");
        for (const RowFault& fault : refusal.faults())
            faults.append(QString::number(fault.row) + ' ' + toQt(fault.ruleId.value_or(RuleId("-"))));
    }
    QCOMPARE(faults, QStringList({"1 value-type", "2 abstract-type-instance", "3 browsename-duplicate", "4 -"}));
    QVERIFY(document->bytes() == before && !document->canUndo());
}

UASMITH_TEST(operations, OperationsTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "operations_test.moc"
#endif
