#include "tests/ui/driver.h"

#include <QAbstractItemModelTester>
#include <QLabel>
#include <QPlainTextEdit>
#include <QPushButton>

namespace uasmith::test {

class ExportDialogTest : public QObject {
    Q_OBJECT

private slots:
    void showsEachStacksVerdictAndStopsOnlyAtARefusal();
    void fixesWhatAServerWouldLose();
};

namespace {

void chooseServer(const QDialog* dialog, const QString& label)
{
    auto* table = child<QTreeView>(dialog, "Server");
    clickRow(table, rowNamed(table->model(), label));
}

} // namespace

void ExportDialogTest::showsEachStacksVerdictAndStopsOnlyAtARefusal()
{
    const Driver driver(nodeSet(R"(<UAObject NodeId="ns=1;i=2" BrowseName="1:Untyped"/>
        <UAObjectType NodeId="ns=1;i=1" BrowseName="1:&lt;b&gt;FileType"><References>
        <Reference ReferenceType="i=45" IsForward="false">i=15437</Reference></References></UAObjectType>)"));
    driver.run(command::exportForServer);
    const QDialog* dialog = driver.dialog();
    QAbstractItemModel* verdicts = child<QTreeView>(dialog, "Server")->model();
    const QAbstractItemModelTester tester(verdicts);
    for (const char* row :
         {"open62541|1.4.11|Fails|<b>FileType uses ConfigurationFileType", "node-opcua|2.182.2|Loads|",
          "asyncua (Python)|2.1.0|Loads|", "Eclipse Milo (Java)|1.1.6|Loads|", "Any server||Fails|"})
        VERIFY_CONTAINS(rowsText(verdicts, 1, {0, 1, 2, 3}), row);

    // The model has errors, which this server tolerates.
    chooseServer(dialog, "asyncua (Python)");
    VERIFY_CONTAINS(rowsText(child<QTreeView>(dialog, "Findings")->model()), "Untyped");
    QVERIFY(child(dialog, "accept")->isEnabled());
    QVERIFY(!isShown(dialog, "force"));
    choose(child(dialog, "Release"), "1.1.8");
    VERIFY_CONTAINS(rowsText(verdicts, 1, {0, 1, 2}), "asyncua (Python)|1.1.8|Fails");
    QVERIFY(!child(dialog, "accept")->isEnabled());

    child(dialog, "force")->setFocus();
    press(Qt::Key_Space);
    enter(child(dialog, "Folder"), ".");
    VERIFY_CONTAINS(child<QLabel>(dialog, "verdict")->text(), "the model's own file");
    enter(child(dialog, "Folder"), "out");
    QCOMPARE(readBytes(driver.folder.filePath("out/server/requirements.txt")), "asyncua==1.1.8\n");
    VERIFY_CONTAINS(child<QPlainTextEdit>(dialog)->toPlainText(), "import_xml");
    QVERIFY(!driver.document().isModified());
}

void ExportDialogTest::fixesWhatAServerWouldLose()
{
    const Driver driver(R"(
        {'op': 'add', 'class': 'DataType', 'parent': 'Structure', 'name': 'GridDataType',
         'fields': [{'name': 'Cells', 'dataType': 'Int32', 'valueRank': 2}]},
        {'op': 'add', 'class': 'Variable', 'parent': 'Objects', 'name': 'Board', 'dataType': 'GridDataType',
         'value': {'Cells': [[1, 2], [3, 4]]}})",
                        {});
    driver.run(command::exportForServer);
    const QDialog* dialog = driver.dialog();
    const QAbstractItemModel* verdicts = child<QTreeView>(dialog, "Server")->model();
    chooseServer(dialog, "open62541");
    VERIFY_CONTAINS(rowsText(verdicts, 1, {0, 2, 3}),
                    "open62541|Incomplete|The value of Board does not reach a client");
    QVERIFY(child(dialog, "accept")->isEnabled());
    QCOMPARE(child<QPushButton>(dialog, "fix")->text(), "Remove the value");
    click(child(dialog, "fix"));
    VERIFY_CONTAINS(rowsText(verdicts, 1, {0, 2}), "open62541|Loads");
    QCOMPARE(driver.document().undoLabel(), "Remove the value");
}

UASMITH_TEST(export_dialog, ExportDialogTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "export_dialog_test.moc"
#endif
