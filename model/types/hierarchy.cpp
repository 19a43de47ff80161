#include "model/types/hierarchy.h"
#include "model/base/progress.h"

#include <unordered_set>

namespace uasmith {
namespace {

/// Follows `next` from `node` until `stop` holds, and gives that node; None at the end, on a cycle or at the limit.
/// Brent's method finds a cycle without remembering the way.
template <class Next, class Stop>
Node follow(Node node, const Next& next, const Stop& stop)
{
    Node landmark = Node::None;
    for (std::size_t steps = 0, limit = 8; node != Node::None && node != landmark && steps <= deepestHierarchy;
         ++steps) {
        if (stop(node))
            return node;
        if (steps == limit) {
            landmark = node;
            limit *= 2;
        }
        node = next(node);
    }
    return Node::None;
}

template <class Stop>
Node findSupertype(const AddressSpace& space, Node type, const Stop& stop)
{
    return follow(type, [&space](Node each) { return space.supertype(each); }, stop);
}

std::vector<Reference> memberReferences(const AddressSpace& space, const ReferenceStore::Range& references)
{
    std::vector<Reference> links;
    for (const Reference& reference : references)
        if (isMemberReference(space, reference.type))
            links.push_back(reference);
    return links;
}

Nodes distinctEnds(const std::vector<Reference>& references, Node Reference::* end)
{
    Nodes nodes;
    constexpr std::size_t shortList = 16;
    std::unordered_set<Node> seen;
    for (const Reference& reference : references)
        if (references.size() <= shortList ? !contains(nodes, reference.*end) : seen.insert(reference.*end).second)
            nodes.push_back(reference.*end);
    return nodes;
}

} // namespace

Nodes supertypeChain(const AddressSpace& space, Node type)
{
    Nodes chain;
    findSupertype(space, type, [&chain](Node each) {
        chain.push_back(each);
        return false;
    });
    if (!chain.empty() && space.supertype(chain.back()) != Node::None) {
        std::unordered_set<Node> seen;
        std::erase_if(chain, [&seen](Node each) { return !seen.insert(each).second; });
    }
    return chain;
}

bool liesTooDeep(const AddressSpace& space, Node node)
{
    const bool followsTypes = isType(space.classOf(node));
    const auto above = [&](Node each) { return followsTypes ? space.supertype(each) : ownerOf(space, each); };
    std::size_t steps = 0;
    const Node last = follow(node, above, [&steps](Node) { return ++steps > deepestHierarchy; });
    // Brent's method needs a few rounds, so it may not have noticed a cycle yet.
    return last != Node::None && follow(above(last), above, [last](Node each) { return each == last; }) == Node::None;
}

Nodes withSubtypes(const AddressSpace& space, Node type)
{
    Nodes types{type};
    std::unordered_set<Node> seen{type};
    for (std::size_t i = 0; i < types.size(); ++i)
        for (const Node subtype : targetsOf(space, types[i], ua::HasSubtype))
            if (seen.insert(subtype).second)
                types.push_back(subtype);
    return types;
}

bool hasCompleteSupertypeChain(const AddressSpace& space, Node type)
{
    return isType(space.classOf(type)) && isSubtypeOf(space, type, rootTypeOf(space.classOf(type)));
}

Node rootTypeOf(NodeClass typeClass)
{
    switch (typeClass) {
    case NodeClass::ObjectType:
        return ua::BaseObjectType;
    case NodeClass::VariableType:
        return ua::BaseVariableType;
    case NodeClass::DataType:
        return ua::BaseDataType;
    case NodeClass::ReferenceType:
        return ua::References;
    default:
        return Node::None;
    }
}

bool isMemberReference(const AddressSpace& space, Node referenceType)
{
    if (referenceType == ua::HasComponent || referenceType == ua::HasProperty || referenceType == ua::Organizes)
        return true;
    return findSupertype(space, referenceType, [](Node each) {
               return each == ua::HasSubtype || each == ua::HierarchicalReferences;
           }) == ua::HierarchicalReferences;
}

std::vector<Reference> childReferences(const AddressSpace& space, Node parent)
{
    const ReferenceStore::Counts& counts = space.references().countsOf(parent);
    if (counts.total() == counts.subtypes)
        return {};
    return memberReferences(space, space.outgoing(parent));
}

std::vector<Reference> parentReferences(const AddressSpace& space, Node child)
{
    return memberReferences(space, space.incoming(child));
}

Nodes childrenOf(const AddressSpace& space, Node parent)
{
    return distinctEnds(childReferences(space, parent), &Reference::target);
}

Nodes parentsOf(const AddressSpace& space, Node child)
{
    return distinctEnds(parentReferences(space, child), &Reference::source);
}

std::optional<Reference> ownerReference(const AddressSpace& space, Node child)
{
    std::optional<Reference> best;
    int bestRank = -1;
    for (const Reference& reference : space.incoming(child)) {
        if (!isMemberReference(space, reference.type) || reference.source == child)
            continue;
        const int rank = (reference.source == space[child].parent ? 2 : 0) +
                         (isSubtypeOf(space, reference.type, ua::HasChild) ? 1 : 0);
        if (rank > bestRank) {
            best = reference;
            bestRank = rank;
        }
    }
    if (!best && !isType(space.classOf(child)) && space.isOwn(child))
        for (const Reference& reference : space.incoming(child))
            if (!space.exists(reference.type) && space.id(reference.type).ns != Namespace::Core &&
                reference.source != child)
                return reference;
    return best;
}

Node ownerOf(const AddressSpace& space, Node child)
{
    // Nearly every node has one parent, and then there is nothing to rank.
    const ReferenceStore::Range links = space.incoming(child);
    if (auto link = links.begin(); link != links.end())
        if (const Reference& only = *link;
            ++link == links.end() && only.source != child && isMemberReference(space, only.type))
            return only.source;
    const std::optional<Reference> reference = ownerReference(space, child);
    return reference ? reference->source : Node::None;
}

Nodes childrenNamed(const AddressSpace& space, Node parent, Symbol text)
{
    const std::uint32_t childCount = space.references().countsOf(parent).total();
    const auto leadsHere = [&](const Reference& link) { return link.source == parent; };
    Nodes found;
    std::size_t passed = 0;
    for (const Namesakes::Kind kind : {Namesakes::Kind::Instance, Namesakes::Kind::Type})
        for (Node each = space.namesakes().first(text, kind); each != Node::None && ++passed <= childCount;
             each = space.namesakes().next(each))
            if (std::ranges::any_of(parentReferences(space, each), leadsHere))
                found.push_back(each);
    if (passed <= childCount && found.size() <= 1)
        return found;
    found.clear();
    for (const Reference& reference : space.outgoing(parent))
        if (space[reference.target].browseName.text == text && space.exists(reference.target) &&
            isMemberReference(space, reference.type))
            appendOnce(found, reference.target);
    return found;
}

Node findChild(const AddressSpace& space, Node parent, QualifiedName name)
{
    noteSmallStep();
    constexpr std::uint32_t fewChildren = 100;
    if (space.references().countsOf(parent).total() > fewChildren) {
        const Nodes named = childrenNamed(space, parent, name.text);
        const auto found = std::ranges::find(named, name, [&space](Node child) { return space[child].browseName; });
        return found == named.end() ? Node::None : *found;
    }
    for (const Reference& reference : space.outgoing(parent))
        if (space[reference.target].browseName == name && space.exists(reference.target) &&
            isMemberReference(space, reference.type))
            return reference.target;
    return Node::None;
}

Node findStandardChild(const AddressSpace& space, Node parent, std::string_view name)
{
    const std::optional<Symbol> text = space.strings().find(name);
    return text ? findChild(space, parent, {Namespace::Core, *text}) : Node::None;
}

Nodes ownedSubtree(const AddressSpace& space, Node top)
{
    Nodes nodes{top};
    for (std::size_t i = 0; i < nodes.size(); ++i)
        for (const Node child : childrenOf(space, nodes[i]))
            if (child != top && space.exists(child) && !isType(space.classOf(child)) &&
                ownerOf(space, child) == nodes[i])
                nodes.push_back(child);
    return nodes;
}

Nodes targetsOf(const AddressSpace& space, Node source, Node referenceType)
{
    Nodes targets;
    if (referenceGroupOf(referenceType) == ReferenceGroup::Structure &&
        space.references().countsOf(source).*ReferenceStore::Counts::of(referenceType) == 0)
        return targets;
    for (const Reference& reference : space.outgoing(source, referenceGroupOf(referenceType)))
        if (reference.type == referenceType)
            targets.push_back(reference.target);
    return targets;
}

Nodes sourcesOf(const AddressSpace& space, Node target, Node referenceType)
{
    Nodes sources;
    for (const Reference& reference : space.incoming(target, referenceGroupOf(referenceType)))
        if (reference.type == referenceType)
            sources.push_back(reference.source);
    return sources;
}

std::size_t targetCountOf(const AddressSpace& space, Node source, Node referenceType)
{
    std::size_t count = 0;
    for (const Reference& reference : space.outgoing(source, referenceGroupOf(referenceType)))
        count += reference.type == referenceType ? 1 : 0;
    return count;
}

bool isPlaceholderRule(Node rule)
{
    return rule == ua::MandatoryPlaceholder || rule == ua::OptionalPlaceholder;
}

bool isProperty(const AddressSpace& space, Node node)
{
    if (space.classOf(node) != NodeClass::Variable)
        return false;
    for (const Reference& reference : space.incoming(node))
        if (reference.type != ua::HasComponent && isSubtypeOf(space, reference.type, ua::HasProperty))
            return true;
    return false;
}

Node enclosingType(const AddressSpace& space, Node node)
{
    return follow(
        node, [&space](Node each) { return ownerOf(space, each); },
        [&space](Node each) { return isType(space.classOf(each)); });
}

bool holdsDeclarations(const AddressSpace& space, Node node)
{
    const NodeClass nodeClass = space.classOf(node);
    return nodeClass == NodeClass::ObjectType || nodeClass == NodeClass::VariableType ||
           (modellingRule(space, node) != Node::None && enclosingType(space, node) != Node::None);
}

bool isInterface(const AddressSpace& space, Node type)
{
    return isSubtypeOf(space, type, ua::BaseInterfaceType);
}

bool mustNotify(const AddressSpace& space, Node node)
{
    const auto hasAny = [&space](const ReferenceStore::Range& references, Node family) {
        for (const Reference& reference : references)
            if (reference.type != ua::HasComponent && reference.type != ua::Organizes &&
                isSubtypeOf(space, reference.type, family))
                return true;
        return false;
    };
    return (space.references().countsOf(node).others > 0 && hasAny(space.outgoing(node), ua::HasEventSource)) ||
           hasAny(space.incoming(node), ua::HasNotifier);
}

} // namespace uasmith
