#include "model/operations/machine_parts.h"

#include "model/operations/add_node.h"
#include "model/operations/delete_nodes.h"
#include "model/operations/machine_following.h"
#include "model/operations/relink.h"
#include "model/operations/set_attribute.h"
#include "model/query/state_machines.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/scalar.h"

namespace uasmith {
namespace {

void requireMachineType(const Transaction& transaction, Node machine)
{
    if (!isMachineType(transaction.space(), machine))
        throw Error(
            tr("%1 is not a state machine type. States and transitions go into a subtype of FiniteStateMachineType.")
                .arg(nodePath(transaction.space(), machine)));
    transaction.requireOwn(machine);
}

void requireOriginal(const Transaction& transaction, Node part)
{
    const AddressSpace& space = transaction.space();
    transaction.requireOwn(part);
    if (const Node original = originalOf(space, part); original != Node::None)
        throw Error(tr("%1 repeats %2, and must stay like it (Part 16 §4.4.19). Change it there.")
                        .arg(nodePath(space, part), nodePath(space, original)));
}

bool isChoice(const AddressSpace& space, Node state)
{
    return isSubtypeOf(space, typeDefinition(space, state), ua::ChoiceStateType);
}

/// A state of the machine, as it has it itself, or of the type of one of its sub-machines (Part 16 §4.5.4).
Node stateToConnect(Transaction& transaction, Node machine, Node state)
{
    const AddressSpace& space = transaction.space();
    if (isPartOfMachine(space, state, ua::StateType)) {
        if (isSubtypeOf(space, machine, ownerOf(space, state)))
            return providePart(transaction, machine, state);
        for (const Node outer : partsOf(space, machine, ua::StateType))
            for (const Node inner : targetsOf(space, outer, ua::HasSubStateMachine))
                if (isSubtypeOf(space, typeDefinition(space, inner), ownerOf(space, state)))
                    return state;
    }
    throw Error(tr("%1 is not a state of %2, nor of one of its sub-machines.")
                    .arg(nodePath(space, state), nodeName(space, machine)));
}

void writeNumber(Transaction& transaction, Node part, std::uint32_t number)
{
    const AddressSpace& space = transaction.space();
    const bool isState = isPartOfMachine(space, part, ua::StateType);
    const QualifiedName name = transaction.name(Namespace::Core, isState ? u"StateNumber"_s : u"TransitionNumber"_s);
    setValue(transaction, provideMember(transaction, part, {name}), XmlValue{"UInt32", std::to_string(number)});
}

/// Makes the targets of the part's references of this type the given ones. Those of its original must stay.
void setTargets(Transaction& transaction, Node part, Node type, const Nodes& targets)
{
    const AddressSpace& space = transaction.space();
    transaction.requireOwn(part);
    const Node original = findChild(space, repeatedMachineOf(space, ownerOf(space, part)), space[part].browseName);
    for (const Node old : targetsOf(space, part, type)) {
        if (contains(targets, old))
            continue;
        for (const Node inherited : targetsOf(space, original, type))
            if (space[inherited].browseName == space[old].browseName)
                throw Error(tr("%1 has %2 from %3, and a subtype takes nothing away (Part 16 §4.4.19).")
                                .arg(nodeName(space, part), nodeName(space, old), nodePath(space, original)));
        transaction.removeReference({part, type, old});
    }
    for (const Node target : targets)
        transaction.addReference({part, type, target});
}

void requireFitsChoice(const AddressSpace& space, Node transition)
{
    const Node from = endOf(space, transition, ua::FromState);
    if (isChoice(space, from) && !targetsOf(space, transition, ua::HasCause).empty())
        throw Error(tr("%1 leaves the choice %2, so it has a guard and no cause (Part 16 §4.6).")
                        .arg(nodeName(space, transition), nodeName(space, from)));
    const auto isElse = [&space](Node each) {
        return std::ranges::any_of(targetsOf(space, each, ua::HasGuard), [&](Node guard) {
            return typeDefinition(space, guard) == ua::ElseGuardVariableType;
        });
    };
    if (isElse(transition) &&
        (!isChoice(space, from) || std::ranges::count_if(sourcesOf(space, from, ua::FromState), isElse) > 1))
        throw Error(tr("Else guards one of the transitions that leave a choice, and no other (Part 16 §4.6)."));
}

void setPartName(Transaction& transaction, Node part, const QString& name)
{
    setAttribute(transaction, part, Attribute::BrowseName,
                 transaction.name(transaction.space()[part].browseName.ns, name));
}

bool hasUsualName(const AddressSpace& space, Node transition)
{
    const QString usual =
        usualTransitionName(space, endOf(space, transition, ua::FromState), endOf(space, transition, ua::ToState));
    return space.isOwn(transition) && originalOf(space, transition) == Node::None &&
           nodeName(space, transition) == usual;
}

void giveUsualName(Transaction& transaction, Node transition)
{
    const AddressSpace& space = transaction.space();
    const QString usual =
        usualTransitionName(space, endOf(space, transition, ua::FromState), endOf(space, transition, ua::ToState));
    if (nodeName(space, transition) != usual)
        setPartName(transaction, transition, freeName(space, ownerOf(space, transition), usual));
}

} // namespace

Node providePart(Transaction& transaction, Node machine, Node part)
{
    const AddressSpace& space = transaction.space();
    if (findChild(space, machine, space[part].browseName) == Node::None) {
        transaction.requireOwn(machine);
        repeatInheritedParts(transaction, machine);
    }
    const Node own = findChild(space, machine, space[part].browseName);
    return own == Node::None ? part : own;
}

Node addState(Transaction& transaction, const NewState& state)
{
    const AddressSpace& space = transaction.space();
    requireMachineType(transaction, state.machine);
    const Node base = repeatedMachineOf(space, state.machine);
    if (base != Node::None && !space[base].isAbstract)
        throw Refusal(RuleId("state-machine-subtype"),
                      tr("%1 derives from the concrete state machine %2, so it can have no further state.")
                          .arg(nodeName(space, state.machine), nodeName(space, base)));
    if (const Node initial = initialStateOf(space, state.machine);
        initial != Node::None && state.type == ua::InitialStateType)
        throw Refusal(
            RuleId("state-machine-states"),
            tr("%1 has the initial state %2 already.").arg(nodeName(space, state.machine), nodeName(space, initial)),
            tr("A machine has at most one."));
    repeatInheritedParts(transaction, state.machine);
    const std::uint32_t number = state.number.value_or(freeNumberIn(transaction.model(), state.machine, ua::StateType));
    const Node added =
        addNode(transaction,
                {.parent = state.machine, .name = state.name, .type = state.type, .referenceType = ua::HasComponent});
    writeNumber(transaction, added, number);
    return added;
}

Node addTransition(Transaction& transaction, const NewTransition& transition)
{
    const AddressSpace& space = transaction.space();
    const Node machine = transition.machine;
    requireMachineType(transaction, machine);
    const Node from = stateToConnect(transaction, machine, transition.from);
    const Node to = stateToConnect(transaction, machine, transition.to);
    const Node base = repeatedMachineOf(space, machine);
    if (base != Node::None && !space[base].isAbstract && ownerOf(space, from) == machine &&
        ownerOf(space, to) == machine)
        throw Refusal(RuleId("state-machine-subtype"), tr("%1 derives from the concrete state machine %2, so a further "
                                                          "transition must lead into or out of a sub-machine.")
                                                           .arg(nodeName(space, machine), nodeName(space, base)));
    const QString name =
        transition.name.isEmpty() ? freeName(space, machine, usualTransitionName(space, from, to)) : transition.name;
    const std::uint32_t number =
        transition.number.value_or(freeNumberIn(transaction.model(), machine, ua::TransitionType));
    const Node added = addNode(
        transaction, {.parent = machine, .name = name, .type = ua::TransitionType, .referenceType = ua::HasComponent});
    writeNumber(transaction, added, number);
    transaction.addReference({added, ua::FromState, from});
    transaction.addReference({added, ua::ToState, to});
    return added;
}

void provideNumber(Transaction& transaction, Node part)
{
    const Model& model = transaction.model();
    if (!isPartOfMachine(model.space, part) || numberOf(model, part))
        return;
    const Node partType = isPartOfMachine(model.space, part, ua::StateType) ? ua::StateType : ua::TransitionType;
    const Node original = originalOf(model.space, part);
    writeNumber(transaction, part,
                numberOf(model, original).value_or(freeNumberIn(model, ownerOf(model.space, part), partType)));
}

void renamePart(Transaction& transaction, Node part, const QString& name)
{
    const AddressSpace& space = transaction.space();
    requireOriginal(transaction, part);
    Nodes namesakes = sourcesOf(space, part, ua::FromState);
    std::ranges::copy(sourcesOf(space, part, ua::ToState), std::back_inserter(namesakes));
    std::erase_if(namesakes, [&space](Node transition) { return !hasUsualName(space, transition); });
    setPartName(transaction, part, name);
    for (const Node transition : namesakes)
        giveUsualName(transaction, transition);
}

void setPartNumber(Transaction& transaction, Node part, std::uint32_t number)
{
    requireOriginal(transaction, part);
    writeNumber(transaction, part, number);
}

void setStateType(Transaction& transaction, Node state, Node type)
{
    const AddressSpace& space = transaction.space();
    requireOriginal(transaction, state);
    if (const Node old = initialStateOf(space, ownerOf(space, state));
        type == ua::InitialStateType && old != Node::None && old != state)
        setStateType(transaction, old, ua::StateType);
    setTypeDefinition(transaction, state, type);
    for (const Node transition : sourcesOf(space, state, ua::FromState))
        requireFitsChoice(space, transition);
}

void setTransitionEnd(Transaction& transaction, Node transition, Node end, Node state)
{
    const AddressSpace& space = transaction.space();
    requireOriginal(transaction, transition);
    const bool followsEnds = hasUsualName(space, transition);
    setTargets(transaction, transition, end, {stateToConnect(transaction, ownerOf(space, transition), state)});
    requireFitsChoice(space, transition);
    if (followsEnds)
        giveUsualName(transaction, transition);
}

void setGuard(Transaction& transaction, Node transition, const QString& text)
{
    const AddressSpace& space = transaction.space();
    requireOriginal(transaction, transition);
    const Nodes guards = targetsOf(space, transition, ua::HasGuard);
    if (guards.size() > 1 && !text.isEmpty())
        throw Error(tr("%1 has several guards. Edit each among its Members.").arg(nodeName(space, transition)));
    if (text.isEmpty()) {
        deleteNodes(transaction, guards);
        return;
    }
    const bool isElse = text.compare("Else"_L1, Qt::CaseInsensitive) == 0;
    const Node type = isElse ? ua::ElseGuardVariableType : ua::GuardVariableType;
    const Node guard = guards.empty() ? addNode(transaction, {.nodeClass = NodeClass::Variable,
                                                              .parent = transition,
                                                              .name = u"Guard"_s,
                                                              .type = type,
                                                              .referenceType = ua::HasGuard})
                                      : guards.front();
    if (isElse != (typeDefinition(space, guard) == ua::ElseGuardVariableType))
        setTypeDefinition(transaction, guard, type);
    requireXmlText(text);
    setValue(transaction, guard, localizedTextValue({{}, isElse ? u"Else"_s : text}));
    requireFitsChoice(space, transition);
}

void deletePart(Transaction& transaction, Node part)
{
    requireOriginal(transaction, part);
    deleteNodes(transaction, {part});
}

void setSubMachine(Transaction& transaction, Node state, Node memberOrType)
{
    const AddressSpace& space = transaction.space();
    const Node machine = ownerOf(space, state);
    Node member = memberOrType;
    if (space.classOf(memberOrType) == NodeClass::ObjectType) {
        if (!isSubtypeOf(space, memberOrType, ua::StateMachineType) || isSubtypeOf(space, memberOrType, machine))
            throw Error(tr("%1 cannot be a sub-machine of %2. That takes another state machine type.")
                            .arg(nodeName(space, memberOrType), nodeName(space, machine)));
        const QString name = freeName(space, machine, nodeName(space, state) + "SubMachine"_L1);
        member = addNode(transaction, {.parent = machine, .name = name, .type = memberOrType});
    } else if (member != Node::None && !isSubtypeOf(space, machine, ownerOf(space, member))) {
        throw Error(tr("%1 is not a member of %2, as a sub-machine must be.")
                        .arg(nodePath(space, member), nodeName(space, machine)));
    }
    setTargets(transaction, state, ua::HasSubStateMachine, member == Node::None ? Nodes() : Nodes{member});
}

void setCauses(Transaction& transaction, Node transition, const Nodes& causes)
{
    setTargets(transaction, transition, ua::HasCause, causes);
    requireFitsChoice(transaction.space(), transition);
}

void setCausesByName(Transaction& transaction, Node transition, const QStringList& names)
{
    const AddressSpace& space = transaction.space();
    const Node machine = ownerOf(space, transition);
    const Nodes present = targetsOf(space, transition, ua::HasCause);
    Nodes causes;
    for (const QString& name : names) {
        const auto kept =
            std::ranges::find(present, name, [&](Node cause) { return causeText(space, machine, cause); });
        Node cause = kept == present.end() ? findCause(transaction.model(), machine, name) : *kept;
        if (cause == Node::None) {
            cause = addNode(transaction, {.nodeClass = NodeClass::Method, .parent = machine, .name = name});
        }
        causes.push_back(cause);
    }
    setCauses(transaction, transition, causes);
}

void setEffects(Transaction& transaction, Node transition, const Nodes& effects)
{
    const AddressSpace& space = transaction.space();
    setTargets(transaction, transition, ua::HasEffect, effects);
    const Node machine = ownerOf(space, transition);
    for (const Node effect : effects) {
        const auto generates = [&](Node type) { return space.has({type, ua::GeneratesEvent, effect}); };
        if (isSubtypeOf(space, effect, ua::BaseEventType) &&
            std::ranges::none_of(supertypeChain(space, machine), generates))
            transaction.addReference({machine, ua::GeneratesEvent, effect});
    }
}

} // namespace uasmith
