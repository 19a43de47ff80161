#pragma once

#include "model/formats/specification/specification_style.h"

namespace uasmith {

/// `Pumps-figures` for `Pumps.md`.
QString figureFolderOf(const QString& path);

/// Writes a clause with tables for each of the edited file's types and topmost instances: as Markdown if the path ends
/// in `.md`, else as HTML. The diagrams go into figureFolderOf() as SVG files. Throws Error.
void writeSpecification(const Model& model, const SpecificationStyle& style, const QString& path);

} // namespace uasmith
