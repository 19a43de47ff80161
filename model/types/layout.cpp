#include "model/types/layout.h"

#include "model/types/hierarchy.h"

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
        const auto definition = space.get<OptionalDefinition>(type, Attribute::Definition);
        if (type == ua::Union || (definition && definition->isUnion))
            return DataTypeKind::Union;
        if (definition && definition->isOptionSet)
            return DataTypeKind::OptionSet;
    }
    return isSubtypeOf(space, dataType, ua::Structure) ? DataTypeKind::Structure : DataTypeKind::Simple;
}

Slot slotOf(const AddressSpace& space, Node variable)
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
    for (const Node type : std::views::reverse(chain)) {
        for (const Field& field : ownFields(m_space, type)) {
            // Some tools repeat the inherited fields.
            if (type != chain.back() &&
                std::ranges::find(layout.fields, field.name, &StructureLayout::Entry::name) != layout.fields.end())
                continue;
            const bool namesItsType =
                field.allowSubTypes || field.dataType == ua::Structure || m_space[field.dataType].isAbstract;
            const bool isOptional = field.isOptional && !layout.isUnion;
            layout.fields.push_back({field.name,
                                     xmlName(field.name),
                                     field.symbolicName.toStdString(),
                                     m_space.id(type).ns,
                                     {field.dataType, field.valueRank, field.dimensions, namesItsType, isOptional},
                                     field.description.empty() ? QString() : field.description[0].text});
            layout.hasMask = layout.hasMask || isOptional;
        }
    }
    layout.isKnown = isSubtypeOf(m_space, dataType, ua::Structure) &&
                     (!layout.fields.empty() || m_space.get<OptionalDefinition>(dataType, Attribute::Definition));
    return layout;
}

bool hasFields(const AddressSpace& space, Node dataType)
{
    return hasBuiltinLayout(dataType) || (dataType > ua::Structure && isSubtypeOf(space, dataType, ua::Structure));
}

std::string xmlName(const QString& name)
{
    QString safe = name;
    for (QChar& character : safe)
        if (!character.isLetterOrNumber() && character != u'-' && character != u'.')
            character = u'_';
    if (safe.isEmpty() || !(safe[0].isLetter() || safe[0] == u'_'))
        safe.prepend(u'_');
    return safe.toStdString();
}

std::string xmlTypeName(const AddressSpace& space, Node dataType)
{
    const QString name = toQt(space.nameOf(dataType));
    const auto symbolic = space.get<QString>(dataType, Attribute::SymbolicName);
    return xmlName(xmlName(name) == name.toStdString() || symbolic.isEmpty() ? name : symbolic);
}

Node encodingOf(const AddressSpace& space, Node dataType, std::string_view name)
{
    for (const Node encoding : targetsOf(space, dataType, ua::HasEncoding))
        if (space.nameOf(encoding) == name)
            return encoding;
    return Node::None;
}

} // namespace uasmith
