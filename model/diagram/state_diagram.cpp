#include "model/diagram/state_diagram.h"

#include "model/diagram/arrow_router.h"
#include "model/query/state_machines.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"

namespace uasmith {
namespace {

constexpr QSizeF smallestState(90, 34);
constexpr int transitionTextSize = 10;

Figure::Label transitionLabel(const QString& text)
{
    return {.text = labelText(text), .size = transitionTextSize};
}

} // namespace

bool hasStates(const AddressSpace& space, Node node)
{
    constexpr std::size_t mostParts = 600; // Nobody can read more.
    const std::size_t count = partsOf(space, node, ua::StateType).size();
    return count > 0 && count + partsOf(space, node, ua::TransitionType).size() <= mostParts;
}

StateChart::StateChart(const Model& model, Node machine)
    : m_model(model), m_machine(machine), m_states(partsOf(model.space, machine, ua::StateType))
{
    const AddressSpace& space = model.space;
    std::ranges::stable_partition(m_states,
                                  [&](Node state) { return typeDefinition(space, state) == ua::InitialStateType; });
    for (const Node transition : partsOf(space, machine, ua::TransitionType)) {
        for (const Node from : targetsOf(space, transition, ua::FromState)) {
            for (const Node to : targetsOf(space, transition, ua::ToState)) {
                const std::size_t start = positionOf(from);
                m_graph.transitions.emplace_back(start, positionOf(to));
                m_transitions.push_back(transition);
            }
        }
    }
    m_graph.count = m_states.size();

    const ChangeMarks none;
    const Notation notation(model, none);
    double widestState = smallestState.width();
    double widestLabel = 40;
    for (const Node state : m_states)
        widestState = std::max(widestState, glyphOf(notation, state).size().width());
    for (const Node transition : m_transitions)
        widestLabel = std::max(widestLabel, transitionLabel(labelOf(transition)).bounds().width());
    const bool isDense = m_transitions.size() > 2 * m_states.size();
    m_cell = {std::ceil(widestState + widestLabel) + (isDense ? 90 : 44), isDense ? 170.0 : 110.0};
}

// A transition of a supertype names that type's state, which this machine may repeat.
std::size_t StateChart::positionOf(Node state)
{
    const AddressSpace& space = m_model.space;
    const Node type = isType(space.classOf(m_machine)) ? m_machine : typeDefinition(space, m_machine);
    const bool isOfMachine = isSubtypeOf(space, type, ownerOf(space, state));
    const auto known = std::ranges::find_if(m_states, [&](Node each) {
        return each == state || (isOfMachine && space[each].browseName == space[state].browseName);
    });
    if (known != m_states.end())
        return std::size_t(known - m_states.begin());
    m_states.push_back(state);
    return m_states.size() - 1;
}

Notation::Glyph StateChart::glyphOf(const Notation& notation, Node state) const
{
    const AddressSpace& space = m_model.space;
    const Node type = typeDefinition(space, state);
    Notation::Glyph glyph = notation.glyphOf(state);
    glyph.isBold = isSubtypeOf(space, type, ua::InitialStateType);
    QStringList remarks;
    if (glyph.isBold)
        remarks.append(tr("initial"));
    if (isSubtypeOf(space, type, ua::ChoiceStateType))
        remarks.append(tr("choice"));
    for (const Node inner : targetsOf(space, state, ua::HasSubStateMachine))
        remarks.append(tr("holds %1").arg(nodeName(space, inner)));
    const Node owner = ownerOf(space, state);
    if (owner != Node::None && owner != m_machine && !isSubtypeOf(space, machineTypeOf(space, m_machine), owner))
        remarks = {tr("in %1").arg(nodeName(space, owner))};
    glyph.caption = remarks.join(", "_L1);
    return glyph;
}

// A name that only repeats those of the two states tells nothing that the arrow does not.
QString StateChart::labelOf(Node transition) const
{
    const AddressSpace& space = m_model.space;
    QStringList causes;
    for (const Node cause : targetsOf(space, transition, ua::HasCause))
        causes.append(nodeName(space, cause) + (space.classOf(cause) == NodeClass::Method ? "()"_L1 : ""_L1));
    QString text = causes.join(", "_L1);
    if (const QString guard = guardTextOf(m_model, transition); !guard.isEmpty())
        text += u" [%1]"_s.arg(guard);
    if (!text.isEmpty())
        return text.trimmed();
    const QString name = nodeName(space, transition);
    if (!name.contains(nodeName(space, endOf(space, transition, ua::FromState))) ||
        !name.contains(nodeName(space, endOf(space, transition, ua::ToState))))
        return name;
    const std::optional<std::uint32_t> number = numberOf(m_model, transition);
    return number ? QString::number(*number) : u"•"_s;
}

QPointF StateChart::centreOf(QPoint cell) const
{
    return {(cell.x() + 0.5) * m_cell.width(), 70 + cell.y() * m_cell.height()};
}

StatePlaces StateChart::placesIn(const std::vector<QPoint>& cells) const
{
    StatePlaces places;
    for (std::size_t state = 0; state < m_states.size(); ++state)
        places[m_states[state]] = centreOf(cells[state]);
    return places;
}

void StateChart::complete(StatePlaces& places) const
{
    constexpr int columns = 3;
    const auto isTaken = [&](QPointF centre) {
        return std::ranges::any_of(m_states, [&](Node state) {
            const QPointF distance = places.contains(state) ? places.at(state) - centre : QPointF(m_cell.width(), 0);
            return std::abs(distance.x()) < 0.8 * m_cell.width() && std::abs(distance.y()) < 0.7 * m_cell.height();
        });
    };
    int cell = 0;
    for (const Node state : m_states) {
        for (; !places.contains(state); ++cell)
            if (const QPointF centre = centreOf({cell % columns, cell / columns}); !isTaken(centre))
                places[state] = centre;
    }
}

Figure StateChart::figure(const StatePlaces& places, const ChangeMarks& marks) const
{
    Notation notation(m_model, marks);
    std::vector<QRectF> boxes;
    for (const Node state : m_states) {
        QRectF& box = boxes.emplace_back(QPointF(), glyphOf(notation, state).size().expandedTo(smallestState));
        box.moveCenter(places.at(state));
    }
    ArrowRouter router(boxes);
    std::vector<std::pair<Figure::Label, QRectF>> labels;
    for (std::size_t edge = 0; edge < m_transitions.size(); ++edge) {
        const Figure::Label label = transitionLabel(labelOf(m_transitions[edge]));
        const auto [from, to] = m_graph.transitions[edge];
        const ArrowRouter::Arrow arrow = router.route(from, to, label.bounds().size() + QSizeF(6, 2));
        notation.connect(arrow.points, ua::ToState);
        labels.emplace_back(label, arrow.label);
    }
    for (std::size_t edge = 0; edge < labels.size(); ++edge) { // On top of all lines.
        auto& [label, area] = labels[edge];
        if (const auto mark = marks.outlines.find(m_transitions[edge]); mark != marks.outlines.end())
            label.ink = mark->second;
        notation.figure().paths.push_back({{area.topLeft(), area.topRight(), area.bottomRight(), area.bottomLeft()},
                                           ColorRole::None,
                                           ColorRole::Paper});
        label.start += area.center() - label.bounds().center();
        notation.write(label);
        notation.figure().boxes.push_back({area, m_transitions[edge]});
    }
    for (std::size_t state = 0; state < m_states.size(); ++state)
        notation.draw(glyphOf(notation, m_states[state]), boxes[state]);
    return std::move(notation.figure());
}

Figure stateDiagram(const Model& model, Node machine)
{
    const StateChart chart(model, machine);
    return chart.figure(chart.placesIn(arrangeStates(chart.graph())));
}

} // namespace uasmith
