#include "model/operations/member_order.h"

#include "model/operations/operation_info.h"
#include "model/operations/script_arguments.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"

namespace uasmith {
namespace {

Node runOrder(Transaction& transaction, Arguments& arguments)
{
    const AddressSpace& space = transaction.space();
    const Node node = arguments.node("node");
    QHash<QString, Node> children;
    QStringList names;
    for (const Node child : childrenOf(space, node)) {
        names.append(nodeName(space, child));
        children.insert(qualifiedText(space, space[child].browseName), child);
        if (!children.contains(names.last()))
            children.insert(names.last(), child);
    }
    Nodes first;
    for (const QString& name : arguments.texts("members")) {
        if (!children.contains(name))
            throw Error(
                tr("%1 has no member \"%2\" of its own. It has: %3.")
                    .arg(nodePath(space, node), name, names.isEmpty() ? tr("none") : names.mid(0, 50).join(", "_L1)));
        if (contains(first, children.value(name)))
            throw ScriptError(tr("\"members\" names %1 twice.").arg(name));
        first.push_back(children.value(name));
    }
    orderMembers(transaction, node, first);
    return node;
}

} // namespace

void orderMembers(Transaction& transaction, Node node, const Nodes& first)
{
    Nodes all = first;
    std::ranges::copy(childrenOf(transaction.space(), node), std::back_inserter(all));
    transaction.orderChildren(node, all);
}

void shiftMember(Transaction& transaction, Node parent, Node child, Shift shift)
{
    const Nodes children = childrenOf(transaction.space(), parent);
    const auto place = std::ranges::find(children, child);
    if (place == children.end())
        return;
    if (shift == Shift::Up && place != children.begin())
        transaction.orderChildren(parent, {child, *std::prev(place)});
    else if (shift == Shift::Down && std::next(place) != children.end())
        transaction.orderChildren(parent, {*std::next(place), child});
}

OperationInfos memberOrderOperations()
{
    return {{.id = OperationId("order"),
             .summary = "Orders a node's members. Instances that had the order of their type follow.",
             .parameters = {{"node", ParameterType::Node, "The node that has the members."},
                            {"members", ParameterType::MemberPaths,
                             "Their names. Those that are left out come after them."}},
             .run = runOrder}};
}

} // namespace uasmith
