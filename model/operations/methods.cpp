#include "model/operations/methods.h"

#include "model/operations/add_node.h"
#include "model/operations/propagation.h"
#include "model/operations/script_parts.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/datum.h"
#include "model/values/scalar.h"

namespace uasmith {
namespace {

void writeArguments(Transaction& transaction, Node method, ArgumentList list, const MethodArguments& arguments)
{
    const AddressSpace& space = transaction.space();
    Node property = findStandardChild(space, method, propertyName(list));
    if (arguments.empty()) {
        if (property != Node::None)
            transaction.erase(property);
        return;
    }
    if (property == Node::None)
        property = addNode(transaction, {.nodeClass = NodeClass::Variable,
                                         .isProperty = true,
                                         .parent = method,
                                         .name = "0:"_L1 + toQt(propertyName(list)),
                                         .dataType = ua::Argument,
                                         .valueRank = 1});
    // An argument that has not changed keeps its text in the file.
    XmlValue items{"ListOfExtensionObject"};
    const XmlValue old = transaction.model().valueOf(property).value_or(items);
    for (const Argument& argument : arguments) {
        const auto same = std::ranges::find(old.children, argument, argumentOf);
        items.children.push_back(same == old.children.end() ? argumentValue(argument) : *same);
    }
    Codec codec(transaction.model());
    const auto isLost = [&](const XmlValue& item) {
        return !codec.decode(item, {ua::Argument}).isWhole() && !contains(items.children, item);
    };
    const bool isList = old.name == items.name && trimmed(old.text).empty();
    if (isList ? std::ranges::any_of(old.children, isLost) : isLost(old))
        transaction.noteLoss(tr("%1 loses the parts of its value that cannot be read").arg(nodePath(space, property)));
    transaction.setValue(property, items);
    transaction.set(property, Attribute::ArrayDimensions, Dimensions{static_cast<std::uint32_t>(arguments.size())});
}

/// An override may have narrowed an argument or described it in its own words; that stays where it still fits.
MethodArguments merged(const AddressSpace& space, MethodArguments now, const MethodArguments& old,
                       const MethodArguments& own)
{
    for (Argument& argument : now) {
        const auto before = std::ranges::find(old, argument.name, &Argument::name);
        const auto mine = std::ranges::find(own, argument.name, &Argument::name);
        if (before == old.end() || mine == own.end())
            continue;
        if (mine->dataType != before->dataType && space[argument.dataType].isAbstract &&
            isSubtypeOf(space, mine->dataType, argument.dataType))
            argument.dataType = mine->dataType;
        if (mine->description != before->description)
            argument.description = mine->description;
    }
    return now;
}

} // namespace

void setArguments(Transaction& transaction, Node method, ArgumentList list, const MethodArguments& arguments)
{
    const Model& model = transaction.model();
    const AddressSpace& space = model.space;
    transaction.requireOwn(method);
    if (space.classOf(method) != NodeClass::Method)
        throw Error(tr("%1 is not a Method, so it has no arguments.").arg(nodePath(space, method)));
    for (const Argument& argument : arguments) {
        requireName(argument.name);
        if (argument.valueRank < rank::scalarOrArray ||
            (!argument.dimensions.empty() && std::cmp_not_equal(argument.dimensions.size(), argument.valueRank)))
            throw Refusal(
                rule_id::arrayDimensions,
                tr("The ValueRank and ArrayDimensions of the argument %1 do not go together.").arg(argument.name));
        for (const LocalizedText& description : argument.description)
            requireXmlText(description.locale + description.text);
    }
    const MethodArguments old = argumentsOf(model, method, list);
    if (old == arguments)
        return;
    // A placeholder leaves the arguments to whoever fills it.
    const Nodes derivedNodes =
        isPlaceholderRule(modellingRule(space, method)) ? Nodes() : ownOverridesAndInstances(space, method);
    writeArguments(transaction, method, list, arguments);
    for (const Node derivedNode : derivedNodes) {
        writeArguments(transaction, derivedNode, list,
                       merged(space, arguments, old, argumentsOf(model, derivedNode, list)));
        transaction.noteEffect(Effect::Kind::Changed, derivedNode);
    }
}

namespace {

Node runArguments(Transaction& transaction, Arguments& arguments)
{
    const Node method = arguments.node("node");
    writeArgumentLists(transaction, arguments, method);
    return method;
}

} // namespace

OperationInfos methodOperations()
{
    using T = ParameterType;
    return {
        {.id = OperationId("arguments"),
         .summary = "Sets a Method's arguments, in its overrides and instances too.",
         .parameters = joined({{{"node", T::Node, "The Method.", nullptr, {NodeClass::Method}}}, argumentParameters()}),
         .run = runArguments},
    };
}

} // namespace uasmith
