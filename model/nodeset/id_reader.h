#pragma once

#include "model/nodeset/node_set_file.h"
#include "model/space/address_space.h"

#include <functional>

namespace uasmith {

/// The core type with a given BrowseName, for aliases that a file forgot to declare.
using StandardNames = std::function<std::optional<NodeId>(std::string_view)>;

/// Turns a file's spellings of ids and names into handles while it is read, and notes what is irregular.
class IdReader {
public:
    IdReader(AddressSpace& space, NodeSetFile& file, StandardNames standardNames);

    /// An id or an alias.
    Node node(std::string_view text);
    Node node(NodeId id) { return m_space.intern(id); }
    NodeId id(std::string_view text);
    QualifiedName name(std::string_view text);

    /// Sets the place that notes name.
    void moveTo(std::uint32_t offset, Node node = Node::None)
    {
        m_offset = offset;
        m_node = node;
    }
    Namespace namespaceAt(std::uint16_t index)
    {
        if (index >= m_file.header.listed)
            makeUpNamespace(index);
        return m_file.header.namespaces[index];
    }
    /// A note that repeats an earlier one only adds its node to that.
    void note(ReadNote::Kind kind, const QString& message);

private:
    void makeUpNamespace(std::uint16_t index);
    AddressSpace& m_space;
    NodeSetFile& m_file;
    StandardNames m_standardNames;
    std::uint32_t m_offset = 0;
    Node m_node = Node::None;
    QHash<QString, std::size_t> m_noted;
    QHash<QByteArrayView, Node> m_aliases; ///< A faster view of the file's.
};

/// What an id or alias in a file that has been read stands for. None if nothing outside values mentions it.
Node findAsWritten(const AddressSpace& space, const NodeSetFile& file, std::string_view text);
std::optional<Namespace> namespaceAsWritten(const AddressSpace& space, const NodeSetFile& file, const IdText& id);

} // namespace uasmith
