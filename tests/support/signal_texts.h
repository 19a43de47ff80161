#pragma once

#include "model/query/signal_columns.h"
#include "tests/support/fixtures.h"

namespace uasmith::test {

/// A line for each signal below the node, with the cells joined by `|`.
QString signalsText(const Document& document, const std::vector<SignalField>& fields, const QString& top = "Objects");

/// Oven1 and Oven2 of OvenType, with a measured Temp, a Boolean Door and an optional Batch that neither has.
inline const QString ovenEdits = R"(
    {'op': 'add', 'class': 'ObjectType', 'parent': 'BaseObjectType', 'name': 'OvenType'},
    {'op': 'add', 'class': 'Variable', 'parent': 'OvenType', 'name': 'Temp', 'type': 'AnalogItemType',
     'dataType': 'Double', 'rule': 'Mandatory', 'unit': '°C', 'range': [0, 300]},
    {'op': 'add', 'class': 'Variable', 'parent': 'OvenType', 'name': 'Door', 'dataType': 'Boolean', 'rule': 'Mandatory'},
    {'op': 'add', 'class': 'Property', 'parent': 'OvenType', 'name': 'Batch', 'dataType': 'String', 'rule': 'Optional'},
    {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Oven1', 'type': 'OvenType'},
    {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Oven2', 'type': 'OvenType'})";

} // namespace uasmith::test
