#include "model/values/datum_editing.h"

#include "model/types/hierarchy.h"
#include "model/types/name_order.h"
#include "model/types/naming.h"
#include "model/values/core_fields.h"
#include "model/values/scalar.h"
#include "model/values/table_text.h"
#include "model/values/units.h"

#include <QRegularExpression>

#include <numeric>

namespace uasmith {
namespace {

using Kind = DecodedValue::Kind;

QByteArray bytesIn(const DecodedValue& byteString)
{
    return QByteArray::fromBase64(QByteArray::fromStdString(byteString.xml.text));
}

void setBitInBytes(DecodedValue& byteString, qsizetype bit, bool isSet, qsizetype length)
{
    QByteArray bytes = bytesIn(byteString);
    bytes.append(std::max<qsizetype>(0, length - bytes.size()), '\0');
    const unsigned mask = 1U << unsigned(bit % 8);
    bytes[bit / 8] = static_cast<char>(isSet ? uchar(bytes[bit / 8]) | mask : uchar(bytes[bit / 8]) & ~mask);
    byteString.xml.text = bytes.toBase64().toStdString();
}

DecodedValue parseFlags(Codec& codec, Node type, const QString& text)
{
    static const QRegularExpression separator(u"\\s*[,|]\\s*"_s);
    const std::vector<DataTypeField>& bits = namedNumbers(codec.model().space, type);
    DecodedValue flags = codec.defaultFor({type}, type);
    for (const QString& name : text.trimmed().split(separator, Qt::SkipEmptyParts)) {
        const auto bit = std::ranges::find(bits, name, &DataTypeField::name);
        if (bit == bits.end())
            throw Error(tr("%1 has no flag \"%2\".").arg(nodeName(codec.model().space, type), name));
        setBit(codec, flags, bit->value, true);
    }
    return flags;
}

QString lossText(const Model& model, const DecodedValue& decoded)
{
    return (decoded.fieldName.isEmpty() ? QString() : decoded.fieldName + " = "_L1) + valueSummary(model, decoded);
}

DecodedValue lost(Codec& codec, const DecodedValue& decoded, const ValueType& valueType, Losses& losses)
{
    if (!decoded.isBlank())
        losses.dropped.append(lossText(codec.model(), decoded));
    return valueType.isOptional ? DecodedValue() : codec.defaultFor(valueType);
}

/// Whether converting it back gives what it was. Throws Error if it does not convert back at all.
bool convertsExactly(Codec& codec, const DecodedValue& original, const DecodedValue& converted)
{
    const Model& model = codec.model();
    const Builtin from = builtinNamed(original.xml.name);
    if (from == Builtin::LocalizedText && !localizedTextOf(original.xml).locale.isEmpty())
        return false;
    const QString text = scalarText(model, builtinNamed(converted.xml.name), converted.xml);
    return parseScalar(model, from, text) == parseScalar(model, from, scalarText(model, from, original.xml));
}

DecodedValue conformedStructure(Codec& codec, const DecodedValue& decoded, Node type, Losses& losses)
{
    const StructureLayout& layout = codec.layoutOf(type);
    DecodedValue fitted = codec.defaultFor({type}, type);
    if (type == decoded.dataType)
        fitted.xml = decoded.xml;
    for (const DecodedValue& old : decoded.items) {
        const auto entry = std::ranges::find(layout.fields, old.fieldName, &StructureLayout::Entry::name);
        if (entry == layout.fields.end() || old.isOfRemovedField || fitted.items.empty()) {
            lost(codec, old, {}, losses);
        } else if (!old.isAbsent()) {
            DecodedValue& field = fitted.items[static_cast<std::size_t>(entry - layout.fields.begin())];
            field = conformed(codec, old, entry->valueType, losses);
            field.fieldName = entry->name;
        }
    }
    // A structure that has become a union keeps only its first field.
    bool hasChoice = false;
    for (DecodedValue& field : fitted.items) {
        if (layout.isUnion && !field.isAbsent() && std::exchange(hasChoice, true)) {
            lost(codec, field, {}, losses);
            field = {.fieldName = field.fieldName};
        }
    }
    return fitted;
}

} // namespace

ValueType childValueType(Codec& codec, const DecodedValue& parent, const ValueType& valueType, std::size_t index)
{
    if (parent.kind == Kind::Structure)
        return codec.layoutOf(parent.dataType).fields[index].valueType;
    // The array's own type binds its items where the ValueType leaves that open.
    ValueType item = valueType.item();
    if (builtinOf(codec.model().space, valueType.dataType) == Builtin::Variant && parent.dataType != ua::BaseDataType)
        item.dataType = parent.dataType;
    return item;
}

Nodes concreteTypesFor(const AddressSpace& space, const ValueType& valueType)
{
    const Builtin builtin = builtinOf(space, valueType.dataType);
    if (builtin != Builtin::Variant && (builtin != Builtin::ExtensionObject || !valueType.allowsSubtypes))
        return {valueType.dataType};
    Nodes types;
    for (const Builtin each :
         builtin == Builtin::Variant ? builtinsFor(space, valueType.dataType) : std::vector<Builtin>())
        if (each != Builtin::Variant && each != Builtin::ExtensionObject)
            types.push_back(dataTypeOf(each));
    Nodes structures = withSubtypes(space, valueType.dataType);
    std::erase_if(structures, [&](Node type) {
        return space[type].isAbstract || !hasFields(space, type) || contains(types, type);
    });
    sortByName(space, structures);
    types.insert(types.end(), structures.begin(), structures.end());
    return types;
}

bool isBitSet(const DecodedValue& optionSet, std::int64_t bit)
{
    if (bit < 0)
        return false;
    if (optionSet.kind == Kind::Scalar)
        return bit < 64 && (parseNumber<std::uint64_t>(optionSet.xml.text).value_or(0) >> unsigned(bit) & 1U) != 0;
    const QByteArray bytes = optionSet.items.empty() ? QByteArray() : bytesIn(optionSet.items[option_set_field::value]);
    return bit / 8 < bytes.size() && (uchar(bytes[qsizetype(bit / 8)]) >> unsigned(bit % 8) & 1U) != 0;
}

void setBit(Codec& codec, DecodedValue& optionSet, std::int64_t bit, bool isSet)
{
    constexpr std::int64_t highestBit = 1 << 16;
    if (bit < 0 || bit >= (optionSet.kind == Kind::Scalar ? 64 : highestBit))
        return;
    if (optionSet.kind == Kind::Scalar) {
        const std::uint64_t mask = std::uint64_t(1) << unsigned(bit);
        const std::uint64_t bits = parseNumber<std::uint64_t>(optionSet.xml.text).value_or(0);
        optionSet.xml.text = std::to_string(isSet ? bits | mask : bits & ~mask);
    } else if (optionSet.items.size() == 2) {
        std::int64_t last = bit;
        for (const DataTypeField& field : namedNumbers(codec.model().space, optionSet.dataType))
            last = std::clamp(field.value, last, highestBit);
        setBitInBytes(optionSet.items[option_set_field::value], bit, isSet, last / 8 + 1);
        setBitInBytes(optionSet.items[option_set_field::validBits], bit, true, last / 8 + 1);
    }
}

bool isTypedAsText(const AddressSpace& space, Node type)
{
    return hasTextForm(builtinOf(space, type)) || type == ua::EUInformation ||
           kindOfDataType(space, type) == DataTypeKind::OptionSet;
}

QString decodedText(const Model& model, const DecodedValue& decoded)
{
    const AddressSpace& space = model.space;
    if (decoded.dataType == ua::EUInformation && decoded.kind == Kind::Structure)
        return unitText(decoded);
    const DataTypeKind kind =
        decoded.dataType <= ua::Structure ? DataTypeKind::Simple : kindOfDataType(space, decoded.dataType);
    QStringList names;
    std::uint64_t named = 0;
    std::span<const DataTypeField> candidates;
    if (kind == DataTypeKind::OptionSet)
        candidates = namedNumbers(space, decoded.dataType);
    else if (const auto number = parseNumber<std::int64_t>(decoded.xml.text);
             number && kind == DataTypeKind::Enumeration)
        candidates = valuesNumbered(namedNumbers(space, decoded.dataType), *number);
    for (const DataTypeField& field : candidates) {
        if (kind == DataTypeKind::OptionSet ? !isBitSet(decoded, field.value)
                                            : std::to_string(field.value) != decoded.xml.text)
            continue;
        names.append(field.name);
        named |= std::uint64_t(1) << (unsigned(field.value) & 63U);
    }
    const bool namesSayAll = kind == DataTypeKind::OptionSet
                                 ? decoded.kind != Kind::Scalar || std::to_string(named) == decoded.xml.text
                                 : !names.isEmpty();
    if (namesSayAll)
        return names.join(", "_L1);
    return decoded.kind == Kind::Scalar ? scalarText(model, builtinNamed(decoded.xml.name), decoded.xml) : QString();
}

QString valueSummary(const Model& model, const DecodedValue& decoded)
{
    constexpr std::size_t maxItems = 8;
    if (decoded.kind == Kind::Null)
        return {};
    if (decoded.kind == Kind::Undecoded)
        return valueSummary(model, decoded.xml, Node::None);
    if (decoded.xml.isNil && decoded.isBlank())
        return tr("null");
    if (decoded.kind == Kind::Scalar && nodeOf(decoded.xml) != Node::None)
        return nodePath(model.space, nodeOf(decoded.xml));
    if (decoded.kind != Kind::Array && isTypedAsText(model.space, decoded.dataType))
        return decodedText(model, decoded).left(200).simplified();
    QStringList parts;
    for (const DecodedValue& item : decoded.items | std::views::take(maxItems))
        if (const QString text = valueSummary(model, item);
            decoded.kind == Kind::Array || (!text.isEmpty() && !item.xml.isNil))
            parts.append(decoded.kind == Kind::Array ? text : item.fieldName + ": "_L1 + text);
    if (decoded.items.size() > maxItems)
        parts.append(u"…"_s);
    return (decoded.kind == Kind::Array ? u"[%1]"_s : u"{%1}"_s).arg(parts.join(", "_L1));
}

DecodedValue parseValue(Codec& codec, Node type, const QString& text)
{
    const Model& model = codec.model();
    const AddressSpace& space = model.space;
    if (type == ua::EUInformation)
        return unitValue(codec, findUnit(model, text));
    const Builtin builtin = builtinOf(space, type);
    const DataTypeKind kind = kindOfDataType(space, type);
    const bool isNumeral = parseNumber<double>(text.trimmed().toStdString()).has_value();
    if (kind == DataTypeKind::OptionSet && !(isNumeral && isInteger(builtin)))
        return parseFlags(codec, type, text);
    QString literal = text;
    if (const std::vector<DataTypeField>& values = namedNumbers(space, type);
        kind == DataTypeKind::Enumeration && !values.empty()) {
        auto value = std::ranges::find(values, text.trimmed(), &DataTypeField::name);
        if (value == values.end())
            value = std::ranges::find(values, text.trimmed(),
                                      [](const DataTypeField& field) { return QString::number(field.value); });
        if (value == values.end())
            throw Error(tr("%1 has no value \"%2\".").arg(nodeName(space, type), text));
        literal = QString::number(value->value);
    }
    return {Kind::Scalar, codec.fixedType({type}), parseScalar(model, builtin, literal)};
}

DecodedValue retyped(Codec& codec, const DecodedValue& old, Node type, const QString& text)
{
    DecodedValue decoded = parseValue(codec, type, text);
    if (decoded.dataType == ua::LocalizedText && old.dataType == ua::LocalizedText)
        decoded.xml = localizedTextValue({localizedTextOf(old.xml).locale, text});
    return decoded;
}

DecodedValue rangeValue(Codec& codec, const QString& low, const QString& high)
{
    DecodedValue range = codec.defaultFor({ua::Range});
    range.items.front().xml = parseValue(codec, ua::Double, low).xml;
    range.items.back().xml = parseValue(codec, ua::Double, high).xml;
    return range;
}

DecodedValue withType(Codec& codec, const DecodedValue& decoded, const ValueType& valueType, Node type, Losses& losses)
{
    const bool isArray = decoded.kind == Kind::Array || valueType.valueRank >= rank::oneOrMore;
    if (decoded.kind == Kind::Undecoded)
        lost(codec, decoded, valueType, losses);
    if (decoded.kind == Kind::Null || decoded.kind == Kind::Undecoded || (isArray && decoded.items.empty())) {
        DecodedValue fresh = codec.defaultFor({type, isArray ? std::max(1, valueType.valueRank) : rank::scalar}, type);
        if (isArray && hasFields(codec.model().space, type) && fresh.dimensions.empty())
            fresh.items = {codec.defaultFor({type}, type)};
        return fresh;
    }
    DecodedValue converted = conformed(codec, decoded, {type, rank::any, {}, false}, losses);
    if (converted.kind == Kind::Array && valueType.allowsSubtypes &&
        builtinOf(codec.model().space, type) == Builtin::ExtensionObject)
        converted.dataType = ua::Structure;
    return converted;
}

void chooseUnionField(Codec& codec, DecodedValue& decoded, const QString& name)
{
    const StructureLayout& layout = codec.layoutOf(decoded.dataType);
    for (std::size_t i = 0; i < decoded.items.size(); ++i) {
        const StructureLayout::Entry& field = layout.fields[i];
        decoded.items[i] = field.name != name ? DecodedValue() : codec.defaultFor(field.valueType);
        if (const Nodes types = concreteTypesFor(codec.model().space, field.valueType);
            field.name == name && decoded.items[i].kind == Kind::Null && !types.empty())
            decoded.items[i] = codec.defaultFor(field.valueType, types.front());
        decoded.items[i].fieldName = field.name;
    }
}

Dimensions parseSize(const QString& text)
{
    static const QRegularExpression times(u"[x×*]"_s, QRegularExpression::CaseInsensitiveOption);
    return parseDimensions(QString(text).replace(times, u","_s).toStdString()).value_or(Dimensions());
}

std::size_t insertItem(Codec& codec, DecodedValue& array, const ValueType& valueType, std::size_t position)
{
    if (array.kind != Kind::Array) {
        const DecodedValue scalar = std::exchange(
            array,
            codec.defaultFor({valueType.dataType, std::max(1, valueType.valueRank), {}, valueType.allowsSubtypes},
                             array.dataType));
        if (scalar.kind != Kind::Null)
            array.items = {scalar};
        position = array.items.size();
    }
    Dimensions size =
        array.dimensions.empty() ? Dimensions{static_cast<std::uint32_t>(array.items.size())} : array.dimensions;
    if (array.items.empty()) {
        size.assign(static_cast<std::size_t>(std::clamp(valueType.valueRank, 1, 64)), 1);
        size[0] = 0;
    }
    const std::size_t before = array.items.size();
    ++size[0];
    resizeArray(codec, array, valueType, size);
    const std::size_t rowLength = array.items.size() - before;
    const std::size_t start = std::min(before, (position + rowLength - 1) / rowLength * rowLength);
    std::rotate(array.items.begin() + std::ptrdiff_t(start), array.items.begin() + std::ptrdiff_t(before),
                array.items.end());
    return start;
}

void removeItem(DecodedValue& array, std::size_t position)
{
    const std::size_t rowLength = array.dimensions.empty() ? 1 : array.items.size() / array.dimensions[0]--;
    const auto first = array.items.begin() + std::ptrdiff_t(position / rowLength * rowLength);
    array.items.erase(first, first + std::ptrdiff_t(rowLength));
}

QStringList resizeArray(Codec& codec, DecodedValue& array, const ValueType& valueType, const Dimensions& size)
{
    const double count = std::accumulate(size.begin(), size.end(), 1.0, std::multiplies());
    if (size.empty() || count > maxArrayItems)
        throw Error(tr("Give the size, such as 5 or 2x3, with at most %1 items.").arg(maxArrayItems));
    Dimensions old =
        array.dimensions.empty() ? Dimensions{static_cast<std::uint32_t>(array.items.size())} : array.dimensions;
    old.resize(size.size(), 1);
    const ValueType item = childValueType(codec, array, valueType, 0);
    const bool repeatsLastType =
        codec.fixedType(item) == Node::None && !array.items.empty() && array.items.back().kind != Kind::Array;
    std::vector<DecodedValue> items(static_cast<std::size_t>(count),
                                    codec.defaultFor(item, repeatsLastType ? array.items.back().dataType : Node::None));
    for (std::size_t position = 0; position < items.size(); ++position) {
        std::size_t source = 0;
        std::size_t stride = 1;
        bool existed = true;
        for (std::size_t rest = position, axis = size.size(); axis-- > 0; rest /= size[axis], stride *= old[axis]) {
            existed = existed && rest % size[axis] < old[axis];
            source += rest % size[axis] * stride;
        }
        if (existed && source < array.items.size())
            items[position] = std::exchange(array.items[source], {});
    }
    QStringList cutOff;
    for (const DecodedValue& left : array.items)
        if (!left.isBlank())
            cutOff.append(valueSummary(codec.model(), left));
    array.items = std::move(items);
    array.dimensions = size.size() > 1 ? size : Dimensions();
    return cutOff;
}

DecodedValue arrayFromTable(Codec& codec, const ValueType& valueType, Node itemType, const QString& table)
{
    const AddressSpace& space = codec.model().space;
    const QList<QStringList> lines = parseTable(table);
    DecodedValue array = codec.defaultFor({valueType.dataType, 1, {}, valueType.allowsSubtypes}, itemType);
    const bool hasColumns = !isTypedAsText(space, itemType);
    const qsizetype width = lines.isEmpty() ? 0 : lines[0].size();
    for (qsizetype row = 0; row < lines.size(); ++row) {
        const QStringList& cells = lines[row];
        if (hasColumns)
            array.items.push_back(codec.defaultFor({itemType}, itemType));
        if (hasColumns ? std::cmp_greater(cells.size(), array.items.back().items.size()) : cells.size() != width)
            throw Error(tr("Row %1 has %2 cells, which does not fit.").arg(row + 1).arg(cells.size()));
        for (qsizetype column = 0; column < cells.size(); ++column) {
            try {
                if (!hasColumns) {
                    array.items.push_back(parseValue(codec, itemType, cells[column]));
                } else if (!cells[column].isEmpty()) {
                    const StructureLayout::Entry& field = codec.layoutOf(itemType).fields[std::size_t(column)];
                    DecodedValue& target = array.items.back().items[std::size_t(column)] =
                        parseValue(codec, field.valueType.dataType, cells[column]);
                    target.fieldName = field.name;
                }
            } catch (const Error& error) {
                throw Error(tr("Row %1, column %2: ").arg(row + 1).arg(column + 1) + error.message());
            }
        }
    }
    if (!hasColumns && !lines.isEmpty() && (valueType.valueRank == 2 || (width > 1 && lines.size() > 1)))
        array.dimensions = {static_cast<std::uint32_t>(lines.size()), static_cast<std::uint32_t>(width)};
    return array;
}

DecodedValue conformed(Codec& codec, const DecodedValue& decoded, const ValueType& valueType, Losses& losses)
{
    const AddressSpace& space = codec.model().space;
    if (decoded.kind == Kind::Null || decoded.kind == Kind::Undecoded)
        return decoded;
    const auto valueRank =
        decoded.kind != Kind::Array ? rank::scalar : std::max(1, static_cast<std::int32_t>(decoded.dimensions.size()));
    const bool isVariant = builtinOf(space, valueType.dataType) == Builtin::Variant;
    if (!rankNarrows(valueRank, valueType.valueRank) && !(isVariant && !valueType.allowsSubtypes) &&
        !(valueType.dataType == ua::BaseDataType && valueType.valueRank == rank::scalar)) {
        if (decoded.kind == Kind::Array && decoded.items.size() == 1 && valueType.valueRank == rank::scalar)
            return conformed(codec, decoded.items[0], valueType, losses);
        if (decoded.kind == Kind::Array || valueType.valueRank > 1)
            return lost(codec, decoded, valueType, losses);
        return conformed(codec, {.kind = Kind::Array, .dataType = decoded.dataType, .items = {decoded}}, valueType,
                         losses);
    }
    if (decoded.kind == Kind::Array) {
        const bool keepsType = isVariant && isSubtypeOf(space, decoded.dataType, valueType.dataType) &&
                               decoded.dataType != ua::BaseDataType;
        DecodedValue array =
            codec.defaultFor({keepsType ? decoded.dataType : valueType.dataType, 1, {}, valueType.allowsSubtypes});
        array.dimensions = decoded.dimensions;
        array.xml.isNil = decoded.xml.isNil;
        for (const DecodedValue& item : decoded.items) {
            array.items.push_back(conformed(codec, item, childValueType(codec, array, valueType, 0), losses));
            array.items.back().fieldName.clear();
        }
        return array;
    }
    const bool fitsAsItIs = isSubtypeOf(space, decoded.dataType, valueType.dataType) &&
                            (valueType.allowsSubtypes || decoded.dataType == valueType.dataType);
    const Node type =
        fitsAsItIs && (isVariant || decoded.kind == Kind::Structure) ? decoded.dataType : codec.fixedType(valueType);
    if (type == Node::None || hasFields(space, type) != (decoded.kind == Kind::Structure))
        return lost(codec, decoded, valueType, losses);
    if (decoded.kind == Kind::Structure)
        return conformedStructure(codec, decoded, type, losses);
    const Builtin builtin = builtinNamed(decoded.xml.name);
    if (builtinOf(space, type) == builtin && !isEnumeration(space, type))
        return {Kind::Scalar, type, decoded.xml};
    if (decoded.xml.isNil && decoded.isBlank() && builtinOf(space, type) == builtin)
        return {Kind::Scalar, type, decoded.xml};
    try {
        DecodedValue converted = parseValue(codec, type, scalarText(codec.model(), builtin, decoded.xml));
        // An enumeration's value may be given by its name, which is then no loss.
        if (!decoded.isBlank() && !isEnumeration(space, type) && !convertsExactly(codec, decoded, converted))
            losses.altered.append(tr("%1, which becomes %2")
                                      .arg(lossText(codec.model(), decoded), valueSummary(codec.model(), converted)));
        return converted;
    } catch (const Error&) {
        return lost(codec, decoded, valueType, losses);
    }
}

} // namespace uasmith
