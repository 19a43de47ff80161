#pragma once

#include "model/nodeset/model.h"

namespace uasmith {

/// Part 3 §8.6. A DataTypeField has all that an Argument has: name, DataType, ValueRank, ArrayDimensions and
/// description.
using Argument = DataTypeField;
using MethodArguments = std::vector<Argument>;

enum class ArgumentList : std::uint8_t { Input, Output };

constexpr std::string_view propertyName(ArgumentList list)
{
    return list == ArgumentList::Input ? "InputArguments" : "OutputArguments";
}

constexpr bool isArgumentListName(std::string_view name)
{
    return name == propertyName(ArgumentList::Input) || name == propertyName(ArgumentList::Output);
}

/// Nothing for an item that is no Argument. An id that is null or unknown gives the DataType None.
std::optional<Argument> argumentOf(const XmlValue& item);
XmlValue argumentValue(const Argument& argument);
MethodArguments argumentsIn(const XmlValue& list);
MethodArguments argumentsOf(const Model& model, Node method, ArgumentList list);

/// Some tools write the ArrayDimensions of an Argument as a text such as `2,3`, and some loaders take that. This gives
/// them the standard's form, and says whether there were any.
bool mendArgumentDimensions(XmlValue& value);

/// `(in Speed: Double, out Result: Int32)`
QString signatureText(const Model& model, Node method);

/// An ExtensionObject around a structure's body. `encoding` is the structure's Default XML Object.
XmlValue extensionObject(const decltype(XmlValue::link)& encoding, XmlValue body);

} // namespace uasmith
