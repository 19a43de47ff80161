#include "model/check/check.h"
#include "model/check/scope.h"
#include "model/operations/add_node.h"
#include "model/operations/delete_nodes.h"
#include "model/operations/relink.h"
#include "model/rules/common_fixes.h"
#include "model/rules/families.h"
#include "model/types/hierarchy.h"

#include <set>

namespace uasmith {
namespace {

void checkNodeIdUnique(Check& check, Node node)
{
    const Node first = check.space.find(check.space.id(node));
    if (first != node && check.space.exists(first))
        check.report(tr("%1 has the NodeId %2, which %3 has already.")
                         .arg(check.path(node), labelledId(check.space, node), check.path(first)),
                     first);
}

Fixes fixNodeidDuplicate(const Fault& fault)
{
    return {{{FixId("renumber"), tr("Give it a free id")}, [node = fault.node](Transaction& transaction) {
                 transaction.renumber(node, transaction.freeId(transaction.space()[node]));
             }}};
}

constexpr Rule nodeidDuplicateRule{
    .id = rule_id::nodeidDuplicate,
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
bool needsUniqueName(Check& check, Node parent, Node child)
{
    if (isProperty(check.space, child) || enclosingType(check.space, parent) != Node::None)
        return true;
    const Nodes declarations = check.inheritance.declarationsOf(child);
    return !declarations.empty() && !isPlaceholderRule(modellingRule(check.space, declarations[0]));
}

/// A folder with a hundred thousand children is then spared sorting them after each edit.
bool onlyListsChildren(Check& check, Node parent)
{
    return check.space.references().onlyOrganizes(parent) && check.enclosingType() == Node::None &&
           check.membersOf(parent).empty();
}

void checkChildNamesUnique(Check& check, Node parent)
{
    if (onlyListsChildren(check, parent))
        return;
    const AddressSpace& space = check.space;
    std::vector<std::pair<std::uint64_t, Node>> children;
    for (const Reference& link : space.outgoing(parent))
        if (space.exists(link.target) && isMemberReference(space, link.type))
            children.emplace_back(space[link.target].browseName.key(), link.target);
    std::ranges::sort(children);
    children.erase(std::ranges::unique(children).begin(), children.end());
    for (auto first = children.begin(); first != children.end();) {
        const auto end =
            std::find_if(first, children.end(), [first](const auto& each) { return each.first != first->first; });
        if (end - first > 1 &&
            std::any_of(first, end, [&](const auto& each) { return needsUniqueName(check, parent, each.second); })) {
            Finding& finding = check.report(
                tr("%1 has more than one child named %2.").arg(check.path(parent), check.name(first->second)));
            finding.subject = space[first->second].browseName;
            finding.weight = static_cast<std::size_t>(end - first);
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
    .checkNode = checkChildNamesUnique,
};

void checkTypeNameUnique(Check& check, Node type)
{
    if (!isType(check.space.classOf(type)))
        return;
    const QualifiedName name = check.space[type].browseName;
    for (const Node other : check.typesNamed(name)) {
        // The pair is one fault, reported on the later of the two.
        if (other != type && (!check.space.isOwn(other) || other < type)) {
            check
                .report(tr("There is already %1 named %2.")
                            .arg(withArticle(kindName(check.space, other)), check.name(type)))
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
        if ((isType(now.nodeClass) || isType(before.nodeClass)) &&
            (now.browseName != before.browseName || now.nodeClass != before.nodeClass))
            names.insert({now.browseName, before.browseName});
    }
    if (names.empty())
        return;
    for (const Node type : space.types())
        if (names.contains(space[type].browseName))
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
    .checkNode = checkTypeNameUnique,
    .reach = reachNamesakeTypes,
};

void checkParentNodeId(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    const Node parent = space[node].parent;
    if (isType(space.classOf(node)))
        return;
    if (parent == Node::None) {
        if (modellingRule(space, node) != Node::None && enclosingType(space, node) != Node::None)
            check.report(tr("%1 is a member of a type but has no ParentNodeId.").arg(check.path(node)));
        return;
    }
    for (const Reference& link : space.incoming(node))
        if (link.source == parent &&
            (isMemberReference(space, link.type) || link.type == ua::HasEncoding || !isRooted(space, link.type)))
            return;
    check.report(tr("%1 has the ParentNodeId %2, but no hierarchical reference leads from there to it.")
                     .arg(check.path(node), check.path(parent)),
                 parent);
}

Fixes settlingParent(const Fault& fault)
{
    const Node owner = ownerOf(fault.space, fault.node);
    const Node named = fault.space[fault.node].parent;
    if (owner != Node::None)
        return {settingFix({FixId("set-parent"), tr("Set ParentNodeId to %1").arg(fault.name(owner))}, fault.node,
                           Attribute::ParentNodeId, owner, Safety::Safe)};
    Fixes fixes{settingFix({FixId("remove-parent"), tr("Remove the ParentNodeId")}, fault.node, Attribute::ParentNodeId,
                           Node::None)};
    if (fault.space.exists(named)) {
        const Node type = usualReferenceType(fault.space, named, fault.space.classOf(fault.node),
                                             typeDefinition(fault.space, fault.node) == ua::PropertyType);
        // Where the two are linked in some other way, that may be all that the author meant.
        const auto joinsThem = [named](const Reference& reference) {
            return reference.source == named || reference.target == named;
        };
        const bool isOnlyLink = std::ranges::none_of(fault.space.referencesOf(fault.node), joinsThem);
        fixes.insert(fixes.begin(), linkingFix({FixId("add-to-parent"), tr("Link it below %1").arg(fault.name(named))},
                                               {named, type, fault.node}, safeIf(isOnlyLink)));
    }
    return fixes;
}

constexpr Rule parentNodeidRule{
    .id = RuleId("parent-nodeid"),
    .clause = "Part 6 §F.7",
    .finds = "ParentNodeId is not a hierarchical parent, or is absent on a member of a type.",
    .reason = "Tools rely on it to tell which node owns a child.",
    .remedy = "Set ParentNodeId to a node that has this one as a child.",
    .wrong = "Pump1 HasComponent Flow; the ParentNodeId of Flow is Objects",
    .right = "Pump1 HasComponent Flow; the ParentNodeId of Flow is Pump1",
    .field = "ParentNodeId",
    .checkNode = checkParentNodeId,
    .fixes = settlingParent,
};

void noteUnresolved(Check& check, const Reference& reference)
{
    for (const Node end : {reference.source, reference.target})
        if (!check.space.exists(end) && !check.model.isOfMissingModel(end))
            check.report({}, end);
}

// However many references lead to a node that is not there, that is one fault.
void groupUnresolved(const Model& model, Findings& findings)
{
    std::ranges::sort(findings, {},
                      [](const Finding& finding) { return std::pair(finding.culprit, finding.reference); });
    Findings groups;
    for (const Finding& finding : findings) {
        if (groups.empty() || groups.back().culprit != finding.culprit)
            groups.push_back(finding);
        groups.back().group.push_back(finding.node);
    }
    for (Finding& finding : groups) {
        const AddressSpace& space = model.space;
        finding.message = tr("%1 has a %2 reference with %3, which no loaded file defines.")
                              .arg(nodePath(space, finding.node), nodeName(space, finding.reference->type),
                                   nodeName(space, finding.culprit));
        if (finding.group.size() > 1)
            finding.message +=
                u' ' + counted(finding.group.size() - 1, tr("So has 1 more node."), tr("So have %1 more nodes."));
    }
    findings = std::move(groups);
}

Fixes removingDanglingReferences(const Fault& fault)
{
    return {{{FixId("remove-references"), tr("Remove the references")},
             [missing = fault.finding.culprit](Transaction& transaction) {
                 for (const Reference& reference : transaction.space().referencesOf(missing))
                     if (transaction.space().references().stated(reference).byEditedFile())
                         removeReference(transaction, reference);
             }}};
}

constexpr Rule nodeUnresolvedRule{
    .id = RuleId("node-unresolved"),
    .severity = Severity::Warning,
    .clause = "Part 3 §4.4.4",
    .finds = "No loaded file defines the node at the other end of a reference.",
    .reason = "That is legal, but mostly it is a slip, and several servers refuse the file.",
    .remedy = "Remove the reference, or load the model that defines the node.",
    .wrong = "Plant Organizes ns=1;i=404, which no node has",
    .right = "Plant Organizes Pump1",
    .checkReference = noteUnresolved,
    .consolidate = groupUnresolved,
    .fixes = removingDanglingReferences,
};

void checkReachable(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    if (isType(space.classOf(node)) || node == ua::RootFolder)
        return;
    for (const Reference& link : space.incoming(node))
        if (isMemberReference(space, link.type) || link.type == ua::HasEncoding || !isRooted(space, link.type))
            return;
    const Node type = typeDefinition(space, node);
    // With a ParentNodeId, the rule about that says what is wrong.
    if (type != ua::DataTypeEncodingType && type != ua::ModellingRuleType && type != ua::AggregateFunctionType &&
        space[node].parent == Node::None && !space.get<bool>(node, Attribute::DesignToolOnly))
        check.report(tr("%1 has no parent, so no client can browse to it.").arg(check.path(node)));
}

Fixes fixNodeUnreachable(const Fault& fault)
{
    const Node folder = fault.space.classOf(fault.node) == NodeClass::View ? ua::ViewsFolder : ua::ObjectsFolder;
    const Node type = usualReferenceType(fault.space, folder, fault.space.classOf(fault.node),
                                         typeDefinition(fault.space, fault.node) == ua::PropertyType);
    return {linkingFix({FixId("add-to-parent"), tr("Put it below %1").arg(fault.name(folder))},
                       {folder, type, fault.node}, Safety::NeedsChoice),
            {{FixId("delete-node"), tr("Delete it")},
             [node = fault.node](Transaction& transaction) { deleteNodes(transaction, {node}); }}};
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
