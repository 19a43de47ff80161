#pragma once

#include <QList>
#include <QRectF>
#include <vector>

namespace uasmith {

/// Places boxes in layers from the top down and routes the edges around them, with Graphviz.
struct GraphLayout {
    struct Edge {
        std::size_t from;
        std::size_t to;
        QRectF label = {}; ///< Room to keep free beside it.
        QList<QPointF> route = {};
    };

    std::vector<QRectF> boxes; ///< Only their sizes count before arrange().
    std::vector<Edge> edges;

    std::size_t add(QSizeF size);
    /// The result starts at `origin`. Throws Error if Graphviz is not installed whole.
    void arrange(QPointF origin, double layerGap);
};

} // namespace uasmith
