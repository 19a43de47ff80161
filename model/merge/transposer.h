#pragma once

#include "model/edit/transaction.h"

namespace uasmith {

/// Puts what another version of a model says into the handles, namespaces and symbols of the edited one.
class Transposer {
public:
    Transposer(const Model& from, Transaction& transaction);

    /// A node that is not paired stands for the one with its id.
    void pair(Node theirs, Node ours) { m_nodes[std::size_t(theirs)] = ours; }
    Node node(Node theirs);
    NodeId id(NodeId theirs);
    Namespace ns(Namespace theirs);
    QualifiedName name(QualifiedName theirs);
    Reference reference(const Reference& theirs)
    {
        return {node(theirs.source), node(theirs.type), node(theirs.target)};
    }
    AttributeValue attribute(Node theirs, Attribute attribute);
    OptionalXmlValue value(Node theirs);
    ModelEntry entry(ModelEntry theirs);
    /// All of a node, to make it anew.
    NodeData data(Node theirs);

private:
    const Model& m_from;
    Transaction& m_transaction;
    Nodes m_nodes;      ///< By their handle.
    bool m_hasOtherUri; ///< Their own namespace stands for ours, although its URI differs.
    std::map<std::string, std::string> m_xmlNamespaces; ///< Those that differ with the URI.
};

} // namespace uasmith
