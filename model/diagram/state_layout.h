#pragma once

#include <QPoint>

#include <vector>

namespace uasmith {

/// States by their positions in a list. The first is the one to start reading from.
struct StateGraph {
    std::size_t count = 0;
    std::vector<std::pair<std::size_t, std::size_t>> transitions;
};

/// A cell of a grid for each state, such that transitions are short and cross few states and few others. The work is
/// bounded whatever the graph, and the same graph gives the same cells. It reads no model, so any thread may call it.
std::vector<QPoint> arrangeStates(const StateGraph& graph);

} // namespace uasmith
