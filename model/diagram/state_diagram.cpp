#include "model/diagram/diagrams.h"
#include "model/diagram/graph_layout.h"
#include "model/types/hierarchy.h"
#include "model/types/members.h"
#include "model/types/naming.h"

namespace uasmith {
namespace {

/// Beyond this a layout takes seconds and nobody can read it.
constexpr std::size_t mostParts = 400;

/// States and transitions need no ModellingRule, so they are sought among the children of the types themselves.
Nodes partsOf(const AddressSpace& space, Node machine, Node partType)
{
    Nodes holders = supertypeChain(space, isType(space.classOf(machine)) ? machine : typeDefinition(space, machine));
    if (!contains(holders, ua::StateMachineType))
        return {};
    if (holders.front() != machine)
        holders.push_back(machine);
    Nodes parts;
    std::set<std::uint64_t> names;
    for (const Node holder : holders)
        for (const Node child : childrenOf(space, holder))
            if (isSubtypeOf(space, typeDefinition(space, child), partType) &&
                names.insert(space[child].browseName.key()).second)
                parts.push_back(child);
    return parts;
}

struct Transition {
    Node node;
    std::size_t box;
    Figure::Label label;
};

} // namespace

bool hasStates(const AddressSpace& space, Node node)
{
    const std::size_t count = partsOf(space, node, ua::StateType).size();
    return count > 0 && count + partsOf(space, node, ua::TransitionType).size() <= mostParts;
}

Figure stateDiagram(const Model& model, Node machine, const ChangeMarks& marks)
{
    const AddressSpace& space = model.space;
    Notation notation(model, marks);
    GraphLayout layout;
    std::vector<Notation::Glyph> states;
    const auto boxOf = [&](Node state) {
        const auto known = std::ranges::find(states, space[state].browseName, [&](const Notation::Glyph& glyph) {
            return space[glyph.node].browseName;
        });
        if (known != states.end())
            return std::size_t(known - states.begin());
        Notation::Glyph& glyph = states.emplace_back(notation.glyphOf(state));
        glyph.isBold = isSubtypeOf(space, typeDefinition(space, state), ua::InitialStateType);
        glyph.caption = glyph.isBold ? tr("initial") : QString();
        for (const Node inner : targetsOf(space, state, ua::HasSubStateMachine))
            glyph.caption = tr("holds %1").arg(nodeName(space, inner));
        if (const Node owner = ownerOf(space, state);
            !contains(partsOf(space, machine, ua::StateType), state) && owner != Node::None)
            glyph.caption = tr("in %1").arg(nodeName(space, owner));
        return layout.add(glyph.size().expandedTo({90, 34}));
    };
    Nodes own = partsOf(space, machine, ua::StateType);
    std::ranges::stable_partition(own,
                                  [&](Node state) { return typeDefinition(space, state) == ua::InitialStateType; });
    for (const Node state : own)
        boxOf(state);
    const Nodes all = partsOf(space, machine, ua::TransitionType);
    for (const Node transition : all)
        for (const Node end : {ua::FromState, ua::ToState})
            std::ranges::for_each(targetsOf(space, transition, end), boxOf);

    // A transition's label is a box of the graph, which keeps it clear of everything else.
    std::vector<Transition> transitions;
    for (const Node transition : all) {
        const Nodes from = targetsOf(space, transition, ua::FromState);
        const Nodes to = targetsOf(space, transition, ua::ToState);
        QStringList causes;
        for (const Node cause : targetsOf(space, transition, ua::HasCause))
            causes.append(nodeName(space, cause) + "()"_L1);
        const auto mark = marks.outlines.find(transition);
        const Figure::Label label{{},
                                  labelText(causes.isEmpty() ? nodeName(space, transition) : causes.join(", "_L1)),
                                  10,
                                  mark == marks.outlines.end() ? Ink::Dim : mark->second};
        const std::size_t box = layout.add(label.bounds().size() + QSizeF(6, 6));
        transitions.push_back({transition, box, label});
        for (const Node state : from)
            layout.edges.push_back({boxOf(state), box});
        for (const Node state : to)
            layout.edges.push_back({box, boxOf(state)});
    }
    layout.arrange({}, 20);

    for (const GraphLayout::Edge& edge : layout.edges) {
        if (edge.to < states.size())
            notation.connect(edge.route, ua::ToState);
        else
            notation.figure().paths.push_back({edge.route});
    }
    for (std::size_t i = 0; i < states.size(); ++i)
        notation.draw(states[i], layout.boxes[i]);
    for (Transition& transition : transitions) {
        transition.label.start = layout.boxes[transition.box].topLeft() + QPointF(3, 12);
        notation.write(transition.label);
        notation.figure().boxes.push_back({layout.boxes[transition.box], transition.node});
    }
    return notation.finish();
}

} // namespace uasmith
