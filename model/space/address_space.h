#pragma once

#include "model/base/text.h"
#include "model/space/id_text.h"
#include "model/space/namesakes.h"
#include "model/space/namespace_table.h"
#include "model/space/node_data.h"
#include "model/space/node_index.h"
#include "model/space/reference_store.h"

#include <ranges>
#include <unordered_map>

namespace uasmith {

/// A change of a node's id. Applying it turns it into its own reverse.
struct Renumbering {
    Node node = Node::None;
    NodeId id;
    bool ownsId = true;          ///< False for the second of two nodes with one id.
    Node successor = Node::None; ///< Takes over the id that the node gives up.
};

/// The nodes and references of the edited file and of the models it requires.
class AddressSpace {
public:
    AddressSpace();

    StringPool& strings() { return m_strings; }
    const StringPool& strings() const { return m_strings; }
    std::string_view text(Symbol symbol) const { return m_strings.text(symbol); }
    QualifiedName qualifiedName(Namespace ns, const QString& text)
    {
        return {ns, m_strings.intern(text.toStdString())};
    }

    const NamespaceTable& namespaces() const { return m_namespaces; }
    Namespace internNamespace(std::string_view uri) { return m_namespaces.intern(uri); }
    std::optional<Namespace> findNamespace(std::string_view uri) const { return m_namespaces.find(uri); }
    const std::string& uri(Namespace ns) const { return m_namespaces.uri(ns); }
    void swapUri(Namespace ns, std::string& uri) { m_namespaces.swapUri(ns, uri); }
    std::size_t namespaceCount() const { return m_namespaces.size(); }

    NodeId makeId(Namespace ns, const Identifier& identifier);
    std::optional<NodeId> findId(Namespace ns, const Identifier& identifier) const;
    Node intern(NodeId id);
    Node find(NodeId id) const { return m_index.find(id); }
    /// A handle for a second node with a taken id. Looking the id up still gives the first.
    Node addDuplicate(NodeId id);
    /// Gets the memory for so many more nodes. Any thread may call it while another adds them.
    void expectNodes(std::size_t count);
    void renumber(Renumbering& change);
    /// The id that the files' text gives the node, whatever it has been changed to since; and the reverse.
    NodeId idAsRead(Node node) const;
    Node findAsRead(NodeId id) const;
    Nodes renumberedNodes() const;

    NodeId id(Node node) const { return record(node).id(); }
    /// The handle that a node of another address space has here; None if its id is not mentioned.
    Node counterpartOf(const AddressSpace& other, Node node) const;
    /// Such as `i=5`.
    std::string identifierText(NodeId id) const;
    /// Such as `nsu=URI;i=5`, which means the same in every file.
    QString portableId(Node node) const;

    const NodeData& operator[](Node node) const { return m_data[static_cast<std::uint32_t>(node)]; }
    void swapData(Node node, NodeData& data);
    NodeClass classOf(Node node) const { return record(node).nodeClass; }
    bool exists(Node node) const { return classOf(node) != NodeClass::Missing; }
    /// Defined by the edited file.
    bool isOwn(Node node) const { return record(node).isOwn; }
    std::string_view nameOf(Node node) const { return text((*this)[node].browseName.text); }
    AttributeValue attribute(Node node, Attribute attribute) const { return (*this)[node].get(attribute, m_strings); }
    template <class Type>
    Type get(Node node, Attribute which) const
    {
        return std::get<Type>(attribute(node, which));
    }

    /// Every handle, missing nodes included.
    std::uint32_t handleCount() const { return m_records.size(); }
    Nodes ownNodes() const;
    Nodes types() const;
    /// In any namespace, by handle.
    Nodes typesNamed(Symbol text) const;
    const Namesakes& namesakes() const { return m_namesakes; }

    const ReferenceStore& references() const { return m_references; }
    ReferenceStore::Range outgoing(Node node, ReferenceGroup referenceGroup = ReferenceGroup::Structure) const
    {
        return m_references.of(node, Direction::Forward, referenceGroup);
    }
    ReferenceStore::Range incoming(Node node, ReferenceGroup referenceGroup = ReferenceGroup::Structure) const
    {
        return m_references.of(node, Direction::Inverse, referenceGroup);
    }
    /// Of both ReferenceGroups.
    std::vector<Reference> referencesOf(Node node, Direction direction) const;
    /// Both directions; a reference of a node to itself comes twice.
    std::vector<Reference> referencesOf(Node node) const;
    bool has(const Reference& reference) const { return m_references.writtenOn(reference).exists(); }
    void swapWrittenOn(const Reference& reference, WrittenOn& writtenOn);
    void forget(const Reference& reference, ReferenceStore::RingEnds earlier)
    {
        m_references.forget(reference, earlier);
    }
    void swapOrder(std::vector<Reference>& order) { m_references.swapOrder(order); }
    /// Adds to what is stated already.
    void state(const Reference& reference, WrittenOn writtenOn);

    /// Each is the first one, if a faulty node has several.
    Node supertype(Node type) const { return record(type).supertype; }
    Node typeDefinition(Node node) const { return record(node).typeDefinition; }
    Node modellingRule(Node node) const { return record(node).modellingRule; }

private:
    /// What is asked most often, apart from the NodeData so that a pass over all nodes reads little memory.
    struct Record {
        // The parts of the NodeId, with three more members in place of its padding.
        std::uint32_t idValue = 0;
        Namespace ns = Namespace::Core;
        IdKind idKind : 4 = IdKind::Numeric;
        bool isOwn : 1 = false;
        bool isListedType : 1 = false;
        NodeClass nodeClass = NodeClass::Missing;
        Node supertype = Node::None;
        Node typeDefinition = Node::None;
        Node modellingRule = Node::None;

        NodeId id() const { return {ns, idKind, idValue}; }
        void setId(NodeId id)
        {
            ns = id.ns;
            idKind = id.kind;
            idValue = id.value;
        }
    };

    Record& record(Node node) { return m_records[static_cast<std::uint32_t>(node)]; }
    const Record& record(Node node) const { return m_records[static_cast<std::uint32_t>(node)]; }
    void updateRecord(const Reference& changed);

    StringPool m_strings;
    NamespaceTable m_namespaces;
    StableVector<Record> m_records;
    StableVector<NodeData> m_data;
    NodeIndex m_index;
    std::unordered_map<Node, NodeId> m_idsAsRead;
    QHash<std::uint64_t, Node> m_indexAsRead;
    Nodes m_everTypes;
    Namesakes m_namesakes;
    ReferenceStore m_references;
};

} // namespace uasmith
