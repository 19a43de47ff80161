#include "tests/support/fixtures.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QRegularExpression>

namespace uasmith::test {

class GitMergeTest : public QObject {
    Q_OBJECT

private slots:
    void theManualsDriverMergesTwoBranches();
    void aConflictStopsGitAndLeavesANodeSet();
    void startsFromConflictMarkers_data();
    void startsFromConflictMarkers();
    void reportsAndWritesOnlyWhereItIsTold();
};

namespace {

const QString ourPump = "{'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Pump2', 'type': 'PumpType'}";
const QString theirMember = "{'op': 'add', 'class': 'Property', 'parent': 'PumpType', 'name': 'Age', 'dataType': "
                            "'Double', 'rule': 'Mandatory'}";

QString describing(const char* text)
{
    return QString("{'op': 'set', 'node': 'PumpType', 'attribute': 'Description', 'value': '%1'}").arg(text);
}

/// A model in a subfolder, changed on the branches `main` and `other`.
class Repository {
public:
    Repository(const QString& ours, const QString& theirs)
    {
        QDir(folder.path()).mkdir("models");
        writeBytes(model, modelWith(pumpEdits)->bytes());
        shell("git init -q -b main && git config user.name test && git config user.email test@example.org && git add . "
              "&& git commit -qm base");
        shell("git checkout -qb other");
        commit(theirs);
        shell("git checkout -q main");
        commit(ours);
    }

    Run shell(const QString& commands) const
    {
        const QString setting =
            QString("export GIT_CONFIG_GLOBAL=/dev/null PATH='%1':$PATH; ").arg(QFileInfo(UASMITH_CLI).path());
        return runProgram("sh", {"-c", setting + commands}, {}, folder.path());
    }

    void setUpDriver() const
    {
        const QString manual = readBytes(UASMITH_SOURCE_DIR "/docs/versions.md");
        shell(QRegularExpression("(?s)```sh\n(git config merge.*?)```").match(manual).captured(1));
    }

    QTemporaryDir folder;
    QString model = folder.filePath("models/Pumps.NodeSet2.xml");

private:
    void commit(const QString& edits) const
    {
        runCli({"edit", model, "--script", "-"}, scriptJson(edits));
        shell("git commit -qam edit");
    }
};

} // namespace

void GitMergeTest::theManualsDriverMergesTwoBranches()
{
    const Repository repository(ourPump, theirMember);
    QVERIFY(repository.shell("git merge other; status=$?; git merge --abort; exit $status").status != 0);
    repository.setUpDriver();
    const Run merge = repository.shell("git merge -m merged other");
    QVERIFY2(merge.status == 0, qPrintable(merge.out + merge.err));
    VERIFY_CONTAINS(merge.out, "renumbered PumpType/Age: i=");
    QCOMPARE(repository.shell("git log -1 --format=%p").out.split(' ').size(), 2);
    QVERIFY(has(*Document::open(repository.model), "Objects/Pump2/Age"));
    QCOMPARE(runCli({"check", repository.model}).status, 0);
    QCOMPARE(schemaFaults(readBytes(repository.model)), "");
}

void GitMergeTest::aConflictStopsGitAndLeavesANodeSet()
{
    const Repository repository(describing("Ours"), describing("Theirs") + ',' + theirMember);
    repository.setUpDriver();
    const Run merge = repository.shell("git merge other");
    QCOMPARE(merge.status, 1);
    VERIFY_CONTAINS(merge.out, "CONFLICT   PumpType, Description. Base: none. Ours: Ours. Theirs: Theirs.");
    VERIFY_CONTAINS(repository.shell("git status --short").out, "UU models/Pumps.NodeSet2.xml");
    VERIFY_CONTAINS(readBytes(repository.model), ">Ours<");
    QVERIFY(has(*Document::open(repository.model), "Objects/Pump1/Age"));
}

void GitMergeTest::startsFromConflictMarkers_data()
{
    QTest::addColumn<QString>("commands");
    QTest::addColumn<QString>("caveat");
    QTest::newRow("in git") << "git merge other" << "git's index";
    QTest::newRow("with the base") << "git -c merge.conflictStyle=diff3 merge other; rm -rf .git"
                                   << "read from the markers";
    QTest::newRow("without it") << "git merge other; rm -rf .git" << "do not hold the base";
}

void GitMergeTest::startsFromConflictMarkers()
{
    QFETCH(QString, commands);
    QFETCH(QString, caveat);
    if (caveat == "git's index")
        SKIP_ON_WINDOWS("Wine has no git.exe that the program could ask.");
    const Repository repository(ourPump, theirMember);
    repository.shell(commands);
    const Run check = runCli({"check", repository.model});
    QCOMPARE(check.status, 2);
    VERIFY_CONTAINS(check.err, "git's conflict markers");

    const Run merge = runCli({"merge", repository.model});
    VERIFY_CONTAINS(merge.err, caveat);
    const DocumentPtr merged = Document::open(repository.model);
    QVERIFY2(has(*merged, "Objects/Pump2/Flow") && has(*merged, "PumpType/Age") && has(*merged, "Objects/Pump1/Age"),
             qPrintable(merge.out));
    QCOMPARE(brokenRules(*merged, /*errorsOnly=*/true), QStringList());
}

void GitMergeTest::reportsAndWritesOnlyWhereItIsTold()
{
    const QTemporaryDir folder;
    const QByteArray ourText = modelWith(pumpEdits + ',' + ourPump + ',' + describing("A"))->bytes();
    const QByteArray theirText =
        modelWith(pumpEdits + ',' + theirMember + ',' + describing("B"))->bytes() + "<!-- theirs -->";
    const QString base = writeFile(folder, "base.xml", modelWith(pumpEdits)->bytes());
    const QString ours = writeFile(folder, "ours.xml", ourText);
    const QString theirs = writeFile(folder, "theirs.xml", theirText);
    const Run run = runCli({"merge", base, ours, theirs, "--dry-run", "--format", "json"});
    QCOMPARE(run.status, 1);
    const QJsonDocument answer = QJsonDocument::fromJson(run.out.toUtf8());
    QCOMPARE(answer["conflicts"][0]["aspect"].toString() + answer["conflicts"][0]["theirs"].toString(), "DescriptionB");
    VERIFY_CONTAINS(answer["renumbered"][0]["old"].toString(), "nsu=urn:test;i=");
    QVERIFY(readBytes(ours) == ourText);

    const QString out = folder.filePath("out.xml");
    QCOMPARE(runCli({"merge", base, base, theirs, "-o", out}).status, 0);
    QVERIFY(readBytes(out) == theirText);
    const Run broken = runCli({"merge", base, ours, writeFile(folder, "broken.xml", theirText.left(2000))});
    QCOMPARE(broken.status, 2);
    VERIFY_CONTAINS(broken.err, "broken.xml, line");
    QVERIFY(readBytes(ours) == ourText);
}

UASMITH_TEST(git_merge, GitMergeTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "git_merge_test.moc"
#endif
