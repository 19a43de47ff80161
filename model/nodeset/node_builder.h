#pragma once

#include "model/nodeset/id_reader.h"
#include "model/nodeset/model.h"

namespace uasmith {

/// Puts the nodes of a file into the address space, one after the other, whichever way their text was taken apart.
class NodeBuilder {
public:
    NodeBuilder(Model& model, NodeSetFile& file, FileId fileId, IdReader& ids);

    /// False if the node is to be passed over, since a file that counts more has defined it.
    bool begin(NodeId id, NodeClass nodeClass, Span span);
    NodeData& data() { return m_data; }
    /// One that XML holds as an attribute.
    void setAttribute(const AttributeInfo& info, std::string_view text);
    void addReference(Node type, Node otherEnd, Direction direction);
    void endReferences();
    void end();

    /// Whether the namespace indexes inside the node's Value must be looked at.
    bool mayUseIndexesInValue(Node dataType) const { return m_fileId == FileId::Edited && dataType > ua::DateTime; }
    /// The namespaces of the nodes, the fullest first.
    std::vector<Namespace> populated() const;

private:
    AddressSpace& m_space;
    const NodeSetFile& m_file;
    FileId m_fileId;
    IdReader& m_ids;
    std::vector<Reference>* m_loadedReferences;
    std::vector<std::size_t> m_counts; ///< By Namespace.

    Node m_node = Node::None;
    NodeData m_data;
    std::vector<Reference> m_listed;
    bool m_wasAnyMentioned = false; ///< One of the listed references, by an earlier node.
};

} // namespace uasmith
