#include "model/compare/comparison.h"
#include "model/compare/matching.h"
#include "model/dictionaries/dictionaries.h"
#include "model/formats/servers/bundle.h"
#include "tests/support/fixtures.h"

#include <QJsonDocument>

namespace uasmith::test {

class ComparisonTest : public QObject {
    Q_OBJECT

private slots:
    void differencesCarryTheirValuesAndNodesTheirPartners();
    void judgesEachKindOfChange_data();
    void judgesEachKindOfChange();
    void theWayOfWritingMakesNoDifference();
    void anExportHasNoChanges();
    void theCommandReportsAndGates();
};

namespace {

QStringList changeLines(const Document& before, const Document& after)
{
    QStringList lines;
    for (const NodeChange& change : compareModels(before.model(), after.model()))
        lines.append(change.kindId() + (change.isBreaking ? "! " : " ") + change.path);
    return lines;
}

/// An export requires the oldest releases that suffice.
bool onlyChangesRequirements(const NodeChange& change)
{
    return !change.differences.empty() && std::ranges::all_of(change.differences, [](const Difference& difference) {
        return difference.aspect.kind == Aspect::Kind::RequiredModel;
    });
}

const QString baseEdits = pumpEdits + R"(,
    {'op': 'delete', 'node': 'Objects/Pump1'},
    {'op': 'add', 'class': 'ObjectType', 'parent': 'BaseObjectType', 'name': 'MiddleType'},
    {'op': 'add', 'class': 'Method', 'parent': 'PumpType', 'name': 'Start', 'inputs': ['Speed']},
    {'op': 'add', 'class': 'Variable', 'parent': 'PumpType', 'name': 'Level', 'dataType': 'Double', 'value': 1},
    {'op': 'add', 'class': 'ObjectType', 'parent': 'BaseInterfaceType', 'name': 'IEmptyType'},
    {'op': 'add', 'class': 'DataType', 'parent': 'Enumeration', 'name': 'Mode', 'fields': ['Off', 'On']},
    {'op': 'add', 'class': 'DataType', 'parent': 'Structure', 'name': 'BoxDataType', 'fields': ['Width', 'Depth']})";

} // namespace

void ComparisonTest::judgesEachKindOfChange_data()
{
    QTest::addColumn<QString>("edits");
    QTest::addColumn<QString>("expected");
    const auto row = [](const char* name, const QString& edits, const QString& expected) {
        QTest::newRow(name) << edits << expected;
    };
    const auto set = [](const char* node, const char* attribute, const char* value) {
        return QString("{'op': 'set', 'node': '%1', 'attribute': '%2', 'value': %3}").arg(node, attribute, value);
    };
    const QString add = "{'op': 'add', 'class': 'Property', 'parent': 'PumpType', 'name': 'Age', 'rule': '%1'}";
    row("optional member", add.arg("Optional"), "added PumpType/Age");
    row("mandatory member", add.arg("Mandatory"), "added! PumpType/Age");
    row("below an optional one",
        "{'op': 'add', 'class': 'Variable', 'parent': 'PumpType', 'name': 'Head', 'type': 'AnalogItemType', 'rule': "
        "'Optional'}",
        "added PumpType/Head, added PumpType/Head/EURange");
    row("removed", "{'op': 'delete', 'node': 'PumpType/Tag'}", "removed! PumpType/Tag");
    row("renumbered", set("PumpType", "NodeId", "'i=7000'"), "renumbered! PumpType");
    row("renamed", set("PumpType/Tag", "BrowseName", "'Label'"), "changed! PumpType/Label");
    row("text", set("PumpType", "Description", "'A pump.'"), "changed PumpType");
    row("value", set("PumpType/Level", "Value", "2"), "changed PumpType/Level");
    row("rule", set("PumpType/Tag", "ModellingRule", "'Mandatory'"), "changed! PumpType/Tag");
    row("narrower DataType", set("PumpType/Tag", "DataType", "'LocaleId'"), "changed! PumpType/Tag");
    row("abstract", set("PumpType", "IsAbstract", "true"), "changed! PumpType");
    row("harmless subtype", set("PumpType/Level", "TypeDefinition", "'DataItemType'"), "changed PumpType/Level");
    row("demanding subtype", set("PumpType/Level", "TypeDefinition", "'AnalogItemType'"),
        "changed! PumpType/Level, added! PumpType/Level/EURange");
    row("inserted supertype", set("PumpType", "Supertype", "'MiddleType'"), "changed PumpType");
    row("harmless interface", "{'op': 'interface', 'node': 'PumpType', 'interface': 'IEmptyType'}", "changed PumpType");
    row("argument", "{'op': 'arguments', 'node': 'PumpType/Start', 'inputs': ['Speed', 'Ramp']}",
        "changed! PumpType/Start/InputArguments");
    row("argument text",
        "{'op': 'arguments', 'node': 'PumpType/Start', 'inputs': [{'name': 'Speed', 'description': 'Fast.'}]}",
        "changed PumpType/Start/InputArguments");
    row("enumeration", "{'op': 'fields', 'node': 'Mode', 'fields': ['Off', 'On', 'Auto']}",
        "changed! Mode, changed! Mode/EnumStrings");
    row("field order", "{'op': 'fields', 'node': 'BoxDataType', 'fields': ['Depth', 'Width']}", "changed! BoxDataType");
}

void ComparisonTest::judgesEachKindOfChange()
{
    QFETCH(QString, edits);
    QFETCH(QString, expected);
    const DocumentPtr before = modelWith(baseEdits);
    const DocumentPtr after = Document::fromBytes(before->bytes());
    edit(*after, edits);
    QCOMPARE(changeLines(*before, *after).join(", "), expected);
    QCOMPARE(changeLines(*before, *Document::fromBytes(after->bytes())).join(", "), expected);
}

void ComparisonTest::theWayOfWritingMakesNoDifference()
{
    const QByteArray file =
        R"(<UANodeSet xmlns="http://opcfoundation.org/UA/2011/03/UANodeSet.xsd" xmlns:t="http://opcfoundation.org/UA/2008/02/Types.xsd">
            <NamespaceUris>URIS</NamespaceUris><Models><Model ModelUri="urn:test"/></Models>NODES</UANodeSet>)";
    const DocumentPtr first =
        Document::fromBytes(QByteArray(file).replace("URIS", "<Uri>urn:test</Uri><Uri>urn:x</Uri>").replace("NODES", R"(
            <UAObject NodeId="ns=1;i=1" BrowseName="1:A"><References><Reference ReferenceType="i=47">ns=1;i=2</Reference></References></UAObject>
            <UAVariable NodeId="ns=1;i=2" BrowseName="2:B" DataType="i=11"><Value><t:Double>1.50</t:Double></Value></UAVariable>)"));
    const DocumentPtr second =
        Document::fromBytes(QByteArray(file).replace("URIS", "<Uri>urn:x</Uri><Uri>urn:test</Uri>").replace("NODES", R"(
            <Aliases><Alias Alias="Real">i=11</Alias></Aliases><UAVariable ValueRank="-1" DataType="Real" NodeId="ns=2;i=2" BrowseName="1:B">
            <References><Reference ReferenceType="i=47" IsForward="false">ns=2;i=1</Reference></References><Value><t:Double> 15e-1 </t:Double></Value></UAVariable>
            <UAObject NodeId="ns=2;i=1" BrowseName="2:A"/>)"));
    QCOMPARE(changeLines(*first, *second), QStringList());
}

void ComparisonTest::anExportHasNoChanges()
{
    for (const QString& path : bundledFiles()) {
        const DocumentPtr original = Document::open(path);
        if (original->model().ownNamespace == Namespace::Core)
            continue;
        const Bundle bundle = makeBundle(*original);
        const DocumentPtr exported = Document::fromBytes(bundle.files.at(bundle.loadOrder.last()));
        const bool isStale = !staleDictionaryEntries(original->model()).isEmpty();
        const bool disagreesWithMetadata = brokenRules(*original).contains("namespace-metadata-mismatch");
        for (const NodeChange& change : compareModels(original->model(), exported->model()))
            QVERIFY2((isStale && change.path.contains("Schema")) || (isStale && change.path.contains("OPC Binary")) ||
                         (disagreesWithMetadata && change.path.startsWith("Server/Namespaces")) ||
                         onlyChangesRequirements(change),
                     qPrintable(path + ' ' + change.message()));
    }
}

void ComparisonTest::theCommandReportsAndGates()
{
    const QTemporaryDir folder;
    const DocumentPtr document = modelWith(pumpEdits);
    const QString before = writeFile(folder, "old.xml", document->bytes());
    edit(*document, "{'op': 'delete', 'node': 'Objects/Pump1/Tag'}");
    const QString after = writeFile(folder, "new.xml", document->bytes());
    const Run plain = runCli({"diff", before, after});
    QCOMPARE(plain.status, 0);
    QCOMPARE(plain.out, "removed    BREAKING   Pump1/Tag: Property\n");
    const Run gate = runCli({"diff", before, after, "--fail-on", "breaking", "--format", "json"});
    QCOMPARE(gate.status, 1);
    const QJsonValue change = QJsonDocument::fromJson(gate.out.toUtf8())["changes"][0];
    QVERIFY(change["kind"] == "removed" && change["breaking"] == true &&
            change["node"].toString().startsWith("nsu=urn:test;"));
    QCOMPARE(runCli({"diff", after, before, "--fail-on", "breaking"}).status, 0);
    QCOMPARE(runCli({"diff", before, folder.filePath("absent.xml")}).status, 2);
}

void ComparisonTest::differencesCarryTheirValuesAndNodesTheirPartners()
{
    const DocumentPtr older = modelWith(pumpEdits);
    const DocumentPtr newer = Document::fromBytes(older->bytes());
    edit(*newer, "{'op': 'set', 'node': 'Objects/Pump1/Flow', 'attribute': 'AccessLevel', 'value': 3},"
                 "{'op': 'set', 'node': 'Objects/Pump1/Flow', 'attribute': 'NodeId', 'value': 'i=7000'}");
    const Node oldFlow = at(*older, "Objects/Pump1/Flow");
    QCOMPARE(Matching(older->model(), newer->model()).newOf(oldFlow), at(*newer, "Objects/Pump1/Flow"));

    const NodeChange change = compareModels(older->model(), newer->model()).at(0);
    QCOMPARE(change.old, oldFlow);
    QCOMPARE(std::get<NodeId>(change.differences.at(0).after.value).value, 7000U);
    const Difference& access = change.differences.at(1);
    QCOMPARE(access.aspect, (Aspect{Aspect::Kind::Attribute, Attribute::AccessLevel}));
    // It can be applied as it is.
    older->apply({}, [&](Transaction& transaction) {
        transaction.set(change.old, access.aspect.attribute, std::get<AttributeValue>(access.after.value));
        return Node::None;
    });
    QCOMPARE(compareModels(older->model(), newer->model()).at(0).differences.size(), 1U);
}

UASMITH_TEST(comparison, ComparisonTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "comparison_test.moc"
#endif
