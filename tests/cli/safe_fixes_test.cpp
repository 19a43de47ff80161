#include "tests/support/case_folder.h"
#include "tests/support/registry.h"

#include <QJsonArray>
#include <QJsonDocument>

namespace uasmith::test {

class SafeFixesTest : public QObject {
    Q_OBJECT
private slots:
    void theyAreListedAndCanBeTried();
    void theyKeepEveryItem();
    void theyBreakNothing();
    void theyLeaveCopiesOfCoreNodesAlone();
    void masksInPlaceOfBitsAreNamedAndLeftAlone();
};

void SafeFixesTest::theyAreListedAndCanBeTried()
{
    const CaseFolder here("fix-drops-value-items");
    const QByteArray before = here.read("m.xml");
    const Run trial = here.run("check m.xml --fix --dry-run");
    VERIFY_CONTAINS(trial.out, "m.xml: would fix: Plant/Limits: Rewrite the value to fit [value-malformed]");
    VERIFY_CONTAINS(trial.out, "error: In the value of Plant/Limits"); // The findings are those of the file as it is.
    const QJsonValue listed =
        QJsonDocument::fromJson(here.run("check m.xml --fix --dry-run --format json").out.toUtf8())["fixes"];
    QCOMPARE(here.read("m.xml"), before);
    QCOMPARE(listed.toArray().size(), 2);
    QCOMPARE(listed[1]["rule"].toString() + ' ' + listed[1]["node"].toString(),
             "value-malformed nsu=http://example.org/Case/;i=2");
    QCOMPARE(QJsonDocument::fromJson(here.run("check m.xml --fix --format json").out.toUtf8())["fixes"], listed);
    QVERIFY(here.read("m.xml") != before);
    QCOMPARE(here.run("check m.xml --dry-run").status, 2);
}

void SafeFixesTest::theyKeepEveryItem()
{
    const CaseFolder here("fix-drops-value-items");
    VERIFY_CONTAINS(here.run("check m.xml --fix").out, "m.xml: fixed: Plant/Limits");
    QCOMPARE(bareValue(here.read("m.xml"), "1:Limits"),
             "<ListOfDouble><Double>10</Double><Double>20</Double><Double>30</Double></ListOfDouble>");
}

void SafeFixesTest::theyBreakNothing()
{
    const CaseFolder here("fix-rewrites-reference-types");
    here.write("f.xml", here.read("m.xml"));
    QCOMPARE(here.run("check f.xml --fix").status, 1);
    VERIFY_CONTAINS(here.run("diff m.xml f.xml").err, "9 added; 0 breaking");

    // Renaming an encoding is part of a fix that is safe where there is nothing to rename.
    here.write(
        "e.xml",
        modelWith("{'op': 'add', 'class': 'DataType', 'parent': 'Structure', 'name': 'PairDataType', 'fields': ['A']}")
            ->bytes()
            .replace("BrowseName=\"Default", "BrowseName=\"1:Default"));
    const QString findings = here.run("check e.xml --fix").out;
    VERIFY_CONTAINS(findings, "[encoding-missing]");
    QVERIFY(!findings.contains("fixed:"));
}

void SafeFixesTest::theyLeaveCopiesOfCoreNodesAlone()
{
    const CaseFolder here("fix-adds-errors-with-copied-core-nodes");
    VERIFY_CONTAINS(here.run("check m.xml --fix").err, "uasmith-cli: 1 error,");
    VERIFY_CONTAINS(
        here.edit("{'op': 'set', 'node': 'i=78', 'attribute': 'TypeDefinition', 'value': 'BaseObjectType'}").err,
        "[reference-endpoints]");
}

void SafeFixesTest::masksInPlaceOfBitsAreNamedAndLeftAlone()
{
    const Run run = CaseFolder("option-set-with-masks").run("check m.xml --fix");
    QCOMPARE(run.status, 1);
    VERIFY_CONTAINS(run.out, "error: The Values of Alarms look like masks");
    QVERIFY(!run.out.contains("fixed: Alarms"));
}

UASMITH_TEST(safe_fixes, SafeFixesTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "safe_fixes_test.moc"
#endif
