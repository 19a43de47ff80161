// The script forms of machine_parts.h.
#include "model/operations/machine_parts.h"
#include "model/operations/operation_info.h"
#include "model/operations/script_arguments.h"
#include "model/query/state_machines.h"
#include "model/space/id_text.h"
#include "model/types/hierarchy.h"
#include "model/types/members.h"
#include "model/types/naming.h"

namespace uasmith {
namespace {

std::optional<std::uint32_t> readPartNumber(Arguments& arguments)
{
    if (!arguments.has("number"))
        return std::nullopt;
    const std::int64_t number = integerFromJson(arguments.json("number"), u"number"_s);
    if (!std::in_range<std::uint32_t>(number))
        throw ScriptError(tr("\"number\" takes a whole number from 0 to %1.").arg(UINT32_MAX));
    return std::uint32_t(number);
}

QString namesOfNodes(const AddressSpace& space, const Nodes& nodes)
{
    QStringList names;
    for (const Node node : nodes)
        names.append(nodeName(space, node));
    return names.isEmpty() ? tr("none") : names.join(", "_L1);
}

Node readState(Transaction& transaction, Arguments& arguments, const char* key, Node machine)
{
    const AddressSpace& space = transaction.space();
    const QString text = arguments.text(key);
    const Nodes states = partsOf(space, machine, ua::StateType);
    for (const Node state : states)
        if (nodeName(space, state) == text)
            return state;
    if (text.contains(u'/') || parseIdText(text.toStdString()))
        return nodeFromJson(transaction, text);
    throw Error(
        tr("%1 has no state \"%2\". It has: %3.").arg(nodePath(space, machine), text, namesOfNodes(space, states)));
}

Node runState(Transaction& transaction, Arguments& arguments)
{
    const Node machine = arguments.node("parent");
    const bool isInitial = arguments.flag("initial");
    const bool isChoiceState = arguments.flag("choice");
    if (isInitial && isChoiceState)
        throw ScriptError(tr("A choice cannot be the initial state."));
    const Node type = isInitial ? ua::InitialStateType : isChoiceState ? ua::ChoiceStateType : ua::StateType;
    const Node state = addState(transaction, {machine, arguments.text("name"), type, readPartNumber(arguments)});
    if (arguments.has("subMachine")) {
        const QString text = arguments.text("subMachine");
        const std::vector<MemberRow> members = memberRowsOf(transaction.space(), machine);
        const auto member = std::ranges::find_if(members, [&](const MemberRow& row) {
            return row.shown() != state && nodeName(transaction.space(), row.shown()) == text;
        });
        setSubMachine(transaction, state,
                      member == members.end() ? nodeFromJson(transaction, text, NodeClass::ObjectType)
                                              : member->shown());
    }
    return state;
}

Node runTransition(Transaction& transaction, Arguments& arguments)
{
    const AddressSpace& space = transaction.space();
    const Node machine = arguments.node("parent");
    const Node from = readState(transaction, arguments, "from", machine);
    const Node to = readState(transaction, arguments, "to", machine);
    const QString name = arguments.has("name") ? arguments.text("name") : QString();
    const Node transition = addTransition(transaction, {machine, from, to, name, readPartNumber(arguments)});
    Nodes causes;
    for (const QString& text : arguments.texts("causes")) {
        causes.push_back(findCause(transaction.model(), machine, text));
        if (causes.back() == Node::None)
            throw Error(
                tr("%1 has no Method \"%2\". It has: %3. Add the Method first, or give the path of another node.")
                    .arg(nodeName(space, machine), text, namesOfNodes(space, methodsOfMachine(space, machine))));
    }
    setCauses(transaction, transition, causes);
    if (arguments.has("effects"))
        setEffects(transaction, transition, arguments.nodes("effects"));
    if (arguments.has("guard"))
        setGuard(transaction, transition, arguments.text("guard"));
    return transition;
}

} // namespace

OperationInfos machineScriptOperations()
{
    using T = ParameterType;
    const Parameter machine{"parent", T::Node, "The state machine type.", nullptr, {NodeClass::ObjectType}};
    const Parameter number{"number", T::Count, "Its number in the machine.", "the next free one"};
    const auto isOwnMachine = [](const AddressSpace& space, Node node) {
        return space.isOwn(node) && isMachineType(space, node);
    };
    return {{.id = OperationId("state"),
             .summary = "Adds a state to a state machine type.",
             .parameters = {machine,
                            {"name", T::Name, "Its BrowseName."},
                            {"initial", T::Flag, "Whether instances start in it.", "false"},
                            {"choice", T::Flag, "Whether it is a choice, which is left by guards.", "false"},
                            number,
                            {"subMachine", T::Name, "A member of the machine, or a machine type of which one is made.",
                             "none"}},
             .run = runState,
             .isAvailable = isOwnMachine},
            {.id = OperationId("transition"),
             .summary = "Adds a transition to a state machine type.",
             .parameters = {machine,
                            {"from", T::Name, "The name of a state, or the path of one in a sub-machine's type."},
                            {"to", T::Name, "The same."},
                            {"name", T::Name, "Its BrowseName.", "such as `IdleToRunning`"},
                            number,
                            {"causes", T::MemberPaths,
                             "The names of Methods of the machine, or the paths of other nodes.", "none"},
                            {"effects",
                             T::Nodes,
                             "EventTypes. The machine gets a GeneratesEvent to each.",
                             "none",
                             {NodeClass::ObjectType}},
                            {"guard", T::Text, "The condition in words, or `Else`.", "none"}},
             .run = runTransition,
             .isAvailable = isOwnMachine}};
}

} // namespace uasmith
