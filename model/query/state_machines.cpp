#include "model/query/state_machines.h"

#include "model/space/id_text.h"
#include "model/types/hierarchy.h"
#include "model/types/members.h"
#include "model/types/naming.h"
#include "model/values/scalar.h"

#include <set>

namespace uasmith {
namespace {

bool isSubMachine(const AddressSpace& space, Node machine)
{
    Nodes nodes = Inheritance(space).declarationsOf(machine);
    nodes.push_back(machine);
    return std::ranges::any_of(nodes,
                               [&](Node each) { return !sourcesOf(space, each, ua::HasSubStateMachine).empty(); });
}

bool isCurrentState(const AddressSpace& space, Node node)
{
    return space[node].browseName.ns == Namespace::Core && space.nameOf(node) == "CurrentState";
}

} // namespace

bool isMachineType(const AddressSpace& space, Node node)
{
    return space.classOf(node) == NodeClass::ObjectType && isSubtypeOf(space, node, ua::FiniteStateMachineType);
}

bool isPartOfMachine(const AddressSpace& space, Node node, Node partType)
{
    return isSubtypeOf(space, typeDefinition(space, node), partType) && isMachineType(space, ownerOf(space, node));
}

bool isPartOfMachine(const AddressSpace& space, Node node)
{
    return isPartOfMachine(space, node, ua::StateType) || isPartOfMachine(space, node, ua::TransitionType);
}

Node machineTypeOf(const AddressSpace& space, Node node)
{
    if (isPartOfMachine(space, node))
        return ownerOf(space, node);
    const Node type = isType(space.classOf(node)) ? node : typeDefinition(space, node);
    return isMachineType(space, type) ? type : Node::None;
}

Nodes ownPartsOf(const AddressSpace& space, Node machine, Node partType)
{
    Nodes parts = childrenOf(space, machine);
    std::erase_if(parts, [&](Node part) { return !isSubtypeOf(space, typeDefinition(space, part), partType); });
    return parts;
}

Nodes partsOf(const AddressSpace& space, Node machine, Node partType)
{
    Nodes holders = supertypeChain(space, isType(space.classOf(machine)) ? machine : typeDefinition(space, machine));
    if (!contains(holders, ua::StateMachineType))
        return {};
    appendOnce(holders, machine);
    Nodes parts;
    std::set<std::uint64_t> names;
    for (const Node holder : holders)
        for (const Node part : ownPartsOf(space, holder, partType))
            if (names.insert(space[part].browseName.key()).second)
                parts.push_back(part);
    return parts;
}

Node repeatedMachineOf(const AddressSpace& space, Node machine)
{
    for (const Node type : supertypeChain(space, space.supertype(machine)))
        if (type != machine && !ownPartsOf(space, type, ua::StateType).empty())
            return type;
    return Node::None;
}

Node originalOf(const AddressSpace& space, Node part)
{
    Node original = Node::None;
    for (const Node type : supertypeChain(space, space.supertype(ownerOf(space, part))))
        if (const Node same = findChild(space, type, space[part].browseName);
            same != part && isPartOfMachine(space, same))
            original = same;
    return original;
}

Node initialStateOf(const AddressSpace& space, Node machine)
{
    const Nodes initial = partsOf(space, machine, ua::InitialStateType);
    return initial.empty() ? Node::None : initial.front();
}

Node endOf(const AddressSpace& space, Node transition, Node end)
{
    const Nodes states = targetsOf(space, transition, end);
    return states.empty() ? Node::None : states.front();
}

Node numberPropertyOf(const AddressSpace& space, Node part)
{
    const bool isState = isSubtypeOf(space, typeDefinition(space, part), ua::StateType);
    return findStandardChild(space, part, isState ? "StateNumber" : "TransitionNumber");
}

std::optional<std::uint32_t> numberOf(const Model& model, Node part)
{
    const OptionalXmlValue value = model.valueOf(numberPropertyOf(model.space, part));
    return value ? parseNumber<std::uint32_t>(trimmed(value->text)) : std::nullopt;
}

std::uint32_t freeNumberIn(const Model& model, Node machine, Node partType)
{
    std::set<std::uint32_t> taken{0};
    for (const Node type : withSubtypes(model.space, machine))
        for (const Node part : partsOf(model.space, type, partType))
            taken.insert(numberOf(model, part).value_or(0));
    std::uint32_t number = *taken.rbegin() + 1;
    while (taken.contains(number)) // The highest may be the last that there is.
        ++number;
    return number;
}

QString usualTransitionName(const AddressSpace& space, Node from, Node to)
{
    return nodeName(space, from) + "To"_L1 + nodeName(space, to);
}

QString guardTextOf(const Model& model, Node transition)
{
    QStringList texts;
    for (const Node guard : targetsOf(model.space, transition, ua::HasGuard)) {
        const QString text = localizedTextOf(model.valueOf(guard).value_or(XmlValue())).text;
        texts.append(text.isEmpty() ? nodeName(model.space, guard) : text);
    }
    return texts.join(" and "_L1);
}

OptionalXmlValue startValueOf(const Model& model, Node variable)
{
    const AddressSpace& space = model.space;
    const std::string_view name = space.nameOf(variable);
    if (name != "CurrentState" && name != "Id" && name != "Name" && name != "Number")
        return std::nullopt;
    const Node current = isCurrentState(space, variable) ? variable : ownerOf(space, variable);
    const Node machine = ownerOf(space, current);
    if (!isCurrentState(space, current) || space[variable].browseName.ns != Namespace::Core ||
        enclosingType(space, machine) != Node::None || isSubMachine(space, machine))
        return std::nullopt;
    const Node state = initialStateOf(space, machine);
    if (state == Node::None)
        return std::nullopt;
    const QualifiedName stateName = space[state].browseName;
    if (name == "Id") // Part 16 §4.4.19: the state of the topmost type, not a subtype's repetition.
        return nodeIdValue(originalOf(space, state) == Node::None ? state : originalOf(space, state));
    if (name == "Name")
        return XmlValue{.name = "QualifiedName",
                        .children = {{.name = "NamespaceIndex", .link = stateName.ns},
                                     {"Name", std::string(space.text(stateName.text))}}};
    if (name == "Number") {
        const std::optional<std::uint32_t> number = numberOf(model, state);
        return number ? OptionalXmlValue(XmlValue{"UInt32", std::to_string(*number)}) : std::nullopt;
    }
    const auto texts = space.get<LocalizedTexts>(state, Attribute::DisplayName);
    return localizedTextValue(texts.empty() ? LocalizedText{{}, nodeName(space, state)} : texts.front());
}

Nodes methodsOfMachine(const AddressSpace& space, Node machine)
{
    Nodes methods;
    for (const MemberRow& row : memberRowsOf(space, machine))
        if (space.classOf(row.shown()) == NodeClass::Method)
            methods.push_back(row.shown());
    return methods;
}

QString causeText(const AddressSpace& space, Node machine, Node cause)
{
    if (isSubtypeOf(space, machine, ownerOf(space, cause)))
        return nodeName(space, cause);
    const QString path = nodePath(space, cause);
    return isType(space.classOf(cause)) || enclosingType(space, cause) != Node::None ? path : "Objects/"_L1 + path;
}

Node findCause(const Model& model, Node machine, const QString& text)
{
    for (const Node method : methodsOfMachine(model.space, machine))
        if (nodeName(model.space, method) == text)
            return method;
    return text.contains(u'/') || parseIdText(text.toStdString()) ? findNode(model, text, NodeClass::Method)
                                                                  : Node::None;
}

} // namespace uasmith
