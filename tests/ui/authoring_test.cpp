#include "model/operations/model_settings.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/arguments.h"
#include "tests/ui/driver.h"
#include "ui/features/members/members_model.h"
#include "ui/forms/choice_tree.h"
#include "ui/widgets/banner.h"

#include <QAbstractItemModelTester>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMimeData>
#include <QPushButton>

namespace uasmith::test {

class AuthoringTest : public QObject {
    Q_OBJECT

private slots:
    void editingAnInheritedMemberOverridesIt();
    void renamingInTheTableFollowsThroughAndSaysSo();
    void instantiatesWithAPreview();
    void editsAMethodsArguments();
    void addsEveryOtherKindOfThing();
    void copiesCutsDragsAndDeletesSeveral();
    void cutsFromOneWindowIntoAnother();
    void changesTheModelSettings();
    void theStartPageOpensTheExampleAndBundledModels();
};

namespace {

const QString familyEdits =
    pumpEdits + ", {'op': 'add', 'class': 'ObjectType', 'parent': 'PumpType', 'name': 'BigPumpType'}";

void selectCell(QTreeView* view, const QString& row, int column = 0)
{
    clickRow(view, rowNamed(view->model(), row).siblingAtColumn(column));
}

void selectInTree(const Driver& app, const QString& path, Qt::KeyboardModifiers modifiers = {})
{
    clickRow(app.view("tree"), rowNamed(app.view("tree")->model(), path), modifiers);
}

/// What the window system does in a drag, which the offscreen platform cannot.
bool dragRow(QTreeView* from, const QString& row, QTreeView* to, const QString& target)
{
    const std::unique_ptr<QMimeData> data(from->model()->mimeData({rowNamed(from->model(), row)}));
    to->scrollTo(rowNamed(to->model(), target));
    const QPoint place = to->visualRect(rowNamed(to->model(), target)).center();
    QDragEnterEvent arrival(place, Qt::MoveAction, data.get(), Qt::LeftButton, {});
    QDragMoveEvent motion(place, Qt::MoveAction, data.get(), Qt::LeftButton, {});
    QDropEvent drop(place, Qt::MoveAction, data.get(), Qt::LeftButton, {});
    QApplication::sendEvent(to->viewport(), &arrival);
    QApplication::sendEvent(to->viewport(), &motion);
    return motion.isAccepted() && QApplication::sendEvent(to->viewport(), &drop);
}

} // namespace

void AuthoringTest::editingAnInheritedMemberOverridesIt()
{
    const Driver app(familyEdits, {});
    app.goTo("BigPumpType");
    QTreeView* table = app.view("Members");
    QCOMPARE(rowsText(table->model(), 1, {0, 1, 2, 3, 4, 5, 6}),
             "Flow|AnalogItemType|Double|Mandatory|PumpType|HasComponent|Variable\n"
             "Tag|PropertyType|String|Optional|PumpType|HasProperty|Variable\n");
    QVERIFY(rowNamed(table->model(), "Flow").data(Qt::ForegroundRole).isValid());
    selectCell(table, "Flow", MembersModel::TypeDefinition);
    press(Qt::Key_Right);
    press(Qt::Key_Return);
    QCOMPARE(rowsText(child<QTreeView>(QApplication::activePopupWidget())->model()), "Double\nDouble\n  Duration\n");
    type("dur");
    press(Qt::Key_Return);
    app.activate();
    QCOMPARE(nodeName(app.space(), app.space()[at(app.document(), "BigPumpType/Flow")].dataType), "Duration");
    QVERIFY(!table->currentIndex().data(Qt::ForegroundRole).isValid());

    press(Qt::Key_Right);
    press(Qt::Key_Down);
    press(Qt::Key_Return);
    press(Qt::Key_Return);
    app.activate();
    QCOMPARE(modellingRule(app.space(), at(app.document(), "BigPumpType/Tag")), ua::Mandatory);
    QCOMPARE(app.document().stepsDone(), 2U);
}

void AuthoringTest::renamingInTheTableFollowsThroughAndSaysSo()
{
    const Driver app(familyEdits, {});
    app.goTo("PumpType");
    selectCell(app.view("Members"), "Flow");
    type("Tag");
    press(Qt::Key_Return);
    VERIFY_CONTAINS(child<QLabel>(&app.window, "refusal")->text(), "[browsename-duplicate]");
    QCOMPARE(child<QLineEdit>(app.view("Members"))->text(), "Tag");
    enter(child<QLineEdit>(app.view("Members")), "Rate");
    QCOMPARE(child<Banner>(&app.window, "refusal")->text(), "The change also changes Pump1/Rate.");
    selectCell(app.view("Members"), "Rate");
    press(Qt::Key_Delete);
    app.accept();
    QCOMPARE(pathsBelow(app.document(), "Objects/Pump1"), QStringList{"Tag"});
}

void AuthoringTest::instantiatesWithAPreview()
{
    const Driver app(pumpEdits + R"(,
            {'op': 'add', 'class': 'ObjectType', 'parent': 'BaseObjectType', 'name': 'RackType'},
            {'op': 'add', 'class': 'Variable', 'parent': 'RackType', 'name': 'State', 'type': 'DiscreteItemType'},
            {'op': 'add', 'class': 'Object', 'parent': 'RackType', 'name': '<Pump>', 'type': 'PumpType'})",
                     {});
    app.goTo("RackType");
    app.run(command::addInstance);
    type("Rack");
    VERIFY_CONTAINS(child<QLabel>(app.dialog(), "verdict")->text(), "[abstract-type-instance]");
    auto* preview = child<QTreeView>(app.dialog(), "Members to create");
    const QAbstractItemModelTester tester(preview->model());
    selectCell(preview, "State", ChoiceTreeModel::Type);
    type("TwoStateD");
    press(Qt::Key_Return);
    clickRow(preview, preview->model()->index(1, 0));
    press(Qt::Key_Space);
    enter(child<QLineEdit>(preview), "Main");
    selectCell(preview, "Main/Tag");
    press(Qt::Key_Space);
    child(app.dialog(), "Copies")->setFocus();
    press(Qt::Key_Up);
    app.accept();
    QCOMPARE(pathsBelow(app.document(), "Objects/Rack2"),
             QStringList({"Main", "Main/Flow", "Main/Flow/EURange", "Main/Tag", "State", "State/FalseState",
                          "State/TrueState"}));

    app.run(command::addMembers);
    preview = child<QTreeView>(app.dialog(), "Members to create");
    selectCell(preview, "State/Definition");
    press(Qt::Key_Space);
    app.accept();
    QVERIFY(has(app.document(), "Objects/Rack2/State/Definition") &&
            !has(app.document(), "Objects/Rack1/State/Definition"));
}

void AuthoringTest::editsAMethodsArguments()
{
    const Driver app(pumpEdits, {});
    app.goTo("PumpType");
    app.run(command::addMethod);
    type("Start");
    VERIFY_CONTAINS(child<QLabel>(app.dialog(), "verdict")->text(), "also adds Pump1/Start");
    app.accept();
    QTreeView* inputs = app.view("Input arguments");
    const QAbstractItemModelTester tester(inputs->model());
    inputs->setFocus();
    for (const char* name : {"Ramp", "Speed"}) {
        press(Qt::Key_Insert);
        type(name);
        press(Qt::Key_Return);
    }
    press(Qt::Key_Right);
    type("double");
    press(Qt::Key_Return);
    app.activate();
    press(Qt::ALT | Qt::Key_Up);
    QCOMPARE(signatureText(app.session().model(), at(app.document(), "Objects/Pump1/Start")),
             "(in Speed: Double, in Ramp: String)");
    press(Qt::Key_Delete);
    QCOMPARE(signatureText(app.session().model(), app.session().current()), "(in Ramp: String)");
}

void AuthoringTest::addsEveryOtherKindOfThing()
{
    const Driver app(pumpEdits, {"Machinery"});
    for (const auto& [command, name] : {std::pair{command::addEventType, "TripEventType"},
                                        {command::addInterfaceType, "IWearType"},
                                        {command::addReferenceType, "Feeds"},
                                        {command::addView, "Service"},
                                        {command::addFolder, "Spares"}}) {
        app.run(command);
        type(name);
        app.accept();
    }
    QVERIFY(has(app.document(), "Views/Service/Spares"));
    app.goTo("PumpType");
    app.run(command::addEvent);
    pick(child(app.dialog(), "Other node"), "TripEventType");
    app.accept();
    app.run(command::addInterface);
    pick(child(app.dialog(), "Interface"), "IVendorNameplateType");
    selectCell(child<QTreeView>(app.dialog(), "Members to create"), "Model");
    press(Qt::Key_Space);
    app.accept();
    app.run(command::addAddIn);
    pick(child(app.dialog(), "Type"), "MachineIdentificationType");
    app.accept();
    QVERIFY(has(app.document(), "PumpType/Model") &&
            has(app.document(), "Objects/Pump1/DI:Identification/SerialNumber"));
    QVERIFY(app.space().has({at(app.document(), "PumpType"), ua::GeneratesEvent, at(app.document(), "TripEventType")}));
    QCOMPARE(brokenRules(app.document(), true), QStringList());
}

void AuthoringTest::copiesCutsDragsAndDeletesSeveral()
{
    const Driver app(
        pumpEdits + ", {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Area', 'type': 'FolderType'}",
        {});
    const Node pump = at(app.document(), "Objects/Pump1");
    selectInTree(app, "Instances/Pump1");
    press(QKeySequence::Copy);
    press(QKeySequence::Paste);
    app.run(command::duplicate);
    QCOMPARE(app.currentPath(), "Pump3");
    selectInTree(app, "Instances/Pump1");
    press(QKeySequence::Cut);
    selectInTree(app, "Instances/Area");
    press(QKeySequence::Paste);
    QCOMPARE(at(app.document(), "Objects/Area/Pump1"), pump);
    QVERIFY(!dragRow(app.view("tree"), "Instances/Area", app.view("tree"), "Instances/Area/Pump1"));
    QVERIFY(dragRow(app.view("tree"), "Instances/Pump2", app.view("tree"), "Instances/Area"));
    QVERIFY(has(app.document(), "Objects/Area/Pump2") && !has(app.document(), "Objects/Pump2"));

    selectInTree(app, "Instances/Pump3");
    selectInTree(app, "Instances/Area/Pump2", Qt::ControlModifier);
    press(Qt::Key_Delete);
    app.accept();
    QVERIFY(!has(app.document(), "Objects/Pump3") && !has(app.document(), "Objects/Area/Pump2"));
}

void AuthoringTest::cutsFromOneWindowIntoAnother()
{
    const Driver first(pumpEdits, {});
    const Driver second(modelWith("{'op': 'model', 'uri': 'urn:second'}")->bytes());
    QVERIFY(dragRow(first.view("tree"), "Object types/PumpType", second.view("tree"), "Object types"));
    first.activate();
    selectInTree(first, "Instances/Pump1");
    press(QKeySequence::Cut);
    second.activate();
    selectInTree(second, "Instances");
    press(QKeySequence::Paste);
    QVERIFY(has(second.document(), "Objects/Pump1/second:Flow"));
    QVERIFY(!has(first.document(), "Objects/Pump1") && has(first.document(), "PumpType"));
}

void AuthoringTest::changesTheModelSettings()
{
    const Driver app(pumpEdits, {"AMB"});
    app.run(command::modelSettings);
    child(app.dialog(), "URI")->setFocus();
    press(QKeySequence::SelectAll);
    type("urn:renamed");
    choose(child(app.dialog(), "Ids of new nodes"), "Strings");
    for (const char* model : {"AMB", "DI"})
        enter(child<QLineEdit>(app.dialog(), "Search the models"), model);
    app.accept();
    QCOMPARE(app.document().stepsDone(), 1U);
    QCOMPARE(ownEntry(app.session().model()).required.back().uri, diUri);
    QVERIFY(!app.document().bytes().contains("urn:test") && !app.document().bytes().contains("AMB"));
    app.run(command::addFolder);
    type("Area");
    app.accept();
    QVERIFY(has(app.document(), "ns=1;s=Area"));
}

void AuthoringTest::theStartPageOpensTheExampleAndBundledModels()
{
    const Driver app;
    press(Qt::ALT | Qt::Key_X);
    QTRY_VERIFY(app.window.session());
    QVERIFY(has(app.document(), "PumpStationType") && app.document().path().isEmpty());
    app.run(command::close);
    enter(child<QLineEdit>(&app.window, "Search the models"), "PackML");
    QTRY_VERIFY(app.window.session());
    QVERIFY(app.space().isOwn(at(app.document(), "PackMLBaseStateMachineType")));
}

UASMITH_TEST(authoring, AuthoringTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "authoring_test.moc"
#endif
