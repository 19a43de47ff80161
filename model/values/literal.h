#pragma once

#include "model/types/builtin.h"

// The XML literals of the built-in types (Part 6 §5.3.1, XML Schema Part 2 §3.2).
namespace uasmith {

/// Why the literal of a number, Boolean, DateTime, Guid or ByteString is not valid for its type; empty if it is.
QString literalFault(Builtin builtin, std::string_view literal);
/// For a valid literal that the standards would write otherwise, such as `inf`, how they would.
std::optional<std::string> respelled(Builtin builtin, std::string_view literal);

/// What a literal of the type must be, for messages.
QString expectation(Builtin builtin);
/// Without a plus sign and leading zeros; nothing if it is out of the type's range.
std::optional<std::string> integerLiteral(Builtin builtin, std::string_view text);
/// Digits, perhaps with a sign, of any length.
bool isWholeNumber(std::string_view text);
std::optional<QByteArray> bytesOf(std::string_view base64);

} // namespace uasmith
