#include "model/document/script.h"
#include "tests/ui/driver.h"
#include "ui/features/export/export_commands.h"

#include <QAbstractItemModelTester>
#include <QLineEdit>

namespace uasmith::test {

/// What the window does in turns of the event loop, rather than at once, for a large model.
class LargeModelTest : public QObject {
    Q_OBJECT

private slots:
    void commandsFollowTheSelectionAsInASmallModel();
    void manyProblemsAreListedFilteredAndKeptCurrent();
};

namespace {

/// An Object Box with the Properties V0, V1 and so on.
QByteArray boxOf(int propertyCount, const QByteArray& typing)
{
    QByteArray nodes = R"(<UAObject NodeId="ns=1;s=Box" BrowseName="1:Box"><References>
        <Reference ReferenceType="Organizes" IsForward="false">i=85</Reference>
        <Reference ReferenceType="HasTypeDefinition">i=58</Reference></References></UAObject>)";
    for (int number = 0; number < propertyCount; ++number)
        nodes += "<UAVariable NodeId=\"ns=1;i=" + QByteArray::number(number) + "\" BrowseName=\"1:V" +
                 QByteArray::number(number) +
                 R"("><References><Reference ReferenceType="i=46" IsForward="false">ns=1;s=Box</Reference>)" + typing +
                 "</References></UAVariable>\n";
    return nodeSet(nodes);
}

/// Each with its reason.
QStringList disabledCommandsOf(const Driver& app)
{
    QStringList lines;
    for (const QAction* action : app.window.actions())
        if (!action->isEnabled())
            lines.append(action->text() + ": " + action->toolTip());
    return lines;
}

} // namespace

void LargeModelTest::commandsFollowTheSelectionAsInASmallModel()
{
    const QByteArray typing = R"(<Reference ReferenceType="i=40">i=68</Reference>)";
    const QStringList places{"Box/V1", "Box", "FolderType"};
    std::vector<QStringList> expected;
    {
        const Driver small(boxOf(2, typing));
        for (const QString& place : places) {
            small.goTo(place);
            expected.push_back(disabledCommandsOf(small));
        }
    }
    QVERIFY(expected[0] != expected[1] && expected[1] != expected[2]);
    const Driver large(boxOf(200'000, typing));
    QVERIFY(large.session().isLarge());
    for (std::size_t visit = 0; const QString& place : places) {
        large.session().setCurrent(at(large.document(), place == "FolderType" ? place : "Objects/" + place));
        QTRY_COMPARE_WITH_TIMEOUT(disabledCommandsOf(large), expected[visit], 60'000);
        ++visit;
    }

    // Only the chosen target is checked before the dialog opens.
    large.window.action(command::exportForServer)->trigger();
    const QAbstractItemModel* targets = child<QTreeView>(large.dialog(), "Server")->model();
    VERIFY_CONTAINS(rowsText(targets, 1, {3}), "Choose this row to check it.");
}

void LargeModelTest::manyProblemsAreListedFilteredAndKeptCurrent()
{
    constexpr int count = 12'000;
    const Driver app(boxOf(count, {}));
    app.waitForFindings();
    const QAbstractItemModel* rows = app.view("problems")->model();
    const auto firstGroupSize = [rows] { return rows->rowCount(rows->index(0, 0)); };
    QTRY_COMPARE_WITH_TIMEOUT(firstGroupSize(), count, 60'000);

    child<QLineEdit>(&app.window, "problemFilter")->setFocus();
    type("V119");
    QTRY_COMPARE_WITH_TIMEOUT(firstGroupSize(), 111, 60'000);
    const QAbstractItemModelTester tester(app.view("problems")->model());
    app.goTo("Box/V1190");
    QVERIFY(app.session().applyOrReport("Delete", scriptOperation({{"op", "delete"}, {"node", "Objects/Box/V1190"}})));
    QTRY_COMPARE_WITH_TIMEOUT(firstGroupSize(), 110, 60'000);
}

UASMITH_TEST(large_model, LargeModelTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "large_model_test.moc"
#endif
