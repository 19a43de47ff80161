#include "model/check/check.h"
#include "model/query/signal_order.h"
#include "model/repair/safe_fixes.h"
#include "model/review/causes.h"
#include "model/types/builtin.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "tests/support/fixtures.h"

#include <random>

namespace uasmith::test {

/// What takes another way once there is very much of something gives what the plain way gives.
class ShapesTest : public QObject {
    Q_OBJECT

private slots:
    void aNumberIsFoundInAnyEnumeration();
    void labelsAndIndexesHoldAmongManyNamespaces();
    void linesAreCountedWithAnyLineEnds();
    void manyMissingMembersComeBack_data();
    void manyMissingMembersComeBack();
    void oneRefusedFixDoesNotStopTheOthersOfItsNode();
    void groupingInSlicesGivesTheSameGroups();
    void manySignalsAreSortedStably();
};

namespace {

QString objectXml(int number, const QString& name, const QString& references)
{
    return QString(R"(<UAObject NodeId="ns=1;i=%1" BrowseName="1:%2"><References>%3</References></UAObject>)")
        .arg(QString::number(number), name, references);
}

QString referenceXml(const char* type, const QString& other, bool isForward = true)
{
    return QString(R"(<Reference ReferenceType="%1" IsForward="%2">%3</Reference>)")
        .arg(type, isForward ? "true" : "false", other);
}

/// BigType with the mandatory Objects M0, M1 and so on, and `instances` that have none of them: Big0, Big1 and so on.
DocumentPtr withMissingMembers(int members, int instances, const QString& typeOfM7 = "i=58")
{
    QString nodes = R"(<UAObjectType NodeId="ns=1;i=1" BrowseName="1:BigType"><References>)" +
                    referenceXml("HasSubtype", "i=58", false) + "</References></UAObjectType>";
    for (int number = 0; number < members; ++number)
        nodes += objectXml(10 + number, QString("M%1").arg(number),
                           referenceXml("HasComponent", "ns=1;i=1", false) + referenceXml("i=37", "i=78") +
                               referenceXml("HasTypeDefinition", number == 7 ? typeOfM7 : "i=58"));
    for (int number = 0; number < instances; ++number)
        nodes += objectXml(5000 + number, QString("Big%1").arg(number),
                           referenceXml("Organizes", "i=85", false) + referenceXml("HasTypeDefinition", "ns=1;i=1"));
    return openNodes(nodes.toUtf8());
}

QStringList childNamesOf(const Document& document, const QString& path)
{
    QStringList names;
    for (const Node child : childrenOf(document.space(), at(document, path)))
        names.append(nodeName(document.space(), child));
    return names;
}

QStringList groupLinesOf(const FindingGroups& groups)
{
    QStringList lines;
    for (const FindingGroup& group : groups) {
        lines.append("group");
        for (const Finding& finding : group.findings)
            lines.append(finding.message);
    }
    return lines;
}

} // namespace

void ShapesTest::aNumberIsFoundInAnyEnumeration()
{
    std::vector<DataTypeField> values;
    for (int position = 0; position < 1000; ++position)
        values.push_back({.name = QString::number(position), .value = 3 * position - 50});
    std::mt19937 random(1); // NOLINT(cert-msc51-cpp)
    for (const bool isShuffled : {false, true}) {
        if (isShuffled)
            std::ranges::shuffle(values, random);
        for (int number = -60; number < 3000; ++number) {
            const std::span<const DataTypeField> found = valuesNumbered(values, number);
            QCOMPARE(found.size(), std::size_t(std::ranges::count(values, number, &DataTypeField::value)));
            QVERIFY(found.empty() || found.front().value == number);
        }
    }
}

void ShapesTest::labelsAndIndexesHoldAmongManyNamespaces()
{
    AddressSpace space;
    Header header;
    for (int number = 1; number < 300; ++number)
        header.namespaces.push_back(space.internNamespace("urn:maker:Line" + std::to_string(number)));
    const Namespace last = header.namespaces.back();
    QCOMPARE(namespaceLabel(space, last), "Line299");
    const Namespace rival = space.internNamespace("urn:other:Line299");
    QCOMPARE(namespaceLabel(space, last), "maker.Line299");
    std::string uri = "urn:other:Press";
    space.swapUri(rival, uri);
    QCOMPARE(namespaceLabel(space, last), "Line299");
    QVERIFY(space.findNamespace("urn:other:Press") == rival && !space.findNamespace(uri));

    QCOMPARE(header.indexOf(last), 299);
    std::swap(header.namespaces[200], header.namespaces[299]);
    QCOMPARE(header.indexOf(last), 200);
    QVERIFY(!header.indexOf(rival));
}

void ShapesTest::linesAreCountedWithAnyLineEnds()
{
    std::mt19937 random(2); // NOLINT(cert-msc51-cpp)
    QByteArray bytes = "<a>b";
    while (bytes.size() < 20'000)
        bytes += "\r\n\nabcd"[random() % 7];
    const SourceText text("m.xml", bytes);
    Position expected{1, 1};
    for (qsizetype offset = 0; offset <= bytes.size(); ++offset) {
        const Position position = text.positionOf(std::size_t(offset));
        QCOMPARE(std::pair(position.line, position.column), std::pair(expected.line, expected.column));
        const QByteArray next = bytes.mid(offset, 2);
        const bool endsLine = next.startsWith('\n') || (next.startsWith('\r') && next != "\r\n");
        expected = endsLine ? Position{expected.line + 1, 1} : Position{expected.line, expected.column + 1};
    }
}

void ShapesTest::manyMissingMembersComeBack_data()
{
    QTest::addColumn<bool>("isByFixes");
    QTest::newRow("safe fixes") << true;
    QTest::newRow("sync") << false;
}

void ShapesTest::manyMissingMembersComeBack()
{
    QFETCH(bool, isByFixes);
    constexpr int count = 120;
    const DocumentPtr document = withMissingMembers(count, 2);
    if (isByFixes) {
        const std::vector<AppliedFix> fixes = applySafeFixes(*document, {}).applied;
        QCOMPARE(
            std::ranges::count(fixes, rule_id::mandatoryMissing, [](const AppliedFix& fix) { return fix.rule->id; }),
            2 * count);
    } else {
        edit(*document, "{'op': 'sync', 'node': 'BigType'}");
    }
    QCOMPARE(childNamesOf(*document, "Objects/Big1"), childNamesOf(*document, "BigType"));
    QVERIFY(!brokenRules(*document).contains("mandatory-missing"));

    edit(*document, "{'op': 'delete', 'node': 'BigType/M100'}, {'op': 'add', 'class': 'Object', 'parent': 'BigType', "
                    "'name': 'New', 'rule': 'Mandatory'}");
    QCOMPARE(childNamesOf(*document, "Objects/Big1"), childNamesOf(*document, "BigType"));
}

void ShapesTest::oneRefusedFixDoesNotStopTheOthersOfItsNode()
{
    const DocumentPtr document = withMissingMembers(80, 1, "i=2041"); // BaseEventType is abstract.
    applySafeFixes(*document, {});
    QStringList expected = childNamesOf(*document, "BigType");
    expected.removeOne("M7");
    QCOMPARE(childNamesOf(*document, "Objects/Big0"), expected);
}

void ShapesTest::groupingInSlicesGivesTheSameGroups()
{
    const DocumentPtr document = withMissingMembers(3, 1500);
    const Findings findings = checkAll(document->model());
    const auto isWanted = [](const Finding& finding) { return finding.rule->id == rule_id::mandatoryMissing; };
    using By = FindingGrouping::By;
    for (const auto& [by, groupCount] : {std::pair{By::Cause, 3U}, {By::Rule, 1U}, {By::Node, 1500U}}) {
        FindingGrouping grouping(document->space(), findings, by, isWanted);
        QVERIFY(!grouping.work(QDeadlineTimer(0)));
        std::optional<FindingGroups> groups;
        while (!groups)
            groups = grouping.work(QDeadlineTimer(0));
        QCOMPARE(groups->size(), groupCount);
        QCOMPARE(groupLinesOf(*groups).size(), 4500 + groupCount);
        const auto atOnce = FindingGrouping(document->space(), findings, by, isWanted).work(QDeadlineTimer::Forever);
        QVERIFY(groupLinesOf(*groups) == groupLinesOf(atOnce.value_or(FindingGroups())));
    }
}

void ShapesTest::manySignalsAreSortedStably()
{
    constexpr int count = 7000;
    const auto valueOf = [](int row) { return row * 7919 % 500; };
    QString nodes;
    for (int row = 0; row < count; ++row)
        nodes +=
            QString(R"(<UAVariable NodeId="ns=1;i=%1" BrowseName="1:V%1" DataType="i=6"><References>%2</References>
            <Value><uax:Int32>%3</uax:Int32></Value></UAVariable>)")
                .arg(QString::number(row), referenceXml("HasComponent", "i=85", false), QString::number(valueOf(row)));
    const DocumentPtr document = openNodes(nodes.toUtf8());
    const Signals all = signalsOf(document->space(), Node::None);
    for (const Qt::SortOrder direction : {Qt::AscendingOrder, Qt::DescendingOrder}) {
        SignalOrder order(document->model(), Node::None, all,
                          {.sortColumn = SignalColumn{SignalField::Value}, .order = direction});
        while (!order.work(QDeadlineTimer(0)))
            QVERIFY(order.percentDone() <= 100);
        std::vector<int> rows;
        for (const Signal& signal : order.takeResult())
            rows.push_back(int(document->space().id(signal.node).value));
        std::vector<int> expected(count);
        std::iota(expected.begin(), expected.end(), 0);
        std::ranges::stable_sort(
            expected, {}, [&](int row) { return direction == Qt::AscendingOrder ? valueOf(row) : -valueOf(row); });
        QVERIFY(rows == expected);
    }
}

UASMITH_TEST(shapes, ShapesTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "shapes_test.moc"
#endif
