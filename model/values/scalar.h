#pragma once

#include "model/nodeset/model.h"
#include "model/nodeset/strict_parser.h"
#include "model/types/builtin.h"
#include "model/values/literal.h"

namespace uasmith {

/// Whether one line of text can stand for a value of this type.
bool hasTextForm(Builtin builtin);

/// Reads what a person types. The result is named after the built-in type. Throws Error, saying what is expected.
/// A NodeId is a path or an id; a QualifiedName may lead with a namespace's label; a ByteString is hexadecimal.
XmlValue parseScalar(const Model& model, Builtin builtin, const QString& text);
/// The reverse of parseScalar().
QString scalarText(const Model& model, Builtin builtin, const XmlValue& value);

/// A number as people type it: with a decimal point, or with a decimal comma where that cannot separate thousands.
/// Nothing if it is not a number. Throws Error if it could be two.
std::optional<double> parseTypedNumber(const QString& text);

/// One line about any value, for tables.
QString valueSummary(const Model& model, const XmlValue& value, Node dataType);

XmlValue localizedTextValue(const LocalizedText& text, std::string name = "LocalizedText");
LocalizedText localizedTextOf(const XmlValue& value);
XmlValue nodeIdValue(Node node, std::string name = "NodeId");
/// None if the id is null or no loaded file mentions it.
Node nodeOf(const XmlValue& nodeIdValue);
/// Whether an `Identifier` element holds a NodeId other than the null one, be that node loaded or not.
bool namesSomeNode(const XmlValue& identifier);

} // namespace uasmith
