#include "model/values/binary_encoder.h"

#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/scalar.h"

#include <QDateTime>
#include <QRegularExpression>
#include <QUuid>
#include <QtEndian>

namespace uasmith {
namespace {

/// Part 6 §5.2.2.5: in units of 100 ns since 1601, and the extremes for what lies outside the years 1601 to 9999.
std::int64_t ticksOf(std::string_view literal)
{
    static const QRegularExpression parts(uR"(\A(-?\d+)([^.Z]{15})(?:\.(\d+))?(.*)\z)"_s);
    constexpr int firstYear = 1601;
    constexpr int lastYear = 9999;
    constexpr std::int64_t ticksPerSecond = 10'000'000;
    const QRegularExpressionMatch match = parts.match(toQt(trimmed(literal)));
    const qlonglong year = match.captured(1).toLongLong();
    if (year < firstYear || year > lastYear)
        return year < firstYear ? 0 : INT64_MAX;
    const QString zone = match.captured(4).isEmpty() ? u"Z"_s : match.captured(4);
    const QDateTime moment = QDateTime::fromString(QString::number(year) + match.captured(2) + zone, Qt::ISODate);
    if (moment >= QDateTime::fromString(u"9999-12-31T23:59:59Z"_s, Qt::ISODate))
        return INT64_MAX;
    const std::int64_t seconds = QDateTime::fromString(u"1601-01-01T00:00:00Z"_s, Qt::ISODate).secsTo(moment);
    return std::max<std::int64_t>(0, seconds * ticksPerSecond + match.captured(3).leftJustified(7, u'0', true).toInt());
}

/// Two's complement, the lowest byte first (Part 6 §5.1.10).
QByteArray decimalBytes(std::string_view digits)
{
    const bool isNegative = digits.starts_with('-');
    if (!isWholeNumber(digits))
        throw Error(tr("\"%1\" is not the Value of a Decimal").arg(toQt(digits).left(40)));
    QByteArray bytes(1, '\0');
    for (const char digit : digits.substr(digits.find_first_not_of("+-"))) {
        unsigned carry = unsigned(digit - '0');
        for (char& byte : bytes) {
            carry += uchar(byte) * 10U;
            byte = char(carry & 0xFFU);
            carry >>= 8U;
        }
        if (carry != 0)
            bytes.append(char(carry));
    }
    if (uchar(bytes.back()) >= 0x80)
        bytes.append('\0');
    if (!isNegative)
        return bytes;
    unsigned carry = 1;
    for (char& byte : bytes) {
        carry += uchar(~uchar(byte));
        byte = char(carry & 0xFFU);
        carry >>= 8U;
    }
    return bytes;
}

template <class Number>
Number numberIn(std::string_view literal)
{
    return parseNumber<Number>(trimmed(literal)).value_or(0);
}

std::string_view textOf(const QByteArray& bytes)
{
    return {bytes.constData(), std::size_t(bytes.size())};
}

Error notUnderstood()
{
    return Error(tr("a part of it is not understood"));
}

} // namespace

Node binaryTypeId(const AddressSpace& space, Node dataType)
{
    const Node encoding = encodingOf(space, dataType, "Default Binary");
    return encoding == Node::None ? dataType : encoding;
}

void BinaryEncoder::string(std::string_view text)
{
    length(text.size());
    m_bytes.append(QByteArrayView(text));
}

void BinaryEncoder::index(Namespace ns)
{
    if (ns != Namespace::Core)
        m_indexOffsets.push_back(static_cast<std::uint32_t>(m_bytes.size()));
    number(ns == Namespace::Core ? std::uint16_t(0) : m_indexOf(ns));
}

void BinaryEncoder::guid(std::string_view text)
{
    const QUuid parsed = QUuid::fromString(toQt(trimmed(text)));
    number(parsed.data1);
    number(parsed.data2);
    number(parsed.data3);
    for (const uchar byte : parsed.data4)
        number(byte);
}

// Never in the two short forms, which have no room for another namespace index.
void BinaryEncoder::nodeId(Namespace ns, const Identifier& identifier, std::uint8_t flags)
{
    constexpr unsigned numericForm = 2;
    if (identifier.kind >= IdKind::Remote)
        throw Error(tr("\"%1\" is not a NodeId of this server").arg(toQt(identifier.text)));
    number(std::uint8_t((numericForm + unsigned(identifier.kind)) | flags));
    index(ns);
    if (identifier.kind == IdKind::Numeric)
        number(identifier.number);
    else if (identifier.kind == IdKind::String)
        string(identifier.text);
    else if (identifier.kind == IdKind::Guid)
        guid(identifier.text);
    else
        string(textOf(bytesOf(identifier.text).value_or(QByteArray())));
}

void BinaryEncoder::nodeId(Node node)
{
    const NodeId id = m_space.id(node);
    if (id.kind == IdKind::Numeric)
        nodeId(id.ns, {id.kind, id.value});
    else
        nodeId(id.ns, {id.kind, 0, std::string(m_space.text(Symbol(id.value)))});
}

void BinaryEncoder::identifierIn(const XmlValue& value, Builtin builtin)
{
    const XmlValue* part = value.child("Identifier");
    if (const Node* node = part ? std::get_if<Node>(&part->link) : nullptr)
        return nodeId(*node);
    if (const UnlistedId* unlisted = part ? std::get_if<UnlistedId>(&part->link) : nullptr)
        return nodeId(
            unlisted->ns,
            parseIdentifier(unlisted->identifier).value_or(Identifier{IdKind::Malformed, 0, unlisted->identifier}));
    std::string_view text = part ? trimmed(part->text) : std::string_view();
    if (text.empty())
        return nodeId(Node::None);

    // What remains names its namespace or its server itself, as only an ExpandedNodeId can.
    constexpr unsigned hasUri = 0x80;
    constexpr unsigned hasServer = 0x40;
    const std::optional<RemoteId> remote = parseRemoteId(text);
    const std::optional<IdText> id = parseIdText(remote ? remote->nodeId : text);
    const bool isPlain = id && !remote && !id->uri;
    if (!id || id->index != 0 || (remote && !remote->serverIndex) || (builtin == Builtin::NodeId && !isPlain))
        throw Error(tr("\"%1\" is not a NodeId of this server").arg(toQt(text)));
    nodeId(Namespace::Core, id->identifier, std::uint8_t((id->uri ? hasUri : 0) | (remote ? hasServer : 0)));
    if (id->uri)
        string(*id->uri);
    if (remote)
        number(remote->serverIndex.value_or(0));
}

void BinaryEncoder::qualifiedName(QualifiedName name)
{
    index(name.ns);
    string(m_space.text(name.text));
}

void BinaryEncoder::localizedText(const LocalizedTexts& texts)
{
    const LocalizedText first = texts.empty() ? LocalizedText() : texts.front();
    number(std::uint8_t((first.locale.isEmpty() ? 0U : 1U) | (first.text.isEmpty() ? 0U : 2U)));
    for (const QString& part : {first.locale, first.text})
        if (!part.isEmpty())
            string(part.toStdString());
}

void BinaryEncoder::dimensions(const Dimensions& lengths)
{
    if (lengths.empty())
        return null();
    length(lengths.size());
    for (const std::uint32_t each : lengths)
        number(each);
}

void BinaryEncoder::extensionObject(Node encoding, const std::function<void()>& writeBody)
{
    nodeId(encoding);
    body(writeBody);
}

void BinaryEncoder::extensionObject(std::uint16_t coreId, const std::function<void()>& writeBody)
{
    nodeId(Namespace::Core, {IdKind::Numeric, coreId});
    body(writeBody);
}

void BinaryEncoder::body(const std::function<void()>& writeBody)
{
    constexpr std::uint8_t hasBinaryBody = 1;
    number(hasBinaryBody);
    length(0);
    const qsizetype start = m_bytes.size();
    writeBody();
    qToLittleEndian(std::int32_t(m_bytes.size() - start), m_bytes.data() + start - sizeof(std::int32_t));
}

void BinaryEncoder::scalar(const XmlValue& value, Builtin builtin)
{
    const std::string literal = builtin == Builtin::Guid         ? value.childText("String")
                                : builtin == Builtin::StatusCode ? value.childText("Code")
                                                                 : value.text;
    if (const QString fault = literalFault(builtin == Builtin::StatusCode ? Builtin::UInt32 : builtin, literal);
        !fault.isEmpty() && !literal.empty())
        throw Error(fault);
    switch (builtin) {
    case Builtin::Boolean:
        return boolean(parseBoolean(trimmed(literal)).value_or(false));
    case Builtin::SByte:
        return number(numberIn<std::int8_t>(literal));
    case Builtin::Byte:
        return number(numberIn<std::uint8_t>(literal));
    case Builtin::Int16:
        return number(numberIn<std::int16_t>(literal));
    case Builtin::UInt16:
        return number(numberIn<std::uint16_t>(literal));
    case Builtin::Int32:
        return number(numberIn<std::int32_t>(literal));
    case Builtin::UInt32:
    case Builtin::StatusCode:
        return number(numberIn<std::uint32_t>(literal));
    case Builtin::Int64:
        return number(numberIn<std::int64_t>(literal));
    case Builtin::UInt64:
        return number(numberIn<std::uint64_t>(literal));
    case Builtin::Float:
        return number(numberIn<float>(literal));
    case Builtin::Double:
        return number(numberIn<double>(literal));
    case Builtin::DateTime:
        return number(ticksOf(literal));
    case Builtin::Guid:
        return guid(literal);
    case Builtin::ByteString:
        return value.isNil ? null() : string(textOf(bytesOf(literal).value_or(QByteArray())));
    case Builtin::NodeId:
    case Builtin::ExpandedNodeId:
        return identifierIn(value, builtin);
    case Builtin::QualifiedName: {
        const XmlValue* written = value.child("NamespaceIndex");
        const Namespace* ns = written ? std::get_if<Namespace>(&written->link) : nullptr;
        if (written && !ns && numberIn<std::uint32_t>(written->text) != 0)
            throw Error(tr("the namespace index %1 is not in the file's table").arg(toQt(written->text)));
        index(ns ? *ns : Namespace::Core);
        return value.child("Name") ? string(value.childText("Name")) : null();
    }
    case Builtin::LocalizedText:
        return localizedText({localizedTextOf(value)});
    default:
        return value.isNil ? null() : string(literal);
    }
}

void BinaryEncoder::variant(const DecodedValue& value)
{
    constexpr unsigned isArray = 0x80;
    constexpr unsigned hasDimensions = 0x40;
    if (value.kind == DecodedValue::Kind::Null)
        return number(std::uint8_t(0));
    const bool isWrapped = value.kind == DecodedValue::Kind::Undecoded || value.dataType == ua::Decimal;
    const Builtin builtin = isWrapped ? Builtin::ExtensionObject : builtinOf(m_space, value.dataType);
    if (value.kind != DecodedValue::Kind::Array) {
        number(std::uint8_t(builtin));
        return single(value, {dataTypeOf(builtin)});
    }
    const bool isMatrix = !value.dimensions.empty() && !value.items.empty();
    number(std::uint8_t(unsigned(builtin) | isArray | (isMatrix ? hasDimensions : 0)));
    length(value.items.size());
    for (const DecodedValue& item : value.items)
        single(item, {dataTypeOf(builtin)});
    if (isMatrix)
        dimensions(value.dimensions);
}

void BinaryEncoder::single(const DecodedValue& value, const ValueType& valueType)
{
    const Builtin builtin = builtinOf(m_space, valueType.dataType);
    if (builtin == Builtin::Variant)
        return variant(value);
    if (valueType.dataType == ua::Decimal || (builtin == Builtin::ExtensionObject && valueType.allowsSubtypes))
        return wrappedStructure(value);
    if (value.kind == DecodedValue::Kind::Undecoded || builtin == Builtin::None)
        throw notUnderstood();
    if (hasTextForm(builtin))
        return scalar(value.xml, builtin);
    // A structure inside another has no null and does not name its type (Part 6 §5.2.6).
    const DecodedValue& structure = value.kind == DecodedValue::Kind::Null ? m_codec.defaultFor(valueType) : value;
    if (structure.kind == DecodedValue::Kind::Null ||
        (builtin == Builtin::ExtensionObject && structure.dataType != valueType.dataType))
        throw Error(tr("a field that must hold exactly a %1 does not").arg(nodeName(m_space, valueType.dataType)));
    fields(structure);
}

void BinaryEncoder::wrappedStructure(const DecodedValue& value)
{
    if (value.kind == DecodedValue::Kind::Null) {
        nodeId(Node::None);
        number(std::uint8_t(0));
    } else if (value.kind == DecodedValue::Kind::Undecoded) {
        const XmlValue* typeId = value.xml.child("TypeId");
        const XmlValue* body = value.xml.child("Body");
        const auto bytes = body && body->child("ByteString") ? bytesOf(body->childText("ByteString")) : std::nullopt;
        if (!typeId || !bytes || !m_space.exists(nodeOf(*typeId)))
            throw notUnderstood();
        extensionObject(nodeOf(*typeId), [&] { m_bytes.append(bytes.value_or(QByteArray())); });
    } else if (value.dataType == ua::Decimal) {
        extensionObject(ua::Decimal, [&] {
            scalar(value.items.front().xml, Builtin::Int16);
            m_bytes.append(decimalBytes(value.items.back().xml.text));
        });
    } else {
        extensionObject(binaryTypeId(m_space, value.dataType), [&] { fields(value); });
    }
}

/// What says which fields follow: a union's switch, or a mask.
void BinaryEncoder::selector(const DecodedValue& structure, const StructureLayout& layout)
{
    // Part 6 §5.2.2.17 and §5.2.2.12: the bits of these two are not in the order of their fields.
    static const std::map<Node, std::vector<unsigned>> builtinBits{
        {dataTypeOf(Builtin::DataValue), {0, 1, 2, 4, 3, 5}},
        {dataTypeOf(Builtin::DiagnosticInfo), {0, 1, 3, 2, 4, 5, 6}}};
    const auto builtin = builtinBits.find(structure.dataType);
    std::uint32_t selector = 0;
    unsigned bit = 0;
    for (std::size_t i = 0; i < layout.fields.size(); ++i) {
        const std::uint32_t isPresent = structure.items[i].isAbsent() ? 0 : 1;
        if (layout.isUnion && isPresent != 0)
            selector = static_cast<std::uint32_t>(i + 1);
        else if (builtin != builtinBits.end())
            selector |= isPresent << builtin->second[i];
        else if (layout.fields[i].valueType.isOptional && bit == 32)
            throw Error(tr("%1 has more than 32 optional fields").arg(nodeName(m_space, structure.dataType)));
        else if (layout.fields[i].valueType.isOptional)
            selector |= isPresent << bit++;
    }
    if (builtin != builtinBits.end())
        number(std::uint8_t(selector));
    else if (layout.isUnion || layout.hasMask)
        number(selector);
}

void BinaryEncoder::fields(const DecodedValue& structure)
{
    const StructureLayout& layout = m_codec.layoutOf(structure.dataType);
    if (!layout.isKnown || structure.items.size() != layout.fields.size())
        throw notUnderstood();
    selector(structure, layout);
    for (std::size_t i = 0; i < layout.fields.size(); ++i)
        if (!structure.items[i].isAbsent() || !(layout.isUnion || layout.fields[i].valueType.isOptional))
            field(structure.items[i], layout.fields[i].valueType);
}

void BinaryEncoder::field(const DecodedValue& value, const ValueType& valueType)
{
    // Both mean "no range", but node-opcua turns an empty one into "NaN".
    constexpr NodeId numericRange{Namespace::Core, IdKind::Numeric, 291};
    if (valueType.valueRank < rank::oneOrMore && m_codec.model().space.id(valueType.dataType) == numericRange &&
        value.isBlank())
        return null();
    if (valueType.valueRank < rank::oneOrMore)
        return single(value, valueType);
    if (value.kind == DecodedValue::Kind::Undecoded)
        throw notUnderstood();
    const bool isMatrix = valueType.valueRank > 1;
    if (value.items.empty() && (isMatrix || value.xml.isNil || value.kind == DecodedValue::Kind::Null))
        return null();
    if (isMatrix && std::cmp_not_equal(value.dimensions.size(), valueType.valueRank))
        throw Error(tr("the matrix %1 does not have %2 dimensions").arg(value.fieldName).arg(valueType.valueRank));
    // Part 6 §5.2.5: the dimensions of a matrix stand in place of the length.
    if (isMatrix)
        dimensions(value.dimensions);
    else
        length(value.items.size());
    for (const DecodedValue& item : value.items)
        single(item, valueType.item());
}

} // namespace uasmith
