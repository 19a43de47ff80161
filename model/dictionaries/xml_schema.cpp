#include "model/dictionaries/schemas.h"
#include "model/nodeset/markup.h"
#include "model/types/builtin.h"
#include "model/types/layout.h"
#include "model/values/metadata.h"

namespace uasmith {
namespace {

/// Part 6 §5.3.1.
std::string schemaTypeOf(Builtin builtin)
{
    using B = Builtin;
    static const std::map<Builtin, std::string> plain{{B::Boolean, "boolean"},      {B::SByte, "byte"},
                                                      {B::Byte, "unsignedByte"},    {B::Int16, "short"},
                                                      {B::UInt16, "unsignedShort"}, {B::Int32, "int"},
                                                      {B::UInt32, "unsignedInt"},   {B::Int64, "long"},
                                                      {B::UInt64, "unsignedLong"},  {B::Float, "float"},
                                                      {B::Double, "double"},        {B::String, "string"},
                                                      {B::DateTime, "dateTime"},    {B::ByteString, "base64Binary"},
                                                      {B::XmlElement, "anyType"}};
    const auto found = plain.find(builtin);
    return found == plain.end() ? "ua:" + std::string(builtinName(builtin)) : "xs:" + found->second;
}

Markup& addElement(Markup& parent, const std::string& name, const std::string& type)
{
    Markup& element = parent.add("xs:element");
    element.set("name", name);
    element.set("type", type);
    return element;
}

Markup& addOmissible(Markup& parent, const std::string& name, const std::string& type)
{
    Markup& element = addElement(parent, name, type);
    element.set("minOccurs", "0");
    element.set("nillable", "true");
    return element;
}

class XmlSchema {
public:
    XmlSchema(const Model& model, const std::set<Node>& withUnknownFields)
        : m_model(model),
          m_withUnknownFields(withUnknownFields),
          m_space(model.space),
          m_layouts(m_space),
          m_prefixes(model)
    {
    }

    QByteArray write()
    {
        for (const Node type : describedTypes(m_model)) {
            if (hasFields(m_space, type) && m_withUnknownFields.contains(type))
                addOpenStructure(type);
            else if (hasFields(m_space, type))
                addStructure(type);
            else if (isEnumeration(m_space, type))
                addEnumeration(type);
            else
                continue;
            addElementAndList(m_layouts.typeName(type));
        }
        Markup root{"xs:schema"};
        root.set("xmlns:xs", "http://www.w3.org/2001/XMLSchema");
        root.set("xmlns:tns", xmlSchemaUri(m_model, m_model.ownNamespace));
        for (const Namespace ns : m_prefixes.imported()) {
            root.set("xmlns:" + m_prefixes.prefixOf(ns).toStdString(), xmlSchemaUri(m_model, ns));
            root.add("xs:import").set("namespace", xmlSchemaUri(m_model, ns));
        }
        root.set("targetNamespace", xmlSchemaUri(m_model, m_model.ownNamespace));
        root.set("elementFormDefault", "qualified");
        std::ranges::move(m_body.children, std::back_inserter(root.children));
        return QByteArray::fromStdString("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n" +
                                         Style().render(root, "\n", {}) + '\n');
    }

private:
    /// Whether the schema calls the DataType by its own name, not by that of its built-in type.
    bool isNamed(const ValueType& valueType) const
    {
        const Builtin builtin = builtinOf(m_space, valueType.dataType);
        if (builtin == Builtin::ExtensionObject)
            return !valueType.allowsSubtypes && valueType.dataType != ua::Decimal;
        return builtin == Builtin::None ||
               (valueType.dataType != ua::Enumeration && isEnumeration(m_space, valueType.dataType));
    }

    /// The core's schema has no Matrix, and a list of only some of its types, so a field spells those out.
    void addField(Markup& holder, const StructureLayout::Entry& entry)
    {
        const ValueType& valueType = entry.valueType;
        const bool isCoreList =
            valueType.valueRank == 1 && isNamed(valueType) && m_space.id(valueType.dataType).ns == Namespace::Core;
        if (valueType.valueRank <= 1 && !isCoreList) {
            addOmissible(holder, entry.element, typeName(valueType));
            return;
        }
        Markup& element = holder.add("xs:element");
        element.attributes = {{"name", entry.element}, {"minOccurs", "0"}, {"nillable", "true"}};
        addAnyOf(element.add("xs:complexType").add("xs:sequence"),
                 isCoreList ? std::string(typesXmlNamespace) : "##any");
    }

    static void addAnyOf(Markup& holder, const std::string& xmlNamespace)
    {
        holder.add("xs:any").attributes = {
            {"namespace", xmlNamespace}, {"minOccurs", "0"}, {"maxOccurs", "unbounded"}, {"processContents", "lax"}};
    }

    std::string typeName(const ValueType& valueType)
    {
        const Builtin builtin = builtinOf(m_space, valueType.dataType);
        const bool isArray = valueType.valueRank == 1;
        if (valueType.dataType == ua::Decimal) // Part 6 §5.3.2
            return isArray ? "ua:ListOfExtensionObject" : "ua:Decimal";
        if (isNamed(valueType))
            return m_prefixes.qualified(valueType.dataType, isArray ? u"ListOf"_s : QString()).toStdString();
        return isArray ? "ua:ListOf" + std::string(builtinName(builtin)) : schemaTypeOf(builtin);
    }

    Markup& addType(const char* element, const std::string& name)
    {
        Markup& markup = m_body.add(element);
        markup.set("name", name);
        return markup;
    }

    void addElementAndList(const std::string& name)
    {
        addElement(m_body, name, "tns:" + name);
        addOmissible(addType("xs:complexType", "ListOf" + name).add("xs:sequence"), name, "tns:" + name)
            .set("maxOccurs", "unbounded");
        addElement(m_body, "ListOf" + name, "tns:ListOf" + name).set("nillable", "true");
    }

    void addEnumeration(Node type)
    {
        Markup& restriction = addType("xs:simpleType", m_layouts.typeName(type)).add("xs:restriction");
        restriction.set("base", "xs:string");
        for (const DataTypeField& field : namedNumbers(m_space, type))
            restriction.add("xs:enumeration").set("value", enumValueText(field));
    }

    void addOpenStructure(Node type)
    {
        Markup& any = addType("xs:complexType", m_layouts.typeName(type)).add("xs:sequence").add("xs:any");
        any.attributes = {{"minOccurs", "0"}, {"maxOccurs", "unbounded"}, {"processContents", "lax"}};
    }

    void addStructure(Node type)
    {
        const StructureLayout& layout = m_layouts.of(type);
        const Node base = m_space.supertype(type);
        const StructureLayout& baseLayout = m_layouts.of(base);
        // An extension can only append, but a mask or a union's switch stands before the inherited fields.
        const bool extends = base != ua::Structure && !layout.isUnion && layout.hasMask == baseLayout.hasMask;
        Markup* holder = &addType("xs:complexType", m_layouts.typeName(type));
        if (extends) {
            holder = &holder->add("xs:complexContent").add("xs:extension");
            holder->set("base", m_prefixes.qualified(base).toStdString());
        }
        holder = &holder->add("xs:sequence");
        // A field is in the XML namespace of the model that defines it, and a mask or switch in that of the first
        // field.
        // A schema can declare only elements of its own, so it admits the others by their namespace.
        const Namespace own = m_model.ownNamespace;
        const bool startsWithOwn = layout.fields.empty() || layout.fields.front().definedIn == own;
        if (startsWithOwn && (layout.isUnion || (layout.hasMask && !extends)))
            addOmissible(*holder, layout.isUnion ? "SwitchField" : "EncodingMask", "xs:unsignedInt");
        if (layout.isUnion && startsWithOwn)
            holder = &holder->add("xs:choice");
        std::set<Namespace> admitted;
        for (const StructureLayout::Entry& entry :
             layout.fields | std::views::drop(extends ? baseLayout.fields.size() : 0)) {
            if (entry.definedIn == own)
                addField(*holder, entry);
            else if (admitted.insert(entry.definedIn).second)
                addAnyOf(*holder, xmlSchemaUri(m_model, entry.definedIn));
        }
    }

    const Model& m_model;
    const std::set<Node>& m_withUnknownFields;
    const AddressSpace& m_space;
    Layouts m_layouts;
    SchemaPrefixes m_prefixes;
    Markup m_body;
};

} // namespace

QByteArray xmlSchema(const Model& model, const std::set<Node>& withUnknownFields)
{
    return XmlSchema(model, withUnknownFields).write();
}

} // namespace uasmith
