#include "model/review/conformance.h"

#include "model/base/progress.h"
#include "model/query/signal_columns.h"
#include "model/types/depth.h"
#include "model/types/hierarchy.h"

namespace uasmith {
namespace {

bool hasTypeBeyondCore(const AddressSpace& space, Node node)
{
    const Node type = typeDefinition(space, node);
    return space.exists(type) && space.id(type).ns != Namespace::Core;
}

bool isPartOfAnotherDevice(const AddressSpace& space, Node node)
{
    for (std::size_t depth = 0; depth < deepestHierarchy && space.isOwn(node = ownerOf(space, node)); ++depth)
        if (hasTypeBeyondCore(space, node))
            return true;
    return false;
}

class Tallier {
public:
    explicit Tallier(const AddressSpace& space) : m_space(space), m_inheritance(space) {}

    std::pair<Conformance, ConformanceDetail> tally(Node node)
    {
        Conformance counts{node, typeDefinition(m_space, node)};
        ConformanceDetail detail;
        for (const Node type : std::views::reverse(supertypeChain(m_space, counts.type))) {
            if (m_space.exists(type) && !m_space.isOwn(type) && m_space.id(type).ns != Namespace::Core)
                counts.companionType = type;
        }
        const Nodes sources = m_inheritance.sourcesOf(node);
        for (const Node source : sources)
            if (!isInterface(m_space, source) || isInterfaceUsed(node, source))
                noteUnits(source, detail);
        detail.extra = extraChildrenOf(m_space, m_inheritance, node);
        const Nodes undeclared = detail.extra;
        for (const Member& member : membersOf(sources)) {
            const Node rule = modellingRule(m_space, member.first());
            const bool isMandatory = isRequired(m_space, member) || rule == ua::MandatoryPlaceholder;
            if (!isMandatory && rule != ua::Optional && rule != ua::OptionalPlaceholder)
                continue;
            const Nodes children = childrenFor(node, member, undeclared);
            Tally& tally = isMandatory ? counts.mandatory : counts.optional;
            ++tally.total;
            tally.present += children.empty() ? 0 : 1;
            if (children.empty() && isMandatory)
                detail.missing.push_back(member.first());
            if (children.empty())
                continue;
            for (const Node declaration : member.declarations)
                noteUnits(declaration, detail);
            if (!isMandatory)
                std::ranges::copy(children, std::back_inserter(detail.usedOptional));
            if (counts.companionType != Node::None && m_space.isOwn(member.declarations.back()))
                std::ranges::copy(children, std::back_inserter(detail.addedByType));
            std::erase_if(detail.extra,
                          [&children](Node child) { return std::ranges::binary_search(children, child); });
        }
        counts.extra = static_cast<std::uint32_t>(detail.extra.size());
        detail.units.sort();
        detail.units.removeDuplicates();
        return {counts, detail};
    }

private:
    const std::vector<Member>& membersOf(const Nodes& sources)
    {
        const auto known = m_members.find(sources);
        return known != m_members.end() ? known->second : m_members[sources] = m_inheritance.membersOf(sources);
    }

    /// A type often has Interfaces whose members are all optional. An instance without any of them claims nothing.
    bool isInterfaceUsed(Node node, Node interfaceType)
    {
        const std::vector<Reference>& declared = m_inheritance.declaredReferences(interfaceType);
        return declared.empty() || std::ranges::any_of(declared, [&](const Reference& member) {
                   return findChild(m_space, node, m_space[member.target].browseName) != Node::None;
               });
    }

    /// Sorted.
    Nodes childrenFor(Node node, const Member& member, const Nodes& undeclared) const
    {
        if (const Node child = findChild(m_space, node, member.name); child != Node::None)
            return {child};
        Nodes fillers;
        if (isFillable(m_space, member))
            std::ranges::copy_if(undeclared, std::back_inserter(fillers), [&](Node child) {
                return m_space.classOf(child) == m_space.classOf(member.first()) &&
                       isSubtypeOf(m_space, typeDefinition(m_space, child), typeDefinition(m_space, member.first()));
            });
        sortUnique(fillers);
        return fillers;
    }

    /// The core's units would be the same for every instance.
    void noteUnits(Node used, ConformanceDetail& detail) const
    {
        if (m_space.id(used).ns != Namespace::Core)
            detail.units += m_space.get<QStringList>(used, Attribute::Category);
    }

    const AddressSpace& m_space;
    Inheritance m_inheritance;
    std::map<Nodes, std::vector<Member>> m_members;
};

} // namespace

QString Tally::text() const
{
    return total == 0 ? QString() : tr("%1 of %2").arg(present).arg(total);
}

ConformanceDetail conformanceDetailOf(const AddressSpace& space, Node instance)
{
    return Tallier(space).tally(instance).second;
}

bool ConformanceSurvey::work(QDeadlineTimer deadline)
{
    constexpr std::uint32_t handlesPerLook = 256;
    Tallier tallier(m_space);
    for (; m_nextHandle < m_space.handleCount(); ++m_nextHandle) {
        if (m_nextHandle % handlesPerLook == handlesPerLook - 1) {
            if (deadline.hasExpired())
                return false;
            if (deadline.isForever()) // Whoever works in slices shows the progress between them.
                reportProgress(m_nextHandle, m_space.handleCount());
        }
        const auto node = Node(m_nextHandle);
        if (!m_space.isOwn(node) || !hasTypeBeyondCore(m_space, node) || enclosingType(m_space, node) != Node::None)
            continue;
        const auto [counts, detail] = tallier.tally(node);
        const bool isObject = m_space.classOf(node) == NodeClass::Object;
        if (!isObject && counts.mandatory.total + counts.optional.total == 0)
            continue;
        m_instances.push_back(counts);
        m_faultyCount += counts.lacksMembers() ? 1 : 0;
        if (isObject && !isPartOfAnotherDevice(m_space, node))
            m_devices.push_back(counts);
        for (const QString& unit : detail.units)
            ++m_units[unit];
    }
    return true;
}

QString ConformanceSurvey::summary() const
{
    if (m_instances.empty())
        return tr("No instance has a type from a companion model or from this file.");
    const QString count = counted(m_instances.size(), tr("1 instance has a type"), tr("%1 instances have types"));
    const QString faults =
        m_faultyCount == 0 ? tr("None lacks a mandatory member.")
                           : counted(m_faultyCount, tr("1 lacks mandatory members."), tr("%1 lack mandatory members."));
    return tr("%1 from companion models or from this file. %2").arg(count, faults);
}

QString identificationOf(const Model& model, Node device)
{
    const AddressSpace& space = model.space;
    Nodes members = childrenOf(space, device);
    for (const Node child : Nodes(members))
        if (space.nameOf(child) == "Identification")
            std::ranges::copy(childrenOf(space, child), std::back_inserter(members));
    SignalReader reader(model);
    QStringList texts;
    for (const std::string_view name : {"Manufacturer", "Model", "SerialNumber"})
        for (const Node member : members)
            if (space.nameOf(member) == name)
                texts.append(reader.text({member}, {SignalField::Value}).simplified());
    texts.removeAll(QString());
    texts.removeDuplicates();
    return texts.join(u" · "_s);
}

} // namespace uasmith
