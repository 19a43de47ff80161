#include "model/query/state_machines.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "tests/support/machine_texts.h"
#include "tests/ui/driver.h"
#include "ui/features/alarms/alarm_commands.h"
#include "ui/features/state_machine/state_canvas.h"

#include <QAbstractItemModelTester>
#include <QApplication>
#include <QLabel>
#include <QLineEdit>

namespace uasmith::test {

class MachineWindowTest : public QObject {
    Q_OBJECT

private slots:
    void aMachineIsDrawnInFewGestures();
    void renamesMovesAndDeletesInTheDiagram();
    void theTablesNeedNoMouse();
    void theAddDialogAddsANumberedState();
    void packMlExecuteRedrawnIsEqual();
    void anAlarmTakesFewGestures();
};

namespace {

/// Counts what the user does: a click, a drag, a key or a typed word is one gesture.
class Hand {
public:
    explicit Hand(const Driver& driver) : m_driver(driver) {}

    int gestures() const { return m_gestures; }
    StateCanvas* canvas() const { return child<StateCanvas>(&m_driver.window); }

    void key(const QKeySequence& keys)
    {
        ++m_gestures;
        press(keys);
    }

    void word(const QString& text)
    {
        ++m_gestures;
        type(text);
    }

    void addMachineType(const QString& name)
    {
        key(m_driver.window.action(command::addMachineType)->shortcut());
        word(name);
        key(Qt::Key_Return);
        m_driver.activate();
    }

    void addState(QPoint place, const QString& name)
    {
        ++m_gestures;
        QTest::mouseDClick(canvas()->viewport(), Qt::LeftButton, {}, place);
        word(name);
        key(Qt::Key_Return);
    }

    QPoint placeOf(const QString& part) const
    {
        return canvas()->mapFromScene(canvas()->areaOf(at(m_driver.document(), part)).center());
    }

    void drag(QPoint from, QPoint to)
    {
        ++m_gestures;
        QWidget* surface = canvas()->viewport();
        QTest::mousePress(surface, Qt::LeftButton, {}, from);
        QTest::mouseMove(surface, (from + to) / 2);
        QTest::mouseMove(surface, to);
        QTest::mouseRelease(surface, Qt::LeftButton, {}, to);
    }

    /// The line for the causes opens by itself, and the next click takes its text.
    void addTransition(const QString& from, const QString& to, const QString& causes)
    {
        drag(placeOf(from), placeOf(to));
        if (!causes.isEmpty())
            word(causes);
        key(Qt::Key_Return);
    }

private:
    const Driver& m_driver;
    int m_gestures = 0;
};

/// Without the names of the transitions and the numbers of the states, which are the author's choice.
QStringList structureOf(const Document& document, const QString& machine)
{
    QStringList lines = statesText(document, machine).replaceInStrings(QRegularExpression(" .*"), {}) +
                        transitionsText(document, machine).replaceInStrings(QRegularExpression(".*: "), {});
    lines.sort();
    return lines;
}

} // namespace

void MachineWindowTest::aMachineIsDrawnInFewGestures()
{
    const Driver driver(QString(), {});
    Hand hand(driver);
    hand.addMachineType("CycleType");
    hand.addState({90, 60}, "Idle");
    hand.addState({390, 60}, "Heating");
    hand.addState({390, 200}, "Holding");
    hand.addState({90, 200}, "Cooling");
    hand.addTransition("CycleType/Idle", "CycleType/Heating", "Start");
    hand.addTransition("CycleType/Heating", "CycleType/Holding", "Hold");
    hand.addTransition("CycleType/Holding", "CycleType/Cooling", "Stop");
    hand.addTransition("CycleType/Heating", "CycleType/Cooling", "Stop");
    hand.addTransition("CycleType/Cooling", "CycleType/Idle", "Reset");
    QVERIFY2(hand.gestures() <= 35, qPrintable(QString::number(hand.gestures())));
    QCOMPARE(
        statesText(driver.document(), "CycleType"),
        QStringList({"Cooling 4 StateType", "Heating 2 StateType", "Holding 3 StateType", "Idle 1 InitialStateType"}));
    QCOMPARE(transitionsText(driver.document(), "CycleType"),
             QStringList({"CoolingToIdle: Cooling > Idle by Reset", "HeatingToCooling: Heating > Cooling by Stop",
                          "HeatingToHolding: Heating > Holding by Hold", "HoldingToCooling: Holding > Cooling by Stop",
                          "IdleToHeating: Idle > Heating by Start"}));
    QCOMPARE(brokenRules(driver.document()), QStringList());
    QVERIFY((hand.placeOf("CycleType/Idle") - QPoint(90, 60)).manhattanLength() < 3);
}

void MachineWindowTest::renamesMovesAndDeletesInTheDiagram()
{
    const Driver driver(doorEdits, {});
    Hand hand(driver);
    driver.goTo("DoorType");
    QTRY_VERIFY(!hand.canvas()->areaOf(at(driver.document(), "DoorType/Open")).isNull());
    const QPoint shut = hand.placeOf("DoorType/Shut");
    QTest::mouseClick(hand.canvas()->viewport(), Qt::LeftButton, {}, hand.placeOf("DoorType/Open"));
    press(Qt::Key_F2);
    type("Shut");
    press(Qt::Key_Return);
    VERIFY_CONTAINS(child<QLabel>(&driver.window, "stateNote")->text(), "Shut");
    enter(driver.field("Text in the diagram"), "Wide");
    QVERIFY(has(driver.document(), "DoorType/ShutToWide"));

    const QPoint free = hand.placeOf("DoorType/Wide") + QPoint(40, 120);
    hand.drag(hand.placeOf("DoorType/Wide"), free);
    QVERIFY((hand.placeOf("DoorType/Wide") - free).manhattanLength() < 3);
    QCOMPARE(hand.placeOf("DoorType/Shut"), shut);
    press(Qt::Key_Delete);
    QCOMPARE(structureOf(driver.document(), "DoorType"), QStringList{"Shut"});
    press(QKeySequence::Undo);
    QCOMPARE(transitionsText(driver.document(), "DoorType").size(), 2);
    QVERIFY((hand.placeOf("DoorType/Wide") - free).manhattanLength() < 3);
}

void MachineWindowTest::theTablesNeedNoMouse()
{
    const Driver driver(doorEdits + R"(,
        {'op': 'add', 'class': 'ObjectType', 'parent': 'FiniteStateMachineType', 'name': 'LiftType'})",
                        {});
    driver.goTo("LiftType");
    const auto tabTo = [&driver](const QString& name) {
        QTreeView* view = driver.view(name);
        new QAbstractItemModelTester(view->model(), view);
        for (int count = 0; count < 60 && !view->hasFocus(); ++count)
            press(Qt::Key_Tab);
        return view->hasFocus();
    };
    const auto typeLine = [](const QString& text) {
        type(text);
        press(Qt::Key_Return);
    };
    QVERIFY(tabTo("states"));
    for (const QString name : {"Parked", "Moving"}) {
        press(Qt::Key_Insert);
        typeLine(name);
    }
    press(Qt::Key_Right);
    typeLine("20");
    press(Qt::Key_Right);
    typeLine("C");
    driver.activate();
    press({Qt::Key_Up, Qt::Key_Right});
    typeLine("DoorType");
    driver.activate();
    QCOMPARE(statesText(driver.document(), "LiftType"),
             QStringList({"Moving 20 ChoiceStateType", "Parked 1 InitialStateType"}));
    QCOMPARE(targetsText(driver.document(), "LiftType/Parked", ua::HasSubStateMachine), "LiftType/ParkedSubMachine");

    QVERIFY(tabTo("transitions"));
    press(Qt::Key_Insert);
    typeLine("Parked");
    typeLine("Moving");
    driver.activate();
    typeLine("Call, Send");
    driver.activate();
    driver.view("transitions")->setFocus(); // Off screen, a completer's list takes it away for good.
    press(Qt::Key_Right);
    typeLine("TransitionEventType");
    driver.activate();
    QCOMPARE(transitionsText(driver.document(), "LiftType"),
             QStringList{"ParkedToMoving: Parked > Moving by Call, Send"});
    QCOMPARE(targetsText(driver.document(), "LiftType", ua::GeneratesEvent), "TransitionEventType");
    QCOMPARE(brokenRules(driver.document()), QStringList());
    press(Qt::Key_Delete);
    QCOMPARE(transitionsText(driver.document(), "LiftType"), QStringList());
}

void MachineWindowTest::theAddDialogAddsANumberedState()
{
    const Driver driver(doorEdits, {});
    driver.goTo("DoorType");
    driver.run(command::addObject);
    type("Ajar");
    pick(child(driver.dialog(), "Type"), "StateType");
    driver.accept();
    QCOMPARE(statesText(driver.document(), "DoorType").first(), "Ajar 3 StateType");
    QCOMPARE(brokenRules(driver.document()), QStringList());
}

void MachineWindowTest::packMlExecuteRedrawnIsEqual()
{
    const Driver driver(QString(), {"PackML"});
    const AddressSpace& space = driver.space();
    const Node original = at(driver.document(), "PackMLExecuteStateMachineType");
    Hand hand(driver);
    hand.addMachineType("RedrawnType");
    int count = 0;
    for (const Node state : ownPartsOf(space, original, ua::StateType)) {
        hand.addState({80 + count % 4 * 150, 50 + count / 4 * 90}, nodeName(space, state));
        ++count;
    }
    for (const Node transition : ownPartsOf(space, original, ua::TransitionType)) {
        const auto pathOfEnd = [&](Node end) {
            return "RedrawnType/" + nodeName(space, endOf(space, transition, end));
        };
        const Node cause = endOf(space, transition, ua::HasCause);
        hand.addTransition(pathOfEnd(ua::FromState), pathOfEnd(ua::ToState),
                           cause == Node::None ? QString() : nodeName(space, cause));
    }
    const QStringList redrawn = structureOf(driver.document(), "RedrawnType");
    QCOMPARE(redrawn, structureOf(driver.document(), "PackMLExecuteStateMachineType"));
    QCOMPARE(redrawn.size(), 12 + 19);
    QCOMPARE(brokenRules(driver.document()), QStringList());
}

void MachineWindowTest::anAlarmTakesFewGestures()
{
    const Driver driver(pumpEdits, {});
    Hand hand(driver);
    driver.goTo("PumpType/Flow");
    hand.key(driver.window.action(command::addAlarm)->shortcut());
    hand.word("4,5");
    hand.key(Qt::Key_Tab);
    hand.word("9");
    QTRY_VERIFY(child<QLabel>(driver.dialog(), "verdict")->text().contains("LowLimit"));
    hand.key(Qt::Key_Backspace);
    hand.word("1");
    hand.key(Qt::Key_Return);
    QVERIFY(hand.gestures() <= 8);
    QCOMPARE(valueText(driver.document(), "Objects/Pump1/FlowAlarm/HighLimit"), "4.5");
    QCOMPARE(valueText(driver.document(), "Objects/Pump1/FlowAlarm/LowLimit"), "1");
    QCOMPARE(namedBy(driver.document(), "Objects/Pump1/FlowAlarm/InputNode"), "Pump1/Flow");
}

UASMITH_TEST(machine_window, MachineWindowTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "machine_window_test.moc"
#endif
