#include "model/document/script.h"
#include "model/operations/delete_nodes.h"
#include "model/query/deviations.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "tests/support/machine_texts.h"

#include <random>

namespace uasmith::test {

class InStepTest : public QObject {
    Q_OBJECT

private slots:
    void attributesFollowUnlessTheyDiffer();
    void referencesComeAndGo();
    void valuesAndDescriptionsWaitToBeAskedFor();
    void syncKeepsWhatTheTypeLeavesOpen();
    void theOrderIsSavedAndInherited();
    void aTrialLeavesNoTraceInTheOrder();
    void instantiatingFirstOrLastGivesTheSame_data();
    void instantiatingFirstOrLastGivesTheSame();
};

namespace {

const QString twoPumpsEdits = pumpEdits + R"(,
    {'op': 'add', 'class': 'Method', 'parent': 'PumpType', 'name': 'Start'},
    {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Pump2', 'type': 'PumpType'})";

QString memberOrderOf(const Document& document, const QString& path)
{
    QStringList names;
    for (const Node child : childrenOf(document.space(), at(document, path)))
        names.append(nodeName(document.space(), child));
    return names.join(' ');
}

QStringList deviationTexts(const Document& document, const QString& path)
{
    QStringList lines;
    for (const Deviation& each : deviationsOf(document.model(), comparedNodesOf(document.space(), at(document, path))))
        lines.append(nodePath(document.space(), each.node) + ' ' + describeDeviation(document.model(), each).subject);
    return lines;
}

/// Three levels of types: a member's type, the type that has the member, and a subtype that overrides parts of it.
const QString kilnEdits = doorEdits + R"(,
    {'op': 'add', 'class': 'ObjectType', 'parent': 'BaseObjectType', 'name': 'ZoneType'},
    {'op': 'add', 'class': 'Variable', 'parent': 'ZoneType', 'name': 'Heat', 'dataType': 'Number'},
    {'op': 'add', 'class': 'ObjectType', 'parent': 'BaseObjectType', 'name': 'OvenType'},
    {'op': 'add', 'class': 'Object', 'parent': 'OvenType', 'name': 'Zone', 'type': 'ZoneType'},
    {'op': 'add', 'class': 'Object', 'parent': 'OvenType', 'name': 'Door', 'type': 'DoorType'},
    {'op': 'add', 'class': 'Variable', 'parent': 'OvenType', 'name': 'Power', 'dataType': 'Double', 'value': 1},
    {'op': 'add', 'class': 'Property', 'parent': 'OvenType', 'name': 'Pointer', 'dataType': 'NodeId'},
    {'op': 'add', 'class': 'Method', 'parent': 'OvenType', 'name': 'Abort'},
    {'op': 'add', 'class': 'ObjectType', 'parent': 'OvenType', 'name': 'KilnType'},
    {'op': 'override', 'node': 'KilnType', 'member': 'Power'})";

/// An edit to one of those types, which may well be refused.
QString randomTypeEdit(const Document& document, std::mt19937& random)
{
    const auto oneOf = [&random](const QStringList& list) { return list[qsizetype(random() % unsigned(list.size()))]; };
    const QString type = oneOf({"ZoneType", "OvenType", "OvenType", "KilnType"});
    QStringList members = pathsBelow(document, type).filter(QRegularExpression("^(?!.*Alarm\\d*/)"));
    members = members.isEmpty() ? QStringList{"OvenType/Abort"}
                                : members.replaceInStrings(QRegularExpression("^"), type + '/');
    const QString member = oneOf(members);
    const QString other = oneOf(members);
    const QString number = QString::number(random() % 1000);
    const QString setting =
        oneOf({"'AccessLevel', 'value': 3", "'AccessLevel', 'value': 5", "'Historizing', 'value': true",
               "'MinimumSamplingInterval', 'value': " + number, "'WriteMask', 'value': 32",
               "'Executable', 'value': false", "'EventNotifier', 'value': 1", "'AccessRestrictions', 'value': 1",
               "'Description', 'value': 'Text " + number + "'", "'DisplayName', 'value': 'Shown " + number + "'",
               "'BrowseName', 'value': 'Name" + number + "'",
               "'RolePermissions', 'value': [{'role': 'i=15680', 'permissions': " + number + "}]",
               "'DataType', 'value': 'Double'", "'Value', 'value': " + number, "'Value', 'value': '" + other + "'",
               "'ModellingRule', 'value': 'Mandatory'"});
    const QString link =
        QString("'from': '%1', 'reference': '%2', 'to': '%3'")
            .arg(oneOf({member, type}), oneOf({"AssociatedWith", "HasEventSource", "HasNotifier", "Organizes"}), other);
    const QString set = QString("{'op': 'set', 'node': '%1', 'attribute': %2}").arg(member, setting);
    // Such a value would be left pointing nowhere, which is a fault of the type.
    const bool isNamedByValue =
        has(document, member) && !planDeletion(document.model(), {at(document, member)}).mentions.empty();
    return oneOf({set, set, set, set, set, set,
                  QString("{'op': 'add', 'class': '%1', 'parent': '%2', 'name': 'New%3', 'rule': '%4'}")
                      .arg(oneOf({"Variable", "Property", "Object", "Method"}), oneOf({member, type}), number,
                           oneOf({"Mandatory", "Mandatory", "Optional"})),
                  "{'op': 'link', " + link + '}', "{'op': 'link', " + link + '}',
                  isNamedByValue ? set : QString("{'op': 'delete', 'node': '%1'}").arg(member),
                  QString("{'op': 'order', 'node': '%1', 'members': ['%2']}")
                      .arg(member.section('/', 0, -2), member.section('/', -1)),
                  QString("{'op': 'alarm', 'node': '%1', 'limits': {'high': %2}}").arg(member, number),
                  QString("{'op': 'state', 'parent': 'DoorType', 'name': 'S%1'}").arg(number)});
}

/// All else that a client sees of an instance, with paths in place of NodeIds.
QStringList instanceText(const Document& document, const QString& path)
{
    const AddressSpace& space = document.space();
    QStringList lines;
    for (const Node node : ownedSubtree(space, at(document, path))) {
        const QString place = nodePath(space, node) + ' ';
        NodeData data = space[node];
        data.setValue(std::nullopt);
        data.description = Symbol::Empty;
        const auto markup = nodeMarkup(document.model(), node, data, IdWriter(space, document.model().header));
        lines.append(
            place +
            toQt(Style().render(markup, {}, {})).remove(QRegularExpression("\\w+Id=\"ns=[^\"]*\"")).simplified());
        for (const Reference& reference : space.referencesOf(node))
            lines.append(place + nodePath(space, reference.source) + ' ' + nodeName(space, reference.type) + ' ' +
                         nodePath(space, reference.target));
        lines.append(place + "members " + memberOrderOf(document, space.portableId(node)));
    }
    lines.sort();
    return lines;
}

/// The values and Descriptions of those nodes of an instance that have one.
QStringList contentText(const Document& document, const QString& path)
{
    const AddressSpace& space = document.space();
    QStringList lines;
    for (const Node node : ownedSubtree(space, at(document, path))) {
        const QString id = space.portableId(node);
        if (space[node].hasStoredValue())
            lines.append(
                nodePath(space, node) + " = " +
                (space[node].dataType == at(document, "i=17") ? namedBy(document, id) : valueText(document, id)));
        for (const LocalizedText& description : space.get<LocalizedTexts>(node, Attribute::Description))
            lines.append(nodePath(space, node) + ": " + description.text);
    }
    return lines;
}

} // namespace

void InStepTest::attributesFollowUnlessTheyDiffer()
{
    const DocumentPtr document = modelWith(twoPumpsEdits + R"(,
        {'op': 'set', 'node': 'Objects/Pump2/Flow', 'attribute': 'AccessLevel', 'value': 5})");
    const ScriptReport report = applyInOrder(*document, scriptRows(scriptJson(R"(
        {'op': 'set', 'node': 'PumpType/Flow', 'attribute': 'AccessLevel', 'value': 3},
        {'op': 'set', 'node': 'PumpType/Start', 'attribute': 'RolePermissions', 'value': [{'role': 'i=15680', 'permissions': 4097}]})"),
                                                                   {}));
    const AddressSpace& space = document->space();
    QCOMPARE(space.get<std::int64_t>(at(*document, "Objects/Pump1/Flow"), Attribute::AccessLevel), 3);
    QCOMPARE(space.get<std::int64_t>(at(*document, "Objects/Pump2/Flow"), Attribute::AccessLevel), 5);
    VERIFY_CONTAINS(report.notices.join('\n'), "Pump2/Flow");
    QCOMPARE(
        space.get<RolePermissions>(at(*document, "Objects/Pump2/Start"), Attribute::RolePermissions).at(0).permissions,
        4097U);
    QCOMPARE(deviationTexts(*document, "PumpType"), QStringList{"Pump2/Flow AccessLevel"});
}

void InStepTest::referencesComeAndGo()
{
    const DocumentPtr document = modelWith(twoPumpsEdits);
    const QStringList before = describeModel(document->model());
    const QString link = "'from': 'PumpType', 'reference': 'HasEventSource', 'to': 'PumpType/Flow'}";
    edit(*document, "{'op': 'link', " + link);
    QCOMPARE(targetsText(*document, "Objects/Pump2", ua::HasEventSource), "Pump2/Flow");
    QCOMPARE(document->space().get<std::int64_t>(at(*document, "Objects/Pump2"), Attribute::EventNotifier), 1);
    // A script that was written when references did not follow.
    edit(*document,
         "{'op': 'link', 'from': 'Objects/Pump2', 'reference': 'HasEventSource', 'to': 'Objects/Pump2/Flow'}");
    edit(*document, "{'op': 'unlink', " + link);
    QCOMPARE(firstDifference(describeModel(document->model()), before), "");
}

void InStepTest::valuesAndDescriptionsWaitToBeAskedFor()
{
    const DocumentPtr document = modelWith(twoPumpsEdits + R"(,
        {'op': 'set', 'node': 'PumpType/Flow', 'attribute': 'Value', 'value': 7},
        {'op': 'set', 'node': 'PumpType/Start', 'attribute': 'Description', 'value': 'Starts it.'})");
    QCOMPARE(deviationTexts(*document, "Objects/Pump2"), QStringList({"Pump2/Flow Value", "Pump2/Start Description"}));
    edit(*document, "{'op': 'spread', 'node': 'PumpType/Start', 'attribute': 'Description'}, {'op': 'sync', 'node': "
                    "'Objects/Pump1'}");
    QCOMPARE(deviationTexts(*document, "PumpType"), QStringList{"Pump2/Flow Value"});
    edit(*document, "{'op': 'sync', 'node': 'PumpType'}");
    QCOMPARE(valueText(*document, "Objects/Pump2/Flow"), "7");
}

void InStepTest::syncKeepsWhatTheTypeLeavesOpen()
{
    const DocumentPtr document = modelWith(twoPumpsEdits + R"(,
        {'op': 'set', 'node': 'Objects/Pump1/Tag', 'attribute': 'Value', 'value': 'P-101'},
        {'op': 'add', 'class': 'Variable', 'parent': 'Objects/Pump1', 'name': 'Extra'})");
    const QByteArray before = document->bytes();
    edit(*document, "{'op': 'set', 'node': 'Objects/Pump1/Flow', 'attribute': 'AccessLevel', 'value': 3}");
    const ScriptReport report =
        applyInOrder(*document, scriptRows(scriptJson("{'op': 'sync', 'node': 'PumpType'}"), {}));
    VERIFY_CONTAINS(report.notices.join('\n'), "The AccessLevel of Pump1/Flow was");
    QCOMPARE(document->bytes(), before);
}

void InStepTest::theOrderIsSavedAndInherited()
{
    const DocumentPtr document = Document::fromBytes(modelWith(twoPumpsEdits + R"(,
        {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Own', 'type': 'PumpType', 'optional': ['Tag']},
        {'op': 'order', 'node': 'Objects/Own', 'members': ['Tag', 'Start', 'Flow']})")
                                                         ->bytes());
    edit(*document, R"({'op': 'order', 'node': 'PumpType', 'members': ['Start']},
                       {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Late', 'type': 'PumpType'},
                       {'op': 'order', 'node': 'PumpType', 'members': ['Tag']},
                       {'op': 'members', 'node': 'Objects/Late', 'optional': ['Tag']},
                       {'op': 'order', 'node': 'Objects/Own', 'members': ['Flow']})");
    const DocumentPtr reread = Document::fromBytes(document->bytes());
    for (const QString node : {"PumpType", "Objects/Pump1", "Objects/Late"})
        QCOMPARE(memberOrderOf(*reread, node), "Tag Start Flow");
    QCOMPARE(memberOrderOf(*reread, "Objects/Own"), "Flow Tag Start");
    VERIFY_CONTAINS(refusalOf(*document, "{'op': 'order', 'node': 'PumpType', 'members': ['Stop']}"),
                    "It has: Tag, Start, Flow.");
}

void InStepTest::aTrialLeavesNoTraceInTheOrder()
{
    const QString edits = R"({'op': 'add', 'class': 'Variable', 'parent': 'PumpType', 'name': 'Speed'},
                             {'op': 'move', 'node': 'Objects/Pump2', 'parent': 'Objects/Pump1'})";
    const DocumentPtr direct = modelWith(twoPumpsEdits + ',' + edits);
    const DocumentPtr tried = modelWith(twoPumpsEdits);
    for (const EditRow& row : scriptRows(scriptJson(edits), {}) | std::views::reverse)
        QCOMPARE(tried->refusalReason(row.operation), "");
    edit(*tried, edits);
    QCOMPARE(tried->bytes(), direct->bytes());
}

void InStepTest::instantiatingFirstOrLastGivesTheSame_data()
{
    QTest::addColumn<int>("seed");
    for (int seed = 1; seed <= 40 * qEnvironmentVariable("UASMITH_SEEDS", "1").toInt(); ++seed)
        QTest::addRow("%d", seed) << seed;
}

void InStepTest::instantiatingFirstOrLastGivesTheSame()
{
    QFETCH(int, seed);
    std::mt19937 random{unsigned(seed)};
    const QString instantiating =
        "{'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Kiln', 'type': 'KilnType'}";
    const DocumentPtr early = modelWith(kilnEdits + ',' + instantiating);
    const DocumentPtr late = modelWith(kilnEdits);
    QStringList applied;
    while (applied.size() < 12) {
        const QString next = randomTypeEdit(*late, random);
        if (!refusalOf(*late, next).isEmpty())
            continue;
        applied.append(next);
        const QString refusal = refusalOf(*early, next.chopped(1) + ", 'force': true}");
        QVERIFY2(refusal.isEmpty(),
                 qPrintable(refusal + '\n' + applied.join(",\n").remove('\'').remove(QRegularExpression("\\w+: "))));
    }
    edit(*early, "{'op': 'sync', 'node': 'KilnType'}");
    edit(*late, instantiating);
    const QString difference =
        firstDifference(instanceText(*early, "Objects/Kiln"), instanceText(*late, "Objects/Kiln"));
    QVERIFY2(difference.isEmpty(),
             qPrintable(difference + '\n' + applied.join(",\n").remove('\'').remove(QRegularExpression("\\w+: "))));
    // The early one may have more: `sync` cannot tell a value that the type has lost from one that the user gave.
    const QStringList content = contentText(*early, "Objects/Kiln");
    for (const QString& line : contentText(*late, "Objects/Kiln"))
        QVERIFY2(content.contains(line),
                 qPrintable(line + '\n' + applied.join(",\n").remove('\'').remove(QRegularExpression("\\w+: "))));
}

UASMITH_TEST(in_step, InStepTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "in_step_test.moc"
#endif
