#pragma once

#include "model/compare/aspect.h"
#include "model/values/datum.h"

namespace uasmith {

/// One thing that a file says about a node, in a spelling that does not depend on how the file is written.
struct Fact {
    enum class Kind : std::uint8_t {
        Plain,    ///< A change of it is compatible.
        Contract, ///< Any change of it breaks.
        Abstract,
        TypeDefinition,
        Supertype,
        Parent,
        Interface
    };

    Aspect aspect;
    FactValue value;
    QString key;  ///< Equal exactly if the meaning is.
    QString text; ///< For people.
    Kind kind = Kind::Plain;
    Node other = Node::None; ///< The far end of a reference.
};

/// Spells the nodes of one of two models that are compared.
class FactReader {
public:
    explicit FactReader(const Model& model) : m_model(model), m_space(model.space), m_codec(model) {}

    /// The NodeId. The model's own namespace has no URI in it, so that a new URI is one change and not thousands.
    QString idKey(Node node) const;
    /// The class and the browse names from the top down.
    QString pathKey(Node node) const;
    /// Makes every mention of a renumbered node equal to one of its counterpart.
    void spellAs(Node node, const QString& key) { m_spellings.emplace(node, key); }
    std::vector<Fact> factsOf(Node node);
    /// Those that are not about references.
    std::vector<Fact> attributeFactsOf(Node node);

private:
    /// Clients do not rely on the names of an option set's bits.
    enum class FieldList : std::uint8_t { Fields, Bits, Arguments };
    QString key(Node node) const;
    QString key(Namespace ns) const;
    QString key(QualifiedName name) const;
    QString key(const XmlValue& value) const;
    QString key(const DecodedValue& decoded) const;
    QString keyAsWritten(const XmlValue& value) const;
    std::pair<QString, QString> spell(const AttributeValue& value) const;
    void addFields(std::vector<Fact>& facts, FieldList list, const std::vector<DataTypeField>& fields) const;
    void addReferences(std::vector<Fact>& facts, Node node) const;

    const Model& m_model;
    const AddressSpace& m_space;
    Codec m_codec;
    std::unordered_map<Node, QString> m_spellings;
};

} // namespace uasmith
