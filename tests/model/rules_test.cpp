#include "model/check/check.h"
#include "model/document/script.h"
#include "model/formats/servers/bundle.h"
#include "model/repair/fixes.h"
#include "model/repair/safe_fixes.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "tests/support/fixtures.h"
#include "tests/support/plain_json.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QRegularExpression>

namespace uasmith::test {

class RulesTest : public QObject {
    Q_OBJECT

private slots:
    void aSoundModelPassesEveryRule();
    void eachRuleFindsItsFaultAndItsFixMendsIt_data();
    void eachRuleFindsItsFaultAndItsFixMendsIt();
    void theCatalogueIsWhole();
    void theCoreHasNoError();
    void aMissingModelIsOneFinding();
    void aPropertyWithChildrenKeepsItsType();
    void anAddInKeepsTheNameOfItsOwnModel();
    void aFirstModelEntryRequiresNoLeftOverNamespace();
    void safeFixesAddNoErrorAndSettle_data();
    void safeFixesAddNoErrorAndSettle();
};

namespace {

/// A valid model with something of everything, which each case breaks in one way.
const QByteArray& soundModel()
{
    static const QByteArray bytes =
        modelWith("{'op': 'model', 'ids': 'path'}, " + pumpEdits + ',' + everyKindOfValue() + R"(,
        {'op': 'add', 'class': 'ObjectType', 'parent': 'PumpType', 'name': 'BigPumpType'},
        {'op': 'override', 'node': 'BigPumpType', 'member': 'Flow'},
        {'op': 'add', 'class': 'Object', 'parent': 'BigPumpType', 'name': '<Part>'},
        {'op': 'add', 'class': 'Object', 'parent': 'BigPumpType', 'name': 'Spare', 'type': 'BigPumpType', 'rule': 'Optional'},
        {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Big', 'type': 'BigPumpType'},
        {'op': 'add', 'class': 'Method', 'parent': 'PumpType', 'name': 'Start', 'inputs': [{'name': 'Speed', 'dataType': 'Double'}]},
        {'op': 'add', 'class': 'Variable', 'parent': 'PumpType/Start', 'name': 'Speed', 'dataType': 'Double', 'reference': 'HasArgumentDescription'},
        {'op': 'add', 'class': 'ObjectType', 'parent': 'BaseInterfaceType', 'name': 'IWearType'},
        {'op': 'add', 'class': 'Property', 'parent': 'IWearType', 'name': 'Hours'},
        {'op': 'add', 'class': 'ObjectType', 'parent': 'BaseObjectType', 'name': 'SealType'},
        {'op': 'interface', 'node': 'SealType', 'interface': 'IWearType'},
        {'op': 'add', 'class': 'Object', 'parent': 'Objects/Big', 'name': 'Seal', 'type': 'SealType', 'reference': 'HasAddIn'},
        {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Plain'},
        {'op': 'add', 'class': 'Variable', 'parent': 'Objects/Plain', 'name': 'Level', 'kind': 'measurement', 'unit': 'm', 'precision': 2, 'value': 1.5},
        {'op': 'add', 'class': 'Variable', 'parent': 'Objects/Plain', 'name': 'Curve', 'kind': 'spectrum'},
        {'op': 'add', 'class': 'Property', 'parent': 'Objects/Plain', 'name': 'Remark', 'dataType': 'String', 'value': 'hello'},
        {'op': 'add', 'class': 'VariableType', 'parent': 'BaseDataVariableType', 'name': 'TripleType', 'valueRank': 1},
        {'op': 'set', 'node': 'TripleType', 'attribute': 'ArrayDimensions', 'value': [3]},
        {'op': 'add', 'class': 'Variable', 'parent': 'Objects/Plain', 'name': 'Triple', 'type': 'TripleType', 'count': 2},
        {'op': 'add', 'class': 'ReferenceType', 'parent': 'HasComponent', 'name': 'HasPart'},
        {'op': 'add', 'class': 'DataType', 'parent': 'Colour', 'name': 'WarmColour', 'fields': ['Red']},
        {'op': 'add', 'class': 'DataType', 'parent': 'String', 'name': 'Word'},
        {'op': 'add', 'class': 'DataType', 'parent': 'Structure', 'name': 'BoxDataType', 'fields': [{'name': 'Width', 'dataType': 'Double'}, 'Depth']},
        {'op': 'add', 'class': 'ObjectType', 'parent': 'FiniteStateMachineType', 'name': 'DoorType'},
        {'op': 'add', 'class': 'Object', 'parent': 'DoorType', 'name': 'Shut', 'type': 'InitialStateType'},
        {'op': 'add', 'class': 'Object', 'parent': 'DoorType', 'name': 'Open', 'type': 'StateType'},
        {'op': 'set', 'node': 'DoorType/Shut/StateNumber', 'attribute': 'Value', 'value': 71},
        {'op': 'set', 'node': 'DoorType/Open/StateNumber', 'attribute': 'Value', 'value': 72},
        {'op': 'add', 'class': 'Object', 'parent': 'DoorType', 'name': 'Opening', 'type': 'TransitionType'},
        {'op': 'link', 'from': 'DoorType/Opening', 'reference': 'FromState', 'to': 'DoorType/Shut'},
        {'op': 'link', 'from': 'DoorType/Opening', 'reference': 'ToState', 'to': 'DoorType/Open'},
        {'op': 'set', 'node': 'DoorType/Opening/TransitionNumber', 'attribute': 'Value', 'value': 81},
        {'op': 'add', 'class': 'ObjectType', 'parent': 'DoorType', 'name': 'GateType'})")
            ->bytes();
    return bytes;
}

/// Replaces the first `from` behind the start of a node, or of the file.
QByteArray changed(const QByteArray& node, const QByteArray& from, const QByteArray& to,
                   QByteArray bytes = soundModel())
{
    const qsizetype place = bytes.indexOf(from, node.isEmpty() ? 0 : bytes.indexOf(" NodeId=\"ns=1;s=" + node + '"'));
    return place < 0 ? "not found: " + from : bytes.replace(place, from.size(), to);
}

QByteArray withAttribute(const QByteArray& node, const QByteArray& attribute)
{
    return changed(node, " BrowseName=", ' ' + attribute + " BrowseName=");
}

QByteArray withReference(const QByteArray& node, const QByteArray& type, const QByteArray& target)
{
    return changed(node, "<References>",
                   "<References><Reference ReferenceType=\"" + type + "\">" +
                       (target.contains('=') ? target : "ns=1;s=" + target) + "</Reference>");
}

/// Applies an edit with every guard off.
QByteArray forced(const QString& edits)
{
    const DocumentPtr document = Document::fromBytes(soundModel());
    for (const QJsonValueConstRef each : QJsonDocument::fromJson(scriptJson(edits)).array()) {
        document->apply({}, [&](Transaction& transaction) {
            for (const Rule& rule : allRules())
                transaction.suppressRule(rule.id);
            return scriptOperation(each.toObject())(transaction);
        });
    }
    return document->bytes();
}

QByteArray without(const QString& path)
{
    return forced("{'op': 'delete', 'node': '" + path + "'}");
}

QByteArray withDictionaries()
{
    const Bundle bundle = makeBundle(*Document::fromBytes(soundModel()), {.embedsDictionaries = true});
    return bundle.files.at(bundle.loadOrder.last());
}

QByteArray withAlarm()
{
    const DocumentPtr document = Document::fromBytes(soundModel());
    edit(*document, "{'op': 'model', 'ids': 'path'}, {'op': 'alarm', 'node': 'Objects/Plain/Level', 'limits': {'high': "
                    "40, 'low': 10}}");
    return document->bytes();
}

const QString rivalsFolder = UASMITH_SOURCE_DIR "/tests/cases/versions/old-copy-shadows-dependency";

std::map<QString, QByteArray> brokenModels()
{
    return {
        {"xml-not-well-formed", changed("Plain.Remark", "hello", "a & b")},
        {"xml-encoding", changed("Plain.Remark", "hello", "gr\xFCn", QByteArray(soundModel()).replace("°", "o"))},
        {"xml-entity", changed("Plain.Remark", "hello", "&hi;")
                           .replace("<UANodeSet ", "<!DOCTYPE UANodeSet [<!ENTITY hi \"hello\">]><UANodeSet ")},
        {"xml-namespace", changed("", "2011/03/UANodeSet.xsd", "other")},
        {"xml-unknown-element", changed("Plain", "<References>", "<Colour/><References>")},
        {"xml-attribute-malformed", withAttribute("Plain", "EventNotifier=\"yes\"")},
        {"xml-attribute-unknown", withAttribute("Plain", "Colour=\"red\"")},
        {"xml-element-order", changed("Plain", "</References>", "</References><Description>late</Description>")},
        {"core-uri-listed", changed("", "<Uri>", "<Uri>http://opcfoundation.org/UA/</Uri><Uri>")},
        {"alias-undeclared", withReference("Plain", "AssociatedWith", "Big")},
        {"alias-misleading", changed("", "\"Guid\">i=14", "\"Guid\">i=12")},
        {"nodeid-invalid", withReference("Plain", "Organizes", "ns=1;i=x")},
        {"namespace-index-unknown", changed("Unit", ">i=888<", ">ns=7;i=888<")},
        {"nodeid-duplicate",
         changed("", "</UANodeSet>", "<UAView NodeId=\"ns=1;s=Plain\" BrowseName=\"1:Twin\"/></UANodeSet>")},
        {"node-unresolved", withReference("Plain", "Organizes", "Nowhere")},
        {"node-unreachable",
         forced("{'op': 'unlink', 'from': 'Objects', 'reference': 'Organizes', 'to': 'Objects/Plain'}")},
        {"model-entry", changed("", "<Models>", "<!--", changed("", "</Models>", "-->"))},
        {"model-attributes", changed("", " ModelVersion=\"1.0.0\"", "")},
        {"model-date-invalid", changed("", "T00:00:00Z\"", "\"")},
        {"namespace-uri-invalid", changed("", "</Uri>", "</Uri><Uri>urn:test</Uri>")},
        {"nodes-in-foreign-namespace",
         changed("", "</UANodeSet>", "<UAView NodeId=\"i=999999\" BrowseName=\"V\"/></UANodeSet>")},
        {"required-model-undeclared", changed("", "</Uri>", "</Uri><Uri>http://opcfoundation.org/UA/DI/</Uri>")},
        {"required-model-unmet",
         changed("", "<RequiredModel", "<RequiredModel ModelUri=\"urn:absent\"/><RequiredModel")},
        {"namespace-metadata-missing", without("Objects/Server/Namespaces/urn:test")},
        {"namespace-metadata-mismatch", changed("", " Version=\"1.0.0\"", " Version=\"2.0\"")},
        {"parent-nodeid", changed("Plain.Level", "ParentNodeId=\"ns=1;s=Plain\"", "ParentNodeId=\"i=85\"")},
        {"reference-type-invalid", withReference("Plain", "i=33", "Big")},
        {"reference-endpoints", withReference("Plain", "HasProperty", "Big")},
        {"reference-duplicate", withReference("Plain", "ns=1;s=HasPart", "Plain.Level")},
        {"hierarchy-too-deep", "<?xml version=\"1.0\"?>" + typeChain(300, "i=58")},
        {"hierarchy-loop", withReference("Big.Seal", "HasComponent", "Big")},
        {"event-notifier-unset", withReference("Plain", "HasEventSource", "Big")},
        {"inverse-name", changed("HasPart", "<InverseName>PartOf</InverseName>", "")},
        {"reference-type-hierarchy", withAttribute("HasPart", "Symmetric=\"true\"")},
        {"supertype-count", withReference("SealType", "HasSubtype", "GateType")},
        {"type-definition-count",
         changed("Plain", "<Reference ReferenceType=\"HasTypeDefinition\">i=58</Reference>", "")},
        {"member-without-owner", changed("Grid", "\"HasComponent\"", "\"Organizes\"")},
        {"browsename-duplicate", changed("PumpType.Tag", "1:Tag", "1:Flow")},
        {"type-name-duplicate", changed("GateType", "1:GateType", "1:SealType")},
        {"type-name-namespace", changed("GateType", "1:GateType", "GateType")},
        {"browsename-namespace", changed("Plain.Level.EURange", "BrowseName=\"", "BrowseName=\"1:")},
        {"browsename-odd", changed("Plain", "1:Plain", "1:Plain ")},
        {"symbolic-name-invalid", withAttribute("Plain", "SymbolicName=\"a-b\"")},
        {"definition-name", changed("BoxDataType", "Definition Name=\"1:Box", "Definition Name=\"1:Other")},
        {"name-style", changed("GateType", "1:GateType", "1:garden gateType")},
        {"name-suffix", changed("GateType", "1:GateType", "1:Gate")},
        {"placeholder-name", changed("BigPumpType.&lt;Part&gt;", "1:&lt;Part&gt;", "1:Part")},
        {"property-has-children", withReference("Plain.Remark", "HasComponent", "Grid")},
        {"variable-kind", changed("Plain.Remark", ">i=68<", ">i=63<")},
        {"datatype-invalid", changed("Plain.Remark", "\"String\"", "\"i=85\"")},
        {"array-dimensions", withAttribute("Plain.Remark", "ArrayDimensions=\"0\"")},
        {"value-type", changed("Plain.Level", "<uax:Double>1.5</uax:Double>", "<uax:Float>1.5</uax:Float>")},
        {"value-rank", withAttribute("Plain.Remark", "ValueRank=\"1\"")},
        {"value-malformed", changed("Plain.Remark", "<uax:String>hello</uax:String>", "<String>hello</String>")},
        {"value-spelling", changed("Plain.Level.EURange", "<uax:Low>0<", "<uax:Low>-inf<")},
        {"value-structure", changed("Plain.Level.EURange", "<uax:Low>", "<uax:Lowest/><uax:Low>")},
        {"abstract-type-instance", changed("Plain", ">i=58<", ">i=2041<")},
        {"modelling-rule-count", withReference("PumpType.Tag", "HasModellingRule", "i=78")},
        {"modelling-rule-absent",
         changed("PumpType.Tag", "<Reference ReferenceType=\"HasModellingRule\">i=80</Reference>", "")},
        {"declaration-shared", withReference("SealType", "HasProperty", "PumpType.Tag")},
        {"modelling-rule-loosened", changed("BigPumpType.Flow", ">i=78<", ">i=80<")},
        {"type-contains-itself", changed("BigPumpType.Spare", ">i=80<", ">i=78<")},
        {"member-nodeclass", changed("Big.Seal", "1:Seal", "1:Tag")},
        {"member-type-definition", changed("Pump1.Flow", ">i=2368<", ">i=63<")},
        {"member-reference-type",
         forced("{'op': 'set', 'node': 'Objects/Pump1/Flow', 'attribute': 'ReferenceType', 'value': 'Organizes'}")},
        {"datatype-not-narrowed", changed("Pump1.Flow", "\"Double\"", "\"String\"")},
        {"valuerank-not-narrowed", withAttribute("Pump1.Flow", "ValueRank=\"1\"")},
        {"arraydimensions-not-narrowed", changed("Plain.Triple1", "ArrayDimensions=\"3\"", "ArrayDimensions=\"4\"")},
        {"mandatory-missing", without("Objects/Pump1/Flow")},
        {"placeholder-unfilled", changed("BigPumpType.&lt;Part&gt;", ">i=11508<", ">i=11510<",
                                         changed("BigPumpType.&lt;Part&gt;", ">i=58<", ">i=61<"))},
        {"exposes-array-misused", changed("PumpType.Tag", ">i=80<", ">i=83<")},
        {"interface-invalid", changed("IWearType", " IsAbstract=\"true\"", "")},
        {"interface-member-missing", without("SealType/Hours")},
        {"addin-default-name", without("SealType/DefaultInstanceBrowseName")},
        {"default-name-misplaced", withReference("SealType.DefaultInstanceBrowseName", "HasModellingRule", "i=80")},
        {"method-arguments", changed("Pump1.Start.InputArguments", "BrowseName=\"", "BrowseName=\"1:")},
        {"argument-description", changed("PumpType.Start.Speed", "1:Speed", "1:Pace")},
        {"method-signature", changed("Pump1.Start.InputArguments", ">i=11<", ">i=12<")},
        {"method-declaration-id",
         changed("Pump1.Start", "MethodDeclarationId=\"ns=1;s=PumpType.Start", "MethodDeclarationId=\"i=11492")},
        {"datatype-base", changed("Word", ">i=12<", ">i=24<")},
        {"definition-missing", changed("Colour", "<Definition", "<!--", changed("Colour", "</Definition>", "-->"))},
        {"field-duplicate", changed("BoxDataType", "\"Depth\"", "\"Width\"")},
        {"field-flags", changed("BoxDataType", "DataType=\"Double\"", "DataType=\"i=12756\"")},
        {"union-invalid", changed("EitherDataType", " IsUnion=\"true\"", "")},
        {"enum-property", without("Colour/EnumValues")},
        {"enum-subtype-extends", changed("WarmColour", "\"Red\"", "\"Orange\"")},
        {"optionset-invalid", without("Marks/OptionSetValues")},
        {"encoding-missing",
         forced("{'op': 'delete', 'node': ['ns=1;s=BoxDataType.Default Binary', 'ns=1;s=BoxDataType.Default XML']}")},
        {"encoding-invalid", changed("BoxDataType", ">i=22<", ">i=12<")},
        {"encoding-on-abstract", withAttribute("BoxDataType", "IsAbstract=\"true\"")},
        {"state-machine-states", changed("DoorType.Open", ">i=2307<", ">i=2309<")},
        {"state-number", changed("DoorType.Open.StateNumber", ">72<", ">71<")},
        {"state-number-empty",
         forced("{'op': 'set', 'node': 'DoorType/Open/StateNumber', 'attribute': 'Value', 'value': null}")},
        {"alarm-limit-missing", forced("{'op': 'add', 'class': 'Object', 'parent': 'Objects/Plain', 'name': 'Alarm', "
                                       "'type': 'ExclusiveLevelAlarmType'}")},
        {"alarm-limits-unordered", changed("Plain.LevelAlarm.HighLimit", ">40<", ">4<", withAlarm())},
        {"alarm-input-missing", changed("Plain.LevelAlarm.InputNode", ">ns=1;s=Plain.Level<", ">i=0<", withAlarm())},
        {"transition-ends", withReference("DoorType.Opening", "i=52", "DoorType.Shut")},
        {"state-has-modelling-rule", withReference("DoorType.Open", "HasModellingRule", "i=78")},
        {"state-machine-subtype",
         forced("{'op': 'add', 'class': 'Object', 'parent': 'GateType', 'name': 'Ajar', 'type': 'StateType'}")},
        {"effect-not-generated", withReference("DoorType.Opening", "i=54", "i=2311")},
        {"dataitem-datatype", changed("Plain.Curve", "\"Double\"", "\"Byte\"")},
        {"value-precision", changed("Plain.Level.ValuePrecision", ">2<", ">0.01<")},
        {"range-inverted", changed("Plain.Level.EURange", "<uax:Low>0", "<uax:Low>500")},
        {"unit-unknown", changed("Unit", "http://www.opcfoundation.org/UA/units", "http://opcfoundation.org/UA/units")},
        {"property-duplicates-attribute", changed("Plain.Remark", "1:Remark", "1:Description")},
        {"variable-type-rarely-used", without("Objects/Plain/Triple2")},
        {"dictionary-stale", changed("BoxDataType", "\"Depth\"", "\"Height\"", withDictionaries())},
        {"dictionary-matrix-field", changed("BoxDataType", "Name=\"Depth\"", "Name=\"Depth\" ValueRank=\"2\"")},
        {"version-not-numeric", changed("", " Version=\"1.0.0\"", " Version=\"V1\"")},
        {"required-nodes-copied",
         changed("", "</UANodeSet>", "<UAObject NodeId=\"i=85\" BrowseName=\"Objects\"/></UANodeSet>")},
        {"target-nodeid", QByteArray(soundModel()).replace("s=GateType", "s=Gate;Type")},
        {"target-matrix", soundModel()},
        {"model-version-invalid", changed("", "ModelVersion=\"1.0.0\"", "ModelVersion=\"1.0\"")},
        {"required-model-ambiguous", readBytes(rivalsFolder + "/site.xml")},
        {"required-model-too-old", readBytes(UASMITH_SOURCE_DIR "/tests/cases/versions/core-version-too-old/m.xml")},
        {"nodeid-not-static", readBytes(UASMITH_SOURCE_DIR "/tests/cases/versions/ids-outside-static-range/m.xml")},
        {"target-model-missing", changed("", "</Model>", "<RequiredModel ModelUri=\"urn:absent\"/></Model>")},
        {"target-too-new",
         forced("{'op': 'add', 'class': 'ObjectType', 'parent': 'ConfigurationFileType', 'name': 'RecipeFileType'}")},
        {"target-refused", changed("", "</NamespaceUris>", "<Uri>urn:back\\slash</Uri></NamespaceUris>")},
        {"target-node-lost",
         changed("", "</UANodeSet>", "<UAObject NodeId=\"ns=1;s=GateType\" BrowseName=\"1:Second\"/></UANodeSet>")},
        {"target-reference-lost", withReference("Plain", "Organizes", "svr=1;i=85")},
        {"target-value-lost",
         changed(
             "", "</UANodeSet>",
             "<UAVariable NodeId=\"ns=1;i=9\" BrowseName=\"1:Level\" DataType=\"i=3\"><Value><Byte "
             "xmlns=\"http://opcfoundation.org/UA/2008/02/Types.xsd\">300</Byte></Value></UAVariable></UANodeSet>")},
        {"target-view", forced("{'op': 'add', 'class': 'View', 'parent': 'i=87', 'name': 'Service'}")},
        {"target-server-uris", changed("", "<Models>", "<ServerUris><Uri>urn:other</Uri></ServerUris><Models>")},
        {"variable-type-candidate",
         forced("{'op': 'add', 'class': 'Property', 'parent': 'Objects/Plain/Triple1', 'name': 'Limit'},"
                "{'op': 'add', 'class': 'Property', 'parent': 'Objects/Plain/Triple2', 'name': 'Limit'}")},
    };
}

Findings findingsOf(Document& document, const Rule& rule)
{
    const Target ofRule{.rules = {rule}};
    const bool isObstacle = !rule.checkNode && !rule.checkReference && !rule.checkModel;
    const Target* target = isObstacle ? &*std::ranges::find(targets(), "open62541", &Target::id) : &ofRule;
    Findings findings = assessExport(document, checkAll(document.model()), {target}).findings;
    std::erase_if(findings, [&rule](const Finding& finding) { return finding.rule != &rule; });
    return findings;
}

QString changedLines(const QByteArrayList& lines, const QString& sign)
{
    constexpr qsizetype maxShown = 4;
    QString text;
    for (const QByteArray& line : lines.mid(0, maxShown))
        text += "    " + sign + ' ' + QString::fromUtf8(line).left(150) + '\n';
    return lines.size() > maxShown ? text + QString("    %1 … %2 lines in all\n").arg(sign).arg(lines.size()) : text;
}

/// What a fix is, and what it does to the file. It leaves the document as it was.
QString outcomeOfFix(Document& document, const Finding& finding, std::size_t position)
{
    const Fix fix = fixesFor(document.model(), finding).at(position);
    const QString title = QString("  fix %1%2: %3\n")
                              .arg(toQt(fix.title.id), fix.safety == Safety::Safe ? " (safe)" : "", fix.title.label);
    if (const QString reason = document.refusalReason(fixing(finding, position)); !reason.isEmpty())
        return title + "    refused: " + reason + '\n';
    const QByteArray before = document.bytes();
    document.apply({}, acceptingLosses(fixing(finding, position)));
    const LineDiff diff = diffLines(before, document.bytes());
    const std::size_t left = findingsOf(document, *finding.rule).size();
    document.undo();
    return title + changedLines(diff.removed, "-") + changedLines(diff.added, "+") +
           QString("    findings left: %1\n").arg(left);
}

/// The node and message of each finding, and the outcome of each fix of the first.
QString reportOn(Document& document, const Findings& findings)
{
    QString report;
    for (const Finding& finding : findings)
        report += QString("  at %1: %2\n")
                      .arg(finding.node == Node::None ? "the file" : document.space().portableId(finding.node),
                           finding.message);
    for (std::size_t position = 0; position < fixesFor(document.model(), findings[0]).size(); ++position)
        report += outcomeOfFix(document, findings[0], position);
    return report.replace(QDate::currentDate().toString(Qt::ISODate), "TODAY");
}

const QString expectationsPath = UASMITH_SOURCE_DIR "/tests/model/rules_expected.txt";

/// By rule id. In the file, each starts with the id on a line of its own and ends with an empty line.
QMap<QString, QString> readExpectations()
{
    QMap<QString, QString> expectations;
    for (const QString& entry : QString(readBytes(expectationsPath)).split("\n\n", Qt::SkipEmptyParts))
        expectations[entry.section('\n', 0, 0)] = entry.section('\n', 1) + '\n';
    return expectations;
}

void recordExpectation(const QString& id, const QString& report)
{
    QMap<QString, QString> expectations = readExpectations();
    expectations[id] = report;
    QString text;
    for (auto entry = expectations.begin(); entry != expectations.end(); ++entry)
        text += entry.key() + '\n' + *entry + '\n';
    writeBytes(expectationsPath, text.toUtf8());
}

std::multiset<QString> errorsOf(const Document& document)
{
    std::multiset<QString> errors;
    for (const Finding& finding : checkAll(document.model()))
        if (finding.rule->severity == Severity::Error)
            errors.insert(toQt(finding.rule->id) + ' ' + document.space().portableId(finding.node));
    return errors;
}

} // namespace

void RulesTest::aSoundModelPassesEveryRule()
{
    QCOMPARE(brokenRules(*Document::fromBytes(soundModel())), QStringList());
}

void RulesTest::eachRuleFindsItsFaultAndItsFixMendsIt_data()
{
    QTest::addColumn<QByteArray>("broken");
    const std::map<QString, QByteArray> models = brokenModels();
    for (const Rule& rule : allRules())
        QTest::newRow(qPrintable(toQt(rule.id)))
            << (models.contains(toQt(rule.id)) ? models.at(toQt(rule.id)) : "no case");
}

void RulesTest::eachRuleFindsItsFaultAndItsFixMendsIt()
{
    QFETCH(QByteArray, broken);
    QVERIFY2(broken.startsWith("<?xml"), broken.left(200));
    const Rule& rule = *ruleNamed(QTest::currentDataTag());
    QVERIFY(*rule.finds && *rule.reason && *rule.remedy && *rule.clause && *rule.wrong && *rule.right);
    const DocumentPtr document = Document::fromBytes(broken, {}, rivalsFolder);
    const Findings findings = findingsOf(*document, rule);
    QVERIFY(!findings.empty());
    QVERIFY(lineOf(document->model(), findings[0]) > 0 || rule.occasion != Occasion::Always);
    const QString report = reportOn(*document, findings).remove(QDir::toNativeSeparators(rivalsFolder + '/'));
    if (qEnvironmentVariableIsSet("UASMITH_RECORD"))
        recordExpectation(toQt(rule.id), report);
    QCOMPARE(report.split('\n'), readExpectations()[toQt(rule.id)].split('\n'));
    if (!rule.fixes)
        return;
    // Whatever is recorded, the first fix must work, and must last.
    document->apply({}, fixing(findings[0]));
    QVERIFY(findingsOf(*Document::fromBytes(document->bytes()), rule).size() < findings.size());
    document->undo();
    QVERIFY(document->bytes() == broken);
}

void RulesTest::theCatalogueIsWhole()
{
    for (const Rule& rule : allRules())
        QVERIFY2(ruleNamed(rule.id.text()) == &rule, "two rules have one id");
    QCOMPARE(readExpectations().size(), std::ssize(allRules()));
    QFile catalogue(sharedPath("reference/rules.md"));
    if (!catalogue.open(QIODevice::ReadOnly))
        QSKIP("The shared catalogue is not there.");
    int count = 0;
    for (const auto& row : QRegularExpression("\n\\|([a-z-]+)\\|([EWA])\\*?\\|").globalMatch(catalogue.readAll())) {
        const Rule* rule = ruleNamed(row.captured(1).toStdString());
        QVERIFY2(rule && severityName(rule->severity)[0].toUpper() == row.captured(2)[0], qPrintable(row.captured(1)));
        ++count;
    }
    QCOMPARE(count, 80);
}

void RulesTest::theCoreHasNoError()
{
    QCOMPARE(brokenRules(*Document::open(UASMITH_NODESETS_DIR "/Opc.Ua.NodeSet2.xml"), true).join(' '), "");
}

void RulesTest::aMissingModelIsOneFinding()
{
    QByteArray bytes = readBytes(UASMITH_SOURCE_DIR "/resources/example/PumpStation.NodeSet2.xml");
    QCOMPARE(brokenRules(*Document::fromBytes(bytes.replace("opcfoundation.org/UA/DI", "absent"))),
             QStringList{"required-model-unmet"});
}

void RulesTest::anAddInKeepsTheNameOfItsOwnModel()
{
    const QString edits = R"(
        {'op': 'add', 'class': 'ObjectType', 'parent': 'BaseObjectType', 'name': 'CellType'},
        {'op': 'add', 'class': 'Object', 'parent': 'CellType', 'name': 'Components', 'rule': 'Optional'},
        {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Cell', 'type': 'CellType'},
        {'op': 'add', 'class': 'Object', 'parent': 'Objects/Cell', 'name': 'Machinery:Components',
         'type': 'MachineComponentsType', 'reference': '%1'})";
    QVERIFY(brokenRules(*modelWith(edits.arg("HasComponent"), {"Machinery"})).contains("browsename-namespace"));
    QVERIFY(!brokenRules(*modelWith(edits.arg("HasAddIn"), {"Machinery"})).contains("browsename-namespace"));
}

void RulesTest::aPropertyWithChildrenKeepsItsType()
{
    const DocumentPtr document = openNodes(
        R"(<UAVariable NodeId="ns=1;i=1" BrowseName="1:Level"><References><Reference ReferenceType="i=46" IsForward="false">i=85</Reference>
        <Reference ReferenceType="i=40">i=2368</Reference><Reference ReferenceType="i=46">ns=1;i=2</Reference></References></UAVariable>
        <UAVariable NodeId="ns=1;i=2" BrowseName="EURange" DataType="i=884"><References><Reference ReferenceType="i=40">i=68</Reference></References></UAVariable>)");
    document->apply({}, fixing(findingsOf(*document, *ruleNamed("property-has-children")).at(0)));
    QVERIFY(has(*document, "Objects/Level/EURange"));
    QVERIFY(!brokenRules(*document).contains("property-has-children"));
}

void RulesTest::aFirstModelEntryRequiresNoLeftOverNamespace()
{
    const DocumentPtr document = Document::fromBytes(
        R"(<UANodeSet xmlns="http://opcfoundation.org/UA/2011/03/UANodeSet.xsd"><NamespaceUris><Uri>urn:server</Uri><Uri>urn:test</Uri></NamespaceUris>
        <UAObject NodeId="ns=2;i=1" BrowseName="2:Line"><References><Reference ReferenceType="i=35" IsForward="false">i=85</Reference>
        <Reference ReferenceType="i=40">i=58</Reference></References></UAObject></UANodeSet>)");
    document->apply({}, fixing(findingsOf(*document, *ruleNamed("model-entry")).at(0)));
    applySafeFixes(*document, {});
    QCOMPARE(brokenRules(*Document::fromBytes(document->bytes())), QStringList{"required-model-undeclared"});
    document->apply({}, fixing(findingsOf(*document, *ruleNamed("required-model-undeclared")).at(0)));
    QVERIFY(!document->bytes().contains("urn:server"));
    QCOMPARE(brokenRules(*Document::fromBytes(document->bytes())), QStringList());
}

void RulesTest::safeFixesAddNoErrorAndSettle_data()
{
    QTest::addColumn<QString>("path");
    for (const QString& path : bundledFiles().filter("Machine") + sampleFiles())
        QTest::newRow(qPrintable(path.section('/', -2))) << path;
}

void RulesTest::safeFixesAddNoErrorAndSettle()
{
    QFETCH(QString, path);
    const DocumentPtr document = Document::open(path);
    const std::multiset<QString> before = errorsOf(*document);
    const Nodes nodes = document->space().ownNodes();
    if (applySafeFixes(*document, {}).applied.empty())
        return;
    QVERIFY(std::ranges::all_of(nodes, [&](Node node) { return document->space().exists(node); }));
    QCOMPARE(document->stepsDone(), 1U);
    const DocumentPtr fixed = Document::fromBytes(document->bytes(), {}, QFileInfo(path).path());
    QStringList added;
    std::ranges::set_difference(errorsOf(*fixed), before, std::back_inserter(added));
    QCOMPARE(added.join(", "), "");
    QCOMPARE(applySafeFixes(*fixed, {}).applied.size(), 0U);
}

UASMITH_TEST(rules, RulesTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "rules_test.moc"
#endif
