#include "model/diagram/forest.h"
#include "model/query/outline.h"
#include "model/query/search.h"
#include "model/types/builtin.h"
#include "model/types/hierarchy.h"
#include "model/types/members.h"
#include "model/types/naming.h"
#include "model/values/arguments.h"

namespace uasmith {
namespace {

/// Each of the file's types hangs below the nearest type of another model.
Forest typeForest(const AddressSpace& space)
{
    Nodes roots;
    for (const NodeClass typeClass : {NodeClass::ObjectType, NodeClass::VariableType, NodeClass::ReferenceType})
        for (const Node type : nodesOfClass(space, {typeClass}))
            if (const Node supertype = space.supertype(type); space.isOwn(type) && !space.isOwn(supertype))
                appendOnce(roots, supertype == Node::None ? type : supertype);
    Forest forest{.roots = {},
                  .childrenOf =
                      [&space](Node type, int) {
                          Twigs twigs;
                          for (const Node subtype : targetsOf(space, type, ua::HasSubtype))
                              if (space.isOwn(subtype))
                                  twigs.push_back({subtype, ua::HasSubtype});
                          return twigs;
                      },
                  .emptyText = tr("The file defines no ObjectTypes, VariableTypes or ReferenceTypes.")};
    for (const Node root : roots)
        forest.roots.push_back({root});
    return forest;
}

Forest instanceForest(const AddressSpace& space, bool showsProperties)
{
    const auto outline = std::make_shared<const Outline>(space, Outline::Scope::OwnNodes);
    const auto isShown = [&space, showsProperties](Node node) {
        const Node type = typeDefinition(space, node);
        return !isType(space.classOf(node)) && (showsProperties || !isProperty(space, node)) &&
               !contains(std::array{ua::NamespaceMetadataType, ua::DataTypeDictionaryType, ua::DataTypeEncodingType},
                         type);
    };
    Forest forest{.roots = {},
                  .childrenOf =
                      [&space, outline, isShown](Node parent, int) {
                          Twigs twigs;
                          for (const Node child : outline->children(parent))
                              if (const std::optional<Reference> link = ownerReference(space, child);
                                  link && link->source == parent && isShown(child))
                                  twigs.push_back({child, link->type,
                                                   Notation::hasOwnMarks(link->type) || link->type == ua::Organizes
                                                       ? QString()
                                                       : nodeName(space, link->type)});
                          return twigs;
                      },
                  .emptyText = tr("The file has no instances.")};
    for (const Node root : outline->roots())
        if (isShown(root) && enclosingType(space, root) == Node::None &&
            (space.isOwn(root) || !forest.childrenOf(root, 0).empty()))
            forest.roots.push_back({root});
    return forest;
}

std::map<Node, Twigs> usersOfDataTypes(const Model& model)
{
    const AddressSpace& space = model.space;
    std::map<Node, Twigs> users;
    const auto note = [&](Node dataType, Node user, const QString& how) {
        if (space.isOwn(dataType))
            users[dataType].push_back({user, Node::None, how});
    };
    for (const Node node : space.ownNodes()) {
        const NodeClass nodeClass = space.classOf(node);
        if (hasValue(nodeClass) && space.isOwn(space[node].dataType))
            note(space[node].dataType, node,
                 nodeClass == NodeClass::Variable ? tr("in %1").arg(nodeName(space, ownerOf(space, node))) : QString());
        if (nodeClass == NodeClass::DataType) {
            note(space.supertype(node), node, tr("subtype"));
            for (const DataTypeField& field : ownFields(space, node))
                note(field.dataType, node, tr("field %1").arg(field.name));
        }
        if (nodeClass == NodeClass::Method && Inheritance(space).declarationsOf(node).empty())
            for (const ArgumentList list : {ArgumentList::Input, ArgumentList::Output})
                for (const Argument& argument : argumentsOf(model, node, list))
                    note(argument.dataType, node, tr("argument %1").arg(argument.name));
    }
    return users;
}

Forest dataTypeForest(const Model& model)
{
    const auto users = std::make_shared<const std::map<Node, Twigs>>(usersOfDataTypes(model));
    Forest forest{.roots = {},
                  .childrenOf =
                      [users](Node dataType, int level) {
                          return level == 0 && users->contains(dataType) ? users->at(dataType) : Twigs();
                      },
                  .emptyText = tr("The file defines no DataTypes.")};
    for (const Node type : nodesOfClass(model.space, {NodeClass::DataType})) {
        if (!model.space.isOwn(type))
            continue;
        const QString uses =
            users->contains(type) ? counted(users->at(type).size(), tr("1 use"), tr("%1 uses")) : tr("not used");
        forest.roots.push_back({type, Node::None, uses});
    }
    return forest;
}

} // namespace

Figure modelDiagram(const Model& model, ModelDiagram kind, const DiagramOptions& options)
{
    const Forest forest = kind == ModelDiagram::TypeHierarchy ? typeForest(model.space)
                          : kind == ModelDiagram::Topology    ? instanceForest(model.space, options.showsProperties)
                                                              : dataTypeForest(model);
    return drawForest(model, forest, options);
}

void markFindings(const AddressSpace& space, const Findings& findings, ChangeMarks& marks)
{
    for (const auto& [severity, color] :
         {std::pair{Severity::Error, ColorRole::Removed}, {Severity::Warning, ColorRole::Changed}}) {
        for (const Finding& finding : findings) {
            Node node = finding.rule->severity == severity ? finding.node : Node::None;
            while (space.isOwn(node) && marks.badges.emplace(node, color).second && !isType(space.classOf(node)))
                node = ownerOf(space, node);
        }
    }
}

} // namespace uasmith
