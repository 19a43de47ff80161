#include "model/compare/matching.h"

#include "model/base/progress.h"
#include "model/compare/node_facts.h"
#include "model/query/node_order.h"

namespace uasmith {
namespace {

Node nodeWithId(const AddressSpace& from, NodeId id, const AddressSpace& to)
{
    const std::optional<Namespace> ns = to.findNamespace(from.uri(id.ns));
    const std::optional<Symbol> value =
        id.kind == IdKind::Numeric ? Symbol(id.value) : to.strings().find(from.text(Symbol(id.value)));
    return ns && value ? to.find({*ns, id.kind, std::uint32_t(*value)}) : Node::None;
}

} // namespace

Matching::Matching(const Model& older, const Model& newer)
    : m_oldNodes(exportedNodes(older)),
      m_newNodes(exportedNodes(newer)),
      m_newOf(older.space.handleCount(), Node::None),
      m_oldOf(newer.space.handleCount(), Node::None)
{
    m_withSameId.reserve(older.space.handleCount());
    for (std::uint32_t handle = 0; handle < older.space.handleCount(); ++handle)
        m_withSameId.push_back(nodeWithId(older.space, older.space.id(Node(handle)), newer.space));
    pairThoseInPlace(older, newer);
    // A path beats an id, since a tool that numbers anew gives old ids to other nodes.
    pairBy(older, newer,
           [](const FactReader& reader, Node node) { return QString(reader.idKey(node) + reader.pathKey(node)); });
    pairBy(older, newer, [](const FactReader& reader, Node node) { return reader.pathKey(node); });
    pairBy(older, newer, [](const FactReader& reader, Node node) { return reader.idKey(node); });
}

// The usual case, without building any key: the same id and name below a parent that is matched already.
void Matching::pairThoseInPlace(const Model& older, const Model& newer)
{
    const FactReader oldKeys(older);
    const FactReader newKeys(newer);
    std::vector<bool> isCandidate(newer.space.handleCount());
    for (const Node node : m_newNodes)
        isCandidate[std::size_t(node)] = true;
    for (const Node old : m_oldNodes) {
        const Node node = withSameId(old);
        if (!isCandidate[std::size_t(node)] || oldOf(node) != Node::None)
            continue;
        const Node parent = newOf(exportedParent(older.space, old));
        const bool isInPlace = parent == Node::None ? oldKeys.pathKey(old) == newKeys.pathKey(node)
                                                    : parent == exportedParent(newer.space, node) &&
                                                          older.space.nameOf(old) == newer.space.nameOf(node);
        if (isInPlace)
            pair(old, node);
    }
}

void Matching::pairBy(const Model& older, const Model& newer, QString (*keyOf)(const FactReader&, Node))
{
    const FactReader oldKeys(older);
    const FactReader newKeys(newer);
    QMultiHash<QString, Node> waiting;
    for (const Node old : std::views::reverse(m_oldNodes))
        if (newOf(old) == Node::None)
            waiting.insert(keyOf(oldKeys, old), old);
    for (const Node node : m_newNodes) {
        reportProgress(0, 1); // Only to notice a cancellation.
        if (oldOf(node) != Node::None)
            continue;
        if (const Node old = waiting.take(keyOf(newKeys, node)); old != Node::None)
            pair(old, node);
    }
}

void Matching::pair(Node old, Node node)
{
    Q_ASSERT(newOf(old) == Node::None && oldOf(node) == Node::None);
    m_newOf[std::size_t(old)] = node;
    m_oldOf[std::size_t(node)] = old;
}

} // namespace uasmith
