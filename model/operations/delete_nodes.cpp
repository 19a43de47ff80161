#include "model/operations/delete_nodes.h"

#include "model/base/progress.h"
#include "model/operations/customisation.h"
#include "model/operations/propagation.h"
#include "model/operations/relink.h"
#include "model/operations/script_parts.h"
#include "model/types/builtin.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"

#include <unordered_set>

namespace uasmith {
namespace {

/// Finding them means reading every value.
enum class Mentions : std::uint8_t { Skip, Find };

class DeletionPlanner {
public:
    explicit DeletionPlanner(const Model& model, Nodes keptTransitions = {})
        : m_model(model), m_space(model.space), m_keptTransitions(std::move(keptTransitions))
    {
    }

    Deletion plan(const Nodes& chosen, Dependents dependents, Mentions mentions)
    {
        add(chosen);
        for (const Node node : chosen)
            addOverridesAndInstances(node, dependents);
        for (std::size_t seen = 0; seen < m_plan.nodes.size();) {
            m_plan.dependents = findDependents(std::exchange(seen, m_plan.nodes.size()));
            if (dependents == Dependents::Delete)
                add(std::exchange(m_plan.dependents, {}));
        }
        std::erase_if(m_plan.customised, [this](Node node) { return goes(node); });
        for (const Node node : m_plan.nodes)
            for (const Reference& reference : m_space.referencesOf(node, Direction::Inverse))
                if (!goes(reference.source) && !isWayDown(reference) && !isDependence(reference))
                    m_plan.references.push_back(reference);
        if (mentions == Mentions::Find)
            findMentions();
        return std::move(m_plan);
    }

    Nodes subtree(Node top)
    {
        add({top});
        return std::move(m_plan.nodes);
    }

private:
    bool goes(Node node) const
    {
        noteSmallStep();
        return m_going.contains(node);
    }

    bool isWayDown(const Reference& reference) const
    {
        return reference.type == ua::HasSubtype ||
               (isMemberReference(m_space, reference.type) && ownerOf(m_space, reference.target) == reference.source);
    }

    static bool isDependence(const Reference& reference) { return reference.type == ua::HasTypeDefinition; }

    void add(const Nodes& tops)
    {
        std::size_t next = m_plan.nodes.size();
        const auto take = [this](Node node) {
            noteSmallStep();
            if (m_space.isOwn(node) && m_going.insert(node).second)
                m_plan.nodes.push_back(node);
        };
        std::ranges::for_each(tops, take);
        for (; next < m_plan.nodes.size(); ++next) {
            for (const Reference& link : m_space.outgoing(m_plan.nodes[next]))
                if (link.type == ua::HasEncoding ||
                    (isMemberReference(m_space, link.type) && losesItsHome(link.target)))
                    take(link.target);
            for (const Reference& link : m_space.incoming(m_plan.nodes[next]))
                if ((link.type == ua::FromState || link.type == ua::ToState) &&
                    !contains(m_keptTransitions, link.source))
                    take(link.source);
        }
    }

    /// They stay if some other declaration still calls for them, as when only an override is deleted.
    void addOverridesAndInstances(Node declaration, Dependents dependents)
    {
        if (isType(m_space.classOf(declaration)))
            return;
        Nodes derivedNodes = ownOverridesAndInstances(m_space, declaration);
        std::unordered_set<Node> derived(derivedNodes.begin(), derivedNodes.end());
        Inheritance inheritance(m_space);
        const auto isStillDeclared = [&](Node node) {
            return std::ranges::any_of(inheritance.declarationsOf(node),
                                       [&](Node each) { return !goes(each) && !derived.contains(each); });
        };
        std::erase_if(derivedNodes, isStillDeclared);
        Nodes customised;
        for (const Node node : derivedNodes) {
            if (dependents == Dependents::Keep && isCustomised(m_model, inheritance, node)) {
                customised.push_back(node);
                derived.erase(node);
            }
        }
        // An override that stays goes on declaring the member for its own instances.
        std::ranges::copy_if(customised, std::back_inserter(m_plan.customised), std::not_fn(isStillDeclared));
        std::erase_if(derivedNodes, [&](Node node) { return !derived.contains(node) || isStillDeclared(node); });
        std::ranges::copy(derivedNodes, std::back_inserter(m_plan.derivedNodes));
        add(derivedNodes);
    }

    // A component that a folder also lists goes with its owner; what is merely listed stays if it has another parent.
    bool losesItsHome(Node child) const
    {
        if (isType(m_space.classOf(child)))
            return false;
        std::vector<Reference> references = parentReferences(m_space, child);
        const auto aggregates = [this](const Reference& reference) {
            return isSubtypeOf(m_space, reference.type, ua::Aggregates);
        };
        if (std::ranges::any_of(references, aggregates))
            std::erase_if(references, std::not_fn(aggregates));
        return std::ranges::all_of(references, [&](const Reference& reference) {
            return goes(reference.source) || reference.source == child;
        });
    }

    /// Of the nodes that go, from this position on.
    Nodes findDependents(std::size_t first)
    {
        Nodes found;
        for (const Node node : m_plan.nodes | std::views::drop(first)) {
            std::ranges::copy(targetsOf(m_space, node, ua::HasSubtype), std::back_inserter(found));
            std::ranges::copy(sourcesOf(m_space, node, ua::HasTypeDefinition), std::back_inserter(found));
            if (m_space.classOf(node) == NodeClass::DataType)
                std::ranges::copy(usersOf(node), std::back_inserter(found));
        }
        std::unordered_set<Node> listed;
        std::erase_if(found, [&listed](Node node) { return !listed.insert(node).second; });
        std::erase_if(found, [this](Node node) { return goes(node) || !m_space.isOwn(node); });
        return found;
    }

    /// Nothing leads from a DataType to the Variables and structures that use it, so they are all noted at once.
    const Nodes& usersOf(Node dataType)
    {
        if (!m_dataTypeUsers.empty())
            return m_dataTypeUsers[dataType];
        for (const Node user : m_space.ownNodes()) {
            if (hasValue(m_space.classOf(user)))
                m_dataTypeUsers[m_space[user].dataType].push_back(user);
            else
                for (const DataTypeField& field : ownFields(m_space, user))
                    m_dataTypeUsers[field.dataType].push_back(user);
        }
        return m_dataTypeUsers[dataType];
    }

    // Reading every value would be slow in a large model, and only these types of value hold ids.
    void findMentions()
    {
        for (const Node user : m_space.ownNodes()) {
            const NodeData& data = m_space[user];
            const bool mayHoldIds = data.dataType == dataTypeOf(Builtin::NodeId) || data.dataType == ua::Argument ||
                                    data.dataType == dataTypeOf(Builtin::ExpandedNodeId);
            const OptionalXmlValue value = mayHoldIds && !goes(user) ? m_model.valueOf(user) : std::nullopt;
            if (!value)
                continue;
            forEachPart(*value, [&](const XmlValue& part) {
                if (const Node* named = std::get_if<Node>(&part.link); named && goes(*named))
                    appendOnce(m_plan.mentions, user);
            });
        }
    }

    const Model& m_model;
    const AddressSpace& m_space;
    Nodes m_keptTransitions;
    Deletion m_plan;
    std::unordered_set<Node> m_going;
    std::unordered_map<Node, Nodes> m_dataTypeUsers;
};

void removeReferencesOfType(Transaction& transaction, Node type)
{
    std::vector<Reference> uses;
    transaction.space().references().forEach([&](const Reference& reference, WrittenOn) {
        if (reference.type == type)
            uses.push_back(reference);
    });
    for (const Reference& reference : uses)
        removeReference(transaction, reference);
}

void eraseAll(Transaction& transaction, const Nodes& nodes)
{
    const AddressSpace& space = transaction.space();
    Nodes orphans;

    for (const Node node : nodes) {
        if (space.classOf(node) == NodeClass::ReferenceType)
            removeReferencesOfType(transaction, node);
        for (const Reference& reference : space.outgoing(node))
            if (space[reference.target].parent == node)
                orphans.push_back(reference.target);
    }
    const bool losesMethod =
        std::ranges::any_of(nodes, [&](Node node) { return space.classOf(node) == NodeClass::Method; });
    for (const Node node : nodes)
        transaction.erase(node);
    for (const Node orphan : orphans)
        fixParentNodeId(transaction, orphan);
    if (!losesMethod)
        return;
    for (const Node method : space.ownNodes())
        if (const Node declaration = space.get<Node>(method, Attribute::MethodDeclarationId);
            declaration != Node::None && !space.exists(declaration) &&
            space.id(declaration).ns == space.id(nodes[0]).ns)
            transaction.set(method, Attribute::MethodDeclarationId,
                            methodDeclaration(space, ownerOf(space, method), space[method].browseName));
}

} // namespace

Deletion planDeletion(const Model& model, const Nodes& chosen, Dependents dependents)
{
    Deletion plan = DeletionPlanner(model).plan(chosen, dependents, Mentions::Find);
    for (const Node node : plan.nodes)
        if (model.space.classOf(node) == NodeClass::ReferenceType)
            model.space.references().forEach([&](const Reference& reference, WrittenOn) {
                if (reference.type == node)
                    plan.references.push_back(reference);
            });
    return plan;
}

Node deleteNodes(Transaction& transaction, const Nodes& chosen, Dependents dependents, const Nodes& keptTransitions)
{
    const AddressSpace& space = transaction.space();
    for (const Node node : chosen)
        transaction.requireOwn(node);
    const Deletion plan =
        DeletionPlanner(transaction.model(), keptTransitions).plan(chosen, dependents, Mentions::Skip);
    if (!plan.dependents.empty()) {
        const Node user = plan.dependents.front();
        const bool losesSupertype = contains(plan.nodes, space.supertype(user));
        const bool losesType = contains(plan.nodes, typeDefinition(space, user));
        throw Refusal(losesSupertype ? rule_id::supertypeCount
                      : losesType    ? rule_id::typeDefinitionCount
                                     : rule_id::datatypeInvalid,
                      (plan.dependents.size() == 1 ? tr("%1 still uses what would be deleted.")
                                                   : tr("%2 nodes still use what would be deleted, such as %1."))
                          .replace("%2"_L1, QString::number(plan.dependents.size()))
                          .arg(nodePath(space, user)),
                      tr("Change those first, or delete the dependents too."));
    }
    Node next = Node::None;
    if (!chosen.empty())
        next = isType(space.classOf(chosen[0])) ? space.supertype(chosen[0]) : ownerOf(space, chosen[0]);

    for (const Node derivedNode : plan.derivedNodes)
        transaction.noteEffect(Effect::Kind::Removed, derivedNode);
    for (const Node kept : plan.customised)
        transaction.noteEffect(Effect::Kind::Kept, kept);
    eraseAll(transaction, plan.nodes);
    return space.exists(next) ? next : Node::None;
}

void eraseSubtree(Transaction& transaction, Node top)
{
    eraseAll(transaction, DeletionPlanner(transaction.model()).subtree(top));
}

namespace {

Node runDelete(Transaction& transaction, Arguments& arguments)
{
    const Nodes nodes = arguments.nodes("node");
    return deleteNodes(transaction, nodes, arguments.flag("dependents") ? Dependents::Delete : Dependents::Keep,
                       arguments.has("keepTransitions") ? arguments.nodes("keepTransitions") : Nodes());
}

} // namespace

OperationInfos deleteNodeOperations()
{
    using T = ParameterType;
    return {
        {.id = OperationId("delete"),
         .summary = "Deletes nodes with their children, and states with their transitions.",
         .parameters = {{"node", T::Nodes, "What to delete."},
                        {"dependents", T::Flag, "Whether what derives from them goes too, customised or not.", "false"},
                        {"keepTransitions",
                         T::Nodes,
                         "Transitions that stay although one of their states goes.",
                         "those that a later edit names",
                         {NodeClass::Object}}},
         .run = runDelete},
    };
}

} // namespace uasmith
