#include "model/check/check.h"
#include "model/document/script.h"
#include "model/merge/merge.h"
#include "model/types/hierarchy.h"
#include "tests/support/fixtures.h"
#include "tests/support/leaf_texts.h"
#include "tests/support/random_edits.h"

#include <QFileInfo>
#include <QJsonDocument>
#include <QRegularExpression>

namespace uasmith::test {

class MergePropertiesTest : public QObject {
    Q_OBJECT

private slots:
    void randomEditsMergeWholeOrConflict_data();
    void randomEditsMergeWholeOrConflict();
    void mostMergesAreClean() const;
    void mergingWithTheBaseChangesNoByte();

private:
    int m_merges = 0;
    int m_cleanMerges = 0;
};

namespace {

DocumentPtr randomlyEdited(const QByteArray& base, unsigned seed, std::size_t steps, QString& log)
{
    const DocumentPtr document = Document::fromBytes(base);
    RandomEdits edits(*document, seed);
    for (int attempt = 0; attempt < 200 && document->stepsDone() < steps; ++attempt) {
        const QJsonObject edit = edits.chance(20) ? edits.nextAboutValues() : edits.next();
        try {
            document->apply({}, scriptOperation(edit));
            log += QJsonDocument(edit).toJson(QJsonDocument::Compact) + '\n';
        } catch (const Error&) {
            continue;
        }
    }
    return Document::fromBytes(document->bytes());
}

std::map<const Rule*, std::size_t> errorCounts(const Document& document)
{
    std::map<const Rule*, std::size_t> counts;
    for (const Finding& finding : checkAll(document.model()))
        if (finding.rule->severity == Severity::Error)
            ++counts[finding.rule];
    return counts;
}

/// One line for each text of a file, as a reader that shares no code with the merge sees it, with the ids replaced.
QSet<QString> statementsOf(const QByteArray& xml, const QHash<QString, QString>& ids)
{
    const auto replaced = [&ids](const QString& text) {
        QStringList words = text.split(' ');
        for (QString& word : words)
            word = ids.value(word, word);
        return words.join(' ');
    };
    const QRegularExpression bodyName("Body/[^/@]+"); // It follows the name of the DataType.
    QSet<QString> statements;
    const LeafTexts leaves = LeafTexts::of(xml);
    for (auto node = leaves.byNode.begin(); node != leaves.byNode.end(); ++node)
        for (const Leaf& leaf : node.value())
            statements.insert(
                replaced(node.key() + ' ' + QString(leaf.path).replace(bodyName, "Body") + ' ' + leaf.text));
    return statements;
}

/// The members that types declare: those may follow the other side's changes to the type.
QSet<QString> declaredMemberIds(const Document& document)
{
    QSet<QString> ids;
    Inheritance inheritance(document.space());
    for (const Node node : document.space().ownNodes())
        if (!inheritance.declarationsOf(node).empty())
            ids.insert(document.space().portableId(node).mid(4));
    return ids;
}

} // namespace

void MergePropertiesTest::randomEditsMergeWholeOrConflict_data()
{
    QTest::addColumn<QByteArray>("base");
    QTest::addColumn<unsigned>("seed");
    const unsigned seeds = qEnvironmentVariable("UASMITH_SEEDS", "1").toUInt();
    const QByteArray pumps = modelWith(pumpEdits)->bytes();
    const QByteArray example = readBytes(UASMITH_SOURCE_DIR "/resources/example/PumpStation.NodeSet2.xml");
    for (unsigned seed = 1; seed <= 20 * seeds; ++seed) {
        QTest::addRow("pumps %u", seed) << pumps << seed;
        QTest::addRow("example %u", seed) << example << seed;
    }
    for (const QString& path : seeds > 1 ? dialectFiles() + sharedFiles("vendor") : dialectFiles())
        // The second reader needs well-formed XML, and ids with a URI of their own.
        if (const QByteArray bytes = readBytes(path);
            !path.contains("duplicate-nodeid") && bytes.contains("<Model ") && xmlFaults(bytes).isEmpty())
            QTest::newRow(qPrintable(path.section('/', -1))) << bytes << unsigned(QFileInfo(path).size());
}

void MergePropertiesTest::randomEditsMergeWholeOrConflict()
{
    QFETCH(QByteArray, base);
    QFETCH(unsigned, seed);
    QString log = "\nours:\n";
    const std::size_t steps = 2 + seed % 9;
    const DocumentPtr ours = randomlyEdited(base, 2 * seed, steps, log);
    log += "theirs:\n";
    const DocumentPtr theirs = randomlyEdited(base, 2 * seed + 1, steps, log);
    const DocumentPtr merging = Document::fromBytes(ours->bytes());
    const MergeResult result = mergeInto(*merging, Document::fromBytes(base)->model(), theirs->model());
    const DocumentPtr merged = Document::fromBytes(merging->bytes());
    QCOMPARE(xmlFaults(merged->bytes()), "");
    ++m_merges;
    if (!result.conflicts.empty()) {
        for (const Conflict& conflict : result.conflicts)
            merging->applyUnguarded({}, takingTheirs(conflict));
        QCOMPARE(xmlFaults(merging->bytes()), "");
        merging->revertTo(0);
        QVERIFY(merging->bytes() == ours->bytes());
        return;
    }
    ++m_cleanMerges;

    std::map<const Rule*, std::size_t> ourErrors = errorCounts(*ours);
    std::map<const Rule*, std::size_t> theirErrors = errorCounts(*theirs);
    for (const auto& [rule, count] : errorCounts(*merged))
        QVERIFY2(count <= ourErrors[rule] + theirErrors[rule], qPrintable(toQt(rule->id) + log));

    // Other tests cover edits that rename what many statements name.
    if (log.contains(QRegularExpression(R"("attribute":"NodeId"|"uri":)")))
        return;
    QHash<QString, QString> newIds;
    for (const RenumberedNode& each : result.renumbered)
        newIds.insert(each.oldId.mid(4), each.newId.mid(4));
    const QSet<QString> inBase = statementsOf(base, {});
    const QSet<QString> inMerged = statementsOf(merged->bytes(), {});
    const QSet<QString> inOurs = statementsOf(ours->bytes(), {});
    const QSet<QString> inTheirs = statementsOf(theirs->bytes(), newIds);
    QSet<QString> followers = declaredMemberIds(*ours);
    for (const QString& id : declaredMemberIds(*theirs))
        followers.insert(newIds.value(id, id));
    QStringList faults;
    for (const QString& statement : (inOurs + inTheirs) - inBase - inMerged)
        if (std::ranges::none_of(statement.split(' '), [&](const QString& word) { return followers.contains(word); }) ||
            statement.contains(RandomEdits::textMark))
            faults.append("lost: " + statement);
    for (const QString& statement : (inBase - (inOurs & inTheirs)) & inMerged)
        if (!(inOurs + inTheirs).contains(statement) || !statement.contains("Value/"))
            faults.append("not removed: " + statement);
    QVERIFY2(faults.isEmpty(), qPrintable(faults.mid(0, 5).join('\n') + log));
}

void MergePropertiesTest::mostMergesAreClean() const
{
    QVERIFY2(2 * m_cleanMerges >= m_merges, qPrintable(QString("%1 of %2").arg(m_cleanMerges).arg(m_merges)));
    qInfo("%d of %d merges had no conflict.", m_cleanMerges, m_merges);
}

void MergePropertiesTest::mergingWithTheBaseChangesNoByte()
{
    for (const QString& path : dialectFiles() + sharedFiles("vendor")) {
        const DocumentPtr base = Document::open(path);
        QString log;
        const DocumentPtr ours = randomlyEdited(base->bytes(), unsigned(path.size()), 5, log);
        const QByteArray before = ours->bytes();
        QVERIFY2(mergeInto(*ours, base->model(), base->model()).conflicts.empty() && ours->bytes() == before,
                 qPrintable(path + log));
        // So does merging the same changes once more.
        QVERIFY2(mergeInto(*ours, base->model(), Document::fromBytes(before)->model()).conflicts.empty() &&
                     ours->bytes() == before,
                 qPrintable("again " + path + log));
    }
}

UASMITH_TEST(merge_properties, MergePropertiesTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "merge_properties_test.moc"
#endif
