#pragma once

#include "tests/support/fixtures.h"

namespace uasmith::test {

/// DoorType with the states Shut, which is initial, and Open, and a transition with a cause each way.
inline const QString doorEdits = R"(
    {'op': 'add', 'class': 'ObjectType', 'parent': 'FiniteStateMachineType', 'name': 'DoorType'},
    {'op': 'add', 'class': 'Method', 'parent': 'DoorType', 'name': 'Pull'},
    {'op': 'add', 'class': 'Method', 'parent': 'DoorType', 'name': 'Push'},
    {'op': 'state', 'parent': 'DoorType', 'name': 'Shut', 'initial': true},
    {'op': 'state', 'parent': 'DoorType', 'name': 'Open'},
    {'op': 'transition', 'parent': 'DoorType', 'from': 'Shut', 'to': 'Open', 'causes': ['Pull']},
    {'op': 'transition', 'parent': 'DoorType', 'from': 'Open', 'to': 'Shut', 'causes': ['Push']})";

/// The machine type's own states, sorted, such as `Shut 1 InitialStateType`.
QStringList statesText(const Document& document, const QString& machine);
/// Its own transitions, sorted, such as `ShutToOpen: Shut > Open by Pull`.
QStringList transitionsText(const Document& document, const QString& machine);
/// The paths of the targets of the node's references of a type, joined by commas.
QString targetsText(const Document& document, const QString& path, Node referenceType);
/// The path of the node that a Variable's NodeId value names.
QString namedBy(const Document& document, const QString& variable);

} // namespace uasmith::test
