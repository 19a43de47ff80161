#pragma once

#include "model/nodeset/model.h"

namespace uasmith {

/// The header of an export: a Model for each namespace that has nodes, a RequiredModel for each other one that is used,
/// dates in whole seconds of UTC, and the core left out of the table.
Header normalHeader(const Model& model, const Nodes& nodes);

/// Empty for a text that is no date. One without a zone is in UTC (Part 6 §5.3.1.6).
QString wholeSecondsInUtc(const QString& date);

} // namespace uasmith
