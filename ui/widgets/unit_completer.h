#pragma once

#include "model/nodeset/model.h"

class QLineEdit;

namespace uasmith {

/// Lets a line search the units by symbol, name, quantity and code as one types.
void completeUnits(QLineEdit* line, const Model& model);

} // namespace uasmith
