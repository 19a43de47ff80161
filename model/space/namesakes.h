#pragma once

#include "model/base/stable_vector.h"
#include "model/space/ids.h"

#include <array>

namespace uasmith {

/// Chains the nodes whose BrowseNames have one text, so that a name is found without passing a million siblings.
class Namesakes {
public:
    /// Very many instances may have the name of a type.
    enum class Kind : std::uint8_t { Instance, Type };

    void addNode() { m_links.append(); }
    void expectNodes(std::size_t count) { m_links.expect(count); }
    void insert(Node node, Symbol text, Kind kind);
    void remove(Node node, Symbol text, Kind kind);

    /// In no order. Both give None at the end.
    Node first(Symbol text, Kind kind) const
    {
        return std::size_t(text) < m_firsts.size() ? m_firsts[std::size_t(text)][std::size_t(kind)] : Node::None;
    }
    Node next(Node node) const { return m_links[std::uint32_t(node)].next; }

private:
    struct Link {
        Node previous = Node::None;
        Node next = Node::None;
    };

    std::vector<std::array<Node, 2>> m_firsts; ///< By Symbol.
    StableVector<Link> m_links;
};

} // namespace uasmith
