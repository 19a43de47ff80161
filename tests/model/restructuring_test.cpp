#include "model/document/new_model.h"
#include "model/operations/clipboard.h"
#include "model/operations/model_settings.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "tests/support/fixtures.h"

namespace uasmith::test {

class RestructuringTest : public QObject {
    Q_OBJECT

private slots:
    void duplicatesGetNewIdsAndNames();
    void rulesComeAndGoWithTheType();
    void pastingIntoAnotherModelRemapsNamespaces();
    void copiesKeepVendorExtensions();
    void theModelEntryAndTheMetadataStayEqual();
    void aNewUriReachesValuesAndIdsWrittenWithIt();
    void droppingAModelShiftsTheIndexesBehindIt();
    void idsFromPathsNeverMove();
    void theExampleIsWhatItsScriptMakes();
};

namespace {

void pasteInto(Document& target, const Document& source, const QStringList& paths, const QString& parent = "Objects")
{
    Nodes nodes;
    for (const QString& path : paths)
        nodes.push_back(at(source, path));
    target.apply({}, [&](Transaction& transaction) {
        return pasteNodes(transaction, copyNodes(source.model(), nodes), at(target, parent));
    });
}

} // namespace

void RestructuringTest::duplicatesGetNewIdsAndNames()
{
    const DocumentPtr document = modelWith(pumpEdits + R"(,
            {'op': 'add', 'class': 'Variable', 'parent': 'Objects/Pump1', 'name': 'Self', 'dataType': 'NodeId'},
            {'op': 'set', 'node': 'Objects/Pump1/Self', 'attribute': 'Value', 'value': 'Objects/Pump1'},
            {'op': 'duplicate', 'node': ['Objects/Pump1', 'Objects/Pump1/Flow', 'PumpType']})");
    QCOMPARE(pathsBelow(*document, "Objects/Pump2"), pathsBelow(*document, "Objects/Pump1"));
    QCOMPARE(pathsBelow(*document, "Pump2Type"), pathsBelow(*document, "PumpType"));
    QCOMPARE(valueText(*document, "Objects/Pump2/Self"), "Pump2");
    QCOMPARE(brokenRules(*document), QStringList());
}

void RestructuringTest::rulesComeAndGoWithTheType()
{
    const DocumentPtr document = modelWith(pumpEdits + R"(,
            {'op': 'add', 'class': 'ObjectType', 'parent': 'BaseObjectType', 'name': 'SkidType'},
            {'op': 'copy', 'node': 'PumpType/Flow', 'parent': 'Objects'},
            {'op': 'move', 'node': 'Objects/Pump1', 'parent': 'SkidType'})");
    const auto rule = [&](const char* path) { return modellingRule(document->space(), at(*document, path)); };
    QCOMPARE(rule("Objects/Flow/EURange"), Node::None);
    QCOMPARE(rule("SkidType/Pump1"), ua::Mandatory);
    QCOMPARE(rule("SkidType/Pump1/Tag"), ua::Optional);
    QCOMPARE(brokenRules(*document), QStringList());
    VERIFY_CONTAINS(refusalOf(*document, "{'op': 'move', 'node': 'Objects/Flow', 'parent': 'Objects/Flow/EURange'}"),
                    "[hierarchy-loop]");
}

void RestructuringTest::pastingIntoAnotherModelRemapsNamespaces()
{
    const DocumentPtr source =
        modelWith(pumpEdits + R"(, {'op': 'set', 'node': 'PumpType', 'attribute': 'Supertype', 'value': 'DeviceType'},
            {'op': 'add', 'class': 'Method', 'parent': 'PumpType', 'name': 'Ask', 'outputs': [{'name': 'Health', 'dataType': 'DeviceHealthEnumeration'}]})",
                  {"DI"});
    const DocumentPtr target = newModel("urn:target", {"AMB"});
    QVERIFY_THROWS_EXCEPTION(Error, pasteInto(*target, *source, {"Objects/Pump1"}));
    pasteInto(*target, *source, {"PumpType"});
    pasteInto(*target, *source, {"Objects/Pump1"});
    const DocumentPtr saved = Document::fromBytes(target->bytes());
    QCOMPARE(pathsBelow(*saved, "Objects/Pump1"), pathsBelow(*source, "Objects/Pump1"));
    QVERIFY(has(*saved, "Objects/Pump1/target:Flow") && has(*saved, "Objects/Pump1/DI:Model"));
    VERIFY_CONTAINS(target->bytes(), "<uax:Identifier>ns=3;i=6244<");
    QVERIFY(!target->bytes().contains("urn:test"));
    QCOMPARE(brokenRules(*saved), QStringList());
}

void RestructuringTest::copiesKeepVendorExtensions()
{
    const DocumentPtr source = Document::fromBytes(nodeSet(R"(
  <UAObject NodeId="ns=1;i=1" BrowseName="1:A"><References><Reference ReferenceType="HasTypeDefinition">i=58</Reference></References>
    <Extensions><Extension><si:Map>DB1</si:Map></Extension></Extensions></UAObject>)")
                                                       .replace("xmlns:uax", "xmlns:si=\"urn:si\" xmlns:uax"));
    const DocumentPtr target = newModel("urn:target");
    pasteInto(*target, *source, {"ns=1;i=1"});
    VERIFY_CONTAINS(target->bytes(), "xmlns:si=\"urn:si\"");
    VERIFY_CONTAINS(target->bytes(), "<si:Map>DB1</si:Map>");
    QCOMPARE(schemaFaults(target->bytes()), "");
}

void RestructuringTest::theModelEntryAndTheMetadataStayEqual()
{
    const DocumentPtr document =
        modelWith("{'op': 'model', 'uri': 'urn:other', 'version': '2.1.0', 'publicationDate': '2027-02-03'}");
    QVERIFY(!document->bytes().contains("urn:test"));
    const QString metadata = "Objects/Server/Namespaces/urn:other/";
    QCOMPARE(valueText(*document, metadata + "ModelVersion"), "2.1.0");
    QCOMPARE(valueText(*document, metadata + "NamespacePublicationDate"), "2027-02-03T00:00:00Z");
    edit(*document,
         "{'op': 'set', 'node': '" + metadata + "NamespaceVersion', 'attribute': 'Value', 'value': '3.0.0'}");
    QCOMPARE(ownEntry(document->model()).version, "3.0.0");
    QCOMPARE(brokenRules(*Document::fromBytes(document->bytes())), QStringList());
}

void RestructuringTest::aNewUriReachesValuesAndIdsWrittenWithIt()
{
    const DocumentPtr document = openNodes(R"(
  <UAVariable NodeId="nsu=urn:test;i=1" BrowseName="1:V"><Value><uax:ExtensionObject><uax:TypeId><uax:Identifier>nsu=urn:test;i=7</uax:Identifier></uax:TypeId>
    <uax:Body><Thing xmlns="urn:test/Types.xsd"><A>1</A></Thing></uax:Body></uax:ExtensionObject></Value></UAVariable>)");
    edit(*document, "{'op': 'model', 'uri': 'urn:other'}");
    QVERIFY(!document->bytes().contains("urn:test"));
    VERIFY_CONTAINS(document->bytes(), "urn:other/Types.xsd");
}

void RestructuringTest::droppingAModelShiftsTheIndexesBehindIt()
{
    const DocumentPtr draft =
        modelWith(R"({'op': 'add', 'class': 'ObjectType', 'parent': 'DeviceType', 'name': 'AType'},
            {'op': 'add', 'class': 'Method', 'parent': 'AType', 'name': 'M', 'inputs': [{'name': 'H', 'dataType': 'DeviceHealthEnumeration'}]})",
                  {"AMB", "DI"});
    const DocumentPtr document = Document::fromBytes(draft->bytes());
    VERIFY_CONTAINS(refusalOf(*document, "{'op': 'drop', 'model': 'DI'}"), "DI cannot be dropped while AType uses it");
    edit(*document, "{'op': 'drop', 'model': 'AMB'}");
    QVERIFY(!document->bytes().contains("AMB") && !document->bytes().contains("ns=3"));
    VERIFY_CONTAINS(document->bytes(), "<uax:Identifier>ns=2;i=6244<");
    QCOMPARE(brokenRules(*Document::fromBytes(document->bytes())), QStringList());
}

void RestructuringTest::idsFromPathsNeverMove()
{
    const DocumentPtr document =
        modelWith("{'op': 'model', 'ids': 'path'}, " + pumpEdits +
                  ", {'op': 'set', 'node': 'PumpType/Flow', 'attribute': 'BrowseName', 'value': 'Rate'}");
    QCOMPARE(at(*document, "ns=1;s=Pump1.Flow.EURange"), at(*document, "Objects/Pump1/Rate/EURange"));
}

void RestructuringTest::theExampleIsWhatItsScriptMakes()
{
    const QTemporaryDir folder;
    const QString path = folder.filePath("example.xml");
    QCOMPARE(runCli({"new", "http://example.org/UA/PumpStation/", "-o", path, "--require", "DI"}).status, 0);
    QCOMPARE(runCli({"edit", path, "--script", UASMITH_SOURCE_DIR "/resources/example/pump-station.json"}).err, "");
    QVERIFY(readBytes(path) == readBytes(UASMITH_SOURCE_DIR "/resources/example/PumpStation.NodeSet2.xml"));
    QCOMPARE(brokenRules(*Document::open(path)), QStringList());
}

UASMITH_TEST(restructuring, RestructuringTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "restructuring_test.moc"
#endif
