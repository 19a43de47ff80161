#pragma once

#include "model/nodeset/xml_scope.h"

namespace uasmith {

/// The content of the element that starts at `offset`, as XML that means the same wherever it is put: its text as it
/// stands, with corrections, and with the declarations of `scope` that it may use added to its outermost elements.
/// `scope` is the one inside the element.
std::string portableContent(const SourceText& source, std::uint32_t offset, const XmlScope& scope);

/// The same for well-formed content. Declarations that `destination` has as well are left out.
std::string withDeclarations(const std::string& content, const XmlScope& scope, const XmlScope* destination = nullptr);

/// The reverse, for content that is put where `destination` holds: without the declarations that it need not repeat.
std::string withoutDeclarations(const std::string& content, const XmlScope& destination);

/// Why a text cannot be the content of an element; empty if it can.
QString contentFault(std::string_view content);

} // namespace uasmith
