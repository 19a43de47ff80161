#include "model/operations/script_operations.h"

#include "model/document/document.h"
#include "model/edit/requirements.h"
#include "model/operations/add_node.h"
#include "model/operations/clipboard.h"
#include "model/operations/data_types.h"
#include "model/operations/delete_nodes.h"
#include "model/operations/methods.h"
#include "model/operations/model_settings.h"
#include "model/operations/move_nodes.h"
#include "model/operations/relink.h"
#include "model/operations/script_value.h"
#include "model/operations/set_attribute.h"
#include "model/operations/variables.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"

namespace uasmith {
namespace {

MemberChoices readChoices(Transaction& transaction, Arguments& arguments)
{
    MemberChoices choices;
    for (const QJsonValueConstRef entry : arguments.list("fill")) {
        Arguments fill(transaction, objectFromJson(entry, tr("An entry of fill")));
        QStringList path = fill.text("placeholder").split(u'/');
        const MemberChoice choice{path.takeLast(), fill.text("name"), fill.optionalNode("type").value_or(Node::None)};
        (path.isEmpty() ? choices : choiceAt(choices, path).below).push_back(choice);
        fill.rejectUnused();
    }
    for (const QString& path : arguments.texts("optional"))
        choiceAt(choices, path.split(u'/'));
    const QJsonObject types =
        arguments.has("types") ? objectFromJson(arguments.json("types"), u"types"_s) : QJsonObject();
    for (auto entry = types.begin(); entry != types.end(); ++entry)
        choiceAt(choices, entry.key().split(u'/')).type = nodeFromJson(transaction, *entry);
    return choices;
}

void writeArgumentLists(Transaction& transaction, Arguments& arguments, Node method)
{
    for (const auto& [key, list] : {std::pair{"inputs", ArgumentList::Input}, {"outputs", ArgumentList::Output}})
        if (arguments.has(key))
            setArguments(transaction, method, list,
                         fieldsFromJson(transaction, arguments.list(key), false,
                                        argumentsOf(transaction.model(), method, list)));
}

void writeValue(Transaction& transaction, Node node, const QJsonValue& json)
{
    Codec codec(transaction.model());
    setValue(transaction, node, codec.encode(datumFromJson(codec, slotOf(transaction.space(), node), json)));
}

const VariableKind& kindNamed(const QString& id)
{
    QStringList ids;
    for (const VariableKind& kind : variableKinds()) {
        ids.append(toQt(kind.id));
        if (ids.last() == id)
            return kind;
    }
    throw ScriptError(tr("kind is one of %1.").arg(ids.join(", "_L1)));
}

void writeFields(Transaction& transaction, Arguments& arguments, Node dataType)
{
    const DataTypeKind kind = kindOfDataType(transaction.space(), dataType);
    const std::vector<Field> old = ownFields(transaction.space(), dataType);
    const bool areNumbered = kind == DataTypeKind::Enumeration || kind == DataTypeKind::OptionSet;
    std::vector<int> origins;
    std::vector<Field> fields = fieldsFromJson(transaction, arguments.list("fields"), areNumbered, old, &origins);
    setFields(transaction, dataType, std::move(fields), origins);
}

void writeDataAccess(Transaction& transaction, Arguments& arguments, Node variable)
{
    Codec codec(transaction.model());
    if (arguments.has("unit"))
        setUnit(transaction, variable, arguments.text("unit"));
    if (arguments.has("states"))
        setStates(transaction, variable, fieldsFromJson(transaction, arguments.list("states"), true));
    for (const auto& [key, member] : {std::pair{"range", u"UA:EURange"_s},
                                      {"instrumentRange", u"UA:InstrumentRange"_s},
                                      {"precision", u"UA:ValuePrecision"_s}})
        if (arguments.has(key))
            setMemberValue(
                transaction, variable, member,
                datumFromJson(codec, {member.endsWith("Range"_L1) ? ua::Range : ua::Double}, arguments.json(key)));
}

Node runAdd(Transaction& transaction, Arguments& arguments)
{
    const QString kind = arguments.text("class");
    NewNode node{.isProperty = kind == "Property"_L1};
    node.nodeClass = node.isProperty ? NodeClass::Variable : classNamed(kind.toStdString());
    if (node.nodeClass == NodeClass::Missing)
        throw ScriptError(tr("\"%1\" is neither a NodeClass nor Property.").arg(kind));
    node.parent = arguments.node("parent", isType(node.nodeClass) ? node.nodeClass : NodeClass::Missing);
    node.name = arguments.has("name") || !arguments.has("type") ? arguments.text("name") : QString();
    if (arguments.has("id"))
        node.id = parseOwnId(transaction, arguments.text("id"), transaction.model().ownNamespace);
    if (isType(node.nodeClass)) {
        node.isAbstract = arguments.flag("abstract");
    } else {
        node.type = arguments.optionalNode("type", typeClassOf(node.nodeClass));
        node.referenceType = arguments.optionalNode("reference", NodeClass::ReferenceType);
        if (arguments.has("rule"))
            node.rule = ruleFromJson(transaction, arguments.json("rule"));
        node.members = readChoices(transaction, arguments);
    }
    if (hasValue(node.nodeClass)) {
        node.dataType = arguments.optionalNode("dataType", NodeClass::DataType);
        if (arguments.has("valueRank"))
            node.valueRank = rankFromJson(arguments.json("valueRank"));
    }
    if (node.nodeClass == NodeClass::DataType)
        node.isOptionSet = arguments.flag("optionSet");
    const bool hasKind = node.nodeClass == NodeClass::Variable && arguments.has("kind");
    if (hasKind) {
        const VariableKind& variableKind = kindNamed(arguments.text("kind"));
        node.type = node.type.value_or(variableKind.type);
        if (!node.dataType && variableKind.dataType != Node::None)
            node.dataType = variableKind.dataType;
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

Node runSet(Transaction& transaction, Arguments& arguments)
{
    const Node node = arguments.node("node");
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
        setModellingRule(transaction, node, ruleFromJson(transaction, json));
    else
        throw ScriptError(tr("\"%1\" is no attribute that can be set.").arg(name));
    return node;
}

Reference readReference(Transaction& transaction, Arguments& arguments)
{
    const Node source = arguments.node("from");
    const Node type = arguments.node("reference", NodeClass::ReferenceType);
    return {source, type,
            type == ua::HasModellingRule ? ruleFromJson(transaction, arguments.json("to")) : arguments.node("to")};
}

Node runLink(Transaction& transaction, Arguments& arguments)
{
    addReference(transaction, readReference(transaction, arguments));
    return Node::None;
}

Node runUnlink(Transaction& transaction, Arguments& arguments)
{
    removeReference(transaction, readReference(transaction, arguments));
    return Node::None;
}

Node runDelete(Transaction& transaction, Arguments& arguments)
{
    const Nodes nodes = arguments.nodes("node");
    return deleteNodes(transaction, nodes, arguments.flag("dependents"));
}

Node runRequire(Transaction& transaction, Arguments& arguments)
{
    requireModel(transaction, arguments.text("model"));
    return Node::None;
}

Node runDrop(Transaction& transaction, Arguments& arguments)
{
    dropModel(transaction, arguments.text("model"));
    return Node::None;
}

Node runModel(Transaction& transaction, Arguments& arguments)
{
    if (arguments.has("ids")) {
        const QString style = arguments.text("ids");
        if (style != "numeric"_L1 && style != "path"_L1)
            throw ScriptError(tr("ids is numeric or path."));
        transaction.setIdStyle(style == "path"_L1 ? IdStyle::Path : IdStyle::Numeric);
    }
    ModelEntry entry = ownEntry(transaction.model());
    bool isChanged = false;
    for (const auto& [key, text] : {std::pair{"uri", &entry.uri},
                                    {"version", &entry.version},
                                    {"modelVersion", &entry.modelVersion},
                                    {"publicationDate", &entry.publicationDate}}) {
        if (arguments.has(key)) {
            *text = arguments.text(key);
            isChanged = true;
        }
    }
    if (isChanged)
        setModelEntry(transaction, entry);
    return Node::None;
}

Node runMembers(Transaction& transaction, Arguments& arguments)
{
    const Node node = arguments.node("node");
    transaction.requireOwn(node);
    return addMembers(transaction, node, readChoices(transaction, arguments));
}

Node runOverride(Transaction& transaction, Arguments& arguments)
{
    const Node node = arguments.node("node");
    return provideMember(transaction, node, arguments.text("member").split(u'/'));
}

Node runArguments(Transaction& transaction, Arguments& arguments)
{
    const Node method = arguments.node("node", NodeClass::Method);
    writeArgumentLists(transaction, arguments, method);
    return method;
}

Node runInterface(Transaction& transaction, Arguments& arguments)
{
    const Node node = arguments.node("node");
    const Node interface = arguments.node("interface", NodeClass::ObjectType);
    addInterface(transaction, node, interface, readChoices(transaction, arguments));
    return node;
}

Node runMove(Transaction& transaction, Arguments& arguments)
{
    const Nodes nodes = topmostOf(transaction.space(), arguments.nodes("node"));
    const Node parent = arguments.node("parent");
    for (const Node node : nodes)
        moveNode(transaction, node, parent);
    return nodes.empty() ? Node::None : nodes.back();
}

Node runCopy(Transaction& transaction, Arguments& arguments)
{
    const Node parent = arguments.optionalNode("parent").value_or(ua::ObjectsFolder);
    if (!arguments.has("file"))
        return pasteNodes(transaction, copyNodes(transaction.model(), arguments.nodes("node")), parent);
    const auto source = Document::open(arguments.text("file"), transaction.library().folders());
    Nodes nodes;
    for (const QString& name : arguments.texts("node"))
        nodes.push_back(findNode(source->model(), name));
    return pasteNodes(transaction, copyNodes(source->model(), nodes), parent);
}

Node runDuplicate(Transaction& transaction, Arguments& arguments)
{
    return duplicateNodes(transaction, arguments.nodes("node"));
}

Node runSpread(Transaction& transaction, Arguments& arguments)
{
    spreadValue(transaction, arguments.node("node"));
    return Node::None;
}

Node runFields(Transaction& transaction, Arguments& arguments)
{
    const Node dataType = arguments.node("node", NodeClass::DataType);
    arguments.json("fields");
    writeFields(transaction, arguments, dataType);
    return dataType;
}

Node runDataAccess(Transaction& transaction, Arguments& arguments)
{
    const Node variable = arguments.node("node");
    if (arguments.has("kind"))
        setVariableKind(transaction, variable, kindNamed(arguments.text("kind")));
    writeDataAccess(transaction, arguments, variable);
    return variable;
}

Node runConvert(Transaction& transaction, Arguments& arguments)
{
    const Node variable = arguments.node("node");
    const QString goal = arguments.text("to");
    if (goal != "Property"_L1 && goal != "DataVariable"_L1)
        throw ScriptError(tr("to is Property or DataVariable."));
    convertVariable(transaction, variable, goal == "Property"_L1);
    return variable;
}

Node runExtract(Transaction& transaction, Arguments& arguments)
{
    const Nodes variables = arguments.nodes("node");
    return extractVariableType(transaction, variables, arguments.text("name"));
}

} // namespace

const std::map<QString, ScriptFunction>& scriptFunctions()
{
    static const std::map<QString, ScriptFunction> functions{
        {u"add"_s, runAdd},
        {u"set"_s, runSet},
        {u"link"_s, runLink},
        {u"unlink"_s, runUnlink},
        {u"delete"_s, runDelete},
        {u"require"_s, runRequire},
        {u"drop"_s, runDrop},
        {u"model"_s, runModel},
        {u"members"_s, runMembers},
        {u"override"_s, runOverride},
        {u"arguments"_s, runArguments},
        {u"interface"_s, runInterface},
        {u"move"_s, runMove},
        {u"copy"_s, runCopy},
        {u"duplicate"_s, runDuplicate},
        {u"spread"_s, runSpread},
        {u"fields"_s, runFields},
        {u"dataAccess"_s, runDataAccess},
        {u"convert"_s, runConvert},
        {u"extract"_s, runExtract},
    };
    return functions;
}

} // namespace uasmith
