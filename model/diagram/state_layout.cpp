#include "model/diagram/state_layout.h"

#include <algorithm>
#include <cmath>
#include <random>
#include <set>

namespace uasmith {
namespace {

int turnOf(QPoint from, QPoint to, QPoint point)
{
    const QPoint line = to - from;
    const QPoint offset = point - from;
    return line.x() * offset.y() - line.y() * offset.x();
}

/// Simulated annealing: states change cells at random, and a change for the worse is taken less and less often.
class GridAnnealer {
public:
    explicit GridAnnealer(const StateGraph& graph)
        : m_columns(int(std::ceil(std::sqrt(1.3 * double(graph.count))))),
          m_rows((int(graph.count) + m_columns - 1) / m_columns + 1),
          m_neighbours(graph.count)
    {
        std::set<std::pair<std::size_t, std::size_t>> distinct;
        for (const auto& [from, to] : graph.transitions)
            if (from != to)
                distinct.emplace(std::min(from, to), std::max(from, to));
        m_lines.assign(distinct.begin(), distinct.end());
        for (const auto& [from, to] : m_lines) {
            m_neighbours[from].push_back(to);
            m_neighbours[to].push_back(from);
        }
        for (int state = 0; state < int(graph.count); ++state)
            m_cells.emplace_back(state % m_columns, state / m_columns);
    }

    std::vector<QPoint> run()
    {
        constexpr std::size_t movesPerState = 1500;
        constexpr std::size_t mostComparisons = 12'000'000;
        const std::size_t count = m_cells.size();
        const std::size_t comparisonsPerMove = 4 * (1 + 2 * m_lines.size() / count) * (count + m_lines.size());
        const std::size_t moves = std::min(movesPerState * count, mostComparisons / comparisonsPerMove);
        std::mt19937 random; // NOLINT(cert-msc32-c,cert-msc51-cpp): a machine must look the same each time.
        for (std::size_t move = 0; move < moves; ++move) {
            const double temperature = 3 * (1 - double(move) / double(moves)) + 0.01;
            const std::size_t state = random() % count;
            const int column = int(random() % unsigned(m_columns));
            const int row = int(random() % unsigned(m_rows));
            const double tolerated =
                -temperature * std::log((double(random()) + 1) / (double(std::mt19937::max()) + 2));
            tryMove(state, {column, row}, tolerated);
        }
        closeGaps(&QPoint::rx);
        closeGaps(&QPoint::ry);
        return std::move(m_cells);
    }

private:
    void tryMove(std::size_t state, QPoint cell, double tolerated)
    {
        const auto other = std::size_t(std::ranges::find(m_cells, cell) - m_cells.begin());
        const auto cost = [&] { return costOf(state) + (other < m_cells.size() ? costOf(other) : 0); };
        const auto place = [&](QPoint own, QPoint others) {
            if (other < m_cells.size())
                m_cells[other] = others;
            m_cells[state] = own;
        };
        const QPoint old = m_cells[state];
        const double before = cost();
        place(cell, old);
        if (cost() - before > tolerated)
            place(old, cell);
    }

    bool passesOver(std::size_t from, std::size_t to, std::size_t state) const
    {
        const QPoint line = m_cells[to] - m_cells[from];
        const int along = QPoint::dotProduct(m_cells[state] - m_cells[from], line);
        const int length = QPoint::dotProduct(line, line);
        const int turn = turnOf(m_cells[from], m_cells[to], m_cells[state]);
        return along > 0 && along < length && 9 * turn * turn < length; // Within a third of a cell.
    }

    bool cross(std::size_t from, std::size_t to, std::pair<std::size_t, std::size_t> other) const
    {
        const auto separates = [this](std::size_t start, std::size_t end, std::size_t left, std::size_t right) {
            return turnOf(m_cells[start], m_cells[end], m_cells[left]) *
                       turnOf(m_cells[start], m_cells[end], m_cells[right]) <
                   0;
        };
        return separates(from, to, other.first, other.second) && separates(other.first, other.second, from, to);
    }

    /// All that depends on where this state is.
    double costOf(std::size_t state) const
    {
        constexpr double perCrossing = 2.5;
        constexpr double perStatePassed = 5;
        const QPoint cell = m_cells[state];
        double cost = (state == 0 ? 1.5 : 0.02) * cell.x() + (state == 0 ? 1.5 : 0.15) * cell.y();
        for (const std::size_t neighbour : m_neighbours[state]) {
            const QPoint line = m_cells[neighbour] - cell;
            cost += std::hypot(line.x(), line.y());
            for (const auto& other : m_lines)
                cost += cross(state, neighbour, other) ? perCrossing : 0;
            for (std::size_t other = 0; other < m_cells.size(); ++other)
                cost += passesOver(state, neighbour, other) ? perStatePassed : 0;
        }
        for (const auto& [from, to] : m_lines)
            cost += passesOver(from, to, state) ? perStatePassed : 0;
        return cost;
    }

    void closeGaps(int& (QPoint::*coordinate)())
    {
        std::set<int> used;
        for (QPoint& cell : m_cells)
            used.insert((cell.*coordinate)());
        for (QPoint& cell : m_cells)
            (cell.*coordinate)() = int(std::distance(used.begin(), used.find((cell.*coordinate)())));
    }

    int m_columns;
    int m_rows;
    std::vector<std::vector<std::size_t>> m_neighbours;
    std::vector<std::pair<std::size_t, std::size_t>> m_lines;
    std::vector<QPoint> m_cells;
};

} // namespace

std::vector<QPoint> arrangeStates(const StateGraph& graph)
{
    return graph.count == 0 ? std::vector<QPoint>() : GridAnnealer(graph).run();
}

} // namespace uasmith
