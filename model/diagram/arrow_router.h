#pragma once

#include <QList>
#include <QRectF>

#include <set>
#include <vector>

namespace uasmith {

/// Draws arrows between boxes that stay where they are. An arrow depends only on the boxes and the arrows before it, so
/// adding one moves no other.
class ArrowRouter {
public:
    explicit ArrowRouter(std::vector<QRectF> boxes) : m_boxes(std::move(boxes)) {}

    struct Arrow {
        QList<QPointF> points;
        QRectF label; ///< On the line.
    };
    /// Of a few curves, the one that meets the fewest boxes, labels and arrowheads.
    Arrow route(std::size_t from, std::size_t to, QSizeF label);

private:
    QList<QPointF> curve(std::size_t from, std::size_t to, int variant) const;
    int boxesMetBy(const QList<QPointF>& points, std::size_t from, std::size_t to) const;
    int obstaclesUnder(const QRectF& label) const;

    std::vector<QRectF> m_boxes;
    std::vector<QRectF> m_labels;
    std::vector<QPointF> m_ends;
    std::set<std::tuple<std::size_t, std::size_t, int>>
        m_taken; ///< Two boxes, and the variant of a curve between them.
};

} // namespace uasmith
