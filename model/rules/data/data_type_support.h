#pragma once

#include "model/check/check.h"
#include "model/check/fix.h"
#include "model/types/hierarchy.h"

namespace uasmith {

/// Runs a check on the DataTypes whose ancestry is known.
template <void (*CheckType)(Check&, Node, DataTypeKind)>
void onDataTypes(Check& check, Node node)
{
    if (check.space.classOf(node) == NodeClass::DataType && isRooted(check.space, node))
        CheckType(check, node, kindOfDataType(check.space, node));
}

std::vector<Field> statesListedOn(const Fault& fault);

Fixes definingFromList(const Fault& fault);

} // namespace uasmith
