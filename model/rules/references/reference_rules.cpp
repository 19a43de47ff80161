#include "model/check/check.h"
#include "model/check/scope.h"
#include "model/operations/add_node.h"
#include "model/operations/relink.h"
#include "model/rules/common_fixes.h"
#include "model/rules/families.h"
#include "model/types/depth.h"
#include "model/types/hierarchy.h"

#include <unordered_set>

namespace uasmith {
namespace {

void checkReferenceType(RuleContext& context, const Reference& reference)
{
    const AddressSpace& space = context.space;
    const Node type = reference.type;
    if (space.classOf(type) == NodeClass::ReferenceType && !space[type].isAbstract)
        return;
    if (context.model.isOfMissingModel(type))
        return;
    const QString fault = !space.exists(type)                               ? tr("is not defined")
                          : space.classOf(type) == NodeClass::ReferenceType ? tr("is abstract")
                                                                            : tr("is not a ReferenceType");
    context.report(tr("The reference from %1 to %2 has the type %3, which %4.")
                       .arg(context.path(reference.source), context.path(reference.target), context.name(type), fault));
}

constexpr Rule referenceTypeInvalidRule{
    .id = RuleId("reference-type-invalid"),
    .harm = Harm::Loading,
    .clause = "Part 3 §5.3.1",
    .finds = "A reference's type is unknown, abstract or no ReferenceType.",
    .reason = "A server refuses the reference.",
    .remedy = "Use a concrete ReferenceType.",
    .wrong = "Plant HierarchicalReferences Pump1",
    .right = "Plant Organizes Pump1",
    .readsOnlyForm = true,
    .checkReference = checkReferenceType,
    .fixes = referenceRemovingFixes,
};

bool leadsUpTo(const AddressSpace& space, Node from, Node goal, Node family)
{
    // Nearly every way up has no fork, and then nothing need be remembered.
    std::size_t depthOfFork = 0;
    for (; depthOfFork < deepestHierarchy; ++depthOfFork) {
        const ReferenceStore::Range links = space.incoming(from);
        auto link = links.begin();
        if (link == links.end())
            return false;
        const Reference& only = *link;
        if (++link != links.end())
            break;
        if (!isSubtypeOf(space, only.type, family))
            return false;
        if (only.source == goal)
            return true;
        from = only.source;
    }
    std::unordered_set<Node> seen;
    std::vector<std::pair<Node, std::size_t>> open{{from, depthOfFork}};
    for (std::size_t i = 0; i < open.size() && open[i].second < deepestHierarchy; ++i) {
        const auto [node, depth] = open[i];
        for (const Reference& reference : space.incoming(node)) {
            if (!isSubtypeOf(space, reference.type, family))
                continue;
            if (reference.source == goal)
                return true;
            if (seen.insert(reference.source).second)
                open.emplace_back(reference.source, depth + 1);
        }
    }
    return false;
}

void checkLoop(RuleContext& context, const Reference& reference)
{
    const AddressSpace& space = context.space;
    const auto [source, type, target] = reference;
    if (source == target) {
        if (isSubtypeOf(space, type, ua::HierarchicalReferences))
            context.report(
                tr("%1 has the hierarchical reference %2 to itself.").arg(context.path(source), context.name(type)));
        return;
    }
    const ReferenceStore::Range onwards = space.outgoing(target);
    if (referenceGroupOf(type) != ReferenceGroup::Structure || onwards.begin() == onwards.end())
        return;
    for (const Node family : {ua::HasChild, ua::HasEventSource})
        if (isSubtypeOf(space, type, family) && leadsUpTo(space, source, target, family))
            context.report(tr("%1 from %2 to %3 closes a loop, since %3 stands above %2.")
                               .arg(context.name(type), context.name(source), context.name(target)));
}

/// A loop that a removed reference has opened runs through the nodes above it.
void reachOpenedLoops(Reach& reach)
{
    const AddressSpace& space = reach.space;
    std::unordered_set<Node> seen;
    for (const Reference& removed : reach.changes.references) {
        if (space.has(removed) || !space.exists(removed.target) || !isMemberReference(space, removed.type))
            continue;
        for (Node above = removed.source; above != Node::None && seen.insert(above).second;
             above = ownerOf(space, above))
            for (const Reference& reference : parentReferences(space, above))
                reach.add(reference);
    }
}

constexpr Rule hierarchyLoopRule{
    .id = rule_id::hierarchyLoop,
    .harm = Harm::Loading,
    .clause = "Part 3 §7.3, §7.5, §7.17",
    .finds = "HasChild or HasEventSource references form a cycle, or a node is its own hierarchical child.",
    .reason = "Whoever walks the hierarchy never comes to an end.",
    .remedy = "Use Organizes, which may form cycles, or a non-hierarchical reference.",
    .wrong = "Skid HasComponent Pump; Pump HasComponent Skid",
    .right = "Skid HasComponent Pump; Pump AssociatedWith Skid",
    .checkReference = checkLoop,
    .reach = reachOpenedLoops,
    .fixes = referenceRemovingFixes,
};

void checkDepth(RuleContext& context, Node node)
{
    if (liesTooDeep(context.space, node))
        context.report(tr("%1 has more than %2 levels of supertypes or parents above it.")
                           .arg(context.name(node), QString::number(deepestHierarchy - 1)));
}

void keepFirst(const Model& /*model*/, Findings& findings)
{
    if (findings.size() > 1)
        findings = {*std::ranges::min_element(findings, {}, &Finding::node)};
}

constexpr Rule hierarchyTooDeepRule{
    .id = rule_id::hierarchyTooDeep,
    .harm = Harm::Loading,
    .clause = "a limit of UASmith",
    .finds = "Subtypes or children are nested more than 200 levels deep, or form a cycle of that length.",
    .reason = "Nothing further up is looked at, so inheritance and the other rules are incomplete there.",
    .remedy = "Flatten the hierarchy.",
    .wrong = "Part300 is a component of Part299, and so on up to Part1",
    .right = "Part1 to Part300 are components of Parts",
    .needs = Need::ForwardReferences,
    .checkNode = checkDepth,
    .consolidate = keepFirst,
};

void checkNotDoubled(RuleContext& context, const Reference& reference)
{
    const AddressSpace& space = context.space;
    const Node first = space.supertype(reference.type);
    if (space[first].isAbstract)
        return;
    for (const Node type : supertypeChain(space, first))
        if (type != reference.type && !space[type].isAbstract && space.has({reference.source, type, reference.target}))
            context.report(tr("%1 is linked to %2 by both %3 and its supertype %4.")
                               .arg(context.path(reference.source), context.path(reference.target),
                                    context.name(reference.type), context.name(type)),
                           type);
}

Fixes fixReferenceDuplicate(const FixContext& context)
{
    const Reference implied{context.finding.reference->source, context.finding.offendingNode,
                            context.finding.reference->target};
    return {{{FixId("remove-reference"), tr("Remove the %1").arg(context.name(implied.type))},
             [implied](Transaction& transaction) { removeReference(transaction, implied); }}};
}

constexpr Rule referenceDuplicateRule{
    .id = rule_id::referenceDuplicate,
    .harm = Harm::Bookkeeping,
    .clause = "Part 3 §4.4.4",
    .finds = "Two nodes are linked by a concrete ReferenceType and by its subtype.",
    .reason = "The subtype implies the other reference, and clients would list the node twice.",
    .remedy = "Keep only the reference of the subtype.",
    .wrong = "Line HasComponent Step; Line HasOrderedComponent Step",
    .right = "Line HasOrderedComponent Step",
    .checkReference = checkNotDoubled,
    .fixes = fixReferenceDuplicate,
};

void checkEventNotifier(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    if ((space.get<std::int64_t>(node, Attribute::EventNotifier) & 1) == 0 && mustNotify(space, node))
        context.report(
            tr("%1 passes on events, but its EventNotifier lacks SubscribeToEvents.").arg(context.path(node)));
}

Fixes fixEventNotifierUnset(const FixContext& context)
{
    return {settingFix({FixId("set-event-notifier"), tr("Set SubscribeToEvents")}, context.node,
                       Attribute::EventNotifier,
                       context.space.get<std::int64_t>(context.node, Attribute::EventNotifier) | 1, Safety::Safe)};
}

constexpr Rule eventNotifierUnsetRule{
    .id = RuleId("event-notifier-unset"),
    .clause = "Part 3 §7.17, §7.18",
    .finds = "An Object is the source of HasEventSource or the target of HasNotifier, but lacks SubscribeToEvents.",
    .reason = "Clients cannot subscribe to its events.",
    .remedy = "Set SubscribeToEvents in its EventNotifier.",
    .wrong = R"(Pump1 HasEventSource Flow; Pump1 has EventNotifier="0")",
    .right = R"(Pump1 HasEventSource Flow; Pump1 has EventNotifier="1")",
    .field = "EventNotifier",
    .classes = NodeClasses{NodeClass::Object},
    .checkNode = checkEventNotifier,
    .fixes = fixEventNotifierUnset,
};

struct OnlyListedBy {
    Node parent;
};

void checkOwned(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    if (isPlaceholderRule(modellingRule(space, node)))
        return;
    Node parent = Node::None;
    for (const Reference& reference : space.incoming(node)) {
        for (const Node family : {ua::HasComponent, ua::HasProperty, ua::AllowedSubtype, ua::HasFieldDescription})
            if (isSubtypeOf(space, reference.type, family))
                return;
        if (!hasCompleteSupertypeChain(space, reference.type))
            return;
        if (isMemberReference(space, reference.type))
            parent = reference.source;
    }
    if (parent != Node::None)
        context.report(tr("%1 is neither a component nor a Property of any of its parents.").arg(context.path(node)))
            .with(OnlyListedBy{parent});
}

Fixes givingOwner(const FixContext& context)
{
    const bool isLeaf = typeDefinition(context.space, context.node) == ua::PropertyType;
    const Node parent = context.payload<OnlyListedBy>().parent;
    const QString label = isLeaf ? tr("Make it a Property of %1") : tr("Make it a component of %1");
    return {referenceAddingFix({FixId("give-owner"), label.arg(context.name(parent))},
                               {parent, isLeaf ? ua::HasProperty : ua::HasComponent, context.node},
                               safeIf(parentsOf(context.space, context.node).size() == 1))};
}

constexpr Rule memberWithoutOwnerRule{
    .id = RuleId("member-without-owner"),
    .clause = "Part 3 §5.6.3, §5.6.4, §5.7.1",
    .finds = "A Variable or Method has parents, but none holds it by HasComponent or HasProperty.",
    .reason = "Every Variable and Method belongs to some node; a folder only lists it.",
    .remedy = "Make it a component or a Property of one parent.",
    .wrong = "Signals Organizes the Variable Flow, which has no other parent",
    .right = "Signals Organizes Flow; Pump1 HasComponent Flow",
    .classes = NodeClasses{NodeClass::Variable, NodeClass::Method},
    .readsOnlyForm = true,
    .checkNode = checkOwned,
    .fixes = givingOwner,
};

struct LacksInverseName {};

void checkInverseName(RuleContext& context, Node type)
{
    const AddressSpace& space = context.space;

    const bool hasName = std::ranges::any_of(space.get<LocalizedTexts>(type, Attribute::InverseName),
                                             [](const LocalizedText& entry) { return !entry.text.isEmpty(); });
    const bool isSymmetric = space.get<bool>(type, Attribute::Symmetric);
    if (isSymmetric && hasName)
        context.report(tr("%1 is symmetric but has an InverseName.").arg(context.name(type)));
    else if (!isSymmetric && !hasName && !space[type].isAbstract)
        context.report(tr("%1 is not symmetric but has no InverseName.").arg(context.name(type)))
            .about(u"absent"_s)
            .with(LacksInverseName{});
}

Fixes settlingInverseName(const FixContext& context)
{
    if (!context.has<LacksInverseName>())
        return {settingFix({FixId("remove-inverse-name"), tr("Remove the InverseName")}, context.node,
                           Attribute::InverseName, LocalizedTexts())};
    const QString name = defaultInverseName(context.name(context.node));
    return {settingFix({FixId("set-inverse-name"), tr("Name it %1").arg(name)}, context.node, Attribute::InverseName,
                       LocalizedTexts{{{}, name}})};
}

constexpr Rule inverseNameRule{
    .id = RuleId("inverse-name"),
    .clause = "Part 3 §5.3.2",
    .finds = "A symmetric ReferenceType has an InverseName, or a concrete one that is not symmetric lacks it.",
    .reason = "Clients show the InverseName when they browse a reference backwards.",
    .remedy = "Give an InverseName exactly when the type is not symmetric.",
    .wrong = "Feeds, with no InverseName",
    .right = "Feeds, with the InverseName FedBy",
    .field = "InverseName",
    .classes = NodeClasses{NodeClass::ReferenceType},
    .checkNode = checkInverseName,
    .fixes = settlingInverseName,
};

void checkReferenceTypePlace(RuleContext& context, Node type)
{
    const AddressSpace& space = context.space;
    if (!hasCompleteSupertypeChain(space, type))
        return;
    const bool isSymmetric = space.get<bool>(type, Attribute::Symmetric);
    const bool isHierarchical = isSubtypeOf(space, type, ua::HierarchicalReferences);
    if (isSymmetric && isHierarchical) {
        context.report(tr("%1 is symmetric, which a hierarchical ReferenceType cannot be.").arg(context.name(type)));
        return;
    }
    if (!space[type].isAbstract && !isHierarchical && !isSubtypeOf(space, type, ua::NonHierarchicalReferences))
        context.report(tr("%1 is neither hierarchical nor non-hierarchical.").arg(context.name(type)), ua::References);
    for (const Node ancestor : supertypeChain(space, type)) {
        if (!space[ancestor].isAbstract && space.get<bool>(ancestor, Attribute::Symmetric) != isSymmetric) {
            context.report(tr("%1 differs in Symmetric from its concrete supertype %2.")
                               .arg(context.name(type), context.name(ancestor)),
                           ancestor);
            return;
        }
    }
}

constexpr Rule referenceTypeHierarchyRule{
    .id = RuleId("reference-type-hierarchy"),
    .clause = "Part 3 §5.3.2, §7.3, §7.4",
    .finds = "A ReferenceType is symmetric yet hierarchical, differs in Symmetric from a concrete supertype, or is "
             "concrete and under neither HierarchicalReferences nor NonHierarchicalReferences.",
    .reason = "Clients filter references by these two families and rely on their meaning.",
    .remedy = "Derive it from a supertype that fits; symmetric types go under NonHierarchicalReferences.",
    .wrong = "The symmetric ConnectedTo is a subtype of HasComponent",
    .right = "The symmetric ConnectedTo is a subtype of NonHierarchicalReferences",
    .field = "Symmetric",
    .classes = NodeClasses{NodeClass::ReferenceType},
    .checkNode = checkReferenceTypePlace,
};

} // namespace

Rules referenceRules()
{
    return {referenceTypeInvalidRule, hierarchyLoopRule,      hierarchyTooDeepRule, referenceDuplicateRule,
            eventNotifierUnsetRule,   memberWithoutOwnerRule, inverseNameRule,      referenceTypeHierarchyRule};
}

} // namespace uasmith
