#include "tests/support/fixtures.h"

namespace uasmith::test {

class GuardTest : public QObject {
    Q_OBJECT

private slots:
    void refuses_data();
    void refuses();
    void allows_data();
    void allows();
    void anAddInKeepsItsTypesDefaultName();
    void oldErrorsBlockNothingButMayNotGrow();
};

namespace {

QString adding(const char* nodeClass, const char* parent, const char* name, const char* more = "")
{
    return QString("{'op': 'add', 'class': '%1', 'parent': '%2', 'name': '%3' %4}").arg(nodeClass, parent, name, more);
}

QString setting(const char* node, const char* attribute, const char* value)
{
    return QString("{'op': 'set', 'node': '%1', 'attribute': '%2', 'value': %3}").arg(node, attribute, value);
}

QString linking(const char* from, const char* reference, const char* to, const char* op = "link")
{
    return QString("{'op': '%4', 'from': '%1', 'reference': '%2', 'to': '%3'}").arg(from, reference, to, op);
}

DocumentPtr guardedModel()
{
    return modelWith(
        QStringList{
            pumpEdits, adding("Object", "Objects", "Plain"), adding("Object", "Objects/Plain", "Inner"),
            adding("Variable", "Objects/Plain", "Free", ", 'dataType': 'Byte'"),
            adding("Variable", "Objects/Plain", "List", ", 'dataType': 'Byte', 'valueRank': 1"),
            adding("Variable", "Objects/Plain", "State", ", 'dataType': 'ServerState'"),
            adding("VariableType", "BaseDataVariableType", "TripleType", ", 'dataType': 'Number', 'valueRank': 1"),
            setting("TripleType", "ArrayDimensions", "[3]"),
            adding("Variable", "Objects/Plain", "Triple", ", 'type': 'TripleType'"),
            adding("ReferenceType", "HasComponent", "HasPart"), adding("ObjectType", "PumpType", "BigPumpType")}
            .join(','),
        {"DI"});
}

} // namespace

void GuardTest::refuses_data()
{
    QTest::addColumn<QString>("rule");
    QTest::addColumn<QString>("edits");
    const auto rows = [](const char* rule, const QStringList& routes) {
        for (qsizetype i = 0; i < routes.size(); ++i)
            QTest::addRow("%s %d", rule, int(i + 1)) << rule << routes[i];
    };
    rows("abstract-type-instance",
         {adding("Object", "Objects", "D", ", 'type': 'DeviceType'"),
          setting("Objects/Plain", "TypeDefinition", "'DeviceType'"), setting("PumpType", "IsAbstract", "true")});
    rows("property-has-children",
         {adding("Property", "PumpType/Tag", "X"), adding("Variable", "Objects/Pump1/Tag", "X"),
          adding("Object", "PumpType/Tag", "X"), linking("Objects/Pump1/Tag", "HasComponent", "Objects/Plain/Free"),
          linking("Objects/Plain", "HasProperty", "Objects/Pump1/Flow")});
    rows("variable-kind",
         {adding("VariableType", "PropertyType", "X"), setting("TripleType", "Supertype", "'PropertyType'"),
          adding("Property", "Objects/Plain", "X", ", 'type': 'DataItemType'"),
          setting("Objects/Plain/Free", "TypeDefinition", "'PropertyType'"),
          linking("Objects/Plain", "HasComponent", "Objects/Pump1/Tag")});
    rows("reference-endpoints",
         {adding("Object", "Objects/Plain/Free", "X"), adding("ObjectType", "TripleType", "X"),
          linking("Objects/Plain", "HasProperty", "Objects/Pump1"), linking("PumpType", "GeneratesEvent", "FolderType"),
          linking("Objects/Plain/Free", "Organizes", "Objects/Pump1"),
          linking("PumpType", "HasInterface", "FolderType"), setting("Objects/Plain", "TypeDefinition", "'TripleType'"),
          linking("Objects/Plain", "FromState", "Objects/Pump1")});
    rows("reference-type-invalid",
         {linking("Objects/Plain", "HasChild", "Objects/Pump1"), linking("Objects/Plain", "PumpType", "Objects/Pump1"),
          adding("Object", "Objects/Plain", "X", ", 'reference': 'Aggregates'"),
          linking("Objects/Plain", "HasPart", "Objects/Pump1") + ',' + setting("HasPart", "IsAbstract", "true")});
    rows("hierarchy-loop",
         {linking("Objects/Plain/Inner", "HasComponent", "Objects/Plain"),
          linking("Objects/Plain", "Organizes", "Objects/Plain"), setting("PumpType", "Supertype", "'BigPumpType'")});
    rows("supertype-count",
         {linking("FolderType", "HasSubtype", "PumpType"), linking("PumpType", "HasSubtype", "BigPumpType", "unlink"),
          "{'op': 'delete', 'node': 'PumpType'}"});
    rows("type-definition-count", {linking("Objects/Plain", "HasTypeDefinition", "FolderType"),
                                   linking("Objects/Plain", "HasTypeDefinition", "BaseObjectType", "unlink"),
                                   "{'op': 'delete', 'node': 'TripleType'}"});
    rows("browsename-duplicate", {adding("Variable", "PumpType", "Flow"), adding("Property", "Objects/Pump1", "Tag"),
                                  setting("PumpType/Tag", "BrowseName", "'Flow'")});
    rows("type-name-duplicate", {adding("VariableType", "BaseDataVariableType", "PumpType"),
                                 setting("PumpType", "BrowseName", "'BigPumpType'")});
    rows("nodeid-duplicate",
         {adding("Object", "Objects", "X", ", 'id': 'ns=1;i=1001'"), setting("PumpType", "NodeId", "'i=1001'")});
    rows("datatype-not-narrowed",
         {adding("Variable", "Objects/Plain", "X", ", 'type': 'AnalogItemType', 'dataType': 'String'"),
          setting("Objects/Pump1/Flow", "DataType", "'Int32'"), setting("PumpType/Flow", "DataType", "'String'"),
          adding("VariableType", "TripleType", "X", ", 'dataType': 'String'"),
          setting("Objects/Plain/State", "TypeDefinition", "'AnalogItemType'")});
    rows("valuerank-not-narrowed",
         {setting("Objects/Pump1/Flow", "ValueRank", "1"), setting("Objects/Plain/Triple", "ValueRank", "'Scalar'"),
          setting("Objects/Plain/Free", "TypeDefinition", "'TripleType'")});
    rows("arraydimensions-not-narrowed", {setting("Objects/Plain/Triple", "ArrayDimensions", "[4]")});
    rows("array-dimensions",
         {setting("Objects/Plain/Free", "ArrayDimensions", "[2]"),
          setting("Objects/Plain/List", "ArrayDimensions", "'2,2'"), setting("Objects/Plain/Free", "ValueRank", "-4")});
    rows("value-type",
         {setting("Objects/Pump1/Flow", "Value", "'fast'"), setting("Objects/Plain/Free", "Value", "256"),
          setting("Objects/Pump1/Tag", "Value", "5"), setting("Objects/Plain/State", "Value", "99"),
          setting("Objects/Plain/Free", "Value", "7") + ',' + setting("Objects/Plain/Free", "DataType", "'DateTime'")});
    rows("value-rank",
         {setting("Objects/Plain/Free", "Value", "[1]"), setting("Objects/Plain/Triple", "Value", "[1, 2, 3, 4]")});
    rows("datatype-invalid", {setting("Objects/Plain/Free", "DataType", "'PumpType'")});
    rows("mandatory-missing",
         {"{'op': 'delete', 'node': 'Objects/Pump1/Flow'}", setting("Objects/Pump1/Flow", "BrowseName", "'X'"),
          "{'op': 'move', 'node': 'Objects/Pump1/Flow', 'parent': 'Objects/Plain'}"});
    rows("member-nodeclass", {adding("Object", "BigPumpType", "Flow")});
    rows("member-type-definition", {setting("Objects/Pump1/Flow", "TypeDefinition", "'DataItemType'")});
    rows("modelling-rule-loosened", {adding("Variable", "BigPumpType", "Flow", ", 'rule': 'Optional'")});
    rows("type-contains-itself", {adding("Object", "PumpType", "Spare", ", 'type': 'BigPumpType'"),
                                  adding("Object", "PumpType", "Spare", ", 'type': 'PumpType', 'rule': 'Optional'") +
                                      ',' + setting("PumpType/Spare", "ModellingRule", "'Mandatory'")});
    rows("declaration-shared", {linking("BigPumpType", "HasProperty", "PumpType/Tag")});
    rows("exposes-array-misused", {setting("PumpType/Tag", "ModellingRule", "'ExposesItsArray'")});
    rows("interface-invalid",
         {adding("ObjectType", "BaseInterfaceType", "IXType") + ',' + setting("IXType", "IsAbstract", "false")});
    rows("interface-member-missing", {linking("BigPumpType", "HasInterface", "IOrderedObjectType") +
                                      ", {'op': 'delete', 'node': 'BigPumpType/NumberInList'}"});
    rows("addin-default-name", {adding("Object", "PumpType", "X", ", 'type': 'FolderType', 'reference': 'HasAddIn'")});
    rows("default-name-misplaced",
         {adding("Property", "PumpType", "DefaultInstanceBrowseName", ", 'rule': 'Optional'")});
    rows("method-arguments", {adding("Method", "PumpType", "M", ", 'inputs': ['A'], 'outputs': ['A']")});
    rows("method-signature", {adding("Method", "PumpType", "M", ", 'inputs': ['A', 'B']") +
                              ", {'op': 'arguments', 'node': 'Objects/Pump1/M', 'inputs': ['A']}"});
    rows("member-without-owner", {adding("Variable", "Objects/Plain", "X", ", 'reference': 'Organizes'")});
    rows("reference-duplicate", {linking("Objects/Plain", "HasPart", "Objects/Plain/Inner")});
    rows("event-notifier-unset", {linking("Objects/Plain", "HasEventSource", "Objects/Pump1") + ',' +
                                  setting("Objects/Plain", "EventNotifier", "0")});
    rows("namespace-metadata-missing", {"{'op': 'delete', 'node': 'Objects/Server/Namespaces/urn:test'}"});
    rows("parent-nodeid", {setting("Objects/Plain/Free", "ParentNodeId", "'Objects'")});
    rows("modelling-rule-count", {linking("PumpType/Tag", "HasModellingRule", "Mandatory")});
    rows("inverse-name", {setting("HasPart", "InverseName", "null")});
    rows("reference-type-hierarchy", {setting("HasPart", "Symmetric", "true")});
    rows("read-only",
         {setting("DeviceType", "Description", "'x'"), adding("Property", "DeviceType", "X"),
          "{'op': 'delete', 'node': 'DeviceType'}", linking("Objects", "Organizes", "Objects/Server", "unlink")});
}

void GuardTest::refuses()
{
    QFETCH(QString, rule);
    QFETCH(QString, edits);
    static const DocumentPtr document = guardedModel();
    const QByteArray before = document->bytes();
    VERIFY_CONTAINS(refusalOf(*document, edits), '[' + rule + ']');
    QCOMPARE(document->bytes(), before);
}

void GuardTest::allows_data()
{
    QTest::addColumn<QString>("edits");
    QTest::newRow("abstract declaration") << adding("Object", "BigPumpType", "D", ", 'type': 'DeviceType'");
    QTest::newRow("abstract without instances") << setting("BigPumpType", "IsAbstract", "true");
    QTest::newRow("cycle of Organizes") << linking("Objects/Plain/Inner", "Organizes", "Objects/Plain");
    QTest::newRow("non-hierarchical from a Property")
        << linking("Objects/Pump1/Tag", "AssociatedWith", "Objects/Plain");
    QTest::newRow("same names on an instance") << adding("Object", "Objects/Plain", "Inner");
    QTest::newRow("narrower DataType") << setting("Objects/Pump1/Flow", "DataType", "'Duration'");
    QTest::newRow("enum by name") << setting("Objects/Plain/State", "Value", "'Suspended'");
}

void GuardTest::allows()
{
    QFETCH(QString, edits);
    const DocumentPtr document = guardedModel();
    QCOMPARE(refusalOf(*document, edits), "");
    QCOMPARE(brokenRules(*document, true), QStringList());
}

void GuardTest::anAddInKeepsItsTypesDefaultName()
{
    const DocumentPtr document = guardedModel();
    edit(*document, adding("Object", "Objects/Plain", "Booster", ", 'type': 'BigPumpType', 'reference': 'HasAddIn'"));
    VERIFY_CONTAINS(
        refusalOf(*document, linking("BigPumpType", "HasProperty", "BigPumpType/DefaultInstanceBrowseName", "unlink")),
        "addin-default-name");
}

void GuardTest::oldErrorsBlockNothingButMayNotGrow()
{
    const DocumentPtr document = openNodes(R"(
  <UAVariable NodeId="ns=1;i=1" BrowseName="1:V" DataType="i=12"><References>
    <Reference ReferenceType="HasTypeDefinition">i=2368</Reference><Reference ReferenceType="HasTypeDefinition">i=63</Reference>
    <Reference ReferenceType="HasTypeDefinition">i=2365</Reference></References></UAVariable>)");
    QCOMPARE(refusalOf(*document, setting("ns=1;i=1", "BrowseName", "'W'")), "");
    VERIFY_CONTAINS(refusalOf(*document, setting("ns=1;i=1", "DataType", "'Guid'")), "[datatype-not-narrowed]");
    VERIFY_CONTAINS(refusalOf(*document, linking("ns=1;i=1", "HasTypeDefinition", "BaseAnalogType")),
                    "[type-definition-count]");
    QCOMPARE(refusalOf(*document, linking("ns=1;i=1", "HasTypeDefinition", "DataItemType", "unlink")), "");
    QCOMPARE(refusalOf(*document, setting("ns=1;i=1", "DataType", "'Double'")), "");
}

UASMITH_TEST(guard, GuardTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "guard_test.moc"
#endif
