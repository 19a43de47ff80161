#pragma once

#include "model/space/address_space.h"

// What pickers list and commands start from. Whether a choice is allowed is the guard's to say.

namespace uasmith {

/// All DataTypes, with the everyday ones first.
Nodes dataTypesToOffer(const AddressSpace& space);
/// Those of the types that are `base` or derive from it; all of them if it is not loaded.
Nodes narrowingsOf(const AddressSpace& space, Node base, Nodes types);
/// The ReferenceTypes that can hold a member; if `isProperty` is given, only a Property or only any other.
Nodes memberReferenceTypes(const AddressSpace& space, std::optional<bool> isProperty = {});
/// All nodes. If the reference must lead to a certain kind of type, those come first.
Nodes targetsToOffer(const AddressSpace& space, Node referenceType);

/// The well-known roles of users, from Anonymous to SecurityAdmin, then the other models', then the core's others.
Nodes rolesToOffer(const AddressSpace& space);
/// The causes for a transition: the machine's Methods, then the other Methods of the edited file's types.
Nodes causesToOffer(const AddressSpace& space, Node machine);
/// The machine's members that are machines, then the concrete types to make one from.
Nodes subMachinesToOffer(const AddressSpace& space, Node machine);

/// The nodes around `node`, the nearest first, each followed by the types that it uses.
Nodes nodesNear(const AddressSpace& space, Node node);

/// Where a new member goes while `selected` is selected: beside a Method or DataVariable, unless it is a Property of
/// that, so that one member can be added after another. A Property stays, since it may be meant to become a
/// DataVariable.
Node parentToOffer(const AddressSpace& space, Node selected, bool isProperty);
/// The selected type if a new type of the family can derive from it, and else `usual`.
Node supertypeToOffer(const AddressSpace& space, Node selected, Node family, Node fallback);

} // namespace uasmith
