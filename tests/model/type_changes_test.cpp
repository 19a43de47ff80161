#include "model/document/script.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/arguments.h"
#include "model/values/metadata.h"
#include "tests/support/fixtures.h"

#include <QJsonArray>
#include <QJsonDocument>

namespace uasmith::test {

class TypeChangesTest : public QObject {
    Q_OBJECT

private slots:
    void aNewMandatoryMemberReachesInstancesAndCopies();
    void makingAMemberMandatoryAddsItWhereItLacks();
    void renamingAndRetypingKeepIdsValuesAndExtensions();
    void aValueThatWouldBeLostStopsTheRetyping();
    void removingAMemberRemovesItEverywhereButAnOverrideOnlyItself();
    void anotherSupertypeTakesWhatWasUntouchedAndBringsItsOwn();
    void aMovedMemberMovesInInstances();
    void argumentsFollowTheirDeclaration();
    void interfacesAndAddIns();
    void aValueSpreadsOnlyWhenAsked();
};

namespace {

/// Flow then stands in five places: the type, an override, a copy in another type, and two instances.
DocumentPtr pumpFamily()
{
    const DocumentPtr draft = modelWith(pumpEdits + R"(,
        {'op': 'add', 'class': 'ObjectType', 'parent': 'PumpType', 'name': 'BigPumpType'},
        {'op': 'override', 'node': 'BigPumpType', 'member': 'Flow'},
        {'op': 'add', 'class': 'ObjectType', 'parent': 'BaseObjectType', 'name': 'SkidType'},
        {'op': 'add', 'class': 'Object', 'parent': 'SkidType', 'name': 'Pump', 'type': 'BigPumpType'},
        {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Skid', 'type': 'SkidType'},
        {'op': 'set', 'node': 'Objects/Pump1/Flow', 'attribute': 'Value', 'value': 12})");
    QByteArray bytes = draft->bytes();
    bytes.insert(bytes.lastIndexOf("<Value>", bytes.indexOf("<uax:Double>12")),
                 "<Extensions><Extension><v:Tag xmlns:v=\"urn:v\">DB1</v:Tag></Extension></Extensions>");
    return Document::fromBytes(bytes);
}

const QStringList derivedPumps{"BigPumpType", "SkidType/Pump", "Objects/Pump1", "Objects/Skid/Pump"};

QString applyOne(Document& document, const QString& oneEdit)
{
    return effectsText(
        document.apply({}, scriptOperation(QJsonDocument::fromJson(scriptJson(oneEdit))[0].toObject())).effects, 9);
}

} // namespace

void TypeChangesTest::aNewMandatoryMemberReachesInstancesAndCopies()
{
    const DocumentPtr document = pumpFamily();
    const QByteArray before = document->bytes();
    QCOMPARE(
        applyOne(*document,
                 "{'op': 'add', 'class': 'Variable', 'parent': 'PumpType', 'name': 'Head', 'type': 'AnalogItemType'}"),
        "adds Pump1/Head, SkidType/Pump/Head, Skid/Pump/Head");
    QVERIFY(has(*document, "Objects/Skid/Pump/Head/EURange") && !has(*document, "BigPumpType/Head"));
    QCOMPARE(brokenRules(*document), QStringList());
    document->undo();
    QCOMPARE(document->bytes(), before);
}

void TypeChangesTest::makingAMemberMandatoryAddsItWhereItLacks()
{
    const DocumentPtr document = pumpFamily();
    const Node present = at(*document, "Objects/Pump1/Tag");
    edit(*document, "{'op': 'set', 'node': 'PumpType/Tag', 'attribute': 'ModellingRule', 'value': 'Mandatory'}");
    QVERIFY(has(*document, "Objects/Skid/Pump/Tag"));
    QCOMPARE(at(*document, "Objects/Pump1/Tag"), present);
}

void TypeChangesTest::renamingAndRetypingKeepIdsValuesAndExtensions()
{
    const DocumentPtr document = pumpFamily();
    const QString id = document->space().portableId(at(*document, "Objects/Pump1/Flow"));
    edit(*document, R"({'op': 'set', 'node': 'PumpType/Flow', 'attribute': 'BrowseName', 'value': 'Rate'},
                           {'op': 'set', 'node': 'PumpType/Rate', 'attribute': 'DataType', 'value': 'Float'},
                           {'op': 'set', 'node': 'PumpType/Rate', 'attribute': 'TypeDefinition', 'value': 'AnalogUnitRangeType'},
                           {'op': 'set', 'node': 'PumpType/Rate', 'attribute': 'ReferenceType', 'value': 'HasOrderedComponent'})");
    const DocumentPtr saved = Document::fromBytes(document->bytes());
    for (const QString& pump : derivedPumps) {
        const Node rate = at(*saved, pump + "/Rate");
        QCOMPARE(nodeName(saved->space(), saved->space()[rate].dataType), "Float");
        QCOMPARE(typeDefinition(saved->space(), rate), ua::AnalogUnitRangeType);
        QCOMPARE(nodeName(saved->space(), ownerReference(saved->space(), rate)->type), "HasOrderedComponent");
    }
    QVERIFY(has(*saved, "Objects/Skid/Pump/Rate/EngineeringUnits"));
    QCOMPARE(saved->space().portableId(at(*saved, "Objects/Pump1/Rate")), id);
    VERIFY_CONTAINS(document->bytes(), "DB1</v:Tag></Extension></Extensions><Value>\n      <uax:Float>12<");
    QCOMPARE(brokenRules(*saved), QStringList());
    VERIFY_CONTAINS(
        refusalOf(*document, "{'op': 'set', 'node': 'BigPumpType/Rate', 'attribute': 'BrowseName', 'value': 'X'}"),
        "Rename it there");
}

void TypeChangesTest::aValueThatWouldBeLostStopsTheRetyping()
{
    const DocumentPtr document = pumpFamily();
    edit(*document, "{'op': 'set', 'node': 'Objects/Pump1/Flow', 'attribute': 'Value', 'value': 1.5}");
    VERIFY_CONTAINS(
        refusalOf(*document, "{'op': 'set', 'node': 'PumpType/Flow', 'attribute': 'DataType', 'value': 'Int32'}"),
        "Pump1/Flow has DataType Int32, but its value");
}

void TypeChangesTest::removingAMemberRemovesItEverywhereButAnOverrideOnlyItself()
{
    const DocumentPtr document = pumpFamily();
    edit(*document, "{'op': 'delete', 'node': 'BigPumpType/Flow'}");
    QVERIFY(has(*document, "Objects/Skid/Pump/Flow"));
    document->undo();
    edit(*document, "{'op': 'delete', 'node': 'PumpType/Flow'}");
    for (const QString& pump : derivedPumps)
        QCOMPARE(has(*document, pump + "/Flow"), pump == "Objects/Pump1"); // That one has a value of its own.
    document->undo();
    edit(*document, "{'op': 'delete', 'node': 'PumpType/Flow', 'dependents': true}");
    for (const QString& pump : derivedPumps)
        QVERIFY(!has(*document, pump + "/Flow"));
}

void TypeChangesTest::anotherSupertypeTakesWhatWasUntouchedAndBringsItsOwn()
{
    const DocumentPtr document = pumpFamily();
    edit(*document, R"({'op': 'add', 'class': 'ObjectType', 'parent': 'BaseObjectType', 'name': 'FanType'},
                           {'op': 'add', 'class': 'Variable', 'parent': 'FanType', 'name': 'Speed'},
                           {'op': 'set', 'node': 'Objects/Pump1', 'attribute': 'TypeDefinition', 'value': 'FanType'},
                           {'op': 'set', 'node': 'PumpType', 'attribute': 'Supertype', 'value': 'FanType'})");
    QCOMPARE(pathsBelow(*document, "Objects/Pump1"), QStringList({"Flow", "Flow/EURange", "Speed"}));
    QVERIFY(has(*document, "Objects/Skid/Pump/Speed"));
}

void TypeChangesTest::aMovedMemberMovesInInstances()
{
    const DocumentPtr document = pumpFamily();
    const Node flow = at(*document, "Objects/Pump1/Flow");
    edit(
        *document,
        R"({'op': 'add', 'class': 'Object', 'parent': 'PumpType', 'name': 'Readings', 'type': 'FolderType', 'rule': 'Optional'},
                           {'op': 'move', 'node': 'PumpType/Flow', 'parent': 'PumpType/Readings'})");
    QCOMPARE(at(*document, "Objects/Pump1/Readings/Flow"), flow);
    QCOMPARE(pathsBelow(*document, "Objects/Skid/Pump"),
             QStringList({"Readings", "Readings/Flow", "Readings/Flow/EURange"}));
    QCOMPARE(brokenRules(*document), QStringList());
}

void TypeChangesTest::argumentsFollowTheirDeclaration()
{
    const DocumentPtr document = pumpFamily();
    edit(*document, "{'op': 'add', 'class': 'Method', 'parent': 'PumpType', 'name': 'Start', 'inputs': [{'name': "
                    "'Speed', 'dataType': 'Double'}]}");
    const Node start = at(*document, "Objects/Skid/Pump/Start");
    QCOMPARE(signatureText(document->model(), start), "(in Speed: Double)");
    edit(*document, "{'op': 'arguments', 'node': 'PumpType/Start', 'inputs': [], 'outputs': [{'name': 'Log', "
                    "'dataType': 'String', 'valueRank': 1}]}");
    QCOMPARE(signatureText(document->model(), start), "(out Log: String[])");
    QCOMPARE(pathsBelow(*document, "Objects/Skid/Pump/Start"), QStringList{"OutputArguments"});
    QCOMPARE(brokenRules(*document), QStringList());
}

void TypeChangesTest::interfacesAndAddIns()
{
    const DocumentPtr document = pumpFamily();
    edit(*document, R"({'op': 'add', 'class': 'ObjectType', 'parent': 'BaseInterfaceType', 'name': 'IWearType'},
                           {'op': 'add', 'class': 'Property', 'parent': 'IWearType', 'name': 'Hours'},
                           {'op': 'add', 'class': 'Property', 'parent': 'IWearType', 'name': 'Cycles', 'rule': 'Optional'},
                           {'op': 'interface', 'node': 'PumpType', 'interface': 'IWearType', 'optional': ['Cycles']},
                           {'op': 'add', 'class': 'Property', 'parent': 'IWearType', 'name': 'Later'},
                           {'op': 'add', 'class': 'Object', 'parent': 'Objects/Skid', 'name': 'Booster', 'type': 'PumpType', 'reference': 'HasAddIn'},
                           {'op': 'add', 'class': 'Object', 'parent': 'Objects/Pump1', 'type': 'BigPumpType', 'reference': 'HasAddIn'})");
    for (const char* path :
         {"PumpType/Hours", "PumpType/Cycles", "PumpType/Later", "Objects/Skid/Pump/Later", "Objects/Pump1/Booster"})
        QVERIFY2(has(*document, path), path);
    QVERIFY(!has(*document, "Objects/Pump1/Cycles") && !has(*document, "BigPumpType/Hours"));
    QCOMPARE(defaultInstanceName(document->model(), at(*document, "PumpType")), "test:Booster");
    QCOMPARE(brokenRules(*document), QStringList());
}

void TypeChangesTest::aValueSpreadsOnlyWhenAsked()
{
    const DocumentPtr document = pumpFamily();
    edit(*document, "{'op': 'set', 'node': 'PumpType/Flow', 'attribute': 'Value', 'value': 3}");
    QCOMPARE(valueText(*document, "Objects/Pump1/Flow"), "12");
    edit(*document, "{'op': 'spread', 'node': 'PumpType/Flow'}");
    QCOMPARE(valueText(*document, "Objects/Pump1/Flow"), "3");
}

UASMITH_TEST(type_changes, TypeChangesTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "type_changes_test.moc"
#endif
