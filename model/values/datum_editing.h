#pragma once

#include "model/values/datum.h"

namespace uasmith {

/// Arrays and matrices that the editor makes have at most this many items.
inline constexpr std::size_t mostArrayItems = 1'000'000;

/// The slot of one item or field of a Datum that stands in `slot`.
Slot childSlot(Codec& codec, const Datum& parent, const Slot& slot, std::size_t index);

/// The DataTypes among which the user chooses for a slot; one if there is no choice.
Nodes concreteTypesFor(const AddressSpace& space, const Slot& slot);

/// What is shown and edited for a scalar: an enumeration's name, the names of an option set's bits, or the literal.
QString datumText(const Model& model, const Datum& datum);
/// One line about any Datum.
QString datumSummary(const Model& model, const Datum& datum);
/// The reverse of datumText(), for a type with a text form, an option set, or EUInformation by its unit. Throws Error.
Datum parseDatum(Codec& codec, Node type, const QString& text);
bool isTypedAsText(const AddressSpace& space, Node type);

/// parseDatum(), keeping the locale of the text that it replaces.
Datum retyped(Codec& codec, const Datum& old, Node type, const QString& text);
Datum rangeDatum(Codec& codec, const QString& low, const QString& high);
struct Losses;
/// The value in another of the types that its slot allows, as far as it carries over.
Datum withType(Codec& codec, const Datum& datum, const Slot& slot, Node type, Losses& losses);
void chooseUnionField(Codec& codec, Datum& datum, const QString& name);

bool isBitSet(const Datum& optionSet, std::int64_t bit);
void setBit(Codec& codec, Datum& optionSet, std::int64_t bit, bool isSet);

/// `5`, `2x3` or `2, 3`; empty if it is neither.
Dimensions parseSize(const QString& text);
/// In a matrix these insert and remove a whole row. A scalar or no value first becomes an array.
/// Gives the position of the first new item.
std::size_t insertItem(Codec& codec, Datum& array, const Slot& slot, std::size_t position);
void removeItem(Datum& array, std::size_t position);
/// Items keep their indexes; new ones are the default. Gives those that are cut off and held more than a default.
/// Throws Error beyond the limit.
QStringList resizeArray(Codec& codec, Datum& array, const Slot& slot, const Dimensions& size);
/// Text from a spreadsheet: a line for each item. Columns are the fields of a structure, or the second dimension.
/// Throws Error that names the cell.
Datum arrayFromTable(Codec& codec, const Slot& slot, Node itemType, const QString& table);

/// What a value could not keep when it was made to fit.
struct Losses {
    QStringList dropped; ///< Replaced by the default. What was only a default itself is not named.
    QStringList altered; ///< Converted, but not exactly, such as a Double that was rounded to a Float.

    QStringList all() const { return dropped + altered; }
};

/// Makes a Datum fit a slot as that is now, by the names of fields and the text of scalars. What is Undecoded stays.
Datum conformed(Codec& codec, const Datum& datum, const Slot& slot, Losses& losses);

/// Calls `visit` for a Datum and everything inside it, the inner ones first.
template <class Visit>
void forEachDatum(Datum& datum, const Visit& visit)
{
    for (Datum& item : datum.items)
        forEachDatum(item, visit);
    visit(datum);
}

} // namespace uasmith
