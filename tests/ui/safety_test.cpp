#include "model/base/progress.h"
#include "model/check/check.h"
#include "model/compare/comparison.h"
#include "model/document/recovery_file.h"
#include "model/formats/servers/bundle.h"
#include "tests/ui/driver.h"
#include "ui/session/background.h"
#include "ui/widgets/banner.h"
#include "ui/window/recovery.h"

#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QScopedValueRollback>
#include <csignal>
#ifdef Q_OS_UNIX
#include <sys/resource.h>
#endif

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
    void theEndOfAVeryDeepChainCanBeShownAndEdited();
};

namespace {

QStringList recoveryFiles()
{
    return QDir(RecoverySlot::folder()).entryList({"*.recovery"}, QDir::Files);
}

using Files = std::map<QString, QByteArray>;

Files recoveryFolder()
{
    Files files;
    for (const QFileInfo& file : QDir(RecoverySlot::folder()).entryInfoList({"*.recovery", "*.source"}))
        files[file.fileName()] = readBytes(file.filePath());
    return files;
}

/// What a kill leaves behind: the files, without a living owner.
void leaveBehind(const Files& files)
{
    QDir().mkpath(RecoverySlot::folder());
    for (const auto& [name, bytes] : files)
        writeBytes(RecoverySlot::folder() + '/' + name, bytes);
}

void leaveVersionOne(const QByteArray& source, const QByteArray& splices)
{
    leaveBehind({{"killed.recovery", R"({"modified":"","name":"test.NodeSet2.xml","path":"","size":-1,)"
                                     R"("source":"11111111-2222-3333-4444-555555555555","toUtf8":false,"version":1})"
                                     "\n" +
                                         splices},
                 {"killed.recovery.11111111-2222-3333-4444-555555555555.source", source}});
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
    Files left;
    const QTemporaryDir folder;
    const QString path = writeFile(folder, "pumps.xml", modelWith(pumpEdits)->bytes());
    {
        Driver first;
        first.window.openFile(path);
        renamePumpType(first);
        QTRY_VERIFY(currentRecoveryFile().contains("FanType"));
        QVERIFY(currentRecoveryFile().size() < 1000); // An edit does not copy the model.
        left = recoveryFolder();
        first.window.offerRecovery();
        QVERIFY(!isShown(&first.window, "recovery")); // Its window is alive.
        first.run(command::undo);
        QTRY_COMPARE(recoveryFiles(), QStringList());
    }
    leaveBehind(left);
    Driver next;
    next.window.offerRecovery();
    VERIFY_CONTAINS(child<Banner>(&next.window, "recovery")->text(), "pumps.xml");
    clickInBanner(next, "recovery", "Restore");
    QVERIFY(has(next.document(), "FanType") && next.document().isModified());
    next.goTo("FanType");
    enter(child<QLineEdit>(next.field("BrowseName")), "BlowerType");
    QTRY_VERIFY(currentRecoveryFile().contains("BlowerType"));
    QCOMPARE(RecoveryFile::readNodeSet(RecoverySlot::folder() + '/' + recoveryFiles()[0]), next.document().bytes());
    next.run(command::save);
    QVERIFY(readBytes(path).contains("BlowerType"));
    QTRY_VERIFY(QDir(RecoverySlot::folder()).entryList({"*.recovery", "*.source"}).isEmpty());
}

void SafetyTest::aVersionOneFileOfAnUntitledModelOpens()
{
    const QByteArray source = modelWith(pumpEdits)->bytes();
    const qsizetype name = source.indexOf("1:PumpType") + 2;
    leaveVersionOne(source, QString(R"([[%1,%2,"Fan"]])").arg(name).arg(name + 4).toUtf8());
    Driver driver;
    driver.window.offerRecovery();
    clickInBanner(driver, "recovery", "Restore");
    QVERIFY(has(driver.document(), "FanType") && driver.document().path().isEmpty());
}

void SafetyTest::aFileThatCannotBeRestoredIsKept()
{
    Driver driver;
    leaveVersionOne("<UANodeSet/>", R"([[5,500,""]])");
    driver.window.offerRecovery();
    clickInBanner(driver, "recovery", "Restore");
    VERIFY_CONTAINS(child<Banner>(&driver.window, "fileError")->text(), "killed.recovery");
    QTRY_VERIFY(!QFile::exists(RecoverySlot::folder() + "/killed.recovery.lock"));
    leaveBehind({{"killed.recovery", "{\"version\":2}\n"}});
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
    driver.run(command::save);
    QVERIFY(readBytes(driver.path) == theirs);
    clickInBanner(driver, "fileError", "Compare");
    VERIFY_CONTAINS(rowsText(driver.view("Results")->model(), 9, {1}), "Tog");
    clickInBanner(driver, "fileError", "Keep mine");
    driver.run(command::save);
    QVERIFY(readBytes(driver.path).contains("FanType"));

    writeBytes(driver.path, theirs);
    QTRY_VERIFY(isShown(&driver.window, "fileError"));
    clickInBanner(driver, "fileError", "Reload");
    QVERIFY(has(driver.document(), "PumpType/Tog"));
}

void SafetyTest::aFullDiskLeavesTheOldFileAndTheEdits()
{
    SKIP_ON_WINDOWS("It has no limit on the size of a process's files.");
#ifdef Q_OS_UNIX
    const Driver driver(pumpEdits, {});
    const QByteArray old = readBytes(driver.path);
    renamePumpType(driver);
    QTRY_VERIFY(currentRecoveryFile().contains("FanType"));
    rlimit fallback{};
    getrlimit(RLIMIT_FSIZE, &fallback);
    const rlimit tiny{1000, fallback.rlim_max};
    QVERIFY(std::signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
    setrlimit(RLIMIT_FSIZE, &tiny);
    driver.run(command::save);
    setrlimit(RLIMIT_FSIZE, &fallback);
    VERIFY_CONTAINS(child<Banner>(&driver.window, "fileError")->text(), "was not saved");
    QVERIFY(readBytes(driver.path) == old && driver.document().isModified());
    QCOMPARE(QDir(driver.folder.path()).entryList(QDir::Files | QDir::Hidden).size(), 1);
#endif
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
    QVERIFY_THROWS_EXCEPTION(Cancelled, makeBundle(*document));
}

void SafetyTest::theEndOfAVeryDeepChainCanBeShownAndEdited()
{
    const Driver driver(typeChain(100'000, "i=58"));
    driver.goTo("T100000Type");
    driver.run(command::diagram);
    enter(child<QLineEdit>(driver.field("BrowseName")), "LastType");
    QCOMPARE(driver.currentPath(), "LastType");
    driver.view("tree")->expandAll();
    QVERIFY(rowsText(driver.view("tree")->model(), 1000).count('\n') < 300);
}

UASMITH_TEST(safety, SafetyTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "safety_test.moc"
#endif
