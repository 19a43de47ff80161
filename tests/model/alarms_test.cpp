#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "tests/support/machine_texts.h"

namespace uasmith::test {

class AlarmsTest : public QObject {
    Q_OBJECT

private slots:
    void isWiredOnAnInstance();
    void isWiredInATypeAndItsInstances();
    void eachKindGetsWhatItNeeds();
    void badAlarmsNameTheirCause();
    void aDuplicateKeepsItsNotifierAndItsOwnInput();
};

namespace {

bool notifies(const Document& document, const QString& path)
{
    return (document.space().get<std::int64_t>(at(document, path), Attribute::EventNotifier) & 1) != 0;
}

void verifyWiring(const Document& document, const QString& pump)
{
    const QString path = "Objects/" + pump;
    QCOMPARE(namedBy(document, path + "/FlowAlarm/InputNode"), pump + "/Flow");
    QCOMPARE(namedBy(document, path + "/FlowAlarm/SourceNode"), pump + "/Flow");
    QCOMPARE(targetsText(document, path + "/Flow", ua::HasCondition), pump + "/FlowAlarm");
    QCOMPARE(targetsText(document, path, ua::HasEventSource), pump + "/Flow");
    QVERIFY(notifies(document, path));
    QVERIFY(document.space().has({ua::Server, ua::HasNotifier, at(document, path)}));
    QCOMPARE(valueText(document, path + "/FlowAlarm/HighLimit"), "4");
    QCOMPARE(brokenRules(document), QStringList());
}

} // namespace

void AlarmsTest::isWiredOnAnInstance()
{
    const DocumentPtr document =
        modelWith(pumpEdits +
                  ", {'op': 'alarm', 'node': 'Objects/Pump1/Flow', 'limits': {'high': 4, 'low': 1}, 'severity': 700}");
    verifyWiring(*document, "Pump1");
    QCOMPARE(valueText(*document, "Objects/Pump1/FlowAlarm/Severity"), "700");
    QVERIFY(!has(*document, "Objects/Pump1/FlowAlarm/HighHighLimit"));
    const Nodes members = childrenOf(document->space(), at(*document, "Objects/Pump1/FlowAlarm"));
    QCOMPARE(nodeName(document->space(), members.front()), "HighLimit");
    QCOMPARE(schemaFaults(document->bytes()), "");
}

void AlarmsTest::isWiredInATypeAndItsInstances()
{
    const DocumentPtr document = modelWith(pumpEdits + R"(,
        {'op': 'alarm', 'node': 'PumpType/Flow', 'limits': {'high': 4}},
        {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Pump2', 'type': 'PumpType'})");
    QCOMPARE(namedBy(*document, "PumpType/FlowAlarm/InputNode"), "PumpType/Flow");
    verifyWiring(*document, "Pump1");
    verifyWiring(*document, "Pump2");
}

void AlarmsTest::eachKindGetsWhatItNeeds()
{
    const DocumentPtr document = modelWith(pumpEdits + R"(,
        {'op': 'add', 'class': 'Variable', 'parent': 'PumpType', 'name': 'Target', 'dataType': 'Double'},
        {'op': 'alarm', 'node': 'PumpType/Flow', 'name': 'Drift', 'type': 'NonExclusiveDeviationAlarmType',
         'limits': {'high': 1, 'lowLow': -3}, 'comparedWith': 'PumpType/Target'},
        {'op': 'alarm', 'node': 'PumpType/Flow', 'name': 'Odd', 'type': 'OffNormalAlarmType', 'comparedWith': 'PumpType/Target'})");
    QCOMPARE(namedBy(*document, "Objects/Pump1/Drift/SetpointNode"), "Pump1/Target");
    QCOMPARE(namedBy(*document, "Objects/Pump1/Odd/NormalState"), "Pump1/Target");
    QVERIFY(has(*document, "Objects/Pump1/Drift/HighState") && has(*document, "Objects/Pump1/Drift/LowLowState"));
    QCOMPARE(brokenRules(*document), QStringList());
}

void AlarmsTest::badAlarmsNameTheirCause()
{
    const DocumentPtr document = modelWith(pumpEdits);
    const std::pair<QString, QString> cases[] = {
        {"'PumpType/Flow'", "[alarm-limit-missing]"},
        {"'PumpType/Flow', 'limits': {'high': 1, 'low': 4}", "[alarm-limits-unordered]"},
        {"'PumpType/Flow', 'limits': {'top': 1}", "top"},
        {"'PumpType/Flow', 'limits': {'high': 1}, 'severity': 0", "from 1 to 1000"},
        {"'PumpType/Flow', 'type': 'FolderType'", "does not derive from AlarmConditionType"},
        {"'PumpType/Tag', 'limits': {'high': 1}", "watches one number"},
        {"'Objects/Pump1', 'limits': {'high': 1}", "watches a Variable"}};
    for (const auto& [keys, cause] : cases)
        VERIFY_CONTAINS(refusalOf(*document, "{'op': 'alarm', 'node': " + keys + '}'), cause);
    VERIFY_CONTAINS(
        refusalOf(*document, "{'op': 'link', 'from': 'PumpType/Flow', 'reference': 'HasCondition', 'to': 'Double'}"),
        "[reference-endpoints]");
}

void AlarmsTest::aDuplicateKeepsItsNotifierAndItsOwnInput()
{
    const DocumentPtr document = modelWith(pumpEdits + R"(,
        {'op': 'alarm', 'node': 'Objects/Pump1/Flow', 'limits': {'high': 4}},
        {'op': 'duplicate', 'node': 'Objects/Pump1'})");
    verifyWiring(*document, "Pump2");
}

UASMITH_TEST(alarms, AlarmsTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "alarms_test.moc"
#endif
