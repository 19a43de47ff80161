#include "model/types/hierarchy.h"
#include "model/values/arguments.h"
#include "model/values/datum.h"
#include "model/values/metadata.h"

namespace uasmith {

class Encoder {
public:
    explicit Encoder(Codec& codec) : m_codec(codec), m_space(codec.m_space) {}

    OptionalXmlValue variant(const DecodedValue& decoded)
    {
        if (decoded.kind == DecodedValue::Kind::Null && decoded.xml.name.empty())
            return std::nullopt;
        if (decoded.kind == DecodedValue::Kind::Undecoded || decoded.kind == DecodedValue::Kind::Null)
            return decoded.xml;
        const Builtin builtin = builtinOf(m_space, decoded.dataType);
        const ValueType valueType{dataTypeOf(builtin)};
        const std::string name(builtinName(builtin));
        if (decoded.kind != DecodedValue::Kind::Array)
            return single(decoded, valueType, {name});
        XmlValue list{.name = "ListOf" + name, .isNil = isNil(decoded)};
        for (const DecodedValue& item : decoded.items)
            list.children.push_back(single(item, valueType, {name}));
        // An empty matrix has no item to name its type, and Part 6 §5.3.1.17 allows no dimension of 0.
        return decoded.dimensions.empty() || decoded.items.empty()
                   ? list
                   : matrix({"Matrix"}, decoded.dimensions, std::move(list.children));
    }

private:
    /// An edit may have given a value to what was read as nil.
    static bool isNil(const DecodedValue& decoded) { return decoded.xml.isNil && decoded.isBlank(); }

    std::string schemaOf(Namespace ns) const
    {
        if (ns == Namespace::Core)
            return {};
        if (const auto written = m_writtenSchemas.find(ns); written != m_writtenSchemas.end())
            return written->second;
        const auto [known, isNew] = m_codec.m_schemaUris.try_emplace(ns);
        if (isNew)
            known->second = xmlSchemaUri(m_codec.m_model, ns);
        return known->second;
    }

    /// Part 6 §5.3.2: a field of the DataType Decimal has no element around Scale and Value.
    std::vector<XmlValue> extensionObjectParts(const DecodedValue& structure, bool isDecimalField)
    {
        const std::map<Namespace, std::string> outerSchemas = m_writtenSchemas;
        if (!structure.xml.xmlNamespace.empty())
            m_writtenSchemas[m_space.id(structure.dataType).ns] = structure.xml.xmlNamespace;
        const Node encoding = encodingOf(m_space, structure.dataType, "Default XML");
        XmlValue content = fields(structure, namedAfter(structure.dataType));
        m_writtenSchemas = outerSchemas;
        std::vector<XmlValue> parts =
            extensionObject(encoding == Node::None ? structure.dataType : encoding, content).children;
        if (isDecimalField)
            parts.back().children = std::move(content.children);
        return parts;
    }

    static XmlValue matrix(XmlValue element, const Dimensions& dimensions, std::vector<XmlValue> items)
    {
        XmlValue lengths{"Dimensions"};
        for (const std::uint32_t length : dimensions)
            lengths.children.push_back({"Int32", std::to_string(length)});
        element.children = {std::move(lengths), {.name = "Elements", .children = std::move(items)}};
        return element;
    }

    /// Fills `element`, which has its name and XML namespace, as the ValueType demands.
    XmlValue single(const DecodedValue& decoded, const ValueType& valueType, XmlValue element)
    {
        const Builtin builtin = builtinOf(m_space, valueType.dataType);
        if (builtin == Builtin::Variant) {
            if (OptionalXmlValue content = variant(decoded))
                element.children = {{.name = "Value", .children = {std::move(*content)}}};
            else
                element.isNil = isNil(decoded);
        } else if (decoded.kind == DecodedValue::Kind::Undecoded) {
            XmlValue kept = decoded.xml;
            kept.name = std::move(element.name);
            kept.xmlNamespace = std::move(element.xmlNamespace);
            return kept;
        } else if (decoded.kind != DecodedValue::Kind::Structure) {
            element.text = decoded.xml.text;
            element.children = decoded.xml.children;
            element.isMarkup = decoded.xml.isMarkup;
            element.isNil = isNil(decoded) && element.text.empty();
            if (valueType.dataType != ua::Int32 && isEnumeration(m_space, valueType.dataType))
                element.text = enumText(valueType.dataType, element.text);
        } else if (builtin == Builtin::ExtensionObject &&
                   (valueType.allowsSubtypes || valueType.dataType == ua::Decimal)) {
            element.children = extensionObjectParts(decoded, valueType.dataType == ua::Decimal);
        } else {
            element = fields(decoded, std::move(element));
            if (decoded.dataType != valueType.dataType && builtin == Builtin::ExtensionObject) {
                element.subtype = m_codec.typeName(decoded.dataType);
                element.subtypeNamespace = schemaOf(m_space.id(decoded.dataType).ns);
            }
        }
        return element;
    }

    XmlValue namedAfter(Node type) const
    {
        return {.name = m_codec.typeName(type), .xmlNamespace = schemaOf(m_space.id(type).ns)};
    }

    std::string enumText(Node type, const std::string& number) const
    {
        for (const DataTypeField& field :
             valuesNumbered(namedNumbers(m_space, type), parseNumber<std::int64_t>(number).value_or(0)))
            if (std::to_string(field.value) == number)
                return enumValueText(field);
        return number;
    }

    XmlValue fields(const DecodedValue& decoded, XmlValue element)
    {
        const StructureLayout& layout = m_codec.layoutOf(decoded.dataType);
        element.isNil = isNil(decoded);
        if (element.isNil)
            return element;
        std::uint32_t selector = 0;
        unsigned bit = 0;
        for (std::size_t i = 0; i < layout.fields.size() && i < decoded.items.size(); ++i) {
            const StructureLayout::Entry& entry = layout.fields[i];
            const bool isNull = decoded.items[i].isAbsent();
            if (entry.valueType.isOptional && bit < 32)
                selector |= std::uint32_t(!isNull) << bit++;
            if (layout.isUnion && !isNull)
                selector = static_cast<std::uint32_t>(i + 1);
            const bool isInline = hasFields(m_space, entry.valueType.dataType) && !entry.valueType.allowsSubtypes;
            const bool hasNoEmptyForm = isInline || isEnumeration(m_space, entry.valueType.dataType);
            if (decoded.items[i].kind == DecodedValue::Kind::Null && hasNoEmptyForm && !decoded.items[i].xml.isNil)
                continue;
            if (!isNull || !(layout.isUnion || entry.valueType.isOptional))
                element.children.push_back(field(decoded.items[i], entry.valueType,
                                                 {.name = entry.element, .xmlNamespace = schemaOf(entry.definedIn)}));
        }
        if ((layout.isUnion || layout.hasMask) && !layout.fields.empty())
            element.children.insert(element.children.begin(), {.name = layout.isUnion ? "SwitchField" : "EncodingMask",
                                                               .text = std::to_string(selector),
                                                               .xmlNamespace = schemaOf(layout.fields[0].definedIn)});
        return element;
    }

    // The items of an array are named after their type.
    XmlValue field(const DecodedValue& decoded, const ValueType& valueType, XmlValue element)
    {
        if (valueType.valueRank < rank::oneOrMore)
            return single(decoded, valueType, std::move(element));
        const Builtin builtin = builtinOf(m_space, valueType.dataType);
        ValueType item = valueType.item();
        if (valueType.dataType == ua::Decimal) // Part 6 §5.3.2: an array of them is one of ExtensionObjects.
            item = {ua::Structure};
        const bool isOwnType = builtin == Builtin::ExtensionObject ? !item.allowsSubtypes
                                                                   : valueType.dataType != ua::Enumeration &&
                                                                         isEnumeration(m_space, valueType.dataType);
        const XmlValue blank = isOwnType ? namedAfter(valueType.dataType) : XmlValue{std::string(builtinName(builtin))};
        element.isNil = isNil(decoded);
        for (const DecodedValue& each : decoded.items)
            element.children.push_back(single(each, item, blank));
        if (decoded.dimensions.empty() || decoded.items.empty())
            return element;
        std::vector<XmlValue> items = std::exchange(element.children, {});
        return matrix(std::move(element), decoded.dimensions, std::move(items));
    }

    Codec& m_codec;
    const AddressSpace& m_space;
    std::map<Namespace, std::string> m_writtenSchemas; ///< What the bodies around the present part were read in.
};

OptionalXmlValue Codec::encode(const DecodedValue& decoded)
{
    return Encoder(*this).variant(decoded);
}

} // namespace uasmith
