#include "ui/session/chart_places.h"

namespace uasmith {

const StatePlaces* ChartPlaces::of(Node machine, const StateChart& chart)
{
    StatePlaces& places = m_places[machine];
    const auto isPlaced = [&places](Node state) { return places.contains(state); };
    if (!chart.states().empty() && std::ranges::none_of(chart.states(), isPlaced)) {
        Layout& layout = m_running[machine];
        if (layout.states != chart.states()) {
            layout.states = chart.states();
            layout.cells = std::async(std::launch::async, [this, graph = chart.graph()] {
                std::vector<QPoint> cells = arrangeStates(graph);
                QMetaObject::invokeMethod(this, &ChartPlaces::arranged, Qt::QueuedConnection);
                return cells;
            });
        }
        // A usual machine is done by then, and appears without a flicker.
        if (layout.cells.wait_for(std::chrono::milliseconds(40)) != std::future_status::ready)
            return nullptr;
        places = chart.placesIn(layout.cells.get());
        m_running.erase(machine);
    }
    chart.complete(places);
    return &places;
}

} // namespace uasmith
