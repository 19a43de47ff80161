#include "model/types/variety.h"

#include "model/base/parallel.h"
#include "model/base/progress.h"
#include "model/types/hierarchy.h"
#include "model/types/traits.h"

namespace uasmith {
namespace {

/// A node with more children is like no other. That spares passing them all whenever one changes.
bool hasVeryManyChildren(const AddressSpace& space, Node node)
{
    constexpr std::uint32_t veryMany = 1000;
    return space.references().countsOf(node).total() > veryMany;
}

bool isFirstOf(NumberMap<bool>& seen, std::uint64_t key)
{
    return !std::exchange(seen[key], true);
}

} // namespace

Variety::Variety(const Model& model) : m_model(model), m_space(model.space)
{
    describeAll();
}

void Variety::describeAll()
{
    m_loadState = {m_model.files.size(), m_model.reloadCount};
    Nodes instances;
    for (std::uint32_t handle = 0; handle < m_space.handleCount(); ++handle) {
        if (modellingRule(m_space, Node(handle)) != Node::None)
            m_declaredNames[std::uint64_t(m_space[Node(handle)].browseName.text)] = true;
        if (isInstance(Node(handle)))
            instances.push_back(Node(handle));
    }
    m_shapes.clear();
    for (std::vector<std::uint64_t>* byHandle : {&m_traits, &m_shapes}) // The first edit would else copy both.
        byHandle->reserve(2 * std::size_t(m_space.handleCount()));
    describe(instances);
}

void Variety::describe(const Nodes& instances)
{
    m_unusualUsers.clear();
    m_oneOfEachKind.reset();
    m_traits.resize(m_space.handleCount());
    m_shapes.resize(m_space.handleCount());
    inParallel(runCount(instances.size()), [&](std::size_t run) {
        TraitReader reader(m_model);
        for (const Node node : runOf(instances, run))
            m_traits[std::size_t(node)] = reader.traitOf(node);
    });
    for (std::size_t done = 0; const Node node : instances) {
        reportLongProgress(done++, instances.size());
        workOutShape(node, 0);
    }
}

void Variety::update(const ChangeSet& changes)
{
    if (m_loadState != std::pair(m_model.files.size(), m_model.reloadCount)) {
        describeAll();
        return;
    }
    m_shapes.resize(m_space.handleCount());
    Nodes changed;
    std::vector<bool> isListed(m_space.handleCount());
    const auto add = [&](Node node) {
        noteSmallStep();
        m_shapes[std::size_t(node)] = 0;
        if (isInstance(node) && !isListed[std::size_t(node)]) {
            isListed[std::size_t(node)] = true;
            changed.push_back(node);
        }
    };
    const auto addIfNewlyDeclared = [&](Node node) {
        const Symbol name = m_space[node].browseName.text;
        if (modellingRule(m_space, node) == Node::None || !isFirstOf(m_declaredNames, std::uint64_t(name)))
            return;
        const Namesakes& namesakes = m_space.namesakes();
        for (Node each = namesakes.first(name, Namesakes::Kind::Instance); each != Node::None;
             each = namesakes.next(each))
            add(each);
    };
    for (const auto& [node, before] : changes.nodes) {
        add(node);
        addIfNewlyDeclared(node);
    }
    for (const Reference& reference : changes.references) {
        add(reference.source);
        add(reference.target);
        if (referenceGroupOf(reference.type) != ReferenceGroup::Classification)
            continue;
        addIfNewlyDeclared(reference.source);
        for (const Reference& link : m_space.outgoing(reference.source)) // Its neighbours know it by its type.
            add(link.target);
        for (const Reference& link : m_space.incoming(reference.source))
            add(link.source);
    }
    for (std::size_t next = 0; next < changed.size(); ++next)
        for (const Reference& link : m_space.incoming(changed[next]))
            if (isMemberReference(m_space, link.type))
                add(link.source);
    const std::unordered_map<Node, Nodes> asked = std::exchange(m_unusualUsers, {});
    describe(changed);
    // The next trial would stall the window, whereas a large edit shows its progress anyway.
    if (changed.size() > runLength)
        for (const auto& [type, users] : asked)
            unusualUsersOf(type);
}

std::uint64_t Variety::workOutShape(Node node, std::size_t depth)
{
    std::uint64_t& shape = m_shapes[std::size_t(node)];
    if (shape != 0)
        return shape;
    shape = hashOfPair(1, std::uint64_t(node)); // Like no other, which also ends a cycle.
    if (!isInstance(node) || depth > deepestHierarchy || hasVeryManyChildren(m_space, node))
        return shape;
    std::uint64_t children = 0;
    for (const Reference& link : m_space.outgoing(node))
        if (isMemberReference(m_space, link.type))
            children += hashOfPair(nameKeyOf(link.target), workOutShape(link.target, depth + 1));
    return shape = hashOfPair(m_traits[std::size_t(node)], children);
}

bool Variety::hasAnythingNew(Node node, std::uint64_t place, std::size_t depth, NumberMap<bool>& seen) const
{
    if (shapeOf(node) == 0 || !isInstance(node) || !isFirstOf(seen, hashOfPair(place, shapeOf(node))))
        return false;
    if (depth > deepestHierarchy || hasVeryManyChildren(m_space, node))
        return true;
    noteSmallStep();
    bool isNew = false;
    std::uint64_t names = 0;
    for (const Reference& link : m_space.outgoing(node)) {
        if (!isMemberReference(m_space, link.type))
            continue;
        const std::uint64_t name = nameKeyOf(link.target);
        names += name == 0 ? 0 : hashOfPair(0, name);
        isNew = hasAnythingNew(link.target, hashOfPair(place, name), depth + 1, seen) || isNew;
    }
    return isFirstOf(seen, hashOfPair(hashOfPair(place, names), m_traits[std::size_t(node)])) || isNew;
}

const Nodes& Variety::unusualUsersOf(Node type)
{
    const auto [entry, isNew] = m_unusualUsers.try_emplace(type);
    if (!isNew)
        return entry->second;
    NumberMap<bool> seen;
    for (const Reference& use : m_space.incoming(type, ReferenceGroup::Classification))
        if (isType(m_space.classOf(use.source)) || hasAnythingNew(use.source, nameKeyOf(use.source), 0, seen))
            entry->second.push_back(use.source);
    return entry->second;
}

const Nodes& Variety::oneOfEachKind()
{
    if (m_oneOfEachKind)
        return *m_oneOfEachKind;
    Nodes& nodes = m_oneOfEachKind.emplace();
    NumberMap<bool> seen;
    for (std::uint32_t handle = 0; handle < m_traits.size(); ++handle)
        if (const auto node = Node(handle); m_space.isOwn(node))
            if (!isInstance(node) || isFirstOf(seen, hashOfPair(nameKeyOf(node), m_traits[handle])))
                nodes.push_back(node);
    return nodes;
}

Nodes Variety::oneOfEachAmong(const Nodes& nodes) const
{
    Nodes distinct;
    NumberMap<bool> seen;
    for (const Node node : nodes)
        if (!isInstance(node) || isFirstOf(seen, hashOfPair(nameKeyOf(node), shapeOf(node))))
            distinct.push_back(node);
    return distinct;
}

Nodes Variety::holdersOfNewlyDeclaredNames(const ChangeSet& changes) const
{
    std::vector<Symbol> names;
    const auto noteName = [&](Node node) {
        if (modellingRule(m_space, node) != Node::None && !hasDeclaredName(node))
            names.push_back(m_space[node].browseName.text);
    };
    for (const auto& [node, before] : changes.nodes)
        noteName(node);
    for (const Reference& reference : changes.references)
        noteName(reference.source);
    sortUnique(names);
    Nodes holders;
    NumberMap<bool> seen;
    const Namesakes& namesakes = m_space.namesakes();
    for (const Symbol name : names) {
        for (Node each = namesakes.first(name, Namesakes::Kind::Instance); each != Node::None;
             each = namesakes.next(each)) {
            if (shapeOf(each) == 0 || !isInstance(each))
                continue;
            Nodes above;
            std::uint64_t kind = hashOfPair(m_space[each].browseName.key(), shapeOf(each));
            for (Node holder = ownerOf(m_space, each); isInstance(holder) && above.size() < deepestHierarchy;
                 holder = ownerOf(m_space, holder)) {
                above.push_back(holder);
                kind = hashOfPair(hashOfPair(kind, nameKeyOf(holder)), std::uint64_t(typeDefinition(m_space, holder)));
            }
            if (isFirstOf(seen, kind))
                holders.insert(holders.end(), above.begin(), above.end());
        }
    }
    sortUnique(holders);
    return holders;
}

} // namespace uasmith
