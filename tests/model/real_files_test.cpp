#include "model/operations/set_attribute.h"
#include "model/types/naming.h"
#include "tests/support/fixtures.h"

#include <QRegularExpression>

namespace uasmith::test {

class RealFilesTest : public QObject {
    Q_OBJECT

private slots:
    void opensWholeAndSavesFaithfully_data();
    void opensWholeAndSavesFaithfully();
};

namespace {

void changeDescription(Document& document, Node node, const QByteArray& original)
{
    auto texts = document.space().get<LocalizedTexts>(node, Attribute::Description);
    const bool hadOne = !texts.empty();
    texts.resize(1);
    texts[0].text = "Changed <here>";
    const auto all = document.space().get<LocalizedTexts>(node, Attribute::Description);
    texts.insert(texts.end(), all.begin() + (hadOne ? 1 : 0), all.end());
    document.apply({}, [&](Transaction& transaction) {
        setAttribute(transaction, node, Attribute::Description, texts);
        return node;
    });
    const QByteArray saved = document.bytes();
    const Span span = document.space()[node].source;
    QVERIFY(saved.startsWith(original.left(span.begin)) && saved.endsWith(original.mid(span.end)));
    const LineDiff diff = diffLines(original, saved);
    // An element without content has to be opened, which takes two more lines.
    if (!original.mid(span.begin, span.size()).endsWith("/>")) {
        QCOMPARE(diff.added.size(), 1);
        VERIFY_CONTAINS(diff.added[0], "Changed &lt;here&gt;");
        QVERIFY(hadOne || diff.removed.isEmpty() || !original.mid(span.begin, span.size()).contains('\n'));
    }
    document.undo();
    QVERIFY(document.bytes() == original);
}

} // namespace

void RealFilesTest::opensWholeAndSavesFaithfully_data()
{
    QTest::addColumn<QString>("path");
    for (const QString& path : bundledFiles() + sampleFiles())
        QTest::newRow(qPrintable(path.section('/', -2))) << path;
}

void RealFilesTest::opensWholeAndSavesFaithfully()
{
    QFETCH(QString, path);
    const QByteArray original = readBytes(path);
    const DocumentPtr document = Document::open(path);
    const Nodes nodes = document->space().ownNodes();

    static const QRegularExpression comment("<!--.*?-->", QRegularExpression::DotMatchesEverythingOption);
    static const QRegularExpression nodeTag(
        "<(\\w+:)?UA(Object|Variable|Method|View|ObjectType|VariableType|DataType|ReferenceType)\\s");
    qsizetype tags = 0;
    for (auto matches = nodeTag.globalMatch(QString::fromUtf8(original).remove(comment)); matches.hasNext();
         matches.next())
        ++tags;
    QCOMPARE(qsizetype(nodes.size()), tags);
    QVERIFY(document->bytes() == original);

    for (const Node node : {nodes.front(), nodes[nodes.size() / 2], nodes.back()})
        changeDescription(*document, node, original);
}

UASMITH_TEST(real_files, RealFilesTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "real_files_test.moc"
#endif
