#include "model/diagram/diagrams.h"
#include "model/diagram/graph_layout.h"
#include "model/types/hierarchy.h"
#include "model/types/members.h"
#include "model/types/naming.h"

namespace uasmith {
namespace {

/// Beyond this a layout takes seconds and nobody can read it.
constexpr std::size_t maxParts = 400;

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
    Figure::Label label;
};

} // namespace

bool hasStates(const AddressSpace& space, Node node)
{
    const std::size_t count = partsOf(space, node, ua::StateType).size();
    return count > 0 && count + partsOf(space, node, ua::TransitionType).size() <= maxParts;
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

    std::vector<Transition> transitions; // By edge.
    for (const Node transition : partsOf(space, machine, ua::TransitionType)) {
        QStringList causes;
        for (const Node cause : targetsOf(space, transition, ua::HasCause))
            causes.append(nodeName(space, cause) + "()"_L1);
        const auto mark = marks.outlines.find(transition);
        const Figure::Label label{{},
                                  labelText(causes.isEmpty() ? nodeName(space, transition) : causes.join(", "_L1)),
                                  10,
                                  mark == marks.outlines.end() ? ColorRole::Dim : mark->second};
        for (const Node from : targetsOf(space, transition, ua::FromState)) {
            for (const Node to : targetsOf(space, transition, ua::ToState)) {
                layout.edges.push_back({boxOf(from), boxOf(to), {{}, label.bounds().size() + QSizeF(8, 6)}});
                transitions.push_back({transition, label});
            }
        }
    }
    layout.arrange({}, 30);

    for (std::size_t i = 0; i < states.size(); ++i)
        notation.draw(states[i], layout.boxes[i]);
    for (std::size_t i = 0; i < transitions.size(); ++i) {
        const GraphLayout::Edge& edge = layout.edges[i];
        notation.connect(edge.route, ua::ToState);
        transitions[i].label.start = edge.label.topLeft() + QPointF(4, 12);
        notation.write(transitions[i].label);
        notation.figure().boxes.push_back({edge.label.adjusted(2, 2, -2, -2), transitions[i].node});
    }
    return notation.finish();
}

} // namespace uasmith
