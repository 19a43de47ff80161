#include "model/document/new_model.h"
#include "model/types/naming.h"
#include "tests/support/fixtures.h"

#include <QJsonArray>

namespace uasmith::test {

class InstancesTest : public QObject {
    Q_OBJECT

private slots:
    void browsePathsEqualThoseOfNodeOpcua();
};

void InstancesTest::browsePathsEqualThoseOfNodeOpcua()
{
    const DocumentPtr document = newModel(testUri, {"DI", "IA", "Machinery", "PackML", "AutoID", "ADI", "Robotics"});
    const AddressSpace& space = document->space();
    QJsonArray files;
    for (const char* name : {"NodeSet2", "Di.NodeSet2", "IA.NodeSet2", "Machinery.NodeSet2", "PackML.NodeSet2",
                             "AutoID.NodeSet2", "Adi.NodeSet2", "Robotics.NodeSet2"})
        files.append(QString(UASMITH_NODESETS_DIR "/Opc.Ua.%1.xml").arg(name));
    QJsonArray ids;
    std::map<QString, QStringList> ours;
    for (const Node type : space.types()) {
        // node-opcua cannot be told which concrete type to use for an abstract member.
        const std::optional<NewNode> instance = instanceOf(space, type);
        if (!instance || !instance->members.empty())
            continue;
        document->dryRun([&](Transaction& transaction) { return addNode(transaction, *instance); },
                         [&](const Document::Outcome&) {
                             ours[space.portableId(type)] = pathsBelow(*document, "Objects/Instance");
                         });
        ids.append(space.portableId(type));
    }
    QVERIFY(ids.size() > 300);

    const QJsonObject theirs = runNodeOpcua("instantiate.js", {{"files", files}, {"types", ids}});
    QStringList differences;
    for (const auto& [id, paths] : ours) {
        const QStringList other = theirs[id].toVariant().toStringList();
        for (const auto& [sign, some, rest] :
             {std::tuple{" only here: ", paths, other}, {" only there: ", other, paths}})
            for (const QString& path : some)
                if (!rest.contains(path) && (!path.contains('/') || rest.contains(path.section('/', 0, -2))))
                    differences.append(nodeName(space, at(*document, id)) + sign + path);
    }
    differences.sort();
    qInfo("%d types compared", int(ids.size()));
    QCOMPARE(differences.join('\n'), "");
}

UASMITH_TEST(instances, InstancesTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "instances_test.moc"
#endif
