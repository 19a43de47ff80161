#include "tests/support/fixtures.h"

#include <QJsonArray>
#include <QJsonDocument>

namespace uasmith::test {

class CheckTest : public QObject {
    Q_OBJECT

private slots:
    void printsTextJsonAndSarif();
    void ignoresAndFailsAsTold();
    void fixesOnlyWhatIsSafe();
    void theRuleReferenceComesFromTheRules();
};

namespace {

/// One error with a safe fix at line 20, and one piece of advice at line 23.
const QByteArray faultyNodes = R"(
  <UAObject NodeId="ns=1;i=1" BrowseName="1:Plain">
    <References><Reference ReferenceType="Organizes" IsForward="false">i=85</Reference></References>
  </UAObject>
  <UAObjectType NodeId="ns=1;i=2" BrowseName="1:Pump"><References><Reference ReferenceType="HasSubtype" IsForward="false">i=58</Reference></References></UAObjectType>)";

Run check(const QTemporaryDir& folder, const QString& arguments)
{
    return runProgram(UASMITH_CLI, ("check --ignore namespace-metadata-missing " + arguments).split(' '), {},
                      folder.path());
}

} // namespace

void CheckTest::printsTextJsonAndSarif()
{
    const QTemporaryDir folder;
    writeFile(folder, "a.xml", nodeSet(faultyNodes));
    const Run text = check(folder, "a.xml");
    QCOMPARE(text.status, 1);
    const Run clean = check(folder, "a.xml --ignore type-definition-count,name-suffix");
    QCOMPARE(clean.out, "");
    VERIFY_CONTAINS(clean.err, "No problems found.");
    QCOMPARE(text.out, "a.xml:20: error: Plain has no type definition. [type-definition-count]\n"
                       "a.xml:23: advice: By convention, Pump would be named PumpType. [name-suffix]\n");
    const QJsonObject expected{{"rule", "type-definition-count"},
                               {"severity", "error"},
                               {"node", "nsu=urn:test;i=1"},
                               {"file", "a.xml"},
                               {"line", 20},
                               {"message", "Plain has no type definition."}};
    QCOMPARE(QJsonDocument::fromJson(check(folder, "a.xml --format json").out.toUtf8())["findings"][0].toObject(),
             expected);
    const QJsonDocument sarif = QJsonDocument::fromJson(check(folder, "a.xml --format sarif").out.toUtf8());
    QCOMPARE(sarif["version"], "2.1.0");
    const QJsonValue result = sarif["runs"][0]["results"][1];
    QCOMPARE(result["level"], "note");
    QCOMPARE(result["locations"][0]["physicalLocation"]["region"]["startLine"], 23);
    QCOMPARE(sarif["runs"][0]["tool"]["driver"]["rules"][result["ruleIndex"].toInt()]["id"], "name-suffix");
}

void CheckTest::ignoresAndFailsAsTold()
{
    const QTemporaryDir folder;
    writeFile(folder, "a.xml", nodeSet(faultyNodes));
    QCOMPARE(check(folder, "a.xml --ignore type-definition-count").status, 0);
    QCOMPARE(check(folder, "a.xml --ignore type-definition-count --fail-on advice").status, 1);
    QCOMPARE(check(folder, "a.xml --fail-on never").status, 0);
    QCOMPARE(check(folder, "a.xml --ignore nonsense").status, 2);
    const Run partly = check(folder, "absent.xml a.xml");
    QVERIFY(partly.status == 2 && partly.out.contains("a.xml:20"));
    writeFile(folder, "uasmith-check.json", R"({"version": 1, "ignore": ["name-suffix", "type-definition-count"]})");
    QCOMPARE(check(folder, "a.xml").out, "");
    writeFile(folder, "uasmith-check.json", "{");
    VERIFY_CONTAINS(check(folder, "a.xml").err, "uasmith-check.json, line 1");
}

void CheckTest::fixesOnlyWhatIsSafe()
{
    const QTemporaryDir folder;
    const QString path = writeFile(folder, "a.xml", nodeSet(faultyNodes));
    const Run run = check(folder, "a.xml --fix");
    QCOMPARE(run.status, 0);
    VERIFY_CONTAINS(run.out, "[name-suffix]");
    QCOMPARE(diffLines(nodeSet(faultyNodes), readBytes(path)).added.size(), 1);
}

void CheckTest::theRuleReferenceComesFromTheRules()
{
    VERIFY_CONTAINS(runCli({"check", "--explain", "range-inverted"}).out, "Remedy: Swap the two.");
    QVERIFY2(runCli({"check", "--rules"}).out == readBytes(UASMITH_SOURCE_DIR "/docs/rules.md"),
             "run: uasmith-cli check --rules > docs/rules.md");
}

UASMITH_TEST(check, CheckTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "check_test.moc"
#endif
