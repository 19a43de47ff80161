#include "model/values/datum_editing.h"

#include "model/types/hierarchy.h"
#include "model/types/name_order.h"
#include "model/types/naming.h"
#include "model/values/scalar.h"
#include "model/values/table_text.h"
#include "model/values/units.h"

#include <QRegularExpression>

#include <numeric>

namespace uasmith {
namespace {

using Kind = Datum::Kind;

QByteArray bytesIn(const Datum& byteString)
{
    return QByteArray::fromBase64(QByteArray::fromStdString(byteString.xml.text));
}

void setBitInBytes(Datum& byteString, qsizetype bit, bool isSet, qsizetype length)
{
    QByteArray bytes = bytesIn(byteString);
    bytes.append(std::max<qsizetype>(0, length - bytes.size()), '\0');
    const unsigned mask = 1U << unsigned(bit % 8);
    bytes[bit / 8] = static_cast<char>(isSet ? uchar(bytes[bit / 8]) | mask : uchar(bytes[bit / 8]) & ~mask);
    byteString.xml.text = bytes.toBase64().toStdString();
}

Datum parseFlags(Codec& codec, Node type, const QString& text)
{
    static const QRegularExpression separator(u"\\s*[,|]\\s*"_s);
    const std::vector<Field> bits = namedNumbers(codec.model().space, type);
    Datum flags = codec.defaultFor({type}, type);
    for (const QString& name : text.trimmed().split(separator, Qt::SkipEmptyParts)) {
        const auto bit = std::ranges::find(bits, name, &Field::name);
        if (bit == bits.end())
            throw Error(tr("%1 has no flag \"%2\".").arg(nodeName(codec.model().space, type), name));
        setBit(codec, flags, bit->value, true);
    }
    return flags;
}

QString lossText(const Model& model, const Datum& datum)
{
    return (datum.fieldName.isEmpty() ? QString() : datum.fieldName + " = "_L1) + datumSummary(model, datum);
}

Datum lost(Codec& codec, const Datum& datum, const Slot& slot, Losses& losses)
{
    if (!datum.isBlank())
        losses.dropped.append(lossText(codec.model(), datum));
    return slot.isOptional ? Datum() : codec.defaultFor(slot);
}

/// Whether converting it back gives what it was. Throws Error if it does not convert back at all.
bool convertsExactly(Codec& codec, const Datum& original, const Datum& converted)
{
    const Model& model = codec.model();
    const Builtin from = builtinNamed(original.xml.name);
    if (from == Builtin::LocalizedText && !localizedTextOf(original.xml).locale.isEmpty())
        return false;
    const QString text = scalarText(model, builtinNamed(converted.xml.name), converted.xml);
    return parseScalar(model, from, text) == parseScalar(model, from, scalarText(model, from, original.xml));
}

Datum conformedStructure(Codec& codec, const Datum& datum, Node type, Losses& losses)
{
    const StructureLayout& layout = codec.layoutOf(type);
    Datum fitted = codec.defaultFor({type}, type);
    if (type == datum.dataType)
        fitted.xml = datum.xml;
    for (const Datum& old : datum.items) {
        const auto entry = std::ranges::find(layout.fields, old.fieldName, &StructureLayout::Entry::name);
        if (entry == layout.fields.end() || fitted.items.empty()) {
            lost(codec, old, {}, losses);
        } else if (!old.isAbsent()) {
            Datum& field = fitted.items[static_cast<std::size_t>(entry - layout.fields.begin())];
            field = conformed(codec, old, entry->slot, losses);
            field.fieldName = entry->name;
        }
    }
    // A structure that has become a union keeps only its first field.
    bool hasChoice = false;
    for (Datum& field : fitted.items) {
        if (layout.isUnion && !field.isAbsent() && std::exchange(hasChoice, true)) {
            lost(codec, field, {}, losses);
            field = {.fieldName = field.fieldName};
        }
    }
    return fitted;
}

} // namespace

Slot childSlot(Codec& codec, const Datum& parent, const Slot& slot, std::size_t index)
{
    if (parent.kind == Kind::Structure)
        return codec.layoutOf(parent.dataType).fields[index].slot;
    // The array's own type binds its items where the slot leaves that open.
    Slot item = slot.item();
    if (builtinOf(codec.model().space, slot.dataType) == Builtin::Variant && parent.dataType != ua::BaseDataType)
        item.dataType = parent.dataType;
    return item;
}

Nodes concreteTypesFor(const AddressSpace& space, const Slot& slot)
{
    const Builtin builtin = builtinOf(space, slot.dataType);
    if (builtin != Builtin::Variant && (builtin != Builtin::ExtensionObject || !slot.allowsSubtypes))
        return {slot.dataType};
    Nodes types;
    for (const Builtin each : builtin == Builtin::Variant ? builtinsFor(space, slot.dataType) : std::vector<Builtin>())
        if (each != Builtin::Variant && each != Builtin::ExtensionObject)
            types.push_back(dataTypeOf(each));
    Nodes structures = withSubtypes(space, slot.dataType);
    std::erase_if(structures, [&](Node type) {
        return space[type].isAbstract || !hasFields(space, type) || contains(types, type);
    });
    sortByName(space, structures);
    types.insert(types.end(), structures.begin(), structures.end());
    return types;
}

bool isBitSet(const Datum& optionSet, std::int64_t bit)
{
    if (bit < 0)
        return false;
    if (optionSet.kind == Kind::Scalar)
        return bit < 64 && (parseNumber<std::uint64_t>(optionSet.xml.text).value_or(0) >> unsigned(bit) & 1U) != 0;
    const QByteArray bytes = optionSet.items.empty() ? QByteArray() : bytesIn(optionSet.items[0]);
    return bit / 8 < bytes.size() && (uchar(bytes[qsizetype(bit / 8)]) >> unsigned(bit % 8) & 1U) != 0;
}

void setBit(Codec& codec, Datum& optionSet, std::int64_t bit, bool isSet)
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
        for (const Field& field : namedNumbers(codec.model().space, optionSet.dataType))
            last = std::clamp(field.value, last, highestBit);
        setBitInBytes(optionSet.items[0], bit, isSet, last / 8 + 1);
        setBitInBytes(optionSet.items[1], bit, true, last / 8 + 1);
    }
}

bool isTypedAsText(const AddressSpace& space, Node type)
{
    return hasTextForm(builtinOf(space, type)) || type == ua::EUInformation ||
           kindOfDataType(space, type) == DataTypeKind::OptionSet;
}

QString datumText(const Model& model, const Datum& datum)
{
    const AddressSpace& space = model.space;
    if (datum.dataType == ua::EUInformation && datum.kind == Kind::Structure)
        return unitText(datum);
    const DataTypeKind kind =
        datum.dataType <= ua::Structure ? DataTypeKind::Simple : kindOfDataType(space, datum.dataType);
    QStringList names;
    std::uint64_t named = 0;
    for (const Field& field : kind == DataTypeKind::Enumeration || kind == DataTypeKind::OptionSet
                                  ? namedNumbers(space, datum.dataType)
                                  : std::vector<Field>()) {
        if (kind == DataTypeKind::OptionSet ? !isBitSet(datum, field.value)
                                            : std::to_string(field.value) != datum.xml.text)
            continue;
        names.append(field.name);
        named |= std::uint64_t(1) << (unsigned(field.value) & 63U);
    }
    const bool namesSayAll = kind == DataTypeKind::OptionSet
                                 ? datum.kind != Kind::Scalar || std::to_string(named) == datum.xml.text
                                 : !names.isEmpty();
    if (namesSayAll)
        return names.join(", "_L1);
    return datum.kind == Kind::Scalar ? scalarText(model, builtinNamed(datum.xml.name), datum.xml) : QString();
}

QString datumSummary(const Model& model, const Datum& datum)
{
    constexpr std::size_t mostItems = 8;
    if (datum.kind == Kind::Null)
        return {};
    if (datum.kind == Kind::Undecoded)
        return valueSummary(model, datum.xml, Node::None);
    if (datum.xml.isNil && datum.isBlank())
        return tr("null");
    if (datum.kind == Kind::Scalar && nodeOf(datum.xml) != Node::None)
        return nodePath(model.space, nodeOf(datum.xml));
    if (datum.kind != Kind::Array && isTypedAsText(model.space, datum.dataType))
        return datumText(model, datum).left(200).simplified();
    QStringList parts;
    for (const Datum& item : datum.items | std::views::take(mostItems))
        if (const QString text = datumSummary(model, item);
            datum.kind == Kind::Array || (!text.isEmpty() && !item.xml.isNil))
            parts.append(datum.kind == Kind::Array ? text : item.fieldName + ": "_L1 + text);
    if (datum.items.size() > mostItems)
        parts.append(u"…"_s);
    return (datum.kind == Kind::Array ? u"[%1]"_s : u"{%1}"_s).arg(parts.join(", "_L1));
}

Datum parseDatum(Codec& codec, Node type, const QString& text)
{
    const Model& model = codec.model();
    const AddressSpace& space = model.space;
    if (type == ua::EUInformation)
        return unitDatum(codec, findUnit(model, text));
    const Builtin builtin = builtinOf(space, type);
    const DataTypeKind kind = kindOfDataType(space, type);
    const bool isNumeral = parseNumber<double>(text.trimmed().toStdString()).has_value();
    if (kind == DataTypeKind::OptionSet && !(isNumeral && isInteger(builtin)))
        return parseFlags(codec, type, text);
    QString literal = text;
    if (const std::vector<Field> values =
            kind == DataTypeKind::Enumeration ? namedNumbers(space, type) : std::vector<Field>();
        !values.empty()) {
        auto value = std::ranges::find(values, text.trimmed(), &Field::name);
        if (value == values.end())
            value = std::ranges::find(values, text.trimmed(),
                                      [](const Field& field) { return QString::number(field.value); });
        if (value == values.end())
            throw Error(tr("%1 has no value \"%2\".").arg(nodeName(space, type), text));
        literal = QString::number(value->value);
    }
    return {Kind::Scalar, codec.fixedType({type}), parseScalar(model, builtin, literal)};
}

Datum retyped(Codec& codec, const Datum& old, Node type, const QString& text)
{
    Datum datum = parseDatum(codec, type, text);
    if (datum.dataType == ua::LocalizedText && old.dataType == ua::LocalizedText)
        datum.xml = localizedTextValue({localizedTextOf(old.xml).locale, text});
    return datum;
}

Datum rangeDatum(Codec& codec, const QString& low, const QString& high)
{
    Datum range = codec.defaultFor({ua::Range});
    range.items.front().xml = parseDatum(codec, ua::Double, low).xml;
    range.items.back().xml = parseDatum(codec, ua::Double, high).xml;
    return range;
}

Datum withType(Codec& codec, const Datum& datum, const Slot& slot, Node type, Losses& losses)
{
    const bool isArray = datum.kind == Kind::Array || slot.valueRank >= rank::oneOrMore;
    if (datum.kind == Kind::Undecoded)
        lost(codec, datum, slot, losses);
    if (datum.kind == Kind::Null || datum.kind == Kind::Undecoded || (isArray && datum.items.empty())) {
        Datum fresh = codec.defaultFor({type, isArray ? std::max(1, slot.valueRank) : rank::scalar}, type);
        if (isArray && hasFields(codec.model().space, type) && fresh.dimensions.empty())
            fresh.items = {codec.defaultFor({type}, type)};
        return fresh;
    }
    Datum converted = conformed(codec, datum, {type, rank::any, {}, false}, losses);
    if (converted.kind == Kind::Array && slot.allowsSubtypes &&
        builtinOf(codec.model().space, type) == Builtin::ExtensionObject)
        converted.dataType = ua::Structure;
    return converted;
}

void chooseUnionField(Codec& codec, Datum& datum, const QString& name)
{
    const StructureLayout& layout = codec.layoutOf(datum.dataType);
    for (std::size_t i = 0; i < datum.items.size(); ++i) {
        const StructureLayout::Entry& field = layout.fields[i];
        datum.items[i] = field.name != name ? Datum() : codec.defaultFor(field.slot);
        if (const Nodes types = concreteTypesFor(codec.model().space, field.slot);
            field.name == name && datum.items[i].kind == Kind::Null && !types.empty())
            datum.items[i] = codec.defaultFor(field.slot, types.front());
        datum.items[i].fieldName = field.name;
    }
}

Dimensions parseSize(const QString& text)
{
    static const QRegularExpression times(u"[x×*]"_s, QRegularExpression::CaseInsensitiveOption);
    return parseDimensions(QString(text).replace(times, u","_s).toStdString()).value_or(Dimensions());
}

std::size_t insertItem(Codec& codec, Datum& array, const Slot& slot, std::size_t position)
{
    if (array.kind != Kind::Array) {
        const Datum scalar =
            std::exchange(array, codec.defaultFor({slot.dataType, std::max(1, slot.valueRank), {}, slot.allowsSubtypes},
                                                  array.dataType));
        if (scalar.kind != Kind::Null)
            array.items = {scalar};
        position = array.items.size();
    }
    Dimensions size =
        array.dimensions.empty() ? Dimensions{static_cast<std::uint32_t>(array.items.size())} : array.dimensions;
    if (array.items.empty()) {
        size.assign(static_cast<std::size_t>(std::clamp(slot.valueRank, 1, 64)), 1);
        size[0] = 0;
    }
    const std::size_t before = array.items.size();
    ++size[0];
    resizeArray(codec, array, slot, size);
    const std::size_t rowLength = array.items.size() - before;
    const std::size_t start = std::min(before, (position + rowLength - 1) / rowLength * rowLength);
    std::rotate(array.items.begin() + std::ptrdiff_t(start), array.items.begin() + std::ptrdiff_t(before),
                array.items.end());
    return start;
}

void removeItem(Datum& array, std::size_t position)
{
    const std::size_t rowLength = array.dimensions.empty() ? 1 : array.items.size() / array.dimensions[0]--;
    const auto first = array.items.begin() + std::ptrdiff_t(position / rowLength * rowLength);
    array.items.erase(first, first + std::ptrdiff_t(rowLength));
}

QStringList resizeArray(Codec& codec, Datum& array, const Slot& slot, const Dimensions& size)
{
    const double count = std::accumulate(size.begin(), size.end(), 1.0, std::multiplies());
    if (size.empty() || count > mostArrayItems)
        throw Error(tr("Give the size, such as 5 or 2x3, with at most %1 items.").arg(mostArrayItems));
    Dimensions old =
        array.dimensions.empty() ? Dimensions{static_cast<std::uint32_t>(array.items.size())} : array.dimensions;
    old.resize(size.size(), 1);
    const Slot item = childSlot(codec, array, slot, 0);
    const bool repeatsLastType =
        codec.fixedType(item) == Node::None && !array.items.empty() && array.items.back().kind != Kind::Array;
    std::vector<Datum> items(static_cast<std::size_t>(count),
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
    for (const Datum& left : array.items)
        if (!left.isBlank())
            cutOff.append(datumSummary(codec.model(), left));
    array.items = std::move(items);
    array.dimensions = size.size() > 1 ? size : Dimensions();
    return cutOff;
}

Datum arrayFromTable(Codec& codec, const Slot& slot, Node itemType, const QString& table)
{
    const AddressSpace& space = codec.model().space;
    const QList<QStringList> lines = parseTable(table);
    Datum array = codec.defaultFor({slot.dataType, 1, {}, slot.allowsSubtypes}, itemType);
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
                    array.items.push_back(parseDatum(codec, itemType, cells[column]));
                } else if (!cells[column].isEmpty()) {
                    const StructureLayout::Entry& field = codec.layoutOf(itemType).fields[std::size_t(column)];
                    Datum& target = array.items.back().items[std::size_t(column)] =
                        parseDatum(codec, field.slot.dataType, cells[column]);
                    target.fieldName = field.name;
                }
            } catch (const Error& error) {
                throw Error(tr("Row %1, column %2: ").arg(row + 1).arg(column + 1) + error.message());
            }
        }
    }
    if (!hasColumns && !lines.isEmpty() && (slot.valueRank == 2 || (width > 1 && lines.size() > 1)))
        array.dimensions = {static_cast<std::uint32_t>(lines.size()), static_cast<std::uint32_t>(width)};
    return array;
}

Datum conformed(Codec& codec, const Datum& datum, const Slot& slot, Losses& losses)
{
    const AddressSpace& space = codec.model().space;
    if (datum.kind == Kind::Null || datum.kind == Kind::Undecoded)
        return datum;
    const auto valueRank =
        datum.kind != Kind::Array ? rank::scalar : std::max(1, static_cast<std::int32_t>(datum.dimensions.size()));
    const bool isVariant = builtinOf(space, slot.dataType) == Builtin::Variant;
    if (!rankNarrows(valueRank, slot.valueRank) && !(isVariant && !slot.allowsSubtypes) &&
        !(slot.dataType == ua::BaseDataType && slot.valueRank == rank::scalar)) {
        if (datum.kind == Kind::Array && datum.items.size() == 1 && slot.valueRank == rank::scalar)
            return conformed(codec, datum.items[0], slot, losses);
        if (datum.kind == Kind::Array || slot.valueRank > 1)
            return lost(codec, datum, slot, losses);
        return conformed(codec, {.kind = Kind::Array, .dataType = datum.dataType, .items = {datum}}, slot, losses);
    }
    if (datum.kind == Kind::Array) {
        const bool keepsType =
            isVariant && isSubtypeOf(space, datum.dataType, slot.dataType) && datum.dataType != ua::BaseDataType;
        Datum array = codec.defaultFor({keepsType ? datum.dataType : slot.dataType, 1, {}, slot.allowsSubtypes});
        array.dimensions = datum.dimensions;
        array.xml.isNil = datum.xml.isNil;
        for (const Datum& item : datum.items) {
            array.items.push_back(conformed(codec, item, childSlot(codec, array, slot, 0), losses));
            array.items.back().fieldName.clear();
        }
        return array;
    }
    const bool fitsAsItIs =
        isSubtypeOf(space, datum.dataType, slot.dataType) && (slot.allowsSubtypes || datum.dataType == slot.dataType);
    const Node type =
        fitsAsItIs && (isVariant || datum.kind == Kind::Structure) ? datum.dataType : codec.fixedType(slot);
    if (type == Node::None || hasFields(space, type) != (datum.kind == Kind::Structure))
        return lost(codec, datum, slot, losses);
    if (datum.kind == Kind::Structure)
        return conformedStructure(codec, datum, type, losses);
    const Builtin builtin = builtinNamed(datum.xml.name);
    if (builtinOf(space, type) == builtin && !isEnumeration(space, type))
        return {Kind::Scalar, type, datum.xml};
    if (datum.xml.isNil && datum.isBlank() && builtinOf(space, type) == builtin)
        return {Kind::Scalar, type, datum.xml};
    try {
        Datum converted = parseDatum(codec, type, scalarText(codec.model(), builtin, datum.xml));
        // An enumeration's value may be given by its name, which is then no loss.
        if (!datum.isBlank() && !isEnumeration(space, type) && !convertsExactly(codec, datum, converted))
            losses.altered.append(
                tr("%1, which becomes %2").arg(lossText(codec.model(), datum), datumSummary(codec.model(), converted)));
        return converted;
    } catch (const Error&) {
        return lost(codec, datum, slot, losses);
    }
}

} // namespace uasmith
