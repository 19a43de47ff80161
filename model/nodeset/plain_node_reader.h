#pragma once

#include "model/nodeset/node_builder.h"
#include "model/nodeset/plain_nodes.h"

namespace uasmith {

/// Hands the plain nodes of a stretch to the NodeBuilder, in the order of the text.
class PlainNodeReader {
public:
    /// A find of the stretch counts only if it is among `nodes`, and names no namespace that the file does not list.
    PlainNodeReader(const PlainStretch& stretch, std::span<const Span> nodes, const Header& header, StringPool& strings,
                    IdReader& ids, NodeBuilder& builder);

    /// Those of the nodes that it does not read.
    const std::vector<Span>& otherNodes() const { return m_otherNodes; }
    /// All that begin before the offset and have not been read yet.
    void readUpTo(std::uint32_t offset);

private:
    /// What a text of the stretch has been found to stand for.
    struct Meaning {
        Node node = Node::None;
        Symbol text = Symbol::Empty;
        QualifiedName name;
    };

    void read(const PlainNode& node, Span span, std::span<const PlainPart> parts);
    NodeId numericId(PlainPart part);
    Node nodeOf(PlainPart part);
    QualifiedName nameOf(PlainPart part);
    Symbol localizedText(PlainPart part, std::string_view locale);
    std::string_view textOf(PlainPart part) const { return m_stretch.texts[part.value]; }

    const PlainStretch& m_stretch;
    StringPool& m_strings;
    IdReader& m_ids;
    NodeBuilder& m_builder;
    std::vector<Span> m_otherNodes;
    std::vector<bool> m_counts;      ///< For each find of the stretch.
    std::size_t m_next = 0;          ///< In the stretch.
    std::vector<Meaning> m_meanings; ///< Of its texts.
};

} // namespace uasmith
