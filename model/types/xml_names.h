#pragma once

#include "model/base/text.h"

#include <set>
#include <vector>

// The names of DataTypes and fields in values and schemas. They are made here and nowhere else.
namespace uasmith {

/// Part 6 §5.1.13, and no character that an XML parser would refuse. Different names may give the same result.
std::string xmlName(const QString& name);

/// An XML name for each, which differs from the others and from those in `taken`, to which they are added.
/// A name that is valid as it stands keeps it; the rest get `_2`, `_3` where they would repeat one.
std::vector<std::string> uniqueXmlNames(const QStringList& names, std::set<std::string>& taken);

/// What version 0.1.0 wrote for a name, as the reader gives it. Files that it saved still have it.
std::string formerXmlName(const QString& name);

} // namespace uasmith
