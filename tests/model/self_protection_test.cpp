#include "model/check/check.h"
#include "model/document/script.h"
#include "model/edit/requirements.h"
#include "tests/support/case_folder.h"
#include "tests/support/registry.h"

#include <future>

namespace uasmith::test {

class SelfProtectionTest : public QObject {
    Q_OBJECT
private slots:
    void aCustomisedMemberIsNotDeletedInPassing_data();
    void aCustomisedMemberIsNotDeletedInPassing();
    void aMemberWithEverythingOfItsOwnStays();
    void nothingChangesWhileAnotherThreadReads();
    void anExceptionInTheEarlierStateLeavesTheModelAsItWas();
    void aModelThatATrialLoadedIsUnloaded();
    void aDeletedFileCountsAsUnsaved();
};

void SelfProtectionTest::aCustomisedMemberIsNotDeletedInPassing_data()
{
    QTest::addColumn<QString>("customising");
    const QString setting = "{'op': 'set', 'node': 'Objects/Pump1/Flow', 'attribute': '%1', 'value': %2}";
    QTest::newRow("nothing") << "";
    const std::pair<const char*, const char*> attributes[] = {
        {"NodeId", "'s=Line.Flow'"},
        {"NodeId", "'i=50000'"},
        {"DisplayName", "'Durchfluss'"},
        {"AccessLevel", "3"},
        {"DataType", "'Duration'"},
        {"Historizing", "true"},
        {"Documentation", "'x'"},
        {"Value", "2.5"},
        {"RolePermissions", "{'role': 'i=15644', 'permissions': 3}"},
        {"TypeDefinition", "'AnalogUnitRangeType'"},
        {"ReferenceType", "'HasOrderedComponent'"}};
    for (const auto& [attribute, value] : attributes)
        QTest::addRow("%s %s", attribute, value) << setting.arg(attribute, value);
    QTest::newRow("outgoing")
        << "{'op': 'link', 'from': 'Objects/Pump1/Flow', 'reference': 'AssociatedWith', 'to': 'Objects/Server'}";
    QTest::newRow("incoming")
        << "{'op': 'link', 'from': 'Objects', 'reference': 'Organizes', 'to': 'Objects/Pump1/Flow'}";
    QTest::newRow("below")
        << "{'op': 'set', 'node': 'Objects/Pump1/Flow/EURange', 'attribute': 'AccessLevel', 'value': 3}";
}

void SelfProtectionTest::aCustomisedMemberIsNotDeletedInPassing()
{
    QFETCH(QString, customising);
    const DocumentPtr document = modelWith(pumpEdits);
    edit(*document, customising);
    for (const char* undeclaring :
         {"{'op': 'set', 'node': 'Objects/Pump1', 'attribute': 'TypeDefinition', 'value': 'BaseObjectType'}",
          "{'op': 'delete', 'node': 'PumpType/Flow'}"}) {
        const QString told = applyInOrder(*document, scriptRows(scriptJson(undeclaring), {})).notices.join(' ');
        QCOMPARE(has(*document, "Objects/Pump1/Flow"), !customising.isEmpty());
        QVERIFY2(told.contains(QRegularExpression(customising.isEmpty() ? "removes .*Pump1/Flow" : "keeps Pump1/Flow")),
                 qPrintable(told));
        document->undo();
    }
    edit(*document, "{'op': 'delete', 'node': 'PumpType/Flow', 'dependents': true}");
    QVERIFY(!has(*document, "Objects/Pump1/Flow"));
}

void SelfProtectionTest::aMemberWithEverythingOfItsOwnStays()
{
    const CaseFolder here("retype-deletes-customised-member");
    VERIFY_CONTAINS(
        here.edit("{'op': 'set', 'node': 'Objects/P', 'attribute': 'TypeDefinition', 'value': 'BaseObjectType'}").err,
        "keeps P/Flow");
    QVERIFY(has(*Document::open(here.path("m.xml")), "Objects/P/Flow"));
}

void SelfProtectionTest::nothingChangesWhileAnotherThreadReads()
{
    const DocumentPtr document = modelWith(pumpEdits);
    const Operation adding =
        scriptOperation({{"op", "add"}, {"class", "Object"}, {"parent", "Objects"}, {"name", "New"}});
    const QByteArray before = document->bytes();
    {
        const Document::ReadLock lock(*document);
        auto reading = std::async(std::launch::async, [&] { return checkAll(document->model()); });
        QVERIFY_THROWS_EXCEPTION(DocumentBusy, document->apply({}, adding));
        QVERIFY_THROWS_EXCEPTION(DocumentBusy, document->preview(adding));
        QVERIFY_THROWS_EXCEPTION(DocumentBusy, document->dryRun(adding, [](const Document::Outcome&) {}));
        QVERIFY_THROWS_EXCEPTION(DocumentBusy, document->undo());
        QVERIFY_THROWS_EXCEPTION(DocumentBusy, document->redo());
        QVERIFY_THROWS_EXCEPTION(DocumentBusy, document->setLibraryFolders({}));
        QVERIFY(reading.get().empty());
    }
    document->dryRun(adding,
                     [&](const Document::Outcome&) { QVERIFY_THROWS_EXCEPTION(DocumentBusy, document->undo()); });
    QCOMPARE(document->bytes(), before);
    document->apply({}, adding);
}

void SelfProtectionTest::anExceptionInTheEarlierStateLeavesTheModelAsItWas()
{
    const DocumentPtr document = modelWith(pumpEdits);
    const QByteArray before = document->bytes();
    const auto failing = [](Transaction& transaction) -> Node {
        scriptOperation({{"op", "delete"}, {"node", "Objects/Pump1"}})(transaction);
        return transaction.asBefore([]() -> Node { throw std::bad_alloc(); });
    };
    QVERIFY_THROWS_EXCEPTION(std::bad_alloc, document->apply({}, failing));
    QCOMPARE(document->bytes(), before);
}

void SelfProtectionTest::aModelThatATrialLoadedIsUnloaded()
{
    const DocumentPtr document = modelWith(pumpEdits);
    const std::size_t files = document->model().files.size();
    const QStringList objects = pathsBelow(*document, "Objects");
    const Operation requiring = scriptOperation({{"op", "require"}, {"model", "DI"}});
    document->preview(requiring);
    QCOMPARE(document->model().files.size(), files);
    QVERIFY(!has(*document, "DeviceType"));
    QCOMPARE(pathsBelow(*document, "Objects"), objects);
    document->apply({}, requiring);
    QCOMPARE(pathsBelow(*document, "Objects"), pathsBelow(*modelWith(pumpEdits, {"DI"}), "Objects"));
    QCOMPARE(pathsBelow(*document, "DeviceType"), pathsBelow(*modelWith("", {"DI"}), "DeviceType"));
}

void SelfProtectionTest::aDeletedFileCountsAsUnsaved()
{
    const CaseFolder here("unguarded-losses");
    const DocumentPtr document = Document::open(here.path("m.xml"));
    QVERIFY(!document->isModified());
    QFile::remove(here.path("m.xml"));
    QVERIFY(document->isModified());
    document->save(document->path());
    QVERIFY(!document->isModified());
}

UASMITH_TEST(self_protection, SelfProtectionTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "self_protection_test.moc"
#endif
