#include "model/operations/delete_nodes.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "tests/support/fixtures.h"

namespace uasmith::test {

class EditingTest : public QObject {
    Q_OBJECT

private slots:
    void anInstanceGetsInheritedAndNestedMandatoryMembers();
    void aMemberNamedLikeADeclarationTakesItsNamespaceAndType();
    void scalarValuesSurviveExactly_data();
    void scalarValuesSurviveExactly();
    void aValueAndItsDimensionsFollowTheirAttributes();
    void deletionSaysWhatGoesAndWhatPointsThere();
    void namesAreResolvedOrExplained();
    void refusesTextThatXmlCannotHold();
};

void EditingTest::anInstanceGetsInheritedAndNestedMandatoryMembers()
{
    const DocumentPtr document = modelWith(pumpEdits + R"(,
            {'op': 'add', 'class': 'ObjectType', 'parent': 'DeviceType', 'name': 'SkidType'},
            {'op': 'add', 'class': 'Object', 'parent': 'SkidType', 'name': 'Pump', 'type': 'PumpType'},
            {'op': 'add', 'class': 'Object', 'parent': 'Objects/DeviceSet', 'name': 'Skid', 'type': 'SkidType', 'optional': ['Pump/Tag']})",
                                           {"DI"});
    QCOMPARE(
        pathsBelow(*document, "Objects/DeviceSet/Skid"),
        QStringList({"DeviceManual", "DeviceRevision", "HardwareRevision", "Manufacturer", "Model", "Pump", "Pump/Flow",
                     "Pump/Flow/EURange", "Pump/Tag", "RevisionCounter", "SerialNumber", "SoftwareRevision"}));
    const AddressSpace& space = document->space();
    QCOMPARE(modellingRule(space, at(*document, "SkidType/Pump/Flow")), ua::Mandatory);
    QCOMPARE(modellingRule(space, at(*document, "Objects/DeviceSet/Skid/Pump/Flow")), Node::None);
    QCOMPARE(space[at(*document, "Objects/DeviceSet/Skid/Pump/Flow")].dataType, ua::Double);
    QCOMPARE(toQt(space.uri(space[at(*document, "Objects/DeviceSet/Skid/Model")].browseName.ns)), diUri);
}

void EditingTest::aMemberNamedLikeADeclarationTakesItsNamespaceAndType()
{
    const DocumentPtr document = modelWith(
        pumpEdits + ", {'op': 'add', 'class': 'Property', 'parent': 'PumpType/Flow', 'name': 'InstrumentRange'}");
    const NodeData& added = document->space()[at(*document, "PumpType/Flow/InstrumentRange")];
    QCOMPARE(added.browseName.ns, Namespace::Core);
    QCOMPARE(added.dataType, ua::Range);
}

void EditingTest::scalarValuesSurviveExactly_data()
{
    QTest::addColumn<QString>("dataType");
    QTest::addColumn<QString>("json");
    QTest::addColumn<QString>("written");
    const auto row = [](const char* dataType, const char* json, const char* written) {
        QTest::newRow(dataType) << dataType << json << written;
    };
    row("Boolean", "true", "<uax:Boolean>true<");
    row("Int64", "-9223372036854775807", "<uax:Int64>-9223372036854775807<");
    row("UInt64", "'18446744073709551615'", "<uax:UInt64>18446744073709551615<");
    row("Float", "0.1", "<uax:Float>0.1<");
    row("Duration", "'-INF'", "<uax:Double>-INF<");
    row("Number", "1.5", "<uax:Double>1.5<");
    row("String", "' a&b '", "<uax:String> a&amp;b <");
    row("UtcTime", "'2026-03-01T01:30:00.1234567+02:00'", "<uax:DateTime>2026-02-28T23:30:00.1234567Z<");
    row("Guid", "'09087E75-8E5E-499B-954F-F2A9603DB28A'", "<uax:String>09087e75-8e5e-499b-954f-f2a9603db28a<");
    row("ByteString", "'01 02 ff'", "<uax:ByteString>AQL/<");
    row("NodeId", "'Objects/Server'", "<uax:Identifier>i=2253<");
    row("StatusCode", "'0x80340000'", "<uax:Code>2150891520<");
    row("QualifiedName", "'1:Name'", "<uax:NamespaceIndex>1<");
    row("LocalizedText", "{'locale': 'de', 'text': 'Hallo'}", "<uax:Locale>de<");
}

void EditingTest::scalarValuesSurviveExactly()
{
    QFETCH(QString, dataType);
    QFETCH(QString, json);
    QFETCH(QString, written);
    const DocumentPtr document = modelWith(QString(R"(
            {'op': 'add', 'class': 'VariableType', 'parent': 'BaseDataVariableType', 'name': 'AType', 'dataType': '%1'},
            {'op': 'set', 'node': 'AType', 'attribute': 'Value', 'value': %2},
            {'op': 'add', 'class': 'Variable', 'parent': 'Objects', 'name': 'A', 'type': 'AType'})")
                                               .arg(dataType, json));
    QCOMPARE(document->bytes().mid(document->bytes().indexOf("1:AType")).count(written.toUtf8()), 2);
    QCOMPARE(valueText(*Document::fromBytes(document->bytes()), "Objects/A"), valueText(*document, "AType"));
}

void EditingTest::aValueAndItsDimensionsFollowTheirAttributes()
{
    const DocumentPtr document = modelWith(R"(
            {'op': 'add', 'class': 'Variable', 'parent': 'Objects', 'name': 'A', 'dataType': 'Double'},
            {'op': 'set', 'node': 'Objects/A', 'attribute': 'Value', 'value': 4},
            {'op': 'set', 'node': 'Objects/A', 'attribute': 'DataType', 'value': 'Int16'},
            {'op': 'set', 'node': 'Objects/A', 'attribute': 'ValueRank', 'value': 'OneDimension'})");
    VERIFY_CONTAINS(document->bytes(), "<uax:ListOfInt16>");
    QCOMPARE(valueText(*document, "Objects/A"), "[4]");
    QCOMPARE(document->space().get<Dimensions>(at(*document, "Objects/A"), Attribute::ArrayDimensions), Dimensions{0});
}

void EditingTest::deletionSaysWhatGoesAndWhatPointsThere()
{
    const DocumentPtr document = modelWith(pumpEdits + R"(,
            {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Area', 'type': 'FolderType'},
            {'op': 'link', 'from': 'Objects/Area', 'reference': 'Organizes', 'to': 'Objects/Pump1/Flow'},
            {'op': 'link', 'from': 'Objects/Area', 'reference': 'Organizes', 'to': 'Objects/Pump1'},
            {'op': 'add', 'class': 'Variable', 'parent': 'Objects', 'name': 'Pointer', 'dataType': 'NodeId'},
            {'op': 'set', 'node': 'Objects/Pointer', 'attribute': 'Value', 'value': 'Objects/Pump1'})");
    const Deletion pump = planDeletion(document->model(), {at(*document, "Objects/Pump1")});
    QCOMPARE(pump.nodes.size(), 4U);
    QCOMPARE(pump.references.size(), 2U);
    QCOMPARE(pump.mentions, Nodes{at(*document, "Objects/Pointer")});
    QCOMPARE(planDeletion(document->model(), {at(*document, "Objects/Area")}).nodes.size(), 1U);
    QCOMPARE(planDeletion(document->model(), {at(*document, "PumpType")}).dependents,
             Nodes{at(*document, "Objects/Pump1")});
    edit(*document, "{'op': 'delete', 'node': 'PumpType', 'dependents': true}");
    QVERIFY(!has(*document, "Objects/Pump1"));
    QCOMPARE(pathsBelow(*document, "Objects/Area"), QStringList());
}

void EditingTest::namesAreResolvedOrExplained()
{
    const DocumentPtr document =
        modelWith("{'op': 'add', 'class': 'ObjectType', 'parent': 'BaseObjectType', 'name': 'FolderType'}");
    const auto describing = [&](const QString& node) {
        return refusalOf(*document, "{'op': 'set', 'node': '" + node + "', 'attribute': 'Description', 'value': 'x'}");
    };
    VERIFY_CONTAINS(describing("FolderType"),
                    "ambiguous. It could be UA:FolderType (nsu=http://opcfoundation.org/UA/;i=61) or test:FolderType");
    QCOMPARE(describing("test:FolderType"), "");
    QCOMPARE(describing("1:FolderType"), "");
    VERIFY_CONTAINS(describing("Objects/Server/Nope/X"), "Objects/Server has no child \"Nope\"");
    VERIFY_CONTAINS(describing("ns=1;i=9"), "There is no node ns=1;i=9");
}

void EditingTest::refusesTextThatXmlCannotHold()
{
    const DocumentPtr document = modelWith(pumpEdits);
    VERIFY_CONTAINS(
        refusalOf(*document, "{'op': 'set', 'node': 'PumpType', 'attribute': 'Description', 'value': 'a\\u0001'}"),
        "XML cannot store");
    VERIFY_CONTAINS(
        refusalOf(*document, "{'op': 'set', 'node': 'PumpType', 'attribute': 'SymbolicName', 'value': 'a-b'}"),
        "starts with a letter");
    VERIFY_CONTAINS(refusalOf(*document, "{'op': 'set', 'node': 'PumpType', 'attribute': 'BrowseName', 'value': ' '}"),
                    "cannot be empty");
}

UASMITH_TEST(editing, EditingTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "editing_test.moc"
#endif
