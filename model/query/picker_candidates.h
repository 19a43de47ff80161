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

/// Where a new member goes while `selected` is selected: beside a Method or DataVariable that cannot hold it, so that
/// one member can be added after another. A Property stays, since it may be meant to become a DataVariable.
Node parentToOffer(const AddressSpace& space, Node selected, NodeClass memberClass, bool isProperty);
/// The selected type if a new type of the family can derive from it, and else `usual`.
Node supertypeToOffer(const AddressSpace& space, Node selected, Node family, Node fallback);

} // namespace uasmith
