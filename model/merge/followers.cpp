#include "model/merge/followers.h"

#include "model/base/progress.h"
#include "model/operations/relink.h"
#include "model/operations/set_attribute.h"
#include "model/types/hierarchy.h"

namespace uasmith {
namespace {

constexpr Attribute followedAttributes[] = {Attribute::BrowseName, Attribute::DataType, Attribute::ValueRank,
                                            Attribute::ArrayDimensions};

} // namespace

bool tryPart(Transaction& transaction, const std::function<void(Transaction&)>& work)
{
    Transaction part = transaction.beginPart();
    auto rollBack = qScopeGuard([&part] { part.rollBack(); });
    try {
        work(part);
    } catch (const Cancelled&) {
        throw;
    } catch (const Error&) {
        return false;
    }
    if (!part.unacceptedLosses().isEmpty())
        return false;
    rollBack.dismiss();
    transaction.commitPart(std::move(part));
    return true;
}

Followers::Followers(const Model& side, const Nodes& nodes, Transposer& transposer)
{
    Inheritance inheritance(side.space);
    for (const Node node : nodes) {
        const Nodes declarations = inheritance.declarationsOf(node);
        const Node declaration = declarations.empty() ? Node::None : declarations.front();
        Follower follower{.node = transposer.node(node),
                          .declaration = transposer.node(declaration),
                          .declaredType = transposer.node(typeDefinition(side.space, declaration)),
                          .members = declaredMembersOf(side, inheritance, node)};
        for (const Attribute attribute : followedAttributes)
            follower.declaredAttributes.push_back(transposer.attribute(declaration, attribute));
        for (Declared& member : follower.members) {
            member.name = transposer.name(member.name);
            member.declaration = transposer.node(member.declaration);
            member.undeclaredChild = transposer.node(member.undeclaredChild);
        }
        m_followers.push_back(std::move(follower));
    }
}

// What cannot follow stays as it is. If that is an error, the merge reports it as a conflict.
void Followers::followDeclaration(Transaction& transaction, const Follower& follower)
{
    const AddressSpace& space = transaction.space();
    const Node node = follower.node;
    if (!space.isOwn(node) || space.classOf(follower.declaration) != space.classOf(node))
        return;
    bool isReshaped = false;
    for (std::size_t i = 0; i < std::size(followedAttributes); ++i) {
        const Attribute attribute = followedAttributes[i];
        const AttributeValue now = space.attribute(follower.declaration, attribute);
        if (now == follower.declaredAttributes[i])
            continue;
        isReshaped = isReshaped || attribute != Attribute::BrowseName;
        if (space.attribute(node, attribute) == follower.declaredAttributes[i])
            tryPart(transaction, [&](Transaction& part) { setAttribute(part, node, attribute, now); });
    }
    if (isReshaped)
        tryPart(transaction, [&](Transaction& part) { narrowNode(part, node, follower.declaration); });
    const Node type = typeDefinition(space, follower.declaration);
    if (type != follower.declaredType && typeDefinition(space, node) == follower.declaredType &&
        !space[type].isAbstract)
        tryPart(transaction, [&](Transaction& part) { setTypeDefinition(part, node, type); });
}

void Followers::follow(Transaction& transaction) const
{
    Nodes nodes;
    std::vector<std::vector<Declared>> earlier;
    for (const Follower& follower : m_followers) {
        followDeclaration(transaction, follower);
        if (transaction.space().isOwn(follower.node)) {
            nodes.push_back(follower.node);
            earlier.push_back(follower.members);
        }
    }
    if (tryPart(transaction, [&](Transaction& part) { followTypes(part, nodes, earlier); }))
        return;
    for (std::size_t i = 0; i < nodes.size(); ++i)
        tryPart(transaction, [&](Transaction& part) { followTypes(part, {nodes[i]}, {earlier[i]}); });
}

} // namespace uasmith
