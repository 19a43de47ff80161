#include "tests/support/fixtures.h"

#include <QDir>
#include <QRegularExpression>

namespace uasmith::test {

/// What the README, docs/ and the installed files tell users to do, done.
class ManualTest : public QObject {
    Q_OBJECT

private slots:
    void theCommandsOfAPageRun_data();
    void theCommandsOfAPageRun();
    void theScriptsRunAndTheLinksLeadSomewhere();
    void anInstalledCopyWorksAndIsDescribed();
};

namespace {

QStringList manualPages()
{
    QStringList pages{UASMITH_SOURCE_DIR "/README.md"};
    for (const QFileInfo& page : QDir(UASMITH_SOURCE_DIR "/docs").entryInfoList({"*.md"}))
        pages.append(page.filePath());
    return pages;
}

QStringList captures(const QString& pattern, const QString& text)
{
    QStringList found;
    for (const QRegularExpressionMatch& match : QRegularExpression(pattern).globalMatch(text))
        found.append(match.captured(1));
    return found;
}

QStringList codeBlocks(const QString& language, const QString& page)
{
    return captures("(?s)```" + language + "\n(.*?)```", readBytes(page));
}

Run runShell(const QString& script, const QTemporaryDir& folder, const QString& programs = UASMITH_BINARY_DIR "/bin")
{
    return runProgram("bash", {"-ec", "PATH=\"$0:$PATH\"\n" + script, programs}, {}, folder.path());
}

} // namespace

void ManualTest::theCommandsOfAPageRun_data()
{
    QTest::addColumn<QString>("page");
    for (const QString& page : manualPages())
        QTest::newRow(qPrintable(page.section('/', -1))) << page;
}

// Commands that build or install cannot run inside a build; of those, only the task of ./dev is looked up.
void ManualTest::theCommandsOfAPageRun()
{
    QFETCH(QString, page);
    for (const QString& task : captures(R"(\./dev (\w+))", readBytes(page)))
        VERIFY_CONTAINS(readBytes(UASMITH_SOURCE_DIR "/dev"), '\n' + task + ')');
    QStringList blocks = codeBlocks("sh", page);
    blocks.removeIf(
        [](const QString& block) { return block.contains(QRegularExpression(R"(\./dev|cmake|build-| install )")); });
    const QTemporaryDir folder;
    for (const QFileInfo& sample : QDir(UASMITH_SOURCE_DIR "/docs/samples").entryInfoList(QDir::Files))
        writeFile(folder, sample.fileName(), readBytes(sample.filePath()));
    writeFile(folder, "Pumps.NodeSet2.xml", modelWith(pumpEdits)->bytes());
    writeFile(folder, "Boilers.NodeSet2.xml", modelWith(pumpEdits)->bytes());
    const Run run = runShell("export GIT_CONFIG_GLOBAL=/dev/null; git init -q; git add .\n"
                             "git -c user.name=Test -c user.email=test@example.org commit -qm Release; git tag v1.0\n" +
                                 blocks.join('\n'),
                             folder);
    QVERIFY2(run.status == 0, qPrintable(run.out + run.err));
}

void ManualTest::theScriptsRunAndTheLinksLeadSomewhere()
{
    int scripts = 0;
    for (const QString& page : manualPages()) {
        for (const QString& script : codeBlocks("json", page).filter(QRegularExpression(R"(\A\[)"))) {
            const QTemporaryDir folder;
            const Run run = runCli({"edit", writeFile(folder, "model.xml", modelWith("")->bytes()), "--script", "-"},
                                   script.toUtf8());
            QVERIFY2(run.status == 0, qPrintable(run.err));
            ++scripts;
        }
        for (const QString& link : captures(R"(\]\(([^)]+)\))", readBytes(page))) {
            if (link.startsWith("https:"))
                continue;
            const QString file = link.startsWith('#') ? page : QFileInfo(page).dir().filePath(link.section('#', 0, 0));
            QVERIFY2(QFile::exists(file), qPrintable(file));
            if (link.contains('#'))
                VERIFY_CONTAINS(QString(readBytes(file)).toLower().replace(' ', '-'),
                                "#-" + link.section('#', 1) + '\n');
        }
    }
    QVERIFY(scripts > 0);
}

void ManualTest::anInstalledCopyWorksAndIsDescribed()
{
    SKIP_ON_WINDOWS("It has an installer instead.");
    const QTemporaryDir folder;
    QCOMPARE(runProgram("cmake", {"--install", UASMITH_BINARY_DIR, "--prefix", folder.filePath("usr")}).status, 0);
    const auto shell = [&folder](const QString& script) {
        const Run run = runShell(script, folder, folder.filePath("usr/bin"));
        return run.status == 0 ? run.out : "failed: " + run.err;
    };
    VERIFY_CONTAINS(shell("uasmith-cli new urn:x -o x.xml --require DI; uasmith-cli info x.xml"), diUri);
    QCOMPARE(shell("uasmith-cli --version; QT_QPA_PLATFORM=offscreen uasmith --version"),
             "uasmith-cli " UASMITH_VERSION "\nuasmith " UASMITH_VERSION "\n");
    VERIFY_CONTAINS(shell("cat usr/share/doc/uasmith/copyright"), "the UASmith authors");
    VERIFY_CONTAINS(shell("cat usr/share/doc/uasmith/copyright"), "Opc.Ua.Di.NodeSet2.xml");
    VERIFY_CONTAINS(shell("cat usr/share/doc/uasmith/copyright"), "OPC Foundation MIT License");
    QCOMPARE(shell("cat usr/share/icons/*/*/apps/$(sed -n s/^Icon=//p usr/share/applications/*).svg | head -c 4"),
             "<svg");

    const auto completed = [&shell](const QString& words) {
        return shell("source usr/share/bash-completion/completions/uasmith-cli; COMP_WORDS=(uasmith-cli " + words + R"()
            COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
            _uasmith_complete uasmith-cli "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo -n "${COMPREPLY[@]}")");
    };
    QCOMPARE(completed("e"), "edit export");
    QCOMPARE(completed("export --d"), "--dictionaries");
    QCOMPARE(completed("check --explain property-has"), "property-has-children");
    const QString manPage = shell("gzip -dc usr/share/man/man1/uasmith-cli.1.gz").remove('\\');
    for (const QString& command : completed("''").split(' ').filter(QRegularExpression("^[a-z]"))) {
        VERIFY_CONTAINS(manPage, "uasmith-cli " + command);
        for (const QString& option : completed(command + " --").split(' '))
            VERIFY_CONTAINS(manPage, option);
    }
}

UASMITH_TEST(manual, ManualTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "manual_test.moc"
#endif
