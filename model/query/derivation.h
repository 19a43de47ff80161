#pragma once

#include "model/nodeset/model.h"
#include "model/types/members.h"

namespace uasmith {

/// Says what an instance's child, or an override, would be like if it were made from its declarations now. It remembers
/// what the types declare, so make a new one after they have changed.
class Derivation {
public:
    explicit Derivation(const Model& model) : m_model(model), m_space(model.space), m_inheritance(model.space) {}

    Inheritance& inheritance() { return m_inheritance; }
    /// The nearest one, if it is of the node's class; else None.
    Node declarationOf(Node node);

    /// For a node that has a declaration.
    AttributeValue attribute(Node node, Attribute attribute);
    /// What `node` makes of a declaration's setting.
    AttributeValue adapted(Node node, Attribute attribute, AttributeValue declared) const;
    OptionalXmlValue value(Node node);
    /// A declaration's value, with the NodeIds that point inside its type pointing inside the node's instance.
    OptionalXmlValue adapted(Node node, Node declaration, OptionalXmlValue declared);
    /// Those that start at the node, as far as their other ends exist.
    std::vector<Reference> references(Node node);
    /// Its declared children, in the order of their declarations.
    Nodes orderedChildren(Node node);

    /// What stands in the instance of `node` where `inType` stands in the type of `source`, which is one of the node's
    /// sources; None if nothing does.
    Node counterpart(Node node, Node source, Node inType);
    /// Where a reference of `source` leads if it starts at `node`; None if it is not carried over.
    Node targetFor(Node node, const Reference& declared);

private:
    Node holderOf(Node node, Node source);

    const Model& m_model;
    const AddressSpace& m_space;
    Inheritance m_inheritance;
};

/// Those that follow a declaration by themselves, apart from the name and the shape, which setAttribute() carries
/// along.
std::span<const Attribute> followingAttributes();

/// Whether instantiation copies a reference of this type that does not lead to a member.
bool isCarriedOver(const AddressSpace& space, Node referenceType);
/// A link to a member may also be of a subtype.
bool hasReferenceLike(const AddressSpace& space, const Reference& reference);
/// Whether two values of the node mean the same, however they are spelled.
bool meanTheSame(const Model& model, Node node, const OptionalXmlValue& left, const OptionalXmlValue& right);
/// Whether those of its children that are among `ordered` stand in that order.
bool hasChildrenInOrder(const AddressSpace& space, Node node, const Nodes& ordered);

/// The nodes in groups, each after those that its nodes can derive from.
std::vector<Nodes> byGeneration(const AddressSpace& space, const Nodes& nodes);

} // namespace uasmith
