#include "model/formats/servers/supplement.h"

#include "model/types/hierarchy.h"

#include <QtEndian>

namespace uasmith {
namespace {

constexpr std::string_view supplementSignature = "UASmith supplement 1\n";

struct ClassCodes {
    std::uint32_t nodeClass;          ///< Part 3 §8.29.
    std::uint16_t attributesEncoding; ///< The Default Binary encoding of ObjectAttributes and its like.
};

ClassCodes codesOf(NodeClass nodeClass)
{
    static const std::map<NodeClass, ClassCodes> codes{
        {NodeClass::Object, {1, 354}},     {NodeClass::Variable, {2, 357}},      {NodeClass::Method, {4, 360}},
        {NodeClass::ObjectType, {8, 363}}, {NodeClass::VariableType, {16, 366}}, {NodeClass::ReferenceType, {32, 369}},
        {NodeClass::DataType, {64, 372}},  {NodeClass::View, {128, 375}}};
    return codes.at(nodeClass);
}

LocalizedTexts servedDisplayName(const AddressSpace& space, Node node)
{
    const auto texts = space.get<LocalizedTexts>(node, Attribute::DisplayName);
    return texts.empty() ? LocalizedTexts{{{}, toQt(space.nameOf(node))}} : texts;
}

/// Part 4 §7.24.
void writeAttributes(BinaryEncoder& out, const AddressSpace& space, Node node)
{
    const NodeData& data = space[node];
    const auto flag = [&](Attribute attribute) { out.boolean(space.get<bool>(node, attribute)); };
    const auto integer = [&](Attribute attribute) { return space.get<std::int64_t>(node, attribute); };
    out.number(std::uint32_t(0)); // SpecifiedAttributes: the readers take all.
    out.localizedText(servedDisplayName(space, node));
    out.localizedText(space.get<LocalizedTexts>(node, Attribute::Description));
    out.number(std::uint32_t(integer(Attribute::WriteMask)));
    out.number(std::uint32_t(integer(Attribute::UserWriteMask)));
    if (hasValue(data.nodeClass)) {
        out.variant({});
        out.nodeId(data.dataType);
        out.number(data.valueRank);
        out.dimensions(valueTypeOf(space, node).dimensions);
    }
    if (isType(data.nodeClass))
        flag(Attribute::IsAbstract);
    if (data.nodeClass == NodeClass::Variable) {
        out.number(std::uint8_t(data.accessLevel));
        out.number(servedUserAccessLevel(data));
        out.number(space.get<double>(node, Attribute::MinimumSamplingInterval));
        flag(Attribute::Historizing);
    } else if (data.nodeClass == NodeClass::Method) {
        flag(Attribute::Executable);
        flag(Attribute::UserExecutable);
    } else if (data.nodeClass == NodeClass::ReferenceType) {
        flag(Attribute::Symmetric);
        out.localizedText(space.get<LocalizedTexts>(node, Attribute::InverseName));
    } else if (data.nodeClass == NodeClass::View) {
        flag(Attribute::ContainsNoLoops);
    }
    if (data.nodeClass == NodeClass::Object || data.nodeClass == NodeClass::View)
        out.number(std::uint8_t(integer(Attribute::EventNotifier)));
}

void writeAttribute(BinaryEncoder& out, const AddressSpace& space, Node node, AttributeId attribute)
{
    static const std::map<AttributeId, Attribute> flags{{AttributeId::Symmetric, Attribute::Symmetric},
                                                        {AttributeId::Historizing, Attribute::Historizing},
                                                        {AttributeId::Executable, Attribute::Executable},
                                                        {AttributeId::UserExecutable, Attribute::UserExecutable}};
    const auto as = [&out](Builtin builtin) -> BinaryEncoder& {
        out.number(std::uint8_t(builtin));
        return out;
    };
    const NodeData& data = space[node];
    switch (attribute) {
    case AttributeId::BrowseName:
        return as(Builtin::QualifiedName).qualifiedName(data.browseName);
    case AttributeId::DisplayName:
        return as(Builtin::LocalizedText).localizedText(servedDisplayName(space, node));
    case AttributeId::Description:
        return as(Builtin::LocalizedText).localizedText(space.get<LocalizedTexts>(node, Attribute::Description));
    case AttributeId::InverseName:
        return as(Builtin::LocalizedText).localizedText(space.get<LocalizedTexts>(node, Attribute::InverseName));
    case AttributeId::EventNotifier:
        return as(Builtin::Byte).number(std::uint8_t(space.get<std::int64_t>(node, Attribute::EventNotifier)));
    case AttributeId::DataType:
        return as(Builtin::NodeId).nodeId(data.dataType);
    case AttributeId::ValueRank:
        return as(Builtin::Int32).number(data.valueRank);
    case AttributeId::AccessLevel:
        return as(Builtin::Byte).number(std::uint8_t(data.accessLevel));
    case AttributeId::UserAccessLevel:
        return as(Builtin::Byte).number(servedUserAccessLevel(data));
    default:
        return as(Builtin::Boolean).boolean(space.get<bool>(node, flags.at(attribute)));
    }
}

/// Part 3 §8.48 to §8.51.
void writeStructureDefinition(BinaryEncoder& out, Codec& codec, Node dataType)
{
    enum class StructureType : std::uint8_t {
        Plain,
        WithOptionalFields,
        Union,
        WithSubtypedValues,
        UnionWithSubtypedValues
    };
    const AddressSpace& space = codec.model().space;
    const StructureLayout& layout = codec.layoutOf(dataType);
    const std::vector<DataTypeField> stated = allFields(space, dataType);
    const bool isSubtyped = !layout.hasMask && std::ranges::any_of(stated, &DataTypeField::allowSubTypes);
    StructureType type = layout.hasMask ? StructureType::WithOptionalFields : StructureType::Plain;
    if (isSubtyped)
        type = layout.isUnion ? StructureType::UnionWithSubtypedValues : StructureType::WithSubtypedValues;
    else if (layout.isUnion)
        type = StructureType::Union;
    out.nodeId(space[dataType].isAbstract ? Node::None : binaryTypeId(space, dataType));
    out.nodeId(space.supertype(dataType));
    out.number(std::int32_t(type));
    out.length(layout.fields.size());
    for (const StructureLayout::Entry& entry : layout.fields) {
        const DataTypeField& field = *std::ranges::find(stated, entry.name, &DataTypeField::name);
        // IsOptional has only one meaning in a Definition, so beside optional fields a subtyped one is any Structure.
        const bool isAnyStructure = field.allowSubTypes && !isSubtyped && hasFields(space, field.dataType);
        out.string(entry.name.toStdString());
        out.localizedText(field.description);
        out.nodeId(isAnyStructure ? ua::Structure : field.dataType);
        out.number(field.valueRank < rank::oneOrMore ? rank::scalar : std::max(field.valueRank, 1));
        out.dimensions(field.valueRank > 0 ? field.dimensions : Dimensions());
        out.number(field.maxStringLength);
        out.boolean(isSubtyped ? field.allowSubTypes : entry.valueType.isOptional);
    }
}

void writeEnumDefinition(BinaryEncoder& out, const std::vector<DataTypeField>& values)
{
    out.length(values.size());
    for (const DataTypeField& value : values) {
        out.number(value.value);
        out.localizedText(value.displayName.empty() ? LocalizedTexts{{{}, value.name}} : value.displayName);
        out.localizedText(value.description);
        out.string(value.name.toStdString());
    }
}

void appendUInt32(QByteArray& bytes, std::size_t number)
{
    const quint32_le little(static_cast<quint32>(number));
    bytes.append(reinterpret_cast<const char*>(&little), sizeof little);
}

} // namespace

std::uint8_t servedUserAccessLevel(const NodeData& data)
{
    const bool isStated = data.userAccessLevel != 1 || data.statedDefaults.has(Attribute::UserAccessLevel);
    return std::uint8_t(isStated ? data.userAccessLevel : data.accessLevel);
}

std::uint16_t Supplement::indexOf(const std::string& uri)
{
    const auto [entry, isNew] = m_indexes.try_emplace(uri, std::uint16_t(m_indexes.size() + 1));
    if (isNew)
        append(Record::Namespace, QByteArray::fromStdString(uri), {});
    return entry->second;
}

void Supplement::append(Record kind, const QByteArray& content, const std::vector<std::uint32_t>& indexOffsets)
{
    QByteArray& records = m_records[kind];
    records.append(char(kind));
    appendUInt32(records, std::size_t(content.size()));
    records.append(content);
    appendUInt32(records, indexOffsets.size());
    for (const std::uint32_t offset : indexOffsets)
        appendUInt32(records, offset);
}

void Supplement::add(Record kind, Codec& codec, const std::function<void(BinaryEncoder&)>& write)
{
    BinaryEncoder out(codec, [&](Namespace ns) { return indexOf(codec.model().space.uri(ns)); });
    write(out);
    append(kind, out.bytes(), out.indexOffsets());
}

void Supplement::require(Codec& codec, Node node)
{
    add(Record::Requirement, codec, [node](BinaryEncoder& out) { out.nodeId(node); });
}

void Supplement::addNode(Codec& codec, Node node)
{
    const AddressSpace& space = codec.model().space;
    const ClassCodes codes = codesOf(space.classOf(node));
    add(Record::Node, codec, [&](BinaryEncoder& out) {
        out.nodeId(Node::None); // ParentNodeId
        out.nodeId(Node::None); // ReferenceTypeId
        out.nodeId(node);
        out.qualifiedName(space[node].browseName);
        out.number(codes.nodeClass);
        out.extensionObject(codes.attributesEncoding, [&] { writeAttributes(out, space, node); });
        out.nodeId(Node::None); // TypeDefinition
    });
}

void Supplement::addReference(Codec& codec, const Reference& reference)
{
    add(Record::Reference, codec, [&](BinaryEncoder& out) {
        out.nodeId(reference.source);
        out.nodeId(reference.type);
        out.boolean(true); // IsForward
        out.null();        // TargetServerUri
        out.nodeId(reference.target);
        out.number(codesOf(codec.model().space.classOf(reference.target)).nodeClass);
    });
}

void Supplement::addDefinition(Codec& codec, Node dataType, const std::string& codeName)
{
    const AddressSpace& space = codec.model().space;
    const DataTypeKind kind = kindOfDataType(space, dataType);
    const bool isStructure = kind == DataTypeKind::Structure || kind == DataTypeKind::Union;
    const std::vector<DataTypeField> values =
        isStructure ? std::vector<DataTypeField>() : namedNumbers(space, dataType);
    if (isStructure ? !codec.layoutOf(dataType).isKnown : kind == DataTypeKind::Simple || values.empty())
        return;
    add(isStructure ? Record::Structure : Record::Enumeration, codec, [&](BinaryEncoder& out) {
        out.nodeId(dataType);
        out.number(std::uint16_t(0));
        out.string(codeName);
        if (isStructure)
            return writeStructureDefinition(out, codec, dataType);
        writeEnumDefinition(out, values);
        out.number(std::uint8_t(builtinOf(space, dataType)));
    });
}

void Supplement::addWrite(Codec& codec, Node node, AttributeId attribute,
                          const std::function<void(BinaryEncoder&)>& writeVariant)
{
    constexpr std::uint8_t hasOnlyValue = 1;
    add(Record::Write, codec, [&](BinaryEncoder& out) {
        out.nodeId(node);
        out.number(std::uint32_t(attribute));
        out.null(); // IndexRange
        out.number(hasOnlyValue);
        writeVariant(out);
    });
}

void Supplement::addAttribute(Codec& codec, Node node, AttributeId attribute)
{
    addWrite(codec, node, attribute,
             [&](BinaryEncoder& out) { writeAttribute(out, codec.model().space, node, attribute); });
}

void Supplement::addValue(Codec& codec, Node node, const DecodedValue& value)
{
    addWrite(codec, node, AttributeId::Value, [&value](BinaryEncoder& out) { out.variant(value); });
}

QByteArray Supplement::bytes() const
{
    QByteArray all = QByteArrayView(supplementSignature).toByteArray();
    for (const auto& [kind, records] : m_records)
        all += records;
    return all;
}

} // namespace uasmith
