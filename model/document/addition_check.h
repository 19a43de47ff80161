#pragma once

#include "model/document/document.h"
#include "model/operations/add_node.h"

namespace uasmith {

/// `Property`, or the name of the class.
QString kindName(const NewNode& node);

/// Why such a node cannot be added, whatever its name and the choices about its members; empty if it can.
QString refusalReasonForAdding(Document& document, NewNode node);

} // namespace uasmith
