#include "model/diagram/diagrams.h"
#include "model/types/builtin.h"
#include "model/types/hierarchy.h"
#include "model/types/layout.h"
#include "model/types/members.h"
#include "model/types/naming.h"

namespace uasmith {
namespace {

constexpr std::size_t rowsAtFirst = 60;
constexpr std::size_t subtypesAtFirst = 6;
constexpr std::size_t rowsPerClick = 250;
constexpr double trunkInset = 16;
constexpr double shortestBranch = 30;
constexpr double rowGap = 9;
constexpr double headHeight = 34;
constexpr int noteSize = 10;

/// One line of a column, which hangs from the trunk of its parent.
struct Branch {
    Node node = Node::None; ///< None for a plain text.
    Node referenceType = Node::None;
    QString text = {}; ///< On the line, or in place of the node.
    QString note = {};
    std::optional<MemberRow> member = {};
    ColorRole ink = ColorRole::Text;
};

/// A column for the node and one for each type above it. A column is an indented tree, so nothing can overlap.
class StructureDiagram {
public:
    StructureDiagram(const Model& model, const DiagramOptions& options)
        : m_space(model.space), m_options(options), m_notation(model, options.marks)
    {
    }

    Figure draw(Node node)
    {
        const bool isInstance = !isType(m_space.classOf(node));
        Nodes heads = supertypeChain(m_space, isInstance ? typeDefinition(m_space, node) : node);
        std::erase(heads, Node::None);
        if (!isInstance && !m_options.showsInherited)
            heads.resize(std::min<std::size_t>(heads.size(), 2));
        if (isInstance)
            heads.insert(heads.begin(), node);
        std::vector<std::vector<Branch>> columns = memberColumns(heads);
        // Of the types above, only the nearest and those that have something to show.
        while (heads.size() > 2 && isInstance && columns.back().empty()) {
            heads.pop_back();
            columns.pop_back();
        }
        addOtherBranches(node, columns[0]);

        QRectF previous;
        for (std::size_t i = 0; i < heads.size(); ++i) {
            Notation::Glyph glyph = m_notation.glyphOf(heads[i]);
            glyph.isBold = i == 0;
            // A type that hands nothing down can stand above the column before it.
            const double left = i == 0 ? 0 : std::max(previous.right() + 44, columns[i].empty() ? 0 : m_right + 16);
            const QRectF head(left, 0, glyph.size().width(), headHeight);
            if (i > 0)
                m_notation.connect({{previous.right(), head.center().y()}, {head.left(), head.center().y()}},
                                   i == 1 && isInstance ? ua::HasTypeDefinition : ua::HasSubtype);
            m_bottom = headHeight + rowGap;
            QPointF trunk(head.left() + trunkInset, head.bottom());
            m_busEnd = trunk + QPointF(0, rowGap / 2);
            drawBranches(trunk, columns[i], QString::number(i), rowsAtFirst);
            if (i == 0)
                drawBranches(trunk, subtypeBranches(node), u"subtypes"_s, subtypesAtFirst);
            m_notation.draw(glyph, head);
            previous = head;
        }
        return m_notation.finish();
    }

private:
    Branch branchOf(const MemberRow& row) const
    {
        const Node rule = modellingRule(m_space, row.shown());
        return {row.shown(), row.referenceType, nameOnLine(row.referenceType),
                rule == Node::None ? QString() : nodeName(m_space, rule), row};
    }

    QString nameOnLine(Node referenceType) const
    {
        return Notation::hasOwnMarks(referenceType) ? QString() : nodeName(m_space, referenceType);
    }

    std::vector<std::vector<Branch>> memberColumns(const Nodes& heads) const
    {
        std::vector<std::vector<Branch>> columns(heads.size());
        std::vector<MemberRow> rows;
        if (m_options.showsInherited)
            rows = memberRowsOf(m_space, heads[0]);
        else
            for (const Reference& link : childReferences(m_space, heads[0]))
                rows.push_back({m_space[link.target].browseName, link.target, {}, link.type});
        for (const MemberRow& row : rows) {
            const bool isLacked = !holdsDeclarations(m_space, heads[0]) && row.child == Node::None &&
                                  isRequired(m_space, {row.name, row.declarations});
            const bool isHandedDown = holdsDeclarations(m_space, heads[0]);
            if (row.child == Node::None && !isLacked && !isHandedDown)
                continue;
            const Node origin = row.child == Node::None ? ownerOf(m_space, row.shown()) : heads[0];
            auto head = std::ranges::find(heads, origin);
            Branch branch = branchOf(row);
            if (isLacked) {
                branch.note = tr("missing");
                branch.ink = ColorRole::Removed;
            }
            if (head == heads.end()) {
                branch.note = tr("%1, from %2").arg(branch.note, nodeName(m_space, enclosingType(m_space, origin)));
                head = std::ranges::find_if(heads,
                                            [&](Node each) { return m_space.has({each, ua::HasInterface, origin}); });
            }
            columns[head == heads.end() ? 0 : std::size_t(head - heads.begin())].push_back(std::move(branch));
        }
        return columns;
    }

    void addOtherBranches(Node node, std::vector<Branch>& branches) const
    {
        std::vector<Branch> before;
        for (auto [removed, end] = m_options.marks.removedChildren.equal_range(node); removed != end; ++removed)
            before.push_back({.text = tr("removed: %1").arg(removed->second), .ink = ColorRole::Removed});
        const DataTypeKind kind = kindOfDataType(m_space, node);
        for (const DataTypeField& field :
             m_space.classOf(node) == NodeClass::DataType ? allFields(m_space, node) : std::vector<DataTypeField>()) {
            if (kind == DataTypeKind::Enumeration || kind == DataTypeKind::OptionSet)
                before.push_back({.text = u"%1 = %2"_s.arg(field.name, QString::number(field.value))});
            else
                before.push_back({field.dataType, Node::None, field.name + rankSuffix(field.valueRank),
                                  field.isOptional ? tr("optional") : QString()});
        }
        branches.insert(branches.begin(), before.begin(), before.end());
        for (const Reference& each : m_space.referencesOf(node, Direction::Forward))
            if (!isSubtypeOf(m_space, each.type, ua::HierarchicalReferences) &&
                !contains(std::array{ua::HasTypeDefinition, ua::HasModellingRule, ua::HasEncoding}, each.type))
                branches.push_back({each.target, each.type, nameOnLine(each.type)});
    }

    std::vector<Branch> subtypeBranches(Node node) const
    {
        std::vector<Branch> branches;
        for (const Node subtype : targetsOf(m_space, node, ua::HasSubtype))
            branches.push_back({subtype, ua::HasSubtype});
        return branches;
    }

    std::size_t clicksOn(const QString& key) const
    {
        const auto found = m_options.expansions.find(key);
        return found == m_options.expansions.end() ? 0 : static_cast<std::size_t>(found->second);
    }

    QRectF writeNote(double left, double middle, const QString& text, ColorRole ink = ColorRole::Dim)
    {
        const QRectF area = m_notation.write({{left, middle + 3.5}, text, noteSize, ink});
        m_right = std::max(m_right, area.right());
        return area;
    }

    /// Gives the area of the text.
    QRectF drawTextRow(QPointF& trunk, const QString& text, ColorRole ink)
    {
        const QPointF fork(trunk.x(), m_bottom + 10);
        m_notation.figure().paths.push_back({{std::exchange(trunk, fork), fork, fork + QPointF(10, 0)}});
        m_bottom += 20;
        return writeNote(fork.x() + 14, fork.y(), text, ink);
    }

    /// So that the columns are about equally long, and a few rows are not left over for one of their own.
    double columnHeightFor(std::size_t rows) const
    {
        constexpr double rowHeight = headHeight + rowGap;
        constexpr double readableZoom = 0.8;
        const double fitting = std::max(8.0, m_options.room.height() / readableZoom / rowHeight - 2);
        const double columns = std::min(6.0, std::ceil(double(rows) / fitting));
        return columns <= 1 ? m_bottom + m_options.room.height() * 4
                            : headHeight + std::ceil(double(rows) / columns) * rowHeight - rowGap;
    }

    /// The trunk goes on from a line that runs below the head and above the columns.
    void startNextColumn(QPointF& trunk)
    {
        trunk = {m_right + trunkInset, m_busEnd.y()};
        m_notation.figure().paths.push_back({{std::exchange(m_busEnd, trunk), trunk}});
        m_bottom = headHeight + rowGap;
    }

    /// `trunk` is where the line from the parent ends so far.
    void drawBranches(QPointF& trunk, const std::vector<Branch>& branches, const QString& key, std::size_t atFirst)
    {
        const QString moreKey = key + "/more"_L1;
        std::size_t shown = atFirst + clicksOn(moreKey) * rowsPerClick;
        if (branches.size() <= shown + 2) // Not worth a click.
            shown = branches.size();
        // Boxes of one width read as a list, but one long name should not widen them all.
        constexpr double widestShared = 210;
        double width = 0;
        for (const Branch& branch : branches | std::views::take(shown))
            if (const double own = m_notation.glyphOf(branch.node).size().width();
                branch.node != Node::None && own <= widestShared)
                width = std::max(width, own);
        const double lowest = columnHeightFor(shown);
        for (const Branch& branch : branches | std::views::take(shown)) {
            if (m_bottom > lowest && !key.contains(u'/'))
                startNextColumn(trunk);
            if (branch.node == Node::None)
                drawTextRow(trunk, branch.text, branch.ink);
            else
                drawBranch(trunk, branch, width, key);
        }
        if (shown < branches.size())
            m_notation.figure().toggles.push_back(
                {drawTextRow(trunk, tr("%1 more").arg(branches.size() - shown), ColorRole::Text).adjusted(-4, -4, 4, 4),
                 moreKey});
    }

    void drawBranch(QPointF& trunk, const Branch& branch, double width, const QString& parentKey)
    {
        const Notation::Glyph glyph = m_notation.glyphOf(branch.node);
        const QSizeF size = glyph.size().expandedTo({width, 0});
        const QPointF fork(trunk.x(), m_bottom + rowGap / 2 + size.height() / 2);
        double left = fork.x() + shortestBranch;
        if (!branch.text.isEmpty())
            left = std::max(left, writeNote(fork.x() + 6, fork.y() - 7, branch.text).right() + 14);
        const QRectF area(QPointF(left, fork.y() - size.height() / 2), size);
        m_notation.figure().paths.push_back({{std::exchange(trunk, fork), fork}});
        const QPointF end(left, fork.y());
        m_notation.connect(branch.referenceType == ua::HasSubtype ? QList{end, fork} : QList{fork, end},
                           branch.referenceType);
        m_bottom = area.bottom() + rowGap / 2;
        m_right = std::max(m_right, area.right());

        std::vector<Branch> below;
        for (const MemberRow& row : branch.member ? memberRowsOf(m_space, *branch.member) : std::vector<MemberRow>())
            below.push_back(branchOf(row));
        const QString key = parentKey + u'/' + QString::number(std::uint32_t(branch.node));
        const bool isOpen = clicksOn(key) % 2 == 1;
        double noteLeft = area.right() + 7;
        if (!below.empty())
            noteLeft = m_notation.drawToggle({noteLeft, fork.y()}, key, isOpen) + 5;
        m_right = std::max(m_right, noteLeft);
        if (!branch.note.isEmpty())
            writeNote(noteLeft, fork.y(), branch.note, branch.ink == ColorRole::Text ? ColorRole::Dim : branch.ink);
        if (QPointF inner(area.left() + trunkInset, area.center().y()); isOpen)
            drawBranches(inner, below, key, rowsAtFirst);
        m_notation.draw(glyph, area);
    }

    const AddressSpace& m_space;
    const DiagramOptions& m_options;
    Notation m_notation;
    QPointF m_busEnd;
    double m_bottom = 0; ///< Of the present column.
    double m_right = 0;  ///< Of all branches so far.
};

} // namespace

Figure structureDiagram(const Model& model, Node node, const DiagramOptions& options)
{
    return StructureDiagram(model, options).draw(node);
}

} // namespace uasmith
