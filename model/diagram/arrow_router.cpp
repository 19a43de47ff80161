#include "model/diagram/arrow_router.h"

#include <QLineF>

#include <algorithm>
#include <climits>

namespace uasmith {
namespace {

constexpr int curveSteps = 24;

QPointF pointOnCubic(const std::array<QPointF, 4>& controls, double t)
{
    const double s = 1 - t;
    return s * s * s * controls[0] + 3 * s * s * t * controls[1] + 3 * s * t * t * controls[2] +
           t * t * t * controls[3];
}

/// Where the curve leaves the box, between a parameter at which it is inside and one at which it is not.
double edgeOf(const std::array<QPointF, 4>& controls, const QRectF& box, double inside, double outside)
{
    for (int halvings = 0; halvings < 12; ++halvings) {
        const double middle = (inside + outside) / 2;
        (box.contains(pointOnCubic(controls, middle)) ? inside : outside) = middle;
    }
    return outside;
}

/// Above, below, right and left of the box, and then the same further out.
std::array<QPointF, 4> loopAt(const QRectF& box, int variant)
{
    const QPointF directions[] = {{0, -1}, {0, 1}, {1, 0}, {-1, 0}};
    const QPointF out = directions[variant % 4];
    const QPointF across(-out.y(), out.x());
    const int round = variant / 4;
    const QPointF edge = box.center() + QPointF(out.x() * box.width(), out.y() * box.height()) * 0.45;
    const double reach = 46 + 26 * round;
    const double foot = 8 + 4 * round;
    return {edge - across * foot, edge + out * reach - across * reach / 2, edge + out * reach + across * reach / 2,
            edge + across * foot};
}

/// Straight, then bent to either side, further and further.
std::array<QPointF, 4> arcBetween(QPointF start, QPointF end, int variant)
{
    constexpr double bendStep = 34;
    const QLineF normal = QLineF(start, end == start ? start + QPointF(1, 0) : end).normalVector().unitVector();
    const int steps = (variant + 1) / 2;
    const QPointF bend = QPointF(normal.dx(), normal.dy()) * bendStep * (variant % 2 == 0 ? -steps : steps);
    return {start, (3 * start + end) / 4 + bend, (start + 3 * end) / 4 + bend, end};
}

} // namespace

QList<QPointF> ArrowRouter::curve(std::size_t from, std::size_t to, int variant) const
{
    // Both directions between two boxes count their variants alike.
    std::array<QPointF, 4> controls =
        from == to ? loopAt(m_boxes[from], variant)
                   : arcBetween(m_boxes[std::min(from, to)].center(), m_boxes[std::max(from, to)].center(), variant);
    if (from > to)
        std::ranges::reverse(controls);
    const double first = edgeOf(controls, m_boxes[from], 0, 0.5);
    const double last = edgeOf(controls, m_boxes[to], 1, 0.5);
    QList<QPointF> points;
    for (int step = 0; step <= curveSteps; ++step)
        points.append(pointOnCubic(controls, first + (std::max(last, first + 0.01) - first) * step / curveSteps));
    return points;
}

int ArrowRouter::boxesMetBy(const QList<QPointF>& points, std::size_t from, std::size_t to) const
{
    int count = 0;
    for (std::size_t box = 0; box < m_boxes.size(); ++box) {
        const QRectF area = m_boxes[box].adjusted(-6, -6, 6, 6);
        if (box != from && box != to &&
            std::ranges::any_of(points, [&area](QPointF point) { return area.contains(point); }))
            ++count;
    }
    return count;
}

int ArrowRouter::obstaclesUnder(const QRectF& label) const
{
    const QRectF area = label.adjusted(-2, -2, 2, 2);
    const auto meets = [&area](const QRectF& other) { return area.intersects(other); };
    return int(std::ranges::count_if(m_boxes, meets) + std::ranges::count_if(m_labels, meets));
}

ArrowRouter::Arrow ArrowRouter::route(std::size_t from, std::size_t to, QSizeF label)
{
    constexpr int variantsTried = 9;
    constexpr double arrowheadWidth = 10;
    Arrow best;
    int bestCost = INT_MAX;
    int bestVariant = 0;
    for (int variant = 0, tried = 0; tried < variantsTried && variant < bestCost; ++variant) {
        if (m_taken.contains({std::min(from, to), std::max(from, to), variant}))
            continue;
        ++tried;
        const QList<QPointF> points = curve(from, to, variant);
        const auto nearHead = [&points](QPointF end) { return QLineF(end, points.last()).length() < arrowheadWidth; };
        const auto isCrossed = [&points](const QRectF& other) {
            return std::ranges::any_of(points, [&other](QPointF point) { return other.contains(point); });
        };
        const int lineCost = variant + 30 * boxesMetBy(points, from, to) +
                             4 * int(std::ranges::count_if(m_ends, nearHead)) +
                             3 * int(std::ranges::count_if(m_labels, isCrossed));
        for (const int step : {12, 9, 15, 6, 18}) {
            QRectF area({}, label);
            area.moveCenter(points[step]);
            if (const int cost = lineCost + 40 * obstaclesUnder(area) + (step == curveSteps / 2 ? 0 : 1);
                cost < bestCost) {
                best = {points, area};
                bestCost = cost;
                bestVariant = variant;
            }
        }
    }
    m_taken.emplace(std::min(from, to), std::max(from, to), bestVariant);
    m_labels.push_back(best.label);
    m_ends.insert(m_ends.end(), {best.points.first(), best.points.last()});
    return best;
}

} // namespace uasmith
