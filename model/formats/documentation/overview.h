#pragma once

#include "model/formats/documentation/page_parts.h"

namespace uasmith {

/// Who made the file and with what, and how much it holds. It has no heading.
void writeFileFacts(DocumentWriter& page, const Model& model);
/// The topmost instances with their types, and the file's own types.
void writeDevicesAndTypes(DocumentWriter& page, const Model& model, const ConformanceSurvey& survey,
                          const AnchorOf& anchorOf);

/// `439 signals, 12 of them writable and 40 with a unit`
QString signalsSummary(const AddressSpace& space);

} // namespace uasmith
