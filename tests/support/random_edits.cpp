#include "tests/support/random_edits.h"

#include "model/query/search.h"
#include "model/types/layout.h"

#include <QJsonArray>

namespace uasmith::test {

using C = NodeClass;

QString RandomEdits::idOf(const Nodes& nodes)
{
    return nodes.empty() ? "i=85" : m_space.portableId(nodes[below(nodes.size())]);
}

// Half of the time one of the last nodes, so that edits build on each other.
QString RandomEdits::own(const std::vector<NodeClass>& classes)
{
    Nodes nodes = m_space.ownNodes();
    std::erase_if(nodes, [&](Node node) { return !classes.empty() && !contains(classes, m_space.classOf(node)); });
    if (nodes.size() > 12 && chance(50))
        nodes.erase(nodes.begin(), nodes.end() - 12);
    return idOf(nodes);
}

QString RandomEdits::any(NodeClass nodeClass)
{
    if (chance(40))
        return own({nodeClass});
    if (nodeClass == C::DataType)
        return oneOf(QStringList{"i=1", "i=6", "i=11", "i=12", "i=17", "i=21", "i=24", "i=26"});
    if (nodeClass == C::ReferenceType)
        return oneOf(QStringList{"i=35", "i=47", "i=46", "i=41", "i=36", "i=40", "i=45", "i=17603", "i=24137"});
    if (chance(60))
        return nodeClass == C::ObjectType ? oneOf(QStringList{"i=58", "i=61"})
                                          : oneOf(QStringList{"i=63", "i=2368", "i=2373"});
    return chance(10) ? "nsu=http://opcfoundation.org/UA/DI/;i=1005" : idOf(nodesOfClass(m_space, {nodeClass}));
}

QString RandomEdits::name()
{
    return oneOf(QStringList{"A",       "B",          "Flow",        "x <&> \"y\" 'z'",
                             "Größe",   "7:Up",       "<Slot>",      "I<",
                             "I>",      "Max Speed",  "Max_Speed",   "Size_µm",
                             "m³",      "Přítok",     "温度 (1)",    "ș😀",
                             "XmlText", "3rd",        "Identifier",  "NamespaceIndex",
                             "Name",    "XmlElement", "SwitchField", "EncodingMask",
                             "Body"}) +
           (chance(50) ? QString::number(below(30)) : "");
}

QString RandomEdits::text()
{
    return textMark + oneOf(QStringList{"plain", " two\r\nlines\t ", "]]> & &amp; <!--", "ns=1;i=5", "Пр😀ř",
                                        "\x1B[31m", QString(QChar(0xFFFF)), QString(QChar(0xD800)), "\u0085\u2028"});
}

QJsonArray RandomEdits::fields()
{
    QJsonArray list;
    const bool hasOptional = chance(30);
    for (std::size_t count = 1 + below(4); count > 0; --count) {
        const QString type = chance(15) ? m_space.portableId(ownStructure())
                                        : oneOf(QStringList{"i=1", "i=5", "i=9", "i=11", "i=12", "i=12", "i=13", "i=15",
                                                            "i=16", "i=17", "i=20", "i=21", "i=24", "i=50", "i=257"});
        list.append(QJsonObject{{"name", name()},
                                {"dataType", type},
                                {"valueRank", chance(20) ? 1 : -1},
                                {"optional", hasOptional && chance(50)}});
    }
    return list;
}

Node RandomEdits::ownStructure()
{
    Nodes types = m_space.types();
    std::erase_if(types, [this](Node type) { return !m_space.isOwn(type) || !hasFields(m_space, type); });
    return types.empty() ? ua::Range : types[below(types.size())];
}

QJsonValue RandomEdits::valueFor(Node dataType, std::int32_t valueRank, int depth)
{
    if (depth > 3 || (depth > 0 && chance(10)))
        return {};
    if (valueRank >= 0)
        return QJsonArray{valueFor(dataType, -1, depth), valueFor(dataType, -1, depth)};
    if (dataType == ua::Decimal)
        return QJsonObject{{"Scale", 2}, {"Value", "-123456789012345678901234567890"}};
    if (hasFields(m_space, dataType)) {
        QJsonObject structure;
        for (const DataTypeField& field : allFields(m_space, dataType))
            if (structure.isEmpty() || kindOfDataType(m_space, dataType) != DataTypeKind::Union)
                structure[field.name] = valueFor(field.dataType, field.valueRank, depth + 1);
        return structure;
    }
    switch (builtinOf(m_space, dataType)) {
    case Builtin::Boolean:
        return true;
    case Builtin::UInt64:
        return "18446744073709551615";
    case Builtin::Double:
        return oneOf(QJsonArray{0.1, "2,5", "1,500", 1e300});
    case Builtin::DateTime:
        return "2026-03-01T14:30:00.1234567Z";
    case Builtin::ByteString:
        return "00 ff 10";
    case Builtin::XmlElement:
        return oneOf(QStringList{"<a b=\"1\"><c/> <d>é</d></a>", "<p:ř xmlns:p=\"urn:p\"><![CDATA[ж<]]></p:ř>",
                                 "<a b=c/>", "<v:a/>", "<Identifier>i=5</Identifier>"});
    case Builtin::NodeId:
        return own();
    case Builtin::QualifiedName:
        return name();
    case Builtin::LocalizedText:
        return QJsonObject{{"locale", "de"}, {"text", text()}};
    case Builtin::String:
    case Builtin::Variant:
        return chance(15) ? "ns=1;i=1" : text();
    default:
        return 1;
    }
}

QJsonObject RandomEdits::nextAboutValues()
{
    const Node structure = ownStructure();
    const std::size_t roll = below(100);
    if (roll < 20 || structure == ua::Range)
        return {{"op", "add"},
                {"class", "DataType"},
                {"name", name()},
                {"parent", chance(20) ? m_space.portableId(structure) : oneOf(QStringList{"i=22", "i=22", "i=12756"})},
                {"fields", fields()}};
    if (roll < 60) {
        const Node type =
            chance(75) ? structure : oneOf(Nodes{ua::String, ua::Decimal, dataTypeOf(Builtin::XmlElement)});
        const int valueRank = chance(20) ? 1 : -1;
        return {{"op", "add"},
                {"class", "Variable"},
                {"parent", "i=85"},
                {"name", name()},
                {"dataType", m_space.portableId(type)},
                {"valueRank", valueRank},
                {"value", valueFor(type, valueRank, 0)}};
    }
    if (roll < 70)
        return {{"op", "set"}, {"node", m_space.portableId(structure)}, {"attribute", "BrowseName"}, {"value", name()}};
    if (roll < 78)
        return {{"op", "duplicate"}, {"node", own({C::Variable})}};
    QJsonArray list = chance(40) ? fields() : QJsonArray();
    for (const DataTypeField& field : ownFields(m_space, structure))
        if (chance(90))
            list.append(QJsonObject{{"name", chance(40) ? name() : field.name},
                                    {"was", field.name},
                                    {"dataType", chance(85) ? m_space.portableId(field.dataType) : "i=12"},
                                    {"valueRank", field.valueRank},
                                    {"optional", field.isOptional}});
    return {{"op", "fields"}, {"node", m_space.portableId(structure)}, {"fields", list}};
}

QJsonObject RandomEdits::adding()
{
    const QString kind =
        oneOf(QStringList{"Object", "Object", "Variable", "Variable", "Property", "Method", "ObjectType", "ObjectType",
                          "VariableType", "ReferenceType", "View", "DataType"});
    const NodeClass nodeClass = kind == "Property" ? C::Variable : classNamed(kind.toStdString());
    QJsonObject edit{{"op", "add"}, {"class", kind}, {"name", name()}};
    edit["parent"] = kind == "DataType" && chance(70)     ? oneOf(QStringList{"i=22", "i=29", "i=12756"})
                     : kind == "ObjectType" && chance(15) ? "i=17602"
                     : isType(nodeClass)                  ? any(nodeClass)
                     : chance(20)                         ? "i=85"
                                  : own({C::Object, C::ObjectType, C::Variable, C::VariableType});
    if (kind == "Object" || kind == "Variable")
        edit["type"] = any(typeClassOf(nodeClass));
    if (hasValue(nodeClass) && chance(50))
        edit["dataType"] = any(C::DataType);
    if (!isType(nodeClass) && chance(25))
        edit["rule"] = oneOf(QStringList{"Optional", "OptionalPlaceholder", "None"});
    return edit;
}

QJsonObject RandomEdits::setting()
{
    const QJsonArray texts{QJsonObject{{"locale", "en"}, {"text", name()}},
                           QJsonObject{{"locale", "de"}, {"text", " two\r\nlines "}}};
    const std::vector valued{C::Variable, C::VariableType};
    const std::vector<std::tuple<QString, std::vector<NodeClass>, QJsonArray>> choices{
        {"BrowseName", {}, {name()}},
        {"DisplayName", {}, {name(), texts, QJsonValue()}},
        {"Description", {}, {name(), texts, QJsonValue()}},
        {"Category", {}, {QJsonArray{"a", "b"}, QJsonArray{"b"}, QJsonValue()}},
        {"Documentation", {}, {name(), ""}},
        {"RolePermissions", {}, {QJsonArray{QJsonObject{{"role", "i=15644"}, {"permissions", 3}}}, QJsonValue()}},
        {"WriteMask", {}, {0, 96}},
        {"NodeId", {}, {"i=" + QString::number(900000 + below(20)), "s=" + name()}},
        {"IsAbstract", {C::ObjectType, C::VariableType, C::DataType}, {true, false}},
        {"DataType", valued, {any(C::DataType)}},
        {"ValueRank", valued, {-1, 1, 2, -2}},
        {"ArrayDimensions", valued, {"3", QJsonValue()}},
        {"Value",
         valued,
         {1, 2.5, true, name(), QJsonArray{1, 2}, QJsonArray{"a"}, QJsonArray(), own(), QJsonValue(), QJsonObject(),
          "Last"}},
        {"AccessLevel", {C::Variable}, {1, 3, 771}},
        {"TypeDefinition", {C::Object}, {any(C::ObjectType)}},
        {"TypeDefinition", {C::Variable}, {any(C::VariableType)}},
        {"Supertype", {C::ObjectType}, {any(C::ObjectType)}},
        {"ReferenceType", {}, {"i=47", "i=49", "i=17604"}},
        {"ModellingRule", {C::Object, C::Variable, C::Method}, {"Mandatory", "Optional", "None"}},
    };
    const auto& [attribute, classes, values] = choices[below(choices.size())];
    return {{"op", "set"}, {"node", own(classes)}, {"attribute", attribute}, {"value", oneOf(values)}};
}

QJsonObject RandomEdits::linking()
{
    const Nodes nodes = m_space.ownNodes();
    const std::vector<Reference> present =
        nodes.empty() ? std::vector<Reference>() : m_space.referencesOf(nodes[below(nodes.size())]);
    if (present.empty() || chance(60))
        return {{"op", "link"}, {"from", own()}, {"reference", any(C::ReferenceType)}, {"to", own()}};
    const Reference reference = present[below(present.size())];
    return {{"op", "unlink"},
            {"from", m_space.portableId(reference.source)},
            {"reference", m_space.portableId(reference.type)},
            {"to", m_space.portableId(reference.target)}};
}

QString RandomEdits::nodeFor(const OperationInfo& operation, const Parameter& parameter)
{
    const bool isSubject = std::string_view(parameter.key) == "node";
    if (!isSubject && !parameter.classes.empty() && chance(50))
        return any(oneOf(parameter.classes));
    if (!isSubject || chance(30))
        return own(parameter.classes);
    Nodes nodes = m_space.ownNodes();
    std::erase_if(nodes, [&](Node node) {
        const bool isOfClass = parameter.classes.empty() || contains(parameter.classes, m_space.classOf(node));
        return !isOfClass || !operation.isAvailable(m_space, node);
    });
    return idOf(nodes);
}

QJsonValue RandomEdits::valueOf(const OperationInfo& operation, const Parameter& parameter)
{
    switch (parameter.type) {
    case ParameterType::Flag:
        return chance(50);
    case ParameterType::Count:
        return int(1 + below(3));
    case ParameterType::Choice:
        return oneOf(parameter.choices);
    case ParameterType::Name:
        if (QStringList{"from", "to"}.contains(parameter.key))
            return own({C::Object});
        [[fallthrough]];
    case ParameterType::Text:
        return name();
    case ParameterType::Uri:
        return "urn:renamed:" + QString::number(below(3));
    case ParameterType::Date:
        return "2026-03-01";
    case ParameterType::File:
        return UASMITH_SOURCE_DIR "/resources/example/PumpStation.NodeSet2.xml";
    case ParameterType::Model:
        return "DI";
    case ParameterType::NewId:
        return "i=" + QString::number(900000 + below(20));
    case ParameterType::Node:
    case ParameterType::Nodes:
        return nodeFor(operation, parameter);
    case ParameterType::ModellingRule:
        return oneOf(QStringList{"Mandatory", "Optional", "None"});
    case ParameterType::ValueRank:
        return oneOf(QJsonArray{-1, 1, 2});
    case ParameterType::AttributeName:
        return oneOf(QStringList{"Description", "WriteMask"});
    case ParameterType::Value:
        return oneOf(QJsonArray{1, 2, name()});
    case ParameterType::Unit:
        return oneOf(QStringList{"kWh", "m3/h"});
    case ParameterType::Range:
        return QJsonArray{0, int(below(500))};
    case ParameterType::Fields:
        return chance(50) ? QJsonArray{name(), "Last"}
                          : QJsonArray{QJsonObject{{"name", name()}, {"dataType", any(C::DataType)}}};
    case ParameterType::MemberPath:
    case ParameterType::MemberPaths:
        return oneOf(QStringList{"Tag", "Flow", "Flow/EngineeringUnits", "EURange", "A", "B"});
    case ParameterType::Placeholders:
        return QJsonObject{{"placeholder", "<Slot>"}, {"name", name()}};
    case ParameterType::Limits:
        return QJsonObject{{"high", int(below(100))}, {"low", int(below(20))}};
    case ParameterType::Permissions:
        return QJsonArray{QJsonObject{{"role", "i=15680"}, {"permissions", int(below(100))}}};
    case ParameterType::MemberTypes:
        return QJsonObject{{"Flow", any(C::VariableType)}};
    }
    Q_UNREACHABLE();
}

QJsonObject RandomEdits::describedBy(const OperationInfo& operation)
{
    QJsonObject edit{{"op", toQt(operation.id)}, {"force", chance(30)}};
    const auto optionalCount =
        std::size_t(std::ranges::count_if(operation.parameters, std::not_fn(&Parameter::isRequired)));
    for (const Parameter& parameter : operation.parameters)
        if (parameter.isRequired() || below(optionalCount + 1) == 0)
            edit[parameter.key] = valueOf(operation, parameter);
    return edit;
}

QJsonObject RandomEdits::next()
{
    const std::size_t roll = below(100);
    if (roll < 28)
        return adding();
    if (roll < 62)
        return setting();
    if (roll < 72)
        return linking();
    if (roll < 94)
        return describedBy(oneOf(allOperations()));
    return {{"op", "delete"}, {"node", own()}, {"dependents", chance(50)}};
}

} // namespace uasmith::test
