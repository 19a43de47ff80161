#include "model/merge/merge_side.h"

#include "model/types/hierarchy.h"

namespace uasmith {
namespace {

/// The references that one file states and the other does not have.
std::vector<Reference> referencesOnlyIn(const AddressSpace& space, const AddressSpace& other, const Nodes& counterparts)
{
    std::vector<Reference> references;
    const auto there = [&counterparts](Node node) { return counterparts[std::size_t(node)]; };
    space.references().forEach([&](const Reference& reference, WrittenOn writtenOn) {
        if (writtenOn.byEditedFile() &&
            !other.has({there(reference.source), there(reference.type), there(reference.target)}))
            references.push_back(reference);
    });
    return references;
}

} // namespace

MergeSide::MergeSide(const Model& baseModel, const Model& sideModel)
    : base(baseModel),
      model(sideModel),
      baseReader(base, model),
      reader(model, base),
      m_toBase(model.space.handleCount(), Node::None)
{
    const Matching matching(base, model, Matching::Trust::Ids);
    matching.alignSpellings(baseReader, reader);
    for (std::uint32_t handle = 0; handle < base.space.handleCount(); ++handle)
        m_fromBase.push_back(matching.withSameId(Node(handle)));
    for (const Node old : matching.oldNodes()) {
        m_fromBase[std::size_t(old)] = matching.newOf(old);
        if (matching.newOf(old) == Node::None)
            deleted.push_back(old);
    }
    for (std::uint32_t handle = 0; handle < base.space.handleCount(); ++handle)
        if (const Node node = m_fromBase[handle]; node != Node::None && m_toBase[std::size_t(node)] == Node::None)
            m_toBase[std::size_t(node)] = Node(handle);
    for (const Node node : matching.newNodes()) {
        const Node old = matching.oldOf(node);
        if (old == Node::None) {
            added.push_back(node);
            continue;
        }
        m_toBase[std::size_t(node)] = old;
        if (!matching.isPlainlySame(old, node))
            rewritten.push_back(node);
    }
    addedReferences = referencesOnlyIn(model.space, base.space, m_toBase);
    removedReferences = referencesOnlyIn(base.space, model.space, m_fromBase);
}

QStringList MergeSide::attributeChangesOf(Node node)
{
    const std::vector<Fact> before = baseReader.attributeFactsOf(toBase(node));
    const std::vector<Fact> after = reader.attributeFactsOf(node);
    const auto isIn = [](const std::vector<Fact>& facts, const Fact& fact) {
        return std::ranges::any_of(
            facts, [&fact](const Fact& each) { return each.aspect == fact.aspect && each.key == fact.key; });
    };
    QStringList changes;
    if (baseReader.idKey(toBase(node)) != reader.idKey(node))
        changes.append(u"NodeId %1"_s.arg(toQt(model.space.identifierText(model.space.id(node)))));
    for (const Fact& fact : after)
        if (!isIn(before, fact))
            changes.append(fact.aspect.label() + u' ' + fact.text);
    for (const Fact& fact : before)
        if (std::ranges::count(after, fact.aspect, &Fact::aspect) == 0)
            changes.append(tr("no %1").arg(fact.aspect.label()));
    return changes;
}

bool MergeSide::changesAnyType() const
{
    const auto isInType = [](const Model& each) {
        return [&each](Node node) { return enclosingType(each.space, node) != Node::None; };
    };
    return std::ranges::any_of(added, isInType(model)) || std::ranges::any_of(rewritten, isInType(model)) ||
           std::ranges::any_of(deleted, isInType(base));
}

Nodes MergeSide::newcomers() const
{
    Nodes nodes = added;
    std::unordered_set<Node> known(nodes.begin(), nodes.end());
    for (const Reference& reference : addedReferences) {
        const std::optional<ReferenceSlot> slot = slotOf(model.space, reference);
        const Node top = slot ? slot->node : reference.type == ua::HasInterface ? reference.source : Node::None;
        if (!model.space.isOwn(top) || known.contains(top))
            continue;
        Nodes tops = isType(model.space.classOf(top)) ? overridesAndInstancesOf(model.space, top) : Nodes();
        tops.insert(tops.begin(), top);
        for (const Node each : tops)
            for (const Node node : ownedSubtree(model.space, each))
                if (model.space.isOwn(node) && known.insert(node).second)
                    nodes.push_back(node);
    }
    return nodes;
}

std::optional<ReferenceSlot> slotOf(const AddressSpace& space, const Reference& reference)
{
    if (contains(std::array{ua::HasTypeDefinition, ua::HasModellingRule, ua::FromState, ua::ToState}, reference.type))
        return ReferenceSlot{reference.source, reference.type};
    if (reference.type == ua::HasSubtype)
        return ReferenceSlot{reference.target, reference.type};
    if (isMemberReference(space, reference.type))
        return ReferenceSlot{reference.target, ua::HierarchicalReferences};
    return std::nullopt;
}

} // namespace uasmith
