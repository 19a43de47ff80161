#include "model/nodeset/known_releases.h"
#include "model/nodeset/mapped_file.h"
#include "model/nodeset/node_printer.h"
#include "model/nodeset/value_reader.h"
#include "tests/support/fixtures.h"

#include <QDir>

namespace uasmith::test {

/// Each shortcut for large files is judged by the plain way to the same result.
class LargeFilesTest : public QObject {
    Q_OBJECT

private slots:
    void mappedBytesOutliveAChangeOfTheirFile();
    void aFileThatIsBeingWrittenIsNotMapped();
    void piecesArriveWholeAndInOrder();
    void aWriteCancelledHalfwayLeavesTheOldFile();
    void textIsJudgedAsUtf8AcrossItsBlocks();
    void stencilsGiveWhatRenderingGives();
    void aPatchInSlicesIsTheWholePatch();
    void theListsOfOlderCoresAreTrue();
};

namespace {

QByteArray countingBytes(qsizetype size)
{
    QByteArray bytes;
    for (qsizetype number = 0; bytes.size() < size; ++number)
        bytes += QByteArray::number(number) + ' ';
    return bytes.first(size);
}

} // namespace

void LargeFilesTest::mappedBytesOutliveAChangeOfTheirFile()
{
    const QTemporaryDir folder;
    const QByteArray bytes = countingBytes(qsizetype(1) << 20);
    const QString path = writeFile(folder, "m.xml", bytes);
    QFile reader(path);
    QVERIFY(reader.open(QIODevice::ReadOnly));
    const std::optional<QByteArray> mapped = mappedBytes(reader.handle());
    if (!mapped)
        QSKIP("Files are not mapped on this system.");
    reader.close();
    QFile writer(path);
    QVERIFY(writer.open(QIODevice::WriteOnly | QIODevice::Truncate));
    writer.write("short");
    writer.close();
    QCOMPARE(readBytes(path), "short");
    QVERIFY(*mapped == bytes);
    QCOMPARE(mapped->constData()[mapped->size()], '\0');
}

void LargeFilesTest::aFileThatIsBeingWrittenIsNotMapped()
{
    const QTemporaryDir folder;
    QFile writer(writeFile(folder, "m.xml", "text"));
    QFile reader(writer.fileName());
    QVERIFY(writer.open(QIODevice::Append) && reader.open(QIODevice::ReadOnly));
    QVERIFY(!mappedBytes(reader.handle()));
}

void LargeFilesTest::piecesArriveWholeAndInOrder()
{
    const QTemporaryDir folder;
    const QString path = folder.filePath("m.xml");
    constexpr qsizetype block = qsizetype(1) << 20;
    for (const qsizetype size : {17 * block, 17 * block + 12'345}) {
        const QByteArray bytes = countingBytes(size);
        Pieces pieces;
        QByteArrayView rest = bytes;
        for (const qsizetype length :
             {qsizetype(0), qsizetype(3), block - 3, 5 * block + 1, qsizetype(70'000), 10 * block}) {
            pieces.push_back(rest.first(length));
            rest = rest.sliced(length);
        }
        pieces.push_back(rest);
        writePieces(path, pieces);
        QVERIFY(readBytes(path) == bytes);
    }
}

void LargeFilesTest::aWriteCancelledHalfwayLeavesTheOldFile()
{
    const QTemporaryDir folder;
    const QString path = writeFile(folder, "m.xml", "old");
    Progress progress;
    progress.onReport = [&progress] { progress.isCancelled = progress.done > Progress::whole / 2; };
    Progress::current = &progress;
    const auto detach = qScopeGuard([] { Progress::current = nullptr; });
    QVERIFY_THROWS_EXCEPTION(Cancelled, writeBytes(path, QByteArray(qsizetype(20) << 20, 'x')));
    QCOMPARE(readBytes(path), "old");
    QCOMPARE(QDir(folder.path()).entryList(QDir::Files), QStringList{"m.xml"});
}

void LargeFilesTest::textIsJudgedAsUtf8AcrossItsBlocks()
{
    QByteArray bytes = "<a>" + QByteArray("\xE2\x82\xAC").repeated(3'000'000) + "</a>"; // Each border cuts one in two.
    QVERIFY(!SourceText("file", bytes).firstMisencoded());
    constexpr std::uint32_t border = 4U << 20U;
    bytes.insert(border, '\x80');
    QVERIFY(SourceText("file", bytes).firstMisencoded());
}

void LargeFilesTest::stencilsGiveWhatRenderingGives()
{
    const Style terse{.newline = "", .emptyTagEnd = "/>", .quote = '\'', .elementPrefix = "ua:"};
    const Style windows{.newline = "\r\n",
                        .indent = "\t",
                        .attributeOrder = {{"UAVariable", {"DataType", "BrowseName"}}},
                        .aliases = {{"i=47", "HasComponent"}, {"i=11", "Double"}}};
    const QTemporaryDir folder;
    const QString awkward = writeFile(folder, "m.xml", nodeSet(R"(
        <UAVariable NodeId="ns=1;s=a'&quot;&lt;" BrowseName="1:a'&quot;&amp;" ParentNodeId="ns=1;s=&gt;" DataType="i=12">
        <DisplayName Locale="d&amp;">x&#10;y&#13;</DisplayName><Description>'"&lt;</Description>
        <References><Reference ReferenceType="i=47">ns=1;s=&amp;'</Reference></References>
        <Extensions><Extension>a
        b</Extension></Extensions><Value><uax:String>1 &lt; 2&#10;</uax:String></Value></UAVariable>)"));
    std::size_t printed = 0;
    for (const QString& path : dialectFiles() + QStringList{bundledDi, awkward}) {
        const std::unique_ptr<const Model> model = readAlone(SourceText(path, readBytes(path)));
        const Header header = headerForShowing(*model);
        const IdWriter ids(model->space, header);
        for (const auto& [style, margin] : {std::pair{Style(), "\n  "}, {terse, ""}, {windows, "\r\n\t"}}) {
            NodePrinter printer(*model, ids, style, margin, model->file().layout.scope);
            for (const Node node : model->space.ownNodes()) {
                NodeData data = model->space[node];
                data.setValue(model->valueOf(node));
                data.otherAttributes = {};
                WrittenReferences references;
                for (const Direction direction : {Direction::Inverse, Direction::Forward})
                    for (const Reference& reference : model->space.referencesOf(node, direction))
                        references.emplace_back(reference, direction);
                const std::string extensions = extensionsOf(*model, data);
                std::string text;
                printer.print(node, data, extensions, references, text);
                const Markup markup = nodeMarkup(*model, node, data, ids, extensions, references);
                QCOMPARE(toQt(text), toQt(margin + style.render(markup, margin, model->file().layout.scope)));
                ++printed;
            }
        }
    }
    QCOMPARE_GT(printed, 1000U);
}

void LargeFilesTest::aPatchInSlicesIsTheWholePatch()
{
    const QString pumps =
        ", {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Pump2', 'type': 'PumpType', 'count': 300}";
    const DocumentPtr document = Document::fromBytes(modelWith(pumpEdits + pumps)->bytes());
    edit(*document, R"({'op': 'set', 'node': 'PumpType/Flow', 'attribute': 'BrowseName', 'value': 'Rate'},
        {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Box1', 'count': 9000})");
    PatchInSlices patching(document->model());
    std::size_t slices = 1;
    std::optional<TextPatch> patch = patching.work(QDeadlineTimer(0));
    for (; !patch; ++slices)
        patch = patching.work(QDeadlineTimer(0));
    QCOMPARE_GT(slices, 10U);
    QVERIFY(patch->appliedTo(document->model().file().text) == document->bytes());
}

void LargeFilesTest::theListsOfOlderCoresAreTrue()
{
    const std::vector<LibraryEntry> cores = embeddedReleases(toQt(coreUri));
    const std::unique_ptr<const Model> newest = readAlone(cores.back().read());
    const KnownReleases releases;
    QCOMPARE_GT(cores.size(), 1U);
    for (const LibraryEntry& core : std::span(cores).first(cores.size() - 1)) {
        QVERIFY(QFile::exists(core.path + ".numbers"));
        const std::unique_ptr<const Model> alone = readAlone(core.read());
        for (const Node node : alone->space.ownNodes())
            QVERIFY(releases.has(core, alone->space, node));
        for (const Node node : newest->space.ownNodes())
            QCOMPARE(releases.has(core, newest->space, node),
                     alone->space.exists(alone->space.counterpartOf(newest->space, node)));
    }
}

UASMITH_TEST(large_files, LargeFilesTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "large_files_test.moc"
#endif
