#pragma once

#include "model/base/text.h"

#include <set>

// An entry is an element directly below the root of a .bsd or .xsd that has a name.
namespace uasmith {

using EntryNames = std::set<std::string>;

/// As xmlName() gives them. Nothing if the schema is not well-formed.
std::optional<EntryNames> entryNamesOf(const QByteArray& schema);

/// The schema with the donor's entries of these names in place of its own, and with the donor's imports. A name that
/// the donor lacks is thereby removed. All else stays byte for byte. Both must be well-formed.
QByteArray withEntriesOf(const QByteArray& donor, const EntryNames& names, const QByteArray& schema);

/// Whether an entry that is not among `except` names this one as a type.
bool isEntryUsed(const QByteArray& schema, const std::string& name, const EntryNames& except);

} // namespace uasmith
