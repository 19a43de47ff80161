#pragma once

#include "model/query/derivation.h"
#include "model/space/change_set.h"

namespace uasmith {

/// One way in which a node is not as its types would make it.
struct Deviation {
    enum class Kind : std::uint8_t {
        MissingMember,
        ExtraMember,
        TypeDefinition,
        Attribute,
        Value,
        MissingReference,
        ExtraReference,
        Order
    };

    Node node;
    Kind kind;
    Node other = Node::None; ///< The declaration of a missing member, an extra member, or what gives the value.
    Attribute attribute = Attribute::BrowseName;
    Reference reference = {};
    /// The node only adds or narrows something that its type leaves open. It is in step all the same.
    bool isAddition = false;

    bool canBeReset() const { return kind != Kind::ExtraMember && kind != Kind::TypeDefinition; }
};
using Deviations = std::vector<Deviation>;

/// The nodes to compare for an instance: it and all that it owns. For a type or a declaration, those of all that
/// derives from it in the edited file.
Nodes comparedNodesOf(const AddressSpace& space, Node node);
Deviations deviationsOf(const Model& model, const Nodes& nodes);

struct DeviationText {
    QString subject;
    QString present;
    QString declared;
};
DeviationText describeDeviation(const Model& model, const Deviation& deviation);

/// The values and Descriptions that still equal what their declaration had before the changes. They do not follow by
/// themselves.
Deviations leftBehindBy(const Model& model, const ChangeSet& changes);

} // namespace uasmith
