#include "model/check/check.h"
#include "model/operations/relink.h"
#include "model/rules/common_fixes.h"
#include "model/rules/families.h"
#include "model/types/hierarchy.h"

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

constexpr Rule memberNodeclassRule{
    .id = RuleId("member-nodeclass"),
    .clause = "Part 3 §6.2.7",
    .finds = "An override or an instance's child is of another NodeClass than its declaration.",
    .reason = "A client that follows the declared path finds the wrong kind of node.",
    .remedy = "Give it another name, or replace it with a node of the declared class.",
    .wrong = "PumpType/Flow is a Variable; Pump1/Flow is an Object",
    .right = "Both are Variables",
    .checkNode = checkMemberClass,
};

struct DeclaredType {
    Node type;
};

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
                .with(DeclaredType{declared});
            return;
        }
    }
}

Fixes fixMemberTypeDefinition(const Fault& fault)
{
    return {retypingFix(fault, fault.payload<DeclaredType>().type)};
}

constexpr Rule memberTypeDefinitionRule{
    .id = rule_id::memberTypeDefinition,
    .clause = "Part 3 §6.3.3.3, §6.4.3",
    .finds = "The type of an override or an instance's child is neither the declared one nor a subtype of it.",
    .reason = "A client relies on the members of the declared type.",
    .remedy = "Use the declared type or one of its subtypes.",
    .wrong = "PumpType/Flow is of AnalogItemType; Pump1/Flow is of BaseDataVariableType",
    .right = "Pump1/Flow is of AnalogItemType or a subtype",
    .field = "TypeDefinition",
    .checkNode = checkMemberType,
    .fixes = fixMemberTypeDefinition,
};

struct DeclaredReferenceType {
    Node type;
};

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
            .with(DeclaredReferenceType{member->referenceTypes.front()});
    }
}

Fixes fixMemberReferenceType(const Fault& fault)
{
    const Node type = fault.payload<DeclaredReferenceType>().type;
    return {{{FixId("set-reference-type"), tr("Use %1").arg(fault.name(type))},
             [node = fault.node, type](Transaction& transaction) { setParentReference(transaction, node, type); }}};
}

constexpr Rule memberReferenceTypeRule{
    .id = RuleId("member-reference-type"),
    .severity = Severity::Warning,
    .clause = "Part 3 §6.3.3.3",
    .finds = "A parent holds a declared member by none of the declared ReferenceTypes or their subtypes.",
    .reason = "A client that browses by the declared ReferenceType misses the member.",
    .remedy = "Use the declared ReferenceType.",
    .wrong = "PumpType HasComponent Motor; Pump1 Organizes Motor",
    .right = "Pump1 HasComponent Motor",
    .checkNode = checkMemberLink,
    .fixes = fixMemberReferenceType,
};

struct DeclaredModellingRule {
    Node modellingRule;
};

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
                .with(DeclaredModellingRule{declared});
            return;
        }
    }
}

Fixes fixModellingRuleLoosened(const Fault& fault)
{
    return {ruleFix(fault, fault.payload<DeclaredModellingRule>().modellingRule)};
}

constexpr Rule modellingRuleLoosenedRule{
    .id = RuleId("modelling-rule-loosened"),
    .clause = "Part 3 §6.4.4.2",
    .finds = "An override changes the ModellingRule other than from optional to mandatory.",
    .reason = "Instances of the subtype would break what the supertype promises.",
    .remedy = "Keep the declared rule, or make an optional member mandatory.",
    .wrong = "PumpType/Flow is Mandatory; BigPumpType/Flow is Optional",
    .right = "Both are Mandatory",
    .field = "ModellingRule",
    .checkNode = checkRuleNotLoosened,
    .fixes = fixModellingRuleLoosened,
};

} // namespace

Rules overrideRules()
{
    return {memberNodeclassRule, memberTypeDefinitionRule, memberReferenceTypeRule, modellingRuleLoosenedRule};
}

} // namespace uasmith
