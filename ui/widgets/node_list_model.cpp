#include "ui/widgets/node_list_model.h"

#include "model/query/picker_candidates.h"
#include "model/query/search.h"
#include "model/query/signal_columns.h"
#include "model/types/depth.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "ui/session/settings.h"
#include "ui/widgets/look.h"

#include <QColor>
#include <QDeadlineTimer>
#include <unordered_set>

namespace uasmith {

constexpr std::size_t mostListedNodes = 2000; // Nobody scrolls further; they type another letter.

NodeListModel::NodeListModel(const Model& model, NodeChoices choices, QObject* parent)
    : QAbstractItemModel(parent), m_model(model), m_choices(std::move(choices)), m_candidates(m_choices.candidates())
{
    connect(&m_valueSearch, &QTimer::timeout, this, &NodeListModel::searchMoreValues);
    putLikelyFirst();
    // What can be chosen comes first, as far as there is time to find out; the rest is asked when it comes into view.
    const QDeadlineTimer deadline(m_choices.refusalReason ? 150 : 0);
    for (auto node = m_candidates.begin(); node != m_candidates.end() && !deadline.hasExpired(); ++node)
        refusalReasonFor(*node);
    if (!m_refusalReasons.empty())
        std::ranges::stable_partition(m_candidates, [this](Node node) {
            const auto known = m_refusalReasons.find(node);
            return known == m_refusalReasons.end() || known->second.isEmpty();
        });
    search({});
}

void NodeListModel::putLikelyFirst()
{
    const AddressSpace& space = m_model.space;
    const bool areTypes =
        std::ranges::all_of(m_candidates, [&space](Node node) { return isType(space.classOf(node)); });
    if (areTypes) {
        QHash<QString, Node> byId;
        for (const Node type : m_candidates)
            byId.insert(space.portableId(type), type);
        for (const QString& id : Settings().recentTypes())
            if (byId.contains(id))
                m_recent.push_back(byId.value(id));
    }
    std::unordered_map<Node, std::size_t> ranks;
    for (const Nodes& nodes : {m_recent, nodesNear(space, m_choices.near)})
        for (const Node node : nodes)
            if (areTypes || (node != m_choices.near && !isType(space.classOf(node))))
                ranks.try_emplace(node, ranks.size());
    if (ranks.empty())
        return;
    const auto others =
        std::ranges::stable_partition(m_candidates, [&ranks](Node node) { return ranks.contains(node); });
    std::ranges::sort(m_candidates.begin(), others.begin(), {}, [&ranks](Node node) { return ranks.at(node); });
    m_near.assign(m_candidates.begin() + std::ssize(m_recent), others.begin());
}

void NodeListModel::setPresent(Node node)
{
    m_present = contains(m_candidates, node) ? node : Node::None;
    search({});
}

void NodeListModel::search(const QString& text)
{

    const AddressSpace& space = m_model.space;
    beginResetModel();
    m_rows.assign(1, {});
    m_isTree = text.trimmed().isEmpty() && !m_candidates.empty() &&
               std::ranges::all_of(m_candidates, [&space](Node node) { return isType(space.classOf(node)); });
    const bool offersNone =
        !m_choices.noneLabel.isEmpty() && m_choices.noneLabel.contains(text.trimmed(), Qt::CaseInsensitive);
    if (offersNone && text.isEmpty())
        addRow(Node::None, 0);
    if (m_isTree) {
        addSuggestions();
        addHierarchy();
    } else {
        const Nodes found = (m_choices.searchesWidely ? searchNodesWidely : searchNodes)(m_model, m_candidates, text);
        for (const Node node : found | std::views::take(mostListedNodes))
            addRow(node, 0);
    }
    if (offersNone && !text.isEmpty())
        addRow(Node::None, 0);
    endResetModel();
    m_typed = text.trimmed();
    m_valuesSearched = 0;
    m_valueSearch.stop();
    if (m_choices.searchesWidely && m_typed.size() > 1)
        searchMoreValues();
}

// In slices, since the values of a large model are most of its text.
void NodeListModel::searchMoreValues()
{
    constexpr std::size_t slice = 20'000;
    const std::size_t count = std::min(slice, m_candidates.size() - m_valuesSearched);
    const Nodes found = m_rows.size() > mostListedNodes
                            ? Nodes()
                            : searchValues(m_model, std::span(m_candidates).subspan(m_valuesSearched, count), m_typed);
    m_valuesSearched += count;
    for (const Node node : found) {
        if (m_rows.size() > mostListedNodes || indexOfNode(node).isValid())
            continue;
        beginInsertRows({}, rowCount(), rowCount());
        addRow(node, 0);
        endInsertRows();
    }
    if (m_valuesSearched < m_candidates.size() && m_rows.size() <= mostListedNodes)
        m_valueSearch.start(0);
    else
        m_valueSearch.stop();
}

std::size_t NodeListModel::addRow(Node node, std::size_t parent, const QString& remark)
{
    m_rows.push_back({node, parent, static_cast<int>(m_rows[parent].children.size()), remark});
    m_rows[parent].children.push_back(m_rows.size() - 1);
    return m_rows.size() - 1;
}

void NodeListModel::addSuggestions()
{
    constexpr std::size_t mostOfEachKind = 4;
    Nodes own;
    std::ranges::copy_if(m_candidates, std::back_inserter(own),
                         [this](Node node) { return m_model.space.isOwn(node); });
    Nodes listed{Node::None};
    for (const auto& [nodes, remark] : {std::pair{Nodes{m_present}, tr("now")},
                                        {m_recent, tr("used recently")},
                                        {m_near, tr("used nearby")},
                                        {own, tr("of this model")}}) {
        const std::size_t before = listed.size();
        for (const Node node : nodes | std::views::take(4 * mostOfEachKind)) {
            if (listed.size() - before < mostOfEachKind && !contains(listed, node) &&
                (node == m_present || refusalReasonFor(node).isEmpty())) {
                listed.push_back(node);
                addRow(node, 0, remark);
            }
        }
    }
}

void NodeListModel::addHierarchy()
{
    const AddressSpace& space = m_model.space;
    const Nodes types = m_choices.candidates(); // In their own order, not the likeliest first.
    const std::unordered_set<Node> offered(types.begin(), types.end());
    std::unordered_map<Node, Nodes> subtypes;
    for (const Node type : types) {
        const Nodes chain = supertypeChain(space, type);
        const auto above =
            std::find_if(chain.begin() + 1, chain.end(), [&offered](Node each) { return offered.contains(each); });
        // Qt's views recurse once for each level, and a cycle of supertypes has no top.
        const bool hasPlace =
            above != chain.end() && chain.size() < deepestHierarchy && space.supertype(chain.back()) == Node::None;
        subtypes[hasPlace ? *above : Node::None].push_back(type);
    }
    const std::size_t first = m_rows.size();
    for (const Node root : subtypes[Node::None])
        addRow(root, 0);
    for (std::size_t row = first; row < m_rows.size(); ++row)
        for (const Node subtype : subtypes[m_rows[row].node])
            addRow(subtype, row);
}

QModelIndex NodeListModel::indexOfNode(Node node) const
{
    const auto found = std::ranges::find(m_rows.begin() + 1, m_rows.end(), node, &Row::node);
    return found == m_rows.end() ? QModelIndex() : createIndex(found->position, 0, quintptr(found - m_rows.begin()));
}

QModelIndex NodeListModel::lastIndexOfNode(Node node) const
{
    for (std::size_t row = m_rows.size() - 1; row > 0; --row)
        if (m_rows[row].node == node)
            return createIndex(m_rows[row].position, 0, row);
    return {};
}

QString NodeListModel::refusalReasonFor(Node node) const
{
    if (!m_choices.refusalReason)
        return {};
    if (const auto known = m_refusalReasons.find(node); known != m_refusalReasons.end())
        return known->second;
    return m_refusalReasons[node] = m_choices.refusalReason(node);
}

QString NodeListModel::refusalReason(const QModelIndex& index) const
{
    return index.isValid() ? refusalReasonFor(m_rows[index.internalId()].node) : QString();
}

QString NodeListModel::whereabouts(const Row& row) const
{
    const AddressSpace& space = m_model.space;
    const QString label = namespaceLabel(space, space.id(row.node).ns);
    if (m_isTree)
        return row.remark.isEmpty() ? label : row.remark;
    const Node above = isType(space.classOf(row.node)) ? space.supertype(row.node) : ownerOf(space, row.node);
    if (above == Node::None)
        return label;
    return space.isOwn(row.node) ? nodePath(space, above) : label + u" · "_s + nodePath(space, above);
}

QModelIndex NodeListModel::index(int row, int column, const QModelIndex& parent) const
{
    return hasIndex(row, column, parent)
               ? createIndex(row, column, m_rows[parent.internalId()].children[std::size_t(row)])
               : QModelIndex();
}

QModelIndex NodeListModel::parent(const QModelIndex& index) const
{
    const std::size_t above = m_rows[index.internalId()].parent;
    return above == 0 ? QModelIndex() : createIndex(m_rows[above].position, 0, above);
}

int NodeListModel::rowCount(const QModelIndex& parent) const
{
    return parent.column() > 0 ? 0 : static_cast<int>(m_rows[parent.internalId()].children.size());
}

int NodeListModel::columnCount(const QModelIndex& /*parent*/) const
{
    return ColumnCount;
}

QVariant NodeListModel::data(const QModelIndex& index, int role) const
{
    if (!index.isValid())
        return {};
    const Row& row = m_rows[index.internalId()];
    if (role == Qt::ToolTipRole && !refusalReasonFor(row.node).isEmpty())
        return plainToolTip(refusalReasonFor(row.node));
    if (row.node == Node::None)
        return role == Qt::DisplayRole && index.column() == Name ? m_choices.noneLabel : QVariant();
    if (role == elidesStartRole)
        return index.column() == Whereabouts;
    if (role == Qt::ForegroundRole)
        return index.column() != Name || !refusalReasonFor(row.node).isEmpty() ? dimColor() : QVariant();
    if (index.column() == Name || role != Qt::DisplayRole)
        return index.column() == Name || role == nodeRole || role == Qt::ToolTipRole
                   ? nodeRoleData(m_model.space, row.node, role)
                   : QVariant();
    if (index.column() == Whereabouts)
        return whereabouts(row);
    if (m_choices.searchesWidely && m_model.space[row.node].hasStoredValue())
        return QString("= "_L1 + SignalReader(m_model).text({row.node}, {SignalField::Value}).left(300).simplified());
    const auto texts = m_model.space.get<LocalizedTexts>(row.node, Attribute::Description);
    return texts.empty() ? QString() : texts.front().text.left(300).simplified();
}

// A refused type with subtypes stays within reach of the keys, so that it can be unfolded.
Qt::ItemFlags NodeListModel::flags(const QModelIndex& index) const
{
    if (!index.isValid())
        return {};
    const bool isReachable = !m_rows[index.internalId()].children.empty() || refusalReason(index).isEmpty();
    return isReachable ? Qt::ItemIsEnabled | Qt::ItemIsSelectable : Qt::NoItemFlags;
}

} // namespace uasmith
