#include "model/check/check.h"
#include "model/document/addition_check.h"
#include "model/document/new_model.h"
#include "model/document/script.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "tests/support/fixtures.h"
#include "tests/support/machine_texts.h"
#include <QJsonDocument>

namespace uasmith::test {

class InstantiationTest : public QObject {
    Q_OBJECT

private slots:
    void fillsPlaceholdersChoosesTypesAndCounts();
    void membersCanBeAddedLaterAndInsideTypes();
    void aDeclarationOnTwoPathsBecomesOneNodeAndLinksAreRedirected();
    void aTypeThatContainsItselfIsAnErrorNotAHang();
    void everyBundledTypeInstantiatesWithoutANewFinding_data();
    void everyBundledTypeInstantiatesWithoutANewFinding();
    void everyConcreteTypeOfEveryFileCanBeInstantiated_data();
    void everyConcreteTypeOfEveryFileCanBeInstantiated();
    void aDuplicateSharesTheMethodThatItsOriginalShares();
    void aCopyUsesTheTypesThatWereCopiedBefore();
};

namespace {

const QString rackEdits = pumpEdits + R"(,
    {'op': 'add', 'class': 'ObjectType', 'parent': 'BaseObjectType', 'name': 'DriveType', 'abstract': true},
    {'op': 'add', 'class': 'ObjectType', 'parent': 'DriveType', 'name': 'MotorType'},
    {'op': 'add', 'class': 'Variable', 'parent': 'MotorType', 'name': 'Speed'},
    {'op': 'add', 'class': 'ObjectType', 'parent': 'BaseObjectType', 'name': 'RackType'},
    {'op': 'add', 'class': 'Object', 'parent': 'RackType', 'name': 'Drive', 'type': 'DriveType'},
    {'op': 'add', 'class': 'Object', 'parent': 'RackType', 'name': '<Pump>', 'type': 'PumpType', 'rule': 'MandatoryPlaceholder'},
    {'op': 'add', 'class': 'Property', 'parent': 'RackType/<Pump>', 'name': 'OnlyOnPlaceholder'})";

/// The rules with findings on a type's declarations, wherever those are defined.
QSet<const Rule*> faultsOf(RuleContext& context, const Nodes& instanceNodes, Node type)
{
    QSet<const Rule*> rules;
    Nodes originals{type};
    for (const Node node : instanceNodes)
        std::ranges::copy(context.inheritance.declarationsOf(node), std::back_inserter(originals));
    for (const Node original : originals) {
        for (const Finding& finding : context.ofNode(original))
            rules.insert(finding.rule);
        for (const Reference& reference : context.space.referencesOf(original))
            for (const Finding& finding : context.ofReference(reference))
                rules.insert(finding.rule);
    }
    return rules;
}

void collectTypeChoices(const AddressSpace& space, const MemberChoices& choices, const QString& above,
                        QJsonObject& types)
{
    for (const MemberChoice& choice : choices) {
        const QString path = above + toQt(space.text(std::get<QualifiedName>(choice.member).text));
        if (choice.type != Node::None)
            types[path] = space.portableId(choice.type);
        collectTypeChoices(space, choice.below, path + '/', types);
    }
}

QJsonObject scriptFormOf(const AddressSpace& space, const NewNode& instance)
{
    QJsonObject types;
    collectTypeChoices(space, instance.members, {}, types);
    return {{"op", "add"},           {"class", toQt(className(instance.nodeClass))}, {"parent", "i=85"},
            {"name", instance.name}, {"type", space.portableId(*instance.type)},     {"types", types}};
}

} // namespace

void InstantiationTest::fillsPlaceholdersChoosesTypesAndCounts()
{
    const DocumentPtr document = modelWith(rackEdits);
    const QString adding = "{'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Rack08', 'type': 'RackType'";
    VERIFY_CONTAINS(refusalOf(*document, adding + '}'),
                    "An abstract DriveType cannot have instances such as Rack08/Drive");
    edit(*document, adding + ", 'count': 3, 'types': {'Drive': 'MotorType'}, 'fill': [{'placeholder': '<Pump>', "
                             "'name': 'Main'}], 'optional': ['Main/Tag']}");
    QCOMPARE(pathsBelow(*document, "Objects/Rack10"),
             QStringList({"Drive", "Drive/Speed", "Main", "Main/Flow", "Main/Flow/EURange", "Main/Tag"}));
    QCOMPARE(brokenRules(*document), QStringList());
    document->undo();
    QVERIFY(!has(*document, "Objects/Rack08"));
}

void InstantiationTest::membersCanBeAddedLaterAndInsideTypes()
{
    const DocumentPtr document = modelWith(rackEdits + R"(,
            {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Rack', 'type': 'RackType', 'types': {'Drive': 'MotorType'}})");
    QCOMPARE(brokenRules(*document), QStringList{"placeholder-unfilled"});
    edit(*document, R"({'op': 'members', 'node': 'Objects/Rack', 'fill': [{'placeholder': '<Pump>', 'name': 'P'}]},
                           {'op': 'members', 'node': 'Objects/Rack', 'optional': []},
                           {'op': 'members', 'node': 'Objects/Rack/P', 'optional': ['Flow/EngineeringUnits']},
                           {'op': 'add', 'class': 'ObjectType', 'parent': 'BaseObjectType', 'name': 'HallType'},
                           {'op': 'add', 'class': 'Object', 'parent': 'HallType', 'name': 'Rack', 'type': 'RackType',
                            'fill': [{'placeholder': '<Pump>', 'name': 'Fixed'}]})");
    QVERIFY(has(*document, "Objects/Rack/P/Flow/EngineeringUnits"));
    QCOMPARE(modellingRule(document->space(), at(*document, "HallType/Rack/Fixed/Flow")), ua::Mandatory);
    QCOMPARE(brokenRules(*document), QStringList());
    VERIFY_CONTAINS(refusalOf(*document, "{'op': 'members', 'node': 'Objects/Rack', 'optional': ['Nope']}"),
                    "declares no member \"Nope\"");
}

void InstantiationTest::aDeclarationOnTwoPathsBecomesOneNodeAndLinksAreRedirected()
{
    const DocumentPtr document = modelWith(pumpEdits + R"(,
            {'op': 'add', 'class': 'Object', 'parent': 'PumpType', 'name': 'Readings', 'type': 'FolderType'},
            {'op': 'link', 'from': 'PumpType/Readings', 'reference': 'Organizes', 'to': 'PumpType/Flow'},
            {'op': 'add', 'class': 'Method', 'parent': 'PumpType', 'name': 'Start'},
            {'op': 'link', 'from': 'PumpType/Start', 'reference': 'AssociatedWith', 'to': 'PumpType/Flow'},
            {'op': 'link', 'from': 'PumpType/Start', 'reference': 'AssociatedWith', 'to': 'PumpType/Tag'},
            {'op': 'link', 'from': 'PumpType/Start', 'reference': 'GeneratesEvent', 'to': 'BaseEventType'},
            {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Pump2', 'type': 'PumpType'})");
    for (const QString pump : {"Objects/Pump1", "Objects/Pump2"})
        QCOMPARE(at(*document, pump + "/Readings/Flow"), at(*document, pump + "/Flow"));
    const Node start = at(*document, "Objects/Pump2/Start");
    const Reference reference{start, at(*document, "AssociatedWith"), at(*document, "Objects/Pump2/Flow")};
    QCOMPARE(document->space().referencesOf(start, Direction::Forward), std::vector{reference});
    QCOMPARE(document->space().get<Node>(start, Attribute::MethodDeclarationId), at(*document, "PumpType/Start"));
}

void InstantiationTest::aTypeThatContainsItselfIsAnErrorNotAHang()
{
    const DocumentPtr document = openNodes(R"(
  <UAObjectType NodeId="ns=1;i=1" BrowseName="1:DollType"><References><Reference ReferenceType="HasSubtype" IsForward="false">i=58</Reference></References></UAObjectType>
  <UAObject NodeId="ns=1;i=2" BrowseName="1:Inner" ParentNodeId="ns=1;i=1"><References><Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1</Reference>
    <Reference ReferenceType="HasTypeDefinition">ns=1;i=1</Reference><Reference ReferenceType="HasModellingRule">i=78</Reference></References></UAObject>)");
    VERIFY_CONTAINS(
        refusalOf(*document,
                  "{'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Doll', 'type': 'DollType'}"),
        "DollType contains itself through its mandatory member DollType/Inner");
}

void InstantiationTest::everyBundledTypeInstantiatesWithoutANewFinding_data()
{
    QTest::addColumn<QString>("uri");
    for (const LibraryEntry& entry : bundledModels())
        QTest::newRow(qPrintable(uriLabel(entry.model.uri))) << entry.model.uri;
}

void InstantiationTest::everyBundledTypeInstantiatesWithoutANewFinding()
{
    QFETCH(QString, uri);
    const DocumentPtr document = newModel(testUri, uri == toQt(coreUri) ? QStringList() : QStringList{uri});
    const AddressSpace& space = document->space();
    const QStringList leftToTheAuthor{"placeholder-unfilled", "alarm-limit-missing", "alarm-input-missing",
                                      "state-number-empty"};
    QStringList unexpected;
    for (const Node type : space.types()) {
        const std::optional<NewNode> instance =
            toQt(space.uri(space.id(type).ns)) == uri ? instanceOf(space, type) : std::nullopt;
        if (!instance)
            continue;
        try {
            document->apply({}, [&](Transaction& transaction) { return addNode(transaction, *instance); });
        } catch (const Error& error) {
            unexpected.append(nodeName(space, type) + ": " + error.message());
            continue;
        }
        RuleContext context(document->model());
        const QSet<const Rule*> inherited = faultsOf(context, space.ownNodes(), type);
        for (const Finding& finding : checkAll(document->model()))
            if (!leftToTheAuthor.contains(toQt(finding.rule->id)) && finding.node != Node::None &&
                !inherited.contains(finding.rule))
                unexpected.append(nodeName(space, type) + ": " + finding.message);
        document->undo();
    }
    QCOMPARE(unexpected.join('\n'), "");
}

void InstantiationTest::everyConcreteTypeOfEveryFileCanBeInstantiated_data()
{
    QTest::addColumn<QString>("path");
    for (const QString& path : bundledFiles() + sampleFiles())
        QTest::newRow(qPrintable(path.section('/', -2))) << path;
}

void InstantiationTest::everyConcreteTypeOfEveryFileCanBeInstantiated()
{
    QFETCH(QString, path);
    const DocumentPtr document = Document::open(path);
    const AddressSpace& space = document->space();
    QStringList refused;
    for (const Node type : space.types()) {
        const std::optional<NewNode> instance = space.isOwn(type) ? instanceOf(space, type) : std::nullopt;
        // No Variable can be of a type that is neither for Properties nor for DataVariables (Part 3 §5.6.3, §5.6.4).
        const bool isFaulty = space.classOf(type) == NodeClass::VariableType && type != ua::PropertyType &&
                              !isSubtypeOf(space, type, ua::BaseDataVariableType);
        if (!instance || isFaulty || !space.exists(ua::ObjectsFolder))
            continue;
        const QString byScript = document->refusalReason(scriptOperation(scriptFormOf(space, *instance)));
        const QString byDialog = refusalReasonForAdding(*document, *instance);
        const Findings faults = RuleContext(document->model()).ofNode(type);
        if ((!byScript.isEmpty() || !byDialog.isEmpty()) && std::ranges::none_of(faults, [](const Finding& each) {
                return each.rule->id.text() == "interface-member-missing";
            }))
            refused.append(nodeName(space, type) + ": " + byScript + " | " + byDialog);
    }
    QVERIFY2(refused.isEmpty(), qPrintable(refused.join('\n')));
}

void InstantiationTest::aDuplicateSharesTheMethodThatItsOriginalShares()
{
    const DocumentPtr document = openNodes(R"(
  <UAObjectType NodeId="ns=1;i=1" BrowseName="1:FanType"><References><Reference ReferenceType="HasSubtype" IsForward="false">i=58</Reference></References></UAObjectType>
  <UAMethod NodeId="ns=1;i=2" BrowseName="1:Spin" ParentNodeId="ns=1;i=1"><References><Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1</Reference>
    <Reference ReferenceType="HasModellingRule">i=78</Reference></References></UAMethod>
  <UAObject NodeId="ns=1;i=3" BrowseName="1:Fan1"><References><Reference ReferenceType="Organizes" IsForward="false">i=85</Reference>
    <Reference ReferenceType="HasTypeDefinition">ns=1;i=1</Reference><Reference ReferenceType="HasComponent">ns=1;i=2</Reference></References></UAObject>)");
    edit(*document, "{'op': 'duplicate', 'node': 'Objects/Fan1'}");
    const Reference shared{at(*document, "Objects/Fan2"), ua::HasComponent, at(*document, "FanType/Spin")};
    QVERIFY(document->space().has(shared));
    QCOMPARE(document->space().references().writtenOn(shared), WrittenOn{.onSource = true});
}

void InstantiationTest::aCopyUsesTheTypesThatWereCopiedBefore()
{
    const QTemporaryDir folder;
    const QString source = writeFile(folder, "a.xml",
                                     modelWith(R"(
        {'op': 'add', 'class': 'DataType', 'parent': 'Enumeration', 'name': 'Mode', 'fields': ['Off', 'On']},
        {'op': 'add', 'class': 'DataType', 'parent': 'Structure', 'name': 'RecipeDataType', 'fields': [{'name': 'M', 'dataType': 'Mode'}]},
        {'op': 'add', 'class': 'ObjectType', 'parent': 'BaseObjectType', 'name': 'OvenType'},
        {'op': 'add', 'class': 'Method', 'parent': 'OvenType', 'name': 'Run', 'inputs': [{'name': 'M', 'dataType': 'Mode'}]})")
                                         ->bytes());
    const DocumentPtr document = newModel("urn:other", {});
    for (const QString name : {"Mode", "RecipeDataType", "OvenType"})
        edit(*document, QString("{'op': 'copy', 'file': '%1', 'node': '%2'}").arg(source, name));
    QCOMPARE(ownFields(document->space(), at(*document, "RecipeDataType")).at(0).dataType, at(*document, "Mode"));
    QVERIFY(!document->bytes().contains("urn:test"));
    QCOMPARE(brokenRules(*document), QStringList());
}

UASMITH_TEST(instantiation, InstantiationTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "instantiation_test.moc"
#endif
