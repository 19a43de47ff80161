#include "model/rules/families.h"

#include "model/types/depth.h"

#include <unordered_set>

namespace uasmith {
namespace {

void checkMemberClass(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    for (const Node declaration : check.declarations()) {
        if (space.classOf(declaration) != space.classOf(node)) {
            check.report(tr("%1 is %2, but %3 declares %4.")
                             .arg(check.path(node), withArticle(toQt(className(space.classOf(node)))),
                                  check.path(declaration), withArticle(toQt(className(space.classOf(declaration))))));
            return;
        }
    }
}

void checkMemberType(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    const Node type = typeDefinition(space, node);
    for (const Node declaration : check.declarations()) {
        const Node declared = typeDefinition(space, declaration);
        if (space.classOf(declaration) == space.classOf(node) && space.exists(declared) &&
            !isSubtypeOf(space, type, declared) && isRooted(space, type)) {
            check
                .report(tr("%1 has the type %2, but %3 declares %4.")
                            .arg(check.path(node), check.name(type), check.path(declaration), check.name(declared)),
                        type)
                .related = declared;
            return;
        }
    }
}

void checkMemberLink(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    if (check.declarations().empty())
        return;
    const std::vector<Reference> links = parentLinks(space, node);
    for (const Node parent : parentsOf(space, node)) {
        const std::vector<Member>& members = check.membersOf(parent);
        const auto member = std::ranges::find(members, space[node].browseName, &Member::name);
        const auto fits = [&](const Reference& link) {
            return link.source == parent && std::ranges::any_of(member->referenceTypes, [&](Node declared) {
                       return isSubtypeOf(space, link.type, declared);
                   });
        };
        if (member == members.end() || std::ranges::any_of(links, fits))
            continue;
        const Node used = std::ranges::find(links, parent, &Reference::source)->type;
        check
            .report(tr("%1 holds %2 by %3, but %4 declares %5.")
                        .arg(check.path(parent), check.name(node), check.name(used), check.path(member->first()),
                             check.name(member->referenceTypes.front())),
                    parent)
            .related = member->referenceTypes.front();
    }
}

// Part 3 §6.4.4.2. §6.4.4.4.4 forbids tightening an OptionalPlaceholder, but published models do it.
bool ruleMayReplace(Node rule, Node declared, bool isMethod)
{
    if (rule == declared || (declared == ua::Optional && rule == ua::Mandatory))
        return true;
    if (declared == ua::OptionalPlaceholder)
        return rule == ua::MandatoryPlaceholder || (isMethod && (rule == ua::Optional || rule == ua::Mandatory));
    return declared == ua::MandatoryPlaceholder && isMethod && rule == ua::Mandatory;
}

void checkRuleNotLoosened(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    const Node rule = modellingRule(space, node);
    if (rule == Node::None || check.enclosingType() == Node::None)
        return;
    for (const Node declaration : check.declarations()) {
        const Node declared = modellingRule(space, declaration);
        if (!ruleMayReplace(rule, declared, space.classOf(node) == NodeClass::Method)) {
            check
                .report(tr("%1 is %2, but %3 declares %4.")
                            .arg(check.path(node), check.name(rule), check.path(declaration), check.name(declared)),
                        rule)
                .related = declared;
            return;
        }
    }
}

/// Children of a model that is not loaded may be just what seems to be lacking.
bool mustBeComplete(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    if (check.enclosingType() != Node::None || check.membersOf(node).empty() ||
        space.get<bool>(node, Attribute::DesignToolOnly))
        return false;
    for (const Reference& link : space.outgoing(node))
        if (check.model.isOfMissingModel(link.target) || check.model.isOfMissingModel(link.type))
            return false;
    return true;
}

void checkMandatoryMembers(Check& check, Node node)
{
    if (!mustBeComplete(check, node))
        return;
    for (const Member& member : check.membersOf(node))
        if (isRequired(check.space, member) && findChild(check.space, node, member.name) == Node::None)
            check
                .report(tr("%1 lacks its mandatory %2, which %3 declares.")
                            .arg(check.path(node), check.name(member.first()),
                                 check.name(enclosingType(check.space, member.first()))))
                .about(member.first(), member.name.key());
}

void checkPlaceholdersFilled(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    if (!mustBeComplete(check, node))
        return;
    for (const Member& member : check.membersOf(node)) {
        if (modellingRule(space, member.first()) != ua::MandatoryPlaceholder || isRequired(space, member))
            continue;
        const Node declared = typeDefinition(space, member.first());
        const auto fills = [&](const Reference& link) {
            const Node type = typeDefinition(space, link.target);
            return isSubtypeOf(space, link.type, member.referenceTypes.front()) &&
                   (!space.exists(link.target) || space.classOf(link.target) == space.classOf(member.first())) &&
                   (isSubtypeOf(space, type, declared) || !isRooted(space, type));
        };
        if (std::ranges::none_of(childLinks(space, node), fills))
            check
                .report(tr("%1 needs at least one child of the type %2 for the placeholder %3.")
                            .arg(check.path(node), check.name(declared), check.name(member.first())))
                .about(member.first(), member.name.key());
    }
}

void checkNameNamespace(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    const QualifiedName name = space[node].browseName;
    if (!check.declarations().empty() || isType(space.classOf(node)))
        return;
    const Node parent = ownerOf(space, node);
    for (const Member& member : check.membersOf(parent)) {
        if (member.name.text == name.text && !isPlaceholderRule(modellingRule(space, member.first())) &&
            findChild(space, parent, member.name) == Node::None) {
            check
                .report(tr("The name of %1 is in the namespace %2, but %3 declares it in %4.")
                            .arg(check.path(node), namespaceLabel(space, name.ns), check.path(member.first()),
                                 namespaceLabel(space, member.name.ns)))
                .related = member.first();
            return;
        }
    }
}

/// The types from which a declaration is reached through declarations.
Nodes declaringTypes(const AddressSpace& space, Node declaration)
{
    Nodes types;
    Nodes way{declaration};
    for (std::size_t i = 0; i < way.size() && i < 1000; ++i)
        for (const Node parent : parentsOf(space, way[i]))
            if (isType(space.classOf(parent)) || modellingRule(space, parent) != Node::None)
                appendOnce(isType(space.classOf(parent)) ? types : way, parent);
    // Part 3 §6.2.1: only ObjectTypes and VariableTypes have declarations.
    std::erase_if(types, [&](Node type) { return !holdsDeclarations(space, type); });
    return types;
}

void checkDeclarationNotShared(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    if (modellingRule(space, node) == Node::None)
        return;
    const Nodes parents = parentsOf(space, node);
    const Nodes types = parents.size() > 1 ? declaringTypes(space, node) : Nodes();
    const auto isSharedItself = [&](Node parent) {
        return !isType(space.classOf(parent)) && modellingRule(space, parent) != Node::None &&
               declaringTypes(space, parent).size() > 1;
    };
    if (types.size() > 1 && std::ranges::none_of(parents, isSharedItself))
        check
            .report(tr("%1 is a member of both %2 and %3.")
                        .arg(check.name(node), check.name(types[0]), check.name(types[1])))
            .weight = types.size();
}

void checkExposesItsArray(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    if (modellingRule(space, node) != ua::ExposesItsArray)
        return;
    const Node parent = ownerOf(space, node);
    if (space.classOf(node) != NodeClass::Variable || space.classOf(parent) != NodeClass::VariableType ||
        space[parent].valueRank < 0)
        check.report(
            tr("%1 has the rule ExposesItsArray, but is no Variable directly below a VariableType that is an array.")
                .arg(check.path(node)));
}

void checkSelfContainment(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    const Node type = modellingRule(space, node) == ua::Mandatory ? check.enclosingType() : Node::None;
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
            check.report(tr("%1 contains itself through its mandatory member %2, so an instance would never end.")
                             .arg(check.name(type), check.path(node)));
            return;
        }
        if (!space.isOwn(each) || !seen.insert(each).second)
            continue;
        open.emplace_back(isType(space.classOf(each)) ? space.supertype(each) : typeDefinition(space, each), depth + 1);
        for (const Reference& link : check.inheritance.declaredLinks(each))
            if (modellingRule(space, link.target) == ua::Mandatory)
                open.emplace_back(link.target, depth + 1);
    }
}

void checkRulePresent(Check& check, Node node)
{
    constexpr std::string_view ofTheTypeItself[] = {"DefaultInstanceBrowseName", "NodeVersion", "Icon", "TrueState",
                                                    "FalseState"};
    const AddressSpace& space = check.space;
    if (check.enclosingType() == Node::None || isType(space.classOf(node)) || modellingRule(space, node) != Node::None)
        return;
    const std::optional<Reference> link = ownerLink(space, node);
    const Node type = typeDefinition(space, node);
    if (link && holdsDeclarations(space, link->source) && isSubtypeOf(space, link->type, ua::Aggregates) &&
        !contains(ofTheTypeItself, space.nameOf(node)) && !isSubtypeOf(space, type, ua::StateType) &&
        !isSubtypeOf(space, type, ua::TransitionType))
        check.report(tr("%1 has no ModellingRule, so instances and subtypes do not get it.").arg(check.path(node)));
}

} // namespace

Rules memberRules()
{
    return {
        {.id = "member-nodeclass",
         .clause = "Part 3 §6.2.7",
         .finds = "An override or an instance's child is of another NodeClass than its declaration.",
         .reason = "A client that follows the declared path finds the wrong kind of node.",
         .remedy = "Give it another name, or replace it with a node of the declared class.",
         .checkNode = checkMemberClass},
        {.id = "member-type-definition",
         .clause = "Part 3 §6.3.3.3, §6.4.3",
         .finds = "The type of an override or an instance's child is neither the declared one nor a subtype of it.",
         .reason = "A client relies on the members of the declared type.",
         .remedy = "Use the declared type or one of its subtypes.",
         .field = "TypeDefinition",
         .checkNode = checkMemberType},
        {.id = "member-reference-type",
         .severity = Severity::Warning,
         .clause = "Part 3 §6.3.3.3",
         .finds = "A parent holds a declared member by none of the declared ReferenceTypes or their subtypes.",
         .reason = "A client that browses by the declared ReferenceType misses the member.",
         .remedy = "Use the declared ReferenceType.",
         .checkNode = checkMemberLink},
        {.id = "modelling-rule-loosened",
         .clause = "Part 3 §6.4.4.2",
         .finds = "An override changes the ModellingRule other than from optional to mandatory.",
         .reason = "Instances of the subtype would break what the supertype promises.",
         .remedy = "Keep the declared rule, or make an optional member mandatory.",
         .field = "ModellingRule",
         .checkNode = checkRuleNotLoosened},
        {.id = "type-contains-itself",
         .clause = "Part 3 §6.4.4.4.1",
         .finds = "A type contains itself through mandatory members.",
         .reason = "Every instance would need another one inside it.",
         .remedy = "Make one member on the way optional.",
         .field = "ModellingRule",
         .checkNode = checkSelfContainment},
        {.id = "mandatory-missing",
         .clause = "Part 3 §6.4.4.4.1",
         .finds = "An instance lacks a mandatory member of its type, its interfaces or its declaration.",
         .reason = "Clients rely on it. Some servers add it with an id of their own, and others do not.",
         .remedy = "Every instance needs it, unless the type makes it optional.",
         .checkNode = checkMandatoryMembers},
        {.id = "placeholder-unfilled",
         .clause = "Part 3 §6.4.4.4.5",
         .finds = "An instance has no child for a MandatoryPlaceholder.",
         .reason = "The type promises at least one.",
         .remedy = "Add a child of the placeholder's type under a name of your choice.",
         .meansUnfinished = true,
         .checkNode = checkPlaceholdersFilled},
        {.id = "browsename-namespace",
         .severity = Severity::Warning,
         .clause = "Part 3 §5.2.4",
         .finds = "A child has the name of a declared member that is absent, but in another namespace.",
         .reason = "The namespace is part of the name, so clients do not find the member.",
         .remedy = "Put the name in the namespace of the declaration.",
         .field = "BrowseName",
         .checkNode = checkNameNamespace},
        {.id = "declaration-shared",
         .clause = "Part 3 §6.2.1",
         .finds = "One declaration is a member of two types.",
         .reason = "A declaration belongs to one type; a change for one would change the other.",
         .remedy = "Give each type a declaration of its own.",
         .checkNode = checkDeclarationNotShared},
        {.id = "exposes-array-misused",
         .clause = "Part 3 §6.4.4.4.3",
         .finds = "ExposesItsArray is not on a Variable directly below a VariableType that is an array.",
         .reason = "The rule stands for one Variable for each item of its parent's array.",
         .remedy = "Choose another ModellingRule.",
         .field = "ModellingRule",
         .checkNode = checkExposesItsArray},
        {.id = "modelling-rule-absent",
         .severity = Severity::Advice,
         .clause = "Part 3 §6.2.2",
         .finds = "A component or Property of a type has no ModellingRule.",
         .reason = "It then describes the type alone and is neither inherited nor instantiated, which is seldom meant.",
         .remedy = "Make it Mandatory or Optional.",
         .field = "ModellingRule",
         .checkNode = checkRulePresent},
    };
}

} // namespace uasmith
