#include "model/formats/servers/bundle.h"
#include "model/types/naming.h"
#include "tests/support/fixtures.h"
#include "tests/support/plain_json.h"

#include <QJsonArray>

namespace uasmith::test {

class ServingTest : public QObject {
    Q_OBJECT

private slots:
    void aClientFindsEveryNodeOfTheExample();
    void nodeOpcuaStepsTheMachineOfTheExample();
    void everyBundledModelLoadsIfItsOriginalDoes();
};

namespace {

const QString core = UASMITH_NODESETS_DIR "/Opc.Ua.NodeSet2.xml";

QJsonArray exportedFiles(Document& document, const QString& folder, bool embedsDictionaries = false)
{
    const Bundle bundle = makeBundle(document, {.embedsDictionaries = embedsDictionaries});
    writeBundle(bundle, folder);
    QJsonArray files{core};
    for (const QString& name : bundle.loadOrder)
        files.append(folder + '/' + name);
    return files;
}

/// What serve.js says about a node.
QJsonObject expectedNode(const Model& model, Node node)
{
    const AddressSpace& space = model.space;
    const auto id = [&](Node each) {
        return "nsu=" + toQt(space.uri(space.id(each).ns)) + ';' + toQt(space.identifierText(space.id(each)));
    };
    QStringList references;
    for (const Reference& each : space.referencesOf(node, Direction::Forward))
        references.append("> " + id(each.type) + ' ' + id(each.target));
    // A server need not offer the way back from a type to its instances.
    for (const Reference& each : space.referencesOf(node, Direction::Inverse))
        if (each.type != ua::HasTypeDefinition)
            references.append("< " + id(each.type) + ' ' + id(each.source));
    references.sort();
    QJsonObject expected{{"class", toQt(className(space.classOf(node)))},
                         {"name", toQt(space.uri(space[node].browseName.ns)) + ':' + toQt(space.nameOf(node))},
                         {"references", QJsonArray::fromStringList(references)}};
    if (hasValue(space.classOf(node))) {
        expected["dataType"] = id(space[node].dataType);
        expected["valueRank"] = space[node].valueRank;
    }
    if (space[node].hasStoredValue())
        expected["value"] = plainValueOf(model, node);
    return expected;
}

} // namespace

void ServingTest::aClientFindsEveryNodeOfTheExample()
{
    const QTemporaryDir folder;
    const DocumentPtr document = Document::open(UASMITH_SOURCE_DIR "/resources/example/PumpStation.NodeSet2.xml");
    const Model& model = document->model();
    QJsonArray files = exportedFiles(*document, folder.path());
    QSet<int> indexes;
    for (const bool hasOtherModelFirst : {false, true}) {
        if (hasOtherModelFirst)
            files.insert(1, UASMITH_NODESETS_DIR "/Opc.Ua.PackML.NodeSet2.xml");
        const QJsonObject answer =
            runNodeOpcua("serve.js", {{"files", files}, {"uri", toQt(model.space.uri(model.ownNamespace))}});
        indexes.insert(answer["index"].toInt());
        const QJsonObject served = answer["nodes"].toObject();
        QCOMPARE(served.size(), qsizetype(model.space.ownNodes().size()));
        for (const Node node : model.space.ownNodes()) {
            const QJsonObject expected = expectedNode(model, node);
            const QJsonObject found = served[model.space.portableId(node)].toObject();
            for (const QString& key : expected.keys())
                if (jsonText(found[key]) != jsonText(expected[key]))
                    QTest::qFail(qPrintable(nodePath(model.space, node) + ": " + jsonText(found[key]) + " against " +
                                            jsonText(expected[key])),
                                 __FILE__, __LINE__);
        }
    }
    QCOMPARE(indexes.size(), 2);
}

void ServingTest::nodeOpcuaStepsTheMachineOfTheExample()
{
    const QTemporaryDir folder;
    const DocumentPtr document = Document::open(UASMITH_SOURCE_DIR "/resources/example/PumpStation.NodeSet2.xml");
    const Node machine = at(*document, "Objects/DeviceSet/NorthStation/Operation");
    const QJsonObject answer =
        runNodeOpcua("step_machine.js", {{"files", exportedFiles(*document, folder.path())},
                                         {"machine", document->space().portableId(machine)},
                                         {"states", QJsonArray{"Faulted", "Filling", "Faulted", "Idle"}}});
    QCOMPARE(
        answer["steps"].toVariant().toStringList(),
        QStringList({"Idle", "no way to Faulted", "IdleToFilling Filling", "RunDry Faulted", "FaultedToIdle Idle"}));
}

void ServingTest::everyBundledModelLoadsIfItsOriginalDoes()
{
    const QTemporaryDir folder;
    QJsonObject exports;
    for (const QString& path : bundledFiles()) {
        const QString name = QFileInfo(path).fileName();
        if (path != core)
            exports[name] = exportedFiles(*Document::open(path), folder.filePath(name));
    }
    exports["dictionaries"] = exportedFiles(*modelWith(everyKindOfValue()), folder.filePath("dictionaries"), true);
    const QJsonObject failures = runNodeOpcua("try_load.js", exports);
    QVERIFY(failures.size() > 25);
    for (const QString& name : failures.keys()) {
        if (failures[name].toString().isEmpty())
            continue;
        QJsonArray files = exports[name].toArray();
        files[files.size() - 1] = UASMITH_NODESETS_DIR "/" + name;
        QVERIFY2(QFile::exists(files.last().toString()) &&
                     !runNodeOpcua("try_load.js", {{name, files}})[name].toString().isEmpty(),
                 qPrintable(name + ' ' + failures[name].toString()));
        qInfo("node-opcua loads neither %s nor its export", qPrintable(name));
    }
}

UASMITH_TEST(serving, ServingTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "serving_test.moc"
#endif
