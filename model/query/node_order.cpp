#include "model/query/node_order.h"

#include "model/types/hierarchy.h"

#include <QSet>

namespace uasmith {
namespace {

// Loaders that read in one pass need these before the nodes that name them.
std::size_t phaseOf(NodeClass nodeClass)
{
    if (nodeClass == NodeClass::ReferenceType)
        return 0;
    if (nodeClass == NodeClass::DataType)
        return 1;
    return isType(nodeClass) ? 2 : 3;
}

bool isIdBefore(const AddressSpace& space, NodeId first, NodeId second)
{
    if (first.ns != second.ns)
        return space.uri(first.ns) < space.uri(second.ns);
    if (first.kind != second.kind)
        return first.kind < second.kind;
    return first.kind == IdKind::Numeric ? first.value < second.value
                                         : space.text(Symbol(first.value)) < space.text(Symbol(second.value));
}

class Ordering {
public:
    Ordering(const AddressSpace& space, const Nodes& nodes) : m_space(space), m_isPending(space.handleCount())
    {
        m_ordered.reserve(nodes.size());
        for (const Node node : nodes)
            m_isPending[static_cast<std::size_t>(node)] = true;
    }

    void placeWithAncestors(Node node)
    {
        m_chain.clear();
        for (; claim(node); node = exportedParent(m_space, node))
            m_chain.push_back(node);
        for (const Node each : std::views::reverse(m_chain)) {
            m_ordered.push_back(each);
            if (m_space.classOf(each) == NodeClass::DataType)
                for (const Node encoding : orderedEncodings(m_space, each))
                    if (claim(encoding))
                        m_ordered.push_back(encoding);
        }
    }

    Nodes take() { return std::move(m_ordered); }

private:
    bool claim(Node node)
    {
        const auto index = static_cast<std::size_t>(node);
        if (index >= m_isPending.size() || !m_isPending[index])
            return false;
        m_isPending[index] = false;
        return true;
    }

    const AddressSpace& m_space;
    std::vector<bool> m_isPending;
    Nodes m_ordered;
    Nodes m_chain;
};

Nodes inExportOrder(const AddressSpace& space, Nodes nodes)
{
    std::erase_if(nodes, [&](Node node) { return !space.isOwn(node); });
    std::array<Nodes, 4> phases;
    for (const Node node : nodes)
        phases[phaseOf(space.classOf(node))].push_back(node);
    Ordering ordering(space, nodes);
    const auto isBefore = [&space](Node left, Node right) {
        return isIdBefore(space, space.id(left), space.id(right));
    };
    for (Nodes& phase : phases) {
        if (!std::ranges::is_sorted(phase, isBefore))
            std::ranges::stable_sort(phase, isBefore);
        for (const Node node : phase)
            ordering.placeWithAncestors(node);
    }
    return ordering.take();
}

} // namespace

bool isIdBefore(const AddressSpace& space, Node left, Node right)
{
    return isIdBefore(space, space.id(left), space.id(right));
}

std::set<Node> copiedNodes(const Model& model)
{
    const AddressSpace& space = model.space;
    std::set<Node> copies;
    for (const NodeSetFile& file : model.files | std::views::drop(1)) {
        if (std::ranges::find_first_of(file.populated, model.file().populated) == file.populated.end())
            continue;
        // Loading skipped the originals, so the file is read again by itself.
        const std::unique_ptr<Model> alone = readAlone(file.text);
        QSet<QString> originals;
        for (const Node node : alone->space.ownNodes())
            originals.insert(alone->space.portableId(node));
        for (const Node node : space.ownNodes())
            if (space.id(node).ns != model.ownNamespace && originals.contains(space.portableId(node)))
                copies.insert(node);
    }
    return copies;
}

Node exportedParent(const AddressSpace& space, Node node)
{
    if (isType(space.classOf(node)))
        return space.supertype(node);
    const Node owner = ownerOf(space, node);
    return owner == Node::None && space.exists(space[node].parent) ? space[node].parent : owner;
}

Nodes exportedNodes(const Model& model)
{
    const std::set<Node> copies = copiedNodes(model);
    Nodes nodes = model.space.ownNodes();
    std::erase_if(nodes, [&](Node node) { return copies.contains(node); });
    return inExportOrder(model.space, std::move(nodes));
}

Nodes exportedDataTypes(const AddressSpace& space)
{
    Nodes types = space.types();
    std::erase_if(types, [&](Node type) { return space.classOf(type) != NodeClass::DataType; });
    return inExportOrder(space, std::move(types));
}

Nodes orderedEncodings(const AddressSpace& space, Node dataType)
{
    Nodes encodings = targetsOf(space, dataType, ua::HasEncoding);
    std::ranges::sort(encodings, [&](Node left, Node right) { return isIdBefore(space, left, right); });
    std::ranges::stable_partition(encodings, [&](Node node) { return space.nameOf(node) == "Default Binary"; });
    return encodings;
}

} // namespace uasmith
