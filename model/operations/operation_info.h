#pragma once

#include "model/base/static_id.h"
#include "model/edit/transaction.h"

#include <QJsonObject>

namespace uasmith {

class Arguments;

/// The `op` of a script, so one never changes.
using OperationId = StaticId<struct OperationTag>;

enum class ParameterType : std::uint8_t {
    Flag,
    Count,
    Choice,
    Name,
    Text,
    Uri,
    Date,
    File,
    Model,
    NewId,
    Node,
    Nodes,
    ModellingRule,
    ValueRank,
    AttributeName,
    Value,
    Unit,
    Range,
    Fields,
    MemberPath,
    MemberPaths,
    Placeholders,
    MemberTypes,
    Limits,
    Permissions
};

/// One key of an operation's script form.
struct Parameter {
    const char* key;
    ParameterType type;
    const char* description;
    /// What holds if the key is left out, in words. A key without that is required.
    const char* fallback = nullptr;
    std::vector<NodeClass> classes = {}; ///< That a node must have; empty for any.
    QStringList choices = {};

    bool isRequired() const { return fallback == nullptr; }
};
using Parameters = std::vector<Parameter>;

/// An operation, described once. Its script form, its page in the manual and its random tests follow from this.
struct OperationInfo {
    OperationId id;
    const char* summary;
    Parameters parameters;
    Node (*run)(Transaction&, Arguments&);
    /// Whether it makes sense to offer it for a node, as its `node`. The guard has the last word.
    bool (*isAvailable)(const AddressSpace&, Node) = [](const AddressSpace& space, Node node) {
        return space.isOwn(node);
    };
};
using OperationInfos = std::vector<OperationInfo>;

/// Sorted by id.
const OperationInfos& allOperations();
const OperationInfo& operationInfo(OperationId id);
/// Whether the operation is available for each of the nodes, of which there is at least one.
bool isAvailable(OperationId id, const AddressSpace& space, const Nodes& nodes);

/// One edit of a script. When it runs, it throws ScriptError for a form that its description does not allow.
Operation scriptOperation(const QJsonObject& edit);

// Each is defined in the file of its name.
OperationInfos addNodeOperations();
OperationInfos alarmOperations();
OperationInfos clipboardOperations();
OperationInfos dataTypeOperations();
OperationInfos deleteNodeOperations();
OperationInfos instantiateOperations();
OperationInfos machineScriptOperations();
OperationInfos memberOrderOperations();
OperationInfos methodOperations();
OperationInfos modelSettingsOperations();
OperationInfos moveNodeOperations();
OperationInfos relinkOperations();
OperationInfos setAttributeOperations();
OperationInfos synchroniseOperations();
OperationInfos variableOperations();

} // namespace uasmith
