#include "model/types/members.h"

#include "model/base/progress.h"
#include "model/types/depth.h"
#include "model/types/hierarchy.h"
#include "model/types/instance_sample.h"

#include <unordered_set>

namespace uasmith {
namespace {

// No declaration nests anywhere near this deep, and it ends a cycle of parents.
constexpr int deepestDeclaration = 48;
/// How many types that hold each other's instances as members are followed to the instances of the outermost.
constexpr int maxNestedTypes = 4;

void appendChain(const AddressSpace& space, Nodes& sources, Node type)
{
    const Nodes chain = supertypeChain(space, type);
    const std::size_t known = sources.size();
    for (const Node each : chain)
        if (!contains(std::span(sources).first(known), each))
            sources.push_back(each);
}

void appendInterfaces(const AddressSpace& space, Nodes& sources, const Nodes& holders)
{
    for (const Node holder : holders)
        for (const Node interface : targetsOf(space, holder, ua::HasInterface))
            appendChain(space, sources, interface);
}

/// The way down from a type to a declaration.
struct Place {
    Node type;
    std::vector<QualifiedName> path;
};

std::vector<Place> placesOf(const AddressSpace& space, Node node)
{
    std::vector<Place> places;
    std::vector<Place> open{{node, {}}};
    constexpr std::size_t maxSteps = 4096; // Declarations may be linked in any web.
    for (std::size_t steps = 0; !open.empty() && steps < maxSteps; ++steps) {
        Place place = std::move(open.back());
        open.pop_back();
        if (isType(space.classOf(place.type))) {
            places.push_back(std::move(place));
        } else if (modellingRule(space, place.type) != Node::None && place.path.size() < deepestDeclaration) {
            place.path.insert(place.path.begin(), space[place.type].browseName);
            for (const Node parent : parentsOf(space, place.type))
                open.push_back({parent, place.path});
        }
    }
    return places;
}

} // namespace

Inheritance::Lineage& Inheritance::lineageOf(Node node, int depth)
{
    if (Lineage* const* known = m_lineageOfNode.find(std::uint64_t(node)))
        return **known;
    noteSmallStep();
    m_lineageOfNode[std::uint64_t(node)] = &m_noLineage; // While it is worked out, which ends a cycle.
    Nodes declarations;
    findDeclarations(node, depth, declarations);
    Lineage& lineage = lineageWith(node, declarations);
    m_lineageOfNode[std::uint64_t(node)] = &lineage;
    return lineage;
}

Inheritance::Lineage& Inheritance::lineageWith(Node node, const Nodes& declarations)
{
    Lineage* lineage = &sharedLineage(declarations, isType(m_space.classOf(node)) ? m_space.supertype(node)
                                                                                  : typeDefinition(m_space, node));
    if (targetCountOf(m_space, node, ua::HasInterface) > 0 || contains(lineage->sources, node)) {
        lineage = &m_lineages.emplace_front(Lineage{.sources = lineage->sources});
        appendInterfaces(m_space, lineage->sources, {node});
        std::erase(lineage->sources, node);
    }

    return *lineage;
}

Inheritance::Lineage& Inheritance::sharedLineage(const Nodes& declarations, Node type)
{
    constexpr std::uint64_t prime = 1'000'003;
    auto hash = std::uint64_t(type);
    for (const Node declaration : declarations)
        hash = hash * prime + std::uint64_t(declaration);
    Lineage*& shared = m_sharedLineages[hash % UINT64_MAX];
    if (!shared || shared->type != type || shared->declarations != declarations)
        shared = &m_lineages.emplace_front(Lineage{declarations, type, sourcesOf(declarations, type)});
    return *shared;
}

const std::vector<const std::vector<Reference>*>& Inheritance::declaredIn(Lineage& lineage)
{
    if (lineage.declared)
        return *lineage.declared;
    std::vector<const std::vector<Reference>*> lists;
    for (const Node source : lineage.sources)
        if (const std::vector<Reference>& references = declaredReferences(source); !references.empty())
            lists.push_back(&references);
    return lineage.declared.emplace(std::move(lists));
}

const std::vector<Member>& Inheritance::declaredMembersOf(Node node, const Nodes& declarations)
{
    Lineage& lineage = lineageWith(node, declarations);
    if (m_space.references().countsOf(node).total() > 0) // Its children will ask.
        m_lineageOfNode[std::uint64_t(node)] = &lineage;
    return membersIn(lineage);
}

const Member* Inheritance::declaredMemberOf(Node node, QualifiedName name)
{
    return memberIn(lineageOf(node, 0), name);
}

const Member* Inheritance::memberIn(Lineage& lineage, QualifiedName name)
{
    const std::vector<Member>& members = membersIn(lineage);
    const std::size_t* position = lineage.positions.find(name.key());
    return position ? &members[*position] : nullptr;
}

const std::vector<Member>& Inheritance::membersIn(Lineage& lineage)
{
    return lineage.members ? *lineage.members : lineage.members.emplace(membersOf(lineage.sources, lineage.positions));
}

Nodes Inheritance::sourcesOf(Nodes declarations, Node type) const
{
    appendChain(m_space, declarations, type);
    appendInterfaces(m_space, declarations, Nodes(declarations));
    return declarations;
}

Nodes Inheritance::declarationsOf(Node node)
{
    Nodes found;
    findDeclarations(node, found);
    return found;
}

void Inheritance::findDeclarations(Node node, int depth, Nodes& found)
{
    found.clear();
    // Where this limit cuts in, the remembered answers depend on the order of asking. hierarchy-too-deep reports it.
    if (std::cmp_greater(depth, deepestHierarchy) || isType(m_space.classOf(node)))
        return;
    for (const Reference& reference : m_space.incoming(node))
        if (isMemberReference(m_space, reference.type))
            findNamesakes(lineageOf(reference.source, depth + 1), node, found);
}

void Inheritance::findNamesakes(Lineage& ofParent, Node node, Nodes& found)
{
    const QualifiedName name = m_space[node].browseName;
    // Merging the members by name costs as much as passing them all about this often.
    constexpr std::size_t fewSearches = 32;
    if (++ofParent.searchCount <= fewSearches) {
        for (const std::vector<Reference>* list : declaredIn(ofParent))
            for (const Reference& declared : *list)
                if (m_space[declared.target].browseName == name && declared.target != node)
                    appendOnce(found, declared.target);
        return;
    }
    if (const Member* member = memberIn(ofParent, name))
        for (const Node declaration : member->declarations)
            if (declaration != node)
                appendOnce(found, declaration);
}

const std::vector<Reference>& Inheritance::declaredReferences(Node source)
{
    const auto [entry, isNew] = m_declaredReferences.try_emplace(source);
    if (isNew)
        for (const Reference& reference : childReferences(m_space, source))
            if (m_space.exists(reference.target) && modellingRule(m_space, reference.target) != Node::None)
                entry->second.push_back(reference);
    return entry->second;
}

std::vector<Member> Inheritance::membersOf(const Nodes& sources)
{
    NumberMap<std::size_t> positions;
    return membersOf(sources, positions);
}

std::vector<Member> Inheritance::membersOf(const Nodes& sources, NumberMap<std::size_t>& positions)
{
    std::vector<Member> members;
    for (const Node source : sources) {
        for (const Reference& reference : declaredReferences(source)) {
            const QualifiedName name = m_space[reference.target].browseName;
            if (!positions.find(name.key())) {
                positions[name.key()] = members.size();
                members.push_back({name});
            }
            Member& member = members[positions[name.key()]];
            appendOnce(member.declarations, reference.target);
            // Part 3 §6.3.3.2: a link replaces an inherited one of its own type or a supertype.
            if (std::ranges::none_of(member.referenceTypes, [&](Node type) {
                    return isSubtypeOf(m_space, type, reference.type) || isSubtypeOf(m_space, reference.type, type);
                }))
                member.referenceTypes.push_back(reference.type);
        }
    }
    return members;
}

bool isRequired(const AddressSpace& space, const Member& member)
{
    const Node rule = modellingRule(space, member.first());
    // A placeholder Method fixes the name and leaves only the arguments open (Part 3 §6.4.4.4.5).
    return rule == ua::Mandatory ||
           (rule == ua::MandatoryPlaceholder && space.classOf(member.first()) == NodeClass::Method);
}

bool isFillable(const AddressSpace& space, const Member& member)
{
    const Node rule = modellingRule(space, member.first());
    return (isPlaceholderRule(rule) || rule == ua::ExposesItsArray) &&
           space.classOf(member.first()) != NodeClass::Method;
}

Nodes extraChildrenOf(const AddressSpace& space, Inheritance& inheritance, Node node)
{
    Nodes children = childrenOf(space, node);
    std::erase_if(children, [&](Node child) {
        return !space.exists(child) || ownerOf(space, child) != node || !inheritance.declarationsOf(child).empty();
    });
    return children;
}

Node methodDeclaration(const AddressSpace& space, Node owner, QualifiedName name)
{
    for (const Node type : Inheritance(space).sourcesOf({}, typeDefinition(space, owner)))
        if (const Node method = findChild(space, type, name); space.classOf(method) == NodeClass::Method)
            return method;
    return Node::None;
}

std::vector<MemberRow> memberRowsOf(const AddressSpace& space, Node node)
{
    return memberRowsOf(space, MemberRow{.child = node});
}

std::vector<MemberRow> memberRowsOf(const AddressSpace& space, const MemberRow& row, Node type)
{
    Inheritance inheritance(space);
    const std::vector<Member> members = inheritance.membersOf(
        row.child != Node::None ? inheritance.sourcesOf(row.child)
                                : inheritance.sourcesOf(row.declarations, type != Node::None || row.declarations.empty()
                                                                              ? type
                                                                              : typeDefinition(space, row.shown())));
    std::vector<MemberRow> rows;
    std::unordered_set<Node> listed;
    std::vector<bool> isPresent(members.size());
    NumberMap<std::size_t> positions;
    for (std::size_t position = 0; position < members.size(); ++position)
        positions[members[position].name.key()] = position;
    for (const Reference& reference :
         row.child == Node::None ? std::vector<Reference>() : childReferences(space, row.child)) {
        if (!listed.insert(reference.target).second)
            continue;
        MemberRow& added =
            rows.emplace_back(MemberRow{space[reference.target].browseName, reference.target, {}, reference.type});
        if (const std::size_t* position = positions.find(added.name.key())) {
            added.declarations = members[*position].declarations;
            isPresent[*position] = true;
        }
    }
    for (std::size_t i = 0; i < members.size(); ++i)
        if (!isPresent[i])
            rows.push_back({members[i].name, Node::None, members[i].declarations, members[i].referenceTypes.front()});
    return rows;
}

namespace {

/// The nodes that have the type as their TypeDefinition or Interface.
Nodes usersOf(const AddressSpace& space, Node type)
{
    InstanceSample* sample = InstanceSample::current;
    Nodes users;
    for (const Reference& use : space.incoming(type, ReferenceGroup::Classification)) {
        if (sample && users.size() == InstanceSample::instancesPerType) {
            sample->addLaterUsers(space, type, users);
            break;
        }
        noteSmallStep();
        users.push_back(use.source);
    }
    return users;
}

Nodes findOverridesAndInstances(const AddressSpace& space, Node node, int depth)
{
    Nodes found;
    NumberMap<bool> seen;
    seen[std::uint64_t(node)] = true;
    const auto add = [&](Node each) {
        if (each != Node::None && !std::exchange(seen[std::uint64_t(each)], true))
            found.push_back(each);
    };
    const auto addAt = [&](Node holder, const std::vector<QualifiedName>& path) {
        for (auto name = path.begin(); name != path.end() && holder != Node::None; ++name)
            holder = findChild(space, holder, *name);
        add(holder);
    };
    // Whatever is found may itself be a type or a declaration, with overrides and instances of its own.
    const auto expand = [&](Node each) {
        for (const Place& place : placesOf(space, each)) {
            Nodes holders{place.type};
            NumberMap<bool> met;
            met[std::uint64_t(place.type)] = true;
            for (std::size_t i = 0; i < holders.size(); ++i) {
                noteSmallStep();
                addAt(holders[i], place.path);
                if (!isType(space.classOf(holders[i]))) {
                    // What derives from a declaration also has the declaration's Interfaces.
                    if (holders[i] != node && isInterface(space, place.type) &&
                        modellingRule(space, holders[i]) != Node::None && depth < maxNestedTypes)
                        for (const Node derived : findOverridesAndInstances(space, holders[i], depth + 1))
                            addAt(derived, place.path);
                    continue;
                }
                for (const Node subtype : targetsOf(space, holders[i], ua::HasSubtype))
                    if (!std::exchange(met[std::uint64_t(subtype)], true))
                        holders.push_back(subtype);
                for (const Node user : usersOf(space, holders[i]))
                    if (!std::exchange(met[std::uint64_t(user)], true))
                        holders.push_back(user);
            }
        }
    };
    expand(node);
    for (std::size_t i = 0; i < found.size(); ++i)
        if (!isType(space.classOf(found[i])) && modellingRule(space, found[i]) != Node::None)
            expand(found[i]);
    return found;
}

} // namespace

Nodes overridesAndInstancesOf(const AddressSpace& space, Node node)
{
    return findOverridesAndInstances(space, node, 0);
}

namespace {

/// The mandatory members of the Interfaces of `type` that neither `holder` nor its supertypes have.
std::vector<Member> interfaceMembersNotIn(const AddressSpace& space, Inheritance& inheritance, Node type, Node holder)
{
    Nodes interfaces;
    appendInterfaces(space, interfaces, {type});
    std::vector<Member> members = inheritance.membersOf(interfaces);
    const Nodes holders = members.empty() ? Nodes() : supertypeChain(space, holder);
    std::erase_if(members, [&](const Member& member) {
        return !isRequired(space, member) || std::ranges::any_of(holders, [&](Node each) {
            return findChild(space, each, member.name) != Node::None;
        });
    });
    return members;
}

} // namespace

std::vector<Member> missingInterfaceMembers(const AddressSpace& space, Inheritance& inheritance, Node type)
{
    return interfaceMembersNotIn(space, inheritance, type, type);
}

std::vector<Member> interfaceMembersToDeclare(const AddressSpace& space, Inheritance& inheritance, Node type)
{
    return interfaceMembersNotIn(space, inheritance, type, space.supertype(type));
}

} // namespace uasmith
