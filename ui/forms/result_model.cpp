#include "ui/forms/result_model.h"

#include "model/types/naming.h"
#include "ui/widgets/look.h"

namespace uasmith {
namespace {

constexpr qsizetype longestCell = 400;

QString impactText(bool isBreaking)
{
    return isBreaking ? tr("breaking") : tr("compatible");
}

ResultRow changeRow(const AddressSpace& space, const NodeChange& change)
{
    using Kind = NodeChange::Kind;
    ResultRow row{{change.path, {}, {}, impactText(change.isBreaking)},
                  change.node,
                  icon(u"edit"_s),
                  ColorRole::Changed,
                  change.isBreaking};
    if (change.kind == Kind::Added || change.kind == Kind::Removed) {
        const bool isAdded = change.kind == Kind::Added;
        row.cells[isAdded ? 2 : 1] = change.what;
        row.icon = icon(isAdded ? u"add"_s : u"remove"_s);
        row.ink = isAdded ? ColorRole::Added : ColorRole::Removed;
    }
    for (const Difference& each : change.differences)
        row.children.push_back({.cells = {each.aspect.label(), each.before.text.left(longestCell),
                                          each.after.text.left(longestCell), impactText(each.isBreaking)},
                                .node = change.node,
                                .isBreaking = each.isBreaking,
                                .fullTexts = {each.before.inFull(), each.after.inFull()}});
    if (!space.exists(row.node))
        row.node = Node::None;
    return row;
}

} // namespace

Results usesResults(const Model& model, Node node)
{
    const AddressSpace& space = model.space;
    Results results{
        tr("Uses of %1").arg(nodeName(space, node)), {}, {tr("Node"), tr("Detail"), tr("Model")}, {5, 3, 1}};
    std::size_t count = 0;
    for (const UseGroup& group : usesOf(model, node)) {
        ResultRow& row =
            results.rows.emplace_back(ResultRow{{u"%1 (%2)"_s.arg(group.title, QString::number(group.uses.size()))}});
        for (const Use& use : group.uses)
            row.children.push_back(
                {{nodePath(space, use.node), use.detail, namespaceLabel(space, space.id(use.node).ns)},
                 use.node,
                 nodeIcon(space, use.node)});
        count += group.uses.size();
    }
    results.summary = count == 0 ? tr("Nothing uses it") : counted(count, tr("1 use"), tr("%1 uses"));
    return results;
}

std::vector<ResultRow> changeRows(const AddressSpace& space, const NodeChanges& changes, ChangeGrouping grouping)
{
    std::vector<ResultRow> groups;
    QHash<QString, std::size_t> positions;
    for (const NodeChange& change : changes) {
        const bool isByType = grouping == ChangeGrouping::ByType && !change.instanceOf.isEmpty();
        const QString title = isByType ? tr("Instances of %1").arg(change.instanceOf) : change.group;
        if (!positions.contains(title)) {
            positions.insert(title, groups.size());
            groups.push_back({{title}});
        }
        groups[positions.value(title)].children.push_back(changeRow(space, change));
    }
    for (ResultRow& group : groups) {
        if (group.children.size() == 1 &&
            (grouping == ChangeGrouping::ByPlace || group.children.front().cells.first() == group.cells.first())) {
            group = ResultRow(group.children.front());
            continue;
        }
        group.node = group.children.front().node;
        group.isBreaking = std::ranges::any_of(group.children, &ResultRow::isBreaking);
        group.cells = {
            u"%1 (%2)"_s.arg(group.cells.first(), counted(group.children.size(), tr("1 change"), tr("%1 changes"))),
            {},
            {},
            impactText(group.isBreaking)};
    }
    return groups;
}

void ResultModel::setResults(Results results)
{
    resetRows([&] { m_results = std::move(results); });
}

int ResultModel::columnCount(const QModelIndex& /*parent*/) const
{
    return static_cast<int>(m_results.columns.size());
}

QVariant ResultModel::cellData(const QModelIndex& index, int role) const
{
    const ResultRow& row = *rowAt(index).row;
    const QString text = row.cells.value(index.column());
    if (role == Qt::DisplayRole)
        return text.simplified();
    if (role == Qt::ToolTipRole && !text.isEmpty())
        return plainToolTip(text.left(2000));
    if (role == Qt::DecorationRole && index.column() == 0 && !row.icon.isNull())
        return row.icon;
    if (role == Qt::ForegroundRole && index.column() == columnCount() - 1)
        return row.isBreaking ? errorColor() : dimColor();
    if (role == Qt::ForegroundRole && index.column() == 0 && row.ink != ColorRole::None)
        return QColor(inkColor(row.ink, isDarkPalette()));
    return {};
}

QVariant ResultModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    return orientation == Qt::Horizontal && role == Qt::DisplayRole ? m_results.columns.value(section) : QVariant();
}

std::vector<ResultPlace> ResultModel::childRows(const Item& parent) const
{
    std::vector<ResultPlace> places;
    for (const ResultRow& row : parent.row.row ? parent.row.row->children : m_results.rows)
        places.push_back({&row});
    return places;
}

} // namespace uasmith
