#pragma once

#include "model/space/ids.h"

#include <map>
#include <optional>
#include <string>
#include <variant>

namespace uasmith {

inline constexpr std::string_view typesXmlNamespace = "http://opcfoundation.org/UA/2008/02/Types.xsd";

/// Stands for the empty XML namespace, since in a Value the empty text stands for Types.xsd.
inline constexpr std::string_view noXmlNamespace = "(none)";

/// An XML attribute of a value's element other than `xsi:nil` and `xsi:type`. Part 6 gives it no meaning.
struct ValueAttribute {
    std::string name;
    std::string text;
    std::string xmlNamespace;

    bool operator==(const ValueAttribute&) const = default;
};

/// An id inside a value that no loaded file mentions anywhere else.
struct UnlistedId {
    Namespace ns = Namespace::Core;
    std::string identifier; ///< Such as `i=5`.

    bool operator==(const UnlistedId&) const = default;
};

/// A value in the shape of its XML encoding (Part 6 §5.3), which holds it without loss even if its type is unknown.
/// Literals stay as written. Ids and namespaces are resolved, so a value can move between files.
struct XmlValue {
    std::string name; ///< Empty for the Value element itself, where that holds text or several elements.
    std::string text;
    std::vector<XmlValue> children;
    std::string xmlNamespace;                                       ///< Empty for the core's Types.xsd.
    std::variant<std::monostate, Node, UnlistedId, Namespace> link; ///< Stands in place of the text.
    std::string subtype;                                            ///< The local name in `xsi:type`.
    std::string subtypeNamespace;
    std::vector<ValueAttribute> attributes;
    bool isNil = false;
    bool isMarkup = false; ///< The text is XML: the content of an XmlElement, or text mixed with elements.
    bool isMisplaced =
        false; ///< As read, the outermost element is not in Types.xsd, though it can only have been meant to be.

    bool operator==(const XmlValue&) const = default;

    const XmlValue* child(std::string_view childName) const
    {
        const auto found = std::ranges::find(children, childName, &XmlValue::name);
        return found == children.end() ? nullptr : &*found;
    }

    std::string childText(std::string_view childName) const
    {
        const XmlValue* found = child(childName);
        return found ? found->text : std::string();
    }
};

using OptionalXmlValue = std::optional<XmlValue>;

/// What the DataType says about an element whose shape suggests something else.
enum class PartRole : std::uint8_t {
    Plain, ///< Its children are fields, even if they are named like those of a NodeId or a QualifiedName.
    Markup ///< It is an XmlElement.
};
/// By the positions that lead from the outermost element to the part.
using PartRoles = std::map<std::vector<std::size_t>, PartRole>;

/// Calls `visit` for a value and everything inside it.
template <class Part, class Visit>
void forEachPart(Part& value, const Visit& visit)
{
    visit(value);
    for (auto& child : value.children)
        forEachPart(child, visit);
}

} // namespace uasmith
