#pragma once

#include "model/edit/transaction.h"
#include "model/signal_lists/import_plan.h"

namespace uasmith {

/// Makes all new nodes of a plan, and gives the node that they are below.
Node addPlannedNodes(Transaction& transaction, const ImportPlan& plan);

} // namespace uasmith
