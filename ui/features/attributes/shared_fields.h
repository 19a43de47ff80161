#pragma once

#include "ui/forms/field.h"

namespace uasmith {

/// A field for each attribute that all of the nodes have and that several nodes can share. It shows the value if they
/// agree on it, and changes all of them in one undo step. The nodes are the edited file's.
std::vector<FormField*> newSharedFields(Session& session, const Nodes& nodes);
/// The same for the rarely needed attributes.
std::vector<FormField*> newAdvancedSharedFields(Session& session, const Nodes& nodes);

} // namespace uasmith
