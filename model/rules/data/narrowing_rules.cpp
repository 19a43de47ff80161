#include "model/check/check.h"
#include "model/rules/common_fixes.h"
#include "model/rules/families.h"
#include "model/types/hierarchy.h"

namespace uasmith {
namespace {

/// The declaration, VariableType or supertype that a node does not narrow.
struct NotNarrowed {
    Node base;
};

/// Reports on the first node, of those that a Variable or VariableType may only narrow, for which `reports` gives true.
template <class Report>
void checkAgainstBases(RuleContext& context, Node node, const Report& reports)
{
    const AddressSpace& space = context.space;

    const bool isInstance = space.classOf(node) == NodeClass::Variable;
    if (isInstance)
        for (const Node declaration : context.declarations())
            if (space.classOf(declaration) == NodeClass::Variable && reports(declaration))
                return;
    if (const Node type = isInstance ? typeDefinition(space, node) : space.supertype(node);
        space.classOf(type) == NodeClass::VariableType)
        reports(type);
}

void checkDataTypeNarrowed(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    checkAgainstBases(context, node, [&](Node base) {
        const Node dataType = space[node].dataType;
        const Node declared = space[base].dataType;
        if (isSubtypeOf(space, dataType, declared) || !isSubtypeOf(space, dataType, ua::BaseDataType) ||
            space.classOf(declared) != NodeClass::DataType)
            return false;
        context
            .report(tr("%1 has DataType %2, but %3 declares %4.")
                        .arg(context.path(node), context.name(dataType), context.path(base), context.name(declared)),
                    dataType)
            .with(NotNarrowed{base});
        return true;
    });
}

Fixes takingDeclared(const FixContext& context, Attribute attribute, const FixTitle& title)
{
    return {settingFix(title, context.node, attribute,
                       context.space.attribute(context.payload<NotNarrowed>().base, attribute))};
}

Fixes fixDatatypeNotNarrowed(const FixContext& context)
{
    return takingDeclared(context, Attribute::DataType,
                          {FixId("set-datatype"), tr("Use %1").arg(context.name(
                                                      context.space[context.payload<NotNarrowed>().base].dataType))});
}

constexpr Rule datatypeNotNarrowedRule{
    .id = RuleId("datatype-not-narrowed"),
    .clause = "Part 3 §6.2.8",
    .finds = "A DataType is neither that of the declaration, VariableType or supertype nor a subtype of it.",
    .reason = "A client written for the type would get values that it cannot handle.",
    .remedy = "Use the declared DataType or one of its subtypes.",
    .wrong = "PumpType/Flow is a Number; Pump1/Flow is a String",
    .right = "PumpType/Flow is a Number; Pump1/Flow is a Double",
    .field = "DataType",
    .classes = valuedClasses,
    .readsOnlyForm = true,
    .checkNode = checkDataTypeNarrowed,
    .fixes = fixDatatypeNotNarrowed,
};

void checkRankNarrowed(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    checkAgainstBases(context, node, [&](Node base) {
        if (rankNarrows(space[node].valueRank, space[base].valueRank))
            return false;
        context
            .report(tr("%1 has ValueRank \"%2\", but %3 declares \"%4\".")
                        .arg(context.path(node), rankName(space[node].valueRank), context.path(base),
                             rankName(space[base].valueRank)))
            .about(std::int64_t(space[node].valueRank))
            .with(NotNarrowed{base});
        return true;
    });
}

Fixes fixValuerankNotNarrowed(const FixContext& context)
{
    return takingDeclared(
        context, Attribute::ValueRank,
        {FixId("set-value-rank"),
         tr("Make it \"%1\"").arg(rankName(context.space[context.payload<NotNarrowed>().base].valueRank))});
}

constexpr Rule valuerankNotNarrowedRule{
    .id = RuleId("valuerank-not-narrowed"),
    .clause = "Part 3 §6.2.8",
    .finds = "A ValueRank allows shapes that the declaration, VariableType or supertype does not.",
    .reason = "A client written for the type would get a shape that it cannot handle, and servers drop the node.",
    .remedy = "Use the declared ValueRank or a narrower one.",
    .wrong = "PumpType/Flow is a scalar; Pump1/Flow is an array",
    .right = "PumpType/Flow is a scalar; Pump1/Flow is a scalar",
    .field = "ValueRank",
    .classes = valuedClasses,
    .readsOnlyForm = true,
    .checkNode = checkRankNarrowed,
    .fixes = fixValuerankNotNarrowed,
};

void checkDimensionsNarrowed(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    checkAgainstBases(context, node, [&](Node base) {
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
        context
            .report(tr("%1 has ArrayDimensions %2, but %3 declares %4.")
                        .arg(context.path(node), written, context.path(base), toQt(dimensionsText(declared))))
            .about(written)
            .with(NotNarrowed{base});
        return true;
    });
}

Fixes fixArraydimensionsNotNarrowed(const FixContext& context)
{
    return takingDeclared(context, Attribute::ArrayDimensions,
                          {FixId("set-dimensions"), tr("Use the declared lengths")});
}

constexpr Rule arraydimensionsNotNarrowedRule{
    .id = RuleId("arraydimensions-not-narrowed"),
    .clause = "Part 3 §6.2.8",
    .finds = "A length that the declaration, VariableType or supertype fixes is changed or dropped.",
    .reason = "Clients size their buffers by the declared lengths.",
    .remedy = "Keep the declared lengths; only a 0 may be replaced.",
    .wrong = "TripleType has ArrayDimensions 3; its instance has 4",
    .right = "TripleType has ArrayDimensions 3; its instance has 3",
    .field = "ArrayDimensions",
    .classes = valuedClasses,
    .readsOnlyForm = true,
    .checkNode = checkDimensionsNarrowed,
    .fixes = fixArraydimensionsNotNarrowed,
};

} // namespace

Rules narrowingRules()
{
    return {datatypeNotNarrowedRule, valuerankNotNarrowedRule, arraydimensionsNotNarrowedRule};
}

} // namespace uasmith
