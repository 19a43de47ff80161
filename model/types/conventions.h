#pragma once

#include "model/space/address_space.h"

namespace uasmith {

// The naming conventions of OPC 11030 §2.1. Each gives the name that would follow them, which may be the present one.

/// Letters, digits and _, starting with a capital; the brackets of a placeholder stay.
QString styledName(const QString& name);
/// With the ending, and for an Interface the leading I, that its kind of type has.
QString suffixedName(const AddressSpace& space, Node type);
/// In angle brackets exactly if it is a placeholder.
QString bracketedName(const AddressSpace& space, Node declaration);

/// What UANodeSet.xsd allows as a SymbolicName, which is also a C identifier.
QString symbolicName(const QString& name);

} // namespace uasmith
