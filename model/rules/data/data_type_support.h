#pragma once

#include "model/check/check.h"
#include "model/check/fix.h"
#include "model/types/hierarchy.h"

namespace uasmith {

/// Runs a check on the DataTypes whose ancestry is known.
template <void (*CheckType)(RuleContext&, Node, DataTypeKind)>
void onDataTypes(RuleContext& context, Node node)
{
    if (hasCompleteSupertypeChain(context.space, node))
        CheckType(context, node, kindOfDataType(context.space, node));
}

std::vector<DataTypeField> enumValuesListedOn(const FixContext& context);

Fixes definingFromList(const FixContext& context);

} // namespace uasmith
