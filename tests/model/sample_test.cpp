#include "model/document/script.h"
#include "model/types/instance_sample.h"
#include "tests/support/fixtures.h"

#include <random>

namespace uasmith::test {

/// A trial on a sample is judged by the same trial on all instances.
class SampleTest : public QObject {
    Q_OBJECT

private slots:
    void oneLateInstanceDisablesAChoice_data();
    void oneLateInstanceDisablesAChoice();
    void anyMixOfOdditiesIsRefusedAsTheEditIs();
    void instancesThatDifferInNothingThatCountsAreLeftOut();
    void aSelectionIsTriedOnOneOfEachShape();
};

namespace {

constexpr int pumpCount = 3 * InstanceSample::instancesPerType;

/// What makes the pump `@` unusual, and a choice that fails only because of it.
struct Oddity {
    const char* name;
    const char* edit;
    const char* choice;
};

constexpr Oddity oddities[] = {
    {"a Method with the name of a new Variable", "'add', 'class': 'Method', 'parent': '@', 'name': 'Start'",
     "'add', 'class': 'Variable', 'parent': 'PumpType', 'name': 'Start', 'rule': 'Mandatory'"},
    {"the same below a member", "'add', 'class': 'Variable', 'parent': '@/Flow', 'name': 'Peak'",
     "'add', 'class': 'Property', 'parent': 'PumpType/Flow', 'name': 'Peak', 'rule': 'Optional'"},
    {"the same for a new name", "'add', 'class': 'Object', 'parent': '@', 'name': 'Rate'",
     "'set', 'node': 'PumpType/Flow', 'attribute': 'BrowseName', 'value': 'Rate'"},
    {"the same for an Interface", "'add', 'class': 'Object', 'parent': '@', 'name': 'Maker'",
     "'link', 'from': 'PumpType', 'reference': 'HasInterface', 'to': 'IMadeType'"},
    {"a value that is too large", "'set', 'node': '@/Count', 'attribute': 'Value', 'value': 70000",
     "'set', 'node': 'PumpType/Count', 'attribute': 'DataType', 'value': 'UInt16'"},
    {"a value that is negative", "'set', 'node': '@/Count', 'attribute': 'Value', 'value': -1",
     "'set', 'node': 'PumpType/Count', 'attribute': 'DataType', 'value': 'UInt32'"},
    {"a value that the enumeration lacks", "'set', 'node': '@/Count', 'attribute': 'Value', 'value': 99",
     "'set', 'node': 'PumpType/Count', 'attribute': 'DataType', 'value': 'ServerState'"},
    {"a reference of a type that becomes abstract",
     "'link', 'from': '@', 'reference': 'Feeds', 'to': 'Objects/Plant/Pump2'",
     "'set', 'node': 'Feeds', 'attribute': 'IsAbstract', 'value': true"}};

QString plantEdits(int pumps)
{
    return pumpEdits + QString(R"(,
        {'op': 'add', 'class': 'Variable', 'parent': 'PumpType', 'name': 'Count', 'dataType': 'Int32', 'rule': 'Mandatory'},
        {'op': 'add', 'class': 'ObjectType', 'parent': 'BaseInterfaceType', 'name': 'IMadeType'},
        {'op': 'add', 'class': 'Property', 'parent': 'IMadeType', 'name': 'Maker', 'rule': 'Optional'},
        {'op': 'add', 'class': 'ReferenceType', 'parent': 'NonHierarchicalReferences', 'name': 'Feeds'},
        {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Plant', 'type': 'FolderType'},
        {'op': 'add', 'class': 'Object', 'parent': 'Objects/Plant', 'name': 'Pump2', 'type': 'PumpType', 'count': %1},
        {'op': 'set', 'node': 'Objects/Plant/Pump2/Count', 'attribute': 'Value', 'value': 1})")
                           .arg(pumps);
}

Operation operationOf(const QString& fields, int pump = 0)
{
    const QString script = "{'op': " + QString(fields).replace('@', "Objects/Plant/Pump" + QString::number(pump)) + '}';
    return scriptRows(scriptJson(script), {}).front().operation;
}

/// Empty if the trial is not refused.
QString ruleAgainst(const std::function<void()>& trial)
{
    try {
        trial();
        return {};
    } catch (const Refusal& refusal) {
        return toQt(refusal.ruleId());
    }
}

} // namespace

void SampleTest::oneLateInstanceDisablesAChoice_data()
{
    QTest::addColumn<QString>("oddity");
    QTest::addColumn<QString>("choice");
    for (const Oddity& each : oddities)
        QTest::newRow(each.name) << each.edit << each.choice;
}

void SampleTest::oneLateInstanceDisablesAChoice()
{
    QFETCH(const QString, oddity);
    QFETCH(const QString, choice);
    constexpr int pumps = 2500; // More than 8,000 nodes.
    static const QByteArray plant = modelWith(plantEdits(pumps))->bytes();
    const DocumentPtr document = Document::fromBytes(plant);
    const Operation choosing = operationOf(choice);
    QCOMPARE(document->refusalReason(choosing), "");
    document->apply({}, operationOf(oddity, pumps - 7));
    const QString reason = document->refusalReason(choosing);
    VERIFY_CONTAINS(reason, "Pump" + QString::number(pumps - 7));
    QCOMPARE(Document::fromBytes(document->bytes())->refusalReason(choosing), reason);
    QCOMPARE(refusalOf(*document, "{'op': " + choice + '}').right(reason.size()), reason);
    document->undo();
    QCOMPARE(document->refusalReason(choosing), "");
}

void SampleTest::anyMixOfOdditiesIsRefusedAsTheEditIs()
{
    const DocumentPtr document = modelWith(plantEdits(pumpCount));
    QStringList choices{"'delete', 'node': 'PumpType/Count'",
                        "'set', 'node': 'PumpType/Count', 'attribute': 'ValueRank', 'value': 1",
                        "'set', 'node': 'PumpType/Flow', 'attribute': 'DataType', 'value': 'Float'",
                        "'set', 'node': 'PumpType/Tag', 'attribute': 'BrowseName', 'value': 'Start'"};
    for (const Oddity& each : oddities)
        choices.append(each.choice);
    std::mt19937 random(1); // NOLINT(cert-msc32-c,cert-msc51-cpp): each run tries the same.
    std::size_t refusals = 0;
    for (int round = 0; round < 14; ++round) {
        const int pump = pumpCount - int(random() % 20);
        if (round % 4 == 3)
            document->undo();
        else
            document->tryApply(operationOf(oddities[random() % std::size(oddities)].edit, pump));
        for (const QString& choice : choices) {
            const Operation choosing = operationOf(choice);
            const QString rule = ruleAgainst([&] { document->dryRun(choosing, [](const Document::Outcome&) {}); });
            QCOMPARE(choice + ruleAgainst([&] { document->preview(choosing); }), choice + rule);
            refusals += rule.isEmpty() ? 0 : 1;
        }
    }
    QCOMPARE_GT(refusals, 20U);
}

void SampleTest::instancesThatDifferInNothingThatCountsAreLeftOut()
{
    const DocumentPtr document = modelWith(plantEdits(pumpCount));
    for (int pump = 2; pump < pumpCount; ++pump) {
        document->apply(
            {}, operationOf(QString("'add', 'class': 'Variable', 'parent': '@', 'name': 'Tag%1'").arg(pump), pump));
        document->apply(
            {}, operationOf(QString("'set', 'node': '@/Flow', 'attribute': 'Value', 'value': 1.%1").arg(pump), pump));
    }
    std::size_t effects = 0;
    document->preview(
        operationOf("'add', 'class': 'Variable', 'parent': 'PumpType', 'name': 'Speed', 'rule': 'Mandatory'"),
        [&effects](const Document::Outcome& outcome) { effects = outcome.effects.size(); });
    QCOMPARE_GE(effects, InstanceSample::instancesPerType);
    QCOMPARE_LT(effects, InstanceSample::instancesPerType + 5);
}

void SampleTest::aSelectionIsTriedOnOneOfEachShape()
{
    const DocumentPtr document = modelWith(plantEdits(100));
    document->apply({}, operationOf("'set', 'node': '@/Count', 'attribute': 'Value', 'value': 70000", 90));
    const auto countOf = [&](int pump) { return at(*document, QString("Objects/Plant/Pump%1/Count").arg(pump)); };
    Nodes counts;
    for (int pump = 3; pump < 100; ++pump)
        counts.push_back(countOf(pump));
    QVERIFY(document->sampleOf(counts) == (Nodes{countOf(3), countOf(90)}));
}

UASMITH_TEST(sample, SampleTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "sample_test.moc"
#endif
