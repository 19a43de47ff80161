#include "model/merge/doomed_nodes.h"

#include "model/operations/customisation.h"
#include "model/query/node_order.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"

namespace uasmith {
namespace {

Nodes namedInContent(const Model& model, Node node)
{
    Nodes named = linksIn(model.valueOf(node));
    for (const Attribute attribute : {Attribute::DataType, Attribute::Definition, Attribute::RolePermissions})
        std::ranges::copy(linksIn(model.space.attribute(node, attribute)), std::back_inserter(named));
    return named;
}

Nodes neededBy(const Model& model, Node node)
{
    Nodes needed = namedInContent(model, node);
    needed.insert(needed.end(), {exportedParent(model.space, node), typeDefinition(model.space, node)});
    std::ranges::copy(sourcesOf(model.space, node, ua::HasEncoding), std::back_inserter(needed));
    return needed;
}

} // namespace

Nodes linksIn(AttributeValue value)
{
    Nodes nodes;
    forEachLink(value, Overloaded{[&nodes](Node node) { nodes.push_back(node); }, [](Namespace) {}});
    return nodes;
}

Nodes linksIn(const OptionalXmlValue& value)
{
    Nodes nodes;
    if (value)
        forEachPart(*value, [&nodes](const XmlValue& part) {
            if (const Node* node = std::get_if<Node>(&part.link))
                nodes.push_back(*node);
        });
    return nodes;
}

DoomedNodes::DoomedNodes(MergeSide& side, const MergeSide& deleter)
    : m_side(side), m_space(side.model.space), m_inheritance(m_space)
{
    Nodes deleted;
    for (const Node old : deleter.deleted)
        if (const Node node = side.fromBase(old); node != Node::None)
            deleted.push_back(m_leaders[node] = node);
    if (deleted.empty())
        return;
    for (const Node node : deleted) {
        for (const Node needed : neededBy(side.model, node))
            join(node, needed);
        for (const Node declaration : m_inheritance.declarationsOf(node))
            join(node, declaration);
    }
    addDependents();
    formGroups(deleted);
    noteWork();
}

std::optional<std::size_t> DoomedNodes::groupOf(Node node) const
{
    const auto found = m_groupOf.find(node);
    return found == m_groupOf.end() ? std::nullopt : std::optional(found->second);
}

std::optional<std::size_t> DoomedNodes::groupOf(const Nodes& nodes) const
{
    for (const Node node : nodes)
        if (const std::optional<std::size_t> group = groupOf(node))
            return group;
    return std::nullopt;
}

Node DoomedNodes::leaderOf(Node node)
{
    while (m_leaders.at(node) != node)
        node = m_leaders[node] = m_leaders.at(m_leaders.at(node));
    return node;
}

bool DoomedNodes::join(Node node, Node needed)
{
    if (!m_leaders.contains(needed))
        return false;
    m_leaders.try_emplace(node, node);
    const Node leader = leaderOf(needed);
    m_leaders[leaderOf(node)] = leader;
    return true;
}

void DoomedNodes::addDependents()
{
    std::vector<std::pair<Node, Nodes>> needs;
    for (const Node node : m_side.added)
        if (!m_side.twins.contains(node))
            needs.emplace_back(node, neededBy(m_side.model, node));
    // A node mostly comes after those that it needs, so this takes few rounds.
    for (std::size_t count = 0; std::exchange(count, m_leaders.size()) != m_leaders.size();)
        for (const auto& [node, needed] : needs)
            for (const Node each : needed)
                join(node, each);
}

void DoomedNodes::formGroups(const Nodes& deleted)
{
    std::unordered_map<Node, std::size_t> byLeader;
    for (const Nodes* nodes : {&deleted, &std::as_const(m_side.added)}) {
        for (const Node node : *nodes) {
            if (!m_leaders.contains(node))
                continue;
            const auto [entry, isNew] = byLeader.try_emplace(leaderOf(node), m_groups.size());
            if (isNew)
                m_groups.emplace_back();
            m_groups[entry->second].nodes.push_back(node);
            m_groupOf[node] = entry->second;
        }
    }
}

bool DoomedNodes::merelyFollowsItsType(Node node)
{
    const Nodes declarations = m_inheritance.declarationsOf(node);
    if (!groupOf(node) || declarations.empty() || isCustomised(m_side.model, m_inheritance, node))
        return false;
    const Node old = m_side.toBase(node);
    if (old == Node::None)
        return modellingRule(m_space, declarations.front()) == ua::Mandatory;
    // One that was customised has been reset on purpose.
    Inheritance inheritance(m_side.base.space);
    return !isCustomised(m_side.base, inheritance, old) || !m_side.attributeChangesOf(declarations.front()).isEmpty();
}

void DoomedNodes::noteWork()
{
    const auto note = [this](std::optional<std::size_t> group, const QString& work) {
        constexpr qsizetype enough = 5;
        if (group && m_groups[*group].work.size() < enough && !m_groups[*group].work.contains(work))
            m_groups[*group].work.append(work);
    };
    for (const Node node : m_side.rewritten) {
        if (groupOf(node)) {
            if (const QStringList changes = m_side.attributeChangesOf(node);
                !changes.isEmpty() && !merelyFollowsItsType(node))
                note(groupOf(node), tr("%1 has %2").arg(nodePath(m_space, node), changes.join(", "_L1)));
            continue;
        }
        const Nodes earlier = namedInContent(m_side.base, m_side.toBase(node));
        for (const Node named : namedInContent(m_side.model, node))
            if (groupOf(named) && !contains(earlier, m_side.toBase(named)))
                note(groupOf(named), tr("%1 uses %2").arg(nodePath(m_space, node), nodePath(m_space, named)));
    }
    std::unordered_set<Node> explained;
    for (const Node node : m_side.added) {
        if (m_side.twins.contains(node)) {
            for (const Node named : namedInContent(m_side.model, node))
                note(groupOf(named), tr("%1 uses %2").arg(nodePath(m_space, node), nodePath(m_space, named)));
        } else if (groupOf(node)) {
            if (!explained.contains(ownerOf(m_space, node)) && !merelyFollowsItsType(node))
                note(groupOf(node), tr("%1 is added").arg(nodePath(m_space, node)));
            explained.insert(node);
        }
    }
    for (const Reference& reference : m_side.addedReferences) {
        const std::optional<std::size_t> group = groupOf({reference.source, reference.type, reference.target});
        if (!group || explained.contains(reference.source) || explained.contains(reference.target))
            continue;
        if (const std::optional<ReferenceSlot> slot = slotOf(m_space, reference);
            !slot || !merelyFollowsItsType(slot->node))
            note(group, u"%1 %2 %3"_s.arg(nodePath(m_space, reference.source), nodeName(m_space, reference.type),
                                          nodePath(m_space, reference.target)));
    }
}

} // namespace uasmith
