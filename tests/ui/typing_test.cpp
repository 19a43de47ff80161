#include "model/check/check.h"
#include "model/types/builtin.h"
#include "tests/support/case_folder.h"
#include "tests/support/registry.h"
#include "tests/ui/driver.h"
#include "ui/widgets/banner.h"

#include <QClipboard>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QMessageBox>
#include <QToolButton>

#include <future>

namespace uasmith::test {

/// Nothing that is typed into the window, or held only by it, is lost without a word.
class TypingTest : public QObject {
    Q_OBJECT
private slots:
    void tabMovesOnInATable();
    void aToolCommitsTheOpenCellAndSelectsTheNewName();
    void anOpenCellIsCommittedBeforeAnythingElse();
    void typingGoesIntoANewItemAndShrinkingAsks();
    void aRefusedTextIsNamedBeforeItGoes();
    void aCancelledEditShowsTheModelAgain();
    void renamingAStateKeepsTheOthersNumbers();
    void aFlagChangesAllSelectedNodes();
    void theClipboardChangesNothingDuringBackgroundWork();
    void anExceptionEndsOnlyItsEvent();
    void aDeletedFileIsAnnouncedAndAskedAbout();
};

namespace {

const QString structureEdits = "{'op': 'add', 'class': 'DataType', 'parent': 'Structure', 'name': 'JobDataType'}";

QString fieldsOfJob(const Driver& app)
{
    QStringList fields;
    for (const DataTypeField& field : ownFields(app.space(), at(app.document(), "JobDataType")))
        fields.append(field.name + ':' + toQt(app.space().nameOf(field.dataType)));
    return fields.join(' ');
}

void clickTool(const Driver& app, const QString& text)
{
    for (QToolButton* button : app.window.findChildren<QToolButton*>())
        if (button->isVisible() && button->text() == text)
            return click(button);
    QFAIL("no such button");
}

void startTypingAValue(const Driver& app, const QString& text)
{
    QTreeView* editor = app.view("Value editor");
    clickRow(editor, editor->model()->index(0, 1));
    type(text);
}

void answerWith(QMessageBox::StandardButton button, QString* question = nullptr)
{
    whenModal([=](QWidget* box) {
        if (question)
            *question = qobject_cast<QMessageBox*>(box)->text();
        click(qobject_cast<QMessageBox*>(box)->button(button));
    });
}

QString bannerText(const Driver& app, const QString& name)
{
    return isShown(&app.window, name) ? child<Banner>(&app.window, name)->text() : QString();
}

} // namespace

void TypingTest::tabMovesOnInATable()
{
    const Driver app(structureEdits, {});
    app.goTo("JobDataType");
    clickTool(app, "Add field");
    type("Duration");
    press(Qt::Key_Tab);
    type("Double");
    press(Qt::Key_Tab);
    app.activate();
    QCOMPARE(fieldsOfJob(app), "Duration:Double");
    QTreeView* table = app.view("Fields");
    const auto column = [table] {
        return table->model()->headerData(table->currentIndex().column(), Qt::Horizontal).toString();
    };
    QCOMPARE(column(), "ValueRank");
    for (int i = 0; i < 4; ++i)
        press(Qt::Key_Tab);
    QCOMPARE(column(), "Description");
    type("How long");
    press(Qt::SHIFT | Qt::Key_Backtab);
    QCOMPARE(column(), "Subtypes");
    VERIFY_CONTAINS(app.document().bytes(), "<Description>How long</Description>");
}

void TypingTest::aToolCommitsTheOpenCellAndSelectsTheNewName()
{
    const Driver app(structureEdits, {});
    app.goTo("JobDataType");
    for (const char* name : {"Alpha", "Beta"}) {
        clickTool(app, "Add field");
        type(name);
    }
    press(Qt::Key_Return);
    QCOMPARE(fieldsOfJob(app), "Alpha:String Beta:String");
}

void TypingTest::anOpenCellIsCommittedBeforeAnythingElse()
{
    const Driver app(CaseFolder("cell-text-lost").read("m.xml"));
    app.goTo("TankType/Level");
    startTypingAValue(app, "88.5");
    QTreeView* tree = app.view("tree");
    clickRow(tree, tree->currentIndex().siblingAtRow(tree->currentIndex().row() == 0 ? 1 : 0));
    QCOMPARE(app.currentPath(), "TankType/Count");
    QCOMPARE(valueText(app.document(), "TankType/Level"), "88.5");

    app.goTo("TankType/Level");
    startTypingAValue(app, "7");
    app.run(command::back);
    QCOMPARE(app.currentPath(), "TankType/Count");
    QCOMPARE(valueText(app.document(), "TankType/Level"), "7");
}

void TypingTest::typingGoesIntoANewItemAndShrinkingAsks()
{
    const Driver app("{'op': 'add', 'class': 'Variable', 'parent': 'Objects', 'name': 'Steps', 'dataType': 'Int32', "
                     "'valueRank': 1, 'value': [5, 6]}",
                     {});
    app.goTo("Objects/Steps");
    clickTool(app, "Add item");
    type("180");
    press(Qt::Key_Return);
    QCOMPARE(valueText(app.document(), "Objects/Steps"), "[5, 6, 180]");

    startTypingAValue(app, "2");
    QString question;
    answerWith(QMessageBox::Cancel, &question);
    press(Qt::Key_Return);
    QCOMPARE(question, "Steps loses 180.");
    QCOMPARE(valueText(app.document(), "Objects/Steps"), "[5, 6, 180]");
}

void TypingTest::aRefusedTextIsNamedBeforeItGoes()
{
    Driver app(CaseFolder("unguarded-losses").read("m.xml"));
    app.goTo("TankType/Level");
    startTypingAValue(app, "1,500");
    QTreeView* tree = app.view("tree");
    clickRow(tree, tree->currentIndex().parent());
    VERIFY_CONTAINS(bannerText(app, "refusal"), "\"1,500\" is not stored. The comma");

    app.goTo("TankType/Level");
    app.run(command::rename);
    type("Count");
    QVERIFY(!app.window.close());
    VERIFY_CONTAINS(bannerText(app, "refusal"), "What you typed for BrowseName of Level is not stored.");
    QVERIFY(app.window.close());
}

void TypingTest::aCancelledEditShowsTheModelAgain()
{
    const Driver app(CaseFolder("cancel-counts-as-success").read("m.xml"));
    app.goTo("KidDataType");
    auto* picker = child<QComboBox>(&app.window, "Supertype");
    const QString before = picker->currentText();
    QString question;
    answerWith(QMessageBox::Cancel, &question);
    pick(picker, "OtherRecDataType");
    VERIFY_CONTAINS(question, "loses");
    QCOMPARE(picker->currentText(), before);
    QVERIFY(!app.document().isModified());
}

void TypingTest::renamingAStateKeepsTheOthersNumbers()
{
    const Driver app(CaseFolder("enum-value-above-int32").read("m.xml"));
    app.goTo("Code");
    QTreeView* states = child<QTreeView>(app.field("EnumValues"));
    VERIFY_CONTAINS(rowsText(states->model(), 1, {0, 1}), "Bad|2147483648");
    clickRow(states, rowNamed(states->model(), "Good"));
    type("Fine");
    press(Qt::Key_Return);
    QCOMPARE(app.document().bytes(), readBytes(app.path).replace(">Good<", ">Fine<"));
}

void TypingTest::aFlagChangesAllSelectedNodes()
{
    const Driver app("{'op': 'add', 'class': 'Variable', 'parent': 'Objects', 'name': 'Tag', 'count': 3},"
                     "{'op': 'set', 'node': 'Objects/Tag1', 'attribute': 'AccessLevel', 'value': 5}",
                     {});
    app.goTo("Objects/Tag1");
    QTreeView* tree = app.view("tree");
    clickRow(tree, tree->indexBelow(tree->currentIndex()), Qt::ControlModifier);
    VERIFY_CONTAINS(child<QLabel>(&app.window, "selectionNote")->text(), "2 nodes are selected");
    const QMenu* menu = app.field("AccessLevel")->findChild<QMenu*>();
    menu->actions()[1]->trigger();
    QList<unsigned> levels;
    for (const char* path : {"Objects/Tag1", "Objects/Tag2", "Objects/Tag3"})
        levels.append(app.space()[at(app.document(), path)].accessLevel);
    QCOMPARE(levels, (QList<unsigned>{7, 3, 1}));
    QCOMPARE(app.document().stepsDone(), 1U);
}

void TypingTest::theClipboardChangesNothingDuringBackgroundWork()
{
    Driver app(pumpEdits, {});
    app.goTo("PumpType");
    std::promise<void> copied;
    whenModal([&](QWidget*) {
        QApplication::clipboard()->setText("from another program");
        QVERIFY(app.session().apply({}, [](Transaction&) { return Node::None; }).isRefused());
        copied.set_value();
    });
    const std::uint32_t handles = app.space().handleCount();
    app.session().readInBackground(&app.window, "Reading…", [&app, done = copied.get_future().share()] {
        while (done.wait_for(std::chrono::milliseconds(1)) != std::future_status::ready)
            checkAll(app.session().model());
    });
    QCOMPARE(app.space().handleCount(), handles);
    QTRY_VERIFY(app.window.action(command::addVariable)->isEnabled());
}

void TypingTest::anExceptionEndsOnlyItsEvent()
{
    Driver app(pumpEdits, {});
    const EditResult result = app.session().apply({}, [](Transaction&) -> Node { throw std::bad_alloc(); });
    QCOMPARE(result.reason, "There is not enough memory.");
    QMetaObject::invokeMethod(&app.window, [] { throw std::out_of_range("thrown on purpose"); }, Qt::QueuedConnection);
    QTRY_VERIFY(bannerText(app, "fileError").contains("thrown on purpose"));
    VERIFY_CONTAINS(bannerText(app, "fileError"), "Your edits are still here");
}

void TypingTest::aDeletedFileIsAnnouncedAndAskedAbout()
{
    Driver app(pumpEdits, {});
    const QByteArray bytes = readBytes(app.path);
    QFile::remove(app.path);
    QTRY_VERIFY(bannerText(app, "fileError").contains("was deleted or moved"));
    QVERIFY(app.window.isWindowModified());
    answerWith(QMessageBox::Save);
    QVERIFY(app.window.close());
    QCOMPARE(readBytes(app.path), bytes);
}

UASMITH_TEST(typing, TypingTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "typing_test.moc"
#endif
