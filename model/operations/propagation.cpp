#include "model/operations/propagation.h"

#include "model/base/progress.h"
#include "model/operations/customisation.h"
#include "model/operations/delete_nodes.h"
#include "model/operations/following.h"
#include "model/operations/machine_following.h"
#include "model/operations/relink.h"
#include "model/types/hierarchy.h"
#include "model/types/inheritors.h"
#include "model/types/naming.h"

namespace uasmith {
namespace {

/// An override inherits its members by path, whereas a copy of another type's members has to hold them itself.
bool holdsCopyOf(const AddressSpace& space, Node node, Node declaration)
{
    const Node type = enclosingType(space, node);
    return type == Node::None || (type != node && holdsDeclarations(space, node) &&
                                  !isSubtypeOf(space, type, enclosingType(space, declaration)));
}

std::vector<Declared> plainlyDeclaredFor(const AddressSpace& space, Inheritance& inheritance, Node node)
{
    std::vector<Declared> declared;
    const auto add = [&](const std::vector<Member>& members) {
        for (const Member& member : members)
            declared.push_back({member.name, member.first(), isRequired(space, member)});
    };
    if (isType(space.classOf(node)))
        add(interfaceMembersToDeclare(space, inheritance, node));
    else
        add(inheritance.declaredMembersOf(node));
    return declared;
}

void noteCopy(const Model& model, Inheritance& inheritance, Node node, Declared& member)
{
    const Node child = findChild(model.space, node, member.name);
    if (child != Node::None && holdsCopyOf(model.space, node, member.declaration)) {
        member.undeclaredChild = child;
        member.isCustomised = isCustomised(model, inheritance, child);
    }
}

/// Finds what is declared under a name, also among thousands of members.
class DeclaredByName {
public:
    explicit DeclaredByName(const std::vector<Declared>& members) : m_members(members)
    {
        for (std::size_t position = members.size(); members.size() > few && position-- > 0;)
            m_positions[members[position].name.key()] = position;
    }

    /// Null if nothing is.
    const Declared* find(QualifiedName name) const
    {
        if (m_members.size() > few) {
            const std::size_t* position = m_positions.find(name.key());
            return position ? &m_members[*position] : nullptr;
        }
        const auto found = std::ranges::find(m_members, name, &Declared::name);
        return found == m_members.end() ? nullptr : &*found;
    }

private:
    static constexpr std::size_t few = 32;
    const std::vector<Declared>& m_members;
    NumberMap<std::size_t> m_positions;
};

class Propagator {
public:
    explicit Propagator(Transaction& transaction) : m_transaction(transaction), m_space(transaction.space()) {}

    void run(const Nodes& nodes)
    {
        std::vector<std::vector<Declared>> now = declaredFor(nodes);
        const std::vector<std::vector<Declared>> earlier =
            m_transaction.asBefore([&] { return declaredEarlier(nodes, now); });
        updateAll(nodes, earlier, now);
    }

    void follow(const Nodes& nodes, std::vector<std::vector<Declared>> earlier)
    {
        const std::vector<std::vector<Declared>> now = declaredFor(nodes);
        for (std::size_t i = 0; i < nodes.size(); ++i) {
            const DeclaredByName staying(now[i]);
            for (Declared& member : earlier[i])
                if (staying.find(member.name))
                    member.undeclaredChild = Node::None;
        }
        updateAll(nodes, earlier, now);
    }

private:
    void updateAll(const Nodes& nodes, const std::vector<std::vector<Declared>>& earlier,
                   const std::vector<std::vector<Declared>>& now)
    {
        // Types first: what they gain from an Interface is what their instances then copy.
        for (const bool takesTypes : {true, false})
            for (std::size_t i = 0; i < nodes.size(); ++i) {
                reportLongProgress(i, nodes.size());
                if (isType(m_space.classOf(nodes[i])) == takesTypes && m_space.exists(nodes[i]))
                    update(nodes[i], earlier[i], now[i]);
            }
    }
    /// Call it with the model as it was before the edit.
    std::vector<std::vector<Declared>> declaredEarlier(const Nodes& nodes,
                                                       const std::vector<std::vector<Declared>>& now) const
    {
        std::vector<std::vector<Declared>> earlier = declaredFor(nodes);
        Inheritance inheritance(m_space);
        for (std::size_t i = 0; i < nodes.size(); ++i) {
            noteSmallStep();
            const DeclaredByName staying(now[i]);
            for (Declared& member : earlier[i])
                if (!staying.find(member.name))
                    noteCopy(m_transaction.model(), inheritance, nodes[i], member);
        }
        return earlier;
    }

    std::vector<std::vector<Declared>> declaredFor(const Nodes& nodes) const
    {
        Inheritance inheritance(m_space);
        std::vector<std::vector<Declared>> all;
        all.reserve(nodes.size());
        for (const Node node : nodes) {
            reportLongProgress(all.size(), nodes.size());
            all.push_back(plainlyDeclaredFor(m_space, inheritance, node));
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
        const DeclaredByName former(earlier);
        for (const Declared& member : now) {
            const Declared* before = former.find(member.name);
            const bool isNew = before == nullptr;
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

void followMembers(Transaction& transaction, const ChangeSet& changes)
{
    const AddressSpace& space = transaction.space();
    const auto hasNewName = [&space](const auto& change) {
        return change.second.browseName != space[change.first].browseName;
    };
    if (changes.references.empty() && std::ranges::none_of(changes.nodes, hasNewName))
        return;
    const Inheritors inheritors = inheritorsOf(space, changes);
    Nodes nodes = inheritors.isEverything ? space.ownNodes() : inheritors.subtrees;
    for (const auto& [holder, name] : inheritors.memberHolders)
        nodes.push_back(holder);
    sortUniqueNodes(nodes);
    const Nodes created = changes.createdNodes();
    std::erase_if(nodes, [&](Node node) { return !space.isOwn(node) || std::ranges::binary_search(created, node); });
    if (!nodes.empty())
        Propagator(transaction).run(nodes);
}

} // namespace

void propagateTypeChanges(Transaction& transaction)
{
    const Nodes machines = changedMachines(transaction.space(), *transaction.summary());
    if (!machines.empty())
        repeatInSubtypes(transaction, machines);
    const SharedChangeSet summary = transaction.summary();
    const ChangeSet& changes = *summary;
    followRemovedReferences(transaction, changes);
    followDeletedOverrides(transaction, changes);
    followMembers(transaction, changes);
    followAddedReferences(transaction, changes);
    followLostEventSources(transaction, changes);
    followAttributes(transaction, changes);
    followOrder(transaction, changes);
    followInitialStates(transaction, machines);
}

std::vector<Declared> declaredMembersOf(const Model& model, Inheritance& inheritance, Node node)
{
    std::vector<Declared> declared = plainlyDeclaredFor(model.space, inheritance, node);
    for (Declared& member : declared)
        noteCopy(model, inheritance, node, member);
    return declared;
}

void followTypes(Transaction& transaction, const Nodes& nodes, std::vector<std::vector<Declared>> earlier)
{
    Propagator(transaction).follow(nodes, std::move(earlier));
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
