#include "model/base/parallel.h"
#include "model/check/check.h"
#include "model/compare/comparison.h"
#include "model/document/script.h"
#include "model/formats/documentation/documentation.h"
#include "model/formats/servers/bundle.h"
#include "model/formats/specification/specification.h"
#include "model/repair/safe_fixes.h"
#include "model/signal_lists/list_import.h"
#include "model/types/instance_sample.h"
#include "tests/support/fixtures.h"
#include <QDir>

namespace uasmith::test {

/// A model of several runs of nodes.
class ScaleTest : public QObject {
    Q_OBJECT

private slots:
    void namesAreFoundAndKeptUniqueAmongManySiblings();
    void initTestCase();
    void everyRunIsCheckedInOrder();
    void everyRunIsExported();
    void aValueThatRepeatsIsJudgedForEachVariable();
    void aTrialSeesWhatGoesWrongInAnInstance();
    void aChoiceIsRefusedAlikeWithFewAndManyInstances();
    void resultsDoNotDependOnTheNumberOfThreads();
    void whatIsCancelledChangesNothing();
    void aDocumentCancelledAtAnyPointLeavesNoFile();
    void anExportGoesStraightIntoItsFolder();
    void aLargeSaveIsWholeAndKnowsItsFile();
    void aFailingTaskStopsTheRest();
    void whatIsMadeIsTakenInOrderUntilSomethingFails();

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

void ScaleTest::aValueThatRepeatsIsJudgedForEachVariable()
{
    const auto variable = [](int number, const QString& attributes, int low) {
        return QString(R"(<UAVariable NodeId="ns=1;i=%1" BrowseName="1:V%1" %2><Value><uax:ExtensionObject><uax:TypeId>
            <uax:Identifier>i=885</uax:Identifier></uax:TypeId><uax:Body><uax:Range><uax:Low>%3</uax:Low>
            <uax:High>5</uax:High></uax:Range></uax:Body></uax:ExtensionObject></Value></UAVariable>)")
            .arg(QString::number(number), attributes, QString::number(low))
            .toUtf8();
    };
    const QString range = R"(DataType="i=884")";
    const DocumentPtr document =
        openNodes(variable(1, range, 0) + variable(2, range, 9) + variable(3, range, 9) + variable(4, range, 0) +
                  variable(5, range + R"( ValueRank="1")", 0) + variable(6, R"(DataType="i=21")", 0));
    QStringList faults;
    for (const Finding& finding : checkAll(document->model()))
        if (finding.rule->needs == Need::DoubtfulValue)
            faults.append(toQt(document->space().nameOf(finding.node)) + ' ' + toQt(finding.rule->id.text()));
    QCOMPARE(faults.join(", "), "V2 range-inverted, V3 range-inverted, V5 value-rank, V6 value-type");
}

void ScaleTest::everyRunIsExported()
{
    const Bundle bundle = makeBundle(*m_document);
    const DocumentPtr exported = Document::fromBytes(bundle.files.at(bundle.loadOrder.last()));
    QCOMPARE(exported->space().ownNodes().size(), count + 2);
    for (const NodeChange& change : compareModels(m_document->model(), exported->model()))
        QVERIFY2(change.id.isEmpty(), qPrintable(change.message()));
}

void ScaleTest::aTrialSeesWhatGoesWrongInAnInstance()
{
    const auto adding = [](const QString& parent, const QString& name) {
        return scriptOperation({{"op", "add"}, {"class", "Object"}, {"parent", parent}, {"name", name}});
    };
    VERIFY_CONTAINS(m_document->refusalReason(adding("ns=1;i=10", "Child")), "property-has-children");
    VERIFY_CONTAINS(m_document->refusalReason(adding("BoxType", "V10")), "Box/V10");
    QVERIFY(!m_document->tryApply(adding("BoxType", "V10")));
    QVERIFY(!m_document->isModified());
}

void ScaleTest::aChoiceIsRefusedAlikeWithFewAndManyInstances()
{
    const auto plantOf = [](std::size_t pumps) {
        return modelWith(pumpEdits + QString(R"(,
            {'op': 'add', 'class': 'Method', 'parent': 'Objects/Pump1', 'name': 'Start'},
            {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Pump2', 'type': 'PumpType', 'count': %1})")
                                         .arg(pumps));
    };
    const DocumentPtr few = plantOf(2);
    const DocumentPtr many = plantOf(15 * InstanceSample::instancesPerType);
    QStringList outcomes;
    for (const char* choice : {"'set', 'node': 'PumpType', 'attribute': 'IsAbstract', 'value': true",
                               "'add', 'class': 'Variable', 'parent': 'PumpType', 'name': 'Start', 'rule': 'Mandatory'",
                               "'add', 'class': 'Variable', 'parent': 'PumpType', 'name': 'Speed', 'rule': 'Mandatory'",
                               "'set', 'node': 'PumpType/Flow', 'attribute': 'DataType', 'value': 'Float'",
                               "'set', 'node': 'PumpType/Flow', 'attribute': 'BrowseName', 'value': 'Rate'",
                               "'delete', 'node': 'PumpType/Flow'"}) {
        const Operation operation = scriptRows(scriptJson(QString("{'op': %1}").arg(choice)), {}).front().operation;
        const QString reason = few->refusalReason(operation);
        QCOMPARE(many->refusalReason(operation), reason);
        outcomes.append(reason.isEmpty() ? "allowed" : "refused");
    }
    QCOMPARE(outcomes.join(' '), "refused refused allowed allowed allowed allowed");

    const Operation adding = scriptOperation(
        {{"op", "add"}, {"class", "Variable"}, {"parent", "PumpType"}, {"name", "Speed"}, {"rule", "Mandatory"}});
    Document::Outcome previewed;
    many->preview(adding, [&previewed](const Document::Outcome& outcome) { previewed = outcome; });
    QVERIFY(previewed.isSample);
    QCOMPARE(previewed.effects.size(), InstanceSample::instancesPerType);
    QCOMPARE(many->apply({}, adding).effects.size(), 15 * InstanceSample::instancesPerType + 1);
}

void ScaleTest::resultsDoNotDependOnTheNumberOfThreads()
{
    const QTemporaryDir folder;
    const QString path = writeFile(folder, "m.xml", m_document->bytes());
    const QString other = writeFile(folder, "other.xml", m_document->bytes().replace(">1</uax", ">2</uax"));
    const auto resultsWith = [&](const QByteArray& threads) {
        qputenv("UASMITH_THREADS", threads);
        const QString out = folder.filePath(threads);
        runCli({"export", path, "--force", "-o", out});
        runCli({"edit", path, "--script", "-", "-o", out + "/edited.xml"},
               scriptJson("{'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'B1', 'count': 9000}"));
        runCli({"export", path, "--force", "--target", "open62541", "-o", out + "/served"});
        runCli({"merge", path, out + "/edited.xml", other, "-o", out + "/merged.xml"});
        runCli({"signals", path, "-o", out + "/signals.csv"});
        runCli({"import", other, out + "/signals.csv", "--parent", "Objects", "-o", out + "/imported.xml"});
        runCli({"report", path, "-o", out + "/report.html"});
        QStringList results{runCli({"check", path}).out, runCli({"diff", path, other}).out};
        for (const char* name : {"m.xml", "NodeIds.h", ".uasmith-export.json", "served/m.xml", "edited.xml",
                                 "merged.xml", "signals.csv", "imported.xml", "report.html"})
            results.append(readBytes(out + '/' + name));
        return results;
    };
    const QStringList alone = resultsWith("1");
    QVERIFY(!alone.contains(""));
    QVERIFY(resultsWith("7") == alone);
    qunsetenv("UASMITH_THREADS");
}

void ScaleTest::whatIsCancelledChangesNothing()
{
    const QTemporaryDir folder;
    const QString path = writeFile(folder, "m.xml", m_document->bytes());
    const QByteArray before = readBytes(path);
    const DocumentPtr document = Document::open(path);
    const SignalList list = readSignalList("Name,Type\nA,Int\nB,Real\n", "tags.csv", {});
    const ImportPlan plan = planImport(document->model(), list, ua::ObjectsFolder);
    const std::function<void()> tasks[] = {[&] { applySafeFixes(*document, {}); }, [&] { document->save(path); },
                                           [&] { applyImport(*document, {}, plan, GoneSignals::Keep); }};
    for (const auto& task : tasks) {
        for (const int reports : {1, 2}) {
            Progress progress;
            int left = reports;
            progress.onReport = [&] { progress.isCancelled = --left <= 0; };
            Progress::current = &progress;
            const auto detach = qScopeGuard([] { Progress::current = nullptr; });
            QVERIFY_THROWS_EXCEPTION(Cancelled, task());
        }
        QVERIFY(!document->canUndo() && document->bytes() == before && readBytes(path) == before);
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files), QStringList{"m.xml"});
    }
}

void ScaleTest::aDocumentCancelledAtAnyPointLeavesNoFile()
{
    constexpr int typeCount = 6;
    const DocumentPtr document = modelWith(
        pumpEdits + ", {'op': 'add', 'class': 'ObjectType', 'parent': 'PumpType', 'name': 'P1Type', 'count': 5}");
    const Model& model = document->model();
    const std::function<void(const QDir&)> tasks[] = {
        [&](const QDir& folder) { writeDocumentation(model, {}, folder.filePath("doc.html")); },
        [&](const QDir& folder) { writeSpecification(model, {}, folder.filePath("tables.md")); },
        [&](const QDir& folder) { exportInto(folder.filePath("new/export"), *document); }};
    for (const auto& task : tasks) {
        int cancelledCount = 0;
        for (bool isDone = false; !isDone;) {
            const QTemporaryDir folder;
            Progress progress;
            int left = cancelledCount + 1;
            progress.onReport = [&] { progress.isCancelled = --left <= 0; };
            Progress::current = &progress;
            const auto detach = qScopeGuard([] { Progress::current = nullptr; });
            try {
                task(folder.path());
                isDone = true;
            } catch (const Cancelled&) {
                ++cancelledCount;
            }
            QCOMPARE(QDir(folder.path()).isEmpty(QDir::AllEntries | QDir::NoDotAndDotDot | QDir::Hidden), !isDone);
        }
        QCOMPARE_GE(cancelledCount, typeCount);
    }
}

void ScaleTest::anExportGoesStraightIntoItsFolder()
{
    const QTemporaryDir folder;
    const Bundle held = makeBundle(*m_document);
    for (int round = 0; round < 2; ++round) { // The second replaces the first, by its record.
        const Bundle written = exportInto(folder.path(), *m_document);
        QVERIFY(std::ranges::equal(written.files | std::views::keys, held.files | std::views::keys));
        QVERIFY(written.files.at(written.loadOrder.last()).isEmpty());
        for (const auto& [name, bytes] : held.files)
            QVERIFY2(readBytes(folder.filePath(name)) == bytes, qPrintable(name));
    }
    const QString model = folder.filePath(held.loadOrder.last());
    QCOMPARE(schemaFaults(readBytes(model).replace(">x<", ">1<")), "");
    const QByteArray changed = readBytes(model).replace("V4711", "W4711");
    writeBytes(model, changed);
    QVERIFY_THROWS_EXCEPTION(FileError, exportInto(folder.path(), *m_document));
    QVERIFY(readBytes(model) == changed);
}

void ScaleTest::aLargeSaveIsWholeAndKnowsItsFile()
{
    const QTemporaryDir folder;
    const QString path = writeFile(folder, "m.xml", m_document->bytes() + "<!--" + QByteArray(9 << 20, 'x') + "-->");
    const DocumentPtr document = Document::open(path);
    edit(*document, "{'op': 'set', 'node': 'ns=1;i=4001', 'attribute': 'Value', 'value': 7}");
    document->save(path);
    QVERIFY(readBytes(path) == document->bytes() && QFileInfo(path).size() > (9 << 20));
    QVERIFY(!document->diskState().differsFrom(path));
    writeBytes(path, readBytes(path).replace("xx-->", "xy-->"));
    QVERIFY(document->diskState().differsFrom(path));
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

void ScaleTest::whatIsMadeIsTakenInOrderUntilSomethingFails()
{
    constexpr std::size_t failing = 700;
    for (const bool failsInMaking : {true, false}) {
        std::atomic<std::size_t> made = 0;
        std::vector<std::size_t> taken;
        const auto make = [&](std::size_t number) {
            if (failsInMaking && number == failing)
                throw Error("No.");
            ++made;
        };
        const auto take = [&](std::size_t number) {
            if (number == failing)
                throw Error("No.");
            taken.push_back(number);
        };
        QVERIFY_THROWS_EXCEPTION(Error, inParallelAndInOrder(1000, make, take));
        QVERIFY(std::ranges::equal(taken, std::views::iota(std::size_t(0), taken.size())));
        QVERIFY(taken.size() > failing - 50 && taken.size() <= failing && made < failing + 50);
    }
}

void ScaleTest::namesAreFoundAndKeptUniqueAmongManySiblings()
{
    const DocumentPtr document = modelWith(R"(
        {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Tags'},
        {'op': 'add', 'class': 'Property', 'parent': 'Objects/Tags', 'name': 'Tag1', 'count': 700},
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
