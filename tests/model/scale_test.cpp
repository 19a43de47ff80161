#include "model/base/parallel.h"
#include "model/check/check.h"
#include "model/compare/comparison.h"
#include "model/document/script.h"
#include "model/formats/servers/bundle.h"
#include "tests/support/fixtures.h"

namespace uasmith::test {

/// A model of several runs of nodes, which is also large enough to be probed only nearby.
class ScaleTest : public QObject {
    Q_OBJECT

private slots:
    void namesAreFoundAndKeptUniqueAmongManySiblings();
    void initTestCase();
    void everyRunIsCheckedInOrder();
    void everyRunIsExported();
    void aProbeStillSeesWhatIsNearAndApplyingSeesAll();
    void aFailingTaskStopsTheRest();

private:
    static constexpr int count = 9000;
    DocumentPtr m_document;
};

void ScaleTest::initTestCase()
{
    QString nodes = R"(<UAObjectType NodeId="ns=1;i=1" BrowseName="1:BoxType"><References>
        <Reference ReferenceType="HasSubtype" IsForward="false">i=58</Reference></References></UAObjectType>
        <UAObject NodeId="ns=1;i=2" BrowseName="1:Box"><References>
        <Reference ReferenceType="Organizes" IsForward="false">i=85</Reference>
        <Reference ReferenceType="HasTypeDefinition">ns=1;i=1</Reference></References></UAObject>)";
    for (int number = 10; number < 10 + count; ++number)
        nodes += QString(R"(<UAVariable NodeId="ns=1;i=%1" BrowseName="1:V%1" DataType="i=6"><References>
            <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=2</Reference>
            <Reference ReferenceType="HasTypeDefinition">i=68</Reference></References>
            <Value><uax:Int32>%2</uax:Int32></Value></UAVariable>)")
                     .arg(number)
                     .arg(number % 1000 == 0 ? "x" : "1");
    m_document = openNodes(nodes.toUtf8());
}

void ScaleTest::everyRunIsCheckedInOrder()
{
    QStringList faulty;
    for (const Finding& finding : checkAll(m_document->model()))
        if (finding.rule->id.text() == "value-malformed")
            faulty.append(toQt(m_document->space().nameOf(finding.node)));
    QCOMPARE(faulty.join(' '), "V1000 V2000 V3000 V4000 V5000 V6000 V7000 V8000 V9000");
}

void ScaleTest::everyRunIsExported()
{
    const Bundle bundle = makeBundle(*m_document);
    const DocumentPtr exported = Document::fromBytes(bundle.files.at(bundle.loadOrder.last()));
    QCOMPARE(exported->space().ownNodes().size(), count + 2);
    for (const NodeChange& change : compareModels(m_document->model(), exported->model()))
        QVERIFY2(change.id.isEmpty(), qPrintable(change.message()));
}

void ScaleTest::aProbeStillSeesWhatIsNearAndApplyingSeesAll()
{
    const auto adding = [](const QString& parent, const QString& name) {
        return scriptOperation({{"op", "add"}, {"class", "Object"}, {"parent", parent}, {"name", name}});
    };
    VERIFY_CONTAINS(m_document->refusalReason(adding("ns=1;i=10", "Child")), "property-has-children");
    QCOMPARE(m_document->refusalReason(adding("BoxType", "V10")), "");
    QVERIFY(!m_document->tryApply(adding("BoxType", "V10")));
    QVERIFY(!m_document->isModified());
}

void ScaleTest::aFailingTaskStopsTheRest()
{
    std::atomic<std::size_t> started = 0;
    const auto task = [&started](std::size_t number) {
        ++started;
        if (number >= 3)
            throw Error("No.");
    };
    QVERIFY_THROWS_EXCEPTION(Error, inParallel(1000, task));
    QVERIFY(started < 20);
}

void ScaleTest::namesAreFoundAndKeptUniqueAmongManySiblings()
{
    const DocumentPtr document = modelWith(R"(
        {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Tags'},
        {'op': 'add', 'class': 'Variable', 'parent': 'Objects/Tags', 'name': 'Tag1', 'count': 700},
        {'op': 'add', 'class': 'Variable', 'parent': 'Objects', 'name': 'Tag5'})");
    for (const QString clash : {"'set', 'node': 'Objects/Tags/Tag6', 'attribute': 'BrowseName', 'value': 'Tag5'",
                                "'add', 'class': 'Property', 'parent': 'Objects/Tags', 'name': 'Tag5'",
                                "'link', 'from': 'Objects/Tags', 'reference': 'HasComponent', 'to': 'Objects/Tag5'"})
        VERIFY_CONTAINS(refusalOf(*document, "{'op': " + clash + '}'), "[browsename-duplicate]");
    const Node sixth = at(*document, "Objects/Tags/Tag6");
    edit(*document, "{'op': 'set', 'node': 'Objects/Tags/Tag6', 'attribute': 'BrowseName', 'value': 'Sixth'}");
    QCOMPARE(at(*document, "Objects/Tags/1:Sixth"), sixth);
    QVERIFY(!has(*document, "Objects/Tags/Tag6"));
    document->undo();
    QCOMPARE(at(*document, "Objects/Tags/Tag6"), sixth);
}

UASMITH_TEST(scale, ScaleTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "scale_test.moc"
#endif
