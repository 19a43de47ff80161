#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/types/xml_names.h"
#include "model/values/datum.h"
#include "model/values/field_matching.h"
#include "model/values/literal.h"
#include "model/values/scalar.h"
#include "model/values/scalar_decoder.h"

#include <numeric>

namespace uasmith {

/// Follows the DataType through a value and accounts for each element, attribute and text on the way.
class Decoder {
public:
    explicit Decoder(Codec& codec) : m_codec(codec), m_space(codec.m_space) {}

    DecodedValue whole(const XmlValue& value, const ValueType& valueType)
    {
        DecodedValue decoded;
        if (value.name.empty() && value.children.empty())
            leaveOver(tr("there is text where an element such as <Double> must stand"));
        else if (value.name.empty())
            leaveOver(tr("there are %1 elements, but a list needs one such as <ListOfDouble> around them")
                          .arg(value.children.size()));
        else
            decoded = variant(value, valueType);
        return m_hasLeftOver ? DecodedValue{DecodedValue::Kind::Undecoded, Node::None, value} : decoded;
    }

    /// The elements that were read by their shape as something that their DataType says they are not.
    const std::map<const XmlValue*, PartRole>& misreadParts() const { return m_misread; }

private:
    using FaultKind = ValueFault::Kind;

    void fault(FaultKind kind, const QString& reason) { m_codec.m_faults.push_back({kind, reason}); }

    /// Something has no place in the DecodedValue, so writing that would drop it.
    void leaveOver(const QString& reason, FaultKind kind = FaultKind::Malformed)
    {
        fault(kind, reason);
        m_hasLeftOver = true;
    }

    DecodedValue undecoded(const XmlValue& element, FaultKind kind, const QString& reason)
    {
        fault(kind, reason);
        return {DecodedValue::Kind::Undecoded, Node::None, element};
    }

    /// `xsi:type` has a meaning only on a structure. Elsewhere it may repeat the name of the type.
    void checkAttributes(const XmlValue& element, std::optional<std::string_view> typeName)
    {
        if (!element.attributes.empty())
            leaveOver(tr("<%1> has the attribute %2").arg(toQt(element.name), toQt(element.attributes[0].name)));
        if (element.isNil && (!element.children.empty() || !trimmed(element.text).empty()))
            leaveOver(tr("<%1> is nil but not empty").arg(toQt(element.name)));
        if (typeName && !element.subtype.empty() &&
            toQt(element.subtype).compare(toQt(*typeName), Qt::CaseInsensitive) != 0)
            leaveOver(tr("<%1> claims the type %2").arg(toQt(element.name), toQt(element.subtype)));
    }

    /// For an element that holds fields or items.
    void checkContainer(const XmlValue& element)
    {
        checkAttributes(element, std::nullopt);
        const auto isLink = [](const XmlValue& child) { return !std::holds_alternative<std::monostate>(child.link); };
        if (std::ranges::any_of(element.children, isLink) || (element.isMarkup && element.name == "XmlElement")) {
            m_misread[&element] = PartRole::Plain;
            leaveOver(tr("<%1> does not have the form of its DataType").arg(toQt(element.name)));
        } else if (!trimmed(element.text).empty()) {
            leaveOver(tr("<%1> holds text where elements must stand").arg(toQt(element.name)));
        }
    }

    /// The same where only the named children may stand, each once.
    void checkWrapper(const XmlValue& element, std::initializer_list<std::string_view> names)
    {
        checkContainer(element);
        for (const XmlValue& child : element.children) {
            if (!contains(names, child.name))
                leaveOver(tr("<%1> does not belong in <%2>").arg(toQt(child.name), toQt(element.name)));
            else if (element.child(child.name) != &child)
                leaveOver(tr("<%1> has <%2> twice").arg(toQt(element.name), toQt(child.name)));
        }
    }

    /// The content of a Variant names its own type.
    DecodedValue variant(const XmlValue& value, const ValueType& valueType)
    {
        if (value.name == "Null") {
            checkWrapper(value, {});
            return {.xml = {"Null"}, .isWrittenNull = true};
        }
        const ValueShape shape = shapeOf(value);
        if (shape.builtin == Builtin::None) {
            leaveOver(tr("<%1> is not an element for a value").arg(toQt(value.name)));
            return {};
        }
        if (value.isMisplaced || !value.xmlNamespace.empty())
            fault(FaultKind::Malformed, tr("<%1> is not in the XML namespace of Types.xsd").arg(toQt(value.name)));
        ValueType item{dataTypeOf(shape.builtin)};
        if (builtinOf(m_space, valueType.dataType) == shape.builtin)
            item.dataType = valueType.dataType;
        if (!shape.isArray)
            return single(value, item, Place::Variant);

        const bool itemsNameTheirType = shape.builtin == Builtin::ExtensionObject || shape.builtin == Builtin::Variant;
        DecodedValue array{DecodedValue::Kind::Array,
                           itemsNameTheirType ? dataTypeOf(shape.builtin) : m_codec.fixedType(item)};
        for (const XmlValue* each : shape.items)
            if (each->name != builtinName(shape.builtin))
                leaveOver(tr("<%1> stands among items of the type %2")
                              .arg(toQt(each->name), toQt(builtinName(shape.builtin))));
        readItems(array, value, value.name == "Matrix", item, Place::Variant);
        return array;
    }

    enum class Place : std::uint8_t { Variant, Field };

    void readItems(DecodedValue& array, const XmlValue& element, bool isMatrix, const ValueType& item, Place place)
    {
        array.xml.isNil = element.isNil;
        const XmlValue* list = &element;
        if (isMatrix) {
            // Part 6 calls the list Elements; the published Types.xsd calls it Value.
            const std::string_view listName = element.child("Elements") ? "Elements" : "Value";
            checkWrapper(element, {"Dimensions", listName});
            list = element.child(listName);
        }
        if (list) {
            checkContainer(*list);
            for (const XmlValue& each : list->children)
                array.items.push_back(single(each, item, place));
        }
        if (!array.items.empty())
            array.dimensions.clear();
        if (isMatrix && !element.isNil)
            readDimensions(array, element.child("Dimensions"));
    }

    void readDimensions(DecodedValue& array, const XmlValue* element)
    {
        Dimensions dimensions;
        if (element) {
            checkContainer(*element);
            for (const XmlValue& length : element->children) {
                const auto number = parseNumber<std::uint32_t>(trimmed(length.text));
                if (!number || !length.attributes.empty())
                    leaveOver(tr("\"%1\" is not the length of a dimension").arg(toQt(trimmed(length.text))));
                dimensions.push_back(number.value_or(0));
            }
        }
        const double count = std::accumulate(dimensions.begin(), dimensions.end(), 1.0, std::multiplies());
        if (dimensions.empty() ? !array.items.empty() : count != static_cast<double>(array.items.size()))
            leaveOver(tr("a matrix of the size %1 has %2 items")
                          .arg(toQt(dimensionsText(dimensions)))
                          .arg(array.items.size()));
        else if (array.items.empty() && !dimensions.empty()) // Part 6 §5.3.1.17 has no form for it.
            leaveOver(tr("a matrix has a dimension of 0"), FaultKind::Unknowable);
        else if (dimensions.size() > 1)
            array.dimensions = dimensions;
    }

    /// One value, whose type the ValueType gives, from the content of an element of any name.
    DecodedValue single(const XmlValue& element, const ValueType& valueType, Place place)
    {
        const Builtin builtin = builtinOf(m_space, valueType.dataType);
        if (builtin == Builtin::None)
            return undecoded(element, FaultKind::Unknowable,
                             tr("the DataType %1 is not known").arg(nodeName(m_space, valueType.dataType)));
        if (builtin == Builtin::Variant)
            return variantIn(element, valueType);
        if (builtin == Builtin::ExtensionObject && (valueType.allowsSubtypes || valueType.dataType == ua::Decimal))
            return extensionObject(element, valueType);
        if (!hasTextForm(builtin))
            return structure(element, builtin == Builtin::ExtensionObject ? valueType.dataType : dataTypeOf(builtin));
        return scalar(element, valueType, builtin, place);
    }

    DecodedValue variantIn(const XmlValue& element, const ValueType& valueType)
    {
        const XmlValue* content = &element;
        if (element.child("Value")) {
            checkWrapper(element, {"Value"});
            content = element.child("Value");
        }
        checkContainer(*content);
        if (content->children.size() > 1)
            leaveOver(tr("<%1> holds more than one value").arg(toQt(element.name)));
        if (content->children.empty())
            return {.xml = {.isNil = element.isNil}, .isWrittenNull = true};
        return variant(content->children[0], valueType);
    }

    DecodedValue scalar(const XmlValue& element, const ValueType& valueType, Builtin builtin, Place place)
    {
        const bool isEnum =
            builtin == Builtin::Int32 && valueType.dataType != ua::Int32 && isEnumeration(m_space, valueType.dataType);
        checkAttributes(element, isEnum ? m_space.nameOf(valueType.dataType) : builtinName(builtin));
        if (builtin == Builtin::XmlElement && !element.children.empty())
            m_misread[&element] = PartRole::Markup;
        DecodedScalar decoded = isEnum ? decodeEnumValue(m_space, element, valueType.dataType, place == Place::Field)
                                       : decodeScalar(element, builtin);
        if (decoded.fault)
            fault(decoded.fault->kind, decoded.fault->reason);
        m_hasLeftOver = m_hasLeftOver || !decoded.isWhole;
        return {DecodedValue::Kind::Scalar, m_codec.fixedType(valueType), std::move(decoded.value)};
    }

    /// What is left over inside an ExtensionObject makes only that one Undecoded.
    DecodedValue extensionObject(const XmlValue& element, const ValueType& valueType)
    {
        const bool hadLeftOver = std::exchange(m_hasLeftOver, false);
        DecodedValue decoded = openExtensionObject(element, valueType);
        if (std::exchange(m_hasLeftOver, hadLeftOver) || decoded.kind == DecodedValue::Kind::Undecoded) {
            decoded = {DecodedValue::Kind::Undecoded, Node::None, element};
            decoded.xml.name = "ExtensionObject";
            decoded.xml.xmlNamespace.clear();
        }
        return decoded;
    }

    DecodedValue openExtensionObject(const XmlValue& element, const ValueType& valueType)
    {
        const XmlValue* body = element.child("Body");
        const XmlValue* typeId = element.child("TypeId");
        if (!typeId && !body && !element.children.empty() && hasFields(m_space, valueType.dataType))
            return structure(element, valueType.dataType);
        checkWrapper(element, {"TypeId", "Body"});
        const DecodedValue id =
            typeId ? scalar(*typeId, {dataTypeOf(Builtin::NodeId)}, Builtin::NodeId, Place::Field) : DecodedValue();
        if (body)
            checkContainer(*body);
        if (!body || body->children.empty()) {
            if (!id.isBlank())
                leaveOver(tr("an ExtensionObject has no body"), FaultKind::Unknowable);
            return {.xml = {.name = "ExtensionObject", .isNil = element.isNil}, .isWrittenNull = true};
        }
        const Node type = structureNamedBy(id.xml, valueType);
        if (type == Node::None)
            return {};
        // Part 6 §5.3.2 has no element around a Decimal's fields, but an ExtensionObject needs one.
        if (type == ua::Decimal && !body->child("Decimal"))
            return structure(*body, type);
        if (body->children.size() > 1)
            leaveOver(tr("the body of the %1 has more than one element").arg(nodeName(m_space, type)),
                      FaultKind::Structure);
        const XmlValue& content = body->children[0];
        if (content.name == "ByteString" && content.children.empty())
            return undecoded(element, FaultKind::Unknowable,
                             tr("the body of the %1 is binary").arg(nodeName(m_space, type)));
        DecodedValue decoded = structure(content, type);
        if (m_space.id(type).ns != Namespace::Core && content.xmlNamespace != noXmlNamespace)
            decoded.xml.xmlNamespace = content.xmlNamespace;
        return decoded;
    }

    /// None if the TypeId leads to no structure.
    Node structureNamedBy(const XmlValue& typeId, const ValueType& valueType)
    {
        Node type = nodeOf(typeId);
        if (const Nodes owners = sourcesOf(m_space, type, ua::HasEncoding); !owners.empty())
            type = owners[0];
        if (m_space.classOf(type) != NodeClass::DataType || !hasFields(m_space, type)) {
            const QString name =
                m_space.exists(type) ? nodePath(m_space, type) : scalarText(m_codec.m_model, Builtin::NodeId, typeId);
            leaveOver(tr("the TypeId %1 leads to no structure").arg(name),
                      mayBeOfMissingModel(typeId, type) ? FaultKind::Unknowable : FaultKind::Structure);
            return Node::None;
        }
        if (!isSubtypeOf(m_space, type, valueType.dataType) && type != ua::Decimal &&
            hasCompleteSupertypeChain(m_space, valueType.dataType))
            fault(FaultKind::Structure, tr("the TypeId leads to %1, which is not %2 or a subtype")
                                            .arg(nodeName(m_space, type), nodeName(m_space, valueType.dataType)));
        return type;
    }

    bool mayBeOfMissingModel(const XmlValue& typeId, Node type) const
    {
        const QStringList& missing = m_codec.m_model.missingModels;
        if (m_space.classOf(type) == NodeClass::DataType) // Its supertype may be there.
            return !missing.isEmpty();
        const auto* unlisted = typeId.children.empty() ? nullptr : std::get_if<UnlistedId>(&typeId.children[0].link);
        return missing.contains(toQt(m_space.uri(unlisted ? unlisted->ns : m_space.id(type).ns)));
    }

    Node writtenSubtype(const XmlValue& element, Node declared)
    {
        if (element.subtype.empty())
            return declared;
        const Nodes candidates = withSubtypes(m_space, declared);
        for (const Node subtype : candidates)
            if (m_codec.typeName(subtype) == element.subtype)
                return subtype;
        for (const Node subtype : candidates)
            if (formerXmlName(toQt(m_space.nameOf(subtype))) == element.subtype)
                return subtype;
        leaveOver(tr("%1 has no subtype %2").arg(nodeName(m_space, declared), toQt(element.subtype)),
                  m_codec.m_model.missingModels.isEmpty() ? FaultKind::Structure : FaultKind::Unknowable);
        return declared;
    }

    DecodedValue structure(const XmlValue& element, Node declared)
    {
        const Node type = writtenSubtype(element, declared);
        const QString typeName = nodeName(m_space, type);
        const StructureLayout& layout = m_codec.layoutOf(type);
        if (!layout.isKnown)
            return undecoded(element, FaultKind::Unknowable, tr("the fields of %1 are not defined").arg(typeName));
        if (m_space[type].isAbstract && type != ua::Decimal)
            return undecoded(element, FaultKind::Structure, tr("%1 is abstract").arg(typeName));
        checkContainer(element);
        const FieldMatch match = matchFields(element, layout, typeName);
        if (!match.fault.isEmpty())
            leaveOver(match.fault, FaultKind::Structure);
        DecodedValue decoded{DecodedValue::Kind::Structure, type, {.isNil = element.isNil}};
        for (std::size_t i = 0; i < layout.fields.size(); ++i) {
            const StructureLayout::Entry& entry = layout.fields[i];
            if (match.elements[i])
                decoded.items.push_back(field(*match.elements[i], entry.valueType));
            else
                decoded.items.push_back(match.isPresent[i] ? omittedField(entry.valueType, layout.isUnion)
                                                           : DecodedValue());
            decoded.items.back().fieldName = entry.name;
        }
        if (type == ua::Decimal)
            checkDigits(decoded.items.back().xml);
        return decoded;
    }

    void checkDigits(XmlValue& digits)
    {
        digits.isNil = false;
        digits.text = trimmed(digits.text).empty() ? "0" : trimmed(digits.text);
        if (!isWholeNumber(digits.text))
            fault(FaultKind::Malformed,
                  tr("the Value of a Decimal is a whole number, not \"%1\"").arg(toQt(digits.text).left(40)));
    }

    /// Part 6 §5.3.5: a field that is left out is null, or zero if its type has no null.
    DecodedValue omittedField(const ValueType& valueType, bool isChosenInUnion)
    {
        DecodedValue decoded = m_codec.defaultFor(valueType);
        const Builtin builtin = builtinNamed(decoded.xml.name);
        if (builtin == Builtin::String || builtin == Builtin::ByteString)
            decoded.xml.isNil = true;
        else if (builtin == Builtin::Int32 && decoded.xml.text != "0") // An enumeration without a 0 has no default.
            decoded = {};
        decoded.isWrittenNull = decoded.kind == DecodedValue::Kind::Null && (valueType.isOptional || isChosenInUnion);
        return decoded;
    }

    DecodedValue field(const XmlValue& element, const ValueType& valueType)
    {
        if (valueType.valueRank < rank::oneOrMore)
            return single(element, valueType, Place::Field);
        const XmlValue* holder = &element;
        if (valueType.valueRank != 1 && element.child("Matrix") && element.child("Matrix")->child("Dimensions")) {
            checkWrapper(element, {"Matrix"});
            holder = element.child("Matrix");
        }
        DecodedValue array = m_codec.defaultFor(valueType);
        readItems(array, *holder, valueType.valueRank != 1 && holder->child("Dimensions"), valueType.item(),
                  Place::Field);
        return array;
    }

    Codec& m_codec;
    const AddressSpace& m_space;
    bool m_hasLeftOver = false;
    std::map<const XmlValue*, PartRole> m_misread;
};

namespace {

void collectRoles(const XmlValue& part, const std::map<const XmlValue*, PartRole>& misread,
                  std::vector<std::size_t>& path, PartRoles& roles)
{
    if (const auto role = misread.find(&part); role != misread.end())
        roles[path] = role->second;
    for (std::size_t i = 0; i < part.children.size(); ++i) {
        path.push_back(i);
        collectRoles(part.children[i], misread, path, roles);
        path.pop_back();
    }
}

} // namespace

DecodedValue Codec::decode(const OptionalXmlValue& value, const ValueType& valueType)
{
    m_faults.clear();
    return value ? Decoder(*this).whole(*value, valueType) : DecodedValue();
}

PartRoles Codec::rolesByDataType(const Model& model, const XmlValue& value)
{
    Codec codec(model);
    Decoder decoder(codec);
    if (value.name.empty())
        for (const XmlValue& each : value.children)
            decoder.whole(each, {});
    else
        decoder.whole(value, {});
    PartRoles roles;
    std::vector<std::size_t> path;
    collectRoles(value, decoder.misreadParts(), path, roles);
    return roles;
}

} // namespace uasmith
