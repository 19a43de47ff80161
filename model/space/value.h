#pragma once

#include "model/space/ids.h"

#include <optional>
#include <string>
#include <variant>

namespace uasmith {

inline constexpr std::string_view typesXmlNamespace = "http://opcfoundation.org/UA/2008/02/Types.xsd";

/// An id inside a value that no loaded file mentions anywhere else.
struct UnlistedId {
    Namespace ns = Namespace::Core;
    std::string identifier; ///< Such as `i=5`.

    bool operator==(const UnlistedId&) const = default;
};

/// A value in the shape of its XML encoding (Part 6 §5.3), which holds it without loss even if its type is unknown.
/// Literals stay as written. Ids and namespaces are resolved, so a value can move between files.
struct Value {
    std::string name;
    std::string text;
    std::vector<Value> children;
    std::string xmlNamespace;                                       ///< Empty for the core's Types.xsd.
    std::variant<std::monostate, Node, UnlistedId, Namespace> link; ///< Stands in place of the text.
    std::string subtype;                                            ///< The local name in `xsi:type`.
    std::string subtypeNamespace;
    bool isNil = false;
    bool isMarkup = false; ///< The text is the XML content of an XmlElement.
    bool isMisplaced =
        false; ///< As read, the outermost element is not in Types.xsd, though it can only have been meant to be.

    bool operator==(const Value&) const = default;

    const Value* child(std::string_view childName) const
    {
        const auto found = std::ranges::find(children, childName, &Value::name);
        return found == children.end() ? nullptr : &*found;
    }

    std::string childText(std::string_view childName) const
    {
        const Value* found = child(childName);
        return found ? found->text : std::string();
    }
};

using OptionalValue = std::optional<Value>;

/// Calls `visit` for a value and everything inside it.
template <class Part, class Visit>
void forEachPart(Part& value, const Visit& visit)
{
    visit(value);
    for (auto& child : value.children)
        forEachPart(child, visit);
}

} // namespace uasmith
