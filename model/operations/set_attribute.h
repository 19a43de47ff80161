#pragma once

#include "model/edit/transaction.h"

namespace uasmith {

/// Sets an attribute, and what goes with it: a DisplayName follows its BrowseName, ArrayDimensions their ValueRank,
/// and a value its DataType and ValueRank as far as it converts without loss.
/// The name and shape of a declaration or VariableType reach its overrides and instances.
void setAttribute(Transaction& transaction, Node node, Attribute attribute, const AttributeValue& value);

/// Gives it its default. Unlike setting that, this lets AccessRestrictions follow the Model's again.
void resetAttribute(Transaction& transaction, Node node, Attribute attribute);
void setValue(Transaction& transaction, Node node, const OptionalXmlValue& value);
/// For a value from a node with a wider DataType.
void setFittedValue(Transaction& transaction, Node node, const OptionalXmlValue& value);
/// Makes the ValueAsText of a Variable with EnumValues name its value (Part 8 §5.3.3.4).
void updateValueAsText(Transaction& transaction, Node variable);
/// Gives the value of a declaration or VariableType to all that derives from it. Setting a value never does.
void copyValueToInstances(Transaction& transaction, Node node);

/// `text` is an identifier such as `i=5`, with or without the node's own namespace before it. Every use follows.
void setNodeId(Transaction& transaction, Node node, const QString& text);
/// Throws Refusal unless the text is an id in a namespace that the file defines nodes in.
NodeId parseOwnId(Transaction& transaction, const QString& text, Namespace fallback);

} // namespace uasmith
