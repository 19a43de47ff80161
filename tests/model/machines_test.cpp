#include "model/diagram/state_diagram.h"
#include "model/document/new_model.h"
#include "model/operations/machine_parts.h"
#include "model/query/state_machines.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "tests/support/machine_texts.h"

namespace uasmith::test {

class MachinesTest : public QObject {
    Q_OBJECT

private slots:
    void namesAndNumbersAreProposed();
    void badEditsNameTheirCause();
    void aDeletedStateTakesItsTransitions();
    void scriptsThatDoAllByHandStillPass();
    void subtypesRepeatThePartsAndFollow();
    void instancesStartInTheInitialState();
    void choicesHaveGuardsAndStatesHaveSubMachines();
    void everyBundledMachineCanBeSubtyped();
    void statesHavePlacesOfTheirOwnAndKeepThem();
};

namespace {

const QString gateEdit = "{'op': 'add', 'class': 'ObjectType', 'parent': 'DoorType', 'name': 'GateType'}";

} // namespace

void MachinesTest::namesAndNumbersAreProposed()
{
    const DocumentPtr document = modelWith(doorEdits + R"(,
        {'op': 'state', 'parent': 'DoorType', 'name': 'Jammed', 'number': 10},
        {'op': 'state', 'parent': 'DoorType', 'name': 'Gone'},
        {'op': 'transition', 'parent': 'DoorType', 'from': 'Shut', 'to': 'Open', 'effects': ['TransitionEventType']})");
    QCOMPARE(statesText(*document, "DoorType"),
             QStringList({"Gone 11 StateType", "Jammed 10 StateType", "Open 2 StateType", "Shut 1 InitialStateType"}));
    QCOMPARE(transitionsText(*document, "DoorType"),
             QStringList(
                 {"OpenToShut: Open > Shut by Push", "ShutToOpen2: Shut > Open", "ShutToOpen: Shut > Open by Pull"}));
    QCOMPARE(valueText(*document, "DoorType/ShutToOpen2/TransitionNumber"), "3");
    QCOMPARE(targetsText(*document, "DoorType", ua::GeneratesEvent), "TransitionEventType");
    QCOMPARE(modellingRule(document->space(), at(*document, "DoorType/Open")), Node::None);
    QCOMPARE(brokenRules(*document), QStringList());
    QCOMPARE(schemaFaults(document->bytes()), "");

    document->apply({}, [&](Transaction& transaction) {
        renamePart(transaction, at(*document, "DoorType/Open"), "Wide");
        return Node::None;
    });
    QVERIFY(has(*document, "DoorType/ShutToWide") && has(*document, "DoorType/WideToShut"));
}

void MachinesTest::badEditsNameTheirCause()
{
    const DocumentPtr document = modelWith(doorEdits + ',' + gateEdit + ',' + pumpEdits);
    const QByteArray before = document->bytes();
    const std::pair<QString, QString> cases[] = {
        {"'state', 'parent': 'PumpType', 'name': 'A'", "PumpType is not a state machine type"},
        {"'state', 'parent': 'DoorType', 'name': 'A', 'initial': true", "has the initial state Shut already"},
        {"'state', 'parent': 'DoorType', 'name': 'A', 'number': 2", "[state-number]"},
        {"'state', 'parent': 'DoorType', 'name': 'A', 'number': -1", "from 0 to 4294967295"},
        {"'state', 'parent': 'DoorType', 'name': 'Open'", "[browsename-duplicate]"},
        {"'state', 'parent': 'GateType', 'name': 'A'", "derives from the concrete state machine DoorType"},
        {"'transition', 'parent': 'DoorType', 'from': 'Ajar', 'to': 'Open'", "no state \"Ajar\". It has: Shut, Open."},
        {"'transition', 'parent': 'DoorType', 'from': 'Shut', 'to': 'Open', 'causes': ['Kick']", "no Method \"Kick\""},
        {"'transition', 'parent': 'DoorType', 'from': 'Shut', 'to': 'Open', 'guard': 'Else'", "leave a choice"}};
    for (const auto& [keys, cause] : cases)
        VERIFY_CONTAINS(refusalOf(*document, "{'op': " + keys + '}'), cause);
    QVERIFY(document->bytes() == before);
}

void MachinesTest::aDeletedStateTakesItsTransitions()
{
    const DocumentPtr document = modelWith(doorEdits + ',' + gateEdit + R"(,
        {'op': 'transition', 'parent': 'DoorType', 'from': 'Shut', 'to': 'Shut'},
        {'op': 'delete', 'node': 'DoorType/Open'})");
    for (const QString machine : {"DoorType", "GateType"})
        QCOMPARE(transitionsText(*document, machine), QStringList{"ShutToShut: Shut > Shut"});
    QCOMPARE(brokenRules(*document), QStringList());
}

void MachinesTest::scriptsThatDoAllByHandStillPass()
{
    const DocumentPtr document = modelWith(doorEdits + R"(,
        {'op': 'add', 'class': 'Object', 'parent': 'DoorType', 'name': 'Ajar', 'type': 'StateType'},
        {'op': 'add', 'class': 'Object', 'parent': 'DoorType', 'name': 'Locked', 'type': 'StateType'})");
    QCOMPARE(brokenRules(*document), QStringList{"state-number-empty"});
    edit(*document, R"(
        {'op': 'set', 'node': 'DoorType/Ajar/StateNumber', 'attribute': 'Value', 'value': 4},
        {'op': 'set', 'node': 'DoorType/Locked/StateNumber', 'attribute': 'Value', 'value': 3},
        {'op': 'delete', 'node': 'DoorType/Open'},
        {'op': 'delete', 'node': 'DoorType/OpenToShut'},
        {'op': 'link', 'from': 'DoorType/ShutToOpen', 'reference': 'ToState', 'to': 'DoorType/Ajar'},)" +
                        gateEdit + R"(,
        {'op': 'add', 'class': 'Object', 'parent': 'GateType', 'name': 'Ajar', 'type': 'StateType'},
        {'op': 'set', 'node': 'GateType/Ajar/StateNumber', 'attribute': 'Value', 'value': 4},
        {'op': 'add', 'class': 'Object', 'parent': 'GateType', 'name': 'ShutToOpen', 'type': 'TransitionType'},
        {'op': 'link', 'from': 'GateType/ShutToOpen', 'reference': 'ToState', 'to': 'GateType/Ajar'})");
    for (const QString machine : {"DoorType", "GateType"})
        QCOMPARE(transitionsText(*document, machine), QStringList{"ShutToOpen: Shut > Ajar by Pull"});
    QCOMPARE(brokenRules(*document), QStringList());
}

void MachinesTest::subtypesRepeatThePartsAndFollow()
{
    const DocumentPtr document = modelWith(doorEdits + ',' + gateEdit + R"(,
        {'op': 'add', 'class': 'ObjectType', 'parent': 'GateType', 'name': 'PortalType'},
        {'op': 'override', 'node': 'GateType', 'member': 'Pull'},
        {'op': 'state', 'parent': 'DoorType', 'name': 'Locked'},
        {'op': 'transition', 'parent': 'DoorType', 'from': 'Locked', 'to': 'Open', 'causes': ['Pull', 'Push']},
        {'op': 'set', 'node': 'DoorType/Open', 'attribute': 'BrowseName', 'value': 'Wide'},
        {'op': 'set', 'node': 'DoorType/Wide/StateNumber', 'attribute': 'Value', 'value': 20},
        {'op': 'unlink', 'from': 'DoorType/OpenToShut', 'reference': 'HasCause', 'to': 'DoorType/Push'})");
    for (const QString subtype : {"GateType", "PortalType"}) {
        QCOMPARE(statesText(*document, subtype), statesText(*document, "DoorType"));
        QCOMPARE(transitionsText(*document, subtype), transitionsText(*document, "DoorType"));
        QCOMPARE(targetsText(*document, subtype + "/LockedToOpen", ua::ToState), subtype + "/Wide");
        QCOMPARE(targetsText(*document, subtype + "/ShutToOpen", ua::HasCause), "GateType/Pull");
    }
    QCOMPARE(statesText(*document, "PortalType").last(), "Wide 20 StateType");
    QCOMPARE(brokenRules(*document), QStringList());
}

void MachinesTest::instancesStartInTheInitialState()
{
    const DocumentPtr document = modelWith(doorEdits + ',' + gateEdit + R"(,
        {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Gate', 'type': 'GateType', 'optional': ['CurrentState/Number']})");
    QVERIFY(!has(*document, "Objects/Gate/Shut"));
    QCOMPARE(namedBy(*document, "Objects/Gate/CurrentState/Id"), "DoorType/Shut");
    VERIFY_CONTAINS(valueText(*document, "Objects/Gate/CurrentState"), "Shut");
    document->apply({}, [&](Transaction& transaction) {
        setStateType(transaction, at(*document, "DoorType/Open"), ua::InitialStateType);
        return Node::None;
    });
    QCOMPARE(namedBy(*document, "Objects/Gate/CurrentState/Id"), "DoorType/Open");
    QCOMPARE(valueText(*document, "Objects/Gate/CurrentState/Number"), "2");
    QCOMPARE(statesText(*document, "GateType"), QStringList({"Open 2 InitialStateType", "Shut 1 StateType"}));
}

void MachinesTest::choicesHaveGuardsAndStatesHaveSubMachines()
{
    const DocumentPtr document = modelWith(doorEdits + R"(,
        {'op': 'add', 'class': 'ObjectType', 'parent': 'FiniteStateMachineType', 'name': 'LiftType'},
        {'op': 'state', 'parent': 'LiftType', 'name': 'Parked', 'initial': true, 'subMachine': 'DoorType'},
        {'op': 'state', 'parent': 'LiftType', 'name': 'Moving'},
        {'op': 'state', 'parent': 'LiftType', 'name': 'Weigh', 'choice': true},
        {'op': 'transition', 'parent': 'LiftType', 'from': 'Parked', 'to': 'Weigh'},
        {'op': 'transition', 'parent': 'LiftType', 'from': 'Weigh', 'to': 'Moving', 'guard': 'Load < 600 kg'},
        {'op': 'transition', 'parent': 'LiftType', 'from': 'Weigh', 'to': 'DoorType/Open', 'guard': 'else'},
        {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Lift', 'type': 'LiftType'})");
    QCOMPARE(targetsText(*document, "LiftType/Parked", ua::HasSubStateMachine), "LiftType/ParkedSubMachine");
    QCOMPARE(guardTextOf(document->model(), at(*document, "LiftType/WeighToMoving")), "Load < 600 kg");
    QCOMPARE(typeDefinition(document->space(), at(*document, "LiftType/WeighToOpen/Guard")), ua::ElseGuardVariableType);
    QCOMPARE(namedBy(*document, "Objects/Lift/ParkedSubMachine/CurrentState/Id"), "no value");
    QCOMPARE(brokenRules(*document), QStringList());
    VERIFY_CONTAINS(
        refusalOf(
            *document,
            "{'op': 'transition', 'parent': 'LiftType', 'from': 'Weigh', 'to': 'Parked', 'causes': ['DoorType/Pull']}"),
        "has a guard and no cause");
}

void MachinesTest::everyBundledMachineCanBeSubtyped()
{
    const DocumentPtr document = newModel(testUri, {"DI", "Machinery", "PackML", "MachineVision", "ADI", "Robotics"});
    const AddressSpace& space = document->space();
    int count = 0;
    for (const Node machine : withSubtypes(space, ua::FiniteStateMachineType)) {
        const Nodes states = partsOf(space, machine, ua::StateType);
        if (states.empty())
            continue;
        edit(*document, QString("{'op': 'add', 'class': 'ObjectType', 'parent': '%1', 'name': 'OwnType'}")
                            .arg(space.portableId(machine)));
        const Node subtype = at(*document, "OwnType");
        for (const Node state : states)
            QVERIFY2(space.isOwn(uasmith::findChild(space, subtype, space[state].browseName)),
                     qPrintable(nodePath(space, state)));
        QStringList errors = brokenRules(*document, /*errorsOnly=*/true);
        if (space.portableId(machine).contains("/ADI/")) // Its own states have these faults.
            errors.removeIf(
                [](const QString& rule) { return rule == "reference-endpoints" || rule == "state-number"; });
        QVERIFY2(errors.isEmpty(), qPrintable(nodeName(space, machine) + ": " + errors.join(' ')));
        document->undo();
        ++count;
    }
    QVERIFY(count > 20);
}

void MachinesTest::statesHavePlacesOfTheirOwnAndKeepThem()
{
    constexpr int count = 40;
    QString edits = "{'op': 'add', 'class': 'ObjectType', 'parent': 'FiniteStateMachineType', 'name': 'BigType'}";
    for (int state = 0; state < count; ++state)
        edits += QString(", {'op': 'state', 'parent': 'BigType', 'name': 'S%1'}").arg(state);
    for (int state = 0; state < count; ++state)
        for (const int next : {state + 1, state * 7 + 3})
            edits += QString(", {'op': 'transition', 'parent': 'BigType', 'from': 'S%1', 'to': 'S%2'}")
                         .arg(state)
                         .arg(next % count);
    const DocumentPtr document = modelWith(edits);
    const StateChart chart(document->model(), at(*document, "BigType"));
    const StatePlaces first = chart.placesIn(arrangeStates(chart.graph()));
    QVERIFY(first == chart.placesIn(arrangeStates(chart.graph())));

    edit(*document, "{'op': 'state', 'parent': 'BigType', 'name': 'Late'}");
    const StateChart later(document->model(), at(*document, "BigType"));
    StatePlaces places = first;
    later.complete(places);
    std::vector<QRectF> areas;
    for (const Figure::Box& box : later.figure(places).boxes) {
        if (!contains(later.states(), box.node))
            continue;
        QVERIFY(!first.contains(box.node) || first.at(box.node) == places.at(box.node));
        QVERIFY(std::ranges::none_of(areas, [&box](const QRectF& other) { return other.intersects(box.area); }));
        areas.push_back(box.area);
    }
    QCOMPARE(std::ssize(areas), count + 1);
}

UASMITH_TEST(machines, MachinesTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "machines_test.moc"
#endif
