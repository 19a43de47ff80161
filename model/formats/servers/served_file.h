#pragma once

#include "model/formats/servers/stack_loader.h"
#include "model/formats/servers/supplement.h"
#include "model/formats/servers/targets.h"
#include "model/formats/servers/verdict.h"

namespace uasmith {

/// What the files of one export for a stack share.
struct Deployment {
    const Model& original;
    const Target& target;
    const StackRelease& release;
    std::unique_ptr<StackLoader> loader;
    Supplement supplement = {};
    std::set<QString> suppliedNodes = {}; ///< The portable ids of those that are not in the XML.
    Findings obstacles = {};              ///< About the original model.
    QStringList changes = {};
};

/// One file of an export, read as the server will have it: on the server's core and the files before it. It divides
/// what the file says between the XML and the supplement.
class ServedFile {
public:
    enum class Role : std::uint8_t { Required, Exported };

    ServedFile(Deployment& deployment, Model& served, QString name, Role role);

    /// The XML for the stack's loader. It leaves the model as that says.
    QByteArray adaptedXml();
    /// NodeIds.csv, and Types.bsd and Types.xsd if there are DataTypes. Call it before adaptedXml().
    std::map<QString, QByteArray> tables();

    // For a StackLoader.

    const Model& model;
    const AddressSpace& space;
    Codec codec;

    const StackRelease& release() const { return m_deployment.release; }
    /// In the order of the XML, where parents come first.
    const Nodes& nodes() const { return m_nodes; }
    /// For nodes of this file.
    bool isBefore(Node left, Node right) const
    {
        return m_positions[std::size_t(left)] < m_positions[std::size_t(right)];
    }
    /// Whether the loader gets to know the node: from the core or some XML.
    bool isInXml(Node node) const { return m_places[std::size_t(node)] == Place::Xml; }
    /// Those that this file states and that a server can have.
    const std::vector<Reference>& references() const { return m_references; }
    void set(NodeData& data, Attribute attribute, AttributeValue value)
    {
        data.set(attribute, std::move(value), m_served.space.strings());
    }
    QualifiedName qualifiedName(Namespace ns, const QString& text) { return m_served.space.qualifiedName(ns, text); }
    /// Has the supplement set the attribute to what the model says.
    void supply(Node node, AttributeId attribute);
    /// Counts the node under a line of the export's list of changes.
    void note(const QString& change, Node node = Node::None);
    void report(Obstacle obstacle, Node node, const QString& message, const std::optional<Reference>& reference = {});

private:
    enum class Place : std::uint8_t {
        Nowhere,
        Absent, ///< It is of the server's core, but the stack leaves it out.
        Xml,
        Supplement
    };

    /// A server cannot have a node without its type definition or supertype, or a reference without its ReferenceType.
    enum class Need : std::uint8_t { Type, Mentioned };

    struct Noted {
        std::size_t count = 0;
        QString example;
    };

    void placeOtherNodes();
    /// Has the supplement add a node that is Absent, with its parents. Does nothing for any other.
    void restore(Node node);
    void dropNodesWithoutId();
    void collectReferences();
    bool canServe(const Reference& reference);
    /// Reports a node that the original model has and the server lacks. False if the original lacks it too.
    bool reportAbsent(Node user, Node absent, Need need, const std::optional<Reference>& reference = {});
    void checkDataTypes(Node node);
    bool staysInXml(Node node);
    void placeNodes();
    void placeReferences();
    /// False if the XML is to have no value.
    bool placeValue(Node node);
    NodeData plainData(Node node);
    Header adaptedHeader(const Nodes& nodes);
    void listChanges();

    /// The same node in the model that is exported.
    Node inOriginal(Node node);

    Deployment& m_deployment;
    StackLoader& m_loader;
    Model& m_served;
    QString m_name;
    Role m_role;
    Nodes m_nodes;
    std::vector<std::uint32_t> m_positions;
    std::vector<Place> m_places;
    std::vector<Reference> m_references;
    std::vector<Reference> m_leftOut; ///< Of the XML.
    std::set<Node> m_required;
    /// The exported model's nodes with a taken id, by the first that has it and by their names.
    std::map<std::pair<Node, std::string_view>, Node> m_furtherOriginals;
    std::map<QString, Noted> m_noted;
};

} // namespace uasmith
