#include "model/operations/set_attribute.h"

#include "model/operations/add_node.h"
#include "model/operations/data_types.h"
#include "model/operations/model_settings.h"
#include "model/operations/propagation.h"
#include "model/operations/relink.h"
#include "model/operations/script_parts.h"
#include "model/query/derivation.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/datum_editing.h"
#include "model/values/enum_values.h"
#include "model/values/scalar.h"

#include <QRegularExpression>

#include <cmath>

namespace uasmith {
namespace {

constexpr std::int64_t maxDimensions = 64;

void requireTexts(const LocalizedTexts& texts)
{
    QStringList locales;
    for (const LocalizedText& entry : texts) {
        requireXmlText(entry.locale + entry.text);
        if (locales.contains(entry.locale))
            throw Error(entry.locale.isEmpty() ? tr("Two texts have no locale. Give one of them a locale such as en.")
                                               : tr("Two texts have the locale %1.").arg(entry.locale));
        locales.append(entry.locale);
    }
}

void requireValid(const AttributeInfo& info, const AttributeValue& value)
{
    static const QRegularExpression symbolic(u"\\A([A-Za-z][A-Za-z0-9_]*)?\\z"_s);
    const QString name = toQt(info.name);
    const auto requireNamed = [](const std::vector<NamedTexts>& entries) {
        for (const NamedTexts& entry : entries) {
            requireXmlText(entry.name);
            requireTexts(entry.texts);
        }
    };
    std::visit(
        Overloaded{[&](std::int64_t number) {
                       const std::int64_t most = info.attribute == Attribute::ValueRank ? maxDimensions : info.maximum;
                       if (number < info.minimum || number > most)
                           throw Error(tr("%1 cannot be %2. The maximum is %3.").arg(name).arg(number).arg(most));
                   },
                   [&](double number) {
                       if (!std::isfinite(number) || (number < 0 && number != -1))
                           throw Error(
                               tr("%1 is a time in milliseconds, 0 for continuous or -1 for unknown.").arg(name));
                   },
                   [&](const QString& text) {
                       requireXmlText(text);
                       if (!info.names.isEmpty() && !info.names.contains(text))
                           throw Error(tr("%1 is one of %2.").arg(name, info.names.join(", "_L1)));
                       if (info.attribute == Attribute::SymbolicName && !symbolic.match(text).hasMatch())
                           throw Error(tr("A SymbolicName starts with a letter and has only letters, digits and _."));
                   },
                   [](const QStringList& texts) { requireXmlText(texts.join(u' ')); },
                   [](const LocalizedTexts& texts) { requireTexts(texts); },
                   [&](const ArgumentDescriptions& descriptions) { requireNamed(descriptions); },
                   [&](const Translations& translations) {
                       for (const Translation& translation : translations) {
                           requireTexts(translation.texts);
                           requireNamed(translation.fields);
                       }
                   },
                   [](const auto&) {}},
        value);
}

void rename(Transaction& transaction, Node node, QualifiedName name)
{
    const AddressSpace& space = transaction.space();
    const QString text = toQt(space.text(name.text));
    requireName(text);
    auto displayName = space.get<LocalizedTexts>(node, Attribute::DisplayName);
    for (LocalizedText& entry : displayName)
        if (entry.text == toQt(space.nameOf(node)))
            entry.text = text;
    transaction.set(node, Attribute::DisplayName, displayName);
    if (auto definition = space.get<OptionalDefinition>(node, Attribute::Definition)) {
        definition->name = name;
        transaction.set(node, Attribute::Definition, definition);
    }
    transaction.set(node, Attribute::BrowseName, name);
}

/// A value that does not convert stays, and the guard then says that it is in the way.
void convertValue(Transaction& transaction, Node node)
{
    const Model& model = transaction.model();
    Codec codec(model);
    const ValueType valueType{model.space[node].dataType, rank::any};
    const DecodedValue decoded = codec.decode(model.valueOf(node), valueType);
    Losses losses;
    const OptionalXmlValue fitted = codec.encode(conformed(codec, decoded, valueType, losses));
    if (losses.dropped.isEmpty() && fitted != codec.encode(decoded)) {
        transaction.setValue(node, fitted);
        noteLosses(transaction, node, losses.altered);
    }
}

void followRank(Transaction& transaction, Node node)
{
    const AddressSpace& space = transaction.space();
    const std::int32_t valueRank = space[node].valueRank;
    auto dimensions = space.get<Dimensions>(node, Attribute::ArrayDimensions);
    dimensions.resize(static_cast<std::size_t>(std::max(valueRank, 0)));
    transaction.set(node, Attribute::ArrayDimensions, dimensions);

    const OptionalXmlValue value = transaction.model().valueOf(node);
    const DecodedValue decoded = Codec(transaction.model()).decode(value, {space[node].dataType});
    const bool hasUnknownShape = decoded.kind == DecodedValue::Kind::Undecoded && decoded.xml.name != "ExtensionObject";
    if (decoded.kind == DecodedValue::Kind::Null || hasUnknownShape)
        return;
    const ValueShape shape = shapeOf(*value);
    if (!shape.isArray && (valueRank == 1 || valueRank == rank::oneOrMore))
        transaction.setValue(node, XmlValue{.name = "ListOf" + value->name, .children = {*value}});
    else if (shape.isArray && valueRank == rank::scalar && shape.items.size() <= 1)
        transaction.setValue(node, shape.items.empty() ? OptionalXmlValue() : *shape.items[0]);
}

void followSymmetry(Transaction& transaction, Node node)
{
    const AddressSpace& space = transaction.space();
    if (space.get<bool>(node, Attribute::Symmetric))
        transaction.set(node, Attribute::InverseName, LocalizedTexts());
    else if (space.get<LocalizedTexts>(node, Attribute::InverseName).empty())
        transaction.set(node, Attribute::InverseName, LocalizedTexts{{{}, defaultInverseName(nodeName(space, node))}});
}

void store(Transaction& transaction, Node node, Attribute attribute, const AttributeValue& value)
{
    const bool isDataType = transaction.space().classOf(node) == NodeClass::DataType;
    if (attribute == Attribute::BrowseName) {
        const auto change = [&] { rename(transaction, node, std::get<QualifiedName>(value)); };
        if (isDataType) // The bodies of its values are named after it.
            migrateValues(transaction, node, change);
        else
            change();
        return;
    }
    transaction.set(node, attribute, value);
    if (attribute == Attribute::DataType)
        convertValue(transaction, node);
    else if (attribute == Attribute::ValueRank)
        followRank(transaction, node);
    else if (attribute == Attribute::Symmetric)
        followSymmetry(transaction, node);
    else if (attribute == Attribute::IsAbstract && isDataType)
        updateSupportNodes(transaction, node);
}

/// What merely repeated the old setting follows, and so does what no longer fits. What has narrowed it and fits, stays.
bool follows(const AddressSpace& space, Node derivedNode, Node leader, Attribute attribute, const AttributeValue& old)
{
    if (!infoOf(attribute).appliesTo(space.classOf(derivedNode)) ||
        space.attribute(derivedNode, attribute) == space.attribute(leader, attribute))
        return false;
    const bool repeated = space.attribute(derivedNode, attribute) == old;
    const Node ownType = typeDefinition(space, derivedNode);
    const bool hasOwnType = space.classOf(ownType) == NodeClass::VariableType && !isType(space.classOf(leader));
    switch (attribute) {
    case Attribute::DataType:
        if (hasOwnType && !isSubtypeOf(space, space[leader].dataType, space[ownType].dataType))
            return false;
        return repeated || !isSubtypeOf(space, space[derivedNode].dataType, space[leader].dataType);
    case Attribute::ValueRank:
        return !rankNarrows(space[derivedNode].valueRank, space[leader].valueRank);
    case Attribute::ArrayDimensions:
        return repeated && space[derivedNode].valueRank == space[leader].valueRank;
    default:
        return true;
    }
}

void requireOwnName(const AddressSpace& space, Node node, QualifiedName name)
{
    if (!holdsDeclarations(space, node) || isPlaceholderRule(modellingRule(space, node)) ||
        name.text == space[node].browseName.text)
        return;
    if (const Nodes declarations = Inheritance(space).declarationsOf(node); !declarations.empty())
        throw Error(tr("%1 takes its name from %2. Rename it there.")
                        .arg(nodePath(space, node), nodePath(space, declarations.back())));
}

void requireApplies(const AddressSpace& space, Node node, bool applies, std::string_view attribute)
{
    if (!applies)
        throw Error(
            tr("%1 is %2, which has no %3.")
                .arg(nodePath(space, node), withArticle(toQt(className(space.classOf(node)))), toQt(attribute)));
}

// Dangling uses of the id are uses of the node from now on.
void adoptUses(Transaction& transaction, Node node, Node missing)
{
    const AddressSpace& space = transaction.space();
    const auto adopted = [&](Node each) { return each == missing ? node : each; };
    for (const Reference& reference : space.referencesOf(missing)) {
        if (!space.references().writtenOn(reference).byEditedFile())
            continue;
        transaction.removeReference(reference);
        transaction.addReference({adopted(reference.source), reference.type, adopted(reference.target)});
    }
    for (const Node user : space.ownNodes()) {
        if (space[user].parent == missing)
            transaction.set(user, Attribute::ParentNodeId, node);
        if (space[user].dataType == missing)
            transaction.set(user, Attribute::DataType, node);
    }
}

} // namespace

void setAttribute(Transaction& transaction, Node node, Attribute attribute, const AttributeValue& value)
{
    const AddressSpace& space = transaction.space();
    const AttributeInfo& info = infoOf(attribute);
    transaction.requireOwn(node);
    requireApplies(space, node, info.appliesTo(space.classOf(node)), info.name);
    if (attribute == Attribute::AccessRestrictions && value == info.fallback &&
        transaction.model().defaultAccessRestrictions(node) != 0) {
        NodeData data = space[node];
        data.set(attribute, value, transaction.strings());
        data.statesAccessRestrictions = true; // Leaving it out would give the node the Model's.
        transaction.update(node, std::move(data));
    }
    if (space.attribute(node, attribute) == value)
        return;
    requireValid(info, value);
    const bool isInherited = attribute == Attribute::BrowseName || attribute == Attribute::DataType ||
                             attribute == Attribute::ValueRank || attribute == Attribute::ArrayDimensions;
    const bool renamesType = attribute == Attribute::BrowseName && isType(space.classOf(node));
    if (attribute == Attribute::BrowseName)
        requireOwnName(space, node, std::get<QualifiedName>(value));
    const Nodes derivedNodes = isInherited && !renamesType ? ownOverridesAndInstances(space, node) : Nodes();
    const AttributeValue old = space.attribute(node, attribute);
    store(transaction, node, attribute, value);
    for (const Node derivedNode : derivedNodes) {
        if (follows(space, derivedNode, node, attribute, old)) {
            store(transaction, derivedNode, attribute, value);
            transaction.noteEffect(Effect::Kind::Changed, derivedNode);
        }
    }
}

void resetAttribute(Transaction& transaction, Node node, Attribute attribute)
{
    if (attribute == Attribute::AccessRestrictions)
        transaction.set(node, attribute, infoOf(attribute).fallback);
    else
        setAttribute(transaction, node, attribute, infoOf(attribute).fallback);
}

void setValue(Transaction& transaction, Node node, const OptionalXmlValue& value)
{
    transaction.requireOwn(node);
    requireApplies(transaction.space(), node, hasValue(transaction.space().classOf(node)), "Value");
    if (!value || !setMirroredValue(transaction, node, *value))
        transaction.setValue(node, value);
    updateValueAsText(transaction, node);
}

void updateValueAsText(Transaction& transaction, Node variable)
{
    const Model& model = transaction.model();
    const Node text = findStandardChild(model.space, variable, "ValueAsText");
    const OptionalXmlValue value = model.space.isOwn(text) ? model.valueOf(variable) : std::nullopt;
    if (!value)
        return;
    const Node list = findStandardChild(model.space, variable, "EnumValues");
    for (const DataTypeField& state :
         enumValuesIn(Codec(model).decode(model.valueOf(list), valueTypeOf(model.space, list))))
        if (std::to_string(state.value) == trimmed(value->text))
            transaction.setValue(text, localizedTextValue({{}, state.name}));
}

void setFittedValue(Transaction& transaction, Node node, const OptionalXmlValue& value)
{
    transaction.setValue(node, value);
    convertValue(transaction, node);
}

void copyValueToInstances(Transaction& transaction, Node node)
{
    const Model& model = transaction.model();
    Derivation derivation(model);
    for (const Node derivedNode : ownOverridesAndInstances(model.space, node)) {
        const OptionalXmlValue value = derivation.adapted(derivedNode, node, model.valueOf(node));
        if (hasValue(model.space.classOf(derivedNode)) && model.valueOf(derivedNode) != value) {
            setFittedValue(transaction, derivedNode, value);
            transaction.noteEffect(Effect::Kind::Changed, derivedNode);
        }
    }
}

NodeId parseOwnId(Transaction& transaction, const QString& text, Namespace fallback)
{
    constexpr std::size_t longestIdentifier = 4096; // Part 3 §8.2.4
    const Model& model = transaction.model();
    requireXmlText(text);
    const auto id = parseIdText(text.toStdString());
    if (!id || id->identifier.text.size() > longestIdentifier ||
        (id->identifier.kind != IdKind::Numeric && id->identifier.text.empty()))
        throw Refusal(rule_id::nodeidInvalid, tr("\"%1\" is not a NodeId.").arg(text),
                      tr("Write i= and a number, s= and a text, g= and a GUID, or b= and base64."));
    if (std::ranges::any_of(id->identifier.text, [](unsigned char byte) { return byte < 0x20; }))
        throw Refusal(rule_id::nodeidInvalid, tr("A NodeId cannot hold line breaks or tabs."), tr("Leave them out."));
    std::optional<Namespace> ns = fallback;
    if (id->uri)
        ns = model.space.findNamespace(*id->uri);
    else if (text.trimmed().startsWith("ns="_L1))
        ns = id->index < model.header.namespaces.size() ? std::optional(model.header.namespaces[id->index])
                                                        : std::nullopt;
    if (!ns)
        throw Refusal(rule_id::namespaceIndexUnknown, tr("The namespace of %1 is not known.").arg(text));
    const NodeId nodeId = transaction.makeId(*ns, id->identifier);
    if (*ns != fallback && *ns != model.ownNamespace && !contains(model.file().populated, *ns) &&
        !model.space.exists(model.space.find(nodeId)))
        throw Refusal(rule_id::readOnly, tr("%1 lies in the namespace of another model.").arg(text),
                      tr("Use this model's namespace."));
    return nodeId;
}

void setNodeId(Transaction& transaction, Node node, const QString& text)
{
    const AddressSpace& space = transaction.space();
    transaction.requireOwn(node);
    const NodeId id = parseOwnId(transaction, text, space.id(node).ns);
    if (id == space.id(node))
        return;
    const bool isMentioned = space.find(id) != Node::None;
    const Node holder = transaction.handleFor(id);
    if (space.exists(holder) || holder == Node::None)
        throw Refusal(rule_id::nodeidDuplicate,
                      tr("The NodeId %1 is taken by %2.").arg(labelledId(space, holder), nodePath(space, holder)),
                      tr("Choose an id that is free."));
    if (space.idAsRead(node).ns == Namespace::Core && node < Node(ua::directIds + std::size(ua::listedIds)))
        throw Error(tr("The standard fixes the NodeId of %1.").arg(nodeName(space, node)));
    if (isMentioned)
        adoptUses(transaction, node, holder);
    transaction.renumber(node, id);
}

namespace {

void setByScript(Transaction& transaction, Arguments& arguments, Node node)
{
    const NodeClass nodeClass = transaction.space().classOf(node);
    const QString name = arguments.text("attribute");
    const QJsonValue json = arguments.json("value");
    // The file keeps AccessLevel and AccessLevelEx in one number.
    const AttributeInfo* info = attributeNamed(name == "AccessLevelEx"_L1 ? "AccessLevel" : name.toStdString());
    if (info && json.isNull() && info->attribute != Attribute::Definition)
        resetAttribute(transaction, node, info->attribute);
    else if (info)
        setAttribute(transaction, node, info->attribute, attributeFromJson(transaction, node, *info, json));
    else if (name == "Value"_L1)
        writeValue(transaction, node, json);
    else if (name == "NodeId"_L1)
        setNodeId(transaction, node, textFromJson(json, name));
    else if (name == "TypeDefinition"_L1)
        setTypeDefinition(transaction, node, nodeFromJson(transaction, json, typeClassOf(nodeClass)),
                          readChoices(transaction, arguments));
    else if (name == "Supertype"_L1)
        setSupertype(transaction, node, nodeFromJson(transaction, json, nodeClass));
    else if (name == "ReferenceType"_L1)
        setParentReference(transaction, node, nodeFromJson(transaction, json, NodeClass::ReferenceType));
    else if (name == "ModellingRule"_L1)
        setModellingRule(transaction, node, modellingRuleFromJson(transaction, json));
    else
        throw ScriptError(tr("\"%1\" is not an attribute that can be set.").arg(name));
}

Node runSet(Transaction& transaction, Arguments& arguments)
{
    const Nodes nodes = arguments.nodes("node");
    if (nodes.empty())
        throw ScriptError(tr("\"node\" names no node."));
    for (const Node node : nodes)
        setByScript(transaction, arguments, node);
    return nodes.back();
}

Node runSpread(Transaction& transaction, Arguments& arguments)
{
    const AddressSpace& space = transaction.space();
    const Node node = arguments.node("node");
    if (arguments.has("attribute") ? arguments.text("attribute") == "Value"_L1 : hasValue(space.classOf(node))) {
        copyValueToInstances(transaction, node);
        return Node::None;
    }
    // The Description of a type is about the type.
    for (const Node derivedNode : isType(space.classOf(node)) ? Nodes() : ownOverridesAndInstances(space, node))
        transaction.set(derivedNode, Attribute::Description, space.attribute(node, Attribute::Description));
    return Node::None;
}

bool declaresValue(const AddressSpace& space, Node node)
{
    return space.isOwn(node) && hasValue(space.classOf(node)) && holdsDeclarations(space, node);
}

} // namespace

OperationInfos setAttributeOperations()
{
    using T = ParameterType;
    return {
        {.id = OperationId("set"),
         .summary = "Sets an attribute. The keys about members go with `TypeDefinition`.",
         .parameters = joined({{{"node", T::Nodes, "The node to change, or several."},
                                {"attribute", T::AttributeName, "What to set."},
                                {"value", T::Value, "The new value. `null` gives an attribute its default."}},
                               memberParameters()}),
         .run = runSet},
        {.id = OperationId("spread"),
         .summary = "Gives the value of a declaration or VariableType, or the Description of a declaration, to all "
                    "that derives from it.",
         .parameters = {{"node",
                         T::Node,
                         "The node that has the value.",
                         nullptr,
                         {NodeClass::Variable, NodeClass::VariableType}},
                        {"attribute",
                         T::Choice,
                         "What to give.",
                         "the value, if the node can have one",
                         {},
                         {u"Value"_s, u"Description"_s}}},
         .run = runSpread,
         .isAvailable = declaresValue},
    };
}

} // namespace uasmith
