#include "model/operations/synchronise.h"

#include "model/operations/instantiate.h"
#include "model/operations/notifiers.h"
#include "model/operations/operation_info.h"
#include "model/operations/relink.h"
#include "model/operations/script_arguments.h"
#include "model/operations/set_attribute.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"

namespace uasmith {
namespace {

void resetDeviation(Transaction& transaction, Derivation& derivation, const Deviation& deviation)
{
    const AddressSpace& space = transaction.space();
    const Node node = deviation.node;
    switch (deviation.kind) {
    case Deviation::Kind::Attribute:
        takeDeclaredAttribute(transaction, derivation, node, deviation.attribute);
        break;
    case Deviation::Kind::Value:
        setFittedValue(transaction, node,
                       isType(space.classOf(deviation.other)) ? transaction.model().valueOf(deviation.other)
                                                              : derivation.value(node));
        break;
    case Deviation::Kind::MissingReference:
        addDerivedReference(transaction, deviation.reference);
        break;
    case Deviation::Kind::ExtraReference:
        removeReference(transaction, deviation.reference);
        break;
    case Deviation::Kind::Order:
        transaction.orderChildren(node, Derivation(transaction.model()).orderedChildren(node));
        break;
    case Deviation::Kind::MissingMember: // See addMissingMembers().
    case Deviation::Kind::ExtraMember:
    case Deviation::Kind::TypeDefinition:
        return;
    }
    transaction.noteEffect(Effect::Kind::Changed, node);
}

/// All at once, since each addition looks at all that the node's types declare.
void addMissingMembers(Transaction& transaction, Node node, const MemberChoices& missing)
{
    addMembers(transaction, node, missing);
    for (const MemberChoice& choice : missing)
        transaction.noteEffect(Effect::Kind::Added,
                               findChild(transaction.space(), node, std::get<QualifiedName>(choice.member)));
}

void tellOfReplacedSettings(Transaction& transaction, const Deviations& deviations)
{
    constexpr std::size_t mostTold = 25; // More than a transaction keeps.
    for (const Deviation& deviation : deviations | std::views::take(mostTold)) {
        const DeviationText text = describeDeviation(transaction.model(), deviation);
        if (!text.present.isEmpty() && deviation.kind != Deviation::Kind::Order)
            transaction.addNotice(
                tr("The %1 of %2 was \"%3\", and is now that of its type.")
                    .arg(text.subject, nodePath(transaction.space(), deviation.node), text.present.left(80)));
    }
}

bool hasTypeToFollow(const AddressSpace& space, Node node)
{
    const NodeClass nodeClass = space.classOf(node);
    return nodeClass == NodeClass::ObjectType || nodeClass == NodeClass::VariableType ||
           (space.isOwn(node) && !isType(nodeClass) && nodeClass != NodeClass::View);
}

Node runSync(Transaction& transaction, Arguments& arguments)
{
    const Node node = arguments.node("node");
    if (!isType(transaction.space().classOf(node)) && !holdsDeclarations(transaction.space(), node))
        transaction.requireOwn(node);
    if (!hasTypeToFollow(transaction.space(), node) && !holdsDeclarations(transaction.space(), node))
        throw Error(tr("%1 is %2, which is not an instance and has no instances.")
                        .arg(nodePath(transaction.space(), node), withArticle(kindName(transaction.space(), node))));
    synchronise(transaction, node);
    return node;
}

} // namespace

void takeDeclaredAttribute(Transaction& transaction, Derivation& derivation, Node node, Attribute attribute)
{
    const AttributeValue declared = derivation.attribute(node, attribute);
    if (!contains(followingAttributes(), attribute))
        return setAttribute(transaction, node, attribute, declared);
    NodeData data = transaction.space()[node];
    data.set(attribute, declared, transaction.strings());
    if (attribute == Attribute::AccessRestrictions)
        data.statesAccessRestrictions = transaction.space()[derivation.declarationOf(node)].statesAccessRestrictions;
    transaction.update(node, std::move(data));
}

void resetDeviations(Transaction& transaction, const Deviations& deviations)
{
    Derivation derivation(transaction.model());
    std::multimap<std::size_t, const Deviation*> bySourceCount; // As in byGeneration().
    for (const Deviation& deviation : deviations)
        bySourceCount.emplace(derivation.inheritance().sourcesOf(deviation.node).size(), &deviation);
    for (auto next = bySourceCount.begin(); next != bySourceCount.end();) {
        const Node node = next->second->node;
        const auto lacksMember = [&] {
            return next != bySourceCount.end() && next->second->node == node &&
                   next->second->kind == Deviation::Kind::MissingMember;
        };
        MemberChoices missing;
        for (; lacksMember(); ++next)
            missing.push_back({transaction.space()[next->second->other].browseName});
        if (missing.empty())
            resetDeviation(transaction, derivation, *(next++)->second);
        else
            addMissingMembers(transaction, node, missing);
    }
}

void synchronise(Transaction& transaction, Node node)
{
    const AddressSpace& space = transaction.space();
    // A member that comes back may be what a reference or a value has to point to, so the members go first.
    for (const bool takesMembers : {true, false}) {
        for (const Nodes& generation : byGeneration(space, comparedNodesOf(space, node))) {
            Deviations deviations = deviationsOf(transaction.model(), generation);
            std::erase_if(deviations, [takesMembers](const Deviation& each) {
                return each.isAddition || (each.kind == Deviation::Kind::MissingMember) != takesMembers;
            });
            tellOfReplacedSettings(transaction, deviations);
            resetDeviations(transaction, deviations);
        }
    }
}

OperationInfos synchroniseOperations()
{
    return {{.id = OperationId("sync"),
             .summary =
                 "Brings an instance, or all instances of a type, back in step with the type: members, attributes, "
                 "references, order, values and Descriptions. What the type leaves open stays.",
             .parameters = {{"node", ParameterType::Node, "The instance or the type."}},
             .run = runSync,
             .isAvailable = hasTypeToFollow}};
}

} // namespace uasmith
