#include "model/query/picker_candidates.h"

#include "model/query/search.h"
#include "model/types/hierarchy.h"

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

Node parentToOffer(const AddressSpace& space, Node selected, NodeClass memberClass, bool isProperty)
{
    if (selected == Node::None)
        return ua::ObjectsFolder;
    const NodeClass selectedClass = space.classOf(selected);
    const bool goesBeside = selectedClass == NodeClass::Method
                                ? !isProperty
                                : selectedClass == NodeClass::Variable && memberClass != NodeClass::Variable &&
                                      !uasmith::isProperty(space, selected);
    const Node owner = goesBeside ? ownerOf(space, selected) : Node::None;
    return space.isOwn(owner) ? owner : selected;
}

Node supertypeToOffer(const AddressSpace& space, Node selected, Node family, Node fallback)
{
    const bool fits = selected != family && selected != ua::PropertyType && isSubtypeOf(space, selected, family);
    return fits ? selected : fallback;
}

} // namespace uasmith
