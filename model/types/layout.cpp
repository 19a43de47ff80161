#include "model/types/layout.h"

#include "model/nodeset/strict_parser.h"
#include "model/types/hierarchy.h"
#include "model/types/xml_names.h"

namespace uasmith {
namespace {

// Part 6 §5.3.1.18, §5.3.1.13 and §5.3.3.
StructureLayout builtinLayout(Node dataType)
{
    using B = Builtin;
    using Fields = std::vector<std::pair<const char*, Builtin>>;
    Fields fields{{"Scale", B::Int16}, {"Value", B::String}};
    if (dataType == dataTypeOf(B::DataValue))
        fields = {{"Value", B::Variant},
                  {"StatusCode", B::StatusCode},
                  {"SourceTimestamp", B::DateTime},
                  {"SourcePicoseconds", B::UInt16},
                  {"ServerTimestamp", B::DateTime},
                  {"ServerPicoseconds", B::UInt16}};
    else if (dataType == dataTypeOf(B::DiagnosticInfo))
        fields = {{"SymbolicId", B::Int32},
                  {"NamespaceUri", B::Int32},
                  {"Locale", B::Int32},
                  {"LocalizedText", B::Int32},
                  {"AdditionalInfo", B::String},
                  {"InnerStatusCode", B::StatusCode},
                  {"InnerDiagnosticInfo", B::DiagnosticInfo}};
    StructureLayout layout;
    for (const auto& [name, builtin] : fields)
        layout.fields.push_back(
            {QString::fromLatin1(name),
             name,
             {},
             Namespace::Core,
             {.dataType = dataTypeOf(builtin), .allowsSubtypes = false, .isOptional = dataType != ua::Decimal}});
    return layout;
}

/// The core's published schemas fix these, though Part 6 would not allow XmlElement.
std::string coreTypeName(const AddressSpace& space, Node dataType)
{
    const std::string name(space.nameOf(dataType));
    const std::string symbolic = space.get<QString>(dataType, Attribute::SymbolicName).toStdString();
    return legalXmlName(symbolic.empty() || legalXmlName(name) == name ? name : symbolic);
}

bool hasBuiltinLayout(Node dataType)
{
    return dataType == ua::Decimal || dataType == dataTypeOf(Builtin::DataValue) ||
           dataType == dataTypeOf(Builtin::DiagnosticInfo);
}

} // namespace

DataTypeKind kindOfDataType(const AddressSpace& space, Node dataType)
{
    if (isEnumeration(space, dataType))
        return DataTypeKind::Enumeration;
    if (dataType != ua::OptionSet && isSubtypeOf(space, dataType, ua::OptionSet))
        return DataTypeKind::OptionSet;
    for (const Node type : supertypeChain(space, dataType)) {
        const Definition* definition = space[type].definition();
        if (type == ua::Union || (definition && definition->isUnion))
            return DataTypeKind::Union;
        if (definition && definition->isOptionSet)
            return DataTypeKind::OptionSet;
    }
    return isSubtypeOf(space, dataType, ua::Structure) ? DataTypeKind::Structure : DataTypeKind::Simple;
}

ValueType valueTypeOf(const AddressSpace& space, Node variable)
{
    const NodeData& data = space[variable];
    return {data.dataType, data.valueRank, parseDimensions(space.text(data.dimensions)).value_or(Dimensions())};
}

const StructureLayout& Layouts::of(Node dataType)
{
    const auto [entry, isNew] = m_known.try_emplace(dataType);
    StructureLayout& layout = entry->second;
    if (!isNew)
        return layout;
    if (hasBuiltinLayout(dataType))
        return layout = builtinLayout(dataType);
    // The Definition of an option set lists bits, not fields.
    const DataTypeKind kind = kindOfDataType(m_space, dataType);
    const Nodes chain = supertypeChain(m_space, kind == DataTypeKind::OptionSet ? ua::OptionSet : dataType);
    layout.isUnion = kind == DataTypeKind::Union;
    std::set<std::string> taken;
    if (layout.isUnion || std::ranges::any_of(allFields(m_space, dataType), &DataTypeField::isOptional))
        taken.insert(layout.isUnion ? "SwitchField" : "EncodingMask");
    for (const Node type : std::views::reverse(chain)) {
        std::vector<DataTypeField> fields = ownFields(m_space, type);
        // Some tools repeat the inherited fields.
        std::erase_if(fields, [&layout](const DataTypeField& field) {
            return std::ranges::find(layout.fields, field.name, &StructureLayout::Entry::name) != layout.fields.end();
        });
        QStringList names;
        for (const DataTypeField& field : fields)
            names.append(field.name);
        // Level by level, so that a subtype's fields never change the names of inherited ones.
        const std::vector<std::string> elements = uniqueXmlNames(names, taken);
        for (std::size_t i = 0; i < fields.size(); ++i) {
            const DataTypeField& field = fields[i];
            const bool namesItsType =
                field.allowSubTypes || field.dataType == ua::Structure || m_space[field.dataType].isAbstract;
            const bool isOptional = field.isOptional && !layout.isUnion;
            layout.fields.push_back(
                {field.name,
                 m_space.id(type).ns == Namespace::Core ? legalXmlName(field.name.toStdString()) : elements[i],
                 field.symbolicName.toStdString(),
                 m_space.id(type).ns,
                 {field.dataType, field.valueRank, field.dimensions, namesItsType, isOptional},
                 field.description.empty() ? QString() : field.description[0].text});
            layout.hasMask = layout.hasMask || isOptional;
        }
    }
    layout.isKnown =
        isSubtypeOf(m_space, dataType, ua::Structure) && (!layout.fields.empty() || m_space[dataType].definition());
    return layout;
}

bool hasFields(const AddressSpace& space, Node dataType)
{
    return hasBuiltinLayout(dataType) || (dataType > ua::Structure && isSubtypeOf(space, dataType, ua::Structure));
}

const std::string& Layouts::typeName(Node dataType)
{
    const Namespace ns = m_space.id(dataType).ns;
    if (!m_typeNames.contains(dataType) && ns != Namespace::Core && m_space.classOf(dataType) == NodeClass::DataType)
        nameTypesOf(ns);

    return m_typeNames.try_emplace(dataType, coreTypeName(m_space, dataType)).first->second;
}

void Layouts::nameTypesOf(Namespace ns)
{
    Nodes types = m_space.types();
    std::erase_if(types,
                  [&](Node type) { return m_space.classOf(type) != NodeClass::DataType || m_space.id(type).ns != ns; });
    // By id, so that the names depend neither on the order of the file nor on that of the edits.
    std::ranges::stable_sort(types, {}, [this](Node type) {
        const NodeId id = m_space.id(type);
        const bool isNumeric = id.kind == IdKind::Numeric;
        return std::tuple(id.kind, isNumeric ? id.value : 0, m_space.text(Symbol(isNumeric ? 0 : id.value)));
    });
    QStringList names;
    std::set<std::string> taken;
    for (const Node type : types) {
        const QString name = toQt(m_space.nameOf(type));
        const auto symbolic = m_space.get<QString>(type, Attribute::SymbolicName);
        names.append(symbolic.isEmpty() || xmlName(name) == name.toStdString() ? name : symbolic);
        taken.insert("ListOf" + xmlName(names.last())); // A schema has such a type beside each.
    }
    const std::vector<std::string> unique = uniqueXmlNames(names, taken);
    for (std::size_t i = 0; i < types.size(); ++i)
        m_typeNames[types[i]] = unique[i];
}

std::string enumValueText(const DataTypeField& value)
{
    return (value.symbolicName.isEmpty() ? value.name : value.symbolicName).toStdString() + '_' +
           std::to_string(value.value);
}

Node encodingOf(const AddressSpace& space, Node dataType, std::string_view name)
{
    for (const Node encoding : targetsOf(space, dataType, ua::HasEncoding))
        if (space.nameOf(encoding) == name)
            return encoding;
    return Node::None;
}

} // namespace uasmith
