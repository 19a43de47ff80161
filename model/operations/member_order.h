#pragma once

#include "model/edit/transaction.h"

namespace uasmith {

/// The given children come first, in this order. The others follow in the order that they have.
void orderMembers(Transaction& transaction, Node node, const Nodes& first);

enum class Shift : std::uint8_t { Up, Down };
/// Lets a child change places with its neighbour.
void shiftMember(Transaction& transaction, Node parent, Node child, Shift shift);

} // namespace uasmith
