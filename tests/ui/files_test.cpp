#include "tests/ui/driver.h"
#include "ui/session/settings.h"
#include "ui/widgets/banner.h"

#include <QLineEdit>
#include <QMenu>
#include <QMessageBox>
#include <QMimeData>
#include <QPushButton>
#include <QSplitter>

namespace uasmith::test {

class FilesTest : public QObject {
    Q_OBJECT

private slots:
    void createsAndSavesANewModel();
    void saveAsLeavesTheFirstFile();
    void asksBeforeWorkIsLost();
    void opensByDialogDropAndRecentFiles();
    void aBadFileIsExplainedAndReplacesNothing();
    void aMissingModelIsLocatedFromTheBanner();
    void remembersTheLayout();
};

namespace {

void answerQuestion(QMessageBox::StandardButton answer)
{
    whenModal([answer](QWidget* box) { click(qobject_cast<QMessageBox*>(box)->button(answer)); });
}

void describeCurrent(const Driver& app, const QString& node)
{
    app.goTo(node);
    enter(app.field("Description"), "Changed");
}

} // namespace

void FilesTest::createsAndSavesANewModel()
{
    const Driver app;
    whenModal([](QWidget* dialog) {
        type("urn:example:mine");
        enter(child<QLineEdit>(dialog, "Search the models"), "DI");
        press(Qt::Key_Return);
    });
    app.run(command::newModel);
    app.activate();
    QVERIFY(has(app.document(), "DeviceType"));
    answerFileDialog(app.folder.filePath("mine"));
    app.run(command::save);
    QCOMPARE(schemaFaults(readBytes(app.folder.filePath("mine.xml"))), "");
    QVERIFY(app.window.windowTitle().startsWith("mine.xml"));
    QCOMPARE(Settings().recentFiles().first(), app.folder.filePath("mine.xml"));
}

void FilesTest::saveAsLeavesTheFirstFile()
{
    const Driver app(pumpEdits, {});
    const QByteArray before = readBytes(app.path);
    describeCurrent(app, "PumpType");
    answerFileDialog(app.folder.filePath("copy.xml"));
    app.run(command::saveAs);
    QCOMPARE(readBytes(app.path), before);
    VERIFY_CONTAINS(readBytes(app.folder.filePath("copy.xml")), "Changed");
}

void FilesTest::asksBeforeWorkIsLost()
{
    Driver app(pumpEdits, {});
    describeCurrent(app, "PumpType");
    answerQuestion(QMessageBox::Cancel);
    QVERIFY(!app.window.close());
    answerQuestion(QMessageBox::Cancel);
    QVERIFY(!app.window.openFile(bundledDi));
    QVERIFY(app.window.isWindowModified());
    answerQuestion(QMessageBox::Save);
    QVERIFY(app.window.close());
    VERIFY_CONTAINS(readBytes(app.path), "Changed");
}

void FilesTest::opensByDialogDropAndRecentFiles()
{
    Driver app;
    const QString first = writeFile(app.folder, "first & best.xml", modelWith(pumpEdits)->bytes());
    answerFileDialog(first);
    app.run(command::open);
    QCOMPARE(app.document().path(), first);

    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(bundledDi)});
    QDragEnterEvent arrival(QPoint(9, 9), Qt::CopyAction, &data, Qt::LeftButton, {});
    QDropEvent drop(QPoint(9, 9), Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&app.window, &arrival);
    QApplication::sendEvent(&app.window, &drop);
    QTRY_COMPARE(app.document().path(), bundledDi);

    app.activate();
    press(Qt::ALT | Qt::Key_F);
    press(Qt::Key_R);
    press(Qt::Key_Down);
    press(Qt::Key_Return);
    QTRY_COMPARE(app.document().path(), first);
}

void FilesTest::aBadFileIsExplainedAndReplacesNothing()
{
    Driver app(pumpEdits, {});
    QVERIFY(!app.window.openFile(writeFile(app.folder, "bad.xml", "<UANodeSet>\n  </Oops>")));
    VERIFY_CONTAINS(child<Banner>(&app.window, "fileError")->text(), "line 2, column 3: The XML is not well-formed");
    QVERIFY(has(app.document(), "PumpType"));
    QVERIFY(app.window.openFile(writeFile(app.folder, "lapse.xml", nodeSet("\n<!-- a -- b -->"))));
    VERIFY_CONTAINS(child<Banner>(&app.window, "syntaxFaults")->text(), "Line 20, column 8");
}

void FilesTest::aMissingModelIsLocatedFromTheBanner()
{
    const Driver app(nodeSet({}).replace("<RequiredModel", "<RequiredModel ModelUri=\"urn:base\"/><RequiredModel"));
    auto* banner = child<Banner>(&app.window, "missingModels");
    VERIFY_CONTAINS(banner->text(), "urn:base");
    answerFileDialog(
        writeFile(app.folder, "far/base.xml", modelWith(pumpEdits)->bytes().replace("urn:test", "urn:base")));
    click(child<QPushButton>(banner));
    QVERIFY(!banner->isVisible());
    QVERIFY(has(app.document(), "PumpType"));
}

void FilesTest::remembersTheLayout()
{
    // As version 0.1.0 has left it.
    QSplitter splitter;
    splitter.addWidget(new QWidget);
    splitter.addWidget(new QWidget);
    splitter.setSizes({3000, 7000});
    Settings().setLayout("panels", {});
    Settings().setLayout("navigator", splitter.saveState());
    int width = 0;
    {
        Driver app(pumpEdits, {});
        QWidget* tree = app.field("treePanel");
        QTRY_COMPARE(tree->width(), app.window.width() * 3 / 10);
        const QPoint separator(tree->width() + 2, 200);
        QTest::mousePress(tree->parentWidget(), Qt::LeftButton, {}, separator);
        QTest::mouseMove(tree->parentWidget(), separator - QPoint(90, 0));
        QTRY_COMPARE(tree->width(), separator.x() - 92);
        QTest::mouseRelease(tree->parentWidget(), Qt::LeftButton, {}, separator - QPoint(90, 0));
        width = tree->width();
        app.window.close();
    }
    const Driver app(pumpEdits, {});
    QTRY_COMPARE(app.field("treePanel")->width(), width);
}

UASMITH_TEST(files, FilesTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "files_test.moc"
#endif
