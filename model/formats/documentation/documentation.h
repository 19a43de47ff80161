#pragma once

#include "model/check/rule.h"
#include "model/nodeset/model.h"

namespace uasmith {

/// Writes one self-contained page about the edited file: Markdown if the path ends in `.md`, else HTML.
/// Throws FileError, also if the path is that of a loaded model.
void writeDocumentation(const Model& model, const Findings& findings, const QString& path);

} // namespace uasmith
