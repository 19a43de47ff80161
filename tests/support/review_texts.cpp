#include "tests/support/review_texts.h"

#include "model/operations/delete_nodes.h"

namespace uasmith::test {

QByteArray faultyDevices()
{
    const DocumentPtr document = modelWith(R"(
        {'op': 'add', 'class': 'ObjectType', 'parent': 'DeviceType', 'name': 'ValveType'},
        {'op': 'set', 'node': 'ValveType', 'attribute': 'Category', 'value': ['Valve Base']},
        {'op': 'add', 'class': 'Variable', 'parent': 'ValveType', 'name': 'Position', 'kind': 'measurement', 'unit': 'mm'},
        {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Valve1', 'type': 'ValveType', 'optional': ['AssetId']},
        {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Valve2', 'type': 'ValveType'},
        {'op': 'add', 'class': 'Variable', 'parent': 'Objects/Valve1', 'name': 'Extra', 'dataType': 'Double'},
        {'op': 'set', 'node': 'Objects/Valve1/Manufacturer', 'attribute': 'Value', 'value': 'ACME'})",
                                           {"DI"});
    document->applyUnguarded({}, [&](Transaction& transaction) {
        return deleteNodes(transaction, {at(*document, "Objects/Valve1/Model"), at(*document, "Objects/Valve2/Model")});
    });
    return document->bytes();
}

} // namespace uasmith::test
