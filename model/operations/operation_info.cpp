#include "model/operations/operation_info.h"

#include "model/operations/script_arguments.h"

namespace uasmith {
namespace {

const OperationInfo& operationNamed(const QString& name)
{
    QStringList known;
    for (const OperationInfo& operation : allOperations()) {
        if (toQt(operation.id) == name)
            return operation;
        known.append(toQt(operation.id));
    }
    throw ScriptError(tr("\"%1\" is not an operation. There are: %2.").arg(name, known.join(", "_L1)));
}

} // namespace

const OperationInfos& allOperations()
{
    static const OperationInfos operations = [] {
        OperationInfos all;
        for (const auto family : {addNodeOperations, alarmOperations, clipboardOperations, dataTypeOperations,
                                  deleteNodeOperations, instantiateOperations, machineScriptOperations,
                                  memberOrderOperations, methodOperations, modelSettingsOperations, moveNodeOperations,
                                  relinkOperations, setAttributeOperations, synchroniseOperations, variableOperations})
            std::ranges::move(family(), std::back_inserter(all));
        std::ranges::sort(all, {}, &OperationInfo::id);
        return all;
    }();
    return operations;
}

const OperationInfo& operationInfo(OperationId id)
{
    return operationNamed(toQt(id));
}

bool isAvailable(OperationId id, const AddressSpace& space, const Nodes& nodes)
{
    const OperationInfo& operation = operationInfo(id);
    return !nodes.empty() && std::ranges::all_of(nodes, [&](Node node) { return operation.isAvailable(space, node); });
}

Operation scriptOperation(const QJsonObject& edit)
{
    return [edit](Transaction& transaction) {
        Arguments common(transaction, edit);
        const OperationInfo& operation = operationNamed(common.text("op"));
        if (common.flag("force"))
            transaction.acceptLosses();
        QJsonObject keys = edit;
        keys.remove(u"op");
        keys.remove(u"force");
        Arguments arguments(transaction, keys, operation.parameters);
        const Node focus = operation.run(transaction, arguments);
        arguments.rejectUnused();
        return focus;
    };
}

} // namespace uasmith
