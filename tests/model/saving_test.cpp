#include "model/document/new_model.h"
#include "tests/support/fixtures.h"

namespace uasmith::test {

class SavingTest : public QObject {
    Q_OBJECT

private slots:
    void changesOnlyWhatWasEdited_data();
    void changesOnlyWhatWasEdited();
    void writesNewNodesInTheFilesStyle();
    void deletingTakesWholeLines();
    void aNewModelIsValid();
    void usingAnotherModelRequiresIt();
    void aNewNamespaceNeverTakesAnIndexInUse();
    void aFailedSaveKeepsTheEdits();
};

namespace {

const QByteArray oddlyWrittenNodes = R"(
  <!-- a comment -->
  <UAVariable BrowseName='1:V'   NodeId="ns=1;i=1" vendor="x" DataType="Double" AccessLevel="3">
    <DisplayName>V</DisplayName> <!-- trailing -->
    <References>
      <Reference ReferenceType="i=40">i=63</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=2</Reference>
    </References>
    <Extensions><Extension><v:Tag xmlns:v="urn:vendor">%DB1</v:Tag></Extension></Extensions>
    <Value><Double xmlns="http://opcfoundation.org/UA/2008/02/Types.xsd">1.50</Double></Value>
  </UAVariable>
  <UAObject BrowseName="1:O" NodeId="ns=1;i=2">
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=58</Reference>
      <Reference ReferenceType="Organizes" IsForward="false">i=85</Reference>
    </References>
  </UAObject>
  <UAVariable BrowseName="1:Pointer" NodeId="ns=1;i=3" DataType="i=17">
    <References/>
    <Value><uax:NodeId><uax:Identifier>ns=1;i=2</uax:Identifier></uax:NodeId></Value>
  </UAVariable>)";

} // namespace

void SavingTest::changesOnlyWhatWasEdited_data()
{
    QTest::addColumn<QString>("edits");
    QTest::addColumn<QByteArrayList>("replacements");
    const auto set = [](const char* name, const char* node, const char* attribute, const char* value,
                        const QByteArrayList& replacements) {
        QTest::newRow(name)
            << QString("{'op': 'set', 'node': '%1', 'attribute': '%2', 'value': %3}").arg(node, attribute, value)
            << replacements;
    };
    set("attribute", "ns=1;i=1", "AccessLevel", "['CurrentRead', 'HistoryRead']",
        {"AccessLevel=\"3\"", "AccessLevel=\"5\""});
    set("back to the default", "ns=1;i=1", "AccessLevel", "1", {" AccessLevel=\"3\"", ""});
    set("new attribute", "ns=1;i=1", "Historizing", "true",
        {"AccessLevel=\"3\"", "AccessLevel=\"3\" Historizing=\"true\""});
    set("name in its own quotes", "ns=1;i=1", "BrowseName", "'a<b'", {"'1:V'", "'1:a&lt;b'", ">V<", ">a&lt;b<"});
    set("new element", "ns=1;i=1", "Description", "'d'",
        {"<!-- trailing -->", "<!-- trailing -->\n    <Description>d</Description>"});
    set("first element", "ns=1;i=2", "Description", "'d'",
        {"NodeId=\"ns=1;i=2\">", "NodeId=\"ns=1;i=2\">\n    <Description>d</Description>"});
    set("value", "ns=1;i=1", "Value", "2.25", {">1.50<", ">2.25<"});
    set("no value", "ns=1;i=1", "Value", "null",
        {"\n    <Value><Double xmlns=\"http://opcfoundation.org/UA/2008/02/Types.xsd\">1.50</Double></Value>", ""});
    set("type in place", "ns=1;i=2", "TypeDefinition", "'FolderType'", {">i=58<", ">i=61<"});
    set("id with its uses", "ns=1;i=2", "NodeId", "'s=New'", {"ns=1;i=2", "ns=1;s=New"});
    QTest::newRow("into an empty list")
        << "{'op': 'link', 'from': 'ns=1;i=3', 'reference': 'HasTypeDefinition', 'to': 'BaseDataVariableType'}"
        << QByteArrayList{"<References/>",
                          "<References>\n      <Reference ReferenceType=\"HasTypeDefinition\">i=63</Reference>\n   "
                          " </References>"};
}

void SavingTest::changesOnlyWhatWasEdited()
{
    QFETCH(QString, edits);
    QFETCH(QByteArrayList, replacements);
    for (const char* newline : {"\n", "\r\n"}) {
        const QByteArray original = nodeSet(oddlyWrittenNodes).replace('\n', newline);
        QByteArray expected = nodeSet(oddlyWrittenNodes);
        for (qsizetype i = 0; i < replacements.size(); i += 2)
            expected.replace(replacements[i], replacements[i + 1]);
        const DocumentPtr document = Document::fromBytes(original);
        edit(*document, edits);
        QCOMPARE(QString(document->bytes()), QString(expected.replace('\n', newline)));
        document->undo();
        QCOMPARE(document->bytes(), original);
    }
}

void SavingTest::writesNewNodesInTheFilesStyle()
{
    const auto restyled = [](QByteArray text) { return text.replace("  ", "\t").replace('\n', "\r\n"); };
    const QByteArray original = restyled(nodeSet(oddlyWrittenNodes));
    const DocumentPtr document = Document::fromBytes(original);
    edit(*document, "{'op': 'add', 'class': 'Property', 'parent': 'ns=1;i=2', 'name': 'P', 'dataType': 'Double'},"
                    "{'op': 'set', 'node': 'Objects/O/P', 'attribute': 'Value', 'value': 4}");
    const QByteArray added = restyled(R"(
  <UAVariable BrowseName='1:P' NodeId='ns=1;i=1001' DataType='Double' ParentNodeId='ns=1;i=2'>
    <DisplayName>P</DisplayName>
    <References>
      <Reference ReferenceType='HasTypeDefinition'>i=68</Reference>
      <Reference ReferenceType='HasProperty' IsForward='false'>ns=1;i=2</Reference>
    </References>
    <Value>
      <uax:Double>4</uax:Double>
    </Value>
  </UAVariable>
</UANodeSet>)")
                                 .replace('\'', '"');
    QCOMPARE(QString(document->bytes()), QString(QByteArray(original).replace("\r\n</UANodeSet>", added)));
}

void SavingTest::deletingTakesWholeLines()
{
    const DocumentPtr document = openNodes(oddlyWrittenNodes);
    edit(*document, "{'op': 'delete', 'node': 'ns=1;i=3'}");
    QCOMPARE(document->bytes(), nodeSet(oddlyWrittenNodes.left(oddlyWrittenNodes.lastIndexOf("\n  <UAVariable"))));
}

void SavingTest::aNewModelIsValid()
{
    const DocumentPtr document = newModel("http://example.org/UA/A&B/", {"DI"});
    QCOMPARE(schemaFaults(document->bytes()), "");
    QCOMPARE(brokenRules(*document), QStringList());
    const ModelEntry& entry = document->model().header.models.at(0);
    QCOMPARE(entry.required.size(), 2U);
    QCOMPARE(entry.required[1].uri, diUri);
    const QString metadata = "Objects/Server/Namespaces/http://example.org/UA/A&B/";
    QCOMPARE(valueText(*document, metadata + "/NamespaceUri"), entry.uri);
    QCOMPARE(valueText(*document, metadata + "/NamespaceVersion"), entry.version);
    QCOMPARE(valueText(*document, metadata + "/NamespacePublicationDate"), entry.publicationDate);
    QCOMPARE(pathsBelow(*document, metadata).size(), 8);
    edit(*document, pumpEdits);
    QCOMPARE(schemaFaults(document->bytes()), "");
}

void SavingTest::usingAnotherModelRequiresIt()
{
    const DocumentPtr document = openNodes({});
    edit(*document, "{'op': 'add', 'class': 'ObjectType', 'parent': 'nsu=http://opcfoundation.org/UA/DI/;i=1002', "
                    "'name': 'AType'}");
    const QByteArray added = diffLines(nodeSet({}), document->bytes()).added.join('\n');
    VERIFY_CONTAINS(added, "<Uri>http://opcfoundation.org/UA/DI/</Uri>");
    VERIFY_CONTAINS(added, "<RequiredModel ModelUri=\"http://opcfoundation.org/UA/DI/\"");
    VERIFY_CONTAINS(added, ">ns=2;i=1002<");
    QCOMPARE(schemaFaults(document->bytes()), "");
    document->undo();
    QCOMPARE(document->bytes(), nodeSet({}));
}

void SavingTest::aNewNamespaceNeverTakesAnIndexInUse()
{
    const DocumentPtr document =
        Document::fromBytes("<UANodeSet>\n <UAObject NodeId=\"ns=2;i=1\" BrowseName=\"2:A\"/>\n</UANodeSet>");
    edit(*document, "{'op': 'add', 'class': 'ObjectType', 'parent': 'nsu=http://opcfoundation.org/UA/DI/;i=1002', "
                    "'name': 'AType'}");
    VERIFY_CONTAINS(document->bytes(), ">ns=3;i=1002<");
    QCOMPARE(firstDifference(describeModel(Document::fromBytes(document->bytes())->model()),
                             describeModel(document->model())),
             "");
}

void SavingTest::aFailedSaveKeepsTheEdits()
{
    const QTemporaryDir folder;
    const DocumentPtr document = modelWith(pumpEdits);
    QVERIFY_THROWS_EXCEPTION(FileError, document->save(folder.filePath("no/such/folder.xml")));
    QVERIFY(document->isModified());
    document->save(folder.filePath("model.xml"));
    QVERIFY(!document->isModified());
    QCOMPARE(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden), QStringList{"model.xml"});
    document->undo();
    QVERIFY(document->isModified());
}

UASMITH_TEST(saving, SavingTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "saving_test.moc"
#endif
