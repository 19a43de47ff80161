#include "model/query/uses.h"

#include "model/query/search.h"
#include "model/types/builtin.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/arguments.h"

namespace uasmith {
namespace {

void addDataTypeUses(const Model& model, Node dataType, std::vector<UseGroup>& groups)
{
    const AddressSpace& space = model.space;
    UseGroup variables{tr("Variables and VariableTypes"), {}};
    UseGroup fields{tr("Fields"), {}};
    UseGroup arguments{tr("Arguments"), {}};
    const auto collect = [dataType](UseGroup& group, Node holder, const std::vector<DataTypeField>& list) {
        for (const DataTypeField& field : list)
            if (field.dataType == dataType)
                group.uses.push_back({holder, field.name});
    };
    for (const Node node : nodesOfClass(space)) {
        if (hasValue(space.classOf(node)) && space[node].dataType == dataType)
            variables.uses.push_back({node});
        else if (space.classOf(node) == NodeClass::DataType && !isEnumeration(space, node))
            collect(fields, node, ownFields(space, node));
        else if (space.classOf(node) == NodeClass::Method)
            for (const ArgumentList list : {ArgumentList::Input, ArgumentList::Output})
                collect(arguments, node, argumentsOf(model, node, list));
    }
    groups.insert(groups.end(), {variables, fields, arguments});
}

} // namespace

std::vector<UseGroup> usesOf(const Model& model, Node node)
{
    const AddressSpace& space = model.space;
    UseGroup subtypes{tr("Subtypes"), {}};
    UseGroup instances{tr("Instances"), {}};
    UseGroup members{tr("Members of types"), {}};
    UseGroup references{tr("References"), {}};
    for (const Node type : withSubtypes(space, node)) {
        if (type != node)
            subtypes.uses.push_back({type, tr("of %1").arg(nodeName(space, space.supertype(type)))});
        for (const Node instance : sourcesOf(space, type, ua::HasTypeDefinition))
            (enclosingType(space, instance) == Node::None ? instances : members)
                .uses.push_back({instance, nodeName(space, type)});
    }
    for (const Reference& each : space.referencesOf(node, Direction::Inverse))
        if (each.type != ua::HasTypeDefinition && each.type != ua::HasSubtype)
            references.uses.push_back({each.source, nodeName(space, each.type)});
    if (space.classOf(node) == NodeClass::ReferenceType)
        space.references().forEach([&](const Reference& each, WrittenOn writtenOn) {
            if (each.type == node && writtenOn.exists())
                references.uses.push_back({each.source, tr("to %1").arg(nodeName(space, each.target))});
        });
    std::vector<UseGroup> groups{subtypes, instances, members};
    if (space.classOf(node) == NodeClass::DataType)
        addDataTypeUses(model, node, groups);
    groups.push_back(references);
    std::erase_if(groups, [](const UseGroup& group) { return group.uses.empty(); });
    for (UseGroup& group : groups)
        std::ranges::stable_partition(group.uses, [&](const Use& use) { return space.isOwn(use.node); });
    return groups;
}

} // namespace uasmith
