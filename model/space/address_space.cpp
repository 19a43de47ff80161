#include "model/space/address_space.h"

namespace uasmith {

AddressSpace::AddressSpace()
{
    addDuplicate(NodeId()); // The null NodeId, which is Node::None.
    for (std::uint32_t number = 1; number < ua::directIds; ++number)
        intern({Namespace::Core, IdKind::Numeric, number});
    for (const std::uint32_t number : ua::listedIds)
        intern({Namespace::Core, IdKind::Numeric, number});
}

NodeId AddressSpace::makeId(Namespace ns, const Identifier& identifier)
{
    if (identifier.kind == IdKind::Numeric)
        return {ns, identifier.kind, identifier.number};
    return {ns, identifier.kind, static_cast<std::uint32_t>(m_strings.intern(identifier.text))};
}

std::optional<NodeId> AddressSpace::findId(Namespace ns, const Identifier& identifier) const
{
    if (identifier.kind == IdKind::Numeric)
        return NodeId{ns, identifier.kind, identifier.number};
    if (const auto symbol = m_strings.find(identifier.text))
        return NodeId{ns, identifier.kind, static_cast<std::uint32_t>(*symbol)};
    return std::nullopt;
}

Node AddressSpace::intern(NodeId id)
{
    if (const Node known = m_index.find(id); known != Node::None || id == NodeId())
        return known;
    const Node node = addDuplicate(id);
    m_index[id] = node;
    return node;
}

Node AddressSpace::addDuplicate(NodeId id)
{
    m_records.append().setId(id);
    m_data.append();
    m_references.addNode();
    m_namesakes.addNode();
    return static_cast<Node>(m_records.size() - 1);
}

void AddressSpace::expectNodes(std::size_t count)
{
    m_records.expect(count);
    m_data.expect(count);
    m_references.expectNodes(count);
    m_namesakes.expectNodes(count);
}

void AddressSpace::renumber(Renumbering& change)
{
    const NodeId old = id(change.node);
    record(change.node).setId(change.id);
    const bool owned = find(old) == change.node;
    if (m_idsAsRead.try_emplace(change.node, old).second && owned && !m_indexAsRead.contains(old.key()))
        m_indexAsRead.insert(old.key(), change.node);
    if (owned)
        m_index[old] = change.successor;
    const Node displaced = change.ownsId ? std::exchange(m_index[change.id], change.node) : Node::None;
    change = {change.node, old, owned, displaced};
}

NodeId AddressSpace::idAsRead(Node node) const
{
    const auto found = m_idsAsRead.find(node);
    return found == m_idsAsRead.end() ? id(node) : found->second;
}

Node AddressSpace::findAsRead(NodeId id) const
{
    return m_indexAsRead.value(id.key(), find(id));
}

Nodes AddressSpace::renumberedNodes() const
{
    Nodes nodes;
    for (const auto& [node, old] : m_idsAsRead)
        if (id(node) != old)
            nodes.push_back(node);
    return nodes;
}

Node AddressSpace::counterpartOf(const AddressSpace& other, Node node) const
{
    const NodeId there = other.id(node);
    const std::optional<Namespace> ns = findNamespace(other.uri(there.ns));
    const Identifier identifier = there.kind == IdKind::Numeric
                                      ? Identifier{there.kind, there.value}
                                      : Identifier{there.kind, 0, std::string(other.text(Symbol(there.value)))};
    const std::optional<NodeId> here = ns ? findId(*ns, identifier) : std::nullopt;
    return here ? find(*here) : Node::None;
}

std::string AddressSpace::identifierText(NodeId id) const
{
    return formatIdentifier(id.kind, id.value, id.kind == IdKind::Numeric ? "" : text(static_cast<Symbol>(id.value)));
}

QString AddressSpace::portableId(Node node) const
{
    const NodeId nodeId = id(node);
    return toQt((nodeId.kind < IdKind::Remote ? uriPrefix(uri(nodeId.ns)) : "") + identifierText(nodeId));
}

void AddressSpace::swapData(Node node, NodeData& data)
{
    Q_ASSERT(node != Node::None); // It must stay missing, since code reads it in place of testing for it.
    Record& entry = record(node);
    NodeData& stored = m_data[static_cast<std::uint32_t>(node)];
    const auto kindOf = [](const NodeData& each) {
        return isType(each.nodeClass) ? Namesakes::Kind::Type : Namesakes::Kind::Instance;
    };
    if (stored.nodeClass != NodeClass::Missing)
        m_namesakes.remove(node, stored.browseName.text, kindOf(stored));
    std::swap(stored, data);
    entry.nodeClass = stored.nodeClass;
    entry.isOwn = exists(node) && stored.file == FileId::Edited;
    if (stored.nodeClass != NodeClass::Missing)
        m_namesakes.insert(node, stored.browseName.text, kindOf(stored));
    if (isType(stored.nodeClass) && !entry.isListedType) {
        entry.isListedType = true;
        m_everTypes.push_back(node);
    }
}

Nodes AddressSpace::ownNodes() const
{
    Nodes nodes;
    nodes.reserve(handleCount());
    for (std::uint32_t handle = 0; handle < handleCount(); ++handle)
        if (isOwn(Node(handle)))
            nodes.push_back(Node(handle));
    return nodes;
}

Nodes AddressSpace::types() const
{
    Nodes nodes;
    std::ranges::copy_if(m_everTypes, std::back_inserter(nodes), [this](Node node) { return isType(classOf(node)); });
    return nodes;
}

Nodes AddressSpace::typesNamed(Symbol text) const
{
    Nodes nodes;
    for (Node type = m_namesakes.first(text, Namesakes::Kind::Type); type != Node::None; type = m_namesakes.next(type))
        nodes.push_back(type);
    std::ranges::sort(nodes);
    return nodes;
}

std::vector<Reference> AddressSpace::referencesOf(Node node, Direction direction) const
{
    std::vector<Reference> found;
    for (const ReferenceGroup referenceGroup : {ReferenceGroup::Classification, ReferenceGroup::Structure})
        for (const Reference& reference : m_references.of(node, direction, referenceGroup))
            found.push_back(reference);
    return found;
}

std::vector<Reference> AddressSpace::referencesOf(Node node) const
{
    std::vector<Reference> found = referencesOf(node, Direction::Forward);
    std::ranges::copy(referencesOf(node, Direction::Inverse), std::back_inserter(found));
    return found;
}

void AddressSpace::swapWrittenOn(const Reference& reference, WrittenOn& writtenOn)
{
    m_references.restate(reference, [&writtenOn](WrittenOn& known) { std::swap(known, writtenOn); });
    updateRecord(reference);
}

void AddressSpace::state(const Reference& reference, WrittenOn writtenOn)
{
    m_references.restate(reference, [writtenOn](WrittenOn& known) {
        known.onSource |= writtenOn.onSource;
        known.onTarget |= writtenOn.onTarget;
        known.byDependency |= writtenOn.byDependency;
    });
    updateRecord(reference);
}

void AddressSpace::updateRecord(const Reference& changed)
{
    const auto firstIn = [&changed](const ReferenceStore::Range& references) {
        for (const Reference& reference : references)
            if (reference.type == changed.type)
                return reference;
        return Reference();
    };
    if (changed.type == ua::HasSubtype)
        record(changed.target).supertype = firstIn(incoming(changed.target)).source;
    else if (changed.type == ua::HasTypeDefinition)
        record(changed.source).typeDefinition =
            firstIn(outgoing(changed.source, ReferenceGroup::Classification)).target;
    else if (changed.type == ua::HasModellingRule)
        record(changed.source).modellingRule = firstIn(outgoing(changed.source, ReferenceGroup::Classification)).target;
}

} // namespace uasmith
