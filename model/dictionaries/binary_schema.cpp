#include "model/dictionaries/schemas.h"
#include "model/nodeset/markup.h"
#include "model/types/builtin.h"
#include "model/types/layout.h"
#include "model/types/xml_names.h"

namespace uasmith {
namespace {

class BinarySchema {
public:
    explicit BinarySchema(const Model& model)
        : m_model(model), m_space(model.space), m_layouts(m_space), m_prefixes(model)
    {
    }

    QByteArray write(const Nodes& types)
    {
        for (const Node type : types) {
            if (hasFields(m_space, type))
                addStructure(type);
            else if (kindOfDataType(m_space, type) != DataTypeKind::Simple)
                addEnumeration(type);
        }
        Markup root{"opc:TypeDictionary"};
        root.set("xmlns:opc", "http://opcfoundation.org/BinarySchema/");
        root.set("xmlns:tns", m_space.uri(m_model.ownNamespace));
        for (const Namespace ns : m_prefixes.imported()) {
            root.set("xmlns:" + m_prefixes.prefixOf(ns).toStdString(), m_space.uri(ns));
            root.add("opc:Import").set("Namespace", m_space.uri(ns));
        }
        root.set("DefaultByteOrder", "LittleEndian");
        root.set("TargetNamespace", m_space.uri(m_model.ownNamespace));
        std::ranges::move(m_types, std::back_inserter(root.children));
        return QByteArray::fromStdString("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n" +
                                         Style().render(root, "\n", {}) + '\n');
    }

private:
    std::string typeName(const ValueType& valueType)
    {
        const Builtin builtin = builtinOf(m_space, valueType.dataType);
        const bool isStructure = builtin == Builtin::ExtensionObject;
        const bool isListed = valueType.dataType != ua::Enumeration && !isStructure &&
                              kindOfDataType(m_space, valueType.dataType) != DataTypeKind::Simple;
        // A Decimal is encoded as an ExtensionObject (Part 6 §5.2.3), and the core's dictionary has no entry for it.
        if (isListed || (isStructure && !valueType.allowsSubtypes && valueType.dataType != ua::Decimal) ||
            builtin == Builtin::None)
            return m_prefixes.qualified(valueType.dataType).toStdString();
        return (builtin < Builtin::XmlElement ? "opc:" : "ua:") + std::string(builtinName(builtin));
    }

    Markup& addType(const char* element, Node type)
    {
        Markup& markup = m_types.emplace_back(Markup{element});
        markup.set("Name", m_layouts.typeName(type));
        // open62541's generator stops at an empty Documentation.
        if (const auto texts = m_space.get<LocalizedTexts>(type, Attribute::Description);
            !texts.empty() && !texts[0].text.trimmed().isEmpty())
            markup.add("opc:Documentation", texts[0].text.toStdString());
        return markup;
    }

    void addEnumeration(Node type)
    {
        const bool isOptionSet = kindOfDataType(m_space, type) == DataTypeKind::OptionSet;
        const std::map<Builtin, int> widths{{Builtin::Byte, 8}, {Builtin::UInt16, 16}, {Builtin::UInt64, 64}};
        const auto width = widths.find(builtinOf(m_space, type));
        Markup& markup = addType("opc:EnumeratedType", type);
        markup.set("LengthInBits", std::to_string(width == widths.end() ? 32 : width->second));
        if (isOptionSet)
            markup.set("IsOptionSet", "true");
        for (const DataTypeField& field : namedNumbers(m_space, type)) {
            if (isOptionSet && (field.value < 0 || field.value > 30)) // The schema's Value is a signed 32-bit number.
                continue;
            Markup& value = markup.add("opc:EnumeratedValue");
            value.set("Name", field.name.toStdString());
            value.set("Value", std::to_string(isOptionSet ? 1 << field.value : field.value));
        }
        // An EnumeratedType needs a value.
        if (markup.children.empty() || markup.children.back().name != "opc:EnumeratedValue") {
            markup.name = "opc:OpaqueType";
            std::erase(markup.attributes, Markup::Property{"IsOptionSet", "true"});
        }
    }

    static Markup& addField(Markup& structure, const std::string& name, const std::string& type)
    {
        Markup& field = structure.add("opc:Field");
        field.set("Name", name);
        field.set("TypeName", type);
        return field;
    }

    /// Part 6 §5.2.7: one bit for each optional field, filled up to 32. Gives the name of each field's bit.
    static std::vector<std::string> addMask(Markup& structure, const StructureLayout& layout,
                                            std::set<std::string>& taken)
    {
        std::vector<std::string> bits;
        int spare = 32;
        for (const StructureLayout::Entry& entry : layout.fields) {
            bits.push_back(entry.valueType.isOptional ? freeName(entry.element + "Specified", taken) : std::string());
            if (entry.valueType.isOptional) {
                addField(structure, bits.back(), "opc:Bit");
                --spare;
            }
        }
        if (layout.hasMask && spare > 0)
            addField(structure, freeName("Reserved1", taken), "opc:Bit").set("Length", std::to_string(spare));
        return bits;
    }

    /// Fields refer to each other by name, so one that the schema adds must not have that of a real one.
    static std::string freeName(const std::string& wanted, std::set<std::string>& taken)
    {
        return uniqueXmlNames({toQt(wanted)}, taken).front();
    }

    void addStructure(Node type)
    {
        const StructureLayout& layout = m_layouts.of(type);
        const Node base = m_space.supertype(type);
        Markup& structure = addType("opc:StructuredType", type);
        structure.set("BaseType",
                      base == ua::Structure ? "ua:ExtensionObject" : m_prefixes.qualified(base).toStdString());
        if (layout.isUnion)
            addField(structure, "SwitchField", "opc:UInt32");
        std::set<std::string> taken;
        for (const StructureLayout::Entry& entry : layout.fields)
            taken.insert(entry.element);
        const std::vector<std::string> bits = addMask(structure, layout, taken);
        const std::size_t inherited = m_layouts.of(base).fields.size();
        for (std::size_t i = 0; i < layout.fields.size(); ++i) {
            const StructureLayout::Entry& entry = layout.fields[i];
            const std::size_t first = structure.children.size();
            const bool isArray = entry.valueType.valueRank >= rank::oneOrMore;
            const std::string length = isArray ? freeName("NoOf" + entry.element, taken) : std::string();
            if (isArray)
                addField(structure, length, "opc:Int32");
            Markup& field = addField(structure, entry.element, typeName(entry.valueType));
            if (isArray)
                field.set("LengthField", length);
            if (i < inherited)
                field.set("SourceType", m_prefixes.qualified(base).toStdString());
            for (Markup& part : structure.children | std::views::drop(first)) {
                if (layout.isUnion || entry.valueType.isOptional)
                    part.set("SwitchField", layout.isUnion ? "SwitchField" : bits[i]);
                if (layout.isUnion)
                    part.set("SwitchValue", std::to_string(i + 1));
            }
        }
    }

    const Model& m_model;
    const AddressSpace& m_space;
    Layouts m_layouts;
    SchemaPrefixes m_prefixes;
    std::vector<Markup> m_types;
};

} // namespace

QByteArray binarySchema(const Model& model)
{
    return binarySchema(model, describedTypes(model));
}

QByteArray binarySchema(const Model& model, const Nodes& types)
{
    return BinarySchema(model).write(types);
}

} // namespace uasmith
