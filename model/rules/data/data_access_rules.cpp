#include "model/rules/families.h"
#include "model/values/scalar.h"
#include "model/values/units.h"

#include <cmath>

namespace uasmith {
namespace {

void checkItemDataType(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    const Node dataType = space[node].dataType;
    const Node type = isType(space.classOf(node)) ? node : typeDefinition(space, node);
    if (!hasValue(space.classOf(node)) || !isSubtypeOf(space, type, ua::DataItemType) || space[dataType].isAbstract ||
        !isRooted(space, dataType))
        return;
    using B = Builtin;
    const Builtin builtin = builtinOf(space, dataType);
    if (isSubtypeOf(space, type, ua::MultiStateValueDiscreteType) && !isInteger(builtin))
        check.report(tr("%1 stands for states, so its DataType must be an integer, not %2.")
                         .arg(check.path(node), check.name(dataType)),
                     dataType);
    else if (isSubtypeOf(space, type, ua::ArrayItemType) && !isSubtypeOf(space, type, ua::XYArrayItemType) &&
             !contains(std::array{B::SByte, B::Int16, B::Int32, B::Int64, B::Float, B::Double}, builtin) &&
             !isSubtypeOf(space, dataType, ua::ComplexNumberType) &&
             !isSubtypeOf(space, dataType, ua::DoubleComplexNumberType))
        check.report(tr("%1 is an array item, which takes signed integers, Float, Double or complex numbers, not %2.")
                         .arg(check.path(node), check.name(dataType)),
                     dataType);
}

void checkPrecision(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    if (space[node].browseName.ns != Namespace::Core || space.nameOf(node) != "ValuePrecision")
        return;
    const Node owner = ownerOf(space, node);
    const Node dataType = space[owner].dataType;
    if (!hasValue(space.classOf(owner)) || !isRooted(space, dataType))
        return;
    const auto precision = parseNumber<double>(check.datum().xml.text);
    const bool isTime = builtinOf(space, dataType) == Builtin::DateTime;
    if (!isTime && dataType != ua::BaseDataType && !isSubtypeOf(space, dataType, ua::Number))
        check.report(tr("%1 has a ValuePrecision, which means nothing for its DataType %2.")
                         .arg(check.path(owner), check.name(dataType)));
    else if (precision && isTime && *precision <= 0)
        check.report(tr("%1 must be above 0, since for a DateTime it is a step in nanoseconds.").arg(check.path(node)));
    else if (precision && *precision != std::nearbyint(*precision))
        check
            .report(tr("%1 is %2, but it counts whole digits or nanoseconds.")
                        .arg(check.path(node), toQt(check.datum().xml.text)))
            .related = node;
}

template <class Visit>
void forEachOfType(const Datum& datum, Node type, const Visit& visit)
{
    if (datum.kind == Datum::Kind::Structure && datum.dataType == type)
        visit(datum);
    for (const Datum& item : datum.items)
        forEachOfType(item, type, visit);
}

void checkRanges(Check& check, Node node)
{
    forEachOfType(check.datum(), ua::Range, [&](const Datum& range) {
        if (range.items.size() == 2 && parseNumber<double>(range.items[0].xml.text).value_or(0) >
                                           parseNumber<double>(range.items[1].xml.text).value_or(0))
            check.report(tr("In %1, Low (%2) is above High (%3).")
                             .arg(check.path(node), toQt(range.items[0].xml.text), toQt(range.items[1].xml.text)));
    });
}

void checkUnits(Check& check, Node node)
{
    forEachOfType(check.datum(), ua::EUInformation, [&](const Datum& unit) {
        const std::int32_t id =
            unit.items.size() == 4 ? parseNumber<std::int32_t>(unit.items[1].xml.text).value_or(0) : 0;
        if (id == 0 || id == -1)
            return;
        const QString uri = toQt(trimmed(unit.items[0].xml.text));
        const std::vector<Unit>& official = check.model.officialUnits;
        const QString code = unitCodeOf(id);
        if (uri != uneceUri && (uri.isEmpty() || uri.contains("cefact"_L1, Qt::CaseInsensitive)))
            check
                .report(tr("The unit in %1 has the NamespaceUri \"%2\" in place of %3.")
                            .arg(check.path(node), uri, uneceUri))
                .related = node;
        else if (uri == uneceUri &&
                 (code.isEmpty() ||
                  (!official.empty() && std::ranges::find(official, code, &Unit::code) == official.end())))
            check.report(tr("The UnitId %1 in %2 is no UNECE code.").arg(QString::number(id), check.path(node)));
    });
}

void checkPropertyName(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    const AttributeInfo* attribute =
        space.classOf(node) == NodeClass::Variable ? attributeNamed(space.nameOf(node)) : nullptr;
    // These belong to the file format, not to the nodes of a server.
    constexpr Attribute notAttributes[] = {Attribute::SymbolicName, Attribute::ParentNodeId, Attribute::ReleaseStatus,
                                           Attribute::Purpose,      Attribute::Category,     Attribute::Documentation,
                                           Attribute::Translation,  Attribute::Definition};
    if (!attribute || contains(notAttributes, attribute->attribute) || !isProperty(space, node) ||
        !check.declarations().empty())
        return;
    if (const Node owner = ownerOf(space, node);
        attribute->appliesTo(space.classOf(owner)) && space.id(node).ns != Namespace::Core)
        check
            .report(
                tr("The Property %1 repeats an Attribute that %2 has anyway.").arg(check.path(node), check.name(owner)))
            .related = owner;
}

void checkTypeUsed(Check& check, Node type)
{
    const AddressSpace& space = check.space;
    if (space.classOf(type) != NodeClass::VariableType || space.id(type).ns == Namespace::Core ||
        !targetsOf(space, type, ua::HasSubtype).empty())
        return;
    const Node standard = space.supertype(type);
    const std::size_t uses = sourcesOf(space, type, ua::HasTypeDefinition).size();
    if (uses < 2 && space.exists(standard) && !space.isOwn(standard) && !space[standard].isAbstract &&
        extraChildrenOf(space, check.inheritance, type).empty())
        check
            .report((uses == 0 ? tr("%1 is not used and adds no members to %2.")
                               : tr("%1 is used only once and adds no members to %2."))
                        .arg(check.name(type), check.name(standard)))
            .related = standard;
}

/// Each Variable with a substructure of its own is noted here; groupCandidates() keeps those that repeat.
void noteSubstructure(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    const ReferenceStore::Range links = space.outgoing(node);
    if (space.classOf(node) != NodeClass::Variable || links.begin() == links.end() ||
        space.id(node).ns == Namespace::Core)
        return;
    std::size_t shape = 0;
    for (const Node child : extraChildrenOf(space, check.inheritance, node))
        if (space[child].browseName.ns != Namespace::Core &&
            typeDefinition(space, child) != ua::DataTypeDescriptionType)
            shape += qHashMulti(0, space[child].browseName.key(), uint(space[child].dataType),
                                uint(typeDefinition(space, child)));
    if (shape != 0 && !isProperty(space, node))
        check.report({}).detail = qHashMulti(0, shape, uint(typeDefinition(space, node)));
}

void groupCandidates(const Model& model, Findings& findings)
{
    std::ranges::sort(findings, {}, [](const Finding& finding) { return std::pair(finding.detail, finding.node); });
    Findings groups;
    for (Finding& finding : findings) {
        if (groups.empty() || groups.back().detail != finding.detail)
            groups.push_back(finding);
        groups.back().group.push_back(finding.node);
    }
    std::erase_if(groups, [](const Finding& finding) { return finding.group.size() < 2; });
    for (Finding& finding : groups)
        finding.message = counted(finding.group.size() - 1, tr("@ and 1 more Variable repeat one substructure."),
                                  tr("@ and %1 more Variables repeat one substructure."))
                              .replace(u'@', nodePath(model.space, finding.node));
    findings = std::move(groups);
}

} // namespace

Rules dataAccessRules()
{
    return {
        {.id = "dataitem-datatype",
         .clause = "Part 8 §5.3.3, §5.3.4",
         .finds = "A MultiStateValueDiscrete Variable is not an integer, or an array item has a DataType that Part 8 "
                  "does not allow.",
         .reason = "Clients that draw such items handle only the listed types.",
         .remedy = "Use an integer for states, and SByte, Int16, Int32, Int64, Float, Double or a complex number for "
                   "array items.",
         .field = "DataType",
         .checkNode = checkItemDataType},
        {.id = "value-precision",
         .severity = Severity::Warning,
         .clause = "Part 8 §5.3.1",
         .finds = "ValuePrecision is fractional, is not positive for a DateTime, or is on a Variable that is neither a "
                  "number nor a "
                  "DateTime.",
         .reason =
             "It counts digits after the decimal point, or nanoseconds; it is not the size of a step such as 0.01.",
         .remedy = "Give the number of digits: 2 for hundredths, -2 for hundreds.",
         .field = "Value",
         .checkNode = checkPrecision},
        {.id = "range-inverted",
         .severity = Severity::Warning,
         .clause = "Part 8 §5.6.2",
         .finds = "The Low of a Range is above its High.",
         .reason = "Scales and deadbands come out wrong.",
         .remedy = "Swap the two.",
         .field = "Value",
         .checkNode = checkRanges},
        {.id = "unit-unknown",
         .severity = Severity::Warning,
         .clause = "Part 8 §5.6.3",
         .finds = "A UnitId is no UNECE code, or the unit's NamespaceUri is empty or misspelt. Codes are checked "
                  "against the official "
                  "table if a library folder has it, and else by their form.",
         .reason = "Clients convert and compare units by URI and id.",
         .remedy = "Choose the unit anew in the picker.",
         .field = "Value",
         .checkNode = checkUnits},
        {.id = "property-duplicates-attribute",
         .severity = Severity::Advice,
         .clause = "Part 3 §4.4.2",
         .finds = "A Property has the name of an Attribute of its parent, such as Description.",
         .reason = "Every client reads the Attribute; few will look for the Property, and the two can disagree.",
         .remedy = "Use the Attribute.",
         .checkNode = checkPropertyName},
        {.id = "variable-type-rarely-used",
         .severity = Severity::Advice,
         .clause = "Part 3 §A.4",
         .finds = "A VariableType adds no members to a standard one, has no subtype, and has fewer than two uses.",
         .reason = "Clients know the standard types; each further one is more to learn.",
         .remedy = "Use the standard type, and set DataType and ValueRank on the Variable.",
         .checkNode = checkTypeUsed},
        {.id = "variable-type-candidate",
         .severity = Severity::Advice,
         .clause = "Part 3 §A.4",
         .finds = "Several Variables have the same children beyond those of their type.",
         .reason = "A VariableType tells clients about the substructure once, and keeps the Variables alike.",
         .remedy = "Extract a VariableType from them.",
         .checkNode = noteSubstructure,
         .consolidate = groupCandidates},
    };
}

} // namespace uasmith
