#include "model/query/dependencies.h"
#include "tests/support/case_folder.h"
#include "tests/ui/driver.h"
#include "ui/widgets/banner.h"

#include <QAbstractItemModelTester>
#include <QApplication>
#include <QDir>
#include <QLabel>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QTabWidget>

namespace uasmith::test {

class VersionsWindowTest : public QObject {
    Q_OBJECT

private slots:
    void choosesAReleaseWithoutLosingEditsAndRemembersIt();
    void upgradesAModelOnDiAsOneUndoStep();
    void offersToReloadARequiredModelAndNeverExportsTheOldOne();
    void filtersGroupsSwapsAndSavesAComparison();
    void resolvesConflictsOneByOne();
    void opensAFileWithConflictMarkers();
    void goesOnWhereTheMergeDriverHasStopped();
};

namespace {

QByteArray modelOnOldDi()
{
    return readBytes(UASMITH_SOURCE_DIR "/tests/cases/versions/on-di/m.xml");
}

QString loadedDi(const Document& document)
{
    return loadedRelease(document.model(), diUri).value_or(LibraryEntry()).model.version;
}

void selectDiRelease(const QDialog* dialog, const QString& release)
{
    for (const auto& [table, row] : {std::pair{"Required models", QString("DI")}, {"Releases", release}}) {
        auto* view = child<QTreeView>(dialog, table);
        clickRow(view, rowNamed(view->model(), row));
    }
}

QString settingText(const char* node, const char* text)
{
    return QString(", {'op': 'set', 'node': '%1', 'attribute': 'Description', 'value': '%2'}").arg(node, text);
}

QString descriptionOf(const Document& document, const QString& path)
{
    return document.space().get<LocalizedTexts>(at(document, path), Attribute::Description).front().text;
}

} // namespace

void VersionsWindowTest::choosesAReleaseWithoutLosingEditsAndRemembersIt()
{
    const Driver driver(modelOnOldDi());
    driver.goTo("DriveType");
    enter(driver.field("BrowseName"), "MotorType");
    driver.run(command::releases);
    const QDialog* dialog = driver.dialog();
    const QAbstractItemModel* models = child<QTreeView>(dialog, "Required models")->model();
    VERIFY_CONTAINS(rowsText(models, 1, {0, 1, 2, 3}), "DI|1.03.1 of 2021-09-07|1.05.0 of 2025-11-15|bundled");
    selectDiRelease(dialog, "1.03.1 of 2021-09-07");
    press(Qt::Key_Return);
    VERIFY_CONTAINS(rowsText(models, 1, {0, 2}), "DI|1.03.1");
    QVERIFY(!has(driver.document(), "LifetimeVariableType"));
    QVERIFY(has(driver.document(), "MotorType"));
    QCOMPARE(loadedDi(*Document::open(driver.path)), "1.03.1");

    click(child(dialog, "automatic"));
    QCOMPARE(loadedDi(driver.document()), "1.05.0");
    QCOMPARE(QDir(driver.folder.path()).entryList({"*.json"}), QStringList());
    driver.session().undo();
    QVERIFY(driver.document().bytes() == modelOnOldDi());
    press(Qt::Key_Escape);

    writeFile(driver.folder, "model.uasmith.json",
              R"({"version": 1, "releases": {")" + diUri.toUtf8() + R"(": {"file": "gone.xml"}}})");
    const DocumentPtr reopened = Document::open(driver.path);
    QCOMPARE(reopened->model().choiceFaults.size(), 1);
    reopened->chooseRelease(diUri, std::nullopt);
    QVERIFY(reopened->model().choiceFaults.isEmpty() && QDir(driver.folder.path()).entryList({"*.json"}).isEmpty());
}

void VersionsWindowTest::upgradesAModelOnDiAsOneUndoStep()
{
    const Driver driver(modelOnOldDi());
    driver.run(command::releases);
    QDialog* dialog = driver.dialog();
    selectDiRelease(dialog, "1.03.1 of 2021-09-07");
    click(child(dialog, "use"));
    selectDiRelease(dialog, "1.05.0 of 2025-11-15");
    QString changes;
    whenModal([&changes](QWidget* upgrade) {
        QAbstractItemModel* model = upgrade->findChild<QTreeView*>()->model();
        const QAbstractItemModelTester tester(model);
        changes = rowsText(child<QTreeView>(upgrade, "Changes")->model());
        click(child(upgrade, "accept"));
    });
    click(child(dialog, "use"));
    VERIFY_CONTAINS(changes, "DeviceType");
    QVERIFY(!changes.contains("LifetimeVariableType") && !changes.contains("NetworkType"));
    VERIFY_CONTAINS(driver.document().bytes(), "Version=\"1.05.0\"");
    QCOMPARE(loadedDi(driver.document()), "1.05.0");
    QCOMPARE(driver.document().stepsDone(), 1);

    dialog->close();
    driver.activate();
    driver.run(command::undo);
    QVERIFY(driver.document().bytes() == modelOnOldDi());
    QCOMPARE(loadedDi(driver.document()), "1.03.1");
    driver.run(command::redo);
    driver.run(command::save);
    QCOMPARE(loadedDi(*Document::open(driver.path)), "1.05.0");
}

void VersionsWindowTest::offersToReloadARequiredModelAndNeverExportsTheOldOne()
{
    const CaseFolder here("../versions/dependency-changed-while-open");
    Driver driver;
    QVERIFY(driver.window.openFile(here.path("site.xml")));
    driver.activate();
    driver.goTo("Objects/T1");
    enter(driver.field("BrowseName"), "Main");
    here.run("edit tank.xml --script change.json");
    QTRY_VERIFY(isShown(&driver.window, "outdatedModels"));
    click(child<QPushButton>(child(&driver.window, "outdatedModels")));
    QVERIFY(!isShown(&driver.window, "outdatedModels"));
    driver.waitForFindings();
    VERIFY_CONTAINS(driver.session().findings().front().message, "Main lacks its mandatory Temp");

    driver.run(command::exportForServer);
    here.run("edit tank.xml --script -",
             scriptJson("{'op': 'add', 'class': 'ObjectType', 'parent': 'TankType', 'name': 'SiloType'}"));
    click(child(driver.dialog(), "accept"));
    VERIFY_CONTAINS(child<QLabel>(driver.dialog(), "verdict")->text(), "tank.xml has changed");
    QVERIFY(!QFile::exists(here.path("site-export")));
    click(child(driver.dialog(), "accept"));
    VERIFY_CONTAINS(here.read("site-export/tank.xml"), "SiloType");
}

void VersionsWindowTest::filtersGroupsSwapsAndSavesAComparison()
{
    const QString longText = QString("long ").repeated(200);
    const Driver driver(
        pumpEdits + ", {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Pump2', 'type': 'PumpType'}" +
            QString(", {'op': 'set', 'node': 'Objects/Pump1/Tag', 'attribute': 'Value', 'value': '%1a'}").arg(longText),
        {});
    edit(driver.document(),
         "{'op': 'add', 'class': 'Property', 'parent': 'PumpType', 'name': 'Age', 'rule': 'Mandatory'}" +
             settingText("PumpType", "New") +
             QString(", {'op': 'set', 'node': 'Objects/Pump1/Tag', 'attribute': 'Value', 'value': '%1b'}")
                 .arg(longText));
    driver.run(command::compareWithSaved);
    QTreeView* view = driver.view("Results");
    const QAbstractItemModelTester tester(view->model());
    VERIFY_CONTAINS(child<QLabel>(view->parentWidget()->parentWidget(), "summary")->text(), "new major version: 2.0.0");
    clickRow(view, view->model()->index(1, 0, rowNamed(view->model(), "Pump1 (2 changes)")));
    QCOMPARE(child<QPlainTextEdit>(&driver.window, "Old")->toPlainText(), longText + 'a');
    QCOMPARE(child<QPlainTextEdit>(&driver.window, "New")->toPlainText(), longText + 'b');

    click(child(&driver.window, "byType"));
    VERIFY_CONTAINS(rowsText(view->model(), 1), "Instances of PumpType (3 changes)");
    choose(child(&driver.window, "Show"), "Text only");
    QCOMPARE(rowsText(view->model(), 2, {0, 1, 2}).simplified(), "PumpType|| Description||New");
    click(child(&driver.window, "swap"));
    QCOMPARE(rowsText(view->model(), 2, {0, 1, 2}).simplified(), "PumpType|| Description|New|");

    answerFileDialog(driver.folder.filePath("notes.md"));
    click(child(&driver.window, "releaseNotes"));
    VERIFY_CONTAINS(readBytes(driver.folder.filePath("notes.md")), "PumpType/Age | Removed");
}

void VersionsWindowTest::resolvesConflictsOneByOne()
{
    const auto describingAll = [](const char* text) {
        return pumpEdits + settingText("PumpType", text) + settingText("PumpType/Flow", text) +
               settingText("PumpType/Tag", text);
    };
    const Driver driver(describingAll("<b>ours"), {});
    const QByteArray before = driver.document().bytes();
    writeFile(driver.folder, "base.xml", modelWith(pumpEdits)->bytes());
    writeFile(driver.folder, "theirs.xml",
              modelWith(describingAll("theirs") + settingText("Objects/Pump1", "merged"))->bytes());
    whenModal([](QWidget* dialog) {
        type("theirs.xml");
        enter(child(dialog, "Base"), "absent.xml");
        VERIFY_CONTAINS(child<QLabel>(dialog, "verdict")->text(), "absent.xml");
        enter(child(dialog, "Base"), "base.xml");
    });
    driver.run(command::merge);
    driver.activate();
    const QAbstractItemModel* conflicts = driver.view("Conflicts")->model();
    QCOMPARE(descriptionOf(driver.document(), "Objects/Pump1"), "merged");
    QCOMPARE(child<QPlainTextEdit>(&driver.window, "Ours")->toPlainText(), "<b>ours");

    click(child(&driver.window, "keepOurs"));
    QCOMPARE(driver.currentPath(), "PumpType/Flow");
    click(child(&driver.window, "takeTheirs"));
    click(child(&driver.window, "editNode"));
    enter(QApplication::focusWidget(), "both");
    QCOMPARE(rowsText(conflicts, 1, {0, 4}).simplified(), "PumpType|Ours PumpType/Flow|Theirs PumpType/Tag|Edited");
    QCOMPARE(descriptionOf(driver.document(), "PumpType") + descriptionOf(driver.document(), "PumpType/Flow") +
                 descriptionOf(driver.document(), "PumpType/Tag"),
             "<b>ourstheirsboth");

    driver.session().undo();
    driver.session().undo();
    VERIFY_CONTAINS(rowsText(conflicts, 1, {0, 4}), "PumpType/Flow|Open");
    driver.session().undo();
    QVERIFY(!isShown(&driver.window, "Conflicts"));
    QVERIFY(driver.document().bytes() == before);
}

void VersionsWindowTest::opensAFileWithConflictMarkers()
{
    const QByteArray marked =
        modelWith(pumpEdits + settingText("PumpType", "base"))
            ->bytes()
            .replace(
                "    <Description>base</Description>\n",
                "<<<<<<< HEAD\n    <Description>ours</Description>\n||||||| base\n    <Description>base</Description>\n"
                "=======\n    <Description>theirs</Description>\n>>>>>>> other\n");
    const Driver driver(marked);
    VERIFY_CONTAINS(rowsText(driver.view("Conflicts")->model(), 1, {0, 1, 2, 3}), "PumpType|Description|ours|theirs");
    QVERIFY(driver.document().isModified());
    click(child(&driver.window, "takeTheirs"));
    driver.run(command::save);
    QVERIFY(readBytes(driver.path) == modelWith(pumpEdits + settingText("PumpType", "theirs"))->bytes());
}

void VersionsWindowTest::goesOnWhereTheMergeDriverHasStopped()
{
    Driver driver;
    const QString adding = ", {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': '%1', 'type': 'PumpType'}";
    const QString path = writeFile(driver.folder, "m.xml", modelWith(pumpEdits)->bytes());
    writeFile(driver.folder, "ours", modelWith(pumpEdits + settingText("PumpType", "ours") + adding.arg("A"))->bytes());
    writeFile(driver.folder, "theirs",
              modelWith(pumpEdits + settingText("PumpType", "theirs") + adding.arg("B"))->bytes());
    const Run git = runProgram("sh",
                               {"-c", R"(export GIT_CONFIG_GLOBAL=/dev/null; git init -q -b main
        git config user.name test; git config user.email test@example.org; git config merge.u.driver "'$0' merge %O %A %B"
        echo 'm.xml merge=u' > .gitattributes; git add m.xml; git commit -qm base
        git checkout -qb other; cp theirs m.xml; git commit -qam theirs
        git checkout -q main; cp ours m.xml; git commit -qam ours; git merge other)",
                                UASMITH_CLI},
                               {}, driver.folder.path());
    VERIFY_CONTAINS(git.out, "CONFLICT   PumpType");
    QVERIFY(driver.window.openFile(path));
    driver.activate();
    whenModal([](QWidget* dialog) { click(child(dialog, "accept")); });
    driver.run(command::merge);
    VERIFY_CONTAINS(rowsText(driver.view("Conflicts")->model(), 1, {0, 2, 3}), "PumpType|ours|theirs");
    QVERIFY(!driver.document().isModified()); // The rest is merged already.
    click(child(&driver.window, "takeTheirs"));
    QCOMPARE(descriptionOf(driver.document(), "PumpType"), "theirs");
}

UASMITH_TEST(versions_window, VersionsWindowTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "versions_window_test.moc"
#endif
