#include "model/query/derivation.h"

#include "model/query/state_machines.h"
#include "model/types/depth.h"
#include "model/types/hierarchy.h"
#include "model/values/datum.h"
#include "model/values/scalar.h"

namespace uasmith {

Node Derivation::declarationOf(Node node)
{
    const Nodes declarations = m_inheritance.declarationsOf(node);
    return !declarations.empty() && m_space.classOf(declarations[0]) == m_space.classOf(node) ? declarations[0]
                                                                                              : Node::None;
}

AttributeValue Derivation::attribute(Node node, Attribute attribute)
{
    return adapted(node, attribute, m_space.attribute(declarationOf(node), attribute));
}

AttributeValue Derivation::adapted(Node node, Attribute attribute, AttributeValue declared) const
{
    if (attribute == Attribute::EventNotifier && mustNotify(m_space, node))
        return std::get<std::int64_t>(declared) | 1;
    if (attribute == Attribute::DisplayName && std::get<LocalizedTexts>(declared).empty())
        return LocalizedTexts{{{}, toQt(m_space.nameOf(node))}};
    return declared;
}

OptionalXmlValue Derivation::value(Node node)
{
    const Node declaration = declarationOf(node);
    if (const OptionalXmlValue start = startValueOf(m_model, node)) {
        // A type may have its machine start elsewhere.
        const Node current = m_space.nameOf(node) == "CurrentState" ? node : ownerOf(m_space, node);
        const OptionalXmlValue id = m_model.valueOf(declarationOf(findStandardChild(m_space, current, "Id")));
        if (!id || !m_space.exists(nodeOf(*id)))
            return start;
    }
    return adapted(node, declaration, m_model.valueOf(declaration));
}

OptionalXmlValue Derivation::adapted(Node node, Node declaration, OptionalXmlValue declared)
{
    if (!declared)
        return declared;
    // An EventType or a ConditionClassId names a type as such. A SourceNode that names it means the instance.
    const QString name = toQt(m_space.nameOf(node));
    const bool namesTypes = name.contains("Type"_L1) || name.contains("Class"_L1);
    forEachPart(*declared, [&](XmlValue& part) {
        Node* named = std::get_if<Node>(&part.link);
        if (!named ||
            (isType(m_space.classOf(*named)) && (namesTypes || *named != enclosingType(m_space, declaration))))
            return;
        // A copy inside another type may point into the type that it was copied from.
        for (const Node source : m_inheritance.declarationsOf(node)) {
            if (const Node own = counterpart(node, source, *named); own != Node::None) {
                *named = own;
                return;
            }
        }
    });
    return declared;
}

Node Derivation::holderOf(Node node, Node source)
{
    const Node type = enclosingType(m_space, source);
    const auto isOfType = [&](Node each) { return contains(m_inheritance.sourcesOf(each), type); };
    Node holder = node;
    for (std::size_t depth = 0; source != type && depth < deepestHierarchy; ++depth) {
        source = ownerOf(m_space, source);
        holder = ownerOf(m_space, holder);
    }
    if (isOfType(holder))
        return holder;
    // A shared child may have another owner than its declaration has.
    for (std::size_t depth = 0; node != Node::None && depth < deepestHierarchy; ++depth, node = ownerOf(m_space, node))
        if (isOfType(node))
            return node;
    return Node::None;
}

Node Derivation::counterpart(Node node, Node source, Node inType)
{
    const Node type = enclosingType(m_space, inType);
    Node found = type == Node::None ? Node::None : holderOf(node, source);
    if (found == Node::None || !contains(m_inheritance.sourcesOf(found), type))
        return Node::None;
    std::vector<QualifiedName> path;
    for (; inType != type; inType = ownerOf(m_space, inType)) {
        if (modellingRule(m_space, inType) == Node::None)
            return Node::None;
        path.push_back(m_space[inType].browseName);
    }
    for (auto name = path.rbegin(); name != path.rend() && found != Node::None; ++name)
        found = findChild(m_space, found, *name);
    return found;
}

Node Derivation::targetFor(Node node, const Reference& declared)
{
    const auto [source, type, target] = declared;
    if (isMemberReference(m_space, type))
        return modellingRule(m_space, target) == Node::None ? Node::None
                                                            : findChild(m_space, node, m_space[target].browseName);
    if (!isCarriedOver(m_space, type))
        return Node::None;
    const bool leadsToType = isType(m_space.classOf(target));
    if (isType(m_space.classOf(source)) && (leadsToType || enclosingType(m_space, target) == Node::None))
        return isSubtypeOf(m_space, type, ua::HasCondition) ? target : Node::None; // Part 9 §6.4
    const Node own =
        referenceGroupOf(type) == ReferenceGroup::Classification ? Node::None : counterpart(node, source, target);
    return own == Node::None && (leadsToType || enclosingType(m_space, target) == Node::None) ? target : own;
}

std::vector<Reference> Derivation::references(Node node)
{
    std::vector<Reference> found;
    const Nodes sources = m_inheritance.sourcesOf(node);
    for (const Member& member : m_inheritance.membersOf(sources))
        if (const Node child = findChild(m_space, node, member.name); child != Node::None)
            for (const Node type : member.referenceTypes)
                found.push_back({node, type, child});
    for (const Node source : sources)
        for (const Reference& declared : m_space.referencesOf(source, Direction::Forward))
            if (const Node target = isCarriedOver(m_space, declared.type) ? targetFor(node, declared) : Node::None;
                target != Node::None)
                appendOnce(found, Reference{node, declared.type, target});
    return found;
}

Nodes Derivation::orderedChildren(Node node)
{
    Nodes children;
    for (const Member& member : m_inheritance.membersOf(m_inheritance.sourcesOf(node)))
        if (const Node child = findChild(m_space, node, member.name); child != Node::None)
            children.push_back(child);
    return children;
}

std::span<const Attribute> followingAttributes()
{
    using A = Attribute;
    static constexpr Attribute attributes[] = {
        A::DisplayName,     A::AccessLevel,   A::UserAccessLevel,    A::MinimumSamplingInterval,
        A::Historizing,     A::EventNotifier, A::Executable,         A::UserExecutable,
        A::WriteMask,       A::UserWriteMask, A::AccessRestrictions, A::HasNoPermissions,
        A::RolePermissions, A::Translation,   A::ArgumentDescription};
    return attributes;
}

bool isCarriedOver(const AddressSpace& space, Node referenceType)
{
    return referenceType != ua::HasTypeDefinition && referenceType != ua::HasModellingRule &&
           !isSubtypeOf(space, referenceType, ua::HierarchicalReferences) &&
           !isSubtypeOf(space, referenceType, ua::GeneratesEvent);
}

bool hasReferenceLike(const AddressSpace& space, const Reference& reference)
{
    if (space.has(reference) || !isMemberReference(space, reference.type))
        return space.has(reference);
    return std::ranges::any_of(parentReferences(space, reference.target), [&](const Reference& present) {
        return present.source == reference.source && isSubtypeOf(space, present.type, reference.type);
    });
}

bool meanTheSame(const Model& model, Node node, const OptionalXmlValue& left, const OptionalXmlValue& right)
{
    if (left == right)
        return true;
    Codec codec(model);
    const ValueType valueType = valueTypeOf(model.space, node);
    return codec.decode(left, valueType) == codec.decode(right, valueType);
}

bool hasChildrenInOrder(const AddressSpace& space, Node node, const Nodes& ordered)
{
    if (ordered.size() < 2)
        return true;
    const std::set<Node> listed(ordered.begin(), ordered.end());
    Nodes children = childrenOf(space, node);
    std::erase_if(children, [&listed](Node child) { return !listed.contains(child); });
    return children == ordered;
}

// A node has all the sources of its declaration, and that declaration too.
std::vector<Nodes> byGeneration(const AddressSpace& space, const Nodes& nodes)
{
    Inheritance inheritance(space);
    std::map<std::size_t, Nodes> bySourceCount;
    for (const Node node : nodes)
        bySourceCount[inheritance.sourcesOf(node).size()].push_back(node);
    std::vector<Nodes> generations;
    generations.reserve(bySourceCount.size());
    for (auto& [count, generation] : bySourceCount)
        generations.push_back(std::move(generation));
    return generations;
}

} // namespace uasmith
