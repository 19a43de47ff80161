#include "model/signal_lists/list_mapping.h"
#include "tests/support/signal_texts.h"
#include "tests/ui/driver.h"

#include <QAbstractItemModelTester>
#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QTabBar>

namespace uasmith::test {

class SignalsWindowTest : public QObject {
    Q_OBJECT

private slots:
    void filtersSortsAndExportsWhatIsShown();
    void editsFillsDownAndPastesBlocks();
    void translatesInAColumnForEachLanguage();
    void membersHaveTheSameCells();
    void thePanelChangesSeveralNodesInOneStep();
    void replacesWithAPreview();
    void importsWithChangedColumnsTypesAndUnits();
    void importingAgainOffersToDelete();
};

namespace {

QModelIndex signalCell(const QTreeView* view, int row, const QString& title)
{
    for (int column = 0; column < view->model()->columnCount(); ++column)
        if (view->model()->headerData(column, Qt::Horizontal) == title && !view->isColumnHidden(column))
            return view->model()->index(row, column);
    throw Error("No column is titled " + title);
}

QTreeView* showSignals(const Driver& driver)
{
    driver.run(command::signalTable);
    QTreeView* view = driver.view("signals");
    new QAbstractItemModelTester(view->model(), view);
    return view;
}

void typeOverCell(QTreeView* view, const QModelIndex& cell, const QString& text)
{
    clickRow(view, cell);
    type(text);
    press(Qt::Key_Return);
}

void clickMenuEntry(const QString& entry)
{
    auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
    for (QAction* action : menu->actions())
        if (action->text().remove('&') == entry)
            return QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(action).center());
    menu->close();
}

void chooseFromButton(QWidget* button, const QString& entry)
{
    QTimer::singleShot(0, button, [entry] { clickMenuEntry(entry); });
    click(button);
}

QDialog* startImport(const Driver& driver, const QByteArray& list)
{
    answerFileDialog(writeFile(driver.folder, "list.csv", list));
    driver.run(command::importSignals);
    QDialog* dialog = driver.dialog();
    for (QTreeView* view : dialog->findChildren<QTreeView*>())
        new QAbstractItemModelTester(view->model(), view);
    return dialog;
}

QTreeView* openWordTab(const QDialog* dialog, int tab, const QString& name)
{
    auto* bar = child<QTabBar>(child(dialog, "words"));
    QTest::mouseClick(bar, Qt::LeftButton, {}, bar->tabRect(tab).center());
    return child<QTreeView>(dialog, name);
}

} // namespace

void SignalsWindowTest::filtersSortsAndExportsWhatIsShown()
{
    const Driver driver(ovenEdits, {});
    const QTreeView* view = showSignals(driver);
    QCOMPARE(rowsText(view->model()), "Oven1/Temp\nOven1/Door\nOven2/Temp\nOven2/Door\n");
    enter(driver.field("signalFilter"), "unit:°C");
    QTRY_COMPARE(child<QLabel>(&driver.window, "signalCount")->text(), "2 of 4 signals");
    for (int clicks = 0; clicks < 2; ++clicks)
        QTest::mouseClick(view->header()->viewport(), Qt::LeftButton, {}, QPoint(20, 5));
    QTRY_COMPARE(rowsText(view->model()), "Oven2/Temp\nOven1/Temp\n");

    driver.view("signals")->setFocus();
    press(Qt::CTRL | Qt::Key_A);
    press(Qt::CTRL | Qt::Key_C);
    const QStringList copied = QApplication::clipboard()->text().trimmed().split('\n');
    QCOMPARE(copied.size(), 2);
    QVERIFY(copied[0].startsWith("Oven2/Temp\tDouble\t°C") && copied[1].startsWith("Oven1/Temp\t"));

    answerFileDialog(driver.folder.filePath("shown.csv"));
    click(driver.field("Export the rows that are shown"));
    driver.activate();
    const QByteArrayList lines = readBytes(driver.folder.filePath("shown.csv")).trimmed().split('\n');
    QCOMPARE(lines.size(), 3);
    VERIFY_CONTAINS(lines[1], "Objects/Oven2/Temp,Double,°C,0,300,R,");

    driver.goTo("Oven1");
    QTRY_COMPARE(rowsText(view->model()), "Temp\n");
    chooseFromButton(driver.field("signalsColumns"), "NodeId");
    QVERIFY_THROWS_EXCEPTION(Error, signalCell(view, 0, "NodeId"));
    chooseFromButton(driver.field("signalsColumns"), "NodeId");
}

void SignalsWindowTest::editsFillsDownAndPastesBlocks()
{
    using F = SignalField;
    const Driver driver(ovenEdits, {});
    QTreeView* view = showSignals(driver);
    clickRow(view, signalCell(view, 0, "Unit"));
    type("degF");
    press(Qt::Key_Tab);
    type("32..572");
    press(Qt::Key_Return);
    QCOMPARE(signalsText(driver.document(), {F::Unit, F::Range}, "Objects/Oven1"), "°F|32..572\n|\n");
    typeOverCell(view, signalCell(view, 0, "Description"), "=Hot");
    clickRow(view, signalCell(view, 0, "Description"));
    clickRow(view, signalCell(view, 2, "Description"), Qt::ShiftModifier);
    press(Qt::CTRL | Qt::Key_D);
    QCOMPARE(signalsText(driver.document(), {F::Description}), "=Hot\n=Hot\n=Hot\n\n");
    press(QKeySequence::Undo);
    QCOMPARE(signalsText(driver.document(), {F::Description}), "=Hot\n\n\n\n");

    QApplication::clipboard()->setText("RW\t21,5\t\"Two\nlines\"\r\nR\tTRUE\tShut\r\n");
    clickRow(view, signalCell(view, 2, "Access"));
    press(QKeySequence::Paste);
    const QString pasted = "R||=Hot\nR||\nRW|21.5|Two\nlines\nR|true|Shut\n";
    QCOMPARE(signalsText(driver.document(), {F::Access, F::Value, F::Description}), pasted);
    clickRow(view, signalCell(view, 1, "Access"));
    press(QKeySequence::Paste); // No Boolean is 21.5.
    QCOMPARE(signalsText(driver.document(), {F::Access, F::Value, F::Description}), pasted);

    clickRow(view, signalCell(view, 0, "Access"));
    clickRow(view, signalCell(view, 1, "Description"), Qt::ShiftModifier);
    press(QKeySequence::Copy);
    QCOMPARE(QApplication::clipboard()->text(), "R\t\t'=Hot\nR\t\t\n");
    clickRow(view, signalCell(view, 0, "Description"));
    press(Qt::Key_F2);
    QCOMPARE(child<QLineEdit>(view)->text(), "=Hot");
    press(Qt::Key_Escape);
    press(Qt::Key_Delete);
    QCOMPARE(signalsText(driver.document(), {F::Description}, "Objects/Oven1"), "\n\n");
}

void SignalsWindowTest::translatesInAColumnForEachLanguage()
{
    const Driver driver(
        ovenEdits + ", {'op': 'set', 'node': 'Objects/Oven1/Door', 'attribute': 'Description', 'value': 'Shut'}", {});
    QTreeView* view = showSignals(driver);
    whenModal([](QWidget* dialog) { enter(child<QLineEdit>(dialog), "de"); });
    chooseFromButton(driver.field("signalsColumns"), "Add a language…");
    driver.activate();
    typeOverCell(view, signalCell(view, 1, "Description [de]"), "Zu");
    typeOverCell(view, signalCell(view, 1, "DisplayName [de]"), "Tür");
    const QString door = QString(driver.document().bytes()).section("Tür", 0, 0).section("<UAVariable", -1) +
                         QString(driver.document().bytes()).section("Tür", 1).section("</UAVariable>", 0, 0);
    for (const char* part :
         {"<DisplayName>Door<", "<DisplayName Locale=\"de\">", "<Description>Shut<", "<Description Locale=\"de\">Zu<"})
        VERIFY_CONTAINS(door, part);
}

void SignalsWindowTest::membersHaveTheSameCells()
{
    const Driver driver(ovenEdits, {});
    driver.goTo("OvenType");
    QTreeView* view = driver.view("members");
    chooseFromButton(driver.field("membersColumns"), "Range");
    driver.activate();
    const int temp = rowNamed(view->model(), "Temp").row();
    typeOverCell(view, signalCell(view, temp, "Range"), "20..250");
    QApplication::clipboard()->setText("RW");
    clickRow(view, signalCell(view, temp, "Access"));
    press(QKeySequence::Paste);
    QCOMPARE(signalsText(driver.document(), {SignalField::Range, SignalField::Access}, "OvenType/Temp"),
             "20..250|RW\n");
}

void SignalsWindowTest::thePanelChangesSeveralNodesInOneStep()
{
    using F = SignalField;
    const Driver driver(
        ovenEdits + ", {'op': 'set', 'node': 'Objects/Oven1/Temp', 'attribute': 'Description', 'value': 'Top'}", {});
    QTreeView* view = showSignals(driver);
    clickRow(view, signalCell(view, 0, "Path"));
    clickRow(view, signalCell(view, 2, "Path"), Qt::ControlModifier);
    QCOMPARE(child<QLineEdit>(&driver.window, "Range")->text(), "0..300");
    QCOMPARE(child<QLineEdit>(&driver.window, "Description")->placeholderText(), "They differ");
    enter(child<QLineEdit>(&driver.window, "Unit"), "K");
    QCOMPARE(signalsText(driver.document(), {F::Unit, F::Description}), "K|Top\n|\nK|\n|\n");
    driver.session().undo();
    QCOMPARE(signalsText(driver.document(), {F::Unit}), "°C\n\n°C\n\n");

    driver.goTo("Objects/Oven1");
    QTreeView* tree = driver.view("tree");
    clickRow(tree, tree->currentIndex());
    press(Qt::SHIFT | Qt::Key_Down);
    enter(child<QLineEdit>(&driver.window, "Description"), "Hall 4");
    QCOMPARE(driver.document().bytes().count("<Description>Hall 4<"), 2);
}

void SignalsWindowTest::replacesWithAPreview()
{
    const Driver driver(ovenEdits, {});
    driver.run(command::replace);
    auto* view = child<QTreeView>(driver.dialog(), "Replacements");
    const QAbstractItemModelTester tester(view->model());
    type("oven");
    press(Qt::Key_Tab);
    type("Kiln");
    QTRY_COMPARE(rowsText(view->model(), 1, {2, 3}), "OvenType|KilnType\nOven1|Kiln1\nOven2|Kiln2\n");
    clickRow(view, view->model()->index(2, 0));
    press(Qt::Key_Space);
    QVERIFY(has(driver.document(), "Objects/Oven1"));
    driver.accept();
    QVERIFY(has(driver.document(), "KilnType") && has(driver.document(), "Objects/Kiln1") &&
            has(driver.document(), "Objects/Oven2"));
    press(QKeySequence::Undo);
    QVERIFY(has(driver.document(), "OvenType") && has(driver.document(), "Objects/Oven1"));
}

void SignalsWindowTest::importsWithChangedColumnsTypesAndUnits()
{
    const Driver driver(QString(), {});
    const QDialog* dialog =
        startImport(driver, "Name;Type;Unit;Klartext\nLine.Heat;A16;Grd;W\xEA\xBF\nLine.On;Bool;;\n");
    const auto verdict = [dialog] { return child<QLabel>(dialog, "verdict")->text(); };
    QTRY_COMPARE(verdict(), "2 new, 0 to update, 0 unchanged, 0 skipped, 3 warnings.");
    VERIFY_CONTAINS(rowsText(child<QTreeView>(dialog, "Notes")->model(), 1, {0, 1}),
                    "Row 2|The type \"A16\" is not known");

    choose(child(dialog, "Encoding"), "windows-1250");
    QTRY_VERIFY(verdict().endsWith("2 warnings."));
    QTreeView* words = openWordTab(dialog, 1, "Types");
    clickRow(words, words->model()->index(0, 1));
    type("UInt16");
    press(Qt::Key_Return);
    QTRY_VERIFY(verdict().endsWith("1 warning."));
    words = openWordTab(dialog, 2, "Units");
    typeOverCell(words, words->model()->index(0, 1), "CEL");
    QTRY_VERIFY(verdict().endsWith("0 warnings."));
    words = openWordTab(dialog, 0, "Columns");
    clickRow(words, words->model()->index(3, 1));
    clickMenuEntry("Description");
    QTRY_COMPARE(rowsText(child<QTreeView>(dialog, "Preview")->model(), 9, {0, 2, 3, 7}),
                 "Objects|||\n  Line|||\n    Heat|UInt16|°C|Węż\n    On|Boolean||\n");

    answerFileDialog(driver.folder.filePath("saved.json"));
    click(child(dialog, "saveMapping"));
    const QString byCommand = driver.folder.filePath("by-command.xml");
    runCli({"import", driver.path, driver.folder.filePath("list.csv"), "--parent", "Objects", "--mapping",
            driver.folder.filePath("saved.json"), "-o", byCommand});
    driver.accept();
    QCOMPARE(driver.document().bytes(), readBytes(byCommand));
    press(QKeySequence::Undo);
    QVERIFY(!has(driver.document(), "Objects/Line"));
}

void SignalsWindowTest::importingAgainOffersToDelete()
{
    const Driver driver(QString(), {});
    const QDialog* dialog = startImport(driver, "Name,Type\nA,Bool\nB,Bool\n");
    choose(child(dialog, "Result"), "A new ObjectType");
    QTRY_VERIFY(child(dialog, "accept")->isEnabled());
    driver.accept();
    QCOMPARE(driver.currentPath(), "ListType");

    dialog = startImport(driver, "Name,Type\nA,Real\n");
    QTRY_VERIFY(child(dialog, "accept")->isEnabled());
    const QAbstractItemModel* notes = child<QTreeView>(dialog, "Notes")->model();
    QCOMPARE(rowsText(notes, 1, {1}), "ListType/B is kept.\n");
    click(child(dialog, "deleteGone"));
    QCOMPARE(rowsText(notes, 1, {1}), "ListType/B is deleted.\n");
    driver.accept();
    QCOMPARE(signalsText(driver.document(), {SignalField::Path, SignalField::DataType}, "ListType"), "A|Float\n");
}

UASMITH_TEST(signals_window, SignalsWindowTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "signals_window_test.moc"
#endif
