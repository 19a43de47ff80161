#pragma once

#include "model/edit/transaction.h"
#include "model/types/members.h"

namespace uasmith {

/// A member's BrowseName. Only a script gives a text, which may lead with a namespace's label or leave it open.
using MemberName = std::variant<QualifiedName, QString>;

/// A wish about one member of a new node. Naming an optional member makes it; naming a placeholder fills it.
struct MemberChoice {
    MemberName member;
    QString name = {};      ///< For the child that fills a placeholder.
    Node type = Node::None; ///< A subtype in place of the declared type.
    std::vector<MemberChoice> below = {};
    bool skipsMembers = false; ///< The caller will complete the child.
};
using MemberChoices = std::vector<MemberChoice>;

/// The choice for a path of member names such as `Lock/Locked`, added with those on the way if it is not there.
MemberChoice& choiceAt(MemberChoices& choices, const QStringList& path);

/// Gives a node the mandatory members that it lacks, and the chosen ones, at every depth (Part 3 §6.4).
void instantiateMembers(Transaction& transaction, Node node, const MemberChoices& choices = {});

/// Makes only the chosen members of a node, each with its own mandatory members. Gives the last one chosen.
Node addMembers(Transaction& transaction, Node node, const MemberChoices& choices);

/// The child at a path of member names. One that is only inherited is overridden or instantiated first.
Node provideMember(Transaction& transaction, Node node, const std::vector<MemberName>& path);

/// Narrows a Variable's DataType, ValueRank and ArrayDimensions as far as a VariableType or declaration demands.
void narrowTo(const AddressSpace& space, NodeData& data, Node base);

/// Throws Error unless the text can be a BrowseName.
void requireName(const QString& name);

} // namespace uasmith
