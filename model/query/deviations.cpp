#include "model/query/deviations.h"

#include "model/base/progress.h"
#include "model/nodeset/node_markup.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/datum_editing.h"
#include "model/values/scalar.h"
#include <unordered_set>

namespace uasmith {
namespace {

/// Many published declarations have an empty text where they mean to have no value.
bool isBlankValue(const OptionalXmlValue& value)
{
    bool isBlank = true;
    if (value)
        forEachPart(*value, [&isBlank](const XmlValue& part) {
            isBlank = isBlank && !namesSomeNode(part) && (trimmed(part.text).empty() || part.name == "Locale");
        });
    return isBlank;
}

OptionalXmlValue declaredValueOf(const Model& model, Derivation& derivation, const Deviation& deviation)
{
    return isType(model.space.classOf(deviation.other)) ? model.valueOf(deviation.other)
                                                        : derivation.value(deviation.node);
}

class DeviationFinder {
public:
    explicit DeviationFinder(const Model& model) : m_model(model), m_space(model.space), m_derivation(model) {}

    void compare(Node node)
    {
        const Node declaration = m_derivation.declarationOf(node);
        if (declaration != Node::None)
            compareAttributes(node, declaration);
        if (m_space.classOf(node) == NodeClass::Variable)
            compareValue(node, declaration == Node::None ? typeDefinition(m_space, node) : declaration);
        compareMembers(node);
        compareReferences(node);
    }

    Deviations found;

private:
    using Kind = Deviation::Kind;

    void compareAttributes(Node node, Node declaration)
    {
        const auto compareOne = [&](Attribute attribute, bool isAddition) {
            if (infoOf(attribute).appliesTo(m_space.classOf(node)) &&
                m_derivation.adapted(node, attribute, m_space.attribute(node, attribute)) !=
                    m_derivation.attribute(node, attribute))
                found.push_back(
                    {.node = node, .kind = Kind::Attribute, .attribute = attribute, .isAddition = isAddition});
        };
        if (const Node type = typeDefinition(m_space, declaration);
            type != typeDefinition(m_space, node) && type != ua::BaseVariableType)
            found.push_back({.node = node, .kind = Kind::TypeDefinition, .other = type, .isAddition = true});
        for (const Attribute attribute : {Attribute::DataType, Attribute::ValueRank, Attribute::ArrayDimensions})
            compareOne(attribute, /*isAddition=*/true);
        for (const Attribute attribute : followingAttributes())
            compareOne(attribute, /*isAddition=*/false);
        compareOne(Attribute::Description, m_space[declaration].description == Symbol::Empty);
    }

    void compareValue(Node node, Node leader)
    {
        Deviation deviation{.node = node, .kind = Kind::Value, .other = leader};
        const OptionalXmlValue declared = declaredValueOf(m_model, m_derivation, deviation);
        const OptionalXmlValue present = m_model.valueOf(node);
        if ((isType(m_space.classOf(leader)) && !declared) || meanTheSame(m_model, node, present, declared) ||
            (isBlankValue(declared) && isBlankValue(present) && declared.has_value() == present.has_value()))
            return;
        const bool isNarrowed =
            m_space[node].dataType != m_space[leader].dataType || m_space[node].valueRank != m_space[leader].valueRank;
        deviation.isAddition =
            (isBlankValue(declared) && present) || (isNarrowed && (present || isType(m_space.classOf(leader))));
        found.push_back(deviation);
    }

    void compareMembers(Node node)
    {
        Inheritance& inheritance = m_derivation.inheritance();
        const std::vector<Member> members = inheritance.membersOf(inheritance.sourcesOf(node));
        for (const Member& member : members)
            if (enclosingType(m_space, node) == Node::None && isRequired(m_space, member) &&
                findChild(m_space, node, member.name) == Node::None)
                found.push_back({.node = node, .kind = Kind::MissingMember, .other = member.first()});
        if (members.empty())
            return;
        for (const Node child : extraChildrenOf(m_space, inheritance, node))
            found.push_back({.node = node, .kind = Kind::ExtraMember, .other = child, .isAddition = true});
        if (!hasChildrenInOrder(m_space, node, m_derivation.orderedChildren(node)))
            found.push_back({.node = node, .kind = Kind::Order});
    }

    void compareReferences(Node node)
    {
        const std::vector<Reference> declared = m_derivation.references(node);
        for (const Reference& reference : declared)
            if (!hasReferenceLike(m_space, reference))
                found.push_back({.node = node, .kind = Kind::MissingReference, .reference = reference});
        for (const Reference& reference : m_space.referencesOf(node, Direction::Forward))
            if (isCarriedOver(m_space, reference.type) && !contains(declared, reference))
                found.push_back(
                    {.node = node, .kind = Kind::ExtraReference, .reference = reference, .isAddition = true});
    }

    const Model& m_model;
    const AddressSpace& m_space;
    Derivation m_derivation;
};

QString flagNames(std::uint64_t bits, const QStringList& names)
{
    QStringList set;
    for (qsizetype bit = 0; bit < 32; ++bit)
        if ((bits >> bit & 1U) != 0)
            set.append(names.value(bit).isEmpty() ? tr("bit %1").arg(bit) : names[bit]);
    return set.isEmpty() ? tr("None") : set.join(", "_L1);
}

QString settingText(const AddressSpace& space, const AttributeInfo& info, const AttributeValue& value)
{
    const auto joinedTexts = [](const auto& items, const auto& textOf) {
        QStringList texts;
        for (const auto& item : items)
            texts.append(textOf(item));
        return texts.join("; "_L1);
    };
    return std::visit(Overloaded{[](bool flag) { return flag ? u"true"_s : u"false"_s; },
                                 [&](std::int64_t number) {
                                     return info.attribute == Attribute::ValueRank
                                                ? rankName(std::int32_t(number))
                                                : flagNames(std::uint64_t(number), info.names);
                                 },
                                 [](double number) { return toQt(numberText(number)); },
                                 [&](Node node) { return nodeName(space, node); },
                                 [](const Dimensions& dimensions) { return toQt(dimensionsText(dimensions)); },
                                 [&](const LocalizedTexts& texts) {
                                     return joinedTexts(texts, [](const LocalizedText& each) { return each.text; });
                                 },
                                 [&](const RolePermissions& permissions) {
                                     return joinedTexts(permissions, [&](const RolePermission& each) {
                                         return QString(nodeName(space, each.role) + ": "_L1 +
                                                        flagNames(each.permissions, permissionNames()));
                                     });
                                 },
                                 [&](const auto&) { return value == info.fallback ? QString() : tr("Some texts"); }},
                      value);
}

} // namespace

Nodes comparedNodesOf(const AddressSpace& space, Node node)
{
    const bool hasHeirs = holdsDeclarations(space, node);
    Nodes tops = hasHeirs ? overridesAndInstancesOf(space, node) : Nodes{node};
    // An override in a subtype is there in order to differ. A copy inside another type stands for that type's
    // instances.
    const Node type = enclosingType(space, node);
    std::erase_if(tops, [&](Node top) {
        return !space.isOwn(top) || (hasHeirs && isSubtypeOf(space, enclosingType(space, top), type));
    });
    Nodes nodes;
    std::unordered_set<Node> seen;
    for (const Node top : tops)
        for (const Node owned : ownedSubtree(space, top))
            if (space.isOwn(owned) && seen.insert(owned).second)
                nodes.push_back(owned);
    return nodes;
}

Deviations deviationsOf(const Model& model, const Nodes& nodes)
{
    DeviationFinder finder(model);
    for (std::size_t done = 0; done < nodes.size(); ++done) {
        reportProgress(done, nodes.size());
        finder.compare(nodes[done]);
    }
    return std::move(finder.found);
}

DeviationText describeDeviation(const Model& model, const Deviation& deviation)
{
    const AddressSpace& space = model.space;
    const Node node = deviation.node;
    Derivation derivation(model);
    const auto valueText = [&](const OptionalXmlValue& value) {
        return valueSummary(model, Codec(model).decode(value, valueTypeOf(space, node)));
    };
    const auto names = [&space](const Nodes& nodes) {
        QStringList texts;
        for (const Node each : nodes)
            texts.append(nodeName(space, each));
        return texts.join(", "_L1);
    };
    const AttributeInfo& info = infoOf(deviation.attribute);
    switch (deviation.kind) {
    case Deviation::Kind::MissingMember:
        return {tr("Member"), {}, nodeName(space, deviation.other)};
    case Deviation::Kind::ExtraMember:
        return {tr("Member"), nodeName(space, deviation.other), {}};
    case Deviation::Kind::TypeDefinition:
        return {u"TypeDefinition"_s, nodeName(space, typeDefinition(space, node)), nodeName(space, deviation.other)};
    case Deviation::Kind::Attribute:
        return {toQt(info.name), settingText(space, info, space.attribute(node, info.attribute)),
                settingText(space, info, derivation.attribute(node, info.attribute))};
    case Deviation::Kind::Value:
        return {u"Value"_s, valueText(model.valueOf(node)), valueText(declaredValueOf(model, derivation, deviation))};
    case Deviation::Kind::MissingReference:
        return {nodeName(space, deviation.reference.type), {}, nodePath(space, deviation.reference.target)};
    case Deviation::Kind::ExtraReference:
        return {nodeName(space, deviation.reference.type), nodePath(space, deviation.reference.target), {}};
    case Deviation::Kind::Order:
        break;
    }
    return {tr("Order of members"), names(childrenOf(space, node)), names(derivation.orderedChildren(node))};
}

Deviations leftBehindBy(const Model& model, const ChangeSet& changes)
{
    const AddressSpace& space = model.space;
    Deviations behind;
    Derivation derivation(model);
    for (const auto& [declaration, before] : changes.nodes) {
        const NodeData& now = space[declaration];
        const bool hasNewText = now.description != before.description;
        const bool hasNewValue = now.editedValue != before.editedValue || now.valueOffset != before.valueOffset;
        if (before.nodeClass != now.nodeClass || !(hasNewText || hasNewValue) ||
            modellingRule(space, declaration) == Node::None)
            continue;
        const OptionalXmlValue oldValue = hasNewValue ? model.valueOf(before) : std::nullopt;
        // Only what has the new setting, or is to get it, hands it on.
        std::unordered_set<Node> textLeaders{declaration};
        std::unordered_set<Node> valueLeaders{declaration};
        for (const Nodes& generation : byGeneration(space, overridesAndInstancesOf(space, declaration))) {
            for (const Node node : generation) {
                const Node leader = space.isOwn(node) ? derivation.declarationOf(node) : Node::None;
                if (hasNewText && textLeaders.contains(leader) && space[node].description == before.description) {
                    textLeaders.insert(node);
                    behind.push_back(
                        {.node = node, .kind = Deviation::Kind::Attribute, .attribute = Attribute::Description});
                }
                if (!hasNewValue || !valueLeaders.contains(leader))
                    continue;
                const OptionalXmlValue present = model.valueOf(node);
                if (meanTheSame(model, node, present, derivation.adapted(node, declaration, oldValue)) &&
                    !meanTheSame(model, node, present,
                                 derivation.adapted(node, declaration, model.valueOf(declaration)))) {
                    valueLeaders.insert(node);
                    behind.push_back({.node = node, .kind = Deviation::Kind::Value, .other = leader});
                }
            }
        }
    }
    return behind;
}

} // namespace uasmith
