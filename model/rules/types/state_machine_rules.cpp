#include "model/check/check.h"
#include "model/check/scope.h"
#include "model/operations/machine_following.h"
#include "model/operations/machine_parts.h"
#include "model/query/state_machines.h"
#include "model/rules/common_fixes.h"
#include "model/rules/families.h"
#include "model/types/hierarchy.h"

#include <map>
#include <set>

namespace uasmith {
namespace {

/// A state machine is checked as a whole, and against its supertypes.
void reachWholeMachines(Reach& reach)
{
    for (const Node machine : changedMachines(reach.space, reach.changes))
        reach.add(machine);
}

void reachPartsOfMachines(Reach& reach)
{
    const AddressSpace& space = reach.space;
    for (const Node machine : changedMachines(space, reach.changes))
        for (const Node part : childrenOf(space, machine))
            reach.add(part);
}

void checkStates(RuleContext& context, Node machine)
{
    const AddressSpace& space = context.space;
    if (!isMachineType(space, machine))
        return;
    const Nodes chain = supertypeChain(space, machine);
    if (!space[machine].isAbstract &&
        std::ranges::all_of(chain, [&](Node type) { return ownPartsOf(space, type, ua::StateType).empty(); }))
        context.report(tr("%1 is a concrete state machine without states.").arg(context.name(machine)));
    if (const Nodes initial = ownPartsOf(space, machine, ua::InitialStateType); initial.size() > 1)
        context.report(tr("%1 has two initial states, %2 and %3.")
                           .arg(context.name(machine), context.name(initial[0]), context.name(initial[1])),
                       initial[1]);
}

constexpr Rule stateMachineStatesRule{
    .id = RuleId("state-machine-states"),
    .clause = "Part 16 §4.4",
    .finds = "A concrete state machine type has no state, own or inherited, or has two initial states.",
    .reason = "Its CurrentState could name nothing, or it is open where it starts.",
    .remedy = "Add Objects of StateType, at most one of them an InitialStateType.",
    .wrong = "Shut and Open are both of InitialStateType",
    .right = "Shut is of InitialStateType, and Open of StateType",
    .meansUnfinished = true,
    .classes = NodeClasses{NodeClass::ObjectType},
    .checkNode = checkStates,
    .reach = reachWholeMachines,
};

void checkNumbers(RuleContext& context, Node machine)
{
    const AddressSpace& space = context.space;
    if (!isMachineType(space, machine))
        return;
    for (const auto& [partType, name] :
         {std::pair{ua::StateType, "StateNumber"}, {ua::TransitionType, "TransitionNumber"}}) {
        std::map<std::string, Node> holders;
        for (const Node part : ownPartsOf(space, machine, partType)) {
            const Node property = findStandardChild(space, part, name);
            if (property == Node::None && partType == ua::StateType)
                context.report(tr("The state %1 has no StateNumber.").arg(context.path(part)), part);
            const OptionalXmlValue number = context.model.valueOf(property);
            if (!number)
                continue;
            if (const auto [first, isNew] = holders.try_emplace(std::string(trimmed(number->text)), part); !isNew)
                context.report(
                    tr("%1 has the %2 %3, which %4 has already.")
                        .arg(context.path(part), toQt(name), toQt(first->first), context.name(first->second)),
                    part);
        }
    }
}

constexpr Rule stateNumberRule{
    .id = RuleId("state-number"),
    .clause = "Part 16 §4.4",
    .finds = "A state has no StateNumber, or a StateNumber or TransitionNumber repeats within one machine type.",
    .reason = "Clients tell states and transitions apart by these numbers.",
    .remedy = "Give each a number of its own.",
    .wrong = "Shut = 1, Open = 1",
    .right = "Shut = 1, Open = 2",
    .classes = NodeClasses{NodeClass::ObjectType},
    .checkNode = checkNumbers,
    .reach = reachWholeMachines,
};

void checkNumberGiven(RuleContext& context, Node part)
{
    const AddressSpace& space = context.space;
    if (!isPartOfMachine(space, part))
        return;
    const Node property = numberPropertyOf(space, part);
    const Node original = originalOf(space, part);
    // A repetition has its number from its original, so only that is reported.
    if (property != Node::None && !context.model.valueOf(property) &&
        (original == Node::None || numberOf(context.model, original)))
        context.report(tr("The %1 of %2 has no value.").arg(context.name(property), context.path(part)));
}

Fixes fixStateNumberEmpty(const FixContext& context)
{
    return {{{FixId("give-next-number"), tr("Give it the next free number")},
             [part = context.node](Transaction& transaction) { provideNumber(transaction, part); },
             Safety::Safe}};
}

constexpr Rule stateNumberEmptyRule{
    .id = RuleId("state-number-empty"),
    .severity = Severity::Warning,
    .clause = "Part 16 §4.4",
    .finds = "A StateNumber or TransitionNumber has no value.",
    .reason = "Clients that tell states and transitions apart by their numbers cannot do so.",
    .remedy = "Give each a number of its own.",
    .wrong = "Open/StateNumber has no value",
    .right = "Open/StateNumber = 2",
    .classes = NodeClasses{NodeClass::Object},
    .checkNode = checkNumberGiven,
    .reach = reachPartsOfMachines,
    .fixes = fixStateNumberEmpty,
};

void checkTransitionEnds(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    if (!isPartOfMachine(space, node, ua::TransitionType))
        return;
    for (const Node end : {ua::FromState, ua::ToState})
        if (const std::size_t count = targetsOf(space, node, end).size(); count != 1)
            context.report(tr("The transition %1 has %2 %3 references in place of one.")
                               .arg(context.path(node), QString::number(count), context.name(end)),
                           end);
}

constexpr Rule transitionEndsRule{
    .id = RuleId("transition-ends"),
    .clause = "Part 16 §4.4",
    .finds = "A transition has not exactly one FromState and one ToState.",
    .reason = "It is open which states it connects.",
    .remedy = "Give it one reference of each kind.",
    .wrong = "Opening FromState Shut",
    .right = "Opening FromState Shut; Opening ToState Open",
    .meansUnfinished = true,
    .checkNode = checkTransitionEnds,
};

void checkPartsHaveNoRule(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    if (isPartOfMachine(space, node))
        context.report(tr("%1 is a state or transition but has a ModellingRule.").arg(context.path(node)));
}

Fixes fixStateHasModellingRule(const FixContext& context)
{
    return {modellingRuleFix(context, Node::None)};
}

constexpr Rule stateHasModellingRuleRule{
    .id = RuleId("state-has-modelling-rule"),
    .clause = "Part 16 §4.4",
    .finds = "A state or transition has a ModellingRule.",
    .reason = "States and transitions exist once, in the type; instances only point to them.",
    .remedy = "Remove the ModellingRule.",
    .wrong = "DoorType/Open is Mandatory",
    .right = "DoorType/Open has no ModellingRule",
    .field = "ModellingRule",
    .needs = Need::ModellingRule,
    .checkNode = checkPartsHaveNoRule,
    .fixes = fixStateHasModellingRule,
};

void checkMachineSubtype(RuleContext& context, Node machine)
{
    const AddressSpace& space = context.space;
    if (!isMachineType(space, machine) || ownPartsOf(space, machine, ua::StateType).empty())
        return;
    const Nodes chain = supertypeChain(space, space.supertype(machine));
    const auto base =
        std::ranges::find_if(chain, [&](Node type) { return !ownPartsOf(space, type, ua::StateType).empty(); });
    if (base == chain.end())
        return;
    const auto isAlsoIn = [&space](Node type) {
        return [&space, type](Node part) { return findChild(space, type, space[part].browseName) != Node::None; };
    };
    Nodes inherited = ownPartsOf(space, *base, ua::StateType);
    std::ranges::copy(ownPartsOf(space, *base, ua::TransitionType), std::back_inserter(inherited));
    const Nodes own = ownPartsOf(space, machine, ua::StateType);
    const auto omitted = std::ranges::find_if_not(inherited, isAlsoIn(machine));
    const auto added = std::ranges::find_if_not(own, isAlsoIn(*base));
    if (omitted != inherited.end() && std::ranges::any_of(inherited, isAlsoIn(machine)))
        context.report(tr("%1 repeats some states and transitions of %2, but not %3.")
                           .arg(context.name(machine), context.name(*base), context.name(*omitted)));
    else if (added != own.end() && !space[*base].isAbstract)
        context.report(tr("%1 adds the state %2 to the concrete state machine %3.")
                           .arg(context.name(machine), context.name(*added), context.name(*base)),
                       *base);
}

constexpr Rule stateMachineSubtypeRule{
    .id = RuleId("state-machine-subtype"),
    .clause = "Part 16 §4.4",
    .finds = "A subtype repeats only some of the states and transitions that it inherits, or adds states to a concrete "
             "machine.",
    .reason = "A client that knows the supertype would miss states or meet unknown ones.",
    .remedy = "Repeat all of them or none, and refine a concrete machine with sub-state machines.",
    .wrong = "GateType adds the state Ajar to the concrete DoorType",
    .right = "GateType gives the state Open a sub-state machine",
    .meansUnfinished = true,
    .classes = NodeClasses{NodeClass::ObjectType},
    .checkNode = checkMachineSubtype,
    .reach = reachWholeMachines,
};

void checkEffectsGenerated(RuleContext& context, Node machine)
{
    const AddressSpace& space = context.space;
    if (!isMachineType(space, machine))
        return;
    Nodes generated;
    for (const Node type : supertypeChain(space, machine))
        for (const Reference& reference : space.outgoing(type))
            if (isSubtypeOf(space, reference.type, ua::GeneratesEvent))
                generated.push_back(reference.target);
    for (const Node transition : ownPartsOf(space, machine, ua::TransitionType)) {
        for (const Node effect : targetsOf(space, transition, ua::HasEffect)) {
            if (!isSubtypeOf(space, effect, ua::BaseEventType) || contains(generated, effect))
                continue;
            generated.push_back(effect);
            context.report(tr("%1 has the effect %2, but %3 has no GeneratesEvent to it.")
                               .arg(context.name(transition), context.name(effect), context.name(machine)),
                           effect);
        }
    }
}

Fixes fixEffectNotGenerated(const FixContext& context)
{
    return {referenceAddingFix({FixId("add-generates-event"), tr("Add GeneratesEvent")},
                               {context.node, ua::GeneratesEvent, context.finding.offendingNode}, Safety::Safe)};
}

constexpr Rule effectNotGeneratedRule{
    .id = RuleId("effect-not-generated"),
    .severity = Severity::Warning,
    .clause = "Part 16 §4.4",
    .finds = "A transition has an event type as its effect, but the machine type has no GeneratesEvent to it.",
    .reason = "Clients learn from GeneratesEvent which events to subscribe to.",
    .remedy = "Add the GeneratesEvent reference.",
    .wrong = "Opening HasEffect DoorEventType",
    .right = "Opening HasEffect DoorEventType; DoorType GeneratesEvent DoorEventType",
    .classes = NodeClasses{NodeClass::ObjectType},
    .checkNode = checkEffectsGenerated,
    .reach = reachWholeMachines,
    .fixes = fixEffectNotGenerated,
};

} // namespace

Rules stateMachineRules()
{
    return {stateMachineStatesRule,    stateNumberRule,         stateNumberEmptyRule,  transitionEndsRule,
            stateHasModellingRuleRule, stateMachineSubtypeRule, effectNotGeneratedRule};
}

} // namespace uasmith
