#pragma once

#include "model/edit/transaction.h"
#include "model/values/arguments.h"

namespace uasmith {

/// Makes, changes or removes the Property that holds the list. The Method's overrides and instances follow.
void setArguments(Transaction& transaction, Node method, ArgumentList list, const MethodArguments& arguments);

} // namespace uasmith
