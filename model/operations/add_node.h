#pragma once

#include "model/operations/instantiate.h"

namespace uasmith {

/// A node to add. What is left open follows from the parent, the type, and a declaration of the same name.
struct NewNode {
    NodeClass nodeClass = NodeClass::Object;
    bool isProperty = false;
    Node parent = Node::None; ///< For a type, its supertype.
    QString name; ///< It may lead with a namespace's index or label. If empty, the type's default name is taken.
    std::optional<Node> type = {};
    std::optional<Node> referenceType = {};
    std::optional<Node> modellingRule = {}; ///< None for no ModellingRule.
    std::optional<Node> dataType = {};
    std::optional<std::int32_t> valueRank = {};
    std::optional<NodeId> id = {};
    bool isAbstract = false;
    bool isOptionSet = false; ///< For a DataType that derives from an unsigned integer.
    MemberChoices members = {};
    bool skipsMembers = false; ///< Only for asking whether the node itself is allowed.
};

/// The same with every open choice that applies to the class filled in.
NewNode withDefaults(const Model& model, NewNode node);
/// What the parent's types declare under the node's name.
Nodes declarationsFor(const Model& model, const NewNode& node);

/// An Object or Variable gets the mandatory members of its type.
Node addNode(Transaction& transaction, const NewNode& wish);
/// With a count above 1, the names are numbered: Pump1, Pump2. Gives the last.
/// `finish` is called for each.
Node addNumberedNodes(Transaction& transaction, NewNode node, int count, const std::function<void(Node)>& finish);

/// Gives a type of the edited file a DefaultInstanceBrowseName, unless it has or inherits one.
void provideDefaultName(Transaction& transaction, Node type, QualifiedName name);

/// The ModellingRule that a new child would have; `declaration` is what it overrides, if anything.
Node defaultModellingRule(const AddressSpace& space, Node parent, Node type, Namespace ns, const QString& name,
                          Node declaration);

/// `HasPart` gives `PartOf`.
QString defaultInverseName(const QString& name);

/// The ReferenceType by which a parent usually holds such a child.
Node defaultReferenceType(const AddressSpace& space, Node parent, NodeClass childClass, bool isProperty);

} // namespace uasmith
