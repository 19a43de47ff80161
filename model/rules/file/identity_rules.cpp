#include "model/check/check.h"
#include "model/check/scope.h"
#include "model/operations/add_node.h"
#include "model/operations/delete_nodes.h"
#include "model/operations/relink.h"
#include "model/query/dependencies.h"
#include "model/query/node_order.h"
#include "model/rules/common_fixes.h"
#include "model/rules/families.h"
#include "model/types/hierarchy.h"

#include <set>

namespace uasmith {
namespace {

void checkNodeIdUnique(RuleContext& context, Node node)
{
    const Node first = context.space.find(context.space.id(node));
    if (first != node && context.space.exists(first))
        context.report(tr("%1 has the NodeId %2, which %3 has already.")
                           .arg(context.path(node), labelledId(context.space, node), context.path(first)),
                       first);
}

Fixes fixNodeidDuplicate(const FixContext& context)
{
    return {{{FixId("renumber"), tr("Give it a free id")}, [node = context.node](Transaction& transaction) {
                 transaction.renumber(node, transaction.freeId(transaction.space()[node]));
             }}};
}

constexpr Rule nodeidDuplicateRule{
    .id = rule_id::nodeidDuplicate,
    .harm = Harm::Loading,
    .clause = "Part 3 §5.2.2",
    .finds = "Two nodes have one NodeId.",
    .reason = "A server keeps only one of them, or refuses the file.",
    .remedy = "Give one of them an id that is free.",
    .wrong = "Pump1 is ns=1;i=5, and Pump2 is ns=1;i=5",
    .right = "Pump1 is ns=1;i=5, and Pump2 is ns=1;i=6",
    .field = "NodeId",
    .checkNode = checkNodeIdUnique,
    .fixes = fixNodeidDuplicate,
};

// On an instance only Properties and declared members need unique names (Part 3 §5.6.3, §6.4.2).
bool needsUniqueName(RuleContext& context, Node parent, Node child)
{
    if (isProperty(context.space, child) || enclosingType(context.space, parent) != Node::None)
        return true;
    const Nodes declarations = context.inheritance.declarationsOf(child);
    return !declarations.empty() && !isPlaceholderRule(modellingRule(context.space, declarations[0]));
}

/// A folder with a hundred thousand children is then spared sorting them after each edit.
bool onlyListsChildren(RuleContext& context, Node parent)
{
    return context.space.references().onlyOrganizes(parent) && context.enclosingType() == Node::None &&
           context.membersOf(parent).empty();
}

/// Of very many, only those that share a name with a node that the edit has reached.
Nodes childrenToCompare(const RuleContext& context, Node parent)
{
    constexpr std::uint32_t veryMany = 500;
    const AddressSpace& space = context.space;
    Nodes children;
    if (const std::uint32_t count = space.references().countsOf(parent).total();
        !context.smallEdit || count < veryMany) {
        children.reserve(count);
        for (const Reference& reference : space.outgoing(parent))
            if (space.exists(reference.target) && isMemberReference(space, reference.type))
                children.push_back(reference.target);
        return children;
    }
    Nodes reached = context.smallEdit->nodes;
    for (const Reference& reference : context.smallEdit->references)
        reached.push_back(reference.target);
    sortUnique(reached);
    for (const Node node : reached)
        if (node != parent && contains(parentsOf(space, node), parent))
            std::ranges::copy(childrenNamed(space, parent, space[node].browseName.text), std::back_inserter(children));
    return children;
}

/// True for most parents, which are then spared any list.
bool hasFewChildrenWithDistinctNames(const AddressSpace& space, Node parent)
{
    std::array<std::uint64_t, 32> names; // NOLINT(*-member-init): only the first `count` are read.
    std::size_t count = 0;
    if (space.references().countsOf(parent).total() > names.size())
        return false;
    for (const Reference& reference : space.outgoing(parent)) {
        const std::uint64_t name = space[reference.target].browseName.key();
        if (contains(std::span(names).first(count), name))
            return false;
        names[count++] = name;
    }
    return true;
}

void checkChildNamesUnique(RuleContext& context, Node parent)
{
    if (hasFewChildrenWithDistinctNames(context.space, parent) || onlyListsChildren(context, parent))
        return;
    const AddressSpace& space = context.space;
    const Nodes compared = childrenToCompare(context, parent);
    std::vector<std::pair<std::uint64_t, Node>> children;
    children.reserve(compared.size());
    for (const Node child : compared)
        children.emplace_back(space[child].browseName.key(), child);
    std::ranges::sort(children);
    children.erase(std::ranges::unique(children).begin(), children.end());
    for (auto first = children.begin(); first != children.end();) {
        const auto end =
            std::find_if(first, children.end(), [first](const auto& each) { return each.first != first->first; });
        if (end - first > 1 &&
            std::any_of(first, end, [&](const auto& each) { return needsUniqueName(context, parent, each.second); })) {
            Finding& finding = context.report(
                tr("%1 has more than one child named %2.").arg(context.path(parent), context.name(first->second)));
            finding.subject = space[first->second].browseName;
            finding.magnitude = static_cast<std::size_t>(end - first);
        }
        first = end;
    }
}

constexpr Rule browsenameDuplicateRule{
    .id = rule_id::browsenameDuplicate,
    .clause = "Part 3 §5.6.3, §6.2.6, §6.4.2",
    .finds = "Two children of a type or declaration share a BrowseName. On an instance this holds for Properties and "
             "declared members.",
    .reason = "Clients find members by their browse path, which must lead to one node.",
    .remedy = "Choose another name.",
    .wrong = "PumpType has the members Flow and Flow",
    .right = "PumpType has the members Flow and FlowSetpoint",
    .needs = Need::ForwardReferences,
    .checkNode = checkChildNamesUnique,
};

void checkTypeNameUnique(RuleContext& context, Node type)
{

    const QualifiedName name = context.space[type].browseName;
    for (const Node other : context.typesNamed(name)) {
        // The pair is one fault, reported on the later of the two.
        if (other != type && (!context.space.isOwn(other) || other < type)) {
            context
                .report(tr("There is already %1 named %2.")
                            .arg(withArticle(kindName(context.space, other)), context.name(type)))
                .about(name);
            return;
        }
    }
}

/// Nothing leads from a type to another of the same name.
void reachNamesakeTypes(Reach& reach)
{
    const AddressSpace& space = reach.space;
    std::set<QualifiedName> names;
    for (const auto& [node, before] : reach.changes.nodes) {
        const NodeData& now = space[node];
        if ((isType(now.nodeClass) || isType(before.nodeClass)) && isRenamed(before, now))
            names.insert({now.browseName, before.browseName});
    }
    for (const QualifiedName name : names)
        for (const Node type : space.typesNamed(name.text))
            reach.add(type);
}

constexpr Rule typeNameDuplicateRule{
    .id = rule_id::typeNameDuplicate,
    .clause = "Part 3 §5.2.4",
    .finds = "Two types share a BrowseName.",
    .reason = "Code generators and people tell types apart by name.",
    .remedy = "Choose another name.",
    .wrong = "The ObjectType PumpType and the DataType PumpType",
    .right = "The ObjectType PumpType and the DataType PumpDataType",
    .field = "BrowseName",
    .classes = typeClasses,
    .checkNode = checkTypeNameUnique,
    .reach = reachNamesakeTypes,
};

void checkParentNodeId(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    const Node parent = space[node].parent;

    if (parent == Node::None) {
        if (modellingRule(space, node) != Node::None && enclosingType(space, node) != Node::None)
            context.report(tr("%1 is a member of a type but has no ParentNodeId.").arg(context.path(node)))
                .isCuredByExport = true;
        return;
    }
    for (const Reference& reference : space.incoming(node))
        if (reference.source == parent &&
            (isMemberReference(space, reference.type) || reference.type == ua::HasEncoding ||
             !hasCompleteSupertypeChain(space, reference.type)))
            return;
    Finding& finding =
        context.report(tr("%1 has the ParentNodeId %2, but no hierarchical reference leads from there to it.")
                           .arg(context.path(node), context.path(parent)),
                       parent);
    finding.isCuredByExport = exportedParent(space, node) != parent;
}

Fixes settlingParent(const FixContext& context)
{
    const Node owner = ownerOf(context.space, context.node);
    const Node named = context.space[context.node].parent;
    if (owner != Node::None)
        return {settingFix({FixId("set-parent"), tr("Set ParentNodeId to %1").arg(context.name(owner))}, context.node,
                           Attribute::ParentNodeId, owner, Safety::Safe)};
    Fixes fixes{settingFix({FixId("remove-parent"), tr("Remove the ParentNodeId")}, context.node,
                           Attribute::ParentNodeId, Node::None)};
    if (context.space.exists(named)) {
        const Node type = defaultReferenceType(context.space, named, context.space.classOf(context.node),
                                               typeDefinition(context.space, context.node) == ua::PropertyType);
        // Where the two are linked in some other way, that may be all that the author meant.
        const auto joinsThem = [named](const Reference& reference) {
            return reference.source == named || reference.target == named;
        };
        const bool isOnlyReference = std::ranges::none_of(context.space.referencesOf(context.node), joinsThem);
        fixes.insert(fixes.begin(),
                     referenceAddingFix({FixId("add-to-parent"), tr("Link it below %1").arg(context.name(named))},
                                        {named, type, context.node}, safeIf(isOnlyReference)));
    }
    return fixes;
}

constexpr Rule parentNodeidRule{
    .id = RuleId("parent-nodeid"),
    .harm = Harm::Bookkeeping,
    .clause = "Part 6 §F.7",
    .finds = "ParentNodeId is not a hierarchical parent, or is absent on a member of a type.",
    .reason = "Tools rely on it to tell which node owns a child.",
    .remedy = "Set ParentNodeId to a node that has this one as a child.",
    .wrong = "Pump1 HasComponent Flow; the ParentNodeId of Flow is Objects",
    .right = "Pump1 HasComponent Flow; the ParentNodeId of Flow is Pump1",
    .field = "ParentNodeId",
    .classes = instanceClasses,
    .readsOnlyForm = true,
    .checkNode = checkParentNodeId,
    .fixes = settlingParent,
};

void noteUnresolved(RuleContext& context, const Reference& reference)
{
    for (const Node end : {reference.source, reference.target})
        if (!context.space.exists(end) && !context.model.isOfMissingModel(end))
            context.report({}, end);
}

// However many references lead to a node that is not there, that is one fault.
void groupUnresolved(const Model& model, Findings& findings)
{
    std::ranges::sort(findings, {},
                      [](const Finding& finding) { return std::pair(finding.offendingNode, finding.reference); });
    Findings groups;
    for (const Finding& finding : findings) {
        if (groups.empty() || groups.back().offendingNode != finding.offendingNode)
            groups.push_back(finding);
        groups.back().group.push_back(finding.node);
    }
    for (Finding& finding : groups) {
        const AddressSpace& space = model.space;
        finding.message = tr("%1 has a %2 reference with %3, which no loaded file defines.")
                              .arg(nodePath(space, finding.node), nodeName(space, finding.reference->type),
                                   nodeName(space, finding.offendingNode));
        if (finding.group.size() > 1)
            finding.message +=
                u' ' + counted(finding.group.size() - 1, tr("So has 1 more node."), tr("So have %1 more nodes."));
        if (const LibraryEntry* other = model.otherReleaseWith(finding.offendingNode))
            finding.message += u' ' + tr("The release %1 (%2) has it, but is not the loaded one.")
                                          .arg(versionText(other->model), other->origin());
    }
    findings = std::move(groups);
}

Fixes removingDanglingReferences(const FixContext& context)
{
    if (context.model.otherReleaseWith(context.finding.offendingNode))
        return {};
    return {{{FixId("remove-references"), tr("Remove the references")},
             [missing = context.finding.offendingNode](Transaction& transaction) {
                 for (const Reference& reference : transaction.space().referencesOf(missing))
                     if (transaction.space().references().writtenOn(reference).byEditedFile())
                         removeReference(transaction, reference);
             }}};
}

constexpr Rule nodeUnresolvedRule{
    .id = RuleId("node-unresolved"),
    .severity = Severity::Warning,
    .harm = Harm::Loading,
    .clause = "Part 3 §4.4.4",
    .finds = "No loaded file defines the node at the other end of a reference.",
    .reason = "That is legal, but mostly it is a slip, and several servers refuse the file.",
    .remedy = "Remove the reference, or load the model that defines the node.",
    .wrong = "Plant Organizes ns=1;i=404, which no node has",
    .right = "Plant Organizes Pump1",
    .readsOnlyForm = true,
    .checkReference = noteUnresolved,
    .consolidate = groupUnresolved,
    .fixes = removingDanglingReferences,
};

void checkReachable(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    if (node == ua::RootFolder)
        return;
    for (const Reference& reference : space.incoming(node))
        if (isMemberReference(space, reference.type) || reference.type == ua::HasEncoding ||
            !hasCompleteSupertypeChain(space, reference.type))
            return;
    const Node type = typeDefinition(space, node);
    // With a ParentNodeId, the rule about that says what is wrong.
    if (type != ua::DataTypeEncodingType && type != ua::ModellingRuleType && type != ua::AggregateFunctionType &&
        space[node].parent == Node::None && !space.get<bool>(node, Attribute::DesignToolOnly))
        context.report(tr("%1 has no parent, so no client can browse to it.").arg(context.path(node)));
}

Fixes fixNodeUnreachable(const FixContext& context)
{
    const Node folder = context.space.classOf(context.node) == NodeClass::View ? ua::ViewsFolder : ua::ObjectsFolder;
    const Node type = defaultReferenceType(context.space, folder, context.space.classOf(context.node),
                                           typeDefinition(context.space, context.node) == ua::PropertyType);
    return {referenceAddingFix({FixId("add-to-parent"), tr("Put it below %1").arg(context.name(folder))},
                               {folder, type, context.node}, Safety::NeedsChoice),
            {{FixId("delete-node"), tr("Delete it")},
             [node = context.node](Transaction& transaction) { deleteNodes(transaction, {node}); }}};
}

constexpr Rule nodeUnreachableRule{
    .id = RuleId("node-unreachable"),
    .severity = Severity::Advice,
    .clause = "Part 6 §F.2",
    .finds = "An instance has no hierarchical parent.",
    .reason = "Clients find nodes by browsing down from Root.",
    .remedy = "Put it below some node, or delete it.",
    .wrong = "Pump1, with no reference to it",
    .right = "Objects Organizes Pump1",
    .classes = instanceClasses,
    .readsOnlyForm = true,
    .checkNode = checkReachable,
    .fixes = fixNodeUnreachable,
};

} // namespace

Rules identityRules()
{
    return {nodeidDuplicateRule, browsenameDuplicateRule, typeNameDuplicateRule,
            parentNodeidRule,    nodeUnresolvedRule,      nodeUnreachableRule};
}

} // namespace uasmith
