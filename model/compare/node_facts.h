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
    QString fullText = {};   ///< Where `text` is only a summary.
};

/// Spells the nodes of one of two models that are compared.
class FactReader {
public:
    /// `other` is the model that it is compared with.
    FactReader(const Model& model, const Model& other);
    explicit FactReader(const Model& model) : FactReader(model, model) {}

    /// The NodeId. If the model has got a new URI, that is left out, so that it is one change and not thousands.
    QString idKey(Node node) const;
    /// The class and the browse names from the top down.
    QString pathKey(Node node) const;
    /// Makes every mention of a renumbered node equal to one of its counterpart.
    void spellAs(Node node, const QString& key) { m_spellings.emplace(node, key); }
    std::vector<Fact> factsOf(Node node);
    /// Those that are not about references.
    std::vector<Fact> attributeFactsOf(Node node);

    /// What the file says outside its nodes.
    std::vector<Fact> headerFacts() const;
    /// Equal exactly if the values of two nodes mean the same.
    QString valueKey(Node node);
    QString key(const XmlValue& value) const;
    /// The key of an attribute's value, and its text for people.
    std::pair<QString, QString> spell(const AttributeValue& value) const;

private:
    /// Clients do not rely on the names of an option set's bits.
    enum class FieldList : std::uint8_t { Fields, Bits, Arguments };
    QString key(Node node) const;
    QString key(Namespace ns) const;
    QString key(QualifiedName name) const;
    QString key(const DecodedValue& decoded) const;
    QString keyAsWritten(const XmlValue& value) const;
    void addAttribute(std::vector<Fact>& facts, Node node, const AttributeInfo& info) const;
    void addValue(std::vector<Fact>& facts, Node node);
    void addModel(std::vector<Fact>& facts, const ModelEntry& entry) const;
    std::pair<QString, QString> spell(const ModelEntry& required) const;
    void addFields(std::vector<Fact>& facts, FieldList list, const std::vector<DataTypeField>& fields) const;
    void addReferences(std::vector<Fact>& facts, Node node) const;

    const Model& m_model;
    const AddressSpace& m_space;
    Codec m_codec;
    std::optional<Namespace> m_renamed; ///< The own namespace, if the other model has another in its place.
    std::unordered_map<Node, QString> m_spellings;
};

} // namespace uasmith
