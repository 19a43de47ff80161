#include "tests/ui/driver.h"
#include "ui/features/problems/problem_model.h"
#include "ui/features/tree/node_tree_model.h"

#include <QAbstractItemModelTester>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QScreen>
#include <QSignalSpy>

namespace uasmith::test {

class ProblemsTest : public QObject {
    Q_OBJECT

private slots:
    void groupsFiltersAndLeadsToTheField();
    void fixesOneOrAllAsOneStep();
    void sharesTheIgnoreListWithTheCommandLine();
    void aBadgeLeavesTheScreenWithItsFinding();
    void findingsThatComeBeforeTheFirstPaintAreShown();
};

namespace {

/// Three pumps lack their Flow, and a Variable is of an abstract type.
QByteArray faultyPlant()
{
    QByteArray nodes =
        R"(<UAVariable NodeId="ns=1;i=9" BrowseName="1:Lamp"><References><Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1</Reference>
        <Reference ReferenceType="HasTypeDefinition">i=62</Reference></References></UAVariable>)";
    for (const char* number : {"1", "2", "3"})
        nodes +=
            QByteArray(
                R"(<UAObject NodeId="ns=1;i=#" BrowseName="1:Bare#"><References><Reference ReferenceType="Organizes" IsForward="false">i=85</Reference>
            <Reference ReferenceType="HasTypeDefinition">ns=1;s=PumpType</Reference></References></UAObject>)")
                .replace('#', number);
    return modelWith("{'op': 'model', 'ids': 'path'}," + pumpEdits)
        ->bytes()
        .replace("</UANodeSet>", nodes + "</UANodeSet>");
}

QString counts(const Driver& app)
{
    app.waitForFindings();
    return app.window.findChild<QLabel*>("counts")->text();
}

void takeMenuEntry(const Driver& app, const QString& start)
{
    auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
    for (QAction* entry : menu->actions())
        if (entry->text().startsWith(start))
            QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(entry).center());
    app.activate();
}

} // namespace

void ProblemsTest::groupsFiltersAndLeadsToTheField()
{
    const Driver app(faultyPlant());
    QCOMPARE(counts(app), "5 errors");
    QTreeView* problems = app.view("problems");
    QCOMPARE(problems->model()->rowCount(), 2); // Both errors of the Lamp come from its type.
    choose(child(&app.window, "Group the problems"), "By node");
    QCOMPARE(problems->model()->rowCount(), 4);
    enter(child(&app.window, "Filter the problems"), "abstract");
    QCOMPARE(rowsText(problems->model()), "An abstract BaseVariableType cannot have instances such as Lamp.\n");
    clickRow(problems, problems->model()->index(0, 0));
    press(Qt::Key_Return);
    QCOMPARE(app.currentPath(), "Bare1/Lamp");
    QVERIFY(app.field("TypeDefinition")->isAncestorOf(QApplication::focusWidget()));

    const QAbstractItemModel* tree = app.view("tree")->model();
    QCOMPARE(rowNamed(tree, "Instances").data(NodeTreeModel::badgeRole), int(Severity::Error));
    QVERIFY(!rowNamed(tree, "Instances/Pump1").data(NodeTreeModel::badgeRole).isValid());
}

void ProblemsTest::fixesOneOrAllAsOneStep()
{
    const Driver app(faultyPlant());
    app.waitForFindings();
    enter(child(&app.window, "Filter the problems"), "mandatory");
    QTreeView* problems = app.view("problems");
    const QModelIndex link = problems->model()->index(0, ProblemModel::FixLabel, problems->model()->index(0, 0));
    QCOMPARE(link.data().toString(), "Add Flow");
    clickRow(problems, link);
    QCOMPARE(counts(app), "4 errors");
    clickRow(problems, problems->model()->index(0, ProblemModel::FixLabel));
    takeMenuEntry(app, "Fix all 2");
    QCOMPARE(counts(app), "2 errors");
    app.run(command::undo);
    QCOMPARE(counts(app), "4 errors");
    click(child(&app.window, "fixSafe"));
    QCOMPARE(counts(app), "4 errors");                                         // The list comes first.
    QCOMPARE(child<QTreeView>(app.dialog(), "Fixes")->model()->rowCount(), 3); // One of them fixes two errors.
    {
        QAbstractItemModel* fixes = child<QTreeView>(app.dialog(), "Fixes")->model();
        const QAbstractItemModelTester tester(fixes);
        QVERIFY(fixes->index(2, 2).data().toString().endsWith('.'));
    }
    press(Qt::Key_Escape);
    app.activate();
    QVERIFY(app.document().canRedo());
    click(child(&app.window, "fixSafe"));
    app.accept();
    QCOMPARE(counts(app), "");
    QCOMPARE(app.document().stepsDone(), 2U);
    app.session().applyOrReport({}, [](Transaction& transaction) {
        return addNode(transaction,
                       {.nodeClass = NodeClass::ObjectType, .parent = ua::BaseObjectType, .name = "Valve"});
    });
    QVERIFY(!counts(app).isEmpty() && !isShown(&app.window, "fixSafe"));
}

void ProblemsTest::sharesTheIgnoreListWithTheCommandLine()
{
    const Driver app(faultyPlant());
    app.waitForFindings();
    enter(child(&app.window, "Filter the problems"), "mandatory");
    QTreeView* problems = app.view("problems");
    clickRow(problems, problems->model()->index(0, 0));
    QContextMenuEvent request(QContextMenuEvent::Keyboard, {}, {});
    QApplication::sendEvent(problems->viewport(), &request);
    takeMenuEntry(app, "Ignore mandatory-missing");
    QCOMPARE(counts(app), "2 errors");
    QVERIFY(!runCli({"check", app.path}).out.contains("mandatory-missing"));
    Driver other;
    other.window.openFile(app.path);
    QCOMPARE(counts(other), "2 errors");
}

void ProblemsTest::aBadgeLeavesTheScreenWithItsFinding()
{
    const Driver app(faultyPlant());
    app.waitForFindings();
    const QWidget* rows = app.view("tree")->viewport();
    // What was last painted, whereas grab() would paint anew.
    const auto onScreen = [&] {
        QTest::qWait(50);
        return app.window.screen()
            ->grabWindow(app.window.winId())
            .copy(QRect(rows->mapTo(&app.window, QPoint()), rows->size()))
            .toImage()
            .convertToFormat(QImage::Format_RGB32);
    };
    const QImage before = onScreen();
    app.session().setIgnored(*ruleNamed("mandatory-missing"), true);
    app.waitForFindings();
    const QImage after = onScreen();
    QVERIFY(after != before);
    app.view("tree")->viewport()->update();
    QCOMPARE(after, onScreen());
}

void ProblemsTest::findingsThatComeBeforeTheFirstPaintAreShown()
{
    Session session(Document::fromBytes(faultyPlant()));
    const ProblemModel problems(session);
    const QSignalSpy insertions(&problems, &QAbstractItemModel::rowsInserted);
    QVERIFY(!problems.hasChildren()); // All that a view asks of an empty model until it is painted.
    QTRY_VERIFY(!session.isChecking());
    QCOMPARE(insertions.count(), 1);
}

UASMITH_TEST(problems, ProblemsTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "problems_test.moc"
#endif
