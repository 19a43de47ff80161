#include "model/check/check.h"
#include "model/operations/relink.h"
#include "model/operations/variables.h"
#include "model/rules/common_fixes.h"
#include "model/rules/families.h"
#include "model/types/hierarchy.h"
#include "model/values/arguments.h"

namespace uasmith {
namespace {

void checkPropertyIsLeaf(RuleContext& context, const Reference& reference)
{
    const AddressSpace& space = context.space;
    if (space.classOf(reference.source) == NodeClass::Variable && isMemberReference(space, reference.type) &&
        isProperty(space, reference.source))
        context.report(tr("%1 is a Property, and a Property cannot have children such as %2.")
                           .arg(context.path(reference.source), context.name(reference.target)));
}

Fixes fixPropertyHasChildren(const FixContext& context)
{
    return {{{FixId("convert-to-datavariable"), tr("Convert to DataVariable")},
             [node = context.finding.reference->source](Transaction& transaction) {
                 convertVariable(transaction, node, VariableRole::DataVariable);
             }}};
}

constexpr Rule propertyHasChildrenRule{
    .id = rule_id::propertyHasChildren,
    .clause = "Part 3 §5.6.3",
    .finds = "A Property is the source of a hierarchical reference.",
    .reason = "Properties are leaves; clients do not browse below them.",
    .remedy = "Use a DataVariable, which can have children, in place of the Property.",
    .wrong = "Pump1 HasProperty Flow; Flow HasProperty EURange",
    .right = "Pump1 HasComponent Flow; Flow HasProperty EURange",
    .checkReference = checkPropertyIsLeaf,
    .fixes = fixPropertyHasChildren,
};

void checkVariableKind(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    if (space.classOf(node) == NodeClass::VariableType && space.supertype(node) == ua::PropertyType)
        context.report(tr("%1 derives from PropertyType, which can have no subtypes.").arg(context.path(node)));
    if (space.classOf(node) != NodeClass::Variable)
        return;
    bool isComponent = false;
    for (const Reference& reference : space.incoming(node))
        isComponent = isComponent || isSubtypeOf(space, reference.type, ua::HasComponent);
    const Node type = typeDefinition(space, node);
    const bool hasVariableType = space.classOf(type) == NodeClass::VariableType;
    if (isProperty(space, node)) {
        if (isComponent)
            context.report(tr("%1 is both a Property and a component.").arg(context.path(node)));
        else if (hasVariableType && type != ua::PropertyType)
            context.report(tr("%1 is a Property, so its type must be PropertyType, not %2.")
                               .arg(context.path(node), context.name(type)),
                           type);
    } else if (isComponent && hasVariableType && hasCompleteSupertypeChain(space, type) &&
               !isSubtypeOf(space, type, ua::BaseDataVariableType) &&
               !(type == ua::BaseVariableType && enclosingType(space, node) != Node::None)) {
        context.report(tr("%1 is a component, so its type must derive from BaseDataVariableType, which %2 does not.")
                           .arg(context.path(node), context.name(type)),
                       type);
    }
}

Fixes settlingVariableKind(const FixContext& context)
{
    const Node node = context.node;
    const Node type = context.finding.offendingNode;
    if (context.space.classOf(node) != NodeClass::Variable)
        return {{{FixId("set-supertype"), tr("Derive from BaseDataVariableType")},
                 [node](Transaction& transaction) { setSupertype(transaction, node, ua::BaseDataVariableType); }}};
    const auto relinking = [node](const FixTitle& title, Node referenceType) {
        return Fix{title, [=](Transaction& transaction) { setParentReference(transaction, node, referenceType); }};
    };
    if (type == Node::None)
        return {};
    if (isProperty(context.space, node))
        return {retypingFix(context, ua::PropertyType, safeIf(type == ua::BaseVariableType)),
                relinking({FixId("make-component"), tr("Make it a component")}, ua::HasComponent)};
    return {retypingFix(context, ua::BaseDataVariableType, safeIf(type == ua::BaseVariableType)),
            relinking({FixId("make-property"), tr("Make it a Property")}, ua::HasProperty)};
}

constexpr Rule variableKindRule{
    .id = RuleId("variable-kind"),
    .clause = "Part 3 §5.6.3, §5.6.4",
    .finds = "A Variable is both a Property and a component, or has the wrong type for its kind; or PropertyType has a "
             "subtype.",
    .reason = "Clients tell Properties from DataVariables by both the reference and the type.",
    .remedy = "Use HasProperty with PropertyType, or HasComponent with BaseDataVariableType or one of its subtypes.",
    .wrong = "Pump1 HasProperty Tag, of BaseDataVariableType",
    .right = "Pump1 HasProperty Tag, of PropertyType",
    .field = "TypeDefinition",
    .classes = valuedClasses,
    .readsOnlyForm = true,
    .checkNode = checkVariableKind,
    .fixes = settlingVariableKind,
};

template <class NameUser>
void reportIfNoDataType(RuleContext& context, Node dataType, const NameUser& user)
{
    if (context.space.classOf(dataType) != NodeClass::DataType && !context.model.isOfMissingModel(dataType))
        context.report(tr("%1 has the DataType %2, which is %3.")
                           .arg(user(), context.name(dataType),
                                context.space.exists(dataType) ? withArticle(kindName(context.space, dataType))
                                                               : tr("not defined")),
                       dataType);
}

std::vector<DataTypeField> fieldsOrArguments(RuleContext& context, Node node)
{
    if (context.space.classOf(node) == NodeClass::DataType)
        return ownFields(context.space, node);
    MethodArguments arguments = context.space[node].dataType == ua::Argument && context.value()
                                    ? argumentsIn(*context.value())
                                    : MethodArguments();
    // An id that nothing else mentions may be of a model that is missing.
    if (!context.model.missingModels.isEmpty())
        std::erase_if(arguments, [](const Argument& argument) { return argument.dataType == Node::None; });
    return arguments;
}

void checkDataTypeValid(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    if (hasValue(space.classOf(node)))
        reportIfNoDataType(context, space[node].dataType, [&] { return context.path(node); });
    for (const DataTypeField& field : fieldsOrArguments(context, node))

        reportIfNoDataType(context, field.dataType, [&] { return context.path(node) + u'.' + field.name; });
}

constexpr Rule datatypeInvalidRule{
    .id = rule_id::datatypeInvalid,
    .harm = Harm::Loading,
    .clause = "Part 3 §5.6.2",
    .finds = "The DataType of a Variable, VariableType, field or argument is not a DataType node.",
    .reason = "No value can be encoded for it.",
    .remedy = "Choose a DataType that exists.",
    .wrong = R"(DataType="i=85", which is the Objects folder)",
    .right = R"(DataType="i=11")",
    .field = "DataType",
    .classes = NodeClasses{NodeClass::Variable, NodeClass::VariableType, NodeClass::DataType},
    .readsOnlyForm = true,
    .checkNode = checkDataTypeValid,
};

void reportDimensions(RuleContext& context, const QString& user, std::int32_t valueRank, const Dimensions& dimensions)
{
    if (valueRank < rank::scalarOrArray)
        context.report(tr("%1 has the ValueRank %2, which is not defined.").arg(user, rankName(valueRank)));
    else if (!dimensions.empty() && std::cmp_not_equal(dimensions.size(), valueRank))
        context
            .report(tr("%1 has the ArrayDimensions %2, which do not go with the ValueRank \"%3\".")
                        .arg(user, toQt(dimensionsText(dimensions)), rankName(valueRank)))
            .about(std::pair<std::int64_t, std::int64_t>(valueRank, std::ssize(dimensions)));
}

void checkDimensions(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    const NodeData& data = space[node];
    if (hasValue(data.nodeClass) && (data.dimensions != Symbol::Empty || data.valueRank < rank::scalarOrArray))
        reportDimensions(context, context.path(node), data.valueRank,
                         space.get<Dimensions>(node, Attribute::ArrayDimensions));
    if (data.nodeClass != NodeClass::DataType)
        return;
    for (const DataTypeField& field : ownFields(space, node)) {
        const QString user = context.path(node) + u'.' + field.name;
        if (field.valueRank != rank::scalar && field.valueRank < 1)
            context.report(tr("%1 has the ValueRank \"%2\", but a field is a scalar or has fixed dimensions.")
                               .arg(user, rankName(field.valueRank)));
        else
            reportDimensions(context, user, field.valueRank, field.dimensions);
    }
}

Fixes fixingDimensions(const FixContext& context)
{
    if (!hasValue(context.space.classOf(context.node)) || context.space[context.node].valueRank < rank::scalarOrArray)
        return {};
    const auto dimensions = context.space.get<Dimensions>(context.node, Attribute::ArrayDimensions);

    return {settingFix({FixId("remove-dimensions"), tr("Remove the ArrayDimensions")}, context.node,
                       Attribute::ArrayDimensions, Dimensions()),
            settingFix({FixId("set-value-rank"), tr("Make it \"%1\"").arg(rankName(std::int32_t(dimensions.size())))},
                       context.node, Attribute::ValueRank, std::int64_t(dimensions.size()))};
}

constexpr Rule arrayDimensionsRule{
    .id = rule_id::arrayDimensions,
    .clause = "Part 3 §5.6.5, §8.6, §8.51",
    .finds = "ValueRank is undefined, or ArrayDimensions has not one entry for each dimension.",
    .reason = "Servers refuse the node.",
    .remedy = "Give one length for each dimension of the ValueRank (0 leaves it open), or none at all.",
    .wrong = R"(ValueRank="1" ArrayDimensions="2,3")",
    .right = R"(ValueRank="2" ArrayDimensions="2,3")",
    .field = "ArrayDimensions",
    .classes = NodeClasses{NodeClass::Variable, NodeClass::VariableType, NodeClass::DataType},
    .readsOnlyForm = true,
    .checkNode = checkDimensions,
    .fixes = fixingDimensions,
};

} // namespace

Rules variableRules()
{
    return {propertyHasChildrenRule, variableKindRule, datatypeInvalidRule, arrayDimensionsRule};
}

} // namespace uasmith
