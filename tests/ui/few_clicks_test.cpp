#include "model/operations/model_settings.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "tests/ui/driver.h"
#include "ui/features/deviations/deviation_commands.h"

#include <QAbstractItemModelTester>
#include <QApplication>
#include <QHeaderView>
#include <QLineEdit>
#include <QPushButton>
#include <QTableView>

namespace uasmith::test {

class FewClicksTest : public QObject {
    Q_OBJECT

private slots:
    void addsSiblingsWithDescriptions();
    void theTypePickerIsATreeBelowWhatIsLikely();
    void ordersMembers();
    void permissionsAreAGrid();
    void offersToUpdateTheInstances();
    void resetsTheChosenDifferences();
};

namespace {

QString descriptionAt(const Driver& driver, const QString& path)
{
    const auto texts = driver.space().get<LocalizedTexts>(at(driver.document(), path), Attribute::Description);
    return texts.empty() ? QString() : texts.front().text;
}

QPushButton* buttonTitled(const QWidget* parent, const QString& title)
{
    for (QPushButton* button : parent->findChildren<QPushButton*>())
        if (button->isVisible() && button->text().remove('&') == title)
            return button;
    throw Error("No button is titled " + title);
}

} // namespace

void FewClicksTest::addsSiblingsWithDescriptions()
{
    const Driver driver(pumpEdits, {});
    driver.goTo("PumpType");
    driver.run(command::addVariable);
    type("Speed");
    child(driver.dialog(), "Description")->setFocus();
    type("Of the shaft.");
    press(Qt::CTRL | Qt::Key_Return);
    type("Torque");
    driver.accept();
    driver.run(command::addVariable);
    type("Power");
    driver.accept();
    QCOMPARE(descriptionAt(driver, "Objects/Pump1/Speed"), "Of the shaft.");
    QCOMPARE(descriptionAt(driver, "PumpType/Torque"), "");
    QCOMPARE(driver.currentPath(), "PumpType/Power");
}

void FewClicksTest::theTypePickerIsATreeBelowWhatIsLikely()
{
    const Driver driver(
        pumpEdits + ", {'op': 'set', 'node': 'PumpType', 'attribute': 'Description', 'value': 'Moves water.'}", {});

    driver.goTo("Objects");
    driver.run(command::addObject);
    type("Log");
    pick(child(driver.dialog(), "Type"), "FileType");
    child(driver.dialog(), "Type")->setFocus();
    press(Qt::Key_Space);
    const QAbstractItemModel* rows = child<QTreeView>(QApplication::activePopupWidget())->model();
    new QAbstractItemModelTester(const_cast<QAbstractItemModel*>(rows), QApplication::activePopupWidget());
    QCOMPARE(rows->index(0, 0).data().toString(), "FileType");
    VERIFY_CONTAINS(rowsText(rows, 1, {0, 1, 2}), "PumpType|Moves water.|used");
    VERIFY_CONTAINS(rowsText(rows, 1, {0, 2}), "FolderType|used nearby");
    QVERIFY(rowNamed(rows, "BaseObjectType/FolderType/FileDirectoryType").isValid());
    press(Qt::Key_Escape);
    pick(child(driver.dialog(), "Type"), "PumpType");
    child(driver.dialog(), "Type")->setFocus();
    press(Qt::Key_Space);
    VERIFY_CONTAINS(rowsText(child<QTreeView>(QApplication::activePopupWidget())->model(), 1, {0, 2}),
                    "FileType|used recently");
    press(Qt::Key_Escape);
}

void FewClicksTest::ordersMembers()
{
    const Driver driver(pumpEdits, {});
    driver.goTo("PumpType");
    QTreeView* view = driver.view("Members");
    clickRow(view, rowNamed(view->model(), "Tag"));
    press(Qt::ALT | Qt::Key_Up);
    QCOMPARE(rowsText(view->model(), 1), "Tag\nFlow\n");
    QCOMPARE(view->currentIndex().row(), 0);
    driver.run(command::save);
    const DocumentPtr saved = Document::open(driver.path);
    QCOMPARE(childrenOf(saved->space(), at(*saved, "Objects/Pump1")).front(), at(*saved, "Objects/Pump1/Tag"));
}

void FewClicksTest::permissionsAreAGrid()
{
    const Driver driver(pumpEdits, {});
    driver.goTo("PumpType/Flow");
    click(child<QPushButton>(driver.field("RolePermissions")));
    auto* grid = child<QTableView>(driver.dialog(), "Rights of each role");
    new QAbstractItemModelTester(grid->model(), grid);
    clickRow(grid, grid->model()->index(0, 1));
    press({Qt::Key_Space, Qt::Key_Down, Qt::Key_Space});
    const QString role = grid->model()->headerData(1, Qt::Horizontal).toString().remove('\n');
    driver.accept();
    const auto permissions =
        driver.space().get<RolePermissions>(at(driver.document(), "Objects/Pump1/Flow"), Attribute::RolePermissions);
    QCOMPARE(permissions.size(), 1U);
    QCOMPARE(nodeName(driver.space(), permissions[0].role), role);
    QCOMPARE(permissions[0].permissions, 3U);

    driver.run(command::defaultPermissions);
    grid = child<QTableView>(driver.dialog(), "Rights of each role");
    QTest::mouseClick(grid->horizontalHeader()->viewport(), Qt::LeftButton, {}, QPoint(20, 8));
    driver.accept();
    QCOMPARE(ownEntry(Document::fromBytes(driver.document().bytes())->model()).permissions.at(0).permissions, 0x1FFFFU);
    QCOMPARE(schemaFaults(driver.document().bytes()), "");
}

void FewClicksTest::offersToUpdateTheInstances()
{
    const Driver driver(pumpEdits + R"(,
        {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Pump2', 'type': 'PumpType'},
        {'op': 'set', 'node': 'Objects/Pump2/Flow', 'attribute': 'Value', 'value': 2})",
                        {});
    driver.goTo("PumpType/Flow");
    enter(child<QLineEdit>(driver.field("Value")), "7");
    QCOMPARE(valueText(driver.document(), "Objects/Pump1/Flow"), "no value");
    click(buttonTitled(&driver.window, "Update instances"));
    QCOMPARE(valueText(driver.document(), "Objects/Pump1/Flow"), "7");
    QCOMPARE(valueText(driver.document(), "Objects/Pump2/Flow"), "2");
}

void FewClicksTest::resetsTheChosenDifferences()
{
    const Driver driver(pumpEdits + R"(,
        {'op': 'set', 'node': 'Objects/Pump1/Flow', 'attribute': 'AccessLevel', 'value': 3},
        {'op': 'set', 'node': 'Objects/Pump1/Tag', 'attribute': 'Historizing', 'value': true})",
                        {});
    driver.goTo("Pump1");
    driver.run(command::compareWithType);
    auto* view = child<QTreeView>(driver.dialog(), "Differences");
    new QAbstractItemModelTester(view->model(), view);
    QCOMPARE(rowsText(view->model(), 1, {0, 1}), "Pump1/Flow|AccessLevel\nPump1/Tag|Historizing\n");
    clickRow(view, view->model()->index(0, 0));
    press(Qt::Key_Space);
    driver.accept();
    QCOMPARE(driver.space().get<std::int64_t>(at(driver.document(), "Objects/Pump1/Flow"), Attribute::AccessLevel), 3);
    QVERIFY(!driver.space().get<bool>(at(driver.document(), "Objects/Pump1/Tag"), Attribute::Historizing));
}

UASMITH_TEST(few_clicks, FewClicksTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "few_clicks_test.moc"
#endif
