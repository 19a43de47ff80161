#include "model/check/check.h"
#include "model/check/scope.h"
#include "model/rules/common_fixes.h"
#include "model/rules/families.h"
#include "model/types/hierarchy.h"

namespace uasmith {
namespace {

/// Whether an Object can be the target of HasModellingRule depends on its type.
void reachUsesOfRetypedObjects(Reach& reach)
{
    for (const Reference& changed : reach.changes.references)
        if (referenceGroupOf(changed.type) == ReferenceGroup::Classification &&
            reach.space.classOf(changed.source) == NodeClass::Object)
            for (const Reference& use : reach.space.incoming(changed.source, ReferenceGroup::Classification))
                reach.add(use);
}

/// What may stand at one end of a reference.
struct End {
    std::vector<NodeClass> classes; ///< Empty for any.
    Node ofType = Node::None;       ///< The node is, or is an instance of, this type or a subtype.
};

struct Endpoints {
    Node referenceType;
    End source;
    End target;
};

// Part 3 §7, Part 9 §5.12 and Part 16 §4.4. The first row that the reference's type derives from applies.
const std::vector<Endpoints>& endpointTable()
{
    using C = NodeClass;
    static const End objectOrType{{C::Object, C::ObjectType}};
    static const End container{{C::Object, C::ObjectType, C::View}};
    static const End transition{{C::Object}, ua::TransitionType};
    static const End state{{C::Object}, ua::StateType};
    static const End eventType{{C::ObjectType}, ua::BaseEventType};
    static const End variable{{C::Variable}};
    static const std::vector<Endpoints> table{
        {ua::HasArgumentDescription, {{C::Method}}, variable},
        {ua::HasAddIn, objectOrType, {{C::Object}}},
        {ua::HasComponent,
         {{C::Object, C::ObjectType, C::Variable, C::VariableType}},
         {{C::Object, C::Variable, C::Method}}},
        {ua::HasProperty, {}, variable},
        {ua::HasTypeDefinition, {{C::Object, C::Variable}}, {}},
        {ua::HasModellingRule, {{C::Object, C::Variable, C::Method}}, {{C::Object}, ua::ModellingRuleType}},
        {ua::Organizes, container, {}},
        {ua::HasSubtype, {{C::ObjectType, C::VariableType, C::DataType, C::ReferenceType}}, {}},
        {ua::HasInterface, objectOrType, {{C::ObjectType}, ua::BaseInterfaceType}},
        {ua::AlwaysGeneratesEvent, {{C::Method}}, eventType},
        // Objects and Variables are tolerated as sources: many published models have them.
        {ua::GeneratesEvent, {{C::ObjectType, C::VariableType, C::Method, C::Object, C::Variable}}, eventType},
        {ua::HasNotifier, container, {{C::Object}}},
        {ua::HasEventSource, container, {}},
        {ua::FromState, transition, state},
        {ua::ToState, transition, state},
        {ua::HasCause, transition, {}},
        {ua::HasEffect, transition, {}},
        {ua::HasCondition, {}, {{C::Object, C::ObjectType}, ua::ConditionType}},
        {ua::HasSubStateMachine, state, {{C::Object}, ua::StateMachineType}},
    };
    return table;
}

bool admits(const AddressSpace& space, const End& end, Node node)
{
    if (!space.exists(node))
        return true;
    if (!end.classes.empty() && !contains(end.classes, space.classOf(node)))
        return false;
    if (end.ofType == Node::None)
        return true;
    const Node type = isType(space.classOf(node)) ? node : typeDefinition(space, node);
    return isSubtypeOf(space, type, end.ofType) || !hasCompleteSupertypeChain(space, type);
}

QString describeEnd(const AddressSpace& space, const End& end)
{
    QStringList names;
    for (const NodeClass nodeClass : end.classes)
        names.append(toQt(className(nodeClass)));
    const QString last = names.takeLast();
    const QString classes = withArticle(names.isEmpty() ? last : tr("%1 or %2").arg(names.join(", "_L1), last));
    if (end.ofType == Node::None)
        return classes;
    return (isType(end.classes[0]) ? tr("%1 derived from %2") : tr("%1 of %2"))
        .arg(classes, nodeName(space, end.ofType));
}

/// For the types whose target depends on the source.
std::optional<NodeClass> demandedTarget(Node family, NodeClass source)
{
    if (source == NodeClass::Missing)
        return std::nullopt;
    if (family == ua::HasSubtype)
        return source;
    if (family == ua::HasTypeDefinition)
        return source == NodeClass::Object ? NodeClass::ObjectType : NodeClass::VariableType;
    return family == ua::HasComponent && hasValue(source) ? std::optional(NodeClass::Variable) : std::nullopt;
}

bool typeMayBeSource(const AddressSpace& space, const Reference& reference)
{
    const NodeClass source = space.classOf(reference.source);
    if ((source != NodeClass::ReferenceType && source != NodeClass::DataType) ||
        !hasCompleteSupertypeChain(space, reference.type))
        return true;
    const auto isA = [&](Node family) { return isSubtypeOf(space, reference.type, family); };
    return isA(ua::HasSubtype) || isA(ua::HasProperty) || isA(ua::IsDeprecated) ||
           (source == NodeClass::DataType && (isA(ua::HasEncoding) || isA(ua::HasDataTypeRefinement)));
}

void checkEndpoints(RuleContext& context, const Reference& reference)
{
    const AddressSpace& space = context.space;
    const Node source = reference.source;
    const Node target = reference.target;
    const auto refuse = [&](const QString& text, const End& end, Node node) {
        const bool isOfClass = contains(end.classes, space.classOf(node));
        context.report(text.arg(context.name(reference.type), describeEnd(space, end), context.path(node),
                                isOfClass ? tr("not") : withArticle(kindName(space, node))));
    };
    const auto& table = endpointTable();
    auto row = std::ranges::find(table, reference.type, &Endpoints::referenceType);
    if (row == table.end())
        row = std::ranges::find_if(
            table, [&](const Endpoints& each) { return isSubtypeOf(space, reference.type, each.referenceType); });
    if (row == table.end()) {
        if (!typeMayBeSource(space, reference))
            context.report(
                tr("%1 is %2, where no %3 reference can start.")
                    .arg(context.path(source), withArticle(kindName(space, source)), context.name(reference.type)));
        return;
    }
    const std::optional<NodeClass> demanded = demandedTarget(row->referenceType, space.classOf(source));
    const bool missesDemand = demanded && space.exists(target) && space.classOf(target) != *demanded;
    if (!admits(space, row->source, source))
        refuse(tr("%1 must start at %2, but %3 is %4."), row->source, source);
    else if (missesDemand && demanded == NodeClass::Variable)
        context.report(tr("%1 is %2, so its components must be Variables, which %3 is not.")
                           .arg(context.path(source), withArticle(kindName(space, source)), context.name(target)));
    else if (missesDemand)
        refuse(tr("%1 from here must lead to %2, but %3 is %4."), {{*demanded}}, target);
    else if (!admits(space, row->target, target))
        refuse(tr("%1 must lead to %2, but %3 is %4."), row->target, target);
    else if (row->referenceType == ua::HasInterface && isSubtypeOf(space, source, ua::BaseInterfaceType))
        context.report(
            tr("%1 is an Interface and cannot have one; it can only derive from one.").arg(context.path(source)));
    else if (row->referenceType == ua::HasSubStateMachine &&
             std::ranges::any_of(sourcesOf(space, target, reference.type), [&](Node state) {
                 return space[state].browseName !=
                        space[source].browseName; // A subtype repeats a state with its references.
             }))
        context.report(tr("%1 is the sub-state machine of more than one state.").arg(context.path(target)));
}

constexpr Rule referenceEndpointsRule{
    .id = rule_id::referenceEndpoints,
    .clause = "Part 3 §7",
    .finds = "The source or target of a reference is of a kind that its ReferenceType does not allow.",
    .reason = "Servers refuse the reference, and clients rely on what each ReferenceType connects.",
    .remedy = "Choose another ReferenceType or another node.",
    .wrong = "Pump1 HasProperty the Object Motor",
    .right = "Pump1 HasComponent the Object Motor",
    .readsOnlyForm = true,
    .checkReference = checkEndpoints,
    .reach = reachUsesOfRetypedObjects,
    .fixes = referenceRemovingFixes,
};

} // namespace

Rules endpointRules()
{
    return {referenceEndpointsRule};
}

} // namespace uasmith
