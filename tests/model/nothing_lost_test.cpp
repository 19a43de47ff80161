#include "model/base/encodings.h"
#include "model/check/check.h"
#include "model/compare/comparison.h"
#include "model/document/script.h"
#include "model/repair/safe_fixes.h"
#include "tests/support/export_losses.h"
#include "tests/support/fixtures.h"
#include "tests/support/leaf_texts.h"
#include "tests/support/random_edits.h"
#include "tests/support/registry.h"

#include <QJsonDocument>

namespace uasmith::test {

/// xmllint and a plain comparison of leaf texts judge random edits, the safe fixes and the export.
class NothingLostTest : public QObject {
    Q_OBJECT
private slots:
    void theJudgesNoticeALoss();
    void awkwardEditsLoseNothing_data();
    void awkwardEditsLoseNothing();
    void fixesAndExportsOfRealFilesLoseNothing_data();
    void fixesAndExportsOfRealFilesLoseNothing();
};

namespace {

QByteArray dataCase(const QString& name)
{
    return readBytes(UASMITH_SOURCE_DIR "/tests/cases/data/" + name + "/m.xml");
}

QByteArray inEncoding(const QByteArray& utf8, const char* encoding)
{
    const QString text = QString::fromUtf8(utf8).replace("utf-8", encoding);
    return encodeTo(encoding, QByteArray(encoding) == "UTF-16" ? QChar(QChar::ByteOrderMark) + text : text);
}

std::ptrdiff_t errorCount(const Model& model)
{
    return std::ranges::count(checkAll(model), Severity::Error,
                              [](const Finding& finding) { return finding.rule->severity; });
}

/// What the safe fixes are there to correct.
QStringList lostToFixes(const LeafTexts& before, const LeafTexts& after)
{
    static const QRegularExpression corrected(
        "@ParentNodeId |@MethodDeclarationId |@SymbolicName |TypeId/Identifier |core;i=40 core;i=62$");
    QStringList lost = lostLeaves(before, after);
    lost.removeIf([](const QString& leaf) { return leaf.contains(corrected); });
    return lost;
}

/// The leaves of values that an edit has taken from nodes which are still there.
QStringList lostFromValues(const LeafTexts& before, const LeafTexts& after)
{
    // A default gives way to that of another type, and the lists of names and arguments repeat what was edited.
    static const QRegularExpression derived(
        R"(/(TypeId/Identifier|EncodingMask|SwitchField) |@(xmlns|nil) | (0|\w+_0|false|core;i=0|0001-01-01T00:00:00Z)$)");
    LeafTexts values;
    for (auto node = before.byNode.begin(); node != before.byNode.end(); ++node) {
        const auto isListOfNames = [](const Leaf& leaf) {
            return leaf.path == "@BrowseName" &&
                   leaf.text.contains(QRegularExpression("^core:(Enum|OptionSet|.*Arguments)"));
        };
        for (const Leaf& leaf : *node)
            if (leaf.path.startsWith("Value") && !leaf.path.endsWith("/SwitchField") &&
                after.byNode.contains(node.key()) && std::ranges::none_of(*node, isListOfNames))
                values.byNode[node.key()].append(leaf);
    }
    QStringList lost = lostLeaves(values, after);
    lost.removeIf([](const QString& leaf) { return leaf.contains(derived); });
    return lost;
}

/// Whether the edit is one that is meant to replace values, or the ids and URIs in them.
bool replacesValues(const QJsonObject& edit)
{
    return edit["force"].toBool() || edit["attribute"] == "Value" || edit["attribute"] == "NodeId" ||
           QStringList{"spread", "model", "drop", "dataAccess"}.contains(edit["op"].toString());
}

QStringList textsIn(const QJsonValue& json)
{
    QStringList texts;
    if (json.isString() && json.toString().startsWith(RandomEdits::textMark))
        texts.append(json.toString());
    for (const QJsonValue part : json.toObject())
        texts += textsIn(part);
    for (const QJsonValue part : json.toArray())
        texts += textsIn(part);
    return texts;
}

bool hasLeaf(const LeafTexts& leaves, const QString& text)
{
    return std::ranges::any_of(
        leaves.byNode, [&](const QList<Leaf>& node) { return std::ranges::count(node, text, &Leaf::text) > 0; });
}

/// As a String, a NodeId is its node's name, a ByteString is in hexadecimal, an enumeration's value lacks its number,
/// a QualifiedName is led by its namespace's label, and an XmlElement has its tags.
bool mayHaveBecomeText(const QString& lostLeaf, const LeafTexts& after)
{
    const QString path = lostLeaf.section(' ', 1, 1);
    const QString text = lostLeaf.section(' ', 2);
    if (path.endsWith("/Identifier") || path.endsWith("/NamespaceIndex"))
        return true;
    const auto isItsText = [&](const Leaf& leaf) {
        return leaf.text == QByteArray::fromBase64(text.toLatin1()).toHex(' ').toUpper() ||
               leaf.text == text.section('_', 0, -2) || (path.endsWith("/Name") && leaf.text.endsWith(text)) ||
               (leaf.text.startsWith('<') && leaf.text.contains(text));
    };
    return std::ranges::any_of(after.byNode.value(lostLeaf.section(' ', 0, 0)), isItsText);
}

} // namespace

void NothingLostTest::theJudgesNoticeALoss()
{
    const QByteArray whole = dataCase("xmlelement-field");
    QCOMPARE(xmlFaults(whole), "");
    VERIFY_CONTAINS(xmlFaults(QByteArray(whole).replace("n:Recipe", "v:Recipe")), "Namespace prefix v");
    const LeafTexts leaves = LeafTexts::of(whole);
    QCOMPARE(lostLeaves(leaves, leaves), QStringList());
    for (const char* part : {"slow", " id=\"7\"", "<t:Count>1</t:Count>", " DataType=\"i=16\""})
        QVERIFY2(lostLeaves(leaves, LeafTexts::of(QByteArray(whole).replace(part, ""))).size() == 1, part);
}

void NothingLostTest::awkwardEditsLoseNothing_data()
{
    QTest::addColumn<QByteArray>("original");
    QTest::addColumn<unsigned>("seed");
    const QByteArray pumps = modelWith(pumpEdits)->bytes();
    unsigned seed = 500;
    for (unsigned round = 0; round < qEnvironmentVariable("UASMITH_SEEDS", "1").toUInt(); ++round) {
        for (const char* encoding : {"UTF-8", "UTF-16", "ISO-8859-1", "windows-1252", "windows-1251"}) {
            ++seed;
            QTest::addRow("%s %u", encoding, seed) << inEncoding(pumps, encoding) << seed;
        }
        for (const char* name : {"xmlelement-field", "mask-disagrees", "decimal-zeroed", "null-becomes-empty",
                                 "field-named-namespaceindex", "array-field-repeated", "fix-drops-value-items",
                                 "export-drops-unread-values", "space-between-parts"}) {
            ++seed;
            QTest::addRow("%s %u", name, seed) << dataCase(name) << seed;
        }
    }
}

void NothingLostTest::awkwardEditsLoseNothing()
{
    QFETCH(QByteArray, original);
    QFETCH(unsigned, seed);
    const DocumentPtr document = Document::fromBytes(original);
    RandomEdits edits(*document, seed);
    LeafTexts before = LeafTexts::of(original);
    for (int attempt = 0; attempt < 100; ++attempt) {
        const bool fixes = edits.chance(4);
        const QJsonObject edit = fixes ? QJsonObject() : edits.chance(60) ? edits.nextAboutValues() : edits.next();
        const std::size_t done = document->stepsDone();
        if (fixes)
            applySafeFixes(*document, {});
        else
            document->tryApply(scriptOperation(edit));
        if (document->stepsDone() == done)
            continue;
        const QByteArray saved = checkedSavedPatch(document->model()).appliedTo(document->model().file().text);
        const LeafTexts after = LeafTexts::of(saved);
        QStringList faults{xmlFaults(saved)};
        if (fixes)
            faults += lostToFixes(before, after);
        else if (!replacesValues(edit))
            faults += lostFromValues(before, after);
        if (edit["op"] == "fields" || edit["attribute"] == "DataType")
            faults.removeIf([&](const QString& leaf) { return mayHaveBecomeText(leaf, after); });
        for (const QString& text : textsIn(edit["value"]))
            if (!hasLeaf(after, text))
                faults.append("not stored: " + text);
        // From the saved text, so that what reading makes of it is judged too.
        if (document->stepsDone() % 8 == 0)
            faults += unannouncedExportLosses(*Document::fromBytes(saved));
        faults.removeAll(QString());
        QVERIFY2(after.isValid && faults.isEmpty(),
                 qPrintable(faults.join('\n') + " after " + QJsonDocument(edit).toJson(QJsonDocument::Compact)));
        before = after;
    }
    QVERIFY2(document->stepsDone() >= 15, "too few edits were accepted to show anything");
}

void NothingLostTest::fixesAndExportsOfRealFilesLoseNothing_data()
{
    QTest::addColumn<QString>("path");
    for (const QString& path : bundledFiles() + sampleFiles())
        QTest::newRow(qPrintable(path.section('/', -2))) << path;
}

void NothingLostTest::fixesAndExportsOfRealFilesLoseNothing()
{
    QFETCH(QString, path);
    const DocumentPtr document = Document::open(path);
    QCOMPARE(unannouncedExportLosses(*document).mid(0, 8).join('\n'), "");

    if (applySafeFixes(*document, {}).applied.empty())
        return;
    const QByteArray original = readBytes(path);
    const QByteArray saved = checkedSavedPatch(document->model()).appliedTo(document->model().file().text);
    if (xmlFaults(original).isEmpty())
        QCOMPARE(xmlFaults(saved), "");
    const DocumentPtr before = Document::open(path);
    const DocumentPtr after = Document::fromBytes(saved, {}, QFileInfo(path).path());
    QVERIFY(errorCount(after->model()) <= errorCount(before->model()));
    const LeafTexts fixedLeaves = LeafTexts::of(saved);
    const LeafTexts leaves = LeafTexts::of(original, fixedLeaves.aliases);
    if (leaves.isValid && !before->model().file().countsFromZero)
        QCOMPARE(lostToFixes(leaves, fixedLeaves).mid(0, 8).join('\n'), "");
    for (const NodeChange& change : compareModels(before->model(), after->model())) {
        QVERIFY2(change.kind == NodeChange::Kind::Added || change.kind == NodeChange::Kind::Changed,
                 qPrintable(change.message()));
        for (const Difference& difference : change.differences)
            QVERIFY2(!difference.isBreaking || difference.before.text.isEmpty(), qPrintable(change.message()));
    }
}

UASMITH_TEST(nothing_lost, NothingLostTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "nothing_lost_test.moc"
#endif
