#include "model/operations/machine_following.h"

#include "model/operations/delete_nodes.h"
#include "model/query/derivation.h"
#include "model/query/state_machines.h"
#include "model/types/hierarchy.h"

namespace uasmith {
namespace {

/// The states, then the transitions, each with all that it owns.
Nodes nodesOfParts(const AddressSpace& space, Node machine)
{
    Nodes nodes;
    for (const Node partType : {ua::StateType, ua::TransitionType})
        for (const Node part : ownPartsOf(space, machine, partType))
            std::ranges::copy(ownedSubtree(space, part), std::back_inserter(nodes));
    return nodes;
}

/// Keeps the repetitions in one subtype like their originals.
class Repeater {
public:
    Repeater(Transaction& transaction, Node machine)
        : m_transaction(transaction), m_space(transaction.space()), m_machine(machine)
    {
    }

    void follow()
    {
        const SharedChangeSet changes = m_transaction.summary();
        const Earlier earlier = m_transaction.asBefore([this] { return state(); });
        const Node base = repeatedMachineOf(m_space, m_machine);
        for (const auto& [original, repetition] : earlier.repetitions)
            if (!m_space.exists(original) && m_space.isOwn(repetition))
                erase(repetition);
        for (const auto& [original, before] : changes->nodes)
            if (const auto pair = earlier.repetitions.find(original);
                pair != earlier.repetitions.end() && m_space.exists(original))
                followData(original, before, pair->second);

        const bool isNewlyDerived = earlier.supertype != m_space.supertype(m_machine);
        Nodes missing = nodesOfParts(m_space, base);
        if (isNewlyDerived ? ownPartsOf(m_space, m_machine, ua::StateType).empty()
                           : !earlier.repetitions.empty() || earlier.originals.empty()) {
            std::erase_if(missing, [&](Node node) { return !isNewlyDerived && contains(earlier.originals, node); });
            repeat(missing, /*isNews=*/earlier.supertype != Node::None);
        }
        for (const Reference& reference : changes->references)
            followReference(reference, earlier);
        for (const Node node : changes->createdNodes())
            leadToOverride(node);
    }

    void repeat(const Nodes& originals, bool isNews)
    {
        std::vector<std::pair<Node, Node>> made;
        for (const Node original : originals) {
            const Node owner = ownerOf(m_space, original);
            const Node parent = isType(m_space.classOf(owner)) ? m_machine : counterpartOf(owner);
            if (parent == Node::None || counterpartOf(original) != Node::None)
                continue;
            made.emplace_back(original, copy(original, parent));
            if (isNews && parent == m_machine)
                m_transaction.noteEffect(Effect::Kind::Added, made.back().second);
        }
        for (const auto& [original, repetition] : made)
            for (const Reference& reference : m_space.referencesOf(original, Direction::Forward))
                if (reference.type != ua::HasModellingRule ||
                    !isPartOfMachine(m_space, original)) // Some published states have one.
                    m_transaction.addReference({repetition, reference.type, targetFor(reference)});
    }

private:
    struct Earlier {
        Node supertype;
        Nodes originals;
        std::map<Node, Node> repetitions;
    };

    Earlier state() const
    {
        Earlier found{m_space.supertype(m_machine), nodesOfParts(m_space, repeatedMachineOf(m_space, m_machine)), {}};
        for (const Node original : found.originals)
            if (const Node repetition = counterpartOf(original); repetition != Node::None)
                found.repetitions.emplace(original, repetition);
        return found;
    }

    /// The repetition or override of a node of a supertype; None if there is none.
    Node counterpartOf(Node node) const
    {
        const Node type = enclosingType(m_space, node);
        if (type == node || type == Node::None || !isSubtypeOf(m_space, m_space.supertype(m_machine), type))
            return Node::None;
        const Node owner = ownerOf(m_space, node);
        const Node parent = owner == type ? m_machine : counterpartOf(owner);
        return parent == Node::None ? Node::None : findChild(m_space, parent, m_space[node].browseName);
    }

    Node targetFor(const Reference& original) const
    {
        const Node own = counterpartOf(original.target);
        return own == Node::None ? original.target : own;
    }

    Node copy(Node original, Node parent)
    {
        NodeData data = m_space[original];
        data.setValue(m_transaction.model().valueOf(original));
        data.parent = parent;
        data.carriedExtensions = Symbol::Empty;
        for (const Attribute attribute : {Attribute::Documentation, Attribute::Category, Attribute::SymbolicName})
            data.set(attribute, infoOf(attribute).fallback, m_transaction.strings());
        const Node repetition = m_transaction.create(std::move(data));
        m_transaction.markCopy(repetition, original);
        m_transaction.markCopy(m_machine, enclosingType(m_space, original));
        for (const Reference& link : parentReferences(m_space, original))
            if (link.source == ownerOf(m_space, original))
                m_transaction.addReference({parent, link.type, repetition});
        return repetition;
    }

    void erase(Node repetition)
    {
        if (ownerOf(m_space, repetition) == m_machine)
            m_transaction.noteEffect(Effect::Kind::Removed, repetition);
        eraseSubtree(m_transaction, repetition);
    }

    void followData(Node original, const NodeData& before, Node repetition)
    {
        if (!m_space.isOwn(repetition))
            return;
        const NodeData& now = m_space[original];
        NodeData data = m_space[repetition];
        data.browseName = now.browseName;
        if (data.displayName == before.displayName)
            data.displayName = now.displayName;
        if (data.description == before.description)
            data.description = now.description;
        if (now.editedValue != before.editedValue || now.valueOffset != before.valueOffset)
            data.setValue(m_transaction.model().valueOf(original));
        if (data == m_space[repetition])
            return;
        m_transaction.update(repetition, std::move(data));
        m_transaction.noteEffect(Effect::Kind::Changed, repetition);
    }

    void followReference(const Reference& changed, const Earlier& earlier)
    {
        if (const auto pair = earlier.repetitions.find(changed.source);
            pair != earlier.repetitions.end() && m_space.isOwn(pair->second)) {
            const Reference own{pair->second, changed.type, targetFor(changed)};
            const bool isToOriginalChild = own.target == changed.target && isMemberReference(m_space, changed.type);
            if (m_space.has(changed) == m_space.has(own) || isToOriginalChild)
                return;
            if (m_space.has(changed))
                m_transaction.addReference(own);
            else
                m_transaction.removeReference(own);
            m_transaction.noteEffect(Effect::Kind::Changed, own.source);
        } else if (!m_space.exists(changed.target) &&
                   (changed.type == ua::HasCause || changed.type == ua::HasSubStateMachine)) {
            // An override has gone, so the reference leads to the supertype's node again.
            for (const auto& [original, repetition] : earlier.repetitions)
                for (const Node target : repetition == changed.source && m_space.isOwn(repetition)
                                             ? targetsOf(m_space, original, changed.type)
                                             : Nodes())
                    m_transaction.addReference({repetition, changed.type, targetFor({original, changed.type, target})});
        }
    }

    /// A cause or sub-machine that the subtype has overridden just now.
    void leadToOverride(Node created)
    {
        if (modellingRule(m_space, created) == Node::None || enclosingType(m_space, created) != m_machine)
            return;
        for (const Node declaration : Inheritance(m_space).declarationsOf(created)) {
            for (const Reference& reference : m_space.referencesOf(declaration, Direction::Inverse)) {
                if (ownerOf(m_space, reference.source) == m_machine && isPartOfMachine(m_space, reference.source)) {
                    m_transaction.removeReference(reference);
                    m_transaction.addReference({reference.source, reference.type, created});
                }
            }
        }
    }

    Transaction& m_transaction;
    const AddressSpace& m_space;
    Node m_machine;
};

/// CurrentState and its Properties, in each instance of a machine type.
Nodes stateVariablesOfInstances(const AddressSpace& space, Node machine)
{
    Nodes variables;
    for (const Node instance : sourcesOf(space, machine, ua::HasTypeDefinition))
        if (const Node current = findStandardChild(space, instance, "CurrentState");
            space.isOwn(current) && enclosingType(space, instance) == Node::None)
            std::ranges::copy(ownedSubtree(space, current), std::back_inserter(variables));
    std::erase_if(variables, [&space](Node node) { return !space.isOwn(node) || !hasValue(space.classOf(node)); });
    return variables;
}

} // namespace

Nodes changedMachines(const AddressSpace& space, const ChangeSet& changes)
{
    Nodes machines = withSubtypes(space, ua::FiniteStateMachineType);
    std::erase_if(machines, [&space](Node type) { return !space.isOwn(type) || !isMachineType(space, type); });
    if (machines.empty())
        return machines;
    Nodes touched;
    for (const Node node : changes.touchedNodes())
        if (const Node type = enclosingType(space, node); space.isOwn(type))
            touched.push_back(type);
    sortUnique(touched);
    std::erase_if(machines, [&](Node machine) {
        return std::ranges::none_of(supertypeChain(space, machine),
                                    [&](Node type) { return std::ranges::binary_search(touched, type); });
    });
    std::ranges::stable_sort(machines, {}, [&space](Node machine) { return supertypeChain(space, machine).size(); });
    return machines;
}

void repeatInSubtypes(Transaction& transaction, const Nodes& machines)
{
    for (const Node machine : machines)
        if (transaction.space().supertype(machine) != ua::FiniteStateMachineType)
            Repeater(transaction, machine).follow();
}

void repeatInheritedParts(Transaction& transaction, Node machine)
{
    const AddressSpace& space = transaction.space();
    Repeater(transaction, machine).repeat(nodesOfParts(space, repeatedMachineOf(space, machine)), /*isNews=*/true);
}

void followInitialStates(Transaction& transaction, const Nodes& machines)
{
    const Model& model = transaction.model();
    Nodes variables;
    for (const Node machine : machines)
        std::ranges::copy(stateVariablesOfInstances(model.space, machine), std::back_inserter(variables));
    if (variables.empty())
        return;
    using Values = std::vector<OptionalXmlValue>;
    const auto declaredValues = [&] {
        Derivation derivation(model);
        Values values;
        for (const Node variable : variables)
            values.push_back(derivation.value(variable));
        return values;
    };
    const Values earlier = transaction.asBefore(declaredValues);
    const Values now = declaredValues();
    for (std::size_t place = 0; place < variables.size(); ++place) {
        const Node variable = variables[place];
        const OptionalXmlValue present = model.valueOf(variable);
        if (earlier[place] != now[place] && present != now[place] &&
            (!present || meanTheSame(model, variable, present, earlier[place]))) {
            transaction.setValue(variable, now[place]);
            transaction.noteEffect(Effect::Kind::Changed, variable);
        }
    }
}

} // namespace uasmith
