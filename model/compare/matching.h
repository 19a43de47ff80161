#pragma once

#include "model/nodeset/model.h"

namespace uasmith {

class FactReader;

/// Which node of a newer model continues which node of an older one.
class Matching {
public:
    Matching(const Model& older, const Model& newer);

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

private:
    void pairThoseInPlace(const Model& older, const Model& newer);
    void pairBy(const Model& older, const Model& newer, QString (*keyOf)(const FactReader&, Node));
    void pair(Node old, Node node);

    Nodes m_oldNodes;
    Nodes m_newNodes;
    // By handle.
    Nodes m_withSameId;
    Nodes m_newOf;
    Nodes m_oldOf;
};

} // namespace uasmith
