#pragma once

#include "model/diagram/state_diagram.h"

#include <QObject>

#include <future>

namespace uasmith {

/// Where the states of each machine stand while its document is open. A machine is laid out once, on another thread.
/// After that, a state moves only if the user moves it.
class ChartPlaces : public QObject {
    Q_OBJECT

public:
    using QObject::QObject;

    /// Null while the layout is being worked out; arranged() follows.
    const StatePlaces* of(Node machine, const StateChart& chart);
    void place(Node machine, Node state, QPointF centre) { m_places[machine][state] = centre; }
    /// The next of() lays it out anew.
    void forget(Node machine) { m_places.erase(machine); }

signals:
    void arranged();

private:
    struct Layout {
        Nodes states;
        std::future<std::vector<QPoint>> cells;
    };

    std::map<Node, StatePlaces> m_places;
    std::map<Node, Layout> m_running; ///< Last, since its threads send a signal of this object.
};

} // namespace uasmith
