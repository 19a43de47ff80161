#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <string_view>
#include <vector>

namespace uasmith {

/// A dense handle. Every NodeId that is mentioned has one, defined or not, and it outlives deletion and renumbering.
enum class Node : std::uint32_t { None = 0 };
using Nodes = std::vector<Node>;

/// An interned text.
enum class Symbol : std::uint32_t { Empty = 0 };

/// An interned namespace URI. This is not a file's namespace index.
enum class Namespace : std::uint16_t { Core = 0 };

/// One of the loaded files.
enum class FileId : std::uint16_t { Edited = 0 };

inline constexpr std::string_view coreUri = "http://opcfoundation.org/UA/";

/// Remote (`svr=`) and Malformed ids keep their whole text, so that they can be shown and saved.
enum class IdKind : std::uint8_t { Numeric, String, Guid, Opaque, Remote, Malformed };

struct NodeId {
    Namespace ns = Namespace::Core;
    IdKind kind = IdKind::Numeric;
    std::uint32_t value = 0; ///< The number, or the Symbol of the text.

    std::uint64_t key() const { return std::uint64_t(ns) << 40 | std::uint64_t(kind) << 32 | value; }
    bool operator==(const NodeId&) const = default;
};

struct QualifiedName {
    Namespace ns = Namespace::Core;
    Symbol text = Symbol::Empty;

    std::uint64_t key() const { return std::uint64_t(ns) << 32 | std::uint64_t(text); }
    auto operator<=>(const QualifiedName&) const = default;
};

/// Missing stands for a node that is mentioned but not defined by any loaded file.
enum class NodeClass : std::uint8_t {
    Missing,
    Object,
    Variable,
    Method,
    View,
    ObjectType,
    VariableType,
    DataType,
    ReferenceType
};

inline constexpr NodeClass allNodeClasses[] = {NodeClass::Object,   NodeClass::Variable,     NodeClass::Method,
                                               NodeClass::View,     NodeClass::ObjectType,   NodeClass::VariableType,
                                               NodeClass::DataType, NodeClass::ReferenceType};

constexpr bool isType(NodeClass nodeClass)
{
    return nodeClass >= NodeClass::ObjectType;
}

constexpr bool hasValue(NodeClass nodeClass)
{
    return nodeClass == NodeClass::Variable || nodeClass == NodeClass::VariableType;
}

/// The class of the type definition of an Object or Variable.
constexpr NodeClass typeClassOf(NodeClass instanceClass)
{
    return instanceClass == NodeClass::Variable ? NodeClass::VariableType : NodeClass::ObjectType;
}

constexpr std::string_view className(NodeClass nodeClass)
{
    constexpr std::string_view names[] = {"Missing",    "Object",       "Variable", "Method",       "View",
                                          "ObjectType", "VariableType", "DataType", "ReferenceType"};
    return names[static_cast<int>(nodeClass)];
}

constexpr NodeClass classNamed(std::string_view name)
{
    for (const NodeClass nodeClass : allNodeClasses)
        if (className(nodeClass) == name)
            return nodeClass;
    return NodeClass::Missing;
}

struct Reference {
    Node source = Node::None;
    Node type = Node::None;
    Node target = Node::None;

    auto operator<=>(const Reference&) const = default;
};

template <class Range, class Item>
bool contains(const Range& range, const Item& item)
{
    return std::find(std::begin(range), std::end(range), item) != std::end(range);
}

/// For short lists whose order matters.
template <class Item>
void appendOnce(std::vector<Item>& items, const Item& item)
{
    if (!contains(items, item))
        items.push_back(item);
}

} // namespace uasmith
