#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "tests/support/fixtures.h"
#include "tests/support/plain_json.h"

#include <QJsonArray>

namespace uasmith::test {

class ReadBackTest : public QObject {
    Q_OBJECT

private slots:
    void nodeOpcuaReadsAuthoredValuesAsEqual();
};

void ReadBackTest::nodeOpcuaReadsAuthoredValuesAsEqual()
{
    const QTemporaryDir folder;
    const DocumentPtr document = modelWith(everyKindOfValue());
    const AddressSpace& space = document->space();
    Nodes variables = childrenOf(space, ua::ObjectsFolder);
    std::erase_if(variables, [&](Node node) { return !space.isOwn(node); });
    // Its loader does not know the Matrix element of Part 6 §5.3.1.17.
    std::erase_if(variables, [&](Node node) { return space[node].valueRank > 1; });
    QJsonArray ids;
    for (const Node variable : variables)
        ids.append(space.portableId(variable));
    const QJsonArray files{UASMITH_NODESETS_DIR "/Opc.Ua.NodeSet2.xml",
                           writeFile(folder, "model.xml", document->bytes())};
    const QJsonObject theirs = runNodeOpcua("load.js", {{"files", files}, {"values", ids}});
    QCOMPARE(theirs.size(), 10);
    for (const Node variable : variables)
        if (jsonText(theirs[space.portableId(variable)]) != jsonText(plainValueOf(document->model(), variable)))
            QTest::qFail(qPrintable(jsonText(theirs[space.portableId(variable)]) + " against " +
                                    jsonText(plainValueOf(document->model(), variable))),
                         __FILE__, __LINE__);
}

UASMITH_TEST(read_back, ReadBackTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "read_back_test.moc"
#endif
