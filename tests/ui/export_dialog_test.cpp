#include "tests/ui/driver.h"

#include <QLabel>
#include <QPlainTextEdit>

namespace uasmith::test {

class ExportDialogTest : public QObject {
    Q_OBJECT

private slots:
    void showsFindingsFirstAndExportsWhenTheUserInsists();
};

void ExportDialogTest::showsFindingsFirstAndExportsWhenTheUserInsists()
{
    const Driver driver(nodeSet("<UAView NodeId=\"ns=1;i=1\" BrowseName=\"1:&lt;b&gt;Side\"/><UAObject "
                                "NodeId=\"ns=1;i=2\" BrowseName=\"1:Untyped\"/>"));
    driver.run(command::exportForServer);
    const QDialog* dialog = driver.dialog();
    const QAbstractItemModel* findings = child<QTreeView>(dialog, "Findings")->model();
    VERIFY_CONTAINS(rowsText(findings), "Untyped");
    QVERIFY(!rowsText(findings).contains("asyncua"));
    choose(child(dialog, "Server"), "asyncua (Python)");
    VERIFY_CONTAINS(rowsText(findings), "<b>Side is a View");
    QVERIFY(!child(dialog, "accept")->isEnabled());

    child(dialog, "insist")->setFocus();
    press(Qt::Key_Space);
    enter(child(dialog, "Folder"), ".");
    VERIFY_CONTAINS(child<QLabel>(dialog, "verdict")->text(), "the model's own file");
    enter(child(dialog, "Folder"), "out");
    QVERIFY(QFile::exists(driver.folder.filePath("out/load-order.txt")));
    VERIFY_CONTAINS(child<QPlainTextEdit>(dialog)->toPlainText(), "import_xml");
    QVERIFY(!driver.document().isModified());
}

UASMITH_TEST(export_dialog, ExportDialogTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "export_dialog_test.moc"
#endif
