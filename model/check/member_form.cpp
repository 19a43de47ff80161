#include "model/check/member_form.h"

#include "model/types/hierarchy.h"

namespace uasmith {
namespace {

/// Null unless there is exactly one.
const Reference* onlyOf(const ReferenceStore::Range& references)
{
    auto first = references.begin();
    if (first == references.end())
        return nullptr;
    const Reference* only = &*first;
    return ++first == references.end() ? only : nullptr;
}

} // namespace

std::uint64_t MemberForm::hash() const
{
    constexpr std::uint64_t prime = 1'000'003;
    const auto hash = std::uint64_t(reinterpret_cast<std::uintptr_t>(membersOfParent));
    return ((hash * prime + browseName.key()) * prime + std::uint64_t(dataType)) / 2;
}

std::optional<MemberForm> memberFormOf(const AddressSpace& space, Inheritance& inheritance, Node node)
{
    const NodeData& data = space[node];
    if (data.otherAttributes || data.dataType == ua::Argument)
        return std::nullopt;
    const Reference* link = onlyOf(space.incoming(node));
    const Reference* typing = onlyOf(space.outgoing(node, ReferenceGroup::Classification));
    if (!link || !typing || typing->type != ua::HasTypeDefinition || link->source == node ||
        !isMemberReference(space, link->type) || (data.parent != link->source && data.parent != Node::None))
        return std::nullopt;
    const std::vector<Member>& members = inheritance.declaredMembersOf(link->source);
    if (members.empty())
        return std::nullopt;
    return MemberForm{&members,       link->type,      data.parent != Node::None,
                      data.nodeClass, data.browseName, typing->target,
                      data.dataType,  data.valueRank,  data.dimensions};
}

std::optional<std::uint64_t> referenceFormOf(const AddressSpace& space, const Reference& reference)
{
    const auto [source, type, target] = reference;
    const bool isTyping = type == ua::HasTypeDefinition;
    const bool leadsDown = type == ua::HasComponent || type == ua::HasProperty || type == ua::Organizes;
    if (!space.isOwn(source) || !(isTyping || (leadsDown && space.isOwn(target))))
        return std::nullopt;
    return std::uint64_t(isTyping ? target : Node::None) << 32U | std::uint64_t(type) << 16U |
           std::uint64_t(space.classOf(source)) << 8U | std::uint64_t(space.classOf(target));
}

} // namespace uasmith
