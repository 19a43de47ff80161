#include "model/check/check.h"
#include "model/operations/relink.h"
#include "model/operations/variables.h"
#include "model/rules/common_fixes.h"
#include "model/rules/families.h"
#include "model/types/hierarchy.h"
#include "model/values/arguments.h"

namespace uasmith {
namespace {

void checkPropertyIsLeaf(Check& check, const Reference& reference)
{
    const AddressSpace& space = check.space;
    if (space.classOf(reference.source) == NodeClass::Variable && isMemberReference(space, reference.type) &&
        isProperty(space, reference.source))
        check.report(tr("%1 is a Property, and a Property cannot have children such as %2.")
                         .arg(check.path(reference.source), check.name(reference.target)));
}

Fixes fixPropertyHasChildren(const Fault& fault)
{
    return {{{FixId("convert-to-datavariable"), tr("Convert to DataVariable")},
             [node = fault.finding.reference->source](Transaction& transaction) {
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

void checkVariableKind(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    if (space.classOf(node) == NodeClass::VariableType && space.supertype(node) == ua::PropertyType)
        check.report(tr("%1 derives from PropertyType, which can have no subtypes.").arg(check.path(node)));
    if (space.classOf(node) != NodeClass::Variable)
        return;
    bool isComponent = false;
    for (const Reference& link : space.incoming(node))
        isComponent = isComponent || isSubtypeOf(space, link.type, ua::HasComponent);
    const Node type = typeDefinition(space, node);
    const bool hasVariableType = space.classOf(type) == NodeClass::VariableType;
    if (isProperty(space, node)) {
        if (isComponent)
            check.report(tr("%1 is both a Property and a component.").arg(check.path(node)));
        else if (hasVariableType && type != ua::PropertyType)
            check.report(tr("%1 is a Property, so its type must be PropertyType, not %2.")
                             .arg(check.path(node), check.name(type)),
                         type);
    } else if (isComponent && hasVariableType && isRooted(space, type) &&
               !isSubtypeOf(space, type, ua::BaseDataVariableType) &&
               !(type == ua::BaseVariableType && enclosingType(space, node) != Node::None)) {
        check.report(tr("%1 is a component, so its type must derive from BaseDataVariableType, which %2 does not.")
                         .arg(check.path(node), check.name(type)),
                     type);
    }
}

Fixes settlingVariableKind(const Fault& fault)
{
    const Node node = fault.node;
    const Node type = fault.finding.culprit;
    if (fault.space.classOf(node) != NodeClass::Variable)
        return {{{FixId("set-supertype"), tr("Derive from BaseDataVariableType")},
                 [node](Transaction& transaction) { setSupertype(transaction, node, ua::BaseDataVariableType); }}};
    const auto relinking = [node](const FixTitle& title, Node referenceType) {
        return Fix{title, [=](Transaction& transaction) { setParentReference(transaction, node, referenceType); }};
    };
    if (type == Node::None)
        return {};
    if (isProperty(fault.space, node))
        return {retypingFix(fault, ua::PropertyType, safeIf(type == ua::BaseVariableType)),
                relinking({FixId("make-component"), tr("Make it a component")}, ua::HasComponent)};
    return {retypingFix(fault, ua::BaseDataVariableType, safeIf(type == ua::BaseVariableType)),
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
    .checkNode = checkVariableKind,
    .fixes = settlingVariableKind,
};

void reportIfNoDataType(Check& check, Node dataType, const std::function<QString()>& user)
{
    if (check.space.classOf(dataType) != NodeClass::DataType && !check.model.isOfMissingModel(dataType))
        check.report(
            tr("%1 has the DataType %2, which is %3.")
                .arg(user(), check.name(dataType),
                     check.space.exists(dataType) ? withArticle(kindName(check.space, dataType)) : tr("not defined")),
            dataType);
}

std::vector<Field> fieldsOrArguments(Check& check, Node node)
{
    if (check.space.classOf(node) == NodeClass::DataType)
        return ownFields(check.space, node);
    MethodArguments arguments =
        check.space[node].dataType == ua::Argument && check.value() ? argumentsIn(*check.value()) : MethodArguments();
    // An id that nothing else mentions may be of a model that is missing.
    if (!check.model.missingModels.isEmpty())
        std::erase_if(arguments, [](const Argument& argument) { return argument.dataType == Node::None; });
    return arguments;
}

void checkDataTypeValid(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    if (hasValue(space.classOf(node)))
        reportIfNoDataType(check, space[node].dataType, [&] { return check.path(node); });
    for (const Field& field : fieldsOrArguments(check, node))

        reportIfNoDataType(check, field.dataType, [&] { return check.path(node) + u'.' + field.name; });
}

constexpr Rule datatypeInvalidRule{
    .id = rule_id::datatypeInvalid,
    .clause = "Part 3 §5.6.2",
    .finds = "The DataType of a Variable, VariableType, field or argument is no DataType node.",
    .reason = "No value can be encoded for it.",
    .remedy = "Choose a DataType that exists.",
    .wrong = R"(DataType="i=85", which is the Objects folder)",
    .right = R"(DataType="i=11")",
    .field = "DataType",
    .checkNode = checkDataTypeValid,
};

void reportDimensions(Check& check, const QString& user, std::int32_t valueRank, const Dimensions& dimensions)
{
    if (valueRank < rank::scalarOrArray)
        check.report(tr("%1 has the ValueRank %2, which is not defined.").arg(user, rankName(valueRank)));
    else if (!dimensions.empty() && std::cmp_not_equal(dimensions.size(), valueRank))
        check
            .report(tr("%1 has the ArrayDimensions %2, which do not go with the ValueRank \"%3\".")
                        .arg(user, toQt(dimensionsText(dimensions)), rankName(valueRank)))
            .about(std::pair<std::int64_t, std::int64_t>(valueRank, std::ssize(dimensions)));
}

void checkDimensions(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    const NodeData& data = space[node];
    if (hasValue(data.nodeClass) && (data.dimensions != Symbol::Empty || data.valueRank < rank::scalarOrArray))
        reportDimensions(check, check.path(node), data.valueRank,
                         space.get<Dimensions>(node, Attribute::ArrayDimensions));
    if (data.nodeClass != NodeClass::DataType)
        return;
    for (const Field& field : ownFields(space, node)) {
        const QString user = check.path(node) + u'.' + field.name;
        if (field.valueRank != rank::scalar && field.valueRank < 1)
            check.report(tr("%1 has the ValueRank \"%2\", but a field is a scalar or has fixed dimensions.")
                             .arg(user, rankName(field.valueRank)));
        else
            reportDimensions(check, user, field.valueRank, field.dimensions);
    }
}

Fixes mendingDimensions(const Fault& fault)
{
    if (!hasValue(fault.space.classOf(fault.node)) || fault.space[fault.node].valueRank < rank::scalarOrArray)
        return {};
    const auto dimensions = fault.space.get<Dimensions>(fault.node, Attribute::ArrayDimensions);

    return {settingFix({FixId("remove-dimensions"), tr("Remove the ArrayDimensions")}, fault.node,
                       Attribute::ArrayDimensions, Dimensions()),
            settingFix({FixId("set-value-rank"), tr("Make it \"%1\"").arg(rankName(std::int32_t(dimensions.size())))},
                       fault.node, Attribute::ValueRank, std::int64_t(dimensions.size()))};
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
    .checkNode = checkDimensions,
    .fixes = mendingDimensions,
};

} // namespace

Rules variableRules()
{
    return {propertyHasChildrenRule, variableKindRule, datatypeInvalidRule, arrayDimensionsRule};
}

} // namespace uasmith
