#include "model/query/dependencies.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "tests/support/fixtures.h"

namespace uasmith::test {

class LibraryTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup();
    void theCoreAndTheCompanionsAreEmbedded();
    void loadsOnlyWhatIsNeeded();
    void theNewestWinsAndThenTheFirst();
    void comparesModelVersionBeforeTheDate();
    void worksWithoutModelsOnEitherSide();
    void aMissingModelCanBeLocatedWithoutLosingEdits();
};

namespace {

QByteArray baseModel(const QByteArray& typeName, const QByteArray& date)
{
    return nodeSet("<UAObjectType NodeId=\"ns=1;i=1\" BrowseName=\"1:" + typeName + "\"/>")
        .replace("urn:test", "urn:base")
        .replace("2026-01-01", date);
}

QByteArray userOfBase()
{
    return nodeSet(
               R"(<UAObject NodeId="ns=1;i=1" BrowseName="1:A"><References><Reference ReferenceType="HasTypeDefinition">ns=2;i=1</Reference></References></UAObject>)")
        .replace("</Uri>", "</Uri><Uri>urn:base</Uri>")
        .replace("<RequiredModel", "<RequiredModel ModelUri=\"urn:base\"/><RequiredModel");
}

QString typeInUse(const Document& document)
{
    return nodeName(document.space(), typeDefinition(document.space(), at(document, "ns=1;i=1")));
}

} // namespace

void LibraryTest::cleanup()
{
    qunsetenv("UASMITH_LIBRARY");
}

void LibraryTest::theCoreAndTheCompanionsAreEmbedded()
{
    QCOMPARE(bundledModels().size(), 38U);
}

void LibraryTest::loadsOnlyWhatIsNeeded()
{
    QStringList labels;
    for (const Dependency& dependency :
         dependenciesOf(Document::open(UASMITH_NODESETS_DIR "/Opc.Ua.Adi.NodeSet2.xml")->model()))
        labels.append(uriLabel(dependency.model.uri));
    QCOMPARE(labels, QStringList({"UA", "DI"}));
}

void LibraryTest::theNewestWinsAndThenTheFirst()
{
    const QTemporaryDir folder;
    const QString path = writeFile(folder, "own/user.xml", userOfBase());
    const QStringList library{folder.filePath("library")};
    writeFile(folder, "environment/base.xml", baseModel("FromEnvironment", "2025-01-01"));
    qputenv("UASMITH_LIBRARY", folder.filePath("environment").toUtf8());
    QCOMPARE(typeInUse(*Document::open(path, library)), "FromEnvironment");
    writeFile(folder, "own/base.xml", baseModel("Beside", "2025-01-01"));
    writeFile(folder, "own/other.xml", "<not a NodeSet");
    QCOMPARE(typeInUse(*Document::open(path, library)), "Beside");
    writeFile(folder, "library/deep/down/base.xml", baseModel("FromOption", "2025-01-01"));
    QCOMPARE(typeInUse(*Document::open(path, library)), "FromOption");
    writeFile(folder, "environment/base.xml", baseModel("Newest", "2025-06-01"));
    QCOMPARE(typeInUse(*Document::open(path, library)), "Newest");
}

void LibraryTest::comparesModelVersionBeforeTheDate()
{
    const auto entry = [](const char* version, const char* date) {
        return ModelEntry{.publicationDate = date, .modelVersion = version};
    };
    QVERIFY(isNewer(entry("1.10.0", "2020-01-01T00:00:00Z"), entry("1.9.0", "2021-01-01T00:00:00Z")));
    QVERIFY(isNewer(entry("1.0.0", ""), entry("1.0.0-rc1", "")));
    QVERIFY(isNewer(entry("1.0.0", "2020-01-01T00:00:00Z"), entry("", "2021-01-01T00:00:00Z")));
    QVERIFY(!isNewer(entry("", "2020-01-01T00:00:00Z"), entry("", "2020-01-01T00:00:00Z")));
}

void LibraryTest::worksWithoutModelsOnEitherSide()
{
    const auto withoutModels = [](QByteArray bytes) {
        return bytes.replace("<Models>", "<!--").replace("</Models>", "-->");
    };
    const QTemporaryDir folder;
    const QString path = writeFile(folder, "user.xml", withoutModels(userOfBase()));
    QCOMPARE(Document::open(path)->model().missingModels, QStringList{"urn:base"});
    writeFile(folder, "base.xml", withoutModels(baseModel("Found", "2025-01-01")));
    QCOMPARE(typeInUse(*Document::open(path)), "Found");
}

void LibraryTest::aMissingModelCanBeLocatedWithoutLosingEdits()
{
    const QTemporaryDir folder;
    const DocumentPtr document = Document::open(writeFile(folder, "own/user.xml", userOfBase()));
    QCOMPARE(document->model().missingModels, QStringList{"urn:base"});
    QCOMPARE(typeInUse(*document), "base: i=1");
    edit(*document, "{'op': 'set', 'node': 'ns=1;i=1', 'attribute': 'Description', 'value': 'kept'}");
    QVERIFY_THROWS_EXCEPTION(FileError, document->locate(bundledDi));
    QVERIFY_THROWS_EXCEPTION(FileError,
                             document->locate(writeFile(folder, "cut.xml", baseModel("Cut", "2025-01-01").chopped(9))));
    document->locate(writeFile(folder, "base.xml", baseModel("Located", "2025-01-01")));
    QCOMPARE(typeInUse(*document), "Located");
    QVERIFY(document->model().missingModels.isEmpty());
    QVERIFY(document->bytes().contains("kept"));
    document->undo();
    QCOMPARE(document->bytes(), userOfBase());
}

UASMITH_TEST(library, LibraryTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "library_test.moc"
#endif
