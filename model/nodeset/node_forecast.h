#pragma once

#include "model/nodeset/layout.h"

namespace uasmith {

/// Tells where a file's nodes stand before the whole file is scanned, so that reading them can begin at once. It
/// assumes that the XML needs no correction and that only nodes follow the head.
class NodeForecast {
public:
    /// `head` is that of scanHead(), with a root and a node.
    NodeForecast(const SourceText& source, const Layout& head);

    /// The next nodes, up to the last plain one of the stretch. Nothing from the first element on that is no node.
    /// Throws FileError.
    std::optional<std::span<const Span>> nodesUpTo(const PlainStretch& stretch);
    /// Whether the scan has confirmed the assumptions, and all the nodes that were given.
    bool agreesWith(const Layout& whole) const;
    std::size_t givenCount() const { return m_nodes.size(); }

private:
    /// Adds the nodes that begin before the offset.
    void scanUpTo(std::uint32_t offset);

    const SourceText& m_source;
    std::size_t m_sectionCount;
    std::uint32_t m_position; ///< Between two children of the root.
    std::vector<Span> m_nodes;
    bool m_hasEnded = false;
};

} // namespace uasmith
