#pragma once

#include "model/values/datum.h"

namespace uasmith {

/// Arrays and matrices that the editor makes have at most this many items.
inline constexpr std::size_t maxArrayItems = 1'000'000;

/// The slot of one item or field of a DecodedValue that stands in `slot`.
ValueType childValueType(Codec& codec, const DecodedValue& parent, const ValueType& valueType, std::size_t index);

/// The DataTypes among which the user chooses for a slot; one if there is no choice.
Nodes concreteTypesFor(const AddressSpace& space, const ValueType& valueType);

/// What is shown and edited for a scalar: an enumeration's name, the names of an option set's bits, or the literal.
QString decodedText(const Model& model, const DecodedValue& decoded);
/// One line about any DecodedValue.
QString valueSummary(const Model& model, const DecodedValue& decoded);
/// The reverse of datumText(), for a type with a text form, an option set, or EUInformation by its unit. Throws Error.
DecodedValue parseValue(Codec& codec, Node type, const QString& text);
bool isTypedAsText(const AddressSpace& space, Node type);

/// parseDatum(), keeping the locale of the text that it replaces.
DecodedValue retyped(Codec& codec, const DecodedValue& old, Node type, const QString& text);
DecodedValue rangeValue(Codec& codec, const QString& low, const QString& high);
struct Losses;
/// The value in another of the types that its slot allows, as far as it carries over.
DecodedValue withType(Codec& codec, const DecodedValue& decoded, const ValueType& valueType, Node type, Losses& losses);
void chooseUnionField(Codec& codec, DecodedValue& decoded, const QString& name);

bool isBitSet(const DecodedValue& optionSet, std::int64_t bit);
void setBit(Codec& codec, DecodedValue& optionSet, std::int64_t bit, bool isSet);

/// `5`, `2x3` or `2, 3`; empty if it is neither.
Dimensions parseSize(const QString& text);
/// In a matrix these insert and remove a whole row. A scalar or no value first becomes an array.
/// Gives the position of the first new item.
std::size_t insertItem(Codec& codec, DecodedValue& array, const ValueType& valueType, std::size_t position);
void removeItem(DecodedValue& array, std::size_t position);
/// Items keep their indexes; new ones are the default. Gives those that are cut off and held more than a default.
/// Throws Error beyond the limit.
QStringList resizeArray(Codec& codec, DecodedValue& array, const ValueType& valueType, const Dimensions& size);
/// Text from a spreadsheet: a line for each item. Columns are the fields of a structure, or the second dimension.
/// Throws Error that names the cell.
DecodedValue arrayFromTable(Codec& codec, const ValueType& valueType, Node itemType, const QString& table);

/// What a value could not keep when it was made to fit.
struct Losses {
    QStringList dropped; ///< Replaced by the default. What was only a default itself is not named.
    QStringList altered; ///< Converted, but not exactly, such as a Double that was rounded to a Float.

    QStringList all() const { return dropped + altered; }
};

/// Makes a DecodedValue fit a slot as that is now, by the names of fields and the text of scalars. What is Undecoded
/// stays.
DecodedValue conformed(Codec& codec, const DecodedValue& decoded, const ValueType& valueType, Losses& losses);

/// Calls `visit` for a DecodedValue and everything inside it, the inner ones first.
template <class Visit>
void forEachPart(DecodedValue& decoded, const Visit& visit)
{
    for (DecodedValue& item : decoded.items)
        forEachPart(item, visit);
    visit(decoded);
}

} // namespace uasmith
