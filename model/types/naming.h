#pragma once

#include "model/nodeset/model.h"

namespace uasmith {

/// A short name for a namespace, such as `DI`. No two loaded namespaces share one.
QString namespaceLabel(const AddressSpace& space, Namespace ns);

/// The text of the BrowseName; for a missing node, its id with the namespace's label.
QString nodeName(const AddressSpace& space, Node node);
/// The names from a type or from below Objects down to the node: `Pump1/Flow`.
QString nodePath(const AddressSpace& space, Node node);
/// `DI: i=1002`
QString labelledId(const AddressSpace& space, Node node);
/// `DI:Lock`, which splitQualifiedName() reads back.
QString qualifiedText(const AddressSpace& space, QualifiedName name);
/// The name, or if a child of `parent` has it, the next one with a number. With None, among the edited file's types.
QString freeName(const AddressSpace& space, Node parent, const QString& name);
/// The name with a number that is `step` higher than its own, which is 1 if it has none: Pump007, Pump008.
QString numberedName(const QString& name, int step);
QString freeFieldName(const std::vector<DataTypeField>& fields, const QString& name);
/// The NodeClass, or `Property`.
QString kindName(const AddressSpace& space, Node node);
/// `a Variable`, `an Object`
QString withArticle(const QString& noun);
QString rankName(std::int32_t valueRank);
/// What a specification writes behind a DataType: `[]`, `[][]`, `{Any}`; nothing for a scalar.
QString rankSuffix(std::int32_t valueRank);

/// Finds a node by NodeId, or by a path of browse names from a type or from Objects. A name may carry a namespace's
/// index or label (`DI:Lock`). Among several matches, those of the `expected` class win.
/// Throws Error if there is no such node or more than one.
Node findNode(const Model& model, const QString& text, NodeClass expected = NodeClass::Missing);

/// Splits off a leading namespace index or label, if the text has one that the model knows.
std::pair<std::optional<Namespace>, QString> splitQualifiedName(const Model& model, const QString& text);

} // namespace uasmith
