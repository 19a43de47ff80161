#include "model/types/hierarchy.h"
#include "tests/ui/driver.h"

#include <QLabel>
#include <QMenu>
#include <QPushButton>

namespace uasmith::test {

class ScenarioTest : public QObject {
    Q_OBJECT

private slots:
    void subtypeDeviceTypeAndSave();
};

void ScenarioTest::subtypeDeviceTypeAndSave()
{
    const QString published = sharedPath("nodesets/published/DI/Opc.Ua.Di.NodeSet2.xml");
    const QByteArray original = readBytes(QFileInfo::exists(published) ? published : bundledDi);
    const Driver app(original);

    app.run(command::filter);
    type("devicetype");
    press(Qt::Key_Return);
    QCOMPARE(app.currentPath(), "DeviceType");

    app.run(command::addSubtype);
    type("PumpType");
    app.accept();
    QCOMPARE(app.space().supertype(at(app.document(), "PumpType")), at(app.document(), "DeviceType"));
    QCOMPARE(app.view("tree")->currentIndex().data().toString(), "PumpType");
    QVERIFY(app.window.isWindowModified());

    app.run(command::addVariable);
    type("Flow");
    pick(child(app.dialog(), "DataType"), "double");
    app.accept();
    app.goTo("PumpType");
    app.run(command::addProperty);
    type("Tag");
    choose(child(app.dialog(), "ModellingRule"), "Optional");
    app.accept();
    QCOMPARE(app.currentPath(), "PumpType/Tag");
    QCOMPARE(modellingRule(app.space(), app.session().current()), ua::Optional);
    QCOMPARE(app.space()[at(app.document(), "PumpType/Flow")].dataType, ua::Double);

    for (const CommandId id : {command::addObject, command::addVariable, command::addProperty})
        QVERIFY(!app.window.action(id)->isEnabled());
    const QPoint row = app.view("tree")->visualRect(app.view("tree")->currentIndex()).center();
    QContextMenuEvent request(QContextMenuEvent::Mouse, row, app.view("tree")->viewport()->mapToGlobal(row));
    QApplication::sendEvent(app.view("tree")->viewport(), &request);
    auto* menu = child<QMenu>(&app.window);
    QVERIFY(!child<QLabel>(menu, "reason")->text().contains('['));
    const QPoint entry = menu->actionGeometry(app.window.action(command::addVariable)).center();
    QMouseEvent pointing(QEvent::MouseMove, entry, menu->mapToGlobal(entry), Qt::NoButton, {}, {});
    QApplication::sendEvent(menu, &pointing);
    VERIFY_CONTAINS(child<QLabel>(menu, "reason")->text(), "[property-has-children]");
    press(Qt::Key_Escape);
    app.activate();

    app.goTo("DeviceType");
    app.run(command::addInstance); // It is abstract, so the dialog proposes its subtype.
    VERIFY_CONTAINS(child<QComboBox>(app.dialog(), "Type")->currentText(), "PumpType");
    press(Qt::Key_Escape);
    app.activate();
    app.goTo("DeviceSet");
    app.run(command::addObject);
    type("Device1");
    pick(child(app.dialog(), "Type"), "DeviceType");
    QVERIFY(QApplication::activePopupWidget());
    VERIFY_CONTAINS(child<QLabel>(QApplication::activePopupWidget(), "reason")->text(),
                    "An abstract DeviceType cannot");
    press(Qt::Key_Escape);
    press(Qt::Key_Escape);
    app.activate();

    for (int i = 0; i < 3; ++i)
        app.run(command::undo);
    QVERIFY(!has(app.document(), "PumpType") && !app.window.isWindowModified());
    for (int i = 0; i < 3; ++i)
        app.run(command::redo);
    app.run(command::save);
    QVERIFY(!app.window.isWindowModified());

    const LineDiff diff = diffLines(original, readBytes(app.path));
    QCOMPARE(diff.removed, QByteArrayList());
    QCOMPARE(diff.added.join().count("<UA"), 3);
    QCOMPARE(pathsBelow(*Document::open(app.path), "PumpType"), QStringList({"Flow", "Tag"}));
}

UASMITH_TEST(scenario, ScenarioTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "scenario_test.moc"
#endif
