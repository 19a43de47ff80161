#include "model/rules/families.h"
#include "model/types/depth.h"

#include <unordered_set>

namespace uasmith {
namespace {

void checkReferenceType(Check& check, const Reference& reference)
{
    const AddressSpace& space = check.space;
    const Node type = reference.type;
    if (space.classOf(type) == NodeClass::ReferenceType && !space[type].isAbstract)
        return;
    if (check.model.isOfMissingModel(type))
        return;
    const QString fault = !space.exists(type)                               ? tr("is not defined")
                          : space.classOf(type) == NodeClass::ReferenceType ? tr("is abstract")
                                                                            : tr("is no ReferenceType");
    check.report(tr("The reference from %1 to %2 has the type %3, which %4.")
                     .arg(check.path(reference.source), check.path(reference.target), check.name(type), fault));
}

bool leadsUpTo(const AddressSpace& space, Node from, Node goal, Node family)
{
    std::unordered_set<Node> seen;
    std::vector<std::pair<Node, std::size_t>> open{{from, 0}};
    for (std::size_t i = 0; i < open.size() && open[i].second < deepestHierarchy; ++i) {
        const auto [node, depth] = open[i];
        for (const Reference& link : space.incoming(node)) {
            if (!isSubtypeOf(space, link.type, family))
                continue;
            if (link.source == goal)
                return true;
            if (seen.insert(link.source).second)
                open.emplace_back(link.source, depth + 1);
        }
    }
    return false;
}

void checkDepth(Check& check, Node node)
{
    // Asking only the nodes with something below them spares most of a large model.
    const ReferenceStore::Range below = check.space.outgoing(node);
    if (below.begin() != below.end() && liesTooDeep(check.space, node))
        check.report(tr("%1 has more than %2 levels of supertypes or parents above it.")
                         .arg(check.name(node), QString::number(deepestHierarchy - 1)));
}

void keepFirst(const Model& /*model*/, Findings& findings)
{
    if (findings.size() > 1)
        findings = {*std::ranges::min_element(findings, {}, &Finding::node)};
}

void checkLoop(Check& check, const Reference& reference)
{
    const AddressSpace& space = check.space;
    const auto [source, type, target] = reference;
    if (source == target) {
        if (isSubtypeOf(space, type, ua::HierarchicalReferences))
            check.report(
                tr("%1 has the hierarchical reference %2 to itself.").arg(check.path(source), check.name(type)));
        return;
    }
    const ReferenceStore::Range onwards = space.outgoing(target);
    if (laneOf(type) != Lane::Structure || onwards.begin() == onwards.end())
        return;
    for (const Node family : {ua::HasChild, ua::HasEventSource})
        if (isSubtypeOf(space, type, family) && leadsUpTo(space, source, target, family))
            check.report(tr("%1 from %2 to %3 closes a loop, since %3 stands above %2.")
                             .arg(check.name(type), check.name(source), check.name(target)));
}

void checkNotDoubled(Check& check, const Reference& reference)
{
    const AddressSpace& space = check.space;
    const Node first = space.supertype(reference.type);
    for (const Node type : space[first].isAbstract ? Nodes() : supertypeChain(space, first))
        if (type != reference.type && !space[type].isAbstract && space.has({reference.source, type, reference.target}))
            check.report(tr("%1 is linked to %2 by both %3 and its supertype %4.")
                             .arg(check.path(reference.source), check.path(reference.target),
                                  check.name(reference.type), check.name(type)),
                         type);
}

void checkEventNotifier(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    if (space.classOf(node) == NodeClass::Object &&
        (space.get<std::int64_t>(node, Attribute::EventNotifier) & 1) == 0 && mustNotify(space, node))
        check.report(tr("%1 passes on events, but its EventNotifier lacks SubscribeToEvents.").arg(check.path(node)));
}

void checkOwned(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    if ((space.classOf(node) != NodeClass::Variable && space.classOf(node) != NodeClass::Method) ||
        isPlaceholderRule(modellingRule(space, node)))
        return;
    Node parent = Node::None;
    for (const Reference& link : space.incoming(node)) {
        for (const Node family : {ua::HasComponent, ua::HasProperty, ua::AllowedSubtype, ua::HasFieldDescription})
            if (isSubtypeOf(space, link.type, family))
                return;
        if (!isRooted(space, link.type))
            return;
        if (isMemberReference(space, link.type))
            parent = link.source;
    }
    if (parent != Node::None)
        check.report(tr("%1 is neither a component nor a Property of any of its parents.").arg(check.path(node)))
            .related = parent;
}

void checkInverseName(Check& check, Node type)
{
    const AddressSpace& space = check.space;
    if (space.classOf(type) != NodeClass::ReferenceType)
        return;
    const bool hasName = std::ranges::any_of(space.get<LocalizedTexts>(type, Attribute::InverseName),
                                             [](const LocalizedText& entry) { return !entry.text.isEmpty(); });
    const bool isSymmetric = space.get<bool>(type, Attribute::Symmetric);
    if (isSymmetric && hasName)
        check.report(tr("%1 is symmetric but has an InverseName.").arg(check.name(type)));
    else if (!isSymmetric && !hasName && !space[type].isAbstract)
        check.report(tr("%1 is not symmetric but has no InverseName.").arg(check.name(type))).detail = 1;
}

void checkReferenceTypePlace(Check& check, Node type)
{
    const AddressSpace& space = check.space;
    if (space.classOf(type) != NodeClass::ReferenceType || !isRooted(space, type))
        return;
    const bool isSymmetric = space.get<bool>(type, Attribute::Symmetric);
    const bool isHierarchical = isSubtypeOf(space, type, ua::HierarchicalReferences);
    if (isSymmetric && isHierarchical) {
        check.report(tr("%1 is symmetric, which a hierarchical ReferenceType cannot be.").arg(check.name(type)));
        return;
    }
    if (!space[type].isAbstract && !isHierarchical && !isSubtypeOf(space, type, ua::NonHierarchicalReferences))
        check.report(tr("%1 is neither hierarchical nor non-hierarchical.").arg(check.name(type)), ua::References);
    for (const Node ancestor : supertypeChain(space, type)) {
        if (!space[ancestor].isAbstract && space.get<bool>(ancestor, Attribute::Symmetric) != isSymmetric) {
            check.report(tr("%1 differs in Symmetric from its concrete supertype %2.")
                             .arg(check.name(type), check.name(ancestor)),
                         ancestor);
            return;
        }
    }
}

} // namespace

Rules referenceRules()
{
    return {
        {.id = "reference-type-invalid",
         .clause = "Part 3 §5.3.1",
         .finds = "A reference's type is unknown, abstract or no ReferenceType.",
         .reason = "A server refuses the reference.",
         .remedy = "Use a concrete ReferenceType.",
         .checkReference = checkReferenceType},
        {.id = "hierarchy-loop",
         .clause = "Part 3 §7.3, §7.5, §7.17",
         .finds = "HasChild or HasEventSource references form a cycle, or a node is its own hierarchical child.",
         .reason = "Whoever walks the hierarchy never comes to an end.",
         .remedy = "Use Organizes, which may form cycles, or a non-hierarchical reference.",
         .checkReference = checkLoop},
        {.id = "hierarchy-too-deep",
         .clause = "a limit of UASmith",
         .finds = "Subtypes or children are nested more than 200 levels deep, or form a cycle of that length.",
         .reason = "Nothing further up is looked at, so inheritance and the other rules are incomplete there.",
         .remedy = "Flatten the hierarchy.",
         .checkNode = checkDepth,
         .consolidate = keepFirst},
        {.id = "reference-duplicate",
         .clause = "Part 3 §4.4.4",
         .finds = "Two nodes are linked by a concrete ReferenceType and by its subtype.",
         .reason = "The subtype implies the other reference, and clients would list the node twice.",
         .remedy = "Keep only the reference of the subtype.",
         .checkReference = checkNotDoubled},
        {.id = "event-notifier-unset",
         .clause = "Part 3 §7.17, §7.18",
         .finds =
             "An Object is the source of HasEventSource or the target of HasNotifier, but lacks SubscribeToEvents.",
         .reason = "Clients cannot subscribe to its events.",
         .remedy = "Set SubscribeToEvents in its EventNotifier.",
         .field = "EventNotifier",
         .checkNode = checkEventNotifier},
        {.id = "member-without-owner",
         .clause = "Part 3 §5.6.3, §5.6.4, §5.7.1",
         .finds = "A Variable or Method has parents, but none holds it by HasComponent or HasProperty.",
         .reason = "Every Variable and Method belongs to some node; a folder only lists it.",
         .remedy = "Make it a component or a Property of one parent.",
         .checkNode = checkOwned},
        {.id = "inverse-name",
         .clause = "Part 3 §5.3.2",
         .finds = "A symmetric ReferenceType has an InverseName, or a concrete one that is not symmetric lacks it.",
         .reason = "Clients show the InverseName when they browse a reference backwards.",
         .remedy = "Give an InverseName exactly when the type is not symmetric.",
         .field = "InverseName",
         .checkNode = checkInverseName},
        {.id = "reference-type-hierarchy",
         .clause = "Part 3 §5.3.2, §7.3, §7.4",
         .finds =
             "A ReferenceType is symmetric yet hierarchical, differs in Symmetric from a concrete supertype, or is "
             "concrete and under neither HierarchicalReferences nor NonHierarchicalReferences.",
         .reason = "Clients filter references by these two families and rely on their meaning.",
         .remedy = "Derive it from a supertype that fits; symmetric types go under NonHierarchicalReferences.",
         .field = "Symmetric",
         .checkNode = checkReferenceTypePlace},
    };
}

} // namespace uasmith
