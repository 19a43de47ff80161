#include "model/types/datum.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/types/scalar.h"

#include <numeric>

namespace uasmith {

class Decoder {
public:
    explicit Decoder(Codec& codec) : m_codec(codec), m_space(codec.m_space) {}

    /// The content of a Variant names its own type.
    Datum variant(const Value& value, const Slot& slot)
    {
        const ValueShape shape = shapeOf(value);
        if (value.name == "Null")
            return {};
        if (shape.builtin == Builtin::None)
            return undecoded(value, ValueFault::Kind::Malformed,
                             tr("<%1> is no element for a value").arg(toQt(value.name)));
        if (value.isMisplaced || !value.xmlNamespace.empty())
            fault(ValueFault::Kind::Malformed,
                  tr("<%1> is not in the XML namespace of Types.xsd").arg(toQt(value.name)));
        Slot item{dataTypeOf(shape.builtin)};
        if (builtinOf(m_space, slot.dataType) == shape.builtin)
            item.dataType = slot.dataType;
        if (!shape.isArray)
            return single(value, item);
        Datum array{Datum::Kind::Array, shape.builtin == Builtin::ExtensionObject || shape.builtin == Builtin::Variant
                                            ? dataTypeOf(shape.builtin)
                                            : m_codec.fixedType(item)};
        for (const Value* each : shape.items) {
            if (each->name != builtinName(shape.builtin))
                fault(ValueFault::Kind::Malformed, tr("<%1> stands among items of the type %2")
                                                       .arg(toQt(each->name), toQt(builtinName(shape.builtin))));
            array.items.push_back(single(*each, item));
        }
        if (value.name == "Matrix")
            setDimensions(array, shape.dimensions);
        return array;
    }

private:
    void fault(ValueFault::Kind kind, const QString& reason) { m_codec.m_faults.push_back({kind, reason}); }

    Datum undecoded(const Value& value, ValueFault::Kind kind, const QString& reason)
    {
        fault(kind, reason);
        return {Datum::Kind::Undecoded, Node::None, value};
    }

    void setDimensions(Datum& array, const Dimensions& dimensions)
    {
        const double count = std::accumulate(dimensions.begin(), dimensions.end(), 1.0, std::multiplies());
        if (count != static_cast<double>(array.items.size()) || dimensions.empty())
            fault(ValueFault::Kind::Malformed, tr("a matrix of the size %1 has %2 items")
                                                   .arg(toQt(dimensionsText(dimensions)))
                                                   .arg(array.items.size()));
        else if (dimensions.size() > 1)
            array.dimensions = dimensions;
    }

    /// One value, whose type the slot gives, from the content of an element of any name.
    Datum single(const Value& element, const Slot& slot)
    {
        const Builtin builtin = builtinOf(m_space, slot.dataType);
        if (builtin == Builtin::None)
            return undecoded(element, ValueFault::Kind::Unknowable,
                             tr("the DataType %1 is not known").arg(nodeName(m_space, slot.dataType)));
        if (builtin == Builtin::Variant) {
            const Value* content = element.child("Value") ? element.child("Value") : &element;
            return content->children.empty() ? Datum() : variant(content->children[0], slot);
        }
        if (builtin == Builtin::ExtensionObject && (slot.allowsSubtypes || slot.dataType == ua::Decimal))
            return extensionObject(element, slot);
        if (!hasTextForm(builtin))
            return structure(element, builtin == Builtin::ExtensionObject ? slot.dataType : dataTypeOf(builtin));
        return {Datum::Kind::Scalar, m_codec.fixedType(slot), scalar(element, builtin, slot.dataType)};
    }

    Value scalar(const Value& element, Builtin builtin, Node dataType)
    {
        const bool isText = builtin == Builtin::String || builtin == Builtin::XmlElement;
        Value value = zeroOf(builtin);
        if (element.children.empty() && (isText ? element.text.empty() : trimmed(element.text).empty()))
            return value;
        if (builtin == Builtin::LocalizedText) {
            const LocalizedText text =
                element.children.empty() ? LocalizedText{{}, toQt(element.text)} : localizedTextOf(element);
            return localizedTextValue(text);
        }
        value.isMarkup = element.isMarkup;
        if (!element.children.empty() && (builtin == Builtin::Guid || builtin >= Builtin::NodeId)) {
            value.children = element.children;
            forEachPart(value, [](Value& part) { part.xmlNamespace.clear(); });
            checkParts(value, builtin);
            return value;
        }
        value.children.clear();
        value.text = isText ? element.text : trimmed(element.text);
        if (builtin == Builtin::Int32 && dataType != ua::Int32)
            value.text = enumNumber(value.text, dataType);
        if (!element.children.empty() || builtin == Builtin::Guid || builtin >= Builtin::NodeId)
            fault(ValueFault::Kind::Malformed,
                  tr("<%1> does not have the form of a %2").arg(toQt(element.name), toQt(builtinName(builtin))));
        else if (const QString reason = literalFault(builtin, value.text); !reason.isEmpty())
            fault(ValueFault::Kind::Malformed, reason);
        return value;
    }

    void checkParts(const Value& value, Builtin builtin)
    {
        QString reason;
        if (builtin == Builtin::Guid)
            reason = literalFault(builtin, value.childText("String"));
        else if (builtin == Builtin::StatusCode)
            reason = literalFault(Builtin::UInt32, value.childText("Code"));
        else if (const std::string_view id = trimmed(value.children[0].text);
                 value.children[0].name == "Identifier" && !id.empty() && !id.starts_with("sv") && !parseIdText(id))
            reason = tr("\"%1\" is no NodeId; aliases do not count inside values").arg(toQt(id));
        if (!reason.isEmpty())
            fault(ValueFault::Kind::Malformed, reason);
    }

    // Inside a structure an enumeration is written Name_3.
    std::string enumNumber(const std::string& text, Node dataType) const
    {
        if (const std::string number = text.substr(text.rfind('_') + 1); parseNumber<std::int32_t>(number))
            return number;
        for (const Field& field : namedNumbers(m_space, dataType))
            if (field.name == toQt(text))
                return std::to_string(field.value);
        return text;
    }

    Datum extensionObject(const Value& element, const Slot& slot)
    {
        const Value* body = element.child("Body");
        const Value* typeId = element.child("TypeId");
        if (!typeId && !body && !element.children.empty() && hasFields(m_space, slot.dataType))
            return structure(element, slot.dataType);
        if (!body || body->children.empty())
            return {};
        Value kept = element;
        kept.name = "ExtensionObject";
        kept.xmlNamespace.clear();
        Node type = typeId ? nodeOf(*typeId) : Node::None;
        if (const Nodes owners = sourcesOf(m_space, type, ua::HasEncoding); !owners.empty())
            type = owners[0];
        if (m_space.classOf(type) != NodeClass::DataType || !hasFields(m_space, type)) {
            const QString id = typeId ? scalarText(m_codec.m_model, Builtin::NodeId, *typeId) : QString();
            const bool mayBeMissing = std::ranges::any_of(m_codec.m_model.missingModels, [&](const QString& uri) {
                const auto* unlisted =
                    typeId && !typeId->children.empty() ? std::get_if<UnlistedId>(&typeId->children[0].link) : nullptr;
                return toQt(m_space.uri(unlisted ? unlisted->ns : m_space.id(type).ns)) == uri ||
                       m_space.classOf(type) == NodeClass::DataType;
            });
            return undecoded(
                kept, mayBeMissing ? ValueFault::Kind::Unknowable : ValueFault::Kind::Structure,
                tr("the TypeId %1 leads to no structure").arg(m_space.exists(type) ? nodePath(m_space, type) : id));
        }
        if (!isSubtypeOf(m_space, type, slot.dataType) && type != ua::Decimal && isRooted(m_space, slot.dataType))
            fault(ValueFault::Kind::Structure, tr("the TypeId leads to %1, which is not %2 or a subtype")
                                                   .arg(nodeName(m_space, type), nodeName(m_space, slot.dataType)));
        if (body->children[0].name == "ByteString")
            return undecoded(kept, ValueFault::Kind::Unknowable,
                             tr("the body of the %1 is binary").arg(nodeName(m_space, type)));
        if (!m_codec.layoutOf(type).isKnown)
            return undecoded(kept, ValueFault::Kind::Unknowable,
                             tr("the fields of %1 are not defined").arg(nodeName(m_space, type)));
        const std::size_t faultsBefore = m_codec.m_faults.size();
        Datum decoded = structure(body->children[0], type);
        // Writing it again would drop what was not understood.
        const bool isWhole =
            std::all_of(m_codec.m_faults.begin() + std::ptrdiff_t(faultsBefore), m_codec.m_faults.end(),
                        [](const ValueFault& each) { return each.kind == ValueFault::Kind::Malformed; });
        return isWhole ? decoded : Datum{Datum::Kind::Undecoded, Node::None, kept};
    }

    Node writtenSubtype(const Value& element, Node type) const
    {
        for (const Node subtype : element.subtype.empty() ? Nodes() : withSubtypes(m_space, type))
            if (xmlTypeName(m_space, subtype) == element.subtype)
                return subtype;
        return type;
    }

    Datum structure(const Value& element, Node declared)
    {
        const Node type = writtenSubtype(element, declared);
        const StructureLayout& layout = m_codec.layoutOf(type);
        if (!layout.isKnown)
            return undecoded(element, ValueFault::Kind::Unknowable,
                             tr("the fields of %1 are not defined").arg(nodeName(m_space, type)));
        Datum datum = m_codec.defaultFor({type}, type);
        if (datum.kind == Datum::Kind::Null) // It is abstract.
            return undecoded(element, ValueFault::Kind::Structure, tr("%1 is abstract").arg(nodeName(m_space, type)));
        const auto chosen = parseNumber<std::uint32_t>(trimmed(element.childText("SwitchField")));
        const auto mask = parseNumber<std::uint32_t>(trimmed(element.childText("EncodingMask")));
        std::size_t used = 0;
        unsigned bit = 0;
        for (std::size_t i = 0; i < layout.fields.size(); ++i) {
            const StructureLayout::Entry& entry = layout.fields[i];
            const Value* written = element.child(entry.element);
            if (!written && !entry.symbolicName.empty())
                written = element.child(entry.symbolicName);
            used += written ? 1 : 0;
            bool isPresent = written != nullptr;
            if (layout.isUnion && chosen)
                isPresent = *chosen == i + 1;
            else if (entry.slot.isOptional && layout.hasMask && mask)
                isPresent = bit < 32 && (*mask >> bit & 1U) != 0;
            bit += entry.slot.isOptional ? 1 : 0;
            if (isPresent)
                datum.items[i] = written ? field(*written, entry.slot) : m_codec.defaultFor(entry.slot);
            datum.items[i].fieldName = entry.name;
        }
        if (used != element.children.size())
            reportUnknownField(element, layout, type);
        return datum;
    }

    void reportUnknownField(const Value& element, const StructureLayout& layout, Node type)
    {
        for (const Value& child : element.children) {
            const auto matches = [&child](const StructureLayout::Entry& entry) {
                return entry.element == child.name || entry.symbolicName == child.name;
            };
            if (child.name != "SwitchField" && child.name != "EncodingMask" &&
                std::ranges::none_of(layout.fields, matches)) {
                fault(ValueFault::Kind::Structure,
                      tr("%1 has no field %2").arg(nodeName(m_space, type), toQt(child.name)));
                return;
            }
        }
    }

    Datum field(const Value& element, const Slot& slot)
    {
        if (slot.valueRank < rank::oneOrMore)
            return single(element, slot);
        Datum array = m_codec.defaultFor(slot);
        const Value* matrix = element.child("Matrix") ? element.child("Matrix") : &element;
        const bool isMatrix = slot.valueRank > 1 && matrix->child("Dimensions");
        Value renamed{.name = isMatrix ? "Matrix" : "ListOf",
                      .children = isMatrix ? matrix->children : element.children};
        const ValueShape shape = shapeOf(renamed);
        for (const Value* item : shape.items)
            array.items.push_back(single(*item, slot.item()));
        if (!array.items.empty())
            array.dimensions.clear();
        if (isMatrix && !array.items.empty())
            setDimensions(array, shape.dimensions);
        return array;
    }

    Codec& m_codec;
    const AddressSpace& m_space;
};

Datum Codec::decode(const OptionalValue& value, const Slot& slot)
{
    m_faults.clear();
    return value ? Decoder(*this).variant(*value, slot) : Datum();
}

} // namespace uasmith
