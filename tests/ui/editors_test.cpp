#include "model/types/hierarchy.h"
#include "tests/ui/driver.h"
#include "ui/forms/field.h"
#include "ui/widgets/text_inputs.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QSpinBox>
#include <QTreeWidget>

namespace uasmith::test {

class EditorsTest : public QObject {
    Q_OBJECT

private slots:
    void everyAttributeOfEveryClassHasAField();
    void editsTextsWithLocales();
    void editsAVariable();
    void editsTheDefaultValueOfAVariableType();
    void invalidChoicesAreDisabledAndSayWhy();
    void addsFollowsAndRemovesReferences();
    void deletingSaysFirstWhatElseGoes();
};

namespace {

QString noteOf(const Driver& app, const QString& label)
{
    return child<FormField>(&app.window, label)->note();
}

void toggleFlag(const Driver& app, const QString& label, const QString& flag)
{
    auto* button = child<FlagsButton>(app.field(label));
    QTimer::singleShot(0, button, [button, flag] {
        for (QAction* entry : button->menu()->actions())
            if (entry->text() == flag)
                QTest::mouseClick(button->menu(), Qt::LeftButton, {}, button->menu()->actionGeometry(entry).center());
        button->menu()->close();
    });
    click(button);
    app.activate();
}

} // namespace

void EditorsTest::everyAttributeOfEveryClassHasAField()
{
    const Driver app(nodeSet(R"(<UAView NodeId="ns=1;i=1" BrowseName="1:AView"/>)"));
    app.goTo("AView");
    click(child(&app.window, "advanced"));
    for (const char* name :
         {"AView", "Server", "ServerStatus", "GetMonitoredItems", "FolderType", "PropertyType", "Range", "Organizes"}) {
        app.goTo(name);
        const NodeClass nodeClass = app.space().classOf(app.session().current());
        for (const AttributeInfo& info : allAttributes())
            if (info.attribute != Attribute::Definition)
                QCOMPARE(isShown(&app.window, toQt(info.name)), info.appliesTo(nodeClass));
        QCOMPARE(isShown(&app.window, "Value"), hasValue(nodeClass));
        QCOMPARE(child<LineInput>(app.field("NodeId"))->isReadOnly(), nodeClass != NodeClass::View);
    }
}

void EditorsTest::editsTextsWithLocales()
{
    const Driver app(pumpEdits, {});
    app.goTo("PumpType");
    enter(app.field("Description"), "A pump");
    enter(child(app.field("Description"), "Locale of the Description"), "en");
    click(child(app.field("Description"), "Add a translation"));
    type("Eine Pumpe");
    press(Qt::Key_Tab);
    type("de");
    app.run(command::save);
    QCOMPARE(diffLines(modelWith(pumpEdits)->bytes(), readBytes(app.path)).added,
             QByteArrayList({"<Description Locale=\"en\">A pump</Description>",
                             "<Description Locale=\"de\">Eine Pumpe</Description>"}));
    click(child(app.field("Description"), "Remove this entry"));
    QCOMPARE(app.space().get<LocalizedTexts>(app.session().current(), Attribute::Description).size(), 1U);
}

void EditorsTest::editsAVariable()
{
    const Driver app("{'op': 'add', 'class': 'Variable', 'parent': 'Objects', 'name': 'Level'}", {});
    app.goTo("Level");
    const NodeData& data = app.space()[app.session().current()];
    pick(app.field("DataType"), "Byte");
    enter(app.field("Value"), "300");
    VERIFY_CONTAINS(noteOf(app, "Value"), "from 0 to 255");
    QCOMPARE(child<LineInput>(app.field("Value"))->text(), "300");
    enter(app.field("Value"), "30");
    QCOMPARE(valueText(app.document(), "Objects/Level"), "30");
    QCOMPARE(noteOf(app, "Value"), "");
    app.run(command::undo);
    QCOMPARE(child<LineInput>(app.field("Value"))->text(), "");

    choose(app.field("ValueRank"), "2 dimensions");
    enter(child(app.field("ArrayDimensions"), "Most items in dimension 2"), "4");
    QCOMPARE(app.space().text(data.dimensions), "0,4");
    toggleFlag(app, "AccessLevel", "CurrentWrite");
    QCOMPARE(data.accessLevel, 3U);
    click(child(&app.window, "advanced"));
    toggleFlag(app, "WriteMask", "DisplayName");
    enter(app.field("MinimumSamplingInterval"), "2,5");
    click(child<QCheckBox>(app.field("Historizing")));

    enter(app.field("NodeId"), "s=Level");
    for (const char* part :
         {"WriteMask=\"64\"", "MinimumSamplingInterval=\"2.5\"", "Historizing=\"true\"", "NodeId=\"ns=1;s=Level\""})
        VERIFY_CONTAINS(app.document().bytes(), part);
}

void EditorsTest::editsTheDefaultValueOfAVariableType()
{
    const Driver app(QString(), {});
    app.run(command::addVariableType);
    type("SwitchType");
    pick(child(app.dialog(), "DataType"), "Boolean");
    app.accept();
    choose(app.field("Value"), "true");
    QCOMPARE(valueText(app.document(), "SwitchType"), "true");
}

void EditorsTest::invalidChoicesAreDisabledAndSayWhy()
{
    const Driver app(pumpEdits, {});
    app.goTo("PumpType");
    QVERIFY(!child<QCheckBox>(app.field("IsAbstract"))->isEnabled());
    VERIFY_CONTAINS(static_cast<FormField*>(app.field("IsAbstract"))->note(), "in use");
    VERIFY_CONTAINS(app.field("IsAbstract")->toolTip(), "[abstract-type-instance]");

    app.goTo("Pump1/Flow");
    choose(app.field("ValueRank"), "One dimension");
    VERIFY_CONTAINS(child<QComboBox>(app.field("ValueRank"))->itemData(1, Qt::ToolTipRole).toString(),
                    "[valuerank-not-narrowed]");
    for (const auto& [label, choice, rule] : {std::tuple{"DataType", "String", "[datatype-not-narrowed]"},
                                              {"TypeDefinition", "PropertyType", "[variable-kind]"}}) {
        pick(app.field(label), choice);
        VERIFY_CONTAINS(child<QLabel>(QApplication::activePopupWidget(), "reason")->text(), rule);
        press(Qt::Key_Escape);
    }
    app.activate();
    app.goTo("PumpType/Tag");
    enter(app.field("BrowseName"), "Flow");
    VERIFY_CONTAINS(noteOf(app, "BrowseName"), "[browsename-duplicate]");
    QVERIFY(!app.document().isModified());
}

void EditorsTest::addsFollowsAndRemovesReferences()
{
    const Driver app(pumpEdits, {});
    app.goTo("PumpType");
    QTreeView* references = app.view("references");
    app.run(command::addReference);
    pick(child(app.dialog(), "ReferenceType"), "GeneratesEvent");
    pick(child(app.dialog(), "Other node"), "FolderType");
    VERIFY_CONTAINS(child<QLabel>(QApplication::activePopupWidget(), "reason")->text(), "[reference-endpoints]");
    press(QKeySequence::SelectAll);
    type("BaseEventType");
    press(Qt::Key_Return);
    app.accept();
    QCOMPARE(rowsText(references->model(), 1, {0, 1}), "HasSubtype|BaseObjectType\nHasComponent|Flow\nHasProperty|Tag\n"
                                                       "GeneratesEvent|BaseEventType\nHasTypeDefinition|Pump1\n");
    clickRow(references, rowNamed(references->model(), "HasSubtype"));
    QVERIFY(!child(&app.window, "Remove reference")->isEnabled());
    VERIFY_CONTAINS(child(&app.window, "Remove reference")->toolTip(), "[supertype-count]");
    clickRow(references, rowNamed(references->model(), "GeneratesEvent"));
    press(Qt::Key_Delete);
    QCOMPARE(references->model()->rowCount(), 4);
    clickRow(references, rowNamed(references->model(), "HasTypeDefinition"));
    press(Qt::Key_Return);
    QCOMPARE(app.currentPath(), "Pump1");

    app.run(command::addReference);
    choose(child(app.dialog(), "Direction"), "From the other");
    pick(child(app.dialog(), "ReferenceType"), "Organizes");
    pick(child(app.dialog(), "Other node"), "i=2253");
    app.accept();
    QVERIFY(has(app.document(), "Objects/Server/Pump1"));
    app.run(command::back);
    QCOMPARE(app.currentPath(), "PumpType");
}

void EditorsTest::deletingSaysFirstWhatElseGoes()
{
    const Driver app(pumpEdits, {});
    clickRow(app.view("tree"), rowNamed(app.view("tree")->model(), "Object types/PumpType"));
    press(Qt::Key_Delete);
    const QString listed = rowsText(child<QTreeWidget>(app.dialog())->model());
    VERIFY_CONTAINS(listed, "stay as they are (1)\n  Pump1\n");
    VERIFY_CONTAINS(listed, "PumpType/Flow/EURange");
    QVERIFY(!child<QPushButton>(app.dialog(), "accept")->isEnabled());
    click(child<QCheckBox>(app.dialog()));
    app.accept();
    QVERIFY(!has(app.document(), "PumpType") && !has(app.document(), "Objects/Pump1"));
    app.run(command::undo);
    QVERIFY(has(app.document(), "Objects/Pump1/Flow"));
}

UASMITH_TEST(editors, EditorsTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "editors_test.moc"
#endif
