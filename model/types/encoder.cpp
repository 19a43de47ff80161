#include "model/types/arguments.h"
#include "model/types/datum.h"
#include "model/types/hierarchy.h"
#include "model/types/metadata.h"

namespace uasmith {

class Encoder {
public:
    explicit Encoder(Codec& codec) : m_codec(codec), m_space(codec.m_space) {}

    OptionalValue variant(const Datum& datum)
    {
        if (datum.kind == Datum::Kind::Null)
            return std::nullopt;
        if (datum.kind == Datum::Kind::Undecoded)
            return datum.xml;
        const Builtin builtin = builtinOf(m_space, datum.dataType);
        const Slot slot{dataTypeOf(builtin)};
        const std::string name(builtinName(builtin));
        if (datum.kind != Datum::Kind::Array)
            return single(datum, slot, {name});
        Value list{"ListOf" + name};
        for (const Datum& item : datum.items)
            list.children.push_back(single(item, slot, {name}));
        // An empty matrix has no item to name its type, and Part 6 §5.3.1.17 allows no dimension of 0.
        return datum.dimensions.empty() || datum.items.empty()
                   ? list
                   : matrix({"Matrix"}, datum.dimensions, std::move(list.children));
    }

private:
    std::string schemaOf(Namespace ns) const
    {
        return ns == Namespace::Core ? std::string() : xmlSchemaUri(m_codec.m_model, ns);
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
        } else if (datum.kind != Datum::Kind::Structure) {
            element.text = datum.xml.text;
            element.children = datum.xml.children;
            element.isMarkup = datum.xml.isMarkup;
            if (slot.dataType != ua::Int32 && isEnumeration(m_space, slot.dataType))
                element.text = enumText(slot.dataType, element.text);
        } else if (builtin == Builtin::ExtensionObject && (slot.allowsSubtypes || slot.dataType == ua::Decimal)) {
            const Node encoding = encodingOf(m_space, datum.dataType, "Default XML");
            element.children = extensionObject(encoding == Node::None ? datum.dataType : encoding,
                                               fields(datum, namedAfter(datum.dataType)))
                                   .children;
        } else {
            element = fields(datum, std::move(element));
            if (datum.dataType != slot.dataType && builtin == Builtin::ExtensionObject) {
                element.subtype = xmlTypeName(m_space, datum.dataType);
                element.subtypeNamespace = schemaOf(m_space.id(datum.dataType).ns);
            }
        }
        return element;
    }

    Value namedAfter(Node type) const
    {
        return {.name = xmlTypeName(m_space, type), .xmlNamespace = schemaOf(m_space.id(type).ns)};
    }

    std::string enumText(Node type, const std::string& number) const
    {
        for (const Field& field : namedNumbers(m_space, type))
            if (std::to_string(field.value) == number)
                return field.name.toStdString() + '_' + number;
        return number;
    }

    Value fields(const Datum& datum, Value element)
    {
        const StructureLayout& layout = m_codec.layoutOf(datum.dataType);
        std::uint32_t selector = 0;
        unsigned bit = 0;
        for (std::size_t i = 0; i < layout.fields.size() && i < datum.items.size(); ++i) {
            const StructureLayout::Entry& entry = layout.fields[i];
            const bool isNull = datum.items[i].kind == Datum::Kind::Null;
            if (entry.slot.isOptional && bit < 32)
                selector |= std::uint32_t(!isNull) << bit++;
            if (layout.isUnion && !isNull)
                selector = static_cast<std::uint32_t>(i + 1);
            const bool isInline = hasFields(m_space, entry.slot.dataType) && !entry.slot.allowsSubtypes;
            if (!isNull || !(layout.isUnion || entry.slot.isOptional || isInline))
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
        const bool isOwnType = builtin == Builtin::ExtensionObject
                                   ? !slot.allowsSubtypes
                                   : slot.dataType != ua::Enumeration && isEnumeration(m_space, slot.dataType);
        const Value blank = isOwnType ? namedAfter(slot.dataType) : Value{std::string(builtinName(builtin))};
        for (const Datum& item : datum.items)
            element.children.push_back(single(item, slot.item(), blank));
        if (datum.dimensions.empty() || datum.items.empty())
            return element;
        std::vector<Value> items = std::exchange(element.children, {});
        return matrix(std::move(element), datum.dimensions, std::move(items));
    }

    Codec& m_codec;
    const AddressSpace& m_space;
};

OptionalValue Codec::encode(const Datum& datum)
{
    return Encoder(*this).variant(datum);
}

} // namespace uasmith
