#include "model/operations/add_node.h"

#include "model/operations/data_types.h"
#include "model/operations/notifiers.h"
#include "model/operations/relink.h"
#include "model/operations/script_parts.h"
#include "model/operations/set_attribute.h"
#include "model/query/derivation.h"
#include "model/query/state_machines.h"
#include "model/types/builtin.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/metadata.h"

namespace uasmith {
namespace {

// Part 3 §5: Properties that any node of their class may have, though no type declares them.
bool isStandardPropertyName(const QString& name)
{
    static const QStringList names =
        u"NodeVersion ViewVersion Icon NamingRule DefaultInstanceBrowseName InputArguments OutputArguments EnumStrings "
        "EnumValues OptionSetValues OptionSetLength LocalTime AllowNulls ValueAsText MaxStringLength MaxCharacters "
        "MaxByteStringLength MaxArrayLength EngineeringUnits CurrencyUnit"_s.split(u' ');
    return names.contains(name);
}

/// The name with its namespace, and the member of the parent's types that has this name, if any.
struct Naming {
    Namespace ns;
    QString text;
    Node declaration = Node::None;
    Node referenceType = Node::None;
    Nodes declarations = {};
};

Naming resolveName(const Model& model, const NewNode& node)
{
    const auto [given, text] = splitQualifiedName(model, node.name.trimmed());
    if (!isType(node.nodeClass)) {
        Inheritance inheritance(model.space);
        for (const Member& member : inheritance.membersOf(inheritance.sourcesOf(node.parent)))
            if (toQt(model.space.text(member.name.text)) == text && given.value_or(member.name.ns) == member.name.ns)
                return {member.name.ns, text, member.first(), member.referenceTypes.front(), member.declarations};
    }
    const bool isStandard = node.isProperty && isStandardPropertyName(text);
    return {given.value_or(isStandard ? Namespace::Core : model.ownNamespace), text};
}

Node defaultType(const NewNode& node)
{
    if (node.nodeClass == NodeClass::Object)
        return ua::BaseObjectType;
    return node.isProperty ? ua::PropertyType : ua::BaseDataVariableType;
}

/// The node whose DataType, ValueRank and value a new Variable or VariableType starts from.
Node patternOf(const AddressSpace& space, const NewNode& node, const Naming& naming)
{
    if (space.classOf(naming.declaration) == node.nodeClass)
        return naming.declaration;
    return isType(node.nodeClass) ? node.parent : node.type.value_or(Node::None);
}

void fillShape(const AddressSpace& space, NewNode& node, const Naming& naming)
{
    const Node pattern = patternOf(space, node, naming);
    NodeData shape = hasValue(space.classOf(pattern)) ? space[pattern] : NodeData();
    narrowTo(space, shape, node.type.value_or(Node::None));
    // Most types allow any rank, and nearly every Variable is a scalar.
    if (node.nodeClass == NodeClass::Variable && !shape.hasStoredValue() && rankNarrows(rank::scalar, shape.valueRank))
        shape.valueRank = rank::scalar;
    node.dataType = node.dataType.value_or(shape.dataType);
    node.valueRank = node.valueRank.value_or(shape.valueRank);
}

void takeShape(Transaction& transaction, NodeData& data, const NewNode& node, Node pattern)
{
    const AddressSpace& space = transaction.space();
    data.dataType = node.dataType.value_or(ua::BaseDataType);
    data.valueRank = node.valueRank.value_or(rank::scalar);
    if (data.valueRank == space[pattern].valueRank) {
        data.dimensions = space[pattern].dimensions;
        const OptionalXmlValue value = transaction.model().valueOf(pattern);
        if (value && (data.dataType == space[pattern].dataType ||
                      builtinsFor(space, data.dataType) == std::vector{shapeOf(*value).builtin}))
            data.setValue(value);
    }
    if (data.valueRank > 0 && data.dimensions == Symbol::Empty)
        data.set(Attribute::ArrayDimensions,
                 Dimensions(std::min<std::size_t>(static_cast<std::size_t>(data.valueRank), 64)),
                 transaction.strings());
}

void takeFollowingAttributes(Transaction& transaction, NodeData& data, Node declaration)
{
    const AddressSpace& space = transaction.space();
    for (const Attribute attribute : followingAttributes())
        if (const AttributeValue value = space.attribute(declaration, attribute);
            infoOf(attribute).appliesTo(data.nodeClass) && value != infoOf(attribute).fallback)
            data.set(attribute, value, transaction.strings());
    data.statesAccessRestrictions = space[declaration].statesAccessRestrictions;
}

void requireClass(const AddressSpace& space, Node node, NodeClass expected, RuleId ruleId)
{
    if (space.classOf(node) != expected)
        throw Refusal(ruleId, tr("%1 is %2, not %3.")
                                  .arg(nodePath(space, node), withArticle(kindName(space, node)),
                                       withArticle(toQt(className(expected)))));
}

void prepareReferenceType(Transaction& transaction, NodeData& data, const NewNode& node, const QString& name)
{
    const AddressSpace& space = transaction.space();
    if (!space[node.parent].isAbstract && space.get<bool>(node.parent, Attribute::Symmetric))
        data.set(Attribute::Symmetric, true, transaction.strings());
    else
        data.set(Attribute::InverseName, LocalizedTexts{{{}, defaultInverseName(name)}}, transaction.strings());
}

} // namespace

Node defaultModellingRule(const AddressSpace& space, Node parent, Node type, Namespace ns, const QString& name,
                          Node declaration)
{
    // States and transitions describe the type and are not copied to instances (Part 16 §4.4).
    if (!holdsDeclarations(space, parent) || isSubtypeOf(space, type, ua::StateType) ||
        isSubtypeOf(space, type, ua::TransitionType))
        return Node::None;
    if (declaration != Node::None)
        return modellingRule(space, declaration);
    if (ns == Namespace::Core && (name == "DefaultInstanceBrowseName"_L1 || name == "NodeVersion"_L1))
        return Node::None;
    return name.startsWith(u'<') && name.endsWith(u'>') ? ua::OptionalPlaceholder : ua::Mandatory;
}

QString defaultInverseName(const QString& name)
{
    return name.startsWith("Has"_L1) && name.size() > 3 ? name.mid(3) + "Of"_L1 : "Inverse"_L1 + name;
}

Node defaultReferenceType(const AddressSpace& space, Node parent, NodeClass childClass, bool isProperty)
{
    if (isProperty)
        return ua::HasProperty;
    const bool isFolder =
        space.classOf(parent) == NodeClass::View ||
        isSubtypeOf(space, isType(space.classOf(parent)) ? parent : typeDefinition(space, parent), ua::FolderType);
    // A Variable or Method must be somebody's component, even in a folder (Part 3 §5.6.4).
    const bool needsOwner = childClass == NodeClass::Variable || childClass == NodeClass::Method;
    return childClass == NodeClass::View || (isFolder && !needsOwner) ? ua::Organizes : ua::HasComponent;
}

Nodes declarationsFor(const Model& model, const NewNode& node)
{
    return resolveName(model, node).declarations;
}

NewNode withDefaults(const Model& model, NewNode node)
{
    const AddressSpace& space = model.space;
    if (node.name.trimmed().isEmpty() && node.type)
        node.name = defaultInstanceName(model, *node.type);
    const Naming naming = resolveName(model, node);
    node.isProperty =
        node.isProperty || (node.nodeClass == NodeClass::Variable && !node.referenceType &&
                            (node.type ? node.type == ua::PropertyType : isProperty(space, naming.declaration)));
    node.isProperty = node.isProperty || isSubtypeOf(space, node.referenceType.value_or(Node::None), ua::HasProperty);
    if (!isType(node.nodeClass)) {
        const bool overrides = space.classOf(naming.declaration) == node.nodeClass &&
                               isProperty(space, naming.declaration) == node.isProperty;
        if (node.nodeClass == NodeClass::Object || node.nodeClass == NodeClass::Variable)
            node.type = node.type.value_or(overrides ? typeDefinition(space, naming.declaration) : defaultType(node));
        node.referenceType = node.referenceType.value_or(
            overrides ? naming.referenceType
                      : defaultReferenceType(space, node.parent, node.nodeClass, node.isProperty));
        node.modellingRule = node.modellingRule.value_or(defaultModellingRule(
            space, node.parent, node.type.value_or(Node::None), naming.ns, naming.text, naming.declaration));
    }
    if (hasValue(node.nodeClass))
        fillShape(space, node, naming);
    return node;
}

Node addNode(Transaction& transaction, const NewNode& wish)
{
    const AddressSpace& space = transaction.space();
    const NewNode node = withDefaults(transaction.model(), wish);
    const Naming naming = resolveName(transaction.model(), node);
    requireName(naming.text);

    NodeData data{.nodeClass = node.nodeClass, .browseName = transaction.name(naming.ns, naming.text)};
    data.displayName = data.browseName.text;
    data.description = space[naming.declaration].description;
    const Node pattern = patternOf(space, node, naming);
    if (hasValue(node.nodeClass))
        takeShape(transaction, data, node, pattern);
    if (isType(node.nodeClass)) {
        requireClass(space, node.parent, node.nodeClass, rule_id::referenceEndpoints);
        data.isAbstract = node.isAbstract || isSubtypeOf(space, node.parent, ua::BaseInterfaceType);
        if (node.nodeClass == NodeClass::ReferenceType)
            prepareReferenceType(transaction, data, node, naming.text);
    } else {
        data.parent = node.parent;
        if (space.classOf(naming.declaration) == node.nodeClass)
            takeFollowingAttributes(transaction, data, naming.declaration);
    }

    const Node added = transaction.create(std::move(data), node.id);
    if (!wish.dataType && !wish.valueRank && !wish.referenceType && hasValue(node.nodeClass) &&
        pattern != ua::PropertyType)
        transaction.markCopy(added, pattern);
    if (isType(node.nodeClass)) {
        transaction.addReference({node.parent, ua::HasSubtype, added});
        if (node.nodeClass == NodeClass::DataType)
            prepareDataType(transaction, added, node.isOptionSet);

        return added;
    }
    const Node referenceType = node.referenceType.value_or(Node::None);
    if (space.classOf(referenceType) == NodeClass::ReferenceType && !isMemberReference(space, referenceType))
        throw Refusal(rule_id::referenceEndpoints,
                      tr("%1 does not lead from a parent to a child.").arg(nodeName(space, referenceType)),
                      tr("Choose a hierarchical ReferenceType."));
    transaction.addReference({node.parent, referenceType, added});
    if (node.type)
        transaction.addReference({added, ua::HasTypeDefinition, *node.type});
    if (node.modellingRule.value_or(Node::None) != Node::None)
        transaction.addReference({added, ua::HasModellingRule, node.modellingRule.value_or(Node::None)});
    if (isSubtypeOf(space, referenceType, ua::HasAddIn) && node.type)
        provideDefaultName(transaction, *node.type, space[added].browseName);
    if (space.classOf(naming.declaration) == NodeClass::Method)
        transaction.set(added, Attribute::MethodDeclarationId,
                        methodDeclaration(space, node.parent, space[added].browseName));
    updateEventNotifiers(transaction, {node.parent, referenceType, added});
    if (node.skipsMembers)
        transaction.suppressRule(rule_id::mandatoryMissing);
    else
        instantiateMembers(transaction, added, node.members);
    return added;
}

Node addNumberedNodes(Transaction& transaction, NewNode node, int count, const std::function<void(Node)>& finish)
{
    constexpr int maxCopies = 10'000;
    if (count < 1 || count > maxCopies || (count > 1 && node.id))
        throw Error(tr("The number of copies is from 1 to %1, and copies cannot share an id.").arg(maxCopies));

    const QString name = withDefaults(transaction.model(), node).name.trimmed();
    requireName(name);
    Node last = Node::None;
    for (int step = 0; step < count; ++step) {
        node.name = count == 1 ? name : numberedName(name, step);
        last = addNode(transaction, node);
        finish(last);
    }
    return last;
}

void provideDefaultName(Transaction& transaction, Node type, QualifiedName name)
{
    const AddressSpace& space = transaction.space();
    if (!space.isOwn(type) || defaultNameProperty(space, type) != Node::None)
        return;
    const Node property = addNode(transaction, {.nodeClass = NodeClass::Variable,
                                                .isProperty = true,
                                                .parent = type,
                                                .name = u"0:DefaultInstanceBrowseName"_s,
                                                .dataType = ua::QualifiedName});
    transaction.setValue(property, XmlValue{.name = "QualifiedName",
                                            .children = {{.name = "NamespaceIndex", .link = name.ns},
                                                         {"Name", std::string(space.text(name.text))}}});
    transaction.noteEffect(Effect::Kind::Added, property);
}

namespace {

/// A subtype repeats states and transitions by itself. A script that adds them by hand gets those.
Node repetitionFor(const Model& model, const NewNode& node)
{
    const AddressSpace& space = model.space;
    if (!node.type || !isMachineType(space, node.parent))
        return Node::None;
    const QString name = splitQualifiedName(model, node.name.trimmed()).second;
    for (const Node part : ownPartsOf(space, node.parent, *node.type))
        if (nodeName(space, part) == name && isPartOfMachine(space, part) && originalOf(space, part) != Node::None)
            return part;
    return Node::None;
}

Node runAdd(Transaction& transaction, Arguments& arguments)
{
    const QString kind = arguments.text("class");
    NewNode node{.isProperty = kind == "Property"_L1};
    node.nodeClass = node.isProperty ? NodeClass::Variable : classNamed(kind.toStdString());

    node.parent = arguments.node("parent", isType(node.nodeClass) ? node.nodeClass : NodeClass::Missing);
    node.name = arguments.has("name") || !arguments.has("type") ? arguments.text("name") : QString();
    if (arguments.has("id"))
        node.id = parseOwnId(transaction, arguments.text("id"), transaction.model().ownNamespace);
    if (isType(node.nodeClass)) {
        node.isAbstract = arguments.flag("abstract");
    } else {
        node.type = arguments.optionalNode("type", typeClassOf(node.nodeClass));
        node.referenceType = arguments.optionalNode("reference");
        if (arguments.has("rule"))
            node.modellingRule = modellingRuleFromJson(transaction, arguments.json("rule"));
        node.members = readChoices(transaction, arguments);
    }
    if (hasValue(node.nodeClass)) {
        node.dataType = arguments.optionalNode("dataType");
        if (arguments.has("valueRank"))
            node.valueRank = rankFromJson(arguments.json("valueRank"));
    }
    if (node.nodeClass == NodeClass::DataType)
        node.isOptionSet = arguments.flag("optionSet");
    const bool hasKind = node.nodeClass == NodeClass::Variable && arguments.has("kind");
    if (hasKind) {
        const VariableKind& variableKind = readKind(arguments);
        node.type = node.type.value_or(variableKind.type);
        if (!node.dataType && variableKind.dataType != Node::None)
            node.dataType = variableKind.dataType;
    }
    if (const Node repetition = repetitionFor(transaction.model(), node); repetition != Node::None) {
        if (node.id)
            setNodeId(transaction, repetition, arguments.text("id"));
        return repetition;
    }
    return addNumberedNodes(transaction, node, arguments.has("count") ? arguments.number("count") : 1, [&](Node added) {
        if (hasKind)
            fillDataAccess(transaction, added);
        if (node.nodeClass == NodeClass::Method)
            writeArgumentLists(transaction, arguments, added);
        if (node.nodeClass == NodeClass::DataType && arguments.has("fields"))
            writeFields(transaction, arguments, added);
        if (hasValue(node.nodeClass))
            writeDataAccess(transaction, arguments, added);
        if (hasValue(node.nodeClass) && arguments.has("value"))
            writeValue(transaction, added, arguments.json("value"));
    });
}

} // namespace

OperationInfos addNodeOperations()
{
    using T = ParameterType;
    return {
        {.id = OperationId("add"),
         .summary = "Adds a node with its mandatory members. A key that does not apply to the class is an error.",
         .parameters = joined(
             {{{"class",
                T::Choice,
                "What to add.",
                nullptr,
                {},
                u"Object Variable Property Method View ObjectType VariableType DataType ReferenceType"_s.split(u' ')},
               {"parent", T::Node, "Its parent. For a type, its supertype."},
               {"name", T::Name, "Its BrowseName.", "the default name of `type`"},
               {"id", T::NewId, "Its NodeId.", "the next free one"},
               {"count", T::Count, "How many to add. More than one are numbered.", "1"},
               {"abstract", T::Flag, "For a type: whether it is abstract.", "false"},
               {"type",
                T::Node,
                "For an instance or member: its type definition.",
                "the declared or the base type",
                {NodeClass::ObjectType, NodeClass::VariableType}},
               {"reference",
                T::Node,
                "The reference from its parent.",
                "by its class and parent",
                {NodeClass::ReferenceType}},
               {"rule", T::ModellingRule, "For a member of a type.", "by its name and declaration"},
               {"dataType", T::Node, "For a Variable or VariableType.", "that of its type", {NodeClass::DataType}},
               {"valueRank", T::ValueRank, "For a Variable or VariableType.", "that of its type, or Scalar"},
               {"value", T::Value, "For a Variable or VariableType.", "none"},
               {"fields", T::Fields, "The fields, values or bits of a DataType.", "none"},
               {"optionSet", T::Flag, "Whether a subtype of an unsigned integer is an option set.", "false"}},
              memberParameters(),
              dataAccessParameters(),
              argumentParameters()}),
         .run = runAdd},
    };
}

} // namespace uasmith
