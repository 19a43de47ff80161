#include "model/compare/comparison.h"
#include "model/dictionaries/dictionaries.h"
#include "model/merge/merge.h"
#include "model/types/hierarchy.h"
#include "model/values/arguments.h"
#include "tests/support/fixtures.h"

#include <QRegularExpression>

namespace uasmith::test {

class MergeTest : public QObject {
    Q_OBJECT

private slots:
    void equalsDoingOneAfterTheOther_data();
    void equalsDoingOneAfterTheOther();
    void aConflictKeepsOursAndCanTakeTheirs_data();
    void aConflictKeepsOursAndCanTakeTheirs();
    void renumbersTheirNodesInEveryUse();
    void keepsOurTextWhereTheyChangedNothing();
    void saysWhatItDoesNotCarryOver();
    void mergesTypeDictionariesByMakingThemAnew();
};

namespace {

QByteArray mergeBase()
{
    static const QByteArray bytes = modelWith(pumpEdits + R"(,
        {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Hall', 'type': 'FolderType'},
        {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Yard', 'type': 'FolderType'},
        {'op': 'add', 'class': 'ObjectType', 'parent': 'PumpType', 'name': 'TurboType'},
        {'op': 'add', 'class': 'ObjectType', 'parent': 'BaseObjectType', 'name': 'ValveType'},
        {'op': 'add', 'class': 'Method', 'parent': 'PumpType', 'name': 'Start', 'inputs': ['Speed']},
        {'op': 'add', 'class': 'DataType', 'parent': 'Enumeration', 'name': 'Mode', 'fields': ['Off', 'On']},
        {'op': 'add', 'class': 'DataType', 'parent': 'Structure', 'name': 'BoxDataType', 'fields': [
            {'name': 'Width', 'dataType': 'Double'}, {'name': 'Depth', 'dataType': 'Double'}]},
        {'op': 'add', 'class': 'Variable', 'parent': 'Objects/Hall', 'name': 'Box', 'dataType': 'BoxDataType', 'value': {'Width': 1, 'Depth': 2}},
        {'op': 'add', 'class': 'Variable', 'parent': 'Objects/Hall', 'name': 'List', 'dataType': 'Int32', 'valueRank': 1, 'value': [1, 2, 3]})")
                                        ->bytes();
    return bytes;
}

DocumentPtr mergeBaseWith(const QString& edits, const QByteArray& base = mergeBase())
{
    const DocumentPtr document = Document::fromBytes(base);
    edit(*document, edits);
    return Document::fromBytes(document->bytes());
}

QString setEdit(const char* node, const char* attribute, const char* value)
{
    return QString("{'op': 'set', 'node': '%1', 'attribute': '%2', 'value': %3}").arg(node, attribute, value);
}

QString addEdit(const char* nodeClass, const char* parent, const char* name, const char* more = "")
{
    return QString("{'op': 'add', 'class': '%1', 'parent': '%2', 'name': '%3'%4}").arg(nodeClass, parent, name, more);
}

QString deleteEdit(const char* node)
{
    return QString("{'op': 'delete', 'node': '%1', 'force': true}").arg(node);
}

QString boxFieldsEdit(const char* third)
{
    return QString("{'op': 'fields', 'node': 'BoxDataType', 'fields': [{'name': 'Width', 'dataType': 'Double'}, "
                   "{'name': 'Depth', 'dataType': 'Double'}, %1]}")
        .arg(third);
}

/// What differs but for NodeIds, after saving and reading again.
QString differencesButIds(const Document& expected, const Document& merged)
{
    QStringList lines;
    for (NodeChange change : compareModels(expected.model(), Document::fromBytes(merged.bytes())->model())) {
        const bool hadDifferences = std::erase_if(change.differences, [](const Difference& each) {
                                        return each.aspect.kind == Aspect::Kind::NodeId;
                                    }) > 0;
        if (!hadDifferences || !change.differences.empty())
            lines.append(change.kindId() + ' ' + change.message());
    }
    return lines.join('\n');
}

QString conflictLines(const MergeResult& result)
{
    QStringList lines;
    for (const Conflict& conflict : result.conflicts)
        lines.append(conflict.message());
    return lines.join('\n');
}

} // namespace

void MergeTest::equalsDoingOneAfterTheOther_data()
{
    QTest::addColumn<QString>("first");
    QTest::addColumn<QString>("second");
    QTest::addColumn<QString>("both"); // If it is not simply the first and then the second.
    const auto row = [](const char* name, const QString& first, const QString& second, const QString& both = {}) {
        QTest::newRow(name) << first << second << both;
    };
    const QString addPump = addEdit("Object", "Objects", "Pump2", ", 'type': 'PumpType', 'optional': ['Tag']");
    const QString addHead = addEdit("Variable", "PumpType", "Head",
                                    ", 'type': 'AnalogItemType', 'dataType': 'Double', 'rule': 'Mandatory'");
    row("two attributes", setEdit("PumpType", "Description", "'A pump.'"),
        setEdit("PumpType", "Documentation", "'urn:manual'"));
    row("the same change", setEdit("PumpType", "Description", "'A pump.'"),
        setEdit("PumpType", "Description", "'A pump.'"));
    row("the same new node", addPump, addPump, addPump);
    row("new nodes", addPump, addEdit("Object", "Objects", "Valve1", ", 'type': 'ValveType'"));
    row("a member reaches a new instance", addPump, addHead);
    row("a member reaches a retyped instance", setEdit("Objects/Pump1", "TypeDefinition", "'TurboType'"),
        addEdit("Property", "TurboType", "Stages", ", 'rule': 'Mandatory'"));
    row("a new name reaches a new instance", addPump, setEdit("PumpType/Flow", "BrowseName", "'Rate'"));
    row("a DataType reaches a new instance", addPump, setEdit("PumpType/Flow", "DataType", "'Float'"));
    row("a deletion reaches a new instance", addPump, deleteEdit("PumpType/Flow"));
    row("a member for a deleted instance", addHead, deleteEdit("Objects/Pump1"));
    row("a new name in a deleted instance", setEdit("PumpType/Flow", "BrowseName", "'Rate'"),
        deleteEdit("Objects/Pump1"));
    row("a value in a renamed node", setEdit("Objects/Pump1/Flow", "Value", "3"),
        setEdit("Objects/Pump1", "BrowseName", "'Main'"));
    row("a new node with the old name", setEdit("Objects/Hall", "Description", "'Large'"),
        setEdit("Objects/Hall", "BrowseName", "'Shop'") + ',' + addEdit("Object", "Objects", "Hall"));
    row("a moved node", setEdit("Objects/Pump1", "Description", "'Old'"),
        "{'op': 'move', 'node': 'Objects/Pump1', 'parent': 'Objects/Hall'}");
    row("a renumbered type", addPump, setEdit("PumpType", "NodeId", "'i=77'"));
    row("two fields of a value", setEdit("Objects/Hall/Box", "Value", "{'Width': 5, 'Depth': 2}"),
        setEdit("Objects/Hall/Box", "Value", "{'Width': 1, 'Depth': 6}"),
        setEdit("Objects/Hall/Box", "Value", "{'Width': 5, 'Depth': 6}"));
    row("two items", setEdit("Objects/Hall/List", "Value", "[9, 2, 3]"),
        setEdit("Objects/Hall/List", "Value", "[1, 2, 3, 4]"), setEdit("Objects/Hall/List", "Value", "[9, 2, 3, 4]"));
    row("a field and a value", setEdit("Objects/Hall/Box", "Value", "{'Width': 5, 'Depth': 2}"),
        boxFieldsEdit("{'name': 'Tag', 'dataType': 'String'}"));
    row("two arguments", "{'op': 'arguments', 'node': 'PumpType/Start', 'inputs': ['Ramp', 'Speed']}",
        "{'op': 'arguments', 'node': 'PumpType/Start', 'inputs': ['Speed', 'Time']}",
        "{'op': 'arguments', 'node': 'PumpType/Start', 'inputs': ['Ramp', 'Speed', 'Time']}");
    row("two fields",
        "{'op': 'fields', 'node': 'BoxDataType', 'fields': [{'name': 'Id', 'dataType': 'Int32'}, {'name': 'Width', "
        "'dataType': 'Double'}, {'name': 'Depth', 'dataType': 'Double'}]}",
        boxFieldsEdit("{'name': 'Tag', 'dataType': 'String'}"),
        "{'op': 'fields', 'node': 'BoxDataType', 'fields': [{'name': 'Id', 'dataType': 'Int32'}, {'name': 'Width', "
        "'dataType': 'Double'}, {'name': 'Depth', 'dataType': 'Double'}, {'name': 'Tag', 'dataType': 'String'}]}");
    row("two required models",
        addEdit("Object", "Objects", "A", ", 'type': 'PumpType'") + ", {'op': 'require', 'model': 'PackML'}",
        "{'op': 'require', 'model': 'DI'}," + addEdit("ObjectType", "DeviceType", "DriveType"));
    row("a version and a URI",
        "{'op': 'model', 'version': '2.0.0'}," +
            addEdit("Variable", "Objects/Yard", "Crate", ", 'dataType': 'BoxDataType', 'value': {'Width': 1}"),
        "{'op': 'model', 'uri': 'urn:other'}");
}

void MergeTest::equalsDoingOneAfterTheOther()
{
    QFETCH(QString, first);
    QFETCH(QString, second);
    QFETCH(QString, both);
    const DocumentPtr base = Document::fromBytes(mergeBase());
    const DocumentPtr expected = mergeBaseWith(both.isEmpty() ? first + ',' + second : both);
    for (const auto& [ourEdits, theirEdits] : {std::pair{first, second}, {second, first}}) {
        const DocumentPtr ours = mergeBaseWith(ourEdits);
        const QByteArray before = ours->bytes();
        QCOMPARE(conflictLines(mergeInto(*ours, base->model(), mergeBaseWith(theirEdits)->model())), "");
        QCOMPARE(differencesButIds(*expected, *ours), "");
        QCOMPARE(schemaFaults(ours->bytes()), "");
        ours->undo();
        QVERIFY(ours->bytes() == before);
    }
}

void MergeTest::aConflictKeepsOursAndCanTakeTheirs_data()
{
    QTest::addColumn<QString>("ours");
    QTest::addColumn<QString>("theirs");
    QTest::addColumn<QString>("conflict");
    const auto row = [](const char* name, const QString& ours, const QString& theirs, const QString& conflict) {
        QTest::newRow(name) << ours << theirs << conflict;
    };
    const auto move = [](const char* parent) {
        return QString("{'op': 'move', 'node': 'Objects/Pump1', 'parent': 'Objects/%1'}").arg(parent);
    };
    row("text", setEdit("PumpType", "Description", "'A'"), setEdit("PumpType", "Description", "'B'"),
        "PumpType, Description. Base: none. Ours: A. Theirs: B.");
    row("a declaration and its instances are one", setEdit("PumpType/Flow", "DataType", "'Float'"),
        setEdit("PumpType/Flow", "DataType", "'Int32'"),
        "PumpType/Flow, DataType. Base: Double. Ours: Float. Theirs: Int32.");
    row("name", setEdit("PumpType/Flow", "BrowseName", "'Rate'"), setEdit("PumpType/Flow", "BrowseName", "'Speed'"),
        "PumpType/Rate, BrowseName. Base: test:Flow. Ours: test:Rate. Theirs: test:Speed.");
    row("value", setEdit("Objects/Hall/List", "Value", "[1, 2, 3, 4]"),
        setEdit("Objects/Hall/List", "Value", "[1, 2, 3, 5]"),
        "Hall/List, Value. Base: [1, 2, 3]. Ours: [1, 2, 3, 4]. Theirs: [1, 2, 3, 5].");
    row("one number for two names", "{'op': 'fields', 'node': 'Mode', 'fields': ['Off', 'On', 'Auto']}",
        "{'op': 'fields', 'node': 'Mode', 'fields': ['Off', 'On', 'Hand']}",
        "Mode, Definition. Base: Off = 0, On = 1. Ours: Off = 0, On = 1, Auto = 2. Theirs: Off = 0, On = 1, Hand = 2.");
    row("parent", move("Hall"), move("Yard"),
        "Hall/Pump1, Parent. Base: Objects Organizes. Ours: Hall Organizes. Theirs: Yard Organizes.");
    row("version", "{'op': 'model', 'modelVersion': '1.1.0'}", "{'op': 'model', 'modelVersion': '2.0.0'}",
        "The model, ModelVersion. Base: 1.0.0. Ours: 1.1.0. Theirs: 2.0.0.");
    row("changed and deleted", setEdit("Objects/Pump1/Flow", "Value", "3"), deleteEdit("Objects/Pump1"),
        "Pump1, Node. Base: Object. Ours: Pump1/Flow has Value 3. Theirs: Deleted.");
    row("deleted and changed", deleteEdit("Objects/Pump1"), setEdit("Objects/Pump1/Flow", "Value", "3"),
        "Pump1, Node. Base: Object. Ours: Deleted. Theirs: Pump1/Flow has Value 3.");
    row("deleted and used", deleteEdit("ValveType"),
        addEdit("Object", "Objects/Yard", "Valve1", ", 'type': 'ValveType'"),
        "ValveType, Node. Base: ObjectType. Ours: Deleted. Theirs: Yard/Valve1 is added.");
    row("used and deleted", addEdit("Variable", "Objects/Yard", "State", ", 'dataType': 'Mode'"), deleteEdit("Mode"),
        "Mode, Node. Base: DataType. Ours: Yard/State is added. Theirs: Deleted.");
    row("both add it", addEdit("Variable", "Objects/Yard", "Level", ", 'dataType': 'Double'"),
        addEdit("Variable", "Objects/Yard", "Level", ", 'dataType': 'String'"),
        "Yard/Level, DataType. Base: (both have added it). Ours: Double. Theirs: String.");
    row("an error of the combination", addEdit("Object", "Objects", "Valve1", ", 'type': 'ValveType'"),
        setEdit("ValveType", "IsAbstract", "true"),
        "Valve1, abstract-type-instance. Base: No error. Ours: Without their changes to ValveType. Theirs: Together "
        "with ours: ");
    row("a loop", "{'op': 'move', 'node': 'Objects/Hall', 'parent': 'Objects/Yard'}",
        "{'op': 'move', 'node': 'Objects/Yard', 'parent': 'Objects/Hall'}",
        "Yard, Parent. Base: Objects Organizes. Ours: Unchanged, and their new parent is below it.");
}

void MergeTest::aConflictKeepsOursAndCanTakeTheirs()
{
    QFETCH(QString, ours);
    QFETCH(QString, theirs);
    QFETCH(QString, conflict);
    const DocumentPtr merged = mergeBaseWith(ours);
    const QByteArray before = merged->bytes();
    const DocumentPtr theirVersion = mergeBaseWith(theirs);
    const MergeResult result = mergeInto(*merged, Document::fromBytes(mergeBase())->model(), theirVersion->model());
    QVERIFY2(result.conflicts.size() == 1, qPrintable(conflictLines(result)));
    VERIFY_CONTAINS(conflictLines(result), conflict);
    QCOMPARE(differencesButIds(*Document::fromBytes(before), *merged), "");

    merged->applyUnguarded({}, takingTheirs(result.conflicts.front()));
    if (result.conflicts.front().base == "No error" || conflict.contains("is below it"))
        QVERIFY(!differencesButIds(*Document::fromBytes(before), *merged).isEmpty());
    else
        QCOMPARE(differencesButIds(*theirVersion, *merged), "");
}

void MergeTest::renumbersTheirNodesInEveryUse()
{
    const DocumentPtr ours = mergeBaseWith(addEdit("Object", "Objects", "Pump2", ", 'type': 'PumpType'"));
    const DocumentPtr theirs = mergeBaseWith(R"(
        {'op': 'add', 'class': 'DataType', 'parent': 'Structure', 'name': 'LinkDataType', 'fields': [{'name': 'To', 'dataType': 'NodeId'}]},
        {'op': 'add', 'class': 'Method', 'parent': 'ValveType', 'name': 'Join', 'inputs': [{'name': 'Link', 'dataType': 'LinkDataType'}]},
        {'op': 'add', 'class': 'Variable', 'parent': 'Objects/Yard', 'name': 'Link', 'dataType': 'LinkDataType', 'value': {'To': 'LinkDataType'}})");
    const QString clashing = theirs->space().portableId(at(*theirs, "LinkDataType"));
    QCOMPARE(ours->space().portableId(at(*ours, "Objects/Pump2")), clashing);
    const MergeResult result = mergeInto(*ours, Document::fromBytes(mergeBase())->model(), theirs->model());

    const DocumentPtr merged = Document::fromBytes(ours->bytes());
    const Node link = at(*merged, "LinkDataType");
    QCOMPARE(merged->space().portableId(at(*merged, "Objects/Pump2")), clashing);
    QCOMPARE(result.renumbered.size(), ownedSubtree(merged->space(), at(*merged, "Objects/Pump2")).size());
    QCOMPARE(result.renumbered.front().oldId, clashing);
    QCOMPARE(result.renumbered.front().newId, merged->space().portableId(link));
    QCOMPARE(argumentsOf(merged->model(), at(*merged, "ValveType/Join"), ArgumentList::Input).front().dataType, link);
    QCOMPARE(valueText(*merged, "Objects/Yard/Link"), "{To: LinkDataType}");
    QCOMPARE(brokenRules(*merged, /*errorsOnly=*/true), QStringList());
}

void MergeTest::keepsOurTextWhereTheyChangedNothing()
{
    // We indent with tabs and have a comment. Their tool has written the file on one line, and spells numbers
    // otherwise.
    const QByteArray ourText =
        QByteArray(mergeBase()).replace("  ", "\t").replace("</Aliases>", "</Aliases><!-- mine -->");
    const DocumentPtr ours = Document::fromBytes(ourText);
    QString theirText = mergeBaseWith(setEdit("ValveType", "IsAbstract", "true"))->bytes();
    theirText.replace(QRegularExpression(">\\s+<"), "><")
        .replace("<Width>1<", "<Width>1.0<")
        .replace("\"HasProperty\">ns", "\"i=46\">ns");
    mergeInto(*ours, Document::fromBytes(mergeBase())->model(), Document::fromBytes(theirText.toUtf8())->model());
    QVERIFY(ours->bytes() == QByteArray(ourText).replace("BrowseName=\"1:ValveType\"",
                                                         "BrowseName=\"1:ValveType\" IsAbstract=\"true\""));
}

void MergeTest::saysWhatItDoesNotCarryOver()
{
    const DocumentPtr ours = Document::fromBytes(mergeBase());
    const DocumentPtr theirs = Document::fromBytes(QByteArray(mergeBase())
                                                       .replace("</Aliases>", "</Aliases><!-- check this -->")
                                                       .replace("\"1:Yard\"", "\"1:Yard\" Colour=\"red\""));
    const QString notices =
        mergeInto(*ours, Document::fromBytes(mergeBase())->model(), theirs->model()).outcome.notices.join('\n');
    VERIFY_CONTAINS(notices, "is not merged: check this");
    VERIFY_CONTAINS(notices, "The attribute Colour");
}

void MergeTest::mergesTypeDictionariesByMakingThemAnew()
{
    const auto withDictionaries = [](const DocumentPtr& document) {
        document->apply({}, [](Transaction& transaction) {
            updateDictionaries(transaction, /*addsMissing=*/true);
            return Node::None;
        });
        return Document::fromBytes(document->bytes());
    };
    const DocumentPtr base = withDictionaries(Document::fromBytes(mergeBase()));
    const DocumentPtr ours = withDictionaries(
        mergeBaseWith(addEdit("DataType", "Structure", "ADataType", ", 'fields': ['A']"), base->bytes()));
    const DocumentPtr theirs = withDictionaries(
        mergeBaseWith(addEdit("DataType", "Structure", "BDataType", ", 'fields': ['B']"), base->bytes()));
    QCOMPARE(conflictLines(mergeInto(*ours, base->model(), theirs->model())), "");
    VERIFY_CONTAINS(embeddedBinarySchema(ours->model()), "ADataType");
    VERIFY_CONTAINS(embeddedBinarySchema(ours->model()), "BDataType");
}

UASMITH_TEST(merge, MergeTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "merge_test.moc"
#endif
