#include "model/operations/variables.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "tests/support/fixtures.h"

namespace uasmith::test {

class VariablesTest : public QObject {
    Q_OBJECT

private slots:
    void aVariableTypeHandsOnItsShapeAndDefault();
    void everyKindIsFilledAndValid();
    void valueAsTextFollowsTheValue();
    void convertsBothWaysWithItsInstances();
    void extractsAVariableType();
};

void VariablesTest::aVariableTypeHandsOnItsShapeAndDefault()
{
    const DocumentPtr document = modelWith(R"(
            {'op': 'add', 'class': 'VariableType', 'parent': 'BaseDataVariableType', 'name': 'PairType', 'dataType': 'Number', 'valueRank': 1, 'value': [1, 2]},
            {'op': 'set', 'node': 'PairType', 'attribute': 'ArrayDimensions', 'value': [2]},
            {'op': 'add', 'class': 'VariableType', 'parent': 'PairType', 'name': 'IntPairType', 'dataType': 'Int32'},
            {'op': 'add', 'class': 'Variable', 'parent': 'Objects', 'name': 'Pair', 'type': 'IntPairType'})");
    const NodeData& pair = document->space()[at(*document, "Objects/Pair")];
    QVERIFY(pair.dataType == ua::Int32 && pair.valueRank == 1 && document->space().text(pair.dimensions) == "2");
    QCOMPARE(valueText(*document, "Objects/Pair"), "[1, 2]");
}

void VariablesTest::everyKindIsFilledAndValid()
{
    for (const VariableKind& kind : variableKinds()) {
        const DocumentPtr document =
            modelWith(QString(R"({'op': 'add', 'class': 'Variable', 'parent': 'Objects', 'name': 'A', 'kind': '%1'},
                {'op': 'add', 'class': 'Property', 'parent': 'Objects', 'name': 'B'}, {'op': 'dataAccess', 'node': 'Objects/B', 'kind': '%1'})")
                          .arg(toQt(kind.id)));
        QCOMPARE(typeDefinition(document->space(), at(*document, "Objects/B")), kind.type);
        for (const QString& property : pathsBelow(*document, "Objects/A"))
            QVERIFY2(valueText(*document, "Objects/A/" + property) != "no value" || property == "EngineeringUnits" ||
                         property == "ValueAsText",
                     qPrintable(property));
        QCOMPARE(brokenRules(*document), QStringList());
    }
}

void VariablesTest::valueAsTextFollowsTheValue()
{
    const DocumentPtr document =
        modelWith(R"({'op': 'add', 'class': 'Variable', 'parent': 'Objects', 'name': 'A', 'kind': 'numbered-states',
            'states': [{'name': 'Idle', 'value': 10}, {'name': 'Busy', 'value': 20}], 'value': 20})");
    QCOMPARE(valueText(*document, "Objects/A/ValueAsText"), "Busy");
}

void VariablesTest::convertsBothWaysWithItsInstances()
{
    const DocumentPtr document =
        modelWith(pumpEdits + ", {'op': 'set', 'node': 'Objects/Pump1/Tag', 'attribute': 'Value', 'value': 'P1'}");
    const QByteArray before = document->bytes();
    VERIFY_CONTAINS(refusalOf(*document, "{'op': 'dataAccess', 'node': 'PumpType/Tag', 'unit': 'm'}"),
                    "[property-has-children]");
    edit(*document, "{'op': 'convert', 'node': 'PumpType/Tag', 'to': 'DataVariable'}");
    QVERIFY(!isProperty(document->space(), at(*document, "Objects/Pump1/Tag")));
    edit(*document, "{'op': 'convert', 'node': 'PumpType/Tag', 'to': 'Property'}");
    QCOMPARE(document->bytes(), before);
    edit(*document, "{'op': 'dataAccess', 'node': 'PumpType/Flow', 'unit': 'l/min'}");
    VERIFY_CONTAINS(valueText(*document, "Objects/Pump1/Flow/EngineeringUnits"), "l/min");
}

void VariablesTest::extractsAVariableType()
{
    const DocumentPtr document = modelWith(R"(
            {'op': 'add', 'class': 'Variable', 'parent': 'Objects', 'name': 'Level', 'dataType': 'Double', 'count': 2},
            {'op': 'add', 'class': 'Property', 'parent': 'Objects/Level1', 'name': 'Limit', 'dataType': 'Double', 'value': 1},
            {'op': 'add', 'class': 'Property', 'parent': 'Objects/Level2', 'name': 'Limit', 'dataType': 'Double', 'value': 2})");
    QCOMPARE(brokenRules(*document), QStringList{"variable-type-candidate"});
    edit(*document, "{'op': 'extract', 'node': ['Objects/Level1', 'Objects/Level2'], 'name': 'LevelType'}");
    QCOMPARE(typeDefinition(document->space(), at(*document, "Objects/Level2")), at(*document, "LevelType"));
    QCOMPARE(valueText(*document, "LevelType/Limit"), "no value");
    QCOMPARE(valueText(*document, "Objects/Level2/Limit"), "2");
    QCOMPARE(brokenRules(*document), QStringList());
}

UASMITH_TEST(variables, VariablesTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "variables_test.moc"
#endif
