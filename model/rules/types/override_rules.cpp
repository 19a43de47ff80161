#include "model/check/check.h"
#include "model/operations/relink.h"
#include "model/rules/common_fixes.h"
#include "model/rules/families.h"
#include "model/types/hierarchy.h"

namespace uasmith {
namespace {

void checkMemberClass(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    for (const Node declaration : context.declarations()) {
        if (space.classOf(declaration) != space.classOf(node)) {
            context.report(tr("%1 is %2, but %3 declares %4.")
                               .arg(context.path(node), withArticle(toQt(className(space.classOf(node)))),
                                    context.path(declaration),
                                    withArticle(toQt(className(space.classOf(declaration))))));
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
    .needs = Need::Declarations,
    .readsOnlyForm = true,
    .checkNode = checkMemberClass,
};

struct DeclaredType {
    Node type;
};

void checkMemberType(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    const Node type = typeDefinition(space, node);
    for (const Node declaration : context.declarations()) {
        const Node declared = typeDefinition(space, declaration);
        if (space.classOf(declaration) == space.classOf(node) && space.exists(declared) &&
            !isSubtypeOf(space, type, declared) && hasCompleteSupertypeChain(space, type)) {
            context
                .report(
                    tr("%1 has the type %2, but %3 declares %4.")
                        .arg(context.path(node), context.name(type), context.path(declaration), context.name(declared)),
                    type)
                .with(DeclaredType{declared});
            return;
        }
    }
}

Fixes fixMemberTypeDefinition(const FixContext& context)
{
    return {retypingFix(context, context.payload<DeclaredType>().type)};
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
    .needs = Need::Declarations,
    .readsOnlyForm = true,
    .checkNode = checkMemberType,
    .fixes = fixMemberTypeDefinition,
};

struct DeclaredReferenceType {
    Node type;
};

void checkMemberReference(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    // Spares most nodes the lists below.
    const auto isAsDeclared = [&](const Reference& link) {
        const Member* member = context.inheritance.declaredMemberOf(link.source, space[node].browseName);
        return member && contains(member->referenceTypes, link.type);
    };
    const ReferenceStore::Range links = space.incoming(node);
    auto link = links.begin();
    const bool isFirstAsDeclared = isAsDeclared(*link);
    ++link;
    if (isFirstAsDeclared && link == links.end())
        return;
    const std::vector<Reference> references = parentReferences(space, node);
    for (const Node parent : parentsOf(space, node)) {
        const Member* member = context.inheritance.declaredMemberOf(parent, space[node].browseName);
        const auto fits = [&](const Reference& reference) {
            return reference.source == parent && std::ranges::any_of(member->referenceTypes, [&](Node declared) {
                       return isSubtypeOf(space, reference.type, declared);
                   });
        };
        if (!member || std::ranges::any_of(references, fits))
            continue;
        const Node used = std::ranges::find(references, parent, &Reference::source)->type;
        context
            .report(tr("%1 holds %2 by %3, but %4 declares %5.")
                        .arg(context.path(parent), context.name(node), context.name(used),
                             context.path(member->first()), context.name(member->referenceTypes.front())),
                    parent)
            .with(DeclaredReferenceType{member->referenceTypes.front()});
    }
}

Fixes fixMemberReferenceType(const FixContext& context)
{
    const Node type = context.payload<DeclaredReferenceType>().type;
    return {{{FixId("set-reference-type"), tr("Use %1").arg(context.name(type))},
             [node = context.node, type](Transaction& transaction) { setParentReference(transaction, node, type); }}};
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
    .needs = Need::Declarations,
    .readsOnlyForm = true,
    .checkNode = checkMemberReference,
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

void checkRuleNotLoosened(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    const Node rule = modellingRule(space, node);
    if (context.enclosingType() == Node::None)
        return;
    for (const Node declaration : context.declarations()) {
        const Node declared = modellingRule(space, declaration);
        if (!ruleMayReplace(rule, declared, space.classOf(node) == NodeClass::Method)) {
            context
                .report(
                    tr("%1 is %2, but %3 declares %4.")
                        .arg(context.path(node), context.name(rule), context.path(declaration), context.name(declared)),
                    rule)
                .with(DeclaredModellingRule{declared});
            return;
        }
    }
}

Fixes fixModellingRuleLoosened(const FixContext& context)
{
    return {modellingRuleFix(context, context.payload<DeclaredModellingRule>().modellingRule)};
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
    .needs = Need::ModellingRule,
    .checkNode = checkRuleNotLoosened,
    .fixes = fixModellingRuleLoosened,
};

} // namespace

Rules overrideRules()
{
    return {memberNodeclassRule, memberTypeDefinitionRule, memberReferenceTypeRule, modellingRuleLoosenedRule};
}

} // namespace uasmith
