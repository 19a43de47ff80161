#include "model/operations/propagation.h"

#include "model/operations/customisation.h"
#include "model/operations/delete_nodes.h"
#include "model/operations/relink.h"
#include "model/types/hierarchy.h"
#include "model/types/inheritors.h"
#include "model/types/naming.h"

namespace uasmith {
namespace {

/// What the types said about one member of a node.
struct Declared {
    QualifiedName name;
    Node declaration;
    bool isRequired;
    Node undeclaredChild = Node::None; ///< The node's copy of the member, if the edit has taken the declaration away.
    bool isCustomised = false;
};

/// An override inherits its members by path, whereas a copy of another type's members has to hold them itself.
bool holdsCopyOf(const AddressSpace& space, Node node, Node declaration)
{
    const Node type = enclosingType(space, node);
    return type == Node::None || (type != node && holdsDeclarations(space, node) &&
                                  !isSubtypeOf(space, type, enclosingType(space, declaration)));
}

class Propagator {
public:
    explicit Propagator(Transaction& transaction) : m_transaction(transaction), m_space(transaction.space()) {}

    void run(const Nodes& nodes)
    {
        std::vector<std::vector<Declared>> now = declaredFor(nodes);
        const std::vector<std::vector<Declared>> earlier =
            m_transaction.asBefore([&] { return declaredEarlier(nodes, now); });
        // Types first: what they gain from an Interface is what their instances then copy.
        for (const bool takesTypes : {true, false})
            for (std::size_t i = 0; i < nodes.size(); ++i)
                if (isType(m_space.classOf(nodes[i])) == takesTypes && m_space.exists(nodes[i]))
                    update(nodes[i], earlier[i], now[i]);
    }

private:
    /// Call it with the model as it was before the edit.
    std::vector<std::vector<Declared>> declaredEarlier(const Nodes& nodes,
                                                       const std::vector<std::vector<Declared>>& now) const
    {
        std::vector<std::vector<Declared>> earlier = declaredFor(nodes);
        Inheritance inheritance(m_space);
        for (std::size_t i = 0; i < nodes.size(); ++i) {
            for (Declared& member : earlier[i]) {
                const Node child = isGone(member, now[i]) ? findChild(m_space, nodes[i], member.name) : Node::None;
                if (child != Node::None && holdsCopyOf(m_space, nodes[i], member.declaration)) {
                    member.undeclaredChild = child;
                    member.isCustomised = isCustomised(m_transaction.model(), inheritance, child);
                }
            }
        }
        return earlier;
    }

    static bool isGone(const Declared& member, const std::vector<Declared>& now)
    {
        return std::ranges::find(now, member.name, &Declared::name) == now.end();
    }

    std::vector<std::vector<Declared>> declaredFor(const Nodes& nodes) const
    {
        Inheritance inheritance(m_space);
        std::vector<std::vector<Declared>> all;
        for (const Node node : nodes) {
            std::vector<Declared>& declared = all.emplace_back();
            const bool isTypeNode = isType(m_space.classOf(node));
            for (const Member& member : isTypeNode ? interfaceMembersToDeclare(m_space, inheritance, node)
                                                   : inheritance.membersOf(inheritance.sourcesOf(node)))
                declared.push_back({member.name, member.first(), isRequired(m_space, member)});
        }
        return all;
    }

    void update(Node node, const std::vector<Declared>& earlier, const std::vector<Declared>& now)
    {
        for (const Declared& member : earlier) {
            const Node child = member.undeclaredChild;
            if (child == Node::None || findChild(m_space, node, member.name) != child)
                continue;
            m_transaction.noteEffect(member.isCustomised ? Effect::Kind::Kept : Effect::Kind::Removed, child);
            if (!member.isCustomised)
                eraseSubtree(m_transaction, child);
        }
        for (const Declared& member : now) {
            const auto before = std::ranges::find(earlier, member.name, &Declared::name);
            const bool isNew = before == earlier.end();
            const bool becameRequired = member.isRequired && (isNew || !before->isRequired);
            if (!becameRequired && !isNew && before->declaration == member.declaration)
                continue;
            if (const Node child = findChild(m_space, node, member.name); child != Node::None)
                conform(child, member.declaration);
            else if (becameRequired &&
                     (isType(m_space.classOf(node)) || holdsCopyOf(m_space, node, member.declaration)))
                m_transaction.noteEffect(Effect::Kind::Added, addMembers(m_transaction, node, {{member.name}}));
        }
    }

    void conform(Node child, Node declaration)
    {
        if (!m_space.isOwn(child) || m_space.classOf(child) != m_space.classOf(declaration))
            return;
        const NodeData old = m_space[child];
        const Node oldType = typeDefinition(m_space, child);
        narrowNode(m_transaction, child, declaration);
        if (const Node declared = typeDefinition(m_space, declaration);
            declared != oldType && isSubtypeOf(m_space, declared, oldType) && !m_space[declared].isAbstract)
            setTypeDefinition(m_transaction, child, declared);
        if (modellingRule(m_space, child) == ua::Optional && modellingRule(m_space, declaration) == ua::Mandatory)
            setModellingRule(m_transaction, child, ua::Mandatory);
        if (m_space.get<Node>(child, Attribute::MethodDeclarationId) != Node::None)
            m_transaction.set(child, Attribute::MethodDeclarationId,
                              methodDeclaration(m_space, ownerOf(m_space, child), old.browseName));
        if (old != m_space[child] || oldType != typeDefinition(m_space, child))
            m_transaction.noteEffect(Effect::Kind::Changed, child);
    }

    Transaction& m_transaction;
    const AddressSpace& m_space;
};

} // namespace

void propagateTypeChanges(Transaction& transaction)
{
    const AddressSpace& space = transaction.space();
    const ChangeSet changes = transaction.summary();
    const auto hasNewName = [&space](const auto& change) {
        return change.second.browseName != space[change.first].browseName;
    };
    if (changes.references.empty() && std::ranges::none_of(changes.nodes, hasNewName))
        return;
    const Inheritors inheritors = inheritorsOf(space, changes);
    Nodes nodes = inheritors.isEverything ? space.ownNodes() : inheritors.subtrees;
    for (const auto& [holder, name] : inheritors.memberHolders)
        nodes.push_back(holder);
    sortUnique(nodes);
    const Nodes created = changes.createdNodes();
    std::erase_if(nodes, [&](Node node) { return !space.isOwn(node) || std::ranges::binary_search(created, node); });
    Propagator(transaction).run(nodes);
}

Nodes ownOverridesAndInstances(const AddressSpace& space, Node node)
{
    Nodes nodes = overridesAndInstancesOf(space, node);
    std::erase_if(nodes, [&](Node each) {
        return !space.isOwn(each) || (!isType(space.classOf(node)) && space.classOf(each) != space.classOf(node));
    });
    return nodes;
}

} // namespace uasmith
