#include "model/dictionaries/dictionaries.h"
#include "model/dictionaries/schemas.h"
#include "model/formats/servers/bundle.h"
#include "model/nodeset/node_markup.h"
#include "model/types/hierarchy.h"
#include "model/values/metadata.h"
#include "tests/support/fixtures.h"
#include "tests/support/plain_json.h"

namespace uasmith::test {

class ExportTest : public QObject {
    Q_OBJECT

private slots:
    void anOlderRequiredReleaseKeepsTheRestrictionsOfItsEntry();

    void avoidsTheKnownTraps();
    void eachTargetAddsItsLimits();
    void aRealModelStaysValidAndTheSame_data();
    void aRealModelStaysValidAndTheSame();
    void theBinarySchemaAgreesWithPublishedOnes();
    void valuesAreValidAgainstTheXmlSchema();
    void dictionariesAreEmbeddedAndKeptCurrent();
    void idsAreNamedAsTheFoundationNamesThem();
    void theHeaderCompiles();
    void replacesOnlyItsOwnFiles();
    void theCommandStopsAtErrorsUnlessForced();
};

namespace {

QByteArray modelFile(const Bundle& bundle)
{
    return bundle.files.at(bundle.loadOrder.last());
}

/// What a file means: its nodes with their attributes and decoded values, and its references.
QStringList meaningOf(const Model& model)
{
    const AddressSpace& space = model.space;
    Header shared;
    for (const Namespace ns : model.header.namespaces)
        shared.namespaces.push_back(ns);
    std::ranges::sort(shared.namespaces, {},
                      [&](Namespace ns) { return std::pair(ns != Namespace::Core, space.uri(ns)); });
    shared.namespaces.erase(std::ranges::unique(shared.namespaces).begin(), shared.namespaces.end());
    const Node metadata = metadataObject(model, model.ownNamespace);
    QStringList lines;
    for (const Node node : space.ownNodes()) {
        // The export rewrites these on purpose.
        const Node type = typeDefinition(space, node);
        if (type == ua::DataTypeDescriptionType || type == ua::DataTypeDictionaryType)
            continue;
        NodeData data = space[node];
        data.parent = Node::None;
        data.setValue({});
        lines.append(toQt(Style().render(nodeMarkup(model, node, data, IdWriter(space, shared)), {}, {})) +
                     (metadata != Node::None && ownerOf(space, node) == metadata
                          ? QString()
                          : jsonText(plainValueOf(model, node))));
        for (const Reference& each : space.referencesOf(node))
            if (each.type != ua::HasDescription)
                lines.append(space.portableId(each.source) + ' ' + space.portableId(each.type) + ' ' +
                             space.portableId(each.target));
    }
    lines.sort();
    return lines;
}

QStringList ruleIdsFor(const Document& document, const QString& target)
{
    QStringList ids;
    for (const Finding& finding : checkForTarget(document.model(), *std::ranges::find(targets(), target, &Target::id)))
        if (finding.rule->occasion != Occasion::Always)
            ids.append(toQt(finding.rule->id));
    return ids;
}

QStringList entriesOf(const QString& folder)
{
    return QDir(folder).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot, QDir::Name);
}

const QByteArray trapsFile = R"(<!-- Licence: ours -->
<UANodeSet xmlns="http://opcfoundation.org/UA/2011/03/UANodeSet.xsd" xmlns:t="http://opcfoundation.org/UA/2008/02/Types.xsd" xmlns:v="urn:vendor">
<NamespaceUris><Uri>http://opcfoundation.org/UA/</Uri><Uri>urn:test</Uri><Uri>http://opcfoundation.org/UA/DI/</Uri></NamespaceUris>
<ServerUris><Uri>urn:other</Uri></ServerUris>
<Models><Model ModelUri="urn:test" Version="1.0-beta" PublicationDate="2024-05-06T09:08:07.654+02:00"/></Models>
<UAObject NodeId=" ns=2;s=a;b " BrowseName="2:Pump" SymbolicName="1 pump"><References><Reference ReferenceType="Organizes" IsForward="0">ns=3;i=5001</Reference>
<Reference ReferenceType="HasComponent">ns=2;i=2</Reference><Reference ReferenceType="HasComponent">ns=2;i=3</Reference><Reference ReferenceType="HasComponent">ns=2;i=5</Reference></References></UAObject>
<UAVariable NodeId="ns=2;i=2" BrowseName="2:On" DataType="i=1" AccessLevel="259" Historizing="1"><Extensions><Extension><v:Tag>DB1</v:Tag></Extension></Extensions><Value><t:Boolean> 1 </t:Boolean></Value></UAVariable>
<UAVariable NodeId="ns=2;i=3" BrowseName="2:ON"><Value><t:NodeId><t:Identifier>ns=3;i=5001</t:Identifier></t:NodeId></Value></UAVariable>
<UAView NodeId="ns=2;i=4" BrowseName="2:Side"/>
<UAVariable NodeId="ns=2;i=5" BrowseName="2:Limits"><Value><t:ExtensionObject><t:TypeId><t:Identifier>i=885</t:Identifier></t:TypeId><t:Body><t:Range><t:Low>1</t:Low></t:Range></t:Body></t:ExtensionObject></Value></UAVariable>
<UAObject NodeId="i=85" BrowseName="Objects"><References><Reference ReferenceType="Organizes">ns=2;i=4</Reference></References></UAObject>
</UANodeSet>)";

} // namespace

void ExportTest::avoidsTheKnownTraps()
{
    const DocumentPtr document = Document::fromBytes(trapsFile);
    const Bundle bundle = makeBundle(*document);
    const QString xml = QString::fromUtf8(modelFile(bundle));
    QCOMPARE(schemaFaults(modelFile(bundle)), "");
    for (const char* part :
         {"<!-- Licence: ours -->\n<UANodeSet", "<NamespaceUris>\n    <Uri>urn:test</Uri>",
          "PublicationDate=\"2024-05-06T07:08:07Z\"", "<RequiredModel ModelUri=\"http://opcfoundation.org/UA/DI/\"",
          "<Alias Alias=\"HasComponent\">i=47<", "NodeId=\"ns=1;s=a;b\"", "ParentNodeId=\"ns=1;s=a;b\"",
          "\"HasComponent\" IsForward=\"false\">ns=1;s=a;b<", "AccessLevel=\"259\"", "Historizing=\"true\"",
          "<uax:Boolean>true<", "<uax:Identifier>ns=2;i=5001<", "<uax:High>0<", "urn:vendor", ">DB1<",
          "\"Organizes\" IsForward=\"false\">i=85<"})
        VERIFY_CONTAINS(xml, part);
    QVERIFY(!xml.contains("BrowseName=\"Objects\""));
    QCOMPARE(bundle.files.at("load-order.txt"), "Opc.Ua.Di.NodeSet2.xml\ntest.NodeSet2.xml\n");
    QVERIFY(document->bytes() == trapsFile);
}

void ExportTest::eachTargetAddsItsLimits()
{
    const DocumentPtr traps = Document::fromBytes(trapsFile);
    const QStringList common{"version-not-numeric", "required-nodes-copied"};
    QCOMPARE(ruleIdsFor(*traps, "generic"), common);
    QCOMPARE(ruleIdsFor(*traps, "open62541"), common + QStringList{"target-nodeid"});
    QCOMPARE(ruleIdsFor(*traps, "asyncua"), common + QStringList({"target-view", "target-server-uris"}));
    const DocumentPtr values =
        modelWith(everyKindOfValue() + ", {'op': 'add', 'class': 'DataType', 'parent': 'Structure', 'name': 'Sheet', "
                                       "'fields': [{'name': 'Cells', 'valueRank': 2}]}");
    QCOMPARE(ruleIdsFor(*values, "node-opcua"), QStringList({"dictionary-matrix-field", "target-matrix"}));
    const DocumentPtr sound = modelWith(pumpEdits);
    for (const Target& target : targets()) {
        QCOMPARE(ruleIdsFor(*sound, target.id), QStringList());
        const Bundle bundle = makeBundle(*sound, {&target});
        QCOMPARE(bundle.files.contains("server/README.md"), target.hasServer());
        VERIFY_CONTAINS(bundle.loadingCode, target.id == "milo" ? "supplement.bin" : "test.NodeSet2.xml");
    }
}

void ExportTest::aRealModelStaysValidAndTheSame_data()
{
    QTest::addColumn<QString>("path");
    for (const QString& path : bundledFiles())
        if (!path.endsWith("/Opc.Ua.NodeSet2.xml"))
            QTest::newRow(qPrintable(path.section('/', -1))) << path;
}

void ExportTest::aRealModelStaysValidAndTheSame()
{
    QFETCH(QString, path);
    const QTemporaryDir folder;
    const DocumentPtr original = Document::open(path);
    const Bundle bundle = makeBundle(*original);
    QCOMPARE(schemaFaults(modelFile(bundle).replace(" DesignToolOnly=\"true\"", "")), "");
    if (bundle.files.contains("Types.bsd") && QFile::exists(sharedPath("reference/OPCBinarySchema.xsd")))
        QCOMPARE(schemaFaults(bundle.files.at("Types.bsd"), sharedPath("reference/OPCBinarySchema.xsd")), "");
    writeBundle(bundle, folder.path());
    const DocumentPtr exported = Document::open(folder.filePath(bundle.loadOrder.last()));
    QCOMPARE(firstDifference(meaningOf(original->model()), meaningOf(exported->model())), "");
    const Bundle again = makeBundle(*exported);
    QCOMPARE(firstDifference(QString(modelFile(bundle)).split('\n'), QString(modelFile(again)).split('\n')), "");
    QVERIFY(again.files == bundle.files);
}

void ExportTest::theBinarySchemaAgreesWithPublishedOnes()
{
    for (const char* name : {"Di", "AutoID", "MachineVision"}) {
        const DocumentPtr document = Document::open(QString(UASMITH_NODESETS_DIR "/Opc.Ua.%1.NodeSet2.xml").arg(name));
        const DictionaryContent published =
            contentOfBinarySchema(document->space(), embeddedBinarySchema(document->model()));
        const DictionaryContent ours = contentOfBinarySchema(document->space(), binarySchema(document->model()));
        QVERIFY(published.size() >= 5);
        for (const auto& [type, fields] : published)
            QCOMPARE(type + ' ' + ours.at(type).join(' '), type + ' ' + fields.join(' '));
    }
}

void ExportTest::valuesAreValidAgainstTheXmlSchema()
{
    QFile coreSchema(sharedPath("reference/Opc.Ua.Types.xsd"));
    if (!coreSchema.exists())
        QSKIP("The core's value schema is not there.");
    const QTemporaryDir folder;
    const DocumentPtr document = modelWith(everyKindOfValue());
    const Model& model = document->model();
    const QString schema =
        writeFile(folder, "Types.xsd",
                  xmlSchema(model).replace("<xs:import ",
                                           "<xs:import schemaLocation=\"" + coreSchema.fileName().toUtf8() + "\" "));
    int count = 0;
    for (const Node node : model.space.ownNodes()) {
        const OptionalXmlValue value = model.valueOf(node);
        if (const XmlValue* body = value ? value->child("Body") : nullptr;
            body && !body->children.at(0).xmlNamespace.empty()) {
            const Markup markup = valueMarkup(body->children[0], IdWriter(model.space, model.header));
            QCOMPARE(schemaFaults(QByteArray::fromStdString(Style().render(markup, "\n", {})), schema), "");
            ++count;
        }
    }
    QVERIFY(count >= 2);
}

void ExportTest::dictionariesAreEmbeddedAndKeptCurrent()
{
    const DocumentPtr source = modelWith(
        "{'op': 'add', 'class': 'DataType', 'parent': 'Structure', 'name': 'BoxDataType', 'fields': ['Width']}");
    QVERIFY(!modelFile(makeBundle(*source)).contains("_BinarySchema"));
    const DocumentPtr embedded = Document::fromBytes(modelFile(makeBundle(*source, {.embedsDictionaries = true})));
    QCOMPARE(embeddedBinarySchema(embedded->model()), binarySchema(source->model()));
    QCOMPARE(brokenRules(*embedded, true) + ruleIdsFor(*embedded, "generic"), QStringList());

    edit(*embedded,
         "{'op': 'fields', 'node': 'BoxDataType', 'fields': ['Width', 'Depth']},"
         "{'op': 'add', 'class': 'DataType', 'parent': 'Structure', 'name': 'LidDataType', 'fields': ['Colour']}");
    QCOMPARE(ruleIdsFor(*embedded, "generic"), QStringList{"dictionary-stale"});
    const QByteArray before = embedded->bytes();
    const DocumentPtr renewed = Document::fromBytes(modelFile(makeBundle(*embedded)));
    VERIFY_CONTAINS(QString(embeddedBinarySchema(renewed->model())), "Depth");
    QCOMPARE(ruleIdsFor(*renewed, "generic"), QStringList());
    const AddressSpace& space = renewed->space();
    QCOMPARE(
        targetsOf(space, encodingOf(space, at(*renewed, "LidDataType"), "Default Binary"), ua::HasDescription).size(),
        1U);
    QVERIFY(embedded->bytes() == before);
}

void ExportTest::idsAreNamedAsTheFoundationNamesThem()
{
    QFile table(sharedPath("nodesets/published/DI/Opc.Ua.Di.NodeIds.csv"));
    if (!table.open(QIODevice::ReadOnly))
        QSKIP("The published DI is not there.");
    const Bundle bundle = makeBundle(*Document::open(sharedPath("nodesets/published/DI/Opc.Ua.Di.NodeSet2.xml")));
    const LineDiff difference = diffLines(table.readAll(), bundle.files.at("NodeIds.csv"));
    QCOMPARE(difference.added.join(' '), "");
    QCOMPARE(difference.removed.join(' '), "");
}

void ExportTest::theHeaderCompiles()
{
    const QTemporaryDir folder;
    const Bundle bundle = makeBundle(*Document::fromBytes(QByteArray(trapsFile).replace("s=a;b", "s=a,&quot;?\?/*\\")));
    VERIFY_CONTAINS(QString(bundle.files.at("NodeIds.csv")), ",\"s=a,\"\"?\?/*\\\",Object\n");
    writeBundle(bundle, folder.path());
    const QByteArray program =
        "#include \"NodeIds.h\"\nconst char* text = TEST_ID_N1_PUMP;\n"
        "_Static_assert(TEST_ID_N1_PUMP_ON == 2 && TEST_ID_N1_PUMP_ON_2 == 3 && sizeof TEST_ID_N1_PUMP == 9, \"\");\n";
    const Run run =
        runProgram("cc", {"-std=c11", "-Wall", "-Werror", "-fsyntax-only", "-xc", "-I.", "-"}, program, folder.path());
    QCOMPARE(run.err, "");
    QCOMPARE(run.status, 0);
}

void ExportTest::replacesOnlyItsOwnFiles()
{
    const QTemporaryDir folder;
    const QString source = writeFile(folder, "model.xml", modelWith(everyKindOfValue())->bytes());
    const DocumentPtr document = Document::open(source);
    Bundle bundle = makeBundle(*document);
    QVERIFY_THROWS_EXCEPTION(FileError, writeBundle(bundle, folder.path()));
    QCOMPARE(entriesOf(folder.path()), QStringList{"model.xml"});

    const QString out = folder.filePath("a/out");
    writeBundle(bundle, out);
    writeBytes(out + "/notes.txt", "mine");
    bundle.files.erase("Types.xsd");
    bundle.files["NodeIds.csv"] = "new";
    writeBundle(bundle, out);
    const QStringList entries{".uasmith-export.json", "NodeIds.csv", "NodeIds.h", "Types.bsd",
                              "load-order.txt",       "model.xml",   "notes.txt"};
    QCOMPARE(entriesOf(out), entries);
    QCOMPARE(readBytes(out + "/NodeIds.csv"), "new");

    writeBytes(out + "/NodeIds.h", "edited");
    bundle.files["NodeIds.csv"] = "newer";
    QVERIFY_THROWS_EXCEPTION(FileError, writeBundle(bundle, out));
    QCOMPARE(readBytes(out + "/NodeIds.csv") + readBytes(out + "/NodeIds.h"), "newedited");

    bundle.files[QString(300, 'x')] = "no file system takes this name";
    QVERIFY_THROWS_EXCEPTION(FileError, writeBundle(bundle, folder.filePath("b/out")));
    QCOMPARE(entriesOf(folder.path()), QStringList({"a", "model.xml"}));
}

void ExportTest::theCommandStopsAtErrorsUnlessForced()
{
    const QTemporaryDir folder;
    QStringList arguments{"export", writeFile(folder, "traps.xml", trapsFile), "-o", folder.filePath("out"), "--target",
                          "asyncua"};
    const Run stopped = runCli(arguments);
    QCOMPARE(stopped.status, 1);
    VERIFY_CONTAINS(stopped.out, "[target-view]");
    QVERIFY(!QFile::exists(folder.filePath("out")));
    const Run forced = runCli(arguments << "--force");
    QCOMPARE(forced.status, 0);
    VERIFY_CONTAINS(forced.out, "import_xml(\"traps.xml\")");
    QVERIFY(QFile::exists(folder.filePath("out/traps.xml")));
    VERIFY_CONTAINS(runCli({"check", arguments[1], "--target", "open62541"}).out, "[target-nodeid]");
    QCOMPARE(runCli({"check", arguments[1], "--target", "other"}).status, 2);
}

void ExportTest::anOlderRequiredReleaseKeepsTheRestrictionsOfItsEntry()
{
    const DocumentPtr document = Document::fromBytes(
        modelWith(pumpEdits)->bytes().replace("<RequiredModel ", "<RequiredModel AccessRestrictions=\"3\" "));
    const Bundle bundle = makeBundle(*document, {});
    VERIFY_CONTAINS(bundle.changes.join('\n'), "as the oldest release");
    VERIFY_CONTAINS(bundle.files.at(bundle.loadOrder.last()), "AccessRestrictions=\"3\"");
}

UASMITH_TEST(export, ExportTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "export_test.moc"
#endif
