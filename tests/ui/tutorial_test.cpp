#include "model/types/hierarchy.h"
#include "tests/ui/driver.h"

#include <QJsonArray>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QTabBar>
#include <QToolButton>

namespace uasmith::test {

/// The steps of docs/tutorial.md, first-review.md and first-server.md. With UASMITH_SCREENSHOTS set to a folder, it
/// takes the docs' pictures.
class TutorialTest : public QObject {
    Q_OBJECT

private slots:
    void authorABoilerAndLoadItInAServer();
    void lookAtTheExample();
    void reviewAVendorsFile();
    void goFromATagListToAnExport();
};

namespace {

void keys(const char* sequence)
{
    for (const QString& each : QString(sequence).split(' '))
        press(QKeySequence(each));
}

void typeLine(const QString& text)
{
    type(text);
    press(Qt::Key_Return);
}

void confirm(const Driver& app)
{
    press(Qt::Key_Return);
    if (QApplication::activeModalWidget())
        QFAIL(qPrintable("The dialog stays: " + child<QLabel>(app.dialog(), "verdict")->text()));
    app.activate();
}

void takePicture(const Driver& app, QWidget* widget, const QString& name)
{
    const QString folder = qEnvironmentVariable("UASMITH_SCREENSHOTS");
    app.waitForFindings();
    if (!folder.isEmpty())
        QVERIFY(QDir().mkpath(folder) && widget->grab().save(folder + '/' + name + ".png", nullptr, 0));
}

void startModel(const Driver& app)
{
    whenModal([](QWidget*) {
        type("http://example.org/UA/Boilers/");
        keys("Tab");
        typeLine("DI");
        keys("Return");
    });
    keys("Ctrl+N");
    app.activate();
}

void addTypes(const Driver& app)
{
    app.goTo("AnalogUnitRangeType");
    keys("Ctrl+T");
    type("TemperatureType");
    keys("Alt+D");
    typeLine("Double");
    keys("Alt+N");
    confirm(app);
    keys("Alt+M A N S");
    type("RecipeDataType");
    confirm(app);
    keys("Ins");
    typeLine("Setpoint");
    keys("Right");
    typeLine("Double");
    app.activate();
}

void addBoilerType(const Driver& app)
{
    app.goTo("DeviceType");
    keys("Ctrl+T");
    type("BoilerType");
    confirm(app);
    keys("Ctrl+2");
    type("Temperature");
    keys("Alt+T");
    typeLine("TemperatureType");
    keys("Alt+N");
    confirm(app);
    app.goTo("BoilerType");
    keys("Ctrl+2");
    type("Pressure");
    keys("Alt+I Down Alt+U");
    type("bar");
    takePicture(app, app.dialog(), "add-variable");
    keys("Return"); // It closes the list of units.
    confirm(app);
    keys("Ctrl+4");
    type("Heat");
    confirm(app);
    keys("Ins");
    typeLine("Recipe");
    keys("Right");
    typeLine("RecipeDataType");
    app.activate();
}

} // namespace

void TutorialTest::authorABoilerAndLoadItInAServer()
{
    Driver app;
    app.window.resize(1280, 720);
    startModel(app);
    VERIFY_CONTAINS(app.window.windowTitle(), "Boilers");
    addTypes(app);
    addBoilerType(app);
    app.goTo("BoilerType");
    keys("Ctrl+I");
    type("Boiler");
    keys("Alt+C Up");
    confirm(app);

    app.goTo("BoilerType");
    keys("Ctrl+3");
    type("Fuel");
    keys("Alt+D");
    typeLine("String");
    keys("Alt+N");
    confirm(app);
    app.goTo("BoilerType");
    takePicture(app, &app.window, "tutorial");
    for (const char* path :
         {"Objects/Boiler1/Fuel", "Objects/Boiler2/Heat/InputArguments", "Objects/Boiler2/Pressure/EngineeringUnits"})
        QVERIFY2(has(app.document(), path), path);
    VERIFY_CONTAINS(valueText(app.document(), "Objects/Boiler1/Heat/InputArguments"), "RecipeDataType");
    QCOMPARE(typeDefinition(app.space(), at(app.document(), "Objects/Boiler1/Temperature")),
             at(app.document(), "TemperatureType"));
    QCOMPARE(brokenRules(app.document(), true), QStringList());

    app.goTo("DeviceType");
    QVERIFY(!app.window.action(command::addVariable)->isEnabled());
    VERIFY_CONTAINS(app.window.action(command::addVariable)->statusTip(), "belongs to the model DI");

    answerFileDialog(app.folder.filePath("Boilers.NodeSet2.xml"));
    keys("Ctrl+S");
    app.activate();
    keys("Ctrl+E Alt+S");
    type("node");
    keys("Alt+E");
    QTRY_VERIFY(QFile::exists(app.folder.filePath("Boilers-export/load-order.txt")));
    VERIFY_CONTAINS(child<QPlainTextEdit>(app.dialog())->toPlainText(), "OPCUAServer");
    QJsonArray files{UASMITH_NODESETS_DIR "/Opc.Ua.NodeSet2.xml"};
    for (const QByteArray& name : readBytes(app.folder.filePath("Boilers-export/load-order.txt")).trimmed().split('\n'))
        files.append(app.folder.filePath("Boilers-export/" + name));
    QCOMPARE(runNodeOpcua("try_load.js", {{"boilers", files}})["boilers"], QJsonValue(""));
}

void TutorialTest::lookAtTheExample()
{
    Driver app;
    app.window.resize(1440, 860);
    keys("Alt+X");
    QTRY_VERIFY(app.window.session());
    app.activate(); // On a busy machine, a progress dialog has had the focus.
    app.goTo("PumpType");
    keys("Right");
    QCOMPARE(app.view("tree")->currentIndex().data().toString(), "PumpType");
    takePicture(app, &app.window, "editor");
    keys("Ctrl+G");
    takePicture(app, &app.window, "diagram");
    app.run(command::overview);
    QTRY_VERIFY(isShown(&app.window, "overview"));
}

void TutorialTest::reviewAVendorsFile()
{
    Driver app;
    app.window.resize(1280, 760);
    const QByteArray sample = readBytes(UASMITH_SOURCE_DIR "/docs/samples/Valves.NodeSet2.xml");
    const QString path = writeFile(app.folder, "Valves.NodeSet2.xml", sample);
    answerFileDialog(path);
    app.run(command::openForReview);
    QTRY_VERIFY(app.window.session());
    app.activate();
    takePicture(app, &app.window, "review-overview");
    QCOMPARE(child<QToolButton>(&app.window, "statusVerdict")->text(), "2 errors");
    keys("Ctrl+J");
    VERIFY_CONTAINS(rowsText(app.view("signals")->model()), "Valve1/Position");
    keys("F8 End Return");
    QCOMPARE(app.currentPath(), "DeviceSet/Valve2");
    for (QTabBar* pages : app.window.findChildren<QTabBar*>())
        for (int page = 0; page < pages->count(); ++page)
            if (pages->tabText(page).remove('&') == "Members")
                QTest::mouseClick(pages, Qt::LeftButton, {}, pages->tabRect(page).center());
    QVERIFY(rowNamed(app.view("members")->model(), "SerialNumber").isValid());
    keys("Ctrl+Shift+A");
    type("Please add the serial number.");
    app.accept();
    takePicture(app, &app.window, "review-finding");
    answerFileDialog(app.folder.filePath("review.html"));
    keys("Ctrl+Shift+R");
    app.activate();
    VERIFY_CONTAINS(readBytes(app.folder.filePath("review.html")), "Please add the serial number.");
    QCOMPARE(readBytes(path), sample);
}

void TutorialTest::goFromATagListToAnExport()
{
    Driver app;
    app.window.resize(1280, 720);
    whenModal([](QWidget*) { typeLine("http://example.org/UA/Mixer/"); });
    keys("Ctrl+N");
    app.activate();
    answerFileDialog(writeFile(app.folder, "tags.csv", readBytes(UASMITH_SOURCE_DIR "/docs/samples/tags.csv")));
    keys("Ctrl+Shift+I");
    app.dialog()->resize(1180, 600); // The tests' screen is narrow.
    takePicture(app, app.dialog(), "import");
    app.accept();
    keys("Ctrl+J");
    QCOMPARE(app.view("signals")->model()->rowCount(), 10);
    takePicture(app, &app.window, "signals");
    answerFileDialog(app.folder.filePath("Mixer.NodeSet2.xml"));
    keys("Ctrl+S");
    app.activate();
    keys("Ctrl+E Alt+S");
    type("async");
    auto* folder = child<QLineEdit>(app.dialog());
    const QString proposed = folder->text();
    folder->setText("Mixer-export"); // The picture is not to show a temporary folder.
    takePicture(app, app.dialog(), "export");
    folder->setText(proposed);
    keys("Alt+E");
    QTRY_VERIFY(QFile::exists(app.folder.filePath("Mixer-export/server/server.py")));
}

UASMITH_TEST(tutorial, TutorialTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "tutorial_test.moc"
#endif
