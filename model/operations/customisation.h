#pragma once

#include "model/nodeset/model.h"
#include "model/types/members.h"

namespace uasmith {

/// Whether a member of an instance or a subtype, or anything that it owns, says something that its declaration does
/// not: by an attribute, a value, an extension, a reference, or an id that somebody has chosen.
bool isCustomised(const Model& model, Inheritance& inheritance, Node member);

} // namespace uasmith
