#include "model/operations/customisation.h"

#include "model/base/progress.h"
#include "model/edit/transaction.h"
#include "model/nodeset/value_reader.h"
#include "model/query/derivation.h"
#include "model/types/hierarchy.h"
#include "model/values/datum.h"

namespace uasmith {
namespace {

/// Nothing in a file tells a chosen number from a counted one, so a number counts only if it was changed since opening.
bool hasChosenId(const AddressSpace& space, Node node)
{
    const NodeId id = space.id(node);
    if (id != space.idAsRead(node))
        return true;
    if (id.kind == IdKind::String)
        return space.text(Symbol(id.value)) != pathIdentifier(space, space[node]);
    return id.kind != IdKind::Numeric;
}

bool differsInAttribute(const AddressSpace& space, Node node, Node declaration, const AttributeInfo& info)
{
    const AttributeValue value = space.attribute(node, info.attribute);
    switch (info.attribute) {
    case Attribute::ParentNodeId:
    case Attribute::MethodDeclarationId:
        return false; // They follow from the node's place.
    case Attribute::EventNotifier:
        return std::get<std::int64_t>(value) !=
               (space.get<std::int64_t>(declaration, info.attribute) | std::int64_t(mustNotify(space, node)));
    case Attribute::AccessRestrictions:
        if (space[node].statesAccessRestrictions != space[declaration].statesAccessRestrictions)
            return true;
        break;
    case Attribute::DisplayName:
        if (space[node].displayName == space[node].browseName.text)
            return false;
        [[fallthrough]];
    case Attribute::Description:
    case Attribute::Documentation:
    case Attribute::Category:
    case Attribute::SymbolicName:
    case Attribute::ReleaseStatus:
    case Attribute::DesignToolOnly:
        if (value == info.fallback) // To have no text is to have nothing to lose.
            return false;
        break;
    default:
        break;
    }
    return value != space.attribute(declaration, info.attribute);
}

bool differsInValue(const Model& model, Node node)
{
    const OptionalXmlValue value = model.valueOf(node);
    return value && !meanTheSame(model, node, value, Derivation(model).value(node));
}

/// Whether a declaration has such a reference, to the same node or to one of the same name.
bool isDeclared(const AddressSpace& space, Node node, const Reference& reference, const Nodes& declarations)
{
    const bool isForward = reference.source == node;
    const Node other = isForward ? reference.target : reference.source;
    const bool isFromOwner = !isForward && other == ownerOf(space, node);
    for (const Node declaration : declarations) {
        for (const Reference& declared :
             space.referencesOf(declaration, isForward ? Direction::Forward : Direction::Inverse)) {
            const Node declaredOther = isForward ? declared.target : declared.source;
            const bool isWithinType = enclosingType(space, declaredOther) != Node::None;
            const bool isInstanceOfIt = !isType(space.classOf(other)) && isType(space.classOf(declaredOther)) &&
                                        isSubtypeOf(space, typeDefinition(space, other), declaredOther);
            if (declared.type == reference.type &&
                (declaredOther == other || isFromOwner || isInstanceOfIt ||
                 (isWithinType && space[declaredOther].browseName == space[other].browseName)))
                return true;
        }
    }
    return false;
}

bool differsInReferences(const AddressSpace& space, Node node, const Nodes& declarations)
{
    for (const Reference& reference : space.referencesOf(node)) {
        // A child that the node owns is judged by itself.
        const bool leadsToChild = reference.source == node && ownerReference(space, reference.target) == reference;
        // Such a type is abstract, so an instance gets the plainest one below it.
        const bool isStandIn = reference == Reference{node, ua::HasTypeDefinition, ua::BaseDataVariableType} &&
                               typeDefinition(space, declarations.front()) == ua::BaseVariableType;

        const bool isNotifierChain =
            reference.type == ua::HasNotifier && reference.target == node && reference.source == ownerOf(space, node);
        if (!leadsToChild && !isStandIn && !isNotifierChain && !isDeclared(space, node, reference, declarations))
            return true;
    }
    return false;
}

bool differsFromDeclaration(const Model& model, Inheritance& inheritance, Node node)
{
    const AddressSpace& space = model.space;
    const Nodes declarations = inheritance.declarationsOf(node);
    if (!space.isOwn(node) || declarations.empty() || hasChosenId(space, node))
        return true;
    const Node declaration = declarations.front();
    if (space.classOf(node) != space.classOf(declaration))
        return true;
    for (const AttributeInfo& info : allAttributes())
        if (info.appliesTo(space.classOf(node)) && differsInAttribute(space, node, declaration, info))
            return true;
    return differsInValue(model, node) || !extensionsOf(model, space[node]).empty() ||
           differsInReferences(space, node, declarations);
}

} // namespace

bool isCustomised(const Model& model, Inheritance& inheritance, Node member)
{
    noteSmallStep();
    return std::ranges::any_of(ownedSubtree(model.space, member),
                               [&](Node node) { return differsFromDeclaration(model, inheritance, node); });
}

} // namespace uasmith
