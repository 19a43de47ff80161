#pragma once

#include "model/diagram/notation.h"
#include "model/diagram/state_layout.h"

namespace uasmith {

/// Whether the node is a state machine, or its type, and has states, but not too many to draw.
bool hasStates(const AddressSpace& space, Node node);

/// The centres of states.
using StatePlaces = std::map<Node, QPointF>;

/// What a diagram of a machine shows: its states, and those of sub-machines that its transitions reach.
class StateChart {
public:
    StateChart(const Model& model, Node machine);

    const Nodes& states() const { return m_states; }
    const StateGraph& graph() const { return m_graph; }
    /// For the cells that arrangeStates() gives.
    StatePlaces placesIn(const std::vector<QPoint>& cells) const;
    /// Gives each state without a place a free one, and moves no other.
    void complete(StatePlaces& places) const;
    /// Without a legend. Each state needs a place.
    Figure figure(const StatePlaces& places, const ChangeMarks& marks = {}) const;

private:
    std::size_t positionOf(Node state);
    Notation::Glyph glyphOf(const Notation& notation, Node state) const;
    QString labelOf(Node transition) const;
    QPointF centreOf(QPoint cell) const;

    const Model& m_model;
    Node m_machine;
    Nodes m_states;
    Nodes m_transitions; ///< For each of the graph's.
    StateGraph m_graph;
    QSizeF m_cell;
};

/// Laid out anew.
Figure stateDiagram(const Model& model, Node machine);

} // namespace uasmith
