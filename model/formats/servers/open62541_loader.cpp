#include "model/formats/servers/open62541_loader.h"

#include "model/formats/servers/c_names.h"
#include "model/formats/servers/served_file.h"
#include "model/query/node_order.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"

#include <QRegularExpression>

namespace uasmith {
namespace {

/// Whether the compiler makes a C string of it. It escapes quotes and line breaks, but may cut a long text between a
/// backslash and what that escapes. Names also go into comments.
bool compilesAsText(std::string_view text)
{
    constexpr std::size_t uncutLength = 240;
    const std::string_view troubling = text.size() > uncutLength ? "\\\"\n" : "\\";
    return text.find_first_of(troubling) == std::string_view::npos && text.find("*/") == std::string_view::npos;
}

/// For what it does not escape, or trims.
bool isBareText(std::string_view text)
{
    return compilesAsText(text) && text.find_first_of("\"\n\r") == std::string_view::npos &&
           toQt(text) == toQt(text).trimmed();
}

/// It copies a number into C, where a leading zero means octal and there is no INF.
bool compilesAsNumber(std::string_view literal)
{
    static const QRegularExpression number(uR"(\A-?(0|[1-9]\d{0,17})(\.\d+)?([eE][-+]?\d+)?\z)"_s);
    return number.match(toQt(literal)).hasMatch();
}

bool ordersNodes(const AddressSpace& space, Node referenceType)
{
    return isSubtypeOf(space, referenceType, ua::HierarchicalReferences) ||
           isSubtypeOf(space, referenceType, ua::HasEncoding);
}

/// The compiler sorts the nodes along these references, and from each type to its instances, and stops at a cycle.
/// Gives the nodes that such a sort does not reach.
std::set<Node> nodesInOrBehindCycles(const ServedFile& file)
{
    const AddressSpace& space = file.space;
    std::unordered_map<Node, std::size_t> waiting;
    std::unordered_map<Node, Nodes> followers;
    for (const auto& [source, type, target] : file.references()) {
        const bool isTyping = type == ua::HasTypeDefinition;
        if (space.isOwn(source) && space.isOwn(target) && (isTyping || ordersNodes(space, type))) {
            followers[isTyping ? target : source].push_back(isTyping ? source : target);
            ++waiting[isTyping ? source : target];
        }
    }
    Nodes ready = file.nodes();
    std::erase_if(ready, [&waiting](Node node) { return waiting.contains(node); });
    for (std::size_t next = 0; next < ready.size(); ++next)
        for (const Node follower : followers[ready[next]])
            if (--waiting[follower] == 0)
                ready.push_back(follower);
    std::set<Node> unreached;
    for (const auto& [node, count] : waiting)
        if (count > 0)
            unreached.insert(node);
    return unreached;
}

/// The server takes an abstract type definition only for a component of a type, or a component of one.
bool isComponentOfType(const AddressSpace& space, Node node)
{
    const bool isVariable = space.classOf(node) == NodeClass::Variable;
    while (!isType(space.classOf(node))) {
        const std::vector<Reference> parents = parentReferences(space, node);
        if (parents.size() != 1 || !isSubtypeOf(space, parents[0].type, ua::HasComponent) || !space.isOwn(node))
            return false;
        node = parents[0].source;
    }
    return isSubtypeOf(space, node, ua::BaseObjectType) ||
           (isVariable && isSubtypeOf(space, node, ua::BaseDataVariableType));
}

/// What UA_Server_addNode_finish demands. Our own server skips that, but one built with open62541's macros does not.
bool fitsVariableType(const AddressSpace& space, Node node, Node type)
{
    const ValueType own = valueTypeOf(space, node);
    const ValueType base = valueTypeOf(space, type);
    const bool fitsDimensions =
        base.dimensions.empty() ||
        std::ranges::equal(base.dimensions,
                           own.dimensions.empty() ? Dimensions(base.dimensions.size()) : own.dimensions,
                           [](std::uint32_t most, std::uint32_t length) { return most == 0 || length <= most; });
    constexpr std::int32_t highestRank = 32;
    return isSubtypeOf(space, own.dataType, base.dataType) && rankNarrows(own.valueRank, base.valueRank) &&
           fitsDimensions && own.valueRank >= rank::scalarOrArray && own.valueRank <= highestRank;
}

class Open62541Loader : public StackLoader {
public:
    bool compilesSchemas() const override { return true; }

    void begin(ServedFile& file) override
    {
        constexpr std::ptrdiff_t maxReferenceTypes = 128;
        const AddressSpace& space = file.space;
        m_cyclic = nodesInOrBehindCycles(file);
        m_names.add(file);
        const auto countReferenceTypes = [&space](const Nodes& nodes) {
            return std::ranges::count_if(
                nodes, [&space](Node node) { return space.classOf(node) == NodeClass::ReferenceType; });
        };
        const std::ptrdiff_t before = m_referenceTypes;
        m_referenceTypes += countReferenceTypes(before == 0 ? space.types() : file.nodes());
        if (m_referenceTypes > maxReferenceTypes && before <= maxReferenceTypes)
            file.report(Obstacle::Refused, Node::None,
                        tr("With the core and the required models there are %1 ReferenceTypes, and open62541 holds %2.")
                            .arg(m_referenceTypes)
                            .arg(maxReferenceTypes));
        if (file.model.header.namespaces.size() == 1)
            file.report(Obstacle::Refused, Node::None,
                        tr("The file has no namespace of its own, which the NodeSet compiler needs."));
        for (const Namespace ns : file.model.header.namespaces)
            if (const std::string& uri = space.uri(ns); uri.empty() || uri.find_first_of("\\\n") != std::string::npos)
                file.report(Obstacle::Refused, Node::None,
                            tr("The NodeSet compiler cannot write the namespace \"%1\" in C.").arg(toQt(uri)));
    }

    bool takesNode(ServedFile& file, Node node) override
    {
        const AddressSpace& space = file.space;
        const NodeData& data = space[node];
        const std::string id = space.identifierText(space.id(node));
        const std::string_view name = space.nameOf(node);
        if (space.id(node).kind > IdKind::String || !isBareText(id) || id.find(';') != std::string::npos)
            return false;
        if (data.nodeClass == NodeClass::View || name.empty() || !isBareText(name) ||
            (data.browseName.ns == Namespace::Core && name.find(':') != std::string_view::npos))
            return false;
        if (data.nodeClass == NodeClass::Method)
            return ownerReference(space, node).has_value();
        const Node type = isType(data.nodeClass) ? space.supertype(node) : typeDefinition(space, node);
        if (isType(data.nodeClass))
            return data.nodeClass != NodeClass::VariableType || fitsVariableType(space, node, type);
        // Without a type definition, the server would add one.
        if (type == Node::None || targetsOf(space, node, ua::HasTypeDefinition).size() > 1)
            return false;
        return (!space[type].isAbstract || isComponentOfType(space, node)) &&
               (data.nodeClass != NodeClass::Variable || fitsVariableType(space, node, type));
    }

    bool takesReference(ServedFile& file, const Reference& reference) override
    {
        const AddressSpace& space = file.space;
        const auto [source, type, target] = reference;
        if (type == ua::HasTypeDefinition)
            return space.isOwn(source) &&
                   (space.classOf(source) == NodeClass::Object || space.classOf(source) == NodeClass::Variable);
        if (type == ua::HasSubtype)
            return isType(space.classOf(target)) && space.isOwn(target) && space.supertype(target) == source;
        // DataTypes and ReferenceTypes are made first, with their children, in no particular order.
        const auto isMadeFirst = [&space](Node node) {
            return space.classOf(enclosingType(space, node)) >= NodeClass::DataType;
        };
        if (source == target || space[type].isAbstract ||
            (space.id(type).ns != Namespace::Core && (isMadeFirst(source) || isMadeFirst(target))))
            return false;
        if (!ordersNodes(space, type))
            return true;
        if (space.classOf(target) == NodeClass::ReferenceType || !space.isOwn(target))
            return space.id(target).ns == Namespace::Core;
        return !m_cyclic.contains(source) || !m_cyclic.contains(target) ||
               (file.isBefore(source, target) && !isType(space.classOf(target)));
    }

    Reading readingOf(ServedFile& file, Node node, const DecodedValue& value) override
    {
        constexpr std::size_t maxItems = 1000; // Each is a statement, and the array is on the stack.
        const AddressSpace& space = file.space;
        const NodeData& data = space[node];
        const bool isList = value.kind == DecodedValue::Kind::Array;
        const Builtin builtin = builtinOf(space, value.dataType);
        // It tells a list by the ValueRank, and takes the C type of a list or a structure from the DataType.
        if (isList ? data.valueRank != 1 && data.valueRank != rank::oneOrMore : data.valueRank >= rank::oneOrMore)
            return Reading::Fatal;
        if (builtin == Builtin::Variant)
            return Reading::Fatal;
        if (data.dataType != ua::BaseDataType && builtinOf(space, data.dataType) != builtin &&
            !isSubtypeOf(space, dataTypeOf(builtin), data.dataType))
            return Reading::Fatal;
        const Dimensions limits = valueTypeOf(space, node).dimensions;
        if (isList && (value.items.empty() || value.items.size() > maxItems || !value.dimensions.empty() ||
                       (limits.size() == 1 && limits[0] != 0 && value.items.size() > limits[0])))
            return Reading::Fatal;
        // The bytes go into a static array that is named after the NodeId, with its punctuation lost.
        if (builtin == Builtin::ByteString)
            return !isList && space.id(node).kind == IdKind::Numeric ? exactIf(!value.xml.text.empty())
                                                                     : Reading::Fatal;
        Reading worst = Reading::Exact;
        for (const DecodedValue& item : isList ? std::span(value.items) : std::span(&value, 1)) {
            if (item.kind == DecodedValue::Kind::Structure)
                worst =
                    std::max(worst, item.dataType == data.dataType ? readingOfStructure(file, item) : Reading::Fatal);
            else
                worst = std::max(worst, isList && data.dataType != dataTypeOf(builtin) ? Reading::Fatal
                                                                                       : readingOfScalar(space, item));
        }
        return worst;
    }

    QString whyUndescribed(ServedFile& file, Node dataType) override
    {
        const QString reason = whyNoCType(file, dataType);
        return reason.isEmpty() ? reason
                                : tr("open62541 cannot give the Definition of %1, which %2")
                                      .arg(nodeName(file.space, dataType), reason);
    }

    void adaptNode(ServedFile& file, Node node, NodeData& data) override
    {
        const AddressSpace& space = file.space;
        adaptTexts(file, node, data);
        if (data.nodeClass == NodeClass::Variable && data.userAccessLevel != data.accessLevel)
            file.supply(node, AttributeId::UserAccessLevel); // The server keeps only AccessLevel with a node.
        constexpr std::int64_t knownNotifiers = 1 | 4 | 8;
        if (data.nodeClass == NodeClass::Object &&
            (space.get<std::int64_t>(node, Attribute::EventNotifier) & ~knownNotifiers) != 0) {
            file.set(data, Attribute::EventNotifier, std::int64_t(0));
            file.supply(node, AttributeId::EventNotifier);
        }
        // It would parse such a Variable's value as a binary schema, beside ours.
        const auto symbol = space.get<QString>(node, Attribute::SymbolicName);
        if (data.nodeClass == NodeClass::Variable &&
            (symbol.contains("_BinarySchema"_L1) || exportedParent(space, node) == ua::standard(93))) {
            file.set(data, Attribute::SymbolicName, u"TypeDictionary"_s);
            file.note(tr("The type dictionary has a SymbolicName that keeps the compiler from reading it"));
        }
        if (data.nodeClass != NodeClass::DataType)
            return;
        file.set(data, Attribute::SymbolicName, QString()); // The generator would drop the digits of the name.
        if (auto definition = std::get<OptionalDefinition>(data.get(Attribute::Definition, space.strings()))) {
            for (DataTypeField& field : definition->fields)
                if (field.dimensions.size() > 1) // It reads them as one number.
                    field.dimensions.clear();
            file.set(data, Attribute::Definition, definition);
        }
    }

    bool adaptForSchemas(ServedFile& file, Node dataType, NodeData& data) override
    {
        m_names.rename(file, dataType, data);
        const bool hasCType = whyNoCType(file, dataType).isEmpty();
        if (!hasCType && file.space.isOwn(dataType) && !file.codec.layoutOf(dataType).fields.empty())
            file.note(tr("Structures for which the generator cannot write C are left out of Types.bsd"), dataType);
        return hasCType;
    }

private:
    static void adaptTexts(ServedFile& file, Node node, NodeData& data)
    {
        const auto compiles = [&](Attribute attribute, bool (*isFit)(std::string_view)) {
            return std::ranges::all_of(file.space.get<LocalizedTexts>(node, attribute),
                                       [isFit](const LocalizedText& each) { return isFit(each.text.toStdString()); });
        };
        // It finds the C type of a value by the DisplayName of its DataType.
        const LocalizedTexts shown = unpackTexts(data.displayName, file.space.strings());
        if (!compiles(Attribute::DisplayName, compilesAsText) ||
            (data.nodeClass == NodeClass::DataType && shown.back().text != toQt(file.space.nameOf(node)))) {
            data.displayName = data.browseName.text;
            file.supply(node, AttributeId::DisplayName);
        }
        if (!compiles(Attribute::Description, compilesAsText)) {
            data.description = Symbol::Empty;
            file.supply(node, AttributeId::Description);
        }
        if (!compiles(Attribute::InverseName, isBareText)) {
            file.set(data, Attribute::InverseName, LocalizedTexts());
            file.supply(node, AttributeId::InverseName);
        }
    }

    /// Empty if the generator can write a C type for it, or it needs none.
    QString whyNoCType(ServedFile& file, Node type)
    {
        const AddressSpace& space = file.space;
        if (space.id(type).ns == Namespace::Core || kindOfDataType(space, type) == DataTypeKind::Simple)
            return {};
        const QString id = space.portableId(type);
        const auto [known, isNew] = m_withoutCType.try_emplace(id, tr("is among structures that contain each other"));
        if (!isNew || m_depth == maxDepth)
            return known->second;
        ++m_depth;
        const QString reason = obstacleToCType(file, type);
        --m_depth;
        return m_withoutCType[id] = reason;
    }

    QString obstacleToCType(ServedFile& file, Node type)
    {
        constexpr std::ptrdiff_t maxOptionalFields = 31;
        const AddressSpace& space = file.space;
        if (space.id(type).ns != file.model.ownNamespace)
            return tr("is not in the file's first namespace");
        if (!hasFields(space, type)) {
            const auto isListed = [&](const DataTypeField& value) {
                return isEnumeration(space, type) || (value.value >= 0 && value.value <= 30);
            };
            return std::ranges::any_of(namedNumbers(space, type), isListed) ? QString() : tr("has no values");
        }
        const StructureLayout& layout = file.codec.layoutOf(type);
        if (layout.fields.empty())
            return tr("has no fields");
        if (layout.isUnion != (space.supertype(type) == ua::Union))
            return tr("is a union, but not a direct subtype of Union");
        if (std::ranges::count_if(layout.fields, [](const auto& field) { return field.valueType.isOptional; }) >
            maxOptionalFields)
            return tr("has more than %1 optional fields").arg(maxOptionalFields);
        for (const StructureLayout::Entry& field : layout.fields) {
            const Node fieldType = field.valueType.dataType;
            if (field.valueType.valueRank > 1)
                return tr("has the matrix %1").arg(field.name);
            if (builtinOf(space, fieldType) == Builtin::None)
                return tr("has the field %1 of an unknown DataType").arg(field.name);
            const bool isWrapped = hasFields(space, fieldType) && field.valueType.allowsSubtypes;
            const bool isOwnList = fieldType == type && field.valueType.valueRank == 1;
            if (const QString reason = isWrapped || isOwnList ? QString() : whyNoCType(file, fieldType);
                !reason.isEmpty())
                return tr("has the field %1, whose DataType %2").arg(field.name, reason);
        }
        return {};
    }

    static Reading readingOfScalar(const AddressSpace& space, const DecodedValue& scalar)
    {
        const Builtin builtin = builtinNamed(scalar.xml.name);
        const std::string& text = scalar.xml.text;
        if (scalar.kind != DecodedValue::Kind::Scalar)
            return Reading::Fatal;
        if (builtin == Builtin::Boolean)
            return Reading::Exact;
        if (isNumber(builtin))
            return compilesAsNumber(text) ? exactIf(text != "-0") : Reading::Fatal;
        if (builtin == Builtin::DateTime)
            return exactIf(text.size() == std::strlen("2000-01-01T00:00:00Z") && text > "1700" && text < "2200");
        if (builtin == Builtin::NodeId)
            return isNumericId(space, scalar.xml) ? Reading::Exact : Reading::Fatal;
        if (builtin == Builtin::QualifiedName) // It does not put the server's namespace index in.
            return scalar.xml.children.size() == 2 && !scalar.xml.childText("Name").empty() &&
                           isBareText(scalar.xml.childText("Name")) && scalar.xml.children[0].link.index() != 0
                       ? Reading::Inexact
                       : Reading::Fatal;
        if (builtin == Builtin::Guid)
            return Reading::Inexact;
        if (builtin != Builtin::String && builtin != Builtin::LocalizedText)
            return Reading::Fatal;
        if (!std::ranges::all_of(textsOf(scalar.xml), compilesAsText) || !isBareText(scalar.xml.childText("Locale")))
            return Reading::Fatal;
        const bool lacksText = builtin == Builtin::LocalizedText && scalar.xml.childText("Text").empty();
        return exactIf(survivesTrimming(scalar.xml) && !lacksText);
    }

    /// Its code for anything but plain fields is wrong in one way or another.
    Reading readingOfStructure(ServedFile& file, const DecodedValue& structure)
    {
        const AddressSpace& space = file.space;
        const Node type = structure.dataType;
        const bool isOwn = space.id(type).ns != Namespace::Core;
        const StructureLayout& layout = file.codec.layoutOf(type);
        if (isOwn ? !m_names.isUnchanged(space, type) || !whyNoCType(file, type).isEmpty() : !isCommonStructure(type))
            return Reading::Fatal;
        const Node encoding = encodingOf(space, type, "Default XML");
        if (layout.isUnion || layout.hasMask || structure.xml.isNil ||
            (encoding != Node::None && !file.isInXml(encoding)))
            return Reading::Fatal;
        Reading worst = exactIf(!isOwn);
        for (std::size_t i = 0; i < layout.fields.size(); ++i) {
            const DecodedValue& field = structure.items[i];
            const Node fieldType = layout.fields[i].valueType.dataType;
            const bool isPlain =
                builtinOf(space, fieldType) != Builtin::Variant &&
                (kindOfDataType(space, fieldType) == DataTypeKind::Simple || hasPlainValueNames(space, fieldType));
            if (type == ua::Argument && field.kind == DecodedValue::Kind::Array)
                worst = std::max(worst, exactIf(field.items.empty()));
            else if (field.xml.name != "LocalizedText" || !field.xml.children.empty()) // An empty one stays empty.
                worst = std::max(worst, isPlain && field.xml.name != "QualifiedName" ? readingOfScalar(space, field)
                                                                                     : Reading::Fatal);
        }
        return worst;
    }

    /// It takes `1_2` for a number, and copies that into C.
    static bool hasPlainValueNames(const AddressSpace& space, Node enumeration)
    {
        return isEnumeration(space, enumeration) &&
               std::ranges::all_of(namedNumbers(space, enumeration),
                                   [](const DataTypeField& value) { return toQt(enumValueText(value))[0].isLetter(); });
    }

    static constexpr int maxDepth = 100;

    CNames m_names;
    std::set<Node> m_cyclic;
    std::map<QString, QString> m_withoutCType; ///< By portable id: why, or empty.
    std::ptrdiff_t m_referenceTypes = 0;
    int m_depth = 0;
};

} // namespace

std::unique_ptr<StackLoader> makeOpen62541Loader()
{
    return std::make_unique<Open62541Loader>();
}

} // namespace uasmith
