#include "model/query/picker_candidates.h"

#include "model/query/search.h"
#include "model/query/state_machines.h"
#include "model/types/hierarchy.h"
#include "model/types/members.h"

namespace uasmith {

Nodes dataTypesToOffer(const AddressSpace& space)
{
    Nodes types = nodesOfClass(space, {NodeClass::DataType});
    std::ranges::stable_sort(types, {}, [](Node type) { return std::min(type, ua::Structure); });
    return types;
}

Nodes narrowingsOf(const AddressSpace& space, Node base, Nodes types)
{
    if (space.exists(base))
        std::erase_if(types, [&](Node type) { return !isSubtypeOf(space, type, base); });
    return types;
}

Nodes memberReferenceTypes(const AddressSpace& space, std::optional<bool> isProperty)
{
    Nodes types = nodesOfClass(space, {NodeClass::ReferenceType});
    std::erase_if(types, [&](Node type) {
        const bool isOfOtherKind = isProperty.has_value() && *isProperty != isSubtypeOf(space, type, ua::HasProperty);
        return !isMemberReference(space, type) || isOfOtherKind;
    });
    return types;
}

Nodes targetsToOffer(const AddressSpace& space, Node referenceType)
{
    const Node base = isSubtypeOf(space, referenceType, ua::GeneratesEvent) ? ua::BaseEventType
                      : referenceType == ua::HasInterface                   ? ua::BaseInterfaceType
                                                                            : Node::None;
    Nodes nodes = nodesOfClass(space);
    if (base != Node::None)
        std::ranges::stable_partition(nodes, [&](Node node) { return isSubtypeOf(space, node, base); });
    return nodes;
}

Nodes rolesToOffer(const AddressSpace& space)
{
    constexpr std::string_view wellKnown[] = {"Anonymous", "AuthenticatedUser", "Observer",       "Operator",
                                              "Engineer",  "Supervisor",        "ConfigureAdmin", "SecurityAdmin"};
    Nodes roles;
    for (const Node type : withSubtypes(space, ua::RoleType))
        std::ranges::copy_if(sourcesOf(space, type, ua::HasTypeDefinition), std::back_inserter(roles),
                             [&space](Node role) { return enclosingType(space, role) == Node::None; });
    std::ranges::stable_sort(roles, {}, [&](Node role) {
        return std::pair(std::ranges::find(wellKnown, space.nameOf(role)) - std::begin(wellKnown),
                         space.id(role).ns == Namespace::Core);
    });
    return roles;
}

Nodes causesToOffer(const AddressSpace& space, Node machine)
{
    Nodes methods = methodsOfMachine(space, machine);
    for (const Node type : space.types())
        for (const Node child : space.isOwn(type) && type != machine ? childrenOf(space, type) : Nodes())
            if (space.classOf(child) == NodeClass::Method && !isSubtypeOf(space, machine, type))
                methods.push_back(child);
    return methods;
}

Nodes subMachinesToOffer(const AddressSpace& space, Node machine)
{
    Nodes nodes;
    for (const MemberRow& row : memberRowsOf(space, machine))
        if (isSubtypeOf(space, typeDefinition(space, row.shown()), ua::StateMachineType))
            nodes.push_back(row.shown());
    for (const Node type : narrowingsOf(space, ua::StateMachineType, nodesOfClass(space, {NodeClass::ObjectType})))
        if (!space[type].isAbstract && !isSubtypeOf(space, type, machine))
            nodes.push_back(type);
    return nodes;
}

Nodes nodesNear(const AddressSpace& space, Node node)
{
    constexpr std::size_t mostVisited = 300;
    Nodes visited{node};
    Nodes found;
    for (std::size_t next = 0; next < visited.size() && space.exists(node); ++next) {
        const Node each = visited[next];
        const std::optional<Reference> link = ownerReference(space, each);
        found.insert(found.end(), {each, typeDefinition(space, each),
                                   hasValue(space.classOf(each)) ? space[each].dataType : Node::None,
                                   link ? link->type : Node::None});
        if (link && space.isOwn(link->source))
            appendOnce(visited, link->source);
        for (const Reference& reference : space.outgoing(each)) {
            if (visited.size() >= mostVisited)
                break;
            if (space.isOwn(reference.target) && isMemberReference(space, reference.type))
                appendOnce(visited, reference.target);
        }
    }
    std::erase(found, Node::None);
    return found;
}

Node parentToOffer(const AddressSpace& space, Node selected, bool isProperty)
{
    if (selected == Node::None)
        return ua::ObjectsFolder;
    const NodeClass selectedClass = space.classOf(selected);
    const bool goesBeside = !isProperty &&
                            (selectedClass == NodeClass::Method || selectedClass == NodeClass::Variable) &&
                            !uasmith::isProperty(space, selected);
    const Node owner = goesBeside ? ownerOf(space, selected) : Node::None;
    return space.isOwn(owner) || (owner != Node::None && space.isOwn(selected)) ? owner : selected;
}

Node supertypeToOffer(const AddressSpace& space, Node selected, Node family, Node fallback)
{
    const bool fits = selected != family && selected != ua::PropertyType && isSubtypeOf(space, selected, family);
    return fits ? selected : fallback;
}

} // namespace uasmith
