#include "model/export/bundle.h"
#include "model/review/comparison.h"
#include "model/rules/check.h"
#include "model/space/progress.h"
#include "tests/support/driver.h"
#include "ui/common/background.h"
#include "ui/common/banner.h"
#include "ui/window/recovery.h"

#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QScopedValueRollback>
#include <csignal>
#include <sys/resource.h>

namespace uasmith::test {

class SafetyTest : public QObject {
    Q_OBJECT

private slots:
    void editsComeBackAfterAKill();
    void aVersionOneFileOfAnUntitledModelOpens();
    void aFileThatCannotBeRestoredIsKept();
    void aFileChangedOnDiskIsNeverOverwrittenUnasked();
    void aFullDiskLeavesTheOldFileAndTheEdits();
    void aLongTaskCanBeCancelled();
};

namespace {

QStringList recoveryFiles()
{
    return QDir(RecoverySlot::folder()).entryList({"*.recovery"}, QDir::Files);
}

/// What a kill leaves behind: the file, without a living owner.
void leaveBehind(const QByteArray& bytes)
{
    QDir().mkpath(RecoverySlot::folder());
    writeBytes(RecoverySlot::folder() + "/killed.recovery", bytes);
}

QByteArray currentRecoveryFile()
{
    return recoveryFiles().size() == 1 ? readBytes(RecoverySlot::folder() + '/' + recoveryFiles()[0]) : QByteArray();
}

void renamePumpType(const Driver& driver)
{
    driver.goTo("PumpType");
    enter(child<QLineEdit>(driver.field("BrowseName")), "FanType");
}

void clickInBanner(const Driver& driver, const QString& banner, const QString& label)
{
    for (QPushButton* button : child(&driver.window, banner)->findChildren<QPushButton*>())
        if (button->isVisible() && button->text() == label)
            return click(button);
    QFAIL("no such button");
}

void agreeToDiscard()
{
    whenModal([](QWidget* box) { click(qobject_cast<QMessageBox*>(box)->button(QMessageBox::Discard)); });
}

} // namespace

void SafetyTest::editsComeBackAfterAKill()
{
    QByteArray left;
    const QTemporaryDir folder;
    const QString path = writeFile(folder, "pumps.xml", modelWith(pumpEdits)->bytes());
    {
        Driver first;
        first.window.openFile(path);
        renamePumpType(first);
        QTRY_VERIFY(currentRecoveryFile().contains("FanType"));
        left = currentRecoveryFile();
        first.window.offerRecovery();
        QVERIFY(!isShown(&first.window, "recovery")); // Its window is alive.
        first.run(Command::Undo);
        QTRY_COMPARE(recoveryFiles(), QStringList());
    }
    leaveBehind(left);
    Driver next;
    next.window.offerRecovery();
    VERIFY_CONTAINS(child<Banner>(&next.window, "recovery")->text(), "pumps.xml");
    clickInBanner(next, "recovery", "Restore");
    QVERIFY(has(next.document(), "FanType") && next.document().isModified());
    QCOMPARE(recoveryFiles().size(), 1);
    next.run(Command::Save);
    QVERIFY(readBytes(path).contains("FanType"));
    QTRY_COMPARE(recoveryFiles(), QStringList());
}

void SafetyTest::aVersionOneFileOfAnUntitledModelOpens()
{
    leaveBehind(R"({"modified":"","name":"test.NodeSet2.xml","path":"","size":-1,"version":1})"
                "\n" +
                modelWith(pumpEdits)->bytes());
    Driver driver;
    driver.window.offerRecovery();
    clickInBanner(driver, "recovery", "Restore");
    QVERIFY(has(driver.document(), "PumpType") && driver.document().path().isEmpty());
}

void SafetyTest::aFileThatCannotBeRestoredIsKept()
{
    Driver driver;
    leaveBehind("{\"version\":1}\n<UANodeSet><a>");
    driver.window.offerRecovery();
    clickInBanner(driver, "recovery", "Restore");
    VERIFY_CONTAINS(child<Banner>(&driver.window, "fileError")->text(), "killed.recovery");
    QTRY_VERIFY(!QFile::exists(RecoverySlot::folder() + "/killed.recovery.lock"));
    leaveBehind("{\"version\":2}\n");
    driver.window.offerRecovery();
    VERIFY_CONTAINS(child<Banner>(&driver.window, "recovery")->text(), "later version");
    agreeToDiscard();
    clickInBanner(driver, "recovery", "Discard");
    QCOMPARE(recoveryFiles(), QStringList());
}

void SafetyTest::aFileChangedOnDiskIsNeverOverwrittenUnasked()
{
    const Driver driver(pumpEdits, {});
    const QByteArray theirs = readBytes(driver.path).replace("Tag", "Tog");
    renamePumpType(driver);
    writeBytes(driver.path, theirs);
    driver.run(Command::Save);
    QVERIFY(readBytes(driver.path) == theirs);
    clickInBanner(driver, "fileError", "Compare");
    VERIFY_CONTAINS(rowsText(driver.view("Results")->model(), 9, {1}), "Tog");
    clickInBanner(driver, "fileError", "Keep mine");
    driver.run(Command::Save);
    QVERIFY(readBytes(driver.path).contains("FanType"));

    writeBytes(driver.path, theirs);
    QTRY_VERIFY(isShown(&driver.window, "fileError"));
    clickInBanner(driver, "fileError", "Reload");
    QVERIFY(has(driver.document(), "PumpType/Tog"));
}

void SafetyTest::aFullDiskLeavesTheOldFileAndTheEdits()
{
    const Driver driver(pumpEdits, {});
    const QByteArray old = readBytes(driver.path);
    renamePumpType(driver);
    QTRY_VERIFY(currentRecoveryFile().contains("FanType"));
    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit tiny{1000, usual.rlim_max};
    QVERIFY(std::signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
    setrlimit(RLIMIT_FSIZE, &tiny);
    driver.run(Command::Save);
    setrlimit(RLIMIT_FSIZE, &usual);
    VERIFY_CONTAINS(child<Banner>(&driver.window, "fileError")->text(), "Not saved");
    QVERIFY(readBytes(driver.path) == old && driver.document().isModified());
    QCOMPARE(QDir(driver.folder.path()).entryList(QDir::Files | QDir::Hidden).size(), 1);
}

void SafetyTest::aLongTaskCanBeCancelled()
{
    Driver driver;
    whenModal([](QWidget* dialog) { click(child<QPushButton>(dialog)); });
    const auto endless = [] {
        while (true)
            reportProgress(1, 2);
    };
    QVERIFY_THROWS_EXCEPTION(Cancelled, runInBackground(&driver.window, "Working", endless));

    const DocumentPtr document = modelWith(pumpEdits);
    Progress cancelled;
    cancelled.isCancelled = true;
    const QScopedValueRollback current(Progress::current, &cancelled);
    QVERIFY_THROWS_EXCEPTION(Cancelled, Document::open(bundledDi));
    QVERIFY_THROWS_EXCEPTION(Cancelled, checkAll(document->model()));
    QVERIFY_THROWS_EXCEPTION(Cancelled, compareModels(document->model(), document->model()));
    QVERIFY_THROWS_EXCEPTION(Cancelled, makeBundle(*document, false));
}

UASMITH_TEST(safety, SafetyTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "safety_test.moc"
#endif
