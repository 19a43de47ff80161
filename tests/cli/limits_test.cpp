#include "tests/support/fixtures.h"

namespace uasmith::test {

class LimitsTest : public QObject {
    Q_OBJECT

private slots:
    void aVeryDeepChainOrCycleIsOneFinding();
    void aVeryDeepChainOfObjectsIsExportedAndCompared();
    void aVeryDeepChainCanBeEdited();
    void entitiesAreNotExpandedAndNothingIsFetched();
    void aFileBeyondTheLimitIsRefusedUnread();
    void aSaveKeepsPermissionsAndLinks();
};

namespace {

/// With 2 GB of memory and a minute of processor time, far more than it needs unless something explodes.
Run runCapped(const QStringList& arguments)
{
#ifdef Q_OS_WIN
    return runCli(arguments);
#endif
    return runProgram("sh", QStringList{"-c", R"(ulimit -v 2000000; ulimit -t 60; exec "$0" "$@")",
                                        UASMITH_BINARY_DIR "/bin/uasmith-cli"} +
                                arguments);
}

} // namespace

void LimitsTest::aVeryDeepChainOrCycleIsOneFinding()
{
    const QTemporaryDir folder;
    for (const char* first : {"i=58", "ns=1;i=100000"}) {
        const Run run = runCapped({"check", writeFile(folder, "deep.xml", typeChain(100'000, first))});
        QCOMPARE(run.status, 1);
        QCOMPARE(run.out.count("[hierarchy-too-deep]"), 1);
    }
}

void LimitsTest::aVeryDeepChainOfObjectsIsExportedAndCompared()
{
    const QTemporaryDir folder;
    const QString path =
        writeFile(folder, "deep.xml",
                  typeChain(30'000, "i=85").replace("UAObjectType", "UAObject").replace("\"i=45\"", "\"i=47\""));
    QCOMPARE(runCapped({"export", path, "--force", "-o", folder.filePath("out")}).status, 0);
    const Run run = runCapped({"diff", path, folder.filePath("out/deep.xml"), "--fail-on", "breaking"});
    QCOMPARE(run.status, 0);
}

void LimitsTest::aVeryDeepChainCanBeEdited()
{
    const QTemporaryDir folder;
    const auto edited = [&folder](const QByteArray& model, const QString& edits) {
        return runCapped({"edit", writeFile(folder, "deep.xml", model), "--script",
                          writeFile(folder, "edits.json", scriptJson(edits))});
    };
    const QByteArray chain = typeChain(100'000, "i=58");
    QCOMPARE(edited(chain, "{'op': 'delete', 'node': 'T1Type', 'dependents': true}").status, 0);
    QCOMPARE(edited(typeChain(50'000, "i=63").replace("UAObjectType", "UAVariableType"),
                    "{'op': 'set', 'node': 'T1Type', 'attribute': 'DataType', 'value': 'Double'}")
                 .status,
             0);

    QByteArray members = QByteArray(chain)
                             .replace("UAObjectType", "UAObject")
                             .replace("\"i=45\"", "\"i=47\"")
                             .replace(">i=58<", ">ns=1;i=0<");
    members.replace("</References>", "<Reference ReferenceType='i=37'>i=78</Reference><Reference "
                                     "ReferenceType='i=40'>i=58</Reference></References>");
    members.replace("</UANodeSet>",
                    "<UAObjectType NodeId='ns=1;i=0' BrowseName='1:DeepType'><References><Reference "
                    "ReferenceType='i=45' IsForward='false'>i=58</Reference></References></UAObjectType></UANodeSet>");
    VERIFY_CONTAINS(
        edited(members, "{'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'A', 'type': 'DeepType'}").err,
        "[hierarchy-too-deep]");
}

void LimitsTest::entitiesAreNotExpandedAndNothingIsFetched()
{
    const QTemporaryDir folder;
    QByteArray doctype = "<!DOCTYPE UANodeSet [<!ENTITY file SYSTEM \"" +
                         writeFile(folder, "private.txt", "PRIVATE").toUtf8() + "\"><!ENTITY a0 \"ha\">";
    for (int level = 1; level <= 12; ++level)
        doctype += "<!ENTITY a" + QByteArray::number(level) + " \"" +
                   ("&a" + QByteArray::number(level - 1) + ';').repeated(10) + "\">";
    const Run run = runCapped(
        {"check", writeFile(folder, "bomb.xml",
                            doctype + "]>" + nodeSet("<UAObject NodeId=\"ns=1;i=1\" BrowseName=\"1:&file;&a12;\"/>"))});
    VERIFY_CONTAINS(run.out, "&file;&a12;");
}

void LimitsTest::aFileBeyondTheLimitIsRefusedUnread()
{
    const QTemporaryDir folder;
    const QString path = writeFile(folder, "huge.xml", "<UANodeSet>");
    QVERIFY(QFile::resize(path, largestFile + 1));
    const Run run = runCapped({"info", path});
    QCOMPARE(run.status, 2);
    VERIFY_CONTAINS(run.err, "2 GiB");
}

void LimitsTest::aSaveKeepsPermissionsAndLinks()
{
    SKIP_ON_WINDOWS("Qt makes shortcuts there, not links.");
    const QTemporaryDir folder;
    const QString path = writeFile(folder, "real.xml", modelWith(pumpEdits)->bytes());
    QFile::setPermissions(path, QFile::ReadOwner | QFile::WriteOwner | QFile::ReadGroup | QFile::WriteGroup);
    const QFile::Permissions permissions = QFile::permissions(path);
    QVERIFY(QFile::link(path, folder.filePath("link.xml")));
    QCOMPARE(runCli({"edit", folder.filePath("link.xml"), "--script", "-"},
                    scriptJson("{'op': 'delete', 'node': 'Objects/Pump1'}"))
                 .status,
             0);
    QVERIFY(QFileInfo(folder.filePath("link.xml")).isSymLink() && !readBytes(path).contains("Pump1"));
    QCOMPARE(QFile::permissions(path), permissions);
}

UASMITH_TEST(limits, LimitsTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "limits_test.moc"
#endif
