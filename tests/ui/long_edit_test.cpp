#include "model/document/recovery_file.h"
#include "model/document/script.h"
#include "model/types/instance_sample.h"
#include "tests/ui/driver.h"
#include "ui/window/recovery.h"

#include <QApplication>
#include <QDeadlineTimer>
#include <QDir>
#include <QLabel>
#include <QPushButton>

namespace uasmith::test {

class LongEditTest : public QObject {
    Q_OBJECT

private slots:
    void itShowsProgressShutsOutTheWindowAndCanBeCancelled();
    void aDialogSaysThatItCountsASample();
    void aDialogRefusesWhatOnlyALateInstanceForbids();
    void aLargeEditAndItsUndoShowTheirProgress();
    void aCancellationInTheLastPhaseStillCounts();
    void aLargeEditReachesTheRecoveryFile();
};

void LongEditTest::itShowsProgressShutsOutTheWindowAndCanBeCancelled()
{
    const Driver app(pumpEdits, {});
    app.goTo("Pump1");
    const QByteArray before = app.document().bytes();
    bool hasTimerFired = false;
    bool hadTimerFired = true;
    bool wasPainted = true;
    QWidget* tree = app.view("tree");
    QTimer timer;
    connect(&timer, &QTimer::timeout, this, [&] { hasTimerFired = true; });
    timer.start(1);
    const EditResult result = app.session().apply("Add", [&](Transaction& transaction) {
        scriptOperation({{"op", "add"}, {"class", "Object"}, {"parent", "Objects"}, {"name", "Half"}})(transaction);
        QApplication::postEvent(tree, new QKeyEvent(QEvent::KeyPress, Qt::Key_Up, {}));
        for (const QDeadlineTimer patience(30'000); !patience.hasExpired();) {
            reportProgress(1, 2);
            if (auto* dialog = app.window.findChild<QDialog*>("progress"); dialog && dialog->isVisible()) {
                hadTimerFired = hasTimerFired;
                wasPainted = app.window.updatesEnabled();
                QTest::mouseClick(dialog->findChild<QPushButton*>(), Qt::LeftButton);
            }
        }
        return Node::None;
    });
    QVERIFY(!hadTimerFired);
    QVERIFY(!wasPainted);
    QCOMPARE(result.status, EditResult::Status::Cancelled);
    QCOMPARE(app.document().bytes(), before);
    QCOMPARE(app.currentPath(), "Pump1");
    QVERIFY(app.window.updatesEnabled() && !app.window.findChild<QDialog*>("progress"));
    QTRY_VERIFY(hasTimerFired);
}

void LongEditTest::aDialogSaysThatItCountsASample()
{
    const Driver app(pumpEdits + ", {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Pump2', 'type': "
                                 "'PumpType', 'count': 300}",
                     {});
    app.goTo("PumpType");
    app.run(command::addVariable);
    type("Speed");
    VERIFY_CONTAINS(child<QLabel>(app.dialog(), "verdict")->text(), "After the first 200 instances");
    app.accept();
    QVERIFY(has(app.document(), "Objects/Pump301/Speed"));
}

void LongEditTest::aDialogRefusesWhatOnlyALateInstanceForbids()
{
    const Driver app(pumpEdits + ", {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Pump2', 'type': "
                                 "'PumpType', 'count': 300}, "
                                 "{'op': 'add', 'class': 'Method', 'parent': 'Objects/Pump290', 'name': 'Start'}",
                     {});
    app.goTo("PumpType");
    app.run(command::addVariable);
    type("Start");
    VERIFY_CONTAINS(child<QLabel>(app.dialog(), "verdict")->text(), "Pump290/Start");
    QVERIFY(!child<QPushButton>(app.dialog(), "accept")->isEnabled());
    type("s");
    QVERIFY(child<QPushButton>(app.dialog(), "accept")->isEnabled());
}

void LongEditTest::aLargeEditAndItsUndoShowTheirProgress()
{
    const Driver app(pumpEdits, {});
    // The edit reports no progress of its own, but changes nodes until the dialog is there.
    const EditResult result = app.session().apply("Count", [&](Transaction& transaction) {
        const Node flow = at(app.document(), "Objects/Pump1/Flow");
        double interval = 0;
        for (const QDeadlineTimer patience(30'000); !app.window.findChild<QDialog*>("progress");) {
            transaction.set(flow, Attribute::MinimumSamplingInterval, ++interval);
            if (patience.hasExpired())
                throw Error("No progress is shown.");
        }
        return Node::None;
    });
    QVERIFY2(result.isApplied(), qPrintable(result.reason));

    Progress progress;
    std::size_t reports = 0;
    progress.onReport = [&reports] { ++reports; };
    progress.isCancelled = true; // Half of a step cannot be undone.
    Progress::current = &progress;
    const auto detach = qScopeGuard([] { Progress::current = nullptr; });
    app.document().undo();
    QCOMPARE_GT(reports, 1U);
    QVERIFY(!app.document().isModified());
}

void LongEditTest::aCancellationInTheLastPhaseStillCounts()
{
    const Driver app(pumpEdits, {});
    const QByteArray before = app.document().bytes();
    const bool isDone = app.session().applyMany([&](Document& document) {
        Document::Outcome outcome = document.apply(
            "Add", scriptOperation({{"op", "add"}, {"class", "Object"}, {"parent", "Objects"}, {"name", "Late"}}));
        for (const QDeadlineTimer patience(30'000); !patience.hasExpired() && !Progress::current->isCancelled;) {
            noteSmallStep();
            if (auto* dialog = app.window.findChild<QDialog*>("progress"); dialog && dialog->isVisible())
                QTest::mouseClick(dialog->findChild<QPushButton*>(), Qt::LeftButton);
        }
        return outcome;
    });
    QVERIFY(!isDone && !app.document().canUndo());
    QCOMPARE(app.document().bytes(), before);
}

void LongEditTest::aLargeEditReachesTheRecoveryFile()
{
    const Driver app(pumpEdits + ", {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Pump2', 'type': "
                                 "'PumpType', 'count': 8000}",
                     {});
    for (const auto& [from, to] : {std::pair{"PumpType/Flow", "Rate"}, {"PumpType/Rate", "Throughput"}}) {
        QVERIFY(app.session().applyOrReport(
            "Rename", scriptOperation({{"op", "set"}, {"node", from}, {"attribute", "BrowseName"}, {"value", to}})));
        QApplication::processEvents(); // The patch is begun, and the second edit overtakes it.
    }
    const QByteArray edited = app.document().bytes();
    const auto isRecoverable = [&edited] {
        const QFileInfoList files = QDir(RecoverySlot::folder()).entryInfoList({"*.recovery"}, QDir::Files);
        return files.size() == 1 && RecoveryFile::readNodeSet(files[0].filePath()) == edited;
    };
    QTRY_VERIFY_WITH_TIMEOUT(isRecoverable(), 60'000);
}

UASMITH_TEST(long_edit, LongEditTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "long_edit_test.moc"
#endif
