#include "model/diagram/forest.h"

#include "model/types/depth.h"
#include "model/types/naming.h"

namespace uasmith {
namespace {

class ForestDrawer {
public:
    ForestDrawer(const Model& model, const Forest& forest, const DiagramOptions& options)
        : m_space(model.space), m_forest(forest), m_options(options), m_notation(model, options.marks)
    {
    }

    Figure draw()
    {
        const Opening opening =
            m_options.depth > 0 ? Opening{m_options.depth, siblingLimits[1]} : fullestReadableOpening();
        const Lines lines = linesFor(opening, m_options.expansions, mostLines);
        double left = 0;
        for (const Column& column : flow(lines).columns) {
            drawColumn(column, left);
            left += widthOf(column) + columnGap;
        }
        return m_notation.finish();
    }

private:
    static constexpr double indent = 32;
    static constexpr double lineGap = 6;
    static constexpr double columnGap = 22;
    static constexpr double trailHeight = 18;
    static constexpr double leastReadableZoom = 0.8;
    static constexpr double sufficientZoom = 0.92; ///< To show it larger is not worth another column.
    static constexpr int smallText = 10;
    static constexpr std::size_t mostLines = 5000;
    static constexpr std::array<std::size_t, 5> siblingLimits{200, 40, 20, 10, 5};

    struct Opening {
        int levels;
        std::size_t siblings;
    };
    struct Line {
        Twig twig; ///< Without a node, the note counts siblings that are left out.
        int level = 0;
        QString key;
        QString trail; ///< The names above it.
        QSizeF box = {};
        double width = 0;
        bool hasChildren = false;
        bool isOpen = false;
    };
    using Lines = std::vector<Line>;
    using Column = std::span<const Line>;
    struct Flow {
        std::vector<Column> columns;
        double zoom = 0;
    };

    const Twigs& childrenOf(Node parent, int level)
    {
        const std::pair place{parent, level};
        if (!m_children.contains(place))
            m_children[place] = m_forest.childrenOf(parent, level);
        return m_children.at(place);
    }

    Lines linesFor(Opening opening, const Expansions& expansions, std::size_t most)
    {
        Lines lines;
        const auto clicksOn = [&expansions](const QString& key) {
            return expansions.contains(key) ? std::size_t(expansions.at(key)) : 0;
        };
        const std::function<void(const Twigs&, const Line&)> add = [&](const Twigs& twigs, const Line& parent) {
            const QString moreKey = parent.key + "/more"_L1;
            const std::size_t limit =
                opening.siblings * (parent.level < 0 ? 4 : 1) + clicksOn(moreKey) * siblingLimits[0];
            const QString trail =
                parent.level < 0 ? QString() : parent.trail + nodeName(m_space, parent.twig.node) + u" › "_s;
            std::size_t shown = 0;
            for (; shown < twigs.size() && (shown < limit || twigs.size() == limit + 1) && lines.size() < most;
                 ++shown) {
                const Twig& twig = twigs[shown];
                Line line{twig, parent.level + 1, parent.key + u'/' + QString::number(std::uint32_t(twig.node)), trail,
                          m_notation.glyphOf(twig.node).size()};
                line.hasChildren =
                    std::cmp_less(line.level, deepestHierarchy) && !childrenOf(twig.node, line.level).empty();
                line.isOpen = line.hasChildren && (line.level + 1 < opening.levels) == (clicksOn(line.key) % 2 == 0);
                line.width =
                    line.level * indent + line.box.width() + (line.hasChildren ? 22 : 7) + textWidth(twig.note);
                lines.push_back(line);
                if (line.isOpen)
                    add(childrenOf(twig.node, line.level), line);
            }
            if (shown < twigs.size()) {
                const QString text = tr("%1 more").arg(twigs.size() - shown);
                lines.push_back({{.note = text},
                                 parent.level + 1,
                                 moreKey,
                                 trail,
                                 {0, 16},
                                 (parent.level + 1) * indent + textWidth(text)});
            }
        };
        add(m_forest.roots, {.twig = {}, .level = -1, .key = {}, .trail = {}});
        return lines;
    }

    static double textWidth(const QString& text)
    {
        return Figure::Label{.text = labelText(text), .size = smallText}.bounds().width();
    }
    static double widthOf(Column column) { return std::ranges::max(column | std::views::transform(&Line::width)); }

    /// The number of columns with which the whole is shown largest.
    Flow flow(const Lines& lines) const
    {
        constexpr int mostColumns = 12;
        constexpr QSizeF margins(34, 64);
        double total = 0;
        for (const Line& line : lines)
            total += line.box.height() + lineGap;
        Flow best;
        for (int count = 1; count <= mostColumns; ++count) {
            Flow tried;
            QSizeF size(0, 0);
            for (std::size_t first = 0, end = 0; first < lines.size(); first = end) {
                double height = 0;
                for (; end < lines.size() && height < total / count; ++end)
                    height += lines[end].box.height() + lineGap;
                tried.columns.push_back(Column(lines).subspan(first, end - first));
                size = {size.width() + widthOf(tried.columns.back()) + columnGap,
                        std::max(size.height(), height + trailHeight)};
            }
            size += margins;
            tried.zoom = std::min(
                {m_options.room.width() / size.width(), m_options.room.height() / size.height(), sufficientZoom});
            if (tried.zoom > best.zoom || count == 1)
                best = std::move(tried);
        }
        return best;
    }

    Opening fullestReadableOpening()
    {
        constexpr int mostLevels = 12;
        constexpr std::size_t mostTried = 600;
        Opening best{1, siblingLimits.back()};
        std::size_t bestCount = 0;
        for (const std::size_t siblings : siblingLimits) {
            for (int levels = 1; levels <= mostLevels; ++levels) {
                const Lines lines = linesFor({levels, siblings}, {}, mostTried);
                if (flow(lines).zoom < leastReadableZoom)
                    break;
                if (lines.size() > bestCount) {
                    bestCount = lines.size();
                    best = {levels, siblings};
                }
            }
        }
        return best;
    }

    /// A column that starts inside a tree says where.
    void writeTrail(Column column, double left)
    {
        QString trail = column.front().trail;
        while (textWidth(trail) > widthOf(column) && trail.size() > 2)
            trail = u'…' + trail.mid(trail.size() > 3 && trail[2].isLowSurrogate() ? 3 : 2);
        if (!trail.isEmpty())
            m_notation.write({{left, 10}, trail, smallText, ColorRole::Dim});
    }

    void drawColumn(Column column, double left)
    {
        writeTrail(column, left);
        std::map<int, double> trunkEnds; // By the level of the children.
        double top = trailHeight;
        for (const Line& line : column) {
            const QRectF area({left + line.level * indent, top}, line.box);
            const QPointF start(area.left(), area.center().y());
            if (line.level > 0) {
                const QPointF fork = start - QPointF(indent - 12, 0);
                const double from = trunkEnds.try_emplace(line.level, trailHeight - 3).first->second;
                m_notation.figure().paths.push_back({{{fork.x(), from}, fork}});
                trunkEnds[line.level] = fork.y();
                if (line.twig.referenceType == Node::None)
                    m_notation.figure().paths.push_back({{fork, start}});
                else
                    m_notation.connect(line.twig.referenceType == ua::HasSubtype ? QList{start, fork}
                                                                                 : QList{fork, start},
                                       line.twig.referenceType);
            }
            trunkEnds[line.level + 1] = area.bottom();
            drawLine(line, area);
            top = area.bottom() + lineGap;
        }
    }

    void drawLine(const Line& line, const QRectF& area)
    {
        const bool isNode = line.twig.node != Node::None;
        QPointF beside(area.right() + (isNode ? 7 : 3), area.center().y());
        if (isNode)
            m_notation.draw(m_notation.glyphOf(line.twig.node), area);
        if (line.hasChildren)
            beside.setX(m_notation.drawToggle(beside, line.key, line.isOpen) + 4);
        if (line.twig.note.isEmpty())
            return;
        const QRectF text = m_notation.write(
            {beside + QPointF(0, 3.5), line.twig.note, smallText, isNode ? ColorRole::Dim : ColorRole::Text});
        if (!isNode)
            m_notation.figure().toggles.push_back({text.adjusted(-4, -4, 4, 4), line.key});
    }

    const AddressSpace& m_space;
    const Forest& m_forest;
    const DiagramOptions& m_options;
    Notation m_notation;
    std::map<std::pair<Node, int>, Twigs> m_children;
};

} // namespace

Figure drawForest(const Model& model, const Forest& forest, const DiagramOptions& options)
{
    if (forest.roots.empty())
        return {.labels = {{.text = forest.emptyText, .ink = ColorRole::Dim}}};
    return ForestDrawer(model, forest, options).draw();
}

} // namespace uasmith
