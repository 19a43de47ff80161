#include "model/base/encodings.h"
#include "model/tables/text_encoding.h"
#include "tests/support/fixtures.h"

#include <QDir>
#include <QRegularExpression>

#include <cmath>
#include <future>

namespace uasmith::test {

/// What other systems and libraries do differently. These tests run on all of them.
class PortabilityTest : public QObject {
    Q_OBJECT

private slots:
    void qtReadsTheNumbersThatTheStandardLibraryReads();
    void everyOfferedCodePageIsKnown();
    void aNodeSetInACodePageIsEditedAndKeepsIt();
    void aThreadThatHasMatchedAPatternEnds();
    void pathsOutsideAsciiWork();
    void theOutputIsUtf8WithLineFeeds();
    void aFileThatIsOpenElsewhereIsReplacedOrKeptWhole();
};

void PortabilityTest::qtReadsTheNumbersThatTheStandardLibraryReads()
{
    for (const char* text :
         {"0",   "-0",   "1.5",      ".5",           "5.",           "-1e-3", "1E+308", "1e309", "1e-320", "1e-400",
          "INF", "-inf", "infinity", "3.4028235e38", "3.4028236e38", "1e-45", "1e-46",  "0.1",   "",       "-",
          "--1", "-+1",  " 1",       "1 ",           "1,5",          "1e",    "0x10",   "e5"}) {
        QVERIFY2(parseDoubleWithQt(text) == parseNumber<double>(text), text);
        QVERIFY2(parseFloatWithQt(text) == parseNumber<float>(text), text);
    }
    QCOMPARE(parseDoubleWithQt("-2.5e1").value_or(0), -25.0);
    QVERIFY(std::isnan(parseFloatWithQt("NaN").value_or(0)));
}

void PortabilityTest::everyOfferedCodePageIsKnown()
{
    for (const EncodingChoice& choice : usualEncodings())
        QVERIFY2(isKnownEncoding(choice.name.toLatin1()), qPrintable(choice.name));
    QVERIFY(!isKnownEncoding("windows-9999"));
    QCOMPARE(decodeText("\xCD\xE0\xF1\xEE\xF1", "list.csv", "windows-1251").text, "Насос");
    QCOMPARE(encodeTo("Shift_JIS", u"ポンプ"), "\x83\x7C\x83\x93\x83\x76");
    QVERIFY(decodeFrom("Shift_JIS", "a\x83").hasError);
}

void PortabilityTest::aNodeSetInACodePageIsEditedAndKeepsIt()
{
    const QByteArray utf8 = nodeSet("<UAObject NodeId=\"ns=1;i=1\" BrowseName=\"1:\xCD\xE0\xF1\xEE\xF1\"/>");
    const DocumentPtr document =
        Document::fromBytes(R"(<?xml version="1.0" encoding="windows-1251"?>)" + utf8.mid(utf8.indexOf("<UANodeSet")));
    QCOMPARE(toQt(document->space().nameOf(at(*document, "ns=1;i=1"))), "Насос");
    edit(*document, "{'op': 'set', 'node': 'ns=1;i=1', 'attribute': 'Description', 'value': 'Да ä'}");
    QVERIFY(document->bytes().contains(">\xC4\xE0 &#228;<"));
}

void PortabilityTest::aThreadThatHasMatchedAPatternEnds()
{
    for (int round = 0; round < 50; ++round)
        QVERIFY(std::async(std::launch::async, [] { return QRegularExpression("a+b").match("aab").hasMatch(); }).get());
}

void PortabilityTest::pathsOutsideAsciiWork()
{
    const QTemporaryDir folder;
    const QString inner = folder.filePath("Größe Насос 泵");
    QVERIFY(QDir().mkdir(inner));
    const QString model = inner + "/模型 ä.xml";
    writeBytes(model, modelWith(pumpEdits)->bytes());
    // libxlsxwriter makes files of its own there.
    const QByteArray variable = QDir::separator() == u'\\' ? "TMP" : "TMPDIR";
    const QByteArray earlier = qgetenv(variable);
    qputenv(variable, QDir::toNativeSeparators(inner).toLocal8Bit());
    const Run written = runCli({"signals", model, "-o", inner + "/сигналы.xlsx"});
    qputenv(variable, earlier);
    QVERIFY2(written.status == 0, qPrintable(written.err));
    QCOMPARE(runCli({"import", model, inner + "/сигналы.xlsx", "--parent", "Objects"}).status, 0);
    QCOMPARE(runCli({"export", model, "-o", inner + "/出力"}).status, 0);
    QVERIFY(QFile::exists(inner + "/出力/NodeIds.h"));
    VERIFY_CONTAINS(runCli({"info", inner + "/没有.xml"}).err, "没有.xml");
}

void PortabilityTest::theOutputIsUtf8WithLineFeeds()
{
    const QTemporaryDir folder;
    const QString path = writeFile(folder, "m.xml", modelWith("")->bytes().replace("\n", "\r\n"));
    const QByteArray script =
        scriptJson("{'op': 'add', 'class': 'Variable', 'parent': 'Objects', 'name': 'Größe'}\r\n");
    QCOMPARE(runCli({"edit", path, "--script", "-"}, script).status, 0);
    QCOMPARE(readBytes(path).count('\n'), readBytes(path).count("\r\n"));
    const Run run = runCli({"diff", writeFile(folder, "old.xml", modelWith("")->bytes()), path});
    VERIFY_CONTAINS(run.out, "Größe");
    QVERIFY(run.out.endsWith('\n') && !run.out.contains('\r'));
}

void PortabilityTest::aFileThatIsOpenElsewhereIsReplacedOrKeptWhole()
{
    const QTemporaryDir folder;
    const QString path = writeFile(folder, "m.xml", "old");
    QFile reader(path);
    QVERIFY(reader.open(QIODevice::ReadOnly));
#ifdef Q_OS_WIN
    QString refusal;
    try {
        writeBytes(path, "new");
    } catch (const FileError& error) {
        refusal = error.cause();
    }
    VERIFY_CONTAINS(refusal, "another program has the file open");
    QCOMPARE(readBytes(path), "old");
    reader.close();
#endif
    writeBytes(path, "new");
    QCOMPARE(readBytes(path), "new");
    QCOMPARE(QDir(folder.path()).entryList(QDir::Files), QStringList{"m.xml"});
}

UASMITH_TEST(portability, PortabilityTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "portability_test.moc"
#endif
