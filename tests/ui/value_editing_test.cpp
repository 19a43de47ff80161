#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "tests/support/plain_json.h"
#include "tests/ui/driver.h"
#include "ui/forms/field.h"
#include "ui/widgets/text_inputs.h"

#include <QAbstractItemModelTester>
#include <QClipboard>
#include <QCompleter>
#include <QLabel>
#include <QMenu>
#include <QMessageBox>
#include <QPointer>
#include <QPushButton>
#include <QRadioButton>

namespace uasmith::test {

class ValueEditingTest : public QObject {
    Q_OBJECT

private slots:
    void addsAMeasurementAndEditsItsProperties();
    void aUnitIsTakenFromTheSuggestions();
    void goingToANodeEndsTheTypingInACell();
    void aChildOnAPropertyOffersTheConversion();
    void editsStructuresUnionsAndFlags();
    void pastesFromASpreadsheet();
    void whatCannotBeDecodedIsShownAsXmlAndKept();
    void buildsAStructureAndAsksBeforeALoss();
};

namespace {

QString plainAt(const Driver& app, const QString& path)
{
    return jsonText(plainValueOf(app.session().model(), at(app.document(), path))).replace('"', '\'');
}

void typeInCell(QTreeView* view, const QString& row, int column, const QString& text)
{
    clickRow(view, rowNamed(view->model(), row).siblingAtColumn(column));
    type(text);
    press(Qt::Key_Return);
}

void chooseInCell(const Driver& app, QTreeView* view, const QString& row, int column, int steps)
{
    clickRow(view, rowNamed(view->model(), row).siblingAtColumn(column));
    press(Qt::Key_Return);
    for (int i = 0; i < steps; ++i)
        press(Qt::Key_Down);
    press(Qt::Key_Return);
    app.activate();
}

} // namespace

void ValueEditingTest::addsAMeasurementAndEditsItsProperties()
{
    const Driver app(QString(), {});
    app.run(command::addVariable);
    QVERIFY(child<QRadioButton>(app.dialog(), "dataVariable")->isChecked());
    type("Flow");
    choose(child(app.dialog(), "It is"), "A measurement");
    child(app.dialog(), "Unit")->setFocus();
    type("volume flow");
    QCOMPARE(rowNamed(child<QTreeView>(app.dialog(), "Members to create")->model(), "EngineeringUnits")
                 .data(Qt::CheckStateRole),
             Qt::Checked);
    press(Qt::Key_Down);
    press(Qt::Key_Return);
    if (isShown(&app.window, "accept"))
        app.accept();
    app.activate();
    VERIFY_CONTAINS(plainAt(app, "Objects/Flow/EngineeringUnits"), "'displayname':'m³/h'");

    enter(child(app.field("EURange"), "High of the EURange"), "12,5");
    QCOMPARE(plainAt(app, "Objects/Flow/EURange"), "{'high':12.5,'low':0}");
    enter(app.field("ValuePrecision"), "3");
    QCOMPARE(child<QLabel>(&app.window, "precisionExample")->text(), "3: 3.14159 becomes 3.142");
    QCOMPARE(plainAt(app, "Objects/Flow/ValuePrecision"), "3");
    click(child(app.field("ValuePrecision"), "Remove the value"));
    QVERIFY(!has(app.document(), "Objects/Flow/ValuePrecision"));

    choose(child(&app.window, "It is"), "One of several states, counted");
    auto* states = child<QTreeView>(app.field("EnumStrings"));
    typeInCell(states, "On", 0, "Fast");
    press(Qt::Key_Insert);
    type("Faster");
    press(Qt::Key_Return);
    QCOMPARE(plainAt(app, "Objects/Flow/EnumStrings"), "['Off','Fast','Faster']");
}

void ValueEditingTest::aUnitIsTakenFromTheSuggestions()
{
    const Driver app(pumpEdits, {});
    app.goTo("Pump1/Flow");
    auto* field = static_cast<FormField*>(app.field("EngineeringUnits"));
    auto* line = child<QLineEdit>(field);
    const QPointer<QCompleter> completer = line->completer();
    enter(line, "celsius");
    VERIFY_CONTAINS(plainAt(app, "Objects/Pump1/Flow/EngineeringUnits"), "°C");
    enter(line, "pressu");
    VERIFY_CONTAINS(field->note(), "The nearest is");
    press(QKeySequence::SelectAll);
    type("bar");
    QVERIFY(completer && completer->popup()->isVisible());
    clickRow(completer->popup(), completer->popup()->model()->index(0, 0));
    VERIFY_CONTAINS(plainAt(app, "Objects/Pump1/Flow/EngineeringUnits"), "'displayname':'bar'");
    QCOMPARE(field->note(), "");
}

void ValueEditingTest::goingToANodeEndsTheTypingInACell()
{
    const Driver app(everyKindOfValue(), {});
    app.goTo("Objects/Path");
    QTreeView* editor = app.view("Value editor");
    clickRow(editor, rowNamed(editor->model(), "Value/Start/X").siblingAtColumn(1));
    type("77");
    app.goTo("Objects/Named");
    VERIFY_CONTAINS(plainAt(app, "Objects/Path"), "'x':77");
    QCOMPARE(QApplication::focusWidget(), app.view("tree"));
    typeInCell(editor, "Value/X", 1, "8");
    VERIFY_CONTAINS(plainAt(app, "Objects/Named"), "'x':8");
}

void ValueEditingTest::aChildOnAPropertyOffersTheConversion()
{
    const Driver app(pumpEdits, {});
    app.goTo("PumpType/Tag");
    QWidget* addButton = child(&app.window, "add");
    QTimer::singleShot(0, &app.window, [] {
        auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
        QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(menu->actions().first()).center());
    });
    click(addButton);
    QVERIFY(!isProperty(app.space(), at(app.document(), "Objects/Pump1/Tag")));
    QVERIFY(app.window.action(command::addProperty)->isEnabled());
}

void ValueEditingTest::editsStructuresUnionsAndFlags()
{
    const Driver app(everyKindOfValue(), {});
    app.goTo("Objects/Path");
    QTreeView* editor = app.view("Value editor");
    const QAbstractItemModelTester tester(editor->model());
    typeInCell(editor, "Value/Start/X", 1, "abc");
    VERIFY_CONTAINS(child<QLabel>(&app.window, "refusal")->text(), "\"abc\" is not a valid Double");
    QCOMPARE(child<QLineEdit>(editor)->text(), "abc");
    enter(child<QLineEdit>(editor), "2,25");
    chooseInCell(app, editor, "Value/Start/Tint", 1, 0);
    typeInCell(editor, "Value/Note", 1, "hi");
    clickRow(editor, rowNamed(editor->model(), "Value/Span"));
    press(Qt::Key_Delete);
    clickRow(editor, rowNamed(editor->model(), "Value/Steps/[0]"));
    press(Qt::Key_Delete);
    press(Qt::Key_Insert);
    QCOMPARE(plainAt(app, "Objects/Path"),
             "{'note':'hi','start':{'tint':0,'x':2.25},'steps':[{'tint':5,'x':3},{'tint':0,'x':0}]}");

    app.goTo("Objects/Either");
    chooseInCell(app, editor, "Value", 1, 0);
    typeInCell(editor, "Value/Count", 1, "9");
    QCOMPARE(plainAt(app, "Objects/Either"), "{'count':9}");
    app.goTo("Objects/Flags");
    clickRow(editor, rowNamed(editor->model(), "Value/Seen"));
    press(Qt::Key_Space);
    QCOMPARE(child<FlagsButton>(app.field("Value"))->text(), "Seen, Late");
    app.goTo("Objects/Named");
    whenModal([](QWidget* modal) {
        auto* box = qobject_cast<QMessageBox*>(modal);
        QCOMPARE(box->text(), "Named loses Label = a&b.");
        for (QAbstractButton* button : box->buttons())
            if (box->buttonRole(button) != QMessageBox::RejectRole)
                return click(button);
    });
    typeInCell(editor, "Value", 2, "PointDataType");
    QCOMPARE(plainAt(app, "Objects/Named"), "{'tint':0,'x':4}");
}

void ValueEditingTest::pastesFromASpreadsheet()
{
    const Driver app(everyKindOfValue(), {});
    app.goTo("Objects/Grid");
    QTreeView* editor = app.view("Value editor");
    clickRow(editor, rowNamed(editor->model(), "Value/[1, 2]"));
    QApplication::clipboard()->setText("7\t8\n9\t99999\n");
    press(QKeySequence::Paste);
    VERIFY_CONTAINS(child<QLabel>(&app.window, "refusal")->text(), "Row 2, column 2");
    QApplication::clipboard()->setText("7\t8\n9\t10\n");
    press(QKeySequence::Paste);
    QCOMPARE(plainAt(app, "Objects/Grid"), "{'dimensions':[2,2],'items':[7,8,9,10]}");
    typeInCell(editor, "Value", 1, "4");
    VERIFY_CONTAINS(child<QLabel>(&app.window, "refusal")->text(), "[value-rank]");
}

void ValueEditingTest::whatCannotBeDecodedIsShownAsXmlAndKept()
{
    const Driver app(nodeSet(
        R"(<UAVariable NodeId="ns=1;i=1" BrowseName="1:Odd"><Value><uax:ExtensionObject><uax:TypeId><uax:Identifier>ns=1;i=77</uax:Identifier></uax:TypeId>
            <uax:Body><Thing xmlns="urn:x"><A>1</A></Thing></uax:Body></uax:ExtensionObject></Value></UAVariable>)"));
    app.goTo("Odd");
    VERIFY_CONTAINS(child<QPlainTextEdit>(&app.window, "XML of the value")->toPlainText(), "<A>1</A>");
    VERIFY_CONTAINS(child<QLabel>(&app.window, "refusal")->text(), "leads to no structure");
}

void ValueEditingTest::buildsAStructureAndAsksBeforeALoss()
{
    const Driver app(everyKindOfValue(), {});
    app.run(command::addStructure);
    type("BoxDataType");
    app.accept();
    QTreeView* fields = app.view("Fields");
    fields->setFocus();
    press(Qt::Key_Insert);
    type("Depth");
    press(Qt::Key_Return);
    typeInCell(fields, "Depth", 2, "Float");
    app.activate();
    chooseInCell(app, fields, "Depth", 5, 0);
    VERIFY_CONTAINS(app.document().bytes(), "<Field Name=\"Depth\" DataType=\"Float\" IsOptional=\"true\" />");

    app.goTo("NamedPointDataType");
    QCOMPARE(rowsText(fields->model()), "X\nTint\nLabel\n");
    clickRow(fields, rowNamed(fields->model(), "Label"));
    QString question;
    whenModal([&](QWidget* box) {
        question = qobject_cast<QMessageBox*>(box)->text();
        click(qobject_cast<QMessageBox*>(box)->button(QMessageBox::Cancel));
    });
    press(Qt::Key_Delete);
    QCOMPARE(question, "Named loses Label = a&b.");
    QCOMPARE(fields->model()->rowCount(), 3);
}

UASMITH_TEST(value_editing, ValueEditingTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "value_editing_test.moc"
#endif
