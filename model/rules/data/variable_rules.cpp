#include "model/rules/families.h"
#include "model/types/builtin.h"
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

void reportDimensions(Check& check, const QString& user, std::int32_t valueRank, const Dimensions& dimensions)
{
    if (valueRank < rank::scalarOrArray)
        check.report(tr("%1 has the ValueRank %2, which is not defined.").arg(user, rankName(valueRank)));
    else if (!dimensions.empty() && std::cmp_not_equal(dimensions.size(), valueRank))
        check
            .report(tr("%1 has the ArrayDimensions %2, which do not go with the ValueRank \"%3\".")
                        .arg(user, toQt(dimensionsText(dimensions)), rankName(valueRank)))
            .detail = qHashMulti(0, valueRank, dimensions.size());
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

/// Reports on the first node, of those that a Variable or VariableType may only narrow, that `fault` objects to.
template <class Fault>
void checkAgainstBases(Check& check, Node node, const Fault& fault)
{
    const AddressSpace& space = check.space;
    if (!hasValue(space.classOf(node)))
        return;
    const bool isInstance = space.classOf(node) == NodeClass::Variable;
    if (isInstance)
        for (const Node declaration : check.declarations())
            if (space.classOf(declaration) == NodeClass::Variable && fault(declaration))
                return;
    if (const Node type = isInstance ? typeDefinition(space, node) : space.supertype(node);
        space.classOf(type) == NodeClass::VariableType)
        fault(type);
}

void checkDataTypeNarrowed(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    checkAgainstBases(check, node, [&](Node base) {
        const Node dataType = space[node].dataType;
        const Node declared = space[base].dataType;
        if (isSubtypeOf(space, dataType, declared) || !isSubtypeOf(space, dataType, ua::BaseDataType) ||
            space.classOf(declared) != NodeClass::DataType)
            return false;
        check
            .report(tr("%1 has DataType %2, but %3 declares %4.")
                        .arg(check.path(node), check.name(dataType), check.path(base), check.name(declared)),
                    dataType)
            .related = base;
        return true;
    });
}

void checkRankNarrowed(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    checkAgainstBases(check, node, [&](Node base) {
        if (rankNarrows(space[node].valueRank, space[base].valueRank))
            return false;
        check
            .report(tr("%1 has ValueRank \"%2\", but %3 declares \"%4\".")
                        .arg(check.path(node), rankName(space[node].valueRank), check.path(base),
                             rankName(space[base].valueRank)))
            .about(base, static_cast<std::uint32_t>(space[node].valueRank));
        return true;
    });
}

void checkDimensionsNarrowed(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    checkAgainstBases(check, node, [&](Node base) {
        if (space[base].dimensions == Symbol::Empty || space[base].dimensions == space[node].dimensions ||
            space[base].dataType == ua::Argument || space[node].valueRank != space[base].valueRank)
            return false;
        const auto declared = space.get<Dimensions>(base, Attribute::ArrayDimensions);
        auto dimensions = space.get<Dimensions>(node, Attribute::ArrayDimensions);
        const QString written = dimensions.empty() ? tr("none") : toQt(dimensionsText(dimensions));
        dimensions.resize(declared.size());
        if (std::ranges::equal(declared, dimensions,
                               [](auto fixed, auto given) { return fixed == 0 || fixed == given; }) ||
            std::cmp_not_equal(declared.size(), space[base].valueRank))
            return false;
        check
            .report(tr("%1 has ArrayDimensions %2, but %3 declares %4.")
                        .arg(check.path(node), written, check.path(base), toQt(dimensionsText(declared))))
            .about(base, qHash(written));
        return true;
    });
}

} // namespace

Rules variableRules()
{
    return {
        {.id = "property-has-children",
         .clause = "Part 3 §5.6.3",
         .finds = "A Property is the source of a hierarchical reference.",
         .reason = "Properties are leaves; clients do not browse below them.",
         .remedy = "Use a DataVariable, which can have children, in place of the Property.",
         .checkReference = checkPropertyIsLeaf},
        {.id = "variable-kind",
         .clause = "Part 3 §5.6.3, §5.6.4",
         .finds =
             "A Variable is both a Property and a component, or has the wrong type for its kind; or PropertyType has "
             "a subtype.",
         .reason = "Clients tell Properties from DataVariables by both the reference and the type.",
         .remedy =
             "Use HasProperty with PropertyType, or HasComponent with BaseDataVariableType or one of its subtypes.",
         .field = "TypeDefinition",
         .checkNode = checkVariableKind},
        {.id = "datatype-invalid",
         .clause = "Part 3 §5.6.2",
         .finds = "The DataType of a Variable, VariableType, field or argument is no DataType node.",
         .reason = "No value can be encoded for it.",
         .remedy = "Choose a DataType that exists.",
         .field = "DataType",
         .checkNode = checkDataTypeValid},
        {.id = "array-dimensions",
         .clause = "Part 3 §5.6.5, §8.6, §8.51",
         .finds = "ValueRank is undefined, or ArrayDimensions has not one entry for each dimension.",
         .reason = "Servers refuse the node.",
         .remedy = "Give one length for each dimension of the ValueRank (0 leaves it open), or none at all.",
         .field = "ArrayDimensions",
         .checkNode = checkDimensions},
        {.id = "datatype-not-narrowed",
         .clause = "Part 3 §6.2.8",
         .finds = "A DataType is neither that of the declaration, VariableType or supertype nor a subtype of it.",
         .reason = "A client written for the type would get values that it cannot handle.",
         .remedy = "Use the declared DataType or one of its subtypes.",
         .field = "DataType",
         .checkNode = checkDataTypeNarrowed},
        {.id = "valuerank-not-narrowed",
         .clause = "Part 3 §6.2.8",
         .finds = "A ValueRank allows shapes that the declaration, VariableType or supertype does not.",
         .reason = "A client written for the type would get a shape that it cannot handle, and servers drop the node.",
         .remedy = "Use the declared ValueRank or a narrower one.",
         .field = "ValueRank",
         .checkNode = checkRankNarrowed},
        {.id = "arraydimensions-not-narrowed",
         .clause = "Part 3 §6.2.8",
         .finds = "A length that the declaration, VariableType or supertype fixes is changed or dropped.",
         .reason = "Clients size their buffers by the declared lengths.",
         .remedy = "Keep the declared lengths; only a 0 may be replaced.",
         .field = "ArrayDimensions",
         .checkNode = checkDimensionsNarrowed},
    };
}

} // namespace uasmith
