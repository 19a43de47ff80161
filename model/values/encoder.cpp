#include "model/types/hierarchy.h"
#include "model/values/arguments.h"
#include "model/values/datum.h"
#include "model/values/metadata.h"

namespace uasmith {

class Encoder {
public:
    explicit Encoder(Codec& codec) : m_codec(codec), m_space(codec.m_space) {}

    OptionalValue variant(const Datum& datum)
    {
        if (datum.kind == Datum::Kind::Null && datum.xml.name.empty())
            return std::nullopt;
        if (datum.kind == Datum::Kind::Undecoded || datum.kind == Datum::Kind::Null)
            return datum.xml;
        const Builtin builtin = builtinOf(m_space, datum.dataType);
        const Slot slot{dataTypeOf(builtin)};
        const std::string name(builtinName(builtin));
        if (datum.kind != Datum::Kind::Array)
            return single(datum, slot, {name});
        Value list{.name = "ListOf" + name, .isNil = isNil(datum)};
        for (const Datum& item : datum.items)
            list.children.push_back(single(item, slot, {name}));
        // An empty matrix has no item to name its type, and Part 6 §5.3.1.17 allows no dimension of 0.
        return datum.dimensions.empty() || datum.items.empty()
                   ? list
                   : matrix({"Matrix"}, datum.dimensions, std::move(list.children));
    }

private:
    /// An edit may have given a value to what was read as nil.
    static bool isNil(const Datum& datum) { return datum.xml.isNil && datum.isBlank(); }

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
    std::vector<Value> extensionObjectParts(const Datum& structure, bool isDecimalField)
    {
        const std::map<Namespace, std::string> outerSchemas = m_writtenSchemas;
        if (!structure.xml.xmlNamespace.empty())
            m_writtenSchemas[m_space.id(structure.dataType).ns] = structure.xml.xmlNamespace;
        const Node encoding = encodingOf(m_space, structure.dataType, "Default XML");
        Value content = fields(structure, namedAfter(structure.dataType));
        m_writtenSchemas = outerSchemas;
        std::vector<Value> parts =
            extensionObject(encoding == Node::None ? structure.dataType : encoding, content).children;
        if (isDecimalField)
            parts.back().children = std::move(content.children);
        return parts;
    }

    static Value matrix(Value element, const Dimensions& dimensions, std::vector<Value> items)
    {
        Value lengths{"Dimensions"};
        for (const std::uint32_t length : dimensions)
            lengths.children.push_back({"Int32", std::to_string(length)});
        element.children = {std::move(lengths), {.name = "Elements", .children = std::move(items)}};
        return element;
    }

    /// Fills `element`, which has its name and XML namespace, as the slot demands.
    Value single(const Datum& datum, const Slot& slot, Value element)
    {
        const Builtin builtin = builtinOf(m_space, slot.dataType);
        if (builtin == Builtin::Variant) {
            if (OptionalValue content = variant(datum))
                element.children = {{.name = "Value", .children = {std::move(*content)}}};
            else
                element.isNil = isNil(datum);
        } else if (datum.kind == Datum::Kind::Undecoded) {
            Value kept = datum.xml;
            kept.name = std::move(element.name);
            kept.xmlNamespace = std::move(element.xmlNamespace);
            return kept;
        } else if (datum.kind != Datum::Kind::Structure) {
            element.text = datum.xml.text;
            element.children = datum.xml.children;
            element.isMarkup = datum.xml.isMarkup;
            element.isNil = isNil(datum) && element.text.empty();
            if (slot.dataType != ua::Int32 && isEnumeration(m_space, slot.dataType))
                element.text = enumText(slot.dataType, element.text);
        } else if (builtin == Builtin::ExtensionObject && (slot.allowsSubtypes || slot.dataType == ua::Decimal)) {
            element.children = extensionObjectParts(datum, slot.dataType == ua::Decimal);
        } else {
            element = fields(datum, std::move(element));
            if (datum.dataType != slot.dataType && builtin == Builtin::ExtensionObject) {
                element.subtype = m_codec.typeName(datum.dataType);
                element.subtypeNamespace = schemaOf(m_space.id(datum.dataType).ns);
            }
        }
        return element;
    }

    Value namedAfter(Node type) const
    {
        return {.name = m_codec.typeName(type), .xmlNamespace = schemaOf(m_space.id(type).ns)};
    }

    std::string enumText(Node type, const std::string& number) const
    {
        for (const Field& field : namedNumbers(m_space, type))
            if (std::to_string(field.value) == number)
                return enumValueText(field);
        return number;
    }

    Value fields(const Datum& datum, Value element)
    {
        const StructureLayout& layout = m_codec.layoutOf(datum.dataType);
        element.isNil = isNil(datum);
        if (element.isNil)
            return element;
        std::uint32_t selector = 0;
        unsigned bit = 0;
        for (std::size_t i = 0; i < layout.fields.size() && i < datum.items.size(); ++i) {
            const StructureLayout::Entry& entry = layout.fields[i];
            const bool isNull = datum.items[i].isAbsent();
            if (entry.slot.isOptional && bit < 32)
                selector |= std::uint32_t(!isNull) << bit++;
            if (layout.isUnion && !isNull)
                selector = static_cast<std::uint32_t>(i + 1);
            const bool isInline = hasFields(m_space, entry.slot.dataType) && !entry.slot.allowsSubtypes;
            const bool hasNoEmptyForm = isInline || isEnumeration(m_space, entry.slot.dataType);
            if (datum.items[i].kind == Datum::Kind::Null && hasNoEmptyForm && !datum.items[i].xml.isNil)
                continue;
            if (!isNull || !(layout.isUnion || entry.slot.isOptional))
                element.children.push_back(field(datum.items[i], entry.slot,
                                                 {.name = entry.element, .xmlNamespace = schemaOf(entry.definedIn)}));
        }
        if ((layout.isUnion || layout.hasMask) && !layout.fields.empty())
            element.children.insert(element.children.begin(), {.name = layout.isUnion ? "SwitchField" : "EncodingMask",
                                                               .text = std::to_string(selector),
                                                               .xmlNamespace = schemaOf(layout.fields[0].definedIn)});
        return element;
    }

    // The items of an array are named after their type.
    Value field(const Datum& datum, const Slot& slot, Value element)
    {
        if (slot.valueRank < rank::oneOrMore)
            return single(datum, slot, std::move(element));
        const Builtin builtin = builtinOf(m_space, slot.dataType);
        Slot item = slot.item();
        if (slot.dataType == ua::Decimal) // Part 6 §5.3.2: an array of them is one of ExtensionObjects.
            item = {ua::Structure};
        const bool isOwnType = builtin == Builtin::ExtensionObject
                                   ? !item.allowsSubtypes
                                   : slot.dataType != ua::Enumeration && isEnumeration(m_space, slot.dataType);
        const Value blank = isOwnType ? namedAfter(slot.dataType) : Value{std::string(builtinName(builtin))};
        element.isNil = isNil(datum);
        for (const Datum& each : datum.items)
            element.children.push_back(single(each, item, blank));
        if (datum.dimensions.empty() || datum.items.empty())
            return element;
        std::vector<Value> items = std::exchange(element.children, {});
        return matrix(std::move(element), datum.dimensions, std::move(items));
    }

    Codec& m_codec;
    const AddressSpace& m_space;
    std::map<Namespace, std::string> m_writtenSchemas; ///< What the bodies around the present part were read in.
};

OptionalValue Codec::encode(const Datum& datum)
{
    return Encoder(*this).variant(datum);
}

} // namespace uasmith
