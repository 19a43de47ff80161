#include "model/document/script.h"
#include "model/query/search.h"
#include "tests/support/random_edits.h"
#include "tests/ui/driver.h"
#include "ui/features/members/members_model.h"
#include "ui/features/problems/problem_model.h"
#include "ui/features/references/reference_model.h"
#include "ui/features/tree/node_tree_model.h"
#include "ui/widgets/node_popup.h"

#include <QAbstractItemModelTester>

namespace uasmith::test {

class ItemModelsTest : public QObject {
    Q_OBJECT

private slots:
    void showsCyclesOrphansAndSharedChildren();
    void textFromAFileStaysTextInTooltips();
    void rowsFollowAnyEditsWithoutAReset();
    void aPickerDisablesAndExplains();
};

namespace {

const QByteArray tangledNodes = R"(
  <UAObject NodeId="ns=1;i=1" BrowseName="1:A"><References><Reference ReferenceType="Organizes">ns=1;i=2</Reference></References></UAObject>
  <UAObject NodeId="ns=1;i=2" BrowseName="1:B"><References><Reference ReferenceType="Organizes">ns=1;i=1</Reference>
    <Reference ReferenceType="HasComponent">ns=1;i=4</Reference></References></UAObject>
  <UAObject NodeId="ns=1;i=3" BrowseName="1:C"><References><Reference ReferenceType="Organizes" IsForward="false">i=85</Reference>
    <Reference ReferenceType="HasComponent">ns=1;i=4</Reference><Reference ReferenceType="HasComponent">ns=1;i=99</Reference></References></UAObject>
  <UAVariable NodeId="ns=1;i=4" BrowseName="1:Shared"/>
  <UAObjectType NodeId="ns=1;i=5" BrowseName="1:LostType"/>)";

} // namespace

void ItemModelsTest::showsCyclesOrphansAndSharedChildren()
{
    Session session(openNodes(tangledNodes));
    NodeTreeModel tree(session);
    const QAbstractItemModelTester tester(&tree);
    QCOMPARE(rowsText(&tree), "Object types\n  LostType\nVariable types\nData types\nReference types\n"
                              "Instances\n  A\n    B\n      A (again)\n      Shared\n  C\n    Shared\n");
    tree.setFilter("lost");
    QCOMPARE(rowsText(&tree), "Object types\n  LostType\n");
    tree.setFilter("ns=1;i=3");
    QCOMPARE(rowsText(&tree), "Instances\n  C\n    Shared\n");
    tree.setFilter({});
    tree.setScope(Outline::Scope::AllNodes);
    QCOMPARE(rowsText(&tree, 2), "Root\n  Objects\n  Types\n  Views\nNot reachable from Root\n  A\n  LostType\n");
    QCOMPARE(rowsText(&tree, 1, {0}, rowNamed(&tree, "Root/Objects/C")), "      Shared\n      test: i=99\n");
}

void ItemModelsTest::textFromAFileStaysTextInTooltips()
{
    Session session(openNodes(
        R"(<UAObject NodeId="ns=1;i=1" BrowseName="1:&lt;b>x"><Description>&lt;img src=y></Description></UAObject>)"));
    const NodeTreeModel tree(session);
    const QString toolTip = rowNamed(&tree, "Instances/<b>x").data(Qt::ToolTipRole).toString();
    QVERIFY(toolTip.contains("&lt;b&gt;x") && toolTip.contains("&lt;img"));
}

void ItemModelsTest::rowsFollowAnyEditsWithoutAReset()
{
    for (unsigned seed = 1; seed <= 3; ++seed) {
        Session session(modelWith(pumpEdits, {"DI"}));
        session.setCurrent(at(session.document(), "PumpType"));
        NodeTreeModel tree(session);
        MembersModel members(session);
        ReferenceModel references(session);
        ProblemModel problems(session);
        const QAbstractItemModelTester testers[] = {QAbstractItemModelTester(&tree), QAbstractItemModelTester(&members),
                                                    QAbstractItemModelTester(&references),
                                                    QAbstractItemModelTester(&problems)};
        connect(&tree, &QAbstractItemModel::modelReset, this, [] { QFAIL("the tree was reset"); });
        RandomEdits edits(session.document(), seed);
        for (int attempt = 0; attempt < 60; ++attempt) {
            if (edits.chance(15))
                session.undo();
            else if (!session.apply({}, scriptOperation(edits.next())).isApplied())
                continue;
            QApplication::processEvents();
            for (const Node node : session.space().ownNodes())
                QCOMPARE(tree.rowAt(tree.indexOfNode(node)).node, node);
            const ReferenceModel freshReferences(session);
            QCOMPARE(rowsText(&references, 1, {0, 1}), rowsText(&freshReferences, 1, {0, 1}));
            const MembersModel freshMembers(session);
            QCOMPARE(rowsText(&members, 3), rowsText(&freshMembers, 3));
        }
        while (session.document().canUndo())
            session.undo();
        const NodeTreeModel fresh(session);
        QCOMPARE(rowsText(&tree), rowsText(&fresh));
    }
}

void ItemModelsTest::aPickerDisablesAndExplains()
{
    const DocumentPtr document = modelWith(pumpEdits);
    NodeListModel list(document->model(),
                       {[&] { return nodesOfClass(document->space(), {NodeClass::DataType}); },
                        [](Node node) { return node == ua::Int32 ? QString("<not> this") : QString(); }});
    const QAbstractItemModelTester tester(&list);
    list.search("int32");
    QCOMPARE(rowsText(&list), "Int32\nUInt32\n");
    QVERIFY(!list.index(0, 0).flags().testFlag(Qt::ItemIsEnabled) &&
            list.index(1, 0).flags().testFlag(Qt::ItemIsEnabled));
    VERIFY_CONTAINS(list.index(0, 0).data(Qt::ToolTipRole).toString(), "&lt;not&gt; this");
}

UASMITH_TEST(item_models, ItemModelsTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "item_models_test.moc"
#endif
