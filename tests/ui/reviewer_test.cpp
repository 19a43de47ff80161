#include "model/document/side_file.h"
#include "tests/support/review_texts.h"
#include "tests/ui/driver.h"
#include "ui/features/problems/problem_model.h"
#include "ui/session/settings.h"
#include "ui/widgets/figure_view.h"
#include "ui/widgets/look.h"
#include "ui/widgets/panel_dock.h"

#include <QAbstractItemModelTester>
#include <QApplication>
#include <QClipboard>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QMimeData>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextBrowser>
#include <QToolButton>

namespace uasmith::test {

class ReviewerTest : public QObject {
    Q_OBJECT

private slots:
    void theOverviewTellsAndLinks();
    void reviewModeIsReadOnlyAndUsesDeclaredReleases();
    void conformanceAndMembersShowWhatIsMissing();
    void waivesCommentsAndSendsTheReport();
    void drawsTheWholeModel();
    void copiesTablesWithTheDocumentsIndexes();
    void panelsGiveWayHideAndAreRemembered();
    void noticesMoveNothing();
    void thePaletteSwitchesTheTheme();
    void searchFindsValues();
    void nothingScrollsSideways_data();
    void nothingScrollsSideways();
};

namespace {

void clickLinkInOverview(const Driver& driver, const QString& text)
{
    auto* page = child<QTextBrowser>(&driver.window, "overview");
    QTextCursor cursor = page->document()->find(text);
    QVERIFY2(!cursor.isNull(), qPrintable(page->toPlainText()));
    cursor.setPosition(cursor.selectionStart() + 2);
    page->setTextCursor(cursor);
    page->ensureCursorVisible();
    QTest::mouseClick(page->viewport(), Qt::LeftButton, {}, page->cursorRect(cursor).center());
    QApplication::processEvents();
}

void chooseForProblem(const Driver& driver, const QModelIndex& row, const QString& entry)
{
    QTreeView* problems = driver.view("problems");
    clickRow(problems, row);
    QContextMenuEvent request(QContextMenuEvent::Keyboard, problems->visualRect(row).center(), {});
    QApplication::sendEvent(problems->viewport(), &request);
    auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
    for (QAction* action : menu->actions())
        if (action->text().remove('&') == entry)
            QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(action).center());
}

QString textsOf(const Figure& figure)
{
    QStringList texts;
    for (const Figure::Label& label : figure.labels)
        texts.append(label.text);
    return texts.join('|');
}

} // namespace

void ReviewerTest::theOverviewTellsAndLinks()
{
    const Driver driver(faultyDevices());
    driver.waitForFindings();
    const QString text = child<QTextBrowser>(&driver.window, "overview")->toPlainText();
    for (const char* part : {"Does not conform: 2 errors.", "DI:DeviceType", "ACME", "8 of 9", "Declared"})
        VERIFY_CONTAINS(text, part);
    clickLinkInOverview(driver, "Valve2");
    QCOMPARE(driver.currentPath(), "Valve2");
    driver.run(command::back);
    clickLinkInOverview(driver, "writable");
    QVERIFY(isShown(&driver.window, "signals"));
    driver.run(command::overview);
    clickLinkInOverview(driver, "8 of 9");
    QVERIFY(isShown(&driver.window, "conformance"));
}

void ReviewerTest::reviewModeIsReadOnlyAndUsesDeclaredReleases()
{
    QString text = faultyDevices();
    text.replace(QRegularExpression("(RequiredModel ModelUri=\"[^\"]*/DI/\")[^/>]*(//[^>]*\")?[^/>]*"),
                 "\\1 Version=\"1.04.0\" PublicationDate=\"2022-11-03T00:00:00Z\"");
    const Driver driver(text.toUtf8());
    QVERIFY(!child<QLabel>(&driver.window, "statusReleases")->text().contains("DI 1.04.0"));
    driver.run(command::reviewMode);
    driver.activate();
    VERIFY_CONTAINS(child<QLabel>(&driver.window, "statusReleases")->text(), "DI 1.04.0");
    driver.goTo("Valve1/Extra");
    QVERIFY(child<QLineEdit>(driver.field("BrowseName"))->isReadOnly());
    for (const CommandId id : {command::deleteNodes, command::addVariable, command::save, command::importSignals})
        QVERIFY(!driver.window.action(id)->isEnabled());
    driver.goTo("Valve1");
    clickRow(driver.view("members"), rowNamed(driver.view("members")->model(), "Extra"));
    type("X");
    press(Qt::Key_Return);
    QVERIFY(!driver.document().isModified());
    const auto enabledTools = [&driver](const char* table) {
        QStringList tools;
        for (const QAction* tool : driver.view(table)->actions())
            if (tool->isEnabled())
                tools.append(tool->text());
        return tools;
    };
    QTRY_COMPARE(enabledTools("members"), QStringList({"Go to node", "Copy cells"}));
    driver.run(command::signalTable);
    QCOMPARE(enabledTools("signals"), QStringList({"Copy cells", "Go to node", "Sort by this column"}));
    driver.run(command::reviewMode);
    QVERIFY(driver.window.action(command::save)->isEnabled());
}

void ReviewerTest::conformanceAndMembersShowWhatIsMissing()
{
    const Driver driver(faultyDevices());
    driver.waitForFindings();
    driver.run(command::conformance);
    QTreeView* view = driver.view("conformance");
    new QAbstractItemModelTester(view->model(), view);
    QTRY_COMPARE(rowsText(view->model(), 1, {0, 2, 3, 5}),
                 "Valve1|DI:DeviceType|8 of 9|1\nValve2|DI:DeviceType|8 of 9|\n");
    VERIFY_CONTAINS(rowsText(view->model(), 2, {0, 1}), "  Model|Mandatory, and missing\n  Extra|Undeclared\n  "
                                                        "Position|Added by its type\n  AssetId|Optional, and used\n");
    clickRow(view, view->model()->index(1, 0));
    press(Qt::Key_Return);
    QCOMPARE(driver.currentPath(), "Valve2");

    const QAbstractItemModel* members = driver.view("members")->model();
    QCOMPARE(rowNamed(members, "Model").data(Qt::ForegroundRole), errorColor());
    QCOMPARE(rowNamed(members, "AssetId").data(Qt::ForegroundRole), dimColor());
    click(driver.field("absentMembers"));
    QVERIFY(!rowsText(members, 1).contains("AssetId") && rowNamed(members, "Model").isValid());
    click(driver.field("absentMembers"));
}

void ReviewerTest::waivesCommentsAndSendsTheReport()
{
    const Driver driver(faultyDevices());
    driver.waitForFindings();
    const QAbstractItemModel* rows = driver.view("problems")->model();
    QCOMPARE(rowsText(rows, 1, {0, 1}), "Lacks its mandatory Model, which DeviceType declares.|Valve1 and 1 more\n");
    QVERIFY(rows->index(0, ProblemModel::Line).data().toInt() > 1);
    chooseForProblem(driver, rows->index(1, 0, rows->index(0, 0)), "Waive…");
    VERIFY_CONTAINS(child<QLabel>(&driver.window, "remedy")->text(), "Misleads clients. ");
    click(child(driver.dialog(), "accept"));
    QCOMPARE(child<QLabel>(driver.dialog(), "verdict")->text(), "Give your reason first.");
    child(driver.dialog(), "Text of the note")->setFocus();
    type("A <spare> part.");
    press(Qt::CTRL | Qt::Key_Return);
    driver.activate();
    driver.waitForFindings();
    QCOMPARE(child<QLabel>(&driver.window, "caveats")->text(),
             "1 finding is hidden by waivers in model.uasmith.json (1 error).");
    QCOMPARE(child<QToolButton>(&driver.window, "statusVerdict")->text(), "1 error · 1 hidden");
    chooseForProblem(driver, rows->index(0, 0), "Accept the finding: it must be fixed…");
    type("Please add it.");
    driver.accept();
    driver.goTo("Valve1/Extra");
    driver.run(command::addNote);
    type("What is it?");
    driver.accept();
    QTreeView* notes = driver.view("notes");
    QCOMPARE(rowsText(notes->model(), 1, {0, 1, 2}),
             "A <spare> part.|waived|Valve2\nPlease add it.|accepted|Valve1\nWhat is it?|comment|Valve1/Extra\n");
    QVERIFY(!driver.document().isModified());

    answerFileDialog(driver.folder.filePath("r.html"));
    driver.run(command::report);
    driver.activate();
    for (const char* part : {"A &lt;spare&gt; part.", "accepted: Please add it.", "1 finding is hidden"})
        VERIFY_CONTAINS(readBytes(driver.folder.filePath("r.html")), part);

    const Driver next(faultyDevices());
    answerFileDialog(driver.path);
    next.run(command::takeOverNotes);
    next.activate();
    QCOMPARE(readBytes(sideFilePath(next.path)), readBytes(sideFilePath(driver.path)));
    notes = next.view("notes");
    clickRow(notes, notes->model()->index(0, 0));
    whenModal([](QWidget*) { press(Qt::ALT | Qt::Key_Y); });
    press(Qt::Key_Delete);
    QTRY_COMPARE(next.session().findings().size(), 2U);
}

void ReviewerTest::drawsTheWholeModel()
{
    const Driver driver(faultyDevices());
    driver.waitForFindings();
    driver.run(command::diagram);
    const auto* view = child<FigureView>(&driver.window);
    QTRY_VERIFY(textsOf(view->figure()).startsWith("DeviceType|ValveType"));
    choose(driver.field("Diagram of the model"), "Topology");
    driver.activate();
    for (const char* part : {"Valve1", "Double · mm", "errors in or below it"})
        VERIFY_CONTAINS(textsOf(view->figure()), part);
    QVERIFY(!textsOf(view->figure()).contains("SerialNumber"));
    click(driver.field("showProperties"));
    VERIFY_CONTAINS(textsOf(view->figure()), "SerialNumber");
    QVERIFY(view->horizontalScrollBar()->maximum() == view->horizontalScrollBar()->minimum() &&
            view->transform().m11() >= 0.75);
    driver.field("Depth")->setFocus();
    press(Qt::Key_Up);
    QVERIFY(!textsOf(view->figure()).contains("Position"));
    choose(driver.field("Diagram of the model"), "DataTypes");
    QCOMPARE(textsOf(view->figure()), "The file defines no DataTypes.");
}

void ReviewerTest::copiesTablesWithTheDocumentsIndexes()
{
    const Driver driver(faultyDevices());
    driver.run(command::specification);
    child(driver.dialog(), testUri)->setFocus();
    press(QKeySequence::SelectAll);
    type("4");
    answerFileDialog(driver.folder.filePath("s.md"));
    driver.accept();
    VERIFY_CONTAINS(readBytes(driver.folder.filePath("s.md")), "| BrowseName | 4:ValveType |");
    driver.goTo("ValveType");
    driver.run(command::copyAsTable);
    VERIFY_CONTAINS(QApplication::clipboard()->mimeData()->html(),
                    "<td>BrowseName</td><td colspan=\"5\">4:ValveType</td>");
    VERIFY_CONTAINS(QApplication::clipboard()->text(), "0:HasComponent\tVariable\t4:Position");
    driver.run(command::copyNodeId);
    QCOMPARE(at(driver.document(), QApplication::clipboard()->text()), driver.session().current());
}

void ReviewerTest::panelsGiveWayHideAndAreRemembered()
{
    {
        Driver driver(pumpEdits, {});
        driver.waitForFindings();
        for (const char* empty : {"attributesPanel", "referencesPanel", "problemsPanel", "notesPanel"})
            QVERIFY2(!isShown(&driver.window, empty), empty);
        driver.goTo("PumpType");
        QVERIFY(isShown(&driver.window, "attributesPanel"));
        click(driver.field("Hide the panel References"));
        auto* dock = child<PanelDock>(&driver.window, "attributesPanel");
        qobject_cast<QMainWindow*>(dock->parentWidget())->addDockWidget(Qt::LeftDockWidgetArea, dock);
        driver.window.close();
    }
    const Driver driver(pumpEdits, {});
    driver.goTo("PumpType");
    QVERIFY(!isShown(&driver.window, "referencesPanel"));
    QVERIFY(driver.field("attributesPanel")->x() < 100);
    driver.run(command::resetPanels);
    QVERIFY(isShown(&driver.window, "referencesPanel"));
    QTRY_VERIFY(driver.field("attributesPanel")->x() > 600);
    const_cast<MainWindow&>(driver.window).close();
}

void ReviewerTest::noticesMoveNothing()
{
    const Driver driver(pumpEdits, {});
    driver.goTo("PumpType");
    const auto places = [&driver] {
        QTest::qWait(20);
        return QList{QRect(driver.view("tree")->mapToGlobal(QPoint()), driver.view("tree")->size()),
                     QRect(driver.view("members")->mapToGlobal(QPoint()), driver.view("members")->size())};
    };
    const QList<QRect> before = places();
    emit driver.session().refused("One\nTwo\nThree");
    QCOMPARE(places(), before);
    const QWidget* banner = driver.field("refusal");
    QVERIFY(banner->height() >= 3 * banner->fontMetrics().height());
    QCOMPARE(driver.window.childAt(banner->mapTo(&driver.window, QPoint(2, 2))), banner);
}

void ReviewerTest::thePaletteSwitchesTheTheme()
{
    const Driver driver(pumpEdits, {});
    const auto runByName = [&driver](const QString& words) {
        driver.run(command::palette);
        type(words);
        press(Qt::Key_Return);
        driver.activate();
    };
    runByName("theme dark");
    QTRY_VERIFY(isDarkPalette());
    QCOMPARE(Settings().theme(), "dark");
    QCOMPARE(driver.field("statusReleases")->palette().color(QPalette::WindowText), dimColor());
    runByName("theme system");
    QTRY_VERIFY(!isDarkPalette());
}

void ReviewerTest::searchFindsValues()
{
    const Driver driver(faultyDevices());
    driver.run(command::goToNode);
    type("acme");
    VERIFY_CONTAINS(rowsText(child<QTreeView>(QApplication::activePopupWidget())->model(), 1, {0, 1, 2}),
                    "Manufacturer|= ACME|Valve1\n");
    press(Qt::Key_Escape);
}

void ReviewerTest::nothingScrollsSideways_data()
{
    QTest::addColumn<QString>("path");
    QTest::newRow("example") << UASMITH_SOURCE_DIR "/resources/example/PumpStation.NodeSet2.xml";
    for (const QString& path : sharedFiles("vendor").filter(QRegularExpression("codesys|lads|tia16|robotics|emo2019")))
        QTest::newRow(qPrintable(path.section('/', -1))) << path;
}

void ReviewerTest::nothingScrollsSideways()
{
    QFETCH(QString, path);
    Driver driver(readBytes(path));
    driver.window.resize(1366, 730);
    driver.waitForFindings();
    const auto scrollingViews = [&driver] {
        QTest::qWait(50);
        QStringList names;
        for (const QAbstractScrollArea* area : driver.window.findChildren<QAbstractScrollArea*>())
            if (area->isVisible() && area->horizontalScrollBar()->isVisible())
                names.append(area->accessibleName());
        return names.join(", ");
    };
    for (const CommandId page : {command::conformance, command::signalTable, command::diagram, command::overview}) {
        driver.run(page);
        QCOMPARE(scrollingViews(), "");
    }
    Nodes nodes = driver.space().ownNodes();
    std::erase_if(nodes, [&](Node node) { return driver.space().classOf(node) != NodeClass::Object; });
    for (std::size_t place = 0; place < nodes.size(); place += nodes.size() / 4 + 1) {
        driver.session().setCurrent(nodes[place]);
        QCOMPARE(scrollingViews(), "");
    }
    QCOMPARE(driver.window.width(), 1366);
}

UASMITH_TEST(reviewer, ReviewerTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "reviewer_test.moc"
#endif
