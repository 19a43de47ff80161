#include "model/document/script.h"
#include "model/types/instance_sample.h"
#include "tests/ui/driver.h"

#include <QApplication>
#include <QDeadlineTimer>
#include <QLabel>
#include <QPushButton>

namespace uasmith::test {

class LongEditTest : public QObject {
    Q_OBJECT

private slots:
    void itShowsProgressShutsOutTheWindowAndCanBeCancelled();
    void aDialogSaysThatItCountsASample();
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
    VERIFY_CONTAINS(child<QLabel>(app.dialog(), "verdict")->text(), "Only the first 200 instances");
    app.accept();
    QVERIFY(has(app.document(), "Objects/Pump301/Speed"));
}

UASMITH_TEST(long_edit, LongEditTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "long_edit_test.moc"
#endif
