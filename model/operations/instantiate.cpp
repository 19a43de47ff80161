#include "model/operations/instantiate.h"

#include "model/operations/notifiers.h"
#include "model/operations/script_parts.h"
#include "model/query/derivation.h"
#include "model/query/state_machines.h"
#include "model/types/builtin.h"
#include "model/types/depth.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/scalar.h"

#include <map>

namespace uasmith {
namespace {

// Types that hold several members of types that hold several more can multiply without any cycle.
constexpr std::size_t maxMembers = 200'000;

bool isNamed(const Model& model, QualifiedName name, const MemberName& wanted)
{
    const QString* written = std::get_if<QString>(&wanted);
    if (!written)
        return std::get<QualifiedName>(wanted) == name;
    const QString text = toQt(model.space.text(name.text));
    return *written == text ||
           (written->endsWith(text) && splitQualifiedName(model, *written) == std::pair(std::optional(name.ns), text));
}

QString memberText(const AddressSpace& space, const MemberName& member)
{
    const QString* written = std::get_if<QString>(&member);
    return written ? *written : qualifiedText(space, std::get<QualifiedName>(member));
}

class Instantiator {
public:
    Instantiator(Transaction& transaction, Node top)
        : m_transaction(transaction),
          m_space(transaction.space()),
          m_inheritance(m_space),
          m_makesDeclarations(holdsDeclarations(m_space, top))
    {
    }

    Node run(Node node, const MemberChoices& choices, bool onlyChosen)
    {
        fill(node, sourcesOfExisting(node), choices, onlyChosen);
        addReferencesOfCopies();
        adoptOwnerless();
        completeCopies(node);
        return m_lastChosen;
    }

private:
    /// A source of members, with the node whose type brought it in. Declarations are shared within one such holder.
    struct Source {
        Node node;
        Node holder;
    };
    using Sources = std::vector<Source>;

    // Existing relatives are entered as copies too, so that a new member links to them rather than repeats them.
    Sources sourcesOfExisting(Node node)
    {
        Sources sources;
        for (const Node source : m_inheritance.sourcesOf(node)) {
            Node holder = node;
            for (Node declaration = source;
                 !isType(m_space.classOf(declaration)) && holder != Node::None && declaration != Node::None &&
                 enclosingType(m_space, declaration) != Node::None;
                 declaration = ownerOf(m_space, declaration))
                holder = ownerOf(m_space, holder);
            sources.push_back({source, holder});
            if (const Node type = enclosingType(m_space, source); holder != Node::None && type != Node::None)
                recordExisting(holder, holder, type);
        }
        return sources;
    }

    void recordExisting(Node holder, Node node, Node source, std::size_t depth = 0)
    {
        if (depth > deepestHierarchy || !m_copies.try_emplace({holder, source}, node).second)
            return;
        for (const Reference& reference : m_inheritance.declaredReferences(source))
            if (const Node child = findChild(m_space, node, m_space[reference.target].browseName); child != Node::None)
                recordExisting(holder, child, reference.target, depth + 1);
    }

    Sources sourcesOfNew(Node node, Sources declarations)
    {
        Nodes nodes;
        for (const Source& declaration : declarations)
            nodes.push_back(declaration.node);
        const Nodes all = m_inheritance.sourcesOf(nodes, typeDefinition(m_space, node));
        for (const Node source : all | std::views::drop(nodes.size())) {
            declarations.push_back({source, node});
            m_copies.try_emplace({node, source}, node);
        }
        return declarations;
    }

    Sources declarationsOf(const Member& member, const Sources& sources) const
    {
        Sources found;
        for (const Node declaration : member.declarations) {
            const Nodes parents = parentsOf(m_space, declaration);
            const auto parent = std::ranges::find_first_of(sources, parents, {}, &Source::node);
            found.push_back({declaration, parent->holder});
        }
        return found;
    }

    /// By the position of the member that each names. Throws Error for one that names none.
    std::multimap<std::size_t, const MemberChoice*> choicesByMember(Node node, const std::vector<Member>& members,
                                                                    const MemberChoices& choices) const
    {
        std::multimap<std::size_t, const MemberChoice*> byMember;
        NumberMap<std::size_t> positions;
        for (std::size_t position = 0; position < members.size() && !choices.empty(); ++position)
            positions[members[position].name.key()] = position;
        for (const MemberChoice& choice : choices) {
            const std::size_t countBefore = byMember.size();
            const auto* name = std::get_if<QualifiedName>(&choice.member);
            if (const std::size_t* position = name ? positions.find(name->key()) : nullptr)
                byMember.emplace(*position, &choice);
            for (std::size_t position = 0; position < members.size() && !name; ++position)
                if (isNamed(m_transaction.model(), members[position].name, choice.member))
                    byMember.emplace(position, &choice);
            if (byMember.size() > countBefore)
                continue;
            QStringList known;
            for (const Member& member : members)
                known.append(nodeName(m_space, member.first()));
            throw Error(tr("The type of %1 declares no member \"%2\". It declares: %3.")
                            .arg(nodePath(m_space, node), memberText(m_space, choice.member),
                                 known.isEmpty() ? tr("none") : known.join(", "_L1)));
        }
        return byMember;
    }

    void fill(Node node, const Sources& sources, const MemberChoices& choices, bool onlyChosen = false)
    {
        Nodes sourceNodes;
        for (const Source& source : sources)
            sourceNodes.push_back(source.node);
        const std::vector<Member> members = m_inheritance.membersOf(sourceNodes);
        const auto byMember = choicesByMember(node, members, choices);
        for (std::size_t position = 0; const Member& member : members) {
            const auto [first, last] = byMember.equal_range(position++);
            const bool isChosen = first != last;
            for (auto each = first; each != last; ++each) {
                const MemberChoice& choice = *each->second;
                const Node made = isFillable(m_space, member) && !(m_makesDeclarations && choice.name.isEmpty())
                                      ? fillPlaceholder(node, member, choice)
                                      : provide(node, member, declarationsOf(member, sources), &choice, onlyChosen);
                if (choice.below.empty() || !onlyChosen)
                    m_lastChosen = made;
            }
            if (!isChosen && !onlyChosen && isRequired(m_space, member))
                provide(node, member, declarationsOf(member, sources), nullptr, false);
        }
    }

    /// Finds, shares or makes the child for a member.
    Node provide(Node parent, const Member& member, const Sources& declarations, const MemberChoice* choice,
                 bool onlyChosen)
    {
        static const MemberChoices none;
        const MemberChoices& below = choice ? choice->below : none;
        Node child = findChild(m_space, parent, member.name);
        const bool existed = child != Node::None;
        if (const auto shared = m_copies.find({declarations[0].holder, declarations[0].node});
            !existed && shared != m_copies.end())
            child = shared->second;
        const bool isNew = child == Node::None;
        if (isNew) {
            if (!choice)
                requireNoCycle(member);
            child = copy(parent, member, member.name, choice ? choice->type : Node::None);
        }
        if (!existed)
            attach(parent, member, child);
        for (const Source& declaration : declarations) {
            m_copies.try_emplace({declaration.holder, declaration.node}, child);
            if (isNew)
                m_made.push_back({declaration, child});
        }
        // A child of another model is shared as it is, and a child that is met again on a cycle is complete already.
        if (!m_space.isOwn(child) || (choice && choice->skipsMembers) ||
            std::ranges::find(m_path, child, &Step::copy) != m_path.end())
            return child;
        if (m_path.size() == deepestHierarchy)
            throw Refusal(
                rule_id::hierarchyTooDeep,
                tr("An instance would have more than %1 levels of members, which is the limit.").arg(deepestHierarchy));
        m_path.push_back({choice || !isNew ? Node::None : member.declarations.back(), child});
        fill(child, sourcesOfNew(child, declarations), below, onlyChosen && !isNew);
        m_path.pop_back();
        return child;
    }

    // Such a child follows its own type; the declarations below the placeholder do not bind it.
    Node fillPlaceholder(Node parent, const Member& member, const MemberChoice& choice)
    {
        if (choice.name.isEmpty())
            throw Error(tr("%1 is a placeholder. Give a name to the child that fills it.")
                            .arg(nodePath(m_space, member.first())));
        requireName(choice.name);
        const QualifiedName name = m_transaction.name(m_transaction.model().ownNamespace, choice.name);
        if (findChild(m_space, parent, name) != Node::None)
            throw Refusal(rule_id::browsenameDuplicate,
                          tr("%1 already has a child named %2.").arg(nodePath(m_space, parent), choice.name));
        const Node child = copy(parent, member, name, choice.type);
        attach(parent, member, child);
        fill(child, sourcesOfNew(child, {}), choice.below);
        return child;
    }

    // By the original declaration, since inside a type each copy overrides the one before.
    void requireNoCycle(const Member& member) const
    {
        const Node declaration = member.declarations.back();
        if (std::ranges::any_of(m_path, [&](const Step& step) {
                return step.declaration == declaration &&
                       typeDefinition(m_space, step.copy) == typeDefinition(m_space, member.first());
            }))
            throw Refusal(
                rule_id::typeContainsItself,
                tr("%1 contains itself through its mandatory member %2, so an instance would never end.")
                    .arg(nodeName(m_space, enclosingType(m_space, declaration)), nodePath(m_space, declaration)));
        if (m_made.size() > maxMembers)
            throw Error(tr("An instance would have more than %1 members, which is the limit.").arg(maxMembers));
    }

    Node chooseType(const Member& member, Node wish) const
    {
        const Node declared = typeDefinition(m_space, member.first());
        if (wish != Node::None && !isSubtypeOf(m_space, wish, declared) && m_space.exists(declared))
            throw Refusal(
                rule_id::memberTypeDefinition,
                tr("%1 is declared as %2, from which %3 does not derive.")
                    .arg(nodePath(m_space, member.first()), nodeName(m_space, declared), nodeName(m_space, wish)));
        if (wish != Node::None)
            return wish;
        return declared == ua::BaseVariableType && !m_makesDeclarations ? ua::BaseDataVariableType : declared;
    }

    Node copy(Node parent, const Member& member, QualifiedName name, Node wishedType)
    {
        const Node declaration = member.first();
        const Node type = chooseType(member, wishedType);
        NodeData data = m_space[declaration];
        data.setValue(m_transaction.model().valueOf(declaration));
        data.parent = parent;
        data.carriedExtensions = Symbol::Empty;
        data.isReordered = false;
        // These speak of the declaration as a part of its specification, not of what it declares.
        for (const Attribute attribute :
             {Attribute::Documentation, Attribute::Category, Attribute::ReleaseStatus, Attribute::DesignToolOnly,
              Attribute::SymbolicName, Attribute::MethodDeclarationId})
            data.set(attribute, infoOf(attribute).fallback, m_transaction.strings());
        if (name != member.name || data.displayName == Symbol::Empty)
            data.displayName = name.text;
        data.browseName = name;
        if (data.nodeClass == NodeClass::Variable && wishedType != Node::None)
            narrowTo(m_space, data, type);
        if (data.nodeClass == NodeClass::Method)
            data.set(Attribute::MethodDeclarationId, methodDeclaration(m_space, parent, name), m_transaction.strings());

        const Node child = m_transaction.create(std::move(data));
        for (const Node original : member.declarations)
            m_transaction.markCopy(child, original);
        if (type != Node::None)
            m_transaction.addReference({child, ua::HasTypeDefinition, type});
        if (m_makesDeclarations) {
            const bool isFilled = name != member.name;
            m_transaction.addReference(
                {child, ua::HasModellingRule, isFilled ? ua::Mandatory : modellingRule(m_space, declaration)});
        }
        return child;
    }

    void attach(Node parent, const Member& member, Node child)
    {
        const auto aggregates = [this](Node type) { return isSubtypeOf(m_space, type, ua::Aggregates); };
        const std::optional<Reference> owner = ownerReference(m_space, child);
        // A shared child may have been reached through a folder before its true parent came.
        if (owner && m_space.isOwn(child) && !aggregates(owner->type) &&
            std::ranges::any_of(member.referenceTypes, aggregates))
            m_transaction.set(child, Attribute::ParentNodeId, parent);
        for (const Node type : member.referenceTypes) {
            m_transaction.addReference({parent, type, child});
            updateEventNotifiers(m_transaction, {parent, type, child});
        }
    }

    /// A mandatory folder may list a member whose owner is optional and was not made. Then the folder owns it.
    void adoptOwnerless()
    {
        for (const auto& [declaration, made] : m_made) {
            const std::optional<Reference> reference = ownerReference(m_space, made);
            const std::optional<Reference> declared = ownerReference(m_space, declaration.node);
            if (m_space.classOf(made) != NodeClass::Object && reference && declared &&
                reference->type == ua::Organizes && isSubtypeOf(m_space, declared->type, ua::Aggregates))
                m_transaction.addReference({reference->source, declared->type, made});
        }
    }

    static bool namesNode(const XmlValue& value)
    {
        return std::holds_alternative<Node>(value.link) || std::ranges::any_of(value.children, namesNode);
    }

    /// What can be known only when all copies are there: where values point, and the way of conditions to the Server.
    void completeCopies(Node top)
    {
        Nodes nodes{top};
        for (const auto& [declaration, made] : m_made)
            nodes.push_back(made);
        sortUnique(nodes);
        Derivation derivation(m_transaction.model());
        for (const Node node : nodes) {
            const NodeData& data = m_space[node];
            if (node != top && data.nodeClass == NodeClass::Variable &&
                ((data.editedValue && namesNode(*data.editedValue)) || startValueOf(m_transaction.model(), node)) &&
                derivation.declarationOf(node) != Node::None)
                m_transaction.setValue(node, derivation.value(node));
            if (data.nodeClass == NodeClass::Object && (node != top || !m_made.empty() || data.source.isEmpty()))
                for (const Node type : supertypeChain(m_space, typeDefinition(m_space, node)))
                    for (const Node condition : targetsOf(m_space, type, ua::HasCondition))
                        if (isType(m_space.classOf(condition)))
                            addDerivedReference(m_transaction, {node, ua::HasCondition, condition});
        }
        for (const Node source : m_conditionSources)
            provideNotifierChain(m_transaction, source);
    }

    void addReferenceOfCopy(const Reference& reference)
    {
        m_transaction.addReference(reference);
        if (isSubtypeOf(m_space, reference.type, ua::HasCondition))
            m_conditionSources.push_back(reference.source);
    }

    /// Part 3 §6.4.4.1 leaves non-hierarchical references to us: they lead to the copies, or stay on outside targets.
    void addReferencesOfCopies()
    {
        for (const auto& [declaration, made] : m_made) {
            for (const Reference& reference : m_space.referencesOf(declaration.node)) {
                if (!isCarriedOver(m_space, reference.type))
                    continue;
                const bool isForward = reference.source == declaration.node;
                const Node other = isForward ? reference.target : reference.source;
                const auto copied = m_copies.find({declaration.holder, other});
                const bool isOutside = isType(m_space.classOf(other)) || enclosingType(m_space, other) == Node::None;
                if (copied != m_copies.end() &&
                    !(isForward && referenceGroupOf(reference.type) == ReferenceGroup::Classification))
                    addReferenceOfCopy(isForward ? Reference{made, reference.type, copied->second}
                                                 : Reference{copied->second, reference.type, made});
                else if (isForward && isOutside)
                    addReferenceOfCopy({made, reference.type, other});
            }
        }
    }

    struct Step {
        Node declaration; ///< None where the user, not a ModellingRule, asked for the copy.
        Node copy;
    };

    Transaction& m_transaction;
    const AddressSpace& m_space;
    Inheritance m_inheritance;
    bool m_makesDeclarations;
    std::map<std::pair<Node, Node>, Node> m_copies; ///< By holder and declaration.
    std::vector<std::pair<Source, Node>> m_made;
    std::vector<Step> m_path;
    Nodes m_conditionSources;
    Node m_lastChosen = Node::None;
};

} // namespace

MemberChoice& choiceAt(MemberChoices& choices, const QStringList& path)
{
    auto found = std::ranges::find_if(choices, [&path](const MemberChoice& choice) {
        return choice.name.isEmpty() ? choice.member == MemberName(path.first()) : choice.name == path.first();
    });
    MemberChoice& choice = found == choices.end() ? choices.emplace_back(MemberChoice{path.first()}) : *found;
    return path.size() == 1 ? choice : choiceAt(choice.below, path.mid(1));
}

void instantiateMembers(Transaction& transaction, Node node, const MemberChoices& choices)
{
    Instantiator(transaction, node).run(node, choices, false);
}

Node addMembers(Transaction& transaction, Node node, const MemberChoices& choices)
{
    return Instantiator(transaction, node).run(node, choices, true);
}

Node provideMember(Transaction& transaction, Node node, const std::vector<MemberName>& path)
{
    const AddressSpace& space = transaction.space();
    for (const MemberName& name : path) {
        transaction.requireOwn(node);
        const Nodes children = childrenOf(space, node);
        const auto present = std::ranges::find_if(
            children, [&](Node child) { return isNamed(transaction.model(), space[child].browseName, name); });
        node = present != children.end() ? *present : addMembers(transaction, node, {{name}});
    }
    return node;
}

void narrowTo(const AddressSpace& space, NodeData& data, Node base)
{
    const NodeData& declared = space[base];
    if (!hasValue(declared.nodeClass))
        return;
    if (isSubtypeOf(space, declared.dataType, data.dataType))
        data.dataType = declared.dataType;
    if (data.valueRank != declared.valueRank && rankNarrows(declared.valueRank, data.valueRank)) {
        data.valueRank = declared.valueRank;
        data.dimensions = declared.dimensions;
    } else if (data.valueRank == declared.valueRank && data.dimensions == Symbol::Empty) {
        data.dimensions = declared.dimensions;
    }
}

void requireName(const QString& name)
{
    constexpr qsizetype longestName = 512; // Part 3 §8.3
    if (name.trimmed().isEmpty())
        throw Error(tr("A name cannot be empty."));
    if (name.size() > longestName)
        throw Error(tr("A name has at most %1 characters.").arg(longestName));
    if (std::ranges::any_of(name, [](QChar character) { return character.category() == QChar::Other_Control; }))
        throw Error(tr("A name cannot hold line breaks, tabs or other control characters."));
    requireXmlText(name);
}

namespace {

Node runMembers(Transaction& transaction, Arguments& arguments)
{
    const Node node = arguments.node("node");
    transaction.requireOwn(node);
    return addMembers(transaction, node, readChoices(transaction, arguments));
}

Node runOverride(Transaction& transaction, Arguments& arguments)
{
    const Node node = arguments.node("node");
    const QStringList path = arguments.text("member").split(u'/');
    return provideMember(transaction, node, {path.begin(), path.end()});
}

} // namespace

OperationInfos instantiateOperations()
{
    using T = ParameterType;
    return {
        {.id = OperationId("members"),
         .summary = "Adds optional members and fills placeholders.",
         .parameters = joined({{{"node", T::Node, "The node that gets them."}}, memberParameters()}),
         .run = runMembers},
        {.id = OperationId("override"),
         .summary = "Overrides an inherited member.",
         .parameters = {{"node", T::Node, "The node that inherits it."}, {"member", T::MemberPath, "The member."}},
         .run = runOverride},
    };
}

} // namespace uasmith
