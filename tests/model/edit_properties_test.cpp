#include "model/check/live_findings.h"
#include "model/document/script.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_edits.h"

#include <QJsonDocument>

namespace uasmith::test {

class EditPropertiesTest : public QObject {
    Q_OBJECT

private slots:
    void anyEditsSurviveSavingAndUndo_data();
    void anyEditsSurviveSavingAndUndo();
    void noEditAddsAnError();
};

namespace {

QStringList findingLines(const Findings& findings)
{
    QStringList lines;
    for (const Finding& finding : findings)
        lines.append(toQt(finding.rule->id) + ' ' + finding.message);
    lines.sort();
    return lines;
}

} // namespace

void EditPropertiesTest::anyEditsSurviveSavingAndUndo_data()
{
    QTest::addColumn<QByteArray>("original");
    QTest::addColumn<unsigned>("seed");
    const unsigned seeds = qEnvironmentVariable("UASMITH_SEEDS", "1").toUInt();
    const QByteArray pumps = modelWith(pumpEdits)->bytes();
    for (unsigned seed = 1; seed <= 12 * seeds; ++seed)
        QTest::addRow("pumps %u", seed) << pumps << seed;
    for (unsigned seed = 1; seed <= seeds; ++seed) {
        QTest::addRow("one line %u", seed) << QByteArray(pumps).replace("\n", "").replace("  ", "") << seed;
        QTest::addRow("DI %u", seed) << readBytes(bundledDi) << seed;
        // The file with a duplicate id is left out: which of the two an id means cannot survive every edit.
        for (const QString& path : dialectFiles() + sharedFiles("vendor") + sharedFiles("forms"))
            if (!path.contains("duplicate-nodeid"))
                QTest::addRow("%s %u", qPrintable(path.section('/', -1)), seed)
                    << readBytes(path) << seed + unsigned(QFileInfo(path).size());
    }
}

void EditPropertiesTest::anyEditsSurviveSavingAndUndo()
{
    QFETCH(QByteArray, original);
    QFETCH(unsigned, seed);
    const DocumentPtr document = Document::fromBytes(original);
    RandomEdits edits(*document, seed);
    auto live = std::make_unique<LiveFindings>(document->model());
    for (int attempt = 0; attempt < 120; ++attempt) {
        const std::size_t files = document->model().files.size();
        const std::size_t done = document->stepsDone();
        try {
            live->invalidate(edits.chance(6) ? document->undo().changes
                                             : document->apply({}, scriptOperation(edits.next())).changes);
        } catch (const Error&) {
            QCOMPARE(document->stepsDone(), done);
        }
        if (document->model().files.size() != files)
            live = std::make_unique<LiveFindings>(document->model());
        live->work();
        if (attempt % 10 == 9)
            QCOMPARE(firstDifference(findingLines(live->findings().value_or(Findings())),
                                     findingLines(checkAll(document->model()))),
                     "");
    }
    QVERIFY2(document->stepsDone() >= 5, "too few edits were accepted to show anything");

    const QByteArray saved = document->bytes();
    QCOMPARE(firstDifference(describeModel(Document::fromBytes(saved)->model()), describeModel(document->model())), "");
    const std::size_t steps = document->stepsDone();
    while (document->canUndo())
        document->undo();
    QVERIFY(document->bytes() == original);
    while (document->stepsDone() < steps)
        document->redo();
    QVERIFY(document->bytes() == saved);
}

void EditPropertiesTest::noEditAddsAnError()
{
    for (unsigned seed = 100; seed < 100 + 10 * qEnvironmentVariable("UASMITH_SEEDS", "1").toUInt(); ++seed) {
        const DocumentPtr document = modelWith(pumpEdits);
        RandomEdits edits(*document, seed);
        for (int attempt = 0; attempt < 200; ++attempt) {
            const QJsonObject edit = edits.next();
            if (!document->refusalReason(scriptOperation(edit)).isEmpty())
                continue;
            document->apply({}, scriptOperation(edit));
            for (const Finding& finding : checkAll(document->model()))
                QVERIFY2(!finding.rule->guards(),
                         qPrintable(QString("seed %1: %2 after %3")
                                        .arg(seed)
                                        .arg(finding.message, QJsonDocument(edit).toJson(QJsonDocument::Compact))));
        }
        QCOMPARE(schemaFaults(document->bytes()), "");
    }
}

UASMITH_TEST(edit_properties, EditPropertiesTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "edit_properties_test.moc"
#endif
