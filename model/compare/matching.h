#pragma once

#include "model/nodeset/model.h"

namespace uasmith {

class FactReader;

/// Which node of a newer model continues which node of an older one.
class Matching {
public:
    /// What to go by if a node has got another path, and a new node its old one.
    enum class Trust : std::uint8_t { Paths, Ids };

    Matching(const Model& older, const Model& newer, Trust trust = Trust::Paths);

    /// The nodes that were matched: those that an export would write, parents first.
    const Nodes& oldNodes() const { return m_oldNodes; }
    const Nodes& newNodes() const { return m_newNodes; }
    /// None for a node that was removed.
    Node newOf(Node old) const { return m_newOf[std::size_t(old)]; }
    /// None for a node that was added.
    Node oldOf(Node node) const { return m_oldOf[std::size_t(node)]; }
    /// The newer model's node with the id of an old one, whether it continues it or not. It knows the nodes of required
    /// models too.
    Node withSameId(Node old) const { return m_withSameId[std::size_t(old)]; }

    /// Makes the older model's reader spell each node as the newer one's spells its counterpart.
    void alignSpellings(FactReader& oldKeys, const FactReader& newKeys) const;
    /// Whether a node is unedited, written with the same bytes, and linked with the same nodes. Most are.
    bool isPlainlySame(Node old, Node node) const;

private:
    void pairThoseInPlace();
    void pairBy(QString (*keyOf)(const FactReader&, Node));
    void pairRenamed();
    void pairByNameOrId();
    Node unpairedNamesakeOf(Node old) const;
    void pair(Node old, Node node);

    const Model& m_older;
    const Model& m_newer;
    bool m_readsAlike = false; ///< The same text means the same in both files.
    Nodes m_oldNodes;
    Nodes m_newNodes;
    // By handle.
    Nodes m_withSameId;
    Nodes m_newOf;
    Nodes m_oldOf;
};

} // namespace uasmith
