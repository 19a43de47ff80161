#include "model/check/check.h"
#include "model/operations/instantiate.h"
#include "model/rules/common_fixes.h"
#include "model/rules/families.h"
#include "model/types/hierarchy.h"

#include <unordered_set>

namespace uasmith {
namespace {

void checkSelfContainment(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    const Node type = modellingRule(space, node) == ua::Mandatory ? context.enclosingType() : Node::None;
    if (type == Node::None || type == node || !space.isOwn(typeDefinition(space, node)))
        return;
    for (Node above = ownerOf(space, node); above != type; above = ownerOf(space, above))
        if (modellingRule(space, above) != ua::Mandatory)
            return;
    std::unordered_set<Node> seen;
    std::vector<std::pair<Node, std::size_t>> open{{typeDefinition(space, node), 0}};
    for (std::size_t i = 0; i < open.size() && open[i].second < deepestHierarchy; ++i) {
        const auto [each, depth] = open[i];
        if (each == type) {
            context.report(tr("%1 contains itself through its mandatory member %2, so an instance would never end.")
                               .arg(context.name(type), context.path(node)));
            return;
        }
        if (!space.isOwn(each) || !seen.insert(each).second)
            continue;
        open.emplace_back(isType(space.classOf(each)) ? space.supertype(each) : typeDefinition(space, each), depth + 1);
        for (const Reference& reference : context.inheritance.declaredReferences(each))
            if (modellingRule(space, reference.target) == ua::Mandatory)
                open.emplace_back(reference.target, depth + 1);
    }
}

Fixes fixTypeContainsItself(const FixContext& context)
{
    return {modellingRuleFix(context, ua::Optional)};
}

constexpr Rule typeContainsItselfRule{
    .id = rule_id::typeContainsItself,
    .harm = Harm::Loading,
    .clause = "Part 3 §6.4.4.4.1",
    .finds = "A type contains itself through mandatory members.",
    .reason = "Every instance would need another one inside it.",
    .remedy = "Make one member on the way optional.",
    .wrong = "PumpType has a Mandatory Spare of PumpType",
    .right = "PumpType has an Optional Spare of PumpType",
    .field = "ModellingRule",
    .needs = Need::ModellingRule,
    .checkNode = checkSelfContainment,
    .fixes = fixTypeContainsItself,
};

/// Children of a model that is not loaded may be just what seems to be lacking.
bool mustBeComplete(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    if (space[node].otherAttributes && space.get<bool>(node, Attribute::DesignToolOnly))
        return false;
    for (const Reference& reference : space.outgoing(node))
        if (context.model.isOfMissingModel(reference.target) || context.model.isOfMissingModel(reference.type))
            return false;
    return true;
}

void checkMandatoryMembers(RuleContext& context, Node node)
{
    if (!mustBeComplete(context, node))
        return;
    for (const Member& member : context.membersOf(node))
        if (isRequired(context.space, member) && findChild(context.space, node, member.name) == Node::None)
            context
                .report(tr("%1 lacks its mandatory %2, which %3 declares.")
                            .arg(context.path(node), context.name(member.first()),
                                 context.name(enclosingType(context.space, member.first()))))
                .about(member.name)
                .with(MissingMember{member.first()});
}

void addAllMissingMembers(Transaction& transaction, const Findings& findings)
{
    MemberChoices missing;
    for (const Finding& finding : findings)
        missing.push_back({std::get<QualifiedName>(finding.subject)});
    addMembers(transaction, findings.front().node, missing);
}

constexpr Rule mandatoryMissingRule{
    .id = rule_id::mandatoryMissing,
    .clause = "Part 3 §6.4.4.4.1",
    .finds = "An instance lacks a mandatory member of its type, its interfaces or its declaration.",
    .reason = "Clients rely on it. Some servers add it with an id of their own, and others do not.",
    .remedy = "Add the member to the instance, or make it optional in the type.",
    .wrong = "PumpType/Flow is Mandatory; Pump1 has no Flow",
    .right = "Pump1 HasComponent Flow",
    .needs = Need::DeclaredMembers,
    .checkNode = checkMandatoryMembers,
    .fixes = addingMember,
    .fixAll = addAllMissingMembers,
};

void checkPlaceholdersFilled(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    if (!mustBeComplete(context, node))
        return;
    for (const Member& member : context.membersOf(node)) {
        if (modellingRule(space, member.first()) != ua::MandatoryPlaceholder || isRequired(space, member))
            continue;
        const Node declared = typeDefinition(space, member.first());
        const auto fills = [&](const Reference& reference) {
            const Node type = typeDefinition(space, reference.target);
            return isSubtypeOf(space, reference.type, member.referenceTypes.front()) &&
                   (!space.exists(reference.target) ||
                    space.classOf(reference.target) == space.classOf(member.first())) &&
                   (isSubtypeOf(space, type, declared) || !hasCompleteSupertypeChain(space, type));
        };
        if (std::ranges::none_of(childReferences(space, node), fills))
            context
                .report(tr("%1 needs at least one child of the type %2 for the placeholder %3.")
                            .arg(context.path(node), context.name(declared), context.name(member.first())))
                .about(member.name)
                .with(MissingMember{member.first()});
    }
}

Fixes fillingPlaceholder(const FixContext& context)
{
    const Node placeholder = context.payload<MissingMember>().declaration;
    const QString name =
        freeName(context.space, context.node, numberedName(context.name(placeholder).remove(u'<').remove(u'>'), 0));
    const auto fill = [node = context.node, name, member = context.space[placeholder].browseName](
                          Transaction& transaction) { addMembers(transaction, node, {{member, name}}); };
    return {{{FixId("fill-placeholder"), tr("Add %1").arg(name)}, fill}};
}

constexpr Rule placeholderUnfilledRule{
    .id = RuleId("placeholder-unfilled"),
    .clause = "Part 3 §6.4.4.4.5",
    .finds = "An instance has no child for a MandatoryPlaceholder.",
    .reason = "The type promises at least one.",
    .remedy = "Add a child of the placeholder's type under a name of your choice.",
    .wrong = "StationType/<Pump> is a MandatoryPlaceholder; Station1 has no pump",
    .right = "Station1 HasComponent FeedPump, of PumpType",
    .meansUnfinished = true,
    .needs = Need::DeclaredMembers,
    .checkNode = checkPlaceholdersFilled,
    .fixes = fillingPlaceholder,
};

struct DeclaredName {
    Namespace ns;
};

/// An AddIn takes its name from the model of its own type, whatever its parent declares (Part 3 §4.10.3).
bool isAddInNamedByItsModel(const AddressSpace& space, Node node)
{
    const std::optional<Reference> link = ownerReference(space, node);
    return link && isSubtypeOf(space, link->type, ua::HasAddIn) &&
           space[node].browseName.ns == space.id(typeDefinition(space, node)).ns;
}

void checkNameNamespace(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    const QualifiedName name = space[node].browseName;
    if (!context.declarations().empty())
        return;
    const Node parent = ownerOf(space, node);
    for (const Member& member : context.membersOf(parent)) {
        if (member.name.text == name.text && !isPlaceholderRule(modellingRule(space, member.first())) &&
            findChild(space, parent, member.name) == Node::None && !isAddInNamedByItsModel(space, node)) {
            context
                .report(tr("The name of %1 is in the namespace %2, but %3 declares it in %4.")
                            .arg(context.path(node), namespaceLabel(space, name.ns), context.path(member.first()),
                                 namespaceLabel(space, member.name.ns)))
                .with(DeclaredName{member.name.ns});
            return;
        }
    }
}

Fixes fixBrowsenameNamespace(const FixContext& context)
{
    return movingName(context, context.payload<DeclaredName>().ns);
}

constexpr Rule browsenameNamespaceRule{
    .id = RuleId("browsename-namespace"),
    .severity = Severity::Warning,
    .clause = "Part 3 §5.2.4",
    .finds = "A child has the name of a declared member that is absent, but in another namespace.",
    .reason = "The namespace is part of the name, so clients do not find the member.",
    .remedy = "Put the name in the namespace of the declaration.",
    .wrong = R"(BrowseName="1:EURange")",
    .right = R"(BrowseName="EURange")",
    .field = "BrowseName",
    .classes = instanceClasses,
    .readsOnlyForm = true,
    .checkNode = checkNameNamespace,
    .fixes = fixBrowsenameNamespace,
};

/// The types from which a declaration is reached through declarations.
Nodes declaringTypes(const AddressSpace& space, Node declaration)
{
    constexpr std::size_t maxVisited = 1000; // Keeps a file with densely shared nodes quick; a type beyond is missed.
    Nodes types;
    Nodes way{declaration};
    for (std::size_t i = 0; i < way.size() && i < maxVisited; ++i)
        for (const Node parent : parentsOf(space, way[i]))
            if (isType(space.classOf(parent)) || modellingRule(space, parent) != Node::None)
                appendOnce(isType(space.classOf(parent)) ? types : way, parent);
    // Part 3 §6.2.1: only ObjectTypes and VariableTypes have declarations.
    std::erase_if(types, [&](Node type) { return !holdsDeclarations(space, type); });
    return types;
}

void checkDeclarationNotShared(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;

    const Nodes parents = parentsOf(space, node);
    const Nodes types = parents.size() > 1 ? declaringTypes(space, node) : Nodes();
    const auto isSharedItself = [&](Node parent) {
        return !isType(space.classOf(parent)) && modellingRule(space, parent) != Node::None &&
               declaringTypes(space, parent).size() > 1;
    };
    if (types.size() > 1 && std::ranges::none_of(parents, isSharedItself))
        context
            .report(tr("%1 is a member of both %2 and %3.")
                        .arg(context.name(node), context.name(types[0]), context.name(types[1])))
            .magnitude = types.size();
}

constexpr Rule declarationSharedRule{
    .id = RuleId("declaration-shared"),
    .clause = "Part 3 §6.2.1",
    .finds = "One declaration is a member of two types.",
    .reason = "A declaration belongs to one type; a change for one would change the other.",
    .remedy = "Give each type a declaration of its own.",
    .wrong = "PumpType and ValveType have the same node as their Tag",
    .right = "Each has a Tag of its own",
    .needs = Need::ModellingRule,
    .checkNode = checkDeclarationNotShared,
};

void checkExposesItsArray(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    if (modellingRule(space, node) != ua::ExposesItsArray)
        return;
    const Node parent = ownerOf(space, node);
    if (space.classOf(node) != NodeClass::Variable || space.classOf(parent) != NodeClass::VariableType ||
        space[parent].valueRank < 0)
        context.report(
            tr("%1 has the rule ExposesItsArray, but is not a Variable directly below a VariableType that is an array.")
                .arg(context.path(node)));
}

constexpr Rule exposesArrayMisusedRule{
    .id = RuleId("exposes-array-misused"),
    .clause = "Part 3 §6.4.4.4.3",
    .finds = "ExposesItsArray is not on a Variable directly below a VariableType that is an array.",
    .reason = "The rule stands for one Variable for each item of its parent's array.",
    .remedy = "Choose another ModellingRule.",
    .wrong = "An ExposesItsArray Variable below an ObjectType",
    .right = R"(An ExposesItsArray Variable below a VariableType with ValueRank="1")",
    .field = "ModellingRule",
    .needs = Need::ModellingRule,
    .checkNode = checkExposesItsArray,
};

void checkRulePresent(RuleContext& context, Node node)
{
    constexpr std::string_view ofTheTypeItself[] = {"DefaultInstanceBrowseName", "NodeVersion", "Icon", "TrueState",
                                                    "FalseState"};
    const AddressSpace& space = context.space;
    if (modellingRule(space, node) != Node::None)
        return;
    const std::optional<Reference> reference = ownerReference(space, node);
    const Node type = typeDefinition(space, node);
    if (reference && holdsDeclarations(space, reference->source) &&
        isSubtypeOf(space, reference->type, ua::Aggregates) && !contains(ofTheTypeItself, space.nameOf(node)) &&
        !isSubtypeOf(space, type, ua::StateType) && !isSubtypeOf(space, type, ua::TransitionType))
        context.report(tr("%1 has no ModellingRule, so instances and subtypes do not get it.").arg(context.path(node)));
}

Fixes fixModellingRuleAbsent(const FixContext& context)
{
    return {modellingRuleFix(context, ua::Optional), modellingRuleFix(context, ua::Mandatory)};
}

constexpr Rule modellingRuleAbsentRule{
    .id = RuleId("modelling-rule-absent"),
    .severity = Severity::Advice,
    .clause = "Part 3 §6.2.2",
    .finds = "A component or Property of a type has no ModellingRule.",
    .reason = "It then describes the type alone and is neither inherited nor instantiated, which is seldom meant.",
    .remedy = "Make it Mandatory or Optional.",
    .wrong = "PumpType/Flow has no ModellingRule",
    .right = "PumpType/Flow is Mandatory",
    .field = "ModellingRule",
    .classes = instanceClasses,
    .needs = Need::EnclosingType,
    .checkNode = checkRulePresent,
    .fixes = fixModellingRuleAbsent,
};

} // namespace

Rules memberRules()
{
    return {typeContainsItselfRule, mandatoryMissingRule,    placeholderUnfilledRule, browsenameNamespaceRule,
            declarationSharedRule,  exposesArrayMisusedRule, modellingRuleAbsentRule};
}

} // namespace uasmith
